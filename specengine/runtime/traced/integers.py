"""The commonest operations as lines of integer arithmetic. The reference does all the others."""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from typing import Any

from specengine.ir.tree import COMPARISONS
from specengine.runtime.traced.ratios import MOST_BITS
from specengine.runtime.traced.source import Source, Term

_LENGTH_BITS = 32


class Integers:
    """Writes an operation on ratios. Each gives a Term, which is no ratio for a comparison."""

    def __init__(self, source: Source) -> None:
        self._source = source

    def write(self, function: str, terms: Sequence[Term], values: Sequence[Any]) -> Term | None:
        """`values` are the traced sample's. None if it is left to the reference."""
        x, y = terms[0], terms[-1]
        if function in ("count", "position", "where"):
            return self._selecting(function, terms, values)
        if not all(term.bottom for term in terms) or not self._line_up(terms, values):
            return None
        match function:
            case "+" | "-":
                return self._alike(f"{{}} {function} {{}}", x, y)
            case "min" | "max":
                return reduce(lambda a, b: self._alike(f"{function}({{}}, {{}})", a, b), terms)
            case "*":
                return self._product(x, y)
            case "convert":
                return self._alike("{} + {}", self._product(x, terms[1]), y)
            case "/" if not y.is_series and self._holds(f"{y.top} != 0", values[1] != 0):
                return self._product(x, self._reciprocal(y, values[1]))
            case "^" if y.top.isdigit() and y.bottom == "1" and x.bits * values[1] <= 2 * MOST_BITS:
                return self._ratio(f"{{}} ** {y.top}", f"{x.bottom} ** {y.top}", x, int(y.top))
            case "negative":
                return self._ratio("-{}", x.bottom, x)
            case "abs":
                return self._ratio("abs({})", x.bottom, x)
            case _ if function in COMPARISONS:
                tests = self._crossed(f"{{}} {function} {{}}", x, y)
                is_series = x.is_series or y.is_series
                return Term(f"tuple({tests})" if is_series else tests, is_series=is_series)
        return self._of_points(function, x) if x.is_series and len(terms) == 1 else None

    def variance(self, x: Term, points: Sequence[Fraction]) -> Term | None:
        if not (x.bottom and self._holds(f"len({x.top}) > 1", len(points) > 1)):
            return None
        count = self._source.variable(f"len({x.top})")
        top = f"{count} * sum([p * p for p in {x.top}]) - sum({x.top}) ** 2"
        bottom = f"{count} * ({count} - 1) * {x.bottom} ** 2"
        return self._source.ratio(top, bottom, 2 * (x.bits + _LENGTH_BITS))

    def _of_points(self, function: str, x: Term) -> Term | None:
        if function in ("sum", "mean"):
            bottom = x.bottom if function == "sum" else _times(f"len({x.top})", x.bottom)
            return self._source.ratio(f"sum({x.top})", bottom, x.bits + _LENGTH_BITS)
        picks = {"least": "min({})", "greatest": "max({})", "first": "{}[0]", "last": "{}[-1]"}
        if function in picks:
            return self._source.ratio(picks[function].format(x.top), x.bottom, x.bits)
        return None

    def _selecting(
        self, function: str, terms: Sequence[Term], values: Sequence[Any]
    ) -> Term | None:
        x, condition = terms[0], terms[-1]
        if not x.bottom:
            return None
        if function == "count":
            return self._source.ratio(f"len({x.top})", "1", _LENGTH_BITS)
        if function == "position":
            return self._source.ratio(f"[*range(1, len({x.top}) + 1)]", "1", _LENGTH_BITS, True)
        if self._line_up(terms, values) and self._holds(f"any({condition.top})", any(values[1])):
            kept = f"[*compress({x.top}, {condition.top})]"
            return self._source.ratio(kept, x.bottom, x.bits, True)
        return None

    def _holds(self, test: str, found: bool) -> bool:
        self._source.decide(test, found)
        return found

    def _line_up(self, terms: Sequence[Term], values: Sequence[Any]) -> bool:
        lengths = [f"len({term.top})" for term in terms if term.is_series]
        found = {len(value) for value in values if isinstance(value, tuple)}
        return len(lengths) < 2 or self._holds(" == ".join(lengths), len(found) == 1)

    def _ratio(self, top: str, bottom: str, x: Term, power: int = 1) -> Term:
        return self._source.ratio(_each(top, x), bottom, max(x.bits * power, 1), x.is_series)

    def _product(self, x: Term, y: Term) -> Term:
        top, bottom = _each("{} * {}", x, y), _times(x.bottom, y.bottom)
        return self._source.ratio(top, bottom, x.bits + y.bits, x.is_series or y.is_series)

    def _reciprocal(self, y: Term, value: Fraction) -> Term:
        sign = "" if self._holds(f"{y.top} > 0", value > 0) else "-"
        return self._source.ratio(sign + y.bottom, sign + y.top, y.bits)

    def _alike(self, form: str, x: Term, y: Term) -> Term:
        """An operation on the numerators, once they are over the same denominator."""
        top, is_series = self._crossed(form, x, y), x.is_series or y.is_series
        if x.bottom == y.bottom:
            return self._source.ratio(top, x.bottom, max(x.bits, y.bits) + 1, is_series)
        return self._source.ratio(top, _times(x.bottom, y.bottom), x.bits + y.bits + 1, is_series)

    def _crossed(self, form: str, x: Term, y: Term) -> str:
        if x.bottom != y.bottom:
            form = form.format(_times("{}", y.bottom), _times("{}", x.bottom))
        return _each(form, x, y)


def _times(*factors: str) -> str:
    return " * ".join(factor for factor in factors if factor != "1") or "1"


def _each(form: str, *terms: Term) -> str:
    """The form, filled with the numerators: point by point, if any is a series."""
    series = {f"p{at}": term.top for at, term in enumerate(terms) if term.is_series}
    text = form.format(*(f"p{at}" if term.is_series else term.top for at, term in enumerate(terms)))
    if not series:
        return text
    lists = ", ".join(series.values())
    return f"[{text} for {', '.join(series)} in {lists if len(series) == 1 else f'zip({lists})'}]"
