"""The two servers: `serve` and `lsp`."""

import logging
import re
import socket
from ipaddress import ip_address
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

from specengine.cli import common
from specengine.errors import UsageError
from specengine.workspace import Workspace

_EVERY_ADDRESS = ("0.0.0.0", "::", "")
_NAME = re.compile(r"[\w.-]+|[0-9a-fA-F]*(:[0-9a-fA-F]*){2,}")


@common.with_workspace()
def serve(
    workspace: Workspace,
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any that is free.")] = 8000,
    host: Annotated[
        str, typer.Option(metavar="NAME", help="The name or address to listen on.")
    ] = "127.0.0.1",
    allowed: Annotated[
        list[str] | None,
        typer.Option("--allow-host", metavar="NAME", help="Another name that browsers use for it."),
    ] = None,
    origins: Annotated[
        list[str] | None,
        typer.Option(
            "--allow-origin",
            metavar="ORIGIN",
            help="A site whose pages may call the API, such as https://lims.example.org.",
        ),
    ] = None,
    root: Annotated[
        str, typer.Option("--root-path", metavar="PATH", help="Where a proxy offers it.")
    ] = "",
    log: Annotated[
        Path | None,
        typer.Option(
            "--access-log", metavar="FILE", help="Add a line for each request; - shows it."
        ),
    ] = None,
    proxies: Annotated[
        list[str] | None,
        typer.Option(
            "--trust-proxy", metavar="ADDRESS", help="A proxy whose forwarded headers are believed."
        ),
    ] = None,
    register: Annotated[
        Path | None, typer.Option(metavar="DIR", help="A register of issued reports, to show.")
    ] = None,
) -> None:
    """Open the workbench in a browser, and the JSON API."""
    try:
        import uvicorn

        from specengine.web.app import create_app
    except ModuleNotFoundError as error:
        raise UsageError(
            f"the workbench needs {error.name}; install specengine with its extra: "
            'pip install "specengine[web]", or ".[web]" in a clone'
        ) from None
    names = [*(allowed or []), *([] if host in _EVERY_ADDRESS else [host])]
    if not names:
        raise UsageError(
            "with that --host, give the name that browsers will use, with --allow-host"
        )
    for name in allowed or []:
        if not _NAME.fullmatch(name):
            raise UsageError(f"--allow-host takes a name such as lab.example.org, not `{name}`")
    trusted = [_proxy_address(typed) for typed in proxies or []]
    folders = workspace.library.given  # a wrong one is found now
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server((host, port), family=family)
    except OSError as error:
        raise UsageError(
            f"cannot listen on {host}, port {port}: {error.strerror}; try --port"
        ) from None
    # Connections inherit this. Without it, each reply's body waits 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    with listener, TemporaryDirectory() as scratch:
        app = create_app(
            folders, Path(scratch), names, workspace.policy, root, origins or (), register
        )
        config = uvicorn.Config(app, log_level="warning", forwarded_allow_ips=trusted or None)
        if log:
            _log_requests(log)
        name = names[0] if host in _EVERY_ADDRESS else host
        address = f"{f'[{name}]' if ':' in name else name}:{listener.getsockname()[1]}"
        common.tell(f"The workbench is at http://{address}/  (Ctrl-C stops it)")
        uvicorn.Server(config).run([listener])


def _proxy_address(typed: str) -> str:
    try:
        return str(ip_address(typed))
    except ValueError:
        raise UsageError(
            f"--trust-proxy takes one IP address, such as 192.0.2.7, not `{typed}`"
        ) from None


def _log_requests(path: Path) -> None:
    from logging.handlers import WatchedFileHandler

    try:
        # This handler opens the file again after logrotate has moved it.
        to_file = path != Path("-")
        handler = WatchedFileHandler(path, encoding="utf-8") if to_file else logging.StreamHandler()
    except OSError as error:
        raise UsageError(f"cannot write the log {path}: {error.strerror}") from None
    handler.setFormatter(logging.Formatter("%(asctime)s %(message)s", "%Y-%m-%dT%H:%M:%S%z"))
    requests = logging.getLogger("uvicorn.access")
    requests.handlers = [handler]
    requests.setLevel(logging.INFO)


@common.with_workspace(chooses=False)
def lsp(
    workspace: Workspace,
    # Some editors add it unasked. There is no other way to connect.
    _stdio: Annotated[bool, typer.Option("--stdio", hidden=True)] = True,
) -> None:
    """Help an editor with specs: a language server on standard input and output."""
    try:
        from specengine.lsp import serve
    except ModuleNotFoundError as error:
        raise UsageError(
            f"the language server needs {error.name}; install specengine with its extra: "
            'pip install "specengine[lsp]", or ".[lsp]" in a clone'
        ) from None
    serve(workspace.library.given)


COMMANDS: dict[str, common.Command] = {"serve": serve, "lsp": lsp}
