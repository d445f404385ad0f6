"""Advice about a file names the command's flags. This says it for a form, or for a procedure.

It is reworded when it is shown, and not when it is made, so that a results file has the same notes
whichever front wrote it, and `verify` can compare them.
"""

import re
from collections.abc import Callable
from string import Formatter

from specengine.tables.binding.advice import FLAGS, FORM
from specengine.tables.options import Pairs, RunOptions, declared

_OPTIONS = {option.flag: option for option in declared(RunOptions).values()}
_USERS_TEXT = r"""`[^`\n]*`|"[^"\n]*\""""
_WORD = r"""(?:'[^']*'|"[^"]*"|[^\s,;:'"()]|\(\w+\))+"""
"""As a shell would take it."""
_PROSE = r"(?:takes|gives|needs|or|if)\b"
_FLAG = (
    rf"(?P<verb>\b(?:use|or) )?(?<![\w-])(?P<flag>{'|'.join(_OPTIONS)})\b"
    rf"(?: (?!{_PROSE})(?:(?P<name>[\w()]+)=)?(?P<value>{_WORD}))?"
)


def for_form(message: str) -> str:
    # `choose` comes last, since it also fits what `supply` and `ignore` say.
    for key in sorted(vars(FLAGS), key=lambda key: key == "choose"):
        message = _replaced(_pattern(getattr(FLAGS, key)), _filling(getattr(FORM, key)), message)
    return _replaced(_FLAG, _as_field, message)


def for_procedure(message: str) -> str:
    return _replaced(_FLAG, _as_key, message)


def _replaced(pattern: str, reword: Callable[[re.Match[str]], str], message: str) -> str:
    """A header or a cell that is quoted stays as it is."""
    either = f"(?P<quoted>{_USERS_TEXT})|{pattern}"
    return re.sub(either, lambda found: found["quoted"] or reword(found), message)


def _pattern(sentence: str) -> str:
    pattern = ""
    for words, place, _, _ in Formatter().parse(sentence):
        pattern += re.escape(words)
        if place:
            pattern += f"(?P={place})" if f"<{place}>" in pattern else f"(?P<{place}>{_WORD})"
    return pattern


def _filling(sentence: str) -> Callable[[re.Match[str]], str]:
    return lambda found: sentence.format_map(found).replace(" of INPUT", " of each input")


def _as_field(found: re.Match[str]) -> str:
    name, value = found["name"], found["value"]
    field = f"“{_OPTIONS[found['flag']].label or found['flag'].lstrip('-')}”"
    if name and name != "OUTPUT":
        field += f" of {name}"
    has_value = value and value not in ("ROW", "COLUMN", "N")
    if found["verb"]:
        verb = "or set" if found["verb"] == "or " else "set"
        return f"{verb} {field} to {value}" if has_value else f"{verb} {field}"
    return f"{field} set to {value}" if has_value else field


def _as_key(found: re.Match[str]) -> str:
    key, value = found["flag"].lstrip("-").replace("-", "_"), found["value"] or ""
    if name := found["name"]:
        is_mapping = _OPTIONS[found["flag"]].type == Pairs
        value = f"{{{name}: {value}}}" if is_mapping else f"{name}={value}"
    return (found["verb"] or "") + (f"`{key}: {value}`" if value else f"`{key}`")
