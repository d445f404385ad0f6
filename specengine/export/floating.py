"""A Program's formulas for a target that has only floats.

In floats 100 - 46 - 1.08 * 50 is not 0. So wherever a value decides something (a comparison, a
rounding, a divisor, a root), one that is within TOLERANCE of the turning point counts as on it. The
tolerance is a share of the value's *size*: the terms it was summed from, all taken as positive.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import assert_never

from specengine.export.common import definitions_for
from specengine.functions import FUNCTIONS, no_form
from specengine.functions.record import as_expr
from specengine.functions.rounding import TO_WHOLE
from specengine.ir.look_ups import blend
from specengine.ir.program import Output, Program
from specengine.ir.rounding import ROUNDINGS
from specengine.ir.tree import (
    ONE,
    ZERO,
    Argument,
    Axis,
    Call,
    Cases,
    Constant,
    Expr,
    LookUp,
    Reference,
    Refusal,
    Rows,
    Unbound,
    operands,
    references,
    rewrite,
)
from specengine.runtime.exact import Evaluation

TOLERANCE = Fraction(1, 10**12)
ROW, KEY, VALUE = TABLE_READS = ("table row", "table key", "table value")
"""Functions besides the language's own. The first operand is a table's name, and rows count from 1.

ROW(table, axis, key) is the key's row, or the last one below it, or else the first.
KEY(table, axis, row) and VALUE(table, row, ...) read the table.
"""

_TWO = Constant(Fraction(2))
_WHOLE_FROM = Constant(Fraction(10**15))
_MOST_SLACK = Constant(Fraction(1, 1000))


def call(function: str, *parts: Expr) -> Call:
    return Call(function, parts)


def outcomes(expr: Expr) -> list[Expr]:
    """The expressions whose value a choice between several may take; else none."""
    match expr:
        case Cases(branches, otherwise):
            results = [*(then for _, then in branches), otherwise]
            return [result for result in results if not isinstance(result, Refusal)]
        case Call("default" | "min" | "max", options):
            return list(options)
    return []


class Floating:
    def __init__(self, program: Program, outputs: Sequence[Output], target: str) -> None:
        self._program, self._target = program, target
        self.tables: dict[str, LookUp] = {}
        self.steps: dict[str, Expr] = {}
        """Each after those that it refers to, with some of this class's own among them."""
        self._sizes: dict[str, Expr | None] = {}
        self._traits: dict[str, set[str]] = {}
        self._named: dict[Expr, Reference] = {}
        self._context = ""
        for item in definitions_for(program, outputs):
            self._add(item.name, item.expr, is_constant=item.role == "constant")
        self.results = [self._add(f"{output.name}: result", output.expr) for output in outputs]
        self.rules = [
            self._add(f"rule {at}: {rule.name}", rule.condition)
            for at, rule in enumerate(program.rules, 1)
        ]

    def _add(self, name: str, expr: Expr, is_constant: bool = False) -> Reference:
        self._context = name
        value = self._program.definitions[name].value if is_constant else None
        if value is not None:
            return self._define(name, Constant(value))
        return self._define(name, rewrite(expr, self._lower))

    def needed(self) -> dict[str, Expr]:
        """The steps that the results and the rules rest on."""
        names = {root.name for root in (*self.results, *self.rules)}
        for name, expr in reversed(self.steps.items()):
            if name in names:
                names.update(references(expr))
        return {name: expr for name, expr in self.steps.items() if name in names}

    def is_number(self, expr: Expr) -> bool:
        return "number" in self._traits_of(expr)

    def kind(self, expr: Expr) -> str:
        traits = self._traits_of(expr)
        return next((kind for kind in ("number", "choice") if kind in traits), "boolean")

    def is_faithful(self, expr: Expr) -> bool:
        """Whether it is a number as it was typed, which floats compare rightly."""
        return "faithful" in self._traits_of(expr)

    def _define(self, name: str, expr: Expr) -> Reference:
        size = self._size(expr)
        self.steps[name], self._traits[name] = expr, self._traits_of(expr)
        self._sizes[name] = size
        if size and not isinstance(size, Reference):
            self.steps[f"{name}: size"], self._sizes[name] = size, Reference(f"{name}: size")
            self._traits[f"{name}: size"] = {"number", "unsigned"}
        return Reference(name)

    def _name(self, expr: Expr, what: str = "part") -> Expr:
        """So that it can be used twice without being written out twice."""
        if not operands(expr):
            return expr
        if expr not in self._named:
            self._named[expr] = self._define(
                f"{self._context}: {what} {len(self._named) + 1}", expr
            )
        return self._named[expr]

    def _lower(self, expr: Expr) -> Expr:
        if isinstance(expr, LookUp):
            return self._look_up(expr)
        if not isinstance(expr, Call):
            return expr
        name, parts = expr.function, list(expr.operands)
        function = FUNCTIONS[name]
        if function.jumps == "at equality" and all(map(self.is_number, parts)):
            return self._compare(name, *parts)
        if function.jumps == "at halves":
            return self._round(*parts)
        if function.jumps == "at integers":
            return self._at_integers(name, *parts)
        if function.jumps == "at figures":
            return self._to_figures(ROUNDINGS[name][1], *parts)
        if function.strict and not function.jumps:
            if not function.means:
                raise no_form(name, self._target)
            if function.means.count("x") > 1:
                parts[0] = self._name(parts[0])
            return self._expanded(function.means, parts)
        if function.domain:
            parts[function.domain.operand] = self._settled(parts[function.domain.operand])
        if name == "atan2":
            parts[1] = self._settled(parts[1])
        if name == "sin":  # so that it is 0 at a half turn
            return self._settled(call(name, self._name(parts[0])))
        if name in ("and", "or", "^") or function.usage:  # a target may write its operands twice
            parts = [self._name(part) if _is_compound(part) else part for part in parts]
        return call(name, *parts)

    def _look_up(self, look_up: LookUp) -> Expr:
        self.tables[look_up.table] = look_up
        table, axes = Constant(look_up.table), look_up.axes
        keys = [self._name(key, "key") for key in look_up.keys]
        rows, shares, exceptions = [], [], []
        for index, (axis, key) in enumerate(zip(axes, keys, strict=True)):
            read = partial(self._read, table, Constant(Fraction(index)))
            near, far, off_the_rows = self._rows(axis, key, read)
            rows.append((near, far))
            shares.append(self._share(key, near, far, read) if axis.has_lines else ZERO)
            exceptions += off_the_rows

        def value_at(sides: tuple[int, ...]) -> Expr:
            chosen = (pair[side] for pair, side in zip(rows, sides, strict=True))
            return self._name(call(VALUE, table, *chosen), "value")

        def line(index: int, start: Expr, end: Expr) -> Expr:
            step = call("*", call("-", end, start), shares[index])
            return self._name(call("+", start, step), "value")

        value = blend([Rows(0, int(axis.has_lines)) for axis in axes], value_at, line)
        exceptions.sort(key=lambda case: not isinstance(case[1], Refusal))
        if exceptions and len(keys) > 1:
            # This never holds, but it is absent if a key is, which outranks a refusal.
            exceptions.insert(0, (call("<", call("+", rows[0][0], rows[1][0]), ZERO), value))
        return self._name(Cases(tuple(exceptions), value), "value") if exceptions else value

    def _read(self, table: Expr, axis: Expr, function: str, operand: Expr) -> Expr:
        return self._name(call(function, table, axis, operand), function.removeprefix("table "))

    def _rows(
        self, axis: Axis, key: Expr, read: Callable[[str, Expr], Expr]
    ) -> tuple[Expr, Expr, list[tuple[Expr, Expr]]]:
        """The two rows that the value lies between, and the cases in which they do not give it."""
        lower, last = read(ROW, key), Constant(Fraction(len(axis.keys)))
        if axis.choices:
            assert isinstance(axis.between, Refusal)
            return lower, lower, [(call("!=", key, read(KEY, lower)), axis.between)]

        def row(*cases: tuple[Expr, Expr], otherwise: Expr) -> Expr:
            return self._name(Cases(cases, otherwise), "row") if cases else otherwise

        def after(start: Expr) -> Expr:
            return row((call("<", start, last), call("+", start, ONE)), otherwise=start)

        if not self.is_faithful(key):
            reaches_next = self._compare(">=", key, read(KEY, after(lower)))
            lower = row((reaches_next, after(lower)), otherwise=lower)
        is_past = self._name(self._compare(">", key, read(KEY, lower)), "past its row")
        upper = row((is_past, after(lower)), otherwise=lower)
        ends = [
            (self._compare("<", key, read(KEY, ONE)), axis.below, 2),
            (self._compare(">", key, read(KEY, last)), axis.above, len(axis.keys) - 1),
        ]
        near = upper if axis.between == "upper" else lower
        lines = [(when, Constant(Fraction(at))) for when, end, at in ends if end == "extrapolate"]
        far = row(*lines, otherwise=upper if axis.between == "linear" else near)
        exceptions: list[tuple[Expr, Expr]] = [
            (when, end) for when, end, _ in ends if not isinstance(end, str)
        ]
        if isinstance(axis.between, Refusal):
            exceptions.append((call("!=", lower, upper), axis.between))
        return near, far, exceptions

    def _share(self, key: Expr, near: Expr, far: Expr, read: Callable[[str, Expr], Expr]) -> Expr:
        """How far the key is along the way from one row to the other."""
        origin = read(KEY, near)
        share = call("/", call("-", key, origin), call("-", read(KEY, far), origin))
        return self._name(Cases(((call("==", near, far), ZERO),), share), "share")

    def _expanded(self, text: str, parts: list[Expr]) -> Expr:
        """A record's formula, over operands that are lowered already."""

        def lower(expr: Expr) -> Expr:
            if expr in parts or not isinstance(expr, Call):
                return expr
            return self._lower(call(expr.function, *map(lower, expr.operands)))

        return lower(as_expr(text, parts))

    def _compare(self, test: str, left: Expr, right: Expr) -> Expr:
        is_exact = self.is_faithful(left) and self.is_faithful(right)
        if is_exact or (ZERO in (left, right) and not (self._size(left) or self._size(right))):
            return call(test, left, right)
        left, right = self._name(left), self._name(right)
        sizes = [size for side in (left, right) if (size := self._size(side))]
        size, *others = sizes or [self._magnitude(right)]
        size = call("+", size, *others) if others else size
        slack = call("*", Constant(TOLERANCE), size)
        if test in ("==", "!="):
            gap = left if right == ZERO else call("-", left, right)
            return call("<=" if test == "==" else ">", call("abs", gap), slack)
        sign = "+" if test in (">", "<=") else "-"
        alone = slack if sign == "+" else call("negative", slack)
        return call(test, left, alone if right == ZERO else call(sign, right, slack))

    def _settled(self, value: Expr) -> Expr:
        """Exactly 0 where it is as good as 0."""
        if not self._size(value):
            return value
        value = self._name(value)
        settled = Cases(((self._compare("==", value, ZERO), ZERO),), value)
        return self._name(settled, "settled")

    def _round(self, value: Expr, places: Expr = ZERO) -> Expr:
        """Half-even."""
        count = int(self._known(places))
        scale = Constant(Fraction(10) ** abs(count))
        there, back = ("*", "/") if count >= 0 else ("/", "*")
        scaled = self._name(call(there, value, scale) if count else value, "scaled")
        is_tie = self._is_near(scaled, as_expr("floor(x) + 0.5", [scaled]))
        even = call("*", _TWO, _nearest(call("/", scaled, _TWO)))
        whole = Cases(((_is_huge(scaled), scaled), (is_tie, even)), _nearest(scaled))
        return self._rounded(call(back, whole, scale) if count else whole)

    def _to_figures(self, mode: str, value: Expr, figures: Expr) -> Expr:
        """The logarithm needs no tolerance: at a power of ten, either place rounds to it."""
        value = self._name(self._settled(value))
        places = as_expr("y - 1 - floor(log10(abs(x)))", [value, Constant(self._known(figures))])
        places = self._name(Cases(((call("==", value, ZERO), ZERO),), places), "places")
        # A float holds 100 exactly, and not 0.01.
        finer = self._name(as_expr("10^max(x, 0)", [places]), "scale")
        coarser = self._name(as_expr("10^max(-x, 0)", [places]), "scale")
        scaled = self._name(as_expr("x * y / z", [value, finer, coarser]), "scaled")
        whole = self._expanded(TO_WHOLE[mode].format("x"), [scaled])
        return self._rounded(as_expr("x * z / y", [whole, finer, coarser]))

    def _at_integers(self, function: str, value: Expr) -> Expr:
        """A function that leaves an integer as it is, and jumps there."""
        value = self._name(value)
        branches: list[tuple[Expr, Expr]] = [(_is_huge(value), value)]
        if not self.is_faithful(value):
            branches.append((self._is_near(value, _nearest(value)), _nearest(value)))
        return self._rounded(Cases(tuple(branches), call(function, value)))

    def _is_near(self, value: Expr, point: Expr) -> Expr:
        slack = call("min", call("*", Constant(TOLERANCE), self._magnitude(value)), _MOST_SLACK)
        return call("<=", call("abs", call("-", value, point)), slack)

    def _rounded(self, value: Expr) -> Expr:
        """Marks it as a short decimal, in which nothing has cancelled."""
        rounded = self._name(value, "rounded")
        assert isinstance(rounded, Reference)
        self._sizes[rounded.name] = None
        self._traits[rounded.name] = {"number", "faithful"}
        return rounded

    def _known(self, expr: Expr) -> Fraction:
        evaluation = Evaluation({})
        definitions = self._program.definitions.items()
        evaluation.values = {name: d.value for name, d in definitions if d.value is not None}
        value = evaluation.of(expr)
        assert isinstance(value, Fraction)
        return value

    def _size(self, expr: Expr) -> Expr | None:
        """None if nothing can have cancelled in it."""
        if isinstance(expr, Reference):
            return self._sizes.get(expr.name)
        if not self.is_number(expr):
            return None
        parts = outcomes(expr) or operands(expr)
        sizes = list(map(self._size, parts))
        magnitudes = (size or self._absolute(part) for part, size in zip(parts, sizes, strict=True))
        match expr:
            case Call("+" | "-") if any(sizes) or "unsigned" not in self._traits_of(expr):
                return call("+", *magnitudes)
            case Call("negative" | "abs"):
                return sizes[0]
            case Call("sin"):  # the angle, roughly in radians
                return call("/", *magnitudes, Constant(Fraction(57)))
            case Call("*") if any(sizes):
                return call("*", *magnitudes)
            case Call("/", (_, divisor)) if sizes[0]:
                return call("/", sizes[0], call("abs", divisor))
            case Call("default") if any(sizes):
                return call("default", *magnitudes)
            case Call("min" | "max") if any(sizes):
                return call("max", *magnitudes)
            case Cases(branches, otherwise) if any(sizes):
                each = tuple((when, self._magnitude(then)) for when, then in branches)
                return Cases(each, self._magnitude(otherwise))
        return None

    def _magnitude(self, expr: Expr) -> Expr:
        return self._size(expr) or self._absolute(expr)

    def _absolute(self, expr: Expr) -> Expr:
        is_unsigned = isinstance(expr, Refusal) or "unsigned" in self._traits_of(expr)
        return expr if is_unsigned else call("abs", expr)

    def _traits_of(self, expr: Expr) -> set[str]:
        match expr:
            case Reference(name):
                return self._traits[name]
            case Constant(Fraction() as number):
                return _typed_number(number)
            case Argument(name) if (item := self._program.inputs[name]).type.kind == "number":
                return _typed_number(item.range.low)
            case Constant(value):
                return {"choice"} if isinstance(value, str) else set()
            case Argument(name):
                return {self._program.inputs[name].type.kind}
            case Unbound(name):
                return {self._program.definitions[name].type.kind, "faithful", "unsigned"}
            case _ if options := outcomes(expr):
                return set.intersection(*map(self._traits_of, options))
            case Call("+" | "*" | "/", parts):
                return {"number"} | set.intersection(*map(self._traits_of, parts), {"unsigned"})
            case Call(name, (Constant(str(table)), *rest)) if name in TABLE_READS:
                return self._traits_of_read(name, self.tables[table], rest[0])
            case Call(name) if FUNCTIONS[name].result != "boolean":
                return {"number", "unsigned"} if FUNCTIONS[name].never_negative else {"number"}
            case Call() | Cases() | LookUp() | Refusal():
                return set()
        assert_never(expr)

    def _traits_of_read(self, function: str, table: LookUp, axis: Expr) -> set[str]:
        if function == ROW:
            return _typed_number(Fraction(1))
        items = table.values if function == VALUE else table.axes[axis != ZERO].keys
        return {"choice"} if isinstance(items[0], str) else _typed_number(None)


def _typed_number(least: Fraction | None) -> set[str]:
    is_unsigned = least is not None and least >= 0
    return {"number", "faithful", "unsigned"} if is_unsigned else {"number", "faithful"}


def _nearest(value: Expr) -> Expr:
    return as_expr("floor(x + 0.5)", [value])


def _is_huge(value: Expr) -> Expr:
    """Adding a half to such a float could already round it."""
    return call(">=", call("abs", value), _WHOLE_FROM)


def _is_compound(expr: Expr) -> bool:
    return any(map(operands, operands(expr)))
