"""A Program for other runtimes. The command line and the workbench offer what is in `TARGETS`."""

from dataclasses import dataclass
from enum import StrEnum
from pkgutil import resolve_name

from specengine.errors import UsageError, suggest
from specengine.ir.program import Program
from specengine.notes import Note, Remedy
from specengine.tables.options import Names, Pairs, given, option


@dataclass(frozen=True, kw_only=True)
class ExportOptions:
    outputs: Names = option("--output", "NAME", "Give only this output; may be repeated.")
    rounded: bool = option("--rounded", None, "Round the results as `run` does.", False)
    dialect: str | None = option("--dialect", "NAME", "duckdb (default), postgres or spark.")
    table: str | None = option("--table", "NAME", "The table to read. Default: samples.")
    columns: Pairs = option("--map", "INPUT=COLUMN", "An input's column in it; 0 for none.", {})
    units: Pairs = option("--unit", "NAME=UNIT", "The unit of an input or of an output.", {})


def refuse_dates(program: Program, target: str) -> None:
    if program.dates:
        raise UsageError(f"{program.dates[0]} is a date, which has no form for {target}")


def refuse_series(program: Program, target: str) -> None:
    if series := [name for name, item in program.inputs.items() if item.type.series]:
        raise UsageError(
            f"{program.label} cannot be exported to {target}: it takes series "
            f"({', '.join(series)}), and a row has one value for each input"
        )


@dataclass(frozen=True)
class Target:
    title: str
    suffix: str
    writer: str
    """A function of a Program and ExportOptions. By name, so that only its libraries are loaded."""
    options: tuple[str, ...] = ()
    """The ExportOptions that it takes, beside `outputs` and `rounded`."""
    is_binary: bool = False
    """Whether the writer returns bytes, and not text."""
    takes_series: bool = False
    companion: str = ""
    """A function of a Program, ExportOptions and the file's name: a second file's name and text."""

    def admit(self, program: Program) -> None:
        """Refuses a method whose values have no form here. The writer may refuse others."""
        refuse_dates(program, self.title)
        if not self.takes_series:
            refuse_series(program, self.title)

    def export(self, program: Program, options: ExportOptions) -> bytes:
        self.admit(program)
        content = resolve_name(f"{__name__}.{self.writer}")(program, options)
        return bytes(content if self.is_binary else content.encode())

    def files(self, program: Program, options: ExportOptions, name: str) -> list[tuple[str, bytes]]:
        """The file of this name, and then any that goes beside it."""
        files = [(name, self.export(program, options))]
        if self.companion:
            other, text = resolve_name(f"{__name__}.{self.companion}")(program, options, name)
            files.append((other, text.encode()))
        return files


TARGETS = {
    "python": Target("Python", "py", "python:export_python", takes_series=True),
    "js": Target(
        "JavaScript", "js", "js:export_js", takes_series=True, companion="js:export_declarations"
    ),
    "sql": Target("SQL", "sql", "sql:export_sql", ("dialect", "table", "columns", "units")),
    "xlsx": Target("Workbook", "xlsx", "workbook:export_workbook", is_binary=True),
    "c": Target("C", "c", "c:export_c", takes_series=True, companion="c:export_header"),
}
TargetName = StrEnum("TargetName", list(TARGETS))  # type: ignore[misc]


def target_for(name: str, options: ExportOptions) -> Target:
    """Refuses an option that the target would ignore."""
    if name not in TARGETS:
        raise UsageError(f"there is no export to `{name}`; {suggest(name, TARGETS)}")
    misplaced = given(options).difference(TARGETS[name].options)
    for other_name, other in TARGETS.items():
        for each in other.options:
            if each in misplaced:
                values = {"option": Remedy(each), "target": Remedy("to", other_name)}
                raise UsageError(Note("bad-option", "{option} goes with {target}", each, values))
    return TARGETS[name]
