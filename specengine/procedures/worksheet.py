"""The analyst's worksheet: each sample's results, checks, charts and advice, in one file."""

import base64
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from specengine.ir.fingerprint import fingerprint
from specengine.procedures.method_step import Done
from specengine.procedures.procedure import Procedure
from specengine.procedures.running import ProcedureRun
from specengine.procedures.step_sheet import RowVerdict, Trail, said_of, status_after
from specengine.reports.charts import draw
from specengine.reports.html import environment, style
from specengine.version import VERSION

_MOST_CHARTS = 4


@dataclass(frozen=True)
class _Figure:
    name: str
    description: str
    text: str
    unit: str


@dataclass(frozen=True)
class _Check:
    step: str
    description: str
    verdict: str


@dataclass(frozen=True)
class _Method:
    label: str
    title: str
    fingerprint: str


@dataclass(frozen=True)
class _Page:
    sample: str
    status: str
    notes: Sequence[str]
    by_basis: Mapping[str, Sequence[_Figure]]
    checks: Sequence[_Check]
    methods: Sequence[_Method]
    charts: Sequence[tuple[str, str]]
    """The title of each, and its picture as an address."""


def worksheet(run: ProcedureRun, cautions: Sequence[str]) -> str:
    """`cautions` are about versions that are not in force."""
    procedure, done, results = run.procedure, run.steps, run.results
    key, *fields = results.columns
    shown, pictures, pages = (
        [each.shown for each in fields],
        dict[RowVerdict, tuple[str, str]](),
        [],
    )
    methods = {
        name: _Method(program.marked_label, program.spec.title, fingerprint(program)[:12])
        for name, step in procedure.steps.items()
        if (program := step.program)
    }
    for row, (sample, trail) in enumerate(zip(key.texts, results.trails, strict=True)):
        by_basis: dict[str, list[_Figure]] = {}
        for field, texts in zip(fields, shown, strict=True):
            name, unit = (
                (field.column.name, field.column.unit) if field.is_result else (field.title, None)
            )
            value = _Figure(name, field.description, texts[row], unit.value.text if unit else "")
            by_basis.setdefault(field.basis_title, []).append(value)
        charted = _charted(trail, procedure, done)
        pictures |= {entry: _picture(entry, done) for entry in charted if entry not in pictures}
        steps = {entry.step for entry in trail}
        pages.append(
            _Page(
                sample,
                status_after(trail),
                said_of(trail),
                by_basis,
                _checks(trail, procedure),
                list(dict.fromkeys(method for name, method in methods.items() if name in steps)),
                [pictures[entry] for entry in charted],
            )
        )
    return (
        environment()
        .get_template("worksheet.html")
        .render(
            procedure=procedure,
            pages=pages,
            cautions=list(cautions),
            style=style("report.css", "worksheet.css"),
            today=date.today().isoformat(),
            version=VERSION,
        )
    )


def _checks(trail: Trail, procedure: Procedure) -> list[_Check]:
    """A check that is made on each of several rows passes if they all do."""
    checks = []
    for step in procedure.steps.values():
        for name in step.checks:
            assert step.program
            found = [entry.checks.get(name) for entry in trail if entry.step == step.name]
            verdict = "passed" if found and all(found) else "not made"
            description = step.program.outputs[name].about.description or name
            checks.append(_Check(step.name, description, "failed" if False in found else verdict))
    return checks


def _charted(trail: Trail, procedure: Procedure, done: Mapping[str, Done]) -> list[RowVerdict]:
    """The sample's own runs, and steps of one row. The runs behind a calibration are too many."""
    steps = procedure.steps
    behind = {each.step for step in steps.values() for each in step.takes.values()}
    for name in reversed(list(steps)):
        if name in behind:
            behind |= steps[name].needs
    entries = (entry for entry in trail if entry.sample)
    own = [each for each in entries if each.step not in behind or done[each.step].table.height == 1]
    return own[-_MOST_CHARTS:]


def _picture(entry: RowVerdict, done: Mapping[str, Done]) -> tuple[str, str]:
    binding = done[entry.step].binding
    assert binding
    assert entry.sample
    charts = binding.program.charts
    drawn = base64.b64encode(draw(binding.program, charts, {entry.row: entry.sample}, "svg"))
    return f"{charts[0].title} {entry.row}", f"data:image/svg+xml;base64,{drawn.decode()}"
