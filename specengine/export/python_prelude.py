"""The arithmetic that every exported Python module carries with it. The engine never runs this."""

from __future__ import annotations

import math as _math
import operator as _operator
import warnings as _warnings
from bisect import bisect_left as _bisect_left
from collections.abc import Callable as _Callable
from collections.abc import Iterable as _Iterable  # noqa: F401 - for the inputs
from decimal import Context as _Context
from decimal import Decimal as _Decimal
from fractions import Fraction as _Fraction
from typing import Any as _Any

# What follows is the same for every method.


class SampleRefused(ValueError):
    """The method gives no number for this sample. The message says why."""


class MissingInput(SampleRefused):
    """The result needs an input that the sample lacks."""


class _Value:
    """An exact number, a choice or a truth; or else the error that says why there is none."""

    def __init__(self, content: _Any) -> None:
        self.content = content

    def __add__(self, other: _Value) -> _Value:
        return _apply(_operator.add, self, other)

    def __sub__(self, other: _Value) -> _Value:
        return _apply(_operator.sub, self, other)

    def __mul__(self, other: _Value) -> _Value:
        return _apply(_operator.mul, self, other)

    def __truediv__(self, other: _Value) -> _Value:
        return _apply(_operator.truediv, self, other)

    def __pow__(self, other: _Value) -> _Value:
        return _apply(_power, self, other)

    def __neg__(self) -> _Value:
        return _apply(_operator.neg, self)

    def __lt__(self, other: _Value) -> _Value:
        return _apply(_operator.lt, self, other)

    def __le__(self, other: _Value) -> _Value:
        return _apply(_operator.le, self, other)

    def __eq__(self, other: _Value) -> _Value:  # type: ignore[override]
        return _apply(_operator.eq, self, other)

    def __ne__(self, other: _Value) -> _Value:  # type: ignore[override]
        return _apply(_operator.ne, self, other)


_DIGITS = _Context(prec=60, Emax=300, Emin=-3000)


def _n(text: str) -> _Value:
    return _Value(_Fraction(text))


def _apply(operation: _Callable[..., _Any], *operands: _Value) -> _Value:
    errors = [x for x in operands if isinstance(x.content, SampleRefused)]
    if errors:
        return next((x for x in errors if isinstance(x.content, MissingInput)), errors[0])
    try:
        result = operation(*(x.content for x in operands))
    except ZeroDivisionError:
        return _refuse("division by zero")
    except ArithmeticError:
        return _refuse("a root, power or logarithm that has no value")
    if isinstance(result, _Fraction) and abs(result) > 10**300:
        return _refuse("a value beyond 1e300")
    return _Value(result)


def _refuse(reason: str) -> _Value:
    return _Value(SampleRefused(reason))


def _irrational(function: _Callable[..., _Decimal], *operands: _Fraction) -> _Fraction:
    """To 60 digits."""
    result = function(*(_DIGITS.divide(x.numerator, x.denominator) for x in operands))
    if not result.is_finite() or result.adjusted() < _DIGITS.Emin:
        raise ArithmeticError
    return _Fraction(result)


def _power(base: _Fraction, exponent: _Fraction) -> _Fraction:
    if exponent.denominator == 1 and abs(exponent) <= 100:
        return base**exponent.numerator
    return _irrational(_DIGITS.power, base, exponent)


_RADIAN = _Fraction("57.2957795130823208767981548141051703324054724665643215491602438612028471483")


def _sine(degrees: _Fraction, digits: int = 60) -> _Fraction:
    """By its series, from the nearest half turn."""
    half_turns = round(degrees / 180)
    x = (degrees - 180 * half_turns) / _RADIAN * (-1 if half_turns % 2 else 1)
    factor = _Fraction(1)
    for n in range(70, 0, -2):
        factor = _shortened(1 - factor * x * x / (n * (n + 1)), 75)
    return _shortened(x * factor, digits)


def _direction(y: _Fraction, x: _Fraction) -> _Fraction:
    """In degrees. Each step triples the digits of the float that it starts from."""
    size = max(abs(x), abs(y))
    angle = _Fraction(_math.degrees(_math.atan2(y / size, x / size)))
    for _ in range(2):
        sine, cosine = _sine(angle, 70), _sine(90 - angle, 70)
        angle += _RADIAN * (y * cosine - x * sine) / (x * cosine + y * sine)
    return _shortened(angle, 55)


def _shortened(number: _Fraction, digits: int) -> _Fraction:
    return _Fraction(_Context(digits).divide(*number.as_integer_ratio()))


def _and(first: _Value, second: _Value) -> _Value:
    if isinstance(first.content, MissingInput) and second.content is False:
        return second
    return second if first.content is True else first


def _or(first: _Value, second: _Value) -> _Value:
    if isinstance(first.content, MissingInput) and second.content is True:
        return second
    return second if first.content is False else first


def _given(x: _Value) -> _Value:
    return _Value(False) if isinstance(x.content, MissingInput) else _apply(lambda _: True, x)


def _default(x: _Value, fallback: _Value) -> _Value:
    is_needed, is_missing = (isinstance(y.content, MissingInput) for y in (x, fallback))
    return fallback if is_needed and not is_missing else x


def _cases(*cases: tuple[_Value, _Value], otherwise: _Value) -> _Value:
    for when, then in cases:
        if when.content is not False:
            return then if when.content is True else when
    return otherwise


class _Key:
    """One key of a table: its rows, and what a key between, below and above them gives."""

    def __init__(self, rows: list[_Any], *policies: str | _Value) -> None:
        self.rows, self.policies = rows, policies
        self.positions = {key: row for row, key in enumerate(rows)}

    def weights(self, key: _Any) -> dict[int, _Any] | _Value:
        """The share of each row in the value, unless the rows do not give it."""
        if key in self.positions:
            return {self.positions[key]: 1}
        between, below, above = self.policies
        row = 1 if isinstance(key, str) else _bisect_left(self.rows, key)
        if isinstance(key, str) or 0 < row < len(self.rows):
            policy, near, far = between, row - 1, row
        elif row == 0:
            policy, near, far = below, 0, 1
        else:
            policy, near, far = above, row - 1, row - 2
        if isinstance(policy, _Value):
            return policy
        if policy not in ("linear", "extrapolate"):
            return {far if policy == "upper" else near: 1}
        share = (key - self.rows[near]) / (self.rows[far] - self.rows[near])
        return {near: 1 - share, far: share}


class _Table:
    def __init__(self, values: list[_Any], *keys: _Key) -> None:
        self.values, self.keys = values, keys

    def value(self, *given: _Any) -> _Any:
        cells: dict[int, _Any] = {0: 1}
        stated = None
        for key, each in zip(self.keys, given, strict=True):
            weights = key.weights(each)
            if not isinstance(weights, _Value):
                cells = {
                    cell * len(key.rows) + row: share * weight
                    for cell, share in cells.items()
                    for row, weight in weights.items()
                }
            elif isinstance(weights.content, SampleRefused):
                return SampleRefused(*weights.content.args)
            else:
                stated = weights
        if stated:
            return stated.content
        if len(cells) == 1:
            return self.values[min(cells)]
        return sum(self.values[cell] * share for cell, share in cells.items())


def _look_up(table: _Table, *keys: _Value) -> _Value:
    return _apply(table.value, *keys)


def _missing(name: str) -> _Value:
    return _Value(MissingInput(f"no value for {name}"))


def _number(name: str, given: _Any, low: str | None, high: str | None) -> _Value:
    """A float stands for its shortest decimal: 0.1 is one tenth."""
    if given is None:
        return _missing(name)
    try:
        exact = _Fraction("none" if isinstance(given, (str, bool)) else str(given))
    except ValueError:
        raise SampleRefused(f"{name} is not a finite number") from None
    if (low and exact < _Fraction(low)) or (high and exact > _Fraction(high)):
        raise SampleRefused(f"{name} is outside its range ({low or '-inf'} to {high or 'inf'})")
    return _Value(exact)


def _one_of(name: str, given: _Any, *choices: str | bool) -> _Value:
    if given is None:
        return _missing(name)
    for choice in choices:
        if str(choice).casefold() == str(given).strip().casefold():
            return _Value(choice)
    raise SampleRefused(f"{name} is not one of {', '.join(map(str, choices))}")


_Rules = list[tuple[_Value, str]]


def _judge(result: _Value, require: _Rules, advise: _Rules, depth: int = 4) -> _Any:
    """A rule that lacks an input is passed over."""
    for holds, message in require:
        if holds.content is False:
            raise SampleRefused(message)
    for value in (result, *(holds for holds, _ in require + advise)):
        if type(value.content) is SampleRefused:
            raise value.content
    if isinstance(result.content, MissingInput):
        raise result.content
    for message in dict.fromkeys(text for holds, text in advise if holds.content is False):
        _warnings.warn(message, stacklevel=depth)
    return float(result.content) if isinstance(result.content, _Fraction) else result.content
