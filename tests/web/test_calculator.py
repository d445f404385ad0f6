"""A method's page. The expected values are worked by hand from Parr's formula."""

import html
import re
from datetime import date

import httpx
import pytest
from calculator_pages import COAL, PARR, SOLVE, answer, draft, fragment, options, words
from support import spec_text, write_spec

import specengine
from specengine.library.search import Library


@pytest.fixture(scope="module")
def parr():
    return Library().load("coal.parr@1.1.0")


@pytest.fixture(scope="module")
def total():
    inputs = {"x": {"series": True, "unit": "g"}}
    return draft(inputs=inputs, outputs={"y": {"expr": "sum(x)", "unit": "g"}})


@pytest.mark.parametrize(
    "fields",
    [
        {"gcv": "7000", "unit.gcv": "kcal/kg"},
        {"gcv": "7000 kcal/kg"},
        {"gcv": "7000 [cal/g]", "unit.gcv": "kcal/kg"},
        {"gcv": "29,3076", "unit.gcv": "MJ/kg"},
        {"ash": "0.1", "unit.ash": "fraction"},
        {"gcv": "12,600.0"},
        {"gcv": "12.600,0"},
        {"ash": "10,000", "sulfur": "2,0"},
    ],
)
def test_one_coal_written_in_many_ways(parr, fields):
    assert "unit_gcv 14188 Btu/lb" in answer(parr, COAL | fields)


@pytest.mark.parametrize(
    ("fields", "question"),
    [
        ({"gcv": "12,600"}, "is 12,600 12600 or 12.6?"),
        ({"gcv": "12,600", "ash": "10.0"}, "12600 or 12.6?"),
        ({"gcv": "12,600", "ash": "10.0", "sulfur": "2,0"}, "12600 or 12.6?"),
        ({"gcv": "12.600", "sulfur": "2,0"}, "12600 or 12.6?"),
        ({"gcv": "12,60,0"}, "not a number"),
        ({"gcv": "29.3 MJ/kg", "unit.gcv": "kcal/kg"}, "says MJ/kg and the list says kcal/kg"),
        ({"gcv": "29.3 ± 0.1 MJ/kg dry", "unit.gcv": "kcal/kg"}, "make them agree"),
        ({"ash": "10 % dry", "basis.ash": "as_received"}, "make them agree"),
        ({"unit.gcv": "kg"}, "cannot be converted"),
        ({"unit.unit_gcv": "kg"}, "cannot be converted"),
        ({"basis.ash": "wet-ish"}, "is not a basis"),
        ({"basis.ash": "dry", "basis.moisture": "dry"}, "choose the basis of gcv"),
        (SOLVE | {"solve.value": ""}, "choose a result and give its value"),
        (SOLVE | {"solve.input": "colour"}, "has no input"),
        (SOLVE | {"solve.value": "33 MJ/kg", "unit.unit_gcv": "kJ/kg"}, "make them agree"),
    ],
)
def test_what_is_in_doubt_gives_no_number(parr, fields, question):
    assert question in answer(parr, COAL | fields)
    assert "<b>" not in fragment(parr, COAL | fields)


def test_a_comma_that_was_read_is_shown(parr):
    assert "gcv: read as 12600.0" in answer(parr, COAL | {"gcv": "12,600.0"})


def test_a_chosen_unit_is_that_of_the_uncertainty_and_of_a_negative_value():
    program = draft(inputs={"x": {"unit": "g"}}, outputs={"y": {"expr": "x", "unit": "g"}})
    assert "y -1500 ± 20 g" in answer(program, {"x": "−1,5 ± 0,02", "unit.x": "kg"})


def test_the_lists_show_what_was_typed_in_the_box(parr):
    shown = fragment(parr, COAL | {"gcv": "7000 cal/g dry"})
    assert re.findall(r"selected>([^<]+)", shown)[:2] == ["cal/g", "dry"]


def test_a_result_is_shown_in_the_chosen_unit(parr):
    # 14,188.4 Btu/lb times 2.326 is 33,002 kJ/kg.
    assert "unit_gcv 33.002 MJ/kg" in answer(parr, COAL | {"unit.unit_gcv": "MJ/kg"})


def test_chosen_bases_restate_and_a_result_names_the_one_that_it_is_on(parr):
    fields = {"gcv": "11500", "sulfur": "0.92", "ash": "10", "moisture": "8", "basis.ash": "dry"}
    shown = answer(parr, fields | {"basis.gcv": "as_received", "basis.sulfur": "as_received"})
    # Ash is 9.2 % as received, so the minerals are 9.936 + 0.506.
    assert "mineral_matter 10.44 wt% as received" in shown
    assert "ash: restated from dry to as received" in shown


def test_a_basis_that_is_assumed_is_pointed_out(parr):
    shown = answer(parr, COAL | {"basis.ash": "dry", "moisture": "8"})
    assert "gcv, sulfur: no basis is stated, so that of the moisture is assumed; choose" in shown


def test_only_units_and_bases_that_fit_are_offered(parr):
    shown = fragment(parr, {})
    assert options(shown, "unit.gcv") == ["Btu/lb", "MJ/kg", "kJ/kg", "kcal/kg"]
    assert options(shown, "basis.ash")[1:] == ["as received", "as determined", "dry"]
    assert options(shown, "basis.moisture")[1:] == ["as received", "as determined"]
    inputs = {"a": {"unit": "J/g/wt%"}, "b": {}, "c": {"unit": "g"}}
    own = fragment(
        draft(units={"grain": "64.79891 mg"}, inputs=inputs, outputs={"y": {"expr": "b"}}), {}
    )
    assert [options(own, f"unit.{name}") for name in "abc"] == [[], [], ["g", "mg", "kg", "grain"]]


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"x": "[1,5,2]"}, "y 8 g"),
        ({"x": "1.5, 2.5"}, "y 4 g"),
        ({"x": "1,5\r\n2,5"}, "y 4 g"),
        ({"x": "[1,5; 2,5] kg"}, "y 4000 g"),
        ({"x": "1,5; 2,5", "unit.x": "kg"}, "y 4000 g"),
        ({"x": "1 kg, 2"}, "y 1002 g"),
        ({"x": "1,5"}, "part them with"),
        ({"x": "[1,5, 2,5]"}, "part them with"),
        ({"x": "1,500; 2,500"}, "1500 or 1.5?"),
        ({"x": "1 g, 2", "unit.x": "kg"}, "as plain numbers"),
        ({"x": "[1, 2] g", "unit.x": "kg"}, "make them agree"),
    ],
)
def test_a_series(total, fields, expected):
    assert expected in answer(total, fields)


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({}, "gcv is 12434 Btu/lb"),  # 14,000 * 0.881 + 100
        ({"unit.gcv": "kJ/kg"}, "gcv is 28921.484 kJ/kg"),
        ({"solve.value": "32,5640", "unit.unit_gcv": "MJ/kg"}, "gcv is 12434 Btu/lb"),
        (
            {
                "basis.gcv": "as_received",
                "basis.ash": "dry",
                "basis.sulfur": "dry",
                "moisture": "10",
            },
            "gcv is 11190.6 Btu/lb, as received",
        ),
        ({"solve.value": "900000"}, "No gcv that the method accepts"),
    ],
)
def test_solving_for_an_input(parr, fields, expected):
    assert expected in answer(parr, COAL | SOLVE | fields)


def test_every_solution_is_listed():
    program = draft(inputs={"x": {}}, outputs={"y": {"expr": "x * x"}})
    fields = {"solve.input": "x", "solve.result": "y", "solve.value": "6,25"}
    assert "x is -2.5 or x is 2.5" in answer(program, fields)


@pytest.mark.parametrize("label", ["coal.parr@1.1.0", "coal.rank", "d5865.determination"])
def test_each_link_leads_to_a_definition(client, label):
    link = re.search(r'try <a href="([^"#]+)', client.get(f"/specs/{label}").text)[1]
    pages = {"": client.get(html.unescape(link)).text}
    links = set(re.findall(r'href="([^"#]*)#((?:name|input|source)-[^"]+)', pages[""]))
    assert {target.partition("-")[0] for _, target in links} == {"name", "input", "source"}
    pages |= {path: client.get(path).text for path in {path for path, _ in links} if path}
    assert [each for each in links if pages[each[0]].count(f'id="{each[1]}"') != 1] == []


def test_the_proofs_come_after_the_page(client):
    assert "not checked yet" in client.get(PARR).text
    assert client.get(f"{PARR}/claims").text.count('class="tag proved"') == 3


def test_the_history_and_a_withdrawal(serving, tmp_path, markup):
    example = {"name": "two", "given": {"x": 1}, "expect": {"y": 2}}
    text = spec_text(inputs={"x": {}}, outputs={"y": {"expr": "x + x"}}, examples=[example])
    specengine.release(write_spec(tmp_path, text), by="Lab head", reason="First issue")
    specengine.withdraw("lab.test@1.0.0", by="Auditor", reason=markup, specs=[tmp_path])
    with serving("--specs", tmp_path) as address:
        shown = httpx.get(f"{address}/specs/lab.test@1.0.0", trust_env=False).text
    top, _, rest = words(shown).partition("Calculator")
    assert f"lab.test@1.0.0 is withdrawn from {date.today()} ({markup})" in top
    assert f"Released by Lab head , with effect from {date.today()} Reason: First issue" in rest
    assert "Withdrawn by Auditor" in rest
    assert "<img" not in shown


@pytest.mark.runtimes
@pytest.mark.xdist_group("web")
def test_on_a_phone_from_the_form_to_the_answer_and_the_dossier(browser):
    run = browser.driver.execute_script
    browser.open(PARR, 375)
    for name, value in (COAL | {"ash": "10,0"}).items():
        browser.find(f"#in-{name}").send_keys(value)
    browser.find("button", "Calculate").click()
    table = browser.find(".answers", "14188 Btu/lb")
    assert 0 < run("return arguments[0].getBoundingClientRect().top", table) < 100
    browser.find("[name='unit.unit_gcv']").send_keys("M")
    browser.find(".answers", "33.002 MJ/kg")
    query = "?gcv=12600&ash=10%2C0&sulfur=2&moisture=0&_=1&unit.unit_gcv=MJ%2Fkg"
    assert run("return location.search") == query
    browser.find(".working math a", "hydration").click()
    browser.find(":target", "Mass of mineral per mass of ash")
    browser.assert_sound()
    browser.find("a", "Dossier").click()
    assert browser.find(".tag", "passes").value_of_css_property("display") == "inline-block"
    assert browser.driver.get_log("browser") == []
