"""The server as an app for someone else's. Importing this needs none of the web's libraries."""

import os
import weakref
from collections.abc import Awaitable, Callable, Iterable
from datetime import date
from pathlib import Path

from specengine.api.library import open_workspace
from specengine.errors import UsageError
from specengine.workspace import Folders, StrPath


def asgi_app(
    *,
    specs: Folders = (),
    as_of: date | str | None = None,
    released_only: bool = False,
    hosts: str | Iterable[str] = (),
    origins: str | Iterable[str] = (),
    register: StrPath | None = None,
) -> Callable[..., Awaitable[None]]:
    """The JSON API and the workbench as an ASGI app, to mount under any path of your own app.

    `hosts` are the names that clients use for the server, besides `localhost`. `origins` are the
    other sites whose pages may call the API, such as `https://lims.example.org`. `register` is a
    folder of issued reports, which the workbench shows and never changes.
    """
    from tempfile import mkdtemp

    try:
        from specengine.web.app import create_app
    except ModuleNotFoundError as error:
        raise UsageError(
            f"the app needs {error.name}; install specengine with its extra: "
            'pip install "specengine[web]"'
        ) from None
    workspace = open_workspace(specs, as_of, released_only)
    folders, scratch = workspace.library.given, Path(mkdtemp(prefix="specengine-"))
    try:
        shown = None if register is None else Path(register)
        app = create_app(
            folders, scratch, _listed(hosts), workspace.policy, "", _listed(origins), shown
        )
    except Exception:
        scratch.rmdir()
        raise
    # A mounted app is told of no shutdown, so its uploads go when it does.
    weakref.finalize(app, _clear, scratch, os.getpid())
    return app


def _listed(names: str | Iterable[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(names)


def _clear(scratch: Path, owner: int) -> None:
    from shutil import rmtree

    if os.getpid() == owner:  # a forked worker that ends leaves the folder to the others
        rmtree(scratch, ignore_errors=True)
