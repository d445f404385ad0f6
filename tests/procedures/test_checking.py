"""Mistakes in a procedure that are found with no data: each is an edit of an example."""

import shutil

import pytest
from support import ROOT, write_spec

from specengine.library.search import Library
from specengine.procedures.checking import mistakes_in
from specengine.procedures.governing import open_procedure

LIBRARY = Library()
LAB, ROUTINE = "lab_day", "routine_day"
RISE = "map: {temperature_rise: rise_dickinson}"
TAKE = "take: {heat_capacity: calibration.mean_heat_capacity}"
NET = "method: iso1928.net@1.0.0"
TRAYS = "join: {trays: sample}"


def found(folder, example, *edits):
    text = (ROOT / f"examples/{example}.yaml").read_text("utf-8")
    for old, new in edits:
        assert old in text
        text = text.replace(old, new, 1)
    return mistakes_in(open_procedure(write_spec(folder, text, "day.yaml"), LIBRARY))


def words_at(mistake):
    place = mistake.location
    return place.line_text[place.column - 1 :][: place.width]


def added(line, key):
    return line, f"{line}\n    {key}"


@pytest.mark.parametrize("example", [LAB, ROUTINE])
def test_the_examples_have_no_mistakes(tmp_path, example):
    assert found(tmp_path, example) == []


@pytest.mark.parametrize(
    ("example", "edit", "words", "said"),
    [
        (LAB, ("{temperature_rise:", "{temperature_rse:"), "temperature_rse", "`temperature_rise`"),
        (ROUTINE, ("sulfur: 0", "sulfer: 0"), "sulfer", "did you mean `sulfur`"),
        (LAB, added(RISE, "unit: {mas: g}"), "mas", "did you mean `mass`"),
        (LAB, ("uncertainty: {mass:", "uncertainty: {mas:"), "mas", "did you mean `mass`"),
        (ROUTINE, added(NET, "basis: sulfer=dry"), "sulfer=dry", "no input `sulfer`"),
        (ROUTINE, ("results_made:", "result_made:"), "result_made", "`results_made`"),
        (LAB, (RISE, RISE.replace("inson", "enson")), "rise_dickenson", "`rise_dickinson`"),
        (LAB, ("first_gcv", "first_gvc"), "first_gvc", "`first_gcv`"),
        (ROUTINE, ("[air_dried_moisture, dry_ash]", "dry_ash"), "air_dried_moisture", "leaves out"),
        (LAB, ("    join: {calibration_rises: run}\n", ""), "rise_dickinson", "not joined"),
        (LAB, ("net.dry_ncv", "net.dry_nvc"), "net.dry_nvc", "`carries`"),
        (ROUTINE, ("gross.burns", "gross.results_made"), "gross.results_made", "write `burns`"),
        (LAB, ("capacities.mass", "capacities.mas"), "capacities.mas", "`mass`"),
        (ROUTINE, ("sulfur: 0", "sulfur: none at all"), "none at all", "sulfur"),
        (ROUTINE, ("sulfur: 0", "sulfur: 200 wt% dry"), "200 wt% dry", "refuse every row"),
        (ROUTINE, ("1.58 J/kJ", "1.58 mm"), "1.58 mm", "nitric_acid_factor"),
        (ROUTINE, ("120 J/g", "120 K"), "120 K", "J/g"),
        (LAB, added(RISE, "unit: {mass: K}"), "K", "mass"),
        (LAB, (RISE, "map: {mass: rise_dickinson}"), "rise_dickinson", "cannot be used for mass"),
        (LAB, (".mean_heat_capacity", ".acceptable"), "calibration.acceptable", "cannot be used"),
        (ROUTINE, ("result: gcv, results", "result: hydrogen, results"), None, "for hydrogen"),
        (ROUTINE, added(NET, "basis: dyr"), "dyr", "not a basis"),
        (ROUTINE, added("map: {result: dry_ash}", "basis: result=ar"), "result=ar", "is dry"),
        (LAB, ("{rises: run", "{rises: sample"), "sample", "join by `run`"),
        (LAB, ("{rises: run", "{calibration: run, rises: run"), "run", "`take:"),
        (LAB, ("key: sample", "key: sampel"), "sampel", "did you mean `sample`"),
    ],
)
def test_a_mistake_is_found_at_its_words(tmp_path, example, edit, words, said):
    first, *_ = found(tmp_path, example, edit)
    assert (first.code, first.severity) == ("bad-step", "error")
    assert words_at(first) == (words or "iso1928.net@1.0.0")
    assert said in f"{first.message}; {first.fix}"


def test_a_result_on_a_basis_that_cannot_be_restated(tmp_path):
    step = "  again: {method: d5865.net@1.1.0, from: rank, map: {gcv: moist_mmf_gcv}}\n\nresults:"
    [mistake] = found(tmp_path, LAB, ("\nresults:", step))
    assert (words_at(mistake), mistake.severity) == ("moist_mmf_gcv", "error")


def test_one_value_from_a_step_of_many_rows_is_a_warning(tmp_path):
    [mistake] = found(tmp_path, LAB, (TAKE, "take: {heat_capacity: capacities.heat_capacity}"))
    assert mistake.severity == "warning"
    assert "`join: {capacities: run}`" in mistake.fix


def test_a_column_of_a_file_is_known_if_it_is_declared_or_at_hand(tmp_path):
    wanted = ("gross.burns", "trays.operator")
    assert len(found(tmp_path, ROUTINE, wanted)) == 1
    assert not found(tmp_path, ROUTINE, wanted, added("key: sample", "carries: [operator]"))
    shutil.copytree(ROOT / "examples/routine_day", tmp_path / "routine_day")
    assert len(found(tmp_path, ROUTINE, wanted)) == 1
    (tmp_path / "routine_day/trays.csv").write_text("sample,tray [g],Operator\nA,448.1,Kim\n")
    assert not found(tmp_path, ROUTINE, wanted)


@pytest.mark.parametrize(
    "edit",
    [
        added(TRAYS, "uncertainty: {gcv: 20 J/g}"),
        added(TRAYS, "set: {hydrogen: 4.8 wt% dry}"),
        added(TRAYS, "map: {hydrogen: H (dry)}"),
        added(TRAYS, "unit: {as_received_ncv: MJ/kg}"),
        ("gross.burns", "burns.mass"),
        ("gross.burns", "burns.u(gcv)"),
    ],
)
def test_what_may_be_right_is_no_mistake(tmp_path, edit):
    assert found(tmp_path, ROUTINE, edit) == []
