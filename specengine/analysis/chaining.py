"""The errors of a method's results, from those of its inputs (JCGM 100:2008, 5.1.2)."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction

from specengine.analysis.derivatives import derivative_name, derivatives, direction_name
from specengine.analysis.sources import EXACT, Errors, weighted
from specengine.analysis.uncertainty import MOST_POINTS, can_be_uncertain
from specengine.errors import UsageError
from specengine.ir.program import Output, Program
from specengine.ir.types import Value
from specengine.runtime.exact import ExactEvaluator

Slopes = dict[str, float | None]
"""By output. None where there is no derivative."""


class Sensitivities:
    """Of some outputs, to one input."""

    def __init__(self, program: Program, outputs: Sequence[Output], name: str) -> None:
        self._name = name
        self._reached = [each for each in outputs if name in program.inputs_of([each.expr])]
        self._smooth = can_be_uncertain(self._reached)
        try:
            slopes = derivatives(program, self._smooth, [name])
        except UsageError:  # a function with no derivative is not to cost the other outputs theirs
            self._smooth = [each for each in self._smooth if _is_smooth(program, each, name)]
            slopes = derivatives(program, self._smooth, [name])
        self._evaluator = ExactEvaluator(slopes)

    def passed_on(self, sample: Mapping[str, Value], points: Sequence[Errors]) -> dict[str, Errors]:
        """What each output owes to the input. `points` has one item, unless it is a series."""
        value = sample.get(self._name)
        if value is None or all(each == EXACT for each in points):
            return {}
        found: dict[str, Errors] = {each.name: None for each in self._reached}
        if not isinstance(value, tuple):
            slopes = self._slopes(sample)
            return found | {name: weighted([(slopes[name], points[0])]) for name in slopes}
        if self._smooth and len(value) == len(points) <= MOST_POINTS:
            found |= self._of_series(sample, points)
        return found

    def _of_series(
        self, sample: Mapping[str, Value], points: Sequence[Errors]
    ) -> Iterator[tuple[str, Errors]]:
        def along(moved: Sequence[int]) -> Slopes:
            direction = tuple(Fraction(at in moved) for at in range(len(points)))
            return self._slopes({**sample, direction_name(self._name): direction})

        by_point = [along([at]) for at in range(len(points))]
        for name, together in along(range(len(points))).items():
            slopes = [each[name] for each in by_point]
            numbers = [each for each in slopes if each is not None]
            if together is not None and len(numbers) == len(slopes):
                # Where points tie for a maximum, each moves it alone, so their slopes do not add.
                slack = 1e-9 * sum(map(abs, numbers)) + 1e-20
                if not math.isclose(math.fsum(numbers), together, abs_tol=slack):
                    continue
            yield name, weighted(zip(slopes, points, strict=True))

    def _slopes(self, sample: Mapping[str, Value]) -> Slopes:
        evaluation, known = self._evaluator.evaluation(sample), self._evaluator.program.outputs
        slopes = {e.name: known.get(derivative_name(e.name, self._name)) for e in self._smooth}
        return {n: as_slope(evaluation.of(e.expr)) if e else 0.0 for n, e in slopes.items()}


def as_slope(value: object) -> float | None:
    with suppress(OverflowError):
        return float(value) if isinstance(value, Fraction) else None
    return None


def _is_smooth(program: Program, output: Output, name: str) -> bool:
    try:
        derivatives(program, [output], [name])
    except UsageError:
        return False
    return True
