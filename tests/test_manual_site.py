import json
import re

import build_manual
import pytest
from support import ROOT


@pytest.mark.slow
def test_the_site_builds_strictly_and_can_be_searched(tmp_path):
    assert build_manual.build(tmp_path) == 0
    found = json.loads((tmp_path / "search.json").read_text("utf-8"))["items"]
    assert "commands/#verify" in {each["location"] for each in found}


def test_every_page_is_in_the_contents():
    listed = re.findall(r"[\w/-]+\.md", (ROOT / build_manual.SETTINGS).read_text("utf-8"))
    pages = [path.relative_to(ROOT / "docs").as_posix() for path in (ROOT / "docs").rglob("*.md")]
    assert sorted(listed) == sorted([*pages, *build_manual.OUTER_PAGES.values()])
