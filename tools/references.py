"""The command and Python references, from the help texts, signatures and docstrings."""

import ast
import inspect
import re
import textwrap
from collections.abc import Iterator
from typing import Any

import typer.main
from markdown_text import escaped, prose, table

import specengine
from specengine.cli import app

_NO_BREAK = re.compile(r"(?<!,) | (?![*/]|\w+:)")
"""Each space of a signature, but those before a parameter."""


def commands() -> Iterator[str]:
    group: Any = typer.main.get_command(app)
    yield "# Commands"
    yield (
        "`specengine COMMAND --help` prints the same. Results go to standard output, and all else "
        "to standard error. The exit status is 0 when the job is done, 1 for a finding such as a "
        "failed check, and 2 when the job could not be done."
    )
    for name, command in group.commands.items():
        given = [each for each in command.params if each.help]
        arguments = [each for each in given if each.param_type_name == "argument"]
        yield f"## {name}"
        yield _words(command.help)
        usage = " ".join(["specengine", name, *map(_typed, arguments), "[OPTIONS]"])
        yield f"```text\n{usage}\n```"
        yield table(["Argument or option", "Meaning"], ([_cell(e), _meaning(e)] for e in given))


def _typed(parameter: Any) -> str:
    if parameter.param_type_name == "argument":
        return str(parameter.metavar or parameter.name.upper())
    value = "" if parameter.is_flag else parameter.metavar or parameter.name.upper()
    return f"{', '.join(parameter.opts)} {value}".strip()


def _cell(parameter: Any) -> str:
    return f"`{_typed(parameter).replace('|', '/')}`"


def _meaning(parameter: Any) -> str:
    default = parameter.default
    usual = f" The default is {default:g}." if type(default) in (int, float) else ""
    return _words(parameter.help) + usual


def _words(text: str) -> str:
    """Escaped, except between backticks."""
    parts = re.split(r"(`[^`]*`)", " ".join(text.split()))
    return "".join(part if part.startswith("`") else escaped(part) for part in parts)


def python() -> Iterator[str]:
    yield "# Python reference"
    yield (
        "These are the public names of `specengine`. [Embedding](embedding.md) shows them at work. "
        "`StrPath` is a string or a `Path`, and `Folders` is one of those or a list of them."
    )
    public: list[Any] = [getattr(specengine, name) for name in specengine.__all__]
    sections: dict[str, list[Any]] = {
        "Functions": [each for each in public if inspect.isfunction(each)],
        "Classes": [each for each in public if inspect.isclass(each) and not _is_error(each)],
        "Errors and warnings": [each for each in public if _is_error(each)],
    }
    for heading, members in sections.items():
        yield f"## {heading}"
        for member in members:
            yield f"### {member.__name__}"
            yield from _class(member) if inspect.isclass(member) else _function(_parsed(member))


def _is_error(member: object) -> bool:
    return inspect.isclass(member) and issubclass(member, Exception)


def _parsed(member: Any) -> Any:
    """The source has the annotations as they were written, and the fields' docstrings."""
    return ast.parse(textwrap.dedent(inspect.getsource(member))).body[0]


def _docstring(node: ast.FunctionDef | ast.ClassDef) -> str:
    return "\n\n".join(map(_words, (ast.get_docstring(node) or "").split("\n\n")))


def _annotation(node: ast.expr | None) -> str:
    is_quoted = isinstance(node, ast.Constant) and isinstance(node.value, str)
    return ast.unparse(node).strip("'" if is_quoted else "") if node else "None"


def _function(node: ast.FunctionDef, owner: str = "") -> Iterator[str]:
    arguments = re.sub(r"^self(, /)?(, )?", "", ast.unparse(node.args))
    call = f"{owner}.{node.name}".removesuffix(".__call__").lstrip(".")
    line = f"{call}({arguments}) -> {_annotation(node.returns)}"
    wrapped = textwrap.fill(_NO_BREAK.sub("\0", line), 90, subsequent_indent="    ")
    yield "```python\n" + wrapped.replace("\0", " ") + "\n```"
    yield _docstring(node)


def _class(member: type) -> Iterator[str]:
    yield _docstring(_parsed(member))
    own = [each for each in member.__mro__ if each.__module__.startswith("specengine.")]
    attributes, calls = {}, {}
    for body in (_parsed(each).body for each in reversed(own)):
        for node, after in zip(body, [*body[1:], None], strict=True):
            if isinstance(node, ast.AnnAssign):
                words = _words(ast.literal_eval(after.value)) if isinstance(after, ast.Expr) else ""
                attributes[ast.unparse(node.target)] = _annotation(node.annotation), words
            elif isinstance(node, ast.FunctionDef):
                if any("property" in ast.unparse(each) for each in node.decorator_list):
                    attributes[node.name] = _annotation(node.returns), _words(_docstring(node))
                elif not node.decorator_list:
                    calls[node.name] = node
    yield table(
        ["Attribute", "Type", "Meaning"],
        (
            [f"`{name}`", prose(kind), words]
            for name, (kind, words) in attributes.items()
            if not name.startswith("_")
        ),
    )
    for name, call in calls.items():
        if name == "__call__" or not name.startswith("_"):
            yield from _function(call, member.__name__)
