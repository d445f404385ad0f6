"""The shapes of the API's requests and replies, from which its OpenAPI document is made."""

from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from specengine.errors import RefusalCode
from specengine.reports.description import Description

MOST_SAMPLES = 5000
_INPUTS = (
    'By name: a number, a list for a series, or text such as "30.3 ± 0.1 MJ/kg" or "10 % dry".'
)


class _Asked(BaseModel):
    model_config = ConfigDict(extra="forbid")


class _Options(_Asked):
    outputs: list[str] | None = Field(None, description="Only these, and each of them.")
    units: dict[str, str] = Field({}, description="Of an input or an output.")
    explain: bool = Field(False, description="Add the worked calculation, as `explanation`.")


class Sample(_Options):
    inputs: dict[str, Any] = Field(description=_INPUTS)


class Batch(_Options):
    samples: list[dict[str, Any]] = Field(
        max_length=MOST_SAMPLES, description="Each one's inputs, and perhaps an `id`."
    )


class Check(_Asked):
    spec: str | None = Field(None, description="An id or id@version.")
    text: str | None = Field(None, description="Or a spec, as YAML.")


class Comparison(_Asked):
    old: str = Field(description="An id or id@version.")
    new: str | None = Field(None, description="The same.")
    text: str | None = Field(None, description="Or the new spec, as YAML.")
    where: list[str] = Field([], max_length=20, description="Conditions that narrow the samples.")


_RequestCode = Literal[
    "bad-request",
    "bad-spec",
    "not-found",
    "unknown-host",
    "cross-site",
    "too-large",
    "busy",
    "fault",
]


class Problem(BaseModel):
    reason: str
    code: _RequestCode | RefusalCode = Field(description="The kind of problem. It is stable.")
    subject: str = Field(description="The input, the rule or the option at fault, or empty.")


class _Titled(BaseModel):
    id: str
    versions: list[str]
    title: str
    description: str


class Listed(_Titled):
    error: str
    matched: str


class MethodInfo(_Titled):
    version: str
    fingerprint: str
    draft: bool
    terms: str | None = Field(None, description="The spec that defines its bases and spellings.")
    inputs: dict[str, Description]
    outputs: dict[str, Description]
    constants: dict[str, Description]
    sources: dict[str, str]


class SampleNote(BaseModel):
    code: Literal["advice", "first-order"] | RefusalCode
    subject: str = Field(description="The name of the rule, the input or the output, or empty.")
    status: Literal["warning", "incomplete", "refused"]
    message: str


class Evaluated(BaseModel):
    method: str
    fingerprint: str
    draft: bool
    status: Literal["ok", "warning", "incomplete", "refused"]
    values: dict[str, Any]
    reported: dict[str, str] = Field(description="Each value as the text to report.")
    units: dict[str, str]
    warnings: list[str]
    notes: list[SampleNote]
    missing: dict[str, list[str]]
    reason: str | None
    code: RefusalCode | None = Field(None, description="The kind of refusal. It is stable.")
    subject: str = Field("", description="The input or the rule that refuses.")
    bases: dict[str, str] = Field({}, description="Of the results that follow the inputs' bases.")
    uncertainties: dict[str, float | None] = {}
    budgets: dict[str, dict[str, float]] = {}
    exact_inputs: list[str] = []
    uncertainty_warnings: dict[str, str] = {}
    explanation: str = Field("", description="The worked calculation, if `explain` asks for it.")


class Declined(Evaluated):
    status: Literal["incomplete", "refused"]
    reason: str
    code: RefusalCode = Field(description="The kind of refusal. It is stable.")
    subject: str = Field(description="The input or the rule that refuses, or empty.")


class Identified(Evaluated):
    id: str | int | None = Field(None, description="The sample's, if it has one.")


class BatchReply(BaseModel):
    results: list[Identified]
