"""What a method gives for one sample."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from specengine.analysis.correlations import Stated
from specengine.errors import UsageError, suggest
from specengine.ir.rewrites import in_units
from specengine.reports.sample import SampleReport
from specengine.runtime.exact import ExactEvaluator, as_object, as_python
from specengine.workspace import Workspace

if TYPE_CHECKING:
    from specengine.analysis.monte_carlo import Simulation


class Result(Mapping[str, Any]):
    """One sample's outputs by name, at full precision: floats, booleans, choices and dates.

    An output that lacks an input is not among the keys; asking for it raises MissingInput.
    """

    def __init__(self, report: SampleReport) -> None:
        self._report = report

    def __getitem__(self, name: str) -> Any:
        outputs = self._report.shown.outputs
        if name not in outputs:
            raise KeyError(f"there is no output `{name}`; {suggest(name, outputs)}")
        return as_object(self._report.outcome.value(name))

    def __iter__(self) -> Iterator[str]:
        return iter(self._report.outcome.values)

    def __len__(self) -> int:
        return len(self._report.outcome.values)

    def __repr__(self) -> str:
        return f"Result({dict(self)!r}, warnings={self.warnings!r})"

    def _repr_html_(self) -> str:
        from specengine.reports.html import in_notebook

        return in_notebook("notebook_result.html", report=self._report)

    @property
    def draft(self) -> bool:
        """Whether the method that gave it is not released."""
        return self._report.method.draft

    @property
    def reported(self) -> dict[str, str]:
        """Each value as the text that `run` writes, rounded as the method prescribes."""
        return self._report.reported

    @property
    def units(self) -> dict[str, str]:
        """The unit of each value."""
        return {name: self._report.shown.outputs[name].type.unit.text for name in self}

    @property
    def bases(self) -> dict[str, str]:
        """If inputs state their bases, the basis of each result that depends on those."""
        return self._report.bases

    @property
    def warnings(self) -> list[str]:
        """The messages of the `advise` rules that do not hold."""
        return self._report.outcome.warnings

    @property
    def notes(self) -> list[dict[str, str]]:
        """Each warning, and any lack of inputs, with its `code`, `subject`, `status` and `message`.

        The subject of a failed `advise` rule is the rule's name.
        """
        return self._report.notes

    def to(self, name: str, unit: str) -> Any:
        """One value in another unit, converted exactly."""
        program, outcome = self._report.shown, self._report.outcome
        if name not in program.outputs:
            raise UsageError(f"there is no output `{name}`; {suggest(name, program.outputs)}")
        converted = in_units(program, {name: program.units.parse(unit)})
        evaluator = ExactEvaluator(converted, [name])
        return as_python(evaluator.judge(evaluator.evaluation(outcome.sample or {})).value(name))

    def as_json(self) -> dict[str, Any]:
        """What `specengine eval` prints as JSON."""
        return self._report.as_json()

    def explain(self) -> str:
        """The calculation worked through: each formula, its numbers, its value and its clause."""
        return Workspace.explain(self._report)

    @property
    def uncertainties(self) -> dict[str, float | None]:
        """Each number's standard uncertainty, if an input was given as in `"12000 ± 30"`.

        The inputs are independent unless `correlated`. It is None where there is no derivative.
        """
        return {name: budget.combined for name, budget in self._report.budgets.items()}

    @property
    def budgets(self) -> dict[str, dict[str, float]]:
        """What each input contributes to each uncertainty, the largest first."""
        return {name: budget.sizes for name, budget in self._report.budgets.items()}

    @property
    def uncertainty_warnings(self) -> dict[str, str]:
        """For each result whose first-order uncertainty is not reliable, the reason."""
        return dict(self._report.uncertainty_warnings)

    def correlated(self, coefficients: Stated) -> "Result":
        """The same result, with these correlations between its inputs: `{("a", "b"): 0.5}`."""
        return Result(self._report.correlated(coefficients))

    def monte_carlo(self, trials: int, *, seed: int = 0) -> "Simulation":
        """Each number's distribution and each class's probability, for normal inputs."""
        return Workspace.simulate(self._report, trials, seed)
