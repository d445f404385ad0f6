"""A `main` that runs the spec's examples against what the spec expects of them."""

from collections.abc import Iterator
from itertools import groupby

from specengine.audit.checks.examples import WorkedExample, work_examples
from specengine.errors import SpecEngineError
from specengine.export.c.interface import CInterface
from specengine.export.c.text import array, block, comment, literal, string
from specengine.export.common import definitions_for
from specengine.ir.types import Value
from specengine.runtime.arguments import read_value
from specengine.runtime.exact import ExactEvaluator


class CSelfTest:
    def __init__(self, interface: CInterface) -> None:
        self._interface, self._program = interface, interface.program
        self._exact = ExactEvaluator(self._program, [o.name for o in interface.outputs])
        self._examples = work_examples(self._program)
        stated = [each.name for example in self._examples for each in example.expectations]
        if len(interface.outputs) < len(self._program.outputs):
            needed = {item.name for item in definitions_for(self._program, interface.outputs)}
            stated = [name for name in stated if name in needed]
        self.probes = list(dict.fromkeys(stated))
        given = (value for example in self._examples for value in example.given.values())
        self.longest = max((len(value) for value in given if isinstance(value, list)), default=0)

    def main(self) -> str:
        prefix, capitals = self._interface.prefix, self._interface.capitals
        lines = [f"static {prefix}_workspace work;"] * self._interface.has_series
        lines += [f"{prefix}_inputs in;", f"{prefix}_results out;", "int failures = 0, run = 0;"]
        for example in self._examples:
            sample = self._sample(example)
            if sample is None:
                name = example.fields.text("name")
                lines.append(f"puts({string(f'not run, as it does not apply here: {name}')});")
            else:
                lines.append(block("", [*self._given(sample), *self._trial(example), "run += 1;"]))
        lines += [
            comment("The entry point itself, which has to refuse inputs that are only zeroed."),
            "memset(&in, 0, sizeof in);",
            f"failures += {prefix}_evaluate({self._arguments}) != {capitals}_REFUSED;",
            'printf("%d examples, %d failed\\n", run, failures);',
            "return failures || !run;",
        ]
        return block("int main(void)", lines)

    @property
    def _arguments(self) -> str:
        return "&in, &out" + ", &work" * self._interface.has_series

    def _sample(self, example: WorkedExample) -> dict[str, Value] | None:
        """None if it is about text that cannot be read, or about a result that is left out."""
        program, given = self._program, example.given
        if example.failures:
            try:
                self._exact(given)
            except SpecEngineError:
                return {}
        elif "refused" in example.fields and not self._exact(given).refusal:
            return None
        try:
            return {
                name: read_value(name, program.inputs[name].type, text, program.units)
                for name, text in given.items()
                if isinstance(text, list) or text.strip()
            }
        except SpecEngineError:
            return {} if example.failures else None

    def _given(self, sample: dict[str, Value]) -> Iterator[str]:
        interface = self._interface
        yield f"{interface.prefix}_clear(&in);"
        for at, (name, value) in enumerate(sample.items()):
            field = f"in.{interface.inputs[name]}"
            if isinstance(value, tuple):
                yield array(f"double points{at}", map(interface.point, value))
                yield from (f"{field}.points = points{at};", f"{field}.length = {len(value)};")
            else:
                yield f"{field} = {interface.point(value)};"

    def _trial(self, example: WorkedExample) -> Iterator[str]:
        rows, prefix = list(self._expected(example)), self._interface.prefix
        if rows:
            yield block("static const expectation expected[] =", rows, "};")
        name = string(example.fields.text("name"))
        expected = "expected" if rows else "NULL"
        yield f"struct example trial = {{{name}, {expected}, {len(rows)}, 0}};"
        yield f"const {prefix}_status judged = calculate({self._arguments}, false, &trial);"
        yield f"const bool is_same = {prefix}_evaluate({self._arguments}) == judged;"
        yield f"failures += failures_in(&trial, is_same && {' && '.join(self._verdict(example))});"

    def _expected(self, example: WorkedExample) -> Iterator[str]:
        for name, group in groupby(example.expectations, lambda each: each.name):
            kind = self._program.definitions[name].type.shaped_like()
            points = list(group) if name in self.probes else []
            for at, each in enumerate(points):
                value = read_value(name, kind, each.written, self._program.units)
                assert not isinstance(value, tuple)
                place = f"{self.probes.index(name)}, {string(name)}, {at}, {len(points)}"
                tolerance = literal(each.tolerance or 0)
                yield f"{{{place}, {self._interface.point(value)}, {tolerance}}},"

    def _verdict(self, example: WorkedExample) -> Iterator[str]:
        interface, fields = self._interface, example.fields
        rules = list(zip(self._program.rules, interface.rules, strict=True))
        if example.failures and all(each.is_met for each in example.expectations):
            yield f"false {comment('specengine itself fails this example')}"
        elif "refused" in fields:
            # The example names its reason in words, which the engine has matched.
            outcome = self._exact(example.given)
            if outcome.sample is None:
                codes = [interface.bad_input[outcome.subject]]
            else:
                codes = [code for rule, code in rules if rule is outcome.refused_by]
            codes = codes or [*interface.no_value.values(), interface.undecided]
            yield f"({' || '.join(f'out.refusal == {code}' for code in codes)})"
        else:
            yield f"out.status != {interface.capitals}_REFUSED"
            if "warns" in fields:
                warns = {name.text for name in fields.scalars("warns")}
                yield from (f"{'!' * (r.name not in warns)}out.failed[{c}]" for r, c in rules)
