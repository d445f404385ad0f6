"""The exports that take series give the exact evaluator's values and statuses."""

import pytest
from conformance import assert_conforms, series_samples_for
from support import program_of

from specengine.functions import FUNCTIONS
from specengine.ir.tree import Call, walk
from specengine.library.search import Library

LIBRARY = Library()
WITH_SERIES = [label for label in LIBRARY.labels() if LIBRARY.load(label).has_series]
FORMULAS = {
    "summaries": "sum(y) + 3 * mean(y) + 7 * median(y) + stdev(y) + min(y) * max(y) + count(y > k)",
    "weights": "weighted_mean(y, x) + percentile(y, k)",
    "on a limit": "mean(y) <= 0.2 and sum(y) >= 0.6 and stdev(y) <= 0.1 and slope(y, x) <= 0.1",
    "points on a limit": "count(differences(y) <= 0.1) + 10 * count(y + 0.2 == 0.3)",
    "ties": "round(mean(y), 1) + floor(sum(y) * 10) + sum(round(y / 2, 1))",
    "logic": "all(y > 0 or k > 1) or any(k > 0.4 and x > 2) and not all(y < x)",
    "moving": "moving_sum(y, 2) + moving_mean(y, 3) + moving_min(y, 2) * moving_max(y, 2)",
    "runs": "moving_count(y > k, 2) * position(y)",
    "ends": "first(y) + 3 * last(y) + sum(first(y, 2)) * sum(last(y, 2))",
    "holes": "sum(where(1 / y, y != 0)) + first(sort(x, y))",
    "line": "slope(y, x) + 3 * intercept(y, x)",
    "fits": "fit_coefficient(y, x, 2, 1) + fitted(y, x, 1, k) + sum(fitted(y, x, 2))",
    "curve": "interpolate(y, x, k + 1) + integral(y, x) + integral(y, x, 1, k + 1.5)",
    "crossing": "crossing(y, x, k + 0.2)",
    "cases": "picked",
    "table": "line(y)",
}
POINTS = [
    *(None, [], [0.1], [0.1, 0.2, 0.3], [0.3, 0.2, 0.1], [0.0, 0.25, 0.5], [0.1, 0.1, 0.1]),
    *([0.05, 0.45, 0.25, 0.25], [0.7, -0.1, 0.0], [0.1, 11.0, 0.2]),
]
PLACES = [None, [1.0, 2.0, 3.0], [1.0, 1.1, 2.5, 4.0], [2.0, 1.0, 3.0]]


def every_function(name):
    series = {"series": True, "range": [-10, 10]}
    cases = [{"when": "k > 1", "then": "k"}, {"when": "y == 0", "then": "x"}, {"else": "1 / y"}]
    ends = {"between": "linear", "below": "refuse", "above": "hold"}
    return program_of(
        inputs={"y": series, "x": series | {"increasing": True}, "k": {}},
        tables={"line": {"rows": {0: 1, 0.3: 4}, **ends}},
        steps={"picked": {"cases": cases}},
        outputs={"z": {"expr": FORMULAS[name]}},
    )


@pytest.mark.parametrize("label", WITH_SERIES)
@pytest.mark.slow
def test_the_library(series_target, label):
    program = LIBRARY.load(label)
    assert_conforms(series_target, program, series_samples_for(program))


@pytest.mark.parametrize("name", FORMULAS)
def test_limits_ties_and_gaps(series_target, name):
    samples = [
        {"y": y, "x": x, "k": k} for y in POINTS for x in PLACES for k in (None, 0.1, 0.5, 2.0)
    ]
    assert_conforms(series_target, every_function(name), samples)


def test_every_function_of_series_is_tried():
    exprs = [d.expr for name in FORMULAS for d in every_function(name).definitions.values()]
    tried = {part.function for expr in exprs for part in walk(expr) if isinstance(part, Call)}
    assert tried >= {name for name, function in FUNCTIONS.items() if function.whole}
