"""Numbers that a person has typed into a form, with either decimal mark."""

import re
from collections.abc import Iterable

import polars as pl

from specengine.errors import UsageError
from specengine.tables.cells.numerals import Evidence

_NUMERAL = re.compile(r"[.,]?[0-9][0-9.,]*")


def _evidence(numerals: list[str]) -> Evidence:
    return Evidence.of(pl.Series(numerals, dtype=pl.String))


def _by_point(numeral: str) -> str:
    return numeral.replace(",", "")


def _by_comma(numeral: str) -> str:
    return numeral.replace(".", "").replace(",", ".")


class DecimalMarks:
    """Reads each of a sample's values in the light of all of them."""

    def __init__(self, texts: Iterable[str]) -> None:
        numerals = [numeral for text in texts for numeral in _NUMERAL.findall(text)]
        self._has_commas = any("," in numeral for numeral in numerals)
        self._all = _evidence(numerals) if self._has_commas else Evidence()

    def plain(self, text: str) -> str:
        """With decimal points, and nothing between thousands. Raises UsageError if in doubt."""
        return _NUMERAL.sub(lambda found: self._plain(found[0]), text) if self._has_commas else text

    def _plain(self, numeral: str) -> str:
        own, points, commas = _evidence([numeral]), self._all.point, self._all.comma
        if own.comma or (own.either_comma and commas and not points):
            return _by_comma(numeral)
        if own.point:
            return _by_point(numeral)
        # Points settle nothing, since an example may have left them in the form.
        if own.either_comma or (own.either_point and commas):
            whole, decimal = re.sub("[.,]", "", numeral), numeral.replace(",", ".")
            decimal = decimal.rstrip("0").rstrip(".") if decimal.endswith("0") else f"{decimal}0"
            raise UsageError(f"is `{numeral}` {whole} or {decimal}? Write the one that you mean")
        return numeral
