"""What is worth asking before a run, though the method could be run without an answer."""

from collections.abc import Iterator

from specengine.ir.types import SHARED
from specengine.notes import Note, Placeholder, Remedy
from specengine.tables.binding.bind import Binding
from specengine.tables.cells.text import as_text
from specengine.tables.sheet import Sheet

_LEAST_POINTS = 3


def questions(binding: Binding, table: Sheet) -> list[Note]:
    return [*_on_the_basis(binding), *_on_the_samples(binding, table)]


def _on_the_basis(binding: Binding) -> Iterator[Note]:
    """A moisture that names its basis is of no use beside values that name none."""
    if not (terms := binding.program.terms) or binding.states_bases:
        return
    inputs = binding.program.inputs
    if not any(terms.tells_bases_apart(i.quantity) for i in inputs.values() if not i.is_helping):
        return
    unstated = [
        feed.input
        for feed in binding.feeds
        if inputs[feed.input].basis == SHARED
        and not terms.tells_bases_apart(inputs[feed.input].quantity)
    ]
    if unstated and any(terms.telling_input(basis) in binding.stated for basis in terms.moist):
        question = f"no basis is stated for {', '.join(unstated)}, so no moisture goes with them"
        yield Note.plain("basis-in-doubt", question, Remedy("bases", Placeholder("BASIS")))


def _on_the_samples(binding: Binding, table: Sheet) -> Iterator[Note]:
    """A column that the method does not read, and whose cells cut the rows into blocks."""
    if not binding.series_feeds or binding.group is not None:
        return
    rows, read = table.collect(), binding.positions
    for at in (at for at in range(rows.width) if at not in read):
        cells = as_text(rows.to_series(at))
        count = cells.n_unique()
        is_in_blocks = 1 < count <= len(cells) / _LEAST_POINTS and len(cells.rle()) == count
        if is_in_blocks and not cells.has_nulls():
            question = f"all the rows are taken as one sample; if they are {count:,} samples,"
            yield Note.plain("samples", question, Remedy("group_by", table.headers[at]))
            return
