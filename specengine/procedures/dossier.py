"""All that an assessor asks about one version of a procedure, on one page."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from specengine.audit.checks import CheckReport
from specengine.audit.diff.findings import Diffs
from specengine.ir.fingerprint import fingerprint
from specengine.language.nodes import in_one_line
from specengine.library.search import Library, latest_before
from specengine.library.trust import SignatureState, signatures_of
from specengine.procedures.comparing import compare_procedures
from specengine.procedures.governing import check_procedure, released_copy
from specengine.procedures.procedure import Procedure
from specengine.proof.time_limit import TimeLimit
from specengine.reports.html import environment, style
from specengine.version import VERSION


@dataclass(frozen=True)
class ProcedureDossier:
    procedure: Procedure
    checked: CheckReport
    signatures: Mapping[str, SignatureState]
    previous: str
    """The label of the release before; empty if there is none."""
    changes: Diffs | None

    @property
    def marked_label(self) -> str:
        return self.procedure.marked_label

    def as_html(self) -> str:
        return (
            environment()
            .get_template("procedure_dossier.html")
            .render(
                vars(self),
                approval=self.procedure.approval,
                settings={path: in_one_line(n) for path, n in self.procedure.settings.items()},
                style=style("report.css", "dossier.css"),
                today=date.today(),
                engine=VERSION,
                fingerprint=fingerprint,
            )
        )


def procedure_dossier(
    procedure: Procedure, library: Library, limit: TimeLimit, signers: Path | None
) -> ProcedureDossier:
    within, label, lock = library.beside(procedure.path), procedure.label, procedure.lock
    released = [each for one in within.locks for each in one.released]
    previous = latest_before(label, released) if "id" in procedure.root else ""
    old = released_copy(previous, within)
    changes = Diffs((), others=(compare_procedures(old, procedure, limit),)) if old else None
    signatures = signatures_of(label, lock, signers) if lock else {}
    checked = check_procedure(procedure, library, signers)
    return ProcedureDossier(procedure, checked, signatures, previous, changes)
