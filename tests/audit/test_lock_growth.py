import shutil
import subprocess
from pathlib import Path

import pytest
from signed_lab import EDITS, LABEL, QM, add_spec, editing, make_key
from support import cli

import specengine
from specengine.audit.diff.findings import Bump, Change, ChangeSide, Edits
from specengine.errors import Location
from specengine.reports.diff_report import DiffReport

SPECS = Path("specs")
FILE = "specs/lab/test/1.0.0.yaml"


def commit():
    for command in ("init", "add specs", "-c user.name=x -c user.email=x@x commit -m x"):
        subprocess.run(["git", *command.split()], check=True, capture_output=True)


def taken_back(folder=SPECS):
    found = specengine.check(folder, since="HEAD").diagnostics
    return {each.code for each in found if each.code.startswith("release")}


@pytest.fixture(autouse=True)
def released(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    add_spec(SPECS)
    specengine.release(SPECS, by=QM, reason="First", effective="2025-01-01")


def sign_and_withdraw():
    key = make_key(Path("key"))
    specengine.release(FILE, by=QM, sign=key)
    specengine.withdraw(LABEL, by=QM, reason="End", effective="2999-01-01", specs=SPECS, sign=key)


@pytest.mark.parametrize("edit", EDITS)
def test_every_edit_shows(edit):
    sign_and_withdraw()
    commit()
    shutil.copytree(SPECS, "old")
    with editing(SPECS) as lock:
        EDITS[edit](lock)
    assert taken_back()
    for old in ("old", "HEAD:specs"):
        done = cli("diff", old, SPECS)
        assert (done.code, "1 changed, 0 unchanged" in done.out) == (1, True)
    assert cli("diff", f"HEAD:{FILE}", FILE).code == 1
    loose = edit == "no release"
    assert cli("diff", "old/lab/test/1.0.0.yaml", FILE).code == (0 if loose else 1)


def test_every_format_shows_both_names():
    commit()
    with editing(SPECS) as lock:
        EDITS["approver"](lock)
    texts = [cli("diff", "HEAD:specs", SPECS, flag).out for flag in ("--json", "--markdown")]
    report = specengine.diff("HEAD:specs", SPECS)
    assert all(QM in text and "Analyst" in text for text in (*texts, str(report), report.as_html()))
    assert [each["id"] for each in report.as_json()["changes"]] == ["approval-changed"]


def test_growth_is_allowed_and_listed():
    add_spec(SPECS, "other")
    commit()
    assert cli("diff", "HEAD:specs", SPECS).code == 0
    specengine.release(SPECS, by=QM)
    done = cli("diff", "HEAD:specs", SPECS)
    assert (done.code, "1 changed, 1 unchanged" in done.out) == (0, True)
    sign_and_withdraw()
    assert cli("diff", "HEAD:specs", SPECS).code == 1
    assert cli("check", SPECS, "--since", "HEAD").code == 0


def test_the_upgrade_of_format_1_is_growth():
    with editing(SPECS) as lock:
        lock["format"] = 1
    commit()
    specengine.release(FILE, by=QM, reason="Late")
    assert (taken_back(), cli("diff", "HEAD:specs", SPECS).code) == (set(), 0)


@pytest.mark.parametrize("folder", ["specs", "specs/lab", "."])
def test_a_lock_is_found_in_above_and_under_the_folder(folder, tmp_path, monkeypatch):
    commit()
    assert taken_back(Path(folder)) == set()
    (SPECS / "specengine.lock").unlink()
    monkeypatch.chdir(tmp_path.parent)  # outside the repository
    assert taken_back(tmp_path / folder) == {"release-removed"}


@pytest.mark.parametrize("folder", ["specs", "specs/lab", "."])
def test_a_spec_that_is_gone_is_a_finding(folder):
    commit()
    Path(FILE).unlink()
    assert taken_back(Path(folder)) == {"released-missing"}


def test_a_lock_above_answers_only_for_the_folders_specs():
    add_spec(SPECS, "other")
    specengine.release(SPECS)
    commit()
    with editing(SPECS) as lock:
        EDITS["approver"](lock)
    assert taken_back(SPECS / "lab/other") == set()
    assert taken_back(SPECS / "lab/test") == {"release-altered"}


def test_since_needs_a_folder_and_a_revision():
    commit()
    for target, since in [(FILE, "HEAD"), (SPECS, "nowhere"), (SPECS, "--all"), (SPECS, "")]:
        assert cli("check", target, f"--since={since}").code == 2
    SPECS.rename("moved")
    assert "nothing-earlier" in cli("check", "moved", "--since", "HEAD").out


def test_a_withdrawal_does_not_come_before_its_release():
    withdraw = ("withdraw", "--specs", SPECS, "--reason", "End")
    assert "before its release" in cli(*withdraw, LABEL, "--effective", "2024-12-31").err
    specengine.release(add_spec(SPECS, "other"), effective="2999-01-01")
    assert "from 2999-01-01" in cli(*withdraw, "lab.other@1.0.0").out
    assert cli("check", SPECS).code == 0
    with editing(SPECS) as lock:
        lock["withdrawals"]["lab.other@1.0.0"]["effective"] = "2998-01-01"
    done = cli("check", SPECS)
    assert (done.code, "withdrawn-early" in done.out) == (1, True)


def test_edits_may_be_all_that_a_report_holds():
    change = Change("step", "ash", None, ChangeSide("new", Location("day.yaml")), Bump.MINOR)
    report = DiffReport((), others=(Edits("day@1.0.0", "day@1.1.0", (change,)),))
    assert (report.as_json()["new"], report.same_meaning) == ("day@1.1.0", False)
    assert "step added" in str(report)
    assert "step added" in report.as_html()
