"""How a run or a procedure went."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from specengine.tables.run import Run


@dataclass(frozen=True)
class RunReport:
    """As text, it is what the command prints: all that was assumed in reading the files."""

    counts: Mapping[str, int]
    """How many samples are `ok`, `warning`, `incomplete` and `refused`."""
    agrees: Mapping[str, bool]
    """For each output that was compared with a column, whether every row agrees."""
    _text: str = field(repr=False)

    def __str__(self) -> str:
        return self._text


def of_run(run: Run) -> RunReport:
    report = run.report()
    lines = [str(report), *(line for each in run.comparisons for line in each.lines())]
    agrees = {each.output.name: each.ok for each in run.comparisons}
    return RunReport(report.counts, agrees, "\n".join(lines))
