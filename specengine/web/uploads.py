"""What has been dropped on the workbench, or made from that. Only the latest few are kept."""

import secrets
import shutil
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from threading import Lock
from typing import BinaryIO, Generic, Protocol, TypeVar

from specengine.web.site import NotFound

UPLOAD_PATH = "/run"
KEPT = 20


@dataclass
class Progress:
    rows: int = 0
    expected: int = 0
    """An estimate, and 0 unless rows are being computed."""


@dataclass(frozen=True)
class Upload:
    name: str
    """As its sender called it. It is only ever shown."""
    path: Path
    progress: Progress = field(default_factory=Progress)


class HasFile(Protocol):
    @property
    def path(self) -> Path: ...


Item = TypeVar("Item", bound=HasFile)


class Latest(Generic[Item]):
    """Things that each have a file, by tokens that cannot be guessed."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._lock = folder, Lock()
        self._kept: dict[str, Item] = {}

    def keep(self, content: BinaryIO, item_at: Callable[[Path], Item]) -> str:
        """The token by which to ask for it."""
        token = secrets.token_hex(16)
        item = item_at(self._folder / token)
        with item.path.open("wb") as file:
            shutil.copyfileobj(content, file)
        with self._lock:
            self._kept[token] = item
            while len(self._kept) > KEPT:
                self._kept.pop(next(iter(self._kept))).path.unlink()
        return token

    def __getitem__(self, token: str) -> Item:
        if not (item := self._kept.get(token)):
            raise NotFound("this file is no longer kept here; drop it on the page again")
        return item


class Uploads(Latest[Upload]):
    def add(self, name: str, content: BinaryIO) -> str:
        return self.keep(content, lambda path: Upload(name[-100:] or "table", path))
