"""Runs a function in a process of its own, which ends itself when the time is up.

Neither Z3 nor SymPy can be relied on to stop when asked, and a thread cannot be stopped.
Replies have a pipe of their own, since anything that Python loads may print.
"""

import atexit
import faulthandler
import os
import pickle
import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Callable
from contextlib import ExitStack, suppress
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any, BinaryIO, TypeVar

from specengine.errors import MissingPackage, ProverError

Result = TypeVar("Result")
_PACKAGE_ROOT = str(Path(__file__).absolute().parents[3])
_BROKEN_PIPE = (EOFError, OSError, pickle.UnpicklingError)


class _Worker:
    def __init__(self) -> None:
        with ExitStack() as opened:
            self._printed = opened.enter_context(TemporaryFile())
            reading, writing = os.pipe()
            self._replies = opened.enter_context(os.fdopen(reading, "rb"))
            try:
                channel, inheritance = _handed_down(writing)
                self._process = subprocess.Popen(
                    [sys.executable or "", "-P", "-m", __name__, str(channel)],
                    stdin=subprocess.PIPE,
                    stdout=self._printed,
                    stderr=self._printed,
                    env=os.environ | {"PYTHONPATH": os.pathsep.join(_search_path())},
                    **inheritance,
                )
            except OSError as error:
                raise ProverError(f"the prover cannot start: {error}") from error
            finally:
                os.close(writing)
            opened.enter_context(self._process)
            self._opened = opened.pop_all()

    @property
    def is_running(self) -> bool:
        return self._process.poll() is None

    def ask(self, seconds: float, library: str, task: object) -> tuple[Any, str]:
        """The result, and what was raised in its place."""
        requests, started = self._process.stdin, time.monotonic()
        assert requests
        try:
            pickle.dump((seconds, library, task), requests)
            requests.flush()
            self._reply()
        except _BROKEN_PIPE:
            raise ProverError(f"the prover cannot start: {self._last_words()}") from None
        try:
            reply: tuple[Any, str] = self._reply()
        except _BROKEN_PIPE:
            is_early, words = time.monotonic() - started < seconds, self._last_words()
            # The exit status says nothing here: the watchdog may crash as it ends the process.
            if is_early:
                raise ProverError(f"the prover stopped: {words}") from None
            return None, ""
        return reply

    def _reply(self) -> Any:
        if isinstance(reply := pickle.load(self._replies), MissingPackage):
            raise reply
        return reply

    def _last_words(self) -> str:
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(5)
        self._printed.seek(0)
        lines = self._printed.read().decode(errors="replace").strip().splitlines()
        return lines[-1] if lines else f"exit status {self._process.returncode}"

    def end(self) -> None:
        with suppress(OSError), self._opened:
            self._process.kill()


# By process id, since a forked child must not talk to its parent's workers.
_idle: defaultdict[int, list[_Worker]] = defaultdict(list)


def within(
    seconds: float, function: Callable[..., Result], *arguments: object, library: str = "sys"
) -> Result | None:
    """The function's result, or None if it takes too long or runs out of memory.

    `library` is imported before the clock starts. Any other failure is a ProverError.
    """
    if seconds <= 0:
        return None
    worker = _take()
    try:
        result, failure = worker.ask(seconds, library, (function, arguments))
    except BaseException:
        worker.end()
        raise
    _idle[os.getpid()].append(worker)
    if failure:
        raise ProverError(f"the prover failed: {failure}")
    answer: Result | None = result
    return answer


def _take() -> _Worker:
    with suppress(IndexError):
        while not (worker := _idle[os.getpid()].pop()).is_running:
            worker.end()
        return worker
    return _Worker()


def _search_path() -> list[str]:
    """Where this process finds modules. Like `import`, it passes over what is not a string."""
    folders = [str(Path(each).absolute()) for each in sys.path if each and isinstance(each, str)]
    return folders if _PACKAGE_ROOT in folders else [_PACKAGE_ROOT, *folders]


def _handed_down(descriptor: int) -> tuple[int, dict[str, Any]]:
    """The number by which a child knows an open file, and the options that let it inherit that."""
    if sys.platform == "win32":
        import msvcrt

        os.set_handle_inheritable(handle := msvcrt.get_osfhandle(descriptor), True)
        inherited = subprocess.STARTUPINFO(lpAttributeList={"handle_list": [handle]})
        return handle, {"startupinfo": inherited}
    return descriptor, {"pass_fds": [descriptor]}


@atexit.register
def _end_all() -> None:
    for worker in _idle.pop(os.getpid(), []):
        worker.end()


def _serve(channel: int) -> None:
    if sys.platform == "win32":
        import msvcrt

        channel = msvcrt.open_osfhandle(channel, os.O_WRONLY)
    with os.fdopen(channel, "wb") as replies:
        try:
            while True:
                _answer(replies)
        except MissingPackage as error:
            pickle.dump(error, replies)


def _answer(replies: BinaryIO) -> None:
    seconds, library, (function, arguments) = pickle.load(sys.stdin.buffer)
    import_module(library)
    pickle.dump("started", replies)
    replies.flush()
    # This watchdog is a C thread, so it fires even while a library holds the interpreter.
    faulthandler.dump_traceback_later(seconds, exit=True)
    reply = None, ""
    try:
        reply = function(*arguments), ""
    except (MemoryError, RecursionError):
        pass
    except MissingPackage:
        raise
    except Exception as error:
        reply = None, repr(error)
    faulthandler.cancel_dump_traceback_later()
    pickle.dump(reply, replies)
    replies.flush()


if __name__ == "__main__":
    with suppress(EOFError):
        _serve(int(sys.argv[1]))
