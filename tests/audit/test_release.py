import json
import shutil
import subprocess
import sys

import pytest
from support import ROOT, cli, spec_text, write_spec

import specengine
from specengine.library.approval import Approval
from specengine.library.search import Library


def version(folder, number, factor="2", expect=6, **sections):
    text = spec_text(
        inputs={"x": {"range": [0, 9]}},
        outputs={"y": {"expr": f"{factor} * x"}, **sections.pop("outputs", {})},
        examples=[{"name": "three", "given": {"x": 3}, "expect": {"y": expect}}],
        **sections,
    )
    return write_spec(folder, text.replace("1.0.0", number, 1), f"lab/test/{number}.yaml")


def released(folder):
    return list(json.loads((folder / "specengine.lock").read_text())["released"])


def test_results_are_drafts_until_the_release(tmp_path):
    path, data = version(tmp_path, "1.0.0"), write_spec(tmp_path, "x\n1\n", "data.csv")
    assert cli("eval", path, "x=1", "--json").json["draft"] is True
    assert "lab.test@1.0.0 (draft)" in cli("run", path, data).out
    assert specengine.load(path)(x=1).draft
    assert cli("release", path).code == cli("release", path).code == 0
    assert released(tmp_path) == ["lab.test@1.0.0"]
    assert cli("run", path, data).out.endswith(",lab.test@1.0.0\n")
    assert not specengine.load("lab.test", specs=tmp_path).draft


def test_a_released_version_may_be_reworded_and_not_changed(tmp_path):
    path = version(tmp_path, "1.0.0")
    cli("release", "lab.test", "--specs", tmp_path)
    kept = shutil.copy(path, tmp_path.parent / f"{tmp_path.name}.yaml")
    version(tmp_path, "1.0.0", description="Twice")
    assert not specengine.load(path).draft
    version(tmp_path, "1.0.0", factor="2.00000001")
    with pytest.raises(specengine.SpecError, match="new version number"):
        specengine.load("lab.test", specs=tmp_path)
    assert cli("check", path, "--json").json["diagnostics"][0]["code"] == "released-edited"
    assert cli("release", path).code == 1
    assert cli("diff", kept, path, "--json").json["required_bump"] == "major"


def test_a_released_file_cannot_quietly_go(tmp_path):
    path = version(tmp_path, "1.0.0")
    cli("release", path)
    path.unlink()
    later = version(tmp_path, "1.0.1")
    assert cli("check", tmp_path, "--json").json["diagnostics"][0]["code"] == "released-missing"
    assert "is gone" in cli("release", later).err


@pytest.mark.parametrize(
    ("number", "edits", "least"),
    [
        ("1.0.1", {"factor": "(1 + 1)"}, None),
        ("1.0.1", {"outputs": {"more": {"expr": "x"}}}, "1.1.0"),
        ("1.1.0", {"outputs": {"more": {"expr": "x"}}}, None),
        ("1.10.0", {"factor": "3", "expect": 9}, "2.0.0"),
        ("2.0.0", {"factor": "3", "expect": 9}, None),
    ],
)
def test_the_bump_has_to_be_large_enough(tmp_path, number, edits, least):
    version(tmp_path, "1.0.0")
    version(tmp_path, number, **edits)
    done = cli("release", tmp_path)
    assert (done.code, len(released(tmp_path))) == ((1, 1) if least else (0, 2))
    assert not least or f"at least {least}" in done.err


def test_a_spec_that_fails_the_check_is_not_released(tmp_path):
    done = cli("release", version(tmp_path, "1.0.0", expect=7))
    assert (done.code, "example-failed" in done.err) == (1, True)
    assert not (tmp_path / "specengine.lock").exists()


def test_what_a_spec_uses_is_released_first(tmp_path):
    version(tmp_path, "1.0.0")
    text = spec_text(
        uses={"u": {"spec": "lab.test@1.0.0"}}, inputs={"x": {}}, outputs={"y": {"expr": "u.y"}}
    )
    user = write_spec(tmp_path, text.replace("id: lab.test", "id: lab.a"), "lab/a/1.0.0.yaml")
    assert "release that first" in cli("release", user).err
    assert cli("release", tmp_path).code == 0
    assert released(tmp_path) == ["lab.a@1.0.0", "lab.test@1.0.0"]


def test_an_edited_copy_of_a_library_spec_is_a_draft_and_stays_one(tmp_path):
    text = (ROOT / "specs/fuel/dulong/1.0.0.yaml").read_text(encoding="utf-8")
    assert not specengine.loads(text).draft
    path = write_spec(tmp_path, text.replace("<= 102", "<= 103"))
    assert specengine.load(path).draft
    assert [found.code for found in specengine.check(path).diagnostics] == ["version-taken"]
    assert cli("release", path).code == 1


@pytest.mark.parametrize(
    ("content", "advice"),
    [("", "damaged"), ("<<<<<<< HEAD", "damaged"), ("[]", "damaged"), ('{"format": 4}', "newer")],
)
def test_a_lock_that_cannot_be_read_is_never_taken_as_empty(tmp_path, content, advice):
    path = version(tmp_path, "1.0.0")
    (tmp_path / "specengine.lock").write_text(content)
    with pytest.raises(specengine.UsageError, match=advice):
        specengine.load(path)


def test_a_released_alias_may_not_move(tmp_path):
    def write(first, second):
        inputs = {"x": {"aliases": first}, "z": {"aliases": second}}
        return write_spec(tmp_path, spec_text(inputs=inputs, outputs={"y": {"expr": "x - z"}}))

    assert cli("release", write(["p"], ["q"])).code == 0
    with pytest.raises(specengine.SpecError, match="released-edited"):
        specengine.load(write(["p", "r"], ["q"]))
    with pytest.raises(specengine.SpecError, match="released-edited"):
        specengine.load(write(["q"], ["p"]))


def in_bags(folder, units):
    text = spec_text(inputs={"mass": {"unit": "kg"}}, outputs={"y": {"expr": "mass", "unit": "kg"}})
    return write_spec(folder, f"{text}\nunits: {units}\n")


@pytest.mark.parametrize("units", ["{bag: 25 kg}", "{bag: 50 L}", "{sack: 50 kg}"])
def test_a_released_unit_keeps_its_size(tmp_path, units):
    assert cli("release", in_bags(tmp_path, "{bag: 50 kg}")).code == 0
    respelled = specengine.load(in_bags(tmp_path, "{bag: 50000 g}"))
    assert (respelled.draft, respelled(mass="2 bag")["y"]) == (False, 100)
    with pytest.raises(specengine.SpecError, match="released-edited"):
        specengine.load(in_bags(tmp_path, units))


def test_a_lock_of_format_1_allows_what_it_did_until_it_is_completed(tmp_path):
    folder = shutil.copytree(ROOT / "tests/formats/1/specs", tmp_path / "specs")
    path = folder / "lab/all/1.0.0.yaml"
    text = path.read_text()
    path.write_text(text.replace("washed: {", "washed: {aliases: [cleaned], "))
    assert not specengine.load(path).draft
    assert [found.code for found in specengine.check(path).diagnostics] == ["alias-added"]
    assert "washed=cleaned" in cli("release", path).err

    path.write_text(text)
    assert "held from now on" in cli("release", folder, "--by", "QM").out
    assert Library(folder).approval("lab.all@1.0.0") == Approval()
    assert "now recorded" in cli("release", path, "--by", "QM").out
    assert "stays as it was" in cli("release", path, "--by", "another").out
    assert Library(folder).approval("lab.all@1.0.0").release.by == "QM"
    path.write_text(text.replace("100000 Btu", "1000 Btu"))
    with pytest.raises(specengine.SpecError, match="released-edited"):
        specengine.load(path)


def test_an_edited_copy_does_not_answer_for_a_released_version(tmp_path):
    text = (ROOT / "specs/fuel/dulong/1.0.0.yaml").read_text(encoding="utf-8")
    label, path = "fuel.dulong@1.0.0", write_spec(tmp_path, text, "copy.yaml")
    assert not specengine.load(label, specs=tmp_path).draft
    write_spec(tmp_path, text.replace("<= 102", "<= 101"), "copy.yaml")
    with pytest.raises(specengine.SpecError, match=r"(?s)copy\.yaml.*released elsewhere"):
        specengine.load(label, specs=tmp_path)
    assert not specengine.check(tmp_path).ok
    assert cli("diff", label, path, "--specs", tmp_path, "--json").json["required_bump"] != "none"


def test_a_spec_that_uses_an_edited_copy_names_it(tmp_path):
    text = (ROOT / "specs/coal/parr/1.0.0.yaml").read_text(encoding="utf-8")
    write_spec(tmp_path, text.replace("value: 1.08", "value: 1.1"), "copy.yaml")
    with pytest.raises(specengine.SpecError, match=r"copy\.yaml"):
        specengine.load("coal.rank@1.0.0", specs=tmp_path)


def test_releases_that_start_together_are_all_kept(tmp_path):
    text = spec_text(inputs={"x": {}}, outputs={"y": {"expr": "x"}})
    paths = [write_spec(tmp_path, text.replace("lab.test", f"lab.{n}"), f"{n}.yaml") for n in "abc"]
    command = [sys.executable, "-m", "specengine", "release"]
    started = [subprocess.Popen([*command, p], cwd=ROOT, stdout=subprocess.DEVNULL) for p in paths]
    assert [each.wait() for each in started] == [0, 0, 0]
    assert released(tmp_path) == ["lab.a@1.0.0", "lab.b@1.0.0", "lab.c@1.0.0"]


def test_gaps_are_printed_and_recorded_and_strict_refuses_them(tmp_path):
    claims = {"idle": {"claim": "y > 0", "assume": ["x > 10"]}}
    path = version(tmp_path, "1.0.0", outputs={"more": {"expr": "x"}}, claims=claims)
    gaps = ("`more` has no example", "the claim `idle` is unknown")
    refused = cli("release", path, "--strict")
    assert (refused.code, (tmp_path / "specengine.lock").exists()) == (1, False)
    done = cli("release", path)
    assert all(gap in refused.err and gap in done.out for gap in gaps)
    assert Library(tmp_path).approval("lab.test@1.0.0").gaps == gaps


@pytest.mark.parametrize(("later", "code"), [("1.0.1", 1), ("2.0.0", 0)])
def test_the_bump_to_a_later_release_counts_too(tmp_path, later, code):
    assert cli("release", version(tmp_path, later, factor="3", expect=9)).code == 0
    assert cli("release", version(tmp_path, "1.0.0"), "--strict").code == code


@pytest.mark.skipif(sys.platform == "win32", reason="files have no modes")
@pytest.mark.parametrize(("folder", "lock"), [(0o2775, 0o664), (0o755, 0o644), (0o1777, 0o644)])
def test_all_who_may_write_in_a_folder_may_release(tmp_path, folder, lock):
    path = version(tmp_path, "1.0.0")
    tmp_path.chmod(folder)
    command = [sys.executable, "-m", "specengine", "release", path]
    subprocess.run(command, umask=0o022, check=True, capture_output=True)
    assert (tmp_path / "specengine.lock").stat().st_mode & 0o777 == lock
    assert (tmp_path / ".specengine.lock.guard").stat().st_mode & 0o777 == 0o666
