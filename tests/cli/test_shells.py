"""Printed commands and closed pipes. Windows is imitated, since the tests do not run on it."""

import os
import shlex
import subprocess
import sys

import pytest
from support import ROOT, cli

from specengine import shell


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(shell, "IS_WINDOWS", True)


@pytest.mark.parametrize(
    ("word", "quoted"),
    [
        (r"C:\lab\1.0.0.yaml", r"C:\lab\1.0.0.yaml"),
        ("coal.parr@1.0.0", "coal.parr@1.0.0"),
        ("Ash (%)", '"Ash (%)"'),
        ("R&D", '"R&D"'),
        ("x=[1,2]", '"x=[1,2]"'),
        ("C:\\my specs\\", '"C:\\my specs\\\\"'),
        ('2" & up', '"2"" & up"'),
        ("", '""'),
    ],
)
def test_a_word_for_windows(windows, word, quoted):
    assert shell.quote(word) == quoted


def test_what_windows_would_fill_in_is_not_offered(windows):
    texts = ["Ash (%)", "%PATH%", "$(date)", "Cost in $", "a\nb"]
    assert list(filter(shell.is_typable, texts)) == ["Ash (%)"]


def test_a_printed_command_runs(tmp_path):
    done = cli("new", "lab.parr", "--from", "coal.parr", "--specs", tmp_path / "R&D's specs")
    command = done.err.splitlines()[0].partition("then run: specengine ")[2]
    assert shlex.split(command) == ["check", done.out.strip()]


def test_commands_for_windows_have_double_quotes(windows, tmp_path):
    done = cli("new", "lab.parr", "--from", "coal.parr", "--specs", tmp_path / "my specs")
    assert f'specengine check "{done.out.strip()}"' in done.err
    assert "'" not in done.err


def test_commands_are_quoted_in_one_place():
    sources = (ROOT / "specengine").rglob("*.py")
    assert [p.name for p in sources if "shlex" in p.read_text(encoding="utf-8")] == ["shell.py"]


START = "from specengine import cli; cli.start()"
AS_WINDOWS = """
import errno, io, os, sys
from specengine import shell

def write(descriptor, content, write=os.write):
    try:
        return write(descriptor, content)
    except BrokenPipeError:
        raise OSError(errno.EINVAL, "Invalid argument") from None

class Output(io.FileIO):
    def write(self, content):
        return write(1, content)

os.write, shell.IS_WINDOWS = write, True
sys.stdout = io.TextIOWrapper(io.BufferedWriter(Output(1, "w", closefd=False)))
"""


@pytest.mark.parametrize("system", ["", AS_WINDOWS], ids=["posix", "windows"])
@pytest.mark.parametrize("command", ["--version", "run coal.parr examples/coal_samples.csv"])
def test_a_closed_pipe_ends_a_command_quietly(system, command):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(
        [sys.executable, "-c", system + START, *command.split()],
        cwd=ROOT,
        env=os.environ | {"PYTHONUNBUFFERED": ""},
        stdout=writer,
        stderr=subprocess.PIPE,
        text=True,
        check=False,
    )
    os.close(writer)
    assert (done.returncode, done.stderr) == (1, "")
