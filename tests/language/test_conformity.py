"""Without jsonschema, a spec is taken only if jsonschema would find no mistake in it."""

import json
import random
from contextlib import suppress

import pytest
from support import ROOT

from specengine.errors import SpecError
from specengine.language.conformity import conforming
from specengine.language.nodes import SpecText
from specengine.language.spec import SCHEMA, read_text, template
from specengine.language.yaml_reader import read_yaml

DOCUMENT = json.loads(SCHEMA.path.read_bytes())


def assert_agrees(text):
    with suppress(SpecError):
        root = read_yaml(SpecText("spec.yaml", text))
        sound, mistakes = SCHEMA.check(root)
        assert conforming(root, DOCUMENT) == (None if mistakes else sound), text


@pytest.mark.parametrize("folder", ["specs", "examples", "tests/bad_specs"])
@pytest.mark.slow
def test_it_agrees_on_every_file(folder):
    for path in (ROOT / folder).rglob("*.yaml"):
        with suppress(SpecError):
            assert_agrees(read_text(path).text)


def test_it_agrees_on_damaged_specs():
    chance, lines = random.Random(1), template("lab.x").splitlines()
    values = ["", "[]", "{}", "[−1, 2]", "[1]", "[1, 2, 3]", "{a: b, c}", "x", "' 1 '", "[[1], 2]"]
    for at, line in enumerate(lines):
        key, _, rest = line.partition(":")
        edits = ["", f"{line}\n{line}", f"{key}s:{rest}", f"{key}-:{rest}"]
        for edit in (*edits, *(f"{key}: {value}" for value in chance.sample(values, 5))):
            assert_agrees("\n".join([*lines[:at], edit, *lines[at + 1 :]]))
    assert_agrees(template("lab.x").replace("[0, 100]", "[−1, 100]"))
