"""A register, which the workbench shows and never changes."""

import html
import re
import shutil

import httpx
import pytest
from small_day import HEADER, SPEC, Day, edit
from support import cli, write_spec

ROWS = "".join(f"S{n},{'Mine' if n == 7 else '<b>Mill'},2025-03-03,5,4.5\n" for n in range(1, 61))


@pytest.fixture(scope="module")
def day(tmp_path_factory):
    made = Day(tmp_path_factory.mktemp("day"))
    made.masses.write_text(HEADER + ROWS)
    assert made.release().run().issue().code == 0
    assert made.issue("--amends", "R-000060", "--reason", "Lost.").code == 0
    newer = SPEC.replace("1.0.0", "2.0.0").replace("wet - dried", "(wet - dried) / 2")
    write_spec(made.specs, newer, "lab/loss/2.0.0.yaml")
    return made


@pytest.fixture(scope="module")
def own_address(serving, day):
    before = {path: path.stat().st_mtime_ns for path in day.register.rglob("*")}
    with serving("--specs", day.specs, "--register", day.register) as found:
        yield found
    assert {path: path.stat().st_mtime_ns for path in day.register.rglob("*")} == before


def client_at(address):
    return httpx.Client(base_url=address, timeout=60, trust_env=False, follow_redirects=True)


@pytest.fixture
def own(own_address):
    with client_at(own_address) as made:
        yield made


def words(reply):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", reply.text)).split())


def numbers(reply):
    return [int(each) for each in re.findall(r'<td><a href="[^"]+">R-(\d+)', reply.text)]


def test_the_list_is_newest_first_in_pages_and_can_be_searched(own):
    first = own.get("/register")
    assert numbers(first) + numbers(own.get("/register?page=2")) == list(range(61, 0, -1))
    assert ("amended by R-000061" in words(first), "<b>" in first.text) == (True, False)
    assert numbers(own.get("/register?q=MINE+s7")) == [7]


def test_a_report_is_as_it_was_issued_and_can_run_nothing(own, day):
    reply = own.get("/register/reports/R-000002.html")
    assert reply.content == day.report(2).read_bytes()
    assert reply.headers["Content-Security-Policy"].startswith("sandbox; default-src 'none'")
    for name in ("R-000002.pdf", "R-000099.html", "..%2Fentry.html"):
        assert own.get(f"/register/reports/{name}").status_code == 404


@pytest.mark.runtimes
def test_a_new_batch_shows_and_an_edited_report_does_not(serving, tmp_path):
    day = Day(tmp_path).release().run()
    day.register.mkdir()
    with serving("--register", day.register) as address, client_at(address) as own:
        assert "No report has been issued" in own.get("/register").text
        day.issue("--sample", "A")
        recall = own.post("/register/recall/method", data={"method": "lab.loss"})
        day.issue("--sample", "B", "--pdf")
        assert numbers(listed := own.get("/register")) == [2, 1]
        assert re.findall(r"R-\d+\.pdf", listed.text) == ["R-000002.pdf"]
        assert own.get("/register/reports/R-000002.pdf").content.startswith(b"%PDF")
        assert "has changed since this recall" in own.get(recall.url).text
        edit(day.report(1), "0.50", "0.40")
        reply = own.get("/register/reports/R-000001.html")
    assert "batch-000001/R-000001.html is not as it was issued" in reply.text
    assert str(tmp_path) not in reply.text


def test_a_method_is_recalled_with_what_would_change(own, day):
    asked = {"method": "lab.loss@1.0.0", "replacement": "lab.loss@2.0.0"}
    reply = own.post("/register/recall/method", data=asked)
    assert "61 would change" in words(reply)
    assert re.search(r"Mass lost: 0\.50 .*? → 0\.25", words(reply))
    saved = own.get(f"{reply.url.path}/recall.json")
    assert (len(saved.json()["reports"]), str(day.folder) in saved.text) == (61, False)


@pytest.mark.parametrize("is_named", [True, False])
def test_a_raw_file_is_recalled_with_what_would_change(own, day, is_named):
    corrected = HEADER + ROWS.replace("Mine,2025-03-03,5,4.5", "Mine,2025-03-03,5,4.75")
    files = {"replacement": ("masses.csv", corrected)}
    files |= {} if is_named else {"file": ("copy.csv", day.masses.read_bytes())}
    reply = own.post("/register/recall/file", files=files, data={"name": "masses.csv" * is_named})
    assert "61 of 61 reports. With masses.csv in its place, 1 would change." in words(reply)


def test_a_request_names_no_file_of_the_server(own, day):
    copy = shutil.copy(day.masses, day.folder / "copy.csv")
    reply = own.post("/register/recall/file", data={"name": str(copy)})
    assert "there is no file copy.csv, and the register keeps none" in words(reply)
    for asked in ({"method": day.spec}, {"method": "lab.loss", "replacement": day.spec}):
        reply = own.post("/register/recall/method", data={k: str(v) for k, v in asked.items()})
        assert reply.status_code in (404, 422)


def test_without_a_register(client, tmp_path):
    assert "without a register" in client.get("/register").text
    assert client.get("/register/recall").status_code == 404
    assert "no register" in cli("serve", "--port", "0", "--register", tmp_path / "none").err


@pytest.mark.runtimes
@pytest.mark.xdist_group("web")
def test_a_recall_keeps_its_files_when_it_is_refused(each_browser, own_address, day):
    from selenium.webdriver import Keys

    browser = each_browser
    browser.driver.get(f"{own_address}/register")
    browser.tab_to("a", "Recall")
    browser.press(Keys.ENTER)
    browser.find("#by-file [name=replacement]").send_keys(str(day.masses))
    browser.tab_to("#name")
    browser.press(Keys.ENTER)
    browser.find("[role=alert]", "either drop")
    browser.press("masses.csv", Keys.ENTER)
    browser.find("p", "in its place, 0 would change")
    browser.click("a", "R-000061")
    browser.find(".end", "R-000061")
    if browser.is_chromium:
        browser.driver.get_log("browser")  # it tells of the refusal
