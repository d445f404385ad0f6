"""Before Python 3.11.5, `re` matches possessive quantifiers and atomic groups wrongly."""

import ast
import re
import warnings

import pytest
from support import ROOT


def is_unsafe(text):
    try:
        with warnings.catch_warnings(action="ignore"):
            parsed = repr(re._parser.parse(text))
    except re.error:  # not a pattern, or only a piece of one
        return bool(re.search(r"(?<!\\)(?:[])][*+?]\+|\(\?>)", text))
    return "POSSESSIVE_REPEAT" in parsed or "ATOMIC_GROUP" in parsed


def texts_in(path):
    source = path.read_text(encoding="utf-8")
    if path.suffix != ".py":
        return source.splitlines()
    values = (node.value for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Constant))
    return [each if isinstance(each, str) else repr(each) for each in values]


@pytest.mark.parametrize("pattern", ["a*+", r"\d++", "(?:ab)?+", "a{1,2}+", "(?>a)", ")*+b"])
def test_each_kind_is_seen(pattern):
    assert is_unsafe(pattern)


def test_no_pattern_is_possessive_or_atomic():
    package = ROOT / "specengine"
    paths = [path for end in ("py", "lark", "json") for path in package.rglob(f"*.{end}")]
    assert [(p.name, text) for p in paths for text in texts_in(p) if is_unsafe(text)] == []
