"""A Program that takes its inputs on the bases that a caller has them on.

Restating is a rewrite, so it is exact, and shows in every explanation.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from specengine.ir.program import Definition, Input, Program, Range, Rule
from specengine.ir.restating.plan import SECOND, Advice, CannotRestate, Plan, as_given, make_plan
from specengine.ir.rewrites import fed
from specengine.ir.terms import Terms
from specengine.ir.tree import (
    ZERO,
    Argument,
    Call,
    Cases,
    Constant,
    Expr,
    Reference,
    Refusal,
    rewrite,
    walk,
)
from specengine.ir.types import Type

BY_ROW = "basis(row)"
"""The input that holds each row's basis, and the basis of the inputs that go by it."""


@dataclass(frozen=True)
class Restatement:
    program: Program
    """It has lost the helping inputs that it turned out not to need."""
    shared: tuple[str, ...] = ()
    """The basis that the shared inputs and outputs are now on, or one for each kind of row."""
    steps: tuple[str, ...] = ()
    """What is restated or assumed, in words."""
    wanting: Mapping[str, str] = field(default_factory=dict)
    """For an input that is left without a value, the input to supply in its place."""


def with_helping_inputs(program: Program, names: Iterable[str] = ()) -> Program:
    """The method, also taking what restating may need, and each `second` among `names`."""
    terms, based = program.terms, [item for item in program.inputs.values() if item.basis]
    if not (terms and based):
        return program
    helping = {}
    for name in _helpers(terms):
        if name not in program.definitions:
            item = terms.inputs[name]
            shape = based[0].type if item.type.kind == "number" else item.type
            helping[name] = replace(item, type=item.type.shaped_like(shape), is_helping=True)
    for name in names:
        match = SECOND.fullmatch(name)
        if match and match[1] in program.inputs and match[2] in terms.bases:
            item = program.inputs[match[1]]
            kind = item.type.on(match[2])
            helping[name] = replace(item, name=name, type=kind, default=None, is_helping=True)
    return _with_inputs(program, helping)


def _helpers(terms: Terms) -> list[str]:
    formulas = [basis.factor for basis in terms.bases.values()]
    formulas += [quantity.in_moisture for quantity in terms.quantities.values()]
    parts = (part for formula in formulas if formula for part in walk(formula))
    needed = [terms.inputs[part.name] for part in parts if isinstance(part, Argument)]
    moistures = [terms.bases[basis].moisture for basis in terms.moist]
    return list(dict.fromkeys([*(item.quantity for item in needed), *moistures]))


def _with_inputs(program: Program, added: Mapping[str, Input]) -> Program:
    definitions = {
        name: Definition(name, "input", Argument(name), item.type, item.about)
        for name, item in added.items()
    }
    return replace(
        program,
        inputs={**program.inputs, **added},
        definitions={**definitions, **program.definitions},
    )


def restate(
    program: Program,
    stated: Mapping[str, str],
    advice: Advice,
    rows: Mapping[str, str | None] | None = None,
    trusted: bool = False,
) -> Restatement:
    """`stated` has every input that is supplied: its basis, BY_ROW, or "" if none is stated.

    `rows` gives the basis that each cell of the BY_ROW input means, or None if it is no basis.
    If the caller is `trusted`, a value that states no basis goes with the moisture unwarned.
    Raises CannotRestate.
    """
    if not (program.terms and any(stated.values())):
        return Restatement(_without_idle_helpers(program))
    plans: dict[str, Plan] = {}
    failures: dict[str, str] = {}
    for cell, basis in (rows or {"": ""}).items():
        if basis is None:
            failures[cell] = f"`{cell}` is not a known basis"
            continue
        own = {name: basis if each == BY_ROW else each for name, each in stated.items()}
        try:
            plans[cell] = make_plan(program, own, advice, trusted)
        except CannotRestate as error:
            failures[cell] = str(error)
    if not plans:
        raise CannotRestate("; ".join(dict.fromkeys(failures.values())))
    found = list(plans.values())
    feeds, rules = found[0].feeds, found[0].rules
    if rows:
        program = _with_row_basis(program, rows)
        feeds, rules = _by_row(program, plans, failures)
    wanting = {name: other for plan in found for name, other in plan.wanting.items()}
    dropped = {name for plan in found for name in plan.dropped_defaults}
    return Restatement(
        _without_idle_helpers(_rewritten(program, feeds, rules, dropped, stated)),
        tuple(dict.fromkeys(plan.shared for plan in found if plan.shared)),
        tuple(dict.fromkeys(step for plan in found for step in plan.steps)),
        wanting,
    )


def _with_row_basis(program: Program, rows: Iterable[str]) -> Program:
    based = next(item for item in program.inputs.values() if item.basis)
    kind = Type("choice", choices=tuple(rows)).shaped_like(based.type)
    item = Input(BY_ROW, kind, Range(), (), None, based.about, is_helping=True)
    return _with_inputs(program, {BY_ROW: item})


def _by_row(
    program: Program, plans: Mapping[str, Plan], failures: Mapping[str, str]
) -> tuple[dict[str, Expr], list[Rule]]:
    """The feeds and rules of each kind of row, as cases on the BY_ROW input."""

    def is_row(cell: str) -> Expr:
        return Call("==", (Reference(BY_ROW), Constant(cell)))

    def feed(name: str) -> Expr:
        branches = ((is_row(cell), plans[cell].feeds.get(name, as_given(name))) for cell in plans)
        return Cases(tuple(branches), Refusal("its basis is not known"))

    about = program.inputs[BY_ROW].about
    is_stated = Call("given", (Reference(BY_ROW),))
    rules = [Rule("basis.stated", "require", is_stated, "the row states no basis", about)]
    for cell, reason in failures.items():
        rules.append(Rule("basis.known", "require", Call("not", (is_row(cell),)), reason, about))
    for cell, plan in plans.items():
        for rule in plan.rules:
            condition = Cases(((is_row(cell), rule.condition),), Constant(True))
            rules.append(replace(rule, condition=condition))
    return {name: feed(name) for plan in plans.values() for name in plan.feeds}, rules


def _rewritten(
    program: Program,
    feeds: Mapping[str, Expr],
    rules: Iterable[Rule],
    dropped_defaults: Iterable[str],
    stated: Mapping[str, str],
) -> Program:
    """The method with these feeds for its inputs. What they are made from is defined first."""
    terms = program.terms
    assert terms
    given: dict[str, Definition] = {}
    definitions = dict(program.definitions)
    for name in dropped_defaults:
        definitions[name] = replace(definitions[name], expr=Argument(name))
    renamed = {Reference(BY_ROW): BY_ROW} | {as_given(name): name for name in program.inputs}

    def define(part: Expr) -> Expr:
        if not isinstance(part, Reference):
            return part
        name = label = renamed[part]
        item = program.inputs[name]
        if name in feeds or item.default is not None:
            basis = stated.get(name, BY_ROW)
            is_named = basis not in ("", BY_ROW)
            label = f"{name} ({terms.title(basis) if is_named else 'as given'})"
        given[label] = Definition(label, "input", Argument(name), item.type, item.about)
        return Reference(label)

    def pointwise(expr: Expr) -> Expr:
        series = next(n for n in stated if program.inputs[n].type.series)
        return Call("repeat", (expr, Argument(series)))

    has_series = any(program.inputs[name].type.series for name in stated)
    filled, added = {}, []
    for name, expr in feeds.items():
        item, expr = program.inputs[name], rewrite(expr, define)
        filled[name] = pointwise(expr) if item.type.series and has_series else expr
        if name in stated and expr != ZERO and item.range != Range():
            message = item.range.complaint(f"{name}, once it is restated,", item.type.unit)
            condition = item.range.condition(Reference(name))
            rule = Rule(f"basis.{name}.range", "require", condition, message, item.about)
            added.append(replace(rule, range=item.range))
    own = [replace(rule, condition=rewrite(rule.condition, define)) for rule in rules]
    if has_series:
        own, added = (
            [replace(r, condition=Call("all", (pointwise(r.condition),))) for r in each]
            for each in (own, added)
        )
    restated = fed(replace(program, definitions=definitions), filled)
    inputs = dict(program.inputs)
    inputs |= {name: replace(inputs[name], default=None) for name in (*feeds, *dropped_defaults)}
    return replace(
        restated,
        inputs=inputs,
        definitions={**given, **restated.definitions},
        rules=(*own, *added, *restated.rules),
    )


def _without_idle_helpers(program: Program) -> Program:
    if not any(item.is_helping for item in program.inputs.values()):
        return program
    roots = [output.expr for output in program.outputs.values()]
    needed = program.inputs_of([*roots, *(rule.condition for rule in program.rules)])
    idle = {name for name, item in program.inputs.items() if item.is_helping and name not in needed}
    return replace(
        program,
        inputs={name: item for name, item in program.inputs.items() if name not in idle},
        definitions={
            name: item
            for name, item in program.definitions.items()
            if not (isinstance(item.expr, Argument) and item.expr.name in idle)
        },
    )
