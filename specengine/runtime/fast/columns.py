"""Whole columns at once, in Polars.

One lean pass computes every row and picks out the unusual ones. A careful pass sorts those into
groups that must share a verdict, and the exact evaluator is asked once for each group. So status
and notes are the reference's own, and only a row that floats cannot settle costs any Python.
"""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

import polars as pl

from specengine.ir.program import Program
from specengine.ir.types import Type
from specengine.runtime.arguments import spellings
from specengine.runtime.exact import Outcome, as_object
from specengine.runtime.fast.lowering import Choices, Specialization
from specengine.runtime.fast.passes import FLAG, Passes, dtype_of
from specengine.runtime.fast.row_notes import RowNotes
from specengine.runtime.traced import TracingEvaluator

# No input or output can have these names.
_ROW, _ALONE = "#row", "#alone"
_FEW_ROWS = 20


class ColumnEvaluator:
    def __init__(self, program: Program, outputs: Iterable[str] | None = None) -> None:
        self._program, self._outputs = program, program.select(outputs)
        self._names = [output.name for output in self._outputs]
        self.exact = TracingEvaluator(program, self._names)
        self._passes = Passes(program, self._outputs)
        self._schema = pl.Schema({output.name: dtype_of(output.type) for output in self._outputs})

    def evaluate(self, frame: pl.DataFrame, fixed: Choices = ()) -> tuple[pl.DataFrame, RowNotes]:
        """The outputs and the notes, for a frame whose columns are named after inputs.

        `fixed` are choices that are known to fill their whole column.
        """
        if not frame.height:
            return self.tabulated([])
        columns = [frame[name] for name in self._program.inputs if name in frame.columns]
        given = tuple(column.name for column in columns if column.count())
        certain = tuple(column.name for column in columns if not column.has_nulls())
        frame = frame.select(given) if given else pl.select(pl.repeat(0, frame.height).alias("#"))
        known = Specialization(given, certain, fixed)
        if not self._passes.lean(known):
            known = Specialization(given, certain)
        if not (lean := self._passes.lean(known)):
            return self._by_exact(frame.select(given), frame.height)
        results = lean(frame)
        if not (is_unusual := results.drop_in_place(FLAG).rechunk()).any():
            return results, RowNotes(frame.height)
        return _patched(results, is_unusual, *self._unusual(frame.filter(is_unusual), known))

    def tabulated(self, outcomes: Iterable[Outcome]) -> tuple[pl.DataFrame, RowNotes]:
        rows, notes = [], []
        for outcome in outcomes:
            values = map(outcome.values.get, self._names)
            rows.append([None if value is None else as_object(value, False) for value in values])
            notes.append(outcome.notes)
        return pl.DataFrame(rows, schema=self._schema, orient="row"), RowNotes.of(notes)

    def _unusual(self, frame: pl.DataFrame, known: Specialization) -> tuple[pl.DataFrame, RowNotes]:
        choices = [item for item in self._passes.varying(known) if item.type.choices]
        frame = frame.with_columns(_respelled(frame[item.name], item.type) for item in choices)
        known = replace(known, certain=tuple(n for n in known.certain if not frame[n].has_nulls()))
        found = self._carefully(frame, known)
        if found is None:
            return self._by_exact(frame.select(known.available), frame.height)
        leaders, own = _grouped(found.drop(self._names))
        exact, notes = self._by_exact(frame[leaders].select(known.available), len(leaders))
        # A row keeps its own floats, unless they are unsettled or its group is refused.
        from_exact = found[FLAG] | notes.have("refused").gather(own)
        values = (exact[n].gather(own).zip_with(from_exact, found[n]) for n in self._names)
        return pl.DataFrame(list(values)), notes[own]

    def _carefully(self, frame: pl.DataFrame, known: Specialization) -> pl.DataFrame | None:
        """The careful pass. If it leaves many rows unsettled, they get one with closer bounds."""
        if not (careful := self._passes.careful(known)):
            return None
        found = careful(frame)
        unsettled = found[FLAG]
        if unsettled.sum() <= _FEW_ROWS:
            return found
        if not (closer := self._passes.careful(replace(known, small=True))):
            return found
        # The two passes have other traits, so a further one keeps their rows apart.
        again = closer(frame.filter(unsettled)).with_columns(pl.lit(True).alias("#again"))
        both = pl.concat([found.filter(~unsettled), again], how="diagonal")
        former_rows = pl.concat([(~unsettled).arg_true(), unsettled.arg_true()])
        return both[former_rows.arg_sort()]

    def _by_exact(self, frame: pl.DataFrame, height: int) -> tuple[pl.DataFrame, RowNotes]:
        samples = frame.iter_rows(named=True) if frame.width else [{}] * height
        return self.tabulated(map(self.exact, samples))


@lru_cache(64)
def evaluator_for(program: Program, outputs: tuple[str, ...]) -> ColumnEvaluator:
    """Kept, so that a stream of like tables has its passes made once."""
    return ColumnEvaluator(program, outputs)


def _grouped(traits: pl.DataFrame) -> tuple[pl.Series, pl.Series]:
    """The first row of each group that has the same traits, and the number of each row's group."""
    numbered = traits.with_row_index(_ROW)
    # An unsettled row is a group of its own.
    numbered = numbered.with_columns(pl.when(FLAG).then(_ROW).alias(_ALONE))
    leader = numbered.select(pl.col(_ROW).min().over(*traits.columns, _ALONE)).to_series()
    leaders = (leader == numbered[_ROW]).arg_true()
    return leaders, leaders.search_sorted(leader)


def _respelled(column: pl.Series, kind: Type) -> pl.Series:
    known = {"": None, **spellings(kind)}
    written = column.drop_nulls().unique().to_list()
    return column.replace({text: known.get(text.strip().casefold(), text) for text in written})


def _patched(
    results: pl.DataFrame, is_unusual: pl.Series, values: pl.DataFrame, notes: RowNotes
) -> tuple[pl.DataFrame, RowNotes]:
    """`results` with the `values` and the `notes` of the unusual rows."""
    rows = is_unusual.arg_true()
    found = results.filter(is_unusual)
    patched = (_with_cells(results[c.name], rows, found[c.name], c) for c in values)
    results = results.with_columns(patched)
    return results, notes.placed(rows, results.height)


def _with_cells(
    column: pl.Series, rows: pl.Series, found: pl.Series, cells: pl.Series
) -> pl.Series:
    """What is `found` there is mostly right, or only to be blanked, which copies no column."""
    differs = cells.ne_missing(found)
    if cells.dtype == pl.Float64:  # -0.0 equals 0.0
        differs |= ((cells == 0) & (1 / cells != 1 / found)).fill_null(False)
    if (differs & cells.is_not_null()).any():
        return column.scatter(rows, cells)
    if not differs.any():
        return column
    is_kept = pl.repeat(True, len(column), eager=True).scatter(rows.filter(differs), False)
    return column.zip_with(is_kept, pl.Series([None], dtype=column.dtype))
