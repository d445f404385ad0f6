"""The command line: a thin front on the layers below."""

import gc
import io
import os
import signal
import sys
from typing import Annotated, Any

import typer

from specengine.cli import (
    auditing,
    authoring,
    browse,
    common,
    files,
    pipes,
    register,
    release,
    sample,
    serve,
    suggest,
)
from specengine.cli.wording import Flags
from specengine.errors import SpecEngineError, SpecError
from specengine.version import VERSION

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
for _module in (files, sample, browse, suggest, authoring, auditing, release, register, serve):
    for _name, _command in _module.COMMANDS.items():
        app.command(_name)(_command)


def _print_version(asked: bool) -> None:
    if asked:
        common.say(f"specengine {VERSION}")
        raise typer.Exit


@app.callback()
def _before_any_command(
    context: typer.Context,
    specs: common.SpecsOption = None,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Laboratory methods as data: run them, read them, check them.

    Exit status: 0 done, 1 a finding, 2 could not do the job.
    """
    group: Any = context.command
    parameters = group.commands[context.invoked_subcommand].params
    offered = (each for each in parameters if each.param_type_name == "option" and not each.hidden)
    common.invocation.folders = specs or []
    common.invocation.wording = Flags({each.name: each.opts[0] for each in offered})


def start() -> None:
    """The command line as a process of its own."""
    # Most of a short run is imports, which make many objects and no garbage.
    gc.set_threshold(100_000)
    # As for Ctrl-C, so that half-written files are cleared away.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    pipes.report_closed_pipe_alike()
    try:
        main()
    finally:
        gc.freeze()


def main(arguments: list[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        try:
            app(arguments, prog_name="specengine")
        finally:
            sys.stdout.flush()  # here, where a failure can still be handled
    except SpecEngineError as error:
        said = common.invocation.wording.say(error.note)
        common.tell(said if isinstance(error, SpecError) else f"error: {said}")
    except BrokenPipeError:
        pipes.discard_output()
        sys.exit(1)  # as Typer does; 0 would pass off a check that was cut short
    except OSError as error:
        common.tell(f"error: {error}")
    except Exception as error:
        if os.environ.get("SPECENGINE_DEBUG"):
            raise
        common.tell(f"error: a fault in specengine itself: {error!r}")
        common.tell("Set SPECENGINE_DEBUG=1 for the details to report.")
    sys.exit(common.FAILURE)
