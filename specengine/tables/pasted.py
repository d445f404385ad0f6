"""Columns that were pasted into a form, read as a file's are, for one sample's series."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from specengine.errors import UsageError
from specengine.ir.inputs import Input
from specengine.ir.program import Definition, Output, Program
from specengine.ir.tree import Argument, Reference
from specengine.language.decimals import as_typed
from specengine.notes import Note
from specengine.tables.binding.bind import Binding
from specengine.tables.binding.settling import bind_sheet
from specengine.tables.cells.clocks import CLOCKS, clocks_that_fit, is_time
from specengine.tables.cells.numerals import ABSENT
from specengine.tables.computing.rows import RowEvaluator
from specengine.tables.formats import open_table
from specengine.tables.layout.vocabulary import Vocabulary
from specengine.tables.options import RunOptions
from specengine.tables.run import check_for_totals
from specengine.tables.sheet import Sheet

_NAME = "what was pasted"
_BETWEEN_CELLS = re.compile(r" *(?:\t|; *(?=\S)|, +(?=\S)) *")
_IS_WORDS = re.compile(r"(?![<>]|#[A-Z])\W*[^\W\d]")
_MAY_BE_THOUSANDS = re.compile(r"\d,\d{3}\b")


@dataclass(frozen=True)
class PastedColumn:
    points: Sequence[float]
    unit: str
    remark: str


@dataclass(frozen=True)
class PastedLog:
    columns: Mapping[str, PastedColumn]
    """By the input that each feeds."""
    notes: Sequence[Note | str]
    """What was assumed or left out."""


def is_log(item: Input, text: str) -> bool:
    """Whether it is more than a list of numbers: it has columns, a header, clocks or a doubt."""
    lines = text.strip().splitlines()
    if not _takes_column(item) or len(lines) < 2 or lines[0].startswith("["):
        return False
    return bool(
        _is_heading(lines[0])
        or _BETWEEN_CELLS.search(lines[0].strip())
        or (is_time(item.type.unit) and clocks_that_fit(lines[0]))
        or _MAY_BE_THOUSANDS.search(text)
    )


def read_log(
    program: Program, name: str, text: str, units: Mapping[str, str], clock: str, decimal: str
) -> PastedLog:
    """`text` was pasted for the input `name`, and `units` are for columns that state none.

    `clock` is the unit of the last part of a time such as 1:30. It and `decimal` may be empty.
    """
    reader = _reading_only(program)
    lines, notes = _with_header(text.strip().splitlines(), name, list(reader.inputs))
    with TemporaryDirectory() as folder:
        (path := Path(folder) / "pasted.txt").write_bytes("\n".join(lines).encode(errors="replace"))
        heading = "".join(filter(_is_heading, lines))
        is_column = not any(mark in heading for mark in "\t;,") and len(lines[-1].split()) == 1
        options = RunOptions(delimiter="\t" if is_column or "\t" in lines[0] else None, footer=0)
        with open_table(path, options, Vocabulary([reader], ()), _NAME) as table:
            check_for_totals(table)
            options = replace(options, columns={name: "1"} if len(table.headers) == 1 else {})
            log = _Log(reader, table, units, clock).read(replace(options, decimal=decimal or None))
    if name not in log.columns:
        raise UsageError(f"no column of {_NAME} is headed `{name}`")
    return replace(log, notes=[*notes, *log.notes])


def _is_heading(line: str) -> bool:
    """A first reading such as `n/a`, `<LOD` or `#DIV/0!` is not to be lost as one."""
    first = _BETWEEN_CELLS.split(line.strip())[0]
    return bool(_IS_WORDS.match(line)) and first.casefold() not in ABSENT


def _takes_column(item: Input) -> bool:
    return bool(item.type.series) and item.type.kind == "number" and not item.type.is_date


def _reading_only(program: Program) -> Program:
    """A method that just takes the series, since the other values are not in the table."""
    inputs = {n: replace(i, default=None) for n, i in program.inputs.items() if _takes_column(i)}
    definitions = {
        n: Definition(n, "input", Argument(n), i.type, i.about) for n, i in inputs.items()
    }
    outputs = [Output(f"{n}.read", Reference(n), i.type, None, i.about) for n, i in inputs.items()]
    named = {each.name: each for each in outputs}
    return replace(program, inputs=inputs, definitions=definitions, outputs=named, rules=())


def _with_header(lines: list[str], name: str, names: list[str]) -> tuple[list[str], list[str]]:
    """The lines under a header, and what was assumed in giving them one."""
    if gap := next((at for at, line in enumerate(lines, 1) if not line.strip()), None):
        raise UsageError(f"line {gap} of {_NAME} is empty; fill it in, or remove it")
    if _is_heading(lines[0]):
        return lines, []
    rows = [_BETWEEN_CELLS.split(line) for line in lines]
    if (width := max(map(len, rows))) == 1:
        return [name, *lines], []
    if width != len(names):
        raise UsageError(
            f"{_NAME} has {width} columns and no headers; paste it with its headers, "
            "or paste one column"
        )
    said = f"the columns have no headers, so they are taken in this order: {', '.join(names)}"
    return ["\t".join(row) for row in (names, *rows)], [said]


@dataclass(frozen=True)
class _Log:
    program: Program
    table: Sheet
    units: Mapping[str, str]
    clock: str

    def read(self, options: RunOptions) -> PastedLog:
        try:
            return self._columns(self._bound(options))
        except UsageError as doubt:
            if doubt.note.code != "decimal-in-doubt":
                raise
            # 22,413 is not in doubt where only one of its readings is a likely value.
            bound = (self._bound(replace(options, decimal=mark)) for mark in ("point", "comma"))
            fit = [log for each in bound if _is_likely(log := self._columns(each), each.program)]
            if len(fit) != 1:
                raise
            said = "the decimal mark is taken to be the one that keeps the readings in range"
            return replace(fit[0], notes=[*fit[0].notes, said])

    def _bound(self, options: RunOptions) -> Binding:
        try:
            found = bind_sheet(self.program, self.table, options)
        except UsageError as doubt:
            if doubt.note.code != "clock-in-doubt" or not self.clock:
                raise
            options = replace(options, units={doubt.note.subject: self.clock})
            found = bind_sheet(self.program, self.table, options)
        bare = (f for f in found.feeds if f.unit_origin == "assumed")
        chosen = {
            feed.input: self.units[feed.input]
            for feed in bare
            if feed.input in self.units and feed.number_format not in CLOCKS
        }
        options = replace(options, units={**options.units, **chosen})
        return bind_sheet(self.program, self.table, options) if chosen else found

    def _columns(self, binding: Binding) -> PastedLog:
        samples = RowEvaluator(binding).read(self.table.collect())
        if len(samples.given) != 1:
            raise UsageError(f"{_NAME} has {len(samples.given)} samples; paste one of them")
        columns, notes = {}, list[Note | str](self.table.remarks.values())
        for feed in binding.feeds:
            if feed.input not in self.program.inputs or binding.stated.get(feed.input):
                raise UsageError(
                    f"column `{feed.header}` says more than a box can take; "
                    "paste only its numbers, or run the method on the file"
                )
            said = [note for each in samples.readings[feed.input].notes for note in each]
            if refusal := next((note for note in said if note.status == "refused"), None):
                raise UsageError(replace(refusal, status="warning"))
            points = samples.given[0][feed.input]
            if not isinstance(points, list) or None in points:
                row = points.index(None) + 1 if isinstance(points, list) else 1
                raise UsageError(
                    f"{feed.input} has no reading in row {row}; give it, or remove the row"
                )
            is_clock = feed.number_format in CLOCKS
            remark = f"under the header `{feed.header}`" + ", counted from the first" * is_clock
            unit = binding.program.inputs[feed.input].type.unit.text
            columns[feed.input] = PastedColumn(points, unit, remark)
            notes += [*said, *feed.doubts]
        used = {feed.position for feed in binding.feeds}
        unused = (header for at, header in enumerate(self.table.headers) if at not in used)
        return PastedLog(
            columns, [*notes, *(f"the column `{each}` is not used" for each in unused)]
        )


def _is_likely(log: PastedLog, program: Program) -> bool:
    return all(
        value in item.range and value in item.usual
        for name, column in log.columns.items()
        for item in [program.inputs[name]]
        for value in map(as_typed, column.points)
    )
