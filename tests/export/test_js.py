"""The JavaScript export gives all that `eval --json` does, to the last digit and word."""

import math
import random
import subprocess
from itertools import product

import pytest
from conformance import samples_for, series_samples_for
from export_targets import exported
from js_target import results_in_node
from rounding_cases import MODES, SAMPLES, rounding_program
from sample_tables import TABLES, table_and_samples
from support import program_of

from specengine.errors import UsageError
from specengine.export import ExportOptions
from specengine.export.js import export_declarations
from specengine.export.js.runtime import declarations
from specengine.functions import FUNCTIONS
from specengine.ir.rewrites import rounded
from specengine.ir.tree import Call, walk
from specengine.library.search import Library
from specengine.reports.sample import report_on

pytestmark = [pytest.mark.runtimes, pytest.mark.xdist_group("node")]
LIBRARY = Library()


def assert_same(node, program, samples):
    for sample, result in zip(samples, results_in_node(node, program, samples), strict=True):
        assert result == report_on(program, sample).as_json(), sample


def functions_of(program):
    exprs = (item.expr for item in program.definitions.values())
    return {part.function for expr in exprs for part in walk(expr) if isinstance(part, Call)}


@pytest.mark.slow
@pytest.mark.parametrize("label", LIBRARY.labels())
def test_the_library(node, label):
    program = LIBRARY.load(label)
    samples = (series_samples_for if program.has_series else samples_for)(program)
    assert_same(node, program, [{}, *samples])


SINGLE = [
    *["a + b", "a * b - a / b", "a^b", "-abs(a)", "min(a, b) + max(a, b, 1)", "sqrt(a)", "exp(a)"],
    *["ln(a)", "log10(a)", "1 - exp(-a)", "ln(1 + a)", "ln(exp(a)) - a", "sqrt(a)^2 == a"],
    *["floor(sqrt(a)^2) + ceil(log10(abs(b))) + trunc(a)", "sqrt(a) - sqrt(b)", "a^(1/3)"],
    *["(-2)^(sqrt(a)^2)", "(1 + a / 1e6)^1000000", "sin(a * 1 [deg])", "cos(a * 1 [rad])"],
    *["tan(a * 45 [deg])", "sin(asin(a)) <= a"],
    *(f"{angle} / 1 [deg]" for angle in ["asin(a)", "acos(a)", "atan(a)", "atan2(a, b)"]),
    *["a > 0 and 1 / b > 1", "1 / a < 1 or not b >= 1", "given(a) and a != b", "a"],
    "(sqrt(a) - sqrt(a + 1e-50)) * 1e50",
]
NUMBERS = [None, 0, 1, -1, 0.5, -0.5, 2, 0.1, 30, 200, -7.25, 1000, 1e-5, 9.9e-6, 1e-40, 1e16]
NUMBERS += [1e300, 5e-324, -1e-300]


@pytest.mark.parametrize("formula", SINGLE)
def test_single_values(node, formula):
    program = program_of(inputs={"a": {}, "b": {}}, outputs={"y": {"expr": formula}})
    others = NUMBERS if "b" in formula.replace("abs", "") else [None]
    assert_same(node, program, [{"a": a, "b": b} for a, b in product(NUMBERS, others)])


SERIES = [
    *(f"{name}(y)" for name in ["count", "sum", "mean", "median", "stdev", "min", "max", "first"]),
    *(f"{name}(y)" for name in ["last", "position", "differences"]),
    *(f"moving_{name}(y, n)" for name in ["count", "sum", "mean", "min", "max"]),
    *(f"{name}(y, x)" for name in ["weighted_mean", "sort", "slope", "intercept", "integral"]),
    *(f"{name}(y, x, n)" for name in ["interpolate", "crossing"]),
    *["percentile(y, n / 3)", "first(y, n)", "last(y, n)", "integral(y, x, 1.5, n)"],
    *["fit_coefficient(y, x, 2, 1)", "fitted(y, x, 1)", "fitted(y, x, 2, n)", "y / x + n"],
    *["where(1 / y, y != 0)", "all(y > 0 and x > 1)", "any(n > 1 or 1 / y > x)", "picked"],
    *["y > 1 and n > 2", "count(y > n)", "line(y)", "given(y)", "round(y / 4, 1)", "either"],
]


def series_program(formula, points="readings"):
    series = {"series": True}
    cases = [{"when": "n == 1", "then": "n"}, {"when": "y > 0 and n > 2", "then": "x / y"}]
    rows = {"rows": {0: 1, 2: 5}, "between": "linear", "below": "refuse", "above": "hold"}
    return program_of(
        inputs={"readings": series, "x": series, "n": {}},
        tables={"line": rows},
        steps={
            "y": {"expr": points},
            "picked": {"cases": [*cases, {"else": "1 / (n - 2)"}]},
            "either": {"cases": [{"when": "n > 1", "then": "y"}, {"else": "x"}]},
        },
        outputs={"result": {"expr": formula}},
    )


@pytest.mark.parametrize("points", ["readings", "sqrt(readings)"])
@pytest.mark.parametrize("formula", SERIES)
def test_series(node, formula, points):
    ys = [None, [], [2], [2, 2, 3, 0.1], [0, 4, 1, 3], [1, -1, 2, 7], [3, 2]]
    xs = [None, [], [1, 2, 3, 4.5], [2, 1, 2, 1], [0, 0]]
    cases = product(ys, xs, [None, 1, 2, 2.5, 3, 9])
    samples = [{"readings": y, "x": x, "n": n} for y, x, n in cases]
    assert_same(node, series_program(formula, points), samples)


def test_every_function_of_series_is_tried():
    tried = set().union(*(functions_of(series_program(formula)) for formula in SERIES))
    assert tried >= {name for name, function in FUNCTIONS.items() if function.whole} | {"repeat"}


@pytest.mark.parametrize("name", TABLES)
def test_tables(node, name):
    assert_same(node, *table_and_samples(name))


@pytest.mark.parametrize("mode", MODES)
def test_roundings(node, mode):
    assert_same(node, rounding_program(mode), SAMPLES)


@pytest.mark.parametrize("mode", MODES)
def test_reported_digits(node, mode):
    ways = [{"decimals": 2}, {"decimals": 0}, {"multiple": 0.05}, {"multiple": 20}, {"figures": 3}]
    outputs = {f"y{at}": {"expr": "a", "rounding": mode, **way} for at, way in enumerate(ways)}
    program = program_of(inputs={"a": {}}, outputs=outputs)
    numbers = [0, 2.675, 2.665, 0.025, 0.001, 9.995, 99950, 30, 0.5, 1e22, 1.2345e-9]
    samples = [{"a": sign * a} for a in numbers for sign in (1, -1)]
    assert_same(node, program, samples)
    results = results_in_node(node, program, samples, rounded=True, outputs=["y0", "y4"])
    for sample, result in zip(samples, results, strict=True):
        expected = report_on(rounded(program), sample, ["y0", "y4"]).as_json()
        assert result == expected | {"fingerprint": results[0]["fingerprint"]}
    assert results[0]["fingerprint"] == report_on(program, {}).as_json()["fingerprint"]


def test_a_value_is_the_nearest_double(node):
    program = program_of(inputs={"a": {}, "b": {}}, outputs={"y": {"expr": "a / b"}})
    chance = random.Random(1)
    samples = [{"a": str(2**53 + odd), "b": 2**power} for odd in (-1, 1, 3) for power in (0, 9)]
    for _ in range(300):
        a = f"{chance.randrange(10**30)}e{chance.randint(-300, 260)}"
        samples.append({"a": a, "b": f"{chance.randrange(1, 10**60)}"})
    assert_same(node, program, samples)


def readers():
    inputs = {
        "a": {"unit": "g", "range": [-5, 1000]},
        "on": {"type": "boolean"},
        "kind": {"choices": ["Straße", "1", "ΟΔΟΣ", "null", "i"]},
        "times": {"series": True, "increasing": True, "range": [0, 9]},
    }
    outputs = {f"y_{name}": {"expr": name} for name in inputs}
    return program_of(inputs=inputs, outputs=outputs | {"y_a": {"expr": "a", "unit": "g"}})


def test_inputs_are_read_as_the_engine_reads_them(node):
    texts = ["", " \x1f\x85", "\ufeff", " +1.50 ", ".5", "5.", "−2", "1E3", ".", "-", "1,5"]
    texts += ["1 000", "1:30", "<0.01", "1e301", "1e-301", "0e400", "1e9999", "1" * 101, "٣", "NaN"]
    given = {
        "a": [*texts, True, [1], [], {}, math.nan, -math.inf, 1000.0000000000001, -5],
        "on": [True, False, "Yes", " n", 1, 0, 2, "on", [True]],
        "kind": ["STRASSE", "οδος", 1, "ı", "I", ["1"], "other", {}, "constructor"],
        "times": [[1, "2"], [1, 1], [1, None], [" "], [1, 10], [10, "x"], 1, [[1]], {}, []],
    }
    samples = [{name: value} for name, values in given.items() for value in values]
    assert_same(node, readers(), [*samples, {"kind": "x", "a": 1001}])


def test_what_only_javascript_can_give(node):
    source = """[
        {a: 12n, on: undefined, times: new Float64Array([0.1, 2])}, {a: 10n ** 301n},
        {times: [1, , 2]}, {times: new Float32Array([0.1])}, {a: new Date()}, {a: () => 1},
        {A: 1}, JSON.parse('{"__proto__": 1}'), new Map([["a", 1]]), null, [],
    ]"""
    first, *rest = results_in_node(node, readers(), source)
    assert first["values"] == {"y_a": 12, "y_times": [0.1, 2]}
    assert [each["code"] for each in rest[:5]] == ["unreadable"] * 5
    assert "has no input `A`" in rest[5]["thrown"]
    assert all(each["thrown"].startswith("TypeError") for each in rest[5:])


def test_text_is_never_half_read(node):
    texts = ["5 kg", "5 g", "5%", "5 dry", "5 ± 1", "5+-1", "0x10", "1_0", "1e", "5\n6"]
    samples = [*({"a": text} for text in texts), {"times": ["1 s"]}, {"times": "[1, 2] s"}]
    for result in results_in_node(node, readers(), samples):
        assert (result["status"], result["code"], result["values"]) == ("refused", "unreadable", {})


TEXT = 'it\'s "a" \\ */ ${x} `b` </script><!-- \u2028 }{ @typedef {Oops} T\n// @ts-nocheck \\'
NAMES = ["class", "evaluate", "sample", "apply", "METHOD", "given_class", "ρ"]


def awkward(names=NAMES):
    choices = [TEXT, "__proto__", "constructor"]
    return program_of(
        description=TEXT,
        sources={"paper": TEXT},
        inputs={name: {"description": TEXT} for name in names} | {"kind": {"choices": choices}},
        tables={"t": {"rows": dict(zip(choices, [1, 2, 3], strict=True))}},
        outputs={
            "Result": {"expr": " + ".join([*names, "t(kind)"]), "description": TEXT},
            "echo": {"expr": "kind"},
            "prototype": {"expr": "class"},
        },
        rules={"toString": {"advise": "class < 1", "message": TEXT}},
    )


def test_a_specs_text_stays_text(node):
    names = [*NAMES, "constructor", "valueOf"]
    program, numbers = awkward(names), {name: 2**at for at, name in enumerate(names)}
    kinds = program.inputs["kind"].type.choices
    assert_same(node, program, [{}, *(numbers | {"kind": kind} for kind in kinds)])
    module = exported("js", program).decode()
    assert not any(part in module for part in ("</script", "<!--", "\u2028", "@ts-"))


def test_a_function_that_it_lacks_is_refused_by_name():
    program = program_of(inputs={"n": {}}, outputs={"y": {"expr": "student_t(0.9, n)"}})
    with pytest.raises(UsageError, match="`student_t` has no form for JavaScript"):
        exported("js", program)


def test_a_module_has_only_the_parts_that_it_needs():
    module = exported("js", LIBRARY.load("coal.parr")).decode()
    assert not any(name in module for name in ("naturalLog", "sameLength", "lookUp"))
    assert max(map(len, "\n".join(declarations().values()).splitlines())) <= 100


CONSUMER = """
import { evaluate, Inputs, Result } from "./MODULE";
const inputs: Inputs = { a: 1n, on: true, kind: "Straße", times: [1, "2"] };
const result: Result = evaluate(inputs);
const found: [number?, string?, number[]?] = [result.values.y_a, result.reported.y_on];
found[2] = result.values.y_times;
evaluate({ kind: "other" }); // wrong
evaluate({ b: 1 }); // wrong
evaluate({ times: 1 }); // wrong
result.values.y_a.toFixed(); // wrong
result.reported.other; // wrong
result.status === "fine"; // wrong
"""


@pytest.mark.slow
def test_the_types(tmp_path):
    program = readers()
    every = {f"y{at}": {"expr": formula} for at, formula in enumerate(SINGLE)}
    modules = {
        "read.js": program,
        "awkward.js": awkward(),
        "single.js": program_of(inputs={"a": {}, "b": {}}, outputs=every),
        "table.js": table_and_samples("lines")[0],
        **{f"series{at}.js": series_program(formula) for at, formula in enumerate(SERIES)},
    }
    files = {name: exported("js", each).decode() for name, each in modules.items()}
    for name, each in [("a.js", program), ("b.mjs", program), ("c.js", awkward())]:
        files.update([export_declarations(each, ExportOptions(), name)])
    consumers = {"one.ts": "read.js", "two.ts": "a.js", "three.ts": "b.mjs"}
    files |= {name: CONSUMER.replace("MODULE", module) for name, module in consumers.items()}
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    flags = "--strict --allowJs --checkJs --noEmit --target es2020 --moduleResolution node"
    done = subprocess.run(
        ["tsc", *flags.split(), *files], cwd=tmp_path, capture_output=True, text=True
    )
    wrong = [at for at, line in enumerate(CONSUMER.splitlines(), 1) if line.endswith("wrong")]
    errors = {line.partition(",")[0] for line in done.stdout.splitlines() if line[0] != " "}
    assert errors == {f"{name}({at}" for name in consumers for at in wrong}, done.stdout
