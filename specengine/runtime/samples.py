"""A method fitted to one sample, whose values may each state a basis."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from specengine.ir.program import Program
from specengine.ir.restating import Restatement, restate, with_helping_inputs
from specengine.ir.restating.plan import CannotRestate
from specengine.ir.terms import Terms
from specengine.notes import AS_TYPED, Wording

_BEFORE_WORD = re.compile(r"(?<=[\s%\]])(?=\(?[^\W\d])")
_ONE_WORD = re.compile(r"[\w.-]*")


def is_bare(program: Program, given: Mapping[str, object]) -> bool:
    """True only if all are the method's own inputs, and none states a basis or an uncertainty."""
    inputs = program.inputs
    for name, value in given.items():
        if name not in inputs or (isinstance(value, str) and not _ONE_WORD.fullmatch(value)):
            return False
    return True


def with_stated_bases(
    program: Program, given: Mapping[str, object], wording: Wording = AS_TYPED
) -> tuple[Restatement, dict[str, object]]:
    """The method that takes `ash="10 % dry"` on that basis, and the values without their bases."""
    values = dict(given)
    if not program.terms:
        return Restatement(program), values
    stated = {}
    for name, value in given.items():
        item = program.inputs.get(name) or program.terms.inputs.get(name)
        if isinstance(value, str) and item and item.basis:
            values[name], stated[name] = split_basis(value, program.terms, item.quantity)
    if not any(stated.values()):
        return Restatement(program), values
    helped = _helped(program)
    present = (name for name in values if name in helped.inputs and str(values[name]).strip())
    supplied = {name: stated.get(name, "") for name in present if values[name] is not None}
    try:
        found = _restated(helped, tuple(supplied.items()))
    except CannotRestate as error:
        # A front would word it for a table, whose options a sample does not have.
        raise CannotRestate(wording.say(error.note)) from None
    idle = helped.inputs.keys() - found.program.inputs.keys()
    return found, {name: value for name, value in values.items() if name not in idle}


_helped = lru_cache(maxsize=256)(with_helping_inputs)


@lru_cache(maxsize=256)
def _restated(program: Program, supplied: tuple[tuple[str, str], ...]) -> Restatement:
    """Its outputs name the basis that the inputs have come to share."""
    found = restate(program, dict(supplied))
    if len(found.shared) != 1:
        return found
    outputs = {
        name: replace(item, type=item.type.on(item.type.basis.sharing(found.shared[0])))
        for name, item in found.program.outputs.items()
    }
    return replace(found, program=replace(found.program, outputs=outputs))


def split_basis(text: str, terms: Terms, quantity: str = "") -> tuple[str, str]:
    """`10 % dry` as `10 %` and the basis, which is empty if the text ends in none.

    A name of the `quantity` that implies a basis, as GAR does, states it too.
    """
    names = terms.quantities[quantity].spellings if quantity in terms.quantities else ()
    implied = {each.text.casefold(): each.basis for each in names if not each.unit}
    for gap in _BEFORE_WORD.finditer(text[:200]):
        rest = text[gap.start() :]
        if basis := terms.find_basis(rest) or implied.get(rest.strip("() ").casefold()):
            return text[: gap.start()].strip(), basis
    return text, ""
