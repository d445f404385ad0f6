"""Validates located nodes with jsonschema, and turns its errors into advice.

The nodes go to jsonschema as plain data. One walk over them then reports each error at the node
that it is about and drops that node, so that later stages can go on with the rest.
"""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Container
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from pathlib import Path
from typing import Any

from specengine.errors import Advice, Diagnostic, Location, closest, mistake, suggest
from specengine.language.editing import TIGHT_KEY, respelling, space_after_colon
from specengine.language.nodes import Mapping, Node, Scalar, Sequence

Error = Any
"""A jsonschema.ValidationError. Its `validator` is the keyword that failed in its `schema`."""
_ROUNDING_KEYS = ("decimals", "figures", "multiple", "rounding")


@dataclass(frozen=True)
class Schema:
    """The JSON Schema of a kind of YAML file, whose top level is a mapping.

    Every value is validated as the text that was written, so a number needs a `pattern` and a
    boolean an `enum`. A `patternErrorMessage` is the advice for the `pattern` beside it.
    """

    path: Path
    noun: str
    """What a message calls such a file."""
    how_to_start: str
    amend: Callable[[dict[str, Any]], None] | None = None
    """Adds what is declared in Python to the schema that the file holds."""

    def check(self, root: Node) -> tuple[Mapping, list[Diagnostic]]:
        """What is sound in `root`, and the mistakes."""
        checker = _Checker(self)
        sound = checker.check(root, self.validator.schema, None)
        assert isinstance(sound, Mapping)
        return sound, checker.diagnostics

    @cached_property
    def validator(self) -> Any:
        # Imported late: it takes longer to import than a spec takes to load.
        from jsonschema import Draft202012Validator as Standard
        from jsonschema.validators import extend

        def enum(validator: Any, allowed: list[object], text: object, schema: object) -> Any:
            return Standard.VALIDATORS["enum"](validator, _spellings(allowed), text, schema)

        as_text = dict.fromkeys(["number", "integer", "boolean"], lambda _, x: isinstance(x, str))
        types = Standard.TYPE_CHECKER.redefine_many(as_text)
        schema = json.loads(self.path.read_bytes())
        if self.amend:
            self.amend(schema)
        schema.pop("$schema", None)  # it would bring the standard validator back
        return extend(Standard, {"enum": enum}, type_checker=types)(schema)


def _spellings(values: list[object]) -> list[str]:
    return [value if isinstance(value, str) else json.dumps(value) for value in values]


def _plain(node: Node) -> object:
    if isinstance(node, Scalar):
        return None if node.is_missing else node.text.strip()
    if isinstance(node, Sequence):
        return [_plain(item) for item in node.items]
    # Reversed, so that the first of two equal keys is the one that counts.
    return {key.text: _plain(value) for key, value in reversed(node.entries)}


def _is_broken(node: Node | None) -> bool:
    if isinstance(node, Sequence):
        return any(map(_is_broken, node.items))
    return node is None or (isinstance(node, Mapping) and node.broken)


class _Checker:
    def __init__(self, schema: Schema) -> None:
        self._schema = schema
        self.diagnostics: list[Diagnostic] = []

    def check(self, node: Node, schema: object, key: Scalar | None) -> Node | None:
        """What is sound in the value of `key`, by one part of the schema."""
        return self._sound(node, self._errors(_plain(node), schema), key)

    def _errors(self, data: object, schema: object) -> list[Error]:
        return list(self._schema.validator.evolve(schema=schema).iter_errors(data))

    def _report(self, location: Location, code: str, message: str, fix: str | Advice) -> None:
        self.diagnostics += mistake(location, code, message, fix).diagnostics

    def _sound(self, node: Node, errors: list[Error], key: Scalar | None) -> Node | None:
        # Each error is handed down its path, a step at a time, to the node that it is about.
        own: list[Error] = []
        inner: dict[str | int, list[Error]] = defaultdict(list)
        for error in errors:
            (inner[error.path.popleft()] if error.path else own).append(error)
        if faults := [error for error in own if not _is_about_keys(error)]:
            return self._reject(node, faults, key)
        if isinstance(node, Mapping):
            return self._mapping(node, own, inner, key)
        if isinstance(node, Sequence):
            items = [self._sound(item, inner[at], key) for at, item in enumerate(node.items)]
            return None if None in items else replace(node, items=tuple(filter(None, items)))
        return node

    def _reject(self, node: Node, faults: list[Error], key: Scalar | None) -> Node | None:
        failed, schema = {error.validator for error in faults}, faults[0].schema
        subject = f"`{key.text}`" if key else self._schema.noun
        if "type" in failed or ("enum" in failed and not isinstance(faults[0].instance, str)):
            self._wrong_kind(node, schema, subject, key)
        elif isinstance(node, Scalar) and "pattern" in failed and "−" in node.text:
            # A number that was pasted from a typeset page is no mistake.
            return self.check(replace(node, text=node.text.replace("−", "-")), schema, key)
        elif isinstance(node, Sequence) and failed & {"minItems", "maxItems"}:
            amount = schema.get("maxItems") or f"at least {schema['minItems']}"
            message = f"{subject} takes {amount} items, and has {len(node.items)}"
            too_many = "a comma starts a new item: write numbers as 1234.5"
            fix = too_many if "maxItems" in failed else schema.get("description", "add one")
            self._report(node.location, "wrong-shape", message, fix)
        else:
            value = f"`{node.text.strip()}`" if isinstance(node, Scalar) else "this"
            message = f"{value} will not do for {subject}"
            self._report(node.location, "bad-value", message, _advice(faults[0]))
        # An empty entry keeps its name declared, so that its uses are not reported as well.
        is_entry = schema.get("type") == "object"
        return Mapping((), node.source, node.start, broken=True) if is_entry else None

    def _wrong_kind(self, node: Node, schema: Any, subject: str, key: Scalar | None) -> None:
        missing = isinstance(node, Scalar) and node.is_missing
        if schema.get("type") == "object":
            keys = schema.get("required") or list(schema.get("properties", ["name"]))
            wanted, fix = "keys and values", f"write `{keys[0]}: ...` on an indented line under it"
            if not key:
                fix = self._schema.how_to_start
            elif missing and "required" not in schema and "minProperties" not in schema:
                fix += ", or write {}"
        elif schema.get("type") == "array":
            wanted, fix = "a list", "write [a, b], or start each item's line with `- `"
        else:
            wanted = "one value"
            fix = "give it a value" if missing else "put the whole value in quotes"
        location = key.location if key and missing else node.location
        spaced = _unspaced(key) if key and missing else None
        if schema.get("type") == "object" and isinstance(node, Scalar):
            spaced = spaced or _unspaced(node, schema.get("properties", ()))
        self._report(location, "wrong-shape", f"{subject} takes {wanted}", spaced or fix)

    def _mapping(
        self, node: Mapping, own: list[Error], inner: dict[Any, list[Error]], owner: Scalar | None
    ) -> Mapping:
        if self._cut_at_comma(node):
            return replace(node, entries=(), broken=True)
        failed = {error.validator: error.schema for error in own}
        bad_names = {e.instance: e.schema for e in own if "propertyNames" in e.schema_path}
        sound: list[tuple[Scalar, Node]] = []
        seen: dict[str, Scalar] = {}
        broken = False
        for written, value in node.entries:
            key = self._key(written, node, failed.get("additionalProperties"), bad_names)
            if not key:
                broken = True
            elif key.text in seen:  # plain data cannot hold this mistake
                message = f"`{key.text}` is here and on line {seen[key.text].location.line}"
                self._report(key.location, "duplicate-key", message, "remove or rename one of them")
            else:
                seen[key.text] = key
                if key is written:
                    checked = self._sound(value, inner[key.text], key)
                else:  # under its misspelt key, the value was not validated
                    meant = failed["additionalProperties"]["properties"][key.text]
                    checked = self.check(value, meant, key)
                if checked:
                    sound.append((key, checked))
                broken |= _is_broken(checked)
        required = failed["required"]["required"] if "required" in failed else []
        if missing := ", ".join(f"`{name}`" for name in required if name not in seen):
            self._report((owner or node).location, "missing-key", f"missing: {missing}", "add it")
        elif "minProperties" in failed:
            self._report((owner or node).location, "missing-key", "this is empty", "add an entry")
        return replace(node, entries=tuple(sound), broken=broken or bool(missing))

    def _key(
        self, key: Scalar, node: Mapping, closed: Any, bad_names: dict[str, object]
    ) -> Scalar | None:
        """The key to go on with: a misspelt one is reported, then read as what was meant.

        `closed` is the mapping's schema, if that has refused a key as unknown.
        """
        name = key.text.strip()
        if key.text in bad_names and (errors := self._errors(name, bad_names[key.text])):
            advice = _unspaced(key) or _advice(errors[0])
            from specengine.language.notation import plain_letters  # only a mistake needs it

            plain = plain_letters(name)
            if plain not in node and not self._errors(plain, bad_names[key.text]):
                advice = Advice(
                    f"write {plain}, in plain letters and digits", respelling(key, [plain])
                )
            self._report(key.location, "bad-name", f"`{name}` cannot be a name", advice)
            return None
        if not closed or key.text in closed["properties"]:
            return key
        fix = suggest(key.text, closed["properties"])
        if "\xa0" in key.text:
            fix = "it holds non-breaking spaces; type ordinary ones"
        finding = Diagnostic(key.location, "unknown-key", f"`{key.text}` is not a key here", fix)
        if spaced := _unspaced(key, closed["properties"]):
            finding = replace(finding, fix=spaced.text, repairs=spaced.repairs)
        meant = closest(key.text, closed["properties"])
        if not meant or meant in node or ":" in key.text:
            self.diagnostics.append(finding)
            return None
        # Non-breaking spaces before a key were meant to indent it.
        repairs = () if "\xa0" in key.text else respelling(key, closed["properties"], is_key=True)
        value = node.get(key.text)
        if value and self._errors(_plain(value), closed["properties"][meant]):
            repairs = tuple(replace(each, is_safe=False) for each in repairs)
        if meant in _ROUNDING_KEYS and repairs and key.text.casefold() != meant:
            # `figure: 3` may cite a figure, and `multiply: 100` is no rounding at all.
            title = f"write `{meant}` if the result is to be rounded"
            repairs = (replace(repairs[0], title=title, is_safe=False),)
            finding = replace(finding, fix=f"{title}; arithmetic goes in the formula")
        self.diagnostics.append(replace(finding, repairs=repairs))
        return replace(key, text=meant)

    def _cut_at_comma(self, node: Mapping) -> bool:
        """Reports `{expr: max(a, b)}`, where YAML takes `b)` for a key."""
        text = node.source.text
        for (_, value), (key, following) in pairwise(node.entries):
            stray = isinstance(following, Scalar) and following.is_missing
            has_colon = ":" in key.text or text[key.end : key.end + 1] == ":"
            if stray and not has_colon and isinstance(value, Scalar) and text[node.start] == "{":
                whole = text[value.start : key.end]
                rest = "" if whole.count("(") == whole.count(")") else " ..."
                fix = f'put the whole value in quotes: "{whole}{rest}"'
                if re.search(r"\d,\d", whole):
                    fix = "write numbers with a point and no other separator, as in 1234.5"
                message = "inside { }, a comma ends the value"
                self._report(node.source.locate(value.end), "comma-in-braces", message, fix)
                return True
        return False


def _unspaced(text: Scalar, known: Container[str] = ()) -> Advice | None:
    """For `unit:J/g`, which YAML reads as one word. Only a key of the format is sure to be one."""
    if text.style or not (key := TIGHT_KEY.match(text.source.text, text.start, text.end)):
        return None
    before = text.source.text[: text.start].rstrip(" ")
    if before.endswith(":"):
        return None  # two keys cannot share a line
    return space_after_colon(key.end(), key[0][:-1] in known)


def _is_about_keys(error: Error) -> bool:
    """Such an error leaves the other entries of its mapping sound."""
    keywords = ("required", "minProperties", "additionalProperties")
    return error.validator in keywords or "propertyNames" in error.schema_path


def _advice(error: Error) -> str:
    if error.validator == "enum":
        return "write " + " or ".join(_spellings(error.validator_value))
    return str(error.schema.get("patternErrorMessage", error.message))
