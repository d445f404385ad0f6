"""Repairs for a beginner's mistakes of form. Each is a guess, for the author to take or leave."""

import json
import re

from specengine.editing.document import Document, offset_of
from specengine.editing.keys import KeyPath, schema_at
from specengine.editing.names import scalars
from specengine.errors import Diagnostic, Edit, Repair
from specengine.language.decimals import NUMBER
from specengine.language.nodes import Scalar

_KEY_AND_PROSE = re.compile(r" *(?:- +)?\w+: +(?P<value>\w[^#]*)")
_SPAN = re.compile(rf"({NUMBER.pattern}) *(?:-|–|to) *({NUMBER.pattern})")
_QUANTITY = re.compile(r"(?P<value>[+-]?[0-9][0-9.,]*(?:[eE][+-]?[0-9]+)?) +(?P<unit>[A-Za-z].*)")
_TIMES = re.compile(r"(?<= )[xX](?= +[\w(])")
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?!\d{3}(?!\d))\d")  # 1,234 could be either
_WORDS_FOR_EXPR = ("formula", "equation", "expression", "calculation")


def guessed_repairs(document: Document, diagnostic: Diagnostic) -> tuple[Repair, ...]:
    where = diagnostic.location
    start = offset_of(where, document.text)
    if diagnostic.code == "yaml-syntax":
        return _quoted(where.line_text, start - (where.column - 1), where.column - 1)
    if diagnostic.code == "syntax":
        return _in_formula(document.text, start)
    for path, scalar, is_key in scalars(document.root):
        if scalar.start == start and not scalar.style and not scalar.in_brackets:
            guess = _for_key if is_key else _for_value
            if meant := guess(diagnostic.code, path, scalar):
                title = "write " + ", ".join(line.strip() for line in meant.strip().split("\n"))
                # A value that moves to a line of its own leaves no space behind.
                before = document.text[:start]
                start = len(before.rstrip(" ") if meant.startswith("\n") else before)
                return (Repair(title, (Edit(start, scalar.end, meant),)),)
    return ()


def _quoted(line: str, line_start: int, fault: int) -> tuple[Repair, ...]:
    found = _KEY_AND_PROSE.fullmatch(line.rstrip())
    if not found or ": " not in found["value"] or fault < found.start("value"):
        return ()
    start, end = (line_start + each for each in found.span("value"))
    quoted = json.dumps(found["value"], ensure_ascii=False)
    return (Repair("put it in quotes", (Edit(start, end, quoted),)),)


def _in_formula(text: str, fault: int) -> tuple[Repair, ...]:
    if _TIMES.match(text, fault):
        return (Repair("write * for x", (Edit(fault, fault + 1, "*"),)),)
    if _DECIMAL_COMMA.match(text, fault):
        return (Repair("write a point for the comma", (Edit(fault, fault + 1, "."),)),)
    return ()


def _for_key(code: str, path: KeyPath, key: Scalar) -> str:
    if code == "unknown-key" and key.text.casefold() in _WORDS_FOR_EXPR:
        return "expr" if schema_at((*path, "expr")) else ""
    if code == "bad-name":
        return _if_allowed(re.sub(r"\W+", "_", key.text).strip("_"), schema_at(())["$defs"]["name"])
    return ""


def _for_value(code: str, path: KeyPath, value: Scalar) -> str:
    text = value.text.strip()
    match code, path:
        case "bad-value", ("version",):
            numbers = [*text.lstrip("vV").split("."), "0", "0"][: max(3, text.count(".") + 1)]
            return _if_allowed(".".join(numbers), schema_at(path))
        case "bad-value", ("id",):
            words = re.sub(r"[^\w.]+", "_", text.lower()).strip("_")
            return _if_allowed(words if "." in words else f"lab.{words}", schema_at(path))
        case "wrong-shape", (_, _, "range") if span := _SPAN.fullmatch(text):
            return f"[{span[1]}, {span[2]}]"
        case "wrong-shape", ("constants", _):
            quantity = _QUANTITY.fullmatch(text)
            return _as_block(value, quantity.groupdict() if quantity else {"value": text})
        case "wrong-shape", ("steps" | "outputs", _):
            return _as_block(value, {"expr": text})
    return ""


def _if_allowed(text: str, schema: dict[str, str]) -> str:
    return text if re.search(schema["pattern"], text) else ""


def _as_block(value: Scalar, entries: dict[str, str]) -> str:
    """The entries, indented under the key on whose line the value stands."""
    line = value.location.line_text
    if not value.text or line[: value.location.column - 1].isspace():
        return ""
    margin = " " * (len(line) - len(line.lstrip()) + 2)
    return "".join(f"\n{margin}{key}: {text}" for key, text in entries.items())
