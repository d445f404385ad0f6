"""The application, put together."""

import mimetypes
from collections.abc import Collection, Sequence
from pathlib import Path

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import FileResponse, Response
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException

from specengine.errors import SpecEngineError
from specengine.library.selection import Selection
from specengine.reports.html import TEMPLATES
from specengine.version import VERSION
from specengine.web import api, audit_pages, method_pages, table_pages
from specengine.web.guards import Guard
from specengine.web.rendering import Json, page
from specengine.web.site import Busy, NotFound
from specengine.web.uploads import Uploads
from specengine.web.watching import Watcher

_STATUSES: dict[type, int] = {NotFound: 404, Busy: 503}


def create_app(
    folders: Sequence[Path],
    scratch: Path,
    hosts: Collection[str] = (),
    selection: Selection | None = None,
) -> FastAPI:
    """`scratch` is a folder for uploads; `hosts` are its names besides the loopback ones."""
    # FastAPI's own documentation pages load their scripts from elsewhere.
    app = FastAPI(title="specengine", version=VERSION, docs_url=None, redoc_url=None)
    app.state.watcher, app.state.uploads = Watcher(folders, selection), Uploads(scratch)
    # Windows' registry often has these as text/plain, which a browser refuses to run.
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("text/css", ".css")
    for module in (api, method_pages, audit_pages, table_pages):
        app.include_router(module.router)
    app.add_api_route("/api", _api_page, include_in_schema=False)
    app.add_api_route("/static/report.css", _report_style, include_in_schema=False)
    app.mount("/static", StaticFiles(directory=Path(__file__).with_name("static")))
    for kind in (SpecEngineError, HTTPException, RequestValidationError):
        app.add_exception_handler(kind, _explain)
    app.add_middleware(Guard, hosts=hosts, upload_path=table_pages.UPLOAD_PATH)
    return app


def _api_page(request: Request) -> Response:
    return page("api", document=request.app.openapi(), address=str(request.base_url))


def _report_style() -> Response:
    return FileResponse(TEMPLATES / "report.css")


def _explain(request: Request, error: Exception) -> Response:
    status, reason = _STATUSES.get(type(error), 422), str(error)
    if isinstance(error, HTTPException):
        status, reason = error.status_code, error.detail
    elif isinstance(error, RequestValidationError):
        faults = (f"{'.'.join(map(str, each['loc']))}: {each['msg']}" for each in error.errors())
        reason = "; ".join(faults)
    is_api = request.url.path.startswith("/api/")
    reply = Json({"reason": reason}, status) if is_api else page("problem", status, problem=reason)
    if isinstance(error, Busy):
        reply.headers["Retry-After"] = "5"
    return reply
