"""Edits that show only on a series that is at a limit, or is of a certain length."""

import pytest
from support import program_of

from specengine.audit.diff.compare import compare


def version(expr="mean(x)", high=100, **sections):
    return program_of(
        inputs={"x": {"series": True, "range": [0, high]}},
        outputs={"y": {"expr": expr}, "n": {"expr": "count(x)"}},
        examples=[{"name": "one", "given": {"x": [11, 13, 18]}, "expect": {"n": 3}}],
        **sections,
    )


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("stdev(x) < 7.3", "stdev(x) < 7.30000001"),
        ("stdev(x) < 7.3", "stdev(x) <= 7.3"),
        ("mean(x) < 31.3 / sqrt(count(x))", "mean(x) <= 31.3 / sqrt(count(x))"),
        ("max(x) - min(x) < 9.37", "max(x) - min(x) <= 9.37"),
        ("count(x > 21.7)", "count(x > 21.7000001)"),
        ("count(x) == 17", "count(x) == 19"),
        ("count(x) == 7 and mean(x) > 31.3", "count(x) == 7 and mean(x) > 31.3000001"),
    ],
)
def test_a_limit_that_moves_by_a_hair_has_a_witness(old, new):
    found = compare(version(old), version(new), sizes=False).outputs["y"]
    assert found.verdict == "different"


def test_a_wider_range_of_a_series_has_a_witness_that_meets_the_rules():
    rules = {"close": {"require": "max(x) - min(x) == 7", "message": "not 7 apart"}}
    old, new = version(rules=rules), version(high="100.000001", rules=rules)
    (shift,) = compare(old, new, sizes=False).shifts
    points = shift.witness["x"]
    assert (shift.effect, max(points) > 100, max(points) - min(points)) == ("accepted", True, 7)
