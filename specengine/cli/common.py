"""Options and printing that the commands share. Results go to stdout, all else to stderr."""

import json
import sys
from collections.abc import Callable, Iterable, Sequence
from contextvars import ContextVar
from functools import wraps
from inspect import Parameter, Signature, signature
from pathlib import Path
from typing import Annotated, Any

import typer

from specengine.errors import UsageError
from specengine.ir.program import Program
from specengine.library.catalogue import Catalogue
from specengine.library.history import cautions
from specengine.library.search import Library
from specengine.library.selection import Selection
from specengine.tables.options import BindOptions, Names, Option, Pairs, ReadOptions, declared

FINDING, FAILURE = 1, 2
Command = Callable[..., None]


def _typer_option(option: Option) -> Any:
    panel = "If a file is in doubt" if option in declared(ReadOptions).values() else None
    return typer.Option(
        option.flag, metavar=option.metavar, help=option.help, rich_help_panel=panel
    )


SpecArgument = Annotated[
    str,
    typer.Argument(metavar="SPEC", help="An id (its newest version), id@version, or a path."),
]
FileArgument = Annotated[
    Path,
    typer.Argument(metavar="FILE", help="CSV, a workbook, Parquet or JSON; - for stdin."),
]
SpecsOption = Annotated[
    list[Path] | None,
    typer.Option("--specs", metavar="DIR", help="A folder of your own specs; may be repeated."),
]
OutputsOption = Annotated[list[str] | None, _typer_option(declared(BindOptions)["outputs"])]
UnitsOption = Annotated[list[str] | None, _typer_option(declared(BindOptions)["units"])]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON.")]
TimeLimitOption = Annotated[
    float,
    typer.Option("--time-limit", metavar="SECONDS", help="The most that one proof may take."),
]
AsOfOption = Annotated[
    str | None,
    typer.Option("--as-of", metavar="DATE", help="Use the versions in force on that day."),
]
ReleasedOnlyOption = Annotated[
    bool, typer.Option("--released-only", help="Use no draft and no withdrawn version.")
]

# Folders named before the command, as in `specengine --specs DIR list`.
leading_folders: list[Path] = []
_selection: ContextVar[Selection | None] = ContextVar("selection", default=None)


def folders(specs: list[Path] | None) -> list[Path]:
    return [*(specs or []), *leading_folders]


def open_library(specs: list[Path] | None) -> Library:
    return Library(folders(specs), selection=_selection.get())


def load_program(spec: str, specs: list[Path] | None) -> Program:
    library = open_library(specs)
    program = library.load(spec)
    caution([program], library)
    return program


def caution(programs: Iterable[Program], library: Library) -> None:
    for line in dict.fromkeys(line for each in programs for line in cautions(each, library)):
        tell(f"warning: {line}")


def warn_of_faults(catalogue: Catalogue) -> None:
    for fault in catalogue.faults:
        tell(f"warning: {fault.name} does not load; `specengine list` says why")


def selecting(command: Command) -> Command:
    """Gives a command `--as-of` and `--released-only`, which `open_library` then goes by."""

    @wraps(command)
    def selected(*, as_of: str | None, released_only: bool, **typed: Any) -> None:
        token = _selection.set(Selection.of(as_of, released_only, "--as-of"))
        try:
            command(**typed)
        finally:
            _selection.reset(token)

    kind = Parameter.KEYWORD_ONLY
    parameters = [
        *signature(command).parameters.values(),
        Parameter("as_of", kind, default=None, annotation=AsOfOption),
        Parameter("released_only", kind, default=False, annotation=ReleasedOnlyOption),
    ]
    _declare(selected, parameters)
    return selected


def _declare(command: Command, parameters: list[Parameter]) -> None:
    command.__signature__ = Signature(parameters)  # type: ignore[attr-defined]
    command.__annotations__ = {each.name: each.annotation for each in parameters}


def assignments(items: list[str] | None, flag: str) -> dict[str, str]:
    """Splits each `name=value`."""
    pairs: dict[str, str] = {}
    for item in items or []:
        name, equals, value = (part.strip() for part in item.partition("="))
        if not (name and equals):
            raise UsageError(f"{flag} takes name=value, not `{item}`")
        if name in pairs:
            raise UsageError(f"{flag} names `{name}` twice")
        pairs[name] = value
    return pairs


def with_options(group: type, *, run_only: bool = True) -> Callable[[Command], Command]:
    """Gives a command a flag for each option in `group`, and passes them to it as `options`.

    Typer reads the signature, so there the flags take the place of that one parameter.
    """
    offered = [option for option in declared(group).values() if run_only or not option.run_only]

    def decorate(command: Command) -> Command:
        @wraps(command)
        def gathering(**typed: Any) -> None:
            values = {option.name: _value(option, typed.pop(option.name)) for option in offered}
            command(options=group(**values), **typed)

        parameters = dict(signature(command).parameters)
        at, expanded = list(parameters).index("options"), list(parameters.values())
        expanded[at : at + 1] = [_parameter(option) for option in offered]
        _declare(gathering, expanded)
        return gathering

    return decorate


def _parameter(option: Option) -> Parameter:
    is_repeated = option.type in (Pairs, Names)
    kind, default = (list[str] | None, None) if is_repeated else (option.type, option.default)
    annotation = Annotated[kind, _typer_option(option)]  # type: ignore[valid-type]
    return Parameter(option.name, Parameter.KEYWORD_ONLY, default=default, annotation=annotation)


def _value(option: Option, typed: Any) -> Any:
    return assignments(typed, option.flag) if option.type == Pairs else typed


def harmless(text: str) -> str:
    """Text from a file must not steer the terminal."""
    return "".join(char if char.isprintable() or char in "\n\t\xa0" else "\ufffd" for char in text)


def say(text: str) -> None:
    print(harmless(text))


def tell(text: str) -> None:
    sys.stdout.flush()
    print(harmless(text), file=sys.stderr)


def say_json(document: object) -> None:
    print(json.dumps(document, indent=2, allow_nan=False))


def aligned(rows: Iterable[Sequence[str]], indent: str = "") -> str:
    """Rows of cells as plain columns."""
    rows = list(rows)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ("  ".join(map(str.ljust, row, widths)) for row in rows)
    return "\n".join((indent + line).rstrip() for line in lines)
