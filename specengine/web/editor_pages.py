"""The editor, as a thin front on `editing`. Nothing here writes a spec."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict
from functools import lru_cache, partial
from pathlib import Path
from typing import Annotated
from urllib.parse import parse_qsl

from fastapi import APIRouter, Depends, Form, Request
from fastapi.responses import Response

from specengine.editing.completion import complete
from specengine.editing.document import Document
from specengine.editing.findings import Finding, findings, place
from specengine.editing.highlighting import tokens
from specengine.editing.versions import required_version, with_version
from specengine.errors import SpecEngineError
from specengine.ir.program import Program
from specengine.language.spec import MAX_BYTES, template
from specengine.reports.diff_report import DiffReport
from specengine.web.calculator import calculator_values
from specengine.web.import_pages import imported
from specengine.web.rendering import Json, download, page
from specengine.web.site import DRAFT_FILE, Site
from specengine.web.text_area import TextArea
from specengine.web.watching import CurrentSite

UNVERSIONED_FILE = f"{DRAFT_FILE}.txt"
"""No library reads it. A text whose version was not checked could hide a released one."""

router = APIRouter(prefix="/editor", include_in_schema=False)


def _sent(text: Annotated[str, Form()] = "") -> TextArea:
    return TextArea(text)


Sent = Annotated[TextArea, Depends(_sent)]
Label = Annotated[str, Form()]


# These two are kept so that a download takes no time, and has the version that was offered.
@lru_cache(16)
def _draft(site: Site, text: str) -> Document:
    return Document(text, Path(DRAFT_FILE), confined_to=site.library)


@lru_cache(16)
def _diff(site: Site, old: Program, new: Program) -> DiffReport:
    return site.diff(old, new)


@router.get("")
def editor(site: CurrentSite, request: Request, spec: str = "", workbook: str = "") -> Response:
    if workbook:
        name = request.app.state.uploads[workbook].name
        return _opened(f"Imported from {name}", imported(site, request, workbook).spec)
    if not spec:
        return _opened("A new method", template("lab.my_method"))
    try:
        program = site.load(spec)
    except SpecEngineError:
        if (text := site.catalogue.faulty_text(spec)) is None:
            raise
        name = Path(spec).name
        return _opened(f"A repair of {name}", text, repaired=name)
    return _opened(f"A copy of {program.label}", program.spec.root.source.text, program.label)


def _opened(heading: str, text: str, label: str = "", repaired: str = "") -> Response:
    """`label` is the method that it is a copy of, and `repaired` the one that it replaces."""
    start = {"heading": heading, "text": text, "label": label, "repaired": repaired}
    return page("editor", 200, most=MAX_BYTES, unversioned=UNVERSIONED_FILE, **start)


@router.post("/tokens")
def highlight(site: CurrentSite, area: Sent) -> Response:
    return Json(
        [
            {"start": area.position(each.start), "end": area.position(each.end), "kind": each.kind}
            for each in tokens(_draft(site, area.text))
        ]
    )


@router.post("/completions")
def completions(site: CurrentSite, area: Sent, cursor: Annotated[int, Form()]) -> Response:
    found = complete(_draft(site, area.text), area.offset(cursor))
    items = [{**asdict(item), "text": item.text} for item in found.items]
    return Json({"start": area.position(found.start), "items": items})


@router.post("/findings")
def quick_review(site: CurrentSite, area: Sent) -> Response:
    """Needs no prover, and so never waits for one."""
    draft = _draft(site, area.text)
    return page("findings", program=draft.program, findings=_shown(area, findings(draft)))


@router.post("/review")
def review(site: CurrentSite, area: Sent, label: Label = "", repaired: Label = "") -> Response:
    draft = _draft(site, area.text)
    program = draft.program
    checked = site.check(program) if program else None
    diagnostics = checked.diagnostics if checked else ()
    found = place(draft, diagnostics) if program else findings(draft)
    original = _original(site, program, label) if program else None
    failures = [each.message for each in diagnostics if each.code == "example-failed"]
    names = [each.text("name") for each in program.spec.examples] if program else []
    return page(
        "review",
        program=program,
        checked=checked,
        findings=_shown(area, found),
        examples=[(name, any(x.startswith(f"{name}: ") for x in failures)) for name in names],
        original=original,
        report=_diff(site, original, program) if program and original else None,
        written_version=draft.root.text("version"),
        version=required_version(draft, partial(_diff, site), repaired),
    )


def _original(site: Site, program: Program, label: str) -> Program | None:
    """The release that it follows, or else what it is a copy of, or else a draft with its id."""
    with suppress(SpecEngineError):
        if released := site.released_before(program):
            return released
    for reference in filter(None, (label, program.spec.id)):
        with suppress(SpecEngineError):
            return site.load(reference)
    return None


@router.post("/calculator")
def calculator(site: CurrentSite, area: Sent, sample: Annotated[str, Form()] = "") -> Response:
    """The calculator's fields come as one, since an input may be called `text`."""
    if not (program := _draft(site, area.text).program):
        return page("draft_calculator")
    values = calculator_values(site, program, dict(parse_qsl(sample)))
    return page("draft_calculator", 200, **values)


@router.post("/download")
def save(site: CurrentSite, area: Sent, repaired: Label = "") -> Response:
    """A spec with mistakes is saved too: it may be an hour's work."""
    draft = _draft(site, area.text)
    version = required_version(draft, partial(_diff, site), repaired)
    content = with_version(draft, version).encode(errors="replace")
    name = f"{draft.root.text('id')}@{version}.yaml" if version else UNVERSIONED_FILE
    return download(content, name)


def _shown(area: TextArea, found: Sequence[Finding]) -> list[dict[str, object]]:
    """Errors first, and with the browser's positions."""

    def span(start: int, end: int) -> dict[str, int]:
        return {"start": area.position(start), "end": area.position(end)}

    return [
        {
            **span(finding.start, finding.end),
            "diagnostic": finding.diagnostic,
            "repairs": [
                (repair.title, [{**span(e.start, e.end), "text": e.text} for e in repair.edits])
                for repair in finding.diagnostic.repairs
            ],
        }
        for finding in sorted(found, key=lambda each: each.diagnostic.severity != "error")
    ]
