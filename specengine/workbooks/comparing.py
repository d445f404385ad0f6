"""Proves a workbook's results the same as a method's, or finds a sample and the cell at fault.

The workbook's labels are bound to the method as a table's headers are, so units and bases count.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction

from specengine.audit.diff.acceptance import find_shifts
from specengine.audit.diff.findings import OutputDiff, Shift
from specengine.audit.diff.outputs import compare_output
from specengine.audit.diff.pair import Pair
from specengine.errors import UsageError
from specengine.ir.inputs import Input, Range
from specengine.ir.program import Output, Program
from specengine.ir.rewrites import fed, in_units, with_values
from specengine.ir.rounding import ROUNDINGS
from specengine.ir.tree import Argument, Call, Constant, Expr, Reference, walk
from specengine.ir.types import Value
from specengine.language.decimals import format_number
from specengine.library.search import built_in_terms
from specengine.notes import Note, Placeholder, Remedy
from specengine.proof.samples import Sample
from specengine.proof.time_limit import TimeLimit
from specengine.runtime.exact import ExactEvaluator
from specengine.tables.binding.bind import Binding, bind
from specengine.tables.binding.headers import Header
from specengine.tables.binding.matching import Labels
from specengine.tables.options import BindOptions
from specengine.tables.sheet import Column
from specengine.workbooks.cell_names import cells_called
from specengine.workbooks.importing import Imported
from specengine.workbooks.labels import plain_name
from specengine.workbooks.pieces import SpecItem
from specengine.workbooks.recalculating import held_by


@dataclass(frozen=True)
class ComparedResult:
    name: str
    """The method's."""
    item: SpecItem
    found: OutputDiff
    """The method's value comes first."""
    is_before_rounding: bool
    at_fault: SpecItem | None = None
    strange_numbers: tuple[str, ...] = ()
    """Those that the cell at fault has, and the method has not."""


@dataclass(frozen=True)
class BookComparison:
    book: Imported
    other: Imported | Program
    results: Sequence[ComparedResult]
    binding: Binding
    fed_by: Mapping[str, SpecItem]
    """For each input of the method."""
    held: Mapping[SpecItem, Value]
    """The workbook's inputs that the method lacks, which keep their values."""
    shifts: Sequence[Shift]


def program_of(side: Imported | Program) -> Program:
    return side.program if isinstance(side, Imported) else side


def compare_book(
    book: Imported,
    other: Imported | Program,
    options: BindOptions,
    where: Sequence[str],
    limit: TimeLimit,
) -> BookComparison:
    method = program_of(other)
    mapped = {name: _item(book, text) for name, text in options.columns.items()}
    results = dict(_results_by_label(book, other))
    results |= {name: item for name, item in mapped.items() if name in method.outputs}
    if typed := [item.at for item in results.values() if not item.formula]:
        raise UsageError(f"{typed[0]} has no formula, so it is no result")
    if not results:
        own = ", ".join(f"{item.name} ({item.at})" for item in book.results[-8:])
        theirs = ", ".join([*method.outputs][:8])
        problem = f"{book.layout.book.name} has {own}, and none is labelled as one of {theirs}"
        pairing = Remedy("columns", Placeholder("CELL"), next(iter(method.outputs)))
        raise UsageError(Note.plain("no-result", problem, pairing))
    inputs = [item for item in book.items if item.role == "input"]
    mapped = dict(_inputs_by_name(inputs, other)) | mapped
    columns = {name: str(inputs.index(i) + 1) for name, i in mapped.items() if name not in results}
    labels = Labels(tuple(Column(_header(item)) for item in inputs))
    wanted = replace(method, outputs={name: method.outputs[name] for name in results})
    binding = bind(wanted, labels, replace(options, columns=columns, outputs=None))
    fed_by = {feed.input: inputs[feed.position] for feed in binding.feeds}
    results = {name: item for name, item in results.items() if name in binding.outputs}
    compared = {
        name: item.unrounded if item.unrounded and not _rounds(method, name) else item
        for name, item in results.items()
    }
    reference = _in_units_of(binding.program, results)
    free = (item for item in inputs if item not in fed_by.values() and len(item.cells) == 1)
    held = {i: value for i in free if (value := held_by(book.layout.book, i)) is not None}
    pair = Pair(reference, _aligned(book.program, reference, fed_by, held, compared), where, limit)
    found = []
    for name, item in results.items():
        verdict = compare_output(pair, name)[0]
        fault = _at_fault(book, pair, compared[name], verdict.witness) if verdict.witness else ()
        found.append(ComparedResult(name, item, verdict, compared[name] is not item, *fault))
    moved = [each.name for each in found if each.found.verdict == "different"]
    # A workbook is expected to lack a method's checks, but not those of another workbook.
    effects = ("refused", "accepted") if isinstance(other, Imported) else ("refused",)
    shifts = [each for each in find_shifts(pair, moved) if each.effect in effects and each.witness]
    shifts = [each for each in shifts if each.cause not in moved]
    needed = {
        each.name for each in book.program.needed(Reference(i.name) for i in results.values())
    }
    held = {item: value for item, value in held.items() if item.name in needed}
    return BookComparison(book, other, found, binding, fed_by, held, shifts)


def _item(book: Imported, reference: str) -> SpecItem:
    cell = cells_called(book.layout.book, reference)[0]
    if found := [item for item in book.items if cell in item.cells]:
        return found[0]
    gap = book.left_out.get(book.layout.key(cell))
    raise UsageError(f"{cell} is left out: {gap.reason if gap else 'no imported formula reads it'}")


def _header(item: SpecItem) -> str:
    label = item.label
    text = label.text if label.quantity or item.name == label.name else item.name
    has_unit = text == label.text and label.unit == item.unit
    return f"{text} [{item.unit}]" if item.unit and not has_unit else text


def _inputs_by_name(
    inputs: Sequence[SpecItem], other: Imported | Program
) -> Iterator[tuple[str, SpecItem]]:
    """Only for a method that knows no bases, such as one that was imported."""
    method = program_of(other)
    if not method.terms:
        yield from ((item.name, item) for item in inputs if item.name in method.inputs)


def _results_by_label(book: Imported, other: Imported | Program) -> Iterator[tuple[str, SpecItem]]:
    method, by_name = program_of(other), {item.name: item for item in book.results}
    for name, output in method.outputs.items():
        if name in by_name:
            yield name, by_name[name]
        elif not isinstance(other, Imported):
            labelled = [item for item in book.results if _is_label_of(item, output, method)]
            # Of a value and the same one rounded, the later is the result.
            if len(labelled) == 1 or (labelled and _reads(book, labelled[-1], labelled[:-1])):
                yield name, labelled[-1]


def _reads(book: Imported, last: SpecItem, others: Sequence[SpecItem]) -> bool:
    needed = {each.name for each in book.program.needed([Reference(last.name)])}
    return needed.issuperset(each.name for each in others)


def _is_label_of(item: SpecItem, output: Output, method: Program) -> bool:
    """By the output's name, or by the quantity that its name ends in and its basis."""
    label, terms = item.label, method.terms or built_in_terms()
    if label.quantity and label.basis and label.basis == output.type.basis.name:
        return f"_{output.name}".endswith(f"_{label.quantity}")
    as_input = Input(output.name, output.type, Range(), (), None, output.about)
    with suppress(UsageError):
        is_named = plain_name(label.text) == output.name
        return is_named or Header(label.text, method.units, terms).names(as_input)
    return False


def _rounds(method: Program, name: str) -> bool:
    """Whether the output's own formula does."""
    parts = walk(method.definitions[name].expr)
    return any(isinstance(part, Call) and part.function in (*ROUNDINGS, "round") for part in parts)


def _in_units_of(method: Program, results: Mapping[str, SpecItem]) -> Program:
    """With only these outputs, unrounded, in the units that the workbook's labels state."""
    outputs = {name: replace(method.outputs[name], rounding=None) for name in results}
    stated = {n: i.unit for n, i in results.items() if i.unit and outputs[n].type.unit.text}
    units = {name: method.units.parse(text) for name, text in stated.items()}
    return in_units(replace(method, outputs=outputs), units)


def _aligned(
    book: Program,
    method: Program,
    fed_by: Mapping[str, SpecItem],
    held: Mapping[SpecItem, Value],
    results: Mapping[str, SpecItem],
) -> Program:
    """The workbook's figures, under the method's names, units and ranges."""
    book = with_values(book, {item.name: value for item, value in held.items()})
    names = {name: f"{name}_in_workbook" if name in method.inputs else name for name in book.inputs}
    names |= {item.name: name for name, item in fed_by.items()}
    inputs = {}
    for own, item in book.inputs.items():
        theirs = method.inputs.get(names[own])
        is_alike = theirs and theirs.type.kind == "number" and theirs.type.is_same_kind(item.type)
        inputs[names[own]] = replace(
            theirs if theirs and is_alike else item, name=names[own], aliases=(), default=None
        )
    outputs = {}
    for name, result in results.items():
        own_type, kind = book.outputs[result.name].type, method.outputs[name].type
        kind = kind if kind.kind == "number" and kind.is_same_kind(own_type) else own_type
        outputs[name] = replace(book.outputs[result.name], name=name, type=kind)
    renamed = replace(book, inputs=inputs, outputs=outputs)
    return fed(renamed, {own: Argument(name) for own, name in names.items()})


def _at_fault(
    book: Imported, pair: Pair, result: SpecItem, sample: Sample
) -> tuple[SpecItem, tuple[str, ...]]:
    """Of the cells whose value the method has nowhere, the first with a number that it lacks."""
    method, own = pair.old.program, pair.new.program
    theirs = list(_values(method, sample).values())
    numbers = _numbers(each.expr for each in method.definitions.values())
    ours, items = _values(own, sample), {item.name: item for item in book.items}
    suspects = [
        (items[each.name], each.expr)
        for each in own.needed([Reference(result.name)])
        if each.name in items and ours[each.name] not in theirs
    ]
    for item, expr in suspects:
        strange = sorted(each for each in _numbers([expr]) - numbers if not _is_plain(each))
        if strange:
            return book.cell_of(item), tuple(map(format_number, strange))
    paired = (item for item, _ in suspects if item.name in method.definitions and item.formula)
    return book.cell_of(next(paired, result)), ()


def _values(program: Program, sample: Sample) -> Mapping[str, object]:
    everything = [Reference(name) for name in program.definitions]
    return ExactEvaluator(program, also=everything).evaluation(sample).values


def _numbers(exprs: Iterable[Expr]) -> set[Fraction]:
    values = (part.value for expr in exprs for part in walk(expr) if isinstance(part, Constant))
    return {abs(value) for value in values if isinstance(value, Fraction)}


def _is_plain(number: Fraction) -> bool:
    """Such as 2 and 100, which say nothing of the method."""
    return number in range(5) or format_number(number).strip("0.") == "1"
