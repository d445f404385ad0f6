"""`specengine plot`."""

from pathlib import Path
from typing import Annotated

import typer

from specengine.cli import common
from specengine.tables.options import RunOptions


@common.with_options(RunOptions, run_only=False)
def plot(
    spec: common.SpecArgument,
    file: common.FileArgument,
    out: Annotated[Path, typer.Option("--out", "-o", metavar="OUT", help="A .png or .svg file.")],
    chart: Annotated[
        str | None, typer.Option("--chart", metavar="NAME", help="Only this one of its charts.")
    ] = None,
    *,
    options: RunOptions,
    sample: Annotated[
        str | None, typer.Option("--sample", metavar="NAME", help="Only this one of the groups.")
    ] = None,
    specs: common.SpecsOption = None,
) -> None:
    """Draw a method's charts for the samples in a table. Exits 1 if one is refused."""
    from specengine.reports.table_charts import save_charts

    drawing = save_charts(common.load_program(spec, specs), file, out, options, chart, sample)
    common.tell("\n  ".join(drawing.remarks))
    if not drawing.is_complete:
        raise typer.Exit(common.FINDING)
