"""What a results file should hold, found by doing again what its record says was done."""

import os
from collections.abc import Collection, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path

import polars as pl

from specengine.errors import SpecEngineError, SpecError, UsageError
from specengine.ir.fingerprint import fingerprint
from specengine.ir.program import Program
from specengine.ir.rewrites import unit_of
from specengine.ir.uncertain import subjects
from specengine.language.nodes import SpecText
from specengine.library.search import Library
from specengine.notes import Remedy, Wording
from specengine.procedures.procedure import Procedure
from specengine.procedures.reading import Surroundings, read_procedure
from specengine.procedures.running import Files, run_steps
from specengine.records.record import (
    FOLDER_RECORD,
    Record,
    RecordedMethod,
    RecordedStep,
    Settled,
    sha256,
)
from specengine.tables.binding.bind import bind
from specengine.tables.binding.matching import BY_NUMBER, labels_of
from specengine.tables.binding.settling import with_uncertainty_options
from specengine.tables.formats import open_table, open_tables
from specengine.tables.formats.csv_writer import as_it_was
from specengine.tables.formats.named_columns import distinct_names
from specengine.tables.layout.vocabulary import Vocabulary
from specengine.tables.options import NO_COLUMN, ReadOptions
from specengine.tables.run import Run
from specengine.tables.sheet import Column, Results, Sheet, frame_of
from specengine.version import VERSION

ANY_ADVICE = "\0"


class _AnyFront(Wording):
    """Each front words a remedy in its own way, and the record does not say which one wrote."""

    def advice(self, remedies: Sequence[Remedy]) -> str:
        return ANY_ADVICE


@dataclass(frozen=True)
class Repeat:
    title: str
    programs: Mapping[str, Program]
    """By step."""
    headers: Sequence[str]
    stored: pl.DataFrame
    """The file's cells, in the order of the `headers`."""
    expected: pl.DataFrame
    rows: int
    first_result: int
    keys: Collection[int]
    """The columns that name rows."""
    remarks: Sequence[str]
    findings: Sequence[str] = ()
    inputs: pl.DataFrame | None = None
    """The cells of the input file, if the results hold a copy of them."""
    procedure: Procedure | None = None


def repeat_run(path: Path, record: Record, library: Library) -> Repeat:
    [step] = record.steps.values()
    assert step.method
    assert step.settled
    settled = step.settled
    method = _method(step.method, path.parent, library)
    program = replace(method, draft=step.method.draft)
    with ExitStack() as stack:
        table, stored = _stored(path, settled.headers, [program])
        original, remark = _original(step, settled, path.parent, program, stack)
        width = stored.width - settled.added
        if not settled.options.summary:
            # The results file holds its own inputs, in the columns before those that were added.
            kept = stored[:, :width]
            if table.origin.delimiter and not settled.options.verbatim:
                kept = frame_of([as_it_was(column) for column in kept])
            own = Sheet.holding([Column("")] * width, kept, table.source.name)
            expected = _recomputed(program, own, settled)
        elif original:
            expected, original = _recomputed(program, original, settled), None
        else:
            raise UsageError(f"a summary does not hold its inputs, and {remark}")
        inputs = original.collect() if original else None
    if expected.width != stored.width:
        raise UsageError(f"{path} does not have the columns that its record calls for")
    if inputs is not None and inputs.shape != (stored.height, width):
        inputs, remark = None, "the input file has other rows, so its cells are not compared"
    remarks = [remark]
    if subjects([*settled.mappings, *settled.options.values]) and not settled.checks_first_order:
        remarks.append("the run did not check that its uncertainties hold to first order")
    fed = {column.header for column in settled.mappings.values()}
    named = {0, 0 if settled.options.summary else (settled.group_column or 1) - 1}
    keys = [at for at in named if at < width and settled.headers[at] not in fed]
    label, headers, rows = step.method.label, settled.headers, settled.rows
    return Repeat(
        label, {"": method}, headers, stored, expected, rows, width, keys, remarks, (), inputs
    )


def recorded_procedure(
    folder: Path, record: Record, library: Library
) -> tuple[Procedure, Files, list[str]]:
    """The procedure as it was, its raw files, and a finding for each of those that has changed."""
    assert record.procedure
    home, files, findings = folder.resolve(), dict[str, list[Path]](), []
    for name, step in record.steps.items():
        files[name] = [Path(os.path.normpath(home / (each.file or ""))) for each in step.inputs]
        for file, each in zip(files[name], step.inputs, strict=True):
            if not file.is_file():
                raise UsageError(f"the raw file {file} is not at hand, so nothing can be verified")
            if sha256(file) != each.sha256:
                findings.append(f"{file} has changed since the run")
    source = Path(os.path.normpath(home / record.procedure[0]))
    text = SpecText(str(source), record.procedure[1])
    procedure = read_procedure(source, Surroundings(source.parent, library), text)
    if any(step.files and not files.get(name) for name, step in procedure.steps.items()):
        damaged = folder / FOLDER_RECORD
        raise UsageError(f"{damaged} is damaged; restore it, or run the procedure again")
    return procedure, files, findings


def repeat_procedure(path: Path, folder: Path, record: Record, library: Library) -> Repeat:
    procedure, files, findings = recorded_procedure(folder, record, library)
    source = procedure.path
    own, none = path.relative_to(folder).as_posix(), pl.DataFrame({"0": []})
    try:
        done = run_steps(procedure, files)
    except SpecError as error:  # an earlier version may have misread what this one asks about
        findings += [f"no result can be confirmed: {each.message}" for each in error.diagnostics]
        return Repeat(source.name, {}, [""], none, none, 0, 1, (), (), findings)
    if not (table := done.sheets.get(own)):
        raise UsageError(
            f"{path} is not a table of this procedure; verify {folder / 'results.csv'}"
        )
    results = done.written(table)
    headers, expected = [column.header for column in results.columns], _as_text(results)
    # An earlier version titled some of a file's own columns in other words.
    is_retitled = record.engine_version != VERSION and record.outputs.get(own) == sha256(path)
    _, stored = _stored(path, headers, procedure.programs, is_retitled)
    keys = [at for at, e in enumerate(table.visible) if any(map(e.is_called, procedure.keys))]
    programs = {name: step.program for name, step in procedure.steps.items() if step.program}
    remark = f"{sum(map(len, files.values()))} raw files were read again"
    rows = expected.height
    return Repeat(
        source.name,
        programs,
        headers,
        stored,
        expected,
        rows,
        1,
        keys,
        [remark],
        findings,
        None,
        procedure,
    )


def _stored(
    path: Path, headers: Sequence[str], programs: Sequence[Program], by_place: bool = False
) -> tuple[Sheet, pl.DataFrame]:
    """A column may have been moved, or another put in. Nothing is guessed in reading the file."""
    sheet = "1" if path.suffix.lower() == ".xlsx" else None
    as_written = ReadOptions(sheet=sheet, header="1-1", footer=0)
    with open_table(path, as_written, Vocabulary(programs, headers)) as table:
        rows = table.collect()
    if by_place and rows.width == len(headers):
        return table, rows
    places: dict[str, list[int]] = {}
    for at, text in enumerate(table.headers):
        places.setdefault(text, []).append(at)
    columns = []
    for header, renamed in zip(headers, distinct_names(list(headers)), strict=True):
        if not (left := next(filter(None, map(places.get, (header, renamed, f"'{header}"))), None)):
            raise UsageError(f"{path} has lost its column `{header}`, so it cannot be verified")
        columns.append(rows.to_series(left.pop(0)))
    return table, frame_of(columns)


def _as_text(results: Results) -> pl.DataFrame:
    pairs = zip(results.columns, pl.concat(results.batches), strict=True)
    return frame_of([column.text(cells) for column, cells in pairs])


def _method(recorded: RecordedMethod, folder: Path, library: Library) -> Program:
    """The one with the recorded meaning, if there is one."""
    references: list[str | Path] = [folder / recorded.file] if recorded.file else []
    found, failure = [], None
    for reference in (*references, recorded.label):
        try:
            found.append(library.load(reference))
        except SpecEngineError as error:
            # A mistake in the spec says more than that the library has no such method.
            if failure is None or isinstance(failure, UsageError):
                failure = error
    if not found:
        assert failure
        raise failure
    same = [program for program in found if fingerprint(program) == recorded.fingerprint]
    return (same or found)[0]


def _original(
    step: RecordedStep, settled: Settled, folder: Path, program: Program, stack: ExitStack
) -> tuple[Sheet | None, str]:
    """The input files, if they are all still as they were, and a remark on them."""
    paths = []
    for each in step.inputs:
        if not (each.file and (path := folder / each.file).is_file()):
            name = f"the input file {each.label}".strip()
            return None, f"{name} is not at hand to compare with"
        if sha256(path) != each.sha256:
            return None, f"{path} has changed since the run, and is not compared"
        paths.append(path)
    words = Vocabulary([program], settled.named_columns)
    labels = [each.label for each in step.inputs]
    table = stack.enter_context(open_tables(paths, settled.options, words, labels))
    verb = "is" if len(paths) == 1 else "are"
    remark = f"the inputs are compared with {table.source.name}, which {verb} unchanged"
    return table, f"{remark} since the run"


def _recomputed(program: Program, table: Sheet, settled: Settled) -> pl.DataFrame:
    """With each column bound as the record says, so that nothing is guessed again."""
    fed, group = settled.mappings, settled.group_column
    unfed = {name: NO_COLUMN for name in program.inputs if name not in settled.options.values}
    by_row = [name for name in fed if unit_of(name) in fed]
    units = {name: c.unit for name, c in fed.items() if c.unit and name not in by_row}
    options = replace(
        settled.options,
        columns=unfed | {name: f"{BY_NUMBER}{column.number}" for name, column in fed.items()},
        units={**settled.options.units, **units},
        group_by=f"{BY_NUMBER}{group}" if group else None,
    )
    # A note on a cell names its column as the run did.
    named = {column.number - 1: column.header for column in fed.values()}
    bare = replace(
        table, columns=tuple(Column(named.get(at, "")) for at in range(len(table.columns)))
    )
    binding = bind(program, labels_of(bare, program, options), options).with_findings(
        {name: column.number_format for name, column in fed.items()},
        {name: column.likelier_unit for name, column in fed.items()},
    )
    binding = binding.with_unread({name: column.unread for name, column in fed.items()})
    binding = replace(binding, annotations=settled.annotations, compared=settled.compared)
    if binding.propagation and not settled.checks_first_order:
        binding = replace(binding, propagation=replace(binding.propagation, surroundings=None))
    read = [*binding.positions, *(each.position for each in binding.compared)]
    if any(at >= len(bare.columns) for at in read):
        raise UsageError("the run record names a column that the results do not have")
    binding = with_uncertainty_options(binding, options)
    run = Run(program, bare, binding, options, _AnyFront(), states_bases=settled.states_bases)
    return _as_text(run.results())
