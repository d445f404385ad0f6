"""Runs a procedure that someone has sent with its files, and packs it all into one archive.

It can reach only those files, and the library's methods. Nothing it gives tells where it was run.
"""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

from specengine.errors import SpecEngineError, UsageError
from specengine.ir.program import Program
from specengine.language.nodes import Scalar
from specengine.library.search import Library, is_path
from specengine.procedures.customer_reports import DraftReports
from specengine.procedures.governing import cautions_on
from specengine.procedures.procedure import Procedure, blaming
from specengine.procedures.reading import Surroundings, read_procedure
from specengine.procedures.summary import ProcedureSummary, summary_of
from specengine.records.record import WORKSHEET
from specengine.records.writing import carry_out
from specengine.saving.archives import portable_name, zipped

INPUTS, RESULTS = "inputs", "results"
"""The archive's two folders."""
_WILDCARDS, _DEEPEST = set("*?["), 8

SentFile = tuple[str, bytes]
"""Its name, with no folder, and what it holds."""


@dataclass(frozen=True)
class Packed:
    summary: ProcedureSummary
    archive: bytes
    drafts: DraftReports
    certificate: str = f"{RESULTS}/{WORKSHEET}"


class _Sent(Surroundings):
    def __init__(self, folder: Path, library: Library, files: Mapping[str, bytes]) -> None:
        super().__init__(folder, library)
        self._files = files

    def content(self, name: str) -> bytes:
        if (name := Path(name).name) not in self._files:
            raise UsageError(f"`{name}` did not come with the procedure")
        return self._files[name]

    def method(self, reference: str) -> Program:
        if is_path(reference):
            raise UsageError("a spec's file cannot be used here; name it as ID@VERSION")
        return super().method(reference)


def run_packed(
    sent: SentFile, data: Sequence[SentFile], library: Library, operator: str | None = None
) -> Packed:
    _check_names([name for name, _ in (sent, *data)])
    contents = dict(data)
    with TemporaryDirectory() as scratch:
        home = Path(scratch).resolve()
        try:
            _write(path := home / INPUTS / sent[0], sent[1])
            procedure = read_procedure(path, _Sent(path.parent, library, contents))
            places = _places(procedure, list(contents))
            for name, folder in places.items():
                _write(path.parent / folder / name, contents[name])
            outcome = carry_out(
                procedure, home / RESULTS, operator, cautions_on(procedure, library)
            )
        except SpecEngineError as error:
            raise UsageError(str(error).replace(f"{home / INPUTS}{os.sep}", "")) from None
        made = sorted(each for each in home.rglob("*") if each.is_file())
        archive = zipped({each.relative_to(home).as_posix(): each.read_bytes() for each in made})
        summary = summary_of(outcome, [name for name in contents if name not in places])
        return Packed(summary, archive, DraftReports(outcome))


def _check_names(names: Sequence[str]) -> None:
    seen: set[str] = set()
    for name in names:
        if name != portable_name(name):
            raise UsageError(f"not every system allows a file to be called `{name}`; rename it")
        if name.casefold() in seen:
            raise UsageError(f"two files are called `{name}`; rename one")
        seen.add(name.casefold())


def _write(path: Path, content: bytes) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("xb") as file:
            file.write(content)
    except OSError as error:
        raise UsageError(f"cannot keep a file as {path}: {error.strerror}") from None


def _places(procedure: Procedure, names: Sequence[str]) -> dict[str, PurePosixPath]:
    """The folder of each file that is read. A browser does not tell it, so the procedure must."""
    read = [each for step in procedure.steps.values() for each in (*step.files, step.options_file)]
    shown = map(procedure.settings.get, ("laboratory.logo", "report.template"))
    wanted = [(each, _below(each)) for each in (*read, *shown) if isinstance(each, Scalar)]
    # A file that is named in full is where it is said to be, though a pattern may fit it too.
    named = {path.name for _, path in wanted}
    places: dict[str, PurePosixPath] = {}
    for written, path in wanted:
        fitting = (name for name in names if name not in named and fnmatchcase(name, path.name))
        for name in [path.name] if path.name in names else fitting:
            if places.setdefault(name, path.parent) != path.parent:
                with blaming(written):
                    raise UsageError(
                        f"`{name}` could be the file in `{places[name]}` or in `{path.parent}`; "
                        "tell the files apart by their names, or use `specengine procedure`"
                    )
    lacking = [
        f"`{path}`"
        for _, path in wanted
        if not any(
            folder == path.parent and (name == path.name or fnmatchcase(name, path.name))
            for name, folder in places.items()
        )
    ]
    if lacking:
        listed = ", ".join(dict.fromkeys(lacking))
        raise UsageError(f"the procedure reads files that did not come with it: {listed}")
    return places


def _below(written: Scalar) -> PurePosixPath:
    """The path as written, if it cannot lead out of the procedure's folder."""
    path = PurePosixPath(written.text.strip())
    # A pattern is allowed in the file's own name only.
    parts = [*path.parent.parts, path.name.replace("*", "_").replace("?", "_")]
    is_plain = all(part == portable_name(part) for part in parts) and len(parts) <= _DEEPEST
    if not is_plain or _WILDCARDS & set(str(path.parent)) or "**" in path.name:
        with blaming(written):
            raise UsageError(
                f"`{written.text.strip()}` cannot be used here; name a file in the procedure's "
                "folder or below it, as in `logs/day.csv` or `logs/*.csv`"
            )
    return path
