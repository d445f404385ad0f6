"""A column's cells as the values of an input. What cannot be read is never taken as absent."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction

import polars as pl

from specengine.errors import UsageError
from specengine.ir.types import Type
from specengine.runtime.arguments import spellings
from specengine.tables.cells.annotated import CellRules, read_annotated
from specengine.tables.cells.clocks import Clock, read_seconds
from specengine.tables.cells.numerals import (
    ABSENT,
    BLANK,
    CENSORED,
    Mark,
    is_absent,
    plain_numbers,
    read_numbers,
)
from specengine.tables.cells.text import MIXED, as_text, mixed, typed_cells

NumberFormat = Mark | Clock
_LONGEST_QUOTE = 60
_LIMIT_SIGNS = ("<", "<=", "≤", ">", ">=", "≥")
_NO_QUALIFIER = (*ABSENT, "=", "0", "ok", "no", "none", "false")


@dataclass(frozen=True)
class Reading:
    values: pl.Series
    """Null where a cell is blank or unreadable."""
    complaints: pl.Series | None = None
    """A note for each unreadable cell, and null for the others. None when there are none."""
    only: str | bool | None = None
    """The choice that fills the whole column, if one does."""
    cautions: pl.Series | None = None
    """As `complaints`, for the cells that are read with a warning."""
    spreads: pl.Series | None = None
    """The uncertainty that each cell states. None when none does."""

    @property
    def blanks(self) -> int:
        unreadable = 0 if self.complaints is None else self.complaints.count()
        return self.values.null_count() - unreadable


def is_nested(cells: pl.Series) -> bool:
    """Whether a cell holds a whole series: as a list, or as text such as `[1, 2, 3]`."""
    if cells.dtype in (pl.String, MIXED):
        written = as_text(cells).drop_nulls()
        return len(written) > 0 and written.str.contains(r"^\s*\[").all()
    return isinstance(cells.dtype, pl.List | pl.Array)


def read_cells(
    cells: pl.Series,
    expected: Type,
    header: str,
    number_format: NumberFormat,
    rules: CellRules | None = None,
) -> Reading:
    """With `rules`, a number may have a unit, an uncertainty or a limit, and NaN is a blank."""
    if expected.series and is_nested(cells):
        if isinstance(cells.dtype, pl.List | pl.Array) and cells.dtype.inner == pl.Float32:
            return Reading(cells.cast(pl.List(pl.String)))
        return Reading(as_text(cells) if cells.dtype == MIXED else cells)
    if expected.kind == "number" and (cells.dtype == pl.Float64 or cells.dtype.is_integer()):
        numbers = cells.cast(pl.Float64)
        return Reading(numbers.fill_nan(None) if rules and numbers.is_nan().any() else numbers)
    if expected.kind == "boolean" and cells.dtype == pl.Boolean:
        return Reading(cells, only=_only(cells, (True, False)))
    if cells.dtype == pl.String and (choice := _only(cells, expected.choices)):
        return Reading(cells, only=choice)
    if cells.dtype.is_nested() and cells.dtype != MIXED:
        raise UsageError(f"column `{header}` holds {cells.dtype}, not numbers or text")

    text = as_text(cells)
    if expected.kind != "number":
        values, wanted = _choices(text, expected), str(expected)
    elif number_format in ("plain", "point", "comma"):
        values = _numbers(cells, number_format, percent_power(expected))
        wanted = "a number with a decimal comma" if number_format == "comma" else "a number"
    else:
        values, wanted = read_seconds(text, number_format), f"a time as {number_format}"
    if values.null_count() == text.null_count():
        return Reading(values, only=_only(values, expected.choices))
    reading, unread = Reading(values), values.is_null()
    if rules and expected.kind == "number" and number_format in ("plain", "point", "comma"):
        candidates = text.filter(unread).unique()
        unread &= text.is_in(candidates.filter(~is_absent(candidates)).implode()).fill_null(False)
        reading, unread = _with_annotated(values, cells, unread, header, number_format, rules)
    complaints = _complaints(text, unread, header, wanted, ABSENT if rules else BLANK)
    return replace(reading, complaints=complaints)


def qualified(
    cells: pl.Series, qualifiers: pl.Series, header: str
) -> tuple[pl.Series, pl.Series | None]:
    """The cells with any `<` or `>` from their column of qualifiers, and a note for other codes."""
    text, code = as_text(cells), as_text(qualifiers).str.strip_chars()
    is_limit = code.is_in(_LIMIT_SIGNS).fill_null(False) & ~is_absent(text)
    is_marked = ~(is_limit | is_absent(code, _NO_QUALIFIER))
    if is_limit.any():
        limits = code + text.str.strip_chars(" <>=≤≥")
        cells = mixed(limits.zip_with(is_limit, text), typed_cells(cells))
    note = pl.concat_str(
        pl.lit(f'column `{header}` is marked "'), code.str.head(_LONGEST_QUOTE), pl.lit('"')
    )
    return cells, pl.select(pl.when(is_marked).then(note)).to_series() if is_marked.any() else None


def _with_annotated(
    values: pl.Series,
    cells: pl.Series,
    unread: pl.Series,
    header: str,
    mark: Mark,
    rules: CellRules,
) -> tuple[Reading, pl.Series]:
    """The values with those of the annotated cells, and which cells are still unread."""
    if not unread.any():
        return Reading(values), unread
    text = as_text(cells).set(~unread, None)
    if mark == "comma":  # a workbook's own number has a point, whatever its neighbours have
        text = text.str.replace(".", ",", literal=True).zip_with(typed_cells(cells), text)
    found = read_annotated(text.drop_nulls().unique(), mark, rules)
    quote = pl.col("cell").str.strip_chars().str.head(_LONGEST_QUOTE)
    caution = pl.concat_str(pl.lit(f'column `{header}`: "'), quote, pl.lit('" '), "caution")
    found = found.with_columns(caution=caution, is_read=True)
    rows = text.to_frame("cell").join(found, "cell", "left", maintain_order="left")
    cautions, spreads = (
        rows[name] if rows[name].count() else None for name in ("caution", "spread")
    )
    values = values.zip_with(~unread, rows["value"])
    return Reading(values, cautions=cautions, spreads=spreads), unread & rows["is_read"].is_null()


def _only(cells: pl.Series, allowed: tuple[str | bool, ...]) -> str | bool | None:
    if not allowed or cells.is_empty() or cells.has_nulls() or cells[0] not in allowed:
        return None
    first: str | bool = cells[0]
    if cells[len(cells) // 2] != first or cells[-1] != first:
        return None
    is_same = cells.to_frame().lazy().select((pl.first() == pl.lit(first)).all())
    return first if is_same.collect(engine="streaming").item() else None


def _numbers(cells: pl.Series, mark: Mark, percent: int | None) -> pl.Series:
    text = as_text(cells)
    if mark == "comma":
        numbers = _by_distinct(text, mark, percent)
        if not (typed := typed_cells(cells)).any():
            return numbers
        return _by_distinct(text, "plain", percent).zip_with(typed, numbers)
    numbers = plain_numbers(text)
    if numbers.null_count() == text.null_count():
        return numbers
    others = (numbers.is_null() & text.is_not_null()).arg_true()
    return numbers.scatter(others, _by_distinct(text[others], mark, percent))


def _by_distinct(text: pl.Series, mark: Mark, percent: int | None) -> pl.Series:
    """Lab figures repeat, and patterns are slow."""
    distinct = text.drop_nulls().unique()
    numbers = read_numbers(distinct, mark, percent)
    return text.replace_strict(distinct, numbers, default=None, return_dtype=pl.Float64).cast(float)


def percent_power(expected: Type) -> int | None:
    """The power of ten that 1% is in the input's unit, if it is one."""
    size = Fraction(1, 100) / expected.unit.scale
    power = round(math.log10(size))
    return power if not expected.unit.dimension and size == Fraction(10) ** power else None


def _choices(text: pl.Series, expected: Type) -> pl.Series:
    known = spellings(expected)
    cells = [*known, *(distinct := text.drop_nulls().unique())]
    if expected.choices and set(distinct) <= set(expected.choices):
        return text
    meanings = {cell: known.get(cell.strip().casefold()) for cell in cells}
    dtype = pl.Boolean if expected.kind == "boolean" else pl.String
    return text.replace_strict(meanings, default=None, return_dtype=dtype)


def _complaints(
    text: pl.Series, unread: pl.Series, header: str, wanted: str, blanks: tuple[str, ...]
) -> pl.Series | None:
    distinct = text.filter(unread).unique()
    if (distinct := distinct.filter(~is_absent(distinct, blanks))).is_empty():
        return None
    cell = pl.lit(distinct.str.strip_chars())
    reason = pl.when(cell.str.contains(CENSORED)).then(pl.lit("a limit, not a measured value"))
    notes = pl.concat_str(
        pl.lit(f'column `{header}`: "'),
        cell.str.head(_LONGEST_QUOTE),
        pl.lit('" is '),
        reason.otherwise(pl.lit(f"not {wanted}")),
    )
    by_cell = text.replace_strict(distinct, pl.select(notes).to_series(), default=None)
    return by_cell.set(~unread, None)
