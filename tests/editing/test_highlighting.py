from pathlib import Path

from support import HEAD

from specengine.editing.document import Document
from specengine.editing.highlighting import tokens
from specengine.library.search import Library


def coloured(text):
    found = tokens(Document(HEAD + text, Path("/nowhere/a.yaml")))
    return [f"{x.kind} {(HEAD + text)[x.start : x.end]}" for x in found if x.start >= len(HEAD)]


def test_a_formula_is_taken_apart_and_prose_is_not():
    text = """\
outputs:  # what is reported
  y:
    description: "max(x) of sample #2 # not a comment"
    expr: 'max(x, 1.5 [g]) > 2 and not (kind == "dry")'
    unit: J/g
"""
    assert coloured(text) == [
        *("key outputs", "comment # what is reported", "name y", "key description", "key expr"),
        *("function max", "name x", "number 1.5", "unit [g]", "number 2", "keyword and"),
        *("keyword not", "name kind", 'word "dry"', "key unit", "unit J/g"),
    ]


def test_the_lines_around_a_broken_one_keep_their_colour():
    found = coloured("inputs:\n  x: {unit: g}\n  a: b: c\n  z: {unit: kg}\n")
    assert {"unit g", "unit kg"} <= set(found)


def test_tokens_are_in_order_and_within_a_line():
    texts = [HEAD + "steps:\n  a: &s\n    expr: |\n      1 [g\n      /mol]\n  b: *s\n"]
    for text in [*texts, *(entry.path.read_text("utf-8") for entry in Library().entries[:5])]:
        end = 0
        for token in tokens(Document(text, Path("/nowhere/a.yaml"))):
            assert end <= token.start < token.end
            assert "\n" not in text[token.start : token.end]
            end = token.end
        assert end
