"""Starts a pip package of specs: its pyproject.toml, its README and a first spec."""

import re
import sys
from dataclasses import replace
from keyword import iskeyword
from pathlib import Path

from specengine.errors import UsageError
from specengine.library.search import Library
from specengine.library.starting import Started, start_spec

_TEMPLATES = Path(__file__).with_name("package_template")


def start_package(
    name: str, parent: Path, spec_id: str | None, library: Library, original: str | None
) -> Started:
    """In a new folder `name`, under `parent`."""
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9]*([-_][A-Za-z0-9]+)*", name):
        raise UsageError(f"`{name}` cannot name a package; use words joined by -, as in acme-lab")
    module = name.lower().replace("-", "_")
    if iskeyword(module) or module in {*sys.stdlib_module_names, "specengine"}:
        raise UsageError(f"Python has a use for the name `{module}` already; choose another")
    if (project := parent / name).exists():
        raise UsageError(f"{project} is there already; choose another name for the package")
    # Under src/, so that the project's folder is not taken for the installed package.
    folder, spec_id = project / "src" / module, spec_id or f"{module}.dry_basis"
    started = start_spec(spec_id, folder, library, original)
    for template in _TEMPLATES.glob("*.in"):
        text = template.read_text(encoding="utf-8").format(name=name, module=module, id=spec_id)
        (project / template.stem).write_text(text, encoding="utf-8")
    return replace(started, project=project)
