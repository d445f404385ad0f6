"""Reads a procedure's file, with the methods and the other files that it names."""

from dataclasses import replace
from pathlib import Path

from specengine.analysis.uncertainty import check_coverage
from specengine.errors import Diagnostic, SpecError, UsageError, suggest
from specengine.ir.program import Program
from specengine.language import nodes
from specengine.language.nodes import Scalar, SpecText
from specengine.language.spec import as_spec_text, read_text
from specengine.language.yaml_reader import read_yaml
from specengine.library.lock import Lock
from specengine.library.search import Library, is_path
from specengine.procedures.procedure import (
    SCHEMA,
    Conformity,
    Join,
    Procedure,
    ReportForm,
    Step,
    StepColumn,
    blaming,
)
from specengine.reports.customer import picture_type, template_mistake
from specengine.tables.options import RunOptions
from specengine.tables.saved_options import one_or_more, options_in, read_saved, with_saved

_WITHOUT_A_METHOD = (
    *("options", "take", "checks", "rename", "pair"),
    *("map", "set", "unit", "output", "group_by"),
)
_DATES = {"sampled": "Date of sampling", "received": "Date of receipt", "tested": "Date of testing"}
_USUAL_COVERAGE, _MOST_ATTACHED_BYTES = "2", 2_000_000


class Surroundings:
    """Where a procedure finds what it names, other than its tables: on disk, unless overridden."""

    def __init__(self, folder: Path, library: Library) -> None:
        self.folder, self.library = folder, library

    def content(self, name: str) -> bytes:
        try:
            with (self.folder / name).open("rb") as file:
                return file.read(_MOST_ATTACHED_BYTES + 1)
        except OSError as error:
            raise UsageError(f"cannot read {self.folder / name}: {error.strerror}") from None

    def method(self, reference: str) -> Program:
        return self.library.load(self.folder / reference if is_path(reference) else reference)

    def lock_of(self, label: str) -> Lock | None:
        nearest = Lock.of(self.folder)
        return nearest if label in nearest.released else self.library.lock_of(label)


def read_procedure(path: Path, around: Surroundings, text: SpecText | None = None) -> Procedure:
    """`text` is what the file held, if that was kept. Raises SpecError with every mistake."""
    root, mistakes = SCHEMA.check(read_yaml(text or read_text(path)))
    if mistakes:
        raise SpecError(mistakes)
    reader, results = _Reader(around), root.get("results")
    assert isinstance(results, nodes.Mapping)
    for own, other in (("id", "version"), ("version", "id")):
        if own in root and other not in root:
            reader.report(root.key(own), f"`{own}` needs `{other}` beside it", f"add `{other}:`")
    for name, entry in root.named_mappings("steps"):
        reader.add(name, entry)
    columns = [reader.reference(written) for written in results.scalars("columns")]
    form = reader.form(root, columns)
    if reader.mistakes:
        raise SpecError(reader.mistakes)
    key = results.scalar("key")
    assert key
    procedure = Procedure(path, root, reader.steps, key, columns, form, reader.attachments)
    return replace(procedure, lock=around.lock_of(procedure.label))


class _Reader:
    def __init__(self, around: Surroundings) -> None:
        self._around = around
        self.attachments: dict[str, bytes] = {}
        self.steps: dict[str, Step] = {}
        self.mistakes: list[Diagnostic] = []

    def report(self, place: Scalar, message: str, fix: str) -> None:
        self.mistakes.append(Diagnostic(place.location, "bad-step", message, fix))

    def add(self, name: Scalar, entry: nodes.Mapping) -> None:
        if ("files" in entry) == ("from" in entry):
            message = f"`{name.text}` needs one table to start from"
            self.report(name, message, "give it either `files:` or `from:`")
        if "pair" in entry and "average" in entry:
            self.report(entry.key("average"), "`pair` averages too", "remove `average`")
        for key in _WITHOUT_A_METHOD:
            if key in entry and "method" not in entry:
                self.report(entry.key(key), f"`{key}` is for a method", "add `method:`")
        if source := entry.scalar("from"):
            self._require_step(source.text, source)
        joined = entry.get("join")
        entries = joined.entries if isinstance(joined, nodes.Mapping) else ()
        joins = {self._joined(table): Join.of(how) for table, how in entries}
        takes = {key.text: self.reference(value) for key, value in entry.named_scalars("take")}
        program, options = None, RunOptions()
        try:
            with blaming(name):
                options = with_saved(options_in(entry), self._saved(entry))
                options = options.with_uncertainties_as_inputs()
            # What the step takes overrules what a file of options says of that input.
            columns, values = (
                {n: v for n, v in each.items() if n not in takes}
                for each in (options.columns, options.values)
            )
            options = replace(options, columns=columns, values=values)
            program = self._method(entry, options)
        except SpecError as error:
            self.mistakes += error.diagnostics
        self.steps[name.text] = Step(
            name.text,
            name,
            files=one_or_more(entry, "files"),
            source=entry.text("from"),
            program=program,
            options=options,
            key=entry.scalar("key"),
            joins=joins,
            replicates=entry.scalar("pair") or entry.scalar("average"),
            is_paired="pair" in entry,
            takes=takes,
            checks=entry.texts("checks"),
            renames={old.text: new for old, new in entry.named_scalars("rename")},
            options_file=entry.scalar("options"),
            carries=entry.texts("carries"),
        )

    def _saved(self, entry: nodes.Mapping) -> RunOptions | None:
        if not (written := entry.scalar("options")):
            return None
        with blaming(written):
            file = self._around.folder / written.text.strip()
            return read_saved(as_spec_text(self._attached(written), str(file)))

    def _attached(self, written: Scalar) -> bytes:
        content = self._around.content(name := written.text.strip())
        if len(content) > _MOST_ATTACHED_BYTES:
            raise UsageError(f"`{name}` has more than {_MOST_ATTACHED_BYTES:,} bytes")
        return self.attachments.setdefault(name, content)

    def form(self, root: nodes.Mapping, results: list[StepColumn]) -> ReportForm:
        entry = root.get("report")
        entry = entry if isinstance(entry, nodes.Mapping) else replace(root, entries=())
        laboratory = {key.text: value for key, value in root.named_scalars("laboratory")}
        try:
            self._check_presentation(entry, laboratory.get("logo"))
        except SpecError as error:
            self.mistakes += error.diagnostics
        customer, sample, dates = (
            {key.text: self.reference(value) for key, value in entry.named_scalars(part)}
            for part in ("customer", "sample", "dates")
        )
        for step in entry.keys("standards"):
            self._require_step(step.text, step)
        departures = entry.scalar("departures")
        details = [*customer.values(), *sample.values(), *dates.values()]
        return ReportForm(
            laboratory={key: value.text.strip() for key, value in laboratory.items()},
            customer=customer,
            sample=sample | {_DATES[key]: dates[key] for key in _DATES if key in dates},
            departures=self.reference(departures) if departures else None,
            supplied=self._among(entry.scalars("supplied"), [*details, *results]),
            names={
                str(column): name.text.strip()
                for key, name in entry.named_scalars("names")
                for column in self._among([key], results)
            },
            standards={k.text: v.text.strip() for k, v in entry.named_scalars("standards")},
            coverage=float(entry.text("coverage") or _USUAL_COVERAGE),
            conformity=[self._conformity(each, results) for each in entry.mappings("conformity")],
            template=entry.text("template"),
        )

    def _check_presentation(self, report: nodes.Mapping, logo: Scalar | None) -> None:
        if logo:
            with blaming(logo):
                picture_type(self._attached(logo))
        if template := report.scalar("template"):
            with blaming(template):
                if mistake := template_mistake(as_spec_text(self._attached(template), "").text):
                    raise UsageError(f"{template.text.strip()}, {mistake}")
        if coverage := report.scalar("coverage"):
            with blaming(coverage):
                check_coverage(float(coverage.text))

    def _conformity(self, entry: nodes.Mapping, results: list[StepColumn]) -> Conformity:
        decision = entry.scalar("decision")
        assert decision
        judged = self._among(one_or_more(entry, "results"), results)
        words = entry.text("specification"), entry.text("rule")
        return Conformity(self.reference(decision), judged, *words)

    def _among(self, written: list[Scalar], reported: list[StepColumn]) -> list[StepColumn]:
        known = {str(each): each for each in reported}
        for each in (each for each in written if each.text.strip() not in known):
            self.report(each, f"`{each.text}` is not on the report", suggest(each.text, known))
        return [known[each.text.strip()] for each in written if each.text.strip() in known]

    def reference(self, written: Scalar) -> StepColumn:
        step, _, column = written.text.strip().partition(".")
        self._require_step(step, written)
        return StepColumn(step, column, written)

    def _require_step(self, name: str, place: Scalar) -> None:
        if name not in self.steps:
            self.report(place, f"no step before this is called `{name}`", suggest(name, self.steps))

    def _joined(self, table: Scalar) -> str:
        name = table.text.strip()
        if "." in name:  # which no step's name has
            self.steps.setdefault(name, Step(name, table, files=[table], is_named=False))
        self._require_step(name, table)
        return name

    def _method(self, entry: nodes.Mapping, options: RunOptions) -> Program | None:
        if not (method := entry.scalar("method")):
            return None
        with blaming(method):
            program = self._around.method(method.text.strip())
        for name in entry.keys("take"):
            with blaming(name):
                program.input(name.text)
            if any(name.text == each.text for key in ("map", "set") for each in entry.keys(key)):
                self.report(name, f"{name.text} is given twice", "keep one")
        for name in one_or_more(entry, "output"):
            with blaming(name):
                program.select([name.text.strip()])
        outputs = program.select(options.outputs)
        verdicts = [o.name for o in outputs if o.type.kind == "boolean" and not o.type.series]
        for check in entry.scalars("checks"):
            if check.text not in verdicts:
                message = f"`{check.text}` is not a true-or-false output of this step"
                self.report(check, message, suggest(check.text, verdicts))
        # True is not always good news, so which outputs are verdicts cannot be guessed.
        if verdicts and "checks" not in entry:
            message = f"{program.label} gives true or false for {', '.join(verdicts)}"
            fix = f"list those that have to be true, as `checks: [{verdicts[0]}]`, or write []"
            self.report(method, message, fix)
        return program
