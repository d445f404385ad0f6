"""The Program: one method, flat and checked. Every evaluator and audit starts from it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from fractions import Fraction
from types import MappingProxyType
from typing import Literal

from specengine.errors import Diagnostic, Location, UsageError, suggest
from specengine.ir.inputs import Input, Range
from specengine.ir.rounding import Rounding
from specengine.ir.terms import Terms
from specengine.ir.tree import Argument, Call, Constant, Expr, Reference, references, walk
from specengine.ir.types import SHARED, Point, Type, Value
from specengine.language import nodes
from specengine.language.spec import About, Spec
from specengine.language.units import UnitTable
from specengine.notes import Remedy


@dataclass(frozen=True)
class Definition:
    """A name and its formula. Names from a used spec are prefixed: `parr.ash`."""

    name: str
    role: Literal["input", "constant", "step", "output"]
    expr: Expr
    type: Type
    about: About
    value: Value | None = None
    """Known when no input bears on it."""


@dataclass(frozen=True)
class TableKey:
    rows: tuple[Fraction | str, ...]
    """Numbers in order, or choices."""
    type: Type | None
    """None for choices, and for numbers that are in the unit of whatever looks them up."""

    @property
    def is_choice(self) -> bool:
        return isinstance(self.rows[0], str)


@dataclass(frozen=True)
class LookupTable:
    name: str
    type: Type
    keys: tuple[TableKey, ...]
    values: tuple[Point, ...]
    """Row after row."""
    between: str
    below: str | Constant
    above: str | Constant
    otherwise: str
    about: About

    @property
    def stem(self) -> str:
        """Its name; for one column of several, that of the whole table."""
        return self.name.partition(".")[0]

    @property
    def written_rows(self) -> list[str]:
        rows = self.about.fields.get("rows")
        assert isinstance(rows, nodes.Mapping)
        return [f"{key.text}: {nodes.in_one_line(value)}" for key, value in rows.entries]

    @property
    def written_policies(self) -> list[str]:
        keys = ("unit", "choices", "key_unit", "between", "below", "above", "otherwise")
        written = ((key, self.about.fields.get(key)) for key in keys)
        return [f"{key} {nodes.in_one_line(value)}" for key, value in written if value]


@dataclass(frozen=True)
class Output:
    name: str
    expr: Expr
    type: Type
    rounding: Rounding | None
    """How it is reported. `expr` is not rounded."""
    about: About


@dataclass(frozen=True)
class Rule:
    """A condition on a sample: one of the spec's rules, or the range of a computed value."""

    name: str
    level: Literal["require", "advise"]
    condition: Expr
    message: str
    about: About
    range: Range | None = None
    """If it is a range."""
    remedies: tuple[Remedy, ...] = ()
    """For a rule that restating adds, the options that settle it."""


USUAL = ".usual"
"""Ends the name of the rule that an input's usual range is compiled to."""


def usual_rules(inputs: Iterable[Input]) -> list[Rule]:
    """One for each input whose range lets in a value that is not usual."""
    rules = []
    for item in inputs:
        if not item.usual.covers(item.range):
            condition = item.usual.condition(Reference(item.name))
            condition = Call("all", (condition,)) if item.type.series else condition
            limits = item.usual.describe(item.type.unit)
            message = f"{item.name} is outside its usual range ({limits}); check it and its unit"
            rules.append(Rule(item.name + USUAL, "advise", condition, message, item.about))
    return rules


@dataclass(frozen=True)
class Claim:
    name: str
    statement: Expr
    assumptions: tuple[Expr, ...]
    """Besides the ranges and `require` rules, which are always assumed."""
    about: About
    rules: tuple[Rule, ...] = ()
    """The `require` rules of the specs that only this claim uses."""


@dataclass(frozen=True)
class Mark:
    kind: str
    values: tuple[Expr, ...]
    """A band's two edges; otherwise one."""
    where: Expr
    label: str


@dataclass(frozen=True)
class Chart:
    name: str
    title: str
    x: Expr
    x_label: str
    y_label: str
    marks: tuple[Mark, ...]

    @property
    def exprs(self) -> list[Expr]:
        return [self.x, *(part for mark in self.marks for part in (*mark.values, mark.where))]


@dataclass(frozen=True)
class Use:
    program: "Program"
    bindings: Mapping[str, Expr]
    """What feeds its inputs, in the names of the spec that uses it."""
    about: About
    each: tuple[str, ...] = ()
    """Its inputs that are fed a series, point by point."""
    shared: str = SHARED
    """The basis that its shared inputs are fed on."""


@dataclass(frozen=True, eq=False, repr=False)
class Program:
    spec: Spec
    """What the author wrote: the title, sources, examples and errata are read from here."""
    units: UnitTable
    inputs: Mapping[str, Input]
    definitions: Mapping[str, Definition]
    """Every name, each after those that it refers to."""
    outputs: Mapping[str, Output]
    rules: tuple[Rule, ...]
    claims: tuple[Claim, ...]
    uses: Mapping[str, Use]
    tables: Mapping[str, LookupTable]
    charts: tuple[Chart, ...] = ()
    terms: Terms | None = None
    """The quantities and bases that it knows: its own, or those of a spec that it uses."""
    warnings: tuple[Diagnostic, ...] = ()
    """What the compiler doubts, for `check` to show."""
    draft: bool = True
    """False if a lock file holds this meaning under this id and version."""

    def __post_init__(self) -> None:
        for name in ("inputs", "definitions", "outputs", "uses", "tables"):
            object.__setattr__(self, name, MappingProxyType(dict(getattr(self, name))))

    def __reduce__(self) -> tuple[type["Program"], tuple[object, ...]]:
        # A read-only view does not pickle.
        parts = (getattr(self, part.name) for part in fields(self))
        return Program, tuple(dict(part) if isinstance(part, Mapping) else part for part in parts)

    @property
    def label(self) -> str:
        return f"{self.spec.id}@{self.spec.version}"

    @property
    def marked_label(self) -> str:
        """As it stands beside results."""
        return f"{self.label} (draft)" if self.draft else self.label

    @property
    def with_used(self) -> list["Program"]:
        """Itself, and then all that it uses, however deep."""
        found = [self]
        for each in found:
            found += {use.program: 0 for use in each.uses.values() if use.program not in found}
        return found

    @property
    def has_series(self) -> bool:
        return any(item.type.series for item in self.inputs.values())

    @property
    def dates(self) -> list[str]:
        """The names of its values that are dates."""
        return [name for name, item in self.definitions.items() if item.type.is_date]

    @property
    def location(self) -> Location:
        return self.spec.about.location

    def needed(self, roots: Iterable[Expr]) -> list[Definition]:
        """The definitions that `roots` can reach, in order of evaluation."""
        names = {name for root in roots for name in references(root)}
        for definition in reversed(list(self.definitions.values())):
            if definition.name in names:
                names.update(references(definition.expr))
        return [definition for name, definition in self.definitions.items() if name in names]

    def inputs_of(self, roots: Iterable[Expr]) -> list[str]:
        """The inputs that bear on `roots`, on any branch."""
        roots = list(roots)
        exprs = [*roots, *(definition.expr for definition in self.needed(roots))]
        found = {part.name for expr in exprs for part in walk(expr) if isinstance(part, Argument)}
        return [name for name in self.inputs if name in found]

    def basis_title(self, kind: Type) -> str:
        """The basis of one of its values in words, or nothing."""
        return self.terms.title(kind.basis.name) if self.terms and kind.basis.name else ""

    def own(self, *roles: str) -> list[Definition]:
        """The definitions with these roles that are written in this spec, not in one it uses."""
        return [d for d in self.definitions.values() if d.role in roles and "." not in d.name]

    def owner(self, name: str) -> tuple["Program", str]:
        """The spec that a name is written in, and what it is called there."""
        prefix, dot, rest = name.partition(".")
        return (
            self.uses[prefix].program.owner(rest) if dot and prefix in self.uses else (self, name)
        )

    def table(self, name: str) -> LookupTable:
        program, local = self.owner(name)
        return program.tables[local]

    def select(self, names: Iterable[str] | None) -> list[Output]:
        """The outputs of these names, or all of them."""
        if names is None:
            return list(self.outputs.values())
        chosen = [names] if isinstance(names, str) else list(dict.fromkeys(names))
        for name in chosen:
            if name not in self.outputs:
                raise UsageError(
                    f"{self.label} has no output `{name}`; {suggest(name, self.outputs)}"
                )
        return [self.outputs[name] for name in chosen]

    def input(self, name: str) -> Input:
        if name not in self.inputs:
            meant = [item.name for item in self.inputs.values() if name in item.aliases]
            advice = suggest(meant[0] if meant else name, self.inputs)
            raise UsageError(f"{self.label} has no input `{name}`; {advice}")
        return self.inputs[name]
