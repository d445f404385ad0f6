"""A procedure: its steps, its results, and what its reports say besides."""

import hashlib
import json
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from specengine.errors import Location, UsageError, mistake
from specengine.ir.fingerprint import fingerprint
from specengine.ir.program import Program
from specengine.language import nodes
from specengine.language.nodes import Scalar
from specengine.language.schema_check import Schema
from specengine.language.spec import as_spec_text
from specengine.language.yaml_reader import read_yaml
from specengine.library.approval import Approval
from specengine.library.lock import Lock
from specengine.notes import Remedy, Wording
from specengine.tables.options import Pairs, RunOptions
from specengine.tables.saved_options import KEYED, add_keys, one_or_more

WORDING = ("title", "description", "laboratory", "report.template")
"""What may be edited in a released procedure."""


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

    def __str__(self) -> str:
        return f"{self.step}.{self.column}"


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
class Conformity:
    """A step's verdict, to be stated to the customer."""

    decision: StepColumn
    results: Sequence[StepColumn]
    specification: str
    rule: str


@dataclass(frozen=True)
class ReportForm:
    """What a customer's report holds besides the results. Columns are by their captions."""

    laboratory: Mapping[str, str]
    customer: Mapping[str, StepColumn]
    sample: Mapping[str, StepColumn]
    departures: StepColumn | None
    supplied: Sequence[StepColumn]
    """What came from the customer or from another laboratory."""
    names: Mapping[str, str]
    """For a result, by `step.column`, in place of its method's description."""
    standards: Mapping[str, str]
    """For a step, in place of its method's source."""
    coverage: float
    conformity: Sequence[Conformity]
    template: str

    @property
    def details(self) -> list[StepColumn]:
        return [*self.customer.values(), *self.sample.values(), *filter(None, [self.departures])]


@dataclass(frozen=True)
class Procedure:
    path: Path
    root: nodes.Mapping
    steps: Mapping[str, Step]
    key: Scalar
    columns: Sequence[StepColumn]
    form: ReportForm
    attachments: Mapping[str, bytes]
    """Its files of options, its logo and its template, by the names that it gives them."""
    lock: Lock | None = None
    """The one in which its id and version are released."""

    @property
    def text(self) -> str:
        return self.root.source.text

    @property
    def title(self) -> str:
        return self.root.text("title")

    @property
    def description(self) -> str:
        return self.root.text("description")

    @property
    def label(self) -> str:
        """Its `id@version`, or the name of its file if it has none."""
        root = self.root
        return f"{root.text('id')}@{root.text('version')}" if "id" in root else self.path.name

    @property
    def draft(self) -> bool:
        return not self.lock or self.lock.released[self.label].fingerprint != self.fingerprint

    @property
    def approval(self) -> Approval | None:
        return self.lock.released[self.label].approval if self.lock and not self.draft else None

    @property
    def location(self) -> Location:
        return (self.root.get("version") or self.root).location

    def written_method(self, step: str) -> str:
        return nodes.in_one_line(self.settings[f"steps.{step}.method"])

    @property
    def marked_label(self) -> str:
        return f"{self.label} (draft)" if self.draft else self.label

    @cached_property
    def settings(self) -> dict[str, nodes.Node]:
        """Each thing that it says, by a path such as `steps.gross.map.mass`."""
        found = dict(_leaves(self.root, ""))
        return {path: found[path] for path in found if path not in ("format", "id", "version")}

    @cached_property
    def meaning(self) -> dict[str, object]:
        """The settings that bear on a result or a verdict. Locks hold it, so it must not change."""
        meaning: dict[str, object] = {
            path: _plain(node)
            for path, node in self.settings.items()
            if path not in WORDING and path.partition(".")[0] not in WORDING
        }
        for name, step in self.steps.items():
            if program := step.program:
                meaning[f"steps.{name}.method"] = [program.label, fingerprint(program)]
            if step.options_file:
                content = self.attachments[step.options_file.text.strip()]
                saved = read_yaml(as_spec_text(content, step.options_file.text))
                meaning[f"steps.{name}.options"] = _plain(saved)
        return meaning

    @cached_property
    def fingerprint(self) -> str:
        whole = json.dumps(["specengine procedure 1", self.meaning], sort_keys=True)
        return hashlib.sha256(whole.encode()).hexdigest()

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


def _leaves(mapping: nodes.Mapping, prefix: str) -> Iterator[tuple[str, nodes.Node]]:
    for key, value in mapping.entries:
        # The order of joins is that of their columns, so they count as one setting.
        if isinstance(value, nodes.Mapping) and key.text != "join":
            yield from _leaves(value, f"{prefix}{key.text}.")
        else:
            yield f"{prefix}{key.text}", value


def _plain(node: nodes.Node) -> object:
    if isinstance(node, nodes.Mapping):
        return [[key.text, _plain(value)] for key, value in node.entries]
    return node.text.strip() if isinstance(node, Scalar) else [*map(_plain, node.items)]


@contextmanager
def blaming(place: Scalar) -> Iterator[None]:
    """Reports what goes wrong at the place in the procedure that asked for it."""
    try:
        yield
    except UsageError as error:
        message, fix = KEYS.say(error.note), "correct this, or the table that it reads"
        raise mistake(place.location, "bad-step", message, fix) from None
