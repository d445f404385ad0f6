"""A Program as C99 that needs no heap, and nothing beyond libm."""

import re
from pathlib import PurePath

from specengine.export import ExportOptions
from specengine.export.c.calculation import CCalculation, only_in_self_test
from specengine.export.c.interface import USUAL_POINTS, CInterface
from specengine.export.c.parts import needed_by, runtime, source
from specengine.export.c.self_test import CSelfTest
from specengine.export.c.text import block, comment, folded
from specengine.export.common import basis_notes, heading
from specengine.ir.program import Program

_TESTS = re.compile(r"#ifdef SELF_TEST\n.*?#endif", re.DOTALL)


def export_c(program: Program, options: ExportOptions) -> str:
    """The source starts with its header, so it compiles alone, under any name."""
    return "\n".join(_header_and_body(program, options))


def export_header(program: Program, options: ExportOptions, file_name: str) -> tuple[str, str]:
    return PurePath(file_name).with_suffix(".h").name, _header_and_body(program, options)[0]


def _header_and_body(program: Program, options: ExportOptions) -> tuple[str, str]:
    interface = CInterface(program, program.select(options.outputs))
    self_test = CSelfTest(interface)
    calculation = CCalculation(interface, options.rounded, self_test.probes)
    body = "\n\n".join(_definitions(interface, calculation, self_test))
    series = calculation.series
    points = max(USUAL_POINTS, self_test.longest, series.longest_constant)
    notes = map(comment, [*heading(program), *basis_notes(program)])
    header = "\n".join([*notes, "", interface.header(series.buffers, points)])
    return folded(header), folded(body) + "\n"


def _usual_path(interface: CInterface, arguments: str) -> list[str]:
    """A call in which the compiler knows that the essential inputs are there."""
    inputs = (interface.program.inputs[name] for name in interface.essential)
    test = " && ".join(
        f"in->{interface.inputs[i.name]} > {interface.absent(i.type)}" for i in inputs
    )
    return [f"if ({test}) return calculate({arguments}, true, NULL);"] if test else []


def _definitions(interface: CInterface, calculation: CCalculation, test: CSelfTest) -> list[str]:
    prefix, parameters = interface.prefix, interface.parameters
    more, arguments = "bool is_complete, struct example *trial", "in, out"
    arguments += ", work" * interface.has_series
    calculate = block(
        f"static COPIED {prefix}_status calculate({parameters}, {more})",
        ["(void)is_complete;", "(void)trial;", *calculation.lines],
    ).replace("#endif\n#ifdef SELF_TEST\n", "")
    evaluate = block(
        f"{prefix}_status {prefix}_evaluate({parameters})",
        [*_usual_path(interface, arguments), f"return calculate({arguments}, false, NULL);"],
    )
    main, parts = test.main(), [*calculation.values.arrays, *runtime()]
    trial = source("trial.c").strip()
    always = needed_by(_TESTS.sub("", calculate), parts)
    for_tests = [part for part in needed_by(calculate + trial, parts) if part not in always]
    opening = [source("prelude.c").strip()]
    if interface.has_series:
        least = max(calculation.series.longest_constant, 1)
        opening += [
            f'#if {interface.capitals}_MAX_POINTS < {least}\n#error "Too few points."\n#endif',
            f"typedef {prefix}_buffer buffer;",
        ]
    return [
        *opening,
        *always,
        "struct example;",
        *only_in_self_test([*for_tests, trial]),
        calculation.refusing(),
        calculate,
        evaluate,
        *interface.wording(),
        *only_in_self_test([main]),
    ]
