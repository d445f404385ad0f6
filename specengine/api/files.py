"""Running methods on files, and verifying the results."""

import os
from collections.abc import Iterable
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from specengine.api.keywords import ReadKeywords, RunKeywords, as_options
from specengine.api.library import as_reference, open_workspace
from specengine.api.method import Method
from specengine.tables.options import ReadOptions, RunOptions
from specengine.workspace import Folders, StrPath

if TYPE_CHECKING:
    from specengine.records.verify import Verification
    from specengine.reports.run_report import RunReport
    from specengine.tables.reviewing.suggesting import Suggestion


def run(
    method: Method | StrPath,
    files: StrPath | Iterable[StrPath],
    out: StrPath,
    *,
    specs: Folders = (),
    as_of: date | str | None = None,
    released_only: bool = False,
    signers: StrPath | None = None,
    **options: Unpack[RunKeywords],
) -> "RunReport":
    """Runs a method on every row of a file, and writes the results and their run record.

    Several files are read as one table. `out` ends in .csv, .xlsx, .parquet or .jsonl.
    """
    workspace = open_workspace(specs, as_of, released_only, signers=signers)
    program = workspace.load(as_reference(method))
    paths = [Path(files)] if isinstance(files, str | os.PathLike) else [*map(Path, files)]
    with workspace.run(program, paths, as_options(RunOptions, options)) as opened:
        workspace.save(opened, Path(out))
    return workspace.report(opened)


def suggest(
    file: StrPath,
    *,
    specs: Folders = (),
    as_of: date | str | None = None,
    released_only: bool = False,
    **options: Unpack[ReadKeywords],
) -> list["Suggestion"]:
    """The methods that a file can feed, best first, and then those that it nearly feeds."""
    workspace = open_workspace(specs, as_of, released_only)
    return workspace.suggest(Path(file), as_options(ReadOptions, options))


def plot(
    method: Method | StrPath,
    file: StrPath,
    out: StrPath,
    *,
    chart: str | None = None,
    sample: str | None = None,
    specs: Folders = (),
    as_of: date | str | None = None,
    released_only: bool = False,
    **options: Unpack[RunKeywords],
) -> list[str]:
    """Draws a method's charts for the samples in a file, as .png or .svg.

    Returns the lines that say how the file was read, and why any sample is not drawn.
    """
    workspace = open_workspace(specs, as_of, released_only)
    program = workspace.load(as_reference(method))
    chosen = as_options(RunOptions, options, run_only=False)
    return workspace.plot(program, Path(file), Path(out), chosen, chart, sample).remarks


def procedure(
    file: StrPath,
    out: StrPath,
    *,
    operator: str | None = None,
    pdf: bool = False,
    specs: Folders = (),
    as_of: date | str | None = None,
    released_only: bool = False,
    signers: StrPath | None = None,
) -> "RunReport":
    """Carries out a procedure, and writes its results and draft reports in the folder `out`."""
    workspace = open_workspace(specs, as_of, released_only, signers=signers)
    return workspace.procedure(Path(file), Path(out), operator, pdf)


def verify(
    results: StrPath, *, specs: Folders = (), signers: StrPath | None = None
) -> "Verification":
    """Computes again what `run`, `procedure` or `issue` wrote, and finds all that differs."""
    return open_workspace(specs, signers=signers).verify(Path(results))
