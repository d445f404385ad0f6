"""The shapes of the replies to a check and a comparison, for the OpenAPI document."""

from typing import Any, Literal

from pydantic import BaseModel

from specengine.errors import Edit, Severity

_Bump = Literal["none", "patch", "minor", "major"]
_Inputs = dict[str, Any]


class _InFile(BaseModel):
    file: str
    line: int


class OfferedRepair(BaseModel):
    title: str
    safe: bool
    edits: list[Edit]


class FoundMistake(_InFile):
    code: str
    severity: Severity
    column: int
    message: str
    fix: str
    repairs: list[OfferedRepair]


class JudgedClaim(BaseModel):
    spec: str
    name: str
    verdict: Literal["proved", "refuted", "unknown"]
    prover: str | None
    counterexample: _Inputs


class UndecidedQuestion(_InFile):
    question: str


class CheckReply(BaseModel):
    ok: bool
    diagnostics: list[FoundMistake]
    claims: list[JudgedClaim]
    undecided: list[UndecidedQuestion]


class ChangedText(_InFile):
    text: str


class ListedChange(BaseModel):
    id: str
    name: str
    level: _Bump
    old: ChangedText | None
    new: ChangedText | None
    reaches: list[str]
    note: str | None


class DifferenceSize(BaseModel):
    value: float | None
    kind: str
    at: _Inputs | None
    usual: bool


class WitnessedVerdict(BaseModel):
    verdict: Literal["different", "unknown"]
    witness: _Inputs | None


class ComparedOutput(BaseModel):
    verdict: Literal["equal", "different", "unknown", "added", "removed"]
    prover: str | None
    unit: str
    remark: str | None
    witness: _Inputs | None
    old: Any
    new: Any
    max_difference: float | None
    max_difference_kind: str | None
    max_difference_at: _Inputs | None
    max_ordinary_difference: DifferenceSize | None
    difference: str | None
    uncertainty: WitnessedVerdict | None


class AcceptanceShift(WitnessedVerdict):
    effect: Literal["refused", "incomplete", "accepted", "completed", "warning"]
    cause: str
    reason: str
    level: _Bump


class OtherEdits(BaseModel):
    old: str | None
    new: str | None
    lock: bool
    required_bump: _Bump
    changes: list[ListedChange]


class DiffReply(BaseModel):
    old: str
    new: str
    where: list[str]
    required_bump: _Bump
    changes: list[ListedChange]
    wording: list[ListedChange]
    outputs: dict[str, ComparedOutput]
    acceptance: list[AcceptanceShift]
    data: None
    others: list[OtherEdits]
