"""`specengine list` and `specengine show`."""

import textwrap
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

from specengine.cli import common
from specengine.ir.fingerprint import fingerprint
from specengine.ir.inputs import Input
from specengine.ir.program import Definition, LookupTable, Program
from specengine.ir.tree import Cases
from specengine.ir.unparse import to_text
from specengine.language.spec import About
from specengine.reports import terms_outline
from specengine.workspace import Workspace

if TYPE_CHECKING:
    from specengine.library.catalogue import Listing

_WIDTH = 100


@common.with_workspace()
def list_specs(
    workspace: Workspace,
    words: Annotated[
        list[str] | None, typer.Argument(metavar="[WORD]...", help="Words to search for.")
    ] = None,
    as_json: common.JsonOption = False,
) -> None:
    """List the methods in the library, or search it."""
    catalogue, typed = workspace.catalogue, " ".join(words or [])
    found = catalogue.search(typed)
    if as_json:
        faults = [vars(fault) for fault in catalogue.faults]
        common.say_json({"methods": [each.as_json() for each in found], "faults": faults})
        return
    lines = common.aligned((each.id, ", ".join(each.versions), _heading(each)) for each in found)
    for listing, line in zip(found, lines.splitlines(), strict=True):
        common.say(line)
        if listing.matched:
            common.say(f"    {listing.matched}")
    if not found:
        common.tell("no method mentions that")
    if typed:
        common.warn_of_faults(workspace)
    else:
        for fault in catalogue.faults:
            common.say(f"\n{fault.name} does not load:\n{textwrap.indent(fault.error, '  ')}")


def _heading(listing: "Listing") -> str:
    title = " ".join(listing.title.split()) + (" (has errors)" if listing.error else "")
    by_origin: dict[str, list[str]] = {}
    for version, origin in listing.origins.items():
        by_origin.setdefault(str(origin), []).append(version)
    parts = (f"{', '.join(versions)} from {origin}" for origin, versions in by_origin.items())
    return f"{title}  [{'; '.join(parts if len(by_origin) > 1 else by_origin)}]"


@common.with_workspace()
def show(workspace: Workspace, spec: common.SpecArgument) -> None:
    """Describe a method: its inputs, formulas, rules, sources and errata."""
    program = workspace.load(spec)
    common.say(f"{program.marked_label}  {program.spec.title}")
    common.say(f"file {program.location.file}\nfingerprint {fingerprint(program)}")
    if description := program.spec.about.description:
        common.say("\n" + _wrapped(description, 0))
    for heading, entries in _sections(program):
        if entries:
            common.say(f"\n{heading}")
        for first, *details in entries:
            common.say(_wrapped(first, 2, hanging=6))
            for detail in filter(None, details):
                common.say(_wrapped(detail, 6))


def _wrapped(text: str, indent: int, hanging: int = 0) -> str:
    first, rest = " " * indent, " " * (indent + hanging)
    wrapper = textwrap.TextWrapper(_WIDTH, first, rest, break_on_hyphens=False)
    return "\n".join(map(wrapper.fill, text.splitlines()))


def _sections(program: Program) -> Iterator[tuple[str, list[list[str]]]]:
    yield "Inputs", [_input(item, program) for item in program.inputs.values()]
    yield from _terms(program)
    yield (
        "Uses",
        [
            [f"{prefix} = {use.program.label}"]
            + [
                f"{name} = {to_text(feed)}"
                for name, feed in use.bindings.items()
                if name != to_text(feed)
            ]
            for prefix, use in program.uses.items()
        ],
    )
    yield "Tables", [_table(table) for table in program.tables.values()]
    for role in ("constant", "step", "output"):
        yield f"{role.title()}s", [_definition(item, program) for item in program.own(role)]
    yield (
        "Rules",
        [
            [f"{rule.name}: {rule.level} {to_text(rule.condition)}", rule.message]
            for rule in program.rules
        ],
    )
    yield (
        "Claims",
        [
            [f"{claim.name}: {to_text(claim.statement)}"]
            + [f"assuming {assumed.text}" for assumed in claim.about.fields.scalars("assume")]
            + [_words(claim.about)]
            for claim in program.claims
        ],
    )
    yield "Examples", [[example.text("name")] for example in program.spec.examples]
    yield (
        "Errata",
        [
            [
                item.citation or "-",
                f"printed: {item.printed}",
                f"used: {item.used}",
                f"why: {item.why}",
            ]
            for item in program.spec.errata
        ],
    )
    yield "Sources", [[f"{name}: {text}"] for name, text in program.spec.sources.items()]


def _terms(program: Program) -> Iterator[tuple[str, list[list[str]]]]:
    own = terms_outline.sections(program)
    for heading, terms in own.items():
        yield heading, [[f"{term.name}: {term.meaning}", *term.spellings] for term in terms]
    if program.terms and not own:
        pointer = f"`specengine show {program.terms.label}` lists the bases and the spellings."
        notes = [terms_outline.shared_basis_note(program), pointer]
        yield "Bases", [[note] for note in notes if note]


def _words(about: About) -> str:
    return about.description + (f" ({about.citation})" if about.citation else "")


def _input(item: Input, program: Program) -> list[str]:
    facts = terms_outline.input_facts(item, program)
    is_term = "bases" in program.spec.root  # its spellings have a section of their own
    aliases = f"also: {', '.join(item.aliases)}" if item.aliases and not is_term else ""
    return [f"{item.name}: {'; '.join(facts)}", _words(item.about), aliases]


def _table(table: LookupTable) -> list[str]:
    facts = "; ".join(table.written_policies)
    rows = table.written_rows if len(table.keys) > 1 else [", ".join(table.written_rows)]
    return [f"{table.name}: {facts}", *rows, _words(table.about)]


def _definition(item: Definition, program: Program) -> list[str]:
    unit, expr = item.type.unit.text, item.expr
    if item.role == "constant":
        return [f"{item.name} = {item.about.fields.text('value')} {unit}", _words(item.about)]
    name = f"{item.name} [{unit}]" if unit else item.name
    words = "; ".join(filter(None, [_words(item.about), program.basis_title(item.type)]))
    if not isinstance(expr, Cases):
        return [f"{name} = {to_text(expr)}", words]
    cases = [f"{to_text(then)}  if {to_text(when)}" for when, then in expr.branches]
    return [f"{name} =", *cases, f"{to_text(expr.otherwise)}  otherwise", words]


COMMANDS: dict[str, common.Command] = {"list": list_specs, "show": show}
