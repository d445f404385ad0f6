"""An expression typeset as MathML, in the order and with the names that its author wrote."""

from collections.abc import Iterable
from fractions import Fraction
from typing import assert_never

from markupsafe import Markup

from specengine.ir.rounding import as_written
from specengine.ir.tree import (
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
from specengine.ir.unparse import BINDING, WRITTEN, needs_brackets
from specengine.language.decimals import format_number

_SIGNS = {"*": "×", "-": "−", "negative": "−", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_WORDS = ("and", "or", "not")


def typeset(expr: Expr, name: str = "") -> Markup:
    """With a `name`, as an equation."""
    left = [_name(name), _tag("mo", "=")] if name else []
    return Markup('<math displaystyle="true">{}</math>').format(_row(*left, _set(expr)))


def _tag(tag: str, *content: str) -> Markup:
    return Markup("<{0}>{1}</{0}>").format(tag, Markup().join(content))


def _row(*parts: Markup) -> Markup:
    return _tag("mrow", *parts)


def _name(name: str) -> Markup:
    return Markup('<mi mathvariant="normal">{}</mi>').format(name)


def _words(text: str) -> Markup:
    return _tag("mtext", f"\xa0{text}\xa0")


def _fenced(inner: Markup, left: str = "(", right: str = ")") -> Markup:
    # Only brackets that need not grow let a printed formula wrap between them.
    stretchy = "true" if "<mfrac>" in inner else "false"
    fence = Markup('<mo lspace="0" rspace="0" stretchy="{}">{}</mo>')
    return _row(fence.format(stretchy, left), inner, fence.format(stretchy, right))


def _applied(function: str, arguments: Iterable[Markup]) -> Markup:
    return _row(_name(function), _fenced(_row(_tag("mo", ",").join(arguments))))


def _quantity(unit: str) -> Markup:
    return Markup('<mtext class="unit">\xa0{}</mtext>').format(unit) if unit else Markup()


def _set(expr: Expr) -> Markup:
    match expr:
        case Constant(Fraction() as number, unit):
            return _row(_tag("mn", format_number(number, 30).replace("-", "−")), _quantity(unit))
        case Constant(value):
            return _tag("mtext", str(value).lower() if isinstance(value, bool) else f"“{value}”")
        case Reference(name) | Argument(name) | Unbound(name):
            return _name(name)
        case Refusal():
            return _tag("mtext", "refused")
        case LookUp(table, keys):
            return _applied(table, [*map(_set, keys)])
        case Cases(branches, otherwise):
            rows = [(then, _row(_words("if"), _set(when))) for when, then in branches]
            cells = ((_set(then), when) for then, when in [*rows, (otherwise, _words("otherwise"))])
            lines = (_tag("mtr", *(_tag("mtd", cell) for cell in line)) for line in cells)
            return _row(_tag("mo", "{"), _tag("mtable", *lines))
        case Call():
            return _call(as_written(expr))
    assert_never(expr)


def _call(call: Call) -> Markup:
    bare = [*map(_set, call.operands)]
    parts = [_fenced(part) if needs_brackets(call, at) else part for at, part in enumerate(bare)]
    match call.function, call.operands:
        case "/", _:
            return _tag("mfrac", *bare)
        case "^", _:
            return _tag("msup", parts[0], bare[1])
        case "sqrt", _:
            return _tag("msqrt", *bare)
        case "abs", _:
            return _fenced(bare[0], "|", "|")
        case "repeat", _:
            return bare[0]
        case "convert", (_, Constant(unit=unit), _):
            return _row(_fenced(bare[0], "[", "]"), _quantity(f"in {unit or 1}"))
        case function, _ if function not in BINDING:
            return _applied(WRITTEN.get(function, function), bare)
    function = call.function
    sign = _words(function) if function in _WORDS else _tag("mo", _SIGNS.get(function, function))
    return _row(*parts[:-1], sign, parts[-1])
