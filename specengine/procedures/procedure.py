"""A procedure file, checked as far as it can be before any table is read."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path

from specengine.errors import Diagnostic, SpecError, UsageError, mistake, suggest
from specengine.ir.program import Program
from specengine.language import nodes
from specengine.language.nodes import Scalar, SpecText
from specengine.language.schema_check import Schema
from specengine.language.spec import read_text
from specengine.language.yaml_reader import read_yaml
from specengine.library.search import Library, is_path
from specengine.notes import Remedy, Wording
from specengine.tables.options import Pairs, RunOptions
from specengine.tables.saved_options import (
    KEYED,
    add_keys,
    one_or_more,
    options_in,
    read_saved,
    with_saved,
)

_WITHOUT_A_METHOD = (
    "options",
    "take",
    "checks",
    "rename",
    "pair",
    "map",
    "set",
    "unit",
    "output",
    "group_by",
)


class _Keys(Wording):
    """Remedies as the keys of a step."""

    verb = "use "

    def setting(self, remedy: Remedy) -> str:
        keys = (key for key, option in KEYED.items() if option.name == remedy.option)
        key, value = next(keys, remedy.option), remedy.value
        if not re.fullmatch(r"([\w/][\w/. -]*)?", value):
            value = json.dumps(value, ensure_ascii=False)
        if remedy.name:
            is_mapping = key in KEYED and KEYED[key].type == Pairs
            value = f"{{{remedy.name}: {value}}}" if is_mapping else f"{remedy.name}={value}"
        return f"`{key}: {value}`" if value else f"`{key}`"


KEYS = _Keys()


SCHEMA = Schema(
    Path(__file__).with_name("schema.json"),
    "a procedure",
    "start the file with `format: 1`, `title:`, `steps:` and `results:`",
    lambda schema: add_keys(schema["properties"]["steps"]["additionalProperties"]["properties"]),
)


@dataclass(frozen=True)
class StepColumn:
    """A column of a step's table, written `step.column`."""

    step: str
    column: str
    written: Scalar


@dataclass(frozen=True)
class Join:
    key: Scalar
    """The column to match rows by, or the other table's column of dates."""
    is_by_date: bool = False
    not_after: Scalar | None = None
    same: Sequence[Scalar] = ()

    @staticmethod
    def of(written: nodes.Node) -> "Join":
        if isinstance(written, Scalar):
            return Join(written)
        assert isinstance(written, nodes.Mapping)
        latest = written.scalar("latest")
        assert latest
        return Join(latest, True, written.scalar("not_after"), one_or_more(written, "same"))

    @property
    def keys(self) -> Sequence[Scalar]:
        return self.same if self.is_by_date else [self.key]


@dataclass(frozen=True)
class Step:
    """Its parts keep their places in the file, for messages."""

    name: str
    written: Scalar
    files: Sequence[Scalar] = ()
    source: str = ""
    """The earlier step whose table it starts from, if it has no files."""
    program: Program | None = None
    options: RunOptions = field(default_factory=RunOptions)
    key: Scalar | None = None
    joins: Mapping[str, Join] = field(default_factory=dict)
    """How to match rows, for each step that is joined."""
    replicates: Scalar | None = None
    """The column that the rows to be averaged share."""
    is_paired: bool = False
    takes: Mapping[str, StepColumn] = field(default_factory=dict)
    checks: tuple[str, ...] = ()
    renames: Mapping[str, Scalar] = field(default_factory=dict)
    """The names by which later steps know some of its results."""
    options_file: Scalar | None = None
    carries: tuple[str, ...] = ()
    """Columns of its files that no method reads, so that `check` can know of them."""
    is_named: bool = True
    """False for the reading of a file that a `join` names."""

    @property
    def needs(self) -> set[str]:
        return {self.source, *self.joins, *(each.step for each in self.takes.values())} - {""}


@dataclass(frozen=True)
class Procedure:
    path: Path
    text: str
    title: str
    description: str
    steps: Mapping[str, Step]
    key: Scalar
    columns: Sequence[StepColumn]

    @property
    def programs(self) -> list[Program]:
        return [step.program for step in self.steps.values() if step.program]

    @property
    def keys(self) -> set[str]:
        """The columns that name rows."""
        steps = self.steps.values()
        named = [key for step in steps for key in (step.key, step.replicates) if key]
        named += (key for step in steps for join in step.joins.values() for key in join.keys)
        groups = filter(None, (step.options.group_by for step in steps))
        return {self.key.text, *(key.text for key in named), *groups}

    def files_of(self, step: Step) -> list[Path]:
        folder, found = self.path.parent, []
        for written in step.files:
            pattern = Path(text := written.text.strip())
            home = Path(pattern.anchor) if pattern.anchor else folder
            paths = [folder / text]
            if not paths[0].exists():
                paths = sorted(home.glob(str(pattern.relative_to(pattern.anchor))))
            # Excel keeps a file such as ~$runs.xlsx beside a workbook that is open.
            paths = [path for path in paths if path.is_file() and not path.name.startswith("~$")]
            if not paths:
                with blaming(written):
                    raise UsageError(f"there is no file {folder / text}")
            found += paths
        return found


@contextmanager
def blaming(place: Scalar) -> Iterator[None]:
    """Reports what goes wrong at the place in the procedure that asked for it."""
    try:
        yield
    except UsageError as error:
        message, fix = KEYS.say(error.note), "correct this, or the table that it reads"
        raise mistake(place.location, "bad-step", message, fix) from None


def read_procedure(
    path: Path, library: Library, text: str | None = None, sent: Mapping[str, bytes] | None = None
) -> Procedure:
    """`text` is what the file held, if that was kept. Raises SpecError with every mistake.

    With the files that were `sent`, by name, no other is opened, and a method is named by its id.
    """
    source = read_text(path) if text is None else SpecText(str(path), text)
    root, mistakes = SCHEMA.check(read_yaml(source))
    if mistakes:
        raise SpecError(mistakes)
    reader, results = _Reader(path.parent, library, sent), root.get("results")
    assert isinstance(results, nodes.Mapping)
    for name, entry in root.named_mappings("steps"):
        reader.add(name, entry)
    columns = [reader.reference(written) for written in results.scalars("columns")]
    if reader.mistakes:
        raise SpecError(reader.mistakes)
    key, title, description = results.scalar("key"), root.text("title"), root.text("description")
    assert key
    return Procedure(path, source.text, title, description, reader.steps, key, columns)


class _Reader:
    def __init__(self, folder: Path, library: Library, sent: Mapping[str, bytes] | None) -> None:
        self._folder, self._library, self._sent = folder, library, sent
        self.steps: dict[str, Step] = {}
        self.mistakes: list[Diagnostic] = []

    def _report(self, place: Scalar, message: str, fix: str) -> None:
        self.mistakes.append(Diagnostic(place.location, "bad-step", message, fix))

    def add(self, name: Scalar, entry: nodes.Mapping) -> None:
        if ("files" in entry) == ("from" in entry):
            message = f"`{name.text}` needs one table to start from"
            self._report(name, message, "give it either `files:` or `from:`")
        if "pair" in entry and "average" in entry:
            self._report(entry.key("average"), "`pair` averages too", "remove `average`")
        for key in _WITHOUT_A_METHOD:
            if key in entry and "method" not in entry:
                self._report(entry.key(key), f"`{key}` is for a method", "add `method:`")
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
            path = Path(written.text.strip())
            if self._sent is None:
                return read_saved(read_text(self._folder / path))
            if path.name not in self._sent:
                raise UsageError(f"`{path.name}` did not come with the procedure")
            return read_saved(
                SpecText(path.name, self._sent[path.name].decode("utf-8-sig", "replace"))
            )

    def reference(self, written: Scalar) -> StepColumn:
        step, _, column = written.text.strip().partition(".")
        self._require_step(step, written)
        return StepColumn(step, column, written)

    def _require_step(self, name: str, place: Scalar) -> None:
        if name not in self.steps:
            self._report(
                place, f"no step before this is called `{name}`", suggest(name, self.steps)
            )

    def _joined(self, table: Scalar) -> str:
        name = table.text.strip()
        if "." in name:  # which no step's name has
            self.steps.setdefault(name, Step(name, table, files=[table], is_named=False))
        self._require_step(name, table)
        return name

    def _method(self, entry: nodes.Mapping, options: RunOptions) -> Program | None:
        if not (method := entry.scalar("method")):
            return None
        reference: str | Path = method.text.strip()
        if is_path(reference):
            if self._sent is not None:
                self._report(method, "a spec's file cannot be used here", "name it as ID@VERSION")
                return None
            reference = self._folder / reference
        with blaming(method):
            program = self._library.load(reference)
        for name in entry.keys("take"):
            with blaming(name):
                program.input(name.text)
            if any(name.text == each.text for key in ("map", "set") for each in entry.keys(key)):
                self._report(name, f"{name.text} is given twice", "keep one")
        for name in one_or_more(entry, "output"):
            with blaming(name):
                program.select([name.text.strip()])
        outputs = program.select(options.outputs)
        verdicts = [o.name for o in outputs if o.type.kind == "boolean" and not o.type.series]
        for check in entry.scalars("checks"):
            if check.text not in verdicts:
                message = f"`{check.text}` is not a true-or-false output of this step"
                self._report(check, message, suggest(check.text, verdicts))
        # True is not always good news, so which outputs are verdicts cannot be guessed.
        if verdicts and "checks" not in entry:
            message = f"{program.label} gives true or false for {', '.join(verdicts)}"
            fix = f"list those that have to be true, as `checks: [{verdicts[0]}]`, or write []"
            self._report(method, message, fix)
        return program
