"""What each cell of a column owes to independent sources of error, so that correlations last."""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from specengine.analysis.correlations import Correlations
from specengine.errors import UsageError
from specengine.language.units import Unit

Errors = Mapping[Hashable, float] | None
"""A value's signed contribution from each source. Empty if it is exact, and None if not known."""
EXACT: Errors = {}
LazyErrors = Callable[[], Sequence[Errors]]
"""Those of each cell. Most columns are never asked for theirs."""


def weighted(terms: Iterable[tuple[float | None, Errors]]) -> Errors:
    """Of a sum of values, each times its slope. A slope of None is one that does not exist."""
    total: dict[Hashable, float] = {}
    for slope, errors in terms:
        if slope == 0 or errors == EXACT:
            continue
        if slope is None or errors is None:
            return None
        for source, part in errors.items():
            total[source] = total.get(source, 0.0) + slope * part
    return total


def mean_of(errors: Sequence[Errors]) -> Errors:
    return weighted((1 / len(errors), each) for each in errors)


def size_of(errors: Errors) -> float | None:
    """The standard uncertainty."""
    return size if errors and math.isfinite(size := math.hypot(*errors.values())) else None


def one_of(errors: Sequence[Errors]) -> Errors:
    """Of one value that stands in several rows. It is not known if they disagree about it."""
    sizes = [size_of(each) or 0 for each in errors]
    if None in errors or not all(math.isclose(size, sizes[0]) for size in sizes):
        return None
    return errors[0] if errors else EXACT


def correlated(
    columns: Mapping[str, Sequence[Errors]], correlations: Correlations
) -> dict[str, list[Errors]]:
    """Independent cells, each with an uncertainty of 1, mixed so that those of a row correlate."""
    cells = {name: [tuple(each or ()) for each in column] for name, column in columns.items()}
    # A cell that many rows share comes first, so that it does not depend on those of one row.
    names = sorted(columns, key=lambda name: len(set(cells[name])))
    rows = [
        [each or {(name, row): 1.0} for name, each in zip(names, own, strict=True)]
        for row, own in enumerate(zip(*(columns[name] for name in names), strict=True))
    ]
    mixed = {}
    for name, weights in zip(names, correlations.mixing(names), strict=True):
        mixed[name] = [weighted(zip(weights, row, strict=True)) for row in rows]
        first: dict[Hashable, Errors] = {}
        for cell, errors in zip(cells[name], mixed[name], strict=True):
            if cell and first.setdefault(cell, errors) != errors:
                raise UsageError(f"one cell of {name} cannot be correlated with several others")
    return mixed


@dataclass(frozen=True)
class Trace:
    """Where the cells of a column come from. It is gathered and averaged along with them."""

    home: Hashable = None
    """Names the column as it was read or computed."""
    makeup: LazyErrors | None = None
    """The weight in each cell of the cells at home: its errors, if each of those had 1."""
    errors: LazyErrors | None = None
    """In the column's unit. None if nothing uncertain bears on the column."""
    points: LazyErrors | None = None
    """The errors of each point, if every cell holds the same series."""
    stated_in: Unit | None = None
    """The unit in which a step read the column, if that step gave it its errors."""

    @staticmethod
    def at(home: Hashable, height: int) -> "Trace":
        return Trace(home, _Once(lambda: [{(home, row): 1.0} for row in range(height)]))

    def having(self, errors: Sequence[Errors], stated_in: Unit | None = None) -> "Trace":
        return replace(self, errors=lambda: errors, stated_in=stated_in)

    def __getitem__(self, rows: Sequence[int | None]) -> "Trace":
        return self._changed(lambda old: [EXACT if row is None else old[row] for row in rows])

    def merged(
        self, groups: Callable[[], Iterable[Iterable[int]]], how: Callable[[list[Errors]], Errors]
    ) -> "Trace":
        return self._changed(lambda old: [how([old[row] for row in rows]) for rows in groups()])

    def _changed(self, change: Callable[[Sequence[Errors]], Sequence[Errors]]) -> "Trace":
        def later(old: LazyErrors | None) -> LazyErrors | None:
            return None if old is None else _Once(lambda: change(old()))

        return replace(self, makeup=later(self.makeup), errors=later(self.errors))


class _Once:
    """Far cheaper to make than `functools.cache`, and one is made whenever rows are gathered."""

    def __init__(self, make: LazyErrors) -> None:
        self._make = make
        self._made: Sequence[Errors] | None = None

    def __call__(self) -> Sequence[Errors]:
        if self._made is None:
            self._made = self._make()
        return self._made
