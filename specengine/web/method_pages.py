"""The page of one method, and what it links to: its proofs, dossier and exports."""

from collections.abc import Mapping
from enum import StrEnum
from functools import lru_cache
from typing import TYPE_CHECKING, Annotated
from urllib.parse import parse_qsl

from fastapi import APIRouter, Depends, Request
from fastapi.responses import Response

from specengine.export import TARGETS, ExportOptions, TargetName
from specengine.ir.fingerprint import fingerprint
from specengine.ir.program import Program
from specengine.reports import terms_outline
from specengine.web.calculator import calculator_values
from specengine.web.calculator_form import read_form
from specengine.web.calculator_links import onward, sample_query
from specengine.web.exports import file_name, offered, whole_export
from specengine.web.links import Links
from specengine.web.rendering import document, download, page, root_path
from specengine.web.site import Site
from specengine.web.watching import CurrentSite

if TYPE_CHECKING:
    from specengine.audit.checks import CheckReport

router = APIRouter(include_in_schema=False)
_DOWNLOADS = {target.suffix: to for to, target in TARGETS.items()}
Suffix = StrEnum("Suffix", list(_DOWNLOADS))  # type: ignore[misc]


async def _fields(request: Request) -> Mapping[str, str]:
    """A sample that is too long for an address is posted."""
    if request.method == "GET":
        return request.query_params
    return dict(parse_qsl((await request.body()).decode(errors="replace")))


Fields = Annotated[Mapping[str, str], Depends(_fields)]


@router.api_route("/specs/{spec}", methods=["GET", "POST"])
def method(site: CurrentSite, spec: str, fields: Fields) -> Response:
    program = site.load(spec)
    return page(
        "method",
        200,
        fingerprint=fingerprint(program),
        history=site.history(program.spec.id),
        on_file=site.library.versions(program.spec.id),
        cautions=site.cautions(program),
        exports=list(offered(program)),
        term_sections=terms_outline.sections(program),
        shared_basis_note=terms_outline.shared_basis_note(program),
        links=Links(program, root_path.get()),
        **calculator_values(site, program, fields),
    )


@router.get("/specs/{spec}/others")
def other_methods(site: CurrentSite, spec: str, fields: Fields) -> Response:
    form = read_form(program := site.load(spec), fields)
    found = [onward(form, each) for each in site.neighbours(program, list(form.given))]
    return page("neighbours", program=program, query=sample_query(form), found=found)


@router.get("/specs/{spec}/claims")
def claims(site: CurrentSite, spec: str) -> Response:
    """The page fetches this part, so that the calculator does not wait for proofs."""
    program = site.load(spec)
    links = Links(program, root_path.get())
    return page("claims", program=program, claims=_checked(site, program).claims, links=links)


@router.get("/specs/{spec}/dossier")
def dossier(site: CurrentSite, spec: str) -> Response:
    return document(site.dossier(spec).as_html())


@lru_cache(256)
def _kept(site: Site, program: Program) -> list["CheckReport"]:
    return []


def _checked(site: Site, program: Program) -> "CheckReport":
    """An unknown claim may only have run out of time on a busy server, so it is tried again."""
    if kept := _kept(site, program):
        return kept[0]
    report = site.check(program)
    if all(claim.verdict != "unknown" for claim in report.claims):
        kept.append(report)
    return report


@router.get("/specs/{spec}/export.{kind}")
def export(site: CurrentSite, spec: str, kind: Suffix) -> Response:
    program = site.load(spec)
    content = site.export(program, _DOWNLOADS[kind], ExportOptions())
    return download(content, file_name(program, kind))


@router.get("/specs/{spec}/export/{to}")
def export_with_companion(site: CurrentSite, spec: str, to: TargetName) -> Response:
    return whole_export(site, site.load(spec), to)
