"""The page of one method with its calculator."""

from collections.abc import Sequence
from enum import StrEnum
from functools import lru_cache

from fastapi import APIRouter, Request
from fastapi.responses import Response

from specengine.audit.checks import CheckReport
from specengine.audit.checks.claims import ClaimResult
from specengine.export import TARGETS, ExportOptions
from specengine.ir.fingerprint import fingerprint
from specengine.ir.program import Program
from specengine.reports import terms_outline
from specengine.web.calculator import calculator_values
from specengine.web.rendering import download, page
from specengine.web.site import Busy, Site
from specengine.web.watching import CurrentSite

router = APIRouter(include_in_schema=False)
_DOWNLOADS = {target.suffix: target for target in TARGETS.values() if not target.options}
"""A link has no form, so these are the exports that take no options."""
Suffix = StrEnum("Suffix", list(_DOWNLOADS))  # type: ignore[misc]


@router.get("/specs/{spec}")
def method(site: CurrentSite, spec: str, request: Request) -> Response:
    program = site.load(spec)
    return page(
        "method",
        200,
        fingerprint=fingerprint(program),
        versions=site.library.versions(program.spec.id),
        claims=_claims(site, program),
        downloads=_DOWNLOADS.values(),
        term_sections=terms_outline.sections(program),
        shared_basis_note=terms_outline.shared_basis_note(program),
        **calculator_values(program, request.query_params),
    )


def _claims(site: Site, program: Program) -> Sequence[ClaimResult]:
    """The calculator is of use without them."""
    try:
        return _checked(site, program).claims
    except Busy:
        return ()


@lru_cache(256)
def _checked(site: Site, program: Program) -> CheckReport:
    return site.check(program) if program.claims else CheckReport()


@router.get("/specs/{spec}/export.{kind}")
def export(site: CurrentSite, spec: str, kind: Suffix) -> Response:
    program = site.load(spec)
    content = _DOWNLOADS[kind].export(program, ExportOptions())
    return download(content, f"{program.spec.id.replace('.', '_')}.{kind}")
