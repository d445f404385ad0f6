"""A compiled spec, and all that can be computed or made from it."""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, TypeVar, overload

from specengine.api.keywords import as_options
from specengine.api.result import Result
from specengine.errors import MissingInput
from specengine.export import TARGETS, ExportOptions
from specengine.ir.fingerprint import fingerprint
from specengine.ir.program import Program
from specengine.library.bundle import Bundle, pack, unpack
from specengine.reports.description import Description, describe
from specengine.tables.options import RunOptions
from specengine.workspace import StrPath, Workspace

if TYPE_CHECKING:
    from specengine.analysis.solving import Solutions

Frame = TypeVar("Frame")
_WORKSPACE = Workspace()
"""A method is compiled already, so its jobs open no library."""


class Method:
    """A compiled spec, from `load` or `loads`. It pickles, and threads can share it."""

    def __init__(self, program: Program) -> None:
        self._program = program
        self._functions: dict[str, Callable[..., Any]] = {}

    def __reduce__(self) -> tuple[Callable[[Bundle], "Method"], tuple[Bundle]]:
        return _unpickle, (pack(self._program),)

    def __repr__(self) -> str:
        return f"<Method {self._program.label}>"

    def _repr_html_(self) -> str:
        from specengine.reports.html import in_notebook
        from specengine.reports.terms_outline import input_facts

        return in_notebook("notebook_method.html", program=self._program, input_facts=input_facts)

    @property
    def id(self) -> str:
        return self._program.spec.id

    @property
    def version(self) -> str:
        return self._program.spec.version

    @property
    def title(self) -> str:
        return self._program.spec.title

    @property
    def description(self) -> str:
        return self._program.spec.about.description

    @property
    def sources(self) -> dict[str, str]:
        """The publications that it cites, by their keys."""
        return dict(self._program.spec.sources)

    @property
    def draft(self) -> bool:
        """True until this version is released."""
        return self._program.draft

    @cached_property
    def fingerprint(self) -> str:
        """A SHA-256 of what the method computes and accepts."""
        return fingerprint(self._program)

    @property
    def inputs(self) -> dict[str, str]:
        """The unit of each input."""
        return {name: item.type.unit.text for name, item in self._program.inputs.items()}

    @property
    def outputs(self) -> dict[str, str]:
        """The unit of each output."""
        return {name: item.type.unit.text for name, item in self._program.outputs.items()}

    @property
    def constants(self) -> dict[str, str]:
        """The unit of each constant."""
        return {item.name: item.type.unit.text for item in self._program.own("constant")}

    def describe(self, name: str) -> Description:
        """What the spec says of an input, a constant or an output."""
        return describe(self._program, name)

    def __call__(self, /, **inputs: object) -> Result:
        """One sample, in exact arithmetic. Raises SampleRefused, or MissingInput if nothing can
        be computed. Text may carry an uncertainty, unit and basis: `"30.3 ± 0.1 MJ/kg dry"`."""
        report = _WORKSPACE.report_on(self._program, inputs)
        outcome = report.outcome
        if outcome.refusal:
            raise outcome.error()
        if not outcome.values:
            error = MissingInput(outcome.summary, subject=next(iter(outcome.missing.values()))[0])
            error.notes = report.notes
            raise error
        return Result(report)

    def solve(self, name: str, /, **given: object) -> "Solutions":
        """The values of the input `name` that give a result: `given` holds the other inputs, and
        one output with the value that is wanted of it."""
        return _WORKSPACE.solve(self._program, name, given)

    def function(self, output: str) -> Callable[..., Any]:
        """One output as a plain, fast function of keyword arguments, with every check on."""
        from specengine.runtime.fast.scalar import make_function

        if output not in self._functions:
            self._functions[output] = make_function(self._program, output)
        return self._functions[output]

    def table(
        self,
        frame: Frame,
        outputs: Iterable[str] | None = None,
        *,
        units: Mapping[str, str] | None = None,
        bases: str | Mapping[str, str] | None = None,
        group_by: str | None = None,
        uncertainties: Mapping[str, float | str] | None = None,
        rounded: bool = False,
        columns: Mapping[str, str | int] | None = None,
        values: Mapping[str, str | float] | None = None,
        decimal: str | None = None,
        dates: str | None = None,
        below_limit: str | None = None,
        options: StrPath | None = None,
        categorical: bool = False,
    ) -> Frame:
        """The table with results, status and notes: a Polars, pandas or Arrow table, a dict of
        columns or a list of dicts.

        `units` gives the unit of an input's column, or that which is wanted of an output.
        `bases` is the basis of every column that states none, or a dict of them by input.
        A series runs down its column, and the column `group_by` tells the samples apart.
        `uncertainties` gives, for an input, a number or the name of a column.
        With `rounded`, the results are as they are reported, and not at full precision.
        With `categorical`, status and notes are categories, which is quicker on many rows.
        `columns`, `values`, `decimal`, `dates`, `below_limit` and `options` are as for `run`.
        """
        keywords = {
            "outputs": outputs,
            "units": units,
            "bases": bases,
            "group_by": group_by,
            "uncertainties": uncertainties,
            "columns": columns,
            "values": values,
            "decimal": decimal,
            "dates": dates,
            "below_limit": below_limit,
            "options": options,
        }
        chosen = as_options(RunOptions, keywords)
        table: Frame = _WORKSPACE.table(self._program, frame, chosen, rounded, categorical)
        return table

    def sympy(self, output: str, *, without: str | Iterable[str] = ()) -> Any:
        """An output as a SymPy expression of the inputs, in the spec's units, with no checks.

        It is for a sample that gives every input, except those named in `without`.
        """
        from specengine.export.symbolic import as_sympy

        return as_sympy(
            self._program, output, [without] if isinstance(without, str) else [*without]
        )

    @overload
    def export(
        self, to: Literal["xlsx"], *, outputs: Iterable[str] | None = None, rounded: bool = False
    ) -> bytes: ...

    @overload
    def export(
        self,
        to: Literal["python", "js", "c"],
        *,
        outputs: Iterable[str] | None = None,
        rounded: bool = False,
    ) -> str: ...

    @overload
    def export(
        self,
        to: Literal["sql"],
        *,
        outputs: Iterable[str] | None = None,
        rounded: bool = False,
        dialect: str | None = None,
        table: str | None = None,
        columns: Mapping[str, str] | None = None,
        units: Mapping[str, str] | None = None,
    ) -> str: ...

    def export(self, to: str, **options: Any) -> str | bytes:
        """The method as the text of `python`, `js`, `c` or `sql`, or as the bytes of `xlsx`."""
        content = _WORKSPACE.export(self._program, to, as_options(ExportOptions, options))
        return content if TARGETS[to].is_binary else content.decode()


def _unpickle(bundle: Bundle) -> Method:
    return Method(unpack(bundle))
