"""A Program as the texts that it was compiled from: plain data, which needs no folder of specs."""

from dataclasses import replace
from functools import lru_cache

from specengine.ir.program import Program
from specengine.language.spec import parse_spec

Bundle = tuple[tuple[str, str, str, bool], ...]
"""Each spec's `id@version`, text, file name and whether it is a draft, after those that it uses."""


def pack(program: Program) -> Bundle:
    specs: dict[str, tuple[str, str, str, bool]] = {}

    def add(label: str, each: Program) -> None:
        if label not in specs:
            for use in each.uses.values():
                add(use.about.fields.text("spec"), use.program)
            source = each.spec.root.source
            specs[label] = (label, source.text, source.file, each.draft)

    add(program.label, program)
    return tuple(specs.values())


@lru_cache(16)  # a process pool sends the same method with every task
def unpack(bundle: Bundle) -> Program:
    from specengine.compiler.build import compile_spec

    programs: dict[str, Program] = {}
    for label, text, file, draft in bundle:
        program = compile_spec(parse_spec(text, file), programs.__getitem__)
        programs[label] = replace(program, draft=draft)
    return programs[label]
