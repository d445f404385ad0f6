"""Writes the first draft of a spec: a working template, or a copy of another spec."""

import re
from dataclasses import dataclass
from pathlib import Path

from specengine.errors import UsageError
from specengine.language.nodes import Mapping
from specengine.language.spec import parse_spec, template
from specengine.library.search import Library, is_path, version_order
from specengine.notes import Note, Remedy


@dataclass(frozen=True)
class Started:
    path: Path
    original: str
    """The file that it is a copy of, if any."""
    is_searched: bool
    """Whether its folder is searched without being named."""
    project: Path | None = None
    """The folder of the package that was started with it, if one was."""


def start_spec(spec_id: str, folder: Path, library: Library, original: str | None) -> Started:
    text = template(spec_id)
    if not re.fullmatch(r"[\w.]+", spec_id) or (spec := parse_spec(text, spec_id)).mistakes:
        raise UsageError(f"`{spec_id}` cannot be an id; use lower-case words joined by dots")
    version, copied = spec.version, ""
    if original:
        if versions := library.versions(spec_id):
            major, minor, *_ = version_order(versions[-1])
            version = f"{major}.{minor + 1}.0"
        # The next version starts from the newest, whether or not that is in force.
        source = library.load(original if is_path(original) else library.find(original).label)
        if versions and source.spec.id != spec_id:
            raise UsageError(f"there is a spec {spec_id} already; give the variant a new id")
        text = _renamed(source.spec.root, {"id": spec_id, "version": version})
        copied = source.location.file
    path = folder.joinpath(*spec_id.split("."), f"{version}.yaml")
    if path.exists():
        remedy = Remedy("original", spec_id, condition="for its next version")
        raise UsageError(Note.plain("spec-exists", f"{path} is there already", remedy))
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return Started(path, copied, any(map(folder.samefile, Library().folders)))


def _renamed(root: Mapping, values: dict[str, str]) -> str:
    """The spec's text with other values for some keys, and its comments as they were."""
    text = root.source.text
    written = [(scalar, value) for key, value in values.items() if (scalar := root.scalar(key))]
    for scalar, value in sorted(written, key=lambda pair: -pair[0].start):
        text = text[: scalar.start] + value + text[scalar.end :]
    return text
