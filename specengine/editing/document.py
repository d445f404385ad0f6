"""A spec while it is being typed, which may be neither saved nor sound."""

from collections.abc import Mapping as ReadOnlyDict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from specengine.errors import Location, SpecEngineError, SpecError
from specengine.ir.program import Program
from specengine.language.nodes import Mapping, SpecText
from specengine.language.spec import Spec, looks_like_spec, parse_spec, read_spec
from specengine.language.yaml_reader import read_yaml
from specengine.library.search import Library

_MAX_BROKEN_LINES = 10


@dataclass(frozen=True)
class Document:
    text: str
    """Every line ends in one `\\n`. Offsets count its characters."""
    path: Path
    """Where it is, or would be, saved. The specs beside it can be used."""
    folders: Sequence[Path] = ()
    unsaved: ReadOnlyDict[Path, str] = field(default_factory=dict)
    """The text of other files that are open, which counts in place of what is on disk."""
    confined_to: Library | None = None
    """For a text that is in no folder. It can use these specs alone, and `path` is only a name."""

    @property
    def is_spec(self) -> bool:
        """Only in a folder can a text be some other kind of YAML."""
        return bool(self.confined_to) or looks_like_spec(self.text)

    @cached_property
    def root(self) -> Mapping:
        """All that can be read, whether or not the schema allows it."""
        return readable_part(self.text, str(self.path))

    @cached_property
    def library(self) -> Library:
        if self.confined_to:
            return self.confined_to
        return Library(self.folders, read=self._read).around(self.path, Spec(self.root, ()))

    @cached_property
    def program(self) -> Program | None:
        """None while the spec has errors."""
        with suppress(SpecEngineError):
            return self.load()
        return None

    def load(self) -> Program:
        """Raises SpecEngineError."""
        if self.confined_to:
            return self.confined_to.compile(parse_spec(self.text, str(self.path)))
        return self.library.load(self.path)

    def used(self, prefix: str) -> Program | None:
        """The spec under this prefix, even while this one has errors."""
        for name, fields in self.root.named_mappings("uses"):
            if name.text == prefix and fields.text("spec").partition("@")[0] in self.library.ids:
                with suppress(SpecEngineError):
                    return self.library.load(self.library.find(fields.text("spec")).label)
        return None

    def _read(self, path: Path) -> Spec:
        text = self.text if path == self.path else self.unsaved.get(path.absolute())
        return read_spec(path) if text is None else parse_spec(text, str(path))


def offset_of(location: Location, text: str) -> int:
    lines_before = text.split("\n")[: location.line - 1]
    return sum(len(line) + 1 for line in lines_before) + location.column - 1


def without_line(text: str, offset: int) -> str:
    """With spaces for the line at `offset`, so that all else keeps its place."""
    start = text.rfind("\n", 0, offset) + 1
    line, newline, rest = text[start:].partition("\n")
    return text[:start] + " " * len(line) + newline + rest


def readable_part(text: str, file: str) -> Mapping:
    """The nodes of a text, less the lines that are not YAML."""
    for _ in range(_MAX_BROKEN_LINES):
        try:
            root = read_yaml(SpecText(file, text))
        except SpecError as error:
            text = without_line(text, offset_of(error.diagnostics[0].location, text))
            continue
        if isinstance(root, Mapping):
            return root
        break
    return Mapping((), SpecText(file, text), 0)
