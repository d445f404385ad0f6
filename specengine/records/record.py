"""The record: what it takes to compute results again, kept beside them as JSON.

A record is of some steps. That of `run` has one, whose keys stand at the top level (format 1).
That of a procedure has the same keys for each of its `steps` (format 2).

Only this module knows the JSON. The options that every record has are spelled out here. Any other
is stored under its own name, and has its default in a record that lacks it.
"""

import hashlib
import json
import os
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, astuple, dataclass, field, replace
from pathlib import Path
from typing import Any

from specengine.errors import UsageError
from specengine.tables.binding.bind import Annotations, Compared, EarlierRun, Unread
from specengine.tables.cells.clocks import CLOCKS
from specengine.tables.cells.dates import DATE_FORMATS
from specengine.tables.cells.reading import NumberFormat
from specengine.tables.options import Names, Pairs, ReadOptions, RunOptions, declared

FORMAT = 2
FOLDER_RECORD, RESULTS_CSV = "procedure.run.json", "results.csv"
_RECORD_SUFFIX = ".run.json"
WORKSHEET, DRAFTS, DRAFTS_PDF = "certificate.html", "report.html", "report.pdf"
_MAX_BYTES = 10_000_000
_METHOD_KEYS = {"method": str, "draft": bool, "fingerprint": str, "method_file": str | None}
_WRITTEN = re.compile(r"(steps/)?\w[\w.]*")
_SWITCHES = ("checks_first_order", "states_bases")
_RESULT_KEYS = ("headers", "added", "rows")
_READING_KEYS = ("sheet", "header", "footer", "delimiter", "encoding", "decimal")
_OPTION_KEYS = ("set", "units", "outputs", "group_by", "full_precision", "summary")
_COLUMN_KEYS = ("column", "header", "unit", "notation", "likelier_unit")
_UNREAD_KEYS = ("unread_unit", "unread_basis")
_COMPARED_KEYS = {
    "output": str,
    "column": int,
    "header": str,
    "unit": str,
    "notation": str,
    "least_places": int | None,
}
_NOT_BY_NAME = (
    "columns",
    "values",
    "uncertainties",
    "outputs",
    "group_by",
    "options",
    "save_options",
)
"""The options that are stored under another key, or as what they came to."""


@dataclass(frozen=True)
class RecordedColumn:
    number: int
    """From 1."""
    header: str
    unit: str
    number_format: NumberFormat
    likelier_unit: str | None
    unread: Unread


@dataclass(frozen=True)
class RecordedFile:
    file: str | None
    """None for what was piped in."""
    sha256: str
    label: str = ""
    """For one of several, what the results call it."""


@dataclass(frozen=True)
class RecordedMethod:
    label: str
    draft: bool
    fingerprint: str
    file: str | None
    """Where a spec that is in no package lay."""
    origin: Mapping[str, str] | None = None
    """Its `package` and that package's `version`, or its `folder`. An older record has none."""


@dataclass(frozen=True)
class Settled:
    """How `run` bound its table. A procedure settles that again, from its raw files."""

    named_columns: list[str]
    mappings: Mapping[str, RecordedColumn]
    """For each input that a column fed."""
    group_column: int | None
    options: RunOptions
    """Those that name columns are not kept: the three fields above say what they came to."""
    headers: list[str]
    """Of the results file."""
    added: int
    """How many of those, at the end, the run added."""
    rows: int
    annotations: Annotations | None = None
    """A record without them is of a run that read only bare numbers, and is verified so."""
    compared: tuple[Compared, ...] = ()
    checks_first_order: bool = False
    """Whether rows got a warning where first order fails. In an older run, none did."""
    states_bases: bool = False
    """Whether a result whose basis follows the inputs' has a column that names it."""


@dataclass(frozen=True)
class RecordedStep:
    method: RecordedMethod | None
    inputs: tuple[RecordedFile, ...]
    report: Sequence[str]
    """What was assumed and restated, in words for the reader."""
    settled: Settled | None = None


@dataclass(frozen=True)
class Record:
    """Paths are from the record's own folder."""

    engine_version: str
    time: str | None
    """Of the run, in ISO 8601. An older record has none."""
    operator: str | None
    steps: Mapping[str, RecordedStep]
    procedure: tuple[str, str] | None = None
    """Its file, and the text that it had."""
    outputs: Mapping[str, str] = field(default_factory=dict)
    """The SHA-256 of each file in a procedure's folder."""

    def encode(self) -> bytes:
        steps = {name: _stored_step(step) for name, step in self.steps.items()}
        document = {"format": 1, "engine_version": self.engine_version, "time": self.time}
        if self.procedure:
            file, text = self.procedure
            document |= {"format": FORMAT, "operator": self.operator, "procedure_file": file}
            whole = {**document, "procedure": text, "steps": steps, "outputs": self.outputs}
        else:
            whole = document | steps[""]
        text = json.dumps(whole, indent=2, ensure_ascii=False)
        return f"{text}\n".encode(errors="backslashreplace")

    def method_of(self, step: str) -> RecordedMethod | None:
        return self.steps[step].method if step in self.steps else None


def _stored_step(step: RecordedStep) -> dict[str, Any]:
    entry = dict(zip(_METHOD_KEYS, astuple(step.method), strict=False)) if step.method else {}
    entry |= {"origin": step.method.origin} if step.method and step.method.origin else {}
    entry |= {"input": _stored_files(step.inputs)} if step.inputs else {}
    entry |= {"restated" if step.settled else "report": step.report} if step.report else {}
    if not (settled := step.settled):
        return entry
    options = settled.options
    stored = {name: value for name, value in vars(options).items() if name not in _NOT_BY_NAME}
    reading = {name: stored.pop(name) for name in declared(ReadOptions)}
    stored |= {"set": options.values, "outputs": options.outputs, "group_by": settled.group_column}
    entry["input"] |= {**reading, "named_columns": settled.named_columns}
    return {
        **entry,
        "mappings": {name: _stored_column(column) for name, column in settled.mappings.items()},
        "options": dict.fromkeys(_OPTION_KEYS) | stored,
        **({"annotations": _numbered(settled.annotations)} if settled.annotations else {}),
        **({"compared": [*map(_stored_compared, settled.compared)]} if settled.compared else {}),
        **{key: True for key in _SWITCHES if getattr(settled, key)},
        **{key: getattr(settled, key) for key in _RESULT_KEYS},
    }


def record_for(results: Path) -> Path:
    """Its own record, or else that of the procedure whose folder it is in."""
    folder = results.parent.parent if results.parent.name == "steps" else results.parent
    own, shared = record_path(results), folder / FOLDER_RECORD
    return shared if shared.is_file() and not own.exists() else own


def record_path(results: Path) -> Path:
    return results.with_name(results.name + _RECORD_SUFFIX)


def results_meant(path: Path) -> Path:
    """A procedure's folder stands for its results, and so does a record."""
    if path.is_dir():
        return path / RESULTS_CSV
    if path.name == FOLDER_RECORD:
        return path.with_name(RESULTS_CSV)
    results = path.with_name(path.name.removesuffix(_RECORD_SUFFIX) or path.name)
    return path if record_path(path).exists() else results


def relative(path: Path, results: Path) -> str:
    """So that a folder can be moved whole."""
    try:
        return Path(os.path.relpath(path.resolve(), results.resolve().parent)).as_posix()
    except ValueError:  # on another drive
        return path.resolve().as_posix()


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def read_record(path: Path) -> Record:
    try:
        with path.open("rb") as file:
            content = file.read(_MAX_BYTES)
    except FileNotFoundError:
        raise UsageError(
            f"there is no run record at {path}; a run that saves to a file writes one"
        ) from None
    except OSError as error:
        raise UsageError(f"cannot read {path}: {error.strerror}") from None
    with suppress(KeyError, ValueError, RecursionError):
        match json.loads(content):
            case {"format": int(number)} as document if number > (
                FORMAT if "procedure" in document else 1
            ):
                raise UsageError(f"{path} is in format {number}; install a newer specengine")
            case {"format": 1, "procedure": _} as document:
                return _read(_with_steps(document))
            case {"format": 1 | 2} as document:
                return _read(document)
    raise UsageError(f"{path} is damaged; restore it, or run it again")


def _with_steps(document: dict[str, Any]) -> dict[str, Any]:
    """From format 1 of a procedure's record, which listed each kind of fact by step."""
    steps: dict[str, dict[str, Any]] = {}
    for name, digest in _get(document, "methods", Pairs).items():
        steps[name] = {"method": "", "draft": True, "fingerprint": digest, "method_file": None}
    for name in (inputs := _get(document, "inputs", dict)):
        files = (RecordedFile(*pair) for pair in _get(inputs, name, Pairs).items())
        steps.setdefault(name, {})["input"] = _stored_files(tuple(files))
    for name, lines in _get(document, "reports", dict).items():
        steps.setdefault(name, {})["report"] = lines
    return document | {"steps": steps}


def _read(document: dict[str, Any]) -> Record:
    """Raises KeyError or ValueError if it is damaged."""
    document = {"time": None, "operator": None} | document
    version, time = _get(document, "engine_version", str), _get(document, "time", str | None)
    if "procedure" not in document:
        step = _step(document)
        if not (step.method and step.settled):
            raise ValueError("step")
        return Record(version, time, step.settled.options.operator, {"": step})
    entries, outputs = _get(document, "steps", dict), _get(document, "outputs", Pairs)
    if not all(map(_WRITTEN.fullmatch, outputs)):
        raise ValueError("outputs")
    steps = {name: _step(_get(entries, name, dict)) for name in entries}
    procedure = _get(document, "procedure_file", str), _get(document, "procedure", str)
    return Record(version, time, _get(document, "operator", str | None), steps, procedure, outputs)


def _step(entry: dict[str, Any]) -> RecordedStep:
    kinds = _METHOD_KEYS | ({"origin": Pairs} if "origin" in entry else {})
    facts = (_get(entry, key, kind) for key, kind in kinds.items())
    return RecordedStep(
        RecordedMethod(*facts) if "method" in entry else None,
        _files(_get(entry, "input", dict)) if "input" in entry else (),
        _get({"report": entry.get("restated", [])} | entry, "report", list),
        _settled(entry) if "mappings" in entry else None,
    )


def _settled(document: dict[str, Any]) -> Settled:
    source, options = _get(document, "input", dict), _get(document, "options", dict)
    if not (source.keys() >= set(_READING_KEYS) and options.keys() >= set(_OPTION_KEYS)):
        raise KeyError("an option that every record has")
    stored, mappings = source | options, _get(document, "mappings", dict)
    by_name = {
        name: _get(stored, name, option.type)
        for name, option in declared(RunOptions).items()
        if name in stored and name not in _NOT_BY_NAME
    }
    outputs, headers = _get(options, "outputs", list), _get(document, "headers", list)
    if not len(outputs) < _get(document, "added", int) <= len(headers):
        raise ValueError("added")
    return Settled(
        named_columns=_get(source, "named_columns", list),
        mappings={name: _column(_get(mappings, name, dict)) for name in mappings},
        group_column=_get(options, "group_by", int | None),
        options=RunOptions(values=_get(options, "set", Pairs), outputs=outputs, **by_name),
        headers=headers,
        added=document["added"],
        rows=_get(document, "rows", int),
        annotations=_annotations(document) if "annotations" in document else None,
        compared=_compared(document.get("compared", []), outputs),
        **{key: _get({key: False} | document, key, bool) for key in _SWITCHES},
    )


def _stored_files(inputs: tuple[RecordedFile, ...]) -> dict[str, Any]:
    if len(inputs) == 1:
        return {"file": inputs[0].file, "sha256": inputs[0].sha256}
    return {"file": None, "sha256": "", "files": [vars(each) for each in inputs]}


def _files(source: dict[str, Any]) -> tuple[RecordedFile, ...]:
    entries = source.get("files", [source | {"label": ""}])
    if not (entries and isinstance(entries, list) and all(isinstance(e, dict) for e in entries)):
        raise ValueError("files")
    kinds = {"file": str | None, "sha256": str, "label": str}
    return tuple(RecordedFile(*(_get(e, key, kinds[key]) for key in kinds)) for e in entries)


def _numbered(annotations: Annotations) -> dict[str, Any]:
    """With columns counted from 1, as everywhere in a record."""
    return {
        "qualifiers": {name: at + 1 for name, at in annotations.qualifiers.items()},
        "earlier_runs": [
            {key: at + 1 for key, at in asdict(run).items() if at is not None}
            for run in annotations.earlier_runs
        ],
    }


def _annotations(document: dict[str, Any]) -> Annotations:
    def positions(numbers: Any) -> dict[str, int]:
        if not (isinstance(numbers, dict) and all(_get(numbers, key, int) > 0 for key in numbers)):
            raise ValueError("annotations")
        return {key: number - 1 for key, number in numbers.items()}

    match document["annotations"]:
        case {"qualifiers": qualifiers, "earlier_runs": list(runs)}:
            earlier = (
                EarlierRun(run["status"], run.get("notes"), run.get("method"))
                for run in map(positions, runs)
            )
            return Annotations(positions(qualifiers), tuple(earlier))
    raise ValueError("annotations")


def _stored_compared(column: Compared) -> dict[str, Any]:
    values = astuple(replace(column, position=column.position + 1))
    return dict(zip(_COMPARED_KEYS, values, strict=True))


def _compared(entries: Any, outputs: list[str]) -> tuple[Compared, ...]:
    if not (isinstance(entries, list) and all(isinstance(entry, dict) for entry in entries)):
        raise ValueError("compared")
    found = [
        Compared(*(_get(e, key, kind) for key, kind in _COMPARED_KEYS.items())) for e in entries
    ]
    for each in found:
        is_known = each.output in outputs and each.number_format in ("plain", "point", "comma")
        if not is_known or each.position < 1:
            raise ValueError("compared")
    return tuple(replace(each, position=each.position - 1) for each in found)


def _stored_column(column: RecordedColumn) -> dict[str, Any]:
    entry = dict(zip(_COLUMN_KEYS, astuple(column), strict=False))
    return entry | {f"unread_{key}": word for key, word in vars(column.unread).items() if word}


def _column(entry: dict[str, Any]) -> RecordedColumn:
    if entry["notation"] not in ("plain", "point", "comma", *CLOCKS, *DATE_FORMATS):
        raise ValueError("notation")
    kinds = zip(_COLUMN_KEYS, (int, str, str, str, str | None), strict=True)
    words = (_get(entry, key, str) if key in entry else "" for key in _UNREAD_KEYS)
    fields: list[Any] = [*(_get(entry, key, kind) for key, kind in kinds), Unread(*words)]
    return RecordedColumn(*fields)


def _get(section: dict[str, Any], key: str, kind: Any) -> Any:
    """The value, if it is of that kind. Lists and pairs hold only text."""
    value = section[key]
    if kind == Pairs:
        fits = isinstance(value, dict) and all(isinstance(text, str) for text in value.values())
    elif kind is list or (kind == Names and value is not None):
        fits = isinstance(value, list) and all(isinstance(text, str) for text in value)
    else:
        fits = value is None if kind == Names else isinstance(value, kind)
    if not fits:
        raise ValueError(key)
    return value
