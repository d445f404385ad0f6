"""Which methods a file can feed. Each is fitted to it by the very code that would run it."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from zipfile import is_zipfile

from specengine.errors import UsageError
from specengine.ir.needs import lacking
from specengine.ir.program import Program
from specengine.notes import KEYWORDS, Note, Wording
from specengine.tables.binding.bind import Feed, MissingColumns
from specengine.tables.computing.rows import RowEvaluator
from specengine.tables.formats import open_table
from specengine.tables.layout.vocabulary import Vocabulary
from specengine.tables.options import ReadOptions, RunOptions
from specengine.tables.run import Run, start_run
from specengine.tables.sheet import Sheet

_TRIAL_ROWS, _MOST_LACKING = 20, 3
_SMALL_FILE = 100_000
"""In bytes. A larger one, or a workbook that may unpack to one, is read once for all methods."""
_WORTH = {"ok": 1.0, "warning": 0.7, "incomplete": 0.5, "refused": 0.1}
_WORTH_OF_SERIES = 0.6
"""Most files hold separate samples, and a series cannot be tried on a few of its rows."""

Opener = Callable[[Program], AbstractContextManager[Sheet]]


@dataclass(frozen=True)
class Suggestion:
    """A method that a file can feed, or nearly."""

    method: str
    """Its `id@version`."""
    title: str
    columns: dict[str, str]
    """The header of the column that feeds each input, or would for a near miss."""
    outputs: list[str] = field(default_factory=list)
    """Those that a run gives with no option. A near miss has none."""
    lacking: dict[str, list[str]] = field(default_factory=dict)
    """The other outputs, and the inputs that each lacks."""
    wanted: list[str] = field(default_factory=list)
    """The inputs that are most worth adding: they put the most columns to use."""
    note: str = ""
    """What has to be settled first, or what is amiss in the first rows."""
    needs_basis: bool = False
    """Whether it would run if only the basis of the file were stated."""

    @property
    def is_fed(self) -> bool:
        return bool(self.outputs) or self.needs_basis

    @property
    def unlocked(self) -> list[str]:
        """The outputs that the `wanted` inputs would give."""
        return [name for name, inputs in self.lacking.items() if set(inputs) <= set(self.wanted)]

    def as_json(self) -> dict[str, object]:
        return asdict(self)


def suggest(
    programs: Iterable[Program],
    path: Path,
    options: ReadOptions,
    name: str | None = None,
    wording: Wording = KEYWORDS,
) -> list[Suggestion]:
    """Those that are fed come first, and the more of the file one uses, the earlier it is."""
    # A spec that defines bases is there for other methods to use.
    programs = [each for each in programs if "bases" not in each.spec.root]
    chosen = RunOptions(**vars(options))
    if not programs:
        return []
    fitted, failures = [], []
    with _opener(programs, path, options, name) as opened:
        for program in programs:
            try:
                with opened(program) as table:
                    fitted.append(_fit(program, table, chosen, wording))
            except UsageError as error:
                failures.append(error.note)
    found = _ranked([(each, worth) for each, worth in fitted if _is_near(each)])
    if failures and not found:
        raise UsageError(Counter(failures).most_common(1)[0][0])
    return found


def _ranked(fitted: Sequence[tuple[Suggestion, float]]) -> list[Suggestion]:
    """A column that few methods take says more of what the file is for."""
    takers = Counter(header for each, _ in fitted for header in set(each.columns.values()))

    def order(pair: tuple[Suggestion, float]) -> tuple[bool, float]:
        found, worth = pair
        evidence = sum(takers[header] ** -0.5 for header in set(found.columns.values()))
        return not found.is_fed, -evidence * worth

    return [each for each, _ in sorted(fitted, key=order)]


@contextmanager
def _opener(
    programs: Sequence[Program], path: Path, options: ReadOptions, name: str | None
) -> Iterator[Opener]:
    """A table is found by the headers that a method expects, so each may find another one."""
    if path.is_file() and path.stat().st_size <= _SMALL_FILE and not is_zipfile(path):
        yield lambda program: open_table(path, options, Vocabulary([program]), name)
    else:
        with open_table(path, options, Vocabulary(programs), name) as table:
            yield lambda program: nullcontext(table)


def _fit(
    program: Program, table: Sheet, options: RunOptions, wording: Wording
) -> tuple[Suggestion, float]:
    """And its worth, from 0 to 1."""
    try:
        run = start_run(program, table, options, wording)
    except MissingColumns as error:
        found = _described(program, _headers(error.feeds), [], error.skipped)
    except UsageError as error:
        question = wording.say(error.note.values.get("question", error.note))
        if program.terms and not options.bases and _asks_for_basis(error.note):
            for basis in program.terms.common_bases:
                found, worth = _fit(program, table, replace(options, bases=[basis]), wording)
                if found.outputs:
                    return replace(found, outputs=[], note=question, needs_basis=True), worth
        found = _in_doubt(program, table, question)
    else:
        binding = run.binding
        found = _described(program, _headers(binding.feeds), binding.outputs, binding.skipped)
        if found.columns:
            worth, note = _trial(run)
            share = len(found.outputs) / len(program.outputs)
            return replace(found, note=note), worth * (1 + share) / 2
        # What it gives comes from its defaults alone.
        found = _described(program, _headers(binding.feeds), [], binding.skipped)
    return found, (1 + len(found.wanted)) ** -0.5


def _asks_for_basis(said: object) -> bool:
    if isinstance(said, Note):
        return said.code == "basis-in-doubt" or _asks_for_basis(tuple(said.values.values()))
    return isinstance(said, tuple) and any(map(_asks_for_basis, said))


def _described(
    program: Program,
    fed: Mapping[str, str],
    outputs: Sequence[str],
    skipped: Mapping[str, Sequence[str]],
) -> Suggestion:
    def feeding(names: Iterable[str]) -> dict[str, str]:
        read = program.inputs_of(output.expr for output in program.select(names))
        return {name: fed[name] for name in read if name in fed}

    best = max(skipped, key=lambda name: len(feeding([name])) - len(skipped[name]), default=None)
    return Suggestion(
        method=program.label,
        title=program.spec.title,
        columns=feeding(outputs or ([best] if best else program.outputs)),
        outputs=list(outputs),
        lacking={name: list(inputs) for name, inputs in skipped.items()},
        wanted=list(skipped[best]) if best else [],
    )


def _in_doubt(program: Program, table: Sheet, question: str) -> Suggestion:
    """The binding stopped at a question, so this goes by the headers alone."""
    meanings = zip(table.headers, map(Vocabulary([program]).meaning, table.headers), strict=True)
    fed = {name: header for header, each in meanings if each for name in each.inputs}
    if len(skipped := lacking(program, fed)) == len(program.outputs):
        return _described(program, fed, [], skipped)
    return replace(_described(program, fed, [], {}), note=question)


def _trial(run: Run) -> tuple[float, str]:
    """What the first rows are worth, and the commonest objection, if most have one."""
    if run.binding.series_feeds:
        return _WORTH_OF_SERIES, "it takes several rows as one sample"
    batch = RowEvaluator(run.binding)(run.table.head.head(_TRIAL_ROWS))
    verdicts = batch.results(run.wording).select("status", "notes").rows()
    if not verdicts:
        return 1, ""
    worth = sum(_WORTH[status] for status, _ in verdicts) / len(verdicts)
    status, count = Counter(status for status, _ in verdicts).most_common(1)[0]
    if status == "ok":
        return worth, ""
    note = Counter(note for each, note in verdicts if each == status).most_common(1)[0][0]
    return worth, f"{status} in {count} of the first {len(verdicts)} rows: {note}"


def _is_near(found: Suggestion) -> bool:
    most = min(len(found.columns), _MOST_LACKING)
    return bool(found.columns) and (found.is_fed or len(found.wanted) <= most)


def _headers(feeds: Iterable[Feed]) -> dict[str, str]:
    return {feed.input: feed.header for feed in feeds}
