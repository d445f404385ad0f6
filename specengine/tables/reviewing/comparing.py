"""A lab's own results held to the method's, row by row."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

import polars as pl

from specengine.errors import SampleRefused, UsageError
from specengine.ir.rewrites import in_units, rounded
from specengine.ir.types import Type
from specengine.language.decimals import format_count, format_number
from specengine.notes import Note, Placeholder, Remedy, misuse
from specengine.runtime.arguments import read_value
from specengine.tables.binding.bind import Binding, Compared
from specengine.tables.cells.annotated import CellRules
from specengine.tables.cells.digits import places_shown
from specengine.tables.cells.formatting import result_header
from specengine.tables.cells.reading import read_cells
from specengine.tables.cells.text import as_text
from specengine.tables.computing.groups import Groups
from specengine.tables.computing.rows import ComputedRows, RowEvaluator
from specengine.tables.sheet import Column

_ACCURACY = 1e-9
"""Of the column evaluator, as a share of the value. A smaller difference is none."""
_DIGITS = 6
_WORST = 5
_AS_REPORTED = "as reported"


class ColumnComparison:
    """One output and one column. It keeps the rows that it has seen, for a summary and a plot."""

    def __init__(self, binding: Binding, column: Compared, within: str | None) -> None:
        name, program = column.output, binding.program
        self.column, self._group = column, binding.group
        self.is_number = program.outputs[name].type.kind == "number"
        if column.unit:
            program = in_units(program, {name: program.units.parse(column.unit)})
        self.output = program.outputs[name]
        self._basis = program.basis_title(self.output.type)
        self._step = Type.of(self.output.type.unit, difference=True)
        self.within = None if within is None else self._read_allowance(within, binding)
        reported = replace(rounded(program).outputs[name], name=_AS_REPORTED)
        both = replace(program, outputs={name: self.output, _AS_REPORTED: reported})
        self._evaluator = RowEvaluator(
            replace(binding, program=both, outputs=tuple(both.outputs), propagation=None)
        )
        self._seen: list[pl.DataFrame] = []

    def _read_allowance(self, text: str, binding: Binding) -> Fraction:
        try:
            allowance = read_value("the allowance", self._step, text, binding.program.units)
        except SampleRefused as refusal:
            raise UsageError(misuse("within", f"takes a number: {refusal}")) from None
        if not isinstance(allowance, Fraction) or allowance < 0:
            raise UsageError(misuse("within", "takes a number, from 0"))
        return allowance

    @property
    def added(self) -> list[Column]:
        name = self.output.name
        difference = replace(self.output, name=f"difference({name})", type=self._step)
        headers = [result_header(difference)] if self.is_number else []
        return [Column(header, "result") for header in (*headers, f"agrees({name})")]

    def added_to(self, batch: ComputedRows, rows: pl.DataFrame) -> ComputedRows:
        """Its columns go before `status`. The batches have to come in order."""
        name, results = self.output.name, batch.values
        cells, samples = rows.to_series(self.column.position), rows.to_series(self._group or 0)
        if groups := batch.samples.groups:
            cells, samples = self._one_each(cells, groups), samples[groups.first_rows]
        own = self._evaluator(rows).values
        rules = CellRules(name, self.column.header)
        reading = read_cells(cells, self.output.type, self.column.number_format, rules)
        seen = pl.select(
            sample=as_text(samples).fill_null(""),
            cell=as_text(cells),
            lab=reading.values,
            method=own[name].set(results[name].is_null(), None),
            reported=own[_AS_REPORTED],
            is_unread=reading.notes.have("refused"),
        )
        if self.is_number:
            seen = self._with_differences(seen, cells)
        else:
            seen = seen.with_columns(agrees=pl.col("lab") == pl.col("method"))
        seen = seen.with_columns(agrees=pl.when("is_unread").then(False).otherwise("agrees"))
        self._seen.append(seen)
        keys = ["difference", "agrees"] if self.is_number else ["agrees"]
        added = [seen[key].alias(f"{key}({name})") for key in keys]
        return replace(batch, values=results.with_columns(added))

    def _one_each(self, cells: pl.Series, groups: Groups) -> pl.Series:
        if (shared := groups.shared(cells)) is None:
            raise UsageError(
                f"column `{self.column.header}` varies within a sample, so it cannot be compared"
            )
        return shared

    def _with_differences(self, seen: pl.DataFrame, cells: pl.Series) -> pl.DataFrame:
        lab, method = pl.col("lab").fill_nan(None), pl.col("method")
        if self.within is None:
            places = pl.lit(places_shown(cells, seen["lab"])).clip(self.column.least_places)
            allowance = 0.5 * pl.lit(10.0).pow(-places)
        else:
            allowance = pl.lit(float(self.within))
        size, noise = (lab - method).abs(), method.abs() * _ACCURACY
        # A method may report more coarsely than its digits show: to a multiple, or always down.
        is_as_reported = (lab - pl.col("reported")).abs() <= noise
        difference = pl.when(size <= noise).then(0.0).otherwise(lab - method)
        return seen.with_columns(
            difference=difference.round_sig_figs(_DIGITS),
            agrees=(size <= allowance.fill_null(0) + noise) | is_as_reported,
        )

    @property
    def rows(self) -> pl.DataFrame:
        """Those that were compared, with their number among the samples."""
        return pl.concat(self._seen).with_row_index("number", 1).drop_nulls("agrees")

    @property
    def ok(self) -> bool:
        """To have compared nothing is no agreement."""
        agrees = self.rows["agrees"]
        return len(agrees) > 0 and agrees.all()

    @property
    def unit(self) -> str:
        """Of a difference."""
        return self._step.unit.text if self.is_number else ""

    @property
    def verdict(self) -> str:
        agrees = self.rows["agrees"]
        if agrees.is_empty():
            return "no row has both values, so nothing is compared"
        counts = f"{agrees.sum():,} of {len(agrees):,} agree"
        if not self.is_number:
            return counts
        if self.within is None:
            return f"{counts} within the rounding of the digits shown"
        return f"{counts} within {format_number(self.within)} {self.unit}".strip()

    def lines(self) -> Iterator[str]:
        yield f"{self.output.name} against column `{self.column.header}`: {self.verdict}"
        yield from (f"  {line}" for line in (*self.details(), *self.worst()))

    def details(self) -> Iterator[str]:
        unit = self.output.type.unit.text if self.is_number else ""
        if facts := "; ".join(filter(None, [unit, self._basis])):
            yield f"the column is read as: {facts}"
        left_out = pl.concat(self._seen).filter(pl.col("agrees").is_null())
        if blank := left_out["lab"].null_count():
            yield f"not compared: {format_count(blank, 'blank cell')}"
        if alone := left_out["lab"].count():
            yield f"not compared: {format_count(alone, 'value')} for which the method gives none"
        if unread := int(self.rows["is_unread"].sum()):
            yield f"counted as disagreeing: {format_count(unread, 'cell')} that cannot be read"
        if self.is_number and (differences := self.rows["difference"]).count():
            each = pl.lit(differences)
            figures = pl.select(
                mean=each.mean(), median=each.median(), lowest=each.min(), highest=each.max()
            ).row(0, named=True)
            text = ", ".join(f"{word} {figure:+g}" for word, figure in figures.items())
            yield f"column minus method: {text} {self.unit}".strip()

    @property
    def disagreeing(self) -> int:
        return int((~self.rows["agrees"]).sum())

    def worst(self) -> Iterator[str]:
        yield from self.disagreements()
        if self.disagreeing > _WORST:
            yield f"and {self.disagreeing - _WORST:,} more"

    def disagreements(self, start: int = 0, most: int = _WORST) -> Iterator[str]:
        """The largest first."""
        rows = self.rows.filter(~pl.col("agrees"))
        if self.is_number:
            size = pl.col("difference").abs()
            rows = rows.sort(size, descending=True, nulls_last=True, maintain_order=True)
        for row in rows.slice(start, most).iter_rows(named=True):
            found = f'sample {row["number"]:,} ({row["sample"]}): "{row["cell"]}"'
            if row["is_unread"]:
                yield f"{found} cannot be read as {self.output.name}"
            elif self.is_number:
                yield f"{found}, and the method gives {row['method']:.8g} ({row['difference']:+g})"
            else:
                yield f"{found}, and the method gives {row['method']}"


def comparisons(binding: Binding, within: Sequence[str]) -> list[ColumnComparison]:
    """`within` has an allowance for each output that it names, and perhaps one for the rest."""
    outputs = binding.program.select(each.output for each in binding.compared)
    numbers = [output.name for output in outputs if output.type.kind == "number"]
    typed: dict[str, str] = {}
    for text in within:
        name, _, allowance = (part.strip() for part in text.rpartition("="))
        if not numbers or name not in ("", *numbers):
            raise UsageError(misuse("within", f"{text} applies to no number that is compared"))
        if typed.setdefault(name, allowance) != allowance:
            raise UsageError(
                misuse("within", f"gives {name or 'the outputs'} two allowances; keep one")
            )
    if "" in typed:
        rest = [each for each in binding.compared if each.output in set(numbers) - typed.keys()]
        if len({each.unit for each in rest}) > 1:
            each_own = Remedy("within", Placeholder("N"), Placeholder("OUTPUT"), "for each")
            raise UsageError(Note.plain("units", "the compared columns differ in unit", each_own))
        typed |= {each.output: typed[""] for each in rest}
    return [ColumnComparison(binding, each, typed.get(each.output)) for each in binding.compared]
