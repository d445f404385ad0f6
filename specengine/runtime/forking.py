"""A fork copies no threads, so Polars in the child would wait for ever on those of the parent."""

import os
import re
import sys
from pathlib import Path

from specengine.errors import UsageError

_THREADS = Path("/proc/self/task")
_POLARS_WORKER = re.compile(r"polars-\d|async-executor")
_had_workers = _has_lost_workers = False


def polars_works() -> bool:
    return not _has_lost_workers


def require_polars() -> None:
    if not polars_works():
        raise UsageError(
            "tables cannot be computed in a process that was forked after Polars had run; "
            'start the processes with spawn: multiprocessing.get_context("spawn").Pool()'
        )


def _polars_has_workers() -> bool:
    """They start at its first query, which may be the program's own. Only Linux lists them."""
    if "polars" not in sys.modules:
        return False
    return not _THREADS.is_dir() or any(_POLARS_WORKER.match(_name(t)) for t in _THREADS.iterdir())


def _name(thread: Path) -> str:
    try:
        return (thread / "comm").read_text(errors="replace")
    except OSError:  # it has just ended
        return ""


def _before_fork() -> None:
    global _had_workers
    _had_workers = _polars_has_workers()


def _in_child() -> None:
    global _has_lost_workers
    _has_lost_workers |= _had_workers


if sys.platform != "win32":
    os.register_at_fork(before=_before_fork, after_in_child=_in_child)
