"""What the generated pages are written with."""

import re
from collections.abc import Iterable, Sequence


def escaped(text: str) -> str:
    return re.sub(r"([\\*|\[])", r"\\\1", text).replace("<", "&lt;")


def prose(text: str) -> str:
    return escaped(" ".join(text.split()))


def table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in (headers, ["---"] * len(headers), *rows)]
    return "\n".join(lines) if len(lines) > 2 else ""
