"""Turning a dropped workbook into a spec, and what was found in it by cell."""

import re
from typing import TYPE_CHECKING
from urllib.parse import urlencode

from fastapi import APIRouter, Request, UploadFile
from fastapi.responses import Response

from specengine.errors import SpecEngineError
from specengine.web.guards import MAX_UPLOAD
from specengine.web.own_names import own_names
from specengine.web.rendering import page, see_other
from specengine.web.site import Site
from specengine.web.watching import CurrentSite
from specengine.web.wording import NO_FIELDS

if TYPE_CHECKING:
    from specengine.workbooks.import_report import ImportReport

IMPORT_PATH = "/import"
_ROLES = ("input", "constant", "output")

router = APIRouter(prefix=IMPORT_PATH, include_in_schema=False)


@router.get("")
def choose_workbook() -> Response:
    return page("import_upload", most=MAX_UPLOAD)


@router.post("")
def upload(request: Request, file: UploadFile) -> Response:
    token = request.app.state.uploads.add(file.filename or "", file.file)
    return see_other(f"{IMPORT_PATH}/{token}")


@router.get("/{token}")
def findings(site: CurrentSite, request: Request, token: str) -> Response:
    name, typed = request.app.state.uploads[token].name, _typed_roles(request)
    try:
        report, problem = imported(site, request, token), ""
    except SpecEngineError as error:
        report, problem = None, NO_FIELDS.say(error.note)
    shown = {"name": name, "typed": typed, "query": urlencode({"workbook": token, **typed})}
    return page("import", 422 if problem else 200, report=report, problem=problem, **shown)


def imported(site: Site, request: Request, token: str) -> "ImportReport":
    """With the roles that the request's address gives."""
    book = request.app.state.uploads[token]
    roles = {role: _cells(text) for role, text in _typed_roles(request).items()}
    with own_names(NO_FIELDS) as sent, book.path.open("rb") as content:
        return site.import_workbook(sent.place(book.name, content), None, roles)


def _typed_roles(request: Request) -> dict[str, str]:
    return {role: request.query_params.get(role, "") for role in _ROLES}


def _cells(typed: str) -> list[str]:
    """A sheet's name may have spaces, and in quotes it may have commas too."""
    return [cell for each in re.findall(r"(?:'[^']*'|[^,;])+", typed) if (cell := each.strip())]
