"""What an exported Python module carries besides, if it has series. The engine never runs this."""

from collections.abc import Callable as _Callable
from fractions import Fraction as _Fraction
from typing import Any as _Any

from specengine.export.python_prelude import (
    _DIGITS,
    MissingInput,
    SampleRefused,
    _apply,
    _irrational,
    _judge,
    _missing,
    _refuse,
    _Rules,
    _Value,
)

# What follows is for series. The content of one is a tuple of its points, each a _Value.


def _series(
    name: str, given: _Any, increasing: bool, read: _Callable[..., _Value], *allowed: _Any
) -> _Value:
    if given is None:
        return _missing(name)
    is_unordered = isinstance(given, (str, bytes, dict, set, frozenset))
    if is_unordered or not hasattr(given, "__iter__") or getattr(given, "ndim", 1) != 1:
        raise SampleRefused(f"{name} is a series, such as [1, 2, 3]")
    points: list[_Value] = []
    for number, each in enumerate(given, 1):
        if each is None:
            raise SampleRefused(f"{name} has a gap at point {number}")
        points.append(read(f"{name} at point {number}", each, *allowed))
        if increasing and number > 1 and points[-1].content <= points[-2].content:
            raise SampleRefused(f"{name} does not increase at point {number}")
    return _Value(tuple(points))


def _gap(*values: _Value) -> _Value | None:
    """The absence, or else the fault, among some values."""
    found = _apply(lambda *_: None, *values)
    return None if found.content is None else found


def _each(operation: _Callable[..., _Value], *operands: _Value) -> _Value:
    """Point by point. A single value stands for every point."""
    lengths = {len(x.content) for x in operands if isinstance(x.content, tuple)}
    if len(lengths) != 1:
        return _refuse("series of unequal length") if lengths else operation(*operands)
    (length,) = lengths
    columns = (x.content if isinstance(x.content, tuple) else [x] * length for x in operands)
    points = tuple(map(operation, *columns))
    gap = _gap(*(points or operands))
    return gap if gap and (isinstance(gap.content, MissingInput) or not points) else _Value(points)


def _unless(first: _Value, deciding: bool | None, otherwise: _Value) -> _Value:
    """The first operand of `and`, `or` or cases (None), if it decides for every point."""
    return first if (_gap(first) if deciding is None else first.content is deciding) else otherwise


def _bare(value: _Value) -> _Value:
    """A series as a tuple of its points' contents, or the fault of one of them."""
    if not isinstance(value.content, tuple):
        return value
    return _apply(lambda *points: points, *value.content)


def _whole(function: _Callable[..., _Any], *operands: _Value, picks: bool = False) -> _Value:
    """One that only `picks` points of its first operand does not look at them."""
    if any(isinstance(x.content, bool) for x in operands):
        return _gap(*operands) or _refuse("a series that is missing")
    bare = [x if picks and at == 0 else _bare(x) for at, x in enumerate(operands)]
    try:
        result = _apply(function, *bare)
    except SampleRefused as reason:
        return _Value(reason)
    is_bare = isinstance(result.content, tuple) and not picks
    return _Value(tuple(map(_Value, result.content))) if is_bare else result


def _judge_series(result: _Value, require: _Rules, advise: _Rules) -> _Any:
    def as_list(points: _Any) -> _Any:
        if not isinstance(points, tuple):
            return points
        return [float(x) if isinstance(x, _Fraction) else x for x in points]

    return _judge(_apply(as_list, _bare(result)), require, advise, 5)


class _Arithmetic:
    """What the functions of whole series compute with."""

    Inexact = type(None)  # no number is marked so here

    @staticmethod
    def apply(operation: _Callable[..., _Any], *operands: _Any) -> _Any:
        return operation(*operands)

    @staticmethod
    def add(left: _Fraction, right: _Fraction) -> _Fraction:
        return left + right

    @staticmethod
    def subtract(left: _Fraction, right: _Fraction) -> _Fraction:
        return left - right

    @staticmethod
    def sqrt(value: _Fraction) -> _Fraction:
        top, bottom = value.as_integer_ratio()
        return _irrational(_DIGITS.sqrt, _Fraction(top * bottom)) / bottom
