"""The C files beside this one, and the parts of them that some code needs."""

import re
from functools import cache
from importlib.resources import files

_NOT_CODE = re.compile(r'/\*.*?\*/|"[^"\n]*"', re.DOTALL)
_DEFINED = re.compile(r"^static [^(=]*?(\w+)[(\[]|^} (\w+);", re.MULTILINE)


@cache
def source(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")


def words_in(code: str) -> set[str]:
    return set(re.findall(r"\w+", _NOT_CODE.sub(" ", code)))


def runtime() -> list[str]:
    """A blank line parts one definition from the next. A file's first paragraph is its title."""
    texts = (source(name).strip() for name in ("values.c", "series.c"))
    return [part for text in texts for part in text.split("\n\n")[1:]]


def needed_by(code: str, definitions: list[str]) -> list[str]:
    """Of `definitions`, each of which comes after those that it uses."""
    words, found = words_in(code), []
    for part in reversed(definitions):
        defined = _DEFINED.search(part)
        assert defined, part
        if (defined[1] or defined[2]) in words:
            words |= words_in(part)
            found.append(part)
    return found[::-1]
