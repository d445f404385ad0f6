"""Tells that a file fits its schema, where jsonschema is not installed.

It only ever says yes to what `Schema.check` finds no mistake in, and gives the same nodes. It does
not say what is wrong, and says no to any keyword that it does not know.
"""

import json
import re
from dataclasses import replace
from typing import Any

from specengine.language.nodes import Mapping, Node, Scalar, Sequence

_KEYWORDS = {
    *("$schema", "$defs", "title", "description", "patternErrorMessage"),
    *("type", "enum", "pattern", "items", "minItems", "maxItems"),
    *("properties", "additionalProperties", "propertyNames", "required", "minProperties"),
}
_TYPES = {
    Scalar: {"string", "number", "integer", "boolean"},
    Sequence: {"array"},
    Mapping: {"object"},
}


class _Misfit(Exception):
    pass


def conforming(root: Node, schema: dict[str, Any]) -> Mapping | None:
    """The root as the compiler takes it, or None if it may have a mistake."""
    try:
        sound = _fitted(root, schema, schema.get("$defs", {}))
    except _Misfit:
        return None
    return sound if isinstance(sound, Mapping) else None


def _require(holds: object) -> None:
    if not holds:
        raise _Misfit


def _fitted(node: Node, schema: Any, named: dict[str, Any]) -> Node:
    _require(isinstance(schema, dict))  # or it is `false`, for a key that is not allowed
    if "$ref" in schema:
        _require(schema.keys() <= {"$ref", "description"})
        return _fitted(node, named.get(schema["$ref"].removeprefix("#/$defs/")), named)
    _require(schema.keys() <= _KEYWORDS)
    if kinds := schema.get("type"):
        _require(_TYPES[type(node)].intersection([kinds] if isinstance(kinds, str) else kinds))
    if isinstance(node, Scalar):
        return _scalar(node, schema)
    _require("enum" not in schema)
    if isinstance(node, Sequence):
        count = len(node.items)
        _require(schema.get("minItems", 0) <= count <= schema.get("maxItems", count))
        items = (_fitted(item, schema.get("items", {}), named) for item in node.items)
        return replace(node, items=tuple(items))
    keys = {key.text for key, _ in node.entries}
    _require(len(node.entries) == len(keys) >= schema.get("minProperties", 0))
    _require(keys.issuperset(schema.get("required", ())) and not node.broken)
    known, other = schema.get("properties", {}), schema.get("additionalProperties", {})
    if "propertyNames" in schema:
        for key, _ in node.entries:
            _require(key.text == key.text.strip())
            _require(_fitted(key, schema["propertyNames"], named) is key)
    entries = ((key, _fitted(v, known.get(key.text, other), named)) for key, v in node.entries)
    return replace(node, entries=tuple(entries))


def _scalar(node: Scalar, schema: dict[str, Any]) -> Scalar:
    _require(not node.is_missing)
    text = node.text.strip()
    if "enum" in schema:
        _require(text in (v if isinstance(v, str) else json.dumps(v) for v in schema["enum"]))
    if re.search(schema.get("pattern", ""), text):
        return node
    _require("−" in text)  # a number that was pasted from a typeset page is no mistake
    return _scalar(replace(node, text=node.text.replace("−", "-")), schema)
