"""Finding and loading methods."""

import warnings
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from specengine.api.method import Method
from specengine.errors import SpecWarning
from specengine.library.selection import VersionPolicy
from specengine.proof.time_limit import DEFAULT_SECONDS
from specengine.workspace import Folders, Reference, StrPath, Workspace

if TYPE_CHECKING:
    from specengine.library.catalogue import Listing


def load(
    spec: StrPath,
    *,
    specs: Folders = (),
    as_of: date | str | None = None,
    released_only: bool = False,
    signers: StrPath | None = None,
) -> Method:
    """The method of an id (its newest version in force), an `id@version` or a path.

    `specs` are folders to search before `SPECENGINE_PATH` and the installed packages.
    With `released_only`, a draft or a withdrawn version is refused. `as_of` does the same for
    another day. Without either, a version that is not in force warns with SpecWarning.
    With `signers`, an allowed-signers file, a method that is not soundly signed is refused.
    """
    return Method(open_workspace(specs, as_of, released_only, signers=signers).load(spec))


def loads(text: str, *, specs: Folders = ()) -> Method:
    """The method of a spec given as YAML text."""
    return Method(open_workspace(specs).compile(text, "<text>"))


def methods(
    words: str = "",
    *,
    specs: Folders = (),
    as_of: date | str | None = None,
    released_only: bool = False,
) -> list["Listing"]:
    """The methods in the library; with `words`, those that have them all, best first."""
    return open_workspace(specs, as_of, released_only).catalogue.search(words)


def open_workspace(
    specs: Folders,
    as_of: date | str | None = None,
    released_only: bool = False,
    seconds: float = DEFAULT_SECONDS,
    signers: StrPath | None = None,
) -> Workspace:
    policy = VersionPolicy.of(as_of, released_only)
    return Workspace(specs, policy, seconds, warn=_warn, signers=as_path(signers))


def as_path(file: StrPath | None) -> Path | None:
    return None if file is None else Path(file)


def as_reference(method: Method | StrPath) -> Reference:
    return method._program if isinstance(method, Method) else method


def _warn(line: str) -> None:
    # The caller's line lies beyond this, two calls in the workspace and the public function.
    warnings.warn(line, SpecWarning, stacklevel=5)
