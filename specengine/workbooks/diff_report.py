"""The comparison of a workbook with a method or with another workbook, in words."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from specengine.audit.diff.findings import Diff, OutputDiff
from specengine.ir.inputs import Range
from specengine.ir.program import Program
from specengine.ir.tree import Reference
from specengine.ir.unparse import format_sample, format_value
from specengine.proof.time_limit import TimeLimit
from specengine.reports.diff_outline import Detail, Outline, OutlineEntry, outlines
from specengine.reports.diff_report import DiffReport
from specengine.tables.options import BindOptions
from specengine.workbooks.comparing import BookComparison, ComparedResult, compare_book, program_of
from specengine.workbooks.import_report import some_of
from specengine.workbooks.importing import Compile, Imported, import_book
from specengine.workbooks.reading import read_book
from specengine.workbooks.recalculating import held_by

_UNCOVERED = ("pasted-number", "odd-formula", "stale-value")
_MOST_ENTRIES = 8


@dataclass(frozen=True)
class WorkbookDiff(DiffReport):
    found: BookComparison | None = field(default=None, repr=False)
    is_book_first: bool = False

    @cached_property
    def _words(self) -> "_Wording":
        assert self.found
        return _Wording(self.found, self.is_book_first)

    @property
    def same_meaning(self) -> bool:
        return self._words.is_same

    def as_json(self) -> dict[str, object]:
        words = self._words
        outputs = {
            each.name: self.outputs[each.name].as_json()
            | {"cell": str(each.item.key), "at_fault": each.at_fault and str(each.at_fault.key)}
            for each in words.found.results
        }
        notes = {
            heading: [{"name": e.name, "kind": e.tag, "message": e.remark} for e in entries]
            for heading, entries in words.sections.items()
        }
        inputs = {name: str(item.key) for name, item in words.found.fed_by.items()}
        old, new = words.names
        sides = {"old": old, "new": new, "same_meaning": self.same_meaning}
        return {**sides, "outputs": outputs, "inputs": inputs, "notes": notes}


@outlines.register
def _of_workbook(report: WorkbookDiff) -> list[Outline]:
    return [report._words.outline]


def diff_with_book(
    old: Path | Program,
    new: Path | Program,
    compile: Compile,
    options: BindOptions,
    where: Sequence[str],
    limit: TimeLimit,
) -> WorkbookDiff:
    """Of two workbooks, the old one stands for the method."""
    is_book_first = not isinstance(new, Path)
    path, side = (old, new) if is_book_first else (new, old)
    assert isinstance(path, Path)
    by_row = isinstance(side, Path) or not side.has_series
    other = (
        import_book(read_book(side), compile, {}, True, by_row) if isinstance(side, Path) else side
    )
    if isinstance(other, Imported):  # with its examples, so that its own samples are tried first
        other = replace(other, program=compile(other.report.spec, other.layout.book.name))
    book, outputs = read_book(path), program_of(other).outputs
    inputs = [text for name, text in options.columns.items() if name not in outputs]
    imported = import_book(book, compile, {"input": inputs}, True, by_row)
    found = compare_book(imported, other, options, where, limit)
    verdicts = {each.name: _in_order(each.found, is_book_first) for each in found.results}
    sides = [program_of(other), imported.program][:: -1 if is_book_first else 1]
    diff = Diff(sides[0], sides[1], (), verdicts, where=tuple(where))
    return WorkbookDiff((diff,), found=found, is_book_first=is_book_first)


def _in_order(found: OutputDiff, is_book_first: bool) -> OutputDiff:
    return replace(found, values=found.values[::-1]) if found.values and is_book_first else found


class _Wording:
    def __init__(self, found: BookComparison, is_book_first: bool) -> None:
        self.found, self._method = found, program_of(found.other)
        self._old = found.other if isinstance(found.other, Imported) else None
        self._own = found.book.layout.book.name
        self._theirs = self._old.layout.book.name if self._old else self._method.label
        self.names = [self._theirs, self._own][:: -1 if is_book_first else 1]
        self._gaps = [*self._uncovered(), *self._refusals()]
        self._roundings = list(self._rounding())
        self.sections = {
            "Not the same": self._gaps,
            "Rounding": self._roundings,
            "How the inputs were read": list(self._inputs()),
            "Checks that the workbook lacks": list(self._checks()),
            "Not compared": list(self._skipped()),
        }

    @property
    def is_same(self) -> bool:
        is_equal = all(each.found.verdict == "equal" for each in self.found.results)
        is_whole = not (self._old and (self._roundings or self.sections["Not compared"]))
        return is_equal and is_whole and not self._gaps

    @property
    def outline(self) -> Outline:
        by_verdict: dict[str, list[str]] = {}
        for each in self.found.results:
            by_verdict.setdefault(each.found.verdict, []).append(each.name)
        before = " before rounding" if self._roundings else ""
        said = {
            "different": "differs",
            "unknown": "is undecided",
            "equal": f"is proved equal{before}",
        }
        parts = [f"{_each(by_verdict[v])} {text}" for v, text in said.items() if v in by_verdict]
        parts += ["not every cell or sample is the same"] * bool(self._gaps)
        typed = [e.name for e in self.sections["How the inputs were read"] if e.tag == "typed"]
        parts += [f"another value is typed for {some_of(typed, 4)}"] * bool(typed)
        results = sorted(self.found.results, key=lambda each: each.found.verdict == "equal")
        sections = {"Results": list(map(self._result, results)), **self.sections}
        sections = {heading: _capped(entries) for heading, entries in sections.items() if entries}
        return Outline(" -> ".join(self.names), None, "; ".join(parts), sections)

    def _result(self, each: ComparedResult) -> OutlineEntry:
        found, details = each.found, []
        remark = [
            each.item.at,
            found.remark,
            f"proved by {found.prover}" * (found.verdict == "equal"),
        ]
        if found.witness is not None and found.values:
            theirs, own = (f"{format_value(value)} {found.unit}".strip() for value in found.values)
            details.append(Detail("sample", format_sample(found.witness), literal=True))
            details.append(Detail("gives", f"{own}, where {self._theirs} gives {theirs}"))
        if cell := each.at_fault:
            numbers = ", ".join(each.strange_numbers)
            why = f" has {numbers}, which {self._theirs} has nowhere" if numbers else ""
            details.append(Detail("look at", f"{cell.key} ({cell.label.text or cell.name}){why}"))
        return OutlineEntry(found.verdict, each.name, "; ".join(filter(None, remark)), (*details,))

    def _uncovered(self) -> Iterator[OutlineEntry]:
        """A proof is of a column's usual formula, and says nothing of a cell that lacks it."""
        results = [Reference(each.item.name) for each in self.found.results]
        needed = {each.name for each in self.found.book.program.needed(results)}
        for book in filter(None, [self._old, self.found.book]):
            items = (item for item in book.items if self._old or item.name in needed)
            cells = {cell for item in items for cell in item.cells}
            for each in book.report.findings:
                is_proved = each.code == "odd-formula" and each.cell not in book.layout.table_of
                if each.code in _UNCOVERED and each.cell in cells and not is_proved:
                    name = (
                        f"{each.cell} of {book.layout.book.name}" if self._old else str(each.cell)
                    )
                    yield OutlineEntry("cell", name, each.message)

    def _refusals(self) -> Iterator[OutlineEntry]:
        for each in self.found.shifts:
            side = self._own if each.effect == "refused" else self._theirs
            sample = Detail("sample", format_sample(each.witness or {}), literal=True)
            yield OutlineEntry(
                "refused", each.cause, f"only {side} has no result: {each.reason}", (sample,)
            )

    def _rounding(self) -> Iterator[OutlineEntry]:
        for each in self.found.results:
            formula, theirs = each.item.formula, self._method.outputs[each.name].rounding
            own = (
                formula.rounded[1]
                if formula and formula.rounded and each.is_before_rounding
                else ""
            )
            if own or theirs:
                named = (
                    f"{theirs}, {theirs.mode}"
                    if theirs and theirs.mode not in str(theirs)
                    else theirs
                )
                here, there = (f"rounds to {e}" if e else "does not round" for e in (own, named))
                remark = f"{self._own} {here}; {self._theirs} {there}"
                yield OutlineEntry("rounding", each.name, remark)

    def _inputs(self) -> Iterator[OutlineEntry]:
        book, binding = self.found.book.layout.book, self.found.binding
        for feed in binding.feeds:
            item = self.found.fed_by[feed.input]
            if self._old:
                old = next(each for each in self._old.items if each.name == feed.input)
                before, after = held_by(self._old.layout.book, old), held_by(book, item)
                if before != after and len(item.cells) == 1:
                    values = (
                        format_value(e) if e is not None else "blank" for e in (before, after)
                    )
                    yield OutlineEntry(
                        "typed", feed.input, f"{item.at} goes from {' to '.join(values)}"
                    )
                continue
            unit = f"{'taken to be ' * (not item.unit)}in {feed.unit}" if feed.unit.text else ""
            basis = item.label.basis.replace("_", " ")
            yield OutlineEntry("input", feed.input, ", ".join(filter(None, [item.at, unit, basis])))
        for item, value in self.found.held.items():
            yield OutlineEntry("held", item.name, f"{item.at} is kept at {format_value(value)}")

    def _checks(self) -> Iterator[OutlineEntry]:
        if self._old:
            return
        method = self.found.binding.program
        own = {rule.name for rule in self._method.rules if "." not in rule.name and not rule.range}
        for rule in method.rules:
            is_fed = self.found.fed_by.keys() >= set(method.inputs_of([rule.condition]))
            if rule.name in own and is_fed:
                yield OutlineEntry(rule.level, rule.name, rule.message)
        if ranged := [name for name in self.found.fed_by if method.inputs[name].range != Range()]:
            yield OutlineEntry("range", ", ".join(ranged), "the proof is for values in range")

    def _skipped(self) -> Iterator[OutlineEntry]:
        compared = [each.item for each in self.found.results]
        needed = {
            e.name for e in self.found.book.program.needed(Reference(i.name) for i in compared)
        }
        if own := [item.at for item in self.found.book.results if item.name not in needed]:
            yield OutlineEntry("only in", self._own, some_of(own, 6))
        names = [each.name for each in self.found.results]
        used = {each.name for each in self._method.needed(map(Reference, names))}
        theirs = [item.name for item in self._old.results] if self._old else self._method.outputs
        if rest := [name for name in theirs if name not in used]:
            yield OutlineEntry("only in", self._theirs, some_of(rest, 6))
        for book in filter(None, [self._old, self.found.book]):
            gaps = (each for each in book.left_out.values() if not book.layout.book[each.cell].text)
            if cells := [str(each.cell) for each in gaps]:
                yield OutlineEntry(
                    "left out", book.layout.book.name, f"{some_of(cells, 6)}; `import` says why"
                )


def _each(names: Sequence[str]) -> str:
    return names[0] if len(names) == 1 else f"each of {some_of(names, 4)}"


def _capped(entries: Sequence[OutlineEntry]) -> list[OutlineEntry]:
    if (rest := len(entries) - _MOST_ENTRIES) < 2:
        return list(entries)
    return [*entries[:_MOST_ENTRIES], OutlineEntry("more", f"{rest:,} more", "the JSON lists them")]
