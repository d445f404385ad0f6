"""The sheet that one step hands to the next: its columns, and what each row rests on."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any

import polars as pl

from specengine.analysis.sources import EXACT, Errors, Trace, size_of
from specengine.errors import UsageError, suggest
from specengine.ir.types import NUMBER, Value
from specengine.language.dates import is_date_text
from specengine.language.decimals import as_typed
from specengine.notes import Note, Notes, Status, status_of
from specengine.procedures.procedure import KEYS
from specengine.runtime.exact import as_python
from specengine.tables.binding.headers import folded, unused_name
from specengine.tables.cells.annotated import CellRules
from specengine.tables.cells.reading import read_cells
from specengine.tables.cells.text import as_text, typed_cells
from specengine.tables.sheet import Column, Results, Sheet, frame_of

Rows = Sequence[int | None]
"""Some rows by number. None gives a blank one."""


def exact_cells(values: Iterable[object]) -> pl.Series:
    return pl.Series(list(values), dtype=pl.Object)


def result_title(name: str, unit: str, basis: str) -> str:
    is_said = f"{name}_".startswith(f"{basis.replace(' ', '_')}_")
    parts = [name, unit and f"[{unit}]", "" if is_said or not basis else f"({basis})"]
    return " ".join(filter(None, parts))


@dataclass(frozen=True)
class Replicates:
    """The determinations behind each cell of a column, kept so that every method can judge them."""

    cells: pl.Series
    of_row: Sequence[Sequence[int]]
    are_averaged: bool = True
    """Otherwise the column's own cell is what a method made of the means of its inputs."""
    trace: Trace = field(default=Trace())


@dataclass(frozen=True, eq=False)
class HeldColumn:
    """A column with all its cells: a file's as they were typed, and a method's as exact values."""

    column: Column
    cells: pl.Series
    title: str
    """Its header in the results, which may say more than the file's did."""
    description: str = ""
    basis_title: str = ""
    replicates: Replicates | None = None
    trace: Trace = field(default=Trace())
    spread_of: Hashable = None
    """Of a column `u(x)`, the home of its `x`."""

    def __getitem__(self, rows: Rows) -> "HeldColumn":
        if replicates := self.replicates:
            of_row = [() if row is None else replicates.of_row[row] for row in rows]
            replicates = replace(replicates, of_row=of_row)
        cells = self.cells.gather(pl.Series(rows, dtype=pl.UInt32))
        return replace(self, cells=cells, replicates=replicates, trace=self.trace[rows])

    def changed(self, **facts: Any) -> "HeldColumn":
        return replace(self, column=replace(self.column, **facts))

    @property
    def uncertainties(self) -> list[float | None]:
        """The standard uncertainty of each cell, in the column's unit. None if it is not known."""
        if not self.trace.errors:
            return [None] * len(self.cells)
        pairs = zip(self.errors, self.texts, strict=True)
        return [size_of(errors) if text else None for errors, text in pairs]

    @property
    def errors(self) -> Sequence[Errors]:
        return self.trace.errors() if self.trace.errors else [EXACT] * len(self.cells)

    @property
    def has_plus_minus(self) -> bool:
        return as_text(self.cells).str.contains(r"±|\+/?[-−]").any()

    def filled(self, groups: Iterable[Iterable[int]]) -> list[list[int]]:
        """Each group of rows, without its blanks."""
        return [[row for row in rows if self.texts[row]] for rows in groups]

    @property
    def is_result(self) -> bool:
        return self.column.role == "result"

    @cached_property
    def texts(self) -> list[str]:
        return as_text(self.cells).str.strip_chars().fill_null("").to_list()

    @property
    def holds_dates(self) -> bool:
        return any(map(is_date_text, islice(filter(None, self.texts), 20)))

    @cached_property
    def values(self) -> list[Any]:
        """Exact where a cell is a plain number, and otherwise as it is. A blank is None."""
        if self.is_result or self.cells.dtype == pl.Object:
            return self.cells.to_list()
        is_text = self.cells.dtype.is_nested() and not isinstance(self.cells.dtype, pl.Struct)
        cells = as_text(self.cells) if is_text else self.cells
        numbers = read_cells(cells, NUMBER, self.column.mark or "plain", CellRules()).values
        plain = zip(numbers, numbers.is_finite(), self.texts, strict=True)
        return [
            as_typed(n) if is_one and "%" not in text else text or None for n, is_one, text in plain
        ]

    def written(self, rounded: bool) -> tuple[Column, pl.Series]:
        """For a file, which has floats and decimal points."""
        rounding = self.column.rounding if rounded else None
        column = Column(self.title, self.column.role, rounding)
        if self.cells.dtype != pl.Object:
            if column.role == "numbers" and any("," in text for text in self.texts):
                return replace(self, cells=exact_cells(self.values)).written(rounded)
            return replace(column, role="kept") if column.role == "status" else column, self.cells
        if not typed_cells(self.cells).all():
            return Column(self.title), as_text(self.cells)

        def number(value: Any) -> Any:
            if isinstance(value, tuple):
                return list(map(number, value))
            return as_python(rounding(value) if rounding and isinstance(value, Fraction) else value)

        is_series = any(isinstance(value, tuple) for value in self.values)
        dtype = pl.List(pl.Float64) if is_series else pl.Float64
        return column, pl.Series(map(number, self.values), dtype=dtype)

    @cached_property
    def shown(self) -> list[str]:
        """As it is reported."""
        column, cells = self.written(rounded=True)
        return column.text(cells).fill_null("").to_list()

    def is_called(self, text: str) -> bool:
        stem = self.column.header.replace("(", "[").partition("[")[0]
        names = (self.column.name, stem, self.column.header, self.title)
        return folded(text) in map(folded, filter(None, names))


@dataclass(frozen=True, eq=False)
class RowVerdict:
    """What one step found for one of its rows."""

    step: str
    row: str
    notes: Notes = ()
    checks: Mapping[str, bool | None] = field(default_factory=dict)
    sample: Mapping[str, Value] | None = None
    """Its inputs, if the method has charts to draw of them."""
    file: Path | None = None
    """If it only tells that the row was read from this file. It is then of no step."""

    def __str__(self) -> str:
        place = f"{self.step} ({self.row})" if self.row else self.step
        return f"{place}: {KEYS.join(self.notes)}"


Trail = tuple[RowVerdict, ...]
"""All that a row rests on, earliest first."""


def merged(trails: Iterable[Trail]) -> Trail:
    return tuple(dict.fromkeys(verdict for trail in trails for verdict in trail))


def notes_on(trail: Trail) -> Notes:
    return tuple(note for verdict in trail for note in verdict.notes)


def status_after(trail: Trail) -> Status:
    return status_of(notes_on(trail))


def said_of(trail: Trail) -> list[str]:
    return list(dict.fromkeys(str(verdict) for verdict in trail if verdict.notes))


def refusal(code: str, text: str) -> Note:
    return Note.plain(code, text, status="refused")


@dataclass(frozen=True)
class StepSheet:
    step: str
    columns: Sequence[HeldColumn]
    trails: Sequence[Trail]
    """One for each row."""
    key: str = ""
    """The column that names a row in a note, if one does."""

    @property
    def height(self) -> int:
        return len(self.trails)

    @property
    def visible(self) -> list[HeldColumn]:
        return [each for each in self.columns if not each.column.is_hidden]

    def find(self, text: str) -> HeldColumn | None:
        """A result comes before a column of a file, and a whole header before its first words."""
        found = [each for each in self.visible if each.is_result and each.column.name == text]
        found = found or [e for e in self.visible if text in (e.column.header, e.title)]
        found = found or [each for each in self.visible if each.is_called(text)]
        if len(found) > 1:
            listed = " and ".join(f"`{each.title}`" for each in found)
            raise UsageError(f"`{text}` may be either of {listed}; write its whole header")
        return found[0] if found else None

    def column(self, text: str) -> HeldColumn:
        if found := self.find(text):
            return found
        known = [each.column.name or each.column.header for each in self.visible]
        raise UsageError(f"{self.step} has no column `{text}`; {suggest(text, known)}")

    def rows_by(self, key: str) -> dict[str, list[int]]:
        """In the order of their first rows. Blank keys come together under an empty text."""
        rows: dict[str, list[int]] = {}
        for row, text in enumerate(self.column(key).texts):
            rows.setdefault(text, []).append(row)
        return rows

    @property
    def labels(self) -> list[str]:
        numbered = [f"row {row + 1}" if self.height > 1 else "" for row in range(self.height)]
        names = self.column(self.key).texts if self.key else numbered
        return [name or number for name, number in zip(names, numbered, strict=True)]

    def noting(self, notes: Iterable[tuple[int, Note]]) -> "StepSheet":
        labels, trails = self.labels, list(self.trails)
        for row, note in notes:
            trails[row] += (RowVerdict(self.step, labels[row], (note,)),)
        return replace(self, trails=trails)

    def as_sheet(self) -> Sheet:
        # Any text among exact values is ours, and has decimal points.
        columns = [
            replace(each.column, mark="point") if each.cells.dtype == pl.Object else each.column
            for each in self.columns
        ]
        return Sheet.holding(
            columns, frame_of([e.cells for e in self.columns]), f"step {self.step}"
        )

    def as_results(self, about: Mapping[str, Sequence[Sequence[str]]], rounded: bool) -> Results:
        written = [each.written(rounded) for each in self.visible]
        notes = ("; ".join(said_of(trail)) for trail in self.trails)
        written += [
            (
                Column("status", "status"),
                pl.Series(map(status_after, self.trails), dtype=pl.String),
            ),
            (Column("notes", "result"), pl.Series(notes, dtype=pl.String)),
        ]
        columns: list[Column] = []
        for column, _ in written:
            taken = (each.header for each in columns)
            columns.append(replace(column, header=unused_name(column.header, taken)))
        rows = frame_of([cells for _, cells in written])
        return Results(columns, iter([rows]), from_text=False, about=lambda: about)
