"""Addresses that take the calculator's sample to other methods."""

from dataclasses import dataclass
from urllib.parse import urlencode

from specengine.errors import SpecEngineError
from specengine.ir.inputs import Input
from specengine.ir.program import Program
from specengine.ir.types import SHARED
from specengine.library.neighbours import Neighbour
from specengine.runtime.exact import Outcome
from specengine.web.calculator_form import SENT, Form, FormField, read_form
from specengine.web.site import Site
from specengine.web.wording import CALCULATOR

LONGEST_QUERY = 6000
"""A proxy often refuses an address of over 8,000 characters."""


@dataclass(frozen=True)
class Onward:
    program: Program
    query: str
    outcome: Outcome
    needs: list[str]
    """What it turns out to lack, for results that some samples get from these inputs alone."""
    left_out: list[str]
    assumed: list[str]
    """The bases that the other method takes values to be on, where the sample states none."""


def sample_query(form: Form) -> str:
    """Empty if the sample is too long for an address."""
    fields: dict[str, str] = {}
    for name, entry in form.given.items():
        fields |= {name: entry.text, f"unit.{name}": entry.unit, f"basis.{name}": entry.basis}
    query = urlencode({name: text for name, text in fields.items() if text})
    return query if len(query) <= LONGEST_QUERY else ""


def onward(form: Form, neighbour: Neighbour) -> Onward:
    fields, assumed = {SENT: "1"}, []
    for name, item in neighbour.takes.items():
        fields |= _carried(entry := form.given[name], item)
        if item.basis not in ("", SHARED) and not _basis(entry):
            assumed.append(f"{name} is {neighbour.program.basis_title(item.type)}")
    left_out = [name for name in form.given if name not in neighbour.takes]
    outcome = _tried(neighbour.program, fields)
    needs = dict.fromkeys(
        each for name in neighbour.gives for each in outcome.missing.get(name, ())
    )
    return Onward(neighbour.program, urlencode(fields), outcome, list(needs), left_out, assumed)


def _tried(program: Program, fields: dict[str, str]) -> Outcome:
    values = {name: entry.value for name, entry in read_form(program, fields).given.items()}
    try:
        return Site.report_on(program, values, wording=CALCULATOR).outcome
    except SpecEngineError as error:
        return Outcome(refusal=CALCULATOR.say(error.note))


def _basis(entry: FormField) -> str:
    own = entry.item.type.basis.name
    return entry.basis or ("" if own == SHARED else own)


def _carried(entry: FormField, item: Input) -> dict[str, str]:
    """The unit and the basis are spelled out, since the other method's own may differ."""
    name, unit, basis = item.name, entry.unit or entry.item.type.unit.text, _basis(entry)
    fields = {name: entry.plain or entry.text}
    if unit != item.type.unit.text:
        fields[f"unit.{name}"] = unit
    if item.basis and basis not in ("", item.basis):
        fields[f"basis.{name}"] = basis
    return fields
