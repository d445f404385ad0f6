"""A data frame in, the same kind of frame plus results out."""

from collections.abc import Collection
from dataclasses import replace
from functools import cache
from typing import Any

import polars as pl

from specengine.ir import rewrites
from specengine.ir.program import Program
from specengine.notes import KEYWORDS
from specengine.tables.binding.headers import unused_name
from specengine.tables.binding.settling import bind_sheet, columns_read, settled_labels
from specengine.tables.computing.rows import RowEvaluator
from specengine.tables.frames.adapters import Frame, PolarsFrame, adapt
from specengine.tables.options import RunOptions
from specengine.tables.sheet import HEAD, Column, Origin, Sheet, frame_of

_ORIGIN = Origin(is_frame=True)
"""One for all frames, so that a stream of like frames is bound once."""


def evaluate_table(
    program: Program, frame: Any, options: RunOptions, rounded: bool, categorical: bool = False
) -> Any:
    """`frame` plus a column for each output, `status` and `notes`.

    A column of the frame that has a result's name is kept as `name_2`.
    """
    if isinstance(frame, list) and not frame:
        return []
    is_lazy = isinstance(frame, pl.LazyFrame)
    if is_lazy and program.has_series:
        # The rows of a sample may lie anywhere, so they cannot stream.
        return evaluate_table(program, frame.collect(), options, rounded, categorical).lazy()
    table = adapt(pl.DataFrame(schema=frame.collect_schema()) if is_lazy else frame)
    columns = tuple(Column(header, origin=_ORIGIN) for header in table.headers)
    options = options.with_uncertainties_as_inputs(table.headers)

    def sheet_of(wanted: Collection[int]) -> Sheet:
        if is_lazy:
            return _lazy_sheet(frame, columns, wanted)
        return Sheet.holding(columns, _rows(table, wanted), "the table")

    labels = settled_labels(program, columns, sheet_of, options)
    sheet = sheet_of(wanted := columns_read(program, labels, options))
    binding = bind_sheet(program, sheet, options, labels)
    if rounded:
        binding = replace(binding, program=rewrites.rounded(binding.program))
    evaluate = RowEvaluator(binding)
    added = [*evaluate.names, "status", "notes"]
    taken = [*table.headers, *added]
    renamed = {name: unused_name(name, taken) for name in added if name in table.headers}

    def extended(part: Frame, rows: pl.DataFrame | None = None) -> Any:
        batch = evaluate(_rows(part, wanted) if rows is None else rows)
        return part.extended(batch.results(KEYWORDS, by_row=True, categorical=categorical), renamed)

    if not is_lazy:
        return extended(table, next(sheet.batches()))
    schema = extended(table).schema
    return frame.map_batches(lambda b: extended(PolarsFrame(b)), schema=schema, streamable=True)


def _rows(table: Frame, wanted: Collection[int]) -> pl.DataFrame:
    """The other columns are left blank, since to convert them could take long."""
    blank = pl.Series(dtype=pl.Null).clear(table.height)
    places = range(len(table.headers))
    columns = [table.column(at) if at in wanted else blank for at in places]
    return frame_of(columns or [blank])


def _lazy_sheet(frame: pl.LazyFrame, columns: tuple[Column, ...], wanted: Collection[int]) -> Sheet:
    """All its rows are collected only if a column of text has to be looked through."""
    places = range(len(columns))
    query = frame.select(
        (pl.nth(at) if at in wanted else pl.lit(None)).alias(str(at)) for at in places
    )
    whole = cache(lambda: query.collect())
    head = query.head(HEAD).collect() if wanted else pl.DataFrame()
    return replace(Sheet.holding(columns, head, "the table"), batches=lambda: iter([whole()]))
