"""The calculator's form: what was typed and chosen in it, as values that the engine reads."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from textwrap import shorten

from specengine.errors import UsageError
from specengine.ir.inputs import Input
from specengine.ir.needs import lacking
from specengine.ir.program import Output, Program
from specengine.ir.restating import with_helping_inputs
from specengine.ir.types import SHARED
from specengine.ir.uncertain import split_uncertainties, unit_after
from specengine.ir.unparse import format_value
from specengine.language.dates import read_date_value
from specengine.language.units import UnitError
from specengine.runtime.arguments import spellings
from specengine.runtime.samples import split_basis
from specengine.tables.binding.usual_units import other_units
from specengine.tables.cells.typed import DecimalMarks

SENT = "_"
"""A field that no input can be called: some methods need no input."""
_BRACKETED = re.compile(r"\[([^\[\]]*)\](.*)", re.DOTALL)
_AFTER_DAY = re.compile(r"(?<=[A-Za-z.] )(\d{1,2}),")
_PERCENT_LAST = re.compile(r"([\d.]+)\s*(?:±|\+/?-)\s*([\d.]+)\s*%")
_BETWEEN_POINTS = re.compile(r"[ \t]*(?:,\s+|;\s*|\r?\n|\t)[ \t]*")


@dataclass(frozen=True)
class FormField:
    """An input's box, or a result, with the unit and the basis that are chosen for it."""

    item: Input | Output
    text: str = ""
    unit: str = ""
    """Empty for the method's own, as the basis is."""
    basis: str = ""
    value: str = ""
    """The text, the unit and the basis together, as the engine takes them."""
    remark: str = ""
    """How the text was read, where that is not just as it stands."""
    problem: str = ""
    doubt: str = ""
    """A reading of the text that its writer may not have meant."""
    plain: str = ""
    """The text with decimal points, and without its basis."""
    echoes: Mapping[str, str] = field(default_factory=dict)
    """The choice in each list, `unit` or `basis`, that only repeats what the box says."""

    @property
    def choice(self) -> str:
        """As its list spells it: an address may have `yes` for true."""
        meant = spellings(self.item.type).get(self.text.casefold(), "")
        return meant if isinstance(meant, str) else str(meant).lower()


@dataclass(frozen=True)
class Form:
    program: Program
    inputs: Mapping[str, FormField]
    results: Mapping[str, FormField]
    """The one that is wanted, if an input is solved for, has a text."""
    unknown: str = ""
    wanted: str = ""
    wanted_text: str = ""
    is_sent: bool = False

    @property
    def entries(self) -> list[FormField]:
        return [*self.inputs.values(), *self.results.values()]

    @property
    def given(self) -> dict[str, FormField]:
        return {name: entry for name, entry in self.inputs.items() if entry.value}

    @property
    def solvable(self) -> dict[str, str]:
        """The inputs that can be solved for, as `units_for` gives its choices."""
        inputs = self.program.inputs.values()
        return _by_description(
            each for each in inputs if each.type.kind == "number" and not each.type.is_date
        )

    @property
    def wantable(self) -> dict[str, str]:
        return _by_description(
            each for each in self.program.outputs.values() if not each.type.is_date
        )

    def follows_from(self, entry: FormField) -> list[str]:
        """What a needed input's default is worked out from, besides what is needed anyway."""
        program, name = self.program, entry.item.name
        if name not in program.inputs or (default := program.inputs[name].default) is None:
            return []
        required = {n for n, item in program.inputs.items() if item.default is None}
        numbers = (
            n for n in program.inputs_of([default]) if program.inputs[n].type.kind == "number"
        )
        sources = [n for n in numbers if n in required]
        lacks = lacking(program, program.inputs.keys() - {name, *sources})
        despite = lacking(program, program.inputs.keys() - set(sources))
        needs_it = any(name in needs for needs in lacks.values())
        return [n for n in sources if needs_it and not any(n in each for each in despite.values())]

    def units_for(self, entry: FormField) -> dict[str, str]:
        """Each choice, and how it is shown."""
        kind = entry.item.type
        if kind.is_date:
            return {}
        others = other_units(kind, self.program.units) if kind.kind == "number" else ()
        return {"": kind.unit.text} | {name: name for name in (*others, entry.unit) if name}

    def bases_for(self, entry: FormField) -> dict[str, str]:
        """Each choice, and how it is shown. A basis with no way to or from it can only be typed."""
        item, terms = entry.item, self.program.terms
        if not (terms and isinstance(item, Input) and item.basis):
            return {}
        if terms.tells_bases_apart(item.quantity):
            others = [*filter(terms.telling_input, terms.bases)] if item.basis == SHARED else []
        elif item.basis == SHARED or item.basis in terms.bases:
            free_of_it = terms.quantities[item.quantity].not_on if item.quantity else ()
            others = [n for n, each in terms.bases.items() if each.factor and n not in free_of_it]
        else:
            others = []
        names = [*(name for name in others if name != item.basis), entry.basis]
        own = "basis not stated" if item.basis == SHARED else terms.title(item.basis)
        return {"": own} | {name: terms.title(name) for name in names if name in terms.bases}


def _by_description(items: Iterable[Input | Output]) -> dict[str, str]:
    return {
        item.name: f"{shorten(words, 50, placeholder='…')} ({item.name})" if words else item.name
        for item in items
        for words in [item.about.description]
        if not item.type.series
    }


def read_form(
    program: Program, fields: Mapping[str, str], problems: Mapping[str, str] | None = None
) -> Form:
    """`problems` are those of boxes that are known not to be readable."""

    def get(name: str) -> str:
        return fields.get(name, "").strip()

    def echoes(name: str) -> dict[str, str]:
        lists = {each: get(f"{each}.{name}") for each in ("unit", "basis")}
        return {
            each: text
            for each, text in lists.items()
            if text and text == get(f"echo.{each}.{name}")
        }

    unknown, wanted = get("solve.input"), get("solve.result")
    inputs = {
        name: FormField(
            item, get(name), get(f"unit.{name}"), get(f"basis.{name}"), echoes=echoes(name)
        )
        for name, item in with_helping_inputs(program).inputs.items()
    }
    results = {
        name: FormField(item, get("solve.value") if name == wanted else "", get(f"unit.{name}"))
        for name, item in program.outputs.items()
    }
    used = {name: entry for name, entry in inputs.items() if name != unknown}
    used |= results if unknown else {}
    marks = DecimalMarks(part for entry in used.values() for part in _numeric_parts(entry))
    read = {name: _read(program, entry, marks) for name, entry in used.items() if entry.text}
    read |= {name: replace(inputs[name], problem=text) for name, text in (problems or {}).items()}
    return Form(
        program,
        {name: read.get(name, entry) for name, entry in inputs.items()},
        {name: read.get(name, entry) for name, entry in results.items()},
        unknown,
        wanted,
        get("solve.value"),
        SENT in fields or bool(read or unknown),
    )


def _numeric_parts(entry: FormField) -> list[str]:
    if entry.item.type.kind != "number" or entry.item.type.is_date:
        return []
    points, after = _parted(entry)
    return [*points, after]


def _parted(entry: FormField) -> tuple[list[str], str]:
    """A series' points, and what follows its brackets. A single value has only the latter.

    A series may be pasted from a column. A bare comma parts points only in brackets, where
    nothing else does; otherwise it may be decimal.
    """
    if not (entry.item.type.series and entry.text):
        return [], entry.text
    text = _AFTER_DAY.sub(r"\1", entry.text) if entry.item.type.is_date else entry.text
    if not (match := _BRACKETED.fullmatch(text)):
        return _BETWEEN_POINTS.split(text), ""
    listed = match[1].strip()
    is_by_commas = not re.search(r"[;\t]|[^,\s]\s*\n", listed)
    return (listed.split(",") if is_by_commas else _BETWEEN_POINTS.split(listed)), match[2]


def _read(program: Program, entry: FormField, marks: DecimalMarks) -> FormField:
    try:
        points, after = _parted(entry)
        if entry.item.type.is_date:
            return replace(
                entry, value=_joined(points, after), remark=_date_remark(points or [after])
            )
        if entry.item.type.kind != "number":
            return replace(entry, value=_joined(points, after))
        if points:
            _check_points(entry, points)
        plain = _joined([*map(marks.plain, points)], marks.plain(after))
        remark = "" if plain == _joined(points, after) else f"read as {plain}"
        return _with_choices(program, replace(entry, remark=remark), plain)
    except UsageError as error:
        return replace(entry, problem=f"{entry.item.name}: {error}")


def _date_remark(texts: list[str]) -> str:
    """What is no date is left to the engine to explain."""
    with suppress(ValueError):
        if (read := [format_value(read_date_value(text)) for text in texts]) != texts:
            return f"read as {', '.join(read)}"
    return ""


def _joined(points: list[str], after: str) -> str:
    return f"[{', '.join(point.strip() for point in points)}]{after}" if points else after


def _check_points(entry: FormField, points: list[str]) -> None:
    # `5,10` may be one point or two, and `[9,65, 10,2]` two or four.
    listed = entry.text.partition("]")[0]
    is_mixed = (
        listed.startswith("[") and re.search(r",\s", listed) and not re.search("[.;]", listed)
    )
    if re.search(r"\d,\d", listed) and (len(points) == 1 or is_mixed):
        raise UsageError("a comma here may be decimal or may part two points; part them with `;`")
    if entry.unit and any(re.search(r"[^\d\s.,eE+−-]", point) for point in points):
        raise UsageError(f"the list says `{entry.unit}`, so write the points as plain numbers")


def _with_choices(program: Program, entry: FormField, text: str) -> FormField:
    """A unit or a basis that is typed in the box counts, and its list then shows it."""
    item, terms = entry.item, program.terms
    if not (terms and isinstance(item, Input) and item.basis):
        if entry.basis:
            raise UsageError("it takes no basis")
        return _with_unit(program, entry, text)
    text, typed = split_basis(text, terms, item.quantity)
    chosen = "" if typed and "basis" in entry.echoes else entry.basis and terms.basis(entry.basis)
    if typed and chosen and typed != chosen:
        raise _contradiction(terms.title(typed), terms.title(chosen))
    entry, basis = _with_unit(program, entry, text), typed or chosen
    entry = _echoing(entry, "basis", typed)
    return replace(entry, value=f"{entry.value} {basis}".strip(), basis=basis)


def _echoing(entry: FormField, name: str, choice: str) -> FormField:
    """The list follows the box until it is changed itself, so the box can be typed in again."""
    echoes = {**entry.echoes, name: choice}
    return replace(entry, echoes={each: text for each, text in echoes.items() if text})


def _with_unit(program: Program, entry: FormField, text: str) -> FormField:
    kind = entry.item.type
    if (both := _PERCENT_LAST.fullmatch(text)) and (entry.unit or kind.unit.text).endswith("%"):
        text = f"{both[1]} ± {both[2]}"
        doubt = f"{both[2]} % is read in the unit of the value, and not as a share of {both[1]}"
        entry = replace(entry, doubt=doubt)
    entry = replace(entry, plain=text)
    quantity = split_uncertainties({"the value": text})["the value"]
    if not (typed := unit_after(quantity).strip("[] ")):
        entry = _echoing(entry, "unit", "")
        return replace(entry, value=f"{text} [{entry.unit}]" if entry.unit else text)
    if "unit" in entry.echoes:
        entry = replace(entry, unit="")
    if entry.unit and program.units.parse(typed) != program.units.parse(entry.unit):
        raise _contradiction(typed, entry.unit)
    # What is no unit of this value is left to the engine to explain.
    with suppress(UnitError):
        kind.conversion_from(unit := program.units.parse(typed))
        if unit != kind.unit:
            entry = replace(entry, unit=entry.unit or typed)
    return replace(_echoing(entry, "unit", entry.unit), value=text)


def _contradiction(typed: str, chosen: str) -> UsageError:
    return UsageError(f"the box says `{typed}` and the list says `{chosen}`; make them agree")
