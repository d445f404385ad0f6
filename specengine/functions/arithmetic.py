"""Exact arithmetic: what each operation means within its domain."""

import math
from collections.abc import Callable, Iterable
from decimal import Context, Decimal
from fractions import Fraction
from functools import cache
from typing import Any

from specengine.language.decimals import MAX_EXPONENT, significant
from specengine.language.units import exact_root

DIGITS = 80
_NOISY_DIGITS = 15
_MOST_DIGITS = 4000
_WIDE_GAP = 10
"""In powers of ten. A term that is so much smaller than its sum is given digits of its own."""
_LARGEST = 10**MAX_EXPONENT
_MAX_BITS = 20_000


class Undefined(Exception):
    """The operation has no value. The message reads on with "in <name>"."""


class Inexact(Fraction):
    """A value that is irrational, or too long to keep, to so many digits."""

    digits = DIGITS
    """More where it takes more to tell the value from a round one, as with 1 - exp(-200)."""

    def __reduce__(self) -> tuple[Any, ...]:
        return _inexact, (Fraction(self), self.digits)


def _inexact(value: Fraction | Decimal, digits: int) -> Inexact:
    result = Inexact(*value.as_integer_ratio())
    result.digits = digits
    return result


def _digits_of(*operands: object) -> int:
    """Those of the least precise."""
    return min([each.digits for each in operands if type(each) is Inexact] or [DIGITS])


def _digits_across(gap: int) -> int:
    return min(DIGITS + gap, _MOST_DIGITS) if gap >= _WIDE_GAP else DIGITS


def _order(value: Fraction) -> int:
    """Its power of ten, give or take one."""
    return int((value.numerator.bit_length() - value.denominator.bit_length()) * math.log10(2))


@cache
def _signal_to_noise(digits: int) -> int:
    return int(10 ** (digits - _NOISY_DIGITS))


def _is_noise(top: int, bottom: int, value: Fraction, digits: int) -> bool:
    """Whether a ratio is lost in the last of the value's digits. In integers, for speed."""
    numerator, denominator = value.as_integer_ratio()
    return abs(top) * denominator * _signal_to_noise(digits) <= abs(numerator) * bottom


def _difference(left: Fraction, right: Fraction | Decimal) -> tuple[int, int]:
    (a, b), (c, d) = left.as_integer_ratio(), right.as_integer_ratio()
    return a * d - c * b, b * d


def _cancels(top: int, bottom: int, terms: Iterable[Fraction]) -> bool:
    for term in terms:
        if type(term) is Inexact and _is_noise(top, bottom, term, term.digits):
            return True
    return False


def apply(operation: Callable[..., Any], *operands: Any) -> Any:
    """The operation's result, kept to a workable size. Raises Undefined."""
    result = operation(*operands)
    if not isinstance(result, Fraction):
        return result
    numerator, denominator = result.as_integer_ratio()
    if abs(numerator) > _LARGEST and abs(numerator) > _LARGEST * denominator:
        raise Undefined(f"a value beyond 1e{MAX_EXPONENT}")
    if denominator.bit_length() > _MAX_BITS or Inexact in map(type, operands):
        digits = result.digits if type(result) is Inexact else _digits_of(*operands)
        return approximate(result, digits)
    return result


def approximate(value: Fraction, digits: int) -> Inexact:
    """Drops the noise in the last digits, so that sqrt(2)^2 is 2."""
    long = significant(value, digits)
    if long.adjusted() < -10 * MAX_EXPONENT:
        raise Undefined(f"a value closer to zero than 1e-{10 * MAX_EXPONENT}")
    # Nothing but a long run of zeros or nines can stand between a short value and its noise.
    if "0" * 20 not in (text := str(long)) and "9" * 20 not in text:
        return _inexact(long, digits)
    short = significant(value, DIGITS // 2)
    return _inexact(short if _is_noise(*_difference(value, short), value, digits) else long, digits)


def subtract(left: Fraction, right: Fraction) -> Fraction:
    return _settled(left - right, left, right)


def add(left: Fraction, right: Fraction) -> Fraction:
    return _settled(left + right, left, right)


def _settled(total: Fraction, *terms: Fraction) -> Fraction:
    """A sum is as precise as its inexact terms, and is 0 if only their noise is left."""
    inexact = [term for term in terms if type(term) is Inexact and term]
    if not inexact:
        return total
    if _cancels(*total.as_integer_ratio(), inexact):
        return Fraction(0)
    gap = min(_order(total) - _order(term) + term.digits - DIGITS for term in inexact)
    return _inexact(total, _digits_across(gap))


def comparison(test: Callable[[Any, Any], bool]) -> Callable[[Any, Any], bool]:
    def compare(left: Any, right: Any) -> bool:
        if Inexact in (type(left), type(right)):
            top, bottom = _difference(left, right)
            return test(0 if _cancels(top, bottom, (left, right)) else top, 0)
        return test(left, right)

    return compare


def power(base: Fraction, exponent: Fraction) -> Fraction:
    if not base:
        return Fraction(0 if exponent else 1)
    size = max(map(abs, base.as_integer_ratio())).bit_length() - 1
    if size * abs(exponent) <= _MAX_BITS:
        root = exact_root(abs(base), exponent.denominator)
        if root is not None:
            return (root if base > 0 else -root) ** exponent.numerator
    digits = _digits_of(base, exponent)
    magnitude = _irrational(Context.power, digits, abs(base), exponent)
    return _inexact(-magnitude, digits) if base < 0 and exponent.numerator % 2 else magnitude


def sqrt(value: Fraction) -> Fraction:
    root = exact_root(value, 2)
    return _irrational(Context.sqrt, _digits_of(value), value) if root is None else root


def exp(value: Fraction) -> Fraction:
    return _irrational(Context.exp, _digits_across(-_order(value)), value)


def ln(value: Fraction) -> Fraction:
    return _logarithm(Context.ln, value)


def log10(value: Fraction) -> Fraction:
    return _logarithm(Context.log10, value)


def _logarithm(function: Callable[..., Decimal], value: Fraction) -> Fraction:
    if value == 1:
        return Fraction(0)
    # The digits that told the value from 1 are the leading zeros of its logarithm.
    digits = value.digits if isinstance(value, Inexact) else _digits_across(-_order(value - 1))
    return approximate(_irrational(function, digits, value), DIGITS)


def round_half_even(value: Fraction, places: Fraction = Fraction(0)) -> Fraction:
    return Fraction(round(value, int(places)))


def floor(value: Fraction) -> Fraction:
    return Fraction(math.floor(value))


def ceil(value: Fraction) -> Fraction:
    return Fraction(math.ceil(value))


def trunc(value: Fraction) -> Fraction:
    return Fraction(math.trunc(value))


def _irrational(function: Callable[..., Decimal], digits: int, *operands: Fraction) -> Inexact:
    context = Context(prec=digits + 10, traps=[])
    result = function(context, *(significant(operand, context.prec) for operand in operands))
    if not result.is_finite() or result.adjusted() > MAX_EXPONENT:
        raise Undefined(f"a value beyond 1e{MAX_EXPONENT}")
    if not result or result.adjusted() < -10 * MAX_EXPONENT:
        raise Undefined(f"a value closer to zero than 1e-{10 * MAX_EXPONENT}")
    return approximate(Fraction(*result.as_integer_ratio()), digits)
