"""Running a method on a dropped file: confirm its columns, see and save the results."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated, Literal
from urllib.parse import urlencode

from fastapi import APIRouter, Query, Request
from fastapi.responses import Response

from specengine.errors import SpecEngineError, UsageError
from specengine.ir.fingerprint import fingerprint
from specengine.saving.archives import results_name
from specengine.tables.formats import encoded
from specengine.tables.layout.tidying import text_rows
from specengine.tables.reviewing.mappings import first_values
from specengine.web.rendering import Json, download, page, see_other
from specengine.web.site import Site
from specengine.web.table_form import BOXES, Answers, column_answers, reading_answers, run_options
from specengine.web.table_picks import AS_FOUND, moved_to, number_in, picks_of
from specengine.web.table_results import PAGE, Filter, shown_results
from specengine.web.uploads import UPLOAD_PATH, Progress, Upload
from specengine.web.watching import CurrentSite

if TYPE_CHECKING:
    from specengine.tables.run import Run

_FIRST_ROWS = 4

router = APIRouter(prefix=UPLOAD_PATH, include_in_schema=False)
Suffix = Literal["xlsx", "csv"]


@router.get("/{token}")
def table(
    site: CurrentSite,
    request: Request,
    token: str,
    spec: str,
    status: str = "",
    reason: int | None = None,
    start: Annotated[int, Query(ge=0, lt=10**9)] = 0,
    differing: str = "",
    lost: str = "",
) -> Response:
    program, kept = site.load(spec), request.app.state.uploads[token]
    wanted = Filter(status, reason, start, differing)
    asked = request.query_params.items()
    answers = {key: text for key, text in asked if key not in (*vars(wanted), "lost")}
    shown: dict[str, object] = dict.fromkeys(["mappings", "results", "problem"])
    try:
        options = run_options(program, answers)
        with site.review(program, kept.path, options, kept.name) as (found, mappings, start_run):
            moved, names = moved_to(found.headers, answers)
            if moved != answers:
                return _to_confirm(token, moved, names)
            shown |= {
                "mappings": mappings,
                "headers": found.headers,
                "picks": picks_of(found.headers),
                "is_comparing": bool(options.compare),
                "first_rows": text_rows(found.head.head(_FIRST_ROWS)),
                "first_values": lambda position: first_values(found, position),
            }
            if "confirmed" in answers:
                with _followed(start_run(), kept.progress) as run:
                    shown["results"] = shown_results(run, wanted)
    except SpecEngineError as error:
        shown["problem"] = site.wording.say(error.note)
    return page(
        "table",
        422 if shown["problem"] else 200,
        program=program,
        name=kept.name,
        token=token,
        answers=answers,
        query=urlencode(answers),
        as_shown=urlencode(answers | {"fingerprint": fingerprint(program)}),
        reading=urlencode(reading_answers(answers)),
        lost=lost,
        number_in=number_in,
        chosen=column_answers(program, answers),
        as_found=AS_FOUND,
        boxes=BOXES,
        wanted=wanted,
        page_size=PAGE,
        say=site.wording.say,
        **shown,
    )


@router.get("/{token}/progress")
async def progress(request: Request, token: str) -> Response:
    return Json(asdict(request.app.state.uploads[token].progress))


@router.get("/{token}/options.yaml")
def options_as_file(site: CurrentSite, request: Request, token: str, spec: str) -> Response:
    with _opened(site, spec, request.app.state.uploads[token], request.query_params) as run:
        return download(site.settled_options(run), f"{run.program.spec.id}.options.yaml")


@router.get("/{token}/results.{suffix}.zip")
def results_with_record(
    site: CurrentSite, request: Request, token: str, spec: str, suffix: Suffix
) -> Response:
    kept = request.app.state.uploads[token]
    with _opened(site, spec, kept, request.query_params) as run:
        return download(site.bundle(run, f".{suffix}"), results_name(kept.name, ".zip"))


@router.get("/{token}/results.{suffix}")
def results_as_file(
    site: CurrentSite, request: Request, token: str, spec: str, suffix: Suffix
) -> Response:
    kept = request.app.state.uploads[token]
    with _opened(site, spec, kept, request.query_params) as run:
        return download(encoded(run.results(), f".{suffix}"), results_name(kept.name, f".{suffix}"))


def _to_confirm(token: str, answers: Answers, lost: Sequence[str]) -> Response:
    """The columns are not those that the form showed, so nothing is computed yet."""
    kept = {key: text for key, text in answers.items() if key != "confirmed"}
    return see_other(f"{UPLOAD_PATH}/{token}?{urlencode(kept | {'lost': ', '.join(lost)})}")


def _opened(site: Site, spec: str, kept: Upload, answers: Answers) -> AbstractContextManager["Run"]:
    program = site.load(spec)
    # A download is computed afresh, and a draft may have been edited since the page was.
    if answers.get("fingerprint") not in (None, fingerprint(program)):
        raise UsageError(f"{spec} has changed since those results were shown; compute them again")
    return site.run(program, [kept.path], run_options(program, answers), kept.name)


@contextmanager
def _followed(run: "Run", progress: Progress) -> Iterator["Run"]:
    def note(rows: int) -> None:
        progress.rows, progress.expected = rows, max(rows, run.table.height)

    run.on_progress = note
    note(0)
    try:
        yield run
    finally:
        progress.rows = progress.expected = 0
