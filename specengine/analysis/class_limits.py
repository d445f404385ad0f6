"""Whether a class or a verdict would be another one within a sample's uncertainty."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from specengine.analysis.linearity import REACH
from specengine.analysis.uncertainty import Budget, spreads
from specengine.ir.program import Program
from specengine.ir.types import Value
from specengine.ir.unparse import format_value
from specengine.runtime.exact import ExactEvaluator, Outcome

_HALVINGS = 24


@dataclass(frozen=True)
class _Path:
    """A straight way from the sample, on which one number moves by REACH uncertainties."""

    number: str
    """An input or an output."""
    steps: Mapping[str, tuple[float, ...]]
    """How far each point of each input has moved at its end."""

    def at(self, sample: Mapping[str, Value], share: float) -> dict[str, Value]:
        moved = dict(sample)
        for name, steps in self.steps.items():
            value = sample[name]
            points = zip(value if isinstance(value, tuple) else [value], steps, strict=True)
            found = tuple(Fraction(point) + Fraction(share * step) for point, step in points)
            moved[name] = found if isinstance(value, tuple) else found[0]
        return moved


def near_limits(program: Program, outcome: Outcome, budgets: Mapping[str, Budget]) -> list[str]:
    """A warning for each other class that is within reach. The inputs are taken as independent."""
    sample = outcome.sample or {}
    classes = {n: v for n, v in outcome.values.items() if isinstance(v, str | bool)}
    if not (classes and spreads(sample)):
        return []
    exact = ExactEvaluator(replace(program, rules=()))

    def value_at(name: str, path: _Path, share: float) -> object:
        moved = path.at(sample, share)
        if name not in program.outputs:
            return moved[name]
        return exact.evaluation(moved).of(program.outputs[name].expr)

    nearest: dict[tuple[str, str | bool], tuple[float, _Path]] = {}
    for path in _paths(sample, budgets):
        for name, own in classes.items():
            if not isinstance(end := value_at(name, path, 1), str | bool) or end == own:
                continue
            low, high = 0.0, 1.0
            for _ in range(_HALVINGS):
                middle = (low + high) / 2
                low, high = (middle, high) if value_at(name, path, middle) == own else (low, middle)
            other = value_at(name, path, high)
            if isinstance(other, str | bool) and high < nearest.get((name, other), (2,))[0]:
                nearest[name, other] = high, path
    warnings = []
    for (name, other), (share, path) in nearest.items():
        text = f"{name} changes to {format_value(other)} within twice the uncertainty"
        if isinstance(limit := value_at(path.number, path, share), Fraction):
            unit = (program.outputs.get(path.number) or program.inputs[path.number]).type.unit
            text += f", where {path.number} is {format_value(limit, digits=5)} {unit}".rstrip()
        warnings.append(text)
    return warnings


def _paths(sample: Mapping[str, Value], budgets: Mapping[str, Budget]) -> Iterator[_Path]:
    """For a result, the likeliest way in which the inputs move it."""
    for reach in (REACH, -REACH):
        for name, budget in budgets.items():
            if combined := budget.combined:
                steps = {
                    each.input: tuple(
                        reach * slope * each.uncertainty**2 / combined for slope in each.slopes
                    )
                    for each in budget.contributions
                    if each.size
                }
                yield _Path(name, steps)
        for name, spread in spreads(sample).items():
            if isinstance(sample.get(name), Fraction):
                yield _Path(name, {name: (reach * float(spread),)})
