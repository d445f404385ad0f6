"""The types of a module's inputs and result, as JSDoc and as TypeScript declarations."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from specengine.export.js.text import doc_comment, prose, quoted
from specengine.ir.inputs import Input
from specengine.ir.program import Output, Program
from specengine.ir.types import Type
from specengine.notes import STATUSES

EVALUATE = [
    "Calculates one sample exactly. A sample that is refused or incomplete is a result too.",
    "It throws a TypeError for a name that is not an input.",
]


class TypedProperty(NamedTuple):
    name: str
    type: str
    words: str = ""
    is_optional: bool = False


Interfaces = dict[str, list[TypedProperty]]


def interfaces(program: Program, outputs: Sequence[Output]) -> Interfaces:
    status = _union(STATUSES)
    return {
        "Inputs": [
            TypedProperty(i.name, f"{_type(i.type, True)} | null", _allowed(i, program), True)
            for i in program.inputs.values()
        ],
        "Values": [
            TypedProperty(o.name, _type(o.type, False), _meaning(o, program), True) for o in outputs
        ],
        "Note": [
            TypedProperty("code", "string", "The kind of note. It is stable; the wording is not."),
            TypedProperty("subject", "string", "The input or the rule that it is about."),
            TypedProperty("status", status),
            TypedProperty("message", "string"),
        ],
        "Result": [
            TypedProperty("method", "string"),
            TypedProperty("fingerprint", "string"),
            TypedProperty("draft", "boolean"),
            TypedProperty("status", status),
            TypedProperty("values", "Values"),
            TypedProperty("reported", _by_output("string"), "The digits to show."),
            TypedProperty("units", _by_output("string")),
            TypedProperty("warnings", "string[]"),
            TypedProperty("notes", "Note[]"),
            TypedProperty("missing", _by_output("string[]"), "The inputs that each lacks."),
            TypedProperty("reason", "string | null", "Why the sample is refused."),
            TypedProperty("code", "string", "The kind of refusal.", True),
            TypedProperty("subject", "string", "The input or the rule that refuses it.", True),
        ],
    }


def as_jsdoc(types: Interfaces) -> Iterator[str]:
    for name, properties in types.items():
        lines = [f"@typedef {{{'object' if properties else 'Record<string, never>'}}} {name}"]
        for each in properties:
            key = f"[{each.name}]" if each.is_optional else each.name
            lines += [f"@property {{{each.type}}} {key}", *(f"  {x}" for x in prose(each.words))]
        yield doc_comment(lines)


def as_declarations(types: Interfaces) -> Iterator[str]:
    for name, properties in types.items():
        lines = [] if properties else ["  [name: string]: never;"]
        for each in properties:
            if words := prose(each.words):
                lines.append(doc_comment(words, "  "))
            lines.append(f"  {each.name}{'?' * each.is_optional}: {each.type};")
        yield "\n".join([f"export interface {name} {{", *lines, "}"])
    yield f"{doc_comment(EVALUATE)}\nexport function evaluate(inputs: Inputs): Result;"


def _union(words: Iterable[str]) -> str:
    return " | ".join(map(quoted, words))


def _by_output(kind: str) -> str:
    return f"{{[name in keyof Values]?: {kind}}}"


def _type(kind: Type, is_given: bool) -> str:
    number = "number | bigint | string" if is_given else "number"
    point = {"number": number, "boolean": "boolean"}.get(kind.kind) or _union(kind.choices)
    if not kind.series:
        return point
    if not is_given:
        return f"Array<{point}>"
    return f"ReadonlyArray<{point}>" + " | Float64Array" * (kind.kind == "number")


def _allowed(item: Input, program: Program) -> str:
    kind = item.type
    values = item.range.describe(kind.unit) if kind.kind == "number" else ""
    values += f", in {kind.unit}" if kind.unit.text and kind.unit.text not in values else ""
    return "; ".join(filter(None, [item.about.description, values, program.basis_title(kind)]))


def _meaning(output: Output, program: Program) -> str:
    facts = [output.about.description, output.type.unit.text, program.basis_title(output.type)]
    return "; ".join(filter(None, facts))
