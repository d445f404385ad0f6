"""Formulas as a spreadsheet writes them. #N/A is absent, and any other error refuses the row."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import assert_never

from specengine.export.floating import ROW, TABLE_READS, VALUE, Floating
from specengine.export.workbook.limits import MOST_ARGUMENTS
from specengine.functions import FUNCTIONS, no_form
from specengine.functions.record import OPERANDS, interpret
from specengine.ir.tree import (
    ZERO,
    Argument,
    Call,
    Cases,
    Constant,
    Expr,
    LookUp,
    Reference,
    Refusal,
    Unbound,
    operands,
)
from specengine.ir.unparse import needs_brackets

REFUSED = "1/0"
_LONGEST_TEXT = 250


def quoted(text: str) -> str:
    text = "".join(char if char.isprintable() else " " for char in text)
    pieces = [text[at : at + _LONGEST_TEXT] for at in range(0, len(text), _LONGEST_TEXT)] or [""]
    joined = "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)
    return f"({joined})" if pieces[1:] else joined


def numeral(value: Fraction | float) -> str:
    written = repr(float(value)).removesuffix(".0").upper()
    return f"({written})" if value < 0 else written


def any_of(conditions: Sequence[str]) -> str:
    starts = range(0, len(conditions), MOST_ARGUMENTS)
    groups = [f"OR({','.join(conditions[at : at + MOST_ARGUMENTS])})" for at in starts]
    return any_of(groups) if groups[1:] else groups[0]


class Formulas:
    def __init__(
        self,
        floating: Floating,
        place: Callable[[Reference | Argument], str],
        table: Callable[[str], tuple[list[str], str]],
    ) -> None:
        """`place` gives a cell or a name; `table` the ranges of a table's keys and values."""
        self._floating, self._place, self._table = floating, place, table
        self._faulty: dict[str, bool] = {}

    def of(self, expr: Expr) -> str:
        """A spreadsheet passes on the first error it meets, but absence has to outrank a fault."""
        formula = self._unguarded(expr)
        if not (_is_strict(expr) and any(map(self._can_fault, operands(expr)))):
            return formula
        leaves = dict.fromkeys(leaf for leaf in _leaves(expr) if not self._is_constant(leaf))
        if len(leaves) < 2:
            return formula
        return f"IF({any_of([f'ISNA({self.of(leaf)})' for leaf in leaves])},NA(),{formula})"

    def _is_constant(self, expr: Expr) -> bool:
        return isinstance(
            self._floating.steps[expr.name] if isinstance(expr, Reference) else expr, Constant
        )

    def _can_fault(self, expr: Expr) -> bool:
        match expr:
            case Reference(name):
                if name not in self._faulty:
                    self._faulty[name] = self._can_fault(self._floating.steps[name])
                return self._faulty[name]
            case Call("/", (dividend, divisor)) if self._is_constant(divisor):
                return self._can_fault(dividend)
            case Call(name) if name in TABLE_READS:
                pass
            case Call(name) if FUNCTIONS[name].domain or FUNCTIONS[name].can_overflow:
                return True
        return isinstance(expr, Refusal) or any(map(self._can_fault, operands(expr)))

    def _unguarded(self, expr: Expr) -> str:
        match expr:
            case Constant(Fraction() as number):
                return numeral(number)
            case Constant(value):
                return quoted(value) if isinstance(value, str) else str(value).upper()
            case Reference() | Argument():
                return self._place(expr)
            case Refusal():
                return f"({REFUSED})"
            case Cases(branches, otherwise):
                opened = "".join(f"IF({self.of(when)},{self.of(then)}," for when, then in branches)
                return opened + self.of(otherwise) + ")" * len(branches)
            case Call(function, (Constant(str(name)), *parts)) if function in TABLE_READS:
                return self._read(function, name, parts)
            case LookUp():
                raise AssertionError("Floating leaves no look-up")
            case Call():
                return self._call(expr)
            case Unbound():
                return "NA()"
        assert_never(expr)

    def _call(self, call: Call) -> str:
        parts = [*map(self._unguarded if _is_strict(call) else self.of, call.operands)]
        x, y = parts[0], parts[-1]
        match call.function, call.operands[-1]:
            case "given", _:
                return f"IF(ISNA({x}),FALSE,IF(ISERROR({x}),{x},TRUE))"
            case "default", _:
                return f"IF(ISNA({x}),{y},{x})"
            case "and", _:
                return f"IF(ISNA({x}),IF(IFERROR({y},TRUE),NA(),FALSE),IF({x},{y},FALSE))"
            case "or", _:
                return f"IF(ISNA({x}),IF(IFERROR({y},FALSE),TRUE,NA()),IF({x},TRUE,{y}))"
            case "^", Constant(Fraction() as times) if times.denominator == 1 and times > 0:
                return f"POWER({x},{y})"
        bracketed = [f"({p})" if needs_brackets(call, at) else p for at, p in enumerate(parts)]
        return _spelled(call.function, *bracketed)

    def _read(self, function: str, table: str, parts: list[Expr]) -> str:
        axes, values = self._table(table)
        if function == VALUE:
            return f"INDEX({values},{','.join(map(self.of, parts))})"
        index = int(parts[0] != ZERO)
        keys, operand = axes[index], self.of(parts[1])
        if function != ROW:
            return f"INDEX({keys},1,{operand})" if index else f"INDEX({keys},{operand})"
        if self._floating.is_number(parts[1]):
            return f"IF({operand}<MIN({keys}),1,MATCH({operand},{keys},1))"
        # MATCH would take * and ? for wildcards.
        count = f"{'COLUMN' if index else 'ROW'}({keys})"
        row = f"SUMPRODUCT(EXACT({keys},{operand})*({count}-MIN({count})+1))"
        return f"IF(ISERROR({operand}),{operand},MAX(1,{row}))"


def _is_strict(expr: Expr) -> bool:
    """Whether it is absent if any operand is."""
    return isinstance(expr, Call) and (
        expr.function in TABLE_READS or FUNCTIONS[expr.function].strict
    )


def _leaves(expr: Expr) -> list[Expr]:
    return (
        [leaf for part in operands(expr) for leaf in _leaves(part)] if _is_strict(expr) else [expr]
    )


def _spelled(name: str, *parts: str) -> str:
    if name in ("and", "or"):  # in the test of a domain, where nothing is absent
        return f"{name.upper()}({','.join(parts)})"
    function = FUNCTIONS[name]
    if not function.workbook:
        raise no_form(name, "XLSX")
    outside = function.domain and interpret(function.domain.outside, parts, numeral, _spelled)
    named = dict(zip(OPERANDS, parts, strict=False))
    return function.workbook.format(operands=",".join(parts), outside=outside, **named)
