"""Builds the manual as a site with a search box, and fails on any link that leads nowhere.

pip install -e '.[docs]'
python tools/build_manual.py [FOLDER]    # site/, if none is given
"""

import re
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parent.parent
SETTINGS = "mkdocs.yml"
OUTER_PAGES = {"README.md": "index.md", "CONTRIBUTING.md": "contributing.md"}


def build(site: Path) -> int:
    with TemporaryDirectory() as scratch:
        pages = Path(shutil.copytree(ROOT / "docs", Path(scratch, "docs")))
        for name, page in OUTER_PAGES.items():
            text = (ROOT / name).read_text(encoding="utf-8")
            moved = re.sub(r"\]\((?!https?:|#)", "](../", text).replace("](../docs/", "](")
            (pages / page).write_text(moved, encoding="utf-8")
        for path in pages.glob("*.md"):
            path.write_text(_within_site(path.read_text(encoding="utf-8")), encoding="utf-8")
        shutil.copy(ROOT / SETTINGS, scratch)
        command = [sys.executable, "-m", "zensical", "build", "--strict"]
        status = subprocess.run(command, cwd=scratch, check=False).returncode
        if status == 0:
            shutil.copytree(Path(scratch, "site"), site, dirs_exist_ok=True)
    return status


def _within_site(text: str) -> str:
    """The site has no other file of the repository, so a link to one becomes its words."""
    for name, page in OUTER_PAGES.items():
        text = text.replace(f"](../{name}", f"]({page}")
    return re.sub(r"\[([^][]+)\]\(\.\./[^)]+\)", r"\1", text)


if __name__ == "__main__":
    sys.exit(build(Path(sys.argv[1]) if sys.argv[1:] else ROOT / "site"))
