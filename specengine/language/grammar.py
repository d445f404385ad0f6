"""The one parser for formulas and units. Lark is imported only when there is text to parse."""

from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from specengine.language.keeping import kept

if TYPE_CHECKING:
    from lark import Lark, Tree


@lru_cache(4096)
def parse(text: str, start: Literal["formula", "unit"]) -> "Tree[Any]":
    """The tree is shared, so it must not be changed. Raises lark.UnexpectedInput."""
    return _parser().parse(text, start=start)


@cache
def _parser() -> "Lark":
    from lark import Lark, __version__

    def build() -> Lark:
        grammar = Path(__file__).with_name("grammar.lark").read_text(encoding="utf-8")
        return Lark(grammar, parser="lalr", start=["formula", "unit"])

    return kept("parser", __version__, build, Lark.save, Lark.load)
