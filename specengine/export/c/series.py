"""Assignments as C statements, with the series in as few buffers as their lives allow."""

from collections.abc import Iterable
from itertools import count

from specengine.export.c.interface import CInterface
from specengine.export.c.text import block
from specengine.export.c.values import (
    MODERATE_EXPONENT,
    CValue,
    ValueWriter,
    exponent_of,
    gaps_of,
    given,
)
from specengine.export.floating_series import RECORDS, OffTable
from specengine.export.lowering import Assignment
from specengine.functions import no_form
from specengine.ir.tree import (
    Argument,
    Call,
    Cases,
    Constant,
    Expr,
    Reference,
    Unbound,
    operands,
)

_SORTING = ("median", "percentile", "sort", "tied")
_SUMMARIES = {"min": "least", "max": "greatest"}


class SeriesWriter:
    def __init__(self, interface: CInterface, values: ValueWriter) -> None:
        self._interface, self._values = interface, values
        self.series: dict[str, str] = {}
        """The variable of each assignment that is a series."""
        self._held: dict[str, set[int]] = {}
        """For each series that is still to be read, the buffers that it may lie in."""
        self.buffers = 0
        self.longest_constant = 0

    def release(self, names: Iterable[str]) -> None:
        for name in names:
            self._held.pop(name, None)

    def write(self, step: Assignment) -> None:
        if step.shape == "single":
            self._define(step, self._values.of(step.expr))
        else:
            {"pick": self._pick, "each": self._each, "whole": self._whole}[step.shape](step)

    def _define(self, step: Assignment, value: CValue) -> None:
        self._values.known[Reference(step.name)] = self._values.kept(value)

    def _declared(self, text: str) -> str:
        name = self._values.fresh("s")
        self._values.lines.append(f"series {name} = {text};")
        return name

    def _buffer(self, step: Assignment) -> str:
        taken = set[int]().union(*self._held.values())
        free = next(number for number in count() if number not in taken)
        self._held[step.name], self.buffers = {free}, max(self.buffers, free + 1)
        return f"&work->buffers[{free}]"

    def _variable(self, expr: Expr) -> str | None:
        """None for a single value."""
        program = self._interface.program
        match expr:
            case Reference(name):
                return self.series.get(name)
            case Argument(name) if program.inputs[name].type.series:
                field = f"in->{self._interface.inputs[name]}"
                return self._declared(f"from_points({field}.points, {field}.length)")
            case Unbound(name) if program.definitions[name].type.series:
                return self._declared("one_value(0, ABSENT)")
            case Constant(tuple(points)):
                if exponent_of(points) > MODERATE_EXPONENT:
                    raise no_form("a series of extreme constants", "C")
                self.longest_constant = max(self.longest_constant, len(points))
                return self._declared(f"from_points({self._values.array_of(points)})")
        return None

    def as_series(self, expr: Expr) -> str:
        if variable := self._variable(expr):
            return variable
        value = self._values.moderate(self._values.of(expr))
        return self._declared(f"one_value({value.text}, {value.gap})")

    def _pick(self, step: Assignment) -> None:
        expr, parts = step.expr, operands(step.expr) or (step.expr,)
        if not step.is_series:
            self._define(step, given(f"{self.as_series(parts[0])}.gap"))
            return
        names = (part.name for part in parts if isinstance(part, Reference))
        self._held[step.name] = set[int]().union(*(self._held.get(name, ()) for name in names))
        chosen = self.as_series(parts[-1])
        if isinstance(expr, Cases):
            for when, then in reversed(expr.branches):
                test = self._values.kept(self._values.of(when))
                stop = f"{test.gap} ? one_value(0, {test.gap}) : " * bool(test.gaps)
                chosen = self._declared(f"{stop}{test.text} ? {self.as_series(then)} : {chosen}")
        elif isinstance(expr, Call):
            first = self.as_series(parts[0])
            chosen = self._declared(f"({first}.gap & ABSENT) ? {chosen} : {first}")
        self.series[step.name] = chosen

    def _each(self, step: Assignment) -> None:
        values, parts = self._values, operands(step.expr)
        series = {part: name for part in dict.fromkeys(parts) if (name := self._variable(part))}
        # Neither of these is a gap in an empty series, and a constant may be a table's name.
        rest = (part for part in parts if not isinstance(part, Constant | OffTable))
        singles = [values.of(part) for part in rest if part not in series]
        buffer, listed = self._buffer(step), "".join(f"&{name}, " for name in series.values())
        gap = CValue("", gaps_of(singles)).gap
        result = self._declared(f"lined_up({buffer}, {gap}, (const series *[]){{{listed}NULL}})")
        for part, name in series.items():
            gaps = (f"gap_at(&{name}, i)",)
            values.known[part] = CValue(f"point_at(&{name}, i)", gaps, exponent=MODERATE_EXPONENT)
        with values.aside() as body:
            point = values.moderate(values.of(step.expr))
            body.append(f"put_point(&{result}, {buffer}, i, {point.text}, {point.gap});")
        for part in series:
            del values.known[part]
        loop = block(f"for (size_t i = 0; has_point(&{result}, i); i++)", body)
        match step.expr:
            case Cases():
                first = series[parts[0]]
                loop = f"if ({first}.gap) {result} = {first};\nelse {loop}"
            case Call("and" | "or" as function):
                first = series.get(parts[0]) or self.as_series(parts[0])
                decides = f"{first}.value {'==' if function == 'and' else '!='} 0"
                test = f"{first}.is_one && !{first}.gap && {decides}"
                loop = f"if ({test}) {result} = {first};\nelse {loop}"
        values.lines.append(loop)
        self.series[step.name] = result

    def _whole(self, step: Assignment) -> None:
        assert isinstance(step.expr, Call)
        values, parts = self._values, step.expr.operands
        record, name = RECORDS[step.expr.function], step.expr.function.removeprefix("series ")
        series = [f"&{self.as_series(part)}" for part in parts[: record.whole]]
        singles = [values.of(part) for part in parts[record.whole :]]
        gaps = [f"whole_gap({each})" for each in series]
        if name == "where":  # which does not look at the points that it picks from
            gaps[0] = f"outer_gap({series[0]})"
        gap = values.kept(CValue("", (*gaps, *gaps_of(singles)))).gap
        arguments = [*["work->order"] * (name in _SORTING), *series, *(v.text for v in singles)]
        if name.startswith("moving_"):
            name, summary = name.split("_")
            arguments.insert(0, f"{_SUMMARIES.get(summary, summary)}_of")
        if step.is_series:
            text = f"{name}_each({', '.join([self._buffer(step), *arguments])})"
            self.series[step.name] = self._declared(f"{gap} ? one_value(0, {gap}) : {text}")
        else:
            form = "integral_between" if name == "integral" and singles else f"{name}_of"
            text = f"({gap} ? 0 : {form}({', '.join(arguments)}))"
            unchecked = CValue(text, (gap,), exponent=MODERATE_EXPONENT + 1)
            self._define(step, values.moderate(unchecked))
