"""What a user does around one sample: pastes a log, retypes a value, goes on to another method."""

import html
import io
import re
from dataclasses import replace
from urllib.parse import urlencode
from zipfile import ZipFile

import httpx
import pytest
from calculator_pages import COAL, PARR, SOLVE, answer, draft, fragment, words
from support import spec_text, write_spec

import specengine
from specengine.audit.checks import CheckReport
from specengine.audit.checks.claims import ClaimResult
from specengine.library.search import Library
from specengine.web import method_pages
from specengine.web.site import Site


def load(label):
    return Library().load(label)


@pytest.fixture(scope="module")
def log():
    inputs = {
        "time": {"series": True, "unit": "min"},
        "temperature": {"series": True, "unit": "degC", "range": [0, 60]},
    }
    outputs = {
        "span": {"expr": "last(time) - first(time)", "unit": "min"},
        "top": {"expr": "max(temperature)", "unit": "degC"},
        "rate": {"expr": "slope(temperature, time)", "unit": "K/min"},
    }
    return draft(inputs=inputs, outputs=outputs)


@pytest.mark.parametrize(
    "fields",
    [
        {"time": "0\t21.5\r\n1.5\t22.413\r\n"},
        {"temperature": "0; 21,5\n1,5; 22,413"},
        {"time": "Temperature (K)\tTime (s)\n294.65\t0\n295.563\t90", "unit.time": "h"},
        {"time": "time,temperature\n0,21.5\n1.5,22.413"},
        {"time": "0\t21.5\n90\t22.413", "unit.time": "s"},
        {"time": "Elapsed\n0\n1.5", "temperature": "Bucket probe 2\n21.5\n22.413"},
        {"time": "time (mm:ss)\n10:00\n11:30", "temperature": "21.5; 22.413"},
        {"time": "10:00\n11:30", "log.clock": "s", "temperature": "21.5; 22.413"},
        {"time": "10:00\t21,500\n11:30\t22,413", "log.clock": "s"},
        {"time": "23:59:00\t21.5\n00:00:30\t22.413"},
        {"time": "0; 1.5", "temperature": "21,500\n22,413"},
    ],
)
def test_one_log_pasted_in_many_ways(log, fields):
    assert "span 1.5 min top 22.413 degC" in answer(log, fields)


@pytest.mark.parametrize(
    ("fields", "question"),
    [
        ({"time": "10:00\n11:30", "unit.time": "s"}, "A time such as 1:30 is"),
        ({"time": "1,500\n2,500"}, "The decimal mark is"),
        ({"time": "0\t21\n1\t\n2\t23"}, "temperature has no reading in row 2"),
        ({"time": "0\t21\n1\tERR\n2\t23"}, "ERR"),
        ({"time": "n/a\t21\n1\t22\n2\t23"}, "time has no reading in row 1"),
        ({"time": "0; 1", "temperature": "#DIV/0!\n21\n22"}, "#DIV/0!"),
        ({"time": "0; 1", "temperature": "<LOD\n21\n22"}, "LOD"),
        ({"time": "0; 1", "temperature": "NaN\n21\n22"}, "NaN"),
        ({"time": "0\t21\t5\n1\t22\t5"}, "3 columns and no headers"),
        ({"time": "0; 1; 2", "temperature": "21; 22"}, "time has 3, temperature has 2"),
        ({"time": "0\t21\n1\t22", "temperature": "temp\n21\n23"}, "in two of the boxes"),
    ],
)
def test_a_log_in_doubt_gives_no_number(log, fields, question):
    assert question in answer(log, fields)
    assert "<b>" not in fragment(log, fields).partition("<h3>")[0]


def test_under_a_title_a_comma_between_columns_is_no_decimal_mark(log):
    assert "span 2 min top 23 degC" in answer(log, {"time": "Run 4\ntime,temperature\n0,22\n2,23"})


def test_hours_and_minutes(log):
    assert "span 90 min" in answer(log, {"time": "10:00\t21\n11:30\t22", "log.clock": "min"})


def test_a_pasted_basis_is_not_dropped():
    fields = {"ash": "Ash (db)\n10\n12"}
    assert "says more than a box can take" in answer(load("fuel.composite"), fields)
    bare = {"ash": "Mass (kg)\tAsh\n1000\t10\n3000\t12"}
    assert "ash: 2 readings" in answer(load("fuel.composite"), bare)


def test_a_box_that_needs_others_is_not_called_optional():
    shown = fragment(load("d5865.net"), {})
    assert "optional" not in re.search(r'<input id="in-oxygen"[^>]*', shown)[0]
    assert "Or leave it empty, and give carbon, sulfur, ash." in shown


def test_a_chart_that_cannot_be_drawn_leaves_the_results():
    shown = answer(load("d5865.control_limits"), {"accepted_gcv": "26454"})
    assert "central_line 26454.0 J/g" in shown
    assert "No chart is drawn" in shown


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        (SOLVE | {"ash": "10 ± 0.1"}, "gcv is 12434 Btu/lb"),
        (SOLVE | {"basis.ash": "dry", "basis.moisture": "dry"}, "choose the basis of"),
        ({"gcv": "7000 kcal/kg GAR"}, "unit_gcv 14188 Btu/lb"),
        ({"gcv": "7000 kcal/kg NAR"}, "cannot be read as a unit"),
        ({"ash": "10 ± 0.1 %"}, "mineral_matter 11.90 ± 0.11"),
        ({"ash": "10 ± 0.1 %"}, "not as a share of 10"),
        ({"gcv": "12600 ± 1 %"}, "could be a share"),
    ],
)
def test_values_as_a_chemist_writes_them(fields, expected):
    assert expected in answer(load("coal.parr@1.1.0"), COAL | fields)


def test_advice_on_a_basis_can_be_followed_in_solving():
    parr = load("coal.parr@1.1.0")
    fields = COAL | SOLVE | {"basis.ash": "as_received", "basis.sulfur": "as_determined"}
    assert "choose the basis of gcv" in answer(parr, fields)
    assert "gcv: no basis" not in answer(parr, fields | {"basis.gcv": "dry"})


def test_the_value_of_what_is_solved_for_may_be_its_basis():
    given = {"gcv": "dry", "ash": "10 dry", "sulfur": "2 dry", "unit_gcv": "14000"}
    assert Site().solve(load("coal.parr@1.1.0"), "gcv", given).written == ["12434 Btu/lb, dry"]


def test_a_list_that_the_page_set_follows_the_box():
    parr = load("coal.parr@1.1.0")
    first = fragment(parr, COAL | {"gcv": "7000 kcal/kg dry"})
    kept = dict(re.findall(r'name="(echo[^"]+)" value="([^"]+)', first))
    kept |= COAL | {"unit.gcv": "kcal/kg", "basis.gcv": "dry"}
    for typed in ("29.3076 MJ/kg ar", "12600 Btu/lb", "7000"):
        assert "unit_gcv 14188" in answer(parr, kept | {"gcv": typed})
    assert "make them agree" in answer(parr, kept | {"gcv": "7000 kcal/kg", "unit.gcv": "kJ/kg"})


def test_a_class_near_its_limit():
    outputs = {"y": {"expr": "a + b"}, "passes": {"expr": "y >= 100"}}
    program = draft(inputs={"a": {}, "b": {}}, outputs=outputs)
    # Neither input reaches the limit alone: y is 91 ± 5.
    near = answer(program, {"a": "50 ± 3", "b": "41 ± 4"})
    assert "passes changes to true within twice the uncertainty, where y is 100" in near
    assert "changes to" not in answer(program, {"a": "50 ± 3", "b": "39 ± 4"})


def test_dates():
    inputs = {"taken": {"type": "date", "series": True}, "tested": {"type": "date"}}
    outputs = {
        "age": {"expr": "tested - first(taken)", "unit": "day"},
        "latest": {"expr": "max(taken)", "type": "date"},
    }
    program = draft(inputs=inputs, outputs=outputs)
    fields = {"taken": "Feb 20, 2024\n2024-02-22", "tested": "1 March 2024"}
    assert "age 10 day latest 2024-02-22" in answer(program, fields)
    assert "tested: read as 2024-03-01" in answer(program, fields)
    assert "in two ways" in answer(program, fields | {"tested": "01/03/2024"})
    assert "unit.tested" not in fragment(program, fields)


def test_a_sample_goes_to_another_method_in_its_own_units(client):
    sample = {"gcv": "30000", "hydrogen": "5", "moisture": "8", "ash": "10", "sulfur": "2"}
    start = client.get("/specs/d5865.net", params=sample).text
    listed = client.get(html.unescape(re.search(r'href="([^"]+/others[^"]+)', start)[1])).text
    assert "gb213.net" in listed
    link = html.unescape(re.search(r'href="(/specs/coal.parr[^"#]+)', listed)[1])
    # 30,000 J/g is 12,897.7 Btu/lb; less 100, over 0.801.
    assert "unit_gcv 15977 Btu/lb" in words(client.get(link).text)


def test_a_long_log_is_posted(client):
    fields = {"result": "\n".join(["10.25", "10.75"] * 3000)}
    shown = words(client.post("/specs/qc.replicates", data=fields).text)
    assert "too long for the page's address" in shown


def test_every_export_or_why_not(client):
    def links(spec):
        return re.findall(r'href="([^"]+/export[^"]+)', client.get(f"/specs/{spec}").text)

    replies = [client.get(link) for link in links("coal.parr")]
    assert [reply.status_code for reply in replies] == [200] * 5
    zipped = [ZipFile(io.BytesIO(replies[at].content)).namelist() for at in (1, 4)]
    assert zipped == [["coal_parr.js", "coal_parr.d.ts"], ["coal_parr.c", "coal_parr.h"]]
    assert client.get("/specs/coal.parr/export.js").status_code == 200
    assert len(links("d5865.temperature_rise")) == 3
    assert "cannot be exported to SQL" in client.get("/specs/d5865.temperature_rise").text


@pytest.mark.parametrize(
    ("typed", "found"), [("net calorific value kcal/kg", "d5865.net"), ("D 5865", "d5865.net")]
)
def test_a_search_with_a_unit_or_a_spaced_designation(client, typed, found):
    assert f'href="/specs/{found}"' in client.get(f"/?{urlencode({'q': typed})}").text


def test_the_version_in_force_opens_and_a_draft_is_marked_beside_its_results(serving, tmp_path):
    example = {"name": "two", "given": {"x": 1}, "expect": {"y": 2}}
    text = spec_text(inputs={"x": {}}, outputs={"y": {"expr": "x + x"}}, examples=[example])
    specengine.release(write_spec(tmp_path, text), by="Lab head", reason="First issue")
    write_spec(tmp_path, text.replace("1.0.0", "1.1.0"), "newer.yaml")
    with serving("--specs", tmp_path) as address:
        assert 'href="/specs/lab.test@1.0.0"' in httpx.get(address, trust_env=False).text
        shown = httpx.get(f"{address}/specs/lab.test@1.1.0?x=1", trust_env=False).text
    assert "lab.test@1.1.0 is a draft" in shown.partition('id="answer"')[2]


def test_an_unknown_claim_is_tried_again(monkeypatch):
    verdicts = iter(["unknown", "proved"])
    site, program = Site(), load("coal.parr")
    monkeypatch.setattr(
        site, "check", lambda _: CheckReport(claims=(ClaimResult("", "", next(verdicts)),))
    )
    found = [method_pages._checked(site, program).claims[0].verdict for _ in range(3)]
    assert found == ["unknown", "proved", "proved"]


def test_a_dossier_says_that_time_ran_out():
    dossier = Site().dossier("coal.parr@1.0.0")
    assert "Time ran out" in replace(dossier, ran_out=True).as_html()


@pytest.mark.runtimes
@pytest.mark.xdist_group("web")
class TestInABrowser:
    def test_no_result_stands_beside_other_values(self, each_browser):
        from selenium.webdriver import Keys

        browser = each_browser
        browser.open(f"{PARR}?{urlencode(COAL)}")
        browser.find(".answers", "14188")
        browser.find("#in-sulfur").send_keys("0")
        browser.find("#answer", "The form has changed")
        assert "14188" not in browser.find("#answer").text
        browser.press(Keys.BACKSPACE)
        browser.find(".answers", "14188")
        browser.press(Keys.BACKSPACE, "0", Keys.ENTER)
        browser.find(".answers", "14126")  # 12,600 / 0.892
        for go, result, sulfur in (("back", "14188", "2"), ("forward", "14126", "0")):
            getattr(browser.driver, go)()
            browser.find(".answers", result)
            assert browser.find("#in-sulfur").get_property("value") == sulfur

    def test_with_the_keyboard_alone(self, each_browser):
        from selenium.webdriver import Keys

        browser = each_browser
        browser.open(PARR)
        for name in browser.driver.execute_script(
            "return [...document.querySelectorAll('.boxes input')].map(each => each.name)"
        ):
            if name in COAL:
                browser.tab_to(f"#in-{name}")
                browser.press(COAL[name])
        browser.press(Keys.ENTER)
        browser.find(".answers", "14188")
        browser.tab_to("[name='unit.unit_gcv']")
        for shown in ("33.002 MJ/kg", "33002 kJ/kg"):
            browser.press(Keys.ARROW_DOWN)
            browser.find(".answers", shown)
        browser.driver.refresh()
        browser.find(".answers", "33002 kJ/kg")

    def test_a_log_that_is_too_long_for_an_address(self, each_browser):
        browser = each_browser
        browser.open("/specs/d5865.control_limits")
        text = "\n".join(["26450.25", "26460.25"] * 3000)
        browser.driver.execute_script(
            "arguments[0].value = arguments[1]", browser.find("#in-gcv"), text
        )
        browser.click("button", "Calculate")
        browser.find("#answer", "too long for the page's address")

    def test_a_search_that_fails_says_so(self, browser):
        browser.open("/")
        browser.driver.execute_script("window.fetch = () => Promise.reject(new TypeError())")
        browser.find("[type=search]").send_keys("ash")
        browser.find("#found", "did not answer")
