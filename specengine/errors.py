"""Everything that can go wrong, and how it is shown."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Literal

from specengine.notes import Note

Severity = Literal["error", "warning"]
RefusalCode = Literal["unreadable", "out-of-range", "rule", "no-value", "missing-input"]
_EXCERPT_WIDTH = 110


@dataclass(frozen=True, order=True)
class Location:
    """A stretch of one line of a file. Lines and columns count from 1."""

    file: str
    line: int = 1
    column: int = 1
    width: int = 1
    line_text: str = ""

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}"

    def excerpt(self) -> list[str]:
        """The line, and carets under the stretch."""
        start = max(0, self.column - _EXCERPT_WIDTH + 20)
        shown = self.line_text[start : start + _EXCERPT_WIDTH].rstrip()
        shown = "".join(char if char.isprintable() else " " for char in shown)
        indent = self.column - 1 - start
        carets = "^" * max(1, min(self.width, len(shown) - indent))
        gutter = f"{self.line:>4}"
        return [f"{gutter} | {shown}", f"{' ' * len(gutter)} | {' ' * indent}{carets}"]


@dataclass(frozen=True, order=True)
class Edit:
    """Puts `text` in the place of a stretch of a spec's text, in which a line ends in one `\\n`."""

    start: int
    end: int
    text: str


@dataclass(frozen=True, order=True)
class Repair:
    """One way to carry out a fix."""

    title: str
    edits: tuple[Edit, ...]
    is_safe: bool = False
    """Whether it is the only reading, and keeps the arithmetic."""

    def as_json(self) -> dict[str, object]:
        edits = [asdict(edit) for edit in self.edits]
        return {"title": self.title, "safe": self.is_safe, "edits": edits}


@dataclass(frozen=True)
class Advice:
    """A fix in words, and the ways to carry it out, likeliest first."""

    text: str
    repairs: tuple[Repair, ...] = ()


@dataclass(frozen=True, order=True)
class Diagnostic:
    """One finding in a spec. `code` is stable; the wording is not."""

    location: Location
    code: str
    message: str
    fix: str
    severity: Severity = "error"
    repairs: tuple[Repair, ...] = ()

    def __str__(self) -> str:
        lines = [f"{self.location}: {self.severity}[{self.code}]: {self.message}"]
        if self.location.line_text:
            lines += self.location.excerpt()
        return "\n".join([*lines, f"  fix: {self.fix}"])

    def as_json(self) -> dict[str, object]:
        where = self.location
        place = {"file": where.file, "line": where.line, "column": where.column}
        words = {"message": self.message, "fix": self.fix}
        repairs = [repair.as_json() for repair in self.repairs]
        return {"code": self.code, "severity": self.severity, **place, **words, "repairs": repairs}


class SpecEngineError(Exception):
    """The root of every error that specengine raises.

    One that is made from a Note words its remedy for Python. Other fronts word `note` themselves.
    """

    def __init__(self, *args: object) -> None:
        self._note = next((each for each in args if isinstance(each, Note)), None)
        super().__init__(*(str(each) if isinstance(each, Note) else each for each in args))

    @property
    def note(self) -> Note:
        return self._note or Note.plain("error", str(self))


class UsageError(SpecEngineError):
    """The request cannot be carried out: no such spec, name, unit, column or file."""


class SpecError(SpecEngineError):
    """A spec has mistakes. `diagnostics` holds all of them, in the order of the file."""

    def __init__(self, diagnostics: Iterable[Diagnostic]) -> None:
        self.diagnostics = tuple(sorted(set(diagnostics)))
        super().__init__(self.diagnostics)

    def __str__(self) -> str:
        return "\n\n".join(map(str, self.diagnostics))


class ProverError(SpecEngineError, RuntimeError):
    """The prover cannot run, so nothing is known of what it was asked."""


class MissingPackage(SpecEngineError, ModuleNotFoundError):
    """A job needs a pip package that is not installed. The message names it."""


class NotReleased(SpecEngineError):
    """A version cannot be released. The message says why."""


class SampleRefused(SpecEngineError):
    """The method gives no number for this sample. The message says why.

    `code` is the kind of reason, and is stable. `subject` is the input or the rule, if one is.
    """

    code: RefusalCode = "no-value"

    def __init__(self, *args: object, code: RefusalCode | None = None, subject: str = "") -> None:
        super().__init__(*args)
        self.code, self.subject = code or self.code, subject


class MissingInput(SampleRefused, KeyError):
    """A result needs an input that the sample lacks."""

    code = "missing-input"
    notes: Sequence[Mapping[str, str]] = ()
    """If calling a method raised it, the sample's warnings too, as in `Result.notes`."""

    def __str__(self) -> str:
        return str(self.args[0])


class SpecWarning(UserWarning):
    """A result was computed, but one of the method's `advise` rules does not hold."""


def mistake(location: Location, code: str, message: str, fix: str | Advice) -> SpecError:
    """An error with one diagnostic."""
    advice = fix if isinstance(fix, Advice) else Advice(fix)
    return SpecError([Diagnostic(location, code, message, advice.text, repairs=advice.repairs)])


def closest(word: str, candidates: Iterable[str]) -> str | None:
    """The candidate that `word` is most likely a slip for."""
    import difflib

    by_folded = {candidate.casefold(): candidate for candidate in candidates}
    matches = difflib.get_close_matches(word[:80].casefold(), by_folded, n=1, cutoff=0.7)
    return by_folded[matches[0]] if matches else None


def suggest(word: str, candidates: Iterable[str]) -> str:
    """Advice for a word that is not among the candidates."""
    known = list(candidates)
    if match := closest(word, known):
        return f"did you mean `{match}`?"
    if not known:
        return "there is none to choose from"
    return "choose from " + ", ".join(known[:30]) + (", ..." if len(known) > 30 else "")
