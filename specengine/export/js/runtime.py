"""The part of the JavaScript beside this file that a module needs.

Those files share one scope. After its heading, each has declarations with a blank line between
them and none inside. A function of the language is named as in formulas, after an underscore.
"""

import re
from functools import cache
from pathlib import Path

_FILES = ("rationals", "single", "tables", "transcendental", "series", "reading", "reporting")
"""A constant can use only what comes before it."""
_DECLARED = re.compile(r"^(?:class|const|function) (\w+)|@typedef \{.*\} (\w+)", re.MULTILINE)
_NOT_CODE = re.compile(r'/\*.*?\*/|//[^\n]*|"(?:[^"\\\n]|\\.)*"', re.DOTALL)


@cache
def declarations() -> dict[str, str]:
    found = {}
    for file in _FILES:
        text = Path(__file__).with_name(f"{file}.js").read_text(encoding="utf-8")
        for block in text.rstrip().split("\n\n")[1:]:
            match = _DECLARED.search(block)
            assert match, block
            found[match[1] or match[2]] = block
    return found


def needed_by(code: str) -> list[str]:
    known, needed, pending = declarations(), set[str](), [code]
    while pending:
        new = _names_in(pending.pop()).intersection(known) - needed
        needed |= new
        pending += (known[name] for name in new)
    return [block for name, block in known.items() if name in needed]


def _names_in(code: str) -> set[str]:
    def types(match: re.Match[str]) -> str:
        return " ".join(re.findall(r"\{.*\}", match[0])) if match[0].startswith("/**") else " "

    return set(re.findall(r"[\w$]+", _NOT_CODE.sub(types, code)))
