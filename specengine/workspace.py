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
from specengine.library.history import Version, cautions, history_of, withdraw
from specengine.library.search import Library, is_earlier
from specengine.library.search import StrPath as StrPath
from specengine.library.selection import VersionPolicy
from specengine.library.signing import require_readable
from specengine.library.trust import require_signed
from specengine.notes import KEYWORDS, Note, Remedy, Wording, misuse
from specengine.proof.time_limit import DEFAULT_SECONDS, TimeLimit
from specengine.reports.sample import SampleReport, evaluate_sample, report_on
from specengine.runtime.forking import require_polars
from specengine.saving import whole_or_nothing
from specengine.tables.options import ReadOptions, RunOptions, given

if TYPE_CHECKING:
    from specengine.analysis.monte_carlo import Simulation
    from specengine.analysis.solving import Solutions
    from specengine.audit.checks import CheckReport
    from specengine.audit.release import ReleaseReport
    from specengine.library.catalogue import Catalogue
    from specengine.library.fixing import Fixed
    from specengine.library.starting import Started
    from specengine.records.packing import Packed, SentFile
    from specengine.records.verify import Verification
    from specengine.reports.diff_report import DiffReport
    from specengine.reports.dossier import Dossier
    from specengine.reports.run_report import RunReport
    from specengine.reports.table_charts import Drawing
    from specengine.tables.reviewing.mappings import Mappings
    from specengine.tables.reviewing.suggesting import Suggestion
    from specengine.tables.run import Run
    from specengine.tables.sheet import Sheet
    from specengine.workbooks.importing import ImportReport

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
    """Searched before `SPECENGINE_PATH` and the built-in library."""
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
        require_signed([program], self.library, self.signers)
        if program is not reference:  # or it was warned of when it was loaded
            self._caution([program])
        return program

    def _chosen(self, reference: Reference) -> Program:
        if not isinstance(reference, Program):
            return self.library.load(reference)
        if self.policy.is_strict:
            self.library.admit(reference)
        return reference

    def cautions(self, program: Program) -> list[str]:
        return cautions(program, self.library)

    def _caution(self, programs: Iterable[Program]) -> None:
        lines = (line for each in programs for line in self.cautions(each))
        for line in dict.fromkeys(lines):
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

    def export(self, program: Program, to: str, options: ExportOptions) -> bytes:
        return target_for(to, options).export(program, options)

    # One sample. The first two are not wrapped, since one more call shows in a sample's time.

    evaluate = staticmethod(evaluate_sample)
    report_on = staticmethod(report_on)

    @staticmethod
    def simulate(report: SampleReport, trials: int, seed: int) -> "Simulation":
        from specengine.analysis.monte_carlo import simulate

        require_polars()
        return simulate(report.shown, report.outcome, report.correlations, trials, seed)

    def solve(
        self,
        program: Program,
        name: str,
        values: Mapping[str, object],
        units: Mapping[str, str] | None = None,
        basis: str = "",
    ) -> "Solutions":
        from specengine.analysis.solving import solve

        with self._proving() as limit:
            return solve(program, name, values, units, basis, limit.seconds)

    # Tables

    def table(self, program: Program, frame: Any, options: RunOptions, rounded: bool) -> Any:
        from specengine.tables.frames.evaluating import evaluate_table

        require_polars()
        return evaluate_table(program, frame, _with_saved(options), rounded)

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

    def procedure(self, file: Path, out: Path, operator: str | None = None) -> "RunReport":
        from specengine.procedures.procedure import read_procedure
        from specengine.procedures.summary import of_procedure
        from specengine.records.writing import carry_out

        require_polars()
        procedure = read_procedure(file, self.library)
        require_signed(procedure.programs, self.library, self.signers)
        outcome = carry_out(procedure, out, operator)
        self._caution(outcome.procedure.programs)
        return of_procedure(outcome, out)

    def packed_procedure(
        self, sent: "SentFile", data: Sequence["SentFile"], operator: str | None = None
    ) -> "Packed":
        """From files that were sent, to an archive. No path in the procedure leads elsewhere."""
        from specengine.records.packing import run_packed

        return run_packed(sent, data, self.library, operator)

    def verify(self, results: Path) -> "Verification":
        from specengine.records.verify import verify_results

        require_polars()
        return verify_results(results, self.library, self.signers)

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
            return check_targets(targets, self.library, limit, self.signers, since)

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
            found = compare_targets(old, new, self.library, where, limit)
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

    def dossier(self, reference: Reference) -> "Dossier":
        from specengine.reports.dossier import compile_dossier

        with self._proving() as limit:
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
            yield from release_targets(targets, self.library, limit, request)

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
        return withdraw(label, self.library, by.strip(), reason.strip(), day, key)

    def history(self, spec: str) -> list[Version]:
        return history_of(spec.partition("@")[0], self.library, self.signers)
