"""Uncertainties through the steps. The expected ones come from GTC, or are worked by hand."""

import math
import shutil
from pathlib import Path

import pytest
import yaml
from GTC import set_correlation, uncertainty, ureal
from small_lab import Lab
from support import spec_text

from specengine.library.search import Library
from specengine.procedures.governing import open_procedure
from specengine.procedures.running import run_steps

EXAMPLES = Path(__file__).parents[2] / "examples"
HEAT = spec_text(
    inputs={"mass": {"unit": "g"}, "capacity": {"unit": "J"}},
    constants={"gain": {"value": 2}},
    outputs={"heat": {"expr": "gain * capacity / mass", "unit": "J/g"}},
)
BACK = spec_text(
    inputs={"heat": {"unit": "kJ/g"}, "mass": {"unit": "mg"}},
    outputs={"energy": {"expr": "convert(heat * mass, [J])", "unit": "J"}},
)
ROOT = spec_text(
    inputs={"factor": {}, "other": {}},
    outputs={"root": {"expr": "sqrt(factor - 2) + other"}, "sum": {"expr": "factor + other"}},
)
SERIES = spec_text(
    inputs={"heat": {"unit": "J/g", "series": True}},
    outputs={
        "middle": {"expr": "mean(heat)", "unit": "J/g"},
        "top": {"expr": "max(heat)", "unit": "J/g"},
    },
)
HEATS = {
    "method": "heat.yaml",
    "files": "runs.csv",
    "set": {"capacity": "100"},
    "uncertainty": {"mass": "10 mg", "capacity": "0.5"},
}


@pytest.fixture
def lab(tmp_path):
    lab = Lab(tmp_path)
    lab.write(heat=HEAT, back=BACK, root=ROOT, series=SERIES, suffix=".yaml")
    lab.write(runs="id,mass [g]\na,1\na,1.25\nb,2\nb,2\n")
    return lab


def carried_out(path):
    procedure = open_procedure(path, Library())
    return run_steps(procedure, {n: procedure.files_of(s) for n, s in procedure.steps.items()})


def run(lab, *columns, **steps):
    done = lab.run(*columns, **steps)
    assert (lab.out / "results.csv").exists(), done.err
    found = carried_out(lab.home / "day.yaml")
    for table in (found.results, *(each.table for each in found.steps.values())):
        for each in (each for each in table.visible if each.is_result):
            if spreads := table.find(f"u({each.column.name})"):
                assert spreads.values == each.uncertainties
    return found


def last(found):
    return found.results.columns[-1].uncertainties


def masses():
    return [ureal(each, 0.01) for each in (1, 1.25, 2, 2)]


def heats():
    capacity = ureal(100, 0.5)
    return [2 * capacity / mass for mass in masses()]


def of_means(values):
    return pytest.approx([uncertainty((values[at] + values[at + 1]) / 2) for at in (0, 2)])


def test_a_shared_value_does_not_shrink_in_a_mean_and_two_weighings_do(lab):
    found = run(lab, "m.u(heat)", "m.u(mass)", "m.heat", h=HEATS, m={"from": "h", "average": "id"})
    assert last(found) == of_means(heats())
    assert found.results.columns[2].values == pytest.approx([0.01 / math.sqrt(2)] * 2)


def test_a_method_on_means_takes_what_is_stated_of_each_replicate(lab):
    lab.write(runs="id,mass [g],sd [mg]\na,1,10\na,1.25,30\n")
    step = HEATS | {"average": "id", "uncertainty": {"mass": "sd", "capacity": "0.5"}}
    back = {"method": "back.yaml", "from": "h"}
    found = run(lab, "b.energy", "h.heat", h=step, b=back)
    mass = (ureal(1, 0.01) + ureal(1.25, 0.03)) / 2
    assert last(found) == pytest.approx([uncertainty(2 * ureal(100, 0.5) / mass)])
    assert found.results.column("energy").uncertainties == pytest.approx([1])


@pytest.mark.parametrize("stated", [{}, {"mass": "0.01"}, {"heat": "u(heat)"}])
def test_a_cell_that_is_used_again_is_one_source(lab, stated):
    back = {"method": "back.yaml", "from": "h"} | ({"uncertainty": stated} if stated else {})
    found = run(lab, "m.energy", h=HEATS, b=back, m={"from": "b", "average": "id"})
    assert last(found) == pytest.approx([1, 1])  # the mass cancels, which leaves twice the capacity


def test_a_joined_cell_is_one_source_for_all_its_rows(lab):
    lab.write(runs="id\na\na\n", masses="id,mass [g]\na,2\n")
    step = HEATS | {"join": {"masses.csv": "id"}, "average": "id"}
    expected = uncertainty(2 * ureal(100, 0.5) / ureal(2, 0.01))
    assert last(run(lab, "h.heat", h=step)) == pytest.approx([expected])


def test_the_row_in_force_is_one_source(lab):
    lab.write(
        runs="id,mass [g],day\na,1,2024-05-02\na,2,2024-05-03\nb,1,2024-05-03\nb,2,2024-05-09\n",
        bombs="since,capacity [J]\n2024-05-01,100 ± 1\n2024-05-08,110 ± 2\n",
    )
    join = {"bombs.csv": {"latest": "since", "not_after": "day"}}
    step = {"method": "heat.yaml", "files": "runs.csv", "join": join}
    old, new = ureal(100, 1), ureal(110, 2)
    found = run(lab, "m.heat", h=step, m={"from": "h", "average": "id"})
    assert last(found) == of_means([2 * old, old, 2 * old, new])


def test_the_halves_of_a_pair_share_what_they_share(lab):
    lab.write(
        gap=spec_text(
            inputs={f"{half}_heat": {"unit": "J/g"} for half in ("first", "second")},
            outputs={"gap": {"expr": "first_heat - second_heat", "unit": "J/g"}},
        ),
        suffix=".yaml",
    )
    found = run(lab, "p.gap", h=HEATS, p={"method": "gap.yaml", "from": "h", "pair": "id"})
    a, b, c, d = heats()
    assert last(found) == pytest.approx([uncertainty(a - b), uncertainty(c - d)])


def test_a_series_step_and_a_new_name(lab):
    step = {"method": "qc.replicates@1.0.0", "from": "h", "group_by": "id"}
    step |= {"map": {"result": "heat"}, "set": {"repeatability_limit": "50 J/g"}}
    found = run(lab, "q.heat", h=HEATS, q=step | {"rename": {"accepted_result": "heat"}})
    assert last(found) == of_means(heats())
    assert found.steps["q"].table.column("results_made").uncertainties == [None, None]


def test_a_series_and_one_value_are_taken_with_their_sources(lab):
    lab.write(one="name\nx\n")
    series = {"method": "series.yaml", "files": "one.csv", "take": {"heat": "h.heat"}}
    back = {"method": "back.yaml", "from": "h", "take": {"heat": "s.middle"}}
    found = run(lab, "m.energy", h=HEATS, s=series, b=back, m={"from": "b", "average": "id"})
    capacity, weighed = ureal(100, 0.5), masses()
    middle = sum(2 * capacity / mass for mass in weighed) / 4
    assert last(found) == of_means([middle * mass for mass in weighed])


def test_points_that_tie_for_a_maximum_give_it_no_derivative(lab):
    found = run(lab, "s.top", h=HEATS, s={"method": "series.yaml", "from": "h", "group_by": "id"})
    assert last(found) == [pytest.approx(uncertainty(heats()[0])), None]


def test_a_constant_is_one_source(lab):
    step = HEATS | {"uncertainty": {"gain": "0.02"}}
    found = run(lab, "m.heat", h=step, m={"from": "h", "average": "id"})
    assert last(found) == pytest.approx([1.8, 1])


def test_what_a_step_states_replaces_what_was_carried(lab):
    lab.write(runs="id,mass [g]\na,2\n")
    back = {"method": "back.yaml", "from": "h", "uncertainty": {"heat": "3"}}
    found = run(lab, "b.energy", h=HEATS, b=back)
    assert last(found) == pytest.approx([uncertainty(ureal(100, 3) * ureal(2, 0.01))])
    assert any("heat: the uncertainty stated here replaces" in s for s in found.steps["b"].report)


def test_no_derivative_gives_no_uncertainty_and_not_a_part_of_it(lab):
    lab.write(runs="id,reading,other\na,1 ± 0.3,5 ± 0.1\na,3 ± 0.4,5 ± 0.1\n")
    first = {"method": "factor.yaml", "files": "runs.csv", "group_by": "id", "checks": []}
    found = run(lab, "r.sum", "r.root", f=first, r={"method": "root.yaml", "from": "f"})
    assert last(found) == [None]
    assert found.results.column("sum").uncertainties == pytest.approx([math.hypot(0.15, 0.2, 0.1)])


@pytest.mark.parametrize("is_averaged_first", [True, False])
def test_a_bare_replicate_leaves_the_mean_unknown(lab, is_averaged_first):
    lab.write(runs="id,mass [g]\na,3 ± 0.3\na,6\nb,3 ± 0.3\nb,6 ± 0.6\n")
    step = {"method": "third.yaml", "files": "runs.csv"}
    step |= {"average": "id"} if is_averaged_first else {}
    found = run(lab, "m.third", t=step, m={"from": "t", "average": "id"})
    assert last(found) == [None, pytest.approx(math.hypot(0.1, 0.2) / 2)]


def test_a_replicate_that_is_left_out_adds_nothing(lab):
    lab.write(runs="id,mass [g],capacity [J]\na,1,100\na,2,\n")
    step = {"method": "heat.yaml", "files": "runs.csv", "average": "id"}
    assert last(run(lab, "h.heat", h=step | {"uncertainty": {"mass": "0.01"}})) == pytest.approx(
        [2]
    )


def test_a_moisture_restates_a_result_that_it_is_carried_beside(tmp_path):
    shutil.copytree(EXAMPLES / "lab_day", tmp_path / "lab_day")
    document = yaml.safe_load((EXAMPLES / "lab_day.yaml").read_text("utf-8"))
    for step in document["steps"].values():
        step.pop("uncertainty", None)
    document["steps"]["gross"]["uncertainty"] = {"heat_capacity": "10 J/K"}
    document["steps"]["duplicates"]["uncertainty"] = {"air_dried_moisture": "0.1"}
    (tmp_path / "day.yaml").write_text(yaml.safe_dump(document, sort_keys=False), "utf-8")
    found = carried_out(tmp_path / "day.yaml")
    gross = found.steps["gross"].fed
    rises, weighed = gross["temperature_rise"].values[:2], gross["mass"].values[:2]
    slope = float(sum(rise / mass for rise, mass in zip(rises, weighed, strict=True)) / 2)
    gcv = float(found.steps["duplicates"].table.column("gcv").values[0]) + slope * ureal(0, 10)
    dry = gcv * 100 / (100 - ureal(3.2, 0.1))
    assert found.steps["net"].table.column("dry_gcv").uncertainties[0] == pytest.approx(
        uncertainty(dry)
    )


def test_a_stated_correlation_lasts_into_the_next_step(lab):
    lab.write(runs="id,mass [g],capacity [J]\na,2,100\n")
    step = {"method": "heat.yaml", "files": "runs.csv", "correlation": {"mass,capacity": "0.6"}}
    step |= {"uncertainty": {"mass": "0.01", "capacity": "0.4"}}
    found = run(lab, "b.energy", "h.heat", h=step, b={"method": "back.yaml", "from": "h"})
    mass, capacity = ureal(2, 0.01, independent=False), ureal(100, 0.4, independent=False)
    set_correlation(0.6, mass, capacity)
    assert last(found) == pytest.approx([uncertainty(2 * capacity / mass)])
    assert found.results.column("energy").uncertainties == pytest.approx([0.8])
