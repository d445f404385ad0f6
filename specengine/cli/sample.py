"""The commands for one sample: `eval` and `solve`."""

import sys
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from specengine.cli import common
from specengine.errors import MissingInput, SampleRefused, UsageError
from specengine.reports.sample import SampleReport, UnmetRequest
from specengine.workspace import Workspace

if TYPE_CHECKING:
    from specengine.analysis.monte_carlo import Simulation
    from specengine.analysis.solving import Solutions


@common.with_workspace()
def evaluate(
    workspace: Workspace,
    spec: common.SpecArgument,
    values: Annotated[
        list[str] | None,
        typer.Argument(metavar="NAME=VALUE...", help='Such as x=12, x="30.3 MJ/kg" or x=12+-0.1.'),
    ] = None,
    outputs: common.OutputsOption = None,
    units: common.UnitsOption = None,
    worked: Annotated[
        bool, typer.Option("--explain", help="Show each step, with its numbers and its source.")
    ] = False,
    coverage: Annotated[
        float | None,
        typer.Option("--coverage", metavar="K", help="Expand each uncertainty by this factor."),
    ] = None,
    correlations: Annotated[
        list[str] | None,
        typer.Option("--correlation", metavar="A,B=R", help="Of two inputs; may be repeated."),
    ] = None,
    trials: Annotated[
        int | None,
        typer.Option("--monte-carlo", metavar="N", help="Propagate uncertainty by N trials too."),
    ] = None,
    seed: Annotated[
        int, typer.Option("--seed", metavar="N", min=0, help="For other Monte Carlo trials.")
    ] = 0,
    as_json: common.JsonOption = False,
) -> None:
    """Compute one sample."""
    from specengine.analysis.correlations import by_pair

    program = workspace.load(spec)
    given = common.assignments(values, "eval")
    try:
        report = workspace.evaluate(program, given, outputs, common.assignments(units, "--unit"))
    except UnmetRequest as unmet:
        if as_json:
            steps = {"explanation": workspace.explain(unmet.report)} if worked else {}
            common.say_json(unmet.as_json() | steps)
        _tell_warnings(unmet.report)
        raise
    report = report.correlated(by_pair(common.assignments(correlations, "--correlation")))
    if coverage is not None:
        report = report.expanded(coverage)
    outcome, simulation = report.outcome, None
    if trials is not None and not outcome.refusal:
        simulation = workspace.simulate(report, trials, seed)
    working = workspace.explain(report) if worked else ""
    if as_json:
        document = report.as_json() | ({"explanation": working} if worked else {})
        common.say_json(document | ({"monte_carlo": asdict(simulation)} if simulation else {}))
    else:
        rows = [(name, f"{value} {unit}") for name, value, unit in report.rows()]
        if worked:
            common.say(working + ("\n\nResults" if rows else ""))
        if rows:
            common.say(common.aligned(rows, "  " if worked else ""))
        _say_budgets(report)
        if simulation:
            _say_simulation(report, simulation)
    if program.draft:
        common.tell(f"draft: {program.label} is not released")
    for name, title in report.bases.items():
        common.tell(f"basis of {name}: {title}")
    for name, inputs in outcome.missing.items():
        common.tell(f"skipped: {name} needs {', '.join(inputs)}")
    _tell_warnings(report, has_trials=simulation is not None)
    for warning in simulation.warnings if simulation else []:
        common.tell(f"warning: {warning}")
    if outcome.refusal:
        common.tell(f"refused: {outcome.refusal}")
        raise typer.Exit(common.FINDING)


def _tell_warnings(report: SampleReport, has_trials: bool = False) -> None:
    remedies = {"first-order": f"; use {'the trials' if has_trials else '--monte-carlo'}"}
    for note in report.notes:
        if note["status"] == "warning":
            said = note["message"] + remedies.get(note["code"], "")
            common.tell(f"warning: {said} [{note['code']}: {note['subject']}]")


def _say_budgets(report: SampleReport) -> None:
    for name, budget in report.budgets.items():
        if budget.obstacle:
            common.say(f"\nBudget of {name}: {budget.obstacle}")
        elif budget.combined:
            kind = ", in standard uncertainties" if report.coverage else ""
            common.say(f"\nBudget of {name}{kind}")
            common.say(common.aligned(report.budget_rows(name), "  "))
    if notes := list(report.uncertainty_notes()):
        common.say("\n" + "\n".join(notes))


def _say_simulation(report: SampleReport, simulation: "Simulation") -> None:
    from specengine.analysis.monte_carlo import PROBABILITY
    from specengine.reports.uncertainty import simulation_rows

    common.say(
        f"\nMonte Carlo, {simulation.trials:,} trials of normal inputs, seed {simulation.seed}"
    )
    common.say(common.aligned(simulation_rows(report.shown, simulation), "  "))
    if simulation.numbers:
        common.say(f"Means, standard uncertainties and {PROBABILITY:.0%} intervals.")


@common.with_workspace()
def solve(
    workspace: Workspace,
    spec: common.SpecArgument,
    names: Annotated[list[str], typer.Option("--for", metavar="INPUT", help="The input to find.")],
    values: Annotated[
        list[str],
        typer.Argument(metavar="NAME=VALUE...", help="The result wanted, and the other inputs."),
    ],
    units: common.UnitsOption = None,
    as_json: common.JsonOption = False,
) -> None:
    """Find the value of an input that gives a wanted result."""
    name, *others = names
    if others:
        raise UsageError(
            f"--for takes one input; give a value to all but one of {', '.join(names)}"
        )
    program = workspace.load(spec)
    given = common.assignments(values, "solve")
    try:
        found = workspace.solve(program, name, given, common.assignments(units, "--unit"))
    except MissingInput:
        raise
    except SampleRefused as refusal:
        reason = workspace.wording.say(refusal.note)
        if as_json:
            common.say_json({"solutions": [], "intervals": [], "reason": reason})
        common.tell(f"refused: {reason}")
        raise typer.Exit(common.FINDING) from None
    if as_json:
        common.say_json({"method": program.label, "input": name, **_solutions_as_json(found)})
    else:
        common.say("\n".join(_solution_lines(name, found)))
    if program.draft:
        common.tell(f"draft: {program.label} is not released")
    for warning in found.warnings:
        common.tell(f"warning: {warning}")
    if not (found.values or found.intervals):
        raise typer.Exit(common.FINDING)


def _solution_lines(name: str, found: "Solutions") -> list[str]:
    lines = [f"{name}  {text}" for text in found.written]
    if not (lines or found.is_complete):
        lines = [f"no solution was found for {name}"]
    elif not lines:
        lines = [f"no solution: no {name} that the method accepts gives this result"]
    elif len(lines) > 1:
        lines.insert(0, f"{len(lines)} solutions:")
    lines += [f"rearranged: {formula}" for formula in found.formulas]
    if not found.is_complete:
        missed = "solution or gap" if found.intervals else "solution"
        lines.append(f"The range was searched, so a narrow {missed} may have been missed.")
    return lines


def _solutions_as_json(found: "Solutions") -> dict[str, object]:
    intervals = [
        {
            "low": None if low is None else float(low),
            "high": None if high is None else float(high),
            "includes_low": each.includes_low,
            "includes_high": each.includes_high,
        }
        for each in found.intervals
        for low, high, _ in [each.rounded_inwards(sys.float_info.dig)]
    ]
    return {
        "solutions": list(found),
        "intervals": intervals,
        "unit": found.unit,
        "basis": found.basis or None,
        "formulas": list(found.formulas),
        "complete": found.is_complete,
        "warnings": list(found.warnings),
    }


COMMANDS: dict[str, common.Command] = {"eval": evaluate, "solve": solve}
