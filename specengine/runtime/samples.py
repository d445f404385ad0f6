"""A method fitted to one sample, whose values may each state a basis."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from specengine.ir.program import Program
from specengine.ir.restating import restate, with_helping_inputs
from specengine.ir.terms import Terms

_BEFORE_WORD = re.compile(r"(?<=[\s%\]])(?=\(?[^\W\d])")
_ONE_WORD = re.compile(r"[\w.-]*")


class _Typing:
    """The advice to someone who types values."""

    supply = "give {name}"
    state_basis = 'write the basis after the value of {name}, as in "10 % dry"'


def is_bare(program: Program, given: Mapping[str, object]) -> bool:
    """True only if all are the method's own inputs, and none states a basis or an uncertainty."""
    inputs = program.inputs
    for name, value in given.items():
        if name not in inputs or (isinstance(value, str) and not _ONE_WORD.fullmatch(value)):
            return False
    return True


def with_stated_bases(
    program: Program, given: Mapping[str, object]
) -> tuple[Program, dict[str, object]]:
    """The method that takes `ash="10 % dry"` on that basis, and the values without their bases."""
    values = dict(given)
    if not program.terms:
        return program, values
    stated = {}
    for name, value in given.items():
        item = program.inputs.get(name) or program.terms.inputs.get(name)
        if isinstance(value, str) and item and item.basis:
            values[name], stated[name] = split_basis(value, program.terms)
    if not any(stated.values()):
        return program, values
    helped = _helped(program)
    present = (name for name in values if name in helped.inputs and str(values[name]).strip())
    supplied = {name: stated.get(name, "") for name in present if values[name] is not None}
    restated = _restated(helped, tuple(supplied.items()))
    idle = helped.inputs.keys() - restated.inputs.keys()
    return restated, {name: value for name, value in values.items() if name not in idle}


_helped = lru_cache(maxsize=256)(with_helping_inputs)


@lru_cache(maxsize=256)
def _restated(program: Program, supplied: tuple[tuple[str, str], ...]) -> Program:
    """Its outputs name the basis that the inputs have come to share."""
    found = restate(program, dict(supplied), _Typing(), trusted=True)
    if len(found.shared) != 1:
        return found.program
    outputs = {
        name: replace(item, type=item.type.on(item.type.basis.sharing(found.shared[0])))
        for name, item in found.program.outputs.items()
    }
    return replace(found.program, outputs=outputs)


def split_basis(text: str, terms: Terms) -> tuple[str, str]:
    """`10 % dry` as `10 %` and the basis, which is empty if the text ends in none."""
    for gap in _BEFORE_WORD.finditer(text[:200]):
        if basis := terms.find_basis(text[gap.start() :]):
            return text[: gap.start()].strip(), basis
    return text, ""
