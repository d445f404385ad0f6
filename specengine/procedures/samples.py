"""The procedure's results: one row a sample, which answers for every step that the sample is in."""

from collections.abc import Mapping
from dataclasses import replace

import polars as pl

from specengine.errors import UsageError
from specengine.ir.uncertain import subjects
from specengine.notes import Note
from specengine.procedures.combining import first_of
from specengine.procedures.method_step import Done
from specengine.procedures.procedure import Procedure, StepColumn, blaming
from specengine.procedures.replicates import gaps_in
from specengine.procedures.step_sheet import (
    HeldColumn,
    RowVerdict,
    StepSheet,
    Trail,
    merged,
    refusal,
    status_after,
)
from specengine.procedures.uncertainty import spread_column, with_expanded
from specengine.tables.sheet import Column

RESULTS = "results"
Rows = Mapping[str, list[int]]
"""The rows of one step's table, by sample."""


def by_sample(procedure: Procedure, done: Mapping[str, Done]) -> StepSheet:
    key, tables = procedure.key.text, {name: each.table for name, each in done.items()}
    with blaming(procedure.key):
        rows = {name: table.rows_by(key) for name, table in tables.items() if table.find(key)}
        if not rows:
            raise UsageError(f"no step has a column `{key}`")
    samples = list(dict.fromkeys(sample for each in rows.values() for sample in each))
    # A step that names no sample and feeds none, such as a control chart, is about them all.
    needed = {name for step in procedure.steps.values() for name in step.needs}
    general = merged(
        t for n in tables if n not in rows and n not in needed for t in tables[n].trails
    )
    trails = {
        sample: merged(
            tables[name].trails[at] for name in rows for at in rows[name].get(sample, [])
        )
        + general
        for sample in samples
    }
    if "" in trails:
        trails[""] += (RowVerdict(RESULTS, "", (refusal("key", f"the {key} is blank"),)),)
    # As numbers in a workbook, the samples 1.1 and 1.10 would be one.
    named = Column(key, "digits" if any("." in sample for sample in samples) else "kept")
    fields = [
        HeldColumn(named, pl.Series([each or None for each in samples], dtype=pl.String), key)
    ]
    for column in procedure.columns:
        with blaming(column.written):
            table = with_expanded(tables[column.step], [column.column], procedure.form.coverage)
            fields.append(_column(column, table, rows.get(column.step), trails))
    return StepSheet(RESULTS, _told_apart(fields, procedure), list(trails.values()), key)


def _column(
    column: StepColumn, table: StepSheet, rows: Rows | None, trails: dict[str, Trail]
) -> HeldColumn:
    """Adds to each sample's trail what the column rests on, or why it is blank."""
    field, picked = _named(table, column.column), list[list[int]]()
    if rows is None and table.height != 1:
        raise UsageError(f"{table.step} has {table.height} rows, and does not name their samples")
    table, texts = table.noting(gaps_in(field)), field.texts
    for sample, trail in trails.items():
        own = [0] if rows is None else rows.get(sample, [])
        trail = merged([trail, *(table.trails[row] for row in own)])
        filled = [row for row in own if texts[row]]
        if len({texts[row] for row in filled}) > 1:
            reason = f"{len(own)} rows differ in {column.column}; average or pair them"
            trail, filled = (
                (*trail, RowVerdict(table.step, sample, (refusal("replicates-differ", reason),))),
                [],
            )
        elif not filled and status_after(trail) in ("ok", "warning"):
            reason = f"{column.column} is blank" if own else "there is no row for this sample"
            note = Note.plain("missing-input", reason, status="incomplete")
            trail += (RowVerdict(table.step, sample, (note,)),)
        elif (field.is_result or field.replicates) and any(
            status_after(table.trails[row]) == "refused" for row in own
        ):
            filled = []  # the mean of the replicates that are left is not the sample's result
        trails[sample] = trail
        picked.append(filled)
    return first_of(field, picked)


def _named(table: StepSheet, text: str) -> HeldColumn:
    """`u(x)` is the uncertainty that `x` has by now, even if `x` is a column of a file."""
    for name in subjects([text]):
        if (subject := table.find(name)) and (subject.trace.errors or not table.find(text)):
            return spread_column(subject)
    return table.column(text)


def _told_apart(fields: list[HeldColumn], procedure: Procedure) -> list[HeldColumn]:
    """Two steps may give results of one name."""
    headers = [each.title for each in fields]
    for at, column in enumerate(procedure.columns, 1):
        if headers.count(headers[at]) > 1:
            fields[at] = replace(fields[at], title=f"{column.step}.{headers[at]}")
    return fields
