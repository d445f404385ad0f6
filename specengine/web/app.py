"""The application, put together."""

import mimetypes
import re
from collections.abc import Collection, Sequence
from pathlib import Path

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import FileResponse, Response
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException

from specengine.errors import SampleRefused, SpecEngineError, SpecError, UsageError
from specengine.library.selection import VersionPolicy
from specengine.notes import misuse
from specengine.reports.html import TEMPLATES
from specengine.version import VERSION
from specengine.web import (
    api,
    audit_pages,
    editor_pages,
    import_pages,
    library_pages,
    method_pages,
    procedure_pages,
    register_pages,
    table_pages,
)
from specengine.web.guards import HEALTH_PATH, Guard, UnderRoot
from specengine.web.origins import read_origins
from specengine.web.rendering import Json, page, problem
from specengine.web.served_register import ServedRegister
from specengine.web.site import Busy, NotFound
from specengine.web.uploads import UPLOAD_PATH, Latest, Uploads
from specengine.web.watching import Watcher
from specengine.web.wording import COMPARE_PAGE, FILE_FORM, JSON_API, NO_FIELDS

_SECTIONS = (
    "api",
    "compare",
    "editor",
    "health",
    "import",
    "procedure",
    "register",
    "run",
    "specs",
    "static",
)
_WORDINGS = {"api": JSON_API, "compare": COMPARE_PAGE, "run": FILE_FORM}
_STATUSES: dict[type, int] = {NotFound: 404, Busy: 503}


def create_app(
    folders: Sequence[Path],
    scratch: Path,
    hosts: Collection[str] = (),
    policy: VersionPolicy | None = None,
    root: str = "",
    origins: Collection[str] = (),
    register: Path | None = None,
) -> FastAPI:
    """`scratch` is a folder for uploads; `hosts` are its names besides the loopback ones.

    `root` is the path under which a proxy offers it. Pages at `origins` may call the API.
    """
    # FastAPI's own documentation pages load their scripts from elsewhere.
    app = FastAPI(title="specengine", version=VERSION, docs_url=None, redoc_url=None)
    app.state.watcher, app.state.uploads = (
        Watcher(folders, policy or VersionPolicy()),
        Uploads(scratch),
    )
    app.state.procedures = Latest[procedure_pages.Finished](scratch)
    app.state.register = register and ServedRegister(register)
    app.state.recalls = Latest[register_pages.Recall](scratch)
    # Windows' registry often has these as text/plain, which a browser refuses to run.
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("text/css", ".css")
    for module in (
        api,
        library_pages,
        method_pages,
        audit_pages,
        editor_pages,
        import_pages,
        table_pages,
        procedure_pages,
        register_pages,
    ):
        app.include_router(module.router)
    app.add_api_route(HEALTH_PATH, _health, methods=["GET", "HEAD"], include_in_schema=False)
    app.add_api_route("/api", _api_page, include_in_schema=False)
    app.add_api_route("/static/report.css", _report_style, include_in_schema=False)
    app.mount("/static", StaticFiles(directory=Path(__file__).with_name("static")))
    for kind in (SpecEngineError, HTTPException, RequestValidationError):
        app.add_exception_handler(kind, _explain)
    uploads = [UPLOAD_PATH, procedure_pages.PROCEDURE_PATH, import_pages.IMPORT_PATH]
    uploads += [audit_pages.BOOK_PATH, register_pages.FILE_RECALL_PATH]
    app.add_middleware(Guard, hosts=hosts, upload_paths=uploads, origins=read_origins(origins))
    app.add_middleware(UnderRoot, root=_checked_root(root))
    return app


def _checked_root(typed: str) -> str:
    root = f"/{typed.strip('/')}".rstrip("/")
    if not re.fullmatch(r"(/[\w~-][\w.~-]*)*", root, re.ASCII):
        raise UsageError(misuse("root", f"takes a plain path such as /lab/methods, not `{typed}`"))
    if root and root.split("/")[1] in _SECTIONS:
        complaint = f"must be another path, since the workbench has a page at /{root.split('/')[1]}"
        raise UsageError(misuse("root", complaint))
    return root


async def _health() -> Response:
    return Json({"status": "ok", "version": VERSION})


def _api_page(request: Request) -> Response:
    return page("api", document=request.app.openapi(), address=str(request.base_url))


def _report_style() -> Response:
    return FileResponse(TEMPLATES / "report.css")


def _explain(request: Request, error: Exception) -> Response:
    status, reason = _STATUSES.get(type(error), 422), ""
    path = request.scope["path"].removeprefix(request.scope["root_path"])
    if isinstance(error, SpecEngineError):
        reason = _WORDINGS.get(path.split("/")[1], NO_FIELDS).say(error.note)
    elif isinstance(error, HTTPException):
        status, reason = error.status_code, error.detail
    elif isinstance(error, RequestValidationError):
        faults = (f"{'.'.join(map(str, each['loc']))}: {each['msg']}" for each in error.errors())
        reason = "; ".join(faults)
    reply: Response
    if path.startswith("/api/"):
        reply = problem(status, reason, *_code_and_subject(error, status))
    else:
        reply = page("problem", status, problem=reason)
    if isinstance(error, Busy):
        reply.headers["Retry-After"] = "5"
    return reply


def _code_and_subject(error: Exception, status: int) -> tuple[str, str]:
    if isinstance(error, SampleRefused):
        return error.code, error.subject
    if isinstance(error, SpecError):
        return "bad-spec", ""
    subject = error.note.subject if isinstance(error, SpecEngineError) else ""
    return {404: "not-found", 503: "busy"}.get(status, "bad-request"), subject
