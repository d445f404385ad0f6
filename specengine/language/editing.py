"""Changes to a value or a mapping, as edits of the file that leave the rest of it alone."""

import json
import re
from collections.abc import Iterable

from specengine.errors import Advice, Edit, Repair, closest
from specengine.language.nodes import Mapping, Scalar

_ANCHOR = re.compile(r"&\S+\s+")
TIGHT_KEY = re.compile(r"[\w.]+:(?=[^\s:])(?!//)")
"""A key with no space after its colon, which YAML takes for text."""


def rewritten(scalar: Scalar, changes: Iterable[Edit]) -> Edit:
    """The edit of the file that makes `changes`, whose offsets are those of the scalar's text.

    A change starts and ends at a character that is not white space.
    """
    changes = sorted(changes)
    raw, text = scalar.source.text, apply_edits(scalar.text, changes)
    anchor = _ANCHOR.match(raw, scalar.start, scalar.end)
    start = anchor.end() if anchor else scalar.start
    places = _places(scalar, start)
    quote = _quote_for(scalar, text)
    if places is None or quote is None:
        return Edit(start, scalar.end, json.dumps(text, ensure_ascii=False))
    edits = [Edit(places[each.start], places[each.end - 1] + 1, each.text) for each in changes]
    if not quote:
        start, end = edits[0].start, edits[-1].end
    else:
        end = scalar.end
    within = (Edit(each.start - start, each.end - start, each.text) for each in edits)
    return Edit(start, end, quote + apply_edits(raw[start:end], within) + quote)


def apply_edits(text: str, edits: Iterable[Edit]) -> str:
    for edit in sorted(edits, reverse=True):
        text = text[: edit.start] + edit.text + text[edit.end :]
    return text


def with_key(fields: Mapping, entry: str) -> Edit:
    """The edit that adds an entry such as `unit: J` to a mapping."""
    raw = fields.source.text
    anchor = _ANCHOR.match(raw, fields.start)
    start = anchor.end() if anchor else fields.start
    if raw[start] == "{":
        return Edit(start + 1, start + 1, f"{entry}, " if fields.entries else entry)
    indent = start - raw.rfind("\n", 0, start) - 1
    return Edit(start, start, f"{entry}\n{' ' * indent}")


def respelling(scalar: Scalar, known: Iterable[str], is_key: bool = False) -> tuple[Repair, ...]:
    """The repair of a word that is a slip for one of those known, if it is.

    Only a key of the format can be put right unasked: an author's `ash2` may be no slip for
    `ash1`, but a name that has yet to be declared.
    """
    known = list(known)
    from specengine.language.notation import plain_letters  # only a mistake needs it

    plain = plain_letters(scalar.text)
    if not (meant := plain if plain in known else closest(scalar.text, known)):
        return ()
    start = len(scalar.text) - len(scalar.text.lstrip())
    edit = rewritten(scalar, [Edit(start, len(scalar.text.rstrip()), meant)])
    is_safe = is_key and [word for word in known if is_slip(scalar.text, word)] == [meant]
    return (Repair(f"write {meant}", (edit,), is_safe or meant == plain != scalar.text),)


def is_slip(word: str, meant: str) -> bool:
    """Case aside, whether two letters are swapped, or one is wrong inside it, or a plural is.

    Another first or last letter often makes another word, as `multiply` is to `multiple`.
    """
    word, meant = word.casefold(), meant.casefold()
    if word.removesuffix("s") == meant.removesuffix("s") or word == meant + meant[-1]:
        return True
    at = next((at for at, letter in enumerate(word) if letter != meant[at : at + 1]), len(word))
    typed, wanted = word[at:], meant[at:]
    if typed[1::-1] + typed[2:] == wanted:
        return True
    is_inside = at > 0 and word[-1] == meant[-1]
    return is_inside and (typed[1:] in (wanted, wanted[1:]) or typed == wanted[1:])


def space_after_colon(index: int, is_safe: bool = True) -> Advice:
    """`index` is that of the character after the colon."""
    title = "put a space after the colon"
    return Advice(title, (Repair(title, (Edit(index, index, " "),), is_safe),))


def _places(scalar: Scalar, start: int) -> dict[int, int] | None:
    """Where each visible character of the text is in the file. None if one is an escape."""
    raw, end = scalar.source.text, scalar.end
    if scalar.style in ("|", ">"):
        start = raw.find("\n", start)
    elif scalar.style:
        start, end = start + 1, end - 1
    if "".join(raw[start:end].split()) != "".join(scalar.text.split()):
        return None
    offsets = (offset for offset, char in enumerate(scalar.text) if not char.isspace())
    indexes = (index for index in range(start, end) if not raw[index].isspace())
    return dict(zip(offsets, indexes, strict=True))


def _quote_for(scalar: Scalar, text: str) -> str | None:
    """The quotation mark to add for YAML to read `text` whole. None if it takes escapes."""
    if scalar.style in ("|", ">"):
        return ""
    usable = [mark for mark, clashes in (('"', '"\\'), ("'", "'")) if set(text).isdisjoint(clashes)]
    if scalar.style:
        return "" if scalar.style in usable else None
    is_cut_short = scalar.in_brackets and re.search(r"[][{},]", text)
    if is_cut_short or re.match(r"[^\w(.+-]|- ", text):
        return usable[0] if usable else None
    return ""
