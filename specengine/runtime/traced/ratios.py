"""What a trace calls. A *ratio* is a numerator, or a list of them, over a positive denominator.

It is not kept in lowest terms, which is what makes it quicker than a Fraction.
"""

import math
import re
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence, Sized
from decimal import Decimal
from enum import Enum, auto
from fractions import Fraction
from functools import cached_property
from typing import Any

from specengine.errors import SpecEngineError
from specengine.ir.program import Program
from specengine.ir.types import Value
from specengine.runtime.arguments import read_argument
from specengine.runtime.exact import Evaluated, Fault, whole

Ratio = tuple[Any, int]

MOST_BITS = 480
"""A sum of products of two such ratios stays below 1e300, where the reference would refuse."""
INPUT_BITS = 100
_SHORT_DECIMAL = re.compile(r"-?[0-9]{1,11}(?:\.[0-9]{0,18})?")


class Shape(Enum):
    RATIO = auto()
    RATIOS = auto()
    BOOLEANS = auto()
    """Like RATIOS, it has at least one point."""
    NUMBER = auto()
    """One that is inexact or very long, and so stays as the reference has it."""
    SERIES = auto()
    """Any other series."""


def shape_of(value: Evaluated) -> Hashable:
    """All that a trace assumes of a value. Of any but a number or a series, that is the value."""
    if isinstance(value, tuple):
        if (kinds := set(map(type, value))) == {bool}:
            return Shape.BOOLEANS
        if kinds == {Fraction} and bits_in(as_ratio(value)) <= MOST_BITS:
            return Shape.RATIOS
        return (Shape.SERIES, fault) if isinstance(fault := whole(value), Fault) else Shape.SERIES
    if type(value) is Fraction and bits_in(value.as_integer_ratio()) <= MOST_BITS:
        return Shape.RATIO
    return Shape.NUMBER if isinstance(value, Fraction) else value


def bits_in(ratio: Ratio) -> int:
    top, bottom = ratio
    largest: int = max(map(abs, top), default=0) if type(top) is list else abs(top)
    return (largest | bottom).bit_length()


def as_ratio(value: Any) -> Ratio:
    if isinstance(value, tuple):
        return _over_one_denominator([point.as_integer_ratio() for point in value])
    return value.numerator, value.denominator


def _over_one_denominator(points: Sequence[Ratio]) -> Ratio:
    common = math.lcm(*{bottom for _, bottom in points})
    return [top * (common // bottom) for top, bottom in points], common


def fractions(tops: Sequence[int], bottom: int) -> tuple[Fraction, ...]:
    return tuple([Fraction(top, bottom) for top in tops])


def fitted(top: Any, bottom: int, bits: int = MOST_BITS) -> Ratio:
    """The same ratio in no more than so many bits. Raises OverflowError."""
    if bits_in((top, bottom)) <= bits:
        return top, bottom
    lowest = as_ratio(fractions(top, bottom) if type(top) is list else Fraction(top, bottom))
    if bits_in(lowest) > bits:
        raise OverflowError
    return lowest


def plain_number(given: Any) -> Ratio | None:
    """An int, a float or a decimal's text of a usual size, as `read_argument` takes it."""
    kind = type(given)
    if kind is int:
        return (given, 1) if abs(given) < 10**18 else None
    if kind is float and abs(given) < 1e9:
        # No two decimals of 15 digits are the same float, so this is the one that was typed.
        if (millionths := round(given * 1e6)) / 1e6 == given:
            return millionths, 1_000_000
        return Decimal(repr(given)).as_integer_ratio() if abs(given) > 1e-6 else None
    if kind is str and _SHORT_DECIMAL.fullmatch(given):
        units, _, decimals = given.partition(".")
        return int(units + decimals), 10 ** len(decimals)
    return None


def plain_series(given: Any) -> Ratio | None:
    if type(given) is not list and type(given) is not tuple:
        return None
    points: list[Any] = [*map(plain_number, given)]
    return fitted(*_over_one_denominator(points), INPUT_BITS) if points and all(points) else None


def read(program: Program, name: str, given: object) -> Any:
    """As the reference reads it. Raises ValueError where the reference has something to say."""
    if program.inputs[name].type.series and not isinstance(given, Sized):
        raise ValueError("an iterator can be read only once")
    try:
        return read_argument(program, name, given)
    except SpecEngineError as error:
        raise ValueError from error


def read_ratio(program: Program, name: str, given: object) -> Ratio | None:
    if (value := read(program, name, given)) == ():
        raise ValueError("a ratio has at least one point")
    return None if value is None else fitted(*as_ratio(value), INPUT_BITS)


class Deferred(Mapping[str, Value]):
    """Values that are made when they are first asked for, as those of a sample seldom are."""

    def __init__(self, names: Sequence[str], make: Callable[[], Sequence[Value]]) -> None:
        self._names, self._make = names, make

    @cached_property
    def _values(self) -> dict[str, Value]:
        return dict(zip(self._names, self._make(), strict=True))

    def __getitem__(self, name: str) -> Value:
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (self._values,)
