"""What each input would be fed, for a user to look over before anything is computed."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from specengine.errors import UsageError
from specengine.ir.inputs import Input
from specengine.ir.program import Program
from specengine.ir.restating import with_helping_inputs
from specengine.notes import Note
from specengine.tables.binding.bases import ChosenBases, select
from specengine.tables.binding.bind import Binding
from specengine.tables.binding.compared import compared_positions, hiding
from specengine.tables.binding.matching import Columns, Labels, labels_of
from specengine.tables.binding.settling import bind_sheet, with_stated_basis
from specengine.tables.cells.text import as_text
from specengine.tables.options import RunOptions
from specengine.tables.reviewing.questions import questions
from specengine.tables.reviewing.report import how_read
from specengine.tables.sheet import Sheet

_SAMPLES = 3


@dataclass(frozen=True)
class InputMapping:
    input: Input
    position: int | None
    samples: Sequence[str]
    """The column's first few values."""
    reading: str
    """Its unit and basis in words, or what it is given in place of a column."""
    similar: Sequence[str]
    """If it has no column, the headers that resemble it."""


@dataclass(frozen=True)
class Mappings:
    inputs: Sequence[InputMapping]
    """The method's own, and those that restating may need."""
    problem: Note | None
    """Why the method cannot be run on the table yet, if it cannot."""
    questions: Sequence[Note] = ()
    file_units: Mapping[str, str] = field(default_factory=dict)
    """For a result, the other unit in which the table has a quantity of its kind."""


def mappings(program: Program, table: Sheet, options: RunOptions) -> Mappings:
    whole, problem = with_helping_inputs(program), None
    table, labels = with_stated_basis(table, options), Labels(table.columns)
    try:
        table = hiding(table, compared_positions(program, table, options))
        labels = labels_of(table, program, options)
        binding = bind_sheet(program, table, options)
    except UsageError as error:
        problem = error.note
    columns = Columns(labels, program)
    if problem:
        fed, otherwise = _as_far_as_known(whole, columns, options), {}
    else:
        otherwise = _in_place_of_columns(binding)
        fed = {f.input: (f.position, how_read(f, binding).lstrip(",; ")) for f in binding.feeds}
        fed |= {feed.input: (feed.position, "not needed") for feed in binding.unused}
    in_use = {position for position, _ in fed.values()}
    spare = [columns.headers[at] for at in columns.offered if at not in in_use]

    def mapping(item: Input) -> InputMapping:
        if item.name in fed:
            position, reading = fed[item.name]
            return InputMapping(item, position, first_values(table, position), reading, ())
        if item.name in otherwise:
            return InputMapping(item, None, (), otherwise[item.name], ())
        is_settled = item.is_helping or item.name in {*options.columns, *options.values}
        similar = [] if is_settled else [h for h in spare if h.names(item) or h.qualifies(item)]
        return InputMapping(item, None, (), "", [header.text for header in similar])

    inputs = list(map(mapping, whole.inputs.values()))
    if problem:
        return Mappings(inputs, problem)
    return Mappings(inputs, None, questions(binding, table), _file_units(binding))


def first_values(table: Sheet, position: int) -> list[str]:
    cells = as_text(table.head.to_series(position))
    return cells.filter(cells != "").head(_SAMPLES).to_list()


def _in_place_of_columns(binding: Binding) -> dict[str, str]:
    steps = (step.partition(": ") for step in binding.restatement.steps)
    fixed = {name: f"{value} in every row" for name, value in binding.fixed.items()}
    return {name: f"taken as {source}" for name, _, source in steps} | fixed


def _file_units(binding: Binding) -> dict[str, str]:
    stated = [feed.unit for feed in binding.feeds if feed.unit_origin not in ("assumed", "column")]
    found = {}
    for output in binding.program.select(binding.outputs):
        own = output.type.unit
        alike = [unit for unit in stated if unit.dimension == own.dimension]
        if alike and own not in alike and own.dimension and not own.is_temperature:
            found[output.name] = alike[0].text
    return found


def _as_far_as_known(
    program: Program, columns: Columns, options: RunOptions
) -> Mapping[str, tuple[int, str]]:
    """Each input by itself, so that a doubt about one does not hide the rest."""
    selection, fed = ChosenBases(), {}
    with suppress(UsageError):
        selection = select(program, columns, options)
    for name, item in program.inputs.items():
        with suppress(UsageError):
            if name in selection.positions:
                at, basis = selection.positions[name], selection.stated[name]
            elif name in options.values or (item.basis and selection.positions):
                continue
            elif (found := columns.match([item], options.columns).get(name)) is not None:
                at, basis = found, columns.headers[found].basis(item) if item.basis else ""
            else:
                continue
            terms = program.terms
            fed[name] = at, terms.title(basis) if terms and basis in terms.bases else ""
    return fed
