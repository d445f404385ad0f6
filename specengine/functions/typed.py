"""A part of a formula, with its type."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import TYPE_CHECKING

from specengine.errors import Advice, SpecError, mistake
from specengine.ir.tree import Expr
from specengine.ir.types import Type, Value
from specengine.language.nodes import Mapping

if TYPE_CHECKING:
    from specengine.language.formula import Span


@dataclass(frozen=True)
class Typed:
    """A checked part of a formula."""

    expr: Expr
    type: Type
    span: "Span"
    value: Value | None = None
    """Known when no input bears on it."""
    parts: tuple["Typed", ...] = field(default=(), compare=False, repr=False)
    """Its operands; for the name of a step whose unit is worked out, that step's formula."""
    declaration: Mapping | None = field(default=None, compare=False, repr=False)
    """For the name of an input."""

    @property
    def number(self) -> Fraction | None:
        return self.value if isinstance(self.value, Fraction) else None

    @property
    def point(self) -> "Typed":
        """One point of it, if it is a series."""
        return replace(self, type=replace(self.type, series=False))

    def mistake(self, code: str, problem: str, fix: str | Advice) -> SpecError:
        return mistake(self.span.location, code, f"`{self.span.text}` {problem}", fix)
