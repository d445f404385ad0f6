"""The commands that ask the provers: `check`, `diff` and `dossier`."""

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from specengine.cli import common
from specengine.errors import UsageError
from specengine.proof.time_limit import DIFF_SECONDS
from specengine.saving import whole_or_nothing
from specengine.tables.options import RunOptions
from specengine.workspace import Workspace

if TYPE_CHECKING:
    from specengine.audit.checks import CheckReport

_SIDE = "An id, id@version, a file, a folder, either in git as REV:path, or a workbook."


@common.with_workspace(common.time_limit(), common.SIGNERS)
def check(
    workspace: Workspace,
    targets: Annotated[
        list[str] | None,
        typer.Argument(metavar="[SPEC or DIR]...", help="Left out: the whole library."),
    ] = None,
    fix: Annotated[
        bool,
        typer.Option(
            "--fix", help="First make the fixes that have one reading and keep the arithmetic."
        ),
    ] = False,
    since: Annotated[
        str | None,
        typer.Option(
            "--since", metavar="REV", help="Fail if a release at this git revision was changed."
        ),
    ] = None,
    as_json: common.JsonOption = False,
) -> None:
    """Check specs and procedures: their form and units, examples, claims and releases."""
    for fixed in workspace.fix(targets or []) if fix else ():
        common.tell(f"{fixed.location}: fixed: {fixed.title}")
    report = workspace.check(targets or [], since)
    if as_json:
        common.say_json(report.as_json())
    else:
        _say_checked(report)
    if not report.ok:
        raise typer.Exit(common.FINDING)


def _say_checked(report: "CheckReport") -> None:
    for diagnostic in report.diagnostics:
        common.say(f"{diagnostic}\n")
    for each in report.undecided:
        common.say(f"{each.location}: unknown: {each.question}")
    if report.claims:
        rows = (
            (claim.verdict, claim.spec, claim.name, f"by {claim.prover}" if claim.prover else "")
            for claim in report.claims
        )
        common.say(common.aligned(rows))
    verdicts = Counter(claim.verdict for claim in report.claims)
    severities = Counter(diagnostic.severity for diagnostic in report.diagnostics)
    counts = {"specs": report.specs, "examples": report.examples}
    counts |= {"procedures": report.procedures} if report.procedures else {}
    counts["claims proved"] = verdicts["proved"]
    counts["unknown"] = verdicts["unknown"] + len(report.undecided)
    counts |= {"warnings": severities["warning"], "errors": severities["error"]}
    common.say(", ".join(f"{what}: {count}" for what, count in counts.items()))


@common.with_workspace(common.time_limit(DIFF_SECONDS, "all proofs"))
@common.with_options(RunOptions, run_only=False)
def diff(
    workspace: Workspace,
    old: Annotated[str, typer.Argument(metavar="OLD", help=_SIDE)],
    new: Annotated[str, typer.Argument(metavar="NEW", help="The same.")],
    where: Annotated[
        list[str] | None,
        typer.Option("--where", metavar="CONDITION", help="Only samples such as 'ash <= 15'."),
    ] = None,
    as_json: common.JsonOption = False,
    markdown: Annotated[bool, typer.Option("--markdown", help="Print Markdown.")] = False,
    html: Annotated[
        Path | None, typer.Option("--html", metavar="FILE", help="Also write an HTML report.")
    ] = None,
    data: Annotated[
        Path | None,
        typer.Option("--data", metavar="FILE", help="Count the results that move in this table."),
    ] = None,
    *,
    options: RunOptions,
) -> None:
    """Show what has changed in meaning. Exits 1 unless it is proved the same."""
    from specengine.reports.diff_text import as_markdown

    if as_json and markdown:
        raise UsageError("choose one of --json and --markdown")
    _require_html("--html", html)
    report = workspace.diff(old, new, where or [], data, options)
    if html:
        with whole_or_nothing(html, source=data) as file:
            file.write(report.as_html().encode())
    if as_json:
        common.say_json(report.as_json())
    else:
        common.say(as_markdown(report) if markdown else str(report))
    if not report.same_meaning:
        raise typer.Exit(common.FINDING)


@common.with_workspace(common.time_limit(), common.SIGNERS)
def dossier(
    workspace: Workspace,
    spec: common.SpecArgument,
    out: Annotated[Path, typer.Option("--out", "-o", metavar="OUT", help="An .html file.")],
) -> None:
    """Write a method and its evidence as one page. Exits 1 if the method fails its check."""
    _require_html("-o", out)
    with whole_or_nothing(out) as file:
        found = workspace.dossier(spec)
        file.write(found.as_html().encode(errors="replace"))
    if not found.checked.ok:
        common.tell(f"{found.marked_label} fails its check; {out} shows why")
        raise typer.Exit(common.FINDING)


def _require_html(flag: str, file: Path | None) -> None:
    if file and file.suffix.lower() not in (".html", ".htm"):
        raise UsageError(f"{flag} takes the name of a file that ends in .html, not {file}")


COMMANDS: dict[str, common.Command] = {"check": check, "diff": diff, "dossier": dossier}
