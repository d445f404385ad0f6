"""Where a method's names and sources are defined: on its page, or on that of one that it uses."""

from collections.abc import Iterator
from dataclasses import dataclass

from specengine.ir.program import Program
from specengine.ir.restating import with_helping_inputs
from specengine.language.spec import About


@dataclass(frozen=True)
class Links:
    """An address is empty where there is nothing to link to."""

    program: Program
    root: str

    def page(self, program: Program) -> str:
        return "" if program is self.program else f"{self.root}/specs/{program.label}"

    def name(self, name: str) -> str:
        # A value before restating is called `ash (dry)`.
        owner, local = self.program.owner(name.partition(" ")[0])
        if local in owner.inputs or local in with_helping_inputs(owner).inputs:
            return f"{self.page(owner)}#input-{local}"
        is_defined = local in owner.definitions or local in owner.tables
        return f"{self.page(owner)}#name-{local}" if is_defined else ""

    def source(self, about: About) -> str:
        """Two specs may each have a source of the same name, so it goes by the citing file."""
        for each in _with_used(self.program):
            if each.location.file == about.location.file and about.source in each.spec.sources:
                return f"{self.page(each)}#source-{about.source}"
        return ""


def _with_used(program: Program) -> Iterator[Program]:
    yield program
    for use in program.uses.values():
        yield from _with_used(use.program)
