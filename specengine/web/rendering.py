"""Replies: a page from a template, JSON, or a file to save."""

import base64
import hashlib
import json
import re
from contextvars import ContextVar
from pathlib import Path
from typing import Any
from urllib.parse import quote

from fastapi.responses import HTMLResponse, JSONResponse, RedirectResponse, Response

from specengine.reports.html import environment

_TEMPLATES = Path(__file__).with_name("templates")
root_path: ContextVar[str] = ContextVar("root_path", default="")
"""What a proxy puts before every address of this request's server. Templates have it as `root`."""


def page(template: str, status: int = 200, **values: object) -> HTMLResponse:
    text = (
        environment(_TEMPLATES)
        .get_template(f"{template}.html")
        .render(values, root=root_path.get())
    )
    return HTMLResponse(text.encode(errors="replace"), status)


def document(text: str) -> HTMLResponse:
    """A page that was made to need no other file. It may use its own style, and nothing more."""
    style = re.search(r"<style>(.*?)</style>", text, re.DOTALL)
    digest = base64.b64encode(hashlib.sha256(style[1].encode() if style else b"").digest()).decode()
    policy = (
        f"default-src 'none'; style-src 'sha256-{digest}'; img-src data:; base-uri 'none'; "
        "form-action 'none'; frame-ancestors 'none'"
    )
    return HTMLResponse(text.encode(errors="replace"), headers={"Content-Security-Policy": policy})


def foreign_document(content: bytes) -> HTMLResponse:
    """From a template that anyone may have written. It runs nothing, and is of no origin."""
    policy = (
        "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; "
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    )
    return HTMLResponse(content, headers={"Content-Security-Policy": policy})


def see_other(address: str) -> Response:
    return RedirectResponse(root_path.get() + address, 303)


def download(content: bytes, name: str, media_type: str = "application/octet-stream") -> Response:
    plain = quote(name, safe="@", errors="replace")
    disposition = f"attachment; filename=\"{plain}\"; filename*=UTF-8''{plain.replace('@', '%40')}"
    return Response(content, headers={"Content-Disposition": disposition}, media_type=media_type)


def picture_address(svg: bytes) -> str:
    """As an image, an SVG can run nothing."""
    return "data:image/svg+xml;base64," + base64.b64encode(svg).decode() if svg else ""


class Json(JSONResponse):
    def render(self, content: Any) -> bytes:
        # In ASCII, since a request's JSON can hold half a character, and a reason may quote it.
        return json.dumps(content, allow_nan=False).encode()


def problem(status: int, reason: str, code: str, subject: str = "") -> Json:
    return Json({"reason": reason, "code": code, "subject": subject}, status)
