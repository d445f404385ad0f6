import subprocess
import sys

import pytest
from support import ROOT

pytestmark = [pytest.mark.skipif(sys.platform != "linux", reason="forks"), pytest.mark.slow]
PROGRAM = """
import multiprocessing, sys
import specengine

parr = specengine.load("coal.parr@1.0.0")
sample = {"gcv": 13021, "ash": 9.65, "sulfur": 1.21, "moisture": 0}

def own_query():
    import polars as pl
    return pl.LazyFrame({"a": [1, 2, 1]}).group_by("a").len().collect().height

JOBS = {
    "import": lambda: __import__("polars"),
    "own query": own_query,
    "call": lambda: round(parr(**sample)["unit_gcv"]),
    "table": lambda: round(parr.table({k: [v] for k, v in sample.items()})["unit_gcv"][0]),
    "check": lambda: specengine.check(parr).ok,
    "run": lambda: specengine.run(parr, sys.argv[1], "results.csv"),
    "trials": lambda: parr(**sample | {"ash": "9.65 ± 0.1"}).monte_carlo(10_000),
}

def do(job):
    try:
        return JOBS[job]()
    except specengine.UsageError as error:
        return "spawn" if "spawn" in str(error) else error

if __name__ == "__main__":
    start, first, *jobs = sys.argv[2:]
    do(first)
    with multiprocessing.get_context(start).Pool(1) as pool:
        print(*pool.map_async(do, jobs).get(120))
"""


@pytest.mark.parametrize(
    ("start", "first", "jobs", "printed"),
    [
        ("fork", "table", "call check table run trials", "14577 True spawn spawn spawn"),
        ("fork", "check", "check table", "True spawn"),
        ("fork", "own query", "table", "spawn"),
        ("fork", "import", "table", "14577"),
        ("spawn", "table", "table", "14577"),
    ],
)
def test_a_pool_works_or_says_to_use_spawn(tmp_path, start, first, jobs, printed):
    (script := tmp_path / "pool.py").write_text(PROGRAM, encoding="utf-8")
    samples = ROOT / "examples/coal_samples.csv"
    command = [sys.executable, script, samples, start, first, *jobs.split()]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.stdout.strip() == printed, done.stderr
