"""Faults that other formula engines have shipped, each with more of its kind.

`evaluate` puts every case through all the evaluators.
"""

import math

import polars as pl
import pytest
from support import HEAD, cli, evaluate, spec_text, write_spec

import specengine
from specengine.errors import SpecError


@pytest.mark.parametrize(
    ("written", "value"),
    [("1e3", 1000), ("010", 10), ("1.10", 1.1), (".5", 0.5), ("-2E-1", -0.2), ("44/12", 11 / 3)],
)
def test_a_constant_is_the_decimal_written(written, value):
    text = (
        f"{HEAD}inputs: {{}}\nconstants:\n  k: {{value: {written}}}\noutputs:\n  y: {{expr: k}}\n"
    )
    assert specengine.loads(text)()["y"] == value


@pytest.mark.parametrize("word", ["NO", "on", "null", "010", "true", "1.10"])
def test_a_choice_is_the_text_written(word):
    text = f"{HEAD}inputs:\n  gas: {{choices: [CO, {word}]}}\noutputs:\n  y: {{expr: gas}}\n"
    assert specengine.loads(text)(gas=word)["y"] == word


def test_versions_are_ordered_as_numbers(tmp_path):
    for version in ("1.9.0", "1.10.0", "1.2.30"):
        text = spec_text(inputs={}, outputs={"y": {"expr": 1}}).replace("1.0.0", version)
        write_spec(tmp_path, text, f"lab/test/{version}.yaml")
    assert specengine.load("lab.test", specs=tmp_path).version == "1.10.0"
    assert "1.2.30, 1.9.0, 1.10.0" in cli("list", "--specs", tmp_path).out


@pytest.mark.parametrize(
    "name",
    ["E", "S", "N", "I", "pi", "gamma", "lambda", "None", "self", "min", "sqrt", "a0", "order"],
)
def test_any_name_is_an_ordinary_name(name):
    assert evaluate(f"{name} * t", **{name: 2400.0, "t": 2.5}) == 6000
    method = specengine.loads(spec_text(inputs={name: {}}, outputs={"y": {"expr": f"2 * {name}"}}))
    assert method(**{name: 4})["y"] == 8


@pytest.mark.parametrize(
    ("formula", "x", "expected"),
    [
        ("x / 1.8", 9.0, 5),
        ("0.1*x + 0.2*x == 0.3*x", 1.0, True),
        ("x + 0.2 <= 0.3", 0.1, True),
        ("x + 0.2 > 0.3", 0.1, False),
        ("x + 0.2 - 0.3", 0.1, 0),
        ("x + 1e20 - 1e20", 1.0, 1),
        ("0.1 + 0.2 <= 0.3", 0.0, True),
        ("round(x, 2)", 2.675, 2.68),
        ("round(x, 2)", 2.665, 2.66),
        ("round(x, 2)", -2.675, -2.68),
        ("round((x + 1.14) / 2, 2)", 1.13, 1.14),
        ("round(x, -1)", 25.0, 20),
        ("sqrt(x)^2 == x", 2.0, True),
        ("exp(ln(x)) >= x", 5.0, True),
        ("log10(x) == 3", 1000.0, True),
        ("x^(1/3) == 2", 8.0, True),
        ("x != 0 and 1/x > 2", 0.0, False),
        ("x * 1e-200 * 1e-200 > 0", 1.0, True),
        ("2 − x × 3", 1.0, -1),
    ],
)
def test_the_answer_is_that_of_exact_arithmetic(formula, x, expected):
    assert evaluate(formula, x=x) == expected


@pytest.mark.parametrize(
    ("formula", "x", "reason"),
    [
        ("(100 - x)/(100 - x)", 100.0, "division by zero in y"),
        ("1 / (0.1 + 0.2 - x)", 0.3, "division by zero in y"),
        ("0 * (1 / x)", 0.0, "division by zero in y"),
        ("min(1, 1 / x)", 0.0, "division by zero in y"),
        ("x^-1", 0.0, "division by zero in y"),
        ("max(0, x)", math.nan, "x is not a finite number"),
        ("min(0, x)", math.inf, "x is not a finite number"),
        ("x > 0", math.nan, "x is not a finite number"),
        ("x^0.5", -1.0, "a root of a negative number in y"),
        ("sqrt(x)", -1.0, "a root of a negative number in y"),
        ("ln(x)", 0.0, "a logarithm of zero or a negative number in y"),
        ("exp(x)", 1000.0, "a value beyond 1e300 in y"),
        ("1 / (x * x)", 1e200, "a value beyond 1e300 in y"),
        ("x^(x^x)", 9.0, "a value beyond 1e300 in y"),
    ],
)
def test_what_is_not_a_number_is_refused(formula, x, reason):
    assert evaluate(formula, x=x) == f"refused: {reason}"


def test_a_case_guards_its_division():
    cases = [{"when": "x == 0", "then": "0"}, {"else": "inverse"}]
    steps = {"inverse": {"expr": "1/x"}}
    method = specengine.loads(
        spec_text(inputs={"x": {}}, steps=steps, outputs={"y": {"cases": cases}})
    )
    assert method(x=0)["y"] == method.function("y")(x=0.0) == 0
    table = method.table(pl.DataFrame({"x": [0.0, 4.0]}))
    assert (table["y"].to_list(), table["status"].to_list()) == ([0, 0.25], ["ok", "ok"])


def test_a_constant_output_fills_every_row():
    method = specengine.loads(spec_text(inputs={"x": {}}, outputs={"y": {"expr": "7"}}))
    assert method.table(pl.DataFrame({"x": [1, 2, 3]}))["y"].to_list() == [7, 7, 7]
    assert method.table(pl.DataFrame({"id": ["a", "b", "c"]}))["y"].to_list() == [7, 7, 7]


def test_an_integer_column_takes_a_negative_power():
    method = specengine.loads(spec_text(inputs={"x": {}}, outputs={"y": {"expr": "x^-2"}}))
    assert method.table(pl.DataFrame({"x": [2, 4]}))["y"].to_list() == [0.25, 0.0625]
    assert method.function("y")(x=2) == 0.25


@pytest.mark.parametrize(("unit", "expected"), [("J/g", 29307.6), ("Btu/lb", 12600)])
def test_the_calorie_is_international_table(unit, expected):
    inputs = {"x": {"unit": "cal/g"}}
    assert evaluate(f"convert(x, [{unit}])", unit, inputs, x=7000.0) == expected


@pytest.mark.parametrize(
    ("formula", "unit", "expected"),
    [
        ("10000 [J/K] * (a - b)", "J", 25000),
        ("10000 [J/degC] * (a - b)", "J", 25000),
        ("(a + b) / 2", "degC", 21.25),
        ("b + 0.6 * (a - b)", "degC", 21.5),
        ("a + b - 16 [degC] - 26 [degC]", "K", 0.5),
        ("convert(b, [K])", "K", 293.15),
        ("convert(b, [degF])", "degF", 68),
        ("max(b, -5 [degC])", "degC", 20),
    ],
)
def test_readings_and_their_differences(formula, unit, expected):
    inputs = {"a": {"unit": "degC"}, "b": {"unit": "degC"}}
    assert evaluate(formula, unit, inputs, a=22.5, b=20.0) == expected


@pytest.mark.parametrize(("difference", "expected"), [(True, 2.5), (False, 275.65), (None, None)])
def test_celsius_given_for_kelvin_is_never_guessed(difference, expected):
    declared = {"unit": "K"} | ({} if difference is None else {"difference": difference})
    text = spec_text(inputs={"t": declared}, outputs={"y": {"expr": "t", "unit": "K"}})
    if expected:
        assert specengine.loads(text)(t="2.5 degC")["y"] == expected
    else:
        with pytest.raises(specengine.UsageError, match="difference"):
            specengine.loads(text)(t="2.5 degC")


@pytest.mark.parametrize("divisor", ["round(x)", "max(round(x), 0)", "sqrt(round(x))"])
@pytest.mark.parametrize("formula", ["x / {}", "x < x / {}"])
def test_a_divisor_that_is_rounded_to_zero(formula, divisor):
    found = evaluate(formula.format(divisor), inputs={"x": {"range": [0, 1]}}, x=0.3)
    assert found == "refused: division by zero in y"


def test_a_decimal_comma_is_not_taken_for_the_places_of_round():
    with pytest.raises(SpecError, match="could be part of a number"):
        evaluate("round(x * 1,5)", x=2.2)
