"""A Program as one ES module that needs nothing else, is typed, and is exact."""

from pathlib import PurePath

from specengine.export import ExportOptions
from specengine.export.common import basis_notes, heading
from specengine.export.js.calculation import JsCalculation
from specengine.export.js.runtime import needed_by
from specengine.export.js.text import (
    Code,
    after,
    array,
    doc_comment,
    laid_out,
    literal,
    prose,
    quoted,
    record,
)
from specengine.export.js.typings import EVALUATE, as_declarations, as_jsdoc, interfaces
from specengine.ir.fingerprint import fingerprint
from specengine.ir.inputs import Input
from specengine.ir.program import Output, Program, Rule
from specengine.ir.rewrites import in_any_unit, rounded, with_any_as
from specengine.ir.rounding import Rounding
from specengine.notes import AS_TYPED, Note

_EVALUATE = """export function evaluate(inputs) {
  return reportOn(METHOD, calculate, inputs);
}"""


def export_js(program: Program, options: ExportOptions) -> str:
    shown, outputs = _shown(program, options)
    calculation = JsCalculation(shown, outputs)
    code = "\n".join(calculation.lines())
    method = record(
        label=quoted(program.label),
        fingerprint=quoted(fingerprint(program)),
        draft=literal(program.draft),
        inputs=array(map(_input, shown.inputs.values())),
        outputs=array(map(_output, outputs)),
        rules=array(map(_rule, shown.rules)),
    )
    signature = doc_comment([*EVALUATE, "@param {Inputs} inputs", "@returns {Result}"])
    functions = [f"{signature}\n{_EVALUATE}", code]
    constants = [
        f"/** @type {{MethodRecord}} */\n{_constant('METHOD', method)}",
        *(_constant(name, table) for table, name in calculation.tables.items()),
    ]
    parts = [
        _heading(program),
        *as_jsdoc(interfaces(shown, outputs)),
        *functions,
        "// The arithmetic that follows is the same for every method.",
        *needed_by("\n".join([*functions, *constants])),
        "// The method's inputs, outputs, rules and tables.",
        *constants,
    ]
    return "\n\n".join(parts) + "\n"


def export_declarations(
    program: Program, options: ExportOptions, file_name: str
) -> tuple[str, str]:
    """The name and the text of the file in which TypeScript looks for the module's types."""
    path = PurePath(file_name)
    name = path.with_suffix(".d.mts" if path.suffix == ".mjs" else ".d.ts").name
    parts = [_heading(program), *as_declarations(interfaces(*_shown(program, options)))]
    return name, "\n\n".join(parts) + "\n"


def _shown(program: Program, options: ExportOptions) -> tuple[Program, list[Output]]:
    """No unit comes with the numbers, so those in any unit are bare."""
    shown = with_any_as(program, "") if in_any_unit(program) else program
    return shown, (rounded(shown) if options.rounded else shown).select(options.outputs)


def _heading(program: Program) -> str:
    sources = (f"{key}: {text}" for key, text in program.spec.sources.items())
    about = [*heading(program), program.spec.about.description, *basis_notes(program), *sources]
    return "\n".join(f"// {line}" for text in about for line in prose(text))


def _constant(name: str, code: Code) -> str:
    return laid_out(after(f"const {name} = ", code)) + ";"


def _input(item: Input) -> Code:
    kind, ends = item.type, (item.range.low, item.range.high)
    low, high = (None if end is None else literal(end) for end in ends)
    return record(
        name=quoted(item.name),
        kind=quoted(kind.kind),
        choices=literal(kind.choices) if kind.kind == "choice" else None,
        low=low,
        high=high,
        range=quoted(item.range.describe(kind.unit)) if low or high else None,
        series="true" if kind.series else None,
        increasing="true" if item.increasing and kind.kind == "number" else None,
    )


def _output(output: Output) -> Code:
    rounding = _rounding(output.rounding) if output.rounding else None
    return record(name=quoted(output.name), unit=quoted(output.type.unit.text), rounding=rounding)


def _rounding(rounding: Rounding) -> Code:
    mode = quoted(rounding.mode)
    if rounding.precision == "figures":
        return record(mode=mode, figures=str(rounding.amount))
    assert rounding.places is not None
    return record(mode=mode, step=literal(rounding.step), places=str(rounding.places))


def _rule(rule: Rule) -> Code:
    code, subject = "advice" if rule.level == "advise" else "rule", rule.name
    if rule.range and rule.level == "require":
        code, subject = "out-of-range", rule.name.removesuffix(".range")
    said = AS_TYPED.say(Note.plain(code, rule.message, *rule.remedies))
    return record(
        code=quoted(code),
        subject=quoted(subject),
        message=quoted(rule.message),
        said=None if said == rule.message else quoted(said),
    )
