"""An output as one SymPy expression of the inputs, with exact rationals."""

import math
from collections.abc import Collection
from fractions import Fraction
from functools import cache
from typing import assert_never

import sympy
from sympy.core.symbol import Str
from sympy.logic.boolalg import BooleanFunction

from specengine.errors import UsageError
from specengine.export import refuse_dates, refuse_series
from specengine.functions import FUNCTIONS, no_form
from specengine.functions.record import interpret
from specengine.ir.look_ups import as_cases
from specengine.ir.program import Program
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
from specengine.proof.algebra import Symbolic, rational

_MOST_COMBINATIONS = 2_000
"""SymPy multiplies out the cases within a condition, which takes hours for a few dozen limits."""


def _half_even(x: Symbolic, places: Symbolic = sympy.S.Zero) -> Symbolic:
    raised = x * 10**places + sympy.S.Half
    is_odd_tie = sympy.Eq(sympy.Mod(raised, 2), 1)
    return sympy.Piecewise((raised - 1, is_odd_tie), (sympy.floor(raised), True)) / 10**places


class SameChoice(BooleanFunction):  # type: ignore[misc]
    """SymPy's own `Eq` cannot tell that two texts differ."""

    @classmethod
    def eval(cls, left: Symbolic, right: Symbolic) -> bool | None:
        return left == right if isinstance(left, Str) and isinstance(right, Str) else None

    def _eval_as_set(self) -> Symbolic:
        """SymPy asks this of cases within a condition, and does without it on this error."""
        raise NotImplementedError


def _equal(*sides: Symbolic) -> Symbolic:
    if any(side.is_Boolean or side.is_Relational for side in sides):
        return sympy.Equivalent(*sides)
    return SameChoice(*sides) if any(map(_is_choice, sides)) else sympy.Eq(*sides)


def _is_choice(value: Symbolic) -> bool:
    if isinstance(value, sympy.Piecewise):
        return any(_is_choice(result) for result, _ in value.args)
    return isinstance(value, Str)


# The provers take these as symbols, so the functions' records have no such forms.
_FORMS = {
    "<": sympy.Lt,
    "<=": sympy.Le,
    ">": sympy.Gt,
    ">=": sympy.Ge,
    "==": _equal,
    "!=": lambda left, right: sympy.Not(_equal(left, right)),
    "and": sympy.And,
    "or": sympy.Or,
    "not": sympy.Not,
    "round": _half_even,
}


def as_sympy(program: Program, output: str, without: Collection[str] = ()) -> Symbolic:
    """For a sample that gives every input but those `without`."""
    (chosen,) = program.select([output])
    refuse_dates(program, "SymPy")
    refuse_series(program, "SymPy")
    absent = {program.input(name).name for name in without}
    return _Translator(program, absent).of(chosen.expr)


def _applied(name: str, *operands: Symbolic) -> Symbolic:
    function = FUNCTIONS[name]
    if name in _FORMS:
        return _FORMS[name](*operands)
    if function.sympy:
        return function.sympy(sympy, *operands)
    if function.means:
        return interpret(function.means, operands, rational, _applied)
    raise no_form(name, "SymPy")


class _Translator:
    """An input that is left out stays a symbol, except where `given` or a default asks for it."""

    def __init__(self, program: Program, absent: Collection[str]) -> None:
        self._absent = set(map(sympy.Symbol, absent))
        self._named = cache(lambda name: self.of(program.definitions[name].expr))

    def of(self, expr: Expr) -> Symbolic:
        match expr:
            case Constant(Fraction() as number):
                return rational(number)
            case Constant(value):
                return Str(value) if isinstance(value, str) else sympy.sympify(value)
            case Reference(name):
                return self._named(name)
            case Argument(name):
                return sympy.Symbol(name)
            case Unbound(name):
                self._absent.add(symbol := sympy.Dummy(name))
                return symbol
            case Refusal():
                return sympy.nan
            case LookUp(table, keys):
                if len(keys) > 1:
                    raise UsageError(f"the table `{table}` has two keys, and no form for SymPy")
                return self._cases(as_cases(expr))
            case Cases():
                return self._cases(expr)
            case Call():
                return self._call(expr)
        assert_never(expr)

    def _is_given(self, value: Symbolic) -> bool:
        if self._absent.isdisjoint(value.free_symbols):
            return True
        if value.has(sympy.Piecewise, sympy.And, sympy.Or):
            raise UsageError("whether a value is given depends on the case; leave out fewer inputs")
        return False

    def _call(self, call: Call) -> Symbolic:
        first, *rest = call.operands
        if call.function == "given":
            return sympy.sympify(self._is_given(self.of(first)))
        if call.function == "default":
            return value if self._is_given(value := self.of(first)) else self.of(rest[0])
        return _applied(call.function, *map(self.of, call.operands))

    def _cases(self, cases: Cases) -> Symbolic:
        pieces = [(self.of(result), self.of(condition)) for condition, result in cases.branches]
        nested = sympy.Tuple(*(condition for _, condition in pieces)).atoms(sympy.Piecewise)
        if math.prod(len(each.args) for each in nested) > _MOST_COMBINATIONS:
            raise UsageError("its conditions combine too many cases to have a form for SymPy")
        return sympy.Piecewise(*pieces, (self.of(cases.otherwise), True))
