"""A spec as its author wrote it: checked against the schema, not yet for meaning."""

import codecs
import hashlib
import json
import re
from dataclasses import dataclass, replace
from pathlib import Path

from specengine.errors import Diagnostic, Location, MissingPackage, UsageError, mistake
from specengine.language.nodes import Mapping, Node, Scalar, Sequence, SpecText
from specengine.language.schema_check import Schema
from specengine.requirements import missing

MAX_BYTES = 500_000
SCHEMA = Schema(Path(__file__).with_name("schema.json"), "a spec", "start with `specengine new`")
CITING_SECTIONS = ("inputs", "constants", "tables", "steps", "outputs", "rules", "claims", "uses")
VALIDATED = Path(__file__).with_name("validated.txt")
"""The SHA-256 of each built-in spec, which the tests have validated. It goes by text and not by
folder, so that a spec that is edited or added there is validated like any other."""


@dataclass(frozen=True)
class About:
    """The words around a declaration, and where it stands. None of it bears on a result."""

    name: Scalar | Mapping
    fields: Mapping
    inherited_description: str = ""

    @property
    def location(self) -> Location:
        return self.name.location

    @property
    def description(self) -> str:
        return self.fields.text("description") or self.inherited_description

    @property
    def source(self) -> str:
        return self.fields.text("source")

    @property
    def citation(self) -> str:
        if self.fields.flag("own_choice"):
            return "this method's own choice"
        return ", ".join(filter(None, [self.source, self.fields.text("at")]))

    def locate(self, *keys: str) -> Location:
        """The value of the first of `keys` that is written, or else the declaration."""
        return next(filter(None, map(self.fields.get, keys)), self.name).location


@dataclass(frozen=True)
class Erratum:
    citation: str
    printed: str
    used: str
    why: str


@dataclass(frozen=True)
class Spec:
    root: Mapping
    mistakes: tuple[Diagnostic, ...]
    """What the schema refuses. The compiler reports them together with its own."""

    @property
    def id(self) -> str:
        return self.root.text("id")

    @property
    def version(self) -> str:
        return self.root.text("version")

    @property
    def title(self) -> str:
        return self.root.text("title")

    @property
    def about(self) -> About:
        return About(self.root.scalar("id") or self.root, self.root)

    @property
    def sources(self) -> dict[str, str]:
        return {name.text: text.text.strip() for name, text in self.root.named_scalars("sources")}

    @property
    def examples(self) -> list[Mapping]:
        return self.root.mappings("examples")

    @property
    def errata(self) -> list[Erratum]:
        return [
            Erratum(About(entry, entry).citation, *map(entry.text, ("printed", "used", "why")))
            for entry in self.root.mappings("errata")
        ]


def template(spec_id: str) -> str:
    """A working spec to start from."""
    text = Path(__file__).with_name("template.yaml").read_text(encoding="utf-8")
    return text.replace("id: ID", f"id: {spec_id}")


def read_spec(path: Path) -> Spec:
    return parse_spec(read_text(path).text, str(path))


def read_text(path: Path) -> SpecText:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise UsageError(f"cannot read {path}: {error.strerror}") from None
    return as_spec_text(content, str(path))


def as_spec_text(content: str | bytes, file: str) -> SpecText:
    if len(content) > MAX_BYTES:
        message = f"a spec has at most {MAX_BYTES:,} bytes"
        raise mistake(Location(file), "limit", message, "split it, and join the parts by `uses`")
    text = content if isinstance(content, str) else _decode(content, file)
    return SpecText(file, text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n"))


def parse_spec(content: str | bytes, file: str) -> Spec:
    """Raises SpecError only if the text is not YAML; other mistakes are kept in the Spec."""
    from specengine.language.yaml_reader import read_yaml  # a spec that is kept needs none

    source = as_spec_text(content, file)
    root = read_yaml(source)
    if isinstance(root, Mapping) and is_validated(source):
        return Spec(_with_usual_source(root), ())
    try:
        root, mistakes = SCHEMA.check(root)
    except MissingPackage:
        from specengine.language.conformity import conforming

        if not (sound := conforming(root, json.loads(SCHEMA.path.read_bytes()))):
            raise missing("jsonschema", f"{file} has a mistake, and saying which") from None
        root, mistakes = sound, []
    return Spec(_with_usual_source(root), tuple(mistakes))


def looks_like_spec(text: str) -> bool:
    """False of other YAML files, such as a procedure. An empty file may yet become one."""
    keys = _top_keys(text)
    is_headed = any(key.lower() in ("format", "id") for key in keys)
    return not keys or (is_headed and not looks_like_procedure(text))


def looks_like_procedure(text: str) -> bool:
    keys = _top_keys(text)
    is_unnamed = "steps" in keys and "id" not in keys
    return (is_unnamed or "results" in keys) and not keys & {"inputs", "outputs"}


def _top_keys(text: str) -> set[str]:
    return set(re.findall(r"^(\w+):", text, re.MULTILINE))


def is_validated(source: SpecText) -> bool:
    return hashlib.sha256(source.text.encode()).hexdigest() in VALIDATED.read_text(encoding="utf-8")


def _with_usual_source(root: Mapping) -> Mapping:
    """Whatever cites a clause, and names no source, takes the one at the top of the spec."""
    if not (source := root.scalar("source")):
        return root

    def cited(node: Node) -> Node:
        if isinstance(node, Mapping) and "at" in node and "source" not in node:
            return replace(node, entries=(*node.entries, (root.key("source"), source)))
        return node

    def section(key: str, node: Node) -> Node:
        if isinstance(node, Mapping) and key in CITING_SECTIONS:
            return replace(node, entries=tuple((name, cited(each)) for name, each in node.entries))
        return (
            replace(node, items=(*map(cited, node.items),)) if isinstance(node, Sequence) else node
        )

    return replace(root, entries=tuple((key, section(key.text, v)) for key, v in root.entries))


def encoding_of(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    # Without a byte order mark, UTF-16 shows by the zero byte in its first character.
    return {0: "utf-16-be", 1: "utf-16-le"}.get(content.find(b"\0", 0, 2), "utf-8")


def _decode(content: bytes, file: str) -> str:
    encoding = encoding_of(content)
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        before = content[: error.start].decode(encoding, "replace")
        location = SpecText(file, content.decode(encoding, "replace")).locate(len(before))
        message = "this character is not in UTF-8"
        raise mistake(location, "encoding", message, "save the file as UTF-8") from None
