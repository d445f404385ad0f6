"""The notes on many rows. Most rows share theirs, so each different set is held once."""

import operator
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import repeat

import polars as pl

from specengine.notes import STATUSES, Note, Notes, Status, Wording, status_of


@dataclass(frozen=True)
class RowNotes:
    height: int
    kinds: Sequence[Notes] = ((),)
    index: pl.Series | None = None
    """Which of the `kinds` each row has. None if no row has a note."""

    @staticmethod
    def of(rows: Sequence[Notes]) -> "RowNotes":
        if not any(rows):
            return RowNotes(len(rows))
        numbers: dict[Notes, int] = {}
        index = [numbers.setdefault(notes, len(numbers)) for notes in rows]
        return RowNotes(len(rows), list(numbers), pl.Series(index, dtype=pl.UInt32))

    @staticmethod
    def where(applies: pl.Series, note: Note) -> "RowNotes":
        index = applies.fill_null(False).cast(pl.UInt32) if applies.any() else None
        return RowNotes(len(applies), ((), (note,)), index)

    @staticmethod
    def by_cell(text: pl.Series, notes: Mapping[str, Note]) -> "RowNotes":
        if not notes:
            return RowNotes(len(text))
        numbers = range(1, len(notes) + 1)
        index = text.replace_strict(list(notes), list(numbers), default=0, return_dtype=pl.UInt32)
        return RowNotes(len(text), [(), *((note,) for note in notes.values())], index)

    def __bool__(self) -> bool:
        return self.index is not None

    def __iter__(self) -> Iterator[Notes]:
        if self.index is None:
            return repeat((), self.height)
        return map(self.kinds.__getitem__, self.index)

    def __getitem__(self, rows: pl.Series) -> "RowNotes":
        return RowNotes(len(rows), self.kinds, None if self.index is None else self.index[rows])

    def __add__(self, other: "RowNotes") -> "RowNotes":
        return self.combined(other, operator.add) if self and other else self or other

    def placed(self, rows: pl.Series, height: int) -> "RowNotes":
        """As the notes of some rows among others, which have none."""
        if self.index is None:
            return RowNotes(height)
        width = pl.UInt8 if len(self.kinds) < 255 else pl.UInt32  # there may be many rows
        index = pl.zeros(height, width, eager=True).scatter(rows, self.index.cast(width) + 1)
        return RowNotes(height, [(), *self.kinds], index)

    def combined(self, other: "RowNotes", combine: Callable[[Notes, Notes], Notes]) -> "RowNotes":
        """`combine` is asked once for each different pair that a row has."""
        width = len(other.kinds)
        pairs = self._numbers.cast(pl.UInt64) * width + other._numbers
        distinct = pairs.unique().sort()
        kinds = [combine(self.kinds[n // width], other.kinds[n % width]) for n in distinct]
        return RowNotes.of(kinds)[distinct.search_sorted(pairs)]

    def merged(self, groups: pl.Series, merge: Callable[[Iterable[Note]], Notes]) -> "RowNotes":
        """For each group, what `merge` makes of its rows' notes. Groups count up from 0."""
        if self.index is None:
            return RowNotes(groups.n_unique())
        rows = pl.DataFrame({"group": groups, "kind": self.index})
        kinds = rows.group_by("group", maintain_order=True).agg(
            pl.col("kind").unique(maintain_order=True)
        )
        return RowNotes.of(
            [merge(n for at in each for n in self.kinds[at]) for each in kinds["kind"].to_list()]
        )

    def have(self, *statuses: Status) -> pl.Series:
        """Whether each row has one of these statuses."""
        fits = pl.Series([status_of(notes) in statuses for notes in self.kinds])
        return fits[self._numbers]

    def counts(self) -> dict[str, int]:
        counts: dict[str, int] = dict.fromkeys(STATUSES, 0)
        tally = [(0, self.height)] if self.index is None else self.index.value_counts().iter_rows()
        for kind, rows in tally:
            counts[status_of(self.kinds[kind])] += rows
        return counts

    def beside(
        self, values: pl.DataFrame, wording: Wording, categorical: bool = False
    ) -> pl.DataFrame:
        """The values, and then `status` and `notes`, as text or as categories."""
        types = {"status": pl.Enum(STATUSES), "notes": pl.Categorical()}
        schema: Mapping[str, pl.DataType] = (
            types if categorical else dict.fromkeys(types, pl.String())
        )
        if self.index is None:
            clean = {"status": "ok", "notes": ""}
            return values.with_columns(**{n: pl.lit(clean[n], schema[n]) for n in schema})
        words = [(status_of(notes), wording.join(notes)) for notes in self.kinds]
        return values.with_columns(pl.DataFrame(words, schema, orient="row")[self.index])

    @property
    def _numbers(self) -> pl.Series:
        return pl.zeros(self.height, pl.UInt32, eager=True) if self.index is None else self.index
