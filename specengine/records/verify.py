"""Holds a results file to its record, and finds every cell that differs."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

import polars as pl

from specengine.errors import UsageError
from specengine.ir.fingerprint import fingerprint
from specengine.ir.program import Program
from specengine.library.history import standing
from specengine.library.search import Library
from specengine.library.trust import method_faults
from specengine.procedures.governing import cautions_on, own_signature_faults
from specengine.records.record import Record, RecordedMethod, read_record, record_for, sha256
from specengine.records.repeating import ANY_ADVICE, Repeat, repeat_procedure, repeat_run
from specengine.tables.cells.text import as_text, typed_cells
from specengine.tables.formats.csv_writer import disarmed
from specengine.version import VERSION

_UNROUNDED_AGREEMENT, _AGREEMENT_OF_FLOATS = 1e-12, 1e-9


@dataclass(frozen=True, order=True)
class Difference:
    row: int
    """As a spreadsheet counts: the headers are row 1."""
    column: int
    header: str
    sample: str
    """The row's first cell."""
    found: str
    expected: str
    expected_from: str


@dataclass(frozen=True)
class Verification:
    """What `verify` finds. It is `ok` if no cell differs and there is no finding."""

    method: str
    rows: int
    differences: tuple[Difference, ...]
    findings: tuple[str, ...]
    """What is wrong with the file as a whole."""
    remarks: tuple[str, ...]

    @property
    def ok(self) -> bool:
        return not (self.differences or self.findings)

    def as_json(self) -> dict[str, object]:
        return {"ok": self.ok, **asdict(self)}


def verify_results(path: Path, library: Library, signers: Path | None = None) -> Verification:
    """`path` is compared cell by cell, and any other files of its run with their checksums."""
    if not path.is_file():
        raise UsageError(f"there is no file {path}")
    place = record_for(path)
    record, folder = read_record(place), place.parent
    if record.procedure:
        again = repeat_procedure(path, folder, record, library)
    else:
        again = repeat_run(path, record, library)
    compared, agreement = list(range(again.expected.width)), _UNROUNDED_AGREEMENT
    if record.engine_version != VERSION:
        # The wording of notes is not kept, and steps used to hand on floats.
        notes = [at for at in compared if re.fullmatch(r"notes(_\d+)?", again.headers[at])]
        compared = [at for at in compared if at not in notes[-1:]]
        agreement = _AGREEMENT_OF_FLOATS if record.procedure else agreement
    cells = [*_differences(again, again.expected, compared, agreement, "recomputed")]
    if again.inputs is not None:
        cells += _differences(again, again.inputs, range(again.first_result), 0, "the input file")
    unsigned, remarks = method_faults(again.programs.values(), library, signers), [*again.remarks]
    if again.procedure:
        unsigned += own_signature_faults(again.procedure, signers)
        remarks += cautions_on(again.procedure, library)
    findings = dict.fromkeys([*_findings(path, folder, record, again), *unsigned])
    remarks += (line for each in again.programs.values() for line in standing(each, library))
    return Verification(
        again.title,
        again.stored.height,
        (*sorted(cells),),
        (*findings,),
        (*dict.fromkeys(remarks),),
    )


def _findings(path: Path, folder: Path, record: Record, again: Repeat) -> Iterator[str]:
    yield from again.findings
    for name, program in again.programs.items():
        yield from changed_meaning(program, recorded := record.method_of(name))
        if recorded and program.draft and not recorded.draft:
            yield f"the results call {program.label} released, and that cannot be confirmed"
    yield from changed_outputs(folder, record, but=path.relative_to(folder).as_posix())
    if again.stored.height != again.rows:
        yield f"the run wrote {again.rows:,} rows, and the file has {again.stored.height:,}"


def changed_meaning(program: Program, recorded: RecordedMethod | None) -> Iterator[str]:
    if not recorded or fingerprint(program) != recorded.fingerprint:
        yield f"{program.label} no longer has the meaning that it had in the run"


def changed_outputs(folder: Path, record: Record, but: str = "") -> Iterator[str]:
    for name in sorted(record.outputs.keys() - {but}):
        if not (folder / name).is_file():
            yield f"{folder / name} is gone"
        elif sha256(folder / name) != record.outputs[name]:
            yield f"{folder / name} has changed since the run"


def _differences(
    again: Repeat, expected: pl.DataFrame, columns: Sequence[int], agreement: float, origin: str
) -> Iterator[Difference]:
    height = min(again.stored.height, expected.height)
    labels = as_text(again.stored.to_series()).fill_null("")
    for at in columns:
        cells = again.stored.to_series(at).head(height)
        found = as_text(cells).fill_null("")
        wanted = as_text(expected.to_series(at).head(height)).fill_null("")
        found, wanted = _as_days(found), _as_days(wanted)
        is_result = at >= again.first_result and at not in again.keys
        is_alike = _are_one_number(found, wanted, agreement if is_result else 1e-15)
        if at in again.keys or (not is_result and _tells_spellings_apart(wanted)):
            is_alike &= typed_cells(cells).fill_null(False)  # a workbook keeps no spelling
        is_alike |= (found == wanted) | (found == disarmed(wanted))
        is_alike |= wanted.is_in(["true", "false"]) & (found.str.to_lowercase() == wanted)
        for row in (~is_alike).arg_true():
            if not (is_result and _say_the_same(found[row], wanted[row], agreement)):
                texts = labels[row], found[row], wanted[row].replace(ANY_ADVICE, "…")
                yield Difference(row + 2, at + 1, again.headers[at], *texts, origin)


def _as_days(text: pl.Series) -> pl.Series:
    """A format with types gives a day the time of midnight, and quotes it in a list."""
    if not text.str.contains(" 00:00:00", literal=True).any():
        return text
    unquoted = text.str.replace_all(r'"([0-9]{4}-[0-9]{2}-[0-9]{2} [0-9:.]+)"', "${1}")
    return unquoted.str.replace_all(r"([0-9]{4}-[0-9]{2}-[0-9]{2}) 00:00:00([,\]]|$)", "${1}${2}")


def _numbers(text: pl.Series) -> pl.Series:
    return text.str.replace("%$", "e-2").cast(pl.Float64, strict=False)


def _are_one_number(found: pl.Series, wanted: pl.Series, agreement: float) -> pl.Series:
    """Saving again in a spreadsheet turns 9.70 into 9.7, and is no change."""
    a, b = _numbers(found), _numbers(wanted)
    return (b.is_finite() & ((a - b).abs() <= b.abs() * agreement)).fill_null(False)


def _tells_spellings_apart(text: pl.Series) -> bool:
    """As a column of names does that has both 1.1 and 1.10, and nothing twice."""
    numbers = _numbers(text).drop_nulls()
    return text.n_unique() == len(text) and numbers.n_unique() < len(numbers)


def _say_the_same(found: str, wanted: str, agreement: float) -> bool:
    """For a series, whose points may have other zeros, and for notes."""
    if found[:1] == wanted[:1] == "[":
        a, b = (_numbers(pl.Series(text.strip("[]").split(", "))) for text in (found, wanted))
        return len(a) == len(b) == a.count() == b.count() and all(
            math.isclose(x, y, rel_tol=agreement) for x, y in zip(a, b, strict=True)
        )
    # A note may quote a cell that had an apostrophe of its own.
    found, wanted = (text.replace("\"'", '"') for text in (found, wanted))
    return bool(re.fullmatch("[^;]+".join(map(re.escape, wanted.split(ANY_ADVICE))), found))
