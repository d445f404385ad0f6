"""Options and printing that the commands share. Results go to stdout, all else to stderr."""

import json
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import wraps
from inspect import Parameter, Signature, signature
from pathlib import Path
from typing import Annotated, Any

import typer

from specengine.cli.wording import FLAGS
from specengine.errors import UsageError
from specengine.library.selection import VersionPolicy
from specengine.notes import Wording
from specengine.proof.time_limit import DEFAULT_SECONDS
from specengine.tables.options import BindOptions, Names, Option, Pairs, ReadOptions, declared
from specengine.workspace import Workspace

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
SignOption = Annotated[
    Path | None,
    typer.Option("--sign", metavar="KEY", help="Sign it with this OpenSSH key; needs --by."),
]
PdfOption = Annotated[bool, typer.Option("--pdf", help="Write each report as PDF too.")]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON.")]


def _flag(name: str, kind: Any, default: Any, *flag: str, **help: Any) -> Parameter:
    annotation = Annotated[kind, typer.Option(*flag, **help)]
    return Parameter(name, Parameter.KEYWORD_ONLY, default=default, annotation=annotation)


def time_limit(default: float = DEFAULT_SECONDS, of: str = "one proof") -> Parameter:
    help = f"The most that {of} may take."
    return _flag("seconds", float, default, "--time-limit", metavar="SECONDS", help=help)


SIGNERS = _flag(
    "signers",
    Path | None,
    None,
    "--signers",
    metavar="FILE",
    help="Ask for signatures by the people in this allowed-signers file.",
)
_SPECS = Parameter("specs", Parameter.KEYWORD_ONLY, default=None, annotation=SpecsOption)
RELEASED_ONLY = _flag(
    "released_only", bool, False, "--released-only", help="Use no draft and no withdrawn version."
)
_POLICY = (
    _flag(
        "as_of",
        str | None,
        None,
        "--as-of",
        metavar="DATE",
        help="Use the versions in force on that day.",
    ),
    RELEASED_ONLY,
)


@dataclass
class Invocation:
    """What is known before the command starts."""

    folders: Sequence[Path] = ()
    """Named before the command, as in `specengine --specs DIR list`."""
    wording: Wording = FLAGS


invocation = Invocation()


def open_workspace(
    specs: Sequence[Path] | None,
    seconds: float = DEFAULT_SECONDS,
    as_of: str | None = None,
    released_only: bool = False,
    signers: Path | None = None,
) -> Workspace:
    folders, policy = [*(specs or []), *invocation.folders], VersionPolicy.of(as_of, released_only)
    return Workspace(
        folders, policy, seconds, invocation.wording, lambda line: tell(f"warning: {line}"), signers
    )


def with_workspace(*more: Parameter, chooses: bool = True) -> Callable[[Command], Command]:
    """Gives a command the flags that make a Workspace, and passes that as its first argument.

    One that `chooses` a version of a method has `--as-of` and `--released-only`.
    """
    flags = [*more, _SPECS, *(_POLICY if chooses else ())]

    def decorate(command: Command) -> Command:
        @wraps(command)
        def opening(**typed: Any) -> None:
            workspace = open_workspace(**{flag.name: typed.pop(flag.name) for flag in flags})
            command(workspace, **typed)

        _declare(opening, [*list(signature(command).parameters.values())[1:], *flags])
        return opening

    return decorate


def warn_of_faults(workspace: Workspace) -> None:
    for fault in workspace.catalogue.faults:
        tell(f"warning: {fault.name} does not load; `specengine list` says why")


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
        def gathering(*leading: Any, **typed: Any) -> None:
            values = {option.name: _value(option, typed.pop(option.name)) for option in offered}
            command(*leading, options=group(**values), **typed)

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
