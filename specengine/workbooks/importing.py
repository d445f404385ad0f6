"""A workbook's formulas as a spec, leaving out those that no spec can say."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from specengine.errors import SpecError, UsageError
from specengine.ir.program import Program
from specengine.language.spec import MAX_BYTES
from specengine.workbooks.book import Address, Book, Untranslatable
from specengine.workbooks.cell_names import cells_with_roles, read_by
from specengine.workbooks.findings import findings_in
from specengine.workbooks.formula_reader import LeftOut
from specengine.workbooks.import_report import (
    ImportReport,
    by_reason,
)
from specengine.workbooks.layout import BookLayout
from specengine.workbooks.pieces import Piece, SpecItem, literal, operated
from specengine.workbooks.recalculating import Recalculation, recalculate
from specengine.workbooks.translation import BookTranslator
from specengine.workbooks.writing import spec_lines, typed_value

Compile = Callable[[str, str], Program]
"""From a spec's text and its name."""
_MOST_TRIES = 20
_MOST_BYTES = MAX_BYTES * 3 // 4
"""The rest of a spec is kept for its examples."""
_TOO_MANY = "one spec has no room for more; save a copy with only the sheets of one method"


@dataclass(frozen=True)
class Imported:
    layout: BookLayout
    items: Sequence[SpecItem]
    program: Program
    left_out: Mapping[Address, LeftOut]
    """By key."""
    recalculated: Recalculation

    @property
    def results(self) -> list[SpecItem]:
        return [item for item in self.items if item.formula and item.cells]

    def cell_of(self, item: SpecItem) -> SpecItem:
        """For a step that only helps, the one which it helps."""
        return next(each for each in self.items if each.key == item.key and each.cells)

    @cached_property
    def report(self) -> ImportReport:
        book, found = self.layout.book, self.recalculated
        left_out = {each.cell: each for each in self._cells_left_out() if book[each.cell].formula}
        cells = {cell for item in self.items if item.formula for cell in item.cells}
        imported = cells.intersection(book.formulas) - left_out.keys()
        found = replace(found, differ={c: v for c, v in found.differ.items() if c in imported})
        roles = ("input", "constant", "output")
        return ImportReport(
            self._text(found.examples),
            len(book.formulas),
            len(imported),
            len(imported & found.agree),
            tuple(left_out[cell] for cell in book.formulas if cell in left_out),
            tuple(findings_in(self.layout, self.items, found)),
            {f"{role}s": [i.name for i in self.items if i.role == role] for role in roles},
            sum(book[cell].value is None for cell in book.formulas),
        )

    def _text(self, examples: Sequence[Mapping[str, object]]) -> str:
        lines = spec_lines(self.layout.book, self.items, examples)
        text = "".join(f"{line}\n" for line, _ in lines)
        is_too_long = examples and len(text.encode()) > MAX_BYTES
        return self._text(examples[: len(examples) // 2]) if is_too_long else text

    def _cells_left_out(self) -> Iterator[LeftOut]:
        """A later reason for a cell replaces an earlier."""
        layout = self.layout
        yield from (LeftOut(cell, why) for cell, why in self.recalculated.no_value.items())
        for item in self.items:
            if not item.formula:
                yield from (
                    LeftOut(cell, f"it was made the {item.role} {item.name}") for cell in item.cells
                )
        for key, gap in self.left_out.items():
            yield from (replace(gap, cell=cell) for cell in layout.cells(key))
        for table in layout.tables:
            for odd in sorted(table.odd):
                after = {odd}
                for _ in table.usual:
                    row = [Address(sheet, odd.row, column) for sheet, column in table.usual]
                    after |= {
                        cell for cell in row if not after.isdisjoint(read_by(layout.book, cell))
                    }
                reason = f"it depends on {odd}, which does not have its column's formula"
                yield from (LeftOut(cell, reason, odd) for cell in after - {odd})
            yield from (LeftOut(odd, "it does not have its column's formula") for odd in table.odd)


def import_book(
    book: Book,
    compile: Compile,
    roles: Mapping[str, Iterable[str]],
    to_compare: bool = False,
    by_row: bool = False,
) -> Imported:
    """`roles` has cells or names under `input`, `constant` and `output`.

    To compare, each formula is an output, and so is what it rounds. With `by_row`, the rows of a
    table stay single samples, and what sums them up is left out.
    """
    if not book.formulas:
        raise UsageError(f"{book.name} has no formulas")
    cells = cells_with_roles(book, roles)
    layout = BookLayout(book, cells, by_row)
    keys = {layout.key(cell): role for cell, role in cells.items()}
    refused: dict[Address, str] = {}
    for _ in range(_MOST_TRIES):
        draft = BookTranslator(layout, keys, refused)
        items = _items_of(draft, to_compare)
        lines = list(spec_lines(book, items))
        text = "".join(f"{line}\n" for line, _ in lines)
        if (size := len(text.encode())) > _MOST_BYTES:
            results = [key for key, item in draft.of_key.items() if item.formula]
            fitting = len(results) * _MOST_BYTES * 9 // (size * 10)
            refused |= dict.fromkeys(results[fitting:], _TOO_MANY)
            continue
        try:
            program = compile(text, book.name)
        except SpecError as error:
            at_fault = {lines[d.location.line - 1][1]: d.message for d in error.diagnostics[::-1]}
            reasons = {i.key: f"a spec cannot say it: {text}" for i, text in at_fault.items() if i}
            if not (reasons := {k: v for k, v in reasons.items() if k not in refused}):
                raise UsageError(
                    f"{book.name} makes no spec: {error.diagnostics[0].message}"
                ) from None
            refused |= reasons
            continue
        found = recalculate(layout, items, program)
        # Such a formula does not mean what the cell does. In a table, only that row is unusual.
        unlike = {c: why for c, why in found.no_value.items() if c not in layout.table_of}
        unlike = {c: why for c, why in unlike.items() if unlike.keys().isdisjoint(read_by(book, c))}
        if not unlike:
            return Imported(layout, items, program, draft.left_out, found)
        refused |= unlike
    raise UsageError(f"{book.name} makes no spec: too many of its formulas cannot be translated")


def _items_of(draft: BookTranslator, to_compare: bool) -> list[SpecItem]:
    """Those that the spec needs, each with its role."""
    results = [item for item in draft.of_key.values() if item.formula]
    needed, waiting = set(results), list(results)
    while waiting:
        formula = waiting.pop().formula
        waiting += (new := set(formula.uses if formula else ()) - needed)
        needed |= new
    read = {used for item in needed if item.formula for used in item.formula.uses}
    for key, role in draft.roles.items():
        if role == "output" and draft.of_key.get(key) not in results:
            gap = draft.left_out.get(key)
            raise UsageError(
                f"{key} cannot be an output: {gap.reason if gap else 'it has no formula'}"
            )
    for item in results:
        is_last = item not in read or draft.roles.get(item.key) == "output"
        item.role = "output" if is_last or to_compare else "step"
        assert item.formula
        if to_compare and item.formula.rounded:
            draft.owner = item
            needed.add(before := draft.helper("before_rounding"))
            before.role, before.formula = "output", item.formula.rounded[0]
            before.unit, before.is_percent, item.unrounded = item.unit, item.is_percent, before
    order = {cell: at for at, cell in enumerate(draft.book.cells)}
    items = [item for item in draft.items if item in needed]
    items.sort(key=lambda item: order.get(item.key, 0) if item.role in ("input", "constant") else 0)
    for item in items:
        _finish(draft, item)
    if not any(item.role == "input" for item in items):
        for item in (each for each in items if each.role == "constant"):
            item.role = "constant" if item.key in draft.roles else "input"
    if not any(item.role == "input" for item in items):
        reasons = "".join(f"\n  {line}" for line in by_reason([*draft.left_out.values()])[:5])
        raise UsageError(
            f"{draft.book.name} has no formula of an input that can be imported{reasons}"
        )
    labels = defaultdict(list)
    for item in items:
        labels[item.label.name or item.label.text].append(item)
    for item in items:
        item.is_alone = len(labels[item.label.name or item.label.text]) == 1
    return items


def _finish(draft: BookTranslator, item: SpecItem) -> None:
    if item.formula and item.is_percent:
        item.formula = _in_percent(item.formula)
    if item.role == "input" and item.kind == "word":
        for cell in item.cells:
            if isinstance(word := draft.book[cell].value, str):
                try:
                    item.choices[draft.spelled(word)] = None
                except Untranslatable:
                    continue
        item.choices |= dict.fromkeys(["other", "another"][: max(0, 2 - len(item.choices))])
    if item.role == "constant" and not (
        len(item.cells) == 1 and isinstance(typed_value(draft.book, item, item.key), Fraction)
    ):
        raise UsageError(f"{item.at} cannot be a constant, since it does not hold one number")


def _in_percent(piece: Piece) -> Piece:
    if piece.cases:
        return replace(piece, cases=tuple((c, _in_percent(result)) for c, result in piece.cases))
    if piece.kind == "refusal":
        return piece
    return replace(operated(piece, "*", literal(100)), rounded=piece.rounded)
