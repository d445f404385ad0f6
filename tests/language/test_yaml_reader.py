import pytest
import yaml
from support import ROOT

from specengine.language.nodes import SpecText
from specengine.language.yaml_reader import read_yaml

TEXTS = {
    "terms": (ROOT / "specs/fuel/terms/1.0.0.yaml").read_text("utf-8"),
    "wide": "µ: [收到基, '𝛥T', \"°C\"]\nnote: >-\n  Müller\xa0– ok\nlast: 1\n",
    "breaks": "a: b\u2028c: d\x85e: f\n",
}


@pytest.mark.parametrize("name", TEXTS)
def test_both_parsers_find_the_same_text_in_the_same_places(name, monkeypatch):
    source = SpecText("spec.yaml", TEXTS[name])
    quickly = read_yaml(source)
    monkeypatch.setattr(yaml, "__with_libyaml__", False)
    assert read_yaml(source) == quickly
