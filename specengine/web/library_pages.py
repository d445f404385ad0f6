"""Finding a method: by words in the library, or for a dropped file."""

from itertools import groupby
from typing import Annotated
from urllib.parse import urlencode

from fastapi import APIRouter, Form, Request, UploadFile
from fastapi.responses import Response

from specengine.web.guards import MAX_UPLOAD
from specengine.web.rendering import page, see_other
from specengine.web.uploads import UPLOAD_PATH
from specengine.web.watching import CurrentSite

router = APIRouter(include_in_schema=False)


@router.get("/")
def library(site: CurrentSite, q: str = "") -> Response:
    found = [each for each in site.listings if each.mentions(q.split())]
    families = [(name, list(each)) for name, each in groupby(found, lambda x: x.id.split(".")[0])]
    return page("library", families=families, q=q, count=len(found))


@router.get(UPLOAD_PATH)
def choose_file(site: CurrentSite, spec: str = "") -> Response:
    return page("upload", labels=site.library.labels(), spec=spec, most=MAX_UPLOAD)


@router.post(UPLOAD_PATH)
def upload(
    site: CurrentSite, request: Request, spec: Annotated[str, Form()], file: UploadFile
) -> Response:
    query = urlencode({"spec": site.load(spec).label})
    token = request.app.state.uploads.add(file.filename or "", file.file)
    return see_other(f"{UPLOAD_PATH}/{token}?{query}")
