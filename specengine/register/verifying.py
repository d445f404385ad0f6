"""Holds a register to itself: every file, every number, and every figure computed again."""

from collections.abc import Iterator
from datetime import datetime
from pathlib import Path

from specengine.errors import SpecEngineError, UsageError
from specengine.library.lock import Lock
from specengine.library.search import Library
from specengine.library.signing import Signed, can_check
from specengine.library.trust import entry_faults
from specengine.procedures.customer_reports import customer_reports, logo_of
from specengine.records.record import sha256
from specengine.records.verify import Verification
from specengine.register.batch import (
    CHECKSUMS,
    SIGNATURE,
    IssuedBatch,
    Kept,
    batch_name,
    checksums_of,
    count_in,
    digest,
    open_register,
    report_number,
)
from specengine.reports.customer import changed_facts, facts_of

_LEFT_BY_BROWSING = (".DS_Store", "Thumbs.db", "desktop.ini")


def verify_register(register: Path, library: Library, signers: Path | None) -> Verification:
    batches, findings = open_register(register), list[str]()
    whole: list[IssuedBatch] = []
    for batch in batches:
        try:
            if faults := [*_file_faults(batch)] or [*_signature_faults(batch, signers)]:
                findings += faults
                continue
            findings += _recomputing_faults(batch, signers)
            whole.append(batch)
        except SpecEngineError as error:
            findings.append(f"{batch.folder} cannot be verified: {error}")
    findings += _order_faults(register, batches, whole)
    numbers = [report["number"] for batch in whole for report in batch.reports]
    remarks = list(_withdrawn_since(whole, library))
    if not (signers or can_check()) and any(batch.entry["is_signed"] for batch in whole):
        remarks.append("the signatures were not checked, as ssh-keygen is not installed")
    remarks += [f"the last report is {numbers[-1]}"] if numbers and not findings else []
    return Verification(str(register), len(numbers), (), (*findings,), (*remarks,))


def _file_faults(batch: IssuedBatch) -> Iterator[str]:
    folder, stated = batch.folder, batch.read(CHECKSUMS)
    lines = (line.partition("  ") for line in stated.decode(errors="replace").split("\n")[:-1])
    listed = {name: checksum for checksum, _, name in lines}
    if checksums_of(listed) != stated:
        yield f"{folder / CHECKSUMS} has been edited"
        return
    paths = (p for p in folder.rglob("*") if p.is_file() and p.name not in _LEFT_BY_BROWSING)
    found = {path.relative_to(folder).as_posix(): path for path in paths}
    for name in sorted({*listed, *found} - {CHECKSUMS, SIGNATURE}):
        if name not in found:
            yield f"{folder / name} is gone"
        elif name not in listed:
            yield f"{folder / name} was not issued"
        elif sha256(found[name]) != listed[name]:
            yield f"{folder / name} has changed since it was issued"


def _signature_faults(batch: IssuedBatch, signers: Path | None) -> Iterator[str]:
    entry, path = batch.entry, batch.folder / SIGNATURE
    if path.is_file() != entry["is_signed"]:
        yield f"{path} is gone" if entry["is_signed"] else f"{path} was not issued"
    elif signers or can_check():
        signature = batch.read(SIGNATURE).decode(errors="replace") if path.is_file() else None
        try:
            time = datetime.fromisoformat(entry["time"])
        except ValueError:
            raise UsageError("its time is damaged") from None
        if fault := Signed(batch.read(CHECKSUMS), signature, entry["by"], time).fault(signers):
            yield f"{batch.folder} {fault}"


def _recomputing_faults(batch: IssuedBatch, signers: Path | None) -> Iterator[str]:
    entry, lock = batch.entry, Lock.of(batch.folder)
    run = Kept(batch, entry["run"]).run()
    for program in {
        each.label: each for p in run.procedure.programs for each in p.with_used
    }.values():
        if not lock.holds(program):
            yield f"{batch.folder}: {program.label} does not have the meaning that was released"
    if run.procedure.lock and run.procedure.draft:
        yield f"{batch.folder}: {run.procedure.label} does not have the meaning that was released"
    for label in lock.released:
        yield from (f"{batch.folder}: {fault}" for fault in entry_faults(label, lock, signers))
    today, logo = {each["sample"]: each for each in customer_reports(run)}, logo_of(run.procedure)
    for report in batch.reports:
        number, again = report["number"], today.get(report["sample"])
        if not again or again["status"] not in (report["status"], "ok"):
            status = again["status"] if again else "not among the results"
            yield f"{number}: sample `{report['sample']}` is {status} when it is computed again"
            continue
        stated = {fact["key"] for fact in facts_of(report)}
        for key, change in changed_facts(report, again).items():
            if key in stated:
                yield f"{number}: {change['name']} is {change['old']}; recomputed: {change['new']}"
        is_alike = batch.read(f"{number}.html") == batch.templates.as_html([report], logo).encode()
        if not is_alike or (report["by"], report["issued"]) != (entry["by"], entry["time"][:10]):
            yield f"{batch.folder / number}.html does not say what the batch's entry says"


def _order_faults(
    register: Path, batches: list[IssuedBatch], whole: list[IssuedBatch]
) -> Iterator[str]:
    """A batch that is at fault in itself says nothing of its neighbours."""
    before: IssuedBatch | None = None
    sound = {batch.folder for batch in whole}
    for batch in batches:
        expected = batch_name(before.count + 1 if before else 1)
        if batch.folder.name != expected:
            yield f"{register / expected} is gone"
        elif batch.folder in sound and (not before or before.folder in sound):
            if batch.entry["previous"] != (digest(before.read(CHECKSUMS)) if before else ""):
                yield f"{batch.folder} does not follow the batch that it was issued after"
            last = count_in(before.reports[-1]["number"]) if before else 0
            for count, report in enumerate(batch.reports, last + 1):
                if report["number"] != report_number(count):
                    yield f"{report['number']} stands where {report_number(count)} should"
        before = batch


def _withdrawn_since(batches: list[IssuedBatch], library: Library) -> Iterator[str]:
    entries = (each for batch in batches for each in batch.entry["reports"])
    for label in dict.fromkeys(label for each in entries for label in each["methods"]):
        if (approval := library.approval(label)) and approval.withdrawal:
            yield f"{label} has been withdrawn since; `specengine affected` lists its reports"
