"""A checked formula as a tree, and the ways through one."""

from bisect import bisect
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple, assert_never

from specengine.ir.types import Point, Value
from specengine.language.units import Conversion, Unit


@dataclass(frozen=True)
class Constant:
    value: Value
    unit: str = field(default="", compare=False)
    """As the formula wrote it; for display."""


@dataclass(frozen=True)
class Argument:
    """What the user gave for an input, before any default."""

    name: str


@dataclass(frozen=True)
class Unbound:
    """An input of a used spec that nothing feeds: always absent."""

    name: str


@dataclass(frozen=True)
class Reference:
    name: str


@dataclass(frozen=True)
class Call:
    """An operator or function of `functions.FUNCTIONS`."""

    function: str
    operands: tuple["Expr", ...]


@dataclass(frozen=True)
class Cases:
    branches: tuple[tuple["Expr", "Expr"], ...]
    otherwise: "Expr"


@dataclass(frozen=True)
class Refusal:
    """A branch on which the method gives no answer."""

    message: str = field(compare=False)


class Rows(NamedTuple):
    """The line from one row of a table through another. If they are the same, that row's value."""

    near: int
    far: int


@dataclass(frozen=True)
class Axis:
    """One key of a table: its rows, and what a key off them gives.

    A choice's *place* is its row, or one more than the last. A number's places are: below the
    first row, on it, between it and the next, on that, and so on to above the last.
    """

    keys: tuple[Fraction | str, ...] = field(hash=False)
    between: str | Refusal = "lower"
    below: str | Constant | Refusal = "hold"
    above: str | Constant | Refusal = "hold"
    choices: tuple[str, ...] = field(default=(), hash=False)
    """If the keys are choices, those that the look-up can meet."""

    @cached_property
    def numbers(self) -> tuple[Fraction, ...]:
        return tuple(key for key in self.keys if isinstance(key, Fraction))

    @cached_property
    def positions(self) -> dict[Point, int]:
        return {key: row for row, key in enumerate(self.keys)}

    @property
    def places(self) -> int:
        return len(self.keys) + 1 if self.choices else 2 * len(self.keys) + 1

    @property
    def has_lines(self) -> bool:
        return self.between == "linear" or "extrapolate" in (self.below, self.above)

    def nearest(self, key: Fraction) -> int:
        row = max(bisect(self.numbers, key) - 1, 0)
        return row + (row + 1 < len(self.keys) and sum(self.numbers[row : row + 2]) < 2 * key)

    def at(self, place: int) -> Rows | Constant | Refusal:
        last = len(self.keys) - 1
        if self.choices:
            assert isinstance(self.between, Refusal)
            return Rows(place, place) if place <= last else self.between
        row, is_on_row = divmod(place, 2)
        if is_on_row:
            return Rows(row, row)
        if row == 0:
            policy, near, far = self.below, 0, 1
        elif row > last:
            policy, near, far = self.above, last, last - 1
        else:
            policy, near, far = self.between, row - 1, row
        if not isinstance(policy, str):
            return policy
        if policy in ("linear", "extrapolate"):
            return Rows(near, far)
        return Rows(far, far) if policy == "upper" else Rows(near, near)


@dataclass(frozen=True)
class LookUp:
    """A table's value for one key or two. It is absent if a key is."""

    table: str = field(compare=False)
    keys: tuple["Expr", ...]
    axes: tuple[Axis, ...]
    values: tuple[Point, ...] = field(hash=False)
    """Row after row."""

    def value_at(self, rows: tuple[int, ...]) -> Point:
        if len(rows) == 1:
            return self.values[rows[0]]
        return self.values[rows[0] * len(self.axes[1].keys) + rows[1]]


Expr = Constant | Argument | Unbound | Reference | Call | Cases | LookUp | Refusal

_LEAVES = (Constant, Argument, Unbound, Reference, Refusal)

ZERO, ONE = Constant(Fraction(0)), Constant(Fraction(1))
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
OF_SERIES = {"min": "least", "max": "greatest"}
"""What these compile to when their one operand is a series."""


def converted(expr: Expr, change: Conversion, target: Unit) -> Expr:
    return Call("convert", (expr, Constant(change.factor, target.text), Constant(change.offset)))


def operands(expr: Expr) -> tuple[Expr, ...]:
    if isinstance(expr, Call):
        return expr.operands
    if isinstance(expr, Cases):
        return (*(part for branch in expr.branches for part in branch), expr.otherwise)
    if isinstance(expr, LookUp):
        return expr.keys
    if isinstance(expr, _LEAVES):
        return ()
    assert_never(expr)


def walk(expr: Expr) -> Iterator[Expr]:
    """`expr` and everything inside it. References are not followed."""
    pending = [expr]
    while pending:
        yield (current := pending.pop())
        pending.extend(reversed(operands(current)))


def references(expr: Expr) -> list[str]:
    return list(dict.fromkeys(part.name for part in walk(expr) if isinstance(part, Reference)))


def tables_in(expr: Expr) -> list[str]:
    """The tables that it looks up."""
    return [part.table for part in walk(expr) if isinstance(part, LookUp)]


def rewrite(expr: Expr, change: Callable[[Expr], Expr]) -> Expr:
    """`expr` with `change` applied to every part, innermost first."""
    return change(with_operands(expr, [rewrite(part, change) for part in operands(expr)]))


def with_operands(expr: Expr, parts: Sequence[Expr]) -> Expr:
    if isinstance(expr, Call):
        return Call(expr.function, tuple(parts))
    if isinstance(expr, Cases):
        return Cases(tuple(zip(parts[:-1:2], parts[1::2], strict=True)), parts[-1])
    return replace(expr, keys=tuple(parts)) if isinstance(expr, LookUp) else expr
