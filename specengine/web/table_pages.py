"""Running a method on a dropped file: confirm its columns, see and save the results."""

import io
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import PurePath
from typing import Any, Literal
from urllib.parse import urlencode

from fastapi import APIRouter, Request
from fastapi.responses import Response

from specengine.errors import SpecEngineError, UsageError
from specengine.ir.program import Program
from specengine.ir.restating import with_helping_inputs
from specengine.reports.table_charts import draw_table
from specengine.tables.binding.advice import FLAGS
from specengine.tables.binding.bases import select
from specengine.tables.binding.matching import BY_NUMBER, NO_COLUMN, Columns
from specengine.tables.formats import open_table, writer_for
from specengine.tables.layout.heading import Row
from specengine.tables.layout.tidying import text_rows
from specengine.tables.layout.vocabulary import Vocabulary
from specengine.tables.options import BindOptions, ReadOptions, RunOptions, declared
from specengine.tables.preview import Preview, preview
from specengine.tables.run import Run, labels_of, open_run
from specengine.web.rendering import download, page, picture_address
from specengine.web.uploads import UPLOAD_PATH, Upload
from specengine.web.watching import CurrentSite

_FIRST_ROWS, _RESULT_ROWS, _FEW_COLUMNS = 4, 100, 12
_FORM_OPTIONS = [option for option in declared(RunOptions).values() if option.hint]

router = APIRouter(prefix=UPLOAD_PATH, include_in_schema=False)
Answers = Mapping[str, str]


@dataclass(frozen=True)
class Glimpse:
    headers: tuple[str, ...]
    rows: list[Row]
    suggested: dict[str, str]
    """The number of the one column that each input's name fits, if there is one."""
    similar: dict[str, list[str]]
    """The headers that an input without one resembles."""


@router.get("/{token}")
def table(site: CurrentSite, request: Request, token: str, spec: str) -> Response:
    program, kept, answers = site.load(spec), request.app.state.uploads[token], request.query_params
    shown: dict[str, object] = dict.fromkeys(["glimpse", "results", "problem", "chart"])
    try:
        shown["glimpse"] = _glimpse(program, kept, _form_options(answers))
        if "confirmed" in answers:
            with open_run(program, kept.path, _run_options(program, answers), kept.name) as run:
                shown |= _results(run)
    except SpecEngineError as error:
        shown["problem"] = str(error)
    status = 422 if shown["problem"] else 200
    context = {"program": program, "name": kept.name, "token": token, "answers": answers}
    return page(
        "table", status, query=urlencode(answers), options=_FORM_OPTIONS, **context, **shown
    )


@router.get("/{token}/results.{suffix}")
def results_as_file(
    site: CurrentSite, request: Request, token: str, spec: str, suffix: Literal["xlsx", "csv"]
) -> Response:
    kept, stream = request.app.state.uploads[token], io.BytesIO()
    program = site.load(spec)
    with open_run(
        program, kept.path, _run_options(program, request.query_params), kept.name
    ) as run:
        writer_for(f".{suffix}")(run.results(), stream)
    return download(stream.getvalue(), f"{PurePath(kept.name).stem}-results.{suffix}")


def _form_options(answers: Answers) -> RunOptions:
    values: dict[str, Any] = {}
    for option in _FORM_OPTIONS:
        if text := answers.get(option.name, "").strip():
            is_count = option.type == int | None
            if is_count and not (text.isdecimal() and len(text) < 9):
                raise UsageError(f"the {option.name} is a number of {str(option.metavar).lower()}")
            values[option.name] = int(text) if is_count else text
    return RunOptions(**values)


def _glimpse(program: Program, kept: Upload, options: ReadOptions) -> Glimpse:
    with open_table(kept.path, options, Vocabulary([program]), kept.name) as found:
        rows = text_rows(found.head.head(_FIRST_ROWS))
        columns = Columns(labels_of(found), program, FLAGS)
        try:
            chosen = select(with_helping_inputs(program), columns, BindOptions()).positions
        except UsageError:  # the form is there to settle it
            chosen = {}
    headers, suggested, similar = columns.headers, {}, {}
    for name, item in program.inputs.items():
        fitting = [at for at, each in enumerate(headers) if each.names(item)]
        if name in chosen:
            suggested[name] = str(chosen[name] + 1)
        elif len(fitting) == 1 and not (item.basis and chosen):
            suggested[name] = str(fitting[0] + 1)
        else:
            similar[name] = [h.text for h in headers if h.names(item) or h.qualifies(item)]
    return Glimpse(found.headers, rows, suggested, similar)


def _run_options(program: Program, answers: Answers) -> RunOptions:
    def answered(question: str) -> dict[str, str]:
        typed = {name: answers.get(f"{question}.{name}", "").strip() for name in program.inputs}
        return {name: text for name, text in typed.items() if text}

    values, group = answered("value"), answers.get("group")
    columns = {name: NO_COLUMN for name in program.inputs if name not in values}
    columns |= {name: BY_NUMBER + number for name, number in answered("column").items()}
    return replace(
        _form_options(answers),
        columns=columns,
        values=values,
        units=answered("unit"),
        bases=[f"{name}={basis}" for name, basis in answered("basis").items()],
        group_by=BY_NUMBER + group if group else None,
        summary="summary" in answers,
    ).with_uncertainties_as_inputs()


def _results(run: Run) -> dict[str, object]:
    rows = preview(run.results(), _RESULT_ROWS)
    drawing = draw_table(run, "svg") if run.program.charts and run.rows else None
    return {
        "results": rows,
        "report": run.report(),
        "wanted": _columns_to_show(rows, len(run.added)),
        "chart": drawing and picture_address(drawing.picture),
    }


def _columns_to_show(rows: Preview, added: int) -> list[int]:
    """The first, then the results, then the numbers that they came from."""
    own = len(rows.columns) - added
    numbers = [at for at in range(1, own) if own <= _FEW_COLUMNS or rows.columns[at].role != "kept"]
    results = range(own, rows.status)
    return [*range(min(own, 1)), rows.status, *results, rows.status + 1, *numbers]
