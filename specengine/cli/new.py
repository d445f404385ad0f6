"""`specengine new` and `specengine schema`: what an author starts from."""

import re
from pathlib import Path
from typing import Annotated

import typer

from specengine import shell
from specengine.cli import common
from specengine.errors import UsageError
from specengine.language.nodes import Mapping
from specengine.language.spec import SCHEMA, parse_spec, template
from specengine.library.search import PATH_VARIABLE, Library, is_path, version_order


def new(
    spec_id: Annotated[str, typer.Argument(metavar="ID", help="Such as lab.dry_basis.")],
    original: Annotated[
        str | None,
        typer.Option(
            "--from", metavar="SPEC", help="Copy this spec: its next version, or a variant."
        ),
    ] = None,
    folder: Annotated[
        Path | None,
        typer.Option("--specs", metavar="DIR", help="The library to add it to (default: specs)."),
    ] = None,
) -> None:
    """Start a spec from a working template, or from another spec."""
    text = template(spec_id)
    if not re.fullmatch(r"[\w.]+", spec_id) or (spec := parse_spec(text, spec_id)).mistakes:
        raise UsageError(f"`{spec_id}` cannot be an id; use lower-case words joined by dots")
    folder = folder or (*common.leading_folders, Path("specs"))[0]
    library, version = common.open_library([folder] if folder.is_dir() else None), spec.version
    if original:
        if versions := library.versions(spec_id):
            major, minor, *_ = version_order(versions[-1])
            version = f"{major}.{minor + 1}.0"
        # The next version starts from the newest, whether or not that is in force.
        source = library.load(original if is_path(original) else library.find(original).label)
        if versions and source.spec.id != spec_id:
            raise UsageError(f"there is a spec {spec_id} already; give the variant a new id")
        text = _renamed(source.spec.root, {"id": spec_id, "version": version})
    path = folder.joinpath(*spec_id.split("."), f"{version}.yaml")
    if path.exists():
        raise UsageError(f"{path} is there already; for its next version, add --from {spec_id}")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    common.say(str(path))
    common.tell(f"Edit it, then run: specengine check {shell.quote(path)}")
    if original:
        command = shell.join("specengine", "diff", source.location.file, path)
        common.tell(f"To see what your edits change: {command}")
    if not any(folder.samefile(each) for each in Library().folders):
        common.tell(
            f"To name it by its id, add --specs {shell.quote(folder)} to a command, "
            f"or set {PATH_VARIABLE} to that folder."
        )


def _renamed(root: Mapping, values: dict[str, str]) -> str:
    """The spec's text with other values for some keys, and its comments as they were."""
    text = root.source.text
    written = [(scalar, value) for key, value in values.items() if (scalar := root.scalar(key))]
    for scalar, value in sorted(written, key=lambda pair: -pair[0].start):
        text = text[: scalar.start] + value + text[scalar.end :]
    return text


def schema() -> None:
    """Print the JSON Schema of a spec, for an editor's completion."""
    common.say(SCHEMA.path.read_text(encoding="utf-8").rstrip())
