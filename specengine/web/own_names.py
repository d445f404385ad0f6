"""Gives a job a sent file under its own name, and keeps the server's folders out of the reply."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp
from typing import BinaryIO

from specengine.errors import SpecEngineError, UsageError
from specengine.notes import Wording
from specengine.saving.archives import portable_name
from specengine.web.site import Busy

_LONGEST_NAME = 255


@dataclass(frozen=True)
class SentNames:
    folder: Path

    def place(self, name: str, content: BinaryIO | None = None) -> Path:
        """Each in an empty folder of its own. So without content, there is no such file."""
        own = portable_name(name.replace("\\", "/").rpartition("/")[2])
        if len(own.encode(errors="replace")) > _LONGEST_NAME:
            raise UsageError("that name is too long for a file")
        path = Path(mkdtemp(dir=self.folder), own)
        if content:
            with path.open("xb") as file:
                shutil.copyfileobj(content, file)
        return path

    def plain(self, text: str) -> str:
        for each in self.folder.iterdir():
            text = text.replace(f"{each}{os.sep}", "")
        return text


@contextmanager
def own_names(wording: Wording) -> Iterator[SentNames]:
    """The files last until the block ends."""
    with TemporaryDirectory() as folder:
        names = SentNames(Path(folder))
        try:
            yield names
        except Busy:
            raise
        except SpecEngineError as error:
            raise UsageError(names.plain(wording.say(error.note))) from None
