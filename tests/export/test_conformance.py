"""Every export gives the exact evaluator's values and statuses."""

import math
from decimal import Decimal

import pytest
from conformance import assert_conforms, samples_for
from rounding_cases import CALLS, MODES, SAMPLES, by_decimal, rounding_program
from sample_tables import TABLES, long_table, table_and_samples
from support import program_of

from specengine.functions import FUNCTIONS
from specengine.ir.tree import Call, walk
from specengine.library.search import Library

LIBRARY = Library()
EXPORTABLE = [label for label in LIBRARY.labels() if not LIBRARY.load(label).has_series]


@pytest.mark.parametrize("label", EXPORTABLE)
@pytest.mark.slow
def test_the_library(target, label):
    program = LIBRARY.load(label)
    assert_conforms(target, program, samples_for(program))


FORMULAS = {
    "quotient": "a / b + a^-2",
    "hole": "(0.3 - a - b) / (0.3 - a - b)",
    "powers": "a^b + (-a)^2 + (b^0)",
    "roots": "sqrt(0.3 - a - b) + a^0.5",
    "logarithms": "ln(a) + log10(b) + exp(a)",
    "sines": "sin(a * 900 [deg]) + 3 * cos(b * 1 [rad]) + pi * tan((a + b) * 300 [deg])",
    "level": "sin(a * 300 [deg]) >= 0.5 and cos((a + b) * 300 [deg]) <= 0",
    "arcs": "(asin(a) + 3 * acos((a + b) / 0.3) + 7 * atan(b)) / 1 [deg]",
    "direction": "atan2(-(0.3 - a - b), a - 0.1) / 1 [deg] + atan2(-a, b) / 1 [deg]",
    "rounding": "round(a, 2) + round((a + b) / 2, 2) + round(100 * a, -1) + round(b)",
    "modes": " + ".join(
        f'round(a, 2, "{mode}") + round_to(a - b, 0.05, "{mode}") + round_figures(b, 3, "{mode}")'
        for mode in ("half_even", "half_up", "up", "down")
    ),
    "integers": "floor(a * 100) + 3 * ceil(100 * b) + 7 * trunc((a - b) * 100) + floor(b)",
    "extremes": "max(0, a, b) - min(a, b) * abs(-a) + convert(a * 1 [kJ], [J]) / 1 [J]",
    "limits": "a + b <= 0.3 or a * 3 == b and not a - b != 0 or a + b > 2.27 or a < b",
    "logic": "(1 / a > 1 and b >= 1) == (b > 2 or given(a) and given(ratio))",
    "tables": "line(a) + stairs(a + b) + only(kind)",
}
NUMBERS = [None, 0.0, 0.1, 0.2, 0.3, 1.13, 1.14, 2.0, 2.665, 2.675, -1.0, -2.5, 0.05]
# Each times 100 is an integer, and in floats is just above or below it.
NEAR_INTEGERS = [0.29, 0.57, 0.58, 1.13, 0.07, 0.14, 0.55, 1.1, 4.35, 17.99, 1234567.89]


def every_function(name):
    rows = {"rows": {0: 1, 0.3: 4, 2: 5}}
    return program_of(
        inputs={
            "a": {},
            "b": {},
            "kind": {"choices": ["NO", "it's *", 'a "b" ${c}\\'], "default": "NO"},
        },
        tables={
            "line": {**rows, "between": "linear", "below": "extrapolate", "above": "hold"},
            "stairs": {**rows, "between": "lower", "below": "refuse", "above": "extrapolate"},
            "only": {"rows": {"NO": 1, "it's *": 2}, "otherwise": "refuse"},
        },
        steps={"ratio": {"cases": [{"when": "b == 2", "then": "a"}, {"else": "a / b"}]}},
        outputs={"y": {"expr": FORMULAS[name]}, "echo": {"expr": "kind"}},
        rules={"odd": {"advise": "a != 2", "message": 'it\'s "two"; -- ${x} \\'}},
    )


@pytest.mark.parametrize("name", FORMULAS)
def test_ties_zeros_and_gaps(target, name):
    program = every_function(name)
    kinds = [None, "NO", " no", *program.inputs["kind"].type.choices, "NO", "other"]
    pairs = [(a, b) for a in NUMBERS for b in NUMBERS]
    samples = [{"a": a, "b": b, "kind": kinds[at % len(kinds)]} for at, (a, b) in enumerate(pairs)]
    assert_conforms(target, program, samples)


@pytest.mark.parametrize("name", TABLES)
def test_tables(target, name):
    assert_conforms(target, *table_and_samples(name))


@pytest.mark.parametrize("between", ["linear", "upper"])
def test_a_long_table_is_exact_at_every_key(target, between):
    program, rows = long_table(between, 200)  # as many samples as a workbook has rows
    assert [row["y"] for row in target(program, [{"x": x} for x in rows])] == [*rows.values()]


@pytest.mark.parametrize("function", ["floor", "ceil", "trunc"])
def test_a_jump_at_an_integer_is_taken_exactly(target, function):
    program = program_of(inputs={"a": {}}, outputs={"y": {"expr": f"{function}(a * 100)"}})
    numbers = [sign * a for a in [*NEAR_INTEGERS, 0.295, 1e-9, 0.0, 1e20] for sign in (1, -1)]
    found = [row["y"] for row in target(program, [{"a": a} for a in numbers])]
    assert found == [float(getattr(math, function)(Decimal(str(a)) * 100)) for a in numbers]


def test_every_function_of_single_values_is_tried():
    exprs = [d.expr for name in FORMULAS for d in every_function(name).definitions.values()]
    tried = {part.function for expr in exprs for part in walk(expr) if isinstance(part, Call)}
    assert tried == {name for name, function in FUNCTIONS.items() if not function.whole} - {
        "repeat",
        "root",
        "year",
        "month",
        "student_t",  # no export has it
    }


@pytest.mark.parametrize("mode", MODES)
def test_every_rounding_is_that_of_decimal(target, mode):
    for sample, row in zip(SAMPLES, target(rounding_program(mode), SAMPLES), strict=True):
        for name in CALLS:
            assert row[name] == float(by_decimal(name, mode, sample)), (name, sample)
