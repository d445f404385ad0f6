"""What is known of a step's table before any file is read."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from specengine.ir.types import Type
from specengine.ir.uncertain import subjects
from specengine.procedures.dating import PERIOD
from specengine.procedures.procedure import Step
from specengine.tables.binding.headers import folded
from specengine.tables.options import NO_COLUMN
from specengine.tables.sheet import Column


@dataclass(frozen=True)
class ForeseenResult:
    column: Column
    """With no unit or no basis if that depends on the data."""
    type: Type
    is_sure: bool = True
    """False if it may not be there, as after the rows of a series have become one."""

    def called(self, name: str) -> "ForeseenResult":
        return replace(self, column=replace(self.column, header=name, name=name))


@dataclass
class ForeseenTable:
    results: dict[str, ForeseenResult] = field(default_factory=dict)
    names: set[str] = field(default_factory=set)
    """Of the columns that its files are taken to have."""
    absent: dict[str, tuple[str, str]] = field(default_factory=dict)
    """For a result that was left out or renamed, what became of it, and the fix."""
    behind: dict[str, Step] = field(default_factory=dict)
    """The steps whose columns it holds, its own among them."""
    key: str = ""
    """The column by which its rows are named. With one row, that by which they were."""
    has_one_row: bool = False

    def add(self, other: "ForeseenTable") -> None:
        self.results = other.results | self.results
        self.names |= other.names
        self.absent |= other.absent
        self.behind |= other.behind

    def result(self, text: str) -> ForeseenResult | None:
        alike = (each for name, each in self.results.items() if folded(name) == folded(text))
        return self.results.get(text) or next(alike, None)

    def has(self, text: str) -> bool:
        return is_among(text, [*self.results, *self.names])

    @property
    def has_method(self) -> bool:
        return any(step.program for step in self.behind.values())

    @property
    def plain_results(self) -> list[str]:
        return [name for name in self.results if not subjects([name])]


def _stem(header: str) -> str:
    """Without a unit or a basis in brackets."""
    is_whole = subjects([header]) or PERIOD.fullmatch(header)
    stem = header.partition("[")[0].strip()
    return header if is_whole else stem if subjects([stem]) else stem.partition("(")[0]


def is_among(text: str, headers: Iterable[str]) -> bool:
    return folded(_stem(text)) in {folded(_stem(header)) for header in headers}


def keys_of(step: Step) -> list[str]:
    """With the column of dates behind each key such as `month(sampled)`."""
    written = [step.key, step.replicates]
    for join in step.joins.values():
        written += [join.key, join.not_after, *join.same]
    keys = [each.text for each in written if each] + [step.options.group_by or NO_COLUMN]
    keys += [period[2].strip() for key in keys if (period := PERIOD.fullmatch(key))]
    return [key for key in keys if key != NO_COLUMN]
