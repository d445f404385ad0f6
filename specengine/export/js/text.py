"""JavaScript as text: literals and comments that no spec can break out of, and their layout."""

import json
import re
import textwrap
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from specengine.export.common import one_line
from specengine.functions.arithmetic import Inexact
from specengine.ir.types import Value
from specengine.language.decimals import format_number

WIDTH = 100


@dataclass(frozen=True)
class Bracketed:
    """Parts with commas between them, which take a line each if they do not fit on one."""

    start: str
    parts: tuple["Code", ...]
    end: str


Code = str | Bracketed


def called(function: str, *parts: Code) -> Code:
    return Bracketed(f"{function}(", parts, ")")


def array(parts: Iterable[Code]) -> Code:
    return Bracketed("[", tuple(parts), "]")


def record(**fields: Code | None) -> Code:
    parts = (after(f"{key}: ", code) for key, code in fields.items() if code is not None)
    return Bracketed("{ ", tuple(parts), " }")


def after(start: str, code: Code) -> Code:
    if isinstance(code, str):
        return start + code
    return Bracketed(start + code.start, code.parts, code.end)


def flat(code: Code) -> str:
    if isinstance(code, str):
        return code
    return code.start + ", ".join(map(flat, code.parts)) + code.end


def laid_out(code: Code, indent: str = "") -> str:
    if len(line := indent + flat(code)) < WIDTH or isinstance(code, str):
        return line
    lines = "".join(f"{laid_out(part, indent + '  ')},\n" for part in code.parts)
    return f"{indent}{code.start.rstrip()}\n{lines}{indent}{code.end.lstrip()}"


def quoted(text: str) -> str:
    """In ASCII, and safe in a script element and in a JSDoc type too."""
    return re.sub(r"[<*`]|(?<!\w)@", lambda match: f"\\u{ord(match[0]):04x}", json.dumps(text))


def literal(value: Value) -> Code:
    if isinstance(value, tuple):
        return array(map(literal, value))
    if not isinstance(value, Fraction):
        return quoted(value) if isinstance(value, str) else json.dumps(value)
    if not isinstance(value, Inexact) and Fraction(text := format_number(value, 40)) == value:
        return f'decimal("{text}")'
    # Python declines to write a very long integer in decimal.
    parts = [f"{n if n.bit_length() < 4000 else hex(n)}n" for n in value.as_integer_ratio()]
    return called("new Ratio", *parts, *([str(value.digits)] if isinstance(value, Inexact) else []))


def prose(text: str, start: str = "") -> list[str]:
    """Lines for a comment. Nothing in them ends it or a script element, or is a tag to tsc."""
    safe = re.sub(r"(?<=\*)(?=/)|(?<=<)(?=[/!])", " ", one_line(text)).replace("`", "'")
    safe = re.sub(r"(?<!\w)@|@(?!\d)", "(at)", safe)
    return textwrap.wrap(start + safe, WIDTH - 6, break_long_words=False, break_on_hyphens=False)


def doc_comment(lines: list[str], indent: str = "") -> str:
    if len(lines) == 1 and len(line := f"{indent}/** {lines[0]} */") <= WIDTH:
        return line
    return textwrap.indent("\n".join(["/**", *(f" * {line}" for line in lines), " */"]), indent)
