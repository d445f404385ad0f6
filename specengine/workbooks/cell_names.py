"""The cells that a user means by an address, a label or a name."""

from collections.abc import Iterable, Mapping

from specengine.errors import UsageError, suggest
from specengine.workbooks.book import Address, Book, cells_of, references_in
from specengine.workbooks.labels import cell_label
from specengine.workbooks.layout import BookLayout
from specengine.workbooks.parsing import FormulaParser
from specengine.workbooks.translation import BookTranslator


def read_by(book: Book, cell: Address) -> list[Address]:
    formula = book[cell].formula
    return [at for span in (references_in(formula) if formula else ()) for at in cells_of(span)]


def cells_with_roles(book: Book, roles: Mapping[str, Iterable[str]]) -> dict[Address, str]:
    found: dict[Address, str] = {}
    for role, references in roles.items():
        for cell in (cell for reference in references for cell in cells_called(book, reference)):
            if found.setdefault(cell, role) != role:
                raise UsageError(f"{cell} cannot be both {found[cell]} and {role}")
    return found


def cells_called(book: Book, reference: str) -> list[Address]:
    """By address, by defined name, by label, or by the name that it gets in the spec."""
    wanted = reference.strip().casefold()
    if named := [to for name, to in book.names.items() if name.casefold() == wanted]:
        return cells_of(named[0])
    read = {cell for at in book.formulas for cell in read_by(book, at)} | book.formulas.keys()
    sheets = list(dict.fromkeys(cell.sheet for cell in book.cells))
    sheet, _, span = reference.strip().rpartition("!")
    parser, found = FormulaParser(sheets, book.cells, ()), []
    for each in sheets:
        parsed = parser.parse(span, Address(each, 0, 0))
        if sheet.strip("'").casefold() in ("", each.casefold()) and parsed in references_in(parsed):
            cells = cells_of(references_in(parsed)[0])
            found += [cells] if not read.isdisjoint(cells) else []
    if len(found) == 1:
        return found[0]
    draft = BookTranslator(BookLayout(book), {}, {})
    if not found:
        labelled = (
            (item, (item.name, item.label.text.casefold(), cell_label(book, item.key).name))
            for item in draft.of_key.values()
        )
        matches = [
            item
            for item, names in labelled
            if {wanted, wanted.rpartition(" [")[0]} & set(filter(None, names))
        ]
        found = [[item.key] for item in [i for i in matches if i.name == wanted] or matches]
    if len(found) > 1:
        places = ", ".join(str(cells[0]) for cells in found)
        raise UsageError(f"`{reference}` may be any of {places}; give its sheet and cell")
    if not found:
        advice = suggest(wanted, [item.name for item in draft.of_key.values()])
        raise UsageError(f"no formula of {book.name} is in `{reference}` or reads it; {advice}")
    return found[0]
