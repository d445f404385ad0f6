"""Holds an export to the exact evaluator, and finds samples to do it with."""

import math
import random

import pytest
from export_targets import in_libreoffice

from specengine.proof.samples import examples_of
from specengine.runtime.exact import ExactEvaluator, as_python


def _is_held_rounded(output, value):
    """Whether a number format would show other digits than `run`."""
    if not output.rounding:
        return False
    reported = output.rounding(value)
    return abs(value - reported) > output.rounding.step * 0.499999 or value < reported == 0


def assert_conforms(target, program, samples):
    is_workbook = getattr(target, "func", None) is in_libreoffice
    evaluate = ExactEvaluator(program)
    for sample, row in zip(samples, target(program, samples), strict=True):
        outcome = evaluate(sample)
        assert row["status"] == outcome.status, (sample, outcome.notes, row)
        for name in program.outputs:
            expected = as_python(outcome.values.get(name))
            if isinstance(expected, list) and expected and isinstance(expected[0], float):
                expected = pytest.approx(expected, rel=1e-9, abs=1e-9)
            elif isinstance(expected, float):
                if is_workbook and _is_held_rounded(program.outputs[name], outcome.values[name]):
                    expected = float(program.outputs[name].rounding(outcome.values[name]))
                expected = pytest.approx(expected, rel=1e-9, abs=1e-9)
            assert row.get(name) == expected, (sample, name)


def samples_for(program):
    """The examples; then the same with inputs moved, left out, on their limits and beyond them."""
    chance = random.Random(program.label)
    examples = [{k: as_python(v) for k, v in each.items()} for each in examples_of(program)]

    def varied(item, value):
        if item.type.kind != "number":
            return chance.choice([*(item.type.choices or (True, False)), None])
        ends = [float(end) for end in (item.range.low, item.range.high) if end is not None]
        beyond = [end + step for end in ends for step in (-0.001, 0.001)]
        usual = round((value or chance.uniform(0, 3)) * chance.uniform(0.5, 1.5), 4)
        return chance.choice([*[usual] * 12, *ends, *beyond, 0.0, None, None, math.nan, math.inf])

    samples = list(examples)
    for example in chance.choices(examples, k=70):
        changed = chance.sample(list(program.inputs.values()), min(len(program.inputs), 2))
        samples.append(example | {i.name: varied(i, example.get(i.name)) for i in changed})
    return samples


def series_samples_for(program):
    """The examples; then the same with a point moved, series cut short, and inputs left out."""
    chance = random.Random(program.label)
    examples = [{k: as_python(v) for k, v in each.items()} for each in examples_of(program)]

    def moved(item, point):
        if item.type.kind != "number":
            return chance.choice(item.type.choices or (True, False))
        ends = [float(end) for end in (item.range.low, item.range.high) if end is not None]
        return chance.choice([*[round(point * chance.uniform(0.99, 1.01), 4)] * 8, *ends])

    def varied(item, value):
        if not item.type.series:
            return chance.choice([None, moved(item, value or 1.0)])
        if not value:
            return None
        at = chance.randrange(len(value))
        other = [*value[:at], moved(item, value[at]), *value[at + 1 :]]
        return chance.choice([*[other] * 6, value[:-1], value[::-1], None])

    samples = list(examples)
    for example in chance.choices(examples, k=24):
        item, length = (
            program.inputs[chance.choice(list(example or program.inputs))],
            chance.randint(0, 12),
        )
        samples.append(example | {item.name: varied(item, example.get(item.name))})
        if length < 4:
            cut = {n: v[: -length or 0] for n, v in example.items() if isinstance(v, list)}
            samples.append(example | cut)
    return samples
