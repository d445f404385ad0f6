"""Finding and loading methods."""

import warnings
from collections.abc import Iterable
from datetime import date
from typing import TYPE_CHECKING

from specengine.api.method import Method
from specengine.errors import SpecWarning
from specengine.ir.program import Program
from specengine.language.spec import parse_spec
from specengine.library.history import cautions
from specengine.library.search import Library, StrPath
from specengine.library.selection import Selection

if TYPE_CHECKING:
    from specengine.library.catalogue import Listing

Folders = StrPath | Iterable[StrPath]


def load(
    spec: StrPath,
    *,
    specs: Folders = (),
    as_of: date | str | None = None,
    released_only: bool = False,
) -> Method:
    """The method of an id (its newest version in force), an `id@version` or a path.

    `specs` are folders to search before `SPECENGINE_PATH` and the built-in library.
    With `released_only`, a draft or a withdrawn version is refused. `as_of` does the same for
    another day. Without either, a version that is not in force warns with SpecWarning.
    """
    library = open_library(specs, as_of, released_only)
    program = library.load(spec)
    caution([program], library)
    return Method(program)


def loads(text: str, *, specs: Folders = ()) -> Method:
    """The method of a spec given as YAML text."""
    return Method(Library(specs).compile(parse_spec(text, "<text>")))


def methods(
    words: str = "",
    *,
    specs: Folders = (),
    as_of: date | str | None = None,
    released_only: bool = False,
) -> list["Listing"]:
    """The methods in the library; with `words`, those that have them all, best first."""
    from specengine.library.catalogue import Catalogue

    return Catalogue(open_library(specs, as_of, released_only)).search(words)


def open_library(specs: Folders, as_of: date | str | None, released_only: bool) -> Library:
    return Library(specs, selection=Selection.of(as_of, released_only))


def caution(programs: Iterable[Program], library: Library) -> None:
    """Warns the caller's caller of each version that is not in force."""
    for line in dict.fromkeys(line for each in programs for line in cautions(each, library)):
        warnings.warn(line, SpecWarning, stacklevel=3)
