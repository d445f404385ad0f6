"""A batch: the reports that were issued together, with all that it takes to compute them again.

It is one folder, which comes into the register in one rename. So there is never part of one.
"""

import hashlib
import json
import os
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path, PurePosixPath
from typing import Any, TypedDict, get_args, get_origin, get_type_hints, is_typeddict

from specengine.errors import UsageError
from specengine.ir.program import Program
from specengine.library.bundle import pack, unpack
from specengine.library.files import BATCH
from specengine.library.lock import LOCK_NAME, Lock
from specengine.library.search import Library
from specengine.procedures.procedure import Procedure
from specengine.procedures.reading import Surroundings, read_procedure
from specengine.procedures.running import Files, ProcedureRun, run_steps
from specengine.reports.customer import CustomerReport, Templates
from specengine.saving.archives import portable_name

FORMAT = 1
ENTRY, CHECKSUMS, SIGNATURE = "entry.json", "SHA256SUMS", "SHA256SUMS.sig"
TEMPLATES = ("templates/page.jinja", "templates/report.jinja")
_PLAIN = (str, bool, int, type(None))
_NUMBER = re.compile(r"(?:R-?)?([0-9]{1,9})", re.IGNORECASE)


class KeptRun(TypedDict):
    """Every file is named from the batch's folder."""

    procedure: str
    attachments: dict[str, str]
    """By the name that the procedure gives each."""
    methods: dict[str, list[str]]
    """For each that the procedure names, its `id@version` after those of the specs it uses."""
    files: dict[str, list[str]]
    """The raw files of each step."""
    checksums: dict[str, str]
    """Of the raw files."""


class ReportEntry(TypedDict):
    content: CustomerReport
    methods: list[str]
    """All that it rests on, the procedure too."""
    files: list[str]
    accepted: list[str]
    """The warnings in spite of which it was issued."""


class BatchEntry(TypedDict):
    format: int
    engine_version: str
    time: str
    by: str
    is_signed: bool
    previous: str
    """The SHA-256 of the checksums of the batch before, so that none can be taken out."""
    record: str
    """The SHA-256 of the run's record."""
    run: KeptRun
    reports: list[ReportEntry]


def report_number(count: int) -> str:
    return f"R-{count:06d}"


def count_in(number: str) -> int:
    if not (match := _NUMBER.fullmatch(number.strip())):
        raise UsageError(f"`{number}` is not a report's number, such as {report_number(1)}")
    return int(match[1])


def batch_name(count: int) -> str:
    return f"batch-{count:06d}"


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def checksums_of(digests: Mapping[str, str]) -> bytes:
    """As `sha256sum` writes and checks them."""
    return "".join(f"{digests[name]}  {name}\n" for name in sorted(digests)).encode()


def spec_name(label: str) -> str:
    return f"specs/{label}.yaml"


@dataclass(frozen=True)
class IssuedBatch:
    folder: Path

    @property
    def count(self) -> int:
        return int(self.folder.name.rpartition("-")[2])

    def read(self, name: str) -> bytes:
        if name != _portable(PurePosixPath(name)):
            raise _damaged(self.folder)
        try:
            return (self.folder / name).read_bytes()
        except OSError as error:
            raise UsageError(f"cannot read {self.folder / name}: {error.strerror}") from None

    @cached_property
    def entry(self) -> BatchEntry:
        with suppress(ValueError, RecursionError):
            match document := json.loads(self.read(ENTRY)):
                case {"format": int(number)} if number > FORMAT:
                    raise UsageError(
                        f"{self.folder / ENTRY} is in format {number}; install a newer specengine"
                    )
                case {"reports": [_, *_]} if _shape_test(BatchEntry)(document):
                    entry: BatchEntry = document
                    return entry
        raise _damaged(self.folder)

    @property
    def reports(self) -> list[CustomerReport]:
        return [each["content"] for each in self.entry["reports"]]

    @cached_property
    def templates(self) -> Templates:
        return Templates(*(self.read(name).decode(errors="replace") for name in TEMPLATES))


def batches_in(register: Path) -> list[IssuedBatch]:
    """The oldest first. There are none in a folder that does not exist yet."""
    found = (IssuedBatch(path) for path in register.glob("batch-*") if BATCH.fullmatch(path.name))
    return sorted(found, key=lambda batch: batch.count)


def open_register(register: Path) -> list[IssuedBatch]:
    if not (batches := batches_in(register)):
        raise UsageError(f"there is no register of issued reports at {register}")
    return batches


def amendments(batches: list[IssuedBatch]) -> dict[str, str]:
    """For each report that has been amended, the number of the one that replaces it."""
    reports = (report for batch in batches for report in batch.reports)
    return {each["amends"]["number"]: each["number"] for each in reports if each["amends"]}


def keep(procedure: Procedure, files: Files, lock: Lock) -> tuple[KeptRun, dict[str, bytes]]:
    """The files of a batch that hold a run, and their list. `lock` has its releases."""
    paths = list(dict.fromkeys(path for each in files.values() for path in each))
    top = Path(os.path.commonpath([path.parent for path in paths]))
    raw = {path: _portable("raw" / path.relative_to(top)) for path in paths}
    if len({name.casefold() for name in raw.values()}) < len(raw):
        raise UsageError("two raw files have names that some systems cannot tell apart; rename one")
    contents = {name: path.read_bytes() for path, name in raw.items()}
    kept = KeptRun(
        procedure=f"procedure/{portable_name(procedure.path.name)}",
        attachments={
            name: f"procedure/{count}-{portable_name(Path(name).name)}"
            for count, name in enumerate(procedure.attachments, 1)
        },
        methods={},
        files={step: [raw[path] for path in each] for step, each in files.items()},
        checksums={name: digest(content) for name, content in contents.items()},
    )
    contents |= {kept["procedure"]: procedure.text.encode(), LOCK_NAME: lock.encode()}
    contents |= {kept["attachments"][name]: each for name, each in procedure.attachments.items()}
    for name, step in procedure.steps.items():
        if step.program:
            bundle = pack(step.program)
            kept["methods"][procedure.written_method(name)] = [label for label, *_ in bundle]
            contents |= {spec_name(label): text.encode() for label, text, *_ in bundle}
    return kept, contents


class Kept(Surroundings):
    """A batch's own copies. The library is never asked, since it may be another by now."""

    def __init__(self, batch: IssuedBatch, run: KeptRun) -> None:
        super().__init__(batch.folder, Library())
        self._batch, self._run = batch, run

    def content(self, name: str) -> bytes:
        return self._batch.read(self._run["attachments"].get(name, name))

    def method(self, reference: str) -> Program:
        if not (labels := self._run["methods"].get(reference)):
            raise UsageError(f"{self.folder} does not keep {reference}")
        texts = (self._batch.read(spec_name(label)).decode(errors="replace") for label in labels)
        return unpack(
            tuple((a, text, spec_name(a), False) for a, text in zip(labels, texts, strict=True))
        )

    def lock_of(self, label: str) -> Lock | None:
        lock = Lock.of(self.folder)
        return lock if label in lock.released else None

    def files(self) -> dict[str, list[Path]]:
        for name in (name for each in self._run["files"].values() for name in each):
            self._batch.read(name)
        return {step: [self.folder / n for n in each] for step, each in self._run["files"].items()}

    def procedure(self) -> Procedure:
        self._batch.read(self._run["procedure"])
        return read_procedure(self.folder / self._run["procedure"], self)

    def run(self) -> ProcedureRun:
        procedure, files = self.procedure(), self.files()
        if any(step.files and not files.get(name) for name, step in procedure.steps.items()):
            raise _damaged(self.folder)
        return run_steps(procedure, files)


def _damaged(batch: Path) -> UsageError:
    return UsageError(f"{batch / ENTRY} is damaged; restore it from a backup")


def _portable(path: Path | PurePosixPath) -> str:
    return "/".join(map(portable_name, path.parts))


@cache
def _shape_test(shape: Any) -> Callable[[Any], bool]:
    """Whether JSON is of a type that is made of TypedDicts, lists, dicts and plain values."""
    if is_typeddict(shape):
        hints = get_type_hints(shape)
        plain = {key: kind for key, kind in hints.items() if kind in _PLAIN}
        keys, kinds = list(plain), list(plain.values())
        nested = [(key, _shape_test(kind)) for key, kind in hints.items() if key not in plain]
        return lambda value: (
            type(value) is dict
            and [*map(type, map(value.get, keys))] == kinds
            and all(key in value and fits(value[key]) for key, fits in nested)
        )
    if shape in _PLAIN:
        return lambda value: type(value) is shape
    origin, parts = get_origin(shape), [*map(_shape_test, get_args(shape))]
    if origin is list:
        return lambda value: type(value) is list and all(map(parts[0], value))
    if origin is dict:
        return lambda value: type(value) is dict and all(map(parts[1], value.values()))
    return lambda value: any(fits(value) for fits in parts)
