"""An installed spec is compiled once, and kept for the processes that come after."""

import pickle
from collections.abc import Callable
from typing import BinaryIO

from specengine.ir.fingerprint import FINGERPRINTS, fingerprint
from specengine.ir.program import Program
from specengine.language.keeping import kept
from specengine.language.nodes import SpecText

Resolver = Callable[[str], Program]


def compiled(source: SpecText, compile: Callable[[], Program], resolve: Resolver) -> Program:
    """What it uses is found anew, and has to have the text that it had."""

    def save(program: Program, file: BinaryIO) -> None:
        used = {use.about.fields.text("spec"): use.program for use in program.uses.values()}
        pickle.dump({name: _texts(each) for name, each in used.items()}, file)
        places = {id(part): at for at, part in enumerate(_shared(list(used.values())))}

        class Sharing(pickle.Pickler):
            def persistent_id(self, part: object) -> int | None:
                return places.get(id(part))

        Sharing(file).dump((program, fingerprint(program)))

    def load(file: BinaryIO) -> Program:
        texts = pickle.load(file)
        used = [*map(resolve, texts)]
        if [*map(_texts, used)] != [*texts.values()]:
            raise ValueError("a spec that it uses has changed")
        parts = _shared(used)

        class Rejoining(pickle.Unpickler):
            def persistent_load(self, at: int) -> object:
                return parts[at]

        found: tuple[Program, str] = Rejoining(file).load()
        program, FINGERPRINTS[program] = found
        return program

    return kept(source.file, source.text, compile, save, load)


def _texts(program: Program) -> list[SpecText]:
    return [each.spec.root.source for each in program.with_used]


def _shared(used: list[Program]) -> list[object]:
    """The parts of other specs that a Program refers to. Some are compared by their identity."""
    programs = [each for program in used for each in program.with_used]
    return [
        part
        for each in programs
        for part in (each, each.terms, each.units, each.spec.root.source)
        if part is not None
    ]
