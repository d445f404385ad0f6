"""Reads a workbook's file. No macro is run, and no linked file is opened."""

from itertools import islice
from pathlib import Path

from specengine.errors import UsageError
from specengine.tables.formats.archives import opened_for_formulas
from specengine.tables.formats.stored_cells import StoredCell
from specengine.workbooks.book import Address, Book, BookCell, copied_form
from specengine.workbooks.parsing import FormulaParser

MAX_BOOK_CELLS, MAX_FORMULAS = 500_000, 100_000
_OLD_OR_ENCRYPTED = b"\xd0\xcf\x11\xe0"


def read_book(path: Path) -> Book:
    if not path.is_file():
        raise UsageError(f"there is no file {path}")
    with path.open("rb") as file:
        if file.read(4) == _OLD_OR_ENCRYPTED:
            raise UsageError(f"{path} has a password, or is XLS; save it as XLSX, with no password")
    stored: dict[Address, StoredCell] = {}
    with opened_for_formulas(path) as source:
        for sheet in source.is_visible:
            used = (
                each
                for each in source.stored_cells(sheet)
                if each.formula or each.value not in (None, "") or each.shown == "percent"
            )
            for each in islice(used, MAX_BOOK_CELLS + 1 - len(stored)):
                stored[Address(sheet, each.row, each.column)] = each
            if len(stored) > MAX_BOOK_CELLS:
                raise _too_large(path, f"{MAX_BOOK_CELLS:,} cells")
        parser = FormulaParser(list(source.is_visible), stored, source.named_ranges())
    if sum(bool(each.formula) for each in stored.values()) > MAX_FORMULAS:
        raise _too_large(path, f"{MAX_FORMULAS:,} formulas")
    cells = {}
    for address, each in stored.items():
        formula = parser.parse(each.formula, address, each.typed_at) if each.formula else None
        form = formula and copied_form(formula, address)
        cells[address] = BookCell(each.value, each.shown, formula, form)
    return Book(path.name, cells, parser.named_cells())


def _too_large(path: Path, limit: str) -> UsageError:
    return UsageError(f"{path} has more than {limit}; save a copy with fewer samples in it")
