"""`specengine serve`."""

import socket
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

from specengine.cli import common
from specengine.errors import UsageError

_EVERY_ADDRESS = ("0.0.0.0", "::", "")


def serve(
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any that is free.")] = 8000,
    host: Annotated[
        str, typer.Option(metavar="NAME", help="The one name or address to be reached by.")
    ] = "127.0.0.1",
    specs: common.SpecsOption = None,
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
    if host in _EVERY_ADDRESS:
        raise UsageError("--host takes the name or address that browsers will use for this machine")
    folders = common.folders(specs)
    selection = common.open_library(specs).selection  # so that a wrong folder is found now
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
        name = f"[{host}]" if ":" in host else host
        common.tell(
            f"The workbench is at http://{name}:{listener.getsockname()[1]}/  (Ctrl-C stops it)"
        )
        app = create_app(folders, Path(scratch), [host], selection)
        config = uvicorn.Config(app, log_level="warning")
        uvicorn.Server(config).run([listener])
