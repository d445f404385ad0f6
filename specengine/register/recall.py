"""The reports that rest on a method or a raw file, and what another in its place would change."""

import shutil
from collections.abc import Callable, Iterator, Mapping
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from specengine.compiler.build import compile_spec
from specengine.errors import SpecEngineError, SpecError, UsageError
from specengine.ir.program import Program
from specengine.library.search import Library, is_path
from specengine.notes import misuse
from specengine.procedures.customer_reports import customer_reports
from specengine.procedures.running import ProcedureRun
from specengine.procedures.step_sheet import said_of
from specengine.records.record import sha256
from specengine.register.batch import IssuedBatch, Kept, ReportEntry, amendments, open_register
from specengine.reports.customer import Correction, changed_facts


@dataclass(frozen=True)
class AffectedReport:
    number: str
    sample: str
    issued: str
    customer: str
    file: str
    amended_by: str | None
    changes: tuple[Correction, ...] | None = None
    """Each has a `name`, an `old` and a `new`. None unless it was computed again."""
    problem: str = ""
    """What speaks against the new results, or why there are none."""


@dataclass(frozen=True)
class Affected:
    """What `affected` finds, out of how many reports."""

    reports: tuple[AffectedReport, ...]
    total: int
    remarks: tuple[str, ...] = ()

    def as_json(self) -> dict[str, object]:
        return asdict(self)


def listed(register: Path) -> Affected:
    """All of them."""
    return _affected(open_register(register), lambda batch, entry: True, None)


def resting_on_method(register: Path, method: str, other: str | None, library: Library) -> Affected:
    """An id with no version stands for every version."""
    batches = open_register(register)

    def is_meant(label: str) -> bool:
        return method in (label, label.partition("@")[0])

    entries = (entry for batch in batches for entry in batch.entry["reports"])
    if not any(map(is_meant, {label for entry in entries for label in entry["methods"]})):
        spec_id = method.partition("@")[0]
        if not any(map(is_meant, library.approvals(spec_id))):
            library.find(method)  # raises: "none is affected" must not come of a slip
    new = None
    if other is not None:
        is_version = not is_path(other) and other[:1].isdigit()
        new = library.load(f"{method.partition('@')[0]}@{other}" if is_version else other)

    def recomputed(batch: IssuedBatch) -> ProcedureRun:
        assert new
        around = _WithMethod(batch, is_meant, new)
        run = around.run()
        if not around.has_replaced:
            raise UsageError(misuse("replacement", f"is for a method, and {method} is a procedure"))
        return run

    def rests(batch: IssuedBatch, entry: ReportEntry) -> bool:
        return any(map(is_meant, entry["methods"]))

    return _affected(batches, rests, recomputed if new else None)


def resting_on_file(register: Path, file: Path, other: Path | None) -> Affected:
    """A file is known by what it holds, or else by its name."""
    batches = open_register(register)
    if other and not other.is_file():
        raise UsageError(f"there is no file {other}")
    checksum = sha256(file) if file.is_file() else ""
    kept = {pair for batch in batches for pair in batch.entry["run"]["checksums"].items()}
    namesakes = {each for name, each in kept if name.rpartition("/")[2] == file.name}
    is_kept = any(each == checksum for _, each in kept)
    meant = {checksum} if is_kept else namesakes
    if not (checksum or meant):
        raise UsageError(f"there is no file {file}, and the register keeps none of that name")
    if other and len(meant) > 1:
        raise UsageError(
            f"the register keeps {len(meant)} different files called {file.name}; "
            "name the copy that is wrong, in the folder `raw` of its batch"
        )

    def rests(batch: IssuedBatch, entry: ReportEntry) -> bool:
        return any(batch.entry["run"]["checksums"].get(name) in meant for name in entry["files"])

    def recomputed(batch: IssuedBatch) -> ProcedureRun:
        assert other
        with TemporaryDirectory() as scratch:
            return _WithFile(batch, meant, other, Path(scratch)).run()

    remarks = []
    if not is_kept and meant:
        remarks.append(f"these rest on a file called {file.name}, whatever it held")
    elif namesakes - meant:
        remarks.append(
            f"other reports rest on a file called {file.name} that held something else; to list "
            "them, name its copy in the folder `raw` of their batch"
        )
    return replace(_affected(batches, rests, recomputed if other else None), remarks=(*remarks,))


def _affected(
    batches: list[IssuedBatch],
    rests: Callable[[IssuedBatch, ReportEntry], bool],
    recomputed: Callable[[IssuedBatch], ProcedureRun] | None,
) -> Affected:
    replaced, found = amendments(batches), list[AffectedReport]()
    for batch in batches:
        entries = [entry for entry in batch.entry["reports"] if rests(batch, entry)]
        reports = [_listing(batch, entry, replaced) for entry in entries]
        found += _compared(batch, reports, recomputed) if reports and recomputed else reports
    return Affected(tuple(found), sum(len(batch.entry["reports"]) for batch in batches))


def _listing(batch: IssuedBatch, entry: ReportEntry, replaced: Mapping[str, str]) -> AffectedReport:
    report = entry["content"]
    number, customer = report["number"], next((each["text"] for each in report["customer"]), "")
    file = f"{batch.folder / number}.html"
    return AffectedReport(
        number, report["sample"], report["issued"], customer, file, replaced.get(number)
    )


def _compared(
    batch: IssuedBatch,
    reports: list[AffectedReport],
    recomputed: Callable[[IssuedBatch], ProcedureRun],
) -> Iterator[AffectedReport]:
    try:
        run = recomputed(batch)
        pairs = zip(customer_reports(run), run.results.trails, strict=True)
        today = {report["sample"]: (report, trail) for report, trail in pairs}
    except SpecEngineError as error:
        said = [e.message for e in error.diagnostics] if isinstance(error, SpecError) else [error]
        problem = f"it cannot be computed so: {'; '.join(map(str, said))}"
        yield from (replace(each, problem=problem) for each in reports)
        return
    issued = {each["number"]: each for each in batch.reports}
    for each in reports:
        if each.sample not in today:
            yield replace(each, problem="the sample is no longer among the results")
            continue
        old, (new, trail) = issued[each.number], today[each.sample]
        changes = list(changed_facts(old, new).values())
        if old["status"] != new["status"]:
            changes.append(Correction(name="Status", old=old["status"], new=new["status"]))
        yield replace(each, changes=tuple(changes), problem="; ".join(said_of(trail)))


class _WithMethod(Kept):
    def __init__(self, batch: IssuedBatch, is_meant: Callable[[str], bool], new: Program) -> None:
        super().__init__(batch, batch.entry["run"])
        self._is_meant, self._new, self.has_replaced = is_meant, new, False

    def method(self, reference: str) -> Program:
        return self._replaced(super().method(reference))

    def _replaced(self, program: Program) -> Program:
        if self._is_meant(program.label):
            self.has_replaced = True
            return self._new
        if not any(self._is_meant(each.label) for each in program.with_used):
            return program
        used = {use.about.fields.text("spec"): use.program for use in program.uses.values()}
        return compile_spec(program.spec, lambda reference: self._replaced(used[reference]))


class _WithFile(Kept):
    def __init__(self, batch: IssuedBatch, meant: set[str], other: Path, scratch: Path) -> None:
        super().__init__(batch, batch.entry["run"])
        self._meant, self._other, self._scratch = meant, other, scratch

    def files(self) -> dict[str, list[Path]]:
        """The other takes the old one's name, by which a column `file` may know its rows."""
        files, places = super().files(), {}
        for name, checksum in self._run["checksums"].items():
            if checksum in self._meant:
                place = (self._scratch / name).with_suffix(self._other.suffix)
                place.parent.mkdir(parents=True, exist_ok=True)
                places[self.folder / name] = Path(shutil.copyfile(self._other, place))
        return {step: [places.get(path, path) for path in paths] for step, paths in files.items()}
