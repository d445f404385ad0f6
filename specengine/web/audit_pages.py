"""Comparing two methods, or a workbook with a method."""

import json
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import PurePosixPath
from typing import Annotated
from urllib.parse import urlencode

from fastapi import APIRouter, Form, Request, UploadFile
from fastapi.responses import Response

from specengine.errors import SpecEngineError, SpecError, UsageError
from specengine.ir.program import Program
from specengine.ir.restating import with_helping_inputs
from specengine.reports.diff_report import DiffReport
from specengine.tables.options import RunOptions
from specengine.web.guards import MAX_UPLOAD
from specengine.web.own_names import own_names
from specengine.web.rendering import download, page, see_other
from specengine.web.site import Busy, Site
from specengine.web.watching import CurrentSite
from specengine.web.wording import COMPARE_PAGE

BOOK_PATH = "/compare/workbook"
_BOOKS = (".xlsx", ".xlsm", ".ods")

router = APIRouter(include_in_schema=False)


@router.get("/compare")
def compare(site: CurrentSite, old: str = "", new: str = "", where: str = "") -> Response:
    report, problem = _tried(lambda: _compared(site, old, new, where) if old and new else None)
    return page(
        "compare",
        422 if problem else 200,
        listings=site.catalogue.listings,
        chosen={"old": old, "new": new, "where": where},
        programs=_known(site, old, new),
        report=report,
        problem=problem,
    )


@router.get("/compare/names")
def names(site: CurrentSite, old: str = "", new: str = "") -> Response:
    return page("compare_names", programs=_known(site, old, new))


@router.get("/compare/report.html")
def compare_as_file(site: CurrentSite, old: str, new: str, where: str = "") -> Response:
    return download(_compared(site, old, new, where).as_html().encode(), "audit-report.html")


@router.get(BOOK_PATH)
def choose_book(site: CurrentSite, new: str = "") -> Response:
    listings = site.catalogue.listings
    return page("compare_upload", listings=listings, new=new, suffixes=_BOOKS, most=MAX_UPLOAD)


@router.post(BOOK_PATH)
def take_book(request: Request, file: UploadFile, new: Annotated[str, Form()]) -> Response:
    token = request.app.state.uploads.add(_book_name(file.filename or ""), file.file)
    return see_other(f"{BOOK_PATH}/{token}?{urlencode({'new': new})}")


@router.get(BOOK_PATH + "/{token}")
def compare_book(site: CurrentSite, request: Request, token: str, new: str) -> Response:
    name, program = request.app.state.uploads[token].name, site.load(new)
    report, problem = _tried(lambda: _with_book(site, request, token, program))
    return page(
        "compare_book",
        422 if problem else 200,
        name=name,
        token=token,
        program=program,
        programs=[program],
        inputs=with_helping_inputs(program).inputs,
        chosen=dict(request.query_params),
        found=report.as_json() if report else {"inputs": {}, "outputs": {}},
        report=report,
        problem=problem,
    )


@router.get(BOOK_PATH + "/{token}/report.html")
def book_as_file(site: CurrentSite, request: Request, token: str, new: str) -> Response:
    report = _with_book(site, request, token, site.load(new))
    return download(report.as_html().encode(), "audit-report.html")


@router.get(BOOK_PATH + "/{token}/report.json")
def book_as_json(site: CurrentSite, request: Request, token: str, new: str) -> Response:
    report = _with_book(site, request, token, site.load(new))
    return download(json.dumps(report.as_json(), indent=2).encode(), "audit-report.json")


def _tried(job: Callable[[], DiffReport | None]) -> tuple[DiffReport | None, str]:
    try:
        return job(), ""
    except Busy:
        raise
    except SpecEngineError as error:
        return None, COMPARE_PAGE.say(error.note)


def _known(site: Site, *references: str) -> list[Program]:
    programs = []
    for reference in filter(None, references):
        with suppress(SpecEngineError):  # the comparison says what is wrong
            programs.append(site.load(reference))
    return programs


def _compared(site: Site, old: str, new: str, where: str) -> DiffReport:
    sides = site.load(old), site.load(new)
    return _where(where, lambda conditions: site.diff(*sides, conditions))


def _where(typed: str, job: Callable[[list[str]], DiffReport]) -> DiffReport:
    """A mistake in the condition is told as one in its field."""
    try:
        return job([typed] if typed.strip() else [])
    except SpecError as error:
        if any(each.location.file != "<condition>" for each in error.diagnostics):
            raise
        faults = (f"“Only where”: {each.message}; {each.fix}" for each in error.diagnostics)
        raise UsageError("\n".join(faults)) from None


def _book_name(name: str) -> str:
    """Any other file would be taken for a spec, and a spec can name files of the server."""
    if PurePosixPath(name.replace("\\", "/")).suffix.lower() not in _BOOKS:
        raise UsageError(f"the formulas of `{name}` cannot be read; save it as XLSX or ODS")
    return name


def _with_book(site: Site, request: Request, token: str, program: Program) -> DiffReport:
    upload, fields = request.app.state.uploads[token], request.query_params
    options = RunOptions(
        columns=_filled(fields, "cell."),
        values=_filled(fields, "value."),
        units=_filled(fields, "unit."),
        bases=[f"{name}={basis}" for name, basis in _filled(fields, "basis.").items()],
    )
    with own_names(COMPARE_PAGE) as sent, upload.path.open("rb") as content:
        book = sent.place(_book_name(upload.name), content)
        return _where(
            fields.get("where", ""), lambda where: site.diff(book, program, where, None, options)
        )


def _filled(fields: Mapping[str, str], prefix: str) -> dict[str, str]:
    own = ((key, text.strip()) for key, text in fields.items() if key.startswith(prefix))
    return {key.removeprefix(prefix): text for key, text in own if text}
