"""Whole processes: starting up, a file of a million rows, and how the cost grows with size."""

import math
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import polars as pl

from benchmarks.cases import Case
from benchmarks.timing import Figure, medians, peak_megabytes, python

MILLION = 1_000_000
_MOST_MEGABYTES = 1000
_RUN = ("-m", "specengine", "run")
_PANDAS = """
import sys
import pandas as pd
table = pd.read_csv(sys.argv[1])
globals().update({{name: table[name] for name in table}})
{results}
table.to_csv(sys.argv[2], index=False)
"""
_BY_REFERENCE = """
import sys
import polars as pl
from specengine.library.search import Library
from specengine.runtime.exact import ExactEvaluator
reference = ExactEvaluator(Library().load(sys.argv[1]))
for sample in pl.read_csv(sys.argv[2]).group_by("run").all().drop("run").iter_rows(named=True):
    assert reference(sample).values
"""


def start(case: Case) -> Iterator[Figure]:
    sample, names = case.sample(), " ".join(case.spans)
    ours = f"import specengine; print(specengine.load({case.spec!r})(**{sample})[{case.output!r}])"
    theirs = (
        f"import sympy; x = sympy.symbols({names!r}); {names.replace(' ', ', ')} = x; "
        f"print(sympy.lambdify(x, {case.formula}, 'math')(*{[sample[n] for n in case.spans]}))"
    )
    runs = [partial(python, "-c", script) for script in (ours, theirs)]
    assert math.isclose(*(float(run()) for run in runs), rel_tol=1e-12)
    our_time, their_time = medians(10, *runs)
    yield Figure("new process / SymPy `lambdify`", case.spec, our_time, their_time, 0.35)


def _write(case: Case, path: Path, rows: int, half_refused: bool = False) -> Path:
    frame = case.frame(case.arrays(rows)).with_row_index("sample")
    sulfur = pl.when(pl.col("sample") % 2 == 1).then(pl.col("sulfur") + 100).otherwise("sulfur")
    frame = frame.with_columns(sulfur.round(2)) if half_refused else frame
    frame = frame.with_columns(pl.format("S-{}", "sample").alias("sample"))
    (frame.write_csv if path.suffix == ".csv" else frame.write_parquet)(path)
    return path


def csv_to_csv(case: Case, folder: Path) -> Iterator[Figure]:
    source = _write(case, folder / "in.csv", MILLION)
    lines = (f"table[{n!r}] = ({f}).round({d})" for n, (f, d) in case.reported.items())
    script = _PANDAS.format(results="\n".join(lines))
    ours, theirs = medians(
        5,
        partial(python, *_RUN, case.spec, source, "-o", folder / "ours.csv"),
        partial(python, "-c", script, source, folder / "theirs.csv"),
    )
    found, expected = (pl.read_csv(folder / name) for name in ("ours.csv", "theirs.csv"))
    assert (found["status"] == "ok").all()
    ties = 0
    for name, (_, decimals) in case.reported.items():
        column = next(cells for cells in found if cells.name.startswith(f"{name} ["))
        steps = ((column - expected[name]).abs() * 10**decimals).round()
        assert (steps <= 1).all()
        ties += int(steps.sum())
    remark = f"pandas rounds {ties:,} ties the other way"
    yield Figure("`run`, 1 million rows / pandas", case.spec, ours, theirs, 0.2, remark)


def growth(case: Case, folder: Path) -> Iterator[Figure]:
    for suffix, half_refused in [(".csv", False), (".csv", True), (".parquet", True)]:
        jobs = [
            (*_RUN, case.spec, _write(case, folder / f"{rows}{suffix}", rows, half_refused))
            for rows in (10 * MILLION, MILLION)
        ]
        out = ("-o", folder / f"out{suffix}")
        large, small = medians(2, *(partial(python, *job, *out) for job in jobs))
        peak = peak_megabytes(*jobs[0], *out)
        assert peak < _MOST_MEGABYTES
        work = f"`run`, 10 million / 1 million, {suffix}" + ", half refused" * half_refused
        yield Figure(work, case.spec, large, small, 12, f"peak {peak:.0f} MB")


def groups(folder: Path) -> Iterator[Figure]:
    spec, runs = "d5865.calibration", []
    for count in (10_000, 1000):
        rows = pl.int_range(10 * count)
        pl.select(run=rows // 10, heat_capacity=10250 + rows * 7 % 19).write_csv(
            path := folder / f"{count}.csv"
        )
        runs.append(partial(python, *_RUN, spec, path, "--group-by", "run", "-o", folder / "g.csv"))
    walk = partial(python, "-c", _BY_REFERENCE, spec, folder / "10000.csv")
    large, small, walked = medians(3, *runs, walk)
    yield Figure("`--group-by`, 10,000 / 1,000 runs", spec, large, small, 12)
    yield Figure("`--group-by`, 10,000 runs / reference", spec, large, walked, 0.2)
