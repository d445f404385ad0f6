"""Advice that names a flag, said for a form and for a procedure."""

import ast
import re

import pytest
from support import ROOT

from specengine.tables.rewording import for_form, for_procedure

FLAG = re.compile(r"--[a-z]")


@pytest.mark.parametrize(
    ("said", "in_a_form", "in_a_procedure"),
    [
        (
            "if that is it, use --map gcv='Heat, dry (kJ/kg)'",
            "if that is it, choose 'Heat, dry (kJ/kg)' as the column of gcv",
            "if that is it, use `map: {gcv: 'Heat, dry (kJ/kg)'}`",
        ),
        ("use --map ash=0", "choose “no column” for ash", "use `map: {ash: 0}`"),
        (
            "use --unit gcv=kJ/kg, or state it",
            "set “Unit” of gcv to kJ/kg, or state it",
            "use `unit: {gcv: kJ/kg}`, or state it",
        ),
        (
            "use --footer 2 if it is, or --footer 0",
            "set “Footer rows” to 2 if it is, or set “Footer rows” to 0",
            "use `footer: 2` if it is, or `footer: 0`",
        ),
        (
            "use --basis ash=BASIS, or --basis BASIS for every column that states none",
            "choose the basis of ash, or a “Basis of the file” for every column with none",
            "use `basis: ash=BASIS`, or `basis: BASIS` for every column that states none",
        ),
        ("--decimal takes point", "“Decimal mark” takes point", "`decimal` takes point"),
        ('`use --unit` has "--sheet 2"',) * 3,
    ],
)
def test_advice_is_reworded_and_the_users_text_is_not(said, in_a_form, in_a_procedure):
    assert (for_form(said), for_procedure(said)) == (in_a_form, in_a_procedure)


def test_no_message_about_a_file_keeps_a_flag():
    # The other two hold no message that a run can give.
    paths = (ROOT / "specengine/tables").rglob("*.py")
    trees = [ast.parse(p.read_bytes()) for p in paths if p.stem not in ("impact", "rewording")]
    texts = [n.value for tree in trees for n in ast.walk(tree) if isinstance(n, ast.Constant)]
    flagged = [text for text in texts if isinstance(text, str) and FLAG.search(text)]
    assert len(flagged) > 40
    assert [text for text in flagged if FLAG.search(for_form(text) + for_procedure(text))] == []
