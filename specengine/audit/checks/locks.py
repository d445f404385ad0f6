"""What `check` asks of lock files: sound signatures, days in order, and nothing taken back."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from specengine.audit.diff.revisions import Revision
from specengine.errors import Diagnostic, Location
from specengine.ir.program import Program
from specengine.library.growth import Holdings, LockChange, lock_changes, locks_in
from specengine.library.lock import LOCK_NAME, Lock
from specengine.library.search import Library
from specengine.library.trust import locks_behind, signatures_of

_RESTORE = "restore the entry from version control or a backup"


def check_entry(label: str, lock: Lock, signers: Path | None) -> Iterator[Diagnostic]:
    where, approval = Location(str(lock.path)), lock.released[label].approval
    for kind, state in signatures_of(label, lock, signers).items():
        message = f"the {kind} of {label} {state.fault}"
        if state.fault and state.is_signed:
            fix = f"{_RESTORE}; if it is right, add the key to the signers file under that name"
            yield Diagnostic(where, "bad-signature", message, fix)
        elif state.fault:
            command = "release" if kind == "release" else "withdraw"
            fix = f"the person whom it names can sign it, with `specengine {command} {label}`"
            yield Diagnostic(where, "unsigned", message, fix)
    if disorder := approval.disorder():
        yield Diagnostic(where, "withdrawn-early", f"{label} {disorder}", _RESTORE)


def check_entries_of(program: Program, library: Library, signers: Path | None) -> list[Diagnostic]:
    """Its own entry, and those of all that it uses. A draft has none."""
    held = ((label, lock) for label, lock in locks_behind([program], library) if lock)
    return [found for label, lock in held for found in check_entry(label, lock, signers)]


def check_locks_in(folder: Path, signers: Path | None) -> Iterator[Diagnostic]:
    for lock in locks_in(folder):
        if not lock.path.is_relative_to(folder.absolute()):
            continue  # it serves other folders too; this one's entries are checked with its specs
        for label in lock.released:
            yield from check_entry(label, lock, signers)
        for label in lock.stray_signatures():
            message = f"the release of {label} has been deleted, and its signature is left"
            yield Diagnostic(Location(str(lock.path)), "bad-signature", message, _RESTORE)


def missing_file(label: str, folder: Path) -> Diagnostic:
    message = f"{label} is released, and its file is gone"
    fix = "restore it: results name it. A new version goes in a file of its own"
    return Diagnostic(Location(str(folder / LOCK_NAME)), "released-missing", message, fix)


def check_growth(folder: Path, since: str) -> Iterator[Diagnostic]:
    """All that was released in the folder at a git revision has to be there, as it was."""
    with TemporaryDirectory() as scratch:
        revision = Revision(since, Path(scratch).resolve(), folder)
        revision.write_specs()
        place = revision.folder / revision.prefix()
        had = _labels_in(Library(place)) if place.is_dir() else set()
        old = revision.holdings(place, had)
    if not (had or old.labels):
        message = f"there was no spec in {folder} at {since}, so nothing is compared"
        fix = "if the folder had another name then, compare the two with `specengine diff`"
        yield Diagnostic(Location(str(folder)), "nothing-earlier", message, fix, "warning")
    present = _labels_in(library := Library(folder))
    new = Holdings.on_disk(folder, present)
    for change in lock_changes(old, new):
        if not change.is_growth and (change.new_lock or change.part == "release"):
            yield _taken_back(change, folder, since)
    for label in sorted(filter(old.holding, had)):
        if label not in present:
            yield missing_file(label, folder)
        elif new.holding(label) and not library.lock_of(label):
            message = f"{label} was released at {since}, and its lock no longer covers its file"
            fix = "move the file back, or remove the lock file that has come between"
            yield Diagnostic(Location(str(folder)), "release-removed", message, fix)


def _labels_in(library: Library) -> set[str]:
    return {entry.label for entry in library.named_files if entry.folder == library.given[0]}


def _taken_back(change: LockChange, folder: Path, since: str) -> Diagnostic:
    where = Location(str(change.new_lock or folder / LOCK_NAME))
    subject = f"the {change.part.replace('-', ' ')} of {change.label}"
    fix = f"restore the entry as it was at {since}; to take a version out of use, withdraw it"
    if change.new is None:
        return Diagnostic(where, "release-removed", f"{subject} is gone since {since}", fix)
    message = f"{subject} at {since}: {change.old}; now: {change.new}"
    return Diagnostic(where, "release-altered", message, fix)
