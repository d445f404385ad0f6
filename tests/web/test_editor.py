"""The editor's routes, and its page in a real browser."""

import html
import json
import re

import httpx
import pytest
from support import HEAD, ROOT, spec_text, write_spec

pytestmark = pytest.mark.xdist_group("web")
# Each flask is two UTF-16 units.
SLIP = HEAD + "inputs: {mass: {}}\noutputs: {y: {description: 🧪🧪, expr: 2 * mas}}\n"
FULL = "Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError') }"
BLOCKED = "Object.defineProperty(window, 'localStorage', { get() { throw new DOMException() } })"


def between(text, start, end):
    return text.encode("utf-16-le")[2 * start : 2 * end].decode("utf-16-le")


@pytest.mark.parametrize("text", [SLIP, "\ufeff" + SLIP.replace("\n", "\r\n")])
def test_positions_are_those_of_the_text_that_was_sent(client, text):
    listed = client.post("/editor/findings", data={"text": text}).text
    [edit] = json.loads(html.unescape(re.search(r'data-edits="(.*?)"', listed)[1]))
    assert (between(text, edit["start"], edit["end"]), edit["text"]) == ("mas", "mass")
    last = client.post("/editor/tokens", data={"text": text}).json()[-1]
    assert (between(text, last["start"], last["end"]), last["kind"]) == ("mas", "name")
    found = client.post("/editor/completions", data={"text": text, "cursor": edit["end"]}).json()
    assert (found["start"], found["items"][0]["text"]) == (edit["start"], "mass")


@pytest.mark.parametrize("route", ["tokens", "completions", "findings", "review", "calculator"])
def test_a_draft_reaches_no_file_but_the_library(client, tmp_path, route):
    outside = write_spec(tmp_path, spec_text(inputs={}, outputs={"secret": {"expr": 1}}))
    for name in (outside, f"{outside}@1.0.0", "x" * 300):
        text = f"{HEAD}uses:\n  u:\n    spec: {name}\noutputs:\n  y:\n    expr: u."
        reply = client.post(f"/editor/{route}", data={"text": text, "cursor": len(text)})
        assert (reply.status_code, "secret" in reply.text) == (200, False)


def test_an_input_may_share_its_name_with_a_field_of_the_request(client):
    text = spec_text(inputs={"text": {}}, outputs={"y": {"expr": "3 * text"}})
    assert ">21<" in client.post("/editor/calculator", data={"text": text, "sample": "text=7"}).text


def test_any_text_is_saved(client):
    reply = client.post("/editor/download", data={"text": "[an hour's\r\nwork"})
    assert reply.text == "[an hour's\nwork"
    assert '"draft.yaml.txt"' in reply.headers["Content-Disposition"]


def test_a_copy_is_compared_with_what_it_was_copied_from(client):
    text = (ROOT / "specs/coal/parr/1.0.0.yaml").read_text("utf-8")
    for copy in (text, text.replace("id: coal.parr", "id: lab.parr")):
        reply = client.post("/editor/review", data={"text": copy, "label": "coal.parr@1.0.0"})
        assert "coal.parr@1.0.0 → your edit" in reply.text
    draft = spec_text(inputs={"x": {}}, outputs={"y": {"expr": "x"}})
    assert "@1.0.0 → your edit" in client.post("/editor/review", data={"text": draft}).text


def test_a_text_with_no_known_key_is_marked(client):
    assert "error" in client.post("/editor/findings", data={"text": "Name: ash\n"}).text


def test_a_broken_spec_is_opened_and_keeps_its_version(serving, tmp_path):
    write_spec(tmp_path, SLIP)
    (tmp_path / "nameless.yaml").write_text("Format: 1\nId: lab.other\n")
    with serving("--specs", tmp_path) as at, httpx.Client(base_url=at, trust_env=False) as client:
        links = re.findall(r'href="(/editor\?spec=.*?)"', client.get("/").text)
        slip, nameless = (client.get(link).text for link in links)
        assert "2 * mas" in slip
        assert "Id: lab.other" in nameless
        repaired = re.search(r'data-repaired="(.*?)"', slip)[1]
        sent = {"text": SLIP.replace("mas}", "mass}"), "repaired": repaired}
        reply = client.post("/editor/download", data=sent)
        assert '"lab.test@1.0.0.yaml"' in reply.headers["Content-Disposition"]


def test_a_repair_never_takes_a_released_version(client):
    text = SLIP.replace("lab.test", "coal.parr")
    reply = client.post("/editor/download", data={"text": text, "repaired": "coal.parr@1.0.0"})
    assert "version: 1.0.0" not in reply.text


class Editor:
    def __init__(self, browser):
        self.run = browser.driver.execute_script
        self._browser = browser

    @property
    def text(self):
        return self.run("return text.value")

    def press(self, *keys):
        self._browser.driver.switch_to.active_element.send_keys(*keys)

    def replace(self, old, new):
        select = "const at = text.value.indexOf(arguments[0]); text.focus(); "
        self.run(select + "text.setSelectionRange(at, at + arguments[0].length)", old)
        self._browser.press(new)  # in a new tab, typing into an element would move the cursor


@pytest.fixture
def fresh(each_browser):
    """With no edits kept. They are cleared from another page, since an editor keeps its own."""
    each_browser.open("/run")
    each_browser.driver.execute_script("localStorage.clear()")
    return each_browser


@pytest.fixture
def editor(fresh):
    return Editor(fresh)


@pytest.fixture
def keys():
    from selenium.webdriver import Keys

    return Keys


@pytest.mark.runtimes
def test_completions_and_fixes_can_be_undone(fresh, editor, keys):
    fresh.open("/editor")
    original = editor.text
    editor.replace("/ dry_matter", "/ dry_m")
    fresh.click("#completions li", "dry_matter")
    assert editor.text == original
    editor.press(keys.CONTROL, "z")
    assert "/ dry_m\n" in editor.text
    editor.replace("/ dry_m", "/ dry_")
    fresh.find("#completions li", "dry_matter")
    editor.press(keys.DOWN, keys.ENTER)
    assert editor.text == original

    editor.replace("expr: gcv", "expr: gcvv")
    fresh.find("#findings[aria-busy=false] button", "write gcv")
    assert fresh.find("#painted .error").text == "gcvv"
    editor.press(keys.CONTROL, ".")
    fresh.click("#tip button")
    assert editor.text == original
    editor.press(keys.CONTROL, "z")
    assert "expr: gcvv" in editor.text
    fresh.assert_sound()


@pytest.mark.runtimes
def test_an_edit_is_kept_calculated_and_saved_under_a_new_version(fresh, editor, keys, markup):
    fresh.open("/editor?spec=coal.parr@1.0.0")
    original = editor.text
    fresh.find("#download", "Download as 1.0.1")
    editor.replace("value: 1.08", f"value: {markup}")
    fresh.click("#findings[aria-busy=false] .error + a")
    assert editor.run("return text.value.slice(text.selectionStart)").startswith(markup)
    assert fresh.all("main img") == []
    editor.replace(markup, "1.1")

    fresh.driver.refresh()
    edited = original.replace("value: 1.08", "value: 1.1")
    assert editor.text == edited
    fresh.find("#in-ash").send_keys("10")
    fresh.find("#in-sulfur").send_keys("2", keys.ENTER)
    fresh.find(".answers", "12.1")  # 1.1 * 10 + 0.55 * 2
    fresh.find("#proofs .tag", "fails")
    fresh.click("#download", "Download as 3.0.0")
    saved = fresh.until(lambda: next(fresh.downloads.glob("coal.parr@3.0.0.yaml"), None))
    assert saved.read_text("utf-8") == edited.replace("\nversion: 1.0.0", "\nversion: 3.0.0")

    fresh.click("#start-again")
    assert editor.text == original
    fresh.find(".answers", "11.9")
    editor.press(keys.CONTROL, "z")
    assert editor.text == edited


@pytest.mark.runtimes
def test_errors_do_not_wait_for_busy_provers_which_are_asked_again(fresh, editor):
    fresh.open("/editor")
    fresh.find("#download", "Download as 0.1.0")
    editor.run("""
        const real = fetch, busy = {status: 503, headers: {"Retry-After": "0.1"}};
        window.refusals = 0;
        window.fetch = async (address, options) => address.endsWith("review") && !window.isFree
          ? (window.refusals++, new window.Response("", busy)) : real(address, options);""")
    editor.replace("dry_gcv: 30000", "dry_gcv: 31000")
    assert fresh.find("#painted .error").text == "31000"
    fresh.until(lambda: editor.run("return window.refusals > 1"))
    editor.run("window.isFree = true")
    fresh.find("#proofs .tag", "fails")


@pytest.mark.runtimes
@pytest.mark.parametrize("is_same_edit", [False, True])
def test_two_tabs_keep_their_edits_apart(fresh, editor, is_same_edit):
    fresh.open("/editor")
    if is_same_edit:
        editor.replace("my_method", "my_method_1")
    with fresh.other_tab(fresh.driver.current_url.removeprefix(fresh.address)):
        editor.replace("lab.my_", "lab.second_")
        second = editor.text
    fresh.find("#drafts summary", "(2)" if is_same_edit else "(1)")
    editor.replace("lab.my_", "lab.first_")
    first = editor.text
    fresh.driver.refresh()
    assert editor.text == first
    fresh.click("#drafts summary", "(2)")
    fresh.click("#drafts a", "lab.second_")
    fresh.until(lambda: editor.text == second)


@pytest.mark.runtimes
def test_with_keys_alone_an_edit_outlasts_starting_again_and_a_reload(fresh, editor, keys):
    fresh.open("/editor")
    original = editor.text
    fresh.tab_to("#text")
    fresh.press("# mine", keys.ENTER)
    edited = editor.text
    fresh.press(keys.ESCAPE, keys.TAB)
    fresh.tab_to("#in-gcv")
    fresh.press("24000", keys.TAB)
    fresh.tab_to("#in-moisture")
    fresh.press("20", keys.ENTER)
    fresh.driver.refresh()
    fresh.find(".answers", "30000")

    fresh.tab_to("#start-again")
    fresh.press(keys.ENTER)
    fresh.driver.refresh()
    assert editor.text == original
    fresh.tab_to("#drafts a")
    fresh.press(keys.ENTER)
    fresh.until(lambda: editor.text == edited)


@pytest.mark.runtimes
def test_a_kept_edit_is_discarded_only_when_confirmed(fresh, editor):
    editor.run("localStorage['/editor?spec=coal.parr@1.0.0'] = 'id: lab.bare'")
    fresh.open("/editor")
    fresh.click("#drafts summary")
    fresh.find("#drafts a", "lab.bare")
    for answer, left in (("false", 1), ("true", 0)):
        editor.run(f"window.confirm = () => {answer}")
        fresh.click("#drafts button")
        assert editor.run("return localStorage.length") == left


@pytest.mark.runtimes
@pytest.mark.parametrize("fault", [FULL, BLOCKED], ids=["full", "blocked"])
def test_without_storage_the_page_says_so_and_a_reload_loses_nothing(fresh, editor, fault):
    fresh.open("/editor")
    editor.run(fault)
    editor.replace("my_method", "unkept")
    edited = editor.text
    fresh.find("#kept.refused", "cannot keep")
    editor.run("window.confirm = () => false")
    fresh.click("#start-again")
    fresh.driver.refresh()
    assert editor.text == edited


@pytest.mark.runtimes
def test_without_the_server_a_download_is_no_spec_and_can_be_opened_later(fresh, editor):
    fresh.open("/editor?spec=coal.parr@1.1.0")
    editor.run("window.real = fetch; window.fetch = () => Promise.reject(new TypeError())")
    editor.replace("value: 1.08", "value: 1.1")
    edited = editor.text
    fresh.find("#findings", "could not check")
    fresh.click("#download")
    fresh.find("#filed", "did not answer")
    saved = fresh.downloads / "draft.yaml.txt"
    fresh.until(lambda: saved.exists() and saved.read_text("utf-8") == edited)
    editor.run("window.fetch = real")
    fresh.find("#findings .notice")

    fresh.open("/editor")
    editor.replace("my_method", "earlier")
    fresh.find("#file").send_keys(str(saved))
    fresh.find("h1", "draft.yaml.txt")
    fresh.driver.refresh()
    assert editor.text == edited
    fresh.click("#drafts summary")
    fresh.find("#drafts a", "lab.earlier")


@pytest.mark.runtimes
def test_from_a_workbook_to_its_spec_in_the_editor(fresh, editor, keys):
    fresh.open("/import")
    fresh.find("[name=file]").send_keys(str(ROOT / "examples/unit_coal.xlsx"))
    fresh.tab_to("button", "Import")
    fresh.press(keys.ENTER)
    fresh.tab_to("a", "Open the spec")
    fresh.press(keys.ENTER)
    fresh.find("#findings", "No errors in workbook.unit_coal")
    editor.replace("workbook.unit_coal", "lab.unit_coal")
    fresh.driver.refresh()
    assert "id: lab.unit_coal" in editor.text
    fresh.find("h1", "Imported from unit_coal.xlsx")
