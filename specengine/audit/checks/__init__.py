"""Everything that `check` asks of a spec."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from specengine.audit.checks.bands import Bands
from specengine.audit.checks.claims import ClaimResult, decide
from specengine.audit.checks.examples import check_examples
from specengine.audit.checks.hazards import Hazards, Undecided
from specengine.audit.checks.lints import loose_ends
from specengine.audit.checks.locks import (
    check_entries_of,
    check_growth,
    check_locks_in,
    missing_file,
)
from specengine.errors import Diagnostic, Location, SpecError, UsageError
from specengine.ir.program import Program
from specengine.library.files import spec_files
from specengine.library.lock import Lock
from specengine.library.packages import installed
from specengine.library.search import Library, NotInForce, StrPath, version_taken
from specengine.notes import misuse
from specengine.proof.samples import examples_of
from specengine.proof.search import Searcher
from specengine.proof.subject import Subject
from specengine.proof.time_limit import TimeLimit
from specengine.runtime.exact import as_python


@dataclass(frozen=True)
class CheckReport:
    """What `check` finds, and how many specs and examples it went through."""

    diagnostics: tuple[Diagnostic, ...] = ()
    claims: tuple[ClaimResult, ...] = ()
    undecided: tuple[Undecided, ...] = ()
    specs: int = 0
    examples: int = 0
    procedures: int = 0

    @property
    def ok(self) -> bool:
        """Whether there is no error. Warnings and unknown claims do not count."""
        return not any(diagnostic.severity == "error" for diagnostic in self.diagnostics)

    def __add__(self, other: "CheckReport") -> "CheckReport":
        return CheckReport(
            tuple(dict.fromkeys(self.diagnostics + other.diagnostics)),
            self.claims + other.claims,
            self.undecided + other.undecided,
            self.specs + other.specs,
            self.examples + other.examples,
            self.procedures + other.procedures,
        )

    def as_json(self) -> dict[str, object]:
        return {
            "diagnostics": [diagnostic.as_json() for diagnostic in self.diagnostics],
            "claims": [
                {
                    "spec": claim.spec,
                    "name": claim.name,
                    "verdict": claim.verdict,
                    "prover": claim.prover,
                    "counterexample": {k: as_python(v) for k, v in claim.counterexample.items()},
                }
                for claim in self.claims
            ],
            "undecided": [
                {"file": each.location.file, "line": each.location.line, "question": each.question}
                for each in self.undecided
            ],
        }


def check_targets(
    targets: Iterable[StrPath],
    library: Library,
    limit: TimeLimit | None = None,
    signers: Path | None = None,
    since: str | None = None,
) -> CheckReport:
    """Checks ids, files and folders; with none, the whole library. `since` is a git revision."""
    targets = list(targets)
    report = CheckReport() if since is None else _check_since(targets, library, since)
    for target in targets or library.folders:
        if since and not report.ok and library.is_folder(target) and not spec_files(Path(target)):
            continue  # that its specs are gone is a finding by now
        within, references = library.expand(target)
        for reference in references:
            try:
                report += _check(reference, within, limit, signers)
            except NotInForce as error:
                if not library.is_folder(target):
                    raise
                # A finding, so that the rest of the folder is still checked.
                fix = "release it if it is a draft, or check the versions in force by name"
                found = Diagnostic(Location(str(reference)), "not-in-force", str(error), fix)
                report += CheckReport((found,), specs=1)
        if library.is_folder(target):
            report += CheckReport(tuple(_lost_releases(Path(target), within)))
            report += CheckReport(tuple(check_locks_in(Path(target), signers)))
    return report


def _check_since(targets: list[StrPath], library: Library, since: str) -> CheckReport:
    packaged = {each.folder for each in installed()}
    folders = targets or [folder for folder in library.folders if folder not in packaged]
    if not (folders and all(map(library.is_folder, folders))):
        raise UsageError(misuse("since", "is for a folder of specs"))
    return CheckReport(tuple(each for top in folders for each in check_growth(Path(top), since)))


def check_method(
    program: Program, library: Library, limit: TimeLimit | None, signers: Path | None
) -> CheckReport:
    """The spec, and what the locks say of it."""
    entries = check_entries_of(program, library, signers)
    return check_program(program, limit) + CheckReport(tuple(entries))


def _check(
    reference: StrPath, library: Library, limit: TimeLimit | None, signers: Path | None
) -> CheckReport:
    try:
        program = library.load(reference)
    except SpecError as error:
        return CheckReport(error.diagnostics, specs=1)
    report = check_method(program, library, limit, signers)
    if program.draft and library.is_released(program.label):
        lock = next(each for each in library.locks if program.label in each.released)
        # Outside the library it harms nothing: it answers only to its path, and as a draft.
        path = Path(program.location.file)
        is_inside = any(e.label == program.label and path.samefile(e.path) for e in library.entries)
        found = version_taken(program, "error" if is_inside else "warning", lock.path)
        report += CheckReport((found,))
    return report + CheckReport(tuple(_unheld_aliases(program)))


def _unheld_aliases(program: Program) -> Iterator[Diagnostic]:
    """A release in format 1 still loads with more aliases, as it always has."""
    held = Lock.of(Path(program.location.file).parent).released.get(program.label)
    if held and (added := held.added_aliases(program)):
        message = f"{program.label} has gained aliases since its release: {', '.join(added)}"
        fix = "an alias can feed a column to an input and move results; add it in a new version"
        where = program.spec.about.locate("version")
        yield Diagnostic(where, "alias-added", message, fix, "warning")


def _lost_releases(folder: Path, library: Library) -> Iterator[Diagnostic]:
    lock = Lock.of(folder)
    if lock.path.parent == folder.absolute():
        present = {entry.label for entry in library.named_files if entry.folder == folder}
        yield from (missing_file(each, folder) for each in sorted(lock.released.keys() - present))


def check_without_proofs(program: Program, exact_only: bool = False) -> list[Diagnostic]:
    """With `exact_only`, the examples are not run on the other evaluators."""
    return sorted({*program.warnings, *check_examples(program, exact_only), *loose_ends(program)})


def check_program(program: Program, limit: TimeLimit | None = None) -> CheckReport:
    inputs, examples = list(program.inputs.values()), list(examples_of(program))
    searcher = Searcher(inputs, examples, limit or TimeLimit())
    subject = Subject(program, searcher.theory)
    found = [
        *check_without_proofs(program),
        *(finding for claim in program.claims for finding in decide(claim, subject, searcher)),
        *Hazards(subject, searcher),
        *Bands(subject, searcher),
    ]
    return CheckReport(
        tuple(sorted({finding for finding in found if isinstance(finding, Diagnostic)})),
        tuple(finding for finding in found if isinstance(finding, ClaimResult)),
        tuple(dict.fromkeys(finding for finding in found if isinstance(finding, Undecided))),
        specs=1,
        examples=len(program.spec.examples),
    )
