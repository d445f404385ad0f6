"""The commands that work on a register of reports: `issue` and `affected`."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from specengine.cli import common
from specengine.language.decimals import format_count
from specengine.workspace import Workspace

if TYPE_CHECKING:
    from specengine.register.recall import AffectedReport


@common.with_workspace(common.SIGNERS, common.RELEASED_ONLY, chooses=False)
def issue(
    workspace: Workspace,
    results: Annotated[
        Path, typer.Argument(metavar="RESULTS", help="The folder that `procedure` wrote.")
    ],
    register: Annotated[
        Path, typer.Option("--register", metavar="DIR", help="The folder of issued reports.")
    ],
    by: Annotated[str, typer.Option("--by", metavar="NAME", help="Who authorises the reports.")],
    samples: Annotated[
        list[str] | None,
        typer.Option("--sample", metavar="SAMPLE", help="Only this one; may be repeated."),
    ] = None,
    accept: Annotated[
        list[str] | None,
        typer.Option("--accept", metavar="SAMPLE", help="Issue it in spite of its warning."),
    ] = None,
    amends: Annotated[
        str, typer.Option("--amends", metavar="NUMBER", help="The report that this one replaces.")
    ] = "",
    reason: Annotated[
        str, typer.Option("--reason", metavar="TEXT", help="Why; the customer reads it.")
    ] = "",
    sign: common.SignOption = None,
    pdf: common.PdfOption = False,
    as_json: common.JsonOption = False,
) -> None:
    """Number a report for each sound sample, and keep it in a register. Exits 1 if none is fit."""
    done = workspace.issue(
        results, register, by, samples or [], accept or [], amends, reason, sign, pdf
    )
    if as_json:
        common.say_json(done.as_json())
    else:
        if done.issued:
            common.say(common.aligned((e.number, e.sample, e.file) for e in done.issued))
        for each in done.already_issued:
            common.say(f"{each.sample} is issued already, as {each.number}")
        for held in done.not_issued:
            common.say(f"{held.sample} is not issued ({held.status}): {held.reason}")
    for line in done.warnings:
        common.tell(f"warning: {line}")
    if any(each.status == "warning" for each in done.not_issued):
        common.tell("To issue a sample in spite of a warning, add --accept SAMPLE --reason TEXT.")
    if done.not_issued and not done.issued:
        raise typer.Exit(common.FINDING)


@common.with_workspace(chooses=False)
def affected(
    workspace: Workspace,
    register: Annotated[Path, typer.Argument(metavar="DIR", help="A register of reports.")],
    method: Annotated[
        str | None,
        typer.Option("--method", metavar="ID@VERSION", help="A method or a procedure at fault."),
    ] = None,
    file: Annotated[
        Path | None, typer.Option("--file", metavar="FILE", help="A raw file at fault.")
    ] = None,
    replacement: Annotated[
        str | None,
        typer.Option(
            "--with", metavar="OTHER", help="Show what this version or file would change."
        ),
    ] = None,
    as_json: common.JsonOption = False,
) -> None:
    """List the issued reports that rest on a method or a raw file; with neither, all of them."""
    found = workspace.affected(register, method, file, replacement)
    if as_json:
        common.say_json(found.as_json())
        return
    if found.reports:
        rows = [
            (
                e.number,
                e.issued,
                e.sample,
                e.customer,
                f"replaced by {e.amended_by}" * bool(e.amended_by),
            )
            for e in found.reports
        ]
        lines = common.aligned([" ".join(cell.split()) for cell in row] for row in rows)
        for line, report in zip(lines.split("\n"), found.reports, strict=True):
            common.say("\n  ".join([line, *_effects(report)]))
    for remark in found.remarks:
        common.say(remark)
    changed = f", and {sum(bool(e.changes) for e in found.reports):,} would change"
    total = format_count(found.total, "report")
    common.say(f"{len(found.reports):,} of {total}{changed if replacement else ''}")


def _effects(report: "AffectedReport") -> Iterator[str]:
    for change in report.changes or ():
        yield f"{change['name']}: {change['old'] or 'blank'} -> {change['new'] or 'blank'}"
    if report.changes == ():
        yield "nothing that it reports would change"
    if report.problem:
        yield report.problem


COMMANDS: dict[str, common.Command] = {"issue": issue, "affected": affected}
