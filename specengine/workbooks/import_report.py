"""What `import` says of a workbook."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from specengine.language.decimals import format_count
from specengine.workbooks.findings import BookFinding
from specengine.workbooks.formula_reader import LeftOut

_MOST_LISTED = 15


@dataclass(frozen=True)
class ImportReport:
    """A workbook as a spec. As text, it is what `import` prints."""

    spec: str = field(repr=False)
    """The spec's YAML."""
    formulas: int
    imported: int
    agree: int
    """These three count cells. The last are those whose stored value the spec gives too."""
    left_out: tuple[LeftOut, ...]
    findings: tuple[BookFinding, ...]
    roles: Mapping[str, Sequence[str]] = field(repr=False)
    """The names of the inputs, the constants and the outputs."""
    uncalculated: int = 0
    """How many formulas have no stored value to be held to."""

    def as_json(self) -> dict[str, object]:
        left_out = [
            {"cell": str(e.cell), "reason": e.reason, "cause": e.cause and str(e.cause)}
            for e in self.left_out
        ]
        findings = [
            {"cell": str(e.cell), "code": e.code, "message": e.message} for e in self.findings
        ]
        counts = {"formulas": self.formulas, "imported": self.imported, "agree": self.agree}
        return {**counts, **self.roles, "left_out": left_out, "findings": findings}

    def __str__(self) -> str:
        formulas = format_count(self.formulas, "formula")
        lines = [
            f"{formulas}: {self.imported:,} imported, {self.agree:,} agree with the stored value"
        ]
        lines += (f"  {role}: {some_of(names)}" for role, names in self.roles.items() if names)
        if self.uncalculated:
            lines.append(f"  no stored value: {self.uncalculated:,}; recalculate and save the book")
        lines += _section("Left out", by_reason(self.left_out))
        if self.left_out:
            lines.append("  To keep what depends on a cell, make that cell an input.")
        by_message = defaultdict(list)
        for each in self.findings:
            by_message[each.message].append(str(each.cell))
        lines += _section(
            "Findings", [f"{some_of(c, 3)}: {text}" for text, c in by_message.items()]
        )
        return "\n".join(lines)


def some_of(names: Sequence[str], most: int = 12) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more


def _section(title: str, lines: Sequence[str]) -> list[str]:
    rest = len(lines) - _MOST_LISTED
    more = [f"and {rest:,} more, which the JSON lists"] if rest > 0 else []
    return ["", title, *(f"  {line}" for line in (*lines[:_MOST_LISTED], *more))] if lines else []


def by_reason(left_out: Sequence[LeftOut]) -> list[str]:
    reasons = {each.cell: each.reason for each in left_out if not each.cause}
    cells, dependent = defaultdict[str, list[str]](list), defaultdict[str, list[str]](list)
    for each in left_out:
        reason = reasons.get(each.cause or each.cell, each.reason)
        (dependent if each.cause in reasons else cells)[reason].append(str(each.cell))
    return [
        f"{some_of(own, 3)}: {reason}"
        + (f"; so is {some_of(after, 3)}" if (after := dependent[reason]) else "")
        for reason, own in cells.items()
    ]
