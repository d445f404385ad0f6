"""The names of the built-in units, and what to say of a name that is none of them."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

_RESERVED = """
    g gram grams m s sec K mol fraction % percent pct wt% wt.% ppm kg mg ug µg μg t tonne lb lbs
    lbm short_ton cm mm um µm μm km in ft L l dL dl mL ml uL µL μL gal min h hr day degC °C ℃
    degR degF °F ℉ mmol kmol mM J kJ KJ MJ GJ TJ kWh W kW Pa kPa MPa bar atm cal kcal Kcal
    cal_th kcal_th Btu BTU btu MMBtu
"""
RESERVED_UNITS = frozenset(_RESERVED.split())
"""The names of the first release. A spec may define any other, so none can be added here."""

_SMALL = dict(zip("qryzafpnum", range(-30, 0, 3), strict=True)) | {"c": -2, "d": -1}
_LARGE = dict(zip("kMGTPEZYRQ", range(3, 33, 3), strict=True))
_ALL = _SMALL | {"da": 1, "h": 2} | _LARGE
_SYMBOLS = ("g", "m", "s", "K", "mol", "eq", "L", "l", "J", "Wh", "cal", "cal_th", "W", "Pa", "bar")
# In trade `mt` is a metric ton and `MM` a million, not a millitonne and a megamolar.
_PREFIXES = dict.fromkeys((*_SYMBOLS, "Hz"), _ALL) | {"t": _LARGE, "M": _SMALL}
_MICRO_SIGNS = "µμ"
# In the gas trade `Mm3` is a million m^3 and `nm3` a normal one, so neither is taken for SI's.
_LENGTHS = ("um", "µm", "μm", "mm", "cm", "dm", "m", "km", "in", "ft")

# Not in units.txt, so that a spec which defines one of these keeps the unit that it stands for.
_WORDS = {
    "s": "second seconds secs",
    "min": "minute minutes mins",
    "h": "hour hours hrs",
    "day": "days",
    "week": "weeks",
    "year": "years yrs",
    "m": "metre metres meter meters",
    "in": "inch inches",
    "ft": "foot feet",
    "L": "litre litres liter liters",
    "kg": "kilogram kilograms",
    "t": "tonnes",
    "mol": "mole moles",
    "therm": "therms",
    "MMBtu": "MMBTU mmBTU",
}
_MULTIPLES = {
    "dscm": ("1 dscf/0.028316846592", "dscf"),
    "MMscf": ("1000000 scf", "scf"),
    "grain": ("1 lb/7000", "grain"),
    "mile": ("5280 ft", "mile"),
    "mph": ("1 mile/h", "mile"),
}

_READINGS = {
    "mbtu": "`kBtu` (1000 Btu) or `MMBtu` (1000000 Btu)",
    "mt": "`tonne` (1000 kg) or `Mt` (1000000 tonne)",
    "mm3": "`mm3` (a cubic millimetre) or `GL` (1000000 m^3)",
    "ppt": "`g/kg` (parts per thousand) or `ng/kg` (parts per trillion)",
    "gallon": "`gal` (US, 3.785 L) or `imp_gal` (imperial, 4.546 L)",
    "$": "`USD`, `AUD`, `CAD` or another dollar",
    "¥": "`CNY` or `JPY`",
}


class UnitDefinition(NamedTuple):
    symbol: str
    """The first of the unit's spellings."""
    size: str
    stem: str
    """The symbol without its prefix."""


def definition_of(name: str) -> UnitDefinition | None:
    return listed_units().get(name) or derived_units().get(name) or _worded_units().get(name)


@cache
def listed_units() -> dict[str, UnitDefinition]:
    """Every spelling in units.txt. A size is parsed only when it is used."""
    lines = Path(__file__).with_name("units.txt").read_text(encoding="utf-8").splitlines()
    entries = (line.split(" = ") for line in lines if line and not line.startswith("#"))
    return {
        name: UnitDefinition(names.split()[0], size, names.split()[0])
        for names, size in entries
        for name in names.split()
    }


@cache
def derived_units() -> dict[str, UnitDefinition]:
    """The names that follow by rule: a symbol with an SI prefix, and `cm3` for cm^3."""
    derived = {}
    for symbol, prefixes in _PREFIXES.items():
        stem = listed_units()[symbol].symbol
        for prefix, power in prefixes.items():
            for sign in prefix + _MICRO_SIGNS if prefix == "u" else [prefix]:
                derived[sign + symbol] = UnitDefinition(prefix + stem, f"1e{power} {stem}", stem)
    for length in _LENGTHS:
        for power in (2, 3):
            name = f"{length}{power}"
            derived[name] = UnitDefinition(name, f"1 {length}^{power}", length)
    return {name: each for name, each in derived.items() if name not in listed_units()}


@cache
def _worded_units() -> dict[str, UnitDefinition]:
    worded = {name: UnitDefinition(name, *each) for name, each in _MULTIPLES.items()}
    worded |= {f"{name}s": worded[name] for name in ("grain", "mile")}
    for symbol, words in _WORDS.items():
        worded |= dict.fromkeys(words.split(), listed_units()[symbol])
    return worded


@cache
def currencies() -> frozenset[str]:
    """The dimensions that are named by three capitals, as ISO 4217 names money."""
    bases = (each.symbol for each in listed_units().values() if each.size == "base")
    return frozenset(name for name in bases if len(name) == 3 and name.isupper())


def readings_of(word: str) -> str | None:
    """What a name may mean that different trades use for different sizes."""
    return _READINGS.get(word.casefold().removesuffix("s"))


@cache
def names_by_casefold() -> dict[str, list[str]]:
    names: dict[str, list[str]] = {}
    for name in (*listed_units(), *derived_units()):
        names.setdefault(name.casefold(), []).append(name)
    return names


def respellings(word: str, own_names: Iterable[str]) -> list[str]:
    """The names, built in or a spec's own, that `word` may be a slip for in case or ending."""
    spellings = [word.casefold()]
    if word.casefold().endswith(("s", word.casefold()[-1] * 2)):
        spellings.append(word.casefold()[:-1])
    names = [name for name in own_names if name.casefold() in spellings]
    for spelling in spellings:
        for name in names_by_casefold().get(spelling, []):
            # A letter's case is a size: `Nm` is no nanometre, and `gmol` no gigamole.
            prefixes = "mM" if len(name) < 3 else "mMkhu" + word[0]
            if name in listed_units() or name[0] in prefixes:
                names.append(name)
    return [name for name in names if len(name) > 1]


def near_word(word: str, names: Iterable[str]) -> str | None:
    """A name that is a whole word, and nearly this one. In a symbol, one letter changes a size."""
    words = [
        name
        for name in names
        if len(name) > 4 and name[:2] == word[:2].lower() and not name.endswith("_th")
    ]
    import difflib

    return next(iter(difflib.get_close_matches(word.lower(), words, n=1, cutoff=0.85)), None)
