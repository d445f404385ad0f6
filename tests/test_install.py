"""The package as users get it: from a wheel and from a git URL, run from another folder."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from support import ROOT, cli

PACKAGED = ["specengine", "specs", "pyproject.toml", "README.md"]


def run(*command, **options):
    done = subprocess.run(
        list(map(str, command)), capture_output=True, text=True, check=False, **options
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def wheel(project):
    run(sys.executable, "-m", "build", "--outdir", project / "dist", project)
    return next((project / "dist").glob("*.whl"))


def git_url(project):
    run("git", "init", cwd=project)
    run("git", "add", ".", cwd=project)
    run(
        "git",
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.org",
        "commit",
        "-m",
        "all",
        cwd=project,
    )
    return f"git+{project.as_uri()}"


def copy_of_project(project):
    project.mkdir()
    for name in PACKAGED:
        copy = shutil.copytree if (ROOT / name).is_dir() else shutil.copy
        copy(ROOT / name, project / name)
    return project


@pytest.mark.parametrize("source", [wheel, git_url])
@pytest.mark.slow
def test_an_install_carries_the_library(source, tmp_path):
    project, site = copy_of_project(tmp_path / "project"), tmp_path / "site"
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", site, source(project))
    shutil.rmtree(project)

    elsewhere = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}
    command = [sys.executable, "-m", "specengine"]
    assert f"file {site}" in run(*command, "show", "coal.parr", **elsewhere)
    assert "unit_gcv" in run(
        *command, "run", "coal.parr", ROOT / "examples/coal_samples.csv", **elsewhere
    )
    assert "errors: 0" in run(
        *command, "check", run(*command, "new", "lab.x", **elsewhere).strip(), **elsewhere
    )
    files = {
        path.relative_to(ROOT / "specs") for path in (ROOT / "specs").rglob("*") if path.is_file()
    }
    assert all((site / "specengine/specs" / name).is_file() for name in files)
    assert (site / "specengine/py.typed").is_file()
    assert "acme" in run(*command, "new", "--package", "acme", **elsewhere)
    assert (tmp_path / "acme/pyproject.toml").is_file()


@pytest.fixture
def lab_wheel(tmp_path, monkeypatch):
    """Of a new package, whose one spec is released."""
    monkeypatch.chdir(tmp_path)
    assert cli("new", "acme.dry", "--package", "acme-methods").code == 0
    assert cli("release", "acme-methods/src/acme_methods", "--by", "QM").code == 0
    (tmp_path / "acme-methods/.gitignore").write_text("*.lock\n")
    built = shutil.copy(wheel(tmp_path / "acme-methods"), tmp_path)
    shutil.rmtree(tmp_path / "acme-methods")
    return built


@pytest.mark.slow
def test_a_new_package_is_installed_listed_and_run(lab_wheel, tmp_path):
    run(sys.executable, "-m", "pip", "install", "--target", tmp_path / "site", lab_wheel)
    there = {"env": os.environ | {"PYTHONPATH": os.pathsep.join([str(ROOT), "site"])}}
    command = [sys.executable, "-m", "specengine"]
    assert "[acme-methods 0.1.0]" in run(*command, "list", "acme", **there)
    (tmp_path / "in.csv").write_text("gcv,moisture\n24000,20\n")
    run(*command, "run", "acme.dry", "in.csv", "-o", "out.csv", "--released-only", **there)
    assert ",30000," in (tmp_path / "out.csv").read_text()
    record = json.loads((tmp_path / "out.csv.run.json").read_text())
    assert record["origin"] == {"package": "acme-methods", "version": "0.1.0"}
    run(*command, "verify", "out.csv", **there)


@pytest.mark.slow
def test_the_small_install(lab_wheel, tmp_path, monkeypatch):
    monkeypatch.delenv("PYTHONPATH", raising=False)
    run(sys.executable, "-m", "venv", tmp_path / "venv")
    programs = tmp_path / "venv" / ("Scripts" if os.name == "nt" else "bin")
    install = [programs / "python", "-m", "pip", "install"]
    run(*install, "--no-deps", copy_of_project(tmp_path / "project"), "lark", "pyyaml", lab_wheel)
    probe = shutil.copy(ROOT / "tests/small_install_probe.py", tmp_path)
    said = dict(line.split(": ", 1) for line in run(programs / "python", probe).splitlines())
    for job, package in {"mistake": "jsonschema", "sine": "mpmath", "table": "polars"}.items():
        assert f"pip install {package}" in said[job]

    def assert_needs(package, *words):
        done = subprocess.run(
            [programs / "specengine", *words], capture_output=True, text=True, check=False
        )
        assert (done.returncode, len(done.stderr.splitlines())) == (2, 1), done.stderr
        assert done.stderr.startswith(f"error: this needs the package {package},")

    assert_needs("typer", "list")
    run(*install, "typer")
    assert "[acme-methods 0.1.0]" in run(programs / "specengine", "list")
    assert_needs("polars", "run", "acme.dry", "in.csv")
    # Only the prover's own process imports Z3.
    code = "from specengine.proof.worker import within; within(5, print, library='z3')"
    done = subprocess.run([programs / "python", "-c", code], capture_output=True, check=False)
    assert b"MissingPackage: this needs the package z3-solver" in done.stderr.splitlines()[-1]
