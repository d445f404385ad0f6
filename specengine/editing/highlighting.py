"""What each stretch of a spec's text is, for an editor to colour."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from specengine.editing import completion
from specengine.editing.document import Document
from specengine.editing.keys import KeyPath, kind_at, words_at
from specengine.editing.names import DECLARING, FORMULA_PART, referent_at, scalars
from specengine.language.decimals import NUMBER
from specengine.language.nodes import Scalar
from specengine.language.spec import MAX_BYTES

Kind = completion.Kind | Literal["number", "keyword", "comment"]
_KEYWORDS = ("and", "or", "not", "true", "false")
_COMMENT = re.compile(r"(?<!\S)#.*")
_WITHIN_A_LINE = re.compile(r"\S(.*\S)?")


@dataclass(frozen=True, order=True)
class Token:
    start: int
    end: int
    kind: Kind


def tokens(document: Document) -> list[Token]:
    """In order, none overlapping and each within a line. Prose and punctuation have none."""
    if not document.is_spec or len(document.text) > MAX_BYTES:
        return []
    text, found, end = document.text, list[Token](), 0
    # By their places, since a YAML alias brings the same text up again.
    placed = {each[1].start: each for each in scalars(document.root) if each[1].text}
    for path, scalar, is_key in (placed[start] for start in sorted(placed)):
        found += _comments(text, end, scalar.start)
        found += _in_scalar(path, scalar, is_key)
        end = scalar.end
    found += _comments(text, end, len(text))
    return [
        Token(*line.span(), token.kind)
        for token in found
        for line in _WITHIN_A_LINE.finditer(text, token.start, token.end)
    ]


def _comments(text: str, start: int, end: int) -> list[Token]:
    return [Token(*found.span(), "comment") for found in _COMMENT.finditer(text, start, end)]


def _in_scalar(path: KeyPath, scalar: Scalar, is_key: bool) -> Iterator[Token]:
    if not is_key and kind_at(path) == "formula":
        yield from _in_formula(scalar)
    elif kind := _kind(path, scalar.text, is_key):
        yield Token(scalar.start, scalar.end, kind)


def _kind(path: KeyPath, text: str, is_key: bool) -> Kind | None:
    if referent_at(path, is_key):
        return "name"
    if is_key:
        return "name" if len(path) == 1 and path[0] in DECLARING else "key"
    if kind_at(path) == "unit":
        return "unit"
    if NUMBER.fullmatch(text):
        return "number"
    return "word" if kind_at(path) == "basis" or text in words_at(path) else None


def _in_formula(scalar: Scalar) -> Iterator[Token]:
    raw, start, end = scalar.source.text, scalar.start, scalar.end
    if scalar.style in ("|", ">"):
        start = max(start, raw.find("\n", start, end))
    elif scalar.style:
        start, end = start + 1, end - 1
    literals: tuple[Kind, ...] = ("unit", "word", "number")
    for part in FORMULA_PART.finditer(raw, start, end):
        if part["name"] in _KEYWORDS:
            yield Token(*part.span("name"), "keyword")
        elif part["name"]:
            yield Token(*part.span("name"), "function" if part["call"] else "name")
        else:
            yield Token(*part.span(), next(kind for kind in literals if part[kind]))
