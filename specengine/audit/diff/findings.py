"""What a comparison finds. The JSON and every report are made from these."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field
from enum import StrEnum
from fractions import Fraction
from typing import Literal

from specengine.errors import Location
from specengine.ir.program import Program
from specengine.ir.tree import Expr
from specengine.ir.types import Value
from specengine.library.search import version_order
from specengine.proof.samples import Sample
from specengine.proof.search import Prover
from specengine.runtime.exact import as_python

Verdict = Literal["equal", "different", "unknown", "added", "removed"]


class Bump(StrEnum):
    NONE = "none"
    PATCH = "patch"
    MINOR = "minor"
    MAJOR = "major"

    @property
    def size(self) -> int:
        return list(Bump).index(self)

    @staticmethod
    def largest(bumps: Iterable["Bump"]) -> "Bump":
        return max(bumps, key=lambda bump: bump.size, default=Bump.NONE)

    @staticmethod
    def between(old: str, new: str) -> "Bump":
        """What two version numbers claim."""
        before, after = version_order(old), version_order(new)
        steps = zip((Bump.MAJOR, Bump.MINOR, Bump.PATCH), before, after, strict=True)
        return next(bump for bump, a, b in steps if a != b) if after > before else Bump.NONE

    def after(self, version: str) -> str:
        major, minor, patch = version_order(version)
        return {
            Bump.MAJOR: f"{major + 1}.0.0",
            Bump.MINOR: f"{major}.{minor + 1}.0",
            Bump.PATCH: f"{major}.{minor}.{patch + 1}",
        }.get(self, version)


@dataclass(frozen=True)
class ChangeSide:
    """One side of a change."""

    text: str
    location: Location
    expr: Expr | None = None

    def as_json(self) -> dict[str, object]:
        return {"text": self.text, "file": self.location.file, "line": self.location.line}


@dataclass(frozen=True)
class Change:
    subject: str
    """constant, formula, unit, range, default, rule, rounding, use, and so on."""
    name: str
    old: ChangeSide | None
    new: ChangeSide | None
    level: Bump = Bump.PATCH
    reaches: tuple[str, ...] = ()
    """The outputs that it bears on."""
    rules: tuple[str, ...] = ()
    """The rules that it bears on."""
    note: str = ""

    @property
    def is_wording(self) -> bool:
        """Whether it is an edit of words or evidence, which bears on no result."""
        return self.subject in (
            "wording",
            "message",
            "source",
            "claim",
            "chart",
            "example",
            "erratum",
        )

    @property
    def action(self) -> str:
        if (self.old and self.new) or self.subject == "wording":
            return "changed"
        return "added" if self.new else "removed"

    def as_json(self) -> dict[str, object]:
        return {
            "id": f"{self.subject}-{self.action}",
            "name": self.name,
            "level": self.level,
            "old": self.old and self.old.as_json(),
            "new": self.new and self.new.as_json(),
            "reaches": list(self.reaches),
            "note": self.note or None,
        }


@dataclass(frozen=True)
class Size:
    """How far apart two versions of an output can be."""

    kind: Literal["proved bound", "largest found", "unbounded"]
    value: Fraction | None = None
    at: Sample | None = None
    """Where the largest difference was found."""
    alone: bool = False
    """Whether that sample is refused for the sake of another output."""
    usual: bool = False
    """Whether only the samples within the usual ranges count."""
    values: tuple[Value, Value] | None = None
    """The old and the new, at that sample."""

    def as_json(self) -> dict[str, object]:
        value = None if self.value is None else as_python(self.value)
        return {"value": value, "kind": self.kind, "at": _sample(self.at), "usual": self.usual}


@dataclass(frozen=True)
class Uncertainty:
    """Equal values whose uncertainties differ. With no witness, they only may."""

    witness: Sample | None = None

    def as_json(self) -> dict[str, object]:
        verdict = "unknown" if self.witness is None else "different"
        return {"verdict": verdict, "witness": _sample(self.witness)}


@dataclass(frozen=True)
class OutputDiff:
    verdict: Verdict
    unit: str = ""
    remark: str = ""
    witness: Sample | None = None
    values: tuple[Value, Value] | None = None
    size: Size | None = None
    ordinary_size: Size | None = None
    """Among the samples that no rule warns of, if that is less."""
    difference: str = ""
    """New minus old as a formula, if that is short."""
    uncertainty: Uncertainty | None = None
    prover: Prover | None = None

    @property
    def level(self) -> Bump:
        return {"equal": Bump.NONE, "added": Bump.MINOR}.get(self.verdict, Bump.MAJOR)

    def as_json(self) -> dict[str, object]:
        old, new = map(as_python, self.values) if self.values else (None, None)
        size = self.size
        return {
            "verdict": self.verdict,
            "prover": self.prover,
            "unit": self.unit,
            "remark": self.remark or None,
            "witness": _sample(self.witness),
            "old": old,
            "new": new,
            "max_difference": None if size is None or size.value is None else as_python(size.value),
            "max_difference_kind": size and size.kind,
            "max_difference_at": size and _sample(size.at),
            "max_ordinary_difference": self.ordinary_size and self.ordinary_size.as_json(),
            "difference": self.difference or None,
            "uncertainty": self.uncertainty and self.uncertainty.as_json(),
        }


Effect = Literal["refused", "incomplete", "accepted", "completed", "warning"]


@dataclass(frozen=True)
class Shift:
    """Samples that the new version treats otherwise. With no witness, there may be none."""

    effect: Effect
    cause: str
    """An input, a rule or an output."""
    reason: str
    witness: Sample | None

    @property
    def level(self) -> Bump:
        return Bump.MAJOR if self.effect in ("refused", "incomplete") else Bump.MINOR

    def as_json(self) -> dict[str, object]:
        return {
            "effect": self.effect,
            "cause": self.cause,
            "reason": self.reason,
            "level": self.level,
            "verdict": "unknown" if self.witness is None else "different",
            "witness": _sample(self.witness),
        }


@dataclass(frozen=True)
class MovedRow:
    row: int
    label: str
    old: str
    new: str


@dataclass(frozen=True)
class Movement:
    """How one column of reported results moves."""

    unit: str
    compared: int
    moved: int
    largest: float | None = None
    mean: float | None = None
    """Of new less old, over the rows compared."""
    worst: tuple[MovedRow, ...] = ()
    flips: tuple[tuple[str, str, int], ...] = ()
    """For classes: from which, to which, and in how many rows."""


@dataclass(frozen=True)
class Impact:
    """What the change does to a lab's own table."""

    source: str
    rows: int
    outputs: Mapping[str, Movement]
    status: Movement
    notes: tuple[str, ...] = ()
    level: Bump = Bump.NONE
    """Major if a reported result moves or is lost; minor if one is gained or a status changes."""


@dataclass(frozen=True)
class Diff:
    """Two methods compared. A side is None for a spec that was added or removed."""

    old: Program | None
    new: Program | None
    changes: tuple[Change, ...]
    outputs: Mapping[str, OutputDiff] = field(default_factory=dict)
    shifts: tuple[Shift, ...] = ()
    where: tuple[str, ...] = ()
    impact: Impact | None = None

    @property
    def main_changes(self) -> list[Change]:
        """The edits of meaning, or if there are none, those of wording."""
        return [change for change in self.changes if not change.is_wording] or list(self.changes)

    @property
    def name(self) -> str:
        """The `id@version` that it is about."""
        side = self.new or self.old
        return side.label if side else ""

    @property
    def label(self) -> str:
        return " -> ".join(side.label if side else "nothing" for side in (self.old, self.new))

    @property
    def required_bump(self) -> Bump:
        levels = [each.level for each in self.changes] + [each.level for each in self.shifts]
        if self.impact:
            levels.append(self.impact.level)
        return Bump.largest(levels + [each.level for each in self.outputs.values()])

    def as_json(self) -> dict[str, object]:
        return {
            "old": self.old and self.old.label,
            "new": self.new and self.new.label,
            "where": list(self.where),
            "required_bump": self.required_bump,
            "changes": [change.as_json() for change in self.main_changes],
            "wording": [change.as_json() for change in self.changes if change.is_wording],
            "outputs": {name: output.as_json() for name, output in self.outputs.items()},
            "acceptance": [shift.as_json() for shift in self.shifts],
            "data": self.impact and asdict(self.impact),
        }


@dataclass(frozen=True)
class Edits:
    """The changes to something that is no method. A side that lacks it is None."""

    old: str | None
    new: str | None
    changes: tuple[Change, ...]
    is_of_lock: bool = False
    """Whether they are to a version's entry in the lock."""

    @property
    def name(self) -> str:
        return self.new or self.old or ""

    @property
    def label(self) -> str:
        return " -> ".join(side or "nothing" for side in (self.old, self.new))

    @property
    def required_bump(self) -> Bump:
        return Bump.largest(change.level for change in self.changes)

    def as_json(self) -> dict[str, object]:
        return {
            "old": self.old,
            "new": self.new,
            "lock": self.is_of_lock,
            "required_bump": self.required_bump,
            "changes": [change.as_json() for change in self.changes],
        }


@dataclass(frozen=True)
class Diffs:
    """One pair of methods, or every pair that differs between two libraries."""

    specs: tuple[Diff, ...]
    unchanged: int | None = None
    """For libraries, how many specs are the same in both."""
    others: tuple[Edits, ...] = ()
    """What differs besides methods, such as approvals. It may be all that there is."""

    @property
    def required_bump(self) -> Bump:
        return Bump.largest(
            [diff.required_bump for diff in self.specs] + [e.required_bump for e in self.others]
        )

    @property
    def same_meaning(self) -> bool:
        return self.required_bump in (Bump.NONE, Bump.PATCH)

    @property
    def changes(self) -> tuple[Change, ...]:
        of_specs = (change for diff in self.specs for change in diff.main_changes)
        return (*of_specs, *(change for edits in self.others for change in edits.changes))

    @property
    def outputs(self) -> dict[str, OutputDiff]:
        """By name; for libraries, by `id@version:name`."""
        return {
            name if self.unchanged is None else f"{side.label}:{name}": output
            for diff in self.specs
            if (side := diff.new or diff.old)
            for name, output in diff.outputs.items()
        }

    def as_json(self) -> dict[str, object]:
        whole: dict[str, object] = {
            "required_bump": self.required_bump,
            "changes": [change.as_json() for change in self.changes],
            "outputs": {name: output.as_json() for name, output in self.outputs.items()},
            "others": [edits.as_json() for edits in self.others],
        }
        if self.unchanged is None:
            return (self.specs or self.others)[0].as_json() | whole
        specs = [diff.as_json() for diff in self.specs]
        return whole | {"specs": specs, "unchanged": self.unchanged}


def _sample(sample: Sample | None) -> dict[str, object] | None:
    return None if sample is None else {name: as_python(value) for name, value in sample.items()}
