"""Carries out a procedure's steps, one after another."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from specengine.errors import UsageError
from specengine.ir.fingerprint import fingerprint
from specengine.procedures.combining import joined, with_unique_key
from specengine.procedures.dating import PERIOD, joined_to_latest, with_date_order, with_periods
from specengine.procedures.method_step import Done, computed
from specengine.procedures.procedure import KEYS, Procedure, Step, blaming
from specengine.procedures.replicates import averaged, paired
from specengine.procedures.samples import by_sample
from specengine.procedures.step_sheet import HeldColumn, RowVerdict, StepSheet
from specengine.procedures.uncertainty import traced, with_expanded, with_spreads
from specengine.tables.binding.annotations import earlier_runs
from specengine.tables.binding.matching import labelling
from specengine.tables.binding.number_formats import column_marks
from specengine.tables.binding.settling import with_stated_basis
from specengine.tables.computing.earlier_runs import carried_notes
from specengine.tables.formats import open_tables
from specengine.tables.layout.stacking import file_labels
from specengine.tables.layout.vocabulary import Vocabulary
from specengine.tables.options import BindOptions
from specengine.tables.sheet import Results
from specengine.version import VERSION

Files = Mapping[str, Sequence[Path]]
"""For each step, the files that it reads."""


@dataclass(frozen=True)
class ProcedureRun:
    procedure: Procedure
    steps: Mapping[str, Done]
    results: StepSheet

    @property
    def sheets(self) -> dict[str, StepSheet]:
        """By the name of the file that each is written to."""
        named = {n: each.table for n, each in self.steps.items() if each.step.is_named}
        results = dict.fromkeys(("results.csv", "results.xlsx"), self.results)
        return results | {f"steps/{name}.csv": table for name, table in named.items()}

    def written(self, table: StepSheet) -> Results:
        """The table of a step is not rounded, since what was passed on was not."""
        procedure = self.procedure
        about = {
            "Procedure": [
                [procedure.path.name, procedure.title],
                ["engine", f"specengine {VERSION}"],
            ],
            "Methods": [[p.marked_label, p.spec.title, fingerprint(p)] for p in procedure.programs],
            "Steps": [[name, line] for name, each in self.steps.items() for line in each.report],
        }
        return table.as_results(about, rounded=table is self.results)


def run_steps(procedure: Procedure, files: Files) -> ProcedureRun:
    if not procedure.programs:
        with blaming(next(iter(procedure.steps.values())).written):
            raise UsageError("no step has a method")
    mapped = [text for each in procedure.steps.values() for text in each.options.columns.values()]
    terms = next((each.terms for each in procedure.programs if each.terms), None)
    done: dict[str, Done] = {}
    for name, step in procedure.steps.items():
        with blaming(step.written):
            words = Vocabulary([*filter(None, [step.program]), *procedure.programs], mapped)
            if step.source:
                table, report = replace(done[step.source].table, step=name), list[str]()
            else:
                table, report = _opened(step, files[name], words)
            table = with_date_order(table, step.options.dates, is_whole=not step.source)
            table = _joined(step, table, done, report)
            table = with_periods(table, _groupings(step, table, procedure))
            table, halves = _averaged(step, table, procedure, words)
            table = with_expanded(table, step.options.columns.values(), procedure.form.coverage)
            done[name] = Done(step, with_spreads(table), report)
            if step.program:
                done[name] = computed(done[name], step.program, halves, done, terms)
    return ProcedureRun(procedure, done, by_sample(procedure, done))


def _opened(step: Step, paths: Sequence[Path], words: Vocabulary) -> tuple[StepSheet, list[str]]:
    """The sheet, and what was assumed or left out in reading it.

    What the file shows only as a whole is settled now, since its rows are about to part.
    """
    with open_tables(paths, step.options, words) as opened:
        sheet, rows = with_stated_basis(opened, step.options), opened.collect()
        if rows.is_empty():
            raise UsageError(f"{sheet.description} has no rows")
        places, decimal = range(rows.width), step.options.decimal
        measured = [at for at in places if words.weight(sheet.headers[at]) or at in words.numbered]
        marks = column_marks(sheet, places if decimal else measured, decimal)
    runs, labels = earlier_runs(sheet), file_labels(paths)
    roles = dict.fromkeys(measured, "numbers") | {run.status: "status" for run in runs}
    columns = [
        HeldColumn(each, cells, each.header).changed(mark=marks.get(at), role=roles.get(at, "kept"))
        for at, (each, cells) in enumerate(zip(sheet.columns, rows, strict=True))
    ]
    # Two steps that read the same table read the same cells.
    home = (*(path.resolve() for path in paths), sheet.worksheet, rows.height)
    columns = [traced(each, (home, at, each.title)) for at, each in enumerate(columns)]
    carried = enumerate(carried_notes(runs, dict(enumerate(rows)), rows.height))
    read = {label: (RowVerdict("", "", file=p),) for p, label in zip(paths, labels, strict=True)}
    homes = columns[0].cells if sheet.parts else labels * rows.height
    table = StepSheet(step.name, columns, [read[label] for label in homes])
    remarks = list(map(KEYS.say, sheet.remarks.values()))
    # They go into the results, which are handed on, so they do not tell where a file lay.
    for path, label in zip(paths, labels, strict=True):
        remarks = [remark.replace(str(path), label) for remark in remarks]
    return table.noting((row, note) for row, notes in carried for note in notes), remarks


def _joined(step: Step, table: StepSheet, done: Mapping[str, Done], report: list[str]) -> StepSheet:
    if step.key:
        with blaming(step.key):
            table = with_unique_key(table, step.key.text)
    for name, join in step.joins.items():
        with blaming(key := join.key):
            other = with_date_order(done[name].table, step.options.dates)
            if join.is_by_date:
                table = joined_to_latest(table, other, join)
                continue
            if spare := other.rows_by(key.text).keys() - table.rows_by(key.text):
                report.append(f"not used from {name}: {key.text} {_listed(sorted(spare))}")
            table = joined(table, other, key.text)
    return table


def _groupings(step: Step, table: StepSheet, procedure: Procedure) -> list[str]:
    """The results' key is worked out only for the steps that give results."""
    keys = [step.replicates and step.replicates.text, step.options.group_by]
    period = PERIOD.fullmatch(procedure.key.text)
    if period and step.name in (each.step for each in procedure.columns):
        keys += [procedure.key.text] if table.find(period[2].strip()) else []
    return [key for key in keys if key]


def _listed(names: Sequence[str], most: int = 8) -> str:
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(f"`{name}`" for name in names[:most]) + rest


def _averaged(
    step: Step, table: StepSheet, procedure: Procedure, words: Vocabulary
) -> tuple[StepSheet, list[HeldColumn]]:
    """With the two halves of each column, if the step pairs."""
    if not step.replicates:
        return table, []
    columns = tuple(each.column for each in table.columns)
    headed = {at for p in procedure.programs for at in labelling(p, columns, BindOptions())}
    # A column `Unit` may as well name a boiler.
    labels = [
        at
        for at in sorted(headed)
        if any(
            words.states_basis(text) or (len(text) > 1 and words.is_unit(text))
            for text in set(table.columns[at].texts)
        )
    ]
    with blaming(step.replicates):
        if step.is_paired:
            return paired(table, step.replicates.text, labels)
        return averaged(table, step.replicates.text, labels), []
