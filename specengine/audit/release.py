"""Freezes versions, each only if it checks and its number says how much has changed."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from specengine import shell
from specengine.audit.checks import CheckReport, check_program
from specengine.audit.diff.compare import compare
from specengine.audit.diff.findings import Bump
from specengine.errors import NotReleased, SpecError
from specengine.ir.program import Program
from specengine.library.approval import Approval, Decision, now
from specengine.library.history import not_theirs
from specengine.library.lock import Lock, Release
from specengine.library.search import (
    Library,
    StrPath,
    earliest_after,
    is_earlier,
    is_path,
    latest_before,
)
from specengine.library.signing import require_key
from specengine.notes import Note, Remedy
from specengine.proof.time_limit import TimeLimit


@dataclass(frozen=True)
class ReleaseReport:
    """What `release` did with one version."""

    method: str
    """Its `id@version`."""
    message: str
    is_new: bool = False
    """False if it was released before."""
    gaps: tuple[str, ...] = ()
    """Each output that has no example, and each question that no prover settled."""

    def __str__(self) -> str:
        return "\n  ".join([self.message, *self.gaps])


@dataclass(frozen=True)
class Request:
    """What the person who releases has said."""

    by: str = ""
    reason: str = ""
    effective: date | None = None
    strict: bool = False
    """Whether to refuse a version with an output that has no example, or with an `unknown`."""
    key: Path | None = None
    """To sign with."""

    def __post_init__(self) -> None:
        require_key(self.key, self.by)

    @property
    def is_approval(self) -> bool:
        return bool(self.by or self.reason or self.effective)

    def decision(self) -> Decision:
        time = now()
        return Decision(self.by, self.reason, self.effective or time.date(), time)

    def record(self, label: str, release: Release, lock: Lock) -> str:
        """Signs a new release if there is a key, saves it, and says so."""
        lock.save(label, release.with_signature(label, self.key))
        return f"released {label} in {lock.path}" + (f", signed by {self.by}" if self.key else "")

    def complete(self, label: str, held: Release, lock: Lock) -> str:
        """Adds the approval or the signature that a release lacks, and says what it has done.

        `held` is the lock's entry, with its units if it had none. Nothing is ever replaced.
        """
        said, recorded = [f"{label} is released already"], lock.released[label]
        if recorded.units != held.units:
            said.append("its units and aliases are held from now on")
        if self.is_approval and held.approval.release:
            said.append("its approval stays as it was recorded")
        elif self.is_approval:
            held = replace(held, approval=replace(held.approval, release=self.decision()))
            if disorder := held.approval.disorder():
                raise NotReleased(f"{label} {disorder}; give its approval an earlier day")
            said.append("its approval is now recorded")
        if self.key and held.signature is not None:
            said.append("its signature stays too")
        elif self.key and (decision := held.approval.release):
            if decision.by != self.by:
                raise NotReleased(f"{said[0]}; {not_theirs(decision, self.by)}")
            held = held.with_signature(label, self.key)
            said.append(f"it is now signed by {self.by}")
        if held != recorded:
            lock.save(label, held)
        return "; ".join(said)


def release_targets(
    targets: Iterable[StrPath], library: Library, limit: TimeLimit, request: Request | None = None
) -> Iterator[ReleaseReport]:
    """Says what it does with each. Raises NotReleased at the first that cannot be."""
    request = request or Request()
    pending: dict[str, tuple[Library, StrPath, Program]] = {}
    named, released = set[str](), set[str]()
    try:
        for target in targets:
            within, references = library.expand(target)
            for each in references:
                # An id is its newest version here, whether or not that is in force.
                program = within.load(each if is_path(each) else within.find(str(each)).label)
                pending[program.label] = within, each, program
                if not library.is_folder(target):
                    named.add(program.label)
    except SpecError as error:
        raise NotReleased(f"{error}\n\nnothing is released") from None

    def visit(label: str) -> Iterator[ReleaseReport]:
        within, reference, program = pending.pop(label)
        earlier = [each for each in pending if is_earlier(each, label)]
        for first in (*(use.program.label for use in program.uses.values()), *earlier):
            if first in pending:
                yield from visit(first)
        within, place = _place(program, reference, within)
        # Naming a folder approves its drafts, and not what was released before.
        late = request if label in named else Request()
        held = place.released.get(label)
        if held and held.units is not None and not late.is_approval:
            # No lock is taken, so the folder may be read-only.
            done = ReleaseReport(label, f"{label} is released already")
        else:
            # The checks are inside, since a release that came between would be a new neighbour.
            with place.exclusively() as lock:
                if label in lock.released:
                    done = ReleaseReport(label, _complete(program, lock, late))
                else:
                    done = _release(program, within, lock, released, limit, request)
        yield done
        released.add(label)

    while pending:
        yield from visit(next(iter(pending)))


def _place(program: Program, reference: StrPath, library: Library) -> tuple[Library, Lock]:
    """The library that the file lies in, and the lock that it belongs in."""
    if is_path(reference):
        path, library = Path(reference), library.around(Path(reference), program.spec)
        # A folder that was named wins over the guess from the file's own place.
        folders = (*library.folders[1:], library.folders[0])
        root = next(each for each in folders if path.absolute().is_relative_to(each.absolute()))
    else:
        entry = library.find(program.label)
        path, root = entry.path, entry.folder
    nearest = Lock.of(path.parent)
    return library, nearest if nearest.path.exists() else Lock.of(root)


def _complete(program: Program, lock: Lock, request: Request) -> str:
    """Adds what a release lacks, if the file still means what was released."""
    label, held = program.label, lock.released[program.label]
    if not held.holds(program):
        raise NotReleased(f"{label} has just been released with another meaning; raise the version")
    if added := held.added_aliases(program):
        raise NotReleased(
            f"{label} is released, and has gained aliases since: {', '.join(added)}; "
            "add them in a new version"
        )
    if held.units is None:
        now_held = Release.of(program, held.approval)
        held = replace(held, aliases=now_held.aliases, units=now_held.units)
    return request.complete(label, held, lock)


def _release(
    program: Program,
    library: Library,
    lock: Lock,
    just_released: set[str],
    limit: TimeLimit,
    request: Request,
) -> ReleaseReport:
    label = program.label
    if program.draft and library.is_released(label):
        raise NotReleased(f"{label} is released elsewhere, with another meaning; raise the version")
    for used in (use.program for use in program.uses.values()):
        if used.draft and used.label not in just_released:
            raise NotReleased(f"{label} uses {used.label}, which is a draft; release that first")
        if (approval := library.approval(used.label)) and approval.withdrawal:
            raise NotReleased(f"{label} uses {used.label}, which is withdrawn; use another version")
    if not (report := check_program(program, limit)).ok:
        errors = "\n\n".join(map(str, report.diagnostics))
        raise NotReleased(f"{errors}\n\n{label} is not released, because it fails the check")
    gaps = tuple(_gaps(report))
    if gaps and request.strict:
        sentence = "{subject} is not released, because of {strict}:{gaps}"
        raise NotReleased(Note("gaps", sentence, label, {"strict": Remedy("strict"), "gaps": gaps}))
    known = {each for one in (lock, *library.locks) for each in one.released}
    if previous := latest_before(label, known):
        _check_bump_from(_released(previous, library), program, limit)
    if following := earliest_after(label, known):
        _check_bump_to(program, _released(following, library), limit)
    release = Release.of(program, Approval(request.decision(), gaps=gaps))
    return ReleaseReport(label, request.record(label, release, lock), True, gaps)


def _gaps(report: CheckReport) -> Iterator[str]:
    yield from (each.message for each in report.diagnostics if each.code == "no-example")
    yield from (f"the claim `{c.name}` is unknown" for c in report.claims if c.verdict == "unknown")
    yield from (f"unknown: {each.question}" for each in report.undecided)


def _released(label: str, library: Library) -> Program:
    if label not in library.labels():
        raise NotReleased(f"{label} is released, and its file is gone; restore it to compare with")
    try:
        return library.load(label)
    except SpecError as error:
        raise NotReleased(str(error)) from None


def _unmet_bump(old: Program, new: Program, limit: TimeLimit) -> Bump | None:
    """The bump that the change needs, if the two numbers claim less."""
    needed = compare(old, new, limit=limit, sizes=False).required_bump
    return needed if Bump.between(old.spec.version, new.spec.version).size < needed.size else None


def _check_bump_from(old: Program, new: Program, limit: TimeLimit) -> None:
    if needed := _unmet_bump(old, new, limit):
        raise NotReleased(
            f"{new.label} is not released: the change from {old.spec.version} is {needed}, so the "
            f"version has to be at least {needed.after(old.spec.version)}\n"
            f"`specengine diff {shell.join(old.label, new.location.file)}` shows why"
        )


def _check_bump_to(program: Program, later: Program, limit: TimeLimit) -> None:
    if needed := _unmet_bump(program, later, limit):
        raise NotReleased(
            f"{program.label} is not released: {later.spec.version} is released, and the change to "
            f"it is {needed}, more than the two numbers say; give this one a later number\n"
            f"`specengine diff {shell.join(program.location.file, later.label)}` shows why"
        )
