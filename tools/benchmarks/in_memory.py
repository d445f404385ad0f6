"""One call, and ten million rows, beside hand-written code and other engines."""

import json
import math
import timeit
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import polars as pl

import specengine
from benchmarks.cases import Case
from benchmarks.timing import Figure, medians
from specengine.library.search import Library
from specengine.runtime.exact import ExactEvaluator, as_python

ROWS, _CALLS, _ZEN_ROWS = 10_000_000, 100_000, 20_000
_EXACT_CALLS = 500
_TABLE_TARGETS = {"NumPy": 0.5, "numexpr": 1}


def one_call(case: Case) -> Iterator[Figure]:
    function, sample = specengine.load(case.spec).function(case.output), case.sample()
    assert math.isclose(function(**sample), case.by_hand(**sample), rel_tol=1e-12)
    call = f"f({', '.join(f'{name}={value!r}' for name, value in sample.items())})"
    timers = (timeit.Timer(call, globals={"f": f}) for f in (function, case.by_hand))
    ours, theirs = medians(15, *(partial(timer.timeit, _CALLS) for timer in timers))
    yield Figure("`function()` / hand-written", case.spec, ours / _CALLS, theirs / _CALLS, 1.2)

    import zen

    rule = zen.compile_expression(case.formula)
    assert math.isclose(rule.evaluate(sample), function(**sample), rel_tol=1e-9)
    (zen_time,) = medians(3, lambda: [rule.evaluate(sample) for _ in range(_ZEN_ROWS)])
    yield Figure("`function()` / zen-engine", case.spec, ours / _CALLS, zen_time / _ZEN_ROWS)


def other_numbers(case: Case) -> Iterator[Figure]:
    """The same whole numbers, as floats and as other kinds."""
    function = specengine.load(case.spec).function(case.output)
    whole = {name: max(round((low + high) / 2), 1) for name, (low, high, _) in case.spans.items()}
    samples = [
        {name: kind(value) for name, value in whole.items()} | {**case.choices}
        for kind in (float, int, np.float64, np.int64)
    ]
    assert len({function(**sample) for sample in samples}) == 1
    floats, *others = medians(15, *(_calls(function, sample, _CALLS) for sample in samples))
    targets = {"ints": 1.5, "NumPy floats": 2, "NumPy ints": 2}
    for (kind, target), ours in zip(targets.items(), others, strict=True):
        work = f"`function()`, {kind} / floats"
        yield Figure(work, case.spec, ours / _CALLS, floats / _CALLS, target)


def exact_call(case: Case) -> Iterator[Figure]:
    method, program = specengine.load(case.spec), Library().load(case.spec)
    reference, floats = ExactEvaluator(program), case.sample()
    for kind, sample in [("floats", floats), ("text", {k: str(v) for k, v in floats.items()})]:
        walk = partial(timeit.timeit, partial(reference, sample), number=_EXACT_CALLS)
        ours, theirs = medians(15, _calls(method, sample, _EXACT_CALLS), walk)
        assert method(**sample)[case.output] == as_python(reference(sample).values[case.output])
        work = f"`method(...)`, {kind} / reference"
        yield Figure(work, case.spec, ours / _EXACT_CALLS, theirs / _EXACT_CALLS, 0.1)


def _calls(function: Callable[..., Any], sample: dict[str, Any], count: int) -> Callable[[], float]:
    call = f"f({', '.join(f'{name}={name}' for name in sample)})"
    setup = f"{', '.join(sample)}, = sample.values()"
    return partial(
        timeit.Timer(call, setup, globals={"f": function, "sample": sample}).timeit, count
    )


def table(case: Case) -> Iterator[Figure]:
    method, arrays = specengine.load(case.spec), case.arrays(ROWS)
    frame, peers = case.frame(arrays), peers_of(case, arrays)
    work = partial(method.table, frame, [case.output])
    _confirm(work(), case, *(peer() for peer in peers.values()))
    ours, *others = medians(5, work, *peers.values())
    for name, theirs in zip(peers, others, strict=True):
        yield Figure(f"`table()` / {name}", case.spec, ours, theirs, _TABLE_TARGETS.get(name))


def other_frames(case: Case) -> Iterator[Figure]:
    import pandas

    method, arrays = specengine.load(case.spec), case.arrays(ROWS)
    bare = partial(_bare(case), **arrays)
    for kind, frame, target in [("pandas", pandas.DataFrame(arrays), 2.5), ("dict", arrays, 2)]:
        work = partial(method.table, frame, [case.output])
        _confirm(work(), case, bare())
        ours, theirs = medians(5, work, bare)
        yield Figure(f"`table()`, {kind} / NumPy", case.spec, ours, theirs, target)


def untidy_table(case: Case) -> Iterator[Figure]:
    """For coal.parr, with 1 % of the rows blank, 5 % warned and 0.1 % refused."""
    method, arrays = specengine.load(case.spec), case.arrays(ROWS)
    shares = {"ok": 0.939, "incomplete": 0.01, "warning": 0.05, "refused": 0.001}
    kinds = np.random.default_rng(1).choice(len(shares), ROWS, p=[*shares.values()])
    arrays["sulfur"][kinds == 1] = np.nan
    arrays["gcv"][kinds == 2] //= 2
    arrays["ash"][kinds == 3] += 100
    work = partial(method.table, pl.DataFrame(arrays, nan_to_null=True), [case.output])
    bare, found = partial(_bare(case), **arrays), work()
    assert (found["status"] == pl.Series([*shares]).gather(kinds)).all()
    expected = np.where(kinds == 3, np.nan, bare())
    assert np.allclose(found[case.output], expected, rtol=1e-12, equal_nan=True)
    del found, expected
    ours, lean, theirs = medians(5, work, partial(work, categorical=True), bare)
    yield Figure("`table()`, 6.1 % not `ok` / NumPy", case.spec, ours, theirs)
    yield Figure("the same, `categorical=True` / NumPy", case.spec, lean, theirs, 1.2)


def _confirm(found: Any, case: Case, *expected: Any) -> None:
    assert (found["status"] == "ok").all()
    assert all(np.allclose(found[case.output], each, rtol=1e-12) for each in expected)


def _bare(case: Case) -> Any:
    return eval(f"lambda {', '.join(case.spans)}: {case.formula}")


def peers_of(case: Case, arrays: dict[str, Any]) -> dict[str, Callable[[], Any]]:
    import numba
    import numexpr

    bare = _bare(case)
    compiled = numba.njit(bare)
    return {
        "NumPy": partial(bare, *arrays.values()),
        "numexpr": partial(numexpr.evaluate, case.formula, arrays),
        "Numba": partial(compiled, *arrays.values()),
        "correctionlib": _correctionlib(case, arrays),
    }


def _correctionlib(case: Case, arrays: dict[str, Any]) -> Callable[[], Any]:
    """Its formulas have four variables at most, so a longer one is summed from two."""
    import correctionlib

    def part(formula: str) -> Callable[[], Any]:
        names = [name for name in arrays if name in formula]
        for name, letter in zip(names, "xyzt", strict=False):
            formula = formula.replace(name, letter)
        data = {
            "nodetype": "formula",
            "expression": formula,
            "parser": "TFormula",
            "variables": names,
        }
        inputs = [{"name": name, "type": "real"} for name in names]
        output = {"name": "y", "type": "real"}
        correction = {"name": "c", "version": 1, "inputs": inputs, "output": output, "data": data}
        document = json.dumps({"schema_version": 2, "corrections": [correction]})
        evaluator = correctionlib.CorrectionSet.from_string(document)["c"]
        return partial(evaluator.evaluate, *(arrays[name] for name in names))

    parts = [part(formula) for formula in case.addends or [case.formula]]
    return lambda: sum((each() for each in parts[1:]), parts[0]())
