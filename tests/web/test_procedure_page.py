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


@pytest.mark.runtimes
def test_from_the_files_to_a_styled_certificate(browser):
    browser.open("/procedure", 375)
    browser.find("[name=procedure]").send_keys(str(DAY))
    for path in DAY_FILES:
        browser.find("[name=files]").send_keys(str(path))
    browser.find("button", "Run").click()
    assert "ok" in browser.find(".step", "calibration").text
    browser.assert_sound()
    browser.find("a", "Open the certificate").click()
    assert browser.find(".certificate .tag").value_of_css_property("display") == "inline-block"
    assert browser.driver.get_log("browser") == []
