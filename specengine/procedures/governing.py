"""A procedure is released, withdrawn and signed as a spec is, and in the same lock."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from specengine import shell
from specengine.audit.checks import CheckReport
from specengine.audit.checks.locks import check_entries_of, check_entry
from specengine.audit.diff.findings import Bump
from specengine.audit.release import ReleaseReport, Request
from specengine.errors import Diagnostic, NotReleased, SpecError
from specengine.library.approval import Approval
from specengine.library.history import cautions
from specengine.library.lock import Lock, Release
from specengine.library.packages import origin_of
from specengine.library.search import (
    Library,
    NotInForce,
    earliest_after,
    latest_before,
    version_order,
)
from specengine.library.trust import entry_faults, method_faults, refuse_unsigned, unreleased
from specengine.notes import Note, Remedy
from specengine.procedures.checking import mistakes_in
from specengine.procedures.comparing import compare_procedures
from specengine.procedures.procedure import Procedure
from specengine.procedures.reading import Surroundings, read_procedure
from specengine.proof.time_limit import TimeLimit


def open_procedure(path: Path, library: Library) -> Procedure:
    """It is held to its release, if it has one."""
    procedure = read_procedure(path, Surroundings(path.parent, library))
    if procedure.lock and procedure.draft:
        message = (
            f"{procedure.label} is released, and no longer means what {procedure.lock.path} holds"
        )
        fix = (
            "copy this file under a new version number, then undo the edit here (or in a file of "
            "options that it names); `specengine diff` tells which number to raise"
        )
        raise SpecError([Diagnostic(procedure.location, "released-edited", message, fix)])
    return _in_every_lock(procedure, procedure.lock, library) if procedure.lock else procedure


def _in_every_lock(procedure: Procedure, own: Lock, library: Library) -> Procedure:
    """As for a method: all sources have to give it one meaning, and any may withdraw it."""
    label = procedure.label
    locks = [own, *library.locks_with(label)]
    for lock in locks:
        if lock.released[label].fingerprint != procedure.fingerprint:
            here, there = (origin_of(each.path.parent) for each in (own, lock))
            message = f"{label} has one meaning in {here}, and another in {there}"
            fix = "give one of them a new version or id, or take it out of the library"
            raise SpecError([Diagnostic(procedure.location, "version-taken", message, fix)])
    return replace(procedure, lock=min(locks, key=lambda lock: lock.withdrawn_from(label)))


def admit(procedure: Procedure, library: Library, signers: Path | None) -> None:
    """Refuses what the policy or the signers rule out."""
    if objection := _objection(procedure, library):
        wanted = f"only what is released and in force on {library.policy.day} is asked for"
        raise NotInForce(f"{procedure.label} {objection}, and {wanted}")
    faults = method_faults(procedure.programs, library, signers)
    refuse_unsigned([*own_signature_faults(procedure, signers), *faults], signers)


def _objection(procedure: Procedure, library: Library) -> str:
    """One with no id has no versions to choose from, so the policy is for its methods alone."""
    applies = library.policy.is_strict and "id" in procedure.root
    return library.policy.objection(procedure.approval) if applies else ""


def own_signature_faults(procedure: Procedure, signers: Path | None) -> list[str]:
    if not signers:
        return []
    lock, label = procedure.lock, procedure.label
    return (
        entry_faults(label, lock, signers) if lock and not procedure.draft else [unreleased(label)]
    )


def cautions_on(procedure: Procedure, library: Library) -> list[str]:
    """Of the procedure and its methods, where one is released and not in force."""
    objection = procedure.approval and procedure.approval.objection(library.policy.day)
    own = [f"{procedure.label} {objection}"] if objection else []
    return [*own, *dict.fromkeys(line for p in procedure.programs for line in cautions(p, library))]


def check_procedures(paths: Iterable[Path], library: Library, signers: Path | None) -> CheckReport:
    report = CheckReport()
    for path in paths:
        try:
            report += check_procedure(open_procedure(path, library), library, signers)
        except SpecError as error:
            report += CheckReport(error.diagnostics, procedures=1)
    return report


def check_procedure(procedure: Procedure, library: Library, signers: Path | None) -> CheckReport:
    found, place = mistakes_in(procedure), procedure.location
    found += (each for p in procedure.programs for each in check_entries_of(p, library, signers))
    if procedure.lock:
        found += check_entry(procedure.label, procedure.lock, signers)
    if objection := _objection(procedure, library):
        fix = "release it if it is a draft"
        found.append(Diagnostic(place, "not-in-force", f"{procedure.label} {objection}", fix))
    fix = "no report can be issued from it; name a version that is in force, in a new version"
    withdrawn = (line for each in procedure.programs for line in cautions(each, library))
    found += (Diagnostic(place, "not-in-force", line, fix, "warning") for line in withdrawn)
    return CheckReport(tuple(dict.fromkeys(found)), procedures=1)


def release_procedures(
    paths: Iterable[Path], is_named: bool, library: Library, limit: TimeLimit, request: Request
) -> Iterator[ReleaseReport]:
    """One that is released already gains an approval only if it is named, and not by a folder."""
    try:
        opened = [open_procedure(path, library) for path in paths]
    except SpecError as error:
        raise NotReleased(f"{error}\n\nno procedure is released") from None
    named = [each for each in opened if "id" in each.root]
    if is_named and not named:
        raise NotReleased(
            f"{opened[0].path} has no name to be released by; add `id:` and `version:`"
        )
    late = request if is_named else Request()
    for each in sorted(named, key=lambda each: version_order(each.root.text("version"))):
        yield _release(each, library.beside(each.path), limit, request, late)


def _release(
    procedure: Procedure, library: Library, limit: TimeLimit, request: Request, late: Request
) -> ReleaseReport:
    label = procedure.label
    if procedure.lock and not late.is_approval:
        return ReleaseReport(label, f"{label} is released already")
    with (procedure.lock or _lock_for(procedure.path, library)).exclusively() as lock:
        if held := lock.released.get(label):
            if held.fingerprint != procedure.fingerprint:
                raise NotReleased(f"{label} has just been released with another meaning")
            return ReleaseReport(label, late.complete(label, held, lock))
        if library.versions(label.partition("@")[0]):
            raise NotReleased(f"{label} has the id of a method; give it another")
        for used in (each for program in procedure.programs for each in program.with_used):
            if used.draft:
                raise NotReleased(
                    f"{label} uses {used.label}, which is a draft; release that first"
                )
            if (approval := library.approval(used.label)) and approval.withdrawal:
                raise NotReleased(f"{label} uses {used.label}, which is withdrawn; use another")
        found = mistakes_in(procedure)
        if any(each.severity == "error" for each in found):
            errors = "\n\n".join(map(str, found))
            raise NotReleased(f"{errors}\n\n{label} is not released, because it fails the check")
        gaps = tuple(each.message for each in found)
        if gaps and request.strict:
            sentence = "{subject} is not released, because of {strict}:{gaps}"
            raise NotReleased(
                Note("gaps", sentence, label, {"strict": Remedy("strict"), "gaps": gaps})
            )
        known = {each for one in (lock, *library.locks) for each in one.released}
        if previous := latest_before(label, known):
            _check_bump(_neighbour(previous, library), procedure, limit)
        if following := earliest_after(label, known):
            _check_bump(procedure, _neighbour(following, library), limit)
        release = Release(procedure.fingerprint, (), (), Approval(request.decision(), gaps=gaps))
        return ReleaseReport(label, request.record(label, release, lock), True, gaps)


def _lock_for(path: Path, library: Library) -> Lock:
    """The nearest, or else a new one at the top of the library that the file lies in."""
    nearest = Lock.of(path.parent)
    tops = (each for each in library.given if path.absolute().is_relative_to(each.absolute()))
    return nearest if nearest.path.exists() else Lock.of(next(tops, path.parent))


def released_copy(label: str, library: Library) -> Procedure | None:
    """Each day's folder may have a copy, and not every copy need be sound."""
    for entry in (entry for entry in library.procedures if entry.label == label):
        try:
            return open_procedure(entry.path, library)
        except SpecError:
            continue
    return None


def _neighbour(label: str, library: Library) -> Procedure:
    if not (found := released_copy(label, library)):
        raise NotReleased(f"{label} is released, and its file is gone; restore it to compare with")
    return found


def _check_bump(old: Procedure, new: Procedure, limit: TimeLimit) -> None:
    needed, first = compare_procedures(old, new, limit).required_bump, old.root.text("version")
    if Bump.between(first, new.root.text("version")).size < needed.size:
        raise NotReleased(
            f"the change from {old.label} to {new.label} is {needed}, so the later version has to "
            f"be at least {needed.after(first)}\n"
            f"`specengine diff {shell.join(old.path, new.path)}` shows why"
        )
