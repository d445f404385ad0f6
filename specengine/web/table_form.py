"""The answers in the form of a dropped file, as the options of a run."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from specengine.errors import UsageError
from specengine.ir.program import Program
from specengine.ir.restating import with_helping_inputs
from specengine.language.nodes import SpecText
from specengine.tables.binding.matching import BY_NUMBER
from specengine.tables.options import NO_COLUMN, ReadOptions, RunOptions, declared
from specengine.tables.saved_options import read_saved, with_saved
from specengine.web.table_picks import AS_FOUND, number_in

Answers = Mapping[str, str]
BOXES = [option for option in declared(RunOptions).values() if option.hint]
READING_BOXES = [option for option in BOXES if option.name in declared(ReadOptions)]


def column_answers(program: Program, answers: Answers) -> dict[str, str]:
    """For each input: AS_FOUND, a picked column, or nothing for no column."""
    is_filled_in = any(key.startswith(("column.", "value.")) for key in answers)
    return {
        name: answers.get(
            f"column.{name}", "" if is_filled_in and not item.is_helping else AS_FOUND
        ).strip()
        for name, item in with_helping_inputs(program).inputs.items()
    }


def run_options(program: Program, answers: Answers) -> RunOptions:
    def answered(question: str, names: Iterable[str]) -> dict[str, str]:
        typed = {name: answers.get(f"{question}.{name}", "").strip() for name in names}
        return {name: text for name, text in typed.items() if text}

    inputs = column_answers(program, answers)
    values, group = answered("value", inputs), answers.get("group")
    compared = answered("compare", program.outputs)
    bases = [f"{name}={basis}" for name, basis in answered("basis", inputs).items()]
    typed = replace(
        boxed_options(answers),
        columns={
            name: BY_NUMBER + number_in(answer) if answer else NO_COLUMN
            for name, answer in inputs.items()
            if answer != AS_FOUND and (answer or name not in values)
        },
        values=values,
        units=answered("unit", [*inputs, *program.outputs]),
        bases=[*filter(None, [answers.get("basis")]), *bases],
        group_by=BY_NUMBER + number_in(group) if group else None,
        summary="summary" in answers,
        compare={name: BY_NUMBER + number_in(pick) for name, pick in compared.items()},
        within=[f"{name}={text}" for name, text in answered("within", compared).items()] or None,
        operator=answers.get("operator", "").strip() or None,
    )
    text = answers.get("saved", "").replace("\r\n", "\n")
    saved = read_saved(SpecText("saved options", text)) if text.strip() else None
    return with_saved(typed, saved).with_uncertainties_as_inputs()


def reading_answers(answers: Answers) -> dict[str, str]:
    """Those that hold for the file, whatever the method."""
    return {box.name: answers[box.name] for box in READING_BOXES if answers.get(box.name)}


def boxed_options(answers: Answers) -> RunOptions:
    values: dict[str, Any] = {}
    for option in BOXES:
        if text := answers.get(option.name, "").strip():
            is_count = option.type == int | None
            if is_count and not (text.isdecimal() and len(text) < 9):
                raise UsageError(f"“{option.label}” takes a number, from 0")
            values[option.name] = int(text) if is_count else text
    return RunOptions(**values)
