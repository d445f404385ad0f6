"""Rows brought together by a key. A key that does not fit refuses its row; no row is dropped."""

from collections.abc import Sequence
from dataclasses import replace

import polars as pl

from specengine.analysis.sources import Trace, one_of
from specengine.errors import UsageError
from specengine.ir.inputs import Input
from specengine.ir.program import Program
from specengine.language.decimals import format_count
from specengine.procedures.step_sheet import (
    HeldColumn,
    Rows,
    StepSheet,
    exact_cells,
    merged,
    refusal,
)
from specengine.tables.binding.annotations import QUALIFIER
from specengine.tables.binding.matching import labelling
from specengine.tables.options import BindOptions

RowGroups = Sequence[Sequence[int]]


def with_unique_key(table: StepSheet, key: str) -> StepSheet:
    notes = []
    for text, rows in table.rows_by(key).items():
        if not text or len(rows) > 1:
            reason = f"{key} `{text}` is in {len(rows)} rows" if text else f"the {key} is blank"
            notes += [(row, refusal("key", reason)) for row in rows]
    return replace(table, key=key).noting(notes)


def joined(table: StepSheet, other: StepSheet, key: str) -> StepSheet:
    """Each row, with the one row of `other` that has its key."""
    theirs, matches, notes = other.rows_by(key), list[int | None](), []
    for row, text in enumerate(table.column(key).texts):
        found = theirs.get(text, []) if text else []
        matches.append(found[0] if len(found) == 1 else None)
        if not text:
            notes.append((row, refusal("key", f"the {key} is blank")))
        elif len(found) != 1:
            count = format_count(len(found), "row") if found else "no row"
            notes.append((row, refusal("key", f"{other.step} has {count} for {key} `{text}`")))
    their_key = other.column(key)
    other = replace(other, columns=[each for each in other.columns if each is not their_key])
    return side_by_side(table, other, matches).noting(notes)


def side_by_side(table: StepSheet, other: StepSheet, matches: Rows) -> StepSheet:
    own, added = {(each.title, *each.texts) for each in table.visible}, []
    for each in _apart([each[matches] for each in other.columns]):
        if (each.title, *each.texts) in own:  # as when two steps come from one file
            each = each.changed(is_hidden=True)
        elif each.title == "file":  # each of two tables from several files has this column
            each = replace(each.changed(header=(title := f"file of {other.step}")), title=title)
        added.append(each)
    trails = [
        trail if match is None else merged([other.trails[match], trail])
        for trail, match in zip(table.trails, matches, strict=True)
    ]
    return replace(table, columns=[*table.columns, *added], trails=trails)


def _apart(columns: Sequence[HeldColumn]) -> list[HeldColumn]:
    """With origins of their own: other rows of the same file may be on other bases."""
    origins = {each.column.origin: replace(each.column.origin) for each in columns}
    return [each.changed(origin=origins[each.column.origin]) for each in columns]


def taken(other: StepSheet, text: str, item: Input, program: Program) -> list[HeldColumn]:
    """One row: a column's only cell, or all of them for a series, and then those that label it."""
    column = other.column(text)
    beside = [
        each
        for each in other.columns
        if each.column.origin is column.column.origin
        if each is not column
    ]
    if item.type.series and not any(isinstance(value, tuple | list) for value in column.values):
        labels = labelling(program, tuple(each.column for each in beside), BindOptions())
        for at, each in enumerate(beside):
            stem = QUALIFIER.fullmatch(each.column.header)
            if (at in labels or (stem and column.is_called(stem[1]))) and len(set(each.texts)) > 1:
                raise UsageError(
                    f"`{each.title}` differs from row to row, so `{column.title}` cannot be taken "
                    "as one series; start this step `from` its table"
                )
        cells, trace = exact_cells([tuple(column.values)]), Trace(points=column.trace.errors)
        column = replace(column, cells=cells, replicates=None, trace=trace)
    elif other.height != 1:
        raise UsageError(f"{other.step} has {other.height} rows, and `take` needs one; use `join`")
    return _apart([each[[0]].changed(is_hidden=True) for each in (column, *beside)])


def collapsed(table: StepSheet, groups: RowGroups, key: str) -> StepSheet:
    """One row for the points of each series, with the columns that they agree on."""
    kept = (shared(each, groups) or _dates(each, groups) for each in table.columns)
    columns = [each for each in kept if each]
    trails = [merged(table.trails[row] for row in rows) for rows in groups]
    return StepSheet(table.step, columns, trails, key)


def _dates(column: HeldColumn, groups: RowGroups) -> HeldColumn | None:
    """One series that runs over two days is not to cost the others their date.

    Its dates are listed, which refuses it wherever they are read. A blank could take a default.
    """
    texts = column.texts
    found = [[*dict.fromkeys(filter(None, (texts[row] for row in rows)))] for rows in groups]
    if not (column.holds_dates and any(len(dates) == 1 for dates in found)):
        return None
    cells = pl.Series(["; ".join(dates[:2]) or None for dates in found], dtype=pl.String)
    return replace(column, cells=cells, replicates=None)


def shared(column: HeldColumn, groups: RowGroups) -> HeldColumn | None:
    """Each group's one value, or None if a group has several. Blanks do not count."""
    texts, filled = column.texts, column.filled(groups)
    if any(len({texts[row] for row in rows}) > 1 for rows in filled):
        return None
    return first_of(column, filled)


def first_of(column: HeldColumn, groups: RowGroups) -> HeldColumn:
    """The rows of a group all hold one value. A group with no rows gives a blank."""
    first = column[[rows[0] if rows else None for rows in groups]]
    return replace(first, trace=column.trace.merged(lambda: groups, one_of))
