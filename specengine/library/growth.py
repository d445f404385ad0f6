"""What differs between the locks of two folders, and whether they have only grown."""

import hashlib
import json
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from specengine.library.approval import Decision
from specengine.library.files import is_seen
from specengine.library.lock import LOCK_NAME, Lock, Release

Locks = dict[str, Lock]
"""Those that bear on a folder, by their place in it. The one in or above it is under `TOP`."""
TOP = "."
# A release in format 1 has no units and no approval, and may be given them.
_MAY_BE_ADDED = ("release", "units", "approval", "signature", "withdrawal", "withdrawal-signature")


@dataclass(frozen=True)
class LockChange:
    """One part of an entry, in words. A side that lacks it is None."""

    label: str
    part: str
    old: str | None
    new: str | None
    old_lock: Path | None
    new_lock: Path | None

    @property
    def is_growth(self) -> bool:
        return self.old is None and self.part in _MAY_BE_ADDED


@dataclass(frozen=True)
class Holdings:
    """A folder's locks, and the labels that the folder answers for."""

    locks: Locks
    labels: frozenset[str]

    @staticmethod
    def of(folder: Path, locks: Iterable[Lock], specs: Iterable[str]) -> "Holdings":
        """A lock above the folder also serves others, so there only the folder's `specs` count."""
        placed, labels = {}, set(specs)
        for lock in locks:
            if lock.path.parent.is_relative_to(folder):
                placed[lock.path.parent.relative_to(folder).as_posix()] = lock
                labels.update(lock.released)
            else:
                placed[TOP] = lock
        return Holdings(placed, frozenset(labels))

    @staticmethod
    def on_disk(folder: Path, specs: Iterable[str]) -> "Holdings":
        folder = folder.resolve()
        return Holdings.of(folder, locks_in(folder), specs)

    def holding(self, label: str) -> Locks:
        return {place: lock for place, lock in self.locks.items() if label in lock.released}


def locks_in(folder: Path) -> list[Lock]:
    """The one in or above a folder, and those of the smaller libraries in it."""
    below = (path.parent for path in sorted(folder.glob(f"*/**/{LOCK_NAME}")) if path.is_file())
    return [Lock.of(folder), *(Lock.of(each) for each in below if is_seen(each, folder))]


def lock_changes(
    old: Holdings, new: Holdings, labels: Collection[str] | None = None
) -> list[LockChange]:
    """Of the `labels`, or else of all that either side answers for."""
    found: list[LockChange] = []
    for label in sorted(old.labels | new.labels if labels is None else labels):
        before, after = old.holding(label), new.holding(label)
        # An entry that has moved, or has a new twin in another lock, is held to the one there was.
        for place in {**before, **after}:
            sides = (side.get(place) or next(iter(side.values()), None) for side in (before, after))
            found += _entry_changes(label, *sides)
    return list(dict.fromkeys(found))


def _entry_changes(label: str, old: Lock | None, new: Lock | None) -> Iterator[LockChange]:
    before, after = (_parts(lock.released[label]) if lock else {} for lock in (old, new))
    if not (old and new):
        parts = ["release", "signature", "withdrawal", "withdrawal-signature"]
    else:
        parts = [part for part in {**before, **after} if part != "release"]
    for part in parts:
        if (texts := (before.get(part), after.get(part)))[0] != texts[1]:
            paths = (lock.path if lock else None for lock in (old, new))
            yield LockChange(label, part, *texts, *paths)


def _parts(held: Release) -> dict[str, str | None]:
    """Texts are quoted, so that two parts read alike only if they are the same."""
    approval = held.approval
    return {
        "release": _decision(approval.release) or "with no name or date recorded",
        "fingerprint": held.fingerprint,
        "aliases": _quoted(sorted(set(held.aliases))),
        "units": None if held.units is None else _quoted(held.units),
        "approval": _decision(approval.release),
        "gaps": _quoted(approval.gaps),
        "signature": _digest(held.signature),
        "withdrawal": _decision(approval.withdrawal),
        "withdrawal-signature": _digest(held.withdrawal_signature),
    }


def _quoted(texts: Iterable[str]) -> str:
    quoted = ", ".join(json.dumps(text, ensure_ascii=False) for text in texts)
    return quoted.encode(errors="backslashreplace").decode() or "none"


def _decision(made: Decision | None) -> str | None:
    if made is None:
        return None
    who, why, time = _quoted([made.by]), _quoted([made.reason]), made.time.isoformat()
    return f"from {made.effective} by {who}, reason {why}, recorded {time}"


def _digest(signature: str | None) -> str | None:
    if signature is None:
        return None
    return f"SHA-256 {hashlib.sha256(signature.encode(errors='backslashreplace')).hexdigest()}"
