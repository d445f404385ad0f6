"""The register that a server shows. It is only ever read."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Lock
from typing import TYPE_CHECKING

from specengine.errors import UsageError
from specengine.web.site import Busy, NotFound, Site

if TYPE_CHECKING:
    from specengine.register.recall import AffectedReport


class ServedRegister:
    def __init__(self, folder: Path) -> None:
        if not folder.is_dir():
            raise UsageError(f"there is no register of issued reports at {folder}")
        self.folder, self._reading, self._recalling = folder.resolve(), Lock(), Lock()
        self._batches: set[Path] | None = None
        self._reports: dict[str, AffectedReport] = {}

    def reports(self, site: Site) -> dict[str, "AffectedReport"]:
        """By number, the newest first. No batch ever changes, so only a new one means reading."""
        with self._reading, self.unplaced():
            if (batches := set(self.folder.glob("batch-*"))) != self._batches:
                found = site.affected(self.folder).reports if batches else ()
                self._reports = {each.number: each for each in reversed(found)}
                self._batches = batches
            return self._reports

    def content(self, site: Site, number: str, suffix: str) -> bytes:
        report = self.reports(site).get(number)
        if not (report and (file := Path(report.file).with_suffix(suffix)).exists()):
            raise NotFound(f"the register has no {number}{suffix}")
        with self.unplaced():
            return site.as_issued(file)

    @contextmanager
    def recalling(self) -> Iterator[None]:
        """One at a time, since each may compute every report again."""
        if not self._recalling.acquire(blocking=False):
            raise Busy("the server is busy with another recall; try again in a while")
        try:
            with self.unplaced():
                yield
        finally:
            self._recalling.release()

    def plain(self, text: str) -> str:
        """Without the place of the register on the server."""
        return text.replace(f"{self.folder}{os.sep}", "").replace(str(self.folder), "the server")

    @contextmanager
    def unplaced(self) -> Iterator[None]:
        try:
            yield
        except UsageError as error:
            if (text := self.plain(str(error))) == str(error):
                raise
            raise UsageError(text) from None
