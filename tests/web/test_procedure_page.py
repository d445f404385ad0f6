"""A procedure that is sent with its files."""

import html
import io
import tempfile
from zipfile import ZipFile

import pytest
from support import ROOT, cli

DAY = ROOT / "examples/lab_day.yaml"
DAY_FILES = sorted((ROOT / "examples/lab_day").iterdir())
COAL = "sample,gcv,ash,sulfur,moisture\n{},13021,9.65,1.21,0\n"
SCRIPTED = "{{ report.sample }} {{ report.results[-1].text }}<script>document.title='run'</script>"


def procedure(files="coal.csv", method="coal.parr@1.1.0", more=""):
    steps = f"steps:\n  parr: {{method: '{method}', files: '{files}'}}\n{more}"
    return f"format: 1\ntitle: Day\n{steps}results: {{key: sample, columns: [parr.unit_gcv]}}\n"


def send(client, text, data):
    files = [("files", pair) for pair in data.items()]
    return client.post("/procedure", files=[("procedure", ("day.yaml", text)), *files])


def unpacked(client, reply):
    assert reply.status_code == 200, reply.text
    return ZipFile(io.BytesIO(client.get(f"{reply.url.path}/results.zip").content))


def test_a_days_work_is_that_of_the_command_and_verifies(client, tmp_path):
    reply = send(client, DAY.read_text(), {path.name: path.read_bytes() for path in DAY_FILES})
    unpacked(client, reply).extractall(tmp_path)
    assert cli("procedure", DAY, "-o", tmp_path / "own").code == 0
    results = tmp_path / "results/results.csv"
    assert results.read_bytes() == (tmp_path / "own/results.csv").read_bytes()
    assert cli("verify", results).code == 0
    certificate = client.get(f"{reply.url.path}/certificate")
    assert certificate.content == (tmp_path / "results/certificate.html").read_bytes()
    assert "default-src 'none'" in certificate.headers["Content-Security-Policy"]


def test_a_pattern_takes_its_files_and_no_path_is_told(client):
    data = {"a.csv": COAL.format("A"), "b.csv": "Monday\n\n" + COAL.format("B"), "spare.txt": "x"}
    reply = send(client, procedure("logs/*.csv"), data)
    archive = unpacked(client, reply)
    assert ("2 ok" in reply.text, "No step reads spare.txt" in reply.text) == (True, True)
    record = archive.read("results/procedure.run.json").decode()
    book = ZipFile(io.BytesIO(archive.read("results/results.xlsx")))
    texts = [reply.text, record, *(book.read(name).decode() for name in book.namelist())]
    assert "b.csv: " in record
    assert not any(tempfile.gettempdir() in text for text in texts)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (procedure(DAY_FILES[0]), "cannot be used here"),
        (procedure("../coal.csv"), "cannot be used here"),
        (procedure("*/coal.csv"), "cannot be used here"),
        (procedure("**"), "cannot be used here"),
        (procedure(r"..\coal.csv"), "cannot be used here"),
        (procedure(more="  other: {from: parr, join: {../coal.csv: sample}}\n"), "cannot be used"),
        (procedure(method=ROOT / "specs/coal/parr/1.1.0.yaml"), "name it as ID@VERSION"),
        (procedure("other.csv"), "did not come with it: <code>other.csv"),
        (procedure("a/*.csv", more="  other: {files: b/*.csv}\n"), "could be the file in"),
        (procedure("a/coal.csv", more="  other: {files: b/coal.csv}\n"), "could be the file in"),
        (procedure(method="d5865.heat_capacity@1.1.0"), "use <code>map: {"),
        ("steps: [", "day.yaml:"),
    ],
    ids=range(12),
)
def test_a_procedure_reaches_only_what_came_with_it(client, text, reason):
    reply = send(client, text, {"coal.csv": COAL.format("A")})
    assert (reply.status_code, reason in html.unescape(reply.text)) == (422, True)
    assert "inputs/" not in reply.text


@pytest.mark.parametrize("name", ["../coal.csv", "..", "DAY.yaml"])
def test_a_files_name_is_no_path(client, name):
    reply = send(client, procedure("*"), {name: COAL.format("A")})
    assert (reply.status_code, "rename" in reply.text) == (422, True)


def test_the_files_may_be_as_large_as_a_dropped_one(client):
    reply = send(client, procedure(), {"coal.csv": COAL.format("A"), "big.txt": "x" * 3_000_000})
    assert reply.status_code == 200


def test_a_draft_report_is_of_one_sample_and_can_run_nothing(client):
    data = {"coal.csv": COAL.format("A&1") + "B-2,7466,44.7,2.06,0\n", "own.html": SCRIPTED}
    reply = send(client, procedure() + "report: {template: own.html}\n", data)
    assert f"{reply.url.path}/report?sample=A%261" in reply.text
    draft = client.get(f"{reply.url.path}/report", params={"sample": "B-2"})
    assert ("14554" in draft.text, "A&amp;1" in draft.text) == (True, False)
    assert draft.headers["Content-Security-Policy"].startswith("sandbox; default-src 'none'")
    assert client.get(f"{reply.url.path}/report?sample=C").status_code == 422


def test_an_outlier_is_named_by_its_row(client):
    capacities = [10250, 10252, 10249, 10400, 10251, 10250]
    runs = "".join(f"K{9 - at},Mon,{each}\n" for at, each in enumerate(capacities))
    text = (
        "format: 1\ntitle: Day\nsteps:\n  runs: {files: runs.csv, key: run}\n"
        "  calibration: {method: d5865.calibration@2.0.0, from: runs, group_by: day, checks: []}\n"
        "results: {key: day, columns: [calibration.rsd]}\n"
    )
    reply = send(client, text, {"runs.csv": "run,day,heat_capacity [J/K]\n" + runs})
    assert "outlier_run is 4, which is run K6" in reply.text


@pytest.mark.runtimes
@pytest.mark.xdist_group("web")
def test_a_template_runs_no_script_and_back_tells_of_the_last_runs_files(each_browser, tmp_path):
    browser, text = each_browser, procedure("*.csv") + "report: {template: own.html}\n"
    files = {"day.yaml": text, "own.html": SCRIPTED, "saved.yaml": "a: 1"}
    for name, content in (files | {"a.csv": COAL.format("A"), "b.csv": COAL.format("B")}).items():
        (tmp_path / name).write_text(content)
    browser.open("/procedure")
    browser.find("[name=procedure]").send_keys(str(tmp_path / "day.yaml"))
    for name in ("a.csv", "own.html", "saved.yaml"):
        browser.find("[name=files]").send_keys(str(tmp_path / name))
        browser.find("#chosen li", name)
    browser.click("button", "Run")
    browser.click("#samples a", "draft")
    browser.find(".end", "DRAFT")
    assert browser.driver.title != "run"
    browser.driver.back()
    browser.find("#sources", "a.csv")
    browser.driver.back()
    browser.find("#chosen li", "a.csv (from the last run)")
    browser.find("[name=files]").send_keys(str(tmp_path / "b.csv"))
    browser.find("#chosen li", "b.csv")
    browser.click("[aria-label='Remove a.csv']")
    browser.click("button", "Run")
    assert browser.find("#sources").text == "From b.csv."
    if browser.is_chromium:
        browser.driver.get_log("browser")  # it tells of the script that was stopped


@pytest.mark.runtimes
@pytest.mark.xdist_group("web")
def test_from_the_files_to_a_styled_worksheet(browser):
    browser.open("/procedure", 375)
    browser.find("[name=procedure]").send_keys(str(DAY))
    for path in DAY_FILES:
        browser.find("[name=files]").send_keys(str(path))
        browser.find("#chosen li", path.name)
    browser.find("button", "Run").click()
    assert "ok" in browser.find(".step", "calibration").text
    browser.assert_sound()
    browser.find("a", "Open the worksheet").click()
    assert browser.find(".certificate .tag").value_of_css_property("display") == "inline-block"
    assert browser.driver.get_log("browser") == []
