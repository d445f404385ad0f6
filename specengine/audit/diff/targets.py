"""From what the user names as old and new to the pairs of Programs to compare."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from specengine.audit.diff.compare import compare
from specengine.audit.diff.findings import Bump, Diff, Diffs, Edits
from specengine.audit.diff.locks import as_edits
from specengine.audit.diff.revisions import add_locks, check_out, is_revision
from specengine.errors import UsageError
from specengine.ir.program import Program
from specengine.library.growth import TOP, Holdings, lock_changes
from specengine.library.lock import Lock
from specengine.library.search import Library, StrPath, is_earlier, latest_before
from specengine.notes import misuse
from specengine.proof.time_limit import TimeLimit

Shelf = dict[str, Program]
"""A folder's specs, by `id@version`."""


@dataclass(frozen=True)
class _Target:
    content: Program | Shelf | None
    held: Holdings
    is_revision: bool = False


def compare_targets(
    old: StrPath | Program,
    new: StrPath | Program,
    library: Library,
    where: Sequence[str] = (),
    limit: TimeLimit | None = None,
) -> Diffs:
    first, second = _load(old, library), _load(new, library)
    before, after = first.content, second.content
    if isinstance(before, dict) and isinstance(after, dict):
        if where:
            raise UsageError(misuse("where", "is for two specs, not for two libraries"))
        diffs = [compare(*sides, limit=limit, library=library) for sides in _pairs(before, after)]
        changed = tuple(diff for diff in diffs if diff.required_bump != Bump.NONE or _is_new(diff))
        edits = tuple(as_edits(lock_changes(first.held, second.held)))
        same = {each.name for each in diffs} - {each.name for each in changed}
        return Diffs(changed, len(same - {each.name for each in edits}), edits)
    if isinstance(before, dict) or isinstance(after, dict) or not (before or after):
        raise UsageError("compare a spec with a spec, or a folder with a folder")
    edits = ()
    if before and after and before.label == after.label:
        edits = _edits_of(before.label, first, second)
    return Diffs((compare(before, after, where, limit, library=library),), others=edits)


def _edits_of(label: str, old: _Target, new: _Target) -> tuple[Edits, ...]:
    """A loose copy of a spec has no lock, and has not lost its release by that."""
    are_held = old.held.holding(label) and new.held.holding(label)
    if are_held or old.is_revision or new.is_revision:
        return tuple(as_edits(lock_changes(old.held, new.held, [label])))
    return ()


def _is_new(diff: Diff) -> bool:
    return not (diff.old and diff.new and diff.old.label == diff.new.label)


def _load(target: StrPath | Program, library: Library) -> _Target:
    if isinstance(target, Program):
        return _Target(target, _beside(target))
    if str(target) in (os.devnull, "/dev/null"):  # how git names a file that is added or removed
        return _Target(None, Holdings({}, frozenset()))
    if isinstance(target, str) and is_revision(target):
        with TemporaryDirectory() as folder:
            path, revision = check_out(target, Path(folder).resolve())
            if library.policy.released_only:
                add_locks(Path(folder).resolve())
            found = _open(path, library.unlocked(revision.read))
            labels = found if isinstance(found, dict) else ()
            return _Target(found, revision.holdings(path, labels), is_revision=True)
    found = _open(target, library.unlocked())
    if isinstance(found, dict):
        return _Target(found, Holdings.on_disk(Path(target), found))
    return _Target(found, _beside(found))


def _beside(program: Program) -> Holdings:
    path = Path(program.location.file)
    return Holdings({TOP: Lock.of(path.parent)} if path.is_file() else {}, frozenset())


def _open(target: StrPath, library: Library) -> Program | Shelf:
    if not library.is_folder(target):
        return library.load(target)
    within, files = library.expand(target)
    shelf: Shelf = {}
    for program in map(within.load, files):
        if (other := shelf.setdefault(program.label, program)) is not program:
            files_named = f"{other.location.file} and {program.location.file}"
            raise UsageError(f"{program.label} is both {files_named}; give one a new version")
    return shelf


def _pairs(old: Shelf, new: Shelf) -> Iterator[tuple[Program | None, Program | None]]:
    """A version that is new is compared with the latest one before it in the old library."""
    for label, program in sorted({**old, **new}.items()):
        if label in new:
            yield old.get(label) or old.get(latest_before(label, old)), program
        # A draft whose file has only had its version raised is not gone.
        elif not (program.draft and any(is_earlier(label, each) for each in new.keys() - old)):
            yield program, None
