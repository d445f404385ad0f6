"""A customer's report as plain data, and as HTML or PDF.

The data is stored in registers and read by laboratories' own templates, so its keys are a format.
"""

import base64
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TypedDict

import jinja2
from jinja2.sandbox import ImmutableSandboxedEnvironment

from specengine.errors import UsageError
from specengine.proof.worker import within
from specengine.reports.html import TEMPLATES

_MOST_SECONDS, _MOST_CHARACTERS = 60, 2_000_000
_PICTURES = {b"\x89PNG": "image/png", b"\xff\xd8\xff": "image/jpeg"}


class Fact(TypedDict):
    """One thing that a report states: a detail, a result or a verdict."""

    key: str
    """Tells it from the others, whatever it is called. It is not for printing."""
    name: str
    text: str
    unit: str
    basis: str
    uncertainty: str
    """Expanded."""
    supplied: bool
    changed: bool
    """From the report that this one amends."""


class ConformityStatement(TypedDict):
    """Of conformity."""

    decision: Fact
    specification: str
    rule: str
    terms: list[str]


class Standard(TypedDict):
    name: str
    parts: list[str]


class Correction(TypedDict):
    name: str
    old: str
    new: str


class Amendment(TypedDict):
    number: str
    issued: str
    reason: str
    changes: list[Correction]


class CustomerReport(TypedDict):
    title: str
    description: str
    laboratory: dict[str, str]
    sample: str
    customer: list[Fact]
    details: list[Fact]
    results: list[Fact]
    coverage: str
    standards: list[Standard]
    departures: Fact
    conformity: list[ConformityStatement]
    failed_checks: list[str]
    status: str
    reservation: str
    """Why it was issued in spite of a warning."""
    number: str
    """Empty in a draft, as `issued` and `by` are."""
    issued: str
    by: str
    amends: Amendment | None


def facts_of(report: CustomerReport) -> Iterator[Fact]:
    yield from (*report["customer"], *report["details"], *report["results"], report["departures"])
    yield from (each["decision"] for each in report["conformity"])


def caption(fact: Fact) -> str:
    return ", ".join(filter(None, [fact["name"], fact["basis"]]))


def in_full(fact: Fact) -> str:
    spread = fact["uncertainty"] and f"± {fact['uncertainty']}"
    return " ".join(filter(None, [fact["text"], spread, fact["text"] and fact["unit"]]))


def changed_facts(old: CustomerReport, new: CustomerReport) -> dict[str, Correction]:
    """By key. What is only called something else has not changed."""
    before, after = ({fact["key"]: fact for fact in facts_of(each)} for each in (old, new))
    changes = {}
    for key, fact in (before | after).items():
        bases = {each[key]["basis"] for each in (before, after) if key in each}
        was, now = (
            f"{in_full(each[key])} {each[key]['basis'] * (len(bases) > 1)}".strip()
            if key in each
            else ""
            for each in (before, after)
        )
        if was != now:
            changes[key] = Correction(name=caption(fact), old=was, new=now)
    return changes


def picture_type(content: bytes) -> str:
    if kind := next((kind for start, kind in _PICTURES.items() if content.startswith(start)), ""):
        return kind
    if b"<svg" in content[:2000]:
        return "image/svg+xml"
    raise UsageError("a logo is a PNG, JPEG or SVG file")


@dataclass(frozen=True)
class Templates:
    page: str
    """Ours. It numbers the pages, and marks a draft and the end, whatever the `body` is."""
    body: str

    @staticmethod
    def of(body: str = "") -> "Templates":
        return Templates(_built_in("customer_page.html"), body or _built_in("customer_report.html"))

    def as_html(self, reports: Sequence[CustomerReport], logo: bytes) -> str:
        """One file that needs no other, and can load none."""
        picture = logo and f"data:{picture_type(logo)};base64,{base64.b64encode(logo).decode()}"
        arguments = (self.page, self.body, reports, picture or "")
        if self == Templates.of():
            found: tuple[str, str] | None = _rendered(*arguments)
        else:  # a sandbox keeps a template from the machine, but not from running for ever
            found = within(_MOST_SECONDS, _rendered, *arguments, library=__name__)
        text, failure = found or ("", "it takes too long, or too much memory")
        if failure:
            raise UsageError(f"the report's template fails: {failure}")
        return text


@cache
def _built_in(name: str) -> str:
    return (TEMPLATES / name).read_text(encoding="utf-8")


@cache
def _sandbox(body: str) -> jinja2.Environment:
    return ImmutableSandboxedEnvironment(
        loader=jinja2.DictLoader({"body": body}),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


@cache
def _compiled(page: str, body: str) -> jinja2.Template:
    return _sandbox(body).from_string(page)


def template_mistake(body: str) -> str:
    try:
        _sandbox(body).get_template("body")
    except jinja2.TemplateSyntaxError as error:
        return f"line {error.lineno}: {error.message}"
    except RecursionError:
        return "its brackets go too deep"
    return ""


def _rendered(
    page: str, body: str, reports: Sequence[CustomerReport], logo: str
) -> tuple[str, str]:
    """The text, or why there is none."""
    parts, room = [], _MOST_CHARACTERS * len(reports) + len(logo) + len(page)
    try:
        for part in _compiled(page, body).generate(reports=reports, logo=logo):
            parts.append(part)
            if (room := room - len(part)) < 0:
                return "", "it writes too much"
    except Exception as error:  # a template can raise whatever an expression can
        return "", f"{type(error).__name__}: {error}"
    return "".join(parts), ""


def as_pdf(html: str) -> bytes:
    try:
        import weasyprint
    except (ImportError, OSError):  # the second if Pango is not installed
        raise UsageError(
            "a PDF needs WeasyPrint and Pango; install specengine with its extra `pdf`, and see "
            "the manual's page on reports"
        ) from None
    inline_only = weasyprint.URLFetcher(allowed_protocols={"data"})
    content: bytes = weasyprint.HTML(string=html, url_fetcher=inline_only).write_pdf()
    return content
