"""Specs as they were at a git revision: `REV:path`."""

import os
import shutil
import subprocess
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from specengine.errors import UsageError
from specengine.language.spec import MAX_BYTES, Spec, parse_spec, read_spec
from specengine.library.files import SUFFIXES, is_seen
from specengine.library.growth import Holdings
from specengine.library.lock import LOCK_NAME, Lock


def is_revision(reference: str) -> bool:
    has_drive = bool(os.path.splitdrive(reference)[0])
    return ":" in reference and not has_drive and not Path(reference).exists()


@dataclass(frozen=True)
class Revision:
    name: str
    folder: Path
    """An empty one, which stands for the top of the repository."""
    within: Path = Path()
    """Where git is asked."""

    def prefix(self) -> str:
        """The way from the top of the repository to `within`."""
        return os.fsdecode(_git("rev-parse", "--show-prefix", within=self.within).rstrip(b"\r\n"))

    def write_specs(self) -> None:
        """All the YAML files, since a spec may use any of them."""
        for target, (mode, blob, size) in self._files.items():
            if mode.startswith("100") and target.suffix in SUFFIXES and int(size) <= MAX_BYTES:
                target.parent.mkdir(parents=True, exist_ok=True)
                target.write_bytes(_git("cat-file", "blob", blob, within=self.within))

    def find(self, path: str) -> Path:
        # As in git, a path starts at the top of the repository unless it starts with a dot.
        here = self.prefix()
        for base in [here] if path.startswith(("./", "../")) or path == "." else ["", here]:
            place = (self.folder / base / path).resolve()
            if place.exists() and place.is_relative_to(self.folder):
                return place
        raise UsageError(f"there is no spec at {path} in revision {self.name}")

    def read(self, file: Path) -> Spec:
        """Calls each file by its name in git."""
        if not file.is_relative_to(self.folder):
            return read_spec(file)
        return parse_spec(file.read_bytes(), self.called(file))

    def content(self, file: Path) -> bytes:
        if not (found := self._files.get(file.resolve())):
            raise UsageError(f"there is no file {file.name} in revision {self.name}")
        return _git("cat-file", "blob", found[1], within=self.within)

    def holdings(self, place: Path, specs: Iterable[str]) -> Holdings:
        """What was released in a folder, or of a file, by the locks as they were then."""
        paths = [path for path in self._files if path.name == LOCK_NAME]
        above = (path for path in paths if place.is_relative_to(path.parent))
        nearest = sorted(above, key=lambda path: len(path.parts))[-1:]
        below = [path for path in paths if path not in nearest and is_seen(path.parent, place)]
        found = Holdings.of(place, self._locks([*nearest, *below]), specs)
        named = {
            at: replace(lock, path=Path(self.called(lock.path))) for at, lock in found.locks.items()
        }
        return replace(found, locks=named)

    def _locks(self, paths: Iterable[Path]) -> Iterator[Lock]:
        for path in paths:
            # A lock may be a link to another file in the repository.
            asked = os.fsencode(self.called(path)) + b"\n"
            answer = _git(
                "cat-file", "--batch", "--follow-symlinks", given=asked, within=self.within
            )
            header, _, content = answer.partition(b"\n")
            if header.split()[1:2] != [b"blob"]:
                raise UsageError(f"{self.called(path)} is a link to a file that git does not keep")
            yield replace(Lock.decode(content, Path(self.called(path))), path=path)

    @cached_property
    def _files(self) -> dict[Path, tuple[str, str, str]]:
        """The mode, the blob and the size of each."""
        if self.name.startswith("-") or not self.name or ":" in self.name:
            raise UsageError(f"`{self.name}` is no git revision such as HEAD or origin/main")
        files = {}
        listing = _git("ls-tree", "-r", "-z", "-l", "--full-tree", self.name, within=self.within)
        for entry in filter(None, listing.split(b"\0")):
            details, _, raw_name = entry.partition(b"\t")
            mode, _, blob, size = details.decode().split()
            target = (self.folder / os.fsdecode(raw_name)).resolve()
            if target.is_relative_to(self.folder):
                files[target] = mode, blob, size
        return files

    def called(self, file: Path) -> str:
        return f"{self.name}:{file.relative_to(self.folder).as_posix()}"


def check_out(reference: str, folder: Path) -> tuple[Path, Revision]:
    """Puts the revision's YAML files in `folder`, and returns where the path is now."""
    name, _, path = reference.partition(":")
    if name.startswith("-") or not name:
        raise UsageError(f"`{reference}` is no file, and no git revision such as HEAD:specs")
    revision = Revision(name, folder)
    revision.write_specs()
    return revision.find(path), revision


def add_locks(folder: Path) -> None:
    """Gives a checked-out revision the locks as they are now, which know of later withdrawals."""
    top = Path(os.fsdecode(_git("rev-parse", "--show-toplevel").rstrip(b"\r\n")))
    for place in (folder, *filter(Path.is_dir, folder.rglob("*"))):
        if (lock := top / place.relative_to(folder) / LOCK_NAME).is_file():
            shutil.copyfile(lock, place / LOCK_NAME)


def _git(*arguments: str, within: Path = Path(), given: bytes | None = None) -> bytes:
    try:
        done = subprocess.run(
            ["git", "-C", within.absolute(), *arguments],
            input=given,
            capture_output=True,
            check=False,
        )
    except OSError:
        raise UsageError("a revision needs git, which is not installed") from None
    if done.returncode:
        reason = done.stderr.decode(errors="replace").strip().removeprefix("fatal: ")
        raise UsageError(f"git says: {reason}")
    return done.stdout
