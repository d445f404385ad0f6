"""The page of one method with its calculator."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache
from urllib.parse import urlencode

from fastapi import APIRouter, Request
from fastapi.responses import Response

from specengine.audit.checks import CheckReport
from specengine.audit.checks.claims import ClaimResult
from specengine.audit.explanation import Explanation, explain
from specengine.audit.proof.samples import given_in
from specengine.errors import SpecEngineError
from specengine.export import TARGETS, ExportOptions
from specengine.ir.fingerprint import fingerprint
from specengine.ir.program import Input, Program
from specengine.ir.restating import with_helping_inputs
from specengine.language.nodes import Mapping as Fields
from specengine.reports import terms_outline
from specengine.reports.charts import draw
from specengine.reports.sample import SampleReport, report_on
from specengine.web.rendering import download, page, picture_address
from specengine.web.site import Busy, Site
from specengine.web.watching import CurrentSite

router = APIRouter(include_in_schema=False)
_SENT = "_"
"""A field of the calculator that no input can be called: some methods need no input."""
_DOWNLOADS = {target.suffix: target for target in TARGETS.values() if not target.options}
"""A link has no form, so these are the exports that take no options."""
Suffix = StrEnum("Suffix", list(_DOWNLOADS))  # type: ignore[misc]


@dataclass(frozen=True)
class Calculation:
    problem: str = ""
    report: SampleReport | None = None
    working: Explanation | None = None
    chart: str = ""


@router.get("/specs/{spec}")
def method(site: CurrentSite, spec: str, request: Request) -> Response:
    program = site.load(spec)
    fields = with_helping_inputs(program).inputs
    typed = {name: request.query_params.get(name, "").strip() for name in fields}
    is_asked = any(typed.values()) or _SENT in request.query_params
    return page(
        "method",
        program=program,
        fingerprint=fingerprint(program),
        versions=site.library.versions(program.spec.id),
        claims=_claims(site, program),
        examples=[
            (each, urlencode(_as_typed(each) or {_SENT: 1})) for each in program.spec.examples
        ],
        downloads=_DOWNLOADS.values(),
        term_sections=terms_outline.sections(program),
        shared_basis_note=terms_outline.shared_basis_note(program),
        fields=fields.values(),
        typed=typed,
        calculation=_calculate(program, typed) if is_asked else None,
    )


def _claims(site: Site, program: Program) -> Sequence[ClaimResult]:
    """The calculator is of use without them."""
    try:
        return _checked(site, program).claims
    except Busy:
        return ()


@lru_cache(256)
def _checked(site: Site, program: Program) -> CheckReport:
    return site.check(program) if program.claims else CheckReport()


def _as_typed(example: Fields) -> dict[str, str]:
    given = given_in(example).items()
    return {name: text if isinstance(text, str) else ", ".join(text) for name, text in given}


def _calculate(program: Program, typed: Mapping[str, str]) -> Calculation:
    try:
        fields = with_helping_inputs(program).inputs
        given = {name: _given(fields[name], text) for name, text in typed.items() if text}
        report = report_on(program, given)
        outcome, chart = report.outcome, b""
        if program.charts and outcome.sample and outcome.values:
            chart = draw(report.shown, program.charts, {"": outcome.sample}, "svg")
    except SpecEngineError as error:
        return Calculation(str(error))
    return Calculation(
        outcome.refusal, report, explain(report.shown, outcome), picture_address(chart)
    )


def _given(item: Input, text: str) -> object:
    """A series may be pasted from a column. A bare comma could be decimal, so it parts nothing."""
    if not item.type.series or text.startswith("["):
        return text
    return re.split(r"[ \t]*(?:,\s+|;\s*|\r?\n|\t)[ \t]*", text)


@router.get("/specs/{spec}/export.{kind}")
def export(site: CurrentSite, spec: str, kind: Suffix) -> Response:
    program = site.load(spec)
    content = _DOWNLOADS[kind].export(program, ExportOptions())
    return download(content, f"{program.spec.id.replace('.', '_')}.{kind}")
