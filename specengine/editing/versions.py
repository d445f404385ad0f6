"""The version under which an edited text can join its library."""

import re
from collections.abc import Callable
from contextlib import suppress

from specengine.audit.diff.findings import Bump, Diffs
from specengine.editing.document import Document
from specengine.editing.keys import schema_at
from specengine.errors import Edit, SpecEngineError
from specengine.ir.program import Program
from specengine.language.editing import apply_edits, rewritten
from specengine.library.search import earliest_after, latest_before

Compare = Callable[[Program, Program], Diffs]


def required_version(document: Document, compare: Compare, replaced: str = "") -> str:
    """The version as written, raised until it is free and `release` would take its number.

    Empty if the text does not say what it is. `replaced` is the `id@version` of a file whose
    place it will take, which is free unless it is released.
    """
    spec_id, version = document.root.text("id"), document.root.text("version")
    if not (spec_id and re.fullmatch(schema_at(("version",))["pattern"], version)):
        return ""
    taken = document.library.approvals(spec_id)
    released = [label for label, approval in taken.items() if approval]
    while True:
        label = f"{spec_id}@{version}"
        if label in released or (label in taken and label != replaced):
            version = _bump(document, label, compare).after(version)
        elif not document.program:
            return version
        elif raised := _raised_for_neighbours(document, label, released, compare):
            version = raised
        else:
            return version


def with_version(document: Document, version: str) -> str:
    """The text, with nothing else changed."""
    written = document.root.scalar("version")
    if not (written and version) or written.text == version:
        return document.text
    edit = rewritten(written, [Edit(0, len(written.text.rstrip()), version)])
    return apply_edits(document.text, [edit])


def _raised_for_neighbours(
    document: Document, label: str, released: list[str], compare: Compare
) -> str:
    """A later version, if this one is too near to the release before it or the one after it."""
    version = _version_of(label)
    if before := latest_before(label, released):
        needed = _bump(document, before, compare)
        if Bump.between(_version_of(before), version).size < needed.size:
            return needed.after(_version_of(before))
    if after := earliest_after(label, released):
        claimed = Bump.between(version, _version_of(after))
        if claimed != Bump.MAJOR:
            needed = _bump(document, after, lambda other, draft: compare(draft, other))
            return _version_of(after) if claimed.size < needed.size else ""
    return ""


def _bump(document: Document, label: str, compare: Compare) -> Bump:
    """At least a patch. What cannot be compared may differ in any way."""
    other = None
    with suppress(SpecEngineError):
        other = document.library.load(label)
    if not (other and document.program):
        return Bump.MAJOR
    return Bump.largest([Bump.PATCH, compare(other, document.program).required_bump])


def _version_of(label: str) -> str:
    return label.partition("@")[2]
