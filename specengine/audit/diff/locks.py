"""Changes to approvals, withdrawals and signatures, as a comparison's findings."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path

from specengine.audit.diff.findings import Bump, Change, ChangeSide, Edits
from specengine.errors import Location
from specengine.library.growth import LockChange


def as_edits(changes: Iterable[LockChange]) -> Iterator[Edits]:
    """One for each version."""
    for label, group in groupby(changes, lambda change: change.label):
        found = list(group)
        old, new = (label if path else None for path in (found[0].old_lock, found[0].new_lock))
        yield Edits(old, new, tuple(map(_change, found)), is_of_lock=True)


def _change(found: LockChange) -> Change:
    # A withdrawal is growth, but it changes which version a lab's runs get.
    level = Bump.NONE if found.is_growth and found.part != "withdrawal" else Bump.MAJOR
    old, new = _side(found.old, found.old_lock), _side(found.new, found.new_lock)
    return Change(found.part, found.label, old, new, level)


def _side(text: str | None, lock: Path | None) -> ChangeSide | None:
    return None if text is None else ChangeSide(text, Location(str(lock)))
