"""Names the pip package that a job needs, in an install that has only what one sample needs.

Jobs import their libraries late and in many places, down to a function that a formula calls. So
this is done where all of those meet: at the end of Python's search for a module.
"""

import sys
from importlib.machinery import ModuleSpec
from types import FrameType

from specengine.errors import MissingPackage

PIP_NAMES = {
    "fastexcel": "fastexcel",
    "filelock": "filelock",
    "jinja2": "jinja2",
    "jsonschema": "jsonschema",
    "markupsafe": "jinja2",
    "matplotlib": "matplotlib",
    "mpmath": "mpmath",
    "polars": "polars",
    "rich": "rich",
    "sqlglot": "sqlglot",
    "sympy": "sympy",
    "typer": "typer",
    "xlrd": "xlrd",
    "xlsxwriter": "xlsxwriter",
    "z3": "z3-solver",
}
"""By module. A test holds it to the dependencies in pyproject.toml."""
_MACHINERY = ("importlib", "importlib._bootstrap", "_frozen_importlib")


def missing(module: str, job: str = "this") -> MissingPackage:
    package = PIP_NAMES[module]
    error = MissingPackage(
        f"{job} needs the package {package}, which is not installed; run `pip install {package}`, "
        "or install specengine with all of its dependencies"
    )
    error.name = module
    return error


class _LastFinder:
    """It finds nothing, and has no say in an import that is not specengine's own."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name not in PIP_NAMES or not _is_ours(sys._getframe(1)):
            return None
        for finder in sys.meta_path[sys.meta_path.index(self) + 1 :]:
            if not isinstance(finder, _LastFinder) and (found := finder.find_spec(name, None)):
                return found
        raise missing(name)


def _is_ours(frame: FrameType | None) -> bool:
    while frame and frame.f_globals.get("__name__") in _MACHINERY:
        frame = frame.f_back
    importer = frame.f_globals.get("__spec__") if frame else None
    return isinstance(importer, ModuleSpec) and importer.name.partition(".")[0] == "specengine"


def name_missing_packages() -> None:
    if not any(isinstance(finder, _LastFinder) for finder in sys.meta_path):
        sys.meta_path.append(_LastFinder())
