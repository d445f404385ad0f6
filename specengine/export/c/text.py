"""A spec's words and numbers as C, in which they can be nothing else."""

import re
from collections.abc import Iterable
from fractions import Fraction
from textwrap import wrap

from specengine.errors import UsageError
from specengine.export.common import one_line

_WORDS = """
alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t
char32_t class co_await co_return co_yield compl complex concept const const_cast consteval
constexpr constinit continue decltype default delete do double dynamic_cast else enum errno explicit
export extern false float for friend goto i386 if imaginary inline int linux long math_errhandling
mutable namespace new noexcept noreturn not not_eq nullptr operator or or_eq private protected
public register reinterpret_cast requires restrict return short signed size_t sizeof static
static_assert static_cast stderr stdin stdout struct switch template this thread_local throw true
try typedef typeid typename typeof typeof_unqual union unix unsigned using virtual void volatile
wchar_t while xor xor_eq
"""
_RESERVED = frozenset(_WORDS.split())
"""The keywords of C and of the languages that may include its header, and lower-case macros."""
_LONGEST_STRING = 4095  # that C99 promises


def identifier(name: str) -> str:
    return re.sub(r"[^A-Za-z0-9]+", "_", name).strip("_")


def member(name: str) -> str:
    """Any name that starts with a capital may be some header's macro."""
    plain = re.sub(r"[^A-Za-z0-9_]", "_", name)
    plain = plain if plain[0].isalpha() else f"x{plain}"
    return f"{plain}_" if plain in _RESERVED or plain[0].isupper() else plain


def literal(value: Fraction | float) -> str:
    if value and not 1e-300 <= max(value, -value) <= 1e301:
        raise UsageError("the method has a number that is too large or too small for C")
    return f"({float(value)!r})" if value < 0 else repr(float(value))


def string(text: str) -> str:
    """UTF-8, in octal, since a hexadecimal escape would run on into the next letter."""
    whole = text.encode(errors="replace")[:_LONGEST_STRING].decode(errors="ignore").encode()
    letters = (chr(b) if 32 <= b < 127 and b not in b'"\\?' else f"\\{b:03o}" for b in whole)
    return f'"{"".join(letters)}"'


def comment(text: str) -> str:
    """In ASCII, with nothing that ends it, opens another, or is a trigraph."""
    plain = one_line(text).encode("ascii", "backslashreplace").decode()
    plain = re.sub(r"(?<=\*)(?=/)|(?<=/)(?=\*)|(?<=\?)(?=\?)", " ", plain)
    return "/* " + "\n * ".join(wrap(plain, 86, break_long_words=False)) + " */"


def indented(lines: Iterable[str]) -> list[str]:
    parts = (part for line in lines for part in line.split("\n"))
    return [part if part[:1] in ("#", "") else f"    {part}" for part in parts]


def block(opening: str, lines: Iterable[str], closing: str = "}") -> str:
    return "\n".join([f"{opening} {{".lstrip(), *indented(lines), closing])


def array(declaration: str, items: Iterable[str]) -> str:
    listed = wrap(", ".join(items) or "0", 92, break_long_words=False, break_on_hyphens=False)
    return block(f"static const {declaration}[] =", listed, "};")


def folded(code: str) -> str:
    """With long statements broken at spaces, outside strings."""
    lines = []
    for line in code.split("\n"):
        if len(line) <= 100 or line.lstrip().startswith(("#", "/*", "*")) or "/*" in line:
            lines.append(line)
            continue
        margin = " " * (len(line) - len(line.lstrip()))
        first, *words = re.findall(r'(?:"[^"]*"|[^\s"])+', line)
        lines.append(margin + first)
        for word in words:
            if len(lines[-1]) + len(word) < 100:
                lines[-1] += f" {word}"
            else:
                lines.append(f"{margin}    {word}")
    return "\n".join(lines)
