"""Comparing two methods, and a workbook with a method."""

import html
import re
import tempfile

import httpx
import pytest
from support import ROOT, cli, spec_text, write_spec

CARBONATE = {"old": "coal.parr_carbonate@1.0.0", "new": "coal.parr_carbonate@2.0.0"}
EDITED = ROOT / "examples/unit_coal_edited.xlsx"


def words(reply):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", reply.text)).split())


def calculators(reply):
    return [html.unescape(each) for each in re.findall(r'href="(/specs/[^"]+\?[^"]+)"', reply.text)]


def send(client, name="mine.xlsx", content=None, method="coal.parr@1.1.0"):
    files = {"file": (name, content or EDITED.read_bytes())}
    return client.post("/compare/workbook", files=files, data={"new": method})


def test_the_outputs_come_first_and_the_worst_sample_has_units_and_values(client):
    text = words(client.get("/compare", params=CARBONATE))
    assert text.index("Outputs") < text.index("Changes")
    worst = text.partition("within the usual ranges where no rule warns")[2]
    assert re.search(r"gcv = [\d.]+ Btu/lb.*? old [\d.]+ Btu/lb new [\d.]+ Btu/lb", worst)
    assert float(re.search(r"sulfur = ([\d.]+)", worst)[1]) <= 20


def test_a_sample_reaches_each_calculator_in_its_own_names_and_units(serving, tmp_path):
    mass = {"unit": "g", "range": [2, 2]}
    old = spec_text(inputs={"x": mass}, outputs={"y": {"expr": "3 * x", "unit": "g"}})
    new = spec_text(
        inputs={"m": {"unit": "mg", "range": [2000, 2000], "aliases": ["x"]}},
        outputs={"y": {"expr": "7 * m", "unit": "mg"}},
    )
    write_spec(tmp_path, old, "lab/test/1.0.0.yaml")
    write_spec(tmp_path, new.replace("1.0.0", "2.0.0"), "lab/test/2.0.0.yaml")
    with serving("--specs", tmp_path) as at, httpx.Client(base_url=at, trust_env=False) as own:
        reply = own.get("/compare?old=lab.test@1.0.0&new=lab.test@2.0.0", timeout=60)
        before, after = (words(own.get(each, timeout=60)) for each in calculators(reply)[:2])
    assert "x = 2 g" in words(reply)
    assert ("6 g" in before, "14000 mg" in after) == (True, True)


@pytest.mark.parametrize("where", ["sulphr < 3", "ash <", "ash > 200"])
def test_a_condition_has_its_names_listed_and_its_faults_told_by_its_field(client, where):
    reply = client.get("/compare", params=CARBONATE | {"where": where})
    text = words(reply)
    assert (reply.status_code, "“Only where”" in text, "co2 (wt%)" in text) == (422, True, True)
    assert not re.search("--where|<condition>", text)


def test_a_workbook_is_compared_as_the_command_does(client):
    reply = send(client, EDITED.name)
    assert "look at Coal!B7" in words(reply)
    assert 'placeholder="Coal!B7"' in reply.text
    report = client.get(f"{reply.url.path}/report.json", params=reply.url.params)
    assert report.text.strip() == cli("diff", EDITED, "coal.parr@1.1.0", "--json").out.strip()


def test_cells_are_paired_by_hand(client):
    reply = send(client, content=(ROOT / "examples/unit_coal.xlsx").read_bytes())
    assert "proved equal" in words(reply)
    cells = dict(re.findall(r'name="(cell\.\w+)" value="" placeholder="([^"]+)"', reply.text))
    swapped = {"cell.ash": cells["cell.sulfur"], "cell.sulfur": cells["cell.ash"]}
    assert "differs" in words(client.get(reply.url.copy_merge_params(swapped)))


@pytest.mark.parametrize(
    ("name", "content", "said"),
    [
        ("mine.xlsx", b"no workbook", "cannot read mine.xlsx as a workbook"),
        ("../mine.xlsx", b"no workbook", "cannot read mine.xlsx as a workbook"),
        ("mine.yaml", spec_text().encode(), "the formulas of mine.yaml cannot be read"),
    ],
    ids=range(3),
)
def test_a_message_has_the_files_own_name(client, name, content, said):
    reply = send(client, name, content)
    assert (reply.status_code, said in words(reply)) == (422, True)
    assert tempfile.gettempdir() not in reply.text


@pytest.mark.runtimes
@pytest.mark.xdist_group("web")
def test_a_report_is_never_beside_another_form(each_browser):
    from selenium.webdriver import Keys

    browser = each_browser
    browser.open("/compare?old=coal.parr@1.0.0&new=coal.parr@1.1.0")
    browser.tab_to("#where")
    browser.press("ash < 5")
    assert not browser.find(".comparison").is_displayed()
    browser.press(Keys.ENTER)
    browser.find("h2", "where ash < 5")
    browser.driver.back()
    browser.until(lambda: browser.find("#where").get_attribute("value") == "")
    assert "where" not in browser.find("h2", "coal.parr").text
    browser.click("#new option", "coal.parr_carbonate@2.0.0")
    browser.find("#names", "co2")


@pytest.mark.runtimes
@pytest.mark.xdist_group("web")
def test_from_a_workbook_to_the_cell_at_fault(browser):
    browser.open("/compare/workbook?new=coal.parr", 375)
    browser.find("[name=file]").send_keys(str(EDITED))
    browser.click("button", "Compare")
    browser.find(".comparison", "Coal!B7")
    browser.click("summary")
    browser.assert_sound()
