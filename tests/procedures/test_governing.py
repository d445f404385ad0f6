"""A procedure is checked, compared, released and withdrawn as a spec is."""

import shutil
import subprocess

import pytest
from signed_lab import allow, make_key
from small_day import Day, edit

import specengine


@pytest.fixture
def day(tmp_path):
    return Day(tmp_path).release()


def next_version(day, version, old="", new=""):
    copy = shutil.copy(day.procedure, day.folder / "next.yaml")
    edit(copy, "version: 1.0.0", f"version: {version}")
    edit(copy, old, new)
    return copy


def test_a_release_freezes_the_checks_and_not_the_wording(day):
    assert day.cli("procedure", day.procedure, "-o", day.out, "--released-only").code == 2
    assert day.cli("release", day.procedure, "--by", "QM", "--reason", "Validated").code == 0
    edit(day.procedure, "Example Street", "New Street")
    assert day.run("--released-only")
    assert "Validated" in day.cli("history", day.procedure).out
    edit(day.procedure, "[is_dry]", "[]")
    assert "released-edited" in day.cli("procedure", day.procedure, "-o", day.out).err
    assert day.cli("check", day.procedure).code == 1


def test_a_release_freezes_a_file_of_options(day):
    (options := day.folder / "options.yaml").write_text("unit: {wet: g}\n")
    edit(day.procedure, "    checks:", "    options: options.yaml\n    checks:")
    assert day.cli("release", day.procedure).code == 0
    options.write_text("# As the balance prints it.\nunit:\n  wet: g\n")
    assert day.cli("check", day.procedure).code == 0
    options.write_text("unit: {wet: mg}\n")
    assert "released-edited" in day.cli("check", day.procedure).out


def test_a_copy_in_a_days_folder_is_the_released_procedure(day):
    day.cli("release", day.procedure)
    (monday := day.folder / "monday").mkdir()
    day.procedure, _ = (shutil.copy(each, monday) for each in (day.procedure, day.masses))
    assert day.run("--released-only")


def test_a_file_with_no_id_runs_as_a_draft(day):
    edit(day.procedure, "id: lab.day\nversion: 1.0.0\n", "")
    assert day.run().cli("check", day.procedure).code == 0
    assert "add `id:`" in day.cli("release", day.procedure).err
    assert day.run("--released-only").issue("--released-only").code == 2


def test_a_procedure_that_fails_its_check_or_uses_a_draft_is_not_released(tmp_path):
    day = Day(tmp_path)
    assert "which is a draft" in day.cli("release", day.procedure).err
    day.release().masses.unlink()
    edit(day.procedure, "[drying.mass_lost]", "[drying.mass_lots]")
    assert day.cli("check", day.procedure).code == 1
    assert "fails the check" in day.cli("release", day.procedure).err


def test_a_folder_is_released_and_checked_with_its_procedures(tmp_path):
    day = Day(tmp_path)
    day.procedure = day.procedure.rename(day.specs / "day.yaml")
    [version] = specengine.history("lab.day", specs=day.release().specs)
    assert version.state == "in force"
    assert specengine.check(day.specs).procedures == 1
    assert "lab.day" not in day.cli("list").out
    day.procedure.unlink()
    assert "lab.day@1.0.0 is released, and its file is gone" in day.cli("check", day.specs).out


@pytest.mark.parametrize(
    ("old", "new", "bump"),
    [
        ("Test report", "Report", "patch"),
        ("[drying.mass_lost]", "[drying.mass_lost, drying.is_dry]", "minor"),
        ("[is_dry]", "[]", "major"),
        ("wet: 0.03", "wet: 0.01", "major"),
        ("    checks:", "    unit: {wet: mg}\n    checks:", "major"),
    ],
)
def test_diff_says_how_far_the_version_has_to_rise(day, old, new, bump):
    done = day.cli("diff", day.procedure, next_version(day, "1.0.1", old, new), "--json")
    assert (done.json["required_bump"], done.code) == (bump, int(bump != "patch"))
    assert len(done.json["changes"]) == 1
    day.cli("release", day.procedure)
    assert day.cli("release", day.folder / "next.yaml").code == int(bump != "patch")


def test_diff_of_revisions_shows_a_procedure_and_its_approval(day, monkeypatch):
    monkeypatch.chdir(day.folder)
    day.cli("release", day.procedure, "--by", "QM")
    for command in ("init -q", "add .", "-c user.name=a -c user.email=a@b commit -qm a"):
        subprocess.run(["git", *command.split()], check=True)
    assert day.cli("diff", "HEAD:.", ".").code == 0
    edit(day.procedure, "[is_dry]", "[]")
    edit(day.folder / "specengine.lock", '"QM"', '"Analyst"')
    for sides in (("HEAD:.", "."), ("HEAD:day.yaml", "day.yaml")):
        done = day.cli("diff", *sides)
        assert (done.code, "steps.drying.checks" in done.out, "Analyst" in done.out) == (1, 1, 1)
    assert day.cli("diff", day.procedure, day.spec).code == 2


def test_signers_hold_for_the_procedure_too(tmp_path):
    signers = allow(tmp_path / "signers", "QM", key := make_key(tmp_path / "key"))
    day = Day(tmp_path).release("--sign", key)
    day.run().cli("release", day.procedure, "--by", "QM")
    for command in (("check", day.procedure), ("verify", day.out)):
        assert day.cli(*command, "--signers", signers).code == 1
    assert day.cli("procedure", day.procedure, "-o", day.out, "--signers", signers).code == 2
    day.cli("release", day.procedure, "--by", "QM", "--sign", key)
    assert day.run("--signers", signers)
    assert "signed by QM" in specengine.dossier(day.procedure, specs=day.specs, signers=signers)


def test_the_dossier_has_the_checks_and_the_changes(day):
    day.cli("release", day.procedure)
    page = specengine.dossier(next_version(day, "2.0.0", "0.03", "0.01"), specs=day.specs)
    for part in ("Whether at most 1 g was lost", "steps.drying.uncertainty.wet", "draft"):
        assert part in page
