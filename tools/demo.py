"""Installs specengine into .venv and runs Parr's formulas on the example table."""

import sys

from environment import USUAL

if __name__ == "__main__":
    USUAL.prepare()
    job = ["run", "coal.parr", "examples/coal_samples.csv", "-o", "results.csv"]
    sys.exit(USUAL.run("specengine", *job))
