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
