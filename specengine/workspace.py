"""Every job, once. The command line, Python and the web read their input, call this, and word
what comes back.

A job imports what it needs when it is called, so that no command pays for another's libraries.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

from specengine.errors import SpecError, UsageError
from specengine.export import ExportOptions, target_for
from specengine.ir.program import Program
from specengine.language.spec import parse_spec
from specengine.library.approval import read_date
from specengine.library.files import label_in
from specengine.library.history import Version, cautions, history_of, withdraw
from specengine.library.search import Library, is_earlier, is_path
from specengine.library.search import StrPath as StrPath
from specengine.library.selection import VersionPolicy
from specengine.library.signing import require_readable
from specengine.library.trust import method_faults, refuse_unsigned
from specengine.notes import AS_TYPED, KEYWORDS, Note, Remedy, Wording, misuse
from specengine.proof.time_limit import DEFAULT_SECONDS, TimeLimit
from specengine.reports.sample import SampleReport, evaluate_sample, report_on
from specengine.runtime.forking import require_polars
from specengine.tables.options import ReadOptions, RunOptions, given

if TYPE_CHECKING:
    from specengine.analysis.monte_carlo import Simulation
    from specengine.analysis.solving import Solutions
    from specengine.audit.checks import CheckReport
    from specengine.audit.diff.findings import Edits
    from specengine.audit.diff.targets import Side
    from specengine.audit.release import ReleaseReport
    from specengine.library.catalogue import Catalogue
    from specengine.library.fixing import Fixed
    from specengine.library.neighbours import Neighbour
    from specengine.library.starting import Started
    from specengine.procedures.dossier import ProcedureDossier
    from specengine.records.packing import Packed, SentFile
    from specengine.records.verify import Verification
    from specengine.register.issuing import Issued
    from specengine.register.recall import Affected
    from specengine.reports.diff_report import DiffReport
    from specengine.reports.dossier import Dossier
    from specengine.reports.run_report import RunReport
    from specengine.reports.table_charts import Drawing
    from specengine.tables.pasted import PastedLog
    from specengine.tables.reviewing.mappings import Mappings
    from specengine.tables.reviewing.suggesting import Suggestion
    from specengine.tables.run import Run
    from specengine.tables.sheet import Sheet
    from specengine.workbooks.import_report import ImportReport

Folders = StrPath | Iterable[StrPath]
Reference = StrPath | Program
"""An id, an `id@version`, a path, or a method that was loaded before."""
_WORKBOOKS = (".xlsx", ".xlsm", ".ods", ".xls", ".xlsb")


def _with_saved(options: RunOptions) -> RunOptions:
    if options.options is None:
        return options
    from specengine.tables.saved_options import with_saved

    return with_saved(options)


def _workbook_in(side: Reference) -> Path | None:
    path = None if isinstance(side, Program) else Path(side)
    return path if path and path.suffix.lower() in _WORKBOOKS else None


@dataclass(eq=False)
class Workspace:
    folders: Folders = ()
    """Searched before `SPECENGINE_PATH` and the installed packages."""
    policy: VersionPolicy = VersionPolicy()  # noqa: RUF009 - it is frozen
    seconds: float = DEFAULT_SECONDS
    """For one proof; in `diff`, for all of them."""
    wording: Wording = KEYWORDS
    warn: Callable[[str], None] = lambda _: None
    """Is told of each version that is used though it is not in force."""
    signers: Path | None = None
    """OpenSSH's allowed signers. With it, a method has to be signed by one of them."""

    def __post_init__(self) -> None:
        if self.signers:
            require_readable(self.signers)

    # The library

    @cached_property
    def library(self) -> Library:
        return Library(self.folders, policy=self.policy)

    @cached_property
    def catalogue(self) -> "Catalogue":
        from specengine.library.catalogue import Catalogue

        return Catalogue(self.library)

    def load(self, reference: Reference) -> Program:
        program = self._chosen(reference)
        refuse_unsigned(method_faults([program], self.library, self.signers), self.signers)
        if program is not reference:  # or it was warned of when it was loaded
            self._tell(self._cautions_on_loading(program))
        return program

    def _chosen(self, reference: Reference) -> Program:
        if not isinstance(reference, Program):
            return self.library.load(reference)
        if self.policy.is_strict:
            self.library.admit(reference)
        return reference

    def cautions(self, program: Program) -> list[str]:
        return cautions(program, self.library)

    def _cautions_on_loading(self, program: Program) -> list[str]:
        return self.cautions(program)

    def _tell(self, lines: Iterable[str]) -> None:
        for line in lines:
            self.warn(line)

    def released_before(self, program: Program) -> Program | None:
        """The latest version in force of the same method that is no newer."""
        policy, spec_id = VersionPolicy(self.policy.as_of, released_only=True), program.spec.id
        labels = (f"{spec_id}@{version}" for version in self.library.versions(spec_id))
        older = (each for each in labels if not is_earlier(program.label, each))
        released = [each for each in older if not policy.objection(self.library.approval(each))]
        return self._chosen(released[-1]) if released else None

    def compile(self, text: str, name: str) -> Program:
        return self.library.compile(parse_spec(text, name))

    def new(self, spec_id: str, folder: Path, original: str | None = None) -> "Started":
        from specengine.library.starting import start_spec

        return start_spec(spec_id, folder, self.library, original)

    def new_package(
        self, name: str, parent: Path, spec_id: str | None = None, original: str | None = None
    ) -> "Started":
        from specengine.library.new_package import start_package

        return start_package(name, parent, spec_id, self.library, original)

    def export(self, program: Program, to: str, options: ExportOptions) -> bytes:
        return target_for(to, options).export(program, options)

    def export_files(
        self, program: Program, to: str, options: ExportOptions, name: str
    ) -> list[tuple[str, bytes]]:
        return target_for(to, options).files(program, options, name)

    def save_export(
        self, program: Program, to: str, options: ExportOptions, out: Path | BinaryIO
    ) -> None:
        """A file gets its companion, such as a header, beside it. A stream or a device does not."""
        from specengine.saving import all_or_nothing, whole_or_nothing

        target, source = target_for(to, options), Path(program.location.file)
        if target.companion and isinstance(out, Path) and (out.is_file() or not out.exists()):
            files = target.files(program, options, out.name)
            with all_or_nothing([out.with_name(name) for name, _ in files], source) as streams:
                for stream, (_, content) in zip(streams, files, strict=True):
                    stream.write(content)
        else:
            with whole_or_nothing(out, source) as stream:
                stream.write(target.export(program, options))

    # One sample. The first two are not wrapped, since one more call shows in a sample's time.

    evaluate = staticmethod(evaluate_sample)
    report_on = staticmethod(report_on)

    @staticmethod
    def explain(report: SampleReport) -> str:
        from specengine.analysis.explanation import explain
        from specengine.reports.explanation_text import explanation_text

        return explanation_text(explain(report.shown, report.outcome))

    @staticmethod
    def simulate(report: SampleReport, trials: int, seed: int) -> "Simulation":
        from specengine.analysis.monte_carlo import simulate

        require_polars()
        return simulate(report.shown, report.outcome, report.correlations, trials, seed)

    @staticmethod
    def near_limits(report: SampleReport) -> list[str]:
        from specengine.analysis.class_limits import near_limits

        return near_limits(report.shown, report.outcome, report.budgets)

    def neighbours(self, program: Program, given: Sequence[str]) -> list["Neighbour"]:
        from specengine.library.neighbours import neighbours

        return neighbours(program, given, self.catalogue.in_force())

    @staticmethod
    def read_log(
        program: Program, name: str, text: str, units: Mapping[str, str], clock: str, decimal: str
    ) -> "PastedLog":
        from specengine.tables.pasted import read_log

        require_polars()
        return read_log(program, name, text, units, clock, decimal)

    def solve(
        self,
        program: Program,
        name: str,
        values: Mapping[str, object],
        units: Mapping[str, str] | None = None,
        basis: str = "",
        wording: Wording = AS_TYPED,
    ) -> "Solutions":
        from specengine.analysis.solving import solve

        with self._proving() as limit:
            return solve(program, name, values, units, basis, limit.seconds, wording)

    # Tables

    def table(
        self,
        program: Program,
        frame: Any,
        options: RunOptions,
        rounded: bool,
        categorical: bool = False,
    ) -> Any:
        from specengine.tables.frames.evaluating import evaluate_table

        require_polars()
        return evaluate_table(program, frame, _with_saved(options), rounded, categorical)

    def run(
        self, program: Program, files: Sequence[Path], options: RunOptions, name: str | None = None
    ) -> AbstractContextManager["Run"]:
        """The run can be carried out until the block ends. Messages call the file `name`."""
        from specengine.tables.run import open_run

        require_polars()
        if not files:
            raise UsageError("there is no file to run the method on")
        options = _with_saved(options)
        return open_run(program, files, options.with_uncertainties_as_inputs(), name, self.wording)

    @contextmanager
    def review(
        self, program: Program, file: Path, options: RunOptions, name: str
    ) -> Iterator[tuple["Sheet", "Mappings", Callable[[], "Run"]]]:
        """A file's table, what each input would be fed, and a way to start the run after all."""
        from specengine.tables.formats import open_table
        from specengine.tables.layout.vocabulary import Vocabulary
        from specengine.tables.reviewing.mappings import mappings
        from specengine.tables.run import start_run

        with open_table(file, options, Vocabulary([program], options.named_columns), name) as table:
            fed = mappings(program, table, options)
            yield table, fed, lambda: start_run(program, table, options, self.wording, [file])

    def save(self, run: "Run", destination: Path | BinaryIO) -> None:
        """Carries the run out."""
        from specengine.records.writing import save_run

        with self.saving_options(run):
            save_run(run, destination)

    @contextmanager
    def saving_options(self, run: "Run") -> Iterator[None]:
        """If they are asked for, they are written when the block has ended well."""
        from specengine.saving import whole_or_nothing

        if run.options.save_options is None:
            yield
            return
        with whole_or_nothing(Path(run.options.save_options), run.sources) as stream:
            stream.write(self.settled_options(run))
            yield

    def settled_options(self, run: "Run") -> bytes:
        from specengine.tables.saved_options import as_yaml

        return as_yaml(run.settled_options, run.program.label)

    def report(self, run: "Run") -> "RunReport":
        from specengine.reports.run_report import of_run

        return of_run(run)

    def bundle(self, run: "Run", suffix: str) -> bytes:
        """An archive of the results, their record and the file that was read."""
        from specengine.records.writing import bundle

        return bundle(run, suffix)

    def suggest(
        self, file: Path, options: ReadOptions, name: str | None = None
    ) -> list["Suggestion"]:
        from specengine.tables.reviewing.suggesting import suggest

        require_polars()
        return suggest(self.catalogue.programs.values(), file, options, name, self.wording)

    def plot(
        self,
        program: Program,
        file: Path,
        out: Path,
        options: RunOptions,
        chart: str | None = None,
        sample: str | None = None,
    ) -> "Drawing":
        from specengine.reports.table_charts import save_charts

        require_polars()
        return save_charts(program, file, out, _with_saved(options), chart, sample, self.wording)

    # Procedures and their reports

    def procedure(
        self, file: Path, out: Path, operator: str | None = None, pdf: bool = False
    ) -> "RunReport":
        from specengine.procedures.governing import admit, cautions_on, open_procedure
        from specengine.procedures.summary import of_procedure
        from specengine.records.writing import carry_out

        require_polars()
        admit(procedure := open_procedure(file, self.library), self.library, self.signers)
        outcome = carry_out(
            procedure, out, operator, said := cautions_on(procedure, self.library), pdf
        )
        self._tell(said)
        return of_procedure(outcome, out)

    def packed_procedure(
        self, sent: "SentFile", data: Sequence["SentFile"], operator: str | None = None
    ) -> "Packed":
        """From files that were sent, to an archive. No path in the procedure leads elsewhere."""
        from specengine.records.packing import run_packed

        return run_packed(sent, data, self.library, operator)

    def verify(self, results: Path) -> "Verification":
        """A file of results, a procedure's folder, or a register."""
        from specengine.records.record import FOLDER_RECORD, results_meant
        from specengine.records.verify import verify_results
        from specengine.register.verifying import verify_register

        require_polars()
        if results.is_dir() and not (results / FOLDER_RECORD).exists():
            return verify_register(results, self.library, self.signers)
        return verify_results(results_meant(results), self.library, self.signers)

    def issue(
        self,
        results: Path,
        register: Path,
        by: str,
        samples: Sequence[str] = (),
        accept: Sequence[str] = (),
        amends: str = "",
        reason: str = "",
        key: Path | None = None,
        pdf: bool = False,
    ) -> "Issued":
        from specengine.register.issuing import IssueRequest, issue

        require_polars()
        request = IssueRequest(by.strip(), samples, accept, amends, reason.strip(), key, pdf)
        return issue(results, register, request, self.library, self.signers)

    def affected(
        self,
        register: Path,
        method: str | None = None,
        file: Path | None = None,
        replacement: str | None = None,
    ) -> "Affected":
        from specengine.register import recall

        if method is not None and file is not None:
            raise UsageError("ask about a method or about a file, not both at once")
        if replacement is not None:
            require_polars()
        if method is not None:
            return recall.resting_on_method(register, method, replacement, self.library)
        if file is not None:
            return recall.resting_on_file(
                register, file, Path(replacement) if replacement else None
            )
        if replacement is not None:
            raise UsageError(misuse("replacement", "needs the method or the file that it replaces"))
        return recall.listed(register)

    @staticmethod
    def as_issued(report: Path) -> bytes:
        from specengine.register.reading import as_issued

        return as_issued(report)

    # Proofs and releases

    def _proving(self, in_all: bool = False) -> AbstractContextManager[TimeLimit]:
        """Holds every job that asks a prover, so that a server can queue them."""
        return nullcontext(TimeLimit.in_all(self.seconds) if in_all else TimeLimit(self.seconds))

    def check(
        self, targets: Program | Iterable[StrPath], since: str | None = None
    ) -> "CheckReport":
        """A method, or ids, files and folders; with none, the whole library."""
        from specengine.audit.checks import check_method, check_targets

        if since is not None and isinstance(targets, Program):
            raise UsageError(misuse("since", "is for a folder of specs"))
        with self._proving() as limit:
            if isinstance(targets, Program):
                return check_method(self._chosen(targets), self.library, limit, self.signers)
            targets = list(targets)
            report = check_targets(targets, self.library, limit, self.signers, since)
        for within, paths in self._procedures_among(targets or self.library.folders):
            from specengine.procedures.governing import check_procedures

            report += check_procedures(paths, within, self.signers)
        return report

    def _procedures_among(self, targets: Iterable[StrPath]) -> Iterator[tuple[Library, list[Path]]]:
        """Those of each target that has any, with the library in which to find their methods."""
        for target in targets:
            if paths := self.library.procedures_in(target):
                yield self.library.expand(target)[0], paths

    def check_text(self, text: str, name: str) -> "CheckReport":
        from specengine.audit.checks import CheckReport

        try:
            return self.check(self.compile(text, name))
        except SpecError as error:
            return CheckReport(error.diagnostics, specs=1)

    def fix(self, targets: Iterable[StrPath]) -> Iterator["Fixed"]:
        from specengine.library.fixing import fix_targets

        yield from fix_targets(targets, self.library)
        del self.library  # it may have read the files as they were

    def diff(
        self,
        old: Reference,
        new: Reference,
        where: Sequence[str] = (),
        data: Path | None = None,
        options: RunOptions | None = None,
    ) -> "DiffReport":
        """`options` say how to read `data`, in which the results that move are counted."""
        from specengine.audit.diff.targets import compare_targets
        from specengine.reports.diff_report import DiffReport

        if _workbook_in(old) or _workbook_in(new):
            return self._diff_with_book(old, new, where, data, options or RunOptions())
        if data is None and options and given(options):
            sentence = "the options on how to read a table go with {data}"
            raise UsageError(Note("bad-option", sentence, "data", {"data": Remedy("data")}))
        for side in (old, new):
            # As for a file: a day alone lets a draft be compared with what was in force then.
            if isinstance(side, Program) and self.policy.released_only:
                self._chosen(side)
        with self._proving(in_all=True) as limit:

            def of_procedures(before: "Side", after: "Side") -> Iterable["Edits"]:
                from specengine.procedures.comparing import compare_sides

                return compare_sides(before, after, limit)

            found = compare_targets(old, new, self.library, where, limit, of_procedures)
        if data is not None and not found.specs and found.unchanged is None:
            raise UsageError(misuse("data", "is for two specs, not for procedures"))
        if data is not None:
            from specengine.tables.reviewing.impact import with_impact

            require_polars()
            found = with_impact(found, data, _with_saved(options or RunOptions()), self.wording)
        return DiffReport(found.specs, found.unchanged, found.others)

    def _diff_with_book(
        self,
        old: Reference,
        new: Reference,
        where: Sequence[str],
        data: Path | None,
        options: RunOptions,
    ) -> "DiffReport":
        from specengine.workbooks.diff_report import diff_with_book

        if data is not None:
            raise UsageError(misuse("data", "is for two specs; import the workbook first"))
        before, after = (_workbook_in(side) or self.load(side) for side in (old, new))
        with self._proving(in_all=True) as limit:
            return diff_with_book(before, after, self.compile, _with_saved(options), where, limit)

    def import_workbook(
        self, book: Path, out: Path | None, roles: Mapping[str, Iterable[str]]
    ) -> "ImportReport":
        """`roles` has cells or names under `input`, `constant` and `output`."""
        from specengine.saving import whole_or_nothing
        from specengine.workbooks.importing import import_book
        from specengine.workbooks.reading import read_book

        if out and out.suffix.lower() not in (".yaml", ".yml"):
            raise UsageError(f"the name of a spec ends in .yaml, and {out} does not")
        if out and out.exists():
            raise UsageError(f"{out} exists, and may have been edited; remove it or name another")
        report = import_book(read_book(book), self.compile, roles).report
        if out:
            with whole_or_nothing(out, book) as file:
                file.write(report.spec.encode())
        return report

    def dossier(self, reference: Reference) -> "Dossier | ProcedureDossier":
        from specengine.reports.dossier import compile_dossier

        with self._proving() as limit:
            if (
                isinstance(reference, Path | str)
                and not self.library.is_folder(reference)
                and (paths := self.library.procedures_in(reference))
            ):
                from specengine.procedures.dossier import procedure_dossier
                from specengine.procedures.governing import open_procedure

                procedure = open_procedure(paths[0], self.library)
                return procedure_dossier(procedure, self.library, limit, self.signers)
            return compile_dossier(self._chosen(reference), self.library, limit, self.signers)

    def release(
        self,
        targets: Iterable[StrPath],
        by: str,
        reason: str,
        effective: date | str | None,
        strict: bool,
        key: Path | None = None,
    ) -> Iterator["ReleaseReport"]:
        from specengine.audit.release import Request, release_targets

        day = read_date(effective, "effective")
        request = Request(by.strip(), reason.strip(), day, strict, key)
        with self._proving() as limit:
            yield from release_targets(targets := list(targets), self.library, limit, request)
            del self.library  # it has the locks as they were
            for target in targets:
                for within, paths in self._procedures_among([target]):
                    from specengine.procedures.governing import release_procedures

                    is_named = not self.library.is_folder(target)
                    yield from release_procedures(paths, is_named, within, limit, request)

    def withdraw(
        self,
        label: str,
        by: str,
        reason: str,
        effective: date | str | None,
        key: Path | None = None,
    ) -> date:
        """Returns the first day on which it is withdrawn."""
        day = read_date(effective, "effective")
        return withdraw(*self._named(label), by.strip(), reason.strip(), day, key)

    def history(self, spec: str) -> list[Version]:
        label, library = self._named(spec)
        return history_of(label.partition("@")[0], library, self.signers)

    def _named(self, reference: str) -> tuple[str, Library]:
        """A file stands for its `id@version`, in the lock beside it."""
        if not is_path(reference):
            return reference, self.library
        if not (label := label_in(path := Path(reference))):
            raise UsageError(f"{reference} is no file that states an id and a version")
        return label, self.library.beside(path)
