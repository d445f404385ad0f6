"""The commands that work on tables: `run`, `procedure`, `plot` and `verify`."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from specengine.cli import common
from specengine.errors import UsageError
from specengine.language.decimals import format_count
from specengine.saving import whole_or_nothing
from specengine.tables.options import RunOptions
from specengine.workspace import Workspace

if TYPE_CHECKING:
    from specengine.tables.run import Run

_ROWS_ON_A_TERMINAL = 50


@common.with_workspace(common.SIGNERS)
@common.with_options(RunOptions)
def run(
    workspace: Workspace,
    spec: common.SpecArgument,
    files: Annotated[
        list[Path],
        typer.Argument(metavar="FILE...", help="A table, or several to read as one; - for stdin."),
    ],
    out: Annotated[
        Path | None,
        typer.Option("--out", "-o", metavar="OUT", help="A .csv, .xlsx, .parquet or .jsonl file."),
    ] = None,
    *,
    options: RunOptions,
    plot: Annotated[
        Path | None,
        typer.Option("--plot", metavar="FILE", help="Draw what --compare finds, as .png or .svg."),
    ] = None,
    strict: Annotated[bool, typer.Option("--strict", help="Exit 1 if a row is refused.")] = False,
    trials: Annotated[str | None, typer.Option("--monte-carlo", hidden=True)] = None,
) -> None:
    """Run a method on every row of a table."""
    # Imported here so that the other commands start without Polars.
    from specengine.cli.terminal import progress, show_table
    from specengine.tables.reviewing.preview import preview

    if trials is not None:
        raise UsageError(
            "Monte Carlo is for one sample at a time; use `specengine eval --monte-carlo` "
            "on a row that `run` warns of, or that is near a limit"
        )
    program = workspace.load(spec)
    if plot and not options.compare:
        raise UsageError("--plot goes with --compare; `specengine plot` draws a method's charts")
    with (
        progress() as follow,
        workspace.run(program, files, options) as run,
        _plotting(run, plot, files),
    ):
        follow(run)
        if out is None and sys.stdout.isatty():
            with workspace.saving_options(run):
                shown = preview(run.results(), _ROWS_ON_A_TERMINAL)
        else:
            shown = None
            workspace.save(run, out if out and out != Path("-") else sys.stdout.buffer)
    if shown:
        show_table(shown, run)
    report = workspace.report(run)
    common.tell(str(report))
    if (strict and report.counts["refused"]) or not all(report.agrees.values()):
        raise typer.Exit(common.FINDING)


@contextmanager
def _plotting(run: "Run", plot: Path | None, sources: list[Path]) -> Iterator[None]:
    """Draws when the run is done, but finds out first whether it can."""
    if plot is None:
        yield
        return
    from specengine.reports.agreement_charts import draw_agreement
    from specengine.reports.charts import format_of

    format = format_of(plot)
    with whole_or_nothing(plot, sources) as stream:
        yield
        stream.write(draw_agreement(run.program.marked_label, run.comparisons, format))


@common.with_workspace(common.SIGNERS, chooses=False)
def verify(
    workspace: Workspace,
    results: Annotated[
        Path,
        typer.Argument(
            metavar="RESULTS", help="What `run -o` or `procedure` wrote, or a register."
        ),
    ],
    as_json: common.JsonOption = False,
) -> None:
    """Compute results or issued reports again, and name all that differs."""
    found = workspace.verify(results)
    if as_json:
        common.say_json(found.as_json())
    else:
        for cell in found.differences:
            common.say(
                f"row {cell.row} ({cell.sample}), column `{cell.header}`: "
                f"{cell.found or 'blank'} in the file; "
                f"{cell.expected_from}: {cell.expected or 'blank'}"
            )
        for line in (*found.findings, *found.remarks):
            common.say(line)
        count = len(found.differences)
        verdict = {0: "no cell differs", 1: "1 cell differs"}.get(count, f"{count:,} cells differ")
        summary = f"{format_count(found.rows, 'row')} recomputed with {found.method}: {verdict}"
        if found.method == str(results):  # a register, whose reports have many
            verdict = (
                "all is as it was issued"
                if found.ok
                else format_count(len(found.findings), "fault")
            )
            summary = f"{format_count(found.rows, 'report')} recomputed: {verdict}"
        common.say(summary)
    if not found.ok:
        raise typer.Exit(common.FINDING)


@common.with_workspace(common.SIGNERS)
def procedure(
    workspace: Workspace,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The procedure, a YAML file.")],
    out: Annotated[Path, typer.Option("--out", "-o", metavar="DIR", help="The folder to write.")],
    strict: Annotated[bool, typer.Option("--strict", help="Exit 1 unless all is ok.")] = False,
    operator: Annotated[
        str | None, typer.Option("--operator", metavar="NAME", help="Who runs it, for the record.")
    ] = None,
    pdf: common.PdfOption = False,
) -> None:
    """Run several methods in turn, from raw files to results and draft reports."""
    report = workspace.procedure(file, out, operator, pdf)
    common.tell(str(report))
    if strict and report.counts["ok"] < sum(report.counts.values()):
        raise typer.Exit(common.FINDING)


@common.with_workspace()
@common.with_options(RunOptions, run_only=False)
def plot(
    workspace: Workspace,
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
) -> None:
    """Draw a method's charts for the samples in a table. Exits 1 if one is refused."""
    drawing = workspace.plot(workspace.load(spec), file, out, options, chart, sample)
    common.tell("\n  ".join(drawing.remarks))
    if not drawing.is_complete:
        raise typer.Exit(common.FINDING)


COMMANDS: dict[str, common.Command] = {
    "run": run,
    "procedure": procedure,
    "plot": plot,
    "verify": verify,
}
