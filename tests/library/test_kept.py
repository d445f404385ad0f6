"""An installed spec that was kept compiled is the spec as it is now."""

import pickle
import shutil
import subprocess
import sys
from fractions import Fraction

import pytest

from specengine.functions import arithmetic
from specengine.ir import fingerprint
from specengine.language import keeping
from specengine.library import search
from specengine.library.search import BUILT_IN, Library


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(keeping, "FOLDER", tmp_path / "kept")
    return tmp_path / "kept"


@pytest.mark.slow
def test_every_method_means_what_its_lock_says_when_it_is_read_back(monkeypatch):
    first = Library()
    labels = [first.load(each).label for each in first.labels()]
    monkeypatch.delattr(Library, "compile")
    again = Library()
    for program in map(again.load, labels):
        del fingerprint.FINGERPRINTS[program]
        assert again.lock_of(program.label).holds(program)
        assert all(use.program.terms in (None, program.terms) for use in program.uses.values())


@pytest.mark.parametrize("edited", ["coal/parr/1.1.0.yaml", "fuel/terms/1.0.0.yaml"])
def test_an_edit_of_it_or_of_what_it_uses_is_seen(edited, tmp_path, monkeypatch):
    original, copy = Library().load("coal.parr@1.1.0"), tmp_path / "specs"
    monkeypatch.setattr(search.Library, "_is_installed", lambda self, folder: True)
    Library(shutil.copytree(BUILT_IN, copy)).load(original.label)
    text = (copy / edited).read_text(encoding="utf-8")
    (copy / edited).write_text(text.replace("\ntitle: ", "\ntitle: New "), encoding="utf-8")
    titles = [each.spec.title for each in Library(copy).load(original.label).with_used]
    assert sum(title.startswith("New ") for title in titles) == 1


def test_a_damaged_copy_or_a_folder_that_cannot_be_written_does_no_harm(folder):
    Library().load("coal.parr@1.0.0")
    for path in folder.iterdir():
        path.write_bytes(path.read_bytes()[:200])
    assert not Library().load("coal.parr@1.0.0").draft
    shutil.rmtree(folder)
    folder.write_text("")
    assert not Library().load("coal.parr@1.0.0").draft


def test_a_number_keeps_its_digits():
    value = arithmetic.subtract(Fraction(1), arithmetic.exp(Fraction(-200)))
    assert pickle.loads(pickle.dumps(value)).digits == value.digits > arithmetic.DIGITS


def test_a_later_process_starts_neither_the_parser_nor_the_compiler():
    script = (
        "import specengine, sys; specengine.load('coal.parr')(gcv=1e4, ash=9, sulfur=1, moisture=3)"
        "; print(*sys.modules)"
    )
    for _ in range(2):
        done = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    assert not {b"lark", b"yaml", b"specengine.compiler"} & set(done.stdout.split())
