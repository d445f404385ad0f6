"""The C export: series, the self-test, other compilers, and text that stays text."""

import subprocess

import pytest
from c_target import SANITIZED, STRICT, built, in_c
from conformance import series_samples_for
from export_targets import exported
from support import cli, program_of

from specengine.errors import UsageError
from specengine.functions import FUNCTIONS
from specengine.ir.tree import Call, walk
from specengine.library.search import Library
from specengine.runtime.exact import ExactEvaluator, as_python

pytestmark = pytest.mark.runtimes
LIBRARY = Library()
NEWEST = sorted({label.partition("@")[0] for label in LIBRARY.labels()})
WITH_SERIES = [label for label in LIBRARY.labels() if LIBRARY.load(label).has_series]
FEW = ["coal.parr", "d5865.temperature_rise", "qc.run_rules"]


def close_to(value):
    points = value if isinstance(value, list) else [value]
    is_number = all(isinstance(point, float) for point in points)
    return pytest.approx(value, rel=1e-9, abs=1e-9) if is_number else value


def assert_agrees(folder, program, samples, flags=()):
    evaluate = ExactEvaluator(program)
    for sample, row in zip(samples, in_c(folder, program, samples, flags), strict=True):
        outcome = evaluate(sample)
        assert row["status"] == outcome.status, (sample, outcome.notes, row)
        if not outcome.refusal:
            assert row["failed"] == [rule.name for rule in outcome.advice], sample
        elif outcome.refused_by:
            assert outcome.refused_by.name in row["failed"], sample
        for name, output in program.outputs.items():
            value = outcome.values.get(name)
            assert row[name] == close_to(as_python(value)), (sample, name)
            if output.rounding and value is not None:
                rounding = output.rounding
                reported = tuple(map(rounding, value)) if output.type.series else rounding(value)
                assert row["reported"][name] == as_python(reported), (sample, name)


@pytest.mark.slow
@pytest.mark.parametrize("label", WITH_SERIES)
def test_the_methods_with_series(tmp_path, label):
    program = LIBRARY.load(label)
    assert_agrees(tmp_path, program, series_samples_for(program))


FORMULAS = [
    "sum(x) + 3 * count(x) + 7 * count(x > a) + sum(position(x) * y)",
    "mean(x) + median(y) + min(x) - max(x + y) + first(x) - last(y)",
    "mean(x - y) >= a or sum(x) == 0.6 or median(x + y) == 0.3",
    "floor(10 * stdev(x + 1000)) + 100 * floor(10 * slope(y + 1000, x))",
    "1 / stdev(x + y) + intercept(x, x + y)",
    "percentile(x, a + 0.1 + 0.6) + weighted_mean(x, 0.3 - x - y)",
    "sum(position(x) * moving_sum(x, 2) + moving_mean(y, a * 10) + moving_count(x > a, 2))",
    "sum(moving_min(x, 2) + 3 * moving_max(x - y, 3) + moving_count(x, 2))",
    "sum(first(x, a * 10)) + 3 * sum(last(y, 2)) + count(differences(x + 1000) >= 0.1)",
    "first(sort(x, x + y)) + 3 * last(sort(y, x + y))",
    "sum(where(1 / (0.3 - x - y), x + y != 0.3))",
    "interpolate(y, x, a + 0.1)",
    "interpolate(y, x + y, 0.3)",
    "crossing(x + y, x, a + 0.1)",
    "integral(y, x) + integral(y, x, 0.3, a + 0.1)",
    "fit_coefficient(y, x, 2, 1) + fitted(y, x, 2, a) + sum(x * fitted(y, x + y, 1))",
    "all(x + y <= 0.3) or any(a > 0.1 and x > y)",
    "all(a > 0.1 or 1 / x > y) and given(y)",
    "sum(chosen) + sum(line(x + y)) + sum(round(x / 2, 1))",
]
SERIES = [None, [], [0.1], [0.1, 0.2], [0.2, 0.1], [0.1, 0.2, 0.3], [0.2, 0.1, 0.0]]
SERIES += [[0.0, 0.15, 0.3], [0.1, 0.1, 0.1], [0.3, 0.15, 0.0], [-0.4, 0.1, 0.3, 0.8]]


def series_program(formula):
    rows = {"rows": {0: 1, 0.3: 4}, "between": "linear", "below": "hold", "above": "refuse"}
    cases = [{"when": "a > 0.2", "then": "a"}, {"when": "x > 0.1", "then": "y"}, {"else": "1 / x"}]
    return program_of(
        inputs={"x": {"series": True}, "y": {"series": True}, "a": {}},
        tables={"line": rows},
        steps={"chosen": {"cases": cases}},
        outputs={"z": {"expr": formula}},
    )


@pytest.mark.parametrize("formula", FORMULAS)
def test_series_on_limits_and_ties(tmp_path, formula):
    numbers = [None, 0.0, 0.1, 0.2, 0.3]
    samples = [{"x": x, "y": y, "a": a} for x in SERIES for y in SERIES for a in numbers]
    assert_agrees(tmp_path, series_program(formula), samples, SANITIZED)


def test_every_function_of_series_is_tried():
    exprs = [series_program(formula).definitions["z"].expr for formula in FORMULAS]
    tried = {part.function for expr in exprs for part in walk(expr) if isinstance(part, Call)}
    assert tried >= {name for name, function in FUNCTIONS.items() if function.whole}


def test_a_long_series_is_refused_and_not_cut(tmp_path):
    samples = [{"x": [1.0] * length} for length in (4, 5)]
    flags = [*SANITIZED, f"-D{prefix_of(series_program('a')).upper()}_MAX_POINTS=4"]
    fits, long = in_c(tmp_path, series_program("median(x * 2)"), samples, flags)
    assert (fits["z"], long["z"], long["failed"]) == (2, None, ["too-many-points"])


def prefix_of(program):
    return program.spec.id.replace(".", "_")


def self_test(folder, program, *flags, **options):
    (folder / "method.c").write_bytes(exported("c", program, **options))
    command = [built(folder, "method.c", "-DSELF_TEST", *flags)]
    return subprocess.run(command, capture_output=True, text=True, check=False)


@pytest.mark.slow
@pytest.mark.parametrize("method", NEWEST)
def test_the_self_test_passes(tmp_path, method):
    done = self_test(tmp_path, LIBRARY.load(method))
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize(
    ("example", "code"),
    [
        ({"expect": {"y": "0.67", "twice": "2"}, "warns": ["big"]}, 0),
        ({"expect": {"y": "0.66"}}, 1),
        ({"expect": {"y": "0.66"}, "tolerance": "0.01"}, 0),
        ({"expect": {"twice": "3"}}, 1),
        ({"expect": {"y": "0.67"}, "warns": []}, 1),
        ({"refused": "big"}, 1),
    ],
)
def test_the_self_test_holds_to_what_is_published(tmp_path, example, code):
    program = program_of(
        inputs={"a": {}},
        steps={"twice": {"expr": "2 * a"}},
        outputs={"y": {"expr": "a / 1.5"}},
        rules={"big": {"advise": "a > 5", "message": "small"}},
        examples=[{"name": "one", "given": {"a": 1}, **example}],
    )
    assert self_test(tmp_path, program).returncode == code


@pytest.mark.parametrize("method", FEW)
def test_sanitizers_and_a_cortex_m(tmp_path, method):
    assert self_test(tmp_path, LIBRARY.load(method), "-O1", *SANITIZED).returncode == 0
    arm = ["-mcpu=cortex-m4", "-mthumb", "-O1", "method.c"]
    built(tmp_path, *arm, "-DSELF_TEST", "--specs=nosys.specs", compiler="arm-none-eabi-gcc")
    built(tmp_path, *arm, "-c", compiler="arm-none-eabi-gcc")
    listing = subprocess.check_output(["arm-none-eabi-nm", tmp_path / "built"], text=True)
    assert not {line.split()[-2] for line in listing.splitlines()} & set("bBdDC")
    assert not any(word in listing for word in ("alloc", "printf", "puts"))


@pytest.mark.parametrize(
    "flag", ["-ffast-math", "-ffinite-math-only", "-fsingle-precision-constant"]
)
def test_arithmetic_that_would_change_results_does_not_compile(flag):
    command = ["gcc", *STRICT[:1], flag, "-fsyntax-only", "-xc", "-"]
    code = exported("c", LIBRARY.load("coal.parr"))
    assert subprocess.run(command, input=code, capture_output=True, check=False).returncode


def test_two_methods_link_through_their_headers(tmp_path):
    for method, name in [("coal.parr", "parr.c"), ("qc.replicates", "qc.c")]:
        cli("export", method, "--to", "c", "-o", str(tmp_path / name))
    (tmp_path / "main.c").write_text("""
        #include "parr.h"
        #include "qc.h"
        int main(void) {
            static coal_parr_inputs zeroed;
            static qc_replicates_workspace work;
            coal_parr_results out;
            qc_replicates_inputs in;
            qc_replicates_results other;
            coal_parr_evaluate(&zeroed, &out);
            qc_replicates_clear(&in);
            qc_replicates_evaluate(&in, &other, &work);
            return (out.refusal != COAL_PARR_NOT_CLEARED)
                + 2 * (other.refusal == QC_REPLICATES_NOT_CLEARED);
        }
    """)
    assert subprocess.call([built(tmp_path, "main.c", "parr.c", "qc.c")]) == 0
    built(tmp_path, "-c", "qc.c", "-DQC_REPLICATES_MAX_POINTS=999").rename(tmp_path / "qc.o")
    assert subprocess.call([built(tmp_path, "main.c", "parr.c", "qc.o")]) == 2


def test_chosen_outputs_rounded(tmp_path):
    program, options = LIBRARY.load("coal.parr"), {"outputs": ["unit_gcv"], "rounded": True}
    sample = {"gcv": 13021, "ash": 9.65, "sulfur": 1.21, "moisture": 0}
    [row] = in_c(tmp_path, program, [sample], **options)
    assert (row["unit_gcv"], row["status"]) == (14577, "ok")
    assert self_test(tmp_path, program, **options).returncode == 0


def test_text_stays_text(tmp_path):
    text = 'a "b" \\ */ /* ??/ %s %n é€1 $p #endif \\'
    names = ["int", "y0", "NAN", "errno", "status", "cleared", "int_", "stdin"]
    program = program_of(
        inputs={name: {} for name in names} | {"kind": {"choices": [text, "a b", "a-b", "+"]}},
        outputs={"double": {"expr": " + ".join(names)}, "EOF": {"expr": "kind"}},
        rules={"odd": {"advise": "int > 5", "message": text}},
        examples=[
            {
                "name": text,
                "given": dict.fromkeys(names, 1) | {"kind": text},
                "expect": {"EOF": text},
            }
        ],
    )
    assert f"ok: {text}\n" in self_test(tmp_path, program).stdout
    sample = {name: float(2**at) for at, name in enumerate(names)}
    kinds = program.inputs["kind"].type.choices
    assert_agrees(tmp_path, program, [sample | {"kind": kind} for kind in kinds])


@pytest.mark.parametrize("formula", ["a^9 * a^9", "exp(-a)", "1 / (a*a*a*a*a*a*a*a*a*a*a*a*a)"])
def test_what_a_double_cannot_hold_is_refused(tmp_path, formula):
    program = program_of(inputs={"a": {}}, outputs={"y": {"expr": formula}})
    rows = in_c(tmp_path, program, [{"a": a} for a in (1e29, 1e31, 1e-31, 2.0)])
    assert [row["status"] for row in rows] == ["refused", "refused", "refused", "ok"]


def test_a_function_without_a_form_is_refused_by_name():
    program = program_of(inputs={"a": {}}, outputs={"y": {"expr": "student_t(0.9, a)"}})
    with pytest.raises(UsageError, match="`student_t` has no form for C"):
        exported("c", program)
