from pathlib import Path

import pytest

from specengine.editing.document import Document
from specengine.editing.findings import findings
from specengine.language.editing import apply_edits

SOUND = """\
format: 1
id: lab.acid_value
version: 1.0.0
title: "Acid value: fats and oils"
inputs:
  c_KOH:
    unit: mol/L
    range: [-0.5, 2]
constants:
  molar_mass:
    value: 56.1
    unit: g/mol
steps:
  doubled:
    expr: 2 * c_KOH
outputs:
  strength:
    expr: c_KOH * molar_mass
    unit: g/L
"""


SHORT = """\
format: 1
id: lab.short
version: 1.0.0
title: "Ash: on two
  lines"
description: "On two lines,
  of which: the second has the colon"
inputs:
  ash: {unit: wt%, range: [0, 100]}
  mass: {unit: kg/m^3}
outputs:
  rest: {expr: "100 [wt%] - ash", unit: wt%}
  same: {expr: mass, unit: kg/m^3}
examples:
  - name: one
    given: {ash: 10.65, mass: 1}
    expect:
      rest: 89.35
"""


def repairs(text):
    found = findings(Document(text, Path("/nowhere/a.yaml")))
    return [repair for each in found for repair in each.diagnostic.repairs]


@pytest.mark.parametrize(
    ("right", "slip"),
    [
        ("lab.acid_value", "Acid Value"),
        ("1.0.0", "1"),
        ("56.1", "56,1"),
        ("2 * c_KOH", "2 x c_KOH"),
        ("1.0.0", "v1.0"),
        ('"Acid value: fats and oils"', "Acid value: fats and oils"),
        ("  c_KOH:", "  c(KOH):"),
        ("[-0.5, 2]", "-0.5-2"),
        ("[-0.5, 2]", "-0.5 to 2"),
        ("\n    value: 56.1\n    unit: g/mol", " 56.1 g/mol"),
        ("expr: c", "Formula: c"),
        ("\n    expr: 2 * c_KOH", " 2 * c_KOH"),
        ("    unit: mol/L\n    range", "\tunit: mol/L\n\trange"),
        ("    range", "\trange"),
        ("  doubled", "\tdoubled"),
        ("value: 56", "value:\t56"),
    ],
)
def test_a_slip_is_put_right_but_never_unasked(right, slip):
    text = SOUND.replace(right, slip)
    [repair] = repairs(text)
    assert (apply_edits(text, repair.edits), repair.is_safe) == (SOUND, False)


@pytest.mark.parametrize(
    ("right", "slip"), [("1.0.0", "1.0.0.1"), ("[-0.5, 2]", "0,5-2"), ("56.1", "56,106")]
)
def test_what_is_unclear_is_left_to_the_author(right, slip):
    assert repairs(SOUND.replace(right, slip)) == []


@pytest.mark.parametrize(
    ("right", "slip"),
    [
        ("format: 1\nid", "Format: 1\nId"),
        ('"Ash: on two\n  lines"', "Ash: on two\n  lines"),
        (
            '"On two lines,\n  of which: the second has the colon"',
            "On two lines,\n  of which: the second has the colon",
        ),
        ("wt%", "%"),
        ("kg", "Kg"),
        ("100]", "100%]"),
        ('"100 [wt%] - ash"', "100% - ash"),
        ("10.65", "10,65"),
        ("89.35", "89,35"),
    ],
)
def test_the_first_repair_of_each_mistake_gives_what_was_meant(right, slip):
    text = SHORT.replace(right, slip, 1)
    for _ in range(2):
        if offered := repairs(text):
            text = apply_edits(text, offered[0].edits)
    assert text == SHORT


def test_a_limit_keeps_its_percent_sign_in_another_unit():
    assert repairs(SOUND.replace("2]", "2%]")) == []
