"""What each step of a procedure did, and which samples need a look."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from specengine.ir.program import Program
from specengine.notes import STATUSES, Status
from specengine.procedures.running import ProcedureRun
from specengine.procedures.step_sheet import StepSheet, said_of, status_after
from specengine.reports.run_report import RunReport
from specengine.tables.reviewing.report import tally

_MOST_MARKED, _MOST_SHOWN = 20, 200


@dataclass(frozen=True)
class StepTally:
    name: str
    program: Program | None
    files: Sequence[str]
    counts: Mapping[str, int]
    remarks: Sequence[str]


@dataclass(frozen=True)
class SampleRow:
    name: str
    status: Status
    cells: Sequence[str]
    notes: str


@dataclass(frozen=True)
class ProcedureSummary:
    """For a page, without the tables, which may be large."""

    name: str
    title: str
    steps: Sequence[StepTally]
    counts: Mapping[str, int]
    headers: Sequence[str]
    samples: Sequence[SampleRow]
    """The worst first."""
    unread: Sequence[str]
    """The files that came with it, and that no step read."""


def summary_of(run: ProcedureRun, unread: Sequence[str]) -> ProcedureSummary:
    procedure, table = run.procedure, run.results
    steps = [
        StepTally(name, done.step.program, files, counts_of(done.table), done.report)
        for name, done in run.steps.items()
        for files in [[path.name for path in procedure.files_of(done.step)]]
    ]
    rows = zip(*(column.shown for column in table.columns), strict=True)
    samples = [
        SampleRow(name, status_after(trail), cells, "; ".join(said_of(trail)))
        for name, trail, cells in zip(table.columns[0].texts, table.trails, rows, strict=True)
    ]
    samples.sort(key=lambda sample: -STATUSES.index(sample.status))
    headers, shown = [column.title for column in table.columns], samples[:_MOST_SHOWN]
    name, counts = procedure.path.name, counts_of(table)
    return ProcedureSummary(name, procedure.title, steps, counts, headers, shown, unread)


def of_procedure(outcome: ProcedureRun, folder: Path) -> RunReport:
    lines = []
    for name, done in outcome.steps.items():
        method = f"{done.step.program.marked_label}, " if done.step.program else ""
        lines.append(f"{name}: {method}{tally(counts_of(done.table), 'row')}")
        lines += [f"  {line}" for line in done.report]
    results = outcome.results
    marked = [
        f"{sample}: {status_after(trail)}: {'; '.join(said_of(trail))}"
        for sample, trail in zip(results.labels, results.trails, strict=True)
        if status_after(trail) != "ok"
    ]
    lines.append(f"wrote the results, the worksheet and the draft reports in {folder}")
    lines += [*marked[:_MOST_MARKED], tally(counts := counts_of(results), "sample")]
    return RunReport(counts, {}, "\n".join(lines))


def counts_of(table: StepSheet) -> dict[str, int]:
    found = Counter(map(status_after, table.trails))
    return {status: found[status] for status in STATUSES}
