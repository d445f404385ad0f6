"""The reports that rest on a method or a file, and what another would change."""

import pytest
from small_day import HEADER, SPEC, Day, edit
from support import write_spec

import specengine

OUTER = """\
format: 1
id: lab.outer
version: 1.0.0
title: Twice the loss
uses: {inner: {spec: lab.loss@1.0.0}}
inputs:
  wet: {unit: g, range: [0.1, 100]}
  dried: {unit: g, range: [0, 100]}
outputs:
  mass_lost: {description: Mass lost, unit: g, decimals: 2, expr: 2 * inner.mass_lost}
  is_dry: {expr: inner.is_dry}
"""


@pytest.fixture
def day(tmp_path):
    day = Day(tmp_path)
    write_spec(day.specs, OUTER, "lab/outer/1.0.0.yaml")
    edit(day.procedure, "lab.loss", "lab.outer")
    (tmp_path / "masses2.csv").write_text(f"{HEADER}C,Works,2025-03-04,5,4.9\n")
    assert day.release().run().issue().code == 0
    return day


def samples(day, **asked):
    return [e.sample for e in specengine.affected(day.register, specs=day.specs, **asked).reports]


@pytest.mark.parametrize("method", ["lab.outer@1.0.0", "lab.loss@1.0.0", "lab.loss", "lab.day"])
def test_reports_are_found_through_uses_too(day, method):
    assert samples(day, method=method) == ["A", "B", "C"]


def test_a_slip_is_an_error_and_not_an_empty_list(day):
    assert samples(day, method="coal.parr@1.0.0") == []
    for asked in (("--method", "lab.los"), ("--method", "lab.loss@1.0.1"), ("--file", "no.csv")):
        assert day.cli("affected", day.register, *asked).code == 2
    assert day.cli("affected", day.folder).code == 2


def test_only_the_samples_of_a_file_rest_on_it(day):
    assert samples(day, file=day.folder / "masses2.csv") == ["C"]
    assert samples(day, file=day.masses.rename(day.folder / "renamed.csv")) == ["A", "B"]


def test_another_version_shows_the_figures_and_verdicts_that_change(day):
    newer = SPEC.replace("1.0.0", "2.0.0").replace("wet - dried", '"wet - dried + 0.3 [g]"')
    write_spec(day.specs, newer, "lab/loss/2.0.0.yaml")
    asked = ("--method", "lab.loss@1.0.0", "--with", "2.0.0", "--json")
    first, second, _ = day.cli("affected", day.register, *asked).json["reports"]
    assert first["changes"] == [
        {"name": "Mass lost", "old": "1.00 ± 0.20 g", "new": "1.60 ± 0.20 g"}
    ]
    assert second["changes"][-1] == {"name": "Status", "old": "ok", "new": "warning"}
    assert specengine.verify(day.register).ok


def test_a_file_that_was_corrected_in_place_is_known_by_its_name(day):
    edit(day.masses, "4.25", "4.35")
    done = day.cli("affected", day.register, "--file", day.masses, "--with", day.masses)
    assert "Mass lost: 1.50 ± 0.20 g -> 1.30 ± 0.20 g" in done.out
    assert "2 of 3 reports, and 1 would change" in done.out


def test_a_replacement_that_does_not_fit_is_not_taken_for_no_change(day):
    found = specengine.affected(day.register, method="lab.outer", replacement="coal.parr@1.0.0")
    assert {(e.changes, e.problem[:21]) for e in found.reports} == {(None, "it cannot be computed")}
