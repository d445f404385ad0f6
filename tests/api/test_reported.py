"""`reported` is the text that `run` writes."""

import csv
import math
import random

import pytest
from rounding_cases import MODES, SAMPLES, reporting_outputs
from support import spec_text

import specengine
from specengine.language.decimals import NUMBER
from specengine.proof.samples import given_in


def agreeing(method, samples, folder, units=None, headers=None):
    """Holds each sample to its row, and counts the cells that were compared."""
    names = list(dict.fromkeys(name for sample in samples for name in sample))
    with (folder / "in.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["row", *(f"c{at}" for at in range(len(names)))])
        for row, sample in enumerate(samples):
            cells = [sample.get(name, "") for name in names]
            for at in range(max((len(c) for c in cells if isinstance(c, list)), default=1)):
                point = ([*c, *[""] * at][at] if isinstance(c, list) else c for c in cells)
                writer.writerow([f"s{row}", *point])
    options = {"columns": {name: f"c{at}" for at, name in enumerate(names)}, "units": units}
    if any(isinstance(value, list) for value in samples[0].values()):
        options |= {"group_by": "row", "summary": True}
    out = folder / "out.csv"
    specengine.run(method, folder / "in.csv", out, decimal="point", bases=headers, **options)
    rows = list(csv.DictReader(out.read_text("utf-8").splitlines()))
    count = 0
    for sample, row in zip(samples, rows, strict=True):
        typed = sample | {n: f"{sample[n]} {basis}" for n, basis in (headers or {}).items()}
        report = specengine.workspace.Workspace.report_on(method._program, typed, None, units)
        cells = {header.split(" ")[0]: cell for header, cell in row.items()}
        for name, text in specengine.Result(report).reported.items():
            if name not in cells:  # a series has no place in a summary
                assert text.startswith("["), name
                continue
            count += 1
            if text == cells[name]:
                continue
            if method.describe(name).rounding:
                # A float, which `run` writes from, holds 15 digits.
                assert len(text.replace(".", "").lstrip("-0")) > 15, (sample, text, cells[name])
                assert math.isclose(float(text), float(cells[name]), rel_tol=1e-14), (sample, name)
            else:
                # Unrounded, `run` has calculated in floats.
                assert float(text) != float(cells[name]), (sample, name, text, cells[name])
                assert math.isclose(float(text), float(cells[name]), rel_tol=1e-9), (sample, name)
    return count


def method_of(**sections):
    return specengine.loads(spec_text(**sections))


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("unit", [None, "kg", "lb"])
def test_ties_in_every_rounding_and_unit(mode, unit, tmp_path):
    outputs = {name: each | {"unit": "g"} for name, each in reporting_outputs(mode).items()}
    method = method_of(inputs={"a": {"unit": "g"}, "b": {}}, outputs=outputs)
    units = unit and dict.fromkeys(outputs, unit)
    assert agreeing(method, SAMPLES, tmp_path, units) == len(SAMPLES) * len(outputs)


@pytest.mark.parametrize("powers", [range(-12, 10), range(10, 42), [-290, -40, 0, 60, 290]])
def test_tiny_and_huge_values(powers, tmp_path):
    chance = random.Random(1)
    roundings = [{}, {"decimals": 0}, {"decimals": 2}, {"decimals": 12}, {"multiple": 0.05}]
    roundings += [{"multiple": 50}, {"figures": 3}, {"figures": 15}]
    outputs = {f"y{at}": {"expr": "a / b"} | each for at, each in enumerate(roundings)}
    method = method_of(inputs={"a": {}, "b": {}}, outputs=outputs)
    samples = [
        {"a": f"{digits}e{power}", "b": b}
        for power in powers
        for digits in (0, 1, -2.5, round(chance.uniform(1, 10), 9))
        for b in (1, 3)
    ]
    assert agreeing(method, samples, tmp_path) == len(samples) * len(outputs)


def test_dates_booleans_and_choices(tmp_path):
    method = method_of(
        inputs={"start": {"type": "date"}, "wait": {"unit": "h"}, "kind": {"choices": ["a", "b"]}},
        outputs={
            "due": {"expr": "start + wait"},
            "late": {"expr": "wait > 24 [h]"},
            "echo": {"expr": "kind"},
        },
    )
    for waits in ([0, 48], [0, 1.5, 48], [0.01, 1, 24], [0.0001, 0.000001, 1e-9, 24]):
        samples = [{"start": "2024-02-28", "wait": wait, "kind": "b"} for wait in waits]
        assert agreeing(method, samples, tmp_path) == 3 * len(waits)


def test_each_point_of_a_series(tmp_path):
    method = method_of(
        inputs={"x": {"series": True}}, outputs={"y": {"expr": "x / 2", "decimals": 2}}
    )
    (tmp_path / "in.csv").write_text("x\n5.35\n5.33\n2\n")
    specengine.run(method, tmp_path / "in.csv", tmp_path / "out.csv")
    cells = [row["y"] for row in csv.DictReader((tmp_path / "out.csv").read_text().splitlines())]
    assert (
        method(x=[5.35, 5.33, 2]).reported["y"] == f"[{', '.join(cells)}]" == "[2.68, 2.66, 1.00]"
    )


@pytest.mark.parametrize("spread", ["", " ± 30"])
@pytest.mark.parametrize("bases", [None, {"gcv": "ar", "ash": "dry", "sulfur": "dry"}])
def test_restated_bases_and_uncertainties(bases, spread, tmp_path):
    chance = random.Random(2)
    samples = [
        {"gcv": f"{chance.randrange(9000, 12000)}{spread}", "ash": chance.randrange(2000) / 100}
        | {"sulfur": chance.randrange(300) / 100, "moisture": chance.randrange(100) / 10}
        for _ in range(40)
    ]
    bases = bases and bases | {"moisture": "ar"}
    method, units = specengine.load("coal.parr@1.1.0"), {"unit_gcv": "MJ/kg"}
    assert agreeing(method, samples, tmp_path, units, bases) == 80


def near(text, chance):
    if isinstance(text, str) and NUMBER.fullmatch(text) and "." in text:
        return f"{float(text) * chance.uniform(0.99, 1.01):.5g}"
    return text


@pytest.mark.slow
@pytest.mark.parametrize("spec", [each.id for each in specengine.methods()])
def test_the_library(spec, tmp_path):
    method, chance = specengine.load(spec), random.Random(spec)
    examples = [
        {n: text if isinstance(text, str) else list(text) for n, text in given_in(each).items()}
        for each in method._program.spec.examples
    ]
    if not (method.outputs and examples):
        pytest.skip("it computes nothing")
    samples = [{n: near(text, chance) for n, text in examples[0].items()} for _ in range(20)]
    assert agreeing(method, [examples[0], *samples], tmp_path)
