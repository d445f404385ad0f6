"""Results and their record, written together or not at all."""

import hashlib
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

from specengine.errors import UsageError
from specengine.ir.fingerprint import fingerprint
from specengine.ir.program import Program
from specengine.ir.restating import is_by_row
from specengine.library.approval import now
from specengine.library.files import origin_of_program
from specengine.library.packages import MethodOrigin
from specengine.records.record import (
    DRAFTS,
    DRAFTS_PDF,
    FOLDER_RECORD,
    WORKSHEET,
    Record,
    RecordedColumn,
    RecordedFile,
    RecordedMethod,
    RecordedStep,
    Settled,
    read_record,
    record_path,
    relative,
    sha256,
)
from specengine.saving import all_or_nothing, whole_or_nothing
from specengine.saving.archives import portable_name, results_name, zipped
from specengine.saving.folders import replace_folder
from specengine.tables.formats import STANDARD_STREAM, encoded, writer_for
from specengine.tables.formats.encodings import has_byte_order_mark
from specengine.tables.layout.stacking import file_labels
from specengine.tables.run import Run
from specengine.version import VERSION

if TYPE_CHECKING:
    from specengine.procedures.procedure import Procedure
    from specengine.procedures.running import ProcedureRun


def save_run(run: Run, destination: Path | BinaryIO) -> None:
    """A file, unlike a pipe or a device, gets a record beside it."""
    write = writer_for(destination.suffix if isinstance(destination, Path) else "")
    sources = [Path("/dev/stdin") if p == STANDARD_STREAM else p for p in run.sources]
    if not isinstance(destination, Path) or (destination.exists() and not destination.is_file()):
        with whole_or_nothing(destination, sources) as stream:
            # A program reads these, so text passes through as it came.
            results = run.results()
            verbatim = results.verbatim or results.from_text
            write(replace(results, verbatim=verbatim, has_byte_order_mark=False), stream)
        return
    with (
        all_or_nothing([destination, record_path(destination)], sources) as (stream, record),
        ThreadPoolExecutor(1) as background,
    ):
        inputs = background.submit(_recorded_files, run.sources, run.files_read, destination)
        write(run.results(), stream)
        record.write(_record_of(run, inputs.result(), destination).encode())


def bundle(run: Run, suffix: str) -> bytes:
    """To hand on: the results, their record and the file that was read. No path is in it."""
    source = run.table.source
    own, name = portable_name(source.name), results_name(source.name, suffix)
    results = encoded(run.results(), suffix)
    record = _record_of(run, (RecordedFile(own, sha256(source.path)),), None)
    files = {name: results, record_path(Path(name)).name: record.encode()}
    return zipped(files | {own: source.path.read_bytes()})


def carry_out(
    procedure: "Procedure",
    folder: Path,
    operator: str | None = None,
    cautions: Sequence[str] = (),
    pdf: bool = False,
) -> "ProcedureRun":
    """Runs a procedure, and replaces the results in its folder."""
    # Imported here, since `run` has no use for them.
    from specengine.procedures.customer_reports import customer_reports, logo_of, templates_of
    from specengine.procedures.running import run_steps
    from specengine.procedures.worksheet import worksheet
    from specengine.reports.customer import as_pdf

    path, place = procedure.path, folder / FOLDER_RECORD
    files = {name: procedure.files_of(step) for name, step in procedure.steps.items()}
    inputs = {name: _recorded_files(paths, paths, place) for name, paths in files.items()}
    done = run_steps(procedure, files)
    sources = [each for paths in files.values() for each in paths]
    contents = {name: table_file(done, name, sources) for name in done.sheets}
    drafts = templates_of(procedure).as_html(customer_reports(done), logo_of(procedure))
    contents |= {WORKSHEET: worksheet(done, cautions).encode(), DRAFTS: drafts.encode()}
    contents |= {DRAFTS_PDF: as_pdf(drafts)} if pdf else {}
    methods = {n: _method(s.program, place) for n, s in procedure.steps.items() if s.program}
    steps = {n: RecordedStep(methods.get(n), inputs[n], e.report) for n, e in done.steps.items()}
    digests = {name: hashlib.sha256(content).hexdigest() for name, content in contents.items()}
    kept = relative(path, place), procedure.text
    record = Record(VERSION, now().isoformat(), operator, steps, kept, digests)
    contents[FOLDER_RECORD] = record.encode()
    read = {
        each.resolve()
        for each in (*sources, path, *map(path.parent.joinpath, procedure.attachments))
    }
    if clash := [name for name in contents if (folder / name).resolve() in read]:
        raise UsageError(f"{folder / clash[0]} is an input; write the results to another folder")
    replace_folder(folder, contents, _earlier_files(folder))
    return done


def table_file(done: "ProcedureRun", name: str, sources: Sequence[Path]) -> bytes:
    results, is_marked = done.written(done.sheets[name]), any(map(has_byte_order_mark, sources))
    return encoded(replace(results, has_byte_order_mark=is_marked), Path(name).suffix)


def _earlier_files(folder: Path) -> list[str]:
    """Those that an earlier run wrote and this one may not, unless they have been edited."""
    try:
        written = read_record(folder / FOLDER_RECORD).outputs
    except UsageError:
        return []
    tables = {f"steps/{path.name}": path for path in (folder / "steps").glob("*.csv")}
    tables |= {path.name: path for path in folder.glob(DRAFTS_PDF)}
    return [name for name, path in tables.items() if written.get(name) == sha256(path)]


def _recorded_files(
    named: Sequence[Path], read: Sequence[Path], results: Path
) -> tuple[RecordedFile, ...]:
    # What was piped in is read from a copy, which does not last.
    return tuple(
        RecordedFile(relative(path, results) if path == own else None, sha256(own), label)
        for path, own, label in zip(named, read, file_labels(named), strict=True)
    )


def _method(program: Program, results: Path | None) -> RecordedMethod:
    method = RecordedMethod(program.label, program.draft, fingerprint(program), None)
    origin = origin_of_program(program)
    if origin and origin.package:
        return replace(method, origin=origin.as_json())
    if not (origin and results):
        return method
    folder = Path(relative(origin.folder, results))
    named = MethodOrigin(Path(folder.name) if folder.is_absolute() else folder)  # on another drive
    file = relative(Path(program.location.file), results)
    return replace(method, file=file, origin=named.as_json())


def _record_of(run: Run, inputs: tuple[RecordedFile, ...], results: Path | None) -> Record:
    """Once the results have been read."""
    binding, options = run.binding, run.options
    # What a title says is not in the results file, so each basis is kept as an option.
    bases = [text for text in options.bases or () if "=" not in text]
    bases += [f"{n}={each}" for n, each in binding.stated.items() if each and not is_by_row(each)]
    sheet = run.table.worksheet or options.sheet
    settled = Settled(
        named_columns=options.named_columns,
        mappings={
            f.input: RecordedColumn(
                f.position + 1, f.header, f.unit.text, f.number_format, f.likelier_unit, f.unread
            )
            for f in (*binding.feeds, *binding.unused)
        },
        group_column=None if binding.group is None else binding.group + 1,
        options=replace(options, sheet=sheet, outputs=binding.outputs, bases=bases or None),
        annotations=binding.annotations,
        compared=binding.compared,
        checks_first_order=binding.propagation is not None,
        states_bases=True,
        headers=[column.header for column in run.columns],
        added=len(run.added),
        rows=run.rows,
    )
    step = RecordedStep(_method(run.program, results), inputs, binding.restatement.steps, settled)
    return Record(VERSION, now().isoformat(), options.operator, {"": step})
