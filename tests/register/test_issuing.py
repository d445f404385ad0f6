"""Issuing, amending and verifying reports."""

import os
import shutil
import signal
import subprocess
import sys
from itertools import count

import pytest
from signed_lab import allow, make_key
from small_day import HEADER, Day, edit, text_of
from support import ROOT, cli

import specengine
from specengine.register.batch import checksums_of, digest


@pytest.fixture
def day(tmp_path):
    return Day(tmp_path).release().run()


def files_of(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def numbers(done):
    return [(each["number"], each["sample"]) for each in done.json["issued"]]


def test_sound_samples_are_numbered_and_the_others_named(day):
    done = day.issue("--json")
    assert (done.code, numbers(done)) == (0, [("R-000001", "A"), ("R-000002", "B")])
    held = [(each["sample"], each["status"]) for each in done.json["not_issued"]]
    assert held == [("wet", "warning"), ("blank", "incomplete")]
    text = text_of(day.report(2))
    # U = 2 * sqrt(0.03^2 + 0.04^2)
    for part in ("Mass lost g 0.75 ± 0.10", "Authorised by QM", "End of report R-000002", "Mill"):
        assert part in text
    assert "DRAFT" not in day.report(2).read_text()


def test_a_warning_needs_a_reason_and_nothing_is_issued_twice_or_overwritten(day):
    day.issue()
    before = files_of(day.register)
    assert day.issue().code == 1
    assert day.issue("--accept", "wet").code == 2
    assert day.issue("--accept", "blank", "--reason", "x").code == 2
    assert "did you mean `wet`" in day.issue("--accept", "wett", "--reason", "x").err
    done = day.issue("--accept", "wet", "--reason", "No sample is left.", "--json")
    assert numbers(done) == [("R-000003", "wet")]
    assert files_of(day.register).items() >= before.items()
    assert "not passed: whether at most 1 g was lost. No sample is left." in text_of(day.report(3))


def test_a_draft_method_is_refused(tmp_path):
    done = Day(tmp_path).run().issue()
    assert (done.code, "lab.loss@1.0.0 is a draft" in done.err) == (2, True)
    assert not (tmp_path / "register").exists()


@pytest.mark.parametrize("label", ["lab.loss@1.0.0", "day.yaml"])
def test_what_is_withdrawn_is_refused_and_the_worksheet_says_so(day, label, monkeypatch):
    monkeypatch.chdir(day.folder)
    assert day.cli("release", day.procedure).code == 0
    assert day.cli("withdraw", label, "--reason", "Wrong").code == 0
    assert "is withdrawn" in day.issue().err
    assert "is withdrawn" in text_of(day.run().out / "certificate.html")
    assert not day.register.exists()


def test_a_draft_procedure_warns_and_can_be_ruled_out(day):
    assert day.issue("--released-only").code == 2
    assert "lab.day@1.0.0 is a draft" in day.issue().err


@pytest.mark.parametrize("name", ["masses.csv", "out/results.csv", "out/report.html"])
def test_nothing_is_issued_if_a_file_has_changed_since_the_run(day, name):
    edit(day.folder / name, ".5", ".6")
    assert "has changed since the run" in day.issue().err
    assert not day.register.exists()


def test_an_amendment_names_the_old_report_and_marks_each_change(day):
    day.issue()
    edit(day.masses, "B,Mill,2025-03-03,5,4.25", "B,Works,2025-03-03,5,4.20")
    assert day.run().issue("--amends", "2").code == 2
    done = day.issue("--amends", "R-000002", "--reason", "A mass was mistyped.", "--json")
    assert numbers(done) == [("R-000003", "B")]
    text = text_of(day.report(3))
    assert "amendment to report R-000002" in text
    assert "Name Mill Works Mass lost 0.75 ± 0.10 g 0.80 ± 0.10 g" in text
    assert day.report(3).read_text().count("<mark>") == 2
    assert "replaced by R-000003" in day.issue("--amends", "2", "--reason", "x").err
    assert "no report R-000009" in day.issue("--amends", "9", "--reason", "x").err
    assert cli("verify", day.register).code == 0


def test_an_amendment_can_correct_a_name_and_keeps_an_accepted_warning(day):
    day.issue("--accept", "wet", "--reason", "No sample is left.")
    edit(day.masses, "A,", "A1,")
    assert "--sample" in day.run().issue("--amends", "1", "--reason", "x").err
    assert day.issue("--amends", "1", "--reason", "x", "--sample", "A1").code == 0
    assert "Sample A A1" in text_of(day.report(4))
    assert day.issue("--amends", "3", "--reason", "Lost").code == 0
    assert "No sample is left." in text_of(day.report(5))


def test_a_register_verifies_with_nothing_else_at_hand(day, tmp_path_factory):
    day.issue()
    moved = shutil.copytree(day.register, tmp_path_factory.mktemp("elsewhere") / "register")
    shutil.rmtree(day.folder)
    found = specengine.verify(moved)
    assert (found.ok, found.rows) == (True, 2)


def test_any_edited_missing_or_renamed_file_fails(day):
    day.issue("--sign", make_key(day.folder / "key"))
    day.issue("--accept", "wet", "--reason", "x", "--sign", day.folder / "key")
    for path, content in files_of(day.register).items():
        path.write_bytes(content + b"\n")
        assert not specengine.verify(day.register).ok, path
        moved = path.rename(path.with_name("R-000007.html"))
        assert not specengine.verify(day.register).ok, path
        moved.unlink()
        assert not specengine.verify(day.register).ok, path
        path.write_bytes(content)
    assert specengine.verify(day.register).ok


def test_a_batch_that_is_removed_or_renumbered_fails(day):
    day.issue()
    day.issue("--accept", "wet", "--reason", "x")
    shutil.rmtree(day.register / "batch-000001")
    assert "batch-000001 is gone" in cli("verify", day.register).out
    (day.register / "batch-000002").rename(day.register / "batch-000001")
    assert "R-000003 stands where R-000001 should" in cli("verify", day.register).out


def rewrite_checksums(batch):
    named = {p.relative_to(batch).as_posix(): content for p, content in files_of(batch).items()}
    digests = {name: digest(each) for name, each in named.items() if "SHA256" not in name}
    (batch / "SHA256SUMS").write_bytes(checksums_of(digests))


@pytest.mark.parametrize(
    ("names", "old", "new"),
    [
        (["R-000001.html"], "0.50", "0.40"),
        (["R-000001.html", "entry.json"], "0.50", "0.40"),
        (["raw/masses.csv"], "4.5", "4.6"),
        (["specs/lab.loss@1.0.0.yaml"], "[0, 100]", "[0, 99]"),
        (["entry.json"], '"results": [', '"results": [1, '),
        (["entry.json"], '"raw/masses.csv"', '"../../masses.csv"'),
    ],
)
def test_new_checksums_do_not_hide_an_edit(day, names, old, new):
    day.issue()
    for name in names:
        edit(day.register / "batch-000001" / name, old, new)
    rewrite_checksums(day.register / "batch-000001")
    assert cli("verify", day.register).code == 1


def test_signatures_are_held_to_the_name(tmp_path):
    key, other = make_key(tmp_path / "qm"), make_key(tmp_path / "analyst")
    signers = allow(allow(tmp_path / "signers", "QM", key), "Analyst", other)
    day = Day(tmp_path).release("--sign", key).run()
    for signing, fault in (((), "is not signed"), (("--sign", other), "is signed by Analyst")):
        day.issue(*signing)
        done = cli("verify", day.register, "--signers", signers)
        assert (done.code, fault in done.out) == (1, True)
        shutil.rmtree(day.register)
    assert "lab.day@1.0.0 is a draft" in day.issue("--sign", key, "--signers", signers).err
    day.cli("release", day.procedure, "--by", "QM", "--sign", key)
    assert "is signed by Analyst" in day.issue("--sign", other, "--signers", signers).err
    assert day.issue("--sign", key, "--signers", signers).code == 0
    assert cli("verify", day.register, "--signers", signers).code == 0


def in_a_process(day, out, prelude=""):
    call = (
        f"specengine.issue({str(out)!r}, {str(day.register)!r}, by='QM', specs={str(day.specs)!r})"
    )
    return subprocess.Popen([sys.executable, "-c", f"import specengine\n{prelude}\n{call}"])


# Each waits until the other has numbered its reports too, so the two are sure to clash.
MEETING = """
import os, pathlib, time
from specengine.register import issuing
def meeting(folder, contents, create=issuing.create_folder):
    if folder.name.startswith("batch"):
        (place := folder.parents[1]).joinpath(f"{os.getpid()}.here").touch()
        for _ in range(6000):
            time.sleep(0.01 * (len([*place.glob("*.here")]) < 2))
    return create(folder, contents)
issuing.create_folder = meeting
"""


@pytest.mark.slow
def test_two_people_at_once_get_different_numbers(day):
    first = day.out.rename(day.folder / "first")
    day.masses.with_name("masses2.csv").write_text(f"{HEADER}C,Mill,2025-03-04,5,4.9\n")
    both = [in_a_process(day, out, MEETING) for out in (first, day.run().out)]
    assert [each.wait() for each in both] == [0, 0]
    issued = [each.number for each in specengine.affected(day.register).reports]
    assert issued == [f"R-00000{n}" for n in range(1, 6)]
    assert specengine.verify(day.register).ok


@pytest.mark.slow
@pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no SIGKILL")
def test_a_kill_at_any_point_leaves_whole_reports_or_none(day):
    day.issue("--sample", "A")
    killing = """
import os, sys
left = [{}]
def hook(event, arguments):
    if event in ("open", "os.mkdir", "os.rename") and ".partial" in str(arguments[0]):
        left[0] -= "{}" in str(arguments[0])
        if left[0] < 0:
            os.kill(os.getpid(), 9)
sys.addaudithook(hook)
"""
    seen = set()
    for point in count(0, 5):
        code = in_a_process(day, day.out, killing.format(point, day.register)).wait()
        found = specengine.verify(day.register)
        assert found.ok, found.findings
        seen.add(found.rows)
        if code != -signal.SIGKILL or found.rows == 2:
            break
    assert (seen, point > 10) == ({1, 2}, True)


def test_the_example_issues_as_it_stands(tmp_path):
    specengine.procedure(ROOT / "examples" / "lab_day.yaml", tmp_path / "day")
    done = specengine.issue(tmp_path / "day" / "results.csv", tmp_path / "register", by="QM")
    assert [each.sample for each in done.issued] == ["A", "B", "D"]
    text = text_of(tmp_path / "register" / "batch-000001" / "R-000001.html")
    assert "Moisture wt% 9.8 3.2 –" in text
    assert "ASTM D5865-13" in text
    assert not {"_", "@", "`"} & set(text)
    assert "specengine" not in text


def test_a_register_among_the_specs_is_no_part_of_the_library(day):
    day.issue()
    assert cli("check", day.folder).code == 0
