"""One sample's results as a person or another program receives them."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, lru_cache

from specengine.analysis.correlations import INDEPENDENT, Correlations, Stated, read_correlations
from specengine.analysis.linearity import first_order_failures
from specengine.analysis.uncertainty import (
    DIGITS,
    Budget,
    budgets,
    check_coverage,
    exact_inputs,
    spreads,
)
from specengine.errors import MissingInput, UsageError
from specengine.ir.fingerprint import fingerprint
from specengine.ir.program import Program
from specengine.ir.restating import Restatement
from specengine.ir.rewrites import in_units
from specengine.ir.uncertain import (
    split_uncertainties,
    subjects,
    u,
    with_uncertain,
    with_uncertain_constants,
)
from specengine.ir.unparse import as_reported, format_value
from specengine.language.decimals import NUMBER, as_typed, format_number
from specengine.notes import AS_TYPED, Note, Wording
from specengine.reports.uncertainty import plus_minus, to_match
from specengine.runtime.arguments import in_unit_of_values
from specengine.runtime.exact import Outcome, as_python
from specengine.runtime.samples import is_bare, with_stated_bases
from specengine.runtime.traced import TracingEvaluator


@dataclass(frozen=True)
class SampleReport:
    method: Program
    shown: Program
    """The method with its outputs in the units asked for."""
    outcome: Outcome
    correlations: Correlations = INDEPENDENT
    coverage: float | None = None
    """The factor by which the uncertainties beside the results are expanded."""
    restatement: Restatement | None = None

    def correlated(self, stated: Stated) -> "SampleReport":
        if self.outcome.refusal:
            return self
        sample = self.outcome.sample or {}
        uncertain = [name for name in subjects(sample) if name in sample]
        series = [name for name in uncertain if isinstance(sample[name], tuple)]
        return replace(self, correlations=read_correlations(stated, uncertain, series))

    def expanded(self, coverage: float) -> "SampleReport":
        check_coverage(coverage)
        if not (self.outcome.refusal or subjects(self.outcome.sample or {})):
            raise UsageError("a coverage factor needs an uncertainty, as in 12000+-30")
        return replace(self, coverage=coverage)

    @cached_property
    def budgets(self) -> dict[str, Budget]:
        return budgets(self.shown, self.outcome, self.correlations)

    @cached_property
    def uncertainty_warnings(self) -> dict[str, str]:
        return first_order_failures(self.shown, self.outcome, self.budgets)

    @property
    def bases(self) -> dict[str, str]:
        """In words, the basis of each result that follows from those which the inputs state."""
        if self.shown is self.method:
            return {}
        kinds = {name: self.shown.outputs[name].type for name in self.outcome.values}
        return {
            name: self.shown.basis_title(kind)
            for name, kind in kinds.items()
            if kind.basis.name != self.method.outputs[name].type.basis.name
        }

    @property
    def reported(self) -> dict[str, str]:
        values = self.outcome.values.items()
        return {name: as_reported(v, self.shown.outputs[name].rounding) for name, v in values}

    @property
    def notes(self) -> list[dict[str, str]]:
        """What the method says of the sample, and then where first order fails."""
        doubts = self.uncertainty_warnings.items()
        first_order = (Note.plain("first-order", text, subject=name) for name, text in doubts)
        return [_note_as_json(note) for note in (*self.outcome.notes, *first_order)]

    def _uncertainty(self, output: str) -> float | None:
        combined = self.budgets[output].combined
        return combined and combined * (self.coverage or 1)

    def rows(self) -> list[tuple[str, str, str]]:
        """Each output's name, reported value with any uncertainty, and unit."""
        rows = []
        for name, value in self.outcome.values.items():
            output = self.shown.outputs[name]
            text = format_value(value, output.rounding)
            if name in self.budgets and isinstance(value, Fraction):
                if uncertainty := self._uncertainty(name):
                    text = plus_minus(value, uncertainty)
                elif uncertainty is None or name in self.uncertainty_warnings:
                    text += " ± ?"
                else:
                    text += " ± 0"
            rows.append((name, text, output.type.unit.text))
        return rows

    def uncertainty_notes(self) -> Iterator[str]:
        """What a reader must know of the figures after each ±."""
        if not self.budgets:
            return
        kind = "Standard uncertainties"
        if self.coverage:
            kind = f"Expanded uncertainties (k = {self.coverage:g})"
        if self.correlations.pairs:
            yield f"{kind}, to first order, with {self.correlations}."
        else:
            yield f"{kind}, to first order. The inputs are taken as independent."
        uncertain = spreads(self.outcome.sample or {})
        if series := [name for name in uncertain if self.shown.inputs[name].type.series]:
            yield f"Each point errs independently of the others in: {', '.join(series)}."
        if exact := self._exact_inputs():
            yield f"Taken as exact: {', '.join(exact)}."
        if otherwise := list(self._rounded_otherwise()):
            yield f"Rounded as the method prescribes: {', '.join(otherwise)}."

    def _exact_inputs(self) -> list[str]:
        sample = self.outcome.sample or {}
        return exact_inputs(self.shown, self.outcome.values, sample, spreads(sample))

    def _rounded_otherwise(self) -> Iterator[str]:
        """The results whose reported value is not the number beside the uncertainty."""
        for name in self.budgets:
            value, rounding = self.outcome.values[name], self.shown.outputs[name].rounding
            assert isinstance(value, Fraction)
            uncertainty = self._uncertainty(name)
            if (
                uncertainty
                and rounding
                and Fraction(to_match(value, uncertainty)) != rounding(value)
            ):
                yield f"{name} {rounding.text(value)}"

    def budget_rows(self, output: str) -> Iterator[tuple[str, str, str, str, str]]:
        """With a row of headers."""
        budget, unit = self.budgets[output], self.shown.outputs[output].type.unit
        yield "input", "uncertainty", "sensitivity", "contributes", "share"
        for each in (each for each in budget.contributions if each.size):
            yield (
                each.input,
                f"{_figure(each.uncertainty, 6)} {self.shown.inputs[u(each.input)].type.unit}",
                _figure(each.sensitivity, 4),
                f"{_figure(each.size)} {unit.step}",
                f"{budget.share(each):.1%}",
            )

    def as_json(self) -> dict[str, object]:
        outcome = self.outcome
        document = {
            "method": self.method.label,
            "fingerprint": fingerprint(self.method),
            "draft": self.method.draft,
            "status": outcome.status,
            "values": {name: as_python(value) for name, value in outcome.values.items()},
            "reported": self.reported,
            "units": {name: self.shown.outputs[name].type.unit.text for name in outcome.values},
            "warnings": outcome.warnings,
            "notes": self.notes,
            "missing": {name: list(inputs) for name, inputs in outcome.missing.items()},
            "reason": outcome.refusal or None,
        }
        if outcome.refusal:
            document |= {"code": outcome.code, "subject": outcome.subject}
        if bases := self.bases:
            document["bases"] = bases
        if self.budgets:
            document["uncertainties"] = {name: each.combined for name, each in self.budgets.items()}
            document["budgets"] = {name: each.sizes for name, each in self.budgets.items()}
            document["exact_inputs"] = self._exact_inputs()
            document["uncertainty_warnings"] = self.uncertainty_warnings
        if pairs := self.correlations.pairs:
            document["correlations"] = {",".join(pair): float(r) for pair, r in pairs.items()}
        if self.coverage:
            document["coverage"] = self.coverage
            document["expanded_uncertainties"] = {n: self._uncertainty(n) for n in self.budgets}
        return document


class UnmetRequest(MissingInput):
    """What was asked for is absent. It keeps the report, so that no warning is lost with it."""

    def __init__(self, report: SampleReport) -> None:
        missing = report.outcome.missing
        needs = (f"{name} needs {', '.join(inputs)}" for name, inputs in missing.items())
        super().__init__("; ".join(needs), subject=next(iter(missing.values()))[0])
        self.report = report

    def as_json(self) -> dict[str, object]:
        why = {"reason": str(self), "code": self.code, "subject": self.subject}
        return self.report.as_json() | why


def _note_as_json(note: Note) -> dict[str, str]:
    said = AS_TYPED.say(note)
    return {"code": note.code, "subject": note.subject, "status": note.status, "message": said}


def _figure(number: float, digits: int = DIGITS) -> str:
    return format_number(as_typed(number), digits)


def evaluate_sample(
    program: Program,
    given: Mapping[str, object],
    outputs: Iterable[str] | None = None,
    units: Mapping[str, str] | None = None,
) -> SampleReport:
    """A refused sample is a report too. Raises UnmetRequest if what was asked for is absent."""
    outcome = (report := report_on(program, given, outputs, units)).outcome
    if outcome.missing and (outputs or not outcome.values):
        raise UnmetRequest(report)
    return report


def report_on(
    program: Program,
    given: Mapping[str, object],
    outputs: Iterable[str] | None = None,
    units: Mapping[str, str] | None = None,
    wording: Wording = AS_TYPED,
) -> SampleReport:
    shown, restatement = in_unit_of_values(program, given, units or {}), None
    if units or not is_bare(program, given):
        restatement, given = with_stated_bases(shown, given, wording)
        shown, given = _fitted(restatement.program, given, units or {})
    chosen = outputs if outputs is None or isinstance(outputs, str) else tuple(outputs)
    return SampleReport(program, shown, _evaluator(shown, chosen)(given), restatement=restatement)


def _fitted(
    program: Program, given: Mapping[str, object], units: Mapping[str, str]
) -> tuple[Program, Mapping[str, object]]:
    """The method with the sample's uncertainties and units, and the values for it."""
    restated, values = with_uncertain_constants(program, given)
    given, output_units = split_uncertainties(values), []
    for name, unit in units.items():
        if name not in restated.inputs:
            output_units.append((name, unit))
            continue
        for key in (name, u(name)):
            if NUMBER.fullmatch(text := str(given.get(key)).strip()) or text.endswith("]"):
                given[key] = f"{text} [{unit}]"
    return _shown(restated, tuple(output_units), tuple(subjects(given))), given


@lru_cache(maxsize=256)
def _shown(
    program: Program, units: tuple[tuple[str, str], ...], uncertain: tuple[str, ...]
) -> Program:
    if units:
        program = in_units(program, {name: program.units.parse(unit) for name, unit in units})
    return with_uncertain(program, uncertain, series=True)


_evaluator = lru_cache(maxsize=256)(TracingEvaluator)
