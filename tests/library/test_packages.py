"""Libraries that are installed as packages, and one version in two sources."""

import json
import shutil
import sys
import tomllib
from importlib import invalidate_caches

import pytest
import yaml
from support import ROOT, cli, spec_text, write_spec

import specengine
from specengine.library import packages

LABEL = "lab.test@1.0.0"


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Writes a package's metadata as pip does, and gives the folder that it is installed in."""
    (site := tmp_path / "site").mkdir()
    monkeypatch.syspath_prepend(site)
    monkeypatch.chdir(tmp_path)

    def declare(name, value):
        (info := site / f"{name.replace('-', '_')}-2.5.dist-info").mkdir()
        (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {name}\nVersion: 2.5\n")
        (info / "entry_points.txt").write_text(f"[specengine.specs]\nspecs = {value}\n")
        packages.installed.cache_clear()
        invalidate_caches()
        return site

    yield declare
    packages.installed.cache_clear()
    for name in [name for name in sys.modules if name.startswith("acme")]:
        del sys.modules[name]


def library(folder, factor=2, released=True):
    text = spec_text(inputs={"x": {}}, outputs={"y": {"expr": f"{factor} * x"}})
    write_spec(folder, text, "lab/test/1.0.0.yaml")
    if released:
        assert cli("release", folder).code == 0
    return folder


@pytest.mark.parametrize(
    ("value", "code"),
    [
        ("acme", None),
        ("acme", "raise SystemError"),
        ("acme.specs", None),
        ("acme.specs", ""),
        ("acme:SPECS", "import pathlib; SPECS = pathlib.Path(__file__).parent / 'specs'"),
        ("acme:SPECS", "SPECS = 'specs'"),
    ],
)
def test_each_spelling_is_found_with_its_lock(install, tmp_path, value, code):
    folder = library(tmp_path / "site/acme/specs")
    if code is not None:
        (folder.parent / "__init__.py").write_text(code)
    install("acme-methods", value)
    method = specengine.load("lab.test", released_only=True)
    assert (method(x=2)["y"], method.draft) == (4, False)


def test_an_editable_package_is_found(install, tmp_path, monkeypatch):
    library(tmp_path / "src/acme")
    monkeypatch.syspath_prepend(tmp_path / "src")
    install("acme-methods", "acme")
    assert not specengine.load("lab.test").draft


@pytest.mark.parametrize(
    "value", ["gone", "acme", "acme:NONE", "acme:N", "acme:GONE", "acme.bad:X"]
)
def test_a_broken_entry_point_is_named(install, value):
    (folder := install("acme-methods", value) / "acme").mkdir()
    (folder / "__init__.py").write_text("N, GONE = 1, 'gone'")
    (folder / "bad.py").write_text("1 / 0")
    done = cli("list")
    assert (done.code, f"acme-methods 2.5 names `{value}`" in done.err) == (2, True), done.err


def test_the_list_and_the_records_say_where_from(install, tmp_path):
    library(tmp_path / "site/acme")
    install("acme-methods", "acme")
    text = spec_text(inputs={"x": {}}, outputs={"z": {"expr": "x"}})
    write_spec(own := tmp_path / "own", text.replace("1.0.0", "2.0.0"), "lab/test/2.0.0.yaml")
    packaged = {"package": "acme-methods", "version": "2.5"}
    listed = cli("list", "lab.test", "--specs", "own").out
    assert "[1.0.0 from acme-methods 2.5; 2.0.0 from own]" in listed
    (entry,) = cli("list", "lab.test", "--specs", "own", "--json").json["methods"]
    assert entry["origins"] == {"1.0.0": packaged, "2.0.0": {"folder": "own"}}
    assert specengine.methods("lab.test")[0].origins["1.0.0"].package == "acme-methods"

    (tmp_path / "in.csv").write_text("id,x\nA,1\n")
    specengine.run(LABEL, "in.csv", "out.csv")
    record = json.loads((tmp_path / "out.csv.run.json").read_text())
    assert (record["origin"], record["method_file"], record["format"]) == (packaged, None, 1)
    assert specengine.verify("out.csv").ok

    steps = {"a": {"files": "in.csv", "method": LABEL}}
    steps["b"] = {"files": "in.csv", "method": "lab.test@2.0.0"}
    results = {"key": "id", "columns": ["a.y", "b.z"]}
    day = {"format": 1, "title": "Day", "steps": steps, "results": results}
    specengine.procedure(write_spec(tmp_path, json.dumps(day), "day.yaml"), "day", specs=own)
    written = (tmp_path / "day/procedure.run.json").read_text()
    origins = [step["origin"] for step in json.loads(written)["steps"].values()]
    assert (origins, str(tmp_path) in written) == ([packaged, {"folder": "../own"}], False)
    assert specengine.verify("day", specs=own).ok


@pytest.mark.parametrize("released", [(True, True), (True, False), (False, True)])
def test_two_meanings_are_an_error_that_names_both(install, tmp_path, released):
    own = library(tmp_path / "own", 3, released[0])
    library(tmp_path / "site/acme", 2, released[1])
    install("acme-methods", "acme")
    user = spec_text(uses={"u": {"spec": LABEL}}, inputs={"x": {}}, outputs={"y": {"expr": "u.y"}})
    user = write_spec(tmp_path / "other", user.replace("id: lab.test", "id: lab.user"))
    for reference in (LABEL, user, *([own / "lab/test/1.0.0.yaml"] if released[0] else [])):
        with pytest.raises(specengine.SpecError, match="version-taken") as raised:
            specengine.load(reference, specs=own)
        (found,) = (each for each in raised.value.diagnostics if each.code == "version-taken")
        assert ("acme-methods 2.5" in found.message, str(own) in found.message) == (True, True)
    assert f"{LABEL} does not load" in cli("list", "--specs", own).out


def test_a_draft_hides_another_only_in_an_order_that_was_given(install, tmp_path):
    own = library(tmp_path / "own", 4, released=False)
    for name, factor in (("acme_a", 2), ("acme_b", 3)):
        library(tmp_path / "site" / name, factor, released=False)
        install(name, name)
    assert specengine.load(LABEL, specs=own)(x=1)["y"] == 4
    with pytest.raises(specengine.SpecError, match=r"acme_a 2\.5, and another in acme_b 2\.5"):
        specengine.load(LABEL)


@pytest.mark.parametrize("withdrawing", ["own", "site/acme"])
def test_one_meaning_twice_is_fine_and_either_can_withdraw_it(install, tmp_path, withdrawing):
    own = library(tmp_path / "own")
    shutil.copytree(own, tmp_path / "site/acme")
    with (own / "lab/test/1.0.0.yaml").open("a") as file:
        file.write("\n# other words\n")
    shutil.copytree(own, spare := tmp_path / "spare")
    specengine.withdraw(LABEL, specs=spare, by="QM", reason="wrong")
    install("acme-methods", "acme")
    assert not specengine.load("lab.test", specs=own).draft
    shutil.copy(spare / "specengine.lock", tmp_path / withdrawing)
    with pytest.raises(specengine.UsageError, match="withdrawn"):
        specengine.load(LABEL, specs=own, released_only=True)


def test_a_procedure_has_one_meaning_too(install, tmp_path):
    for folder, column in ((tmp_path / "own", "a.y"), (tmp_path / "site/acme", "a.x")):
        steps = {"a": {"files": "in.csv", "method": LABEL}}
        day = {"format": 1, "id": "lab.day", "version": "1.0.0", "title": "Day", "steps": steps}
        day["results"] = {"key": "id", "columns": [column]}
        write_spec(folder, yaml.safe_dump(day), "day.yaml")
        write_spec(folder, "id,x\nA,1\n", "in.csv")
        library(folder)
    install("acme-methods", "acme")
    with pytest.raises(specengine.SpecError, match=r"own, and another in acme-methods 2\.5"):
        specengine.procedure("own/day.yaml", "day")


def test_the_built_in_library_is_declared_like_any_other(install):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert project["entry-points"][packages.GROUP] == {packages.OWN_NAME: packages.OWN_ENTRY}
    install("specengine", "old.metadata")
    own = specengine.MethodOrigin(ROOT / "specs", "specengine", specengine.__version__)
    assert packages.installed() == (own,)
    assert not packages._may_be_declared()


@pytest.mark.parametrize(
    "words",
    [
        [],
        ["--package", "../x"],
        ["--package", "json"],
        ["--package", "site"],
        ["A!", "--package=a"],
    ],
)
def test_new_refuses_what_cannot_be_a_package(install, tmp_path, words):
    assert cli("new", *words).code == 2
    assert [each.name for each in tmp_path.iterdir()] == ["site"]
