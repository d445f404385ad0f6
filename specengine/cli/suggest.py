"""`specengine suggest`."""

import textwrap
from collections.abc import Iterator
from typing import TYPE_CHECKING

import typer

from specengine import shell
from specengine.cli import common
from specengine.cli.wording import FLAGS
from specengine.tables.options import ReadOptions, declared
from specengine.workspace import Workspace

if TYPE_CHECKING:
    from specengine.tables.reviewing.suggesting import Suggestion

_MOST_NAMED = 6


@common.with_workspace()
@common.with_options(ReadOptions)
def suggest(
    workspace: Workspace,
    file: common.FileArgument,
    *,
    options: ReadOptions,
    as_json: common.JsonOption = False,
) -> None:
    """List the methods that a file can feed, best first."""
    workspace.wording = FLAGS  # a suggestion's advice is for `run`
    common.warn_of_faults(workspace)
    found = workspace.suggest(file, options)
    if as_json:
        common.say_json([each.as_json() for each in found])
    elif found:
        _print(found)
        if found[0].outputs:
            words = [found[0].method, str(file), *_flags(options, workspace)]
            common.tell(f"\nTry: specengine run {shell.join(*words)}")
    if not found:
        common.tell("no method knows enough of its headers; name them with `specengine run --map`")
        raise typer.Exit(common.FINDING)


def _print(found: list["Suggestion"]) -> None:
    ready = [each for each in found if each.is_fed]
    near = found[len(ready) :]
    sections = [
        "\n".join([heading, *(line for each in some for line in _lines(each))])
        for heading, some in (("It can feed", ready), ("It nearly feeds", near[:_MOST_NAMED]))
        if some
    ]
    common.say("\n\n".join(sections))
    if rest := near[_MOST_NAMED:]:
        common.say(f"  and {len(rest)} more, which --json lists")


def _flags(options: ReadOptions, workspace: Workspace) -> Iterator[str]:
    for name, option in declared(ReadOptions).items():
        if (value := getattr(options, name)) is not None:
            yield from (option.flag, str(value))
    for folder in workspace.library.given:
        yield from ("--specs", str(folder))
    if workspace.policy.as_of:
        yield from ("--as-of", str(workspace.policy.as_of))
    if workspace.policy.released_only:
        yield "--released-only"


def _lines(found: "Suggestion") -> Iterator[str]:
    yield f"  {found.method}  {found.title}"
    if found.outputs:
        yield f"      gives {_some(found.outputs)}"
    if found.wanted:
        yield f"      lacks {', '.join(found.wanted)} for {_some(found.unlocked)}"
    if found.note:
        yield textwrap.indent(found.note, "      ")


def _some(names: list[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(names) if more < 2 else f"{', '.join(names[:_MOST_NAMED])} and {more} more"


COMMANDS: dict[str, common.Command] = {"suggest": suggest}
