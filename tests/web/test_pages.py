"""The pages in a real browser."""

import pytest
from support import ROOT

pytestmark = [pytest.mark.runtimes, pytest.mark.xdist_group("web")]
PAGES = [
    "/",
    "/specs/coal.parr?gcv=13021+-30&ash=9.65&sulfur=1.21&moisture=0",
    "/specs/d5865.gross",
    "/specs/shale.regression?organic_carbon=[5,10,15]&measured_heat=[2200,4700,7000]",
    "/run",
    "/procedure",
    "/compare?old=coal.parr_carbonate@1.0.0&new=coal.parr_carbonate@2.0.0",
    "/compare/workbook",
    "/register",
    "/editor",
    "/import",
    "/api",
]
DROP = """
const transfer = new DataTransfer();
transfer.items.add(new File([arguments[1]], arguments[0]));
document.querySelector(".drop").dispatchEvent(
  new DragEvent("drop", {dataTransfer: transfer, bubbles: true, cancelable: true}));
"""


@pytest.mark.parametrize("width", [1280, 375])
@pytest.mark.parametrize("path", PAGES)
def test_a_page_fits_and_loads_nothing_from_elsewhere(browser, path, width):
    browser.open(path.replace("+-", "%2B-"), width)
    browser.assert_sound()


def test_from_a_search_to_a_worked_result(browser):
    browser.open("/")
    browser.find("[name=q]").send_keys("parr unit coal")
    browser.until(lambda: "oil shale" not in browser.find("#found").text)
    browser.find(".cards a", "coal.parr@").click()
    assert browser.find("math mfrac").size["height"] > 30
    browser.find(".tag", "proved")
    for name, value in {"gcv": "7466", "ash": "44.7", "sulfur": "2.06", "moisture": "0"}.items():
        browser.find(f"#in-{name}").send_keys(value)
    browser.find("button", "Calculate").click()
    browser.find(".answers", "14554 Btu/lb")
    browser.find(".working", "49.409 wt%")


@pytest.mark.parametrize("width", [1280, 375])
def test_from_a_dropped_file_to_a_download(browser, markup, width):
    text = (ROOT / "examples/coal_samples.csv").read_text()
    browser.open("/run?spec=coal.parr", width)
    named = text.replace("C-57", '"' + markup.replace('"', '""') + '"')
    browser.driver.execute_script(DROP, f"<i>{width}.csv", named)
    assert browser.find("[name='column.gcv'] :checked").text == "GCV (Btu/lb)"
    browser.assert_sound()
    browser.find("button", "Compute").click()
    assert "outside its range" in browser.find("summary", "refused").text
    browser.find("#results td", markup)
    assert browser.all("#results img, #results td b, h1 i") == []
    browser.assert_sound()
    browser.find("a", "Download CSV").click()
    saved = browser.until(lambda: next(browser.downloads.glob(f"*{width}-results.csv"), None))
    assert ",14554,ok," in saved.read_text()


@pytest.mark.parametrize(
    "path", ["/?q=lab.test", "/specs/lab.test?x=2", "/compare?old=lab.test&new=coal.parr"]
)
def test_markup_in_a_spec_stays_text(browser, markup, path):
    browser.open(path)
    assert markup in browser.find("main").get_attribute("textContent")
    assert browser.all("main img") == []
    assert browser.driver.title != "run"
