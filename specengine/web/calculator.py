"""The calculator: from the fields of its form to what `calculator.html` shows."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING
from urllib.parse import urlencode

from specengine.analysis.explanation import Explanation, explain
from specengine.errors import SpecEngineError, UsageError
from specengine.ir.program import Program
from specengine.language.nodes import Mapping as Fields
from specengine.proof.samples import given_in
from specengine.reports.charts import draw
from specengine.reports.sample import SampleReport
from specengine.runtime.exact import Outcome
from specengine.web.calculator_form import SENT, Form, FormField, read_form
from specengine.web.calculator_links import LONGEST_QUERY, sample_query
from specengine.web.calculator_logs import share_out
from specengine.web.rendering import picture_address
from specengine.web.site import Site
from specengine.web.wording import CALCULATOR

if TYPE_CHECKING:
    from specengine.analysis.solving import Solutions


@dataclass(frozen=True)
class Calculation:
    problem: str = ""
    report: SampleReport | None = None
    working: Explanation | None = None
    chart: str = ""
    solutions: "Solutions | None" = None
    """If there is just one, the rest is the sample with that value."""
    no_chart: str = ""
    """Why the method's chart cannot be drawn."""
    doubts: tuple[str, ...] = ()

    @property
    def warnings(self) -> list[str]:
        notes = self.report.outcome.notes if self.report else ()
        said = (CALCULATOR.say(note) for note in notes if note.status == "warning")
        return [*dict.fromkeys(said), *self.doubts]


def calculator_values(site: Site, program: Program, form: Mapping[str, str]) -> dict[str, object]:
    """All that the template needs. A method's own page adds its `address` and `links`."""
    pasting = share_out(site, program, form)
    filled = read_form(program, pasting.fields, pasting.problems)
    return {
        "program": program,
        "examples": [
            (each, urlencode(_as_typed(each) or {SENT: 1})) for each in program.spec.examples
        ],
        "form": filled,
        "pasting": pasting,
        "query": sample_query(filled),
        "longest_query": LONGEST_QUERY,
        "calculation": _answer(site, filled) if filled.is_sent else None,
    }


def _as_typed(example: Fields) -> dict[str, str]:
    given = given_in(example).items()
    return {name: text if isinstance(text, str) else ", ".join(text) for name, text in given}


def _answer(site: Site, form: Form) -> Calculation:
    if problems := [entry.problem for entry in form.entries if entry.problem]:
        return Calculation("\n".join(problems))
    given = form.given
    try:
        return _solve(site, form, given) if form.unknown else _calculate(form, given)
    except SpecEngineError as error:
        return Calculation(CALCULATOR.say(error.note))


def _calculate(form: Form, given: Mapping[str, FormField]) -> Calculation:
    program = form.program
    units = {name: entry.unit for name, entry in form.results.items() if entry.unit}
    report = Site.report_on(
        program,
        {name: entry.value for name, entry in given.items()},
        units=units,
        wording=CALCULATOR,
    )
    outcome, chart, no_chart = report.outcome, b"", ""
    if program.charts and outcome.sample and outcome.values:
        try:
            chart = draw(report.shown, program.charts, {"": outcome.sample}, "svg")
        except UsageError as error:
            no_chart = CALCULATOR.say(error.note)
    working = explain(report.shown, outcome)
    doubts = tuple(Site.near_limits(report))
    return Calculation(
        _refusal(outcome), report, working, picture_address(chart), None, no_chart, doubts
    )


def _refusal(outcome: Outcome) -> str:
    """A formula that fails names only its own step, where the cause is often a lost reading."""
    sizes = {n: len(v) for n, v in (outcome.sample or {}).items() if isinstance(v, tuple)}
    if not outcome.refusal or outcome.refused_by or len(set(sizes.values())) < 2:
        return outcome.refusal
    counts = ", ".join(f"{name} has {size}" for name, size in sizes.items())
    return f"Is a reading missing? Of the points, {counts}.\n{outcome.refusal}"


def _solve(site: Site, form: Form, given: Mapping[str, FormField]) -> Calculation:
    unknown = form.inputs[form.program.input(form.unknown).name]
    wanted = form.results.get(form.wanted)
    if not (wanted and wanted.value):
        raise UsageError(f"to solve for {form.unknown}, choose a result and give its value")
    values = {name: entry.value for name, entry in given.items()} | {form.wanted: wanted.value}
    units = {entry.item.name: entry.unit for entry in (unknown, wanted) if entry.unit}
    found = site.solve(form.program, form.unknown, values, units, unknown.basis, CALCULATOR)
    if len(found) != 1 or found.intervals:
        return Calculation(solutions=found)
    terms = form.program.terms
    basis = terms.basis(found.basis) if terms and found.basis else ""
    solved = replace(unknown, value=f"{found[0]!r} {found.unit} {basis}", basis=basis)
    worked = _calculate(form, {**given, form.unknown: solved})
    if worked.report and worked.report.budgets:
        exact = f"{form.unknown} is found from the values alone, and is given no uncertainty"
        worked = replace(worked, doubts=(*worked.doubts, exact))
    return replace(worked, solutions=found)
