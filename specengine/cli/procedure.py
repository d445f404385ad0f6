"""`specengine procedure`."""

from pathlib import Path
from typing import Annotated

import typer

from specengine.cli import common


def procedure(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The procedure, a YAML file.")],
    out: Annotated[Path, typer.Option("--out", "-o", metavar="DIR", help="The folder to write.")],
    strict: Annotated[bool, typer.Option("--strict", help="Exit 1 unless all is ok.")] = False,
    operator: Annotated[
        str | None, typer.Option("--operator", metavar="NAME", help="Who runs it, for the record.")
    ] = None,
    specs: common.SpecsOption = None,
) -> None:
    """Run several methods in turn, from raw files to results and a certificate."""
    # Imported here so that the other commands start without Polars.
    from specengine.procedures.folder import run_procedure
    from specengine.procedures.report import of_procedure

    library = common.open_library(specs)
    outcome = run_procedure(file, out, library, operator)
    common.caution(outcome.procedure.programs, library)
    report = of_procedure(outcome, out)
    common.tell(str(report))
    if strict and report.counts["ok"] < outcome.results.height:
        raise typer.Exit(common.FINDING)
