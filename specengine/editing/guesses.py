"""Repairs for a beginner's mistakes of form. Each is a guess, for the author to take or leave."""

import re

from specengine.editing.document import Document, offset_of
from specengine.editing.keys import KeyPath, schema_at
from specengine.editing.names import scalars
from specengine.editing.yaml_guesses import yaml_repairs
from specengine.errors import Diagnostic, Edit, Repair
from specengine.language.decimals import NUMBER
from specengine.language.editing import rewritten
from specengine.language.nodes import Mapping, Scalar

_SPAN = re.compile(rf"({NUMBER.pattern}) *(?:-|–|to) *({NUMBER.pattern})")
_PERCENTAGE = re.compile(rf"({NUMBER.pattern}) *%")
_QUANTITY = re.compile(r"(?P<value>[+-]?[0-9][0-9.,]*(?:[eE][+-]?[0-9]+)?) +(?P<unit>[A-Za-z].*)")
_TIMES = re.compile(r"(?<= )[xX](?= +[\w(])")
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?!\d{3}(?!\d))\d")  # 1,234 could be either
_BEFORE_COMMA = re.compile(r"(?:\w+: +)?[+-]?\d*(?=,\d+ *(?:}|, +\w+:))")
_PERCENT = re.compile(r"(?:(?<=\d)|(?<=\d ))(?:wt)?%(?! *[\w(])")  # 7 % 2 is a remainder
_UNKNOWN_UNIT = re.compile(r"`(.+?)` is not a known unit")
_WORDS_FOR_EXPR = ("formula", "equation", "expression", "calculation")


def guessed_repairs(document: Document, diagnostic: Diagnostic) -> tuple[Repair, ...]:
    start = offset_of(diagnostic.location, document.text)
    match diagnostic.code:
        case "yaml-syntax":
            return yaml_repairs(document.text, start)
        case "syntax":
            return _in_formula(document, start)
        case "bad-unit":
            return _for_unit(document, diagnostic, start)
        case "example-failed":
            return _in_example(document, diagnostic, start)
        case "comma-in-braces" if number := _BEFORE_COMMA.match(document.text, start):
            return _with_point(document.text, number.end())
    for path, scalar, is_key in scalars(document.root):
        is_limit = scalar.start == start and path[2:3] == ("range",)
        if is_limit and (limit := _PERCENTAGE.fullmatch(scalar.text)):
            is_same = _is_in_percent(document.root, path)
            return _respelled(document, start, scalar.text, limit[1]) if is_same else ()
        if scalar.start == start and not scalar.style and not scalar.in_brackets:
            guess = _for_key if is_key else _for_value
            if meant := guess(diagnostic.code, path, scalar):
                title = "write " + ", ".join(line.strip() for line in meant.strip().split("\n"))
                # A value that moves to a line of its own leaves no space behind.
                before = document.text[:start]
                start = len(before.rstrip(" ") if meant.startswith("\n") else before)
                return (Repair(title, (Edit(start, scalar.end, meant),)),)
    return ()


def _in_formula(document: Document, fault: int) -> tuple[Repair, ...]:
    if _TIMES.match(document.text, fault):
        return (Repair("write * for x", (Edit(fault, fault + 1, "*"),)),)
    if percent := _PERCENT.match(document.text, fault):
        space = "" if document.text[fault - 1] == " " else " "
        return _respelled(document, fault, percent[0], "[wt%]", space)
    return _with_point(document.text, fault)


def _with_point(text: str, comma: int) -> tuple[Repair, ...]:
    if _DECIMAL_COMMA.match(text, comma):
        return (Repair("write a point for the comma", (Edit(comma, comma + 1, "."),)),)
    return ()


def _for_unit(document: Document, diagnostic: Diagnostic, start: int) -> tuple[Repair, ...]:
    """One for each unit that the advice names, since Mg and mg are both units."""
    typed = _UNKNOWN_UNIT.match(diagnostic.message)
    if not (typed and diagnostic.fix.startswith(("did you mean `", "write `"))):
        return ()
    word = re.compile(rf"(?<![^\W\d]){re.escape(typed[1])}(?![^\W\d])")
    if not (found := word.search(document.text, start, start + diagnostic.location.width)):
        return ()
    meant = re.findall(r"`(.+?)`", diagnostic.fix)
    return tuple(r for unit in meant for r in _respelled(document, found.start(), typed[1], unit))


def _in_example(document: Document, diagnostic: Diagnostic, start: int) -> tuple[Repair, ...]:
    """The mistake is marked at the example, and names the value."""
    for _, scalar, is_key in scalars(document.root):
        is_named = f"`{scalar.text}`" in diagnostic.message and scalar.text.count(",") == 1
        if is_named and scalar.start >= start and not is_key:
            return _with_point(document.text, document.text.find(",", scalar.start))
    return ()


def _respelled(
    document: Document, start: int, typed: str, meant: str, space: str = ""
) -> tuple[Repair, ...]:
    """For a part of a value, which may then need quotes."""
    for _, scalar, _ in scalars(document.root):
        if scalar.start <= start < scalar.end:
            earlier = document.text.count(typed, scalar.start, start)
            for each in [*re.finditer(re.escape(typed), scalar.text)][earlier : earlier + 1]:
                edit = rewritten(scalar, [Edit(*each.span(), space + meant)])
                return (Repair(f"write {meant}", (edit,)),)
    return ()


def _is_in_percent(root: Mapping, path: KeyPath) -> bool:
    """In any other unit, a number is not the same without its sign."""
    declared = (fields for name, fields in root.named_mappings(path[0]) if name.text == path[1])
    return any(fields.text("unit").endswith("%") for fields in declared)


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
