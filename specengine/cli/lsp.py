"""`specengine lsp`."""

from typing import Annotated

import typer

from specengine.cli import common
from specengine.errors import UsageError


def lsp(
    specs: common.SpecsOption = None,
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
    common.open_library(specs)  # so that a wrong folder is found now
    serve([*(specs or []), *common.leading_folders])
