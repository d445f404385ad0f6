"""What each sample's report says to the customer, in the customer's words."""

import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache

from specengine.errors import UsageError
from specengine.ir.program import Program
from specengine.ir.terms import Terms
from specengine.language.decimals import NUMBER, as_typed, format_number
from specengine.language.spec import as_spec_text
from specengine.procedures.method_step import Done
from specengine.procedures.procedure import Conformity, Procedure, StepColumn, blaming
from specengine.procedures.running import ProcedureRun
from specengine.procedures.step_sheet import HeldColumn, StepSheet, Trail, status_after
from specengine.reports.customer import (
    ConformityStatement,
    CustomerReport,
    Fact,
    Standard,
    Templates,
    caption,
)
from specengine.reports.uncertainty import beside

_LABORATORY = ("name", "address", "place", "accreditation")
_YES_OR_NO, _PASS_OR_FAIL = {"true": "yes", "false": "no"}, {"true": "pass", "false": "fail"}
_UNCERTAINTIES = {"u(": "standard", "U(": "expanded"}
_DIGITS_OF_A_MEAN = 4


def customer_reports(run: ProcedureRun) -> list[CustomerReport]:
    """Drafts, in the order of the results."""
    writer = _ReportWriter(run)
    return [writer.report(row) for row in range(run.results.height)]


def templates_of(procedure: Procedure) -> Templates:
    name = procedure.form.template
    return Templates.of(name and as_spec_text(procedure.attachments[name], name).text)


def logo_of(procedure: Procedure) -> bytes:
    return procedure.attachments.get(procedure.form.laboratory.get("logo", ""), b"")


class DraftReports:
    """A run's, kept so that each can be shown alone."""

    def __init__(self, run: ProcedureRun) -> None:
        self._reports = customer_reports(run)
        self._templates, self._logo = templates_of(run.procedure), logo_of(run.procedure)

    def as_html(self, sample: str) -> str:
        if not (own := [each for each in self._reports if each["sample"] == sample]):
            raise UsageError(f"there is no sample `{sample}` among the results")
        return self._templates.as_html(own, self._logo)


def omissions(procedure: Procedure) -> list[str]:
    """The keys that it lacks, of those that ISO/IEC 17025 asks every report to have."""
    wanted = ("laboratory", "report.customer", "report.dates.tested")
    return [key for key in wanted if not any(path.startswith(key) for path in procedure.settings)]


def _fact(key: str, name: str, text: str, unit: str = "", basis: str = "") -> Fact:
    return Fact(
        key=key,
        name=name,
        text=text,
        unit=unit,
        basis=basis,
        uncertainty="",
        supplied=False,
        changed=False,
    )


def _in_words(text: str) -> str:
    """A spec's text may hold its own names."""
    return " ".join(text.replace("_", " ").replace("`", "").split())


def _capitalized(text: str) -> str:
    return text[:1].upper() + text[1:]


class _ReportWriter:
    def __init__(self, run: ProcedureRun) -> None:
        self._run, self._procedure, self._form = run, run.procedure, run.procedure.form
        self._terms = next((each.terms for each in run.procedure.programs if each.terms), None)
        self._rows = cache(self._rows_by_sample)
        self._column = cache(self._find)

    def report(self, row: int) -> CustomerReport:
        procedure, form = self._procedure, self._form
        sample, trail = self._run.results.columns[0].texts[row], self._run.results.trails[row]
        held = zip(procedure.columns, self._run.results.columns[1:], strict=True)
        results = [self._result(column, cells, row, sample) for column, cells in held]
        departures = self._texts(form.departures, sample) if form.departures else ""
        return CustomerReport(
            title=procedure.title,
            description=procedure.description,
            laboratory={key: form.laboratory.get(key, "") for key in _LABORATORY},
            sample=sample,
            customer=[self._detail("customer", *each, sample) for each in form.customer.items()],
            details=[self._detail("sample", *each, sample) for each in form.sample.items()],
            results=[*self._moistures(sample, results), *results],
            coverage=format_number(as_typed(form.coverage)),
            standards=self._standards(trail),
            departures=_fact("departures", "Departures from the methods", departures),
            conformity=[self._statement(each, results, sample) for each in form.conformity],
            failed_checks=list(dict.fromkeys(self._failed_checks(trail))),
            status=status_after(trail),
            reservation="",
            number="",
            issued="",
            by="",
            amends=None,
        )

    def _rows_by_sample(self, step: str) -> dict[str, list[int]] | None:
        table, key = self._run.steps[step].table, self._procedure.key.text
        return table.rows_by(key) if table.find(key) else None

    def _own_rows(self, step: str, sample: str) -> Sequence[int]:
        """A step of one row speaks of every sample."""
        if (rows := self._rows(step)) is not None:
            return rows.get(sample, ())
        return [0] if self._run.steps[step].table.height == 1 else ()

    def _find(self, column: StepColumn) -> HeldColumn:
        table = self._run.steps[column.step].table
        with blaming(column.written):
            if self._rows(column.step) is None and table.height != 1:
                raise UsageError(f"{column.step} does not name the sample of each of its rows")
            return table.column(column.column)

    def _texts(self, column: StepColumn, sample: str) -> str:
        """As they were typed: `007` and `1,5` may be a customer's own codes."""
        held = self._column(column)
        texts = held.shown if held.is_result else held.texts
        own = (texts[row].removesuffix(" 00:00:00") for row in self._own_rows(column.step, sample))
        return "; ".join(dict.fromkeys(filter(None, own)))

    def _detail(self, part: str, name: str, column: StepColumn, sample: str) -> Fact:
        fact = _fact(f"{part}.{name}", name, self._texts(column, sample))
        fact["supplied"] = column in self._form.supplied
        return fact

    def _result(self, column: StepColumn, held: HeldColumn, row: int, sample: str) -> Fact:
        text, unit = held.shown[row], held.column.unit
        name, basis = held.title.removeprefix(f"{column.step}."), ""
        if held.is_result:
            basis = self._basis(column, held, sample)
            name = _quantity(held)
            text = text if unit else _YES_OR_NO.get(text, text.replace("_", " "))
        units = unit.value.text if unit and held.is_result else ""
        fact = _fact(str(column), self._form.names.get(str(column), name), text, units, basis)
        if NUMBER.fullmatch(text) and (spread := held.uncertainties[row]):
            fact["uncertainty"] = beside(text, spread * self._form.coverage)
        fact["supplied"] = column in self._form.supplied
        return fact

    def _basis(self, column: StepColumn, held: HeldColumn, sample: str) -> str:
        table = self._run.steps[column.step].table
        if held.column.basis or not (self._terms and (stated := _bases_of(held, table))):
            return held.basis_title
        names = {stated.texts[row] for row in self._own_rows(column.step, sample)}
        name = names.pop() if len(names) == 1 else ""
        return self._terms.title(name) if name in self._terms.bases else held.basis_title

    def _moistures(self, sample: str, results: Sequence[Fact]) -> Iterator[Fact]:
        """Those that the methods were fed, since a result on a moist basis means nothing alone."""
        if not (terms := self._terms):
            return
        held = zip(self._run.results.columns[1:], results, strict=True)
        names = {(each.column.name or each.column.header, fact["basis"]) for each, fact in held}
        steps = [*(each.step for each in self._procedure.columns), *reversed([*self._run.steps])]
        for basis in terms.moist:
            title, spellings = terms.title(basis), (terms.moisture, f"{basis}_{terms.moisture}")
            if any(
                name == terms.telling_input(basis) or (name in spellings and on == title)
                for name, on in names
            ):
                continue
            found = (
                each
                for step in dict.fromkeys(steps)
                for each in self._fed_moisture(self._run.steps[step], terms, basis, sample)
            )
            if stated := next(found, None):
                name = _capitalized(_in_words(terms.moisture))
                yield _fact(f"{terms.moisture} {basis}", name, *stated, title)

    def _fed_moisture(
        self, done: Done, terms: Terms, basis: str, sample: str
    ) -> Iterator[tuple[str, str]]:
        """Its value and its unit."""
        if not (binding := done.binding) or not (rows := self._own_rows(done.step.name, sample)):
            return
        assert done.step.program
        units = {feed.input: feed.unit.text for feed in binding.feeds}
        for name, item in {**terms.inputs, **done.step.program.inputs}.items():
            if item.quantity != terms.moisture or basis != (binding.stated.get(name) or item.basis):
                continue
            if name in binding.fixed:
                yield binding.fixed[name].partition(", ")[0], ""
            elif (held := done.fed.get(name)) and len({held.texts[row] for row in rows}) == 1:
                text, value = held.shown[rows[0]], held.values[rows[0]]
                if isinstance(value, Fraction) and len(text) > _DIGITS_OF_A_MEAN + 2:
                    text = format_number(value, _DIGITS_OF_A_MEAN)
                if text:
                    yield text, units[name] if isinstance(value, Fraction) else ""

    def _statement(
        self, entry: Conformity, results: Sequence[Fact], sample: str
    ) -> ConformityStatement:
        judged = [fact for fact in results if fact["key"] in map(str, entry.results)]
        text = self._texts(entry.decision, sample)
        verdict = _PASS_OR_FAIL.get(text, text.replace("_", " "))
        return ConformityStatement(
            decision=_fact(
                f"conformity.{entry.decision}", "; ".join(map(caption, judged)), verdict
            ),
            specification=entry.specification,
            rule=entry.rule,
            terms=list(self._terms_of(entry, sample)),
        )

    def _terms_of(self, entry: Conformity, sample: str) -> Iterator[str]:
        """The limits as the step had them, so that the words beside them cannot hide a slip."""
        done = self._run.steps[entry.decision.step]
        if not done.binding:
            return
        stated = dict(done.binding.fixed)
        for feed in done.binding.feeds:
            held = done.fed.get(feed.input)
            if (
                held
                and not held.is_result
                and not any(held.is_called(e.column) for e in entry.results)
            ):
                texts = dict.fromkeys(held.texts[r] for r in self._own_rows(done.step.name, sample))
                stated[feed.input] = "; ".join(f"{t} {feed.unit.text}" for t in texts if t)
        yield from (
            _in_words(f"{name}: {text}").rstrip(",") for name, text in stated.items() if text
        )

    def _standards(self, trail: Trail) -> list[Standard]:
        steps, parts = {each.step for each in trail}, dict[str, dict[str, None]]()
        for name, step in self._procedure.steps.items():
            if name in steps and (program := step.program):
                standard = self._form.standards.get(name) or _standard_of(program)
                parts.setdefault(standard, {})[_in_words(program.spec.title)] = None
        return [
            Standard(name=name, parts=[title for title in titles if title != name])
            for name, titles in parts.items()
        ]

    def _failed_checks(self, trail: Trail) -> Iterable[str]:
        for verdict in trail:
            for name in (name for name, passed in verdict.checks.items() if passed is False):
                program = self._procedure.steps[verdict.step].program
                assert program
                yield _in_words(program.outputs[name].about.description or name)


def _standard_of(program: Program) -> str:
    spec = program.spec
    first = next(iter(spec.sources.values()), spec.title)
    return _in_words(spec.sources.get(spec.root.text("source"), first))


def _quantity(held: HeldColumn) -> str:
    """The first sentence of its description, without the basis, which the table shows."""
    name = _in_words(held.description.partition(". ")[0] or held.column.name).rstrip(".")
    if basis := re.escape(held.basis_title):
        name = re.sub(rf",? (on the basis of the inputs|on the {basis} basis|{basis})$", "", name)
    kind = _UNCERTAINTIES.get(held.column.name[:2])
    return f"{_capitalized(name)}: {kind} uncertainty" if kind else _capitalized(name)


def _bases_of(held: HeldColumn, table: StepSheet) -> HeldColumn | None:
    """The column that states a result's basis, if that differs from row to row."""
    alike = (each for each in table.columns if each.column.origin is held.column.origin)
    return next((each for each in alike if each.column.is_hidden and not each.is_result), None)
