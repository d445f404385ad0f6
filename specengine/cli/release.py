"""`specengine release`, `withdraw` and `history`."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

from specengine.cli import common
from specengine.errors import NotReleased
from specengine.library.approval import Decision
from specengine.workspace import Workspace

if TYPE_CHECKING:
    from specengine.library.history import Version

ByOption = Annotated[str, typer.Option("--by", metavar="NAME", help="Who approves this.")]
ReasonOption = Annotated[str, typer.Option("--reason", metavar="TEXT", help="Why.")]
EffectiveOption = Annotated[
    str | None,
    typer.Option("--effective", metavar="DATE", help="Its first day, as 2025-03-01; else today."),
]


@common.with_workspace(common.time_limit(), chooses=False)
def release(
    workspace: Workspace,
    targets: Annotated[
        list[str], typer.Argument(metavar="SPEC or DIR...", help="An id, a file or a folder.")
    ],
    by: ByOption = "",
    reason: ReasonOption = "",
    effective: EffectiveOption = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Refuse a missing example or an unknown claim.")
    ] = False,
    sign: common.SignOption = None,
) -> None:
    """Freeze a version: record its fingerprint and its approval in the lock file beside it."""
    try:
        for done in workspace.release(targets, by, reason, effective, strict, sign):
            common.say(str(done))
    except NotReleased as refusal:
        common.tell(workspace.wording.say(refusal.note))
        raise typer.Exit(common.FINDING) from None


@common.with_workspace(chooses=False)
def withdraw(
    workspace: Workspace,
    label: Annotated[str, typer.Argument(metavar="ID@VERSION", help="A released version.")],
    by: ByOption = "",
    reason: ReasonOption = "",
    effective: EffectiveOption = None,
    sign: common.SignOption = None,
) -> None:
    """Take a released version out of use. Its results can still be verified."""
    day = workspace.withdraw(label, by, reason, effective, sign)
    common.say(f"{label} is withdrawn from {day}" + (f", signed by {by.strip()}" if sign else ""))


@common.with_workspace(common.SIGNERS, chooses=False)
def history(
    workspace: Workspace,
    spec_id: Annotated[
        str, typer.Argument(metavar="ID", help="A method's or a procedure's id, or its file.")
    ],
    as_json: common.JsonOption = False,
) -> None:
    """List a method's versions: who released or withdrew each, when and why."""
    found = workspace.history(spec_id)
    if as_json:
        versions = [each.as_json() for each in found]
        common.say_json({"id": found[0].label.partition("@")[0], "versions": versions})
        return
    for version in found:
        common.say(f"{version.label}  {version.state}")
        if rows := list(_facts(version)):
            common.say(common.aligned(rows, "  "))


def _facts(version: "Version") -> Iterator[tuple[str, str]]:
    if version.fingerprint is None:
        return
    approval = version.approval
    if approval.release:
        yield from _decision("released", approval.release)
    else:
        yield "released", "with no name or date recorded"
    if signed := version.signatures.get("release"):
        yield "signature", signed.description
    yield from (("gap", gap) for gap in approval.gaps)
    yield "fingerprint", version.fingerprint
    if approval.withdrawal:
        yield from _decision("withdrawn", approval.withdrawal)
    if signed := version.signatures.get("withdrawal"):
        yield "signature", signed.description


def _decision(verb: str, decision: Decision) -> Iterator[tuple[str, str]]:
    by = f" by {decision.by}" if decision.by else ""
    yield verb, f"from {decision.effective}{by} (recorded {decision.time.isoformat()})"
    if decision.reason:
        yield "reason", " ".join(decision.reason.split())


COMMANDS: dict[str, common.Command] = {"release": release, "withdraw": withdraw, "history": history}
