"""The other methods that can work on the values which were given to one."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass

from specengine.ir.inputs import Input
from specengine.ir.needs import lacking
from specengine.ir.program import Program
from specengine.ir.restating import with_helping_inputs


@dataclass(frozen=True)
class Neighbour:
    program: Program
    takes: Mapping[str, Input]
    """Its own inputs for those of the values that mean the same to it."""
    gives: list[str]
    """The results that may need no more than those."""


def neighbours(
    program: Program, given: Collection[str], others: Iterable[Program]
) -> list[Neighbour]:
    """First come those that take most, and of these, those with results that it lacks."""
    own, found = with_helping_inputs(program).inputs, []
    for other in others:
        inputs = with_helping_inputs(other).inputs
        takes = {n: inputs[n] for n in given if n in inputs and _is_same(own[n], inputs[n])}
        used = [name for name in takes if name in other.inputs]
        if used and other.spec.id != program.spec.id:
            lacks = lacking(other, used)
            if gives := [name for name in other.outputs if not lacks.get(name)]:
                found.append(Neighbour(other, takes, gives))
    # A result that the method gives from these values already is no reason to leave it.
    wanted = _words(name for name, needs in lacking(program, given).items() if needs)
    return sorted(found, key=lambda each: (-len(each.takes), -len(wanted & _words(each.gives))))


def _is_same(one: Input, other: Input) -> bool:
    """A name alone is not enough: one method's `mass` is not another's."""
    if bool(one.type.series) != bool(other.type.series) or one.type.kind != other.type.kind:
        return False
    if one.quantity or other.quantity:
        return one.quantity == other.quantity
    return bool(one.about.description) and one.about.description == other.about.description


def _words(names: Iterable[str]) -> set[str]:
    return {word for name in names for word in name.split("_")}
