"""A SHA-256 of what a Program means.

Lock files and run records hold these, so the encoding below must never change for a spec that
compiles today. Steps and constants enter by content, so their names do not count.
"""

import hashlib
import json
from dataclasses import astuple
from fractions import Fraction
from itertools import product
from typing import assert_never
from weakref import WeakKeyDictionary

from specengine.ir.inputs import Range
from specengine.ir.look_ups import as_cases
from specengine.ir.program import Program
from specengine.ir.rounding import Rounding
from specengine.ir.terms import Quantity, Terms
from specengine.ir.tree import (
    Argument,
    Call,
    Cases,
    Constant,
    Expr,
    LookUp,
    Reference,
    Refusal,
    Unbound,
    operands,
)
from specengine.ir.types import Type


def _digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, default=str).encode()).hexdigest()


def _meaning(kind: Type) -> list[object]:
    unit = kind.unit
    number = [unit.scale, unit.dimension, unit.zero, kind.difference]
    return [kind.kind, *number, sorted(kind.choices), kind.series]


def _rounding(rounding: Rounding | None) -> object:
    if rounding is None:
        return None
    return rounding.places if rounding.is_plain else astuple(rounding)


class Digests:
    """The digest of any expression of one Program, with its references written out."""

    def __init__(self, program: Program | None) -> None:
        self._names: dict[str, str] = {}
        for name, definition in program.definitions.items() if program else ():
            self._names[name] = self.of(definition.expr)

    def of(self, expr: Expr) -> str:
        match expr:
            case Constant(Fraction() as number):
                return _digest("number", hex(number.numerator), hex(number.denominator))
            case Constant(value):
                return _digest("literal", value)
            case Argument(name):
                return _digest("input", name)
            case Reference(name):
                return self._names[name]
            case Call(function, parts):
                return _digest("call", function, *map(self.of, parts))
            case Cases():
                return _digest("cases", *map(self.of, operands(expr)))
            case LookUp(keys=(_,)):
                return self.of(as_cases(expr))
            case LookUp():
                return self._two_keys(expr)
            case Unbound():
                return _digest("unbound")
            case Refusal():
                return _digest("refusal")
        assert_never(expr)

    def _two_keys(self, look_up: LookUp) -> str:
        """The order in which choices are written does not count."""
        axes = look_up.axes
        policies = [
            each if isinstance(each, str) else self.of(each)
            for axis in axes
            for each in (axis.between, axis.below, axis.above)
        ]
        keys = [axis.choices or axis.keys for axis in axes]
        rows = (
            [axis.positions[key] for key in each] for axis, each in zip(axes, keys, strict=True)
        )
        values = [look_up.value_at(cell) for cell in product(*rows)]
        return _digest("table", keys, values, policies, *map(self.of, look_up.keys))


def digest_of(expr: Expr) -> str:
    """Of a formula that refers to no name."""
    return Digests(None).of(expr)


FINGERPRINTS: WeakKeyDictionary[Program, str] = WeakKeyDictionary()
"""Those that are known, since one takes some milliseconds to work out."""


def fingerprint(program: Program) -> str:
    return FINGERPRINTS.get(program) or FINGERPRINTS.setdefault(program, _of_meaning(program))


def _of_meaning(program: Program) -> str:
    digests = Digests(program)
    inputs = [
        [
            name,
            _meaning(item.type),
            astuple(item.range),
            item.increasing,
            digests.of(Reference(name)),
        ]
        for name, item in sorted(program.inputs.items())
    ]
    outputs = [
        [name, _meaning(output.type), _rounding(output.rounding), digests.of(output.expr)]
        for name, output in sorted(program.outputs.items())
    ]
    rules = sorted({(rule.level, digests.of(rule.condition)) for rule in program.rules})
    bases = [_bases(program, program.terms, digests)] if program.terms else []
    return _digest("specengine fingerprint 1", inputs, outputs, rules, *bases)


def _bases(program: Program, terms: Terms, digests: Digests) -> list[object]:
    """All that decides which column feeds an input, and how its value is restated."""

    def formula(expr: Expr | None) -> str | None:
        return digests.of(expr) if expr else None

    def quantity(each: Quantity) -> list[object]:
        lists = (each.symbols, each.unlike, each.not_on)
        return [
            each.name,
            sorted((one.text, one.basis, one.unit) for one in each.spellings),
            *map(sorted, lists),
            formula(each.in_moisture),
            each.agree_within,
            _meaning(terms.inputs[each.name].type),
        ]

    # These enter only where they are set, so that the fingerprints of specs without them hold.
    usual = {i.name: astuple(i.usual) for i in terms.inputs.values() if i.usual != Range()}
    leading = [item.name for item in program.inputs.values() if item.sets_basis]
    return [
        sorted((i.name, i.basis, i.quantity, i.switches_to) for i in program.inputs.values()),
        sorted((o.name, o.type.basis.name) for o in program.outputs.values()),
        [
            (b.name, b.title, sorted(b.aliases), sorted(b.symbols), formula(b.factor), b.moisture)
            for b in terms.bases.values()
        ],
        [quantity(terms.quantities[name]) for name in sorted(terms.quantities)],
        *([sorted(usual.items()), leading] if usual or leading else []),
    ]
