"""A log that is pasted into one of the calculator's boxes, shared out among those of its series."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from specengine.errors import UsageError
from specengine.ir.program import Program
from specengine.tables.pasted import is_log
from specengine.web.site import Site
from specengine.web.wording import CALCULATOR

_QUESTIONS = {
    "clock-in-doubt": (
        "log.clock",
        "A time such as 1:30 is",
        {"s": "minutes and seconds", "min": "hours and minutes"},
    ),
    "decimal-in-doubt": (
        "log.decimal",
        "The decimal mark is",
        {"point": "a point", "comma": "a comma"},
    ),
}
Question = tuple[str, str, Mapping[str, str]]
"""A list's name, its label and its choices."""


@dataclass
class Pasting:
    fields: dict[str, str]
    """The form's, with plain numbers in place of each log that could be read."""
    notes: list[str] = field(default_factory=list)
    problems: dict[str, str] = field(default_factory=dict)
    """By the input in whose box the log still is."""
    questions: list[Question] = field(default_factory=list)


def share_out(site: Site, program: Program, sent: Mapping[str, str]) -> Pasting:
    """The boxes then show just what was read, so that it can be checked."""
    found, filled = Pasting(dict(sent)), set[str]()
    units = {name: unit for name in program.inputs if (unit := sent.get(f"unit.{name}"))}
    answers = sent.get("log.clock", ""), sent.get("log.decimal", "")
    for name in (n for n, item in program.inputs.items() if is_log(item, sent.get(n, ""))):
        try:
            log = site.read_log(program, name, sent[name], units, *answers)
            if twice := filled & log.columns.keys():
                raise UsageError(f"{min(twice)} is in two of the boxes; empty one of them")
        except UsageError as error:
            found.problems[name] = f"{name}: {_worded(error)}"
            found.fields[name] = sent[name]
            found.questions = [
                question
                for code, question in _QUESTIONS.items()
                if code == error.note.code or sent.get(question[0]) or question in found.questions
            ]
            continue
        filled |= log.columns.keys()
        for fed, column in log.columns.items():
            if fed in found.problems:
                continue
            is_own = column.unit == program.inputs[fed].type.unit.text
            found.fields[fed] = "; ".join(repr(each).removesuffix(".0") for each in column.points)
            found.fields[f"unit.{fed}"] = "" if is_own else column.unit
            found.notes.append(f"{fed}: {len(column.points)} readings, {column.remark}")
        found.notes += [
            each if isinstance(each, str) else CALCULATOR.say(each) for each in log.notes
        ]
    return found


def _worded(error: UsageError) -> str:
    if question := _QUESTIONS.get(error.note.code):
        return f"this can be read in two ways; answer “{question[1]}”, above the boxes"
    return CALCULATOR.say(error.note)
