"""Stands before every route: who may ask, how much they may send, and what a page may load."""

from collections.abc import Collection
from urllib.parse import quote, urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from specengine.web.origins import is_shared, permission, preflight
from specengine.web.rendering import problem, root_path

HEALTH_PATH = "/health"
"""A load balancer asks for this by the machine's address, so it is answered under any name."""
LOOPBACK = ("localhost", "127.0.0.1", "::1")
MAX_UPLOAD, MAX_BODY = 20_000_000, 2_000_000
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; base-uri 'none'; "
    "form-action 'self'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
}


def _host_name(authority: str) -> str | None:
    try:
        return None if "@" in authority or "/" in authority else urlsplit(f"//{authority}").hostname
    except ValueError:
        return None


class Guard:
    def __init__(
        self,
        app: ASGIApp,
        hosts: Collection[str],
        upload_paths: Collection[str],
        origins: Collection[str] = (),
    ) -> None:
        self._app, self._upload_paths, self._origins = app, upload_paths, origins
        self._hosts = {host.lower() for host in (*LOOPBACK, *hosts)}
        self._public = self._hosts - set(LOOPBACK)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)

        headers, path = Headers(scope=scope), scope["path"].removeprefix(scope["root_path"])
        host, origin = headers.get("host", ""), headers.get("origin")
        guests = self._origins if is_shared(path) else ()
        permitted = permission(origin) if origin and origin in guests else {}
        has_replied = False

        async def send_with_headers(message: Message) -> None:
            nonlocal has_replied
            if message["type"] == "http.response.start":
                sent, has_replied = MutableHeaders(scope=message), True
                for name, value in (_HEADERS | permitted).items():
                    sent.setdefault(name, value)
                if guests:
                    sent.add_vary_header("Origin")
            await send(message)

        async def refuse(status: int, code: str, reason: str) -> None:
            await problem(status, reason, code)(scope, receive, send_with_headers)

        # Otherwise a page elsewhere could point its own name at this machine, and read the replies.
        if _host_name(host) not in self._hosts and path != HEALTH_PATH:
            reason = "this server does not go by that name; whoever starts it can allow the name"
            return await refuse(400, "unknown-host", reason)
        if not (origin is None or permitted or self._is_own(origin.partition("://")[2], host)):
            return await refuse(403, "cross-site", "a page of another site may not use this server")
        if permitted and (reply := preflight(scope["method"], headers)):
            return await reply(scope, receive, send_with_headers)

        most = MAX_UPLOAD if path in self._upload_paths else MAX_BODY
        body, has_more = bytearray(), True
        while has_more and len(body) <= most:
            message = await receive()
            body += message.get("body", b"")
            has_more = message.get("more_body", False)
        if len(body) > most:
            return await refuse(
                413, "too-large", f"a request has at most {most // 10**6} MB; use the command line"
            )
        unread: list[Message] = [{"type": "http.request", "body": bytes(body)}]

        async def replay() -> Message:
            return unread.pop() if unread else await receive()

        try:
            return await self._app(scope, replay, send_with_headers)
        except Exception:
            # Starlette's own reply is made outside this, so a browser would hide it from the page.
            if is_shared(path) and not has_replied:
                await refuse(500, "fault", "a fault in specengine itself; see the server's log")
            raise

    def _is_own(self, origin: str, host: str) -> bool:
        """A proxy may send its own name for the server, or drop the port."""
        return origin == host or _host_name(origin) in self._public


class UnderRoot:
    """Serves below a proxy's path, whether or not the proxy takes that off each request.

    Without a path of its own, it takes the one at which it is mounted.
    """

    def __init__(self, app: ASGIApp, root: str) -> None:
        self._app, self._root = app, root

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http":
            path, root = scope["path"], self._root or scope.get("root_path", "").rstrip("/")
            # A proxy before the app that mounts this one may have taken off only that app's part.
            for prefix in (root, root.removeprefix(scope.get("app_root_path", ""))):
                if f"{path}/".startswith(f"{prefix}/"):
                    path = path.removeprefix(prefix) or "/"
                    break
            scope = {**scope, "root_path": root, "app_root_path": root, "path": root + path}
            root_path.set(quote(root))
        await self._app(scope, receive, send)
