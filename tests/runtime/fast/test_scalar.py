import inspect

import numpy as np
import pytest
from support import program_of

from specengine import SampleRefused
from specengine.runtime.fast.scalar import make_function
from specengine.runtime.traced import TracingEvaluator


def function_of(formula, **limits):
    inputs = {name: {"range": limits[name]} if name in limits else {} for name in "ab"}
    function = make_function(program_of(inputs=inputs, outputs={"y": {"expr": formula}}), "y")
    function(a=3.0, b=2.0)
    return function


@pytest.mark.parametrize("kind", [int, np.float64, np.int64, np.uint8])
def test_other_kinds_of_number_give_a_float_without_the_exact_evaluator(kind, monkeypatch):
    function = function_of("a * b - 250 * b", a=[0.5, 200.5])
    for a in (0, 201):
        with pytest.raises(SampleRefused, match="outside its range"):
            function(a=kind(a), b=kind(2))
    monkeypatch.delattr(TracingEvaluator, "__call__")
    result = function(a=kind(200), b=kind(2))
    assert (type(result), result) == (float, -100)


def test_a_narrow_float_stands_for_its_own_short_decimal():
    function = function_of("a <= 1.2 and b > 0")
    assert function(a=np.float32(1.2), b=np.float64(1)) is True


@pytest.mark.parametrize("kind", [int, np.int64])
def test_integers_that_no_float_can_hold_stay_exact(kind):
    function = function_of("a - b")
    assert function(a=kind(3), b=kind(1)) == 2
    assert function(a=kind(2**53 + 1), b=kind(2**53)) == 1
    with pytest.raises(SampleRefused, match="beyond 1e300"):
        function(a=10**305, b=kind(1))


def test_it_takes_keywords_only():
    function = function_of("a - b")
    assert str(inspect.signature(function)) == "(*, a=None, b=None)"
    for arguments, keywords in [((3, 2), {}), ((None,), {"a": 3, "b": 2})]:
        with pytest.raises(TypeError, match="by name"):
            function(*arguments, **keywords)
