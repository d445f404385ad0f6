"""Checking, comparing and releasing methods."""

from collections.abc import Iterable
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from specengine.api.keywords import RunKeywords, as_options
from specengine.api.library import as_path, as_reference, open_workspace
from specengine.api.method import Method
from specengine.proof.time_limit import DEFAULT_SECONDS, DIFF_SECONDS
from specengine.tables.options import RunOptions
from specengine.workspace import Folders, StrPath

if TYPE_CHECKING:
    from specengine.audit.checks import CheckReport
    from specengine.audit.release import ReleaseReport
    from specengine.library.history import Version
    from specengine.reports.diff_report import DiffReport
    from specengine.workbooks.import_report import ImportReport


def check(
    spec: Method | StrPath,
    *,
    specs: Folders = (),
    as_of: date | str | None = None,
    released_only: bool = False,
    time_limit: float = DEFAULT_SECONDS,
    signers: StrPath | None = None,
    since: str | None = None,
) -> "CheckReport":
    """Static checks, examples and proofs of a method, an id, a file or a folder.

    `time_limit` is the most seconds that one proof may take. With `signers`, an allowed-signers
    file, each release has to be signed. With `since`, a git revision, all that was released in the
    folder then has to be as it was.
    """
    workspace = open_workspace(specs, as_of, released_only, time_limit, signers)
    return workspace.check(spec._program if isinstance(spec, Method) else [spec], since)


def diff(
    old: Method | StrPath,
    new: Method | StrPath,
    *,
    where: str | Iterable[str] = (),
    specs: Folders = (),
    as_of: date | str | None = None,
    released_only: bool = False,
    time_limit: float = DIFF_SECONDS,
    data: StrPath | None = None,
    data_options: RunKeywords | None = None,
) -> "DiffReport":
    """What has changed in meaning between two methods, ids, files, folders or `REV:path`s.

    Either may be a workbook, whose cells `data_options` then pairs with the method's names.

    `where` narrows the samples, as in `"ash <= 15"`. `time_limit` is for all the proofs together.
    `data` is a file in which to count the results that move, and `data_options` has those of
    `run`'s keywords that say how it is read.
    """
    workspace = open_workspace(specs, as_of, released_only, time_limit)
    conditions = [where] if isinstance(where, str) else list(where)
    file = None if data is None else Path(data)
    reading = as_options(RunOptions, data_options or {}, run_only=False)
    return workspace.diff(as_reference(old), as_reference(new), conditions, file, reading)


def import_workbook(
    book: StrPath,
    out: StrPath | None = None,
    *,
    inputs: str | Iterable[str] = (),
    constants: str | Iterable[str] = (),
    outputs: str | Iterable[str] = (),
) -> "ImportReport":
    """A workbook's formulas as a spec, which is also written to `out`, and what was found in it.

    `inputs`, `constants` and `outputs` are cells or names that are to have those roles.
    """
    given = {"input": inputs, "constant": constants, "output": outputs}
    roles = {role: [cells] if isinstance(cells, str) else cells for role, cells in given.items()}
    return open_workspace(()).import_workbook(Path(book), None if out is None else Path(out), roles)


def release(
    spec: StrPath,
    *,
    by: str = "",
    reason: str = "",
    effective: date | str | None = None,
    strict: bool = False,
    sign: StrPath | None = None,
    specs: Folders = (),
    time_limit: float = DEFAULT_SECONDS,
) -> list["ReleaseReport"]:
    """Freezes an id, a file or each spec in a folder, in the lock file beside it.

    Raises NotReleased at the first that cannot be. With `strict`, a gap in the evidence is a cause.
    `sign` is an OpenSSH key of the person whom `by` names.
    """
    workspace = open_workspace(specs, seconds=time_limit)
    return list(workspace.release([spec], by, reason, effective, strict, as_path(sign)))


def withdraw(
    spec: str,
    *,
    reason: str,
    by: str = "",
    effective: date | str | None = None,
    sign: StrPath | None = None,
    specs: Folders = (),
) -> None:
    """Takes a released `id@version` out of use. Its results can still be verified."""
    open_workspace(specs).withdraw(spec, by, reason, effective, as_path(sign))


def history(spec: str, *, specs: Folders = (), signers: StrPath | None = None) -> list["Version"]:
    """The versions of an id, the oldest first: who released or withdrew each, when and why."""
    return open_workspace(specs, signers=signers).history(spec)


def dossier(
    spec: Method | StrPath,
    *,
    specs: Folders = (),
    as_of: date | str | None = None,
    released_only: bool = False,
    time_limit: float = DEFAULT_SECONDS,
    signers: StrPath | None = None,
) -> str:
    """A method and its evidence, as one page of HTML that needs no other file."""
    workspace = open_workspace(specs, as_of, released_only, time_limit, signers)
    return workspace.dossier(as_reference(spec)).as_html()
