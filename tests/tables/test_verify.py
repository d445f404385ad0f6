import hashlib
import json
import shutil

import pytest
from support import ROOT, cli

import specengine

SAMPLES = "id,GCV (MJ/kg),moisture,ash\nA,24,20,8\nB,30,0,9.70\nC,30,120,5\n"


@pytest.fixture
def results(tmp_path, spec_path):
    shutil.copy(spec_path, tmp_path / "dry.yaml")
    (tmp_path / "in.csv").write_text(SAMPLES)
    path = tmp_path / "out.csv"
    flags = ["--set", "aid_heat=0", "--unit", "dry_gcv=kJ/g"]
    assert cli("run", tmp_path / "dry.yaml", tmp_path / "in.csv", "-o", path, *flags).code == 0
    return path


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


def cells(results):
    done = cli("verify", results, "--json")
    assert done.code == (0 if done.json["ok"] else 1)
    return [(c["row"], c["header"], c["found"], c["expected"]) for c in done.json["differences"]]


def test_the_record_says_how_the_results_were_made(results):
    record = json.loads(results.with_name("out.csv.run.json").read_text())
    assert (record["format"], record["method"], record["draft"]) == (1, "lab.dry@1.0.0", True)
    assert record["fingerprint"] == specengine.load(results.with_name("dry.yaml")).fingerprint
    assert record["input"]["sha256"] == hashlib.sha256(SAMPLES.encode()).hexdigest()
    assert record["mappings"]["gcv"]["unit"] == "MJ/kg"
    assert record["options"]["set"] == {"aid_heat": "0"}


def test_untouched_results_verify_wherever_they_are_moved(results, tmp_path_factory):
    moved = shutil.copytree(results.parent, tmp_path_factory.mktemp("elsewhere") / "run")
    shutil.rmtree(results.parent)
    done = cli("verify", moved / "out.csv")
    assert (done.code, "no cell differs" in done.out) == (0, True)


def test_a_record_stands_for_its_results(results):
    edit(results, "refused", "ok")
    assert cells(results.with_name("out.csv.run.json")) == cells(results) != []


def test_every_edited_cell_is_named(results):
    edit(results, "30.000,10.00", "30.001,")
    edit(results, "refused", "ok")
    assert cells(results) == [
        (2, "dry_gcv [kJ/g]", "30.001", "30.000"),
        (2, "dry_ash [wt%]", "", "10.00"),
        (4, "status", "ok", "refused"),
    ]
    assert "row 2 (A), column `dry_gcv [kJ/g]`: 30.001" in cli("verify", results).out


def test_an_edited_input_shows_in_its_results(results):
    results.with_name("in.csv").unlink()
    edit(results, "A,24,", "A,25,")
    assert cells(results) == [(2, "dry_gcv [kJ/g]", "30.000", "31.250")]


def test_an_input_edited_with_its_result_shows_against_the_original(results):
    edit(results, "A,24,20,8,30.000", "A,25,20,8,31.250")
    assert cells(results) == [(2, "GCV (MJ/kg)", "25", "24")]


def test_saving_again_in_a_spreadsheet_changes_nothing(results):
    edit(results, "9.70,30.000,9.70,false", "9.7,30,9.7,FALSE")
    assert cells(results) == []


def test_a_lost_row_is_a_finding(results):
    results.write_text("".join(results.read_text().splitlines(keepends=True)[:-1]))
    done = cli("verify", results)
    assert (done.code, "wrote 3 rows, and the file has 2" in done.out) == (1, True)


def test_an_edited_method_is_a_finding(results):
    edit(results.with_name("dry.yaml"), "range: [0, 50000]", "range: [0, 60000]")
    done = cli("verify", results)
    assert (done.code, "no longer has the meaning" in done.out) == (1, True)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"format": 1', '"format": 2', "newer specengine"),
        ('"rows": 3', '"rows": "3"', "is damaged"),
        ("{", "", "is damaged"),
        ('"id"', '"name"', "lost its column `name`"),
    ],
)
def test_a_record_that_cannot_be_used(results, old, new, message):
    edit(results.with_name("out.csv.run.json"), old, new)
    done = cli("verify", results)
    assert (done.code, message in done.err) == (2, True)


@pytest.mark.parametrize("flags", [[], ["--summary"], ["--full-precision"]])
def test_series(tmp_path, flags):
    log, out = shutil.copy(ROOT / "examples/temperature_log.csv", tmp_path), tmp_path / "out.csv"
    cli("run", "d5865.temperature_rise", log, "-o", out, "--group-by", "run", *flags)
    assert cells(out) == []
    edit(out, ",ok,", ",warning,")
    assert cells(out) == [(2, "status", "warning", "ok")]
