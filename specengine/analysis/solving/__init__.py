"""The values of one input that give a wanted result. The exact evaluator confirms each."""

from bisect import bisect
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import count
from typing import overload

from specengine.analysis.solving.bracketing import Cuts, Interval, from_cuts, scan
from specengine.errors import MissingInput, UsageError
from specengine.ir.inputs import Input
from specengine.ir.program import Program
from specengine.ir.rewrites import in_units
from specengine.ir.tree import COMPARISONS, Call, LookUp
from specengine.ir.types import SHARED, Value
from specengine.ir.uncertain import split_uncertainties
from specengine.language.decimals import as_typed, format_number
from specengine.notes import AS_TYPED, Wording
from specengine.proof.time_limit import DEFAULT_SECONDS
from specengine.proof.worker import within
from specengine.runtime.arguments import read_sample, read_value
from specengine.runtime.exact import Evaluated, Evaluation, ExactEvaluator, Operation, Outcome
from specengine.runtime.samples import split_basis, with_stated_bases

_DIGITS = 10
_SAME_ROOT = Fraction(1, 10**20)


@dataclass(frozen=True)
class Solutions(Sequence[float]):
    """The values that give the result, in rising order. There may be none."""

    values: tuple[float, ...]
    intervals: tuple[Interval, ...]
    """The stretches all of which give it, as happens with a grade, a verdict or a rounding."""
    unit: str
    basis: str
    """In words, if the other values state one."""
    formulas: tuple[str, ...]
    """The formula rearranged, where SymPy can do that."""
    warnings: tuple[str, ...]
    """What the method advises of the samples that these values make."""
    is_complete: bool
    """Whether it is proved that these are all. A search can miss a narrow solution, or a gap."""

    @overload
    def __getitem__(self, index: int) -> float: ...

    @overload
    def __getitem__(self, index: slice) -> Sequence[float]: ...

    def __getitem__(self, index: int | slice) -> float | Sequence[float]:
        return self.values[index]

    def __len__(self) -> int:
        return len(self.values)

    @property
    def written(self) -> list[str]:
        """Each value and each stretch in words, with its unit and basis."""
        after = f" {self.unit}".rstrip() + (f", {self.basis}" if self.basis else "")
        values = set(map(as_typed, self.values))
        digits = next(
            n for n in count(_DIGITS) if len({format_number(v, n) for v in values}) == len(values)
        )
        texts = (format_number(as_typed(value), digits) for value in self.values)
        return [text + after for text in (*texts, *map(_stretch, self.intervals))]


def _stretch(interval: Interval) -> str:
    ends, (low, high, digits) = [], interval.rounded_inwards(_DIGITS)
    if low is not None:
        words = "at least" if interval.includes_low else "above"
        ends.append(f"{words} {format_number(low, digits)}")
    if high is not None:
        words = "at most" if interval.includes_high else "below"
        ends.append(f"{words} {format_number(high, digits)}")
    return " and ".join(ends) or "any value"


class _Deciding(Evaluation):
    """Notes which side each comparison falls on, and between which rows each look-up."""

    def __init__(self, sample: Mapping[str, Value]) -> None:
        super().__init__(sample)
        self.decisions: list[int] = []

    def operate(self, operation: Operation, where: str, values: list[Evaluated]) -> Evaluated:
        numbers = [value for value in values if isinstance(value, Fraction)]
        if isinstance(operation, LookUp):
            keys = zip(operation.axes, values, strict=True)
            self.decisions += [bisect(a.numbers, k) for a, k in keys if isinstance(k, Fraction)]
        elif isinstance(operation, Call) and operation.function in COMPARISONS and numbers:
            self.decisions.append(numbers[0] < numbers[-1])
        return super().operate(operation, where, values)


def solve(
    program: Program,
    name: str,
    given: Mapping[str, object],
    units: Mapping[str, str] | None = None,
    basis: str = "",
    seconds: float = DEFAULT_SECONDS,
    wording: Wording = AS_TYPED,
) -> Solutions:
    """`given` holds the other inputs, and one output with the value that is wanted of it.

    `basis` is the one to find the input on, and `seconds` are for the algebra. An uncertainty
    does not move a solution, so it is passed over. The basis may also be given as its value.
    """
    if program.terms and (stated := program.terms.find_basis(str(given.get(name, "")))):
        basis, given = basis or stated, {key: given[key] for key in given if key != name}
    unknown, output = _unknown(program, name, given), _wanted_output(program, given)
    others = {key: value for key, value in given.items() if key != output}
    basis = basis or _shared_basis(program, unknown, others)
    restatement, values = with_stated_bases(program, others | {name: f"0 {basis}"}, wording)
    values[output] = given[output]
    values = {key: each for key, each in split_uncertainties(values).items() if key in values}
    target = values.pop(output)
    program = restatement.program
    program = in_units(program, {key: program.units.parse(u) for key, u in (units or {}).items()})
    sample = read_sample(program, {key: values[key] for key in values if key != name})
    wanted = read_value(output, program.outputs[output].type, target, program.units)
    exact, item = ExactEvaluator(program, [output]), program.inputs[name]
    if name not in program.inputs_of([program.outputs[output].expr]):
        raise UsageError(f"{output} does not depend on {name}")
    outcomes: list[Outcome] = []
    decisions: dict[Fraction, list[int]] = {}

    @cache
    def outcome(value: Fraction) -> Outcome:
        evaluation = _Deciding({**sample, name: value})
        outcomes.append(exact.judge(exact.completed(evaluation)))
        decisions[value] = evaluation.decisions
        return outcomes[-1]

    def result(value: Fraction) -> Value | None:
        return outcome(value).values.get(output) if value in item.range else None

    question = program, name, output, sample, wanted
    cuts = within(seconds, _cuts, *question, library="sympy") or Cuts((), False)
    roots, intervals = from_cuts(result, wanted, item.range, cuts) if cuts.is_complete else ([], [])
    formulas: dict[Fraction, str] = {}
    if isinstance(wanted, Fraction) and (roots or not cuts.is_complete):
        formulas = within(seconds, _rearranged, *question) or {}
    if not cuts.is_complete:
        found, intervals = scan(
            result, decisions.get, wanted, item.range, [*formulas, *cuts.points]
        )
        for root in found:
            if not any(_is_same(root, other) for other in roots):
                roots.append(root)
    shown = (text for r in sorted(roots) for at, text in formulas.items() if _is_same(r, at))
    if not (roots or intervals):
        _raise_if_never_computed(outcomes, output)
    samples = [*roots, *(each.inside for each in intervals)]
    return Solutions(
        tuple(sorted(map(float, roots))),
        tuple(intervals),
        item.type.unit.text,
        program.terms.title(program.terms.basis(basis)) if program.terms and basis else "",
        tuple(dict.fromkeys(filter(None, shown))),
        tuple(dict.fromkeys(text for value in samples for text in outcome(value).warnings)),
        cuts.is_complete,
    )


def _is_same(root: Fraction, other: Fraction) -> bool:
    return abs(root - other) <= _SAME_ROOT * abs(other)


def _cuts(
    program: Program, name: str, output: str, sample: Mapping[str, Value], wanted: Value
) -> Cuts:
    from specengine.analysis.solving.thresholds import cuts  # SymPy, in the worker alone

    return cuts(program, name, output, sample, wanted)


def _rearranged(
    program: Program, name: str, output: str, sample: Mapping[str, Value], wanted: Fraction
) -> dict[Fraction, str]:
    from specengine.analysis.solving.rearranging import rearranged  # SymPy, in the worker alone

    return rearranged(program, name, output, sample, wanted)


def _unknown(program: Program, name: str, given: Mapping[str, object]) -> Input:
    item = program.input(name)
    if item.type.is_date:
        raise UsageError(f"{name} is a date, so it cannot be solved for")
    if item.type.kind != "number" or item.type.series:
        raise UsageError(f"{name} is not a single number, so it cannot be solved for")
    if name in given:
        terms = program.terms
        basis = (
            f", or give only its basis, as in {name}={terms.dry}" if terms and item.basis else ""
        )
        raise UsageError(f"{name} is what is solved for; leave out its value{basis}")
    return item


def _wanted_output(program: Program, given: Mapping[str, object]) -> str:
    outputs = [key for key in given if key in program.outputs and key not in program.inputs]
    if len(outputs) != 1:
        listed = ", ".join(program.outputs)
        raise UsageError(
            f"give one output the value that is wanted of it; the outputs are {listed}"
        )
    if program.outputs[outputs[0]].type.is_date:
        raise UsageError(f"{outputs[0]} is a date; choose an output that is a number")
    if program.outputs[outputs[0]].type.series:
        raise UsageError(f"{outputs[0]} is a series; choose an output that is a single value")
    return outputs[0]


def _shared_basis(program: Program, unknown: Input, given: Mapping[str, object]) -> str:
    """The unknown is on the basis that the other values state, if they all state the same."""
    terms = program.terms
    if not terms or unknown.basis != SHARED or terms.tells_bases_apart(unknown.quantity):
        return ""
    shared = (i for i in program.inputs.values() if i.basis == SHARED and i.name in given)
    values = (item for item in shared if not terms.tells_bases_apart(item.quantity))
    stated = {split_basis(str(given[item.name]), terms, item.quantity)[1] for item in values}
    return stated.pop() if len(stated) == 1 else ""


def _raise_if_never_computed(outcomes: Sequence[Outcome], output: str) -> None:
    """`No solution` would mislead if the fault lies in the other inputs."""
    if missing := next((each.missing[output] for each in outcomes if each.missing), None):
        raise MissingInput(f"{output} needs {', '.join(missing)}")
    if all(each.refusal for each in outcomes):
        raise outcomes[0].error()
