"""The units that people commonly have a quantity in."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

from specengine.ir.types import Type
from specengine.language.units import UnitError, UnitTable


@cache
def usual_units() -> list[str]:
    lines = Path(__file__).with_name("usual_units.txt").read_text(encoding="utf-8").splitlines()
    return [name for line in lines if not line.startswith("#") for name in line.split()]


def other_units(kind: Type, table: UnitTable) -> Iterator[str]:
    """Those to offer in place of a value's own: the usual ones, and those that its spec defines."""
    own = kind.unit
    for name in dict.fromkeys([*usual_units(), *table.added]):
        with suppress(UnitError):
            kind.conversion_from(unit := table.parse(name))
            # J/g/wt% converts to MJ/kg, and J/kJ to %, but they are not the same kind of thing.
            is_alike = len(unit.symbols) == len(own.symbols)
            is_respelling = name == own.text or (unit == own and not own.dimension)
            if is_alike and not is_respelling:
                yield name
