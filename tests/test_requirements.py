"""A package that is missing is named, and no other failure to import is touched."""

import re
import sys
import tomllib
from importlib import import_module

import pytest
from support import ROOT

from specengine import MissingPackage, requirements
from specengine.library import packages


def test_every_dependency_has_its_name():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    names = {re.match(r"[\w-]+", each)[0] for each in project["dependencies"]}
    assert names - {"lark", "pyyaml"} == set(requirements.PIP_NAMES.values())


def test_only_our_own_imports_of_a_dependency_are_reworded(monkeypatch):
    monkeypatch.setitem(requirements.PIP_NAMES, "absent", "absent-package")
    with pytest.raises(MissingPackage, match="pip install absent-package"):
        packages._named_path("absent", "x")
    for attempt in (lambda: import_module("absent"), lambda: packages._named_path("other", "x")):
        with pytest.raises(ModuleNotFoundError) as raised:
            attempt()
        assert type(raised.value) is ModuleNotFoundError
    assert "absent" not in sys.modules
