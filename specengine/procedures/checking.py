"""The mistakes in a procedure that show without its data.

A step's table is known only in part, so what its files could put right is no mistake. Headers are
looked at only to clear a doubt about a name, and only if the files are at hand.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace

from specengine.errors import (
    Diagnostic,
    Severity,
    SpecEngineError,
    UsageError,
    closest,
    suggest,
)
from specengine.ir.inputs import Input
from specengine.ir.program import Output, Program
from specengine.ir.restating import is_by_row, with_helping_inputs
from specengine.ir.restating.plan import CannotRestate
from specengine.ir.rewrites import in_any_unit, unit_of
from specengine.ir.types import Type
from specengine.ir.uncertain import subjects, u
from specengine.language import nodes
from specengine.language.decimals import NUMBER
from specengine.language.nodes import Scalar
from specengine.language.units import ANY
from specengine.procedures.dating import PERIOD
from specengine.procedures.foreseeing import ForeseenResult, ForeseenTable, is_among, keys_of
from specengine.procedures.procedure import KEYS, Join, Procedure, Step, StepColumn
from specengine.runtime.samples import split_basis
from specengine.tables.binding.bind import MissingColumns, bind
from specengine.tables.binding.matching import BY_NUMBER, Columns, Labels
from specengine.tables.formats import open_tables
from specengine.tables.layout.stacking import FILE
from specengine.tables.layout.vocabulary import Vocabulary
from specengine.tables.options import NO_COLUMN, BindOptions, WholeHeader
from specengine.tables.saved_options import one_or_more
from specengine.tables.sheet import Column, Stated

_HALVES = ("first_", "second_")
_UNNAMED = Column("?")
"""Stands for a column of a file."""
_CARRY = "a column of a file, list it under `carries`"


def mistakes_in(procedure: Procedure) -> list[Diagnostic]:
    """In the order of the file. Some may be warnings."""
    entries = {name.text: entry for name, entry in procedure.root.named_mappings("steps")}
    checker = _ProcedureChecker(procedure)
    for name, step in procedure.steps.items():
        checker.add(step, entries.get(name))
    checker.check_results()
    return sorted(set(checker.found))


class _ProcedureChecker:
    def __init__(self, procedure: Procedure) -> None:
        self._procedure = procedure
        self._headers: dict[str, list[str]] = {}
        self.terms = next((each.terms for each in procedure.programs if each.terms), None)
        self.tables: dict[str, ForeseenTable] = {}
        self.found: list[Diagnostic] = []

    def report(self, place: Scalar, message: str, fix: str, severity: Severity = "error") -> None:
        self.found.append(Diagnostic(place.location, "bad-step", message, fix, severity))

    @contextmanager
    def reporting(self, place: Scalar, fix: str, severity: Severity = "error") -> Iterator[None]:
        """`fix` serves for an error that ends in no advice of its own."""
        try:
            yield
        except UsageError as error:
            # The columns that it lists are those of the trial, and not of the step.
            said = KEYS.say(error.note).partition("\nThe columns are")[0]
            message, _, advice = said.partition("; ")
            self.report(place, message, advice or fix, severity)

    def add(self, step: Step, entry: nodes.Mapping | None) -> None:
        table = ForeseenTable(names={FILE, *step.carries, *keys_of(step)})
        if step.source:
            table.add(source := self.tables[step.source])
            table.key, table.has_one_row = source.key, source.has_one_row
        table.behind[step.name] = step
        for name, join in step.joins.items():
            self._check_join(name, join)
            table.add(self.tables[name])
        if key := step.replicates or step.key:
            table.key = key.text
        if entry and step.program:
            _MethodChecker(self, step, step.program, entry, table).check()
        elif entry and self.terms:
            for written in one_or_more(entry, "basis"):
                with self.reporting(written, "name a basis"):
                    self.terms.basis(written.text.rpartition("=")[2].strip())
        self.tables[step.name] = table

    def _check_join(self, name: str, join: Join) -> None:
        other, key = self.tables[name], join.key.text
        if join.is_by_date or not other.has_method:
            return
        is_their_key = is_among(key, [other.key])
        if other.has_one_row:
            # That row keeps only the columns on which all the readings agree.
            carried = (each for step in other.behind.values() for each in step.carries)
            if is_their_key or not (is_among(key, carried) or self.is_in_files(other, key)):
                fix = f"give its result to every row, as `take: {{INPUT: {name}.RESULT}}`"
                self.report(join.key, f"{name} has one row, so it has no `{key}` to join by", fix)
        elif other.key and not (other.has(key) or self.is_in_files(other, key)):
            message = f"the rows of {name} are named by `{other.key}`, not by `{key}`"
            self.report(join.key, message, f"join by `{other.key}`; or if `{key}` is {_CARRY}")

    def check_results(self) -> None:
        key, tables = self._procedure.key, self.tables.values()
        decisions = (each.decision for each in self._procedure.form.conformity)
        for column in (*self._procedure.columns, *decisions):
            if column.column != key.text:
                self.check_column(column)
        text = period[2].strip() if (period := PERIOD.fullmatch(key.text)) else key.text
        keys = [each for step in self._procedure.steps.values() for each in keys_of(step)]
        meant = not any(table.has(text) for table in tables) and closest(text, keys)
        if meant and not any(self.is_in_files(table, text) for table in tables):
            fix = f"did you mean `{meant}`? If it is {_CARRY}"
            self.report(key, f"no step is known to have a column `{text}`", fix)

    def check_column(self, column: StepColumn) -> None:
        table, text = self.tables[column.step], column.column
        if table.has(text) or not table.has_method or self.is_in_files(table, text):
            return
        message, fix = f"{column.step} is not known to have a column `{text}`", f"if it is {_CARRY}"
        owners = [name for name, each in self.tables.items() if text in each.results]
        if text in table.absent:
            message, fix = table.absent[text]
        elif owners:
            fix = f"did you mean `{owners[0]}.{text}`? If it is {_CARRY}"
        elif meant := closest(text, table.plain_results) or closest(text, sorted(table.names)):
            fix = f"did you mean `{meant}`? If it is {_CARRY}"
        self.report(column.written, message, fix)

    def is_in_files(self, table: ForeseenTable, text: str) -> bool:
        steps = table.behind.values()
        headers = [header for step in steps if step.files for header in self._headers_of(step)]
        if any(step.is_paired for step in steps):
            headers += [half + header for half in _HALVES for header in headers]
        # A join heads a column so if both tables have it.
        return is_among(text, headers) or is_among(text.rpartition(" of ")[0] or text, headers)

    def _headers_of(self, step: Step) -> list[str]:
        if step.name not in self._headers:
            procedure, self._headers[step.name] = self._procedure, []
            mapped = [t for each in procedure.steps.values() for t in each.options.columns.values()]
            words = Vocabulary([*filter(None, [step.program]), *procedure.programs], mapped)
            with (
                suppress(SpecEngineError, OSError),
                open_tables(procedure.files_of(step), step.options, words) as sheet,
            ):
                self._headers[step.name] = list(sheet.headers)
        return self._headers[step.name]


class _MethodChecker:
    """Tries each thing that a step says on its method, and adds the results to its table."""

    def __init__(
        self,
        checker: _ProcedureChecker,
        step: Step,
        program: Program,
        entry: nodes.Mapping,
        table: ForeseenTable,
    ) -> None:
        self._checker, self._step, self._program = checker, step, program
        self._entry, self._table, self._options = entry, table, step.options
        self._named = [*step.options.columns, *step.options.values, *step.takes]
        self._inputs = with_helping_inputs(program, self._named).inputs
        self._fed: dict[str, ForeseenResult] = {}
        """The earlier result that each input is known to get."""
        self._units: dict[str, str] = {}
        """Those of the step's that fit."""

    def check(self) -> None:
        table, whole = self._table, dict(self._table.results)
        if self._step.is_paired:
            table.names |= {half + name for half in _HALVES for name in table.names}
            table.results |= {h + n: r.called(h + n) for h in _HALVES for n, r in whole.items()}
        self._check_maps()
        self._check_takes()
        self._check_unmapped()
        self._check_units()
        self._check_values()
        self._check_bases()
        read = {each.column.name for each in self._fed.values()}
        table.results = {n: r for n, r in table.results.items() if n in whole or n in read}
        for item in self._inputs.values():
            if item.name not in (*self._options.values, *self._step.takes, *self._fed):
                # An alias that is also one of the method's outputs is likelier to mean that.
                aliases = (a for a in item.aliases if not is_among(a, self._program.outputs))
                table.names |= {item.name, *aliases}
        self._group_rows()
        self._add_results()

    def _places(self, key: str, name: str) -> tuple[Scalar, Scalar]:
        """Of a name and its value, or else of the file of options that has them."""
        entry = self._entry
        pairs = [(n, v) for n, v in entry.named_scalars(key) if n.text == name]
        for subject in subjects([name]):
            written = (*entry.named_scalars("uncertainty"), *entry.named_scalars("set"))
            pairs += [(n, v) for n, v in written if n.text == subject]
        elsewhere = self._step.options_file or self._step.written
        return pairs[0] if pairs else (elsewhere, elsewhere)

    def _try(self, columns: Mapping[str, Column], options: BindOptions | None = None) -> None:
        """Binds the method to these inputs alone. What is missing may yet come from the files."""
        numbers = {name: f"{BY_NUMBER}{at}" for at, name in enumerate(columns, 1)}
        # Asked for every output, it says what it lacks in one way only.
        outputs = [*self._program.outputs]
        options = replace(options or BindOptions(), columns=numbers, outputs=outputs)
        try:
            bind(self._program, Labels(tuple(columns.values())), options)
        except MissingColumns:
            pass
        except CannotRestate as error:
            # A file may give a moisture, but nothing changes the basis that a result is on.
            can_be_supplied = any(each.option != "bases" for each in error.note.remedies)
            if not can_be_supplied and columns and all(each.basis for each in columns.values()):
                raise

    def _is_input(self, name: str, place: Scalar) -> bool:
        subject = next(iter(subjects([name])), "")
        with self._checker.reporting(place, "remove it"):
            if subject and subject not in self._inputs:  # a constant may have an uncertainty too
                self._try({name: _UNNAMED})
            elif subject in self._program.inputs:  # a helping input is bound only if it is needed
                self._try({subject: _UNNAMED, name: _UNNAMED})
            elif not subject and name not in self._inputs:
                self._try({name: _UNNAMED})
            return True
        return False

    def _check_maps(self) -> None:
        for name, text in self._options.columns.items():
            written, target = self._places("map", name)
            is_label = is_by_row(name) or name in map(unit_of, self._inputs)
            if not (is_label or self._is_input(name, written)) or text.isdecimal():
                continue
            if name in self._options.values:
                self._checker.report(written, f"{name} is given a column and a value", "keep one")
            elif result := self._table.result(text):
                self._feed(name, result, target)
            elif doubt := self._doubt_about(text, name):
                self._checker.report(target, *doubt)
            else:
                self._table.names.add(text)

    def _doubt_about(self, text: str, name: str) -> tuple[str, str] | None:
        """Why what is mapped seems meant as a result that is not there, and the fix."""
        table, checker = self._table, self._checker
        if table.has(text) or isinstance(text, WholeHeader):
            return None
        owners = [step for step, each in checker.tables.items() if text in each.results]
        owners = [step for step in owners if step not in table.behind and text != name]
        # A header with spaces or brackets is not a slip for a name.
        meant = text.isidentifier() and text != name and closest(text, table.plain_results)
        if text in table.absent:
            doubt = table.absent[text]
        elif owners:
            fix = f"`join` that step or `take` from it; or if this is {_CARRY}"
            doubt = f"`{text}` is a result of {owners[-1]}, which is not joined here", fix
        elif meant:
            doubt = f"there is no result `{text}`", f"did you mean `{meant}`? If it is {_CARRY}"
        else:
            return None
        return None if checker.is_in_files(table, text) else doubt

    def _check_takes(self) -> None:
        for name, column in self._step.takes.items():
            other = self._checker.tables[column.step]
            self._checker.check_column(column)
            if result := other.result(column.column):
                self._feed(name, result, column.written)
            if other.key and not (other.has_one_row or self._inputs[name].type.series):
                message = f"{column.step} has a row for each {other.key}, and `take` needs one row"
                fix = f"unless there is only one, use `join: {{{column.step}: {other.key}}}`"
                self._checker.report(column.written, message, fix, "warning")

    def _check_unmapped(self) -> None:
        """The results that feed an input by their names."""
        mapped = {*self._options.columns.values()}
        spare = [r for name, r in self._table.results.items() if r.is_sure and name not in mapped]
        headers = Columns(Labels(tuple(each.column for each in spare)), self._program).headers
        place = self._entry.scalar("method") or self._step.written
        for name, item in self._program.inputs.items():
            found = [
                result
                for result, header in zip(spare, headers, strict=True)
                if header.text == name or header.text not in self._program.inputs
                if header.names(item) or (name == item.quantity and header.holds(item))
            ]
            if len(found) == 1 and name not in self._named:
                self._feed(name, found[0], place, is_chosen=False)

    def _feed(
        self, name: str, result: ForeseenResult, place: Scalar, is_chosen: bool = True
    ) -> None:
        if not (item := self._inputs.get(name)):
            return
        checker, column = self._checker, result.column
        fix = f"give {name} another column with `map`, or `rename` the result"
        problem = f"the result `{column.name}` cannot be used for {name}"
        if not _is_of_kind(result.type, item):
            checker.report(place, f"{problem}: it is {result.type}, and not {item.type}", fix)
            return
        try:
            if item.type.unit != ANY:
                Columns(Labels((column,)), self._program).headers[0].unit(item)
        except UsageError as error:
            checker.report(place, f"{problem}: {KEYS.say(error.note).partition('; ')[0]}", fix)
            return
        self._fed[name] = result
        # By its name, an input may yet find the quantity on a better basis in a file.
        with checker.reporting(place, fix, "error" if is_chosen else "warning"):
            self._try({name: column})

    @property
    def _data(self) -> dict[str, Column]:
        """The result that settles the unit of a method that takes any, if one does."""
        fed = ((i.name, self._fed.get(i.name)) for i in in_any_unit(self._program))
        return dict([(name, each.column) for name, each in fed if each and each.column.unit][:1])

    def _check_units(self) -> None:
        for name, text in self._options.units.items():
            written, value = self._places("unit", name)
            subject = next(iter(subjects([name])), name)
            item = self._inputs.get(subject) or self._program.outputs.get(name)
            with self._checker.reporting(value if item else written, "write a unit that fits"):
                if subject != name or (item and item.type.unit == ANY and not self._data):
                    self._program.units.parse(text)
                else:
                    fed = {name: self._fed[name].column} if name in self._fed else {}
                    self._try(self._data | fed, BindOptions(units={name: text}))
                self._units[name] = text

    def _check_values(self) -> None:
        terms = self._program.terms
        for name, text in self._options.values.items():
            written, value = self._places("set", name)
            subject = next(iter(subjects([name])), name)
            item, columns = self._inputs.get(subject), self._data
            is_unit_wrong = subject in self._options.units and subject not in self._units
            if not self._is_input(name, written) or is_unit_wrong:
                continue
            if item and subject != name:
                if (item.type.unit == ANY and not columns) or subject not in self._program.inputs:
                    continue
                columns.setdefault(subject, _UNNAMED)
            units = {subject: self._units[subject]} if item and subject in self._units else {}
            with self._checker.reporting(value, f"correct the value of {name}"):
                # Restating comes first, and would stop for want of a moisture.
                bare = split_basis(text, terms)[0] if terms and item and item.basis else text
                self._try(columns, BindOptions(values={name: bare}, units=units))

    def _check_bases(self) -> None:
        written = {each.text.strip(): each for each in one_or_more(self._entry, "basis")}
        terms = self._program.terms or self._checker.terms
        for text in self._options.bases or ():
            place = written.get(text) or self._step.options_file or self._step.written
            name, _, typed = (part.strip() for part in text.rpartition("="))
            with self._checker.reporting(place, "correct or remove it"):
                if name and name not in self._inputs:
                    self._program.input(name)
                self._try({}, BindOptions(bases=[text]))
                basis, result = terms and terms.basis(typed), self._fed.get(name)
                known = result and result.column.basis
                if terms and result and known and known.value != basis:
                    message = f"`{result.column.name}` is {terms.title(known.value)}, not {typed}"
                    fix = "remove this; a result is restated as it is needed"
                    self._checker.report(place, message, fix)

    def _group_rows(self) -> None:
        table, group_by = self._table, self._options.group_by
        given = (*self._options.values, *self._step.takes)
        series = [i for i in self._program.inputs.values() if i.type.series and i.name not in given]
        if not series:
            return
        table.results = {n: replace(r, is_sure=False) for n, r in table.results.items()}
        fed = [self._fed[item.name].type for item in series if item.name in self._fed]
        if group_by and group_by != NO_COLUMN:
            table.key = group_by
        elif any(kind.series for kind in fed):
            return  # each row holds a whole series
        elif fed or (not table.key and any(item.default is None for item in series)):
            table.has_one_row = True
        else:
            table.key = ""

    def _foreseen(self, output: Output) -> ForeseenResult:
        kind, terms, name = output.type, self._program.terms, output.name
        is_number = kind.kind == "number" and not kind.is_date
        unit = Stated(kind.unit, "method") if is_number else None
        is_named = terms and kind.basis.name in terms.bases
        basis = Stated(kind.basis.name, "method") if is_named else None
        if kind.unit == ANY:
            data = next(iter(self._data.values()), _UNNAMED)
            is_restated = any(item.name in self._units for item in in_any_unit(self._program))
            is_plain = data.unit and not (is_restated or data.unit.value.zero)
            unit, basis = data.unit if is_plain else None, data.basis
        if name in self._units:
            unit = Stated(self._program.units.parse(self._units[name]), "method")
        return ForeseenResult(Column(name, "result", name=name, unit=unit, basis=basis), kind)

    def _add_results(self) -> None:
        step, table = self._step, self._table
        own = {o.name: self._foreseen(o) for o in self._program.select(self._options.outputs)}
        for name in self._program.outputs.keys() - own.keys():
            table.absent[name] = f"the `output` of {step.name} leaves out `{name}`", "add it there"
        table.results = {name: each for name, each in table.results.items() if name not in own}
        for old, new in self._entry.named_scalars("rename"):
            if old.text not in own:
                is_left_out = old.text in self._program.outputs
                fix = "add it to `output`" if is_left_out else suggest(old.text, own)
                self._checker.report(old, f"{step.name} gives no `{old.text}`", fix)
                table.names.add(new.text)  # so that the mistake is told once
            elif new.text in own:
                message = f"{step.name} has a result `{new.text}` already"
                self._checker.report(new, message, "choose another name")
            else:
                own[new.text] = own.pop(old.text).called(new.text)
                table.absent[old.text] = f"{step.name} renames `{old.text}`", f"write `{new.text}`"
        table.results |= own
        # Whether a result has an uncertainty may rest on the cells.
        for name, each in own.items():
            if each.type.kind == "number":
                column = Column(u(name), "result", name=u(name))
                table.results[u(name)] = ForeseenResult(column, each.type, is_sure=False)


def _is_of_kind(kind: Type, item: Input) -> bool:
    """Results are read as cells, so a bare number may pass for a choice, and the other way."""
    wanted = item.type
    if kind.kind == wanted.kind:
        return kind.is_date == wanted.is_date
    if "number" not in (kind.kind, wanted.kind):
        return True
    number, other = (kind, wanted) if kind.kind == "number" else (wanted, kind)
    if other.kind == "boolean":
        return other is wanted and not number.unit.text
    return any(NUMBER.fullmatch(choice) for choice in other.choices)
