"""Results for a batch of rows. Files, frames and a procedure's steps all come through here."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import polars as pl

from specengine.ir.restating import is_by_row
from specengine.ir.uncertain import subjects, u
from specengine.notes import Note, Notes, Wording, status_of
from specengine.runtime.exact import Outcome
from specengine.runtime.fast.columns import evaluator_for
from specengine.runtime.fast.row_notes import RowNotes
from specengine.tables.binding.bind import Annotations, Binding
from specengine.tables.binding.cell_rules import cell_rules
from specengine.tables.cells.reading import Reading, qualified, read_cells
from specengine.tables.computing.earlier_runs import carried_notes
from specengine.tables.computing.groups import Groups, spans_rows
from specengine.tables.computing.moments import Moments
from specengine.tables.computing.uncertainties import Uncertainties

_SERIES_STEP = 200
Progress = Callable[[float], None]


@dataclass(frozen=True)
class ReadSamples:
    """What was read for each input, and what the table itself says of each sample."""

    readings: Mapping[str, Reading]
    notes: RowNotes
    groups: Groups | None = None
    """None when each row is a sample."""

    @property
    def given(self) -> list[dict[str, object]]:
        columns = {name: reading.given for name, reading in self.readings.items()}
        return [{n: each[at] for n, each in columns.items()} for at in range(self.notes.height)]


@dataclass(frozen=True)
class ComputedRows:
    samples: ReadSamples
    values: pl.DataFrame
    """The outputs, and then their uncertainties."""
    notes: RowNotes
    outcomes: Sequence[Outcome] = ()
    """If it was computed exactly."""

    def results(
        self, wording: Wording, by_row: bool = False, categorical: bool = False
    ) -> pl.DataFrame:
        """With `status` and `notes`. `by_row` puts a sample's results on each of its rows."""
        results, groups = self.notes.beside(self.values, wording, categorical), self.samples.groups
        return groups.spread(results) if groups and by_row else results


class RowEvaluator:
    """Holds no state, so batches may come in any order and from any thread."""

    def __init__(self, binding: Binding) -> None:
        self._binding = binding
        self._moments = Moments(binding)
        self._evaluator = evaluator_for(binding.program, binding.outputs)
        self._uncertainties = binding.propagation and Uncertainties(
            binding.propagation, binding.program.select(binding.outputs)
        )
        self.names = [*binding.outputs, *(self._uncertainties.names if self._uncertainties else ())]
        self._rules = {feed.input: cell_rules(binding, feed) for feed in binding.feeds}
        columns = {feed.input: feed.position for feed in binding.feeds}
        uncertain = subjects([*columns, *binding.fixed])
        self._in_cells = [
            name
            for name in subjects(columns)
            if binding.annotations and columns[u(name)] == columns.get(name)
        ]
        self._is_only_in_cells = len(self._in_cells) == len(uncertain)

    def __call__(
        self, rows: pl.DataFrame, on_progress: Progress = lambda share: None
    ) -> ComputedRows:
        """`rows` are all of the table's, if it feeds a series."""
        samples = self.read(rows)
        frame, fixed = _as_frame(samples)
        if not self._binding.series_feeds:
            return self._completed(samples, *self._evaluator.evaluate(frame, fixed))
        # Series are computed exactly, and so slowly enough to want a sign of life.
        values, notes = [], list[Notes]()
        for start in range(0, max(frame.height, 1), _SERIES_STEP):
            part, said = self._evaluator.evaluate(frame.slice(start, _SERIES_STEP), fixed)
            values.append(part)
            notes += said
            on_progress(len(notes) / max(frame.height, 1))
        return self._completed(samples, pl.concat(values), RowNotes.of(notes))

    def exactly(self, samples: ReadSamples) -> ComputedRows:
        """Slower, and with the exact value of each result."""
        outcomes = [*map(self._evaluator.exact, samples.given)]
        return self._completed(samples, *self._evaluator.tabulated(outcomes), outcomes)

    def read(self, rows: pl.DataFrame) -> ReadSamples:
        binding, height = self._binding, rows.height
        cells = {at: rows.to_series(at) for at in binding.positions}
        annotations, readings, notes = binding.annotations or Annotations(), {}, RowNotes(height)
        for feed in binding.feeds:
            if feed.input in map(u, self._in_cells):
                continue
            column, rules = cells[feed.position], self._rules[feed.input]
            if (at := annotations.qualifiers.get(feed.input)) is not None:
                column, marks = qualified(column, cells[at], rules)
                notes += marks
            expected = binding.program.inputs[feed.input].type
            readings[feed.input] = read_cells(column, expected, feed.number_format, rules)
        notes += carried_notes(annotations.earlier_runs, cells, height)
        for name in self._in_cells:
            spreads, zeros = readings[name].spreads, pl.zeros(height, eager=True)
            readings[u(name)] = Reading.of(zeros if spreads is None else spreads.fill_null(0))
        for name, text in binding.repeated.items():
            readings[name] = Reading.of(pl.repeat(text, height, eager=True))
        readings |= self._moments.typed(height)
        if not (height and spans_rows(binding, cells)):
            return ReadSamples(readings, notes)
        groups = Groups(binding, cells, height)
        gathered = groups.gather(readings)
        gathered |= self._moments.counted(readings, gathered, groups)
        return ReadSamples(gathered, groups.unnamed + groups.notes(notes), groups)

    def _completed(
        self,
        samples: ReadSamples,
        values: pl.DataFrame,
        notes: RowNotes,
        outcomes: Sequence[Outcome] = (),
    ) -> ComputedRows:
        """Adds the uncertainties, and what the table says, to what the method says."""
        readings = samples.readings
        if self._uncertainties:
            values, doubts = self._uncertainties.added_to(values, *_as_frame(samples))
            notes += doubts
            if self._is_only_in_cells:
                # A row of bare numbers has an unknown uncertainty, and not one of 0.
                is_stated = pl.any_horizontal(readings[u(n)].values > 0 for n in self._in_cells)
                shown = pl.when(is_stated).then(pl.col(self._uncertainties.names))
                values = values.with_columns(shown)
        for feed in (feed for feed in self._binding.feeds if feed.likelier_unit):
            units = {"likelier": feed.likelier_unit, "unit": feed.unit.text}
            doubt = Note(
                "unit-in-doubt", "{subject} may be in {likelier}, not {unit}", feed.input, units
            )
            applies = readings[feed.input].values.is_not_null() & ~notes.have("refused")
            notes += RowNotes.where(applies, doubt)
        for feed in self._binding.feeds:
            for doubt in feed.doubts:
                applies = readings[feed.input].values.is_not_null() & ~notes.have("refused")
                notes += RowNotes.where(applies, doubt)
        said = sum((each.notes for each in readings.values()), RowNotes(values.height))
        if said := said + samples.notes:
            values = values.select(pl.when(~said.have("refused")).then(pl.all()))
            notes = notes.combined(said, _overruled)
        return ComputedRows(samples, values, notes, outcomes)


def shared_bases(batch: ComputedRows, binding: Binding) -> pl.Series:
    """The basis of each sample's shared results, where the rows state their own."""
    names = filter(is_by_row, binding.program.inputs)
    kinds = zip(*(map(str, batch.samples.readings[name].given) for name in names), strict=True)
    return pl.Series(map(binding.restatement.shared_in.get, kinds), dtype=pl.String)


def _as_frame(samples: ReadSamples) -> tuple[pl.DataFrame, tuple[tuple[str, str | bool], ...]]:
    """A column for each input, and the choices that fill their whole column."""
    readings, height = samples.readings, samples.notes.height
    values = {name: reading.values for name, reading in readings.items()}
    fixed = tuple((name, each.only) for name, each in readings.items() if each.only is not None)
    return pl.DataFrame(values) if values else pl.DataFrame(height=height), fixed


def _overruled(by_method: Notes, by_table: Notes) -> Notes:
    """The method saw a cell that cannot be read as a blank, so what it says does not count."""
    if status_of(by_table) == "refused":
        return tuple(sorted(by_table, key=lambda note: note.status != "refused"))
    return by_method + by_table
