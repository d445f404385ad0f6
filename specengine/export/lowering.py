"""Formulas with series, as assignments that a target can write one by one.

A target then needs its operations on single values, one loop, and the functions of whole series.
Every value is computed, needed or not. That is safe, since an absence or a fault is a value too.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from specengine.functions import FUNCTIONS
from specengine.functions.record import Function
from specengine.ir.program import Program
from specengine.ir.tree import (
    Argument,
    Call,
    Cases,
    Constant,
    Expr,
    Reference,
    Unbound,
    operands,
    with_operands,
)

Shape = Literal["single", "each", "whole", "pick"]


@dataclass(frozen=True)
class Assignment:
    """Its `shape` is one of these. In all but the first, the operands have no operands.

    single  A formula of single values, of any depth.
    each    One operation, point by point, as `runtime.exact._pointwise` has it. An `and` or `or`
            that its first operand decides, and cases whose first condition is absent or at fault
            as a whole, give that operand.
    whole   A function of whole series.
    pick    A name, `given`, `default`, or cases whose conditions are single values. It looks at no
            point.

    What is a series may turn out to be one value, such as an absence, which stands for every point.
    """

    name: str
    expr: Expr
    shape: Shape
    is_series: bool
    blame: str
    """The name that a fault in it is said to be in."""


def lowered(
    program: Program,
    formulas: Mapping[str, Expr],
    blames: Mapping[str, str] | None = None,
    records: Mapping[str, Function] = FUNCTIONS,
) -> list[Assignment]:
    """`formulas` are each after those that it refers to. Parts are named as in `rise: part 1`."""
    lowering = _SeriesLowering(program, records)
    for name, expr in formulas.items():
        lowering.add(name, expr, (blames or {}).get(name, name))
    return list(lowering.done.values())


class _SeriesLowering:
    def __init__(self, program: Program, records: Mapping[str, Function]) -> None:
        self._program, self._records = program, records
        self.done: dict[str, Assignment] = {}
        self._owner, self._blame, self._parts = "", "", 0

    def add(self, name: str, expr: Expr, blame: str) -> None:
        self._owner, self._blame, self._parts = name, blame, 0
        self._assign(name, *self._lower(expr))

    def _assign(self, name: str, expr: Expr, shape: Shape) -> Reference:
        if shape == "whole":
            assert isinstance(expr, Call)
            is_series = len(expr.operands) in self._records[expr.function].gives_series
        else:
            is_series = shape != "single" and not _is_call(expr, "given")
        self.done[name] = Assignment(name, expr, shape, is_series, self._blame)
        return Reference(name)

    def _named(self, expr: Expr, shape: Shape) -> Expr:
        if not operands(expr):
            return expr
        self._parts += 1
        return self._assign(f"{self._owner}: series part {self._parts}", expr, shape)

    def _lower(self, expr: Expr) -> tuple[Expr, Shape]:
        if not operands(expr):
            return expr, "pick" if self._is_series(expr) else "single"
        found = [self._lower(part) for part in operands(expr)]
        parts = [part if shape == "single" else self._named(part, shape) for part, shape in found]
        if not any(map(self._is_series, parts)):
            return with_operands(expr, parts), "single"
        parts = [self._named(part, "single") for part in parts]
        if isinstance(expr, Cases):
            return self._cases(expr, parts)
        expr = with_operands(expr, parts)
        if _is_call(expr, "given", "default"):
            return expr, "pick"
        record = self._records.get(expr.function) if isinstance(expr, Call) else None
        return expr, "whole" if record and record.whole else "each"

    def _cases(self, cases: Cases, parts: list[Expr]) -> tuple[Expr, Shape]:
        """Conditions pick whole results, up to the first that is a series."""
        first = next((at for at in range(0, len(parts) - 1, 2) if self._is_series(parts[at])), None)
        if first is None:
            return with_operands(cases, parts), "pick"
        if first == 0:
            return with_operands(cases, parts), "each"
        rest = self._named(with_operands(cases, parts[first:]), "each")
        return with_operands(cases, [*parts[:first], rest]), "pick"

    def _is_series(self, expr: Expr) -> bool:
        match expr:
            case Reference(name):
                return self.done[name].is_series
            case Argument(name):
                return self._program.inputs[name].type.series
            case Unbound(name):
                return self._program.definitions[name].type.series
        return isinstance(expr, Constant) and isinstance(expr.value, tuple)


def _is_call(expr: Expr, *functions: str) -> bool:
    return isinstance(expr, Call) and expr.function in functions
