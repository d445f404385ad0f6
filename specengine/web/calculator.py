"""The calculator: from the fields of its form to what `calculator.html` shows."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from urllib.parse import urlencode

from specengine.audit.explanation import Explanation, explain
from specengine.audit.proof.samples import given_in
from specengine.errors import SpecEngineError
from specengine.ir.program import Input, Program
from specengine.ir.restating import with_helping_inputs
from specengine.language.nodes import Mapping as Fields
from specengine.reports.charts import draw
from specengine.reports.sample import SampleReport, report_on
from specengine.web.rendering import picture_address

_SENT = "_"
"""A field of the calculator that no input can be called: some methods need no input."""


@dataclass(frozen=True)
class Calculation:
    problem: str = ""
    report: SampleReport | None = None
    working: Explanation | None = None
    chart: str = ""


def calculator_values(program: Program, form: Mapping[str, str]) -> dict[str, object]:
    """All that the template needs. A page that has an `address` of its own adds that."""
    fields = with_helping_inputs(program).inputs
    typed = {name: form.get(name, "").strip() for name in fields}
    is_asked = any(typed.values()) or _SENT in form
    return {
        "program": program,
        "examples": [
            (each, urlencode(_as_typed(each) or {_SENT: 1})) for each in program.spec.examples
        ],
        "fields": fields.values(),
        "typed": typed,
        "calculation": _calculate(program, typed) if is_asked else None,
    }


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
