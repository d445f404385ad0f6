"""The two methods that are measured, written out by hand, and seeded data for them."""

import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import polars as pl


@dataclass(frozen=True)
class Case:
    spec: str
    output: str
    formula: str
    """For NumPy and the other peers: the one branch that the data takes, with no checks."""
    by_hand: Callable[..., float]
    """With the same checks as the spec."""
    spans: Mapping[str, tuple[float, float, int]]
    """The least and greatest value of each column, and its decimals."""
    choices: Mapping[str, str]
    reported: Mapping[str, tuple[str, int]]
    """Each output that `run` gives for this data: its formula and its decimals."""
    addends: tuple[str, ...] = ()
    """The formula as a sum of parts with four inputs at most."""

    def arrays(self, rows: int, seed: int = 0) -> dict[str, Any]:
        chance = np.random.default_rng(seed)
        spans = self.spans.items()
        return {name: chance.uniform(low, high, rows).round(n) for name, (low, high, n) in spans}

    def frame(self, arrays: Mapping[str, Any]) -> pl.DataFrame:
        frame = pl.DataFrame(arrays)
        # Gathered, so that each is a real column, as from a file, and not one value.
        rows = pl.zeros(frame.height, pl.UInt32, eager=True)
        words = (pl.Series(name, [word, ""]).gather(rows) for name, word in self.choices.items())
        return frame.with_columns(words)

    def sample(self) -> dict[str, Any]:
        return {name: float(column[0]) for name, column in self.arrays(1).items()} | {
            **self.choices
        }


def parr_by_hand(
    *,
    gcv: float,
    ash: float,
    sulfur: float,
    moisture: float,
    volatile_matter: float | None = None,
    fixed_carbon: float | None = None,
) -> float:
    if not (0.0 <= gcv <= 20000.0 and 0.0 <= ash <= 100.0):
        raise ValueError("out of range")
    if not (0.0 <= sulfur <= 100.0 and 0.0 <= moisture <= 100.0):
        raise ValueError("out of range")
    if fixed_carbon is not None and not 0.0 <= fixed_carbon <= 100.0:
        raise ValueError("out of range")
    pure = 100.0 - moisture - (1.08 * ash + 0.55 * sulfur)
    if pure <= 0.0:
        raise ValueError("no coal")
    if volatile_matter is not None:
        rest = 100.0 - moisture - ash - volatile_matter
        carbon = rest if fixed_carbon is None else fixed_carbon
        if not (0.0 <= volatile_matter <= 100.0 and carbon >= 0.0):
            raise ValueError("out of range")
        if abs(rest - carbon) > 0.5 or volatile_matter < 0.08 * ash + 0.4 * sulfur:
            warnings.warn("the proximate analysis is unusual", stacklevel=2)
    result = 100.0 * (gcv - 50.0 * sulfur) / pure
    if not 10000.0 <= result <= 17000.0:
        warnings.warn("the calorific value is unusual", stacklevel=2)
    return result


def gross_by_hand(
    *,
    heat_capacity: float,
    temperature_rise: float,
    mass: float,
    sulfur: float,
    acid_method: str,
    fuse: str,
    titrant_volume: Any = None,
    titrant_normality: Any = None,
    nitric_acid_factor: Any = None,
    nitrogen_test_substance: Any = None,
    nitrogen: Any = None,
    fuse_length: Any = None,
    fuse_mass: Any = None,
    cotton_heat: Any = None,
    aid_mass: Any = None,
    aid_heat: Any = None,
) -> float:
    if not (
        0.0 <= heat_capacity <= 100000.0
        and 0.01 <= temperature_rise <= 20.0
        and 0.01 <= mass <= 10.0
        and 0.0 <= sulfur <= 100.0
        and acid_method in ("titration", "calculated")
        and fuse in ("chromel", "iron", "platinum", "cotton")
        and (titrant_volume is None or 0.0 <= titrant_volume <= 500.0)
        and (titrant_normality is None or 0.001 <= titrant_normality <= 2.0)
        and (nitric_acid_factor is None or 0.1 <= nitric_acid_factor <= 10.0)
        and (nitrogen_test_substance is None or nitrogen_test_substance in (True, False))
        and (nitrogen is None or 0.0 <= nitrogen <= 100.0)
        and (fuse_length is None or 0.0 <= fuse_length <= 300.0)
        and (fuse_mass is None or 0.0 <= fuse_mass <= 100.0)
        and (cotton_heat is None or 0.0 <= cotton_heat <= 1000.0)
        and (aid_mass is None or 0.0 <= aid_mass <= 10.0)
        and (aid_heat is None or 1000.0 <= aid_heat <= 60000.0)
    ):
        raise ValueError("out of range")
    heat = heat_capacity * temperature_rise
    if acid_method == "titration":
        acid, sulfuric = titrant_volume * titrant_normality * 59.7, 55.5 * sulfur * mass
    else:
        acid = nitric_acid_factor * heat * (0.0015 if nitrogen_test_substance else 0.001)
        sulfuric = 92.7 * sulfur * mass
        if not nitrogen_test_substance and nitrogen is not None and nitrogen > 2.0:
            warnings.warn("titrate the acid", stacklevel=2)
    if fuse == "platinum":
        wire = 0.0
    elif fuse == "cotton":
        wire = cotton_heat
    elif fuse_mass is not None and fuse_length is None:
        wire = (5.9 if fuse == "chromel" else 7.5) * fuse_mass
    else:
        wire = (0.96 if fuse == "chromel" else 1.13) * fuse_length
    aid = aid_heat * aid_mass if aid_mass else 0.0
    result: float = (heat - acid - wire - sulfuric - aid) / mass
    if result < 0.0:
        raise ValueError("the corrections exceed the heat")
    if (
        not (0.8 <= mass <= 1.2 and 10000.0 <= result <= 38000.0)
        or (aid_mass and aid_mass < 0.4)
        or (aid_mass is None and aid_heat is not None)
        or (fuse_length is not None and fuse_mass is not None)
    ):
        warnings.warn("the run is unusual", stacklevel=2)
    return result


_MINERALS = "(1.08 * ash + 0.55 * sulfur)"
_UNIT_GCV = f"100 * (gcv - 50 * sulfur) / (100 - moisture - {_MINERALS})"
_ACID, _WIRE = "titrant_volume * titrant_normality * 59.7", "0.96 * fuse_length"
_SULFURIC = "55.5 * sulfur * mass"
_GCV = f"(heat_capacity * temperature_rise - {_ACID} - {_WIRE} - {_SULFURIC}) / mass"

CASES = [
    Case(
        "coal.parr",
        "unit_gcv",
        _UNIT_GCV,
        parr_by_hand,
        {
            "gcv": (10500, 11500, 0),
            "ash": (4, 14, 2),
            "sulfur": (0.4, 4, 2),
            "moisture": (2, 12, 2),
        },
        {},
        {"mineral_matter": (_MINERALS, 2), "unit_gcv": (_UNIT_GCV, 0)},
    ),
    Case(
        "d5865.gross",
        "gcv",
        _GCV,
        gross_by_hand,
        {
            "heat_capacity": (10240, 10280, 1),
            "temperature_rise": (2.1, 3.0, 4),
            "mass": (0.85, 1.15, 4),
            "sulfur": (0.4, 4, 2),
            "titrant_volume": (36, 50, 2),
            "titrant_normality": (0.07, 0.1, 4),
            "fuse_length": (40, 90, 0),
        },
        {"acid_method": "titration", "fuse": "chromel"},
        {
            "gcv": (_GCV, 0),
            "acid_correction": (_ACID, 1),
            "fuse_correction": (_WIRE, 1),
            "sulfur_correction": (_SULFURIC, 1),
            "aid_correction": ("0 * mass", 1),
        },
        (
            f"(heat_capacity * temperature_rise - {_SULFURIC}) / mass",
            f"(0 - {_ACID} - {_WIRE}) / mass",
        ),
    ),
]
PARR = CASES[0]
FIRST_PARR = replace(PARR, spec="coal.parr@1.0.0")
"""It knows no bases, so a table has to be checked for those that it would misread."""
