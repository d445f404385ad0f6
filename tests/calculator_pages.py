"""What the tests of the calculator share."""

import html
import re

from support import spec_text

from specengine.web.calculator import calculator_values
from specengine.web.rendering import page
from specengine.web.site import Site

PARR = "/specs/coal.parr@1.1.0"
# (12,600 - 100) / 0.881 is 14,188.4 Btu/lb, and 12,600 Btu/lb is 7,000 kcal/kg or 29.3076 MJ/kg.
COAL = {"gcv": "12600", "ash": "10", "sulfur": "2", "moisture": "0"}
SOLVE = {"solve.input": "gcv", "solve.result": "unit_gcv", "solve.value": "14000"}


def words(markup):
    return " ".join(
        html.unescape(re.sub(r"<select.*?</select>|<[^>]+>", " ", markup, flags=re.S)).split()
    )


def fragment(program, fields):
    return page("calculator", 200, **calculator_values(Site(), program, fields)).body.decode()


def answer(program, fields):
    return words(fragment(program, fields).partition('<div id="answer">')[2].partition("<h3>")[0])


def options(markup, name):
    listed = re.search(rf'<select name="{name}".*?</select>', markup, re.S)
    return re.findall(r"<option[^>]*>([^<]*)", listed[0]) if listed else []


def draft(**parts):
    return Site().compile(spec_text(**parts), "draft.yaml")
