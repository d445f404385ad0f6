import pytest
from support import spec_text

import specengine
from specengine.library.search import Library

NUMBERS = {"a": {"range": [0, 9]}, "b": {"range": [0, 9]}}
SERIES = {"x": {"series": True}, "y": {"series": True}, "k": {}, "top": {"default": 5}}


def compare(old, new, inputs, result="s", new_inputs=None):
    def method(step, inputs):
        steps = {"s": {"expr": step} if isinstance(step, str) else step}
        text = spec_text(inputs=inputs, steps=steps, outputs={"z": {"expr": result}})
        return specengine.loads(text)

    return specengine.diff(method(old, inputs), method(new, new_inputs or inputs)).as_json()


def logarithms(formula):
    return {"cases": [{"when": "a > 1 and b > 1", "then": formula}, {"else": "a"}]}


@pytest.mark.parametrize(
    ("old", "new", "inputs", "prover"),
    [
        ("(a + b)^2", "a^2 + 2 * a * b + b^2", NUMBERS, "SymPy"),
        ("a / (a + 1)", "1 - 1 / (a + 1)", NUMBERS, "SymPy"),
        (logarithms("ln(a * b)"), logarithms("ln(a) + ln(b)"), NUMBERS, "SymPy"),
        ("a > 1 and a < 5", "a < 5 and a > 1", NUMBERS, "Z3"),
        ("round(a, 1)", "round(10 * a) / 10", NUMBERS, "normal form"),
        ("mean(x)", "sum(x) / count(x)", SERIES, "normal form"),
        ("mean(k * x + 1)", "k * mean(x) + 1", SERIES, "normal form"),
        ("sum(2 * x - k)", "2 * sum(x) - k * count(x)", SERIES, "normal form"),
    ],
)
def test_a_harmless_edit_is_a_patch_and_names_its_prover(old, new, inputs, prover):
    found = compare(old, new, inputs)
    assert (found["required_bump"], found["outputs"]["z"]["prover"]) == ("patch", prover)


@pytest.mark.parametrize(
    ("old", "new", "inputs", "result"),
    [
        ("sum(x) + sum(y)", "sum(x + y)", SERIES, "s"),  # unequal lengths
        ("sum(x * y)", "sum(x) * sum(y)", SERIES, "s"),
        ("sum(x + 1)", "sum(x) + 1", SERIES, "s"),
        ("sum(x * abs(x))", "abs(x) * sum(x)", SERIES, "sum(s + 0 * x)"),
        ("sum(where(x, x > top) / k)", "sum(where(x, x > top)) / k", SERIES, "s"),  # no points
        ("sum(0 * where(x, x > top))", "mean(0 * where(x, x > top))", SERIES, "s"),
        ("x > 0 and 1 / x < top", "1 / x < top and x > 0", SERIES, "count(s)"),
        ("x > 0 and x < top", "x >= 0 and x < top", SERIES, "count(s)"),
        ("a > 0 and 1 / a < 2", "1 / a < 2 and a > 0", NUMBERS, "s"),
        ("a", "a + b - b", NUMBERS, "s"),
        ("round(a, 1)", "round(10 * a, 1) / 10", NUMBERS, "s"),
        (logarithms("ln(a * b)"), logarithms("ln(a) * ln(b)"), NUMBERS, "s"),
        ("ln(a^2)", "2 * ln(a)", {"a": {}}, "s"),
    ],
)
def test_another_value_absence_or_fault_is_no_patch(old, new, inputs, result):
    assert compare(old, new, inputs, result)["required_bump"] == "major"


def test_a_step_is_not_settled_by_the_old_range_alone():
    found = compare("a", "sqrt(a)^2", NUMBERS, new_inputs=NUMBERS | {"a": {"range": [-1, 9]}})
    assert found["acceptance"] == []  # what the wider range lets in, the root refuses


def test_an_equal_step_settles_all_that_follows():
    text = Library().load("coal.float_sink@1.0.0").spec.root.source.text
    low, high = "dry_ash >= lowest_ash", "dry_ash <= highest_ash"
    swapped = text.replace(f"{low} and {high}", f"{high} and {low}")
    found = specengine.diff(specengine.loads(text), specengine.loads(swapped))
    assert found.required_bump == "patch"
    assert found.outputs["pure_gcv"].prover == "Z3"


@pytest.mark.parametrize(
    ("new", "verdict"), [("1 - 1 / (mass + 1)", "equal"), ("mass / (mass + 2)", "different")]
)
def test_a_renamed_input_is_known_by_its_alias(new, verdict):
    renamed = {"mass": {"range": [0, 9], "aliases": ["a"]}}
    found = compare("a / (a + 1)", new, {"a": {"range": [0, 9]}}, new_inputs=renamed)
    assert (found["outputs"]["z"]["verdict"], found["acceptance"]) == (verdict, [])
    (gone,) = (change for change in found["changes"] if change["id"] == "input-removed")
    assert (found["required_bump"], gone["level"]) == ("major", "major")
    assert "renamed to `mass`" in gone["note"]
    assert "`a=` is now refused" in gone["note"]
