"""The lab day of the examples, with its four coals repeated under new names."""

import csv
import shutil
from collections.abc import Iterator
from pathlib import Path

import polars as pl

import specengine
from benchmarks.timing import Figure, cost, medians, python
from specengine.register.batch import ENTRY, batch_name, report_number

_EXAMPLES = Path(__file__).parents[2] / "examples"
_PROCEDURE, _COALS, _REPORTS = "lab_day.yaml", 4, 10_000
_NAMING = {
    "analyses.csv": ("sample",),
    "bomb_runs.csv": ("run", "sample"),
    "sample_log.csv": ("run",),
}


def write(samples: int, folder: Path) -> Path:
    """The procedure's file, with its data beside it."""
    shutil.copytree(_EXAMPLES / "lab_day", data := folder / "lab_day")
    for name, naming in _NAMING.items():
        rows = list(csv.DictReader((data / name).read_text().splitlines()))
        with (data / name).open("w", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            for copy in range(samples // _COALS):
                writer.writerows(row | {n: f"{row[n]}-{copy}" for n in naming} for row in rows)
    return Path(shutil.copy(_EXAMPLES / _PROCEDURE, folder))


def growth(folder: Path) -> Iterator[Figure]:
    (large, page), (small, lesser) = (_cost(n, folder / f"day{n}") for n in (100, 20))
    pages = f"a worksheet of {page:.2g} MB against {lesser:.2g} MB"
    yield Figure("`procedure`, 100 / 20 samples", _PROCEDURE, large, small, 6, pages)


def _cost(samples: int, folder: Path) -> tuple[float, float]:
    """Seconds of CPU, and the megabytes of the worksheet."""
    out = folder / "out"
    seconds, _ = cost("-m", "specengine", "procedure", write(samples, folder), "-o", out)
    # The duplicates of one coal in the four disagree.
    statuses = pl.read_csv(out / "results.csv")["status"].to_list()
    assert sorted(statuses) == ["ok"] * (samples * 3 // 4) + ["warning"] * (samples // 4)
    return seconds, (out / "certificate.html").stat().st_size / 1e6


def recall(folder: Path) -> Iterator[Figure]:
    """A register of copies of one real batch, since `affected` reads only the entries."""
    specengine.procedure(write(_COALS, folder / "recall"), day := folder / "recall" / "day")
    specengine.issue(day, register := folder / "register", by="QM", samples="A-0")
    entry = (register / batch_name(1) / ENTRY).read_bytes()
    for count in range(2, _REPORTS + 1):
        (batch := register / batch_name(count)).mkdir()
        (batch / ENTRY).write_bytes(entry.replace(b"R-000001", report_number(count).encode()))
    asked = ("-m", "specengine", "affected", register, "--method", "coal.basis@1.1.0")
    assert python(*asked).endswith(f"{_REPORTS:,} of {_REPORTS:,} reports\n")
    [seconds] = medians(3, lambda: python(*asked))
    yield Figure(f"`affected`, {_REPORTS:,} reports / 5 s", _PROCEDURE, seconds, 5, 1)
