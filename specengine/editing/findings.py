"""What `check` finds without a proof, placed in the text."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from specengine.audit.checks import check_without_proofs
from specengine.editing.document import Document, offset_of
from specengine.editing.guesses import guessed_repairs
from specengine.errors import Diagnostic, Location, SpecError, UsageError


@dataclass(frozen=True)
class Finding:
    start: int
    end: int
    diagnostic: Diagnostic


def findings(document: Document) -> list[Finding]:
    if not (document.is_spec and document.text.strip()):
        return []
    return place(document, _diagnostics(document))


def place(document: Document, diagnostics: Iterable[Diagnostic]) -> list[Finding]:
    placed = []
    for diagnostic in diagnostics:
        if diagnostic.location.file != str(document.path):
            diagnostic = _at_its_use(document, diagnostic)
        elif not diagnostic.repairs:
            diagnostic = replace(diagnostic, repairs=guessed_repairs(document, diagnostic))
        where = diagnostic.location
        start = offset_of(where, document.text)
        width = min(where.width, len(where.line_text) - where.column + 1)
        placed.append(Finding(start, start + max(width, 0), diagnostic))
    return placed


def _diagnostics(document: Document) -> list[Diagnostic]:
    try:
        program = document.load()
    except SpecError as error:
        return list(error.diagnostics)
    except UsageError as error:  # such as a damaged lock file
        message, _, fix = str(error).partition("; ")
        return [Diagnostic(Location(str(document.path)), "bad-use", message, fix or "correct it")]
    return check_without_proofs(program, exact_only=True)


def _at_its_use(document: Document, foreign: Diagnostic) -> Diagnostic:
    """A mistake in a used spec. Its repairs are edits of that file, so they are left behind."""
    uses = document.root.named_mappings("uses")
    broken = (fields.get("spec") for prefix, fields in uses if not document.used(prefix.text))
    where = next(filter(None, broken), document.root).location
    message = f"in {foreign.location}: {foreign.message}"
    return Diagnostic(where, foreign.code, message, foreign.fix, foreign.severity)
