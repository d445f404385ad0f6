"""`specengine export`."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from specengine.cli import common
from specengine.errors import UsageError
from specengine.export import TARGETS, ExportOptions, target_for
from specengine.saving import whole_or_nothing

TargetName = StrEnum("TargetName", list(TARGETS))  # type: ignore[misc]


@common.with_options(ExportOptions)
def export(
    spec: common.SpecArgument,
    name: Annotated[TargetName, typer.Option("--to", help="What to make.")],
    out: Annotated[
        Path | None, typer.Option("--out", "-o", metavar="OUT", help="Default: stdout.")
    ] = None,
    *,
    options: ExportOptions,
    specs: common.SpecsOption = None,
) -> None:
    """Make a Python module, an SQL query or a workbook from a method."""
    target = target_for(name, options)
    if target.is_binary and out is None and sys.stdout.isatty():
        raise UsageError(f"a {target.title.lower()} needs a file; add -o NAME.{target.suffix}")
    program = common.load_program(spec, specs)
    with whole_or_nothing(out or sys.stdout.buffer, Path(program.location.file)) as stream:
        stream.write(target.export(program, options))
