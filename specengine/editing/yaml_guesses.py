"""Guesses at the repair of a text that is not YAML."""

import json
import re
from math import inf

from specengine.errors import Edit, Repair, SpecError
from specengine.language.editing import apply_edits
from specengine.language.spec import parse_spec

_KEY = re.compile(r"^( *(?:- +)?)\w+:(?: +|$)", re.MULTILINE)
_LONE_PERCENT = re.compile(r"%(?= *(?:[,}#]|$))", re.MULTILINE)
_MARGIN_WITH_TAB = re.compile(r"^ *\t[ \t]*", re.MULTILINE)


def yaml_repairs(text: str, fault: int) -> tuple[Repair, ...]:
    if _LONE_PERCENT.match(text, fault):
        return tuple(Repair(f"write {x}", (Edit(fault, fault + 1, x),)) for x in ("wt%", '"%"'))
    if text.startswith("\t", fault):
        return (_without_tabs(text, fault),)
    return _quoted(text, fault)


def _without_tabs(text: str, fault: int) -> Repair:
    if text[text.rfind("\n", 0, fault) + 1 : fault].strip():
        return Repair("write a space for the tab", (Edit(fault, fault + 1, " "),))
    margins = list(_MARGIN_WITH_TAB.finditer(text))
    # A tab does not say how deep it goes, so take the depth that makes the most sense.
    ways = (tuple(Edit(*m.span(), m[0].expandtabs(n)) for m in margins) for n in (2, 4, 6, 8))
    return Repair("indent with spaces", min(ways, key=lambda x: _mistakes(apply_edits(text, x))))


def _mistakes(text: str) -> float:
    try:
        return len(parse_spec(text, "").mistakes)
    except SpecError:
        return inf


def _quoted(text: str, fault: int) -> tuple[Repair, ...]:
    """Prose with a colon in it, and all the lines that it goes on in."""
    keys = [each for each in _KEY.finditer(text) if each.start() <= fault]
    if not keys:
        return ()
    deeper = rf"\n+ {{{len(keys[-1][1]) + 1},}}[^\s#].*"
    value = re.compile(rf"\w.*(?:{deeper})*").match(text, keys[-1].end())
    if not (value and value.start() <= fault < value.end() and ": " in value[0]):
        return ()
    # Quotes would make prose of a comment, or of a key that is only out of line.
    if "#" in value[0] or _KEY.search(value[0].partition("\n")[2]):
        return ()
    prose = value[0].rstrip()
    lines = (json.dumps(line, ensure_ascii=False)[1:-1] for line in prose.split("\n"))
    edit = Edit(value.start(), value.start() + len(prose), '"' + "\n".join(lines) + '"')
    return (Repair("put it in quotes", (edit,)),)
