"""Formulas of single values as C statements, on plain doubles and ints."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import reduce
from itertools import count

from specengine.export.c.interface import INPUT_EXPONENT, CInterface
from specengine.export.c.text import array, block, literal
from specengine.export.floating import ROW, TABLE_READS, VALUE
from specengine.functions import FUNCTIONS, no_form
from specengine.functions.record import interpret
from specengine.ir.tree import (
    COMPARISONS,
    ZERO,
    Argument,
    Call,
    Cases,
    Constant,
    Expr,
    LookUp,
    Refusal,
    Unbound,
)
from specengine.ir.types import Point

MODERATE_EXPONENT = 100
"""As `is_moderate` has it. Magnitudes are kept track of, so that few values need that check."""
_MOST_EXPONENT, _CANCELLATION = 280, 17
_MOST_GAPS = 6
_FORMS = {
    **{sign: f"({{}} {sign} {{}})" for sign in ("+", "-", "*", "/", *COMPARISONS)},
    "^": "power({}, {})",
    "negative": "(-{})",
    "not": "(!{})",
    "abs": "fabs({})",
    "min": "lesser({}, {})",
    "max": "greater({}, {})",
    "sqrt": "sqrt({})",
    "exp": "exponential({})",
    "ln": "log({})",
    "log10": "log10({})",
    "sin": "sine({})",
    "atan2": "direction({}, {})",
    "floor": "whole_below({})",
}


@dataclass(frozen=True)
class CValue:
    text: str
    gaps: tuple[str, ...] = ()
    """Expressions that are all 0 if it has a value. Otherwise `text` is any number."""
    is_int: bool = False
    exponent: int = 0
    """Unless it is 0, it lies between 10 to the power of minus this and of this."""

    @property
    def gap(self) -> str:
        return f"({' | '.join(self.gaps)})" if self.gaps[1:] else "".join(self.gaps) or "0"


def gaps_of(values: Iterable[CValue]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(gap for value in values for gap in value.gaps))


class ValueWriter:
    def __init__(self, interface: CInterface, tables: Mapping[str, LookUp]) -> None:
        self._interface, self._tables, self._numbers = interface, tables, count(1)
        self.lines: list[str] = []
        self.known: dict[Expr, CValue] = {}
        self._arrays: dict[tuple[str, ...], str] = {}

    @property
    def arrays(self) -> list[str]:
        return [array(f"double {name}", items) for items, name in self._arrays.items()]

    def array_of(self, points: Iterable[Point]) -> str:
        """Its name and its length, as arguments."""
        items = tuple(map(self._interface.point, points))
        return f"{self._arrays.setdefault(items, f'table{len(self._arrays) + 1}')}, {len(items)}"

    def fresh(self, letter: str) -> str:
        return f"{letter}{next(self._numbers)}"

    @contextmanager
    def aside(self) -> Iterator[list[str]]:
        """The statements that are written meanwhile, for a block of their own."""
        outer, self.lines = self.lines, []
        yield self.lines
        self.lines = outer

    def kept(self, value: CValue) -> CValue:
        """So that it can be used twice."""
        number = self.fresh("")
        # A few gaps stay apart, so that one that comes by two ways is tested once.
        is_short = len(value.gaps) <= _MOST_GAPS
        named = tuple(gap for gap in value.gaps if is_short and gap.startswith("g"))
        if rest := tuple(gap for gap in value.gaps if gap not in named):
            self.lines.append(f"const int g{number} = {CValue('', rest).gap};")
            value = replace(value, gaps=(*named, f"g{number}"))
        if "(" in value.text:
            # Passing over what rests on an absent input saves much of a usual sample's time.
            text = f"{value.gap} ? 0 : " * bool(value.gaps) + value.text
            self.lines.append(f"const {_type(value.is_int)} v{number} = {text};")
            value = replace(value, text=f"v{number}")
        return value

    def moderate(self, value: CValue) -> CValue:
        if value.exponent <= MODERATE_EXPONENT:
            return value
        value = self.kept(value)
        gaps = (*value.gaps, f"(is_moderate({value.text}) ? 0 : FAULT)")
        return self.kept(CValue(value.text, gaps, exponent=MODERATE_EXPONENT))

    def of(self, expr: Expr) -> CValue:
        if not isinstance(expr, Call | Cases) and expr in self.known:
            return self.known[expr]
        match expr:
            case Constant(Fraction() | bool() | str() as point):
                is_int = not isinstance(point, Fraction)
                return CValue(self._interface.point(point), (), is_int, exponent_of([point]))
            case Argument(name):
                field = f"in->{self._interface.inputs[name]}"
                kind = self._interface.program.inputs[name].type
                # The inputs have been checked, and `<` is quicker than `==`.
                gap = f"({field} < {'-1e300' if kind.kind == 'number' else 0} ? ABSENT : 0)"
                if name in self._interface.essential:
                    gap = f"(is_complete ? 0 : {gap})"
                is_int = kind.kind != "number"
                return CValue(field, (gap,), is_int, 0 if is_int else INPUT_EXPONENT)
            case Refusal() | Unbound():
                return CValue("0", ("FAULT" if isinstance(expr, Refusal) else "ABSENT",), True)
            case Cases():
                return self._cases(expr)
            case Call(function, (Constant(str(name)), *rest)) if function in TABLE_READS:
                return self._read(function, self._tables[name], rest)
            case Call("given", (Argument() as operand,)):  # which is never at fault
                return CValue(f"({self.of(operand).gap} == 0)", is_int=True)
            case Call("given", (operand,)):
                value = self.kept(self.of(operand))
                self.lines.append(f"(void){value.text};")
                return given(value.gap)
            case Call("repeat", parts):
                value, other = map(self.of, parts)
                self.lines.append(f"(void){other.text};")
                return replace(value, gaps=gaps_of([value, other]))
            case Call("default", (first, second)):
                value = self.kept(self.of(first))
                is_there = CValue(f"!({value.gap} & ABSENT)")
                return self._first_of([(lambda: is_there, lambda: value)], second)
            case Call("and" | "or" as function, (first, second)):
                return self._logic(function, self.kept(self.of(first)), self.kept(self.of(second)))
            case Call(function, parts):
                return self._call(function, [self.of(part) for part in parts])
        raise AssertionError(expr)

    def _cases(self, cases: Cases) -> CValue:
        def later(expr: Expr) -> Callable[[], CValue]:
            return lambda: self.of(expr)

        return self._first_of([(later(a), later(b)) for a, b in cases.branches], cases.otherwise)

    def _first_of(
        self, branches: Sequence[tuple[Callable[[], CValue], Callable[[], CValue]]], last: Expr
    ) -> CValue:
        """A condition with a gap stops the search. `break` keeps many cases from nesting."""
        number, results = self.fresh(""), list[CValue]()

        def give(result: CValue) -> None:
            results.append(result)
            self.lines.append(f"v{number} = {result.text};")
            self.lines.extend([f"g{number} = {result.gap};"] * bool(result.gaps))

        with self.aside() as body:
            for when, then in branches:
                if (test := when()).gaps:
                    self.lines.append(f"if ((g{number} = {test.gap}) != 0) break;")
                with self.aside() as taken:
                    give(then())
                self.lines.append(block(f"if ({_bare(test.text)})", [*taken, "break;"]))
            give(self.of(last))
        is_int = all(result.is_int for result in results)
        gaps = (f"g{number}",) if any(f"g{number} = " in line for line in body) else ()
        self.lines += [f"{_type(is_int)} v{number} = 0;", *(f"int {gap} = 0;" for gap in gaps)]
        self.lines.append(block("do", body, "} while (0);"))
        return CValue(f"v{number}", gaps, is_int, max(result.exponent for result in results))

    def _logic(self, function: str, first: CValue, second: CValue) -> CValue:
        """Either operand can decide it, unless the first is at fault."""
        a, b = (f"{'!' * (function == 'and')}{each.text}" for each in (first, second))
        if set(first.gaps) == set(second.gaps):
            text = f"({first.text} {'&&' if function == 'and' else '||'} {second.text})"
            return CValue(text, first.gaps, True)
        number, x, y = self.fresh(""), first.gap, second.gap
        decided = f"v{number} = {int(function == 'or')};"
        self.lines += [
            f"int v{number} = {int(function == 'and')}, g{number} = 0;",
            f"if ({x} == FAULT) g{number} = FAULT;",
            f"else if ((!{x} && {a}) || (!{y} && {b})) {decided}",
            f"else g{number} = {x} | {y};",
        ]
        return CValue(f"v{number}", (f"g{number}",), True)

    def _read(self, function: str, table: LookUp, parts: list[Expr]) -> CValue:
        items: Sequence[Point] = table.values
        if function != VALUE:
            items, parts = table.axes[parts[0] != ZERO].keys, parts[1:]
        values = [self.of(part) for part in parts]
        place = values[0].text
        if len(values) > 1:
            place = f"({place} - 1) * {len(table.axes[1].keys)} + {values[1].text}"
        search = "row_of_choice" if isinstance(items[0], str) else "row_of_number"
        text = f"{search if function == ROW else 'table_item'}({self.array_of(items)}, {place})"
        exponent = exponent_of([Fraction(len(items))] if function == ROW else items)
        return CValue(text, gaps_of(values), exponent=exponent)

    def _call(self, name: str, values: list[CValue]) -> CValue:
        if name not in _FORMS:
            raise no_form(name, "C")
        function = FUNCTIONS[name]
        if _exponent_after(name, values) > _MOST_EXPONENT:
            values = list(map(self.moderate, values))
        if function.domain:
            values = list(map(self.kept, values))
        is_test = function.result == "boolean"
        # As doubles, since C divides ints otherwise, and warns of some comparisons of them.
        texts = [f"(double){v.text}" if v.is_int and name != "not" else v.text for v in values]
        if name in ("==", "!=") and all(value.is_int for value in values) and texts[0] != texts[1]:
            texts = [value.text for value in values]
        form, gaps = _FORMS[name].format, gaps_of(values)
        text = reduce(form, texts) if name in ("min", "max") else form(*texts)
        if function.domain and not (name == "/" and _is_positive(texts[1])):
            outside = interpret(function.domain.outside, texts, literal, _in_domain)
            gaps = (*gaps, f"({outside} ? FAULT : 0)")
        if function.can_overflow:
            return self.moderate(CValue(text, gaps, exponent=_MOST_EXPONENT))
        return CValue(text, gaps, is_test, 0 if is_test else _exponent_after(name, values))


def given(gap: str) -> CValue:
    return CValue(f"(!{gap})", (f"({gap} == FAULT ? FAULT : 0)",), True)


def exponent_of(points: Iterable[Point]) -> int:
    sized = (abs(p) for p in points if isinstance(p, Fraction) and p)
    orders = (abs(math.log10(p.numerator) - math.log10(p.denominator)) for p in sized)
    return math.ceil(max(orders, default=0))


def _exponent_after(name: str, values: list[CValue]) -> int:
    exponents = [value.exponent for value in values]
    if name in ("*", "/", "atan2"):
        return sum(exponents) + 3 * (name == "atan2")
    return max(exponents) + _CANCELLATION * (name in ("+", "-", "sin", "ln", "log10"))


def _in_domain(name: str, *texts: str) -> str:
    return (_FORMS | {"and": "({} && {})", "or": "({} || {})"})[name].format(*texts)


def _is_positive(text: str) -> bool:
    return text[0].isdigit() and float(text) > 0


def _type(is_int: bool) -> str:
    return "int" if is_int else "double"


def _bare(text: str) -> str:
    """A text that starts with a bracket is all inside it."""
    return text[1:-1] if text.startswith("(") else text
