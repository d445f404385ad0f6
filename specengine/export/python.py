"""A Program as one Python module that needs only the standard library, and is exact."""

import builtins
import json
import keyword
import re
import textwrap
from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path
from typing import assert_never

from specengine.export import ExportOptions
from specengine.export.common import Names, basis_notes, definitions_for, heading, one_line
from specengine.functions import FUNCTIONS, no_form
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
        self._names = Names(lambda name: name.replace(".", "_"), keyword.kwlist)
        for name in program.inputs:
            self._names[name]  # before any other can take the spelling
        reserved = [*keyword.kwlist, "SampleRefused", "MissingInput", "annotations"]
        forms = " ".join(function.python or "" for function in FUNCTIONS.values())
        needed = set(re.findall(r"\w+", f"{prelude} {forms} dict"))
        self._functions = Names(str, [*reserved, *needed.intersection(dir(builtins))])

    def function(self, output: Output) -> Iterator[str]:
        inputs, returned = self._program.inputs.values(), _ANNOTATIONS[output.type.kind]
        yield f"def {self._functions[output.name]}("
        if inputs:
            yield "    *,"
        for item in inputs:
            yield f"    {self._names[item.name]}: {_ANNOTATIONS[item.type.kind]} | None = None,"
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
        for definition in definitions:
            if definition.expr != Argument(definition.name):
                yield ""
                words = _filled(_described(definition.about, definition.type, self._program))
                yield from (f"    # {line}" for line in words.splitlines())
                yield f"    {self._names[definition.name]} = {self._code(definition.expr)}"
        yield "\n    _outputs = {"
        yield from (f"        {_quoted(o.name)}: {self._code(o.expr)}," for o in self._outputs)
        yield "    }"
        for level in ("require", "advise"):
            yield f"    _{level}: _Rules = ["
            for rule in (rule for rule in self._program.rules if rule.level == level):
                yield f"        (  # {rule.name}\n            {self._code(rule.condition)},"
                yield f"            {_quoted(rule.message)},\n        ),"
            yield "    ]"
        yield "    return _judge(_outputs[_output], _require, _advise)"

    def _checked(self, item: Input) -> str:
        """The variable for what was given, which is the input's own unless it has a default."""
        return self._names[item.name if item.default is None else f"given.{item.name}"]

    def _check(self, item: Input) -> str:
        start = f"{_quoted(item.name)}, _sample[{_quoted(item.name)}]"
        if item.type.kind == "number":
            ends = (
                "None" if end is None else _exact(end) for end in (item.range.low, item.range.high)
            )
            return f"_number({start}, {', '.join(ends)})"
        return f"_one_of({start}, {', '.join(map(_quoted, item.type.choices)) or 'True, False'})"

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
