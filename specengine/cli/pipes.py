"""Standard output when its reader has had enough, as `head` does."""

import errno
import io
import os
import stat
import sys
from typing import Any

from specengine import shell


class _WindowsPipe(io.RawIOBase):
    """Windows calls a closed pipe EINVAL, which further up could be any fault at all."""

    def __init__(self, descriptor: int) -> None:
        self._descriptor = descriptor

    def fileno(self) -> int:
        return self._descriptor

    def writable(self) -> bool:
        return True

    def write(self, content: Any) -> int:
        try:
            return os.write(self._descriptor, content)
        except OSError as error:
            if error.errno == errno.EINVAL:
                raise BrokenPipeError(errno.EPIPE, os.strerror(errno.EPIPE)) from None
            raise


def report_closed_pipe_alike() -> None:
    """Has a closed standard output raise BrokenPipeError on every system."""
    if shell.IS_WINDOWS and sys.stdout and stat.S_ISFIFO(os.fstat(sys.stdout.fileno()).st_mode):
        pipe = io.BufferedWriter(_WindowsPipe(sys.stdout.fileno()))
        sys.stdout = io.TextIOWrapper(pipe, sys.stdout.encoding, line_buffering=True)


def discard_output() -> None:
    """Or Python would complain of the pipe again on its way out."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
