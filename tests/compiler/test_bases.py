"""Bases in formulas and through `uses`."""

import pytest
from support import ROOT, program_of

from specengine import SpecError, loads
from specengine.ir.fingerprint import fingerprint

USES = {"terms": {"spec": "fuel.terms@1.0.0"}, "parr": {"spec": "coal.parr@1.1.0"}}
INPUTS = {
    "q": {"like": "terms.gcv"},
    "m": {"like": "terms.moisture"},
    "a": {"like": "terms.ash"},
    "q_dry": {"like": "terms.gcv", "basis": "dry"},
    "a_dry": {"like": "terms.dry_ash"},
    "a_wet": {"like": "terms.ash", "basis": "as_received"},
    "m_wet": {"like": "terms.total_moisture"},
}


def basis_of(expr, feeds=None, **more):
    uses = {"terms": USES["terms"]} | ({"parr": USES["parr"] | {"with": feeds}} if feeds else {})
    steps = {"s": {"expr": expr, **more}}
    program = program_of(uses=uses, inputs=INPUTS, steps=steps, outputs={"y": {"expr": "s > 0"}})
    return program.definitions["s"].type.basis.name


@pytest.mark.parametrize(
    ("expr", "basis"),
    [
        ("2 * q", "shared"),
        ("q * 100 [wt%] / (100 [wt%] - m)", "dry"),
        ("q / (1 - m / 100 [wt%])", "dry"),
        ("q_dry * (100 [wt%] - m_wet) / 100 [wt%]", "as_received"),
        ("q / (100 [wt%] - m - a)", ""),
        ("q / (100 [wt%] - (m + a))", ""),
        ("q_dry / (100 [wt%] - a_dry)", ""),
        ("a_wet * q_dry / a_dry", "as_received"),
        ("max(a_dry, 0)", "dry"),
        ("convert(q_dry, [MJ/kg])", "dry"),
    ],
)
def test_a_basis_is_worked_out(expr, basis):
    assert basis_of(expr) == basis


@pytest.mark.parametrize(
    "expr",
    [
        "a + a_dry",
        "min(a_wet, a_dry)",
        "q_dry / (100 [wt%] - a_wet)",
        "q_dry * 100 [wt%] / (100 [wt%] - m_wet)",
        "q * (100 [wt%] - m_wet)",
        "100 [wt%] - m_wet - a_dry",
        "convert(a_dry, [ppm]) - convert(a_wet, [ppm])",
        "sqrt(a_dry^2 + a_wet^2)",
    ],
)
def test_mixing_is_an_error(expr):
    with pytest.raises(SpecError, match="basis-mismatch"):
        basis_of(expr)


def test_a_declaration_settles_what_is_left_open():
    assert basis_of("q_dry / (100 [wt%] - a_dry)", basis="daf") == "daf"
    assert basis_of("100 [wt%] / (100 [wt%] - a_dry)", basis="daf/dry") == "daf/dry"
    assert basis_of("a_wet / a_dry", basis="any") == ""


def test_a_used_spec_is_on_the_basis_that_it_is_fed():
    feeds = {"ash": "a_dry", "sulfur": "0", "moisture": "0", "gcv": "q_dry"}
    assert basis_of("parr.mineral_matter - a_dry", feeds) == "dry"
    for expr, fed in [
        ("parr.mineral_matter - a_wet", feeds),
        ("parr.unit_gcv", feeds | {"moisture": "m_wet"}),
    ]:
        with pytest.raises(SpecError, match="basis-mismatch"):
            basis_of(expr, fed)


def test_a_basis_is_part_of_the_meaning():
    def with_basis(basis):
        inputs = {"a": {"like": "terms.ash", "basis": basis}}
        outputs = {"y": {"expr": "a", "unit": "wt%"}}
        return program_of(uses={"terms": USES["terms"]}, inputs=inputs, outputs=outputs)

    assert fingerprint(with_basis("dry")) != fingerprint(with_basis("as_received"))


def test_the_usual_source_is_named_once():
    program = program_of(
        sources={"book": "A book", "paper": "A paper"},
        source="book",
        inputs={},
        constants={"a": {"value": 1, "at": "p. 1"}, "b": {"value": 1, "source": "paper"}},
        outputs={"y": {"expr": "a + b"}},
    )
    assert [item.about.citation for item in program.own("constant")] == ["book, p. 1", "paper"]


def test_a_misspelt_name_brings_no_errors_about_bases():
    text = (ROOT / "specs/coal/parr/1.1.0.yaml").read_text("utf-8")
    with pytest.raises(SpecError) as raised:
        loads(text.replace("expr: hydration * ash", "expr: hydr * ash"))
    (found,) = raised.value.diagnostics
    assert (found.code, "hydration" in found.fix) == ("unknown-name", True)
