"""How far apart two versions of an output can be: a proved bound, unbounded, or the most found."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from decimal import ROUND_CEILING
from fractions import Fraction
from itertools import islice

from specengine.audit.diff.findings import Size
from specengine.audit.diff.outputs import ComparedExprs
from specengine.errors import SpecError, UsageError
from specengine.ir.inputs import Input, Range
from specengine.ir.program import Program, Rule, usual_rules
from specengine.ir.types import Value
from specengine.language.dates import Date
from specengine.language.units import UnitError
from specengine.library.search import Library
from specengine.proof.samples import Sample, Variations, is_short, simplified, to_digits
from specengine.proof.search import Question, relaxations
from specengine.proof.smt import (
    Formula,
    Variable,
    all_of,
    apply,
    equal,
    implies,
    magnitude,
    negate,
    specialised,
    variables_of,
)
from specengine.proof.solver import solve

_VARIATIONS, _PROBES = 150, 40
_HUGE = 10**9
_DIGITS = 3
_LOOSEST = 2
"""A bound further above the largest difference found says too little to be the answer."""


def newest_inputs(program: Program, library: Library) -> dict[str, Input]:
    """Those of the method's newest version, and else of its terms, which have the usual ranges."""
    inputs: dict[str, Input] = {}
    for label in (program.terms and program.terms.label, program.label):
        with suppress(UsageError, SpecError):
            if label:
                newest = library.load(library.find(label.partition("@")[0]).label)
                inputs |= newest.terms.inputs if newest.terms else {}
                inputs |= newest.inputs
    return inputs


def usual_ranges(program: Program, newest: Mapping[str, Input]) -> list[Rule]:
    """An input that states none borrows that of its namesake or its quantity."""
    inputs = []
    for item in program.inputs.values():
        models = (newest.get(name) for name in (item.name, item.quantity))
        model = next((each for each in models if each and each.usual != Range()), None)
        if model and item.usual == Range() and item.type.kind == model.type.kind == "number":
            with suppress(UnitError):
                change = model.type.conversion_to(item.type.unit)
                item = replace(item, usual=model.usual.converted(change))
        inputs.append(item)
    return usual_rules(inputs)


def measure(comparison: ComparedExprs, witness: Sample) -> tuple[Size | None, Size | None]:
    """Within the usual ranges; and then, if that is less, among the samples that get no warning.

    None for an output that is not a number.
    """
    if _distance(replace(comparison, usual=()).values(witness)) is None:
        return None, None
    # A caller may ask for this output alone, so the refusals of the others narrow nothing.
    comparison = replace(comparison, alone=True)
    pair = comparison.pair
    size = _measure(comparison, witness) or _measure(replace(comparison, usual=()), witness)
    rules = (rule for side in (pair.old, pair.new) for rule in side.program.rules)
    if not size or size.value == 0 or all(rule.level != "advise" for rule in rules):
        return size, None
    if size.at is not None and not pair.warns(size.at):
        return size, None
    ordinary = _measure(replace(comparison, ordinary=True), witness)
    if ordinary and size.value is not None and (ordinary.value or 0) >= size.value:
        return size, None
    return size, ordinary


def _measure(comparison: ComparedExprs, hint: Sample) -> Size | None:
    """None if no sample is seen to differ, and yet one may."""
    pair, is_usual = comparison.pair, bool(comparison.usual)
    if not comparison.differs(hint):
        old, new = comparison.terms
        goal = all_of(comparison.both_exist, negate(equal(old.value, new.value)))
        found = pair.searcher.find(Question(goal, comparison.conditions(False), comparison.differs))
        if found.witness is None:
            return Size("proved bound", Fraction(0), usual=is_usual) if found.impossible else None
        hint = found.witness
    size = _Sizer(comparison, hint).size()
    if size.at is None:
        return replace(size, usual=is_usual)
    values = comparison.values(size.at)
    return replace(size, alone=not pair.accepts(size.at), usual=is_usual, values=values)


def _distance(values: tuple[Value, Value] | None) -> Fraction | None:
    match values:
        case Date(), _:
            return None
        case Fraction() as old, Fraction() as new:
            return abs(new - old)
        case tuple(old_points), tuple(new_points) if len(old_points) == len(new_points):
            each = map(_distance, zip(old_points, new_points, strict=True))
            return max(filter(None, each), default=None)
    return None


def _rounded_up(value: Fraction) -> Fraction:
    return to_digits(value, _DIGITS, ROUND_CEILING)


class _Sizer:
    def __init__(self, comparison: ComparedExprs, witness: Sample) -> None:
        self._comparison, self._searcher = comparison, comparison.pair.searcher
        self._deadline = self._searcher.limit.start()
        old, new = comparison.terms
        self._gap = magnitude(apply("-", new.value, old.value))
        self._conditions = [comparison.both_exist, *comparison.conditions(all_outputs=False)]
        self._best, self._at = self._of(witness), witness

    def _of(self, sample: Sample) -> Fraction:
        return _distance(self._comparison.values(sample)) or Fraction(0)

    def _note(self, sample: Sample) -> None:
        if (distance := self._of(sample)) > self._best:
            self._best, self._at = distance, sample

    def size(self) -> Size:
        seeds = [self._at, *self._searcher.examples]
        for sample in (*seeds, *islice(Variations(self._searcher.inputs, seeds), _VARIATIONS)):
            if self._deadline.left:
                self._note(sample)
        huge = _rounded_up(max(self._best, Fraction(1)) * _HUGE)
        is_bound = self._is_bound(huge)
        if self._best > huge and self._is_unbounded():
            return Size("unbounded")
        bound = None if self._best > huge else self._tightest(huge, is_bound)
        enough = self._best * Fraction(999, 1000)
        at = simplified(self._at, lambda sample: self._of(sample) >= enough, [])
        shown = at if all(map(is_short, at.values())) else None
        if bound is not None and bound <= _LOOSEST * self._best:
            return Size("proved bound", bound, shown)
        return Size("largest found", self._of(at), shown)

    def _is_bound(self, limit: Fraction) -> bool:
        """Whether it is proved that no difference is larger. A larger one is noted."""
        goal = apply(">", self._gap, limit)
        for formula in relaxations(goal, self._conditions):
            answer = solve(formula, self._deadline.left / 6)
            if answer.impossible:
                return True
            if answer.model is not None:
                self._note(self._searcher.theory.sample(answer.model, self._searcher.inputs))
                if self._best > limit:
                    break
        return False

    def _tightest(self, high: Fraction, is_bound: bool) -> Fraction | None:
        """By halving the exponent. `low` is the highest figure that could not be proved a bound."""
        low, bound = Fraction(0), high if is_bound else None
        for probe in range(_PROBES):
            least = _rounded_up(self._best)
            limit = _rounded_up(_between(max(low, self._best), high))
            if least > low and (probe % 3 == 0 or limit >= high):
                limit = least
            if limit >= high or not self._deadline.left:
                break
            if self._is_bound(limit):
                high = bound = limit
            else:
                low = limit
        return bound

    def _is_unbounded(self) -> bool:
        """Proved along one input at a time, with the rest held where the difference is huge."""
        theory, formula = self._searcher.theory, all_of(*self._conditions)
        inputs = {item.name: item for item in self._searcher.inputs}
        held: dict[Variable, Formula] = {}
        for name, item in inputs.items():
            value = self._at.get(name, False if item.type.kind == "boolean" else Fraction(0))
            if isinstance(value, tuple):
                return False
            held |= {
                theory.given(item): name in self._at,
                theory.value(item): theory.literal(value),
            }
        bounded = implies(formula, apply("<=", self._gap, bound := Variable("Real")))
        for name in (name for name in self._at if inputs[name].type.kind == "number"):
            free = theory.value(inputs[name])
            line = specialised(bounded, {v: value for v, value in held.items() if v is not free})
            others = [variable for variable in variables_of(line) if variable is not bound]
            if (
                theory.loose.isdisjoint(variables_of(bounded))
                and solve(line, self._deadline.left / 3, for_all=others).impossible
            ):
                return True
        return False


def _between(low: Fraction, high: Fraction) -> Fraction:
    """The geometric mean while they are far apart, and then the arithmetic one."""
    ratio = high / low
    return low * (math.isqrt(int(ratio)) if ratio > 4 else (1 + ratio) / 2)
