"""What the page shows of a run: its rows by reason, its comparisons and its charts."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from specengine.reports.table_charts import draw_table
from specengine.tables.reviewing.comparing import ColumnComparison
from specengine.tables.reviewing.preview import Preview, Reason, RowsByReason
from specengine.tables.reviewing.report import Report
from specengine.web.rendering import picture_address

if TYPE_CHECKING:
    from specengine.tables.run import Run

PAGE = 100
_FEW_ROWS, _MOST_REASONS, _FEW_COLUMNS = 10, 40, 12


@dataclass(frozen=True)
class Filter:
    status: str = ""
    reason: int | None = None
    """Its place among all the reasons."""
    start: int = 0
    differing: str = ""
    """The output whose disagreements are listed. `start` then counts those."""

    @property
    def first_row(self) -> int:
        return 0 if self.differing else self.start

    def admits(self, place: int, reason: Reason) -> bool:
        return self.status in ("", reason.status) and self.reason in (None, place)


@dataclass(frozen=True)
class Group:
    place: int
    reason: Reason
    rows: Preview
    columns: Sequence[int]
    is_open: bool


@dataclass(frozen=True)
class ShownResults:
    report: Report
    groups: Sequence[Group]
    reasons_left_out: int
    comparisons: Sequence[ColumnComparison]
    agreement_chart: str
    chart: str


def shown_results(run: "Run", wanted: Filter) -> ShownResults:
    rows = RowsByReason(run.results())
    admitted = [pair for pair in enumerate(rows.reasons) if wanted.admits(*pair)]
    shown = [pair for at, pair in enumerate(admitted) if at < _MOST_REASONS or not pair[1].text]
    is_short = len(admitted) == 1 or sum(len(reason.places) for _, reason in admitted) <= PAGE
    groups: list[Group] = []
    for place, reason in shown:
        some = rows.preview(reason, wanted.first_row, PAGE if is_short else _FEW_ROWS)
        is_open = is_short or not groups or reason.status == "ok"
        groups.append(Group(place, reason, some, _columns_to_show(some, reason, run), is_open))
    drawing = draw_table(run, "svg") if run.program.charts and run.rows else None
    return ShownResults(
        run.report(),
        groups,
        len(admitted) - len(shown),
        run.comparisons,
        _agreement_chart(run),
        picture_address(drawing.picture) if drawing else "",
    )


def _agreement_chart(run: "Run") -> str:
    if not run.comparisons:
        return ""
    from specengine.reports.agreement_charts import draw_agreement  # Matplotlib is slow to import

    return picture_address(draw_agreement(run.program.marked_label, run.comparisons, "svg"))


def _columns_to_show(rows: Preview, reason: Reason, run: "Run") -> list[int]:
    """The first, the results, the numbers that they came from, and any note that tells more."""
    own, cells = len(rows.columns) - len(run.added), rows.rows.values()
    results = [] if reason.status == "refused" else range(own, rows.status)
    numbers = [at for at in range(1, own) if own <= _FEW_COLUMNS or rows.columns[at].role != "kept"]
    notes = [rows.status + 1] if any(row[rows.status + 1] != reason.text for row in cells) else []
    return [*range(min(own, 1)), *results, *numbers, *notes]
