"""The issued reports, and which of them rest on a method or a raw file."""

import io
import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from fastapi import APIRouter, Depends, Form, Query, Request, UploadFile
from fastapi.responses import Response

from specengine.errors import UsageError
from specengine.web.guards import MAX_UPLOAD
from specengine.web.own_names import SentNames, own_names
from specengine.web.rendering import download, foreign_document, page, see_other
from specengine.web.served_register import ServedRegister
from specengine.web.site import NotFound
from specengine.web.watching import CurrentSite
from specengine.web.wording import RECALL_PAGE

if TYPE_CHECKING:
    from specengine.register.recall import Affected, AffectedReport

FILE_RECALL_PATH = "/register/recall/file"
_A_PAGE = 50
_ID = re.compile(r"\w[\w.-]*(@[\w.]+)?")

router = APIRouter(prefix="/register", include_in_schema=False)
Text = Annotated[str, Form()]
PageNumber = Annotated[int, Query(alias="page", ge=1)]


@dataclass(frozen=True)
class Recall:
    path: Path
    """Of its JSON."""
    subject: str
    replacement: str
    found: "Affected"


def _served(request: Request) -> ServedRegister:
    register: ServedRegister | None = request.app.state.register
    if register is None:
        raise NotFound("this server was started without a register")
    return register


Served = Annotated[ServedRegister, Depends(_served)]


@router.get("")
def listing(site: CurrentSite, request: Request, q: str = "", at: PageNumber = 1) -> Response:
    if request.app.state.register is None:
        return page("no_register")
    reports, words = _served(request).reports(site).values(), q.casefold().split()
    found = [each for each in reports if _has_all(each, words)]
    return page("register", 200, q=q, total=len(reports), **_paged(found, at))


@router.get("/reports/{number}.html")
def report(site: CurrentSite, register: Served, number: str) -> Response:
    return foreign_document(register.content(site, number, ".html"))


@router.get("/reports/{number}.pdf")
def report_as_pdf(site: CurrentSite, register: Served, number: str) -> Response:
    return download(register.content(site, number, ".pdf"), f"{number}.pdf", "application/pdf")


@router.get("/recall", dependencies=[Depends(_served)])
def ask(site: CurrentSite) -> Response:
    return page("recall_forms", listings=site.catalogue.listings, most=MAX_UPLOAD)


@router.post("/recall/method")
def by_method(
    site: CurrentSite, request: Request, register: Served, method: Text, replacement: Text = ""
) -> Response:
    if not _ID.fullmatch(method := method.strip()):
        raise UsageError(f"`{method}` is not the id of a method; choose one from the list")
    label = site.load(replacement).label if replacement else None
    with register.recalling():
        found = site.affected(register.folder, method=method, replacement=label)
    return _kept(request, register, method, label or "", found)


@router.post("/recall/file")
def by_file(
    site: CurrentSite,
    request: Request,
    register: Served,
    name: Text = "",
    file: UploadFile | None = None,
    replacement: UploadFile | None = None,
) -> Response:
    with register.recalling(), own_names(RECALL_PAGE) as sent:
        dropped, other = _placed(sent, file), _placed(sent, replacement)
        if bool(dropped) == bool(name.strip()):
            raise UsageError("either drop the raw file or type its name")
        raw = dropped or sent.place(name.strip())
        found = site.affected(register.folder, None, raw, str(other) if other else None)
    return _kept(request, register, raw.name, other.name if other else "", found)


@router.get("/recall/{token}")
def recalled(
    site: CurrentSite, request: Request, register: Served, token: str, at: PageNumber = 1
) -> Response:
    recall = request.app.state.recalls[token]
    newer = len(register.reports(site)) - recall.found.total
    paged = _paged(recall.found.reports, at)
    return page("recall", 200, recall=recall, token=token, newer=newer, **paged)


@router.get("/recall/{token}/recall.json")
def recalled_as_file(request: Request, token: str) -> Response:
    return download(request.app.state.recalls[token].path.read_bytes(), "recall.json")


def _has_all(report: "AffectedReport", words: Sequence[str]) -> bool:
    text = f"{report.number} {report.sample} {report.issued} {report.customer}".casefold()
    return all(word in text for word in words)


def _paged(reports: Sequence["AffectedReport"], at: int) -> dict[str, object]:
    pages = max(1, -(-len(reports) // _A_PAGE))
    at = min(at, pages)
    shown = reports[(at - 1) * _A_PAGE : at * _A_PAGE]
    with_pdf = {each.number for each in shown if Path(each.file).with_suffix(".pdf").exists()}
    return {"shown": shown, "count": len(reports), "at": at, "pages": pages, "with_pdf": with_pdf}


def _placed(sent: SentNames, file: UploadFile | None) -> Path | None:
    return sent.place(file.filename, file.file) if file and file.filename else None


def _kept(
    request: Request, register: ServedRegister, subject: str, replacement: str, found: "Affected"
) -> Response:
    """Its pages are then turned without computing anything again."""
    reports = [replace(each, problem=register.plain(each.problem)) for each in found.reports[::-1]]
    found = replace(found, reports=tuple(reports))
    public = replace(found, reports=tuple(replace(e, file=register.plain(e.file)) for e in reports))
    content = io.BytesIO(json.dumps(public.as_json(), indent=2).encode())
    token = request.app.state.recalls.keep(
        content, lambda path: Recall(path, subject, replacement, found)
    )
    return see_other(f"/register/recall/{token}")
