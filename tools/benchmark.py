"""Measures specengine beside its peers, with every check on, and confirms that they agree.

    pip install -e '.[benchmark]'
    python tools/benchmark.py [call exact table frames start run growth groups rows shapes day http]
    python tools/benchmark.py [recall workbooks c]

It prints one run, from which docs/speed.md is written, and exits 1 if a ratio misses its target.
"""

import compileall
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import (
    compiled,
    in_memory,
    lab_day,
    long_tables,
    processes,
    serving,
    shapes,
    workbooks,
)
from benchmarks.cases import CASES, FIRST_PARR, PARR
from benchmarks.timing import Figure

import specengine


def main(wanted: list[str], folder: Path) -> int:
    parts: dict[str, Callable[[], list[Iterator[Figure]]]] = {
        "call": lambda: [*map(in_memory.one_call, CASES), *map(in_memory.other_numbers, CASES)],
        "exact": lambda: [*map(in_memory.exact_call, [FIRST_PARR, *CASES])],
        "table": lambda: [*map(in_memory.table, [FIRST_PARR, *CASES])],
        "frames": lambda: [
            measure(case)
            for case in (FIRST_PARR, PARR)
            for measure in (in_memory.other_frames, in_memory.untidy_table)
        ],
        "start": lambda: [*map(processes.start, CASES)],
        "run": lambda: [processes.csv_to_csv(case, folder) for case in (FIRST_PARR, *CASES)],
        "growth": lambda: [processes.growth(case, folder) for case in CASES],
        "groups": lambda: [processes.groups(folder)],
        "rows": lambda: [long_tables.rows(kind, folder) for kind in long_tables.KINDS],
        "shapes": lambda: [shapes.growth(shape, folder) for shape in shapes.SHAPES],
        "day": lambda: [lab_day.growth(folder)],
        "recall": lambda: [lab_day.recall(folder)],
        "workbooks": lambda: [workbooks.growth(folder)],
        "http": lambda: [serving.http_eval(more, folder) for more in (0, 1000)],
        "c": lambda: [compiled.c_export(case, folder) for case in CASES],
    }
    if not parts.keys() >= set(wanted):
        sys.exit(__doc__)
    print("| Ours / baseline | Method | Ours | Baseline | Ratio | Target | |\n" + "|---" * 7 + "|")
    missed = 0
    for figure in (f for name in wanted or parts for each in parts[name]() for f in each):
        print(figure, flush=True)
        missed += not figure.holds
    return bool(missed)


if __name__ == "__main__":
    # As an installed package is; a checkout may have no bytecode.
    compileall.compile_dir(Path(specengine.__file__).parent, quiet=1)
    with TemporaryDirectory() as scratch:
        sys.exit(main(sys.argv[1:], Path(scratch)))
