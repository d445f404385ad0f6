"""Which column feeds which input. A doubt is an error, never a guess."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from specengine import shell
from specengine.errors import UsageError, closest
from specengine.ir.program import Input, Program
from specengine.ir.uncertain import u
from specengine.language.units import Unit, UnitError
from specengine.tables.binding.advice import Advice
from specengine.tables.binding.headers import Header, is_unit
from specengine.tables.binding.unit_spellings import unit_like
from specengine.tables.cells.numerals import ABSENT

NO_COLUMN = "0"
BY_NUMBER = "\0"
"""Before a column's number, so that it cannot be taken for a header."""
_MOST_LISTED = 60


@dataclass(frozen=True)
class Labels:
    """All that a table says of what its columns are."""

    headers: Sequence[str]
    bases: Sequence[str] = ()
    """Those that its titles name."""
    cells: Callable[[int], Sequence[str]] = lambda position: ()
    """The distinct cells of a column of bases or units."""


class Columns:
    """A table's headers. A column is known by its position, since headers repeat or are empty."""

    def __init__(self, labels: Labels, program: Program, advice: Advice) -> None:
        self.texts, self._cells, self.bases = list(labels.headers), labels.cells, labels.bases
        self.units, self._terms, self.advice = program.units, program.terms, advice
        self.headers = list(map(self.header, labels.headers))

    def header(self, text: str) -> Header:
        return Header(text, self.units, self._terms)

    def distinct(self, position: int) -> list[str]:
        """Without blanks, and one spelling of those that differ only in case."""
        cells = (cell.strip() for cell in self._cells(position))
        found = {cell.casefold(): cell for cell in sorted(cells) if cell.lower() not in ABSENT}
        return list(found.values())[:_MOST_LISTED]

    def labelling(self, inputs: Collection[Input]) -> list[int]:
        """The columns that are headed as bases or units."""
        return [
            at
            for at, each in enumerate(self.headers)
            if each.heads_bases
            or each.heads_units
            or any(each.is_basis_of(item) or each.is_unit_of(item) for item in inputs)
        ]

    def mapped(self, columns: Mapping[str, str]) -> dict[str, int]:
        return {name: self.find(text) for name, text in columns.items() if text != NO_COLUMN}

    def match(self, inputs: Sequence[Input], mapped: Mapping[str, str]) -> dict[str, int]:
        """The position of each input's column: as mapped, or else found by its header."""
        chosen = self.mapped(mapped)
        unmapped = [item for item in inputs if item.name not in mapped]
        found: dict[int, str] = {}
        for item in unmapped:
            # Where inputs differ only in case, like `t` and `T`, each keeps its exact name.
            other_names = {other.name for other in inputs} - {item.name}
            # A column of `8 ± 0.1` feeds both an input and its uncertainty.
            taken = [at for name, at in chosen.items() if name != u(item.name)]
            candidates = [
                position
                for position, header in enumerate(self.headers)
                if position not in taken
                and header.text not in other_names
                and (header.names(item) or (item.name == item.quantity and header.holds(item)))
            ]
            if len(candidates) > 1:
                candidates = [at for at in candidates if at not in chosen.values()]
            if len(candidates) > 1:
                raise self.ambiguity(item, candidates)
            if candidates:
                if (at := candidates[0]) in found:
                    raise self.error(
                        f"{self.show(at)} could be more than one input:",
                        (f"{name}: {self._choose(name, at)}" for name in (found[at], item.name)),
                    )
                found[at] = item.name
        positions = {name: position for position, name in found.items()}
        for item in inputs:
            if item.name in chosen:
                self.require_same_quantity(item, positions.setdefault(item.name, chosen[item.name]))
        return positions

    def ambiguity(self, item: Input, positions: Iterable[int]) -> UsageError:
        return self.error(
            f"more than one column could be {item.name}:",
            (f"{self.show(at)}: {self._choose(item.name, at)}" for at in positions),
        )

    def require_same_quantity(self, item: Input, position: int) -> None:
        if other := self.headers[position].is_instead(item):
            raise UsageError(
                f"{self.show(position)} is {other}, which cannot stand in for {item.name}; "
                "if its header is wrong, correct that"
            )

    def unit(self, position: int, item: Input) -> Unit | None:
        """The unit that a column's header states."""
        try:
            return self.headers[position].unit(item)
        except UnitError as error:
            raise UsageError(
                f"the header of {self.show(position)} cannot be used for {item.name}: "
                f"{error.problem}; {self.advice.state_unit.format(name=item.name)}"
            ) from None

    def unit_column(self, item: Input, may_be_bare: bool) -> int | None:
        """The column that gives an input's unit in each row. A bare `Unit` has to show it."""
        if item.type.kind != "number":
            return None
        for at, header in enumerate(self.headers):
            if header.is_unit_of(item) and self.distinct(at):
                return at
        for at, header in enumerate(self.headers):
            is_bare = may_be_bare and header.heads_units and item.type.unit.dimension
            if is_bare and any(self.units_in(at, item).values()):
                return at
        return None

    def units_in(self, position: int, item: Input) -> dict[str, Unit | None]:
        """None for a cell that is no unit of the input."""
        cells = self.distinct(position)
        return {cell: unit_like(cell, self.units, item.type.unit) for cell in cells}

    def near_miss(self, item: Input, in_use: Iterable[int]) -> str:
        """Advice that points to a column which may hold an input that has none, if there is one."""
        for at in self._spare(in_use):
            header = self.headers[at]
            if other := header.is_instead(item):
                return f"{self.show(at)} is {other}, which cannot stand in for it"
            basis = header.basis(item) if header.holds(item) else ""
            if self._terms and basis in self._terms.moist and item.name == self._terms.moisture:
                advice = self.advice.state_table_basis.format(basis=basis)
                return (
                    f"if the values are {self._terms.title(basis)}, like {self.show(at)}, {advice}"
                )
            if header.resembles(item) and not self._is_known(header, item):
                return f"if that is {self.show(at)}, {self._choose(item.name, at)}"
        return ""

    def require_absent(self, item: Input, in_use: Iterable[int]) -> None:
        """Do not go on without an optional input when a column may well hold it."""
        for at in self._spare(in_use):
            if self.headers[at].qualifies(item) and not self._is_known(self.headers[at], item):
                raise self.error(
                    f"{self.show(at)} may or may not be {item.name}:",
                    [
                        f"if it is, {self._choose(item.name, at)}",
                        f"if not, {self.advice.ignore.format(name=item.name)}",
                    ],
                )

    def _spare(self, in_use: Iterable[int]) -> list[int]:
        return sorted(set(range(len(self.headers))).difference(in_use))

    def _is_known(self, header: Header, item: Input) -> bool:
        """Whether the header is understood whole, and so is not in doubt."""
        terms = self._terms.inputs.values() if self._terms else ()
        is_label = header.is_unit_of(item) or header.is_basis_of(item)
        return is_label or any(map(header.holds, terms))

    def error(self, problem: str, fixes: Iterable[str] = ()) -> UsageError:
        listed = [f"`{text}`" for text in self.texts[:_MOST_LISTED]]
        if len(self.texts) > _MOST_LISTED:
            listed.append(f"and {len(self.texts) - _MOST_LISTED} more")
        lines = [problem, *(f"  {fix}" for fix in fixes)]
        return UsageError("\n".join([*lines, f"The columns are: {', '.join(listed) or 'none'}"]))

    def find(self, reference: str) -> int:
        """The column with this header, or else this number."""
        for fold in (str, _loosely, self._without_unit):
            found = [at for at, text in enumerate(self.texts) if fold(text) == fold(reference)]
            if fold == self._without_unit and fold(reference) != _loosely(reference):
                break  # a unit that is typed has to be the column's own
            if len(found) == 1:
                return found[0]
            if found:
                numbers = " or ".join(str(at + 1) for at in found)
                raise self.error(
                    f"more than one column is called `{reference}`; give its number: {numbers}"
                )
        numbered = {str(at + 1): at for at in range(len(self.texts))}
        if (number := reference.removeprefix(BY_NUMBER)) in numbered:
            return numbered[number]
        match = closest(reference, self.texts)
        raise self.error(
            f"there is no column `{reference}`" + (f"; did you mean `{match}`?" if match else "")
        )

    def _without_unit(self, text: str) -> str:
        match = re.fullmatch(r"(.+?)\s*[(\[](.+)[)\]]\s*", text)
        return _loosely(match[1] if match and is_unit(match[2], self.units) else text)

    def show(self, position: int) -> str:
        return f"column {position + 1}, `{self.texts[position]}`"

    def _choose(self, name: str, position: int) -> str:
        text = self.texts[position]
        is_typable = self.texts.count(text) == 1 and shell.is_typable(text)
        column = shell.quote(text) if is_typable else position + 1
        return self.advice.choose.format(name=name, column=column)


def _loosely(text: str) -> str:
    return " ".join(text.casefold().split())
