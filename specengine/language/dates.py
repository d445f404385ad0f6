"""Dates and times: as text, as Python's objects, and as the seconds that formulas work on."""

import re
from datetime import date, datetime, time, timedelta
from fractions import Fraction
from typing import Literal

DateOrder = Literal["day-first", "month-first"]
"""Of a date that ends in its year, such as 05/06/2024."""
_EPOCH, _MILLISECOND = datetime(1970, 1, 1), timedelta(milliseconds=1)
SECONDS_IN_A_DAY = 86_400

ISO_DATE = re.compile(
    r"[0-9]{4}-[0-9]{2}-[0-9]{2}(?:[T ][0-9]{2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]+)?)?)?"
)
"""As a spec writes one."""
_TIME = (
    r"(?:(?:T|,?\s+|:)(?P<hour>[0-9]{1,2}):(?P<minute>[0-9]{2})"
    r"(?::(?P<second>[0-5][0-9](?:[.,][0-9]{1,9})?))?\s*(?:(?P<half>[ap])m)?"
    r"\s*(?P<zone>Z|UTC|GMT|[-+][0-9]{2}(?::?[0-9]{2})?)?)?"
)
_YEAR, _DAY, _GAP = r"(?P<year>[0-9]{4}|[0-9]{2})", r"(?P<day>[0-9]{1,2})", r"[-/.,\s]{0,2}"
_FORMS = [
    f"(?i){form}{_TIME}"  # compiled when the first date is met
    for form in (
        rf"(?P<year>[0-9]{{4}})(?P<mark>[-/.])(?P<month>[0-9]{{1,2}})(?P=mark){_DAY}",
        rf"(?P<year>[0-9]{{4}})年(?P<month>[0-9]{{1,2}})月{_DAY}日",
        rf"(?P<first>[0-9]{{1,2}})(?P<mark>[-/]|\. ?)(?P<next>[0-9]{{1,2}})(?P=mark){_YEAR}",
        rf"{_DAY}(?:st|nd|rd|th)?{_GAP}(?P<name>[a-z]{{3,9}}){_GAP}{_YEAR}",
        rf"(?P<name>[a-z]{{3,9}}){_GAP}{_DAY}(?:st|nd|rd|th)?[-/,\s]{{1,2}}{_YEAR}",
    )
]
# The calendar module would name them in the language of the machine.
_MONTHS = re.findall(
    r"\w+", "january february march april may june july august september october november december"
)
_NOT_A_DATE = "not a date such as 2024-05-06 or 2024-05-06T14:30"


class Date(Fraction):
    """Seconds from the start of 1970. It is shown as a date, and computes as any number does."""

    __slots__ = ()

    @staticmethod
    def of(moment: datetime) -> "Date":
        return Date(round((moment - _EPOCH) / _MILLISECOND), 1000)

    @property
    def moment(self) -> datetime:
        """To the millisecond. Raises OverflowError if it is not in the calendar."""
        return _EPOCH + round(self * 1000) * _MILLISECOND

    @property
    def text(self) -> str:
        if not FIRST_DATE <= self <= LAST_DATE:
            return "a date outside the calendar"
        moment = self.moment
        if moment.time() == time():
            return moment.date().isoformat()
        return moment.isoformat(timespec="milliseconds" if moment.microsecond else "seconds")


FIRST_DATE, LAST_DATE = Date.of(datetime(1000, 1, 1)), Date.of(datetime(9999, 12, 31))


def read_date_value(given: object, order: DateOrder | None = None) -> Date:
    """Raises ValueError, with what it is instead. A bare number is never a date."""
    if isinstance(given, Date):
        return given
    if isinstance(given, date) or type(given).__name__ == "datetime64":
        given = given.isoformat() if isinstance(given, date) else str(given)
    parts = _parts(given) if isinstance(given, str) else None
    if parts is None:
        raise ValueError(_NOT_A_DATE)
    if parts["zone"] and parts["zone"].upper().strip("+-:0") not in ("", "Z", "UTC", "GMT"):
        raise ValueError("a time in a zone; give all times by one clock, with no zone or in UTC")
    orders = _orders(parts)
    if order is None and orders is not None:
        if len(parts["year"]) == 2 or (len(orders) == 2 and not _is_symmetric(parts)):
            raise ValueError("a date that can be read in two ways; write it as year-month-day")
        order = next(iter(orders), None)
    return _date(parts, order)


def is_date_text(text: str) -> bool:
    """Whether it has the form of a date, be it one or not."""
    return _parts(text) is not None


def orders_of(text: str) -> list[DateOrder] | None:
    """The orders that make a date of it. None if its reading needs no order.

    06/05/24 may even start with its year, so a short year shows nothing.
    """
    parts = _parts(text)
    if parts is None or (_is_symmetric(parts) and len(parts["year"]) == 4):
        return None
    return _orders(parts)


def _parts(text: str) -> dict[str, str] | None:
    match = next(filter(None, (re.fullmatch(form, text.strip()) for form in _FORMS)), None)
    return match.groupdict("") if match else None


def _is_symmetric(parts: dict[str, str]) -> bool:
    return "first" in parts and int(parts["first"]) == int(parts["next"])


def _orders(parts: dict[str, str]) -> list[DateOrder] | None:
    months: dict[DateOrder, str] = {"day-first": "next", "month-first": "first"}
    if len(parts["year"]) == 2:
        return list(months)
    if "first" not in parts:
        return None
    return [order for order, month in months.items() if int(parts[month]) <= 12]


def _date(parts: dict[str, str], order: DateOrder | None) -> Date:
    if "first" in parts:
        names = ("month", "day") if order == "month-first" else ("day", "month")
        parts = parts | dict(zip(names, (parts["first"], parts["next"]), strict=True))
    if name := parts.get("name", "").lower():
        month = next((n for n, each in enumerate(_MONTHS, 1) if each.startswith(name)), 0)
    else:
        month = int(parts["month"])
    year, hour = int(parts["year"]), int(parts["hour"] or 0)
    if len(parts["year"]) == 2:
        year += 2000 if year < 69 else 1900  # as POSIX has it
    if parts["half"]:
        hour = hour % 12 + 12 * (parts["half"].lower() == "p") if 1 <= hour <= 12 else -1
    try:
        start = Date.of(datetime(year, month, int(parts["day"]), hour, int(parts["minute"] or 0)))
    except ValueError:
        start = None
    if start is None or not FIRST_DATE <= start <= LAST_DATE:
        as_read = f", read {order}" if order and "first" in parts else ""
        raise ValueError(f"not in the calendar{as_read}")
    return Date(start + round(Fraction(parts["second"].replace(",", ".") or 0), 3))
