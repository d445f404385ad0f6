"""The tables that have been dropped on the workbench. Only the latest few are kept."""

import secrets
import shutil
from dataclasses import dataclass
from pathlib import Path
from threading import Lock
from typing import BinaryIO

from specengine.web.site import NotFound

UPLOAD_PATH = "/run"
KEPT = 20


@dataclass(frozen=True)
class Upload:
    name: str
    """As its sender called it. It is only ever shown."""
    path: Path


class Uploads:
    def __init__(self, folder: Path) -> None:
        self._folder, self._lock = folder, Lock()
        self._kept: dict[str, Upload] = {}

    def add(self, name: str, content: BinaryIO) -> str:
        """The token by which to ask for it."""
        token = secrets.token_hex(16)
        upload = Upload(name[-100:] or "table", self._folder / token)
        with upload.path.open("wb") as file:
            shutil.copyfileobj(content, file)
        with self._lock:
            self._kept[token] = upload
            while len(self._kept) > KEPT:
                self._kept.pop(next(iter(self._kept))).path.unlink()
        return token

    def __getitem__(self, token: str) -> Upload:
        if not (upload := self._kept.get(token)):
            raise NotFound("this file is no longer kept here; drop it on the page again")
        return upload
