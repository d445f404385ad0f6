"""Who released a version, why and from which day, and whether it has been withdrawn."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any

from specengine.errors import UsageError
from specengine.notes import misuse


def now() -> datetime:
    """Local time with its offset from UTC, so that its day is the lab's day."""
    return datetime.now().astimezone().replace(microsecond=0)


def read_date(value: date | str | None, option: str) -> date | None:
    if value is None:
        return None
    if isinstance(value, date):
        return date(value.year, value.month, value.day)  # a datetime is a date too
    if isinstance(value, str) and re.fullmatch(r"\d{4}-\d\d-\d\d", value):
        with suppress(ValueError):
            return date.fromisoformat(value)
    complaint = f"takes a date as year-month-day, such as 2025-03-01, not `{value}`"
    raise UsageError(misuse(option, complaint))


@dataclass(frozen=True)
class Decision:
    """A release or a withdrawal. `by` and `reason` are empty if they were not given."""

    by: str = ""
    reason: str = ""
    effective: date = field(default_factory=date.today)
    """The first day on which it holds."""
    time: datetime = field(default_factory=now)
    """When it was recorded."""

    def as_json(self) -> dict[str, Any]:
        days = {"effective": self.effective.isoformat(), "time": self.time.isoformat()}
        return {"by": self.by, "reason": self.reason, **days}

    @staticmethod
    def from_json(entry: object) -> "Decision":
        """Raises ValueError if it is damaged."""
        match entry:
            case {"by": str(by), "reason": str(reason), "effective": str(day), "time": str(time)}:
                return Decision(by, reason, date.fromisoformat(day), datetime.fromisoformat(time))
        raise ValueError(entry)


@dataclass(frozen=True)
class Approval:
    """What the lock says of a released version, besides its meaning."""

    release: Decision | None = None
    """None for a release in format 1, which kept no name and no date."""
    withdrawal: Decision | None = None
    gaps: tuple[str, ...] = ()
    """What was untested or unproved at the release, in words."""

    def is_due(self, day: date) -> bool:
        return self.release is None or self.release.effective <= day

    def is_withdrawn(self, day: date) -> bool:
        return self.withdrawal is not None and self.withdrawal.effective <= day

    def disorder(self) -> str:
        """To follow its label, if its withdrawal comes before its release. Else empty."""
        if self.release and self.withdrawal and self.withdrawal.effective < self.release.effective:
            first, last = self.release.effective, self.withdrawal.effective
            return f"cannot be withdrawn from {last}, before its release takes effect on {first}"
        return ""

    def objection(self, day: date) -> str:
        """Why it is not in force on that day, to follow its label. Empty if it is."""
        if self.withdrawal and self.is_withdrawn(day):
            why = f" ({self.withdrawal.reason})" if self.withdrawal.reason else ""
            return f"is withdrawn from {self.withdrawal.effective}{why}"
        if self.release and not self.is_due(day):
            return f"takes effect on {self.release.effective}"
        return ""
