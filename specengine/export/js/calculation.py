"""A method's formulas as one JavaScript function, from the inputs to the results and verdicts."""

import re
from collections.abc import Iterator, Sequence
from typing import assert_never

from specengine.export.common import Names, definitions_for
from specengine.export.js.runtime import declarations
from specengine.export.js.text import (
    Code,
    after,
    array,
    called,
    laid_out,
    literal,
    prose,
    quoted,
    record,
)
from specengine.export.lowering import Shape, lowered
from specengine.functions import FUNCTIONS, no_form
from specengine.functions.record import as_expr
from specengine.ir.program import Output, Program
from specengine.ir.rounding import ROUNDINGS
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

_OPERATORS = {"+": "add", "-": "subtract", "*": "multiply", "/": "divide", "^": "power"}
_OPERATORS |= {"<": "below", "<=": "at_most", ">": "above", ">=": "at_least"}
_OPERATORS |= {"==": "equal", "!=": "unequal"}
_APPLY = {"single": "apply", "each": "applyEach", "whole": "applyWhole"}


class JsCalculation:
    def __init__(self, program: Program, outputs: Sequence[Output]) -> None:
        self._program, self._outputs = program, outputs
        # No name of JavaScript's or of the runtime's starts with a dollar.
        self._names = Names(lambda name: "$" + re.sub(r"\W+", "_", name))
        self.tables: dict[Code, str] = {}
        """The name for each table that the lines so far look up."""

    def lines(self) -> Iterator[str]:
        program = self._program
        formulas = {
            item.name: item.expr if item.value is None else Constant(item.value)
            for item in definitions_for(program, self._outputs)
        }
        results = {f"output {output.name}": output for output in self._outputs}
        verdicts = {f"rule {rule.name} {at}": rule for at, rule in enumerate(program.rules, 1)}
        formulas |= {key: output.expr for key, output in results.items()}
        formulas |= {key: rule.condition for key, rule in verdicts.items()}
        blames = {key: output.name for key, output in results.items()}
        blames |= {key: f"rule {rule.name}" for key, rule in verdicts.items()}
        yield "/** @param {Value[]} sample */\nfunction calculate(sample) {"
        for at, name in enumerate(program.inputs):
            yield f"  const {self._code(Argument(name))} = sample[{at}];"
        for step in lowered(program, formulas, blames):
            if definition := program.definitions.get(step.name):
                yield from (f"  // {line}" for line in prose(definition.about.description))
            code = self._code(step.expr, step.shape)
            if operands(step.expr):
                code = called("within", quoted(step.blame), code)
            yield laid_out(after(f"const {self._names[step.name]} = ", code), "  ") + ";"
        returned = record(
            results=array(self._names[key] for key in results),
            verdicts=array(self._names[key] for key in verdicts),
        )
        yield laid_out(after("return ", returned), "  ") + ";\n}"

    def _code(self, expr: Expr, shape: Shape = "single") -> Code:
        match expr:
            case Constant(value):
                return literal(value)
            case Reference(name):
                return self._names[name]
            case Argument(name):
                return self._names[f"given {name}"]
            case Unbound(name):
                return f"new Absent({quoted(name)})"
            case Refusal(message):
                return _fault(message)
            case Cases():
                function = "casesEach" if shape == "each" else "cases"
                return called(function, *map(self._code, operands(expr)))
            case LookUp(keys=keys):
                table = self.tables.setdefault(_table(expr), f"TABLE_{len(self.tables) + 1}")
                if shape == "each":
                    look_up = f"(...keys) => lookUp({table}, ...keys)"
                    return called("each", look_up, *map(self._code, keys))
                return called("lookUp", table, *map(self._code, keys))
            case Call():
                return self._call(expr, shape)
        assert_never(expr)

    def _call(self, call: Call, shape: Shape) -> Code:
        name, mode = ROUNDINGS.get(call.function, (call.function, ""))
        function, own = FUNCTIONS[call.function], f"_{_OPERATORS.get(name, name)}"
        if own not in declarations():
            if not function.means or shape != "single":
                raise no_form(name, "JavaScript")
            return self._code(as_expr(function.means, call.operands))
        parts = list(map(self._code, call.operands))
        if not function.strict:
            return called(f"{name}Each" if shape == "each" else own, *parts)
        if name == "where":
            return called("applyWhere", *parts)
        return called(_APPLY[shape], f"{own}({quoted(mode)})" if mode else own, *parts)


def _fault(message: str) -> Code:
    return called("new Fault", quoted(message))


def _table(look_up: LookUp) -> Code:
    def policy(given: str | Constant | Refusal) -> Code:
        if isinstance(given, Refusal):
            return _fault(given.message)
        return quoted(given) if isinstance(given, str) else record(value=literal(given.value))

    axes = (
        record(
            keys=literal(axis.keys),
            between=policy(axis.between),
            below=policy(axis.below),
            above=policy(axis.above),
        )
        for axis in look_up.axes
    )
    return record(axes=array(axes), values=literal(look_up.values))
