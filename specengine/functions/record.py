"""The record that says all that the engine knows of one function."""

import pickle
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Any, Literal, TypeVar

from specengine.ir.tree import ONE, ZERO, Argument, Call, Constant, Expr
from specengine.ir.types import Type
from specengine.language.keeping import kept
from specengine.language.nodes import Scalar, SpecText

OPERANDS = ("x", "y", "z", "r")
"""How a record's formulas name the operands, and then the result."""
MANY = 1000

Native = TypeVar("Native")
Form = Callable[..., Any]
"""It is handed a back end's module and the operands, so that a record need not import it."""
Derivative = Callable[[Sequence[Expr], Sequence[Expr]], Expr]
"""From the operands and their derivatives, of which at least one is not 0."""


@dataclass(frozen=True)
class Domain:
    """Where a function has no value, although its operands have."""

    operand: int
    """The one whose sign decides. In floats it is guarded, so that its sign can be trusted."""
    excluded: Mapping[str, str]
    """Each condition, and the reason for the refusal."""

    @property
    def outside(self) -> str:
        return " or ".join(f"({condition})" for condition in self.excluded)


@dataclass(frozen=True)
class Unknown:
    """To Z3, a result that real arithmetic cannot spell: a new unknown, with true facts."""

    facts: str
    increasing: Literal["<", "<="] | None = None
    """How two results compare where the first operand of one is the smaller."""
    is_integer: bool = False


@dataclass(frozen=True)
class Function:
    """Only the first two are required. A back end that finds neither its own form nor `means`
    refuses by name; the fast evaluators hand over to the exact one, and SymPy takes a symbol."""

    type_rule: Callable[..., Type]
    exact: Callable[..., Any]
    """On rationals within the domain."""
    usage: str = ""
    """How it is called. Empty for an operator, and for what only the compiler writes."""
    arity: tuple[int, int] = (1, 1)
    domain: Domain | None = None
    derivative: Derivative | None = None
    means: str = ""
    """The same in other functions, for every back end that has no form of it."""
    units: tuple[str | None, ...] = ()
    """For each operand, the unit that the compiler converts it to from any other of its kind."""

    result: Literal["number", "boolean", "operand"] = "number"
    """`operand` is whatever kind the first operand is."""
    never_negative: bool = False
    can_overflow: bool = False
    strict: bool = True
    """Whether it is absent if an operand is. Each back end spells the others itself, like cases."""
    whole: int = 0
    """How many of its first operands are whole series. With none, it works point by point."""
    gives_series: tuple[int, ...] = ()
    """With how many operands a function of whole series gives one."""

    error_bound: Form | None = None
    """For the fast evaluators, with `runtime.fast.error_bounds`."""
    on_floats: tuple[Callable[..., float], str] | None = None
    """If that puts it in the graph under its own name: the Python function and Polars method."""
    sympy: Form | None = None
    smt: Form | Unknown | None = None
    """With `proof.smt`."""
    python: str | None = None
    """In an exported module: an operator's sign, or a function of Fractions."""
    jumps: Literal["nowhere", "at equality", "at halves", "at integers", "at figures"] | None = None
    """Where SQL and a workbook need a tolerance. They refuse a function that does not say."""
    sql: Form | None = None
    """With `export.sql.expressions`."""
    workbook: str | None = None
    """With {x} and so on, {operands} for all, and {outside} for the test of its domain."""


def calls(name: str, *leading: object) -> Form:
    """The form that calls this function of the back end's module."""
    return lambda module, *operands: getattr(module, name)(*leading, *operands)


def interpret(
    text: str,
    operands: Sequence[Native],
    number: Callable[[Fraction], Native],
    call: Callable[..., Native],
) -> Native:
    """A record's formula in a back end's own values. An operand that is left out is 0."""

    def value(part: Expr) -> Native:
        if isinstance(part, Call):
            return call(part.function, *map(value, part.operands))
        if isinstance(part, Argument) and (at := OPERANDS.index(part.name)) < len(operands):
            return operands[at]
        written = part.value if isinstance(part, Constant) else Fraction(0)
        assert isinstance(written, Fraction)
        return number(written)

    return value(_tree(text))


def as_expr(text: str, operands: Sequence[Expr]) -> Expr:
    """A record's formula as a tree, without any `* 1` or `+ 0` that the operands bring."""

    def call(function: str, *parts: Expr) -> Expr:
        is_idle = (function, parts[-1]) in (("*", ONE), ("+", ZERO))
        return parts[0] if is_idle else Call(function, parts)

    return interpret(text, operands, Constant, call)


@cache
def _tree(text: str) -> Expr:
    """Kept, so that a process which only evaluates need not start the parser."""
    tree: Expr = kept(text, "", lambda: _parsed(text), pickle.dump, pickle.load)
    return tree


def _parsed(text: str) -> Expr:
    from specengine.language import formula

    def tree(part: formula.Formula) -> Expr:
        if isinstance(part, formula.Apply):
            return Call(part.function, tuple(map(tree, part.operands)))
        return (
            Constant(part.value) if isinstance(part, formula.Number) else Argument(part.span.text)
        )

    return tree(formula.parse_formula(Scalar(text, SpecText("<function>", text), 0, len(text))))
