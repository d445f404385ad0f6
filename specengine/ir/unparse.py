"""Expressions, values and samples as text again. A formula has only the brackets that it needs."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import assert_never

from specengine import shell
from specengine.ir.equations import written_out
from specengine.ir.rounding import Rounding, as_written
from specengine.ir.tree import (
    COMPARISONS,
    OF_SERIES,
    Argument,
    Call,
    Cases,
    Constant,
    Expr,
    LookUp,
    Reference,
    Refusal,
    Unbound,
)
from specengine.ir.types import Value
from specengine.language.dates import Date
from specengine.language.decimals import format_number

BINDING = {"or": 1, "and": 2, "not": 3, **dict.fromkeys(COMPARISONS, 4)}
BINDING |= {"+": 5, "-": 5, "*": 6, "/": 6, "negative": 7, "^": 8}
_ATOM = 9
WRITTEN = {compiled: written for written, compiled in OF_SERIES.items()}


def binding(expr: Expr) -> int:
    if isinstance(expr, Call) and expr.function == "repeat":
        return binding(expr.operands[0])
    if isinstance(expr, Constant) and isinstance(expr.value, Fraction) and expr.value < 0:
        return BINDING["negative"]
    return BINDING.get(expr.function, _ATOM) if isinstance(expr, Call) else _ATOM


def needs_brackets(call: Call, position: int) -> bool:
    outer, inner = binding(call), binding(call.operands[position])
    if call.function in ("^", "negative"):
        return inner < _ATOM
    if outer == _ATOM:
        return False
    return inner < outer or (inner == outer and (position > 0 or call.function in COMPARISONS))


def literal(constant: Constant) -> str:
    value = constant.value
    if isinstance(value, tuple):
        return "[" + ", ".join(literal(Constant(point)) for point in value) + "]"
    if isinstance(value, Fraction):
        return format_number(value, 30) + (f" [{constant.unit}]" if constant.unit else "")
    return str(value).lower() if isinstance(value, bool) else f'"{value}"'


def to_text(expr: Expr, name: Callable[[str], str] = str) -> str:
    """`name` says what to write for each name: an explanation writes its value."""
    match expr:
        case Constant():
            return literal(expr)
        case Reference(word) | Argument(word) | Unbound(word):
            return name(word)
        case Refusal(message):
            return f"refused ({message})"
        case LookUp(table, keys):
            return f"{table}({', '.join(to_text(key, name) for key in keys)})"
        case Call("repeat", (value, _)):
            return to_text(value, name)
        case Cases(branches, otherwise):
            cases = (f"{to_text(then, name)} if {to_text(when, name)}" for when, then in branches)
            return "; ".join([*cases, f"otherwise {to_text(otherwise, name)}"])
        case Call("convert", (value, Constant(unit=unit), _)):
            return f"convert({to_text(value, name)}, [{unit or 1}])"
        case Call("root", (_, low, high, *_)):
            unknown, equation = (to_text(part, name) for part in written_out(expr))
            bounds = f"between {to_text(low, name)} and {to_text(high, name)}"
            return f"the {unknown} {bounds} for which {equation}"
        case Call("given", (subject,)):
            return f"given({to_text(subject)})"
        case Call():
            return _call_text(as_written(expr), name)
    assert_never(expr)


def _call_text(expr: Call, name: Callable[[str], str]) -> str:
    parts = [
        f"({to_text(operand, name)})" if needs_brackets(expr, position) else to_text(operand, name)
        for position, operand in enumerate(expr.operands)
    ]
    if expr.function not in BINDING:
        return f"{WRITTEN.get(expr.function, expr.function)}({', '.join(parts)})"
    if len(parts) == 1:
        return ("not " if expr.function == "not" else "-") + parts[0]
    return ("^" if expr.function == "^" else f" {expr.function} ").join(parts)


def format_value(value: Value, rounding: Rounding | None = None, digits: int = 15) -> str:
    if isinstance(value, tuple):
        return "[" + ", ".join(format_value(point, rounding, digits) for point in value) + "]"
    if isinstance(value, Fraction):
        return rounding.text(value) if rounding else format_number(value, digits)
    return str(value).lower() if isinstance(value, bool) else value


def as_reported(value: Value, rounding: Rounding | None) -> str:
    """The text that a file of results has. Without a rounding, the shortest for its float."""
    if isinstance(value, tuple):
        return "[" + ", ".join(as_reported(point, rounding) for point in value) + "]"
    if isinstance(value, Date):
        return value.text.replace("T", " ")
    if rounding or not isinstance(value, Fraction):
        return format_value(value, rounding)
    shortest = Decimal(repr(float(value))).normalize()
    return f"{shortest:f}" if -6 < shortest.adjusted() < 16 else f"{shortest:e}"


def format_sample(sample: Mapping[str, Value]) -> str:
    """As `eval` takes it."""
    pairs = (f"{name}={format_value(value).replace(', ', ',')}" for name, value in sample.items())
    return shell.join(*pairs)
