"""A comparison in words, as sections of entries. Text, Markdown and HTML all set this outline."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import singledispatch
from pathlib import Path

from specengine.audit.diff.findings import (
    Bump,
    Change,
    Diff,
    Diffs,
    Edits,
    Impact,
    Movement,
    OutputDiff,
    Shift,
    Size,
)
from specengine.errors import Location
from specengine.ir.tree import Expr
from specengine.ir.types import Value
from specengine.ir.unparse import format_sample, format_value
from specengine.language.decimals import format_number
from specengine.library.packages import package_of
from specengine.proof.samples import Sample
from specengine.reports.diff_samples import ComparedSample

_EFFECTS = {
    "refused": "now refused",
    "incomplete": "now incomplete",
    "accepted": "now accepted",
    "completed": "now complete",
    "warning": "advice",
}
_EDITS = ("Changes", "Wording and evidence")
_MEANINGS = {
    Bump.NONE: "nothing has changed",
    Bump.PATCH: "the meaning is proved the same",
    Bump.MINOR: "only additions, wider ranges or other advice",
    Bump.MAJOR: "a result changes or may change, an input is no longer accepted, or a name is gone",
}


@dataclass(frozen=True)
class Detail:
    label: str
    text: str
    literal: bool = False
    """Whether it is a formula or a sample, to be set as code."""
    place: str = ""
    expr: Expr | None = None
    sample: ComparedSample | None = None


@dataclass(frozen=True)
class OutlineEntry:
    tag: str
    """A level or a verdict."""
    name: str
    remark: str = ""
    details: tuple[Detail, ...] = ()


@dataclass(frozen=True)
class Outline:
    title: str
    bump: Bump | None
    """None where a side has no version, and the conclusion then comes first."""
    conclusion: str
    sections: dict[str, list[OutlineEntry]]

    @property
    def effects_first(self) -> list[tuple[str, list[OutlineEntry]]]:
        """On a page, the edits' formulas would push the outputs out of view."""
        return sorted(self.sections.items(), key=lambda section: section[0] in _EDITS)


@singledispatch
def outlines(report: Diffs) -> list[Outline]:
    found = [*map(_outline, report.specs), *map(_of_edits, report.others)]
    if report.unchanged is None:
        return found
    changed = {diff.name for diff in report.specs} | {edits.name for edits in report.others}
    counts = f"{len(changed)} changed, {report.unchanged} unchanged"
    return [*found, Outline("The library", report.required_bump, counts, {})]


def _outline(diff: Diff) -> Outline:
    by_level = sorted(diff.changes, key=lambda change: -change.level.size)
    sections = {
        "Changes": [_change(change) for change in by_level if not change.is_wording],
        "Outputs": [_output(name, output, diff) for name, output in diff.outputs.items()],
        "Samples": [_shift(shift, diff) for shift in diff.shifts],
    }
    if diff.impact:
        sections[f"Results from {diff.impact.source}"] = [*_impact(diff.impact)]
    sections["Wording and evidence"] = [_change(c) for c in diff.changes if c.is_wording]
    title = diff.label + (f", where {' and '.join(diff.where)}" if diff.where else "")
    filled = {heading: entries for heading, entries in sections.items() if entries}
    return Outline(title, diff.required_bump, _conclusion(diff), filled)


def _of_edits(edits: Edits) -> Outline:
    if edits.is_of_lock:
        entries = {"Changes": [*map(_lock_change, edits.changes)]}
        return Outline(f"{edits.name} in the lock file", None, _lock_conclusion(edits), entries)
    by_level = sorted(edits.changes, key=lambda change: -change.level.size)
    sections = {
        "Changes": [_change(change) for change in by_level if not change.is_wording],
        "Wording and evidence": [_change(c) for c in edits.changes if c.is_wording],
    }
    filled = {heading: entries for heading, entries in sections.items() if entries}
    return Outline(edits.label, edits.required_bump, _MEANINGS[edits.required_bump], filled)


def _lock_change(change: Change) -> OutlineEntry:
    sides = (("old", change.old), ("new", change.new))
    details = (Detail(label, side.text, place=side.location.file) for label, side in sides if side)
    return OutlineEntry(change.action, change.subject.replace("-", " "), "", tuple(details))


def _lock_conclusion(edits: Edits) -> str:
    if any(change.old for change in edits.changes):
        return "what was recorded has been altered or removed"
    return "it has only gained" if edits.required_bump == Bump.NONE else "it has been withdrawn"


def _conclusion(diff: Diff) -> str:
    bump, old, new = diff.required_bump, diff.old, diff.new
    words = _MEANINGS[bump]
    if bump.size < Bump.MAJOR.size and any(each.uncertainty for each in diff.outputs.values()):
        values = "the values are proved the same" if bump == Bump.PATCH else words
        words = f"{values}, but an uncertainty can differ"
    if diff.where and not (diff.impact and diff.impact.level != Bump.NONE):
        return f"{words}, within these limits"
    if (
        old
        and new
        and old.spec.id == new.spec.id
        and Bump.between(old.spec.version, new.spec.version).size < bump.size
    ):
        return f"{words}; the version has to be at least {bump.after(old.spec.version)}"
    return words


def _change(change: Change) -> OutlineEntry:
    sides = (("old", change.old), ("new", change.new))
    details = [
        Detail(label, side.text, True, _place(side.location), side.expr)
        for label, side in sides
        if side
    ]
    if change.subject == "wording" and not change.name:
        return OutlineEntry(change.level, "wording", change.new.text if change.new else "")
    if change.subject == "name" and change.old and change.new:
        places = " and ".join(detail.place for detail in details)
        has_moved = change.name.rpartition(".")[0] != change.new.text.rpartition(".")[0]
        verb = "moved to" if has_moved else "now called"
        return OutlineEntry(change.level, change.name, f"{verb} {change.new.text} ({places})")
    if change.note:
        details.append(Detail("note", change.note))
    if change.reaches and change.reaches != (change.name,):
        details.append(Detail("reaches", ", ".join(change.reaches)))
    return OutlineEntry(
        change.level, change.name, f"{change.subject} {change.action}", tuple(details)
    )


def _place(location: Location) -> str:
    file = Path(location.file)
    if file.is_absolute() and (package := package_of(file)):
        file = file.resolve().relative_to(package.folder.parent)
    return f"{file}:{location.line}"


def _sample(label: str, sample: Sample, diff: Diff) -> Detail:
    whole = ComparedSample(sample, diff.old, diff.new) if sample and diff.old and diff.new else None
    return Detail(label, format_sample(sample) or "every sample", True, sample=whole)


def _values(values: tuple[Value, Value], unit: str) -> list[Detail]:
    old, new = (f"{text} {unit}".strip() for text in _told_apart(*values))
    return [Detail("old", old), Detail("new", new)]


def _output(name: str, output: OutputDiff, diff: Diff) -> OutlineEntry:
    details = []
    if output.witness is not None and output.values:
        details += [_sample("for", output.witness, diff), *_values(output.values, output.unit)]
    if output.difference:
        details.append(Detail("new-old", output.difference, True))
    if output.size:
        details += _size(output.size, output.unit, diff)
    if output.ordinary_size:
        details += _size(output.ordinary_size, output.unit, diff, " where no rule warns")
    if output.uncertainty:
        details.append(Detail("note", "the value is the same, but its uncertainty can differ"))
        if output.uncertainty.witness:
            details.append(_sample("for", output.uncertainty.witness, diff))
    remark = "; ".join(filter(None, [output.remark, output.prover and f"by {output.prover}"]))
    return OutlineEntry(output.verdict, name, remark, tuple(details))


def _told_apart(old: Value, new: Value) -> tuple[str, str]:
    """With the fewest digits, from seven, that show a difference."""
    pairs = [(format_value(old, digits=n), format_value(new, digits=n)) for n in range(7, 81)]
    return next((pair for pair in pairs if pair[0] != pair[1]), pairs[-1])


def _size(size: Size, unit: str, diff: Diff, among: str = "") -> Iterator[Detail]:
    among = " within the usual ranges" * size.usual + among
    if size.value is None:
        yield Detail("largest", f"unbounded (proved){among}")
        return
    amount = f"{format_number(size.value, 6)} {unit}".strip()
    is_proved = size.kind == "proved bound"
    words = f"at most {amount} (proved bound)" if is_proved else f"{amount} (largest found)"
    yield Detail("largest", words + among)
    if size.at:
        yield _sample("near" if is_proved else "at", size.at, diff)
    if size.at and size.values:
        yield from _values(size.values, unit)
    if size.alone:
        yield Detail("note", "that sample gives it only when it is asked for alone")


def _shift(shift: Shift, diff: Diff) -> OutlineEntry:
    effect = _EFFECTS[shift.effect]
    if shift.witness is None:
        return OutlineEntry(
            "unknown", shift.cause, f"may be {effect.replace('advice', 'other advice')}"
        )
    was = "was: " if shift.effect in ("accepted", "completed") else ""
    sample = _sample("for", shift.witness, diff)
    return OutlineEntry(shift.level, shift.cause, f"{effect} ({was}{shift.reason})", (sample,))


def _impact(impact: Impact) -> Iterator[OutlineEntry]:
    for name, movement in {**impact.outputs, "status": impact.status}.items():
        what = "change" if movement is impact.status else "reported results move"
        remark = f"{movement.moved:,} of {movement.compared:,} {what}"
        tag = "moved" if movement.moved else "same"
        yield OutlineEntry(tag, name, remark, (*_movement(movement),) if movement.moved else ())
    yield OutlineEntry(
        "read", f"{impact.rows:,} samples", "", tuple(Detail("", n) for n in impact.notes)
    )


def _movement(movement: Movement) -> Iterator[Detail]:
    for label, amount in (("largest", movement.largest), ("mean", movement.mean)):
        if amount is not None:
            yield Detail(label, f"{format_number(Fraction(amount), 4)} {movement.unit}".strip())
    for old, new, count in movement.flips:
        yield Detail("flips", f"{old} -> {new} in {count:,}")
    for row in movement.worst:
        yield Detail(f"row {row.row}", f"{row.old} -> {row.new} ({row.label})")
