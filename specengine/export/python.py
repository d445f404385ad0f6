"""A Program as one Python module that needs only the standard library, and is exact."""

import builtins
import inspect
import json
import keyword
import re
import textwrap
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import assert_never

from specengine.export import ExportOptions
from specengine.export.common import Names, basis_notes, definitions_for, heading, one_line
from specengine.export.lowering import Assignment, lowered
from specengine.functions import FUNCTIONS, no_form, series
from specengine.functions.record import as_expr
from specengine.ir.inputs import Input
from specengine.ir.program import Definition, Output, Program
from specengine.ir.rewrites import rounded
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
    operands,
)
from specengine.ir.types import Type
from specengine.ir.unparse import BINDING, needs_brackets
from specengine.language.decimals import format_number
from specengine.language.spec import About

_PRELUDE = Path(__file__).with_name("python_prelude.py")
_DIVIDE = "# What follows"
_ANNOTATIONS = {"number": "float", "boolean": "bool", "choice": "str"}
_WIDTH = 100
_HELPER = "def _{}(*operands: _Value) -> _Value:\n    return _apply({}, *operands)"


def export_python(program: Program, options: ExportOptions) -> str:
    outputs = (rounded(program) if options.rounded else program).select(options.outputs)
    definitions = definitions_for(program, outputs)
    prelude = _PRELUDE.read_text(encoding="utf-8")
    if program.has_series:
        prelude += f"\n\n{_series_prelude()}"
    start, divide, arithmetic = prelude.partition(_DIVIDE)
    writer = _Writer(program, outputs, prelude)
    about = [
        "\n".join(heading(program)),
        _filled(program.spec.about.description),
        _filled(
            "Each function takes the inputs by keyword, in the units stated, and computes in exact "
            "arithmetic. It raises SampleRefused where the method gives no number, and warns where "
            "an advisory rule fails."
        ),
        *basis_notes(program),
        *(_filled(f"{key}: {text}") for key, text in program.spec.sources.items()),
    ]
    parts = [
        _docstring("\n\n".join(filter(None, about))) + "\n" + start.partition("\n")[2].rstrip(),
        *("\n".join(writer.function(output)) for output in outputs),
        "\n".join(writer.calculation(definitions)),
        divide + arithmetic.rstrip(),
        *(_HELPER.format(name, code) for name, code in writer.called.items()),
        *(f"{name} = {code}" for code, name in writer.tables.items()),
    ]
    return "\n\n\n".join(parts) + "\n"


def _series_prelude() -> str:
    """With the engine's own functions of whole series, in a scope that keeps their names apart."""
    own = _PRELUDE.with_name("python_series.py").read_text(encoding="utf-8")
    lines = inspect.getsource(series).splitlines()[2:]
    last = max(at for at, line in enumerate(lines) if line.startswith("from specengine"))
    lines[last] = "arithmetic, Undefined = _Arithmetic, SampleRefused"
    body = "\n".join(line for line in lines if not line.startswith("from specengine"))
    scope = textwrap.indent(f"{body}\n\nreturn locals()", "    ")
    return (
        f"{own[own.index(_DIVIDE) :]}\n\ndef _series_functions() -> dict[str, _Any]:\n{scope}\n\n\n"
        "_SERIES = _series_functions()\n"
    )


def _of_series(exact: Callable[..., object]) -> str:
    if isinstance(exact, partial):
        return f"lambda *x: {_of_series(exact.func)}({_of_series(*exact.args)}, *x)"
    return f"_SERIES[{_quoted(exact.__name__)}]" if exact not in (all, any) else exact.__name__


def _annotation(kind: Type, container: str) -> str:
    return f"{container}[{_ANNOTATIONS[kind.kind]}]" if kind.series else _ANNOTATIONS[kind.kind]


def _filled(text: str, indent: str = "") -> str:
    return textwrap.fill(one_line(text), _WIDTH - 4, subsequent_indent=indent)


def _docstring(text: str) -> str:
    return '"""' + text.replace("\\", "\\\\").replace('"""', r"\"\"\"") + '\n"""'


def _quoted(text: str) -> str:
    return json.dumps(one_line(text) if not text.isprintable() else text, ensure_ascii=False)


def _exact(number: Fraction) -> str:
    decimal = format_number(number, 40)
    return _quoted(decimal if Fraction(decimal) == number else str(number))


def _table(look_up: LookUp) -> str:
    def point(value: object) -> str:
        return f"_Fraction({_exact(value)})" if isinstance(value, Fraction) else repr(value)

    def listed(values: Sequence[object]) -> str:
        return "[\n" + "".join(f"        {point(value)},\n" for value in values) + "    ]"

    def policy(given: str | Constant | Refusal) -> str:
        if isinstance(given, Refusal):
            return f"_refuse({_quoted(given.message)})"
        return _quoted(given) if isinstance(given, str) else f"_Value({point(given.value)})"

    lines = [f"_Table(  # {look_up.table}", f"    {listed(look_up.values)},"]
    for axis in look_up.axes:
        policies = ", ".join(map(policy, (axis.between, axis.below, axis.above)))
        lines.append(f"    _Key({listed(axis.keys)}, {policies}),")
    return "\n".join([*lines, ")"])


def _described(about: About, kind: Type, program: Program) -> str:
    facts = "; ".join(filter(None, [kind.unit.text, program.basis_title(kind)]))
    unit = f"[{facts}]" if facts else ""
    return " ".join(
        filter(None, [about.description, unit, about.citation and f"({about.citation})"])
    )


class _Writer:
    def __init__(self, program: Program, outputs: Sequence[Output], prelude: str) -> None:
        self._program, self._outputs = program, outputs
        self.called: dict[str, str] = {}
        """The Python for each function that the code so far calls."""
        self.tables: dict[str, str] = {}
        """The name for the Python of each table that it looks up."""
        self._names = Names(lambda name: re.sub(r"\W+", "_", name), keyword.kwlist)
        for name in program.inputs:
            self._names[name]  # before any other can take the spelling
        reserved = [*keyword.kwlist, "SampleRefused", "MissingInput", "annotations"]
        forms = " ".join(function.python or "" for function in FUNCTIONS.values())
        needed = set(re.findall(r"\w+", f"{prelude} {forms} dict"))
        self._functions = Names(str, [*reserved, *needed.intersection(dir(builtins))])

    def function(self, output: Output) -> Iterator[str]:
        inputs, returned = self._program.inputs.values(), _annotation(output.type, "list")
        yield f"def {self._functions[output.name]}("
        if inputs:
            yield "    *,"
        for item in inputs:
            kind = _annotation(item.type, "_Iterable")
            yield f"    {self._names[item.name]}: {kind} | None = None,"
        yield f") -> {returned}:"
        words = [_filled(_described(output.about, output.type, self._program) or output.name), ""]
        words += (
            _filled(f"{self._names[i.name]}: {_allowed(i, self._program)}", "    ") for i in inputs
        )
        yield textwrap.indent(_docstring("\n".join(words)), "    ")
        passed = "".join(f"        {_quoted(i.name)}: {self._names[i.name]},\n" for i in inputs)
        yield f"    _sample: dict[str, _Any] = {{\n{passed}    }}"
        yield f"    _result: {returned} = _calculate({_quoted(output.name)}, _sample)"
        yield "    return _result"

    def calculation(self, definitions: Sequence[Definition]) -> Iterator[str]:
        yield "def _calculate(_output: str, _sample: dict[str, _Any]) -> _Any:"
        for item in self._program.inputs.values():
            yield f"    {self._checked(item)} = {self._check(item)}"
        formulas = {definition.name: definition.expr for definition in definitions}
        results = {f"{output.name}: result": output.expr for output in self._outputs}
        conditions = {f"rule {at}": rule.condition for at, rule in enumerate(self._program.rules)}
        steps = lowered(self._program, formulas | results | conditions)
        # A result or a rule is written where it is used.
        last = {s.name: self._assigned(s) for s in steps if s.name in {*results, *conditions}}
        for owner, group in groupby(steps, lambda step: step.blame):
            own = [s for s in group if s.name not in last and s.expr != Argument(s.name)]
            if own and (definition := self._program.definitions.get(owner)):
                words = _filled(_described(definition.about, definition.type, self._program))
                yield from ("", *(f"    # {line}" for line in words.splitlines()))
            yield from (f"    {self._names[step.name]} = {self._assigned(step)}" for step in own)
        yield "\n    _outputs = {"
        for output, name in zip(self._outputs, results, strict=True):
            yield f"        {_quoted(output.name)}: {last[name]},"
        yield "    }"
        for level in ("require", "advise"):
            yield f"    _{level}: _Rules = ["
            for rule, name in zip(self._program.rules, conditions, strict=True):
                if rule.level == level:
                    yield f"        (  # {rule.name}\n            {last[name]},"
                    yield f"            {_quoted(rule.message)},\n        ),"
            yield "    ]"
        judge = "_judge_series" if self._program.has_series else "_judge"
        yield f"    return {judge}(_outputs[_output], _require, _advise)"

    def _assigned(self, step: Assignment) -> str:
        expr, parts = step.expr, operands(step.expr)
        if step.shape in ("single", "pick"):
            return self._code(expr)
        if step.shape == "whole":
            assert isinstance(expr, Call)
            given = [_of_series(FUNCTIONS[expr.function].exact), *map(self._code, parts)]
            return f"_whole({', '.join(given)}{', picks=True' * (expr.function == 'where')})"
        names = [part for part in dict.fromkeys(parts) if isinstance(part, Reference | Argument)]
        listed = ", ".join(map(self._code, names or parts[:1]))
        each = f"_each(lambda {listed if names else '_'}: {self._code(expr)}, {listed})"
        deciding = {"and": False, "or": True}.get(expr.function) if isinstance(expr, Call) else None
        if isinstance(expr, Cases) or deciding is not None:
            return f"_unless({self._code(parts[0])}, {deciding}, {each})"
        return each

    def _checked(self, item: Input) -> str:
        """The variable for what was given, which is the input's own unless it has a default."""
        return self._names[item.name if item.default is None else f"given.{item.name}"]

    def _check(self, item: Input) -> str:
        start = f"{_quoted(item.name)}, _sample[{_quoted(item.name)}]"
        read, allowed = "_one_of", ", ".join(map(_quoted, item.type.choices)) or "True, False"
        if item.type.kind == "number":
            ends = (item.range.low, item.range.high)
            read, allowed = "_number", ", ".join("None" if e is None else _exact(e) for e in ends)
        if item.type.series:
            return f"_series({start}, {item.increasing}, {read}, {allowed})"
        return f"{read}({start}, {allowed})"

    def _code(self, expr: Expr) -> str:
        match expr:
            case Constant(Fraction() as number):
                return f"_n({_exact(number)})"
            case Constant(value):
                return f"_Value({_quoted(value) if isinstance(value, str) else value})"
            case Reference(name):
                return self._names[name]
            case Argument(name):
                return self._checked(self._program.inputs[name])
            case Unbound(name):
                return f"_missing({_quoted(name)})"
            case Refusal(message):
                return f"_refuse({_quoted(message)})"
            case Cases(branches, otherwise):
                lines = [f"({self._code(when)}, {self._code(then)})," for when, then in branches]
                body = "\n".join([*lines, f"otherwise={self._code(otherwise)},"])
                return f"_cases(\n{textwrap.indent(body, ' ' * 8)}\n    )"
            case LookUp(keys=keys):
                table = self.tables.setdefault(_table(expr), f"_TABLE_{len(self.tables) + 1}")
                return f"_look_up({table}, {', '.join(map(self._code, keys))})"
            case Call():
                return self._call(expr)
        assert_never(expr)

    def _call(self, call: Call) -> str:
        name, function = call.function, FUNCTIONS[call.function]
        if name == "repeat":
            return f"_apply(lambda x, _: x, {', '.join(map(self._code, call.operands))})"
        if function.strict and not function.python:
            if not function.means:
                raise no_form(name, "Python")
            return f"({self._code(as_expr(function.means, call.operands))})"
        parts = list(map(self._code, call.operands))
        if name not in BINDING or name in ("and", "or", "not"):
            if function.python:
                self.called[name] = function.python
            return f"_{name}({', '.join(parts)})"
        parts = [f"({part})" if needs_brackets(call, at) else part for at, part in enumerate(parts)]
        return f" {function.python} ".join(parts) if parts[1:] else f"{function.python}{parts[0]}"


def _allowed(item: Input, program: Program) -> str:
    kind = item.type
    values = item.range.describe(kind.unit) if kind.kind == "number" else str(kind)
    values += f", in {kind.unit}" if kind.unit.text and kind.unit.text not in values else ""
    return "; ".join(filter(None, [item.about.description, values, program.basis_title(kind)]))
