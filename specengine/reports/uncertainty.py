"""Uncertainties in words and figures that are fit to report (JCGM 100:2008, 7.2)."""

from collections.abc import Iterator
from fractions import Fraction
from typing import TYPE_CHECKING

from specengine.ir.program import Program
from specengine.ir.unparse import format_value
from specengine.language.decimals import (
    as_typed,
    format_fixed,
    format_number,
    last_place,
    significant,
    to_multiple,
)

if TYPE_CHECKING:
    from specengine.analysis.monte_carlo import Distribution, Simulation

_DIGITS = 2


def to_match(value: Fraction, uncertainty: float) -> str:
    """The value, rounded at the second significant digit of an uncertainty that is not 0."""
    places = _DIGITS - 1 - significant(as_typed(uncertainty), _DIGITS).adjusted()
    return format_fixed(round(value, places), max(places, 0))


def plus_minus(value: Fraction, uncertainty: float) -> str:
    return f"{to_match(value, uncertainty)} ± {to_match(as_typed(uncertainty), uncertainty)}"


def beside(reported: str, uncertainty: float) -> str:
    """Two significant digits, or rounded up to the last place of a figure that is coarser."""
    text, step = to_match(as_typed(uncertainty), uncertainty), last_place(reported)
    if last_place(text) >= step:
        return text
    places = max(-significant(step, 1).adjusted(), 0)
    return format_fixed(to_multiple(as_typed(uncertainty), step, "up"), places)


def simulation_rows(program: Program, simulation: "Simulation") -> Iterator[tuple[str, str]]:
    for name, output in program.outputs.items():
        if name in simulation.numbers:
            yield name, _distribution_text(simulation.numbers[name], output.type.unit.text)
        elif name in simulation.probabilities:
            shares = simulation.probabilities[name].items()
            yield name, ", ".join(f"{format_value(v)} {_percent(share)}" for v, share in shares)


def _distribution_text(found: "Distribution", unit: str) -> str:
    mean = as_typed(found.mean)
    if not found.uncertainty:
        return f"{format_number(mean, 9)} {unit}".strip() + " in every trial"
    low, high = (to_match(as_typed(end), found.uncertainty) for end in found.interval)
    return f"{plus_minus(mean, found.uncertainty)} {unit}".strip() + f", from {low} to {high}"


def _percent(share: float) -> str:
    """What happened is never shown as 0%, nor what once failed to as 100%."""
    if share < 0.001:
        return "<0.1%"
    return ">99.9%" if 0.999 < share < 1 else f"{share:.1%}"
