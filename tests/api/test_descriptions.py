import json
import pickle
import subprocess
import sys

import pytest
from support import cli, spec_text

import specengine

TEXT = spec_text(
    sources={"book": "A handbook"},
    inputs={
        "mass": {"unit": "g", "range": [0, 10], "aliases": ["m"], "description": "<b>Weighed</b>"},
        "pan": {"choices": ["foil", "glass"], "default": '"foil"'},
        "start": {"unit": "degC", "difference": False},
    },
    constants={"limit": {"value": 4.5, "unit": "g", "source": "book", "at": "p. 3"}},
    outputs={
        "share": {"expr": "limit / mass", "range": [0, 9], "decimals": 2},
        "end": {"expr": "start", "unit": "degC"},
    },
    rules={"light": {"require": 'mass < 8 [g] or pan == "glass"', "message": "use glass"}},
)


@pytest.fixture(scope="module")
def method():
    return specengine.loads(TEXT)


def test_each_name_is_described(method):
    mass, pan, limit, share = map(method.describe, ["mass", "pan", "limit", "share"])
    assert (mass.role, mass.unit, mass.range, mass.aliases) == ("input", "g", (0, 10), ("m",))
    assert (pan.type, pan.choices, pan.default) == ("choice", ("foil", "glass"), '"foil"')
    assert (limit.role, limit.value, limit.source) == ("constant", 4.5, "book, p. 3")
    assert (share.range, share.decimals, share.formula) == ((0, 9), 2, "limit / mass")
    assert (method.constants, method.sources) == ({"limit": "g"}, {"book": "A handbook"})
    with pytest.raises(specengine.UsageError, match="did you mean `mass`"):
        method.describe("mas")


@pytest.mark.parametrize(
    ("sample", "code", "subject"),
    [
        ({"mass": "some"}, "unreadable", "mass"),
        ({"mass": 1, "pan": "wood"}, "unreadable", "pan"),
        ({"mass": 11}, "out-of-range", "mass"),
        ({"mass": 0.1}, "out-of-range", "share"),
        ({"mass": 9}, "rule", "light"),
        ({"mass": 0}, "no-value", ""),
        ({}, "missing-input", "mass"),
        ({"start": 20}, "missing-input", "mass"),
    ],
)
def test_a_refusal_has_a_code(method, sample, code, subject):
    for compute in (lambda: method(**sample)["share"], lambda: method.function("share")(**sample)):
        with pytest.raises(specengine.SampleRefused) as caught:
            compute()
        error = pickle.loads(pickle.dumps(caught.value))
        assert (error.code, error.subject, str(error)) == (code, subject, str(caught.value))


def test_the_command_gives_the_code_too():
    reply = json.loads(cli("eval", "coal.parr", "ash=101", "sulfur=1", "--json").out)
    assert (reply["code"], reply["subject"]) == ("out-of-range", "ash")


def test_a_result_converts_exactly(method):
    result = method(mass=2, start=36.6)
    assert (result.to("end", "degF"), result.to("end", "K")) == (97.88, 309.75)
    assert result.to("share", "%") == 225
    for name, unit in [("end", "g"), ("mass", "kg"), ("end", "no such")]:
        with pytest.raises(specengine.UsageError):
            result.to(name, unit)
    with pytest.raises(specengine.MissingInput):
        method(mass=2).to("end", "K")


def test_a_result_as_json_is_what_eval_prints():
    result = specengine.load("coal.parr")(ash="9.65+-0.1", sulfur=1.21)
    printed = cli("eval", "coal.parr", "ash=9.65+-0.1", "sulfur=1.21", "--json").out
    assert result.as_json() == json.loads(printed)


def test_a_notebook_shows_a_method_a_result_and_a_diff(method):
    edited = specengine.loads(TEXT.replace("4.5", "4.6"))
    found = specengine.diff(method, edited)
    shown = [each._repr_html_() for each in (method, method(mass=2), found)]
    assert "&lt;b&gt;Weighed" in shown[0]
    assert "<mfrac>" in shown[0]
    assert "<b>2.25</b>" in shown[1]
    assert "4.6" in shown[2]
    assert isinstance(found, specengine.DiffReport)
    assert "Required bump: major" in str(found)
    for html in shown:
        assert html.startswith("<style>.specengine {")
        assert ":root" not in html


def test_methods_are_listed():
    listed = {each.id: each for each in specengine.methods("parr")}
    assert "1.0.0" in listed["coal.parr"].versions
    assert len(listed) < len(specengine.methods())


def test_every_public_name_is_there_and_the_heavy_ones_wait():
    code = """
import sys, specengine
print(specengine.__version__, {"sympy", "polars", "numpy", "jinja2"} & set(sys.modules))
from specengine import *
"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert done.stdout.split() == [cli("--version").out.split()[1], "set()"]
