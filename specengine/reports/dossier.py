"""All that an assessor asks about one version of a method, on one page."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from specengine.audit.checks import CheckReport, check_method
from specengine.audit.checks.examples import work_examples
from specengine.audit.diff.compare import compare
from specengine.audit.diff.findings import Diffs
from specengine.ir.fingerprint import fingerprint
from specengine.ir.program import Program
from specengine.ir.unparse import format_value
from specengine.library.approval import Approval
from specengine.library.search import Library, latest_before
from specengine.library.trust import SignatureState, lock_holding, signatures_of
from specengine.proof.time_limit import TimeLimit
from specengine.reports import terms_outline
from specengine.reports.html import environment, style
from specengine.version import VERSION


@dataclass(frozen=True)
class Dossier:
    program: Program
    approval: Approval | None
    """None for a draft."""
    checked: CheckReport
    previous: str
    """The label of the version before; empty if there is none."""
    changes: Diffs | None
    """None unless the library has that version's file."""
    signatures: Mapping[str, SignatureState] = field(default_factory=dict)
    ran_out: bool = False
    """Whether the time for all of its proofs together was used up."""

    @property
    def marked_label(self) -> str:
        return self.program.marked_label

    def as_html(self) -> str:
        """One page that needs no other file."""
        program = self.program
        return (
            environment()
            .get_template("dossier.html")
            .render(
                vars(self),
                style=style("report.css", "dossier.css"),
                examples=work_examples(program),
                used={each.label: each for each in program.with_used[1:]}.values(),
                shared_basis_note=terms_outline.shared_basis_note(program),
                today=date.today(),
                engine=VERSION,
                fingerprint=fingerprint,
                format_value=format_value,
                input_facts=terms_outline.input_facts,
            )
        )


def compile_dossier(
    program: Program, library: Library, limit: TimeLimit, signers: Path | None = None
) -> Dossier:
    within = library.around_program(program)
    # What a release replaces is the release before it, whatever drafts lie between.
    released = [label for lock in within.locks for label in lock.released]
    previous = latest_before(program.label, released) or latest_before(
        program.label, within.labels()
    )
    changes = None
    if previous in within.labels():
        # By its file, since it need not be in force any more.
        old = Library(library.folders).load(within.find(previous).path)
        changes = Diffs((compare(old, program, limit=limit),))
    approval = None if program.draft else within.approval(program.label)
    lock = lock_holding(program, library)
    signatures = signatures_of(program.label, lock, signers) if lock else {}
    checked = check_method(program, library, limit, signers)
    return Dossier(
        program, approval, checked, previous, changes, signatures, not limit.overall.left
    )
