"""Uncertainties in tables: held to the single sample's warnings, and to GTC."""

import csv
import json
import random

import GTC
import pytest
from support import cli, spec_text, write_spec

import specengine

STEP = {"rows": {0: 1, 1: 2}, "between": "lower", "below": "hold", "above": "hold"}
FORMULAS = {
    "bend": "a^2 + b",
    "product": "a * b",
    "corner": "abs(a) + max(a, b)",
    "jump": "step(a)",
    "root": "sqrt(a + 2) + b",
    "line": "a - a + round(3 * b)",
}
SQUARE = spec_text(inputs={"a": {}}, outputs={"y": {"expr": "a^2"}})
COAL = "gcv,ash,sulfur,moisture\n12000,10,2,5\n"
UNCERTAIN = ["--uncertainty=gcv=30", "--uncertainty=ash=0.2", "--uncertainty=sulfur=0.05"]


def run(folder, spec, table, *flags):
    (folder / "in.csv").write_text(table)
    done = cli("run", spec, folder / "in.csv", "-o", folder / "out.csv", *flags)
    assert done.code == 0, done.err
    return done.err, list(csv.DictReader((folder / "out.csv").read_text().splitlines()))


def test_a_table_warns_of_the_samples_that_eval_warns_of():
    """Tenths put many a move exactly on a jump, and some outside the range of `a`."""
    outputs = {name: {"expr": formula} for name, formula in FORMULAS.items()}
    inputs = {"a": {"range": [-1.9, 10]}, "b": {}}
    method = specengine.loads(spec_text(inputs=inputs, tables={"step": STEP}, outputs=outputs))
    draw = random.Random(1).choice
    values, spreads = [0, 0, 0.8, 1.2, *(n / 10 for n in range(-19, 40, 3))], [0, 0.01, 0.1, 0.5]
    pools = {"a": values, "b": values, "ua": spreads, "ub": spreads}
    table = {name: [draw(pool) for _ in range(150)] for name, pool in pools.items()}
    rows = method.table(table, uncertainties={"a": "ua", "b": "ub"})
    seen = set()
    for at, (a, b, ua, ub) in enumerate(zip(*table.values(), strict=True)):
        warnings = method(a=f"{a}±{ua}", b=f"{b}±{ub}").uncertainty_warnings
        assert rows["notes"][at] == "; ".join(warnings.values()), (a, ua, b, ub)
        assert rows["status"][at] == ("warning" if warnings else "ok")
        seen |= {(name, "ceases" in words) for name, words in warnings.items()}
    assert seen >= {("root", True), *((n, False) for n in ("bend", "product", "corner", "jump"))}


def test_the_check_is_made_in_a_columns_unit_and_on_a_value_that_is_set(tmp_path):
    inputs = {"t": {"unit": "degC"}, "limit": {"unit": "degC"}}
    outputs = {"y": {"expr": "abs(t - limit)", "unit": "K"}}
    spec = write_spec(tmp_path, spec_text(inputs=inputs, outputs=outputs))
    # 20 degC is 68 degF, and twice 0.9 degF is 1 K.
    table = "t [degF]\n69\n69.8\n"
    for flags in (["--uncertainty=t=0.9", "--set=limit=20"], ["--set=limit=20+-0.5"]):
        assert [row["status"] for row in run(tmp_path, spec, table, *flags)[1]] == ["warning", "ok"]


def test_a_false_zero_is_warned_of_and_an_older_run_still_verifies(tmp_path):
    _, rows = run(tmp_path, write_spec(tmp_path, SQUARE), "a\n0 ± 10\n100 ± 1\n0\nx\n")
    assert [row["status"] for row in rows] == ["warning", "ok", "ok", "refused"]
    out, record = tmp_path / "out.csv", tmp_path / "out.csv.run.json"
    assert cli("verify", out).code == 0
    out.write_text(out.read_text().replace(f"warning,{rows[0]['notes']}", "ok,"))
    assert cli("verify", out).code == 1
    older = json.loads(record.read_text())
    del older["checks_first_order"], older["options"]["coverage"], older["options"]["correlations"]
    record.write_text(json.dumps(older))
    done = cli("verify", out)
    assert (done.code, "did not check" in done.out) == (0, True)


def test_coverage_and_correlation(tmp_path):
    pairs = ((12000, 30), (10, 0.2), (2, 0.05))
    gcv, ash, sulfur = (GTC.ureal(*pair, independent=False) for pair in pairs)
    GTC.set_correlation(-0.8, gcv, ash)
    GTC.set_correlation(0.3, sulfur, ash)
    expected = 100 * (gcv - 50 * sulfur) / (95 - 1.08 * ash - 0.55 * sulfur)
    flags = [*UNCERTAIN, "--coverage=2.5", "--correlation=gcv,ash=-0.8"]
    flags += ["--correlation=sulfur,ash=0.3", "--output=unit_gcv"]
    header = "expanded U(unit_gcv) k=2.5 [Btu/lb]"
    _, rows = run(tmp_path, "coal.parr", COAL, *flags, "--full-precision")
    assert float(rows[0][header]) == pytest.approx(2.5 * expected.u, rel=1e-12)
    summary, rows = run(tmp_path, "coal.parr", COAL, *flags)
    assert rows[0][header] == f"{2.5 * expected.u:.3g}"
    for words in ("expanded (k = 2.5)", "r(gcv, ash) = -0.8", "taken as exact: moisture\n"):
        assert words in summary
    assert cli("verify", tmp_path / "out.csv").code == 0


def test_coverage_and_correlation_from_python(tmp_path):
    spec = write_spec(
        tmp_path, spec_text(inputs={"a": {}, "b": {}}, outputs={"y": {"expr": "a + b"}})
    )
    source, out = tmp_path / "in.csv", tmp_path / "out.csv"
    source.write_text("a,b\n1 ± 0.3,2 ± 0.4\n")
    specengine.run(spec, source, out, coverage=2, correlations={("a", "b"): 1})
    assert ",3,1.4,ok," in out.read_text()
    assert specengine.verify(out).ok


@pytest.mark.parametrize(("r", "expected"), [(1, "0"), (-1, "0.2")])
def test_a_whole_correlation_of_uncertainties_in_cells(tmp_path, r, expected):
    spec = spec_text(inputs={"a": {}, "b": {}}, outputs={"y": {"expr": "a - b"}})
    table = "a,b\n5.3 ± 0.1,2.1 ± 0.1\n"
    _, rows = run(tmp_path, write_spec(tmp_path, spec), table, f"--correlation=a,b={r}")
    assert (rows[0]["u(y)"], rows[0]["status"]) == (expected, "ok")
    assert cli("verify", tmp_path / "out.csv").code == 0


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--coverage=2"], "--coverage needs an input with an uncertainty"),
        (["--correlation=gcv,ash=0.5"], "--correlation needs an input with an uncertainty"),
        ([*UNCERTAIN, "--coverage=0"], "from 1 to 20"),
        ([*UNCERTAIN, "--coverage=nan"], "from 1 to 20"),
        ([*UNCERTAIN, "--correlation=gcv,moisture=0.5"], "not an input with an uncertainty"),
        ([*UNCERTAIN, "--correlation=gcv,ash=1", "--correlation=ash,sulfur=1"], "cannot all hold"),
        (["--uncertainty=hydration=2%"], "hydration is a constant"),
        (["--set=hydration=1.1+-0.02"], "hydration is a constant"),
        ([*UNCERTAIN, "--monte-carlo=1000"], "specengine eval --monte-carlo"),
    ],
)
def test_what_a_run_cannot_take(tmp_path, flags, words):
    (tmp_path / "in.csv").write_text(COAL)
    done = cli("run", "coal.parr", tmp_path / "in.csv", *flags)
    assert (done.code, done.out, words in done.err) == (2, "", True)


@pytest.mark.parametrize("stated", ["0.01", "sd"])
def test_an_uncertain_constant(tmp_path, stated):
    """A column that has the constant's name does not take its place."""
    spec = spec_text(
        inputs={"a": {}},
        constants={"k": {"value": 1.08}},
        steps={"squared": {"expr": "k * k"}},
        outputs={"y": {"expr": "a * squared + k"}},
    )
    k = GTC.ureal(1.08, 0.01)
    expected = GTC.ureal(10, 0.2) * k * k + k
    flags = ["--uncertainty=a=0.2", f"--uncertainty=k={stated}", "--full-precision"]
    _, [row] = run(tmp_path, write_spec(tmp_path, spec), "a,k,sd\n10,7,0.01\n", *flags)
    assert [float(row["y"]), float(row["u(y)"])] == pytest.approx([expected.x, expected.u])
    assert cli("verify", tmp_path / "out.csv").code == 0
    table = specengine.loads(spec).table({"a": [10]}, uncertainties={"k": 0.01})
    assert table["u(y)"] == pytest.approx([(10 * k * k + k).u])
