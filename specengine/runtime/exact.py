"""The reference evaluator: exact rationals, one sample at a time."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import time
from fractions import Fraction
from functools import partial
from itertools import repeat
from typing import Any, NamedTuple, assert_never

from specengine.errors import MissingInput, RefusalCode, SampleRefused
from specengine.functions import FUNCTIONS, arithmetic, evaluate
from specengine.functions.series import same_length
from specengine.ir.look_ups import value_of
from specengine.ir.needs import in_input_order
from specengine.ir.program import Program, Rule
from specengine.ir.tree import (
    Argument,
    Call,
    Cases,
    Constant,
    Expr,
    LookUp,
    Reference,
    Refusal,
    Unbound,
    operands,
)
from specengine.ir.types import Value
from specengine.language.dates import FIRST_DATE, LAST_DATE, Date
from specengine.notes import AS_TYPED, Note, Notes, Status
from specengine.runtime.arguments import read_sample


@dataclass(frozen=True)
class Absent:
    """Stands for a value that lacks these inputs. It outranks a Fault."""

    inputs: frozenset[str]


@dataclass(frozen=True)
class Fault:
    """A value that does not exist. It refuses the sample if a result or a rule meets it.

    A point of a series can be one, so that `where` or a case can still leave that point out.
    """

    message: str


Evaluated = Value | Absent | Fault
Operation = Call | Cases | LookUp
_GAPS = (Absent, Fault)
_GAP_KINDS = frozenset(_GAPS)


def whole(value: Evaluated) -> Evaluated:
    """The value, or the Fault of one of its points."""
    return (_gap(value) or value) if isinstance(value, tuple) else value


class Evaluation:
    """The values of a Program's names for one checked sample."""

    def __init__(self, sample: Mapping[str, Value]) -> None:
        self.sample = sample
        self.values: dict[str, Evaluated] = {}

    def of(self, expr: Expr, where: str = "") -> Evaluated:
        """`where` is the name to blame for a Fault."""
        match expr:
            case Reference(name):
                return self.values[name]
            case Constant(value):
                return value
            case Call():
                return self._call(expr, where)
            case Argument(name) if name in self.sample:
                return self.sample[name]
            case Argument(name) | Unbound(name):
                return Absent(frozenset([name]))
            case Cases():
                return self._cases(expr, where)
            case LookUp(keys=keys):
                return self.operate(expr, where, [self.of(key, where) for key in keys])
            case Refusal(message):
                return Fault(message)
        assert_never(expr)

    def branch(self, cases: Cases) -> tuple[list[Expr], Expr] | None:
        """The conditions that are tested, and the case that wins. None unless one does."""
        tested = []
        for condition, result in cases.branches:
            tested.append(condition)
            if (holds := self.of(condition)) is not False:
                return (tested, result) if holds is True else None
        return tested, cases.otherwise

    def _cases(self, cases: Cases, where: str) -> Evaluated:
        for index, (condition, result) in enumerate(cases.branches):
            holds = self.of(condition, where)
            if not isinstance(holds, (bool, *_GAPS)):
                rest = [self.of(part, where) for part in operands(cases)[2 * index + 1 :]]
                return self.operate(cases, where, [holds, *rest])
            if holds is not False:
                return self.of(result, where) if holds is True else holds
        return self.of(cases.otherwise, where)

    def _call(self, call: Call, where: str) -> Evaluated:
        name, first = call.function, self.of(call.operands[0], where)
        if name == "given":
            return first if isinstance(first, Fault) else not isinstance(first, Absent)
        if name == "default":
            if not isinstance(first, Absent):
                return first
            fallback = self.of(call.operands[1], where)
            return first if isinstance(fallback, Absent) else fallback
        if name in ("and", "or") and first is (name == "or"):
            return first
        rest = (self.of(operand, where) for operand in call.operands[1:])
        return self.operate(call, where, [first, *rest])

    def operate(self, operation: Operation, where: str, values: list[Evaluated]) -> Evaluated:
        """The only place where a number or a series is looked at."""
        return result_of(operation, where, values)


def result_of(operation: Operation, where: str, values: list[Evaluated]) -> Evaluated:
    """For cases, `values` start at the first condition that is a series."""
    if isinstance(operation, Cases):
        return _pointwise(_choose, values, where)
    if isinstance(operation, LookUp):
        return _pointwise(partial(_look_up, operation, where), values, where)
    name = operation.function
    if name in ("and", "or"):
        return _pointwise(partial(_logic, name == "or"), values, where)
    if not FUNCTIONS[name].whole:
        return _pointwise(partial(applied, name, where), values, where)
    if not all(isinstance(each, (tuple, *_GAPS)) for each in values[: FUNCTIONS[name].whole]):
        # A single condition has decided an `or` or an `and` for a series that is absent.
        return _gap(values) or Fault(f"a series that is missing in {where}")
    # `where` does not look at the points that it picks from.
    kept = 1 if name == "where" else 0
    return applied(name, where, *values[:kept], *map(whole, values[kept:]))


def applied(function: str, where: str, *values: Evaluated) -> Evaluated:
    try:
        return _gap(values) or evaluate(function, *values)
    except arithmetic.Undefined as reason:
        return Fault(f"{reason} in {where}")


def _look_up(look_up: LookUp, where: str, *keys: Any) -> Evaluated:
    try:
        found = _gap(keys) or value_of(look_up, keys, evaluate)
    except arithmetic.Undefined as reason:
        return Fault(f"{reason} in {where}")
    return Fault(found.message) if isinstance(found, Refusal) else found


def _logic(deciding: bool, first: Evaluated, second: Evaluated) -> Evaluated:
    if first is deciding or isinstance(first, Fault):
        return first
    if second is deciding or not isinstance(first, Absent):
        return second
    return _gap([first, second]) or first


def _choose(*parts: Evaluated) -> Evaluated:
    for holds, result in zip(parts[:-1:2], parts[1::2], strict=True):
        if holds is not False:
            return result if holds is True else holds
    return parts[-1]


def _pointwise(
    operation: Callable[..., Evaluated], values: list[Evaluated], where: str
) -> Evaluated:
    series = [value for value in values if type(value) is tuple]
    if not series:
        return operation(*values)
    try:
        length = same_length(*series)
    except arithmetic.Undefined as reason:
        return Fault(f"{reason} in {where}")
    columns = (value if type(value) is tuple else repeat(value, length) for value in values)
    points: tuple[Any, ...] = tuple(map(operation, *columns))
    gap = _gap(points if length else values)
    return gap if isinstance(gap, Absent) or (gap and not length) else points


def _gap(values: Sequence[object]) -> Absent | Fault | None:
    if _GAP_KINDS.isdisjoint(map(type, values)):
        return None
    gaps = [value for value in values if isinstance(value, _GAPS)]
    if absent := [gap.inputs for gap in gaps if isinstance(gap, Absent)]:
        return Absent(frozenset().union(*absent))
    return gaps[0]


def as_python(value: Value) -> Any:
    if isinstance(value, tuple):
        return list(map(as_python, value))
    if isinstance(value, Date):
        return value.text
    return float(value) if isinstance(value, Fraction) else value


def as_object(value: Value, whole_days: bool = True) -> Any:
    """For a program, which gets a `datetime`, or for midnight a `date`, where JSON has text."""
    if isinstance(value, tuple):
        return [as_object(point, whole_days) for point in value]
    if not isinstance(value, Date):
        return as_python(value)
    moment = value.moment
    return moment.date() if whole_days and moment.time() == time() else moment


def _as_date(value: Any, where: str) -> Any:
    if isinstance(value, tuple):
        return tuple(_as_date(point, where) for point in value)
    if not isinstance(value, Fraction):
        return value
    is_known = FIRST_DATE <= value <= LAST_DATE
    return Date(value) if is_known else Fault(f"a date outside the calendar in {where}")


class Outcome(NamedTuple):
    """What a method says of one sample."""

    values: Mapping[str, Value] = {}
    missing: Mapping[str, tuple[str, ...]] = {}
    """Each absent output, and the inputs that it lacks."""
    advice: tuple[Rule, ...] = ()
    refusal: str = ""
    refused_by: Rule | None = None
    sample: Mapping[str, Value] | None = None
    """The inputs as they were read. None if one of them is not allowed."""
    code: RefusalCode = "no-value"
    subject: str = ""
    """Both as SampleRefused has them, if there is a `refusal`."""

    @property
    def warnings(self) -> list[str]:
        return list(dict.fromkeys(AS_TYPED.say(_advice(rule)) for rule in self.advice))

    @property
    def status(self) -> Status:
        if self.refusal:
            return "refused"
        return "incomplete" if self.missing else "warning" if self.advice else "ok"

    @property
    def notes(self) -> Notes:
        if self.refusal:
            fixes = self.refused_by.remedies if self.refused_by else ()
            said = Note.plain(self.code, self.refusal, *fixes, subject=self.subject)
            return (replace(said, status="refused"),)
        advice = tuple(map(_advice, self.advice))
        lacks = list(dict.fromkeys(name for names in self.missing.values() for name in names))
        return (no_value_for(lacks), *advice) if lacks else advice

    @property
    def summary(self) -> str:
        return AS_TYPED.join(self.notes)

    def error(self) -> SampleRefused:
        return SampleRefused(self.refusal, code=self.code, subject=self.subject)

    def value(self, name: str) -> Value:
        """Raises the reason, if the output has no value."""
        if self.refusal:
            raise self.error()
        if lacks := self.missing.get(name):
            raise MissingInput(f"{name} needs a value for {', '.join(lacks)}", subject=lacks[0])
        return self.values[name]


def no_value_for(names: Sequence[str]) -> Note:
    values = {"inputs": ", ".join(names)}
    return Note("missing-input", "no value for {inputs}", names[0], values, status="incomplete")


def _advice(rule: Rule) -> Note:
    return Note.plain("advice", rule.message, *rule.remedies, subject=rule.name)


def _refused_by(rule: Rule, sample: Mapping[str, Value]) -> Outcome:
    refused = Outcome(refusal=rule.message, refused_by=rule, sample=sample)
    if rule.range:
        return refused._replace(code="out-of-range", subject=rule.name.removesuffix(".range"))
    return refused._replace(code="rule", subject=rule.name)


class ExactEvaluator:
    def __init__(
        self, program: Program, outputs: Iterable[str] | None = None, also: Iterable[Expr] = ()
    ) -> None:
        """`also` are further expressions that `evaluation` should be able to give."""
        self.program = program
        self._outputs, self._dates = program.select(outputs), frozenset(program.dates)
        roots = [*(output.expr for output in self._outputs), *also]
        self._definitions = program.needed(roots + [rule.condition for rule in program.rules])

    def __call__(self, given: Mapping[str, object]) -> Outcome:
        """Raises only UsageError: a refusal is an Outcome."""
        try:
            sample = read_sample(self.program, given)
        except SampleRefused as refusal:
            return Outcome(refusal=str(refusal), code=refusal.code, subject=refusal.subject)
        return self.judge(self.evaluation(sample))

    def evaluation(self, sample: Mapping[str, Value]) -> Evaluation:
        return self.completed(Evaluation(sample))

    def completed(self, evaluation: Evaluation) -> Evaluation:
        for item in self._definitions:
            known = item.value
            evaluation.values[item.name] = (
                evaluation.of(item.expr, item.name) if known is None else known
            )
            if item.name in self._dates:
                evaluation.values[item.name] = _as_date(evaluation.values[item.name], item.name)
        return evaluation

    def judge(self, evaluation: Evaluation) -> Outcome:
        rules = self.program.rules
        verdicts = [evaluation.of(rule.condition, f"rule {rule.name}") for rule in rules]
        failed = [rule for rule, verdict in zip(rules, verdicts, strict=True) if verdict is False]
        # An author's message says more than "division by zero", so it comes first.
        for rule in failed:
            if rule.level == "require":
                return _refused_by(rule, evaluation.sample)
        results = {item.name: whole(evaluation.of(item.expr, item.name)) for item in self._outputs}
        values, missing = {}, {}
        for result in (*results.values(), *verdicts):
            if isinstance(result, Fault):
                return Outcome(refusal=result.message, sample=evaluation.sample)
        for name, result in results.items():
            if isinstance(result, Absent):
                missing[name] = in_input_order(self.program, result.inputs)
            elif not isinstance(result, Fault):
                values[name] = result
        return Outcome(values, missing, tuple(failed), sample=evaluation.sample)
