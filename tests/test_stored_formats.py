"""Files that earlier releases wrote, under tests/formats, have to open in every later one."""

import pytest
from support import ROOT, cli

import specengine
from specengine.library.lock import Lock

STORED = ROOT / "tests" / "formats"
FOLDERS = sorted(STORED.glob("[0-9]*"))
RECORDS = sorted(STORED.glob("[0-9]*/*.run.json"))


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)
def test_a_released_spec_keeps_its_fingerprint(folder):
    assert not specengine.load("lab.all@1.0.0", specs=folder / "specs").draft
    assert specengine.check(folder / "specs").diagnostics == ()


@pytest.mark.parametrize("record", RECORDS, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_results_still_verify(record):
    done = cli("verify", str(record).removesuffix(".run.json"))
    assert (done.code, "unchanged since the run" in done.out) == (0, True), done.out + done.err


@pytest.mark.parametrize("folder", sorted(STORED.glob("procedure_*")), ids=lambda path: path.name)
def test_a_procedure_still_runs_and_verifies(folder, tmp_path):
    assert cli("procedure", folder / "procedure.yaml", "-o", tmp_path).code == 0
    done = cli("verify", folder / "out" / "results.csv")
    assert done.code == 0, done.out + done.err


def test_a_stored_approval_is_read_whole():
    found = cli("history", "lab.all", "--specs", STORED / "2" / "specs", "--json").json
    (version,) = found["versions"]
    facts = [(version[k]["reason"], version[k]["effective"]) for k in ("release", "withdrawal")]
    assert facts == [("First issue", "2025-01-01"), ("End of the contract", "2999-01-01")]


def test_stored_signatures_stay_sound():
    specs, signers = STORED / "3" / "specs", STORED / "3" / "allowed_signers"
    assert specengine.check(specs, signers=signers).diagnostics == ()
    (version,) = specengine.history("lab.all", specs=specs, signers=signers)
    states = {kind: (each.is_signed, each.fault) for kind, each in version.signatures.items()}
    assert states == {"release": (True, ""), "withdrawal": (True, "")}


@pytest.mark.parametrize("number", ["2", "3"])
def test_a_lock_is_written_as_it_was(number):
    lock = Lock.of(STORED / number / "specs")
    assert lock.encode() == lock.path.read_bytes()


def test_a_stored_register_still_verifies():
    folder = STORED / "register_1"
    found = specengine.verify(folder / "register", signers=folder / "allowed_signers")
    assert (found.findings, found.rows) == ((), 4)
    reports = specengine.affected(folder / "register", method="lab.day@1.0.0").reports
    assert [each.amended_by for each in reports] == [None, "R-000004", None, None]
