"""Replicates: averaged into one row, and still judged one by one by each method that reads them."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import accumulate, pairwise
from statistics import mean
from typing import Any

import polars as pl

from specengine.analysis.sources import mean_of
from specengine.language.decimals import as_typed
from specengine.notes import Note, Notes, status_of
from specengine.procedures.combining import RowGroups, shared
from specengine.procedures.step_sheet import (
    HeldColumn,
    Replicates,
    StepSheet,
    exact_cells,
    merged,
    refusal,
)
from specengine.runtime.fast.row_notes import RowNotes
from specengine.tables.binding.bind import Binding
from specengine.tables.cells.numerals import annotated_parts
from specengine.tables.cells.reading import Reading
from specengine.tables.cells.text import as_text
from specengine.tables.computing.rows import ComputedRows, ReadSamples

LEFT_OUT = "replicate-left-out"


def averaged(table: StepSheet, key: str, labels: Collection[int]) -> StepSheet:
    """One row for each key, with the mean of every number that differs.

    `labels` are the columns of bases and units. Values that differ in those have no mean.
    """
    by_key = table.rows_by(key)
    groups = list(by_key.values())
    parts, spans = determinations(table, groups)
    of_row = [[at for row in rows for at in spans[row]] for rows in groups]
    columns = []
    for each, part in zip(table.columns, parts.columns, strict=True):
        are_averaged = not each.replicates or each.replicates.are_averaged
        replicates = Replicates(part.cells, of_row, are_averaged, part.trace)
        # Two weighings that read the same are still two.
        trace = each.trace.merged(partial(each.filled, groups), mean_of)
        means = shared(each, groups) or _means(each, groups)
        columns.append(replace(means, replicates=replicates, trace=trace))
    trails = [merged(table.trails[row] for row in rows) for rows in groups]
    notes = [
        (at, refusal("key", f"the {key} is blank")) for at, text in enumerate(by_key) if not text
    ]
    for column in (table.columns[at] for at in labels):
        note = refusal("replicates-differ", f"the replicates differ in `{column.title}`")
        kinds = ({column.texts[row].casefold() for row in rows} for rows in groups)
        notes += [(at, note) for at, found in enumerate(kinds) if len(found) > 1]
    return StepSheet(table.step, columns, trails, key).noting(notes)


def paired(
    table: StepSheet, key: str, labels: Collection[int]
) -> tuple[StepSheet, list[HeldColumn]]:
    """The means, and the columns `first_x` and `second_x` for each column `x`."""
    groups = list(table.rows_by(key).values())
    halves = []
    for each in table.visible:
        header, name = each.column.header, each.column.name
        for at, prefix in enumerate(("first_", "second_")):
            half = each[[rows[at] if len(rows) == 2 else None for rows in groups]]
            half = half.changed(header=prefix + header, name=name and prefix + name)
            halves.append(replace(half, title=prefix + each.title, replicates=None))
    notes = (
        (at, refusal("no-pair", f"a pair takes 2 rows, and this {key} has {len(rows)}"))
        for at, rows in enumerate(groups)
        if len(rows) != 2
    )
    return averaged(table, key, labels).noting(notes), halves


def _means(column: HeldColumn, groups: RowGroups) -> HeldColumn:
    """Cells that are not all numbers in one unit are listed."""
    parts = annotated_parts(as_text(column.cells))
    is_bare = parts["below"].is_null() & parts["spread"].is_null()
    units = parts["unit"].set(~is_bare, None).to_list()
    before_unit = replace(column, cells=parts["value"]).values if any(units) else []
    means: list[object] = []
    for rows in ([row for row in group if column.texts[row]] for group in groups):
        if rows and all(isinstance(column.values[row], Fraction) for row in rows):
            means.append(mean(column.values[row] for row in rows))
        elif rows and all(
            units[row] == units[rows[0]] is not None and isinstance(before_unit[row], Fraction)
            for row in rows
        ):
            means.append(f"{float(mean(before_unit[row] for row in rows)):.15g} {units[rows[0]]}")
        else:
            means.append("; ".join(dict.fromkeys(column.texts[row] for row in rows)) or None)
    return replace(column, cells=exact_cells(means))


def determinations(table: StepSheet, groups: RowGroups = ()) -> tuple[StepSheet, list[range]]:
    """A row for each replicate, and which of those rows belong to each of the table's.

    Where duplicates meet triplicates, in a row or in one of the `groups`, each comes round until
    both are through. So all count alike in a mean.
    """
    known = [each.replicates.of_row for each in table.columns if each.replicates]
    counts = [math.lcm(*(len(own[row]) or 1 for own in known)) for row in range(table.height)]
    for rows in groups:
        common = math.lcm(*(counts[row] for row in rows))
        for row in rows:
            counts[row] = common
    ends = list(accumulate(counts, initial=0))
    spans = [range(*pair) for pair in pairwise(ends)]

    def spread(column: HeldColumn) -> HeldColumn:
        if not (replicates := column.replicates):
            return column[[row for row, span in enumerate(spans) for _ in span]]
        return replace(column, cells=replicates.cells, replicates=None, trace=replicates.trace)[
            [
                own[at % len(own)] if own else None
                for own, span in zip(replicates.of_row, spans, strict=True)
                for at in range(len(span))
            ]
        ]

    return StepSheet(table.step, [*map(spread, table.columns)], [()] * ends[-1]), spans


def mean_samples(
    each: ComputedRows, spans: Sequence[range], table: StepSheet, binding: Binding
) -> ReadSamples:
    """From what a method made of each replicate, the samples that it is to compute."""
    program, given, said = binding.program, each.samples.given, list(each.notes)
    needed = program.inputs_of(output.expr for output in program.select(binding.outputs))
    computed = {
        feed.input: column.values
        for feed in binding.feeds
        if (column := table.columns[feed.position]).replicates
        if not column.replicates.are_averaged
    }
    samples, notes = [], []
    for row, span in enumerate(spans):
        own = _of_replicates([said[at] for at in span])
        sample: dict[str, Any] = {}
        if status_of(own) != "refused":
            known = {name: values[row] for name, values in computed.items()}
            sample, more = _mean_sample([given[at] for at in span], needed, known)
            own += more
        samples.append(sample)
        notes.append(own)
    readings = {}
    for name, reading in each.samples.readings.items():
        exact = [sample.get(name) for sample in samples]
        plain = [float(value) if isinstance(value, Fraction) else value for value in exact]
        values = pl.Series(plain, dtype=reading.values.dtype, strict=False)
        readings[name] = replace(Reading.of(values), exact=exact)
    return ReadSamples(readings, RowNotes.of(notes))


def _of_replicates(said: Sequence[Notes]) -> Notes:
    """What is said of all is said of the sample, and the rest names its replicate."""
    notes: dict[Note, Note] = {}
    for number, own in enumerate(said, 1):
        # What one lacks is said when it is left out, and what all lack, of their mean.
        for note in (note for note in own if note.code != "missing-input"):
            values = {"number": number, "note": note}
            named = replace(note, sentence="replicate {number}: {note}", values=values, remedies=())
            notes.setdefault(note, note if all(note in other for other in said) else named)
    return tuple(notes.values())


def whole_replicates(replicates: Sequence[Mapping[str, Any]], needed: Sequence[str]) -> list[int]:
    return [at for at, lacks in enumerate(_lacking(replicates, needed)) if not lacks]


def _lacking(replicates: Sequence[Mapping[str, Any]], needed: Sequence[str]) -> list[list[str]]:
    """For each replicate, the inputs of the fullest one that it does not have."""
    has = [[name for name in needed if each.get(name) is not None] for each in replicates]
    fullest = max(has, key=len)
    return [[name for name in fullest if name not in names] for names in has]


def _mean_sample(
    replicates: Sequence[Mapping[str, Any]], needed: Sequence[str], computed: Mapping[str, Any]
) -> tuple[dict[str, Any], Notes]:
    """Only replicates that have the same inputs are averaged, so no two are mixed into one."""
    lacking, whole, notes = _lacking(replicates, needed), [], []
    for number, (each, lacks) in enumerate(zip(replicates, lacking, strict=True), 1):
        if lacks:
            text = f"replicate {number} is left out, since it has no {', '.join(lacks)}"
            notes.append(Note.plain(LEFT_OUT, text, subject=lacks[0], status="incomplete"))
        else:
            whole.append(each)
    sample = {}
    for name in whole[0]:
        values = [each[name] for each in whole]
        if name in computed and len(whole) == len(replicates):
            sample[name] = computed[name]
        elif all(isinstance(value, float | Fraction) for value in values):
            sample[name] = mean(as_typed(v) if isinstance(v, float) else v for v in values)
        elif len(set(values)) == 1:
            sample[name] = values[0]
        elif None not in values:
            notes.append(refusal("replicates-differ", f"the replicates differ in {name}"))
    return sample, tuple(notes)


def gaps_in(column: HeldColumn) -> Iterator[tuple[int, Note]]:
    """The rows whose mean lacks a replicate, for a use of it that judges none of them."""
    if (replicates := column.replicates) and replicates.are_averaged:
        texts = replace(column, cells=replicates.cells).texts
        note = Note.plain(LEFT_OUT, f"a replicate has no `{column.title}`", status="incomplete")
        for row, own in enumerate(replicates.of_row):
            if len({bool(texts[at]) for at in own}) > 1:
                yield row, note


def faults_in_series(table: StepSheet, binding: Binding) -> Iterator[tuple[int, Note]]:
    """A series is made of the means. Of each replicate, only its range can be judged."""
    for feed in binding.feeds:
        column, item = table.columns[feed.position], binding.program.inputs[feed.input]
        yield from gaps_in(column)
        if (replicates := column.replicates) and replicates.are_averaged:
            values = replace(column, cells=replicates.cells).values
            text = item.range.complaint(f"a replicate of {item.name}", item.type.unit)
            for row, own in enumerate(replicates.of_row):
                if any(
                    isinstance(values[at], Fraction) and values[at] not in item.range for at in own
                ):
                    yield row, refusal("out-of-range", text)
