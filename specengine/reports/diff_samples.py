"""A comparison's sample with its units, and as each side's calculator takes it."""

from contextlib import suppress
from dataclasses import dataclass

from specengine.audit.diff.changes import renamed_inputs
from specengine.ir.inputs import Input
from specengine.ir.program import Program
from specengine.ir.types import Value
from specengine.ir.unparse import format_value
from specengine.language.units import UnitError
from specengine.proof.samples import Sample


@dataclass(frozen=True)
class ComparedSample:
    values: Sample
    """In the old names, and in the old units where they convert."""
    old: Program
    new: Program

    @property
    def with_units(self) -> list[str]:
        inputs = {**self.new.inputs, **self.old.inputs}
        return [
            f"{name} = {format_value(value)} {inputs[name].type.unit.text}".strip()
            for name, value in self.values.items()
        ]

    @property
    def as_typed(self) -> dict[str, tuple[Program, dict[str, str]]]:
        """For `old` and for `new`, the method and the text of each of its inputs."""
        renamed = renamed_inputs(self.old, self.new)
        sides = {"old": (self.old, {}), "new": (self.new, renamed)}
        return {side: (each, self._typed(each, names)) for side, (each, names) in sides.items()}

    def _typed(self, program: Program, old_names: dict[str, str]) -> dict[str, str]:
        return {
            name: _text(self.values[was], item, self.old.inputs.get(was, item))
            for name, item in program.inputs.items()
            if (was := old_names.get(name, name)) in self.values
        }


def _text(value: Value, item: Input, before: Input) -> str:
    if before.type.is_same_kind(item.type) and before.type.unit != item.type.unit:
        with suppress(UnitError):
            item.type.conversion_to(before.type.unit)
            return f"{format_value(value)} [{before.type.unit.text or 1}]"
    return format_value(value)
