"""The function that checks a sample, works it out and judges it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from specengine.export.c.interface import INPUT_EXPONENT, CInterface
from specengine.export.c.series import SeriesWriter
from specengine.export.c.text import block, comment, literal
from specengine.export.c.values import CValue, ValueWriter
from specengine.export.floating_series import RECORDS, FloatingSeries
from specengine.export.lowering import lowered
from specengine.ir.inputs import Input
from specengine.ir.program import Output
from specengine.ir.tree import Expr, Reference, references
from specengine.runtime.fast.lowering import fast_limits


def only_in_self_test(lines: Sequence[str]) -> list[str]:
    return ["#ifdef SELF_TEST", *lines, "#endif"] if lines else []


class CCalculation:
    def __init__(self, interface: CInterface, rounded: bool, probes: Sequence[str]) -> None:
        """`probes` are the names whose values the self-test looks at."""
        self._interface, program, outputs = interface, interface.program, interface.outputs
        reported = [
            replace(o, name=f"{o.name}, reported", expr=o.rounding.call(o.expr))
            for o in outputs
            if o.rounding
        ]
        probed = [
            Output(f"{item.name}, tested", Reference(item.name), item.type, None, item.about)
            for item in map(program.definitions.__getitem__, probes)
        ]
        every = [*outputs, *reported, *probed]
        floating = FloatingSeries(program, every, "C")
        steps = {o.name: step for o, step in zip(every, floating.results, strict=True)}
        self._reported = {o.name: steps.get(f"{o.name}, reported", steps[o.name]) for o in outputs}
        self._results = self._reported if rounded else {o.name: steps[o.name] for o in outputs}
        self._verdicts = floating.rules
        self._probes = {floating.settled(steps[o.name]).name: at for at, o in enumerate(probed)}
        self.values = ValueWriter(interface, floating.tables)
        self.series = SeriesWriter(interface, self.values)
        self.lines = [*self._checks(), *self._steps(floating.steps), *self._judgement()]

    def _refuse(self, condition: str, code: str) -> str:
        return f"if ({condition}) return refused(out, {code});"

    def _checks(self) -> Iterator[str]:
        interface = self._interface
        yield from ["(void)work;"] * interface.has_series
        yield "memset(out->failed, 0, sizeof out->failed);"
        yield self._refuse(f"in->cleared != {interface.capitals}_CLEARED", interface.not_cleared)
        for name, item in interface.program.inputs.items():
            field = f"in->{interface.inputs[name]}"
            if item.type.series:
                longest = f"{interface.capitals}_MAX_POINTS"
                yield self._refuse(f"{field}.length > ({longest})", interface.too_long)
            yield self._refuse(self._is_bad(item, field), interface.bad_input[name])

    def _is_bad(self, item: Input, field: str) -> str:
        largest, (low, high) = float(10**INPUT_EXPONENT), fast_limits(item.range)
        limits = f"{literal(max(low, -largest))}, {literal(min(high, largest))}"
        allowed = item.type.choices or (False, True)
        if not item.type.series:
            is_given = f"{field} != {self._interface.absent(item.type)}"
            if item.name in self._interface.essential:
                is_given = f"(is_complete || {is_given})"
            if item.type.kind == "number":
                return f"{is_given} && !is_within({field}, {limits})"
            return " && ".join(
                [is_given, *(f"{field} != {self._interface.point(a)}" for a in allowed)]
            )
        points = f"{field}.points, {field}.length"
        if item.type.kind == "number":
            test = f"!are_within({points}, {limits})"
            test += f" || !are_increasing({points})" * item.increasing
        else:
            test = f"!are_among({points}, {self.values.array_of(allowed)})"
        return f"{field}.points ? {test} : {field}.length != 0"

    def _steps(self, formulas: Mapping[str, Expr]) -> Iterator[str]:
        roots = (*self._results.values(), *self._reported.values(), *self._verdicts)
        kept = {root.name for root in roots}
        wanted = _reached(formulas, [*kept, *self._probes])
        formulas = {name: expr for name, expr in formulas.items() if name in wanted}
        steps = lowered(self._interface.program, formulas, records=RECORDS)
        needed = _reached({step.name: step.expr for step in steps}, kept)
        last_use = {name: s.name for s in steps for name in (s.name, *references(s.expr))}
        for step in steps:
            with self.values.aside() as lines:
                self.series.write(step)
            lines = [comment(step.name), *lines] if lines else []
            with self.values.aside() as tests:
                if step.name in self._probes:
                    found = self.series.as_series(Reference(step.name))
                    tests.append(f"probe(trial, {self._probes[step.name]}, &{found});")
            if step.name in needed:
                yield from (*lines, *only_in_self_test(tests))
            else:
                yield from only_in_self_test(lines + tests)
            used = (step.name, *references(step.expr))
            self.series.release(n for n in used if last_use[n] == step.name and n not in kept)

    def _judgement(self) -> list[str]:
        """An author's message says more than that a value is lacking, so it comes first."""
        interface, lines = self._interface, self.values.lines
        verdicts = [self.values.of(verdict) for verdict in self._verdicts]
        lines += [
            f"{interface.prefix}_code refusal = {interface.codes[0].symbol};",
            "bool warns = false;",
        ]
        for rule, code, v in zip(interface.program.rules, interface.rules, verdicts, strict=True):
            effect = (
                "warns = true;" if rule.level == "advise" else f"if (!refusal) refusal = {code};"
            )
            test = f"!{v.gap} && " * bool(v.gaps) + f"!{v.text}"
            lines.append(block(f"if (RARELY({test}))", [f"out->failed[{code}] = true;", effect]))
        lines.append(self._refuse("refusal", "refusal"))
        gaps = {output.name: self._gap(output) for output in interface.outputs}
        lines += [self._refuse(f"{g} == FAULT", interface.no_value[n]) for n, g in gaps.items()]
        lines += [
            self._refuse(f"{v.gap} == FAULT", interface.undecided) for v in verdicts if v.gaps
        ]
        for output in interface.outputs:
            lines += self._stored(output, gaps[output.name])
        status = "{} ? {P}_INCOMPLETE : {} ? {P}_WARNING : {P}_OK".format(
            f"({' || '.join(dict.fromkeys(gaps.values()))})", "warns", P=interface.capitals
        )
        return [
            *lines,
            f"out->refusal = {interface.codes[0].symbol};",
            f"return out->status = {status};",
        ]

    def _gap(self, output: Output) -> str:
        gaps: list[str] = []
        for step in (self._results[output.name], self._reported[output.name]):
            if output.type.series:
                gaps.append(f"whole_gap(&{self.series.as_series(step)})")
            else:
                gaps += self.values.of(step).gaps
        return self.values.kept(CValue("", tuple(dict.fromkeys(gaps)))).gap

    def _stored(self, output: Output, gap: str) -> list[str]:
        field = f"out->results.{self._interface.results[output.name]}"
        lines = [f"{field}.is_present = !{gap};"]
        for part, steps in (("value", self._results), ("reported", self._reported)):
            if output.type.series:
                found = self.series.as_series(steps[output.name])
                lines.append(f"{field}.{part}.points = {gap} ? NULL : {found}.points;")
                lines.append(f"{field}.{part}.length = {gap} ? 0 : {found}.length;")
            else:
                # Adding 0 turns -0 into 0.
                form = "{} + 0.0" if output.type.kind == "number" else "(int){}"
                value = form.format(self.values.of(steps[output.name]).text)
                lines.append(f"{field}.{part} = {gap} ? {self._nothing(output)} : {value};")
        return lines

    def _nothing(self, output: Output) -> str:
        is_number = output.type.kind == "number"
        return "(double)NAN" if is_number else self._interface.absent(output.type)

    def refusing(self) -> str:
        """The function that refuses a sample, and leaves no result of an earlier one."""
        prefix, lines = self._interface.prefix, []
        for output in self._interface.outputs:
            field = f"out->results.{self._interface.results[output.name]}"
            lines.append(f"{field}.is_present = false;")
            if output.type.series:
                lines.append(f"{field}.value.points = {field}.reported.points = NULL;")
                lines.append(f"{field}.value.length = {field}.reported.length = 0;")
            else:
                lines.append(f"{field}.value = {field}.reported = {self._nothing(output)};")
        lines += ["out->failed[code] = true;", "out->refusal = code;"]
        lines.append(f"return out->status = {self._interface.capitals}_REFUSED;")
        return block(
            f"static {prefix}_status refused({prefix}_results *out, {prefix}_code code)", lines
        )


def _reached(formulas: Mapping[str, Expr], roots: Iterable[str]) -> set[str]:
    names = set(roots)
    for name, expr in reversed(list(formulas.items())):
        if name in names:
            names.update(references(expr))
    return names
