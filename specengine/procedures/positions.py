"""A result may be a place in a series, such as that of an outlier. This names the row there."""

import re
from collections.abc import Iterator, Mapping
from fractions import Fraction

from specengine.ir.program import Program
from specengine.ir.tree import ZERO, Call, Cases, Expr, Reference, Refusal
from specengine.notes import Note, Notes
from specengine.procedures.step_sheet import StepSheet
from specengine.tables.binding.bind import Binding
from specengine.tables.computing.rows import ComputedRows

_PICKING = ("where", "first", "last", "least", "greatest")
"""Each gives points of its first operand, unchanged."""


def rows_pointed_at(
    table: StepSheet, batch: ComputedRows, binding: Binding
) -> Iterator[tuple[int, Note]]:
    """A sample and a note, for each place that its notes speak of. `table` has a row a point."""
    if not (batch.samples.groups and table.key):
        return
    series, names = _series_of_results(table, binding), table.column(table.key).texts
    samples = zip(batch.samples.groups.rows, batch.outcomes, batch.notes, strict=True)
    for sample, (rows, outcome, notes) in enumerate(samples):
        own = [names[row] for row in rows]
        for result, source in series.items():
            place, points = outcome.values.get(result), (outcome.sample or {}).get(source)
            is_lined_up = isinstance(points, tuple) and len(points) == len(rows)
            if is_lined_up and isinstance(place, Fraction) and place and _speak_of(notes, result):
                name = own[int(place) - 1]
                which = f", which is {table.key} {name}" if name and own.count(name) == 1 else ""
                yield sample, Note.plain("advice", f"{result} is {place}{which}", subject=result)


def _speak_of(notes: Notes, name: str) -> bool:
    return any(re.search(rf"\b{re.escape(name)}\b", str(note)) for note in notes)


def _series_of_results(table: StepSheet, binding: Binding) -> Mapping[str, str]:
    """For each result that is a place, the input in which it is one, if that runs down a column."""
    program = binding.program
    columns = {feed.input: table.columns[feed.position] for feed in binding.series_feeds}
    found = {name: _counted_in(program.outputs[name].expr, program) for name in binding.outputs}
    return {
        name: source
        for name, source in found.items()
        if source in columns and not any(text.startswith("[") for text in columns[source].texts)
    }


def _counted_in(expr: Expr, program: Program) -> str:
    """The input of which it can only be a `position`, or 0 for none. Otherwise empty."""
    match expr:
        case Call("position", (Reference(name),)) if name in program.inputs:
            return name
        case Call(function, (points, *_)) if function in _PICKING:
            return _counted_in(points, program)
        case Reference(name) if name not in program.inputs:
            return _counted_in(program.definitions[name].expr, program)
        case Cases(branches, otherwise):
            values = (*(value for _, value in branches), otherwise)
            places = (each for each in values if each != ZERO and not isinstance(each, Refusal))
            sources = {_counted_in(each, program) for each in places}
            return sources.pop() if len(sources) == 1 else ""
    return ""
