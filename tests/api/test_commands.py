"""What the command line does, from Python."""

import csv
import io

import openpyxl
import pytest
from support import ROOT, cli, spec_text, write_spec

import specengine
from specengine.api.keywords import RunKeywords
from specengine.tables.options import RunOptions, declared

TWICE = spec_text(inputs={"x": {"unit": "g"}}, outputs={"y": {"expr": "2 * x", "unit": "g"}})


def test_run_takes_every_option_of_the_command():
    assert RunKeywords.__annotations__.keys() == declared(RunOptions).keys()


def test_run_writes_what_the_command_does_and_verify_finds_an_edit(tmp_path):
    table, ours, theirs = (tmp_path / name for name in ("t.csv", "ours.csv", "theirs.csv"))
    table.write_text("id,A,S,lab\na,10,2,11.9\nb,10,2,12.3\nc,120,2,\n")
    report = specengine.run(
        "coal.parr",
        str(table),
        ours,
        columns={"ash": 2},
        values={"sulfur": 2},
        outputs="mineral_matter",
        compare={"mineral_matter": "lab"},
        within=0.1,
        bases="dry",
        header=1,
    )
    flags = "--map ash=2 --set sulfur=2 --output mineral_matter --compare mineral_matter=lab"
    flags += " --within 0.1 --basis dry --header 1"
    told = cli("run", "coal.parr", table, "-o", theirs, *flags.split()).err
    assert (ours.read_text(), str(report)) == (theirs.read_text(), told.strip())
    assert report.counts == {"ok": 2, "warning": 0, "incomplete": 0, "refused": 1}
    assert report.agrees == {"mineral_matter": False}
    assert specengine.verify(ours).ok
    ours.write_text(ours.read_text().replace("11.90", "11.80", 1))
    assert [cell.found for cell in specengine.verify(ours).differences] == ["11.80"]


@pytest.mark.parametrize(
    ("options", "message"),
    [({"unit": {}}, "did you mean `units`"), ({"units": "g"}, "units takes a dict")],
)
def test_a_wrong_keyword_is_named(tmp_path, options, message):
    with pytest.raises(specengine.UsageError, match=message):
        specengine.run("coal.parr", "t.csv", tmp_path / "out.csv", **options)


@pytest.mark.slow
def test_plot_draws_each_sample(tmp_path):
    log, out = ROOT / "examples/temperature_log.csv", tmp_path / "logs.png"
    remarks = specengine.plot("d5865.temperature_rise", log, out, group_by="run")
    assert (out.read_bytes()[1:4], "temperature_log.csv" in remarks[0]) == (b"PNG", True)
    with pytest.raises(specengine.UsageError, match="no option `operator`"):
        specengine.plot("d5865.temperature_rise", log, out, operator="QM")


def test_diff_counts_the_results_that_move_in_a_file(tmp_path):
    (table := tmp_path / "t.csv").write_text("id,mass\na,0\nb,1\nc,2\n")
    old, new = specengine.loads(TWICE), specengine.loads(TWICE.replace("2 * x", "3 * x"))
    found = specengine.diff(old, new, data=table, data_options={"columns": {"x": "mass"}})
    assert "2 of 3" in str(found)


@pytest.mark.slow
def test_a_procedure_runs_and_verifies(tmp_path):
    report = specengine.procedure(ROOT / "examples" / "lab_day.yaml", tmp_path, operator="QM")
    with (tmp_path / "results.csv").open(encoding="utf-8") as file:
        statuses = [row["status"] for row in csv.DictReader(file)]
    assert report.counts == {each: statuses.count(each) for each in report.counts}
    assert str(report).endswith("4 samples: 3 ok, 1 warning")
    assert specengine.verify(tmp_path / "results.xlsx").ok


def test_a_version_is_released_withdrawn_and_accounted_for(tmp_path):
    path = write_spec(tmp_path, TWICE)
    with pytest.raises(specengine.NotReleased, match="`y` has no example"):
        specengine.release(path, strict=True)
    (done,) = specengine.release(path, by="QM", reason="Validated", effective="2025-03-01")
    assert (done.method, done.is_new) == ("lab.test@1.0.0", True)
    assert not specengine.release(tmp_path)[0].is_new
    assert "Validated" in specengine.dossier(path)
    specengine.withdraw(done.method, reason="Replaced", effective="2025-09-01", specs=tmp_path)
    (version,) = specengine.history("lab.test", specs=tmp_path)
    assert (version.state, version.approval.release.by) == ("withdrawn", "QM")
    assert not specengine.load("lab.test", specs=tmp_path, as_of="2025-06-01").draft


def test_a_method_exports_itself():
    method, module = specengine.loads(TWICE), {}
    exec(method.export("python"), module)
    assert module["y"](x=1.5) == 3
    assert "weighings" in method.export("sql", table="weighings", dialect="postgres")
    assert openpyxl.load_workbook(io.BytesIO(method.export("xlsx"))).sheetnames
    for to, options in [("pdf", {}), ("python", {"dialect": "spark"})]:
        with pytest.raises(specengine.UsageError):
            method.export(to, **options)
