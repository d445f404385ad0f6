"""Finding methods by words, best first.

Synonyms come from the terms of the library: any spelling of a quantity or a basis finds the others.
"""

import difflib
import re
import textwrap
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from specengine.ir.inputs import Input
from specengine.ir.program import Output, Program
from specengine.ir.terms import Terms
from specengine.ir.types import SHARED
from specengine.language.units import UnitError, UnitTable

Words = tuple[str, ...]

_WEIGHTS = {"title": 10, "output": 6, "description": 4, "input": 2, "detail": 1}
_BY_SYNONYM, _APART = 0.9, 0.5
"""What a match is worth in other words, and with its words scattered, beside one as typed."""
_MOST_WORDS, _LONGEST_WORD, _LONGEST_SPELLING = 12, 40, 7
_SHORTEST_IN_PROSE = 3
"""A shorter spelling, such as `an` or `C`, is likelier an accident."""
_LIKENESS, _SHORTEST_SLIP, _REASON_WIDTH = 0.75, 4, 90
_HAN = "\u3400-\u9fff"
_WORD = re.compile(rf"[{_HAN}]|[^\W_{_HAN}]+")
_DESIGNATION = re.compile(r"\b([A-Za-z]{1,4})[ -](\d+)\b")
_ENDING = re.compile(r"(?<=[a-z]{3})(?:ions?|ing|ed|[ei]s|e|(?<![su])s)$")
_FILLER = re.compile(
    r"(?i)(?<!\S)(?:a|an|and|by|calculate|for|from|how|in|of|on|the|to|with)(?!\S)|['’]s\b"
)


@lru_cache(4096)
def _stem(word: str) -> str:
    return _ENDING.sub("", re.sub(r"(?<=[a-z]{2})ie[sd]$", "y", word))


def _words(text: str) -> Words:
    """Without case, accents, endings and filler."""
    letters = unicodedata.normalize("NFKD", _FILLER.sub(" ", text).casefold())
    plain = letters if letters.isascii() else re.sub("[\u0300-\u036f]", "", letters)
    return tuple(map(_stem, _WORD.findall(plain)))


def _runs(words: Words) -> Iterator[Words]:
    return (words[a:b] for a in range(len(words)) for b in range(a + 1, len(words) + 1))


class _Thesaurus:
    """The names of the quantities and bases that some words spell."""

    def __init__(self, all_terms: Iterable[Terms]) -> None:
        self.whole: dict[Words, set[str]] = defaultdict(set)
        self.partly: dict[Words, set[str]] = defaultdict(set)
        for terms in all_terms:
            for name, spelling in _spellings(terms):
                if words := _words(spelling)[:_LONGEST_SPELLING]:
                    self.whole[words].add(name)
                    for run in _runs(words):
                        self.partly[run].add(name)

    def mentions(self, words: Words) -> Iterator[tuple[str, int]]:
        """Each name that a text spells, and in how many words."""
        for run in _longest_first(words, self.whole):
            text = "".join(run)
            if len(text) >= _SHORTEST_IN_PROSE or not text.isascii():
                yield from ((name, len(run)) for name in self.whole.get(run, ()))


def _spellings(terms: Terms) -> Iterator[tuple[str, str]]:
    for basis in terms.bases.values():
        yield from ((basis.name, text) for text in (basis.name, basis.title, *basis.aliases))
    for name, quantity in terms.quantities.items():
        yield from ((name, each.text) for each in quantity.spellings)
        yield from ((name, symbol) for symbol in quantity.symbols)


def _longest_first(words: Words, known: Mapping[Words, object]) -> Iterator[Words]:
    """The words in runs: the longest that are known, and otherwise one at a time."""
    at = 0
    while at < len(words):
        runs = (words[at : at + size] for size in range(_LONGEST_SPELLING, 1, -1))
        yield (run := next(filter(known.__contains__, runs), words[at : at + 1]))
        at += len(run)


@dataclass(frozen=True)
class _Text:
    kind: str
    searched: str
    shown: str = ""
    """What a reason quotes in its place, as it does the description of a name."""
    lead: str = ""
    """What a reason starts with, such as `gives gcv`."""


@dataclass(frozen=True)
class _Passage:
    text: _Text
    words: Words
    meanings: Mapping[str, int]
    """The quantities and bases that it speaks of, and in how many words."""


@dataclass(frozen=True)
class _Wanted:
    """One thing that is asked for: a word, or some words that spell one thing."""

    readings: tuple[frozenset[str], ...]
    """For each word, those of the library that it may stand for."""
    meanings: frozenset[str]

    def is_written_in(self, words: Words) -> bool:
        starts = (at for at, word in enumerate(words) if word in self.readings[0])
        size = len(self.readings)
        return any(
            len(run := words[at : at + size]) == size
            and all(word in own for word, own in zip(run, self.readings, strict=True))
            for at in starts
        )

    def score(self, passage: _Passage) -> float:
        """More for a passage that says little else."""
        size = max((passage.meanings.get(name, 0) for name in self.meanings), default=0)
        if self.is_written_in(passage.words):
            worth, size = 1.0, len(self.readings)
        elif size:
            worth = _BY_SYNONYM
        elif not any(own.isdisjoint(passage.words) for own in self.readings):
            worth = _APART
        else:
            return 0
        return _WEIGHTS[passage.text.kind] * worth * (1 + size / len(passage.words)) / 2


@dataclass(frozen=True)
class Hit:
    id: str
    score: float
    reason: str


class Index:
    def __init__(self, titles: Mapping[str, str], programs: Mapping[str, Program]) -> None:
        """A method that has no Program is found by its id and title alone."""
        self._thesaurus = _Thesaurus({each.terms for each in programs.values() if each.terms})
        self._passages = {
            spec_id: [*self._read(spec_id, title, programs.get(spec_id))]
            for spec_id, title in titles.items()
        }
        passages = (each for own in self._passages.values() for each in own)
        self._written = {word for each in passages for word in each.words}
        self._known = self._written.union(*self._thesaurus.whole)

    def search(self, typed: str) -> list[Hit]:
        """The methods that have all of the words. An id finds those that start with it."""
        named = typed.strip().casefold().partition("@")[0]
        if "." in named and named in self._passages:
            return [Hit(each, 1, "") for each in sorted(self._passages) if each.startswith(named)]
        # A method takes and gives any unit that fits, so one that is named need not be in its text.
        unitless = " ".join(word for word in typed.split() if not ("/" in word and _is_unit(word)))
        return self._hits(unitless) or self._hits(typed)

    def _hits(self, typed: str) -> list[Hit]:
        wanted = self._wanted(_DESIGNATION.sub(self._joined, typed))
        hits = (_hit(spec_id, own, wanted) for spec_id, own in self._passages.items())
        return sorted(filter(None, hits), key=lambda hit: -hit.score)

    def _joined(self, parts: re.Match[str]) -> str:
        """`D 5865` as `D5865`, if the library writes it so."""
        joined = "".join(parts.groups()).casefold()
        return joined if joined in self._written else parts[0]

    def _read(self, spec_id: str, title: str, program: Program | None) -> Iterator[_Passage]:
        # An id is short, and would count for too much beside a title.
        texts = [_Text("title", f"{title} ({spec_id})", title), _Text("title", title)]
        for text in (*texts, *(_texts(program) if program else ())):
            if words := _words(text.searched):
                yield _Passage(text, words, dict(self._thesaurus.mentions(words)))

    def _wanted(self, typed: str) -> list[_Wanted]:
        thesaurus = self._thesaurus
        readings = [self._readings(word[:_LONGEST_WORD]) for word in _words(typed)[:_MOST_WORDS]]
        found = []
        for run in _longest_first(tuple(own[0] for own in readings), thesaurus.partly):
            own, readings = readings[: len(run)], readings[len(run) :]
            # `heating value` is part of two spellings, and stands for both. `total` does not.
            is_telling = len(run) > 1 or run[0] not in self._written
            partly = thesaurus.partly.get(run, set()) if is_telling else set()
            meanings = thesaurus.whole.get(run, partly)
            found.append(_Wanted(tuple(map(frozenset, own)), frozenset(meanings)))
        return found

    def _readings(self, word: str) -> list[str]:
        """The words that one may stand for, likeliest first: it may be half typed, or mistyped."""
        if word in self._known:
            partly = self._thesaurus.partly
            meanings = partly.get((word,), set())
            kindred = {each for each in self._written if meanings & partly.get((each,), set())}
            return [word, *_alike(word, kindred - {word})]  # as sulfur is to sulphur
        longer = [each for each in self._known if each.startswith(word)]
        longer.sort(key=lambda each: (each not in self._written, len(each), each))
        return longer or _alike(word, self._known) or [word]


def _is_unit(word: str) -> bool:
    try:
        UnitTable().parse(word[:_LONGEST_WORD].strip("()[],"))
    except UnitError:
        return False
    return True


def _alike(word: str, known: Iterable[str]) -> list[str]:
    if len(word) < _SHORTEST_SLIP or not word.isalpha():
        return []
    # A slip is seldom in the first letter, and `ultimate` is not `intimate`.
    return difflib.get_close_matches(word, [w for w in known if w[0] == word[0]], 1, _LIKENESS)


def _texts(program: Program) -> Iterator[_Text]:
    yield _Text("description", program.spec.about.description)
    for output in program.outputs.values():
        yield from _about(output, program, "output", f"gives {output.name}")
    for item in program.inputs.values():
        yield from _about(item, program, "input", lead := f"takes {item.name}")
        # The aliases of a quantity are the terms' spellings, which count as synonyms already.
        for alias in () if item.quantity else item.aliases:
            yield _Text("input", alias, f"also called {alias}", lead)
    for source in program.spec.sources.values():
        yield _Text("detail", source, lead="cites")
    for each in program.own("constant", "step"):
        yield _Text("detail", each.about.description, lead=f"uses {each.name}")


def _about(item: Input | Output, program: Program, kind: str, lead: str) -> Iterator[_Text]:
    yield _Text(kind, item.name, item.about.description or item.name, lead)
    basis = program.basis_title(item.type) if item.type.basis.name != SHARED else ""
    for text in (item.about.description, basis, ", ".join(item.type.choices)):
        yield _Text(kind, text, lead=lead)


def _hit(spec_id: str, passages: Sequence[_Passage], wanted: Sequence[_Wanted]) -> Hit | None:
    """Only the best passage of each kind counts, so a method gains nothing by its length."""
    total = 0.0
    reasons: dict[str, str] = {}
    for each in wanted:
        scored = [(score, passage) for passage in passages if (score := each.score(passage))]
        if not scored:
            return None
        scored.sort(key=lambda pair: -pair[0])
        total += sum({passage.text.kind: score for score, passage in reversed(scored)}.values())
        titles = [passage for _, passage in scored if passage.text.kind == "title"]
        if not any(each.is_written_in(passage.words) for passage in titles):
            best = next((p for _, p in scored if p not in titles), scored[0][1]).text
            reasons.setdefault(best.lead, _reason(best, each))
    return Hit(spec_id, total, "; ".join(reasons.values())) if wanted else None


def _reason(text: _Text, wanted: _Wanted) -> str:
    quoted = text.shown or text.searched
    if len(quoted) > _REASON_WIDTH:
        clauses = re.split(r"(?<=[.:;,]) ", quoted)
        at = next((at for at, each in enumerate(clauses) if wanted.is_written_in(_words(each))), 0)
        quoted = ("... " if at else "") + " ".join(clauses[at:])
    quoted = textwrap.shorten(quoted, _REASON_WIDTH, placeholder=" ...")
    return f"{text.lead}: {quoted}" if text.lead else f"“{quoted}”"
