"""Issuing reports, and finding those that rest on something wrong."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from specengine.api.library import as_path, open_workspace
from specengine.workspace import Folders, StrPath

if TYPE_CHECKING:
    from specengine.register.issuing import Issued
    from specengine.register.recall import Affected


def issue(
    results: StrPath,
    register: StrPath,
    *,
    by: str,
    samples: str | Iterable[str] = (),
    accept: str | Iterable[str] = (),
    amends: str = "",
    reason: str = "",
    sign: StrPath | None = None,
    pdf: bool = False,
    specs: Folders = (),
    released_only: bool = False,
    signers: StrPath | None = None,
) -> "Issued":
    """Numbers a report for each `ok` sample of a procedure's results, and keeps it in a register.

    `accept` names samples to issue in spite of a warning, and `amends` the number of a report to
    replace. Both need a `reason`. `sign` is an OpenSSH key of the person whom `by` names.
    """
    workspace = open_workspace(specs, released_only=released_only, signers=signers)
    chosen, accepted = ([each] if isinstance(each, str) else [*each] for each in (samples, accept))
    return workspace.issue(
        Path(results), Path(register), by, chosen, accepted, amends, reason, as_path(sign), pdf
    )


def affected(
    register: StrPath,
    *,
    method: str | None = None,
    file: StrPath | None = None,
    replacement: StrPath | None = None,
    specs: Folders = (),
) -> "Affected":
    """The issued reports that rest on a method, a procedure or a raw file; with none, all of them.

    With a `replacement`, which is another version or file, each says what would change.
    """
    other = None if replacement is None else str(replacement)
    return open_workspace(specs).affected(Path(register), method, as_path(file), other)
