"""Whether the signatures on a release are what a lab asks for."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from specengine.errors import UsageError
from specengine.ir.program import Program
from specengine.library.lock import Lock, Release
from specengine.library.packages import BUILT_IN
from specengine.library.search import Library
from specengine.library.signing import Signed, can_check


class NotSigned(UsageError):
    """Signatures are asked for, and a method is a draft or lacks a sound one."""


@dataclass(frozen=True)
class SignatureState:
    """How the signature on a release or a withdrawal stands."""

    is_signed: bool
    fault: str
    """Empty if there is none."""
    description: str

    def as_json(self) -> dict[str, object]:
        return {"signed": self.is_signed, "fault": self.fault or None, "text": self.description}


def signatures_of(label: str, lock: Lock, signers: Path | None) -> dict[str, SignatureState]:
    """Under `release` and `withdrawal`. With no `signers`, an unsigned one is left out."""
    held, states = lock.released[label], {}
    for kind, signed in lock.signed(label).items():
        if kind == "withdrawal" and held.approval.withdrawal is None:
            fault = "has been deleted, and its signature is left"
            states[kind] = SignatureState(True, fault, f"NOT VALID: the withdrawal {fault}")
        elif signed.signature is not None:
            states[kind] = _judged(signed, None if _is_built_in(label, held) else signers)
        elif signers and _is_built_in(label, held):
            states[kind] = SignatureState(False, "", "not needed: it comes with specengine")
        elif signers:
            states[kind] = _judged(signed, signers)
    return states


def entry_faults(label: str, lock: Lock, signers: Path | None) -> list[str]:
    """Each is a sentence."""
    states = signatures_of(label, lock, signers).items()
    return [f"the {kind} of {label} {state.fault}" for kind, state in states if state.fault]


def unreleased(label: str) -> str:
    return f"{label} is a draft, which no one has signed"


def method_faults(programs: Iterable[Program], library: Library, signers: Path | None) -> list[str]:
    """Of the methods, and of all that they use. With no `signers`, nothing is asked."""
    found = []
    for label, lock in locks_behind(programs, library) if signers else ():
        found += entry_faults(label, lock, signers) if lock else [unreleased(label)]
    return list(dict.fromkeys(found))


def refuse_unsigned(faults: list[str], signers: Path | None) -> None:
    if faults:
        raise NotSigned("\n  ".join([f"only what {signers} vouches for is asked for:", *faults]))


def locks_behind(
    programs: Iterable[Program], library: Library
) -> Iterator[tuple[str, Lock | None]]:
    """The label and the lock of each method, and of all that it uses. A draft has no lock."""
    for program in dict.fromkeys(each for one in programs for each in one.with_used):
        yield program.label, lock_holding(program, library)


def lock_holding(program: Program, library: Library) -> Lock | None:
    """By meaning, since a signed entry of the same label elsewhere says nothing of this method."""
    if program.draft:
        return None
    within = library.around_program(program)
    if (lock := within.lock_of(program.label)) and lock.holds(program):
        return lock
    others = (Lock.of(Path(program.location.file).parent), *within.locks)
    return next((lock for lock in others if lock.holds(program)), None)


def _judged(signed: Signed, signers: Path | None) -> SignatureState:
    fault = signed.fault(signers) if signers or can_check() else ""
    return SignatureState(signed.signature is not None, fault, signed.describe(signers, fault))


def _is_built_in(label: str, held: Release) -> bool:
    """It is then trusted as the installed engine is. Other aliases would feed it other columns."""
    own = _built_in_lock().released.get(label)
    if own is None or own.fingerprint != held.fingerprint:
        return False
    return set(own.aliases) == set(held.aliases) and held.units in (None, own.units)


@cache
def _built_in_lock() -> Lock:
    return Lock.of(BUILT_IN)
