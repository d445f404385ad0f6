"""Uncertainties carried through a step: those that its columns bring, and those that it states."""

import re
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

import polars as pl

from specengine.analysis.correlations import INDEPENDENT
from specengine.analysis.sources import (
    EXACT,
    Errors,
    Trace,
    correlated,
    mean_of,
    one_of,
    size_of,
    weighted,
)
from specengine.analysis.uncertainty import exact_inputs
from specengine.errors import UsageError
from specengine.ir.uncertain import subjects, u
from specengine.notes import Note, Notes
from specengine.procedures.procedure import Step
from specengine.procedures.replicates import determinations, whole_replicates
from specengine.procedures.step_sheet import HeldColumn, Replicates, StepSheet, result_title
from specengine.runtime.exact import Evaluation, ExactEvaluator, Outcome
from specengine.runtime.fast.row_notes import RowNotes
from specengine.tables.binding.bind import Binding, Feed
from specengine.tables.cells.numerals import Mark, annotated_parts, read_numbers
from specengine.tables.computing.rows import ComputedRows
from specengine.tables.sheet import Column, Stated

Points = Mapping[str, Sequence[Errors]]
"""For each uncertain input of one sample, its errors, or those of each point of its series."""
_EXPANDED = re.compile(r"U\((\w+)\)")
_UNKNOWN = "no-uncertainty"


def traced(column: HeldColumn, home: Hashable) -> HeldColumn:
    """A file's column, with what its cells say after a ±. One with a unit waits for a method."""
    cells, trace = column.cells, Trace.at(home, len(column.cells))
    if cells.dtype.is_numeric() or not column.has_plus_minus:
        return replace(column, trace=trace)
    parts = annotated_parts(pl.Series(column.texts))
    mark: Mark = column.column.mark or "plain"
    has_unit = parts["unit"].is_not_null() | parts["spread_unit"].is_not_null()
    spreads = read_numbers(parts["spread"], mark, None).set(has_unit, None)
    if parts["spread"].count():
        trace = trace.having(_scaled(_makeup(trace, len(cells)), spreads.to_list()))
    return replace(column, trace=trace)


def _makeup(trace: Trace, height: int) -> Sequence[Errors]:
    return trace.makeup() if trace.makeup else [None] * height


def _scaled(makeup: Sequence[Errors], spreads: Sequence[float | None]) -> list[Errors]:
    return [weighted([pair]) for pair in zip(spreads, makeup, strict=True)]


def spread_column(subject: HeldColumn) -> HeldColumn:
    """The column `u(x)`."""
    known = subject.column
    name = u(known.name or known.header.partition("[")[0].strip())
    unit = known.unit.value if known.unit else subject.trace.stated_in
    title = result_title(name, unit.step.text if unit else "", subject.basis_title)
    stated = Stated(unit.step, "method") if unit else None
    column = Column(title, "result", None, known.origin, name, stated, known.basis)
    replicates = subject.replicates
    if replicates:
        each = replace(subject, cells=replicates.cells, trace=replicates.trace).uncertainties
        replicates = Replicates(pl.Series(each, dtype=pl.Float64), replicates.of_row, False)
    cells = pl.Series(subject.uncertainties, dtype=pl.Float64)
    held = HeldColumn(column, cells, title, subject.description, subject.basis_title, replicates)
    return replace(held, spread_of=subject.trace.home)


def expanded_column(table: StepSheet, text: str, coverage: float) -> HeldColumn | None:
    """If the text is `U(x)`. Headers are matched in any case, so it could pass for `u(x)`."""
    if not (match := _EXPANDED.fullmatch(text)) or any(e.title == text for e in table.visible):
        return None
    spreads = spread_column(table.column(match[1]))
    title = f"U{spreads.title[1:]}"
    held = spreads.changed(name=text, header=title)
    return replace(held, cells=held.cells * coverage, title=title, replicates=None, spread_of=None)


def with_expanded(table: StepSheet, texts: Iterable[str], coverage: float) -> StepSheet:
    added = list(
        filter(None, (expanded_column(table, text, coverage) for text in dict.fromkeys(texts)))
    )
    names = {each.column.name for each in added}
    kept = (each for each in table.columns if each.column.name not in names)
    return replace(table, columns=[*kept, *added])


def with_spreads(table: StepSheet, new: Collection[Hashable] = ()) -> StepSheet:
    """Each `u(x)` is made anew from its `x`, or goes with it. The `new` results get one."""
    columns, latest = [], dict[tuple[Hashable, str], HeldColumn]()
    for each in table.columns:
        if each.spread_of is None:
            columns.append(each)
            latest[each.trace.home, u(each.column.name)] = each
        elif subject := latest.get((each.spread_of, each.column.name)):
            columns.append(spread_column(subject).changed(is_hidden=each.column.is_hidden))
    columns += [spread_column(each) for each in table.columns if each.trace.home in new]
    return replace(table, columns=columns)


def is_uncertain(table: StepSheet, binding: Binding) -> bool:
    traces = (table.columns[feed.position].trace for feed in binding.feeds)
    return bool(binding.propagation) or any(each.errors or each.points for each in traces)


class Carrying:
    """The errors of one step's inputs and results.

    `batch` has the samples, and `singly` their replicates, which are the same if none is judged.
    """

    def __init__(
        self,
        step: Step,
        table: StepSheet,
        binding: Binding,
        batch: ComputedRows,
        singly: ComputedRows,
    ) -> None:
        self._step, self._binding, self._batch, self._singly = step, binding, batch, singly
        self._table, self._is_judged = table, singly is not batch
        self._parts, self._spans = determinations(table)
        self._feeds = {feed.input: feed for feed in binding.feeds}
        propagation = binding.propagation
        named = propagation.inputs if propagation else ()
        self._fixed = [name for name in named if name not in self._feeds]
        self._stated = [name for name in named if name in self._feeds and self._is_new(name)]
        self._inputs = {name: self._as_carried(feed) for name, feed in self._feeds.items()}
        for name in self._stated:
            self._inputs[name] = self._as_stated(name)
        self._inputs = {
            name: (whole, part)
            for name, (whole, part) in self._inputs.items()
            if (whole.trace.errors or whole.trace.points) and not subjects([name])
        }
        self._mark_bare_rows()

    def _column(self, name: str) -> HeldColumn:
        return self._table.columns[self._feeds[name].position]

    def _is_explicit(self, name: str) -> bool:
        return u(name) in self._step.options.columns or u(name) in self._step.options.values

    def _is_in_cells(self, name: str) -> bool:
        return u(name) in self._feeds and self._column(u(name)) is self._column(name)

    def _is_new(self, name: str) -> bool:
        """Its own `u(x)`, or a ± that a step has read before, only repeats what it carries."""
        column = self._column(name)
        if not self._is_explicit(name):
            return column.trace.stated_in != self._feeds[name].unit
        if u(name) not in self._feeds:
            return True
        spreads = self._column(u(name))
        is_own = spreads.spread_of is not None and spreads.spread_of == column.trace.home
        return not (is_own and spreads.values == column.uncertainties)

    @cached_property
    def _sources(self) -> dict[str, Sequence[Errors]]:
        """For each input that is stated, its errors in each replicate if its uncertainty were 1."""
        binding, height = self._binding, self._parts.height
        found: dict[str, Sequence[Errors]] = {}
        for name in self._fixed:
            # A value that is set is one source for the step, and a constant one for all its uses.
            owner = self._step.name if name in binding.fixed else binding.program.label
            found[name] = [{(owner, name): 1.0}] * height
        for name in self._stated:
            found[name] = _makeup(self._parts.columns[self._feeds[name].position].trace, height)
        correlations = binding.propagation.correlations if binding.propagation else INDEPENDENT
        names = list(dict.fromkeys(name for pair in correlations.pairs for name in pair))
        for name in names:
            replicates = self._column(name).replicates if name in self._stated else None
            if name not in found or (replicates and not replicates.are_averaged):
                raise UsageError(f"{name} comes from an earlier step, so it takes no correlation")
        names.sort(key=lambda name: name not in self._fixed)
        return found | correlated({name: found[name] for name in names}, correlations)

    def _as_carried(self, feed: Feed) -> tuple[HeldColumn, HeldColumn]:
        """The input's column, and that of its replicates."""
        whole, part = self._table.columns[feed.position], self._parts.columns[feed.position]
        # Cells that spell their own units give other numbers to a method that reads in another.
        is_moved = whole.trace.stated_in not in (None, feed.unit)
        if is_moved and any(isinstance(value, str) for value in whole.values):
            whole, part = (_having(each, [None] * len(each.cells)) for each in (whole, part))
        return whole, part

    def _as_stated(self, name: str) -> tuple[HeldColumn, HeldColumn]:
        """What is stated is the uncertainty of each determination, and not of their mean."""
        feed, spans = self._feeds[name], self._spans
        whole, part = self._column(name), self._parts.columns[feed.position]
        by_row = self._spreads(feed, self._batch.outcomes)
        if groups := self._batch.samples.groups:
            placed = {row: by_row[at] for at, rows in enumerate(groups.rows) for row in rows}
            by_row = [placed[row] for row in range(len(spans))]
        if self._is_judged:
            spreads = self._spreads(feed, self._singly.outcomes)
        else:
            # A series is made of means, and a mean of unequal uncertainties is not the mean's.
            own = self._feeds.get(u(name))
            texts = self._parts.columns[own.position].texts if own else None
            spreads = [
                None if texts and len({texts[at] for at in span}) > 1 else spread
                for spread, span in zip(by_row, spans, strict=True)
                for _ in span
            ]
        singles = _scaled(self._sources[name], spreads)
        if whole.replicates and not whole.replicates.are_averaged:
            errors = _scaled(_makeup(whole.trace, len(spans)), by_row)
        else:
            errors = [mean_of([singles[at] for at in span if part.texts[at]]) for span in spans]
        return (
            replace(whole, trace=whole.trace.having(errors, feed.unit)),
            replace(part, trace=part.trace.having(singles, feed.unit)),
        )

    def _spreads(self, feed: Feed, outcomes: Sequence[Outcome]) -> list[float | None]:
        """In the unit of the input's column."""
        item = self._binding.program.definitions[u(feed.input)]
        factor = item.type.conversion_to(feed.unit.step).factor
        found = (Evaluation(each.sample or {}).of(item.expr) for each in outcomes)
        return [float(each * factor) if isinstance(each, Fraction) else None for each in found]

    def _mark_bare_rows(self) -> None:
        """Among rows with a ±, one with nothing uncertain has an unknown uncertainty, and not 0."""
        names = [name for name in self._stated if self._is_in_cells(name)]
        if not names or self._fixed or len(names) < len(self._stated):
            return
        parts = [part for _, part in self._inputs.values()]
        if any(part.trace.points for part in parts):
            return
        rows = zip(*(part.errors for part in parts), strict=True)
        is_bare = [all(each == EXACT for each in row) for row in rows]
        for name in names:
            whole, part = self._inputs[name]
            unknown = [bare and bool(text) for bare, text in zip(is_bare, part.texts, strict=True)]
            singles = [None if no else each for no, each in zip(unknown, part.errors, strict=True)]
            errors = [
                None if any(unknown[at] for at in span) else each
                for span, each in zip(self._spans, whole.errors, strict=True)
            ]
            self._inputs[name] = _having(whole, errors), _having(part, singles)

    def on_inputs(self, table: StepSheet) -> StepSheet:
        """What the step states of a column holds for the later steps."""
        columns = list(table.columns)
        for name in self._stated:
            (whole, part), at = self._inputs[name], self._feeds[name].position
            if old := whole.replicates:
                new = Replicates(part.cells, self._spans, old.are_averaged, part.trace)
                whole = replace(whole, replicates=new)
            columns[at] = whole
        return replace(table, columns=columns)

    def on_results(self, results: Sequence[HeldColumn]) -> list[HeldColumn]:
        found = []
        for each in results:
            if each.column.name in self._of_samples:
                each = _having(each, self._of_samples[each.column.name])
                if old := each.replicates:
                    trace = old.trace.having(self._of_replicates[each.column.name])
                    each = replace(each, replicates=replace(old, trace=trace))
            found.append(each)
        return found

    @cached_property
    def _of_samples(self) -> dict[str, list[Errors]]:
        points = self._of_means() if self._is_judged else self._of_rows()
        return self._chained(self._batch.outcomes, list(points))

    @cached_property
    def _of_replicates(self) -> dict[str, list[Errors]]:
        parts = {name: part.errors for name, (_, part) in self._inputs.items()}
        rows = range(self._parts.height)
        points = [{name: [each[at]] for name, each in parts.items()} for at in rows]
        return self._chained(self._singly.outcomes, points)

    def _of_rows(self) -> Iterator[Points]:
        groups, inputs = self._batch.samples.groups, self._binding.program.inputs
        for rows in groups.rows if groups else ([row] for row in range(self._table.height)):
            points = {}
            for name, (column, _) in self._inputs.items():
                own = [column.errors[row] for row in rows if column.texts[row]]
                if column.trace.points:
                    own = list(column.trace.points())
                points[name] = own if inputs[name].type.series else [one_of(own)]
            yield points

    def _of_means(self) -> Iterator[Points]:
        """The same replicates as `mean_samples` takes."""
        program, given = self._binding.program, self._singly.samples.given
        needed = program.inputs_of(each.expr for each in program.select(self._binding.outputs))
        for row, span in enumerate(self._spans):
            used = [span[at] for at in whole_replicates([given[at] for at in span], needed)]
            points = {}
            for name, (whole, part) in self._inputs.items():
                is_computed = whole.replicates and not whole.replicates.are_averaged
                if is_computed and len(used) == len(span):
                    points[name] = [whole.errors[row]]
                else:
                    points[name] = [mean_of([part.errors[at] for at in used])]
            yield points

    def _chained(
        self, outcomes: Sequence[Outcome], inputs: Sequence[Points]
    ) -> dict[str, list[Errors]]:
        from specengine.analysis.chaining import Sensitivities

        program = self._binding.program
        outputs = [e for e in program.select(self._binding.outputs) if e.type.kind == "number"]
        slopes = {name: Sensitivities(program, outputs, name) for name in self._inputs}
        found: dict[str, list[Errors]] = {each.name: [] for each in outputs}
        for outcome, points in zip(outcomes, inputs, strict=True):
            parts = []
            if outcome.values and (sample := outcome.sample) is not None:
                parts = [each.passed_on(sample, points[name]) for name, each in slopes.items()]
                parts += self._from_fixed(outcome)
            for name, column in found.items():
                column.append(weighted((1, each.get(name, EXACT)) for each in parts))
        return found

    @cached_property
    def _contributions(self) -> ExactEvaluator:
        assert self._binding.propagation
        program = self._binding.propagation.contributions
        return ExactEvaluator(program, [k for k in program.outputs if k.split()[1] in self._fixed])

    def _from_fixed(self, outcome: Outcome) -> Iterator[dict[str, Errors]]:
        from specengine.analysis.chaining import as_slope

        if not self._fixed:
            return
        program, products = self._binding.program, self._contributions.program.outputs
        evaluation = self._contributions.evaluation(outcome.sample or {})
        for name in self._fixed:
            found: dict[str, Errors] = {}
            for output in program.select(outcome.values):
                if product := products.get(f"{output.name} {name}"):
                    size = as_slope(evaluation.of(product.expr))
                    found[output.name] = weighted([(size, self._sources[name][0])])
                elif output.type.series or output.type.is_date:
                    found[output.name] = None
            yield found

    @property
    def spread_names(self) -> list[str]:
        """The results that get a column `u(x)`."""
        kinds = {name: self._binding.program.outputs[name].type for name in self._of_samples}
        return [name for name, kind in kinds.items() if not (kind.series or kind.is_date)]

    def noted(self, results: Sequence[HeldColumn]) -> ComputedRows:
        """The samples, with a note for each result whose uncertainty cannot be known."""
        cells = {each.column.name: each.values for each in results}
        sentence = "no uncertainty for {subject}: one is blank, or there is no derivative"
        names, notes = self.spread_names, list[Notes]()
        for row, said in enumerate(self._batch.notes):
            own = [
                note
                for note in said
                if note.code != _UNKNOWN
                if not (note.code == "unused-uncertainty" and note.subject in self._inputs)
            ]
            for name in names:
                errors = self._of_samples[name][row]
                if cells[name][row] is not None and errors != EXACT and size_of(errors) is None:
                    own.append(Note(_UNKNOWN, sentence, name, status="incomplete"))
            notes.append(tuple(own))
        return replace(self._batch, notes=RowNotes.of(notes))

    def report(self) -> Iterator[str]:
        binding = self._binding
        yield "uncertainties are standard ones, to first order; a shared source is counted once"
        if binding.propagation and binding.propagation.correlations.pairs:
            yield f"the stated uncertainties have {binding.propagation.correlations}"
        if carried := [name for name in self._inputs if name not in self._stated]:
            yield f"uncertainty carried with: {', '.join(carried)}"
        for name in filter(self._is_explicit, self._stated):
            if self._column(name).trace.errors and not self._is_in_cells(name):
                yield f"{name}: the uncertainty stated here replaces the one that it carried"
        uncertain, exact = [*self._inputs, *self._fixed], list(binding.exact)
        if not binding.propagation:
            exact = exact_inputs(binding.program, binding.outputs, self._feeds, uncertain)
            known = binding.program.definitions
            exact += [n for n in binding.fixed if n in known and known[n].type.kind == "number"]
        if exact := [name for name in exact if name not in uncertain and not subjects([name])]:
            yield f"taken as exact: {', '.join(exact)}"


def _having(column: HeldColumn, errors: Sequence[Errors]) -> HeldColumn:
    return replace(column, trace=column.trace.having(errors, column.trace.stated_in))
