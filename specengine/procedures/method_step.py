"""A step's method, run on its sheet by the code that runs it on a file, and exactly."""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from specengine.analysis.sources import Trace
from specengine.errors import UsageError, suggest
from specengine.ir.program import Output, Program
from specengine.ir.rewrites import in_any_unit
from specengine.ir.terms import Terms
from specengine.ir.tree import Call, references, walk
from specengine.ir.types import SHARED
from specengine.ir.uncertain import u
from specengine.language.units import ANY
from specengine.notes import Note, Remedy, status_of
from specengine.procedures.combining import collapsed, taken
from specengine.procedures.positions import rows_pointed_at
from specengine.procedures.procedure import KEYS, Step, blaming
from specengine.procedures.replicates import (
    LEFT_OUT,
    determinations,
    faults_in_series,
    mean_samples,
)
from specengine.procedures.step_sheet import (
    HeldColumn,
    Replicates,
    RowVerdict,
    StepSheet,
    exact_cells,
    merged,
    notes_on,
    result_title,
    status_after,
)
from specengine.procedures.uncertainty import Carrying, is_uncertain, with_spreads
from specengine.tables.binding.bind import Binding
from specengine.tables.binding.headers import Header
from specengine.tables.binding.matching import BY_NUMBER
from specengine.tables.binding.settling import bind_sheet
from specengine.tables.computing.rows import ComputedRows, RowEvaluator, shared_bases
from specengine.tables.layout.stacking import FILE
from specengine.tables.options import NO_COLUMN, RunOptions, WholeHeader
from specengine.tables.reviewing.report import Report, defaults_in
from specengine.tables.run import check_for_totals
from specengine.tables.sheet import Column, Origin, Stated


@dataclass(frozen=True)
class Done:
    """A step that has been carried out."""

    step: Step
    table: StepSheet
    report: Sequence[str]
    """What was read, assumed and restated."""
    binding: Binding | None = None
    fed: Mapping[str, HeldColumn] = field(default_factory=dict)
    """The column that fed each input, unless several rows made a sample."""


def computed(
    ready: Done,
    program: Program,
    halves: Sequence[HeldColumn],
    done: Mapping[str, Done],
    terms: Terms | None,
) -> Done:
    """`halves` are those of a pair. The ones that the method reads stay in the sheet.

    `terms` are the procedure's, since a method for any unit knows no bases.
    """
    step, own = ready.step, len(ready.table.columns)
    table = replace(ready.table, columns=[*ready.table.columns, *halves])
    table, options = _with_taken(step, program, table, done)
    is_judged = not program.has_series and any(each.replicates for each in table.columns)
    rows, spans = determinations(table) if is_judged else (table, [])
    sheet = rows.as_sheet()
    binding = bind_sheet(program, sheet, options)
    if lacking := [name for name in step.checks if name not in binding.outputs]:
        wanted = ", ".join(binding.skipped[lacking[0]])
        raise UsageError(f"the check {lacking[0]} cannot be made: there is no column for {wanted}")

    evaluator = RowEvaluator(binding)
    batch = singly = evaluator.exactly(evaluator.read(next(sheet.batches())))
    results = _results(batch, binding, (step.name, "replicates" * is_judged))
    if is_judged:
        batch = evaluator.exactly(mean_samples(batch, spans, table, binding))
        results = [
            replace(whole, column=e.column, replicates=Replicates(e.cells, spans, False, e.trace))
            for whole, e in zip(_results(batch, binding, (step.name, "")), results, strict=True)
        ]
    else:
        table = table.noting(faults_in_series(table, binding))
    spread, said = list[Hashable](), list[str]()
    if is_uncertain(table, binding):
        carrying = Carrying(step, table, binding, batch, singly)
        table, results = carrying.on_inputs(table), carrying.on_results(results)
        spread = [each.trace.home for each in results if each.column.name in carrying.spread_names]
        batch, said = carrying.noted(results), list(carrying.report())
    unknown = _unknown_inputs(table, batch, binding)
    pointers = list(rows_pointed_at(table, batch, binding))
    fed = (
        {} if batch.samples.groups else {f.input: table.columns[f.position] for f in binding.feeds}
    )
    results = _like_their_data(results, table, program, binding, terms)

    read = {*binding.positions, *(feed.position for feed in binding.unused)}
    stated = enumerate(_with_what_was_stated(table.columns, binding)[: own + len(halves)])
    table = replace(table, columns=[each for at, each in stated if at < own or at in read])
    if groups := batch.samples.groups:
        if step.options.footer is None:
            check_for_totals(sheet)
        _check_not_pooled(step, table)
        key = "" if binding.group is None else sheet.headers[binding.group]
        table = collapsed(table, groups.rows, key)
    table = _with_results(table, results, batch, unknown, step, binding).noting(pointers)
    table = _renamed(with_spreads(table, spread), step, binding)
    defaults, counts = +Counter(defaults_in(batch, binding)), batch.notes.counts()
    # A file's report would take the inputs as independent, and the carried ones as exact.
    report = Report(program, replace(binding, propagation=None), "", (), defaults, {}, counts, KEYS)
    lines = [*ready.report, *report.lines()[1:-1], *said, *filter(None, [report.hint])]
    return Done(step, table, lines, binding, fed)


def _with_taken(
    step: Step, program: Program, table: StepSheet, done: Mapping[str, Done]
) -> tuple[StepSheet, RunOptions]:
    """With what the step takes after its own columns, and options that name columns by number."""
    named = step.options.columns.items()
    mapped = {name: table.find(text) for name, text in named if not isinstance(text, WholeHeader)}
    places = {name: table.columns.index(column) for name, column in mapped.items() if column}
    for name, reference in step.takes.items():
        with blaming(reference.written):
            other = done[reference.step].table
            added = taken(other, reference.column, program.input(name), program)
        places[name], upstream = len(table.columns), merged(other.trails)
        columns = [*table.columns, *(each[[0] * table.height] for each in added)]
        table = replace(
            table, columns=columns, trails=[merged([upstream, t]) for t in table.trails]
        )
    numbers = {name: f"{BY_NUMBER}{at + 1}" for name, at in places.items()}
    group_by = None if step.options.group_by == NO_COLUMN else step.options.group_by
    # The step's decimal mark is that of its own files, and their columns have it by now.
    options = replace(step.options, decimal=None, group_by=group_by)
    return table, replace(options, columns={**options.columns, **numbers})


def _check_not_pooled(step: Step, table: StepSheet) -> None:
    is_stacked = step.files and table.columns[0].title == FILE and len(table.rows_by(FILE)) > 1
    if is_stacked and not step.options.group_by:
        remedies = (
            Remedy("group_by", FILE, condition="if each is a sample"),
            Remedy("group_by", NO_COLUMN, condition="to make one of them all"),
        )
        raise UsageError(Note.plain("by-file", "the readings are in several files", *remedies))


def _results(batch: ComputedRows, binding: Binding, home: Hashable) -> list[HeldColumn]:
    """The outputs, and the basis of each row if that varies."""
    program, restatement = binding.program, binding.restatement
    fixed, varying, varies = Origin(), Origin(), len(restatement.shared) > 1
    is_refused = batch.notes.have("refused")
    outcomes = [
        {} if no else each.values for each, no in zip(batch.outcomes, is_refused, strict=True)
    ]

    def held(name: str, output: Output) -> HeldColumn:
        kind, terms, cells = output.type, program.terms, batch.values[name]
        basis, unit = kind.basis.name, kind.unit
        origin = varying if basis == SHARED and varies else fixed
        basis = restatement.shared[0] if basis == SHARED and len(restatement.shared) == 1 else basis
        is_named = terms and basis in terms.bases
        words = terms.title(basis) if terms and is_named else "basis varies" * (origin is varying)
        is_number = kind.kind == "number" and not kind.is_date
        if is_number:
            cells = exact_cells(values.get(name) for values in outcomes)
        column = Column(
            result_title(name, unit.text, words),
            "result",
            output.rounding,
            origin,
            name,
            Stated(unit, "method") if is_number else None,
            Stated(basis, "method") if is_named else None,
        )
        trace = Trace.at((home, name), len(cells))
        return HeldColumn(
            column, cells, column.header, output.about.description, words, None, trace
        )

    columns = [held(name, program.outputs[name]) for name in binding.outputs]
    if varies:
        column = Column("basis", origin=varying, is_hidden=True)
        columns.append(HeldColumn(column, shared_bases(batch, binding), "basis"))
    return columns


def _like_their_data(
    results: Sequence[HeldColumn],
    table: StepSheet,
    program: Program,
    binding: Binding,
    terms: Terms | None,
) -> list[HeldColumn]:
    """A result in `any` unit is on the basis of the column that it was computed from."""
    positions = {feed.input: feed.position for feed in binding.feeds}
    item = next((each for each in in_any_unit(program) if each.name in positions), None)
    if item is None:
        return list(results)
    data = table.columns[positions[item.name]]
    if (
        terms
        and not data.column.basis
        and (basis := Header(data.column.header, program.units, terms).basis(item))
    ):
        data = replace(data.changed(basis=Stated(basis, "header")), basis_title=terms.title(basis))

    def like(held: HeldColumn) -> HeldColumn:
        name, unit = held.column.name, held.column.unit
        output = program.outputs.get(name)
        if not (output and unit and output.type.unit == ANY):
            return held
        title = result_title(name, unit.value.text, data.basis_title)
        held = held.changed(header=title, basis=data.column.basis, origin=data.column.origin)
        if data.column.unit == unit and not (output.rounding or output.type.difference):
            held = held.changed(rounding=data.column.rounding)
        description = ". ".join(filter(None, [data.description, held.description]))
        return replace(held, title=title, basis_title=data.basis_title, description=description)

    return list(map(like, results))


def _renamed(table: StepSheet, step: Step, binding: Binding) -> StepSheet:
    """A result under its new name takes the place of an earlier step's result of that name."""
    names = {name: name for name in binding.outputs}
    for old, new in step.renames.items():
        with blaming(new):
            if old not in names:
                raise UsageError(f"{step.name} gives no `{old}`; {suggest(old, names)}")
            if new.text in names.values():
                raise UsageError(f"{step.name} has a result `{new.text}` already")
        names[old] = new.text
    changes = {old: new.text for old, new in step.renames.items()}
    changes |= {u(old): u(new) for old, new in changes.items()}
    columns = []
    for each in table.columns:
        if each.is_result and (name := changes.get(each.column.name)):
            unit = each.column.unit.value.text if each.column.unit else ""
            title = result_title(name, unit, each.basis_title)
            columns.append(replace(each.changed(name=name, header=title), title=title))
        elif not (each.is_result and each.column.name in changes.values()):
            columns.append(each)
    return replace(table, columns=columns)


def _with_what_was_stated(columns: Sequence[HeldColumn], binding: Binding) -> list[HeldColumn]:
    """A unit or a basis that one step's options give to a column holds for the later steps."""
    stated, terms = list(columns), binding.program.terms
    for feed in binding.feeds:
        held, basis = columns[feed.position], binding.stated.get(feed.input, "")
        if held.is_result or held.column.name:
            continue
        words = terms.title(basis) if terms and basis in terms.bases else ""
        if feed.unit_origin == "option" or (words and feed.basis_origin == "option"):
            name = feed.input.partition("(")[0]
            unit = Stated(feed.unit, feed.unit_origin)
            has_unit = feed.unit_origin in ("option", "header")
            held = held.changed(name=name, unit=unit if has_unit else None)
            held = held.changed(basis=Stated(basis, feed.basis_origin) if words else None)
            held = replace(held, title=result_title(name, feed.unit.text * has_unit, words))
        elif words and feed.basis_origin == "title":
            held = replace(held, title=f"{held.column.header} ({words})")
        stated[feed.position] = held
    return stated


def _unknown_inputs(table: StepSheet, batch: ComputedRows, binding: Binding) -> dict[str, set[int]]:
    """For each output, the samples in which a default would stand in for a missing result.

    A blank that a person leaves may mean "none". One that an earlier step leaves means "not known".
    """
    program, unknown = binding.program, dict[str, set[int]]()
    for feed in binding.feeds:
        blanks = batch.samples.readings[feed.input].values.is_null()
        if not (table.columns[feed.position].is_result and blanks.any()):
            continue
        for output in program.select(binding.outputs):
            exprs = [output.expr, *(each.expr for each in program.needed([output.expr]))]
            calls = (part for expr in exprs for part in walk(expr) if isinstance(part, Call))
            optional = (c.operands[0] for c in calls if c.function in ("given", "default"))
            if feed.input in program.inputs_of(optional):
                unknown.setdefault(output.name, set()).update(blanks.arg_true())
    return unknown


def _with_results(
    table: StepSheet,
    results: Sequence[HeldColumn],
    batch: ComputedRows,
    unknown: Mapping[str, set[int]],
    step: Step,
    binding: Binding,
) -> StepSheet:
    # A value that rests on a refusal is no value, even if it can be computed.
    unsound = {row for row, trail in enumerate(table.trails) if status_after(trail) == "refused"}
    # And there is no verdict on a sample until all its replicates are in.
    said = ((*notes_on(t), *own) for t, own in zip(table.trails, batch.notes, strict=True))
    partial = {row for row, notes in enumerate(said) if any(n.code == LEFT_OUT for n in notes)}
    by_name = {}
    for each in results:
        name, is_verdict = each.column.name, each.is_result and not each.column.unit
        blank = unsound | unknown.get(name, set()) | (partial if is_verdict else set())
        by_name[name] = each[[None if row in blank else row for row in range(table.height)]]
    verdicts = _verdicts(step, binding.program, table.labels, by_name, batch)
    trails = [
        trail if row in unsound else (*trail, verdict)
        for row, (trail, verdict) in enumerate(zip(table.trails, verdicts, strict=True))
    ]
    kept = (e for e in table.columns if not (e.is_result and e.column.name in by_name))
    return replace(table, columns=[*kept, *by_name.values()], trails=trails)


def _verdicts(
    step: Step,
    program: Program,
    labels: Sequence[str],
    results: Mapping[str, HeldColumn],
    batch: ComputedRows,
) -> Iterator[RowVerdict]:
    for row, (label, notes) in enumerate(zip(labels, batch.notes, strict=True)):
        checks = {name: results[name].values[row] for name in step.checks}
        failed = [_failure(name, program, results, row) for name in checks if checks[name] is False]
        is_charted = program.charts and status_of(notes) != "refused"
        sample = batch.outcomes[row].sample if is_charted else None
        yield RowVerdict(step.name, label, (*failed, *notes), checks, sample)


def _failure(check: str, program: Program, results: Mapping[str, HeldColumn], row: int) -> Note:
    """With the results that decided it."""
    figures = [
        f"{name} {results[name].shown[row]} {program.outputs[name].type.unit.text}".strip()
        for name in dict.fromkeys(references(program.definitions[check].expr))
        if name in results
    ]
    text = f"the check `{check}` failed" + (f" ({', '.join(figures)})" if figures else "")
    return Note.plain("check-failed", text, subject=check)
