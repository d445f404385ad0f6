"""The versions of a method with their approvals, and the withdrawal of one."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from typing import Any

from specengine.errors import UsageError
from specengine.ir.program import Program
from specengine.library.approval import Approval, Decision
from specengine.library.search import Library
from specengine.library.selection import VersionPolicy
from specengine.library.signing import require_key
from specengine.library.trust import SignatureState, signatures_of
from specengine.notes import Note, Placeholder, Remedy


@dataclass(frozen=True)
class Version:
    """One version in a method's history."""

    label: str
    state: str
    """Today's: draft, pending, in force, superseded or withdrawn."""
    fingerprint: str | None
    """As it was released."""
    approval: Approval
    signatures: Mapping[str, SignatureState] = field(default_factory=dict, hash=False)
    """Under `release` and `withdrawal`, if they are signed or signatures are asked for."""

    def as_json(self) -> dict[str, Any]:
        release, withdrawal = self.approval.release, self.approval.withdrawal
        return {
            "version": self.label.partition("@")[2],
            "state": self.state,
            "fingerprint": self.fingerprint,
            "release": release.as_json() if release else None,
            "gaps": list(self.approval.gaps),
            "withdrawal": withdrawal.as_json() if withdrawal else None,
            "signatures": {kind: state.as_json() for kind, state in self.signatures.items()},
        }


def history_of(spec_id: str, library: Library, signers: Path | None = None) -> list[Version]:
    """The oldest first. A released version is listed even if its file is gone."""
    approvals, today = library.approvals(spec_id), date.today()
    if not approvals:
        library.find(spec_id)  # raises, with the nearest id
    released = VersionPolicy(released_only=True)
    usable = [label for label, approval in approvals.items() if not released.objection(approval)]

    def state(label: str, approval: Approval) -> str:
        if approval.is_withdrawn(today):
            return "withdrawn"
        if not approval.is_due(today):
            return "pending"
        return "in force" if label == usable[-1] else "superseded"

    versions = []
    for label in approvals:
        if lock := library.lock_of(label):
            held, signed = lock.released[label], signatures_of(label, lock, signers)
            versions.append(
                Version(label, state(label, held.approval), held.fingerprint, held.approval, signed)
            )
        else:
            versions.append(Version(label, "draft", None, Approval()))
    return versions


def withdraw(
    label: str, library: Library, by: str, reason: str, day: date | None, key: Path | None = None
) -> date:
    """The release stays in the lock, so that the results that name it can be verified.

    Returns the first day on which it is withdrawn.
    """
    require_key(key, by)
    if not key:  # with one, it may only be signing a withdrawal that has its reason
        _require_reason(reason)
    if "@" not in label:
        raise UsageError(f"name the version to withdraw, as in {library.find(label).label}")
    if not (place := library.lock_of(label)):
        raise UsageError(f"{library.find(label).label} is not released, so it cannot be withdrawn")
    with place.exclusively() as lock:
        held = lock.released[label]
        if decision := held.approval.withdrawal:
            already = f"{label} is withdrawn already, from {decision.effective}"
            if not key or held.withdrawal_signature is not None:
                raise UsageError(already)
            if decision.by != by:
                raise UsageError(f"{already}; {not_theirs(decision, by)}")
        elif held.withdrawal_signature is not None:
            raise UsageError(f"a signed withdrawal of {label} is gone from {lock.path}; restore it")
        else:
            _require_reason(reason)
            first = held.approval.release.effective if held.approval.release else date.min
            decision = Decision(by, reason, day or max(date.today(), first))
            if disorder := replace(held.approval, withdrawal=decision).disorder():
                raise UsageError(f"{label} {disorder}")
        lock.withdraw(label, decision, key)
    return decision.effective


def not_theirs(decision: Decision, by: str) -> str:
    return f"it names {decision.by or 'no one'}, so {by} cannot sign it"


def _require_reason(reason: str) -> None:
    if not reason:
        remedy = Remedy("reason", Placeholder("TEXT"))
        raise UsageError(Note.plain("bad-option", "a withdrawal needs a reason", remedy))


def cautions(program: Program, library: Library) -> list[str]:
    """What to tell of a released method, or of one that it uses, that is not in force."""
    found = []
    approval = None if program.draft else library.around_program(program).approval(program.label)
    if approval and (objection := approval.objection(library.policy.day)):
        found.append(f"{program.label} {objection}")
    for use in program.uses.values():
        found += cautions(use.program, library)
    return list(dict.fromkeys(found))


def standing(program: Program, library: Library) -> list[str]:
    """For `verify`: whether a lock holds the method, and whether it is in force."""
    unheld = f"no lock file holds {program.label} with this meaning: it is not a released method"
    return [unheld, *cautions(program, library)] if program.draft else cautions(program, library)
