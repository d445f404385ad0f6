"""The commands that write a spec or make something of one: `new`, `import`, `export`, `schema`."""

import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from specengine import shell
from specengine.cli import common
from specengine.errors import UsageError
from specengine.export import TARGETS, ExportOptions, TargetName
from specengine.language.spec import SCHEMA
from specengine.workspace import Workspace


def new(
    spec_id: Annotated[
        str | None, typer.Argument(metavar="ID", help="Such as lab.dry_basis.")
    ] = None,
    original: Annotated[
        str | None,
        typer.Option(
            "--from", metavar="SPEC", help="Copy this spec: its next version, or a variant."
        ),
    ] = None,
    folder: Annotated[
        Path | None,
        typer.Option("--specs", metavar="DIR", help="The library to add it to (default: specs)."),
    ] = None,
    package: Annotated[
        str | None,
        typer.Option("--package", metavar="NAME", help="Start a pip package of specs around it."),
    ] = None,
) -> None:
    """Start a spec from a working template, or from another spec."""
    if package is not None:
        if folder:
            raise UsageError("a package has its own folder of specs; leave out --specs")
        started = common.open_workspace(None).new_package(package, Path(), spec_id, original)
    elif spec_id is None:
        raise UsageError("give the new spec's id, such as lab.dry_basis, or --package NAME")
    else:
        folder = folder or (*common.invocation.folders, Path("specs"))[0]
        workspace = common.open_workspace([folder] if folder.is_dir() else None)
        started = workspace.new(spec_id, folder, original)
    common.say(str(started.path))
    common.tell(f"Edit it, then run: specengine check {shell.quote(started.path)}")
    if started.original:
        command = shell.join("specengine", "diff", started.original, started.path)
        common.tell(f"To see what your edits change: {command}")
    if started.project:
        common.tell(f"{started.project / 'README.md'} says how to release, build and install it.")
    elif folder and not started.is_searched:
        common.tell(
            f"To name it by its id, add --specs {shell.quote(folder)} to a command, "
            "or set SPECENGINE_PATH to that folder."
        )


def _cells_option(flag: str, role: str) -> Any:
    return typer.Option(flag, metavar="CELL", help=f"Make this cell or name {role}.")


def import_workbook(
    book: Annotated[Path, typer.Argument(metavar="BOOK", help="An XLSX, XLSM or ODS file.")],
    out: Annotated[
        Path | None,
        typer.Option("--out", "-o", metavar="SPEC", help="Left out: only report on the workbook."),
    ] = None,
    inputs: Annotated[list[str] | None, _cells_option("--input", "an input")] = None,
    constants: Annotated[list[str] | None, _cells_option("--constant", "a constant")] = None,
    outputs: Annotated[list[str] | None, _cells_option("--output", "an output")] = None,
    as_json: common.JsonOption = False,
) -> None:
    """Turn a workbook's formulas into a spec, and report what is wrong with the workbook."""
    roles = {"input": inputs or [], "constant": constants or [], "output": outputs or []}
    report = common.open_workspace(None).import_workbook(book, out, roles)
    if as_json:
        common.say_json(report.as_json())
    else:
        common.say(str(report))
    if out:
        common.tell(f"Read {out}, then run: specengine check {shell.quote(out)}")


def schema() -> None:
    """Print the JSON Schema of a spec, for an editor's completion."""
    common.say(SCHEMA.path.read_text(encoding="utf-8").rstrip())


@common.with_workspace()
@common.with_options(ExportOptions)
def export(
    workspace: Workspace,
    spec: common.SpecArgument,
    to: Annotated[TargetName, typer.Option("--to", help="What to make.")],
    out: Annotated[
        Path | None, typer.Option("--out", "-o", metavar="OUT", help="Default: stdout.")
    ] = None,
    *,
    options: ExportOptions,
) -> None:
    """Make Python, JavaScript, C, an SQL query or a workbook from a method."""
    target = TARGETS[to]
    if target.is_binary and out is None and sys.stdout.isatty():
        raise UsageError(f"a {target.title.lower()} needs a file; add -o NAME.{target.suffix}")
    workspace.save_export(workspace.load(spec), to, options, out or sys.stdout.buffer)


COMMANDS: dict[str, common.Command] = {
    "new": new,
    "import": import_workbook,
    "export": export,
    "schema": schema,
}
