"""A column that was picked by hand stays with its header when the file is read another way."""

from collections import Counter
from collections.abc import Mapping, Sequence
from hashlib import sha256

AS_FOUND = "found"
"""The answer that leaves an input's column to be found, just as `specengine run` finds it."""


def picks_of(headers: Sequence[str]) -> list[str]:
    """The answer that picks each column: its number, and a mark of its header."""
    counts, whole = Counter(headers), _mark(headers)
    # One with no header of its own is only known by its place among these very headers.
    return [
        f"{number}-{_mark(header if header.strip() and counts[header] == 1 else (whole, number))}"
        for number, header in enumerate(headers, 1)
    ]


def number_in(pick: str) -> str:
    return pick.partition("-")[0]


def moved_to(
    headers: Sequence[str], answers: Mapping[str, str]
) -> tuple[dict[str, str], list[str]]:
    """The answers with each pick where its header now is, and the names of those that are lost."""
    places = {pick.partition("-")[2]: pick for pick in picks_of(headers)}
    moved, lost = dict(answers), []
    for field, answer in answers.items():
        question, _, name = field.partition(".")
        if question in ("column", "compare", "group") and (mark := answer.partition("-")[2]):
            moved[field] = places.get(mark, AS_FOUND if question == "column" else "")
            lost += [] if mark in places else [name or "the samples"]
    return moved, lost


def _mark(value: object) -> str:
    return sha256(ascii(value).encode()).hexdigest()[:10]
