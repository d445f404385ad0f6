"""`Floating`, for a target that also has the functions of whole series.

Operands that are as good as equal are made equal before such a function sees them, so the target's
own form of it needs no tolerance. Each result gets a size, as a sum does.
"""

from dataclasses import replace
from fractions import Fraction

from specengine.export.floating import TOLERANCE, Floating, call
from specengine.functions import FUNCTIONS
from specengine.functions.record import as_expr
from specengine.ir.tree import (
    ONE,
    ZERO,
    Axis,
    Call,
    Cases,
    Constant,
    Expr,
    LookUp,
    Reference,
    Refusal,
)

TIED, STEEPNESS, FLATNESS = "series tied", "series steepness", "series flatness"
"""Functions besides the language's own.

TIED(x, slack) is x, with one value for points that lie within their slack of each other.
STEEPNESS(y, x, at) is |dy / dx| on the segment that `interpolate` reads.
FLATNESS(y, x, level) is |dx / dy| on the one that `crossing` reads, or 0 if that gives a point.
"""
RECORDS = FUNCTIONS | {
    TIED: replace(FUNCTIONS["sort"], usage=""),
    STEEPNESS: replace(FUNCTIONS["interpolate"], usage=""),
    FLATNESS: replace(FUNCTIONS["crossing"], usage=""),
}

_PICKING = ("first", "last", "where", "sort", "repeat", TIED)
_EXTREMES = ("least", "greatest", "moving_min", "moving_max")
_COUNTS = ("count", "moving_count", "position")
_SUMS = ("sum", "mean", "moving_sum", "moving_mean")
_AVERAGES = ("median", "percentile", "weighted_mean")
_FITS = ("slope", "intercept", "fit_coefficient", "fitted")
_CURVES = ("interpolate", "crossing", "integral")


class OffTable(Refusal):
    """A table's refusal of a key. Unlike that of a case, it spares a series that has no points."""


class FloatingSeries(Floating):
    def settled(self, result: Reference) -> Reference:
        """The step that is exactly 0 where this one is as good as 0."""
        self._context = result.name
        return self._define(f"{result.name}, settled", self._settled(result))

    def _lower(self, expr: Expr) -> Expr:
        if not (isinstance(expr, Call) and _takes_series(expr.function)):
            return super()._lower(expr)
        name = expr.function
        parts = self._snapped(name, [self._name(part) for part in expr.operands])
        if name in ("count", "moving_count") and self.kind(parts[0]) == "boolean":
            return self._rounded(call(name.replace("count", "sum"), *parts))  # true is 1
        result = self._name(call(name, *parts), name)
        if self.is_number(result):
            self._give_size(result, self._size_of_whole(name, result, parts))
        return result

    def _look_up(self, look_up: LookUp) -> Expr:
        def marked(axis: Axis) -> Axis:
            policies = {name: getattr(axis, name) for name in ("between", "below", "above")}
            for name, policy in policies.items():
                policies[name] = OffTable(policy.message) if isinstance(policy, Refusal) else policy
            return replace(axis, **policies)

        return super()._look_up(replace(look_up, axes=tuple(map(marked, look_up.axes))))

    def _give_size(self, result: Expr, size: Expr | None) -> None:
        assert isinstance(result, Reference)
        if size:
            self._sizes[result.name] = self._name(size, "size")

    def _snapped(self, name: str, parts: list[Expr]) -> list[Expr]:
        if name in ("sort", *_FITS, *_CURVES):
            parts[1] = self._tied(parts[1])
        if name in ("interpolate", "integral"):
            ends = [self._lower(call(end, parts[1])) for end in ("first", "last")]
            parts[2:] = [self._onto(limit, *ends) for limit in parts[2:]]
            parts[3:] = [self._onto(end, parts[2]) for end in parts[3:]]
        elif name == "crossing":
            parts[0] = self._onto(parts[0], parts[2])
        elif name == "percentile":
            parts[1] = self._onto(parts[1], ZERO, ONE)
        elif name == "weighted_mean":
            parts[1] = self._settled(parts[1])
        elif name.startswith(("first", "last", "moving_")) and not all(
            map(self.is_faithful, parts[1:])
        ):
            parts[1] = self._onto(parts[1], as_expr("floor(x + 0.5)", [parts[1]]))
        return parts

    def _onto(self, value: Expr, *marks: Expr) -> Expr:
        """The first of the marks that it is as good as equal to, or else itself."""
        near = [mark for mark in marks if not (self.is_faithful(value) and self.is_faithful(mark))]
        cases = tuple((self._compare("==", value, mark), mark) for mark in near)
        return self._name(Cases(cases, value), "snapped") if cases else value

    def _tied(self, x: Expr) -> Expr:
        if self.is_faithful(x):
            return x
        tied = self._name(call(TIED, x, call("*", Constant(TOLERANCE), self._magnitude(x))), "tied")
        self._give_size(tied, self._size(x))
        return tied

    def _largest(self, series: Expr) -> Expr:
        return self._name(call("greatest", self._magnitude(series)), "size")

    def _size_of_whole(self, name: str, result: Expr, parts: list[Expr]) -> Expr | None:
        y, *rest = parts
        if name in _COUNTS:
            return None
        if name in (*_PICKING, *_EXTREMES):
            widest = {"least": "greatest", "moving_min": "moving_max"}.get(name, name)
            return call(widest, size, *rest) if (size := self._size(y)) else None
        if name == "weighted_mean" and (size := self._size(rest[0])):
            return as_expr("x * sum(y) / sum(z)", [self._largest(y), size, rest[0]])
        if name in (*_SUMS, *_AVERAGES) and not self._size(y) and self._absolute(y) == y:
            return None
        if name in (*_SUMS, "weighted_mean"):
            return call(name, self._magnitude(y), *rest)
        if name == "differences":
            return as_expr("last(moving_sum(x, 2), count(y) - 1)", [self._magnitude(y), y])
        if name in _FITS:
            return self._size_of_fit(name, result, *parts)
        return self._size_of_curve(name, *parts) if name in _CURVES else self._largest(y)

    def _size_of_curve(self, name: str, y: Expr, x: Expr, *rest: Expr) -> Expr:
        tall, wide = self._largest(y), self._largest(x)
        for given in rest:
            if name == "crossing":
                tall = call("max", tall, self._magnitude(given))
            else:
                wide = call("max", wide, self._magnitude(given))
        if name == "integral":
            return call("*", tall, wide)
        if name == "crossing":
            return as_expr("x + y * z", [wide, tall, call(FLATNESS, y, x, *rest)])
        height = call(name, self._magnitude(y), x, *rest)
        return as_expr("x + y * z", [height, wide, call(STEEPNESS, y, x, *rest)])

    def _size_of_fit(self, name: str, result: Expr, y: Expr, x: Expr, *rest: Expr) -> Expr:
        """An error in a point tilts the curve, and counts for more the further off it is read."""
        tall, wide = self._largest(y), self._largest(x)
        span = self._name(as_expr("greatest(x) - least(x)", [x]), "span")
        rise = as_expr("greatest(x) - least(x)", [y])
        noise = call("+", tall, as_expr("x * y / z", [rise, wide, span]))
        if name == "slope":
            return call("/", noise, span)
        if name == "fitted" and len(rest) == 1:
            return call("repeat", noise, result)
        degree = rest[0] if rest else ONE
        at, power = (rest[1], ZERO) if name == "fitted" else (ZERO, rest[1] if rest else ZERO)
        reach = as_expr("1 + abs(x - mean(y)) / z", [at, x, span])
        growth = call("/", call("^", reach, call("-", degree, power)), call("^", span, power))
        return call("*", noise, growth)

    def _traits_of(self, expr: Expr) -> set[str]:
        match expr:
            case Constant(tuple(points)):
                each = [self._traits_of(Constant(point)) for point in points or [Fraction(0)]]
                return set.intersection(*each)
            case Call(name, (series, *_)) if name in (*_PICKING, *_EXTREMES):
                return set(self._traits_of(series))
            case Call(name) if name in _COUNTS:
                return {"number", "faithful", "unsigned"}
            case Call(name, (series, *_)) if name in (*_SUMS, *_AVERAGES):
                return {"number"} | (self._traits_of(series) & {"unsigned"})
            case Call(name) if name in (STEEPNESS, FLATNESS):
                return {"number", "unsigned"}
        return super()._traits_of(expr)


def _takes_series(function: str) -> bool:
    return function == "repeat" or bool(FUNCTIONS[function].whole)
