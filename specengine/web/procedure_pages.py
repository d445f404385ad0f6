"""Running a procedure on the files that come with it; its worksheet, its drafts and its folder."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated
from zipfile import ZipFile

from fastapi import APIRouter, File, Form, Request, UploadFile
from fastapi.responses import Response

from specengine.errors import SpecEngineError
from specengine.saving.archives import results_name
from specengine.web.guards import MAX_UPLOAD
from specengine.web.rendering import document, download, foreign_document, page, see_other
from specengine.web.watching import CurrentSite
from specengine.web.wording import NO_FIELDS

if TYPE_CHECKING:
    from specengine.procedures.customer_reports import DraftReports
    from specengine.procedures.summary import ProcedureSummary

PROCEDURE_PATH = "/procedure"

router = APIRouter(prefix=PROCEDURE_PATH, include_in_schema=False)


@dataclass(frozen=True)
class Finished:
    path: Path
    """Of the archive."""
    summary: "ProcedureSummary"
    drafts: "DraftReports"
    worksheet: str
    """Its name in the archive."""


@router.get("")
def choose_files() -> Response:
    return page("procedure_upload", most=MAX_UPLOAD, problem=None)


@router.post("")
def run(
    site: CurrentSite,
    request: Request,
    procedure: UploadFile,
    files: Annotated[Sequence[UploadFile], File()] = (),
    operator: Annotated[str, Form()] = "",
) -> Response:
    sent = procedure.filename or "", procedure.file.read()
    data = [(each.filename, each.file.read()) for each in files if each.filename]
    try:
        packed = site.packed_procedure(sent, data, operator.strip() or None)
    except SpecEngineError as error:
        problem = NO_FIELDS.say(error.note)
        return page("procedure_upload", 422, most=MAX_UPLOAD, problem=problem)
    token = request.app.state.procedures.keep(
        io.BytesIO(packed.archive),
        lambda path: Finished(path, packed.summary, packed.drafts, packed.certificate),
    )
    return see_other(f"{PROCEDURE_PATH}/{token}")


@router.get("/{token}")
def results(request: Request, token: str) -> Response:
    return page("procedure", finished=request.app.state.procedures[token].summary, token=token)


@router.get("/{token}/certificate")
def worksheet(request: Request, token: str) -> Response:
    finished = request.app.state.procedures[token]
    with ZipFile(finished.path) as archive:
        return document(archive.read(finished.worksheet).decode())


@router.get("/{token}/report")
def draft_report(request: Request, token: str, sample: str) -> Response:
    text = request.app.state.procedures[token].drafts.as_html(sample)
    return foreign_document(text.encode(errors="replace"))


@router.get("/{token}/results.zip")
def whole_folder(request: Request, token: str) -> Response:
    finished = request.app.state.procedures[token]
    return download(finished.path.read_bytes(), results_name(finished.summary.name, ".zip"))
