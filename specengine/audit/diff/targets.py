"""From what the user names as old and new to the pairs of Programs to compare."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from specengine.audit.diff.compare import compare
from specengine.audit.diff.findings import Bump, Diff, Diffs, Edits
from specengine.audit.diff.locks import as_edits
from specengine.audit.diff.revisions import Revision, add_locks, check_out, is_revision
from specengine.errors import UsageError
from specengine.ir.program import Program
from specengine.library.files import label_in
from specengine.library.growth import TOP, Holdings, lock_changes
from specengine.library.lock import Lock
from specengine.library.search import Library, StrPath, is_earlier, latest_before
from specengine.notes import misuse
from specengine.proof.time_limit import TimeLimit

Shelf = dict[str, Program]
"""A folder's specs, by `id@version`."""


@dataclass(frozen=True)
class Side:
    """What one of the two names holds."""

    target: StrPath
    library: Library
    content: Program | Shelf | None
    procedures: Sequence[Path] = ()
    revision: Revision | None = None

    @property
    def is_folder(self) -> bool:
        return isinstance(self.content, dict)

    @property
    def labels(self) -> list[str]:
        content = self.content
        specs = content if isinstance(content, dict) else [content.label] if content else []
        return [*specs, *filter(None, map(label_in, self.procedures))]

    @property
    def held(self) -> Holdings:
        place, labels = Path(self.target), self.labels if self.is_folder else []
        if self.revision:
            return self.revision.holdings(place, labels)
        if self.is_folder:
            return Holdings.on_disk(place, labels)
        spec = [Path(self.content.location.file)] if isinstance(self.content, Program) else []
        file = next(filter(Path.is_file, [*spec, *self.procedures]), None)
        return Holdings({TOP: Lock.of(file.parent)} if file else {}, frozenset())


ProcedureComparer = Callable[[Side, Side], Iterable[Edits]]
"""Procedures lie in a later layer."""


def compare_targets(
    old: StrPath | Program,
    new: StrPath | Program,
    library: Library,
    where: Sequence[str] = (),
    limit: TimeLimit | None = None,
    compare_procedures: ProcedureComparer = lambda old, new: (),
) -> Diffs:
    with _side(old, library) as first, _side(new, library) as second:
        before, after = first.content, second.content
        has_procedures = bool(first.procedures or second.procedures)
        if where and (has_procedures or first.is_folder):
            raise UsageError(misuse("where", "is for two specs, not for libraries or procedures"))
        if isinstance(before, dict) and isinstance(after, dict):
            diffs = [compare(*pair, limit=limit, library=library) for pair in _pairs(before, after)]
            changed = tuple(e for e in diffs if e.required_bump != Bump.NONE or _is_new(e))
            procedures = [*compare_procedures(first, second)] if has_procedures else []
            edits = [each for each in procedures if each.changes or each.old != each.new]
            edits += as_edits(lock_changes(first.held, second.held))
            names = [*(each.name for each in diffs), *(each.name for each in procedures)]
            same = {*names} - {each.name for each in changed} - {each.name for each in edits}
            return Diffs(changed, len(same), tuple(edits))
        if (
            isinstance(before, dict)
            or isinstance(after, dict)
            or has_procedures == bool(before or after)
        ):
            raise UsageError("compare two specs, two procedures or two folders")
        of_lock = _edits_of(first, second)
        if has_procedures:
            return Diffs((), others=(*compare_procedures(first, second), *of_lock))
        return Diffs((compare(before, after, where, limit, library=library),), others=of_lock)


def _edits_of(old: Side, new: Side) -> tuple[Edits, ...]:
    """A loose copy of a spec has no lock, and has not lost its release by that."""
    if not old.labels or old.labels != new.labels:
        return ()
    [label], before, after = old.labels, old.held, new.held
    if (before.holding(label) and after.holding(label)) or old.revision or new.revision:
        return tuple(as_edits(lock_changes(before, after, [label])))
    return ()


def _is_new(diff: Diff) -> bool:
    return not (diff.old and diff.new and diff.old.label == diff.new.label)


@contextmanager
def _side(target: StrPath | Program, library: Library) -> Iterator[Side]:
    if isinstance(target, Program):
        yield Side("", library, target)
    elif str(target) in (os.devnull, "/dev/null"):  # how git names a file that is added or removed
        yield Side("", library, None)
    elif isinstance(target, str) and is_revision(target):
        with TemporaryDirectory() as folder:
            path, revision = check_out(target, Path(folder).resolve())
            if library.policy.released_only:
                add_locks(Path(folder).resolve())
            yield replace(_open(path, library.unlocked(revision.read)), revision=revision)
    else:
        yield _open(target, library.unlocked())


def _open(target: StrPath, library: Library) -> Side:
    (within, files), procedures = library.expand(target), library.procedures_in(target)
    if not library.is_folder(target):
        return Side(target, library, library.load(target) if files else None, procedures)
    shelf: Shelf = {}
    for program in map(within.load, files):
        if (other := shelf.setdefault(program.label, program)) is not program:
            files_named = f"{other.location.file} and {program.location.file}"
            raise UsageError(f"{program.label} is both {files_named}; give one a new version")
    return Side(target, within, shelf, procedures)


def _pairs(old: Shelf, new: Shelf) -> Iterator[tuple[Program | None, Program | None]]:
    """A version that is new is compared with the latest one before it in the old library."""
    for label, program in sorted({**old, **new}.items()):
        if label in new:
            yield old.get(label) or old.get(latest_before(label, old)), program
        # A draft whose file has only had its version raised is not gone.
        elif not (program.draft and any(is_earlier(label, each) for each in new.keys() - old)):
            yield program, None
