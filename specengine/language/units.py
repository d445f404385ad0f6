"""Exact units: their algebra, the table of names, and conversion between them."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache
from typing import TYPE_CHECKING

from specengine.errors import UsageError
from specengine.language.decimals import format_number, parse_decimal
from specengine.language.grammar import parse
from specengine.language.unit_names import (
    RESERVED_UNITS,
    UnitDefinition,
    currencies,
    definition_of,
    listed_units,
    near_word,
    readings_of,
    respellings,
)

Powers = tuple[tuple[str, Fraction], ...]
if TYPE_CHECKING:
    from lark import Token, Tree

_MAX_TEXT = 100
_MAX_SCALE_BITS = 1000
_TON = re.compile(r"(?i)\btons?\b")
_TONS = {"short_ton": "2000 lb", "long_ton": "2240 lb", "tonne": "1000 kg"}


class UnitError(UsageError):
    """A unit that cannot be read or converted."""

    def __init__(self, problem: str, fix: str) -> None:
        super().__init__(problem, fix)
        self.problem, self.fix = problem, fix

    def __str__(self) -> str:
        return f"{self.problem}; {self.fix}"


def which_ton(readings: Sequence[str]) -> UnitError:
    """`readings` are a unit with each of the tons, in the order of `UnitTable.ton_readings`."""
    *first, last = (f"`{r}` ({size})" for r, size in zip(readings, _TONS.values(), strict=False))
    return UnitError(
        f"which ton is meant? It may be {', '.join(first)} or {last}", "write that one"
    )


@dataclass(frozen=True)
class Unit:
    """Units are equal when a number means the same in both, however they are spelled."""

    scale: Fraction = Fraction(1)
    dimension: Powers = ()
    zero: Fraction = Fraction(0)
    """Where a temperature scale starts, in its own steps above absolute zero."""
    symbols: Powers = field(default=(), compare=False)
    text: str = field(default="", compare=False)

    def __post_init__(self) -> None:
        if max(self.scale.as_integer_ratio()).bit_length() > _MAX_SCALE_BITS:
            raise UnitError("this unit is too large or too small", "use lower powers")

    def __str__(self) -> str:
        return self.text

    def __mul__(self, other: "Unit") -> "Unit":
        symbols = combine(self.step.symbols + other.step.symbols)
        dimension = tuple(sorted(combine(self.dimension + other.dimension)))
        return Unit(self.scale * other.scale, dimension, symbols=symbols, text=_spell(symbols))

    def __truediv__(self, other: "Unit") -> "Unit":
        return self * other ** Fraction(-1)

    def __pow__(self, exponent: Fraction) -> "Unit":
        scale = exact_root(self.scale, exponent.denominator)
        if scale is None or (scale != 1 and abs(exponent) > _MAX_SCALE_BITS):
            raise UnitError(
                f"{self} has no exact power {format_number(exponent, 6)}",
                f"divide by 1 [{self}] first, to get a pure number",
            )
        symbols, dimension = (
            combine((name, power * exponent) for name, power in powers)
            for powers in (self.step.symbols, self.dimension)
        )
        return Unit(scale**exponent.numerator, dimension, symbols=symbols, text=_spell(symbols))

    @property
    def step(self) -> "Unit":
        """The unit of a difference of two readings: K for degC."""
        if not self.zero:
            return self
        return replace(self, zero=Fraction(0), text=_spell(self.symbols))

    @property
    def is_temperature(self) -> bool:
        return self.dimension == (("K", Fraction(1)),)


PURE = Unit()
ANY = Unit(dimension=(("any", Fraction(1)),), symbols=(("any", Fraction(1)),), text="any")
"""Stands for whichever one unit the data are in. To the compiler it is a dimension of its own."""


def combine(powers: Iterable[tuple[str, Fraction]]) -> Powers:
    totals: dict[str, Fraction] = {}
    for name, power in powers:
        totals[name] = totals.get(name, 0) + power
    return tuple((name, power) for name, power in totals.items() if power)


def _spell(symbols: Powers) -> str:
    def term(name: str, power: Fraction) -> str:
        return name if power == 1 else f"{name}^{format_number(power, 6)}"

    above = "*".join(term(name, power) for name, power in symbols if power > 0)
    below = "".join("/" + term(name, -power) for name, power in symbols if power < 0)
    return (above or "1") + below if below else above


def exact_root(value: Fraction, degree: int) -> Fraction | None:
    """The root of a value that is not negative, if that root is rational."""
    roots = [_integer_root(part, degree) for part in value.as_integer_ratio()]
    return None if roots[0] is None or roots[1] is None else Fraction(roots[0], roots[1])


def _integer_root(number: int, degree: int) -> int | None:
    if number < 2 or degree == 1:
        return number
    if degree >= number.bit_length():
        return None
    # Newton's method, from a power of two that is too large, falls to the root's whole part.
    root = 1 << (number.bit_length() // degree + 1)
    while (closer := ((degree - 1) * root + number // root ** (degree - 1)) // degree) < root:
        root = closer
    return root if root**degree == number else None


@dataclass(frozen=True)
class Conversion:
    """`converted = value * factor + offset`."""

    factor: Fraction
    offset: Fraction = Fraction(0)

    def __call__(self, value: Fraction) -> Fraction:
        return value * self.factor + self.offset


def conversion(source: Unit, target: Unit, difference: bool | None = None) -> Conversion:
    """How to go from one unit to another.

    `difference` says whether a temperature is a difference or a reading. It matters only where
    one side is a scale like degC, and there it has to be known: the two differ by 273.15.
    """
    if source.dimension != target.dimension:
        raise UnitError(
            f"{source.text or 'a pure number'} cannot be converted to "
            f"{target.text or 'a pure number'}",
            _kind_advice(source, target),
        )
    factor = source.scale / target.scale
    offset = source.zero * factor - target.zero
    if offset and difference is None:
        raise UnitError(
            f"{source} to {target} is one conversion for a reading and another for a difference",
            "keep to the spec's unit, or have the spec say `difference: true` or `false`",
        )
    return Conversion(factor, Fraction(0) if difference else offset)


def _kind_advice(source: Unit, target: Unit) -> str:
    differing = {name for name, _ in set(source.dimension) ^ set(target.dimension)}
    if ANY.text in differing:
        return "state the unit of the results too, or give bare numbers that are all in one unit"
    if len(differing) > 1 and differing <= currencies():
        return "a rate of exchange is no constant: make it an input"
    if differing <= {"mol_fraction", "vol_fraction"}:
        return "parts by mass, by mole and by volume differ by molar masses or densities"
    return "use a unit of the same kind"


@dataclass(frozen=True)
class UnitTable:
    """The built-in units, and those that a spec adds."""

    added: Mapping[str, Unit] = field(default_factory=dict)
    replaced: frozenset[str] = frozenset()
    """The names that the spec defines for itself. Only RESERVED_UNITS stay built in."""

    def __contains__(self, name: str) -> bool:
        if name in self.added:
            return True
        definition = definition_of(name)
        return definition is not None and not self._is_displaced(name, definition)

    @property
    def names(self) -> list[str]:
        """Without those that follow by rule, such as `hPa` and `cm3`."""
        return [name for name in {**self.added, **listed_units()} if name in self]

    def parse(self, text: str) -> Unit:
        """The unit that `text` spells, such as `Btu/lb/wt%`. Raises UnitError."""
        text = text.strip()
        if text in ("", "1"):
            return PURE
        return replace(self._read(text, numbers=False), text=text)

    def ton_readings(self, text: str) -> list[str]:
        """The text with each ton in the place of a bare `ton`, unless the spec defines that."""
        match = _TON.search(text)
        if not match or match[0] in self or match[0].lower() in self:
            return []
        return [_TON.sub(name, text) for name in _TONS]

    def define(self, name: str, definition: str) -> Unit:
        """A new unit from `base` or a definition such as `1000 J`."""
        symbols = ((name, Fraction(1)),)
        if definition == "base":
            return Unit(dimension=symbols, symbols=symbols, text=name)
        size, _, zero = definition.partition(" from ")
        unit = self._read(size, numbers=True)
        if not zero:
            return Unit(unit.scale, unit.dimension, symbols=symbols, text=name)
        if not unit.is_temperature:
            raise UnitError("only a temperature scale has a zero", "leave out `from`")
        return replace(unit, zero=_number(zero), text=name)

    def _read(self, text: str, numbers: bool) -> Unit:
        if text in self:
            return self._named(text)
        advice = "write it like J/g, J/(mol*K) or m^3"
        if len(text) > _MAX_TEXT:
            raise UnitError(f"a unit has at most {_MAX_TEXT} characters", advice)
        if readings := self.ton_readings(text):
            # `short ton` is one name, and `short short_ton` would be none.
            named = [re.sub(r"(?i)\b(short|long|metric|US)[ -]+", "", each) for each in readings]
            for reading in named:
                self._read(reading, numbers)
            raise which_ton(named)
        from lark import UnexpectedInput

        try:
            tree = parse(_SUPERSCRIPT.sub(r"^\g<0>", text).translate(_TYPESET), "unit")
        except UnexpectedInput:
            raise UnitError(f"`{text}` cannot be read as a unit", advice) from None
        return self._evaluate(tree, numbers)

    def _evaluate(self, node: "Tree[Token] | Token", numbers: bool) -> Unit:
        if isinstance(node, str):
            if node.type == "SYMBOL":
                return self._named(str(node))
            if not (numbers or node == "1") or _number(node) == 0:
                raise UnitError(f"a unit cannot hold the number {node}", "name it under `units:`")
            return Unit(_number(node))
        unit, *rest = node.children
        result = self._evaluate(unit, numbers)
        for child in filter(None, rest):
            if node.data == "factor":
                result **= Fraction(int(str(child)))
            elif node.data == "factors":
                result *= self._evaluate(child, numbers)
            else:
                result /= self._evaluate(child, numbers)
        return result

    def _named(self, name: str) -> Unit:
        if name in self.added:
            return self.added[name]
        if name in self and (definition := definition_of(name)):
            return _built_in(definition)
        if name == ANY.text:
            return ANY
        if readings := readings_of(name):
            raise UnitError(f"which `{name}` is meant? It may be {readings}", "write that one")
        raise UnitError(f"`{name}` is not a known unit", self._advice(name))

    def _advice(self, word: str) -> str:
        by_size: dict[Unit, str] = {}
        for name in respellings(word, self.added):
            if name in self:
                by_size.setdefault(self._named(name), name)
        if len(by_size) > 1:
            readings = " or ".join(f"`{name}`" for name in by_size.values())
            return f"write {readings}, which differ in size"
        match = next(iter(by_size.values()), None) or near_word(
            word, [*self.added, *listed_units()]
        )
        if match and match in self:
            return f"did you mean `{match}`?"
        return "a spec can define it under `units:`"

    def _is_displaced(self, name: str, definition: UnitDefinition) -> bool:
        """Beside a spec's own `year` of 365 days, a built-in `yr` of 365.25 would be a trap."""
        if name in RESERVED_UNITS:
            return False
        return name in self.replaced or any(
            other.symbol == definition.stem and unit != _built_in(other)
            for own, unit in self.added.items()
            if (other := listed_units().get(own))
        )


_SUPERSCRIPT = re.compile("⁻?[¹²³⁴⁵⁶]")
_TYPESET = str.maketrans("·⋅×∙º−⁻¹²³⁴⁵⁶", "****°--123456")


def _number(text: str) -> Fraction:
    try:
        return parse_decimal(text)
    except ValueError as reason:
        raise UnitError(f"`{text}` {reason}", "write a plain decimal") from None


@cache
def _built_in(definition: UnitDefinition) -> Unit:
    return UnitTable().define(definition.symbol, definition.size)
