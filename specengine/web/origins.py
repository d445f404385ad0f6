"""The other sites whose pages may call the API, and the CORS headers that tell a browser so."""

import re
from collections.abc import Iterable
from ipaddress import IPv6Address

from starlette.datastructures import Headers
from starlette.responses import Response

from specengine.errors import UsageError
from specengine.notes import misuse

_ORIGIN = re.compile(
    r"(https?)://(?:([\w-]+(?:\.[\w-]+)*)|\[([0-9a-f:]+)\])(?::([0-9]{1,5}))?", re.ASCII
)
_USUAL_PORTS = {"http": 80, "https": 443}


def read_origins(typed: Iterable[str]) -> frozenset[str]:
    return frozenset(map(_as_a_browser_sends, typed))


def _as_a_browser_sends(typed: str) -> str:
    complaint = (
        "takes a scheme, a name and perhaps a port, with no path, such as "
        f"https://lims.example.org, not `{typed}`"
    )
    malformed = UsageError(misuse("origins", complaint))
    if not (found := _ORIGIN.fullmatch(typed.lower())):
        raise malformed
    scheme, name, address, digits = found.groups()
    if not 0 < (port := int(digits or _USUAL_PORTS[scheme])) < 2**16:
        raise malformed
    try:
        name = name or f"[{IPv6Address(address)}]"
    except ValueError:
        raise malformed from None
    return f"{scheme}://{name}" + ("" if port == _USUAL_PORTS[scheme] else f":{port}")


def is_shared(path: str) -> bool:
    """The pages never are, since they take uploads and show what was uploaded."""
    return path.startswith("/api/") or path == "/openapi.json"


def permission(origin: str) -> dict[str, str]:
    return {"Access-Control-Allow-Origin": origin, "Access-Control-Expose-Headers": "Retry-After"}


def preflight(method: str, asked: Headers) -> Response | None:
    """The reply, if this is a browser asking what it may send."""
    if method != "OPTIONS" or "access-control-request-method" not in asked:
        return None
    # The API reads no other header, but whatever stands before it may want one.
    wanted = asked.get("access-control-request-headers", "content-type")
    allowed = {"Access-Control-Allow-Methods": "GET, POST", "Access-Control-Allow-Headers": wanted}
    return Response(status_code=204, headers=allowed | {"Access-Control-Max-Age": "600"})
