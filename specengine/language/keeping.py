"""What is slow to make is kept with the package's bytecode, and is trusted as far as that is."""

import hashlib
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import BinaryIO, TypeVar

from specengine.errors import UsageError
from specengine.version import VERSION

Made = TypeVar("Made")
_PACKAGE = Path(__file__).parents[1]
FOLDER = _PACKAGE / "language" / "__pycache__"
_MAKERS = ("language", "ir", "functions", "compiler")


def kept(
    name: str,
    source: str,
    make: Callable[[], Made],
    save: Callable[[Made, BinaryIO], None],
    load: Callable[[BinaryIO], Made],
) -> Made:
    """It is made anew if its `source` or the engine has changed, or if it cannot be read back."""
    path, key = FOLDER / f"kept-{_digest(name)[:16]}.pyc", _digest(_engine(), name, source).encode()
    with suppress(Exception), path.open("rb") as file:
        if file.read(len(key)) == key:
            return load(file)
    made = make()
    from specengine.saving import whole_or_nothing

    with suppress(UsageError, OSError, RecursionError):
        FOLDER.mkdir(exist_ok=True)
        with whole_or_nothing(path) as copy:
            copy.write(key)
            save(made, copy)
    return made


def _digest(*texts: str) -> str:
    return hashlib.sha256("\0".join(texts).encode(errors="backslashreplace")).hexdigest()


@cache
def _engine() -> str:
    """By the size and the time of each file, as Python tells that bytecode is out of date."""
    files = (each for folder in _MAKERS for each in os.scandir(_PACKAGE / folder) if each.is_file())
    stamps = sorted((each.name, each.stat().st_size, each.stat().st_mtime_ns) for each in files)
    return f"{VERSION} {sys.version} {stamps}"
