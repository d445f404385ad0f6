"""One call, and ten million rows, beside hand-written code and other engines."""

import json
import math
import timeit
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

import specengine
from benchmarks.cases import Case
from benchmarks.timing import Figure, medians

ROWS, _CALLS, _ZEN_ROWS = 10_000_000, 100_000, 20_000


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


def table(case: Case) -> Iterator[Figure]:
    method, arrays = specengine.load(case.spec), case.arrays(ROWS)
    frame = case.frame(arrays)
    peers = _peers(case, arrays)
    found = method.table(frame, [case.output])
    assert (found["status"] == "ok").all()
    for peer in peers.values():
        assert np.allclose(found[case.output], peer(), rtol=1e-12)
    del found
    ours, *others = medians(5, lambda: method.table(frame, [case.output]), *peers.values())
    for name, theirs in zip(peers, others, strict=True):
        yield Figure(
            f"`table()` / {name}", case.spec, ours, theirs, 0.7 if name == "NumPy" else None
        )


def _peers(case: Case, arrays: dict[str, Any]) -> dict[str, Callable[[], Any]]:
    import numba
    import numexpr

    bare = eval(f"lambda {', '.join(arrays)}: {case.formula}")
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
