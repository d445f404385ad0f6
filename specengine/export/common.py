"""What every export needs: a heading, names that its target can hold, and what to compute."""

from collections.abc import Callable, Iterable

from specengine.ir.fingerprint import fingerprint
from specengine.ir.inputs import Input
from specengine.ir.program import Definition, Output, Program
from specengine.version import VERSION


def heading(program: Program) -> list[str]:
    return [
        f"{program.marked_label}: {one_line(program.spec.title)}",
        f"fingerprint {fingerprint(program)}",
        f"Made by specengine {VERSION}. To change it, change the spec and export it again.",
    ]


def basis_notes(program: Program) -> list[str]:
    if not any(item.basis for item in program.inputs.values()):
        return []
    return ["Nothing is restated here: each input has to be on the basis that is stated for it."]


def one_line(text: str) -> str:
    return " ".join("".join(char if char.isprintable() else " " for char in text).split())


def complaint(item: Input) -> str:
    """The note on a cell that the input does not allow."""
    if item.type.kind == "number":
        return item.range.complaint(item.name, item.type.unit) + ", or is not a number"
    return f"{item.name} is not one of {', '.join(item.type.choices) or 'true, false'}"


def definitions_for(program: Program, outputs: Iterable[Output]) -> list[Definition]:
    """Those that the outputs and the rules need, in order."""
    roots = [*(output.expr for output in outputs), *(rule.condition for rule in program.rules)]
    return program.needed(roots)


class Names:
    """Gives each name a spelling of its own in the target."""

    def __init__(
        self,
        spell: Callable[[str], str],
        taken: Iterable[str] = (),
        fold: Callable[[str], str] = str,
    ) -> None:
        self._spell, self._fold, self._taken = spell, fold, set(map(fold, taken))
        self._given: dict[str, str] = {}

    def __getitem__(self, name: str) -> str:
        if name not in self._given:
            stem = spelling = self._spell(name)
            number = 1
            while self._fold(spelling) in self._taken:
                spelling, number = f"{stem}_{number if number > 1 else ''}", number + 1
            self._taken.add(self._fold(spelling))
            self._given[name] = spelling
        return self._given[name]
