"""A file's results and downloads are those of the form beside them, however one got there."""

import pytest

pytestmark = [pytest.mark.runtimes, pytest.mark.xdist_group("web")]
TEXT = "id,Q,R,ash,sulfur,moisture\nA,13021,12000,9.65,1.21,0\n"
RESULTS = {"Q": "14577", "R": "13428"}
DROP_TWO = """
const transfer = new DataTransfer();
for (const name of ["a.csv", "b.csv"]) transfer.items.add(new File(["x"], name));
const drop = new Event("drop", {bubbles: true, cancelable: true});
document.querySelector(".drop").dispatchEvent(Object.assign(drop, {dataTransfer: transfer}));
"""
HOLD_FIRST_REPLY = """
const real = fetch;
window.fetch = async (...asked) => {
  window.fetch = real;
  await new Promise((resolve) => (window.release = resolve));
  return real(...asked).finally(() => setTimeout(() => (window.isSettled = true), 200));
};
"""


def sent(client, text=TEXT):
    reply = client.post("/run", data={"spec": "coal.parr"}, files={"file": ("day.csv", text)})
    return reply.url.raw_path.decode()


def pick(browser, header):
    browser.click("[name='column.gcv'] option:not([value=found])", header)


def compute(browser, header):
    pick(browser, header)
    browser.click("button", "Compute")
    assert_shows(browser, header)


def assert_shows(browser, header):
    browser.find("#results td", RESULTS[header])
    assert browser.find("[name='column.gcv'] :checked").text == header
    browser.find("[data-follows='gcv'] samp", {"Q": "13021", "R": "12000"}[header])
    link = browser.find("a", "Download CSV").get_attribute("href")
    saved = browser.driver.execute_script("return fetch(arguments[0]).then(r => r.text())", link)
    assert f",{RESULTS[header]},ok," in saved


def test_back_forward_and_a_reload(each_browser, client):
    browser = each_browser
    browser.open(sent(client))
    compute(browser, "R")
    compute(browser, "Q")
    browser.driver.back()
    assert_shows(browser, "R")
    browser.driver.forward()
    assert_shows(browser, "Q")
    pick(browser, "R")
    browser.driver.refresh()
    assert_shows(browser, "Q")
    browser.driver.execute_script("history.go(-2)")
    browser.find("h2", "Confirm the columns")
    assert browser.find("[name='column.gcv'] :checked").text == "R"


def test_results_are_put_away_while_the_form_differs(each_browser, client):
    from selenium.webdriver import Keys

    browser = each_browser
    browser.open(sent(client))
    compute(browser, "Q")
    browser.click("summary", "How the file is read")
    browser.find("[name=footer]").send_keys("1")
    browser.find("#outdated", "Compute again")
    assert not browser.find("#results").is_displayed()
    browser.press(Keys.BACKSPACE)
    assert_shows(browser, "Q")


def test_two_tabs_keep_to_their_own_files(each_browser, client):
    browser = each_browser
    browser.open(sent(client))
    compute(browser, "Q")
    with browser.other_tab(sent(client, TEXT.replace("13021", "11000"))):
        compute(browser, "R")
    assert_shows(browser, "Q")


def test_a_late_reply_is_not_shown(each_browser, client):
    browser = each_browser
    browser.open(sent(client))
    browser.driver.execute_script(HOLD_FIRST_REPLY)
    pick(browser, "R")
    pick(browser, "Q")
    browser.find("[data-follows=gcv] samp", "13021")
    browser.driver.execute_script("release()")
    browser.until(lambda: browser.driver.execute_script("return window.isSettled"))
    assert browser.find("[data-follows=gcv] samp").text == "13021"


def test_two_files_at_once_are_refused_by_name(each_browser):
    each_browser.open("/run")
    each_browser.driver.execute_script(DROP_TWO)
    each_browser.find("[role=alert]", "a.csv and b.csv")


def test_with_the_keyboard_alone_options_are_saved_and_read_the_next_file(each_browser, client):
    from selenium.webdriver import Keys

    browser = each_browser
    browser.open(sent(client, TEXT.replace("R", "Z")))
    browser.tab_to("[name='column.gcv']")
    browser.press("Z")
    browser.tab_to("button", "Compute")
    browser.press(Keys.ENTER)
    browser.tab_to("a", "Save these options")
    browser.press(Keys.ENTER)
    saved = browser.downloads / "coal.parr.options.yaml"
    browser.until(lambda: saved.exists() and "gcv: Z" in saved.read_text())
    browser.open(sent(client, "id,ash,sulfur,moisture,Z\nB,9.65,1.21,0,13021\n"))
    browser.tab_to("summary", "Use saved options")
    browser.press(Keys.ENTER)
    browser.tab_to("#saved input").send_keys(str(saved))
    browser.find("[data-follows=gcv] samp", "13021")
    browser.tab_to("button", "Compute")
    browser.press(Keys.ENTER)
    browser.find("#results td", RESULTS["Q"])
