"""YAML text to located nodes, with advice where the text is not YAML."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache

import yaml

from specengine.errors import SpecError, mistake
from specengine.language.nodes import Mapping, Node, Scalar, Sequence, SpecText
from specengine.language.yaml_slips import explain, not_yaml

MAX_NESTING = 20
MAX_NODES = 100_000
_SPECIAL_SPACE = re.compile("[\t\x85\u2028\u2029\ufeff]")


def read_yaml(source: SpecText) -> Node:
    """The one document in `source`. Raises SpecError."""
    # The parser in C is far quicker, but explains less.
    if yaml.__with_libyaml__ and _is_read_alike_in_c(source.text):
        with suppress(yaml.YAMLError, ValueError):
            return _Composer(source, yaml.CBaseLoader).document()
    try:
        return _Composer(source, yaml.BaseLoader).document()
    except yaml.MarkedYAMLError as error:
        raise explain(error, source) from None
    except yaml.reader.ReaderError as error:
        message = f"the file holds the control character U+{error.character:04X}"
        fix = "delete it, and save the file as UTF-8 text"
        raise not_yaml(source, error.position, message, fix) from None
    except (ValueError, OverflowError):  # PyYAML's answer to an escape such as "\UFFFFFFFF"
        index = max(0, source.text.find("\\U"))
        message = "a backslash inside double quotes names no character"
        raise not_yaml(source, index, message, "use single quotes") from None


def _is_read_alike_in_c(text: str) -> bool:
    return not _SPECIAL_SPACE.search(text) and (text.isascii() or _c_counts_characters())


@cache
def _c_counts_characters() -> bool:
    """Some versions of libyaml count bytes."""
    *_, end = yaml.parse("é\n", Loader=yaml.CBaseLoader)
    return _start(end) == 2


class _Composer:
    """Works from the parser's events, so that it can stop at a limit instead of after it."""

    def __init__(
        self, source: SpecText, loader: "type[yaml.BaseLoader | yaml.CBaseLoader]"
    ) -> None:
        self._source = source
        self._events: Iterator[yaml.Event] = yaml.parse(source.text, Loader=loader)
        self._anchors: dict[str, tuple[Node, int]] = {}
        self._size = 0
        self._in_brackets = False

    def document(self) -> Node:
        next(self._events)
        if isinstance(next(self._events), yaml.StreamEndEvent):
            raise self._mistake(0, "empty-spec", "the file is empty", "start with `specengine new`")
        root = self._node(next(self._events), 0)
        next(self._events)
        if not isinstance(extra := next(self._events), yaml.StreamEndEvent):
            message, fix = "a second document starts here", "keep one spec in a file"
            raise not_yaml(self._source, _start(extra), message, fix)
        return root

    def _node(self, event: yaml.Event, depth: int) -> Node:
        start, size_before = _start(event), self._size
        if depth > MAX_NESTING or self._size > MAX_NODES:
            message = f"a spec has at most {MAX_NODES:,} values, nested {MAX_NESTING} deep"
            raise self._mistake(start, "limit", message, "split it, and join the parts by `uses`")
        assert isinstance(event, yaml.NodeEvent)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                message = f"`*{event.anchor}` refers to no earlier `&{event.anchor}`"
                raise not_yaml(self._source, start, message)
            node, size = self._anchors[event.anchor]
            self._size += size
            return node
        if getattr(event, "tag", None):
            raise not_yaml(self._source, start, "a spec has no YAML tags (`!`)")
        self._size += 1
        node = self._content(event, depth)
        if event.anchor:
            self._anchors[event.anchor] = node, self._size - size_before
        return node

    def _content(self, event: yaml.Event, depth: int) -> Node:
        start = _start(event)
        if isinstance(event, yaml.ScalarEvent):
            assert event.end_mark
            # An escape can name half of a surrogate pair, which could not be printed later.
            text = event.value.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
            end, style = event.end_mark.index, event.style or ""
            return Scalar(text, self._source, start, end, style, self._in_brackets)
        assert isinstance(event, yaml.CollectionStartEvent)
        outside, self._in_brackets = self._in_brackets, bool(event.flow_style)
        children = []
        while not isinstance(child := next(self._events), yaml.CollectionEndEvent):
            children.append(self._node(child, depth + 1))
        self._in_brackets = outside
        if isinstance(event, yaml.SequenceStartEvent):
            return Sequence(tuple(children), self._source, start)
        entries = []
        for key, value in zip(children[::2], children[1::2], strict=True):
            if not isinstance(key, Scalar):
                raise not_yaml(self._source, key.start, "a key has to be a word")
            entries.append((key, value))
        return Mapping(tuple(entries), self._source, start)

    def _mistake(self, index: int, code: str, message: str, fix: str) -> SpecError:
        return mistake(self._source.locate(index), code, message, fix)


def _start(event: yaml.Event) -> int:
    return event.start_mark.index if event.start_mark else 0
