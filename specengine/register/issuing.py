"""Numbers the reports of a procedure's results, and adds them to a register."""

import json
from collections.abc import Iterator, Sequence
from copy import deepcopy
from dataclasses import asdict, dataclass
from datetime import datetime
from pathlib import Path

from specengine.errors import UsageError, suggest
from specengine.library.approval import now
from specengine.library.search import Library
from specengine.library.signing import Signed, sign
from specengine.notes import Note, Placeholder, Remedy, misuse
from specengine.procedures.customer_reports import (
    logo_of,
    omissions,
    templates_of,
)
from specengine.procedures.procedure import Procedure
from specengine.register.amending import entry_to_amend, mark_changes
from specengine.register.batch import (
    CHECKSUMS,
    ENTRY,
    FORMAT,
    SIGNATURE,
    TEMPLATES,
    BatchEntry,
    IssuedBatch,
    ReportEntry,
    amendments,
    batch_name,
    batches_in,
    checksums_of,
    count_in,
    digest,
    report_number,
)
from specengine.register.preparing import (
    Prepared,
    prepare,
)
from specengine.reports.customer import (
    CustomerReport,
    as_pdf,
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


def issue(
    results: Path, register: Path, request: IssueRequest, library: Library, signers: Path | None
) -> Issued:
    _check_request(request)
    prepared = prepare(results, library, signers)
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


def _numbered(
    prepared: Prepared,
    batches: list[IssuedBatch],
    folder: Path,
    request: IssueRequest,
    time: datetime,
) -> tuple[list[ReportEntry], Issued]:
    amended = entry_to_amend(batches, request.amends) if request.amends else None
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
            mark_changes(report, old, request.reason)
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


def _contents(
    prepared: Prepared,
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
