"""A look-up table of 1,000 rows beside one of 10."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.timing import Figure, medians, peak_megabytes, python

KINDS = ("linear", "upper", "choices")
_SAMPLES = 100_000


def _commands(kind: str, length: int, folder: Path) -> dict[str, list[object]]:
    keys = [f"c{row}" if kind == "choices" else str(row) for row in range(length)]
    rows = ", ".join(f"{key}: {1 + row * 7919 % 1013 / 100:.2f}" for row, key in enumerate(keys))
    key, policies = "", f", between: {kind}, below: refuse, above: refuse"
    if kind == "choices":
        key, policies = f"choices: [{', '.join(keys)}]", ""
    spec, data = folder / f"{kind}{length}.yaml", folder / f"{kind}{length}.csv"
    spec.write_text(
        f"format: 1\nid: lab.rows\nversion: 1.0.0\ntitle: Rows\ninputs: {{x: {{{key}}}}}\n"
        f"tables: {{t: {{rows: {{{rows}}}{policies}}}}}\noutputs: {{y: {{expr: t(x)}}}}\n"
    )
    fraction = "" if kind == "choices" else ".25"
    data.write_text(
        "x\n" + "".join(f"{keys[at % (length - 1)]}{fraction}\n" for at in range(_SAMPLES))
    )
    run = ["run", spec, data, "-o", folder / f"{kind}{length}.out.csv"]
    return {"eval": ["eval", spec, f"x={keys[5]}"], "run": run}


def rows(kind: str, folder: Path) -> Iterator[Figure]:
    long, short = (_commands(kind, length, folder) for length in (1000, 10))
    for name in long:
        both = [["-m", "specengine", *commands[name]] for commands in (long, short)]
        ours, theirs = medians(2, *(partial(python, *command) for command in both))
        memory = " against ".join(f"{peak_megabytes(*command):.0f} MB" for command in both)
        yield Figure(f"`{name}`, 1,000 rows / 10 rows", kind, ours, theirs, remark=memory)
