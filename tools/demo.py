"""Installs specengine into .venv, and shows Parr's formulas at work on the example table."""

import csv
import sys

from environment import ROOT, USUAL

JOB = ["run", "coal.parr", "examples/coal_samples.csv", "--output", "unit_gcv", "-o", "results.csv"]


def show_results() -> None:
    with (ROOT / "results.csv").open(encoding="utf-8", newline="") as file:
        rows = [[row[0], *row[-4:-1]] for row in csv.reader(file)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(str.ljust, row, widths)).rstrip())


if __name__ == "__main__":
    USUAL.prepare()
    print("$ specengine", *JOB, flush=True)
    if status := USUAL.run("specengine", *JOB):
        sys.exit(status)
    print()
    show_results()
    print("\nresults.csv has every column.")
