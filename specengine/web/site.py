"""The workspace as a server offers it: by id only, and with limits on a request's work."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import BoundedSemaphore

from specengine.errors import SpecEngineError, UsageError
from specengine.ir.program import Program
from specengine.proof.time_limit import Deadline, TimeLimit
from specengine.workspace import Reference, Workspace

SECONDS_A_QUESTION, SECONDS_A_REQUEST = 3, 15
DRAFT_FILE = "draft.yaml"
PROVERS, MOST_WAITING = 2, 6
_PROVERS, _PLACES = BoundedSemaphore(PROVERS), BoundedSemaphore(PROVERS + MOST_WAITING)


class NotFound(UsageError):
    """There is no such spec or upload."""


class Busy(SpecEngineError):
    """Too many proofs are asked for at once."""


class Site(Workspace):
    """The library as it was at one moment."""

    def _chosen(self, reference: Reference) -> Program:
        """Nothing in a request is ever taken for a path."""
        if isinstance(reference, Program):  # it was chosen here, or is the text being edited
            return reference
        try:
            label = self.library.choose(str(reference))
        except UsageError as error:
            raise NotFound(error.note) from None
        return self.library.load(label)

    def _cautions_on_loading(self, program: Program) -> list[str]:
        """A method's page shows them. Other requests should not pay to find them."""
        return []

    @contextmanager
    def _proving(self, in_all: bool = False) -> Iterator[TimeLimit]:
        """The queue is short, since each request in it holds a thread that all routes share.

        The wait for a prover counts against the time.
        """
        if not _PLACES.acquire(blocking=False):
            raise Busy("the server is busy with other proofs; try again in a few seconds")
        try:
            limit = TimeLimit(SECONDS_A_QUESTION, Deadline(SECONDS_A_REQUEST))
            with _PROVERS:
                yield limit
        finally:
            _PLACES.release()
