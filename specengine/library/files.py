"""The files of specs and procedures in a folder, and which version each says that it is."""

import os
import re
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from specengine.errors import (
    MissingPackage,
    SpecEngineError,
)
from specengine.ir.program import Program
from specengine.language.nodes import Mapping
from specengine.language.spec import (
    MAX_BYTES,
    Spec,
    looks_like_procedure,
    read_spec,
    read_text,
)
from specengine.library.packages import BUILT_IN as BUILT_IN
from specengine.library.packages import MethodOrigin, package_of

SUFFIXES = (".yaml", ".yml")
BATCH = re.compile(r"batch-[0-9]{6,9}")
"""A folder in a register of reports. Its specs are copies, and no part of a library."""
_HEADER = re.compile(rb"\n(id|version): *[\"']?([\w.]+)[\"']? *(?:#.*)?\r?$", re.MULTILINE)
_VERSION = re.compile(r"[0-9]{1,9}\.[0-9]{1,9}\.[0-9]{1,9}")


@dataclass(frozen=True)
class SpecFile:
    """A spec's or a procedure's file, and the folder of the library that it was found in."""

    id: str
    version: str
    path: Path
    folder: Path
    is_procedure: bool = False

    @property
    def label(self) -> str:
        return f"{self.id}@{self.version}"

    @property
    def origin(self) -> MethodOrigin:
        return package_of(self.path) or MethodOrigin(self.folder)


def spec_files(folder: Path, nested: bool = True) -> list[Path]:
    found: list[str] = []
    # Not by pathlib, which takes several times as long, and every command starts with this.
    for place, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if nested and not _is_hidden(name)]
        paths = (f"{place}{os.sep}{n}" for n in names if n.endswith(SUFFIXES) and not _is_hidden(n))
        found += filter(os.path.isfile, paths)
    return list(map(Path, sorted(found, key=lambda path: os.path.normcase(path).split(os.sep))))  # noqa: PTH206


def _is_hidden(name: str) -> bool:
    return name.startswith(".") or bool(BATCH.fullmatch(name))


def is_seen(place: Path, folder: Path) -> bool:
    """Whether it is in the folder, and not hidden from the search for specs."""
    return place.is_relative_to(folder) and not any(
        map(_is_hidden, place.relative_to(folder).parts)
    )


def is_procedure(path: Path) -> bool:
    try:
        return looks_like_procedure(read_text(path).text)
    except SpecEngineError:
        return False


def label_in(path: Path) -> str:
    """The `id@version` that a file states, if it does."""
    found = identify(path, path.parent)
    return found.label if found else ""


def home_of(path: Path, spec: Spec) -> tuple[Path, bool]:
    """The library that a file lies in, and whether that library has subfolders."""
    parts = tuple(spec.id.split("."))
    folder = path.absolute().parent
    if spec.id and folder.parts[-len(parts) :] == parts:
        return folder.parents[len(parts) - 1], True
    return folder, False


def origin_of_program(program: Program) -> MethodOrigin | None:
    """None for one that was compiled from a text."""
    if not (path := Path(program.location.file)).is_file():
        return None
    package = package_of(path)
    if package and is_seen(path.resolve(), package.folder):
        return package
    return MethodOrigin(home_of(path, program.spec)[0])


def _skimmed(path: Path) -> Spec:
    try:
        return read_spec(path)
    except MissingPackage:  # it has a mistake, and may still be the newest version
        from specengine.language.yaml_reader import read_yaml

        if isinstance(root := read_yaml(read_text(path)), Mapping):
            return Spec(root, ())
        raise


def identify(path: Path, folder: Path) -> SpecFile | None:
    """Skims the id and version, so that finding one spec does not parse them all."""
    is_a_procedure = False
    try:
        with path.open("rb", buffering=0) as file:
            content = file.read(min(os.fstat(file.fileno()).st_size, MAX_BYTES))
        header = {m[1]: m[2].decode() for m in islice(_HEADER.finditer(b"\n" + content), 2)}
        is_a_procedure = (len(header) < 2 or b"\nresults:" in content) and is_procedure(path)
        if len(header) < 2:
            spec = _skimmed(path)
            header = {b"id": spec.id, b"version": spec.version}
    except (OSError, SpecEngineError):
        header = {}
    # A file too damaged to say what it is may be the newest version: its place says so for it.
    spec_id = header.get(b"id") or ".".join(path.parent.relative_to(folder).parts)
    version = header.get(b"version") or path.stem
    is_spec = spec_id and _VERSION.fullmatch(version)
    return SpecFile(spec_id, version, path, folder, is_a_procedure) if is_spec else None
