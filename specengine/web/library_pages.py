"""Finding a method: by words in the library, or for a dropped file."""

from itertools import groupby
from typing import Annotated
from urllib.parse import urlencode

from fastapi import APIRouter, Form, Request, UploadFile
from fastapi.responses import Response

from specengine.errors import UsageError
from specengine.web.guards import MAX_UPLOAD
from specengine.web.rendering import page, see_other
from specengine.web.table_form import READING_BOXES, boxed_options, reading_answers
from specengine.web.uploads import UPLOAD_PATH
from specengine.web.watching import CurrentSite

router = APIRouter(include_in_schema=False)


@router.get("/")
def library(site: CurrentSite, q: str = "") -> Response:
    found = site.catalogue.search(q)
    families = [(name, list(each)) for name, each in groupby(found, lambda x: x.id.split(".")[0])]
    shown = {"faults": site.catalogue.faults, "version_to_use": site.catalogue.version_to_use}
    return page("library", 200, found=found, families=families, q=q, **shown)


@router.get(UPLOAD_PATH)
def choose_file(site: CurrentSite, spec: str = "") -> Response:
    return page("upload", listings=site.catalogue.listings, spec=spec, most=MAX_UPLOAD)


@router.post(UPLOAD_PATH)
def upload(
    site: CurrentSite, request: Request, file: UploadFile, spec: Annotated[str, Form()] = ""
) -> Response:
    rest = f"?{urlencode({'spec': site.load(spec).label})}" if spec else "/methods"
    token = request.app.state.uploads.add(file.filename or "", file.file)
    return see_other(f"{UPLOAD_PATH}/{token}{rest}")


@router.get(UPLOAD_PATH + "/{token}/methods")
def methods_for_file(site: CurrentSite, request: Request, token: str) -> Response:
    kept, found, problem = request.app.state.uploads[token], [], ""
    answers = reading_answers(request.query_params)
    try:
        found = site.suggest(kept.path, boxed_options(answers), kept.name)
    except UsageError as error:
        problem = site.wording.say(error.note)
    shown = {"name": kept.name, "token": token, "listings": site.catalogue.listings}
    shown |= {"answers": answers, "boxes": READING_BOXES}
    return page("suggestions", 422 if problem else 200, found=found, problem=problem, **shown)
