"""Words for a command that is printed, to be pasted into this system's shell."""

import re
import shlex
import sys

IS_WINDOWS = sys.platform == "win32"
_PLAIN_ON_WINDOWS = re.compile(r"[\w./\\:=+-][\w./\\:=+@-]*")
_EXPANDED_ON_WINDOWS = re.compile(r"[$`“”„]|%[^%]*%|![^!]*!")


def quote(word: object) -> str:
    text = str(word)
    if not IS_WINDOWS:
        return shlex.quote(text)
    if _PLAIN_ON_WINDOWS.fullmatch(text):
        return text
    # cmd.exe knows only double quotes, and a backslash before one has to be doubled.
    parts = (part + part[len(part.rstrip("\\")) :] for part in text.split('"'))
    return "".join(f'"{part}"' for part in parts)


def join(*words: object) -> str:
    return " ".join(map(quote, words))


def is_typable(text: str) -> bool:
    """cmd.exe and PowerShell fill in variables even between quotes."""
    is_expanded = IS_WINDOWS and _EXPANDED_ON_WINDOWS.search(text)
    return text.isprintable() and not is_expanded
