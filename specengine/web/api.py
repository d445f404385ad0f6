"""The JSON API. Its replies are those that the command line prints as JSON."""

from dataclasses import asdict
from typing import Any

from fastapi import APIRouter, Request
from fastapi.concurrency import run_in_threadpool

from specengine.api.method import Method
from specengine.errors import UsageError
from specengine.reports.sample import SampleReport, UnmetRequest
from specengine.runtime.exact import Outcome
from specengine.web import api_models as models
from specengine.web import audit_models
from specengine.web.rendering import Json
from specengine.web.site import DRAFT_FILE, Site
from specengine.web.watching import CurrentSite, Watcher
from specengine.web.wording import JSON_API

router = APIRouter(
    prefix="/api",
    default_response_class=Json,
    responses={
        400: {"model": models.Problem, "description": "The host's name or the body is unusable."},
        403: {"model": models.Problem, "description": "Pages of that site may not use the API."},
        404: {"model": models.Problem, "description": "There is no such spec."},
        413: {"model": models.Problem, "description": "The request is too large."},
        422: {"model": models.Problem, "description": "The request is refused."},
        500: {"model": models.Problem, "description": "A fault in the server."},
    },
)
_MAY_REFUSE: dict[int | str, dict[str, Any]] = {
    422: {
        "model": models.Declined | models.Problem,
        "description": "The sample is refused or lacks an input, or else the request is refused.",
    }
}
_MAY_BE_BUSY: dict[int | str, dict[str, Any]] = {
    503: {"model": models.Problem, "description": "Too many proofs are waiting. Try again."}
}


@router.get("/specs", response_model=list[models.Listed])
def list_specs(site: CurrentSite, q: str = "") -> Json:
    """The methods in the library; with `q`, those that have its words, best first."""
    keys = models.Listed.model_fields  # and not the origins, which are the server's own folders
    return Json([{key: getattr(each, key) for key in keys} for each in site.catalogue.search(q)])


@router.get("/specs/{spec}", response_model=models.MethodInfo)
def describe_spec(site: CurrentSite, spec: str) -> Json:
    """A method's inputs and outputs. `spec` is an id, for its newest version, or id@version."""
    method = Method(program := site.load(spec))
    return Json(
        {
            "id": method.id,
            "version": method.version,
            "versions": site.library.versions(method.id),
            "title": method.title,
            "description": method.description,
            "fingerprint": method.fingerprint,
            "draft": method.draft,
            "terms": program.terms and program.terms.label,
            "inputs": {name: asdict(method.describe(name)) for name in method.inputs},
            "outputs": {name: asdict(method.describe(name)) for name in method.outputs},
            "constants": {name: asdict(method.describe(name)) for name in method.constants},
            "sources": method.sources,
        }
    )


@router.post("/specs/{spec}/eval", response_model=models.Evaluated, responses=_MAY_REFUSE)
async def evaluate(request: Request, spec: str, sample: models.Sample) -> Json:
    """One sample. A refused one gets status 422, with the `reason`."""
    watcher: Watcher = request.app.state.watcher
    program = watcher.unchanged(spec) or await run_in_threadpool(watcher.load, spec)

    def reply() -> Json:
        try:
            report = Site.evaluate(program, sample.inputs, sample.outputs, sample.units)
        except UnmetRequest as unmet:
            return Json(unmet.as_json() | _working(unmet.report, sample.explain), 422)
        document = report.as_json() | _working(report, sample.explain)
        return Json(document, 422 if report.outcome.refusal else 200)

    # A thread costs more than a sample does, but a series or a working would hold up others.
    return await run_in_threadpool(reply) if program.has_series or sample.explain else reply()


@router.post("/specs/{spec}/batch", response_model=models.BatchReply)
def evaluate_batch(request: Request, spec: str, batch: models.Batch) -> Json:
    """Many samples. Each has a `status` of its own, so a refused one does not fail the rest."""
    watcher: Watcher = request.app.state.watcher
    program = watcher.unchanged(spec) or watcher.load(spec)
    Site.report_on(program, {}, batch.outputs, batch.units)  # a fault in the options is no sample's

    def result(inputs: dict[str, Any]) -> dict[str, object]:
        named = {"id": inputs.pop("id")} if "id" in inputs and "id" not in program.inputs else {}
        if not isinstance(named.get("id"), str | int | None):
            raise UsageError("a sample's `id` is text or a whole number")
        try:
            report = Site.report_on(program, inputs, batch.outputs, batch.units)
        except UsageError as error:
            reason = JSON_API.say(error.note)
            report = SampleReport(program, program, Outcome(refusal=reason, code="unreadable"))
        return named | report.as_json() | _working(report, batch.explain)

    return Json({"results": [*map(result, batch.samples)]})


def _working(report: SampleReport, is_wanted: bool) -> dict[str, object]:
    return {"explanation": Site.explain(report)} if is_wanted else {}


@router.post("/check", response_model=audit_models.CheckReply, responses=_MAY_BE_BUSY)
def check(site: CurrentSite, asked: models.Check) -> Json:
    """A spec's mistakes and the verdicts on its claims. Any error makes `ok` false."""
    if asked.spec is not None and asked.text is None:
        report = site.check(site.load(asked.spec))
    elif asked.text is not None and asked.spec is None:
        report = site.check_text(asked.text, DRAFT_FILE)
    else:
        raise UsageError("give one of `spec` and `text`")
    return Json({"ok": report.ok, **report.as_json()})


@router.post("/diff", response_model=audit_models.DiffReply, responses=_MAY_BE_BUSY)
def diff(site: CurrentSite, asked: models.Comparison) -> Json:
    """What has changed in meaning between two methods."""
    if (asked.new is None) == (asked.text is None):
        raise UsageError("give one of `new` and `text`")
    new = site.compile(asked.text or "", DRAFT_FILE) if asked.new is None else site.load(asked.new)
    return Json(site.diff(site.load(asked.old), new, asked.where).as_json())
