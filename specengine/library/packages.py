"""The installed packages that name a folder of specs under the entry point `specengine.specs`."""

import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, reduce
from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import find_spec
from pathlib import Path

from specengine.errors import UsageError
from specengine.version import VERSION

GROUP = "specengine.specs"
OWN_NAME, OWN_ENTRY = "specengine", f"{__name__}:BUILT_IN"
"""As in pyproject.toml. A checkout has no metadata, and that of an editable install may be old."""
_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the library inside the package; a checkout keeps it beside.
BUILT_IN = _PACKAGE / "specs" if (_PACKAGE / "specs").is_dir() else _PACKAGE.parent / "specs"


@dataclass(frozen=True)
class MethodOrigin:
    """Where a method came from: a folder, and the pip package that has it, if one does."""

    folder: Path
    package: str = ""
    version: str = ""
    """Of the package."""

    def __str__(self) -> str:
        return f"{self.package} {self.version}" if self.package else str(self.folder)

    def as_json(self) -> dict[str, str]:
        if self.package:
            return {"package": self.package, "version": self.version}
        return {"folder": self.folder.as_posix()}


@cache
def installed() -> tuple[MethodOrigin, ...]:
    """By name, and then specengine's own.

    A broken one is an error, since it may hold a newer version, or the withdrawal of one.
    """
    declared = sorted(_declared()) if _may_be_declared() else []
    return tuple(_opened(*each) for each in (*declared, (OWN_NAME, VERSION, OWN_ENTRY, "")))


def package_of(path: Path) -> MethodOrigin | None:
    """The package whose folder a file or a folder is in."""
    place = path.resolve()
    holding = (each for each in installed() if place.is_relative_to(each.folder))
    return max(holding, key=lambda each: len(each.folder.parts), default=None)


def origin_of(folder: Path) -> MethodOrigin:
    return package_of(folder) or MethodOrigin(folder)


def _may_be_declared() -> bool:
    """A quick look, since `importlib.metadata` would slow every start."""
    if any(hasattr(each, "find_distributions") for each in sys.meta_path if each is not PathFinder):
        return True
    for place in (each or "." for each in sys.path if isinstance(each, str)):
        try:
            names = os.listdir(place)  # noqa: PTH208 - a Path for each name takes longer
        except NotADirectoryError:  # an archive
            return True
        except OSError:
            continue
        for name in names:
            is_metadata = name.lower().endswith((".dist-info", "egg-info"))
            if is_metadata and not name.startswith(f"{OWN_NAME}-"):
                with suppress(OSError), open(f"{place}/{name}/entry_points.txt", "rb", 0) as file:  # noqa: PTH123
                    if GROUP.encode() in file.read():
                        return True
            elif is_metadata and not name[len(OWN_NAME) + 1].isdigit():  # specengine-extra
                return True
    return False


def _declared() -> Iterator[tuple[str, str, str, str]]:
    """Of each entry: the package's name and version, the value, and where it is installed."""
    from importlib.metadata import entry_points

    for entry in entry_points(group=GROUP):
        assert entry.dist
        if (name := entry.dist.name or entry.name) != OWN_NAME:
            yield name, entry.dist.version or "", entry.value, str(entry.dist.locate_file(""))


def _opened(name: str, version: str, value: str, site: str) -> MethodOrigin:
    module, _, attribute = (part.strip() for part in value.partition("[")[0].partition(":"))
    try:
        folder = _named_path(module, attribute) if attribute else _package_folder(module, site)
        if not folder.is_dir():
            raise NotADirectoryError(f"there is no folder at {folder}")
        if not any(folder.rglob("*.y*ml")):
            raise FileNotFoundError(f"there is no .yaml file in {folder}")
    except Exception as error:  # importing a package can raise anything
        raise UsageError(
            f"the package {name} {version} names `{value}` under the entry point {GROUP}, which "
            f"gives no specs ({error or repr(error)}); repair it, or run `pip uninstall {name}`"
        ) from error
    return MethodOrigin(folder.resolve(), name, version)


def _package_folder(module: str, site: str) -> Path:
    # First where it is installed: that runs no code, and no folder of the same name can hide it.
    if all(parts := module.split(".")) and (folder := Path(site, *parts)).is_dir():
        return folder
    if not (found := find_spec(module)):
        raise ModuleNotFoundError(f"there is no package {module}")
    folders = set(filter(Path.is_dir, map(Path, found.submodule_search_locations or ())))
    if len(folders) != 1:
        raise ImportError(f"{module} is {'several folders' if folders else 'not a folder'}")
    return folders.pop()


def _named_path(module: str, attribute: str) -> Path:
    owner = import_module(module)
    path: object = reduce(getattr, attribute.split("."), owner)
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"{attribute} is not a path")
    # A relative path is from the module, and not from wherever the command is run.
    return Path(owner.__file__ or "").parent / path
