"""Makes sure that results are fit to issue, by computing them from the files that will be kept."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from specengine.errors import UsageError
from specengine.library.lock import LOCK_NAME, Lock
from specengine.library.search import Library
from specengine.library.trust import locks_behind
from specengine.procedures.customer_reports import (
    customer_reports,
)
from specengine.procedures.governing import admit, cautions_on
from specengine.procedures.procedure import Procedure
from specengine.procedures.running import ProcedureRun
from specengine.procedures.step_sheet import Trail, said_of
from specengine.records.record import FOLDER_RECORD, RESULTS_CSV, Record, read_record, record_for
from specengine.records.repeating import recorded_procedure
from specengine.records.verify import changed_meaning, changed_outputs
from specengine.records.writing import table_file
from specengine.register.batch import (
    IssuedBatch,
    Kept,
    KeptRun,
    ReportEntry,
    digest,
    keep,
)
from specengine.reports.customer import (
    CustomerReport,
)
from specengine.saving.folders import create_folder


@dataclass(frozen=True)
class Prepared:
    """A run that has been computed again from the very files that the register is to keep."""

    procedure: Procedure
    kept: KeptRun
    contents: Mapping[str, bytes]
    record: str
    drafts: Mapping[str, ReportEntry]
    """By sample."""


def prepare(results: Path, library: Library, signers: Path | None) -> Prepared:
    place = results / FOLDER_RECORD if results.is_dir() else record_for(results)
    record, folder = read_record(place), place.parent
    if not record.procedure:
        raise UsageError(f"{results} is from `run`, and reports are issued from a procedure")
    procedure, files, findings = recorded_procedure(folder, record, library)
    findings += [*changed_outputs(folder, record), *_changed_methods(procedure, record)]
    if findings:
        raise UsageError(f"nothing is issued: {'; '.join(findings)}. Run the procedure again")
    _check_standing(procedure, library, signers)
    kept, contents = keep(procedure, files, _releases(procedure, library))
    with TemporaryDirectory() as scratch:
        create_folder(copy := Path(scratch, "run"), contents)
        around = Kept(IssuedBatch(copy), kept)
        run, copies = around.run(), around.files()
        table = table_file(run, RESULTS_CSV, [path for each in copies.values() for path in each])
    if digest(table) != record.outputs.get(RESULTS_CSV):
        raise UsageError(
            f"nothing is issued: {folder / RESULTS_CSV} is not what its raw files give today. "
            "Run the procedure again"
        )
    stored = place.read_bytes()
    contents |= {f"run/{RESULTS_CSV}": table, f"run/{FOLDER_RECORD}": stored}
    reports = zip(customer_reports(run), run.results.trails, strict=True)
    drafts = {each["sample"]: _entry(each, trail, run, copy) for each, trail in reports}
    return Prepared(procedure, kept, contents, digest(stored), drafts)


def _changed_methods(procedure: Procedure, record: Record) -> Iterator[str]:
    for name, step in procedure.steps.items():
        if step.program:
            yield from changed_meaning(step.program, record.method_of(name))


def _check_standing(procedure: Procedure, library: Library, signers: Path | None) -> None:
    used = (each for program in procedure.programs for each in program.with_used)
    drafts = [f"{each.label} is a draft" for each in used if each.draft]
    drafts += [f"{procedure.label} is a draft"] * (procedure.draft and library.policy.is_strict)
    if faults := [*dict.fromkeys(drafts), *cautions_on(procedure, library)]:
        raise UsageError(f"nothing is issued: {'; '.join(faults)}")
    admit(procedure, library, signers)


def _releases(procedure: Procedure, library: Library) -> Lock:
    """The entries of the procedure and its methods, from whichever locks they are in."""
    locks = {} if procedure.draft else {procedure.label: procedure.lock}
    locks |= locks_behind(procedure.programs, library)
    return Lock(Path(LOCK_NAME), {n: lock.released[n] for n, lock in locks.items() if lock})


def _entry(report: CustomerReport, trail: Trail, run: ProcedureRun, home: Path) -> ReportEntry:
    procedure = run.procedure
    steps = dict.fromkeys(verdict.step for verdict in trail if verdict.step in procedure.steps)
    programs = filter(None, (procedure.steps[name].program for name in steps))
    labels = (each.label for program in programs for each in program.with_used)
    files = (verdict.file.relative_to(home).as_posix() for verdict in trail if verdict.file)
    return ReportEntry(
        content=report,
        methods=[procedure.label, *dict.fromkeys(labels)],
        files=list(dict.fromkeys(files)),
        accepted=said_of(trail),
    )
