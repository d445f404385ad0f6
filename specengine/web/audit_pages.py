"""Comparing two methods, and the scratch editor. Nothing here writes a spec."""

import re
from typing import Annotated

from fastapi import APIRouter, Form
from fastapi.responses import Response

from specengine.audit.diff.findings import DiffReport
from specengine.errors import SpecEngineError
from specengine.language.spec import template
from specengine.reports.html import as_html
from specengine.web.rendering import download, page
from specengine.web.site import DRAFT_FILE, Busy, Site
from specengine.web.watching import CurrentSite

router = APIRouter(include_in_schema=False)
Text = Annotated[str, Form()]


@router.get("/compare")
def compare(site: CurrentSite, old: str = "", new: str = "", where: str = "") -> Response:
    report, problem = None, ""
    try:
        report = _compared(site, old, new, where) if old and new else None
    except Busy:
        raise
    except SpecEngineError as error:
        problem = str(error)
    chosen = {"old": old, "new": new, "where": where}
    labels = site.library.labels()
    status = 422 if problem else 200
    return page("compare", status, labels=labels, chosen=chosen, report=report, problem=problem)


@router.get("/compare/report.html")
def compare_as_file(site: CurrentSite, old: str, new: str, where: str = "") -> Response:
    return download(as_html(_compared(site, old, new, where)).encode(), "audit-report.html")


def _compared(site: Site, old: str, new: str, where: str) -> DiffReport:
    return site.diff(site.load(old), site.load(new), [where] if where.strip() else [])


@router.get("/editor")
def editor(site: CurrentSite, spec: str = "") -> Response:
    text = site.load(spec).spec.root.source.text if spec else template("lab.my_method")
    return page("editor", text=text)


@router.post("/editor/review")
def review(site: CurrentSite, text: Text = "") -> Response:
    program, report = site.check_text(text)
    released = site.released_before(program) if program else None
    failures = [each for each in report.diagnostics if each.code == "example-failed"]
    examples = [
        (name, [each for each in failures if each.message.startswith(f"{name}: ")])
        for name in (each.text("name") for each in (program.spec.examples if program else []))
    ]
    return page(
        "review",
        program=program,
        checked=report,
        mistakes=[each for each in report.diagnostics if each not in failures],
        examples=examples,
        own_file=DRAFT_FILE,
        report=site.diff(released, program) if program and released else None,
    )


@router.post("/editor/download")
def save(text: Text = "") -> Response:
    """A spec with mistakes is saved too: it may be an hour's work."""
    version = re.search(r"^version: *([0-9]+\.[0-9]+\.[0-9]+)\s*$", text, re.MULTILINE)
    content = text.replace("\r\n", "\n").encode(errors="replace")
    return download(content, f"{version[1]}.yaml" if version else DRAFT_FILE)
