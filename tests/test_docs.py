"""Runs the examples in the docs, page by page, in a folder that holds a copy of examples/.

- A `yaml` block is saved: under the name in a first line `# name.yaml`, or else checked as a spec.
- A `csv` block is saved under the name that ends the sentence before it, as in "Here is `a.csv`:".
- A `console` block is run, and has to print what is shown. `...` stands for anything. If it speaks
  to the workbench's usual address, a server is started for it.
- A `pycon` block is a doctest.
- A comment `<!-- setup: COMMAND -->` is run, and has to succeed. Readers do not see it.
- Any other block is not run.
"""

import doctest
import os
import re
import shutil
import subprocess
import sys
from contextlib import nullcontext
from pathlib import Path

import generate_docs
import pytest
from support import ROOT, serve, write_spec

import specengine

PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```", re.M | re.S)
EXAMPLE = re.compile(
    r"(?:`(?P<name>[\w./]+)`:\n\n)?^```(?P<kind>\w+)\n(?P<text>.*?)^```"
    r"|^<!-- setup:(?P<setup>.*?)-->",
    re.M | re.S,
)
WORKBENCH = "http://127.0.0.1:8000"
SCAFFOLDING = re.compile(
    r"/dev/null|\$ printf |\bsed -i|echo \$\?|\bkill |>>> _ =| and None$", re.M
)
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def shell(command):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    return subprocess.run(
        ["bash", "-c", command],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        env=os.environ | {"PATH": path, "no_proxy": "127.0.0.1"},
        check=False,
    )


def run_yaml(text):
    if named := re.match(r"# (\S+\.yaml)\n", text):
        write_spec(".", text, named[1])
    elif text.startswith("format:"):
        report = specengine.check(write_spec(".", text, "unnamed/spec.yaml"))
        assert report.ok, "\n".join(map(str, report.diagnostics))


def run_console(text):
    with serve() if WORKBENCH in text else nullcontext(WORKBENCH) as address:
        for command, shown in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", text, re.M):
            printed = shell(command.replace(WORKBENCH, address)).stdout
            assert doctest.OutputChecker().check_output(shown, printed, FLAGS), (
                f"$ {command}\n{printed}"
            )


def run_pycon(text, names):
    test = doctest.DocTestParser().get_doctest(text, names, "example", None, 0)
    assert not doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False).failed
    names.update(test.globs)


def examples(page):
    found = EXAMPLE.finditer(page.read_text("utf-8"))
    return [e for e in found if e["setup"] or e["kind"] in ("yaml", "csv", "console", "pycon")]


def prose(page):
    return BLOCK.sub("", page.read_text("utf-8"))


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize(
    "page", [page for page in PAGES if examples(page)], ids=lambda page: page.name
)
@pytest.mark.slow
def test_examples_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    names = {}
    for example in examples(page):
        match example["kind"]:
            case "yaml":
                run_yaml(example["text"])
            case "csv":
                Path(example["name"]).write_text(example["text"], encoding="utf-8")
            case "console":
                run_console(example["text"])
            case "pycon":
                run_pycon(example["text"], names)
            case _:
                done = shell(example["setup"])
                assert done.returncode == 0, done.stdout


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", re.sub(r"`[^`]*`", "", prose(page)))
    for file, anchor in links:
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_readers_see_no_scaffolding(page):
    shown = "".join(text for _, text in BLOCK.findall(page.read_text("utf-8")))
    assert SCAFFOLDING.findall(shown) == [], "use a csv block or a setup comment"


@pytest.mark.slow
def test_generated_pages_are_fresh():
    stale = [p.name for p, text in generate_docs.pages().items() if p.read_text("utf-8") != text]
    assert stale == [], "run tools/generate_docs.py"
