"""Numbers the reports of a procedure's results, and adds them to a register."""

import json
from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import asdict, dataclass
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from specengine.errors import UsageError, suggest
from specengine.ir.fingerprint import fingerprint
from specengine.library.approval import now
from specengine.library.lock import LOCK_NAME, Lock
from specengine.library.search import Library
from specengine.library.signing import Signed, sign
from specengine.library.trust import locks_behind
from specengine.notes import Note, Placeholder, Remedy, misuse
from specengine.procedures.customer_reports import (
    customer_reports,
    logo_of,
    omissions,
    templates_of,
)
from specengine.procedures.governing import admit, cautions_on
from specengine.procedures.procedure import Procedure
from specengine.procedures.running import ProcedureRun
from specengine.procedures.step_sheet import Trail, said_of
from specengine.records.record import FOLDER_RECORD, RESULTS_CSV, Record, read_record, record_for
from specengine.records.repeating import recorded_procedure
from specengine.records.verify import changed_outputs
from specengine.records.writing import table_file
from specengine.register.batch import (
    CHECKSUMS,
    ENTRY,
    FORMAT,
    SIGNATURE,
    TEMPLATES,
    BatchEntry,
    IssuedBatch,
    Kept,
    KeptRun,
    ReportEntry,
    amendments,
    batch_name,
    batches_in,
    checksums_of,
    count_in,
    digest,
    keep,
    report_number,
)
from specengine.reports.customer import (
    Amendment,
    Correction,
    CustomerReport,
    as_pdf,
    changed_facts,
    facts_of,
)
from specengine.saving.folders import create_folder
from specengine.version import VERSION


@dataclass(frozen=True)
class IssueRequest:
    """What the person who issues has said."""

    by: str
    samples: Sequence[str] = ()
    """With none, all of them."""
    accept: Sequence[str] = ()
    amends: str = ""
    reason: str = ""
    key: Path | None = None
    pdf: bool = False


@dataclass(frozen=True)
class IssuedReport:
    number: str
    sample: str
    file: str


@dataclass(frozen=True)
class HeldBack:
    sample: str
    status: str
    reason: str


@dataclass(frozen=True)
class Issued:
    """What `issue` did with each sample."""

    issued: tuple[IssuedReport, ...]
    not_issued: tuple[HeldBack, ...]
    already_issued: tuple[IssuedReport, ...]
    """From these very results."""
    warnings: tuple[str, ...]

    def as_json(self) -> dict[str, object]:
        return asdict(self)


@dataclass(frozen=True)
class _Prepared:
    """A run that has been computed again from the very files that the register is to keep."""

    procedure: Procedure
    kept: KeptRun
    contents: Mapping[str, bytes]
    record: str
    drafts: Mapping[str, ReportEntry]
    """By sample."""


def issue(
    results: Path, register: Path, request: IssueRequest, library: Library, signers: Path | None
) -> Issued:
    _check_request(request)
    prepared = _prepare(results, library, signers)
    for name in {*request.samples, *request.accept} - prepared.drafts.keys():
        raise UsageError(f"the results have no sample `{name}`; {suggest(name, prepared.drafts)}")
    # Nothing is locked: if someone else takes the next batch first, this one is numbered again.
    while True:
        batches, time = batches_in(register), now()
        folder = register / batch_name(batches[-1].count + 1 if batches else 1)
        entries, outcome = _numbered(prepared, batches, folder, request, time)
        if not entries:
            return outcome
        contents = _contents(prepared, entries, batches, request, time)
        signature = sign(contents[CHECKSUMS], request.key) if request.key else None
        contents |= {SIGNATURE: signature.encode()} if signature else {}
        signed = Signed(contents[CHECKSUMS], signature, request.by, time)
        if signers and (fault := signed.fault(signers)):
            raise UsageError(f"nothing is issued: the entry {fault}")
        if create_folder(folder, contents):
            return outcome


def _check_request(request: IssueRequest) -> None:
    if not request.by:
        remedy = Remedy("by", Placeholder("NAME"))
        raise UsageError(Note.plain("bad-option", "a report names who authorises it", remedy))
    for option, is_given in (("accept", request.accept), ("amends", request.amends)):
        if is_given and not request.reason:
            raise UsageError(
                misuse(option, "needs a reason", Remedy("reason", Placeholder("TEXT")))
            )
    if request.reason and not (request.accept or request.amends):
        raise UsageError(misuse("reason", "is for a warning that is accepted, or an amendment"))
    if request.amends and len(request.samples) > 1:
        raise UsageError(misuse("amends", "is for one sample"))


def _prepare(results: Path, library: Library, signers: Path | None) -> _Prepared:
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
    return _Prepared(procedure, kept, contents, digest(stored), drafts)


def _changed_methods(procedure: Procedure, record: Record) -> Iterator[str]:
    for name, step in procedure.steps.items():
        recorded = record.steps[name].method if name in record.steps else None
        if step.program and not (recorded and recorded.fingerprint == fingerprint(step.program)):
            yield f"{step.program.label} no longer has the meaning that it had in the run"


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


def _numbered(
    prepared: _Prepared,
    batches: list[IssuedBatch],
    folder: Path,
    request: IssueRequest,
    time: datetime,
) -> tuple[list[ReportEntry], Issued]:
    amended = _amended(batches, request.amends) if request.amends else None
    old = amended["content"] if amended else None
    samples = request.samples or ([old["sample"]] if old else list(prepared.drafts))
    if old and samples[0] not in prepared.drafts:
        problem = f"{old['number']} is of sample `{samples[0]}`, which these results do not have"
        remedy = Remedy("samples", Placeholder("NAME"), condition="if its name was wrong")
        raise UsageError(Note.plain("no-sample", problem, remedy))
    replaced = amendments(batches)
    standing = [(b, each) for b in batches for each in b.reports if each["number"] not in replaced]
    earlier = {each["sample"]: each["number"] for _, each in standing}
    own = {
        each["sample"]: IssuedReport(each["number"], each["sample"], _file(batch.folder, each))
        for batch, each in standing
        if batch.entry["record"] == prepared.record and not old
    }
    count = count_in(batches[-1].reports[-1]["number"]) if batches else 0
    entries, held, warnings = list[ReportEntry](), [], list(_doubts(prepared.procedure))
    for sample in (each for each in dict.fromkeys(samples) if each not in own):
        entry = deepcopy(prepared.drafts[sample])
        report, status = entry["content"], entry["content"]["status"]
        reservation = request.reason if sample in request.accept else ""
        if amended and amended["accepted"] == entry["accepted"]:
            reservation = amended["content"]["reservation"]  # the very same warnings
        if status != "ok" and not (status == "warning" and reservation):
            if sample in request.accept:
                raise UsageError(f"sample `{sample}` is {status}; only a warning can be accepted")
            held.append(HeldBack(sample, status, "; ".join(entry["accepted"])))
            continue
        report["number"] = report_number(count + len(entries) + 1)
        report["issued"], report["by"] = time.date().isoformat(), request.by
        report["reservation"] = reservation if status != "ok" else ""
        if old:
            _mark_changes(report, old, request.reason)
        elif sample in earlier:
            warnings.append(f"{earlier[sample]} is also of a sample `{sample}`, and is not amended")
        if blank := [e["name"] for e in (*report["customer"], *report["details"]) if not e["text"]]:
            warnings.append(f"{report['number']} does not state: {', '.join(blank)}")
        entries.append(entry)
    reports = (entry["content"] for entry in entries)
    issued = (IssuedReport(each["number"], each["sample"], _file(folder, each)) for each in reports)
    again = (own[each] for each in dict.fromkeys(samples) if each in own)
    return entries, Issued((*issued,), (*held,), (*again,), (*warnings,) if entries else ())


def _doubts(procedure: Procedure) -> Iterator[str]:
    if procedure.draft:
        yield f"the procedure {procedure.label} is a draft, so no one has approved its checks"
    if lacking := omissions(procedure):
        yield f"ISO/IEC 17025 asks for more than the procedure states; add {', '.join(lacking)}"


def _file(folder: Path, report: CustomerReport) -> str:
    return str(folder / f"{report['number']}.html")


def _amended(batches: list[IssuedBatch], number: str) -> ReportEntry:
    number = report_number(count_in(number))
    if later := amendments(batches).get(number):
        raise UsageError(f"{number} has been replaced by {later}; amend that one")
    entries = (each for batch in batches for each in batch.entry["reports"])
    if not (old := next((each for each in entries if each["content"]["number"] == number), None)):
        raise UsageError(f"the register has no report {number}")
    return old


def _mark_changes(report: CustomerReport, old: CustomerReport, reason: str) -> None:
    changes = changed_facts(old, report)
    for fact in facts_of(report):
        fact["changed"] = fact["key"] in changes
    before, after = _other_statements(old), _other_statements(report)
    others = (Correction(name=name, old=before[name], new=after[name]) for name in after)
    report["amends"] = Amendment(
        number=old["number"],
        issued=old["issued"],
        reason=reason,
        changes=[*changes.values(), *(each for each in others if each["old"] != each["new"])],
    )


def _other_statements(report: CustomerReport) -> dict[str, str]:
    criteria = ([e["specification"], *e["terms"], e["rule"]] for e in report["conformity"])
    return {
        "Title": " ".join([report["title"], report["description"]]).strip(),
        "Laboratory": ", ".join(filter(None, report["laboratory"].values())),
        "Sample": report["sample"],
        "Methods": "; ".join(each["name"] for each in report["standards"]),
        "Coverage factor": report["coverage"],
        "Specifications": "; ".join(", ".join(each) for each in criteria),
        "Checks not passed": "; ".join(report["failed_checks"]),
        "Reservation": report["reservation"],
    }


def _contents(
    prepared: _Prepared,
    entries: list[ReportEntry],
    batches: list[IssuedBatch],
    request: IssueRequest,
    time: datetime,
) -> dict[str, bytes]:
    templates, logo = templates_of(prepared.procedure), logo_of(prepared.procedure)
    contents = dict(prepared.contents)
    contents |= {TEMPLATES[0]: templates.page.encode(), TEMPLATES[1]: templates.body.encode()}
    for report in (entry["content"] for entry in entries):
        html = templates.as_html([report], logo)
        contents[f"{report['number']}.html"] = html.encode()
        contents |= {f"{report['number']}.pdf": as_pdf(html)} if request.pdf else {}
    entry = BatchEntry(
        format=FORMAT,
        engine_version=VERSION,
        time=time.isoformat(),
        by=request.by,
        is_signed=request.key is not None,
        previous=digest(batches[-1].read(CHECKSUMS)) if batches else "",
        record=prepared.record,
        run=prepared.kept,
        reports=entries,
    )
    contents[ENTRY] = f"{json.dumps(entry, indent=1, ensure_ascii=False)}\n".encode()
    return contents | {CHECKSUMS: checksums_of({n: digest(e) for n, e in contents.items()})}
