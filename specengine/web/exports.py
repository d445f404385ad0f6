"""A method's exports, as its page offers them."""

import io
from collections.abc import Iterator
from zipfile import ZIP_DEFLATED, ZipFile

from fastapi.responses import Response

from specengine.errors import UsageError
from specengine.export import TARGETS, ExportOptions, Target
from specengine.ir.program import Program
from specengine.web.rendering import download
from specengine.web.site import Site


def offered(program: Program) -> Iterator[tuple[str, Target, str]]:
    """Each target by name, and why it cannot take the method, where that shows without trying."""
    for to, target in TARGETS.items():
        try:
            target.admit(program)
            yield to, target, ""
        except UsageError as error:
            yield to, target, str(error)


def file_name(program: Program, suffix: str) -> str:
    return f"{program.spec.id.replace('.', '_')}.{suffix}"


def whole_export(site: Site, program: Program, to: str) -> Response:
    """A file and its companion come in one archive."""
    files = site.export_files(program, to, ExportOptions(), file_name(program, TARGETS[to].suffix))
    if len(files) == 1:
        return download(files[0][1], files[0][0])
    with ZipFile(content := io.BytesIO(), "w", ZIP_DEFLATED) as archive:
        for name, each in files:
            archive.writestr(name, each)
    return download(content.getvalue(), file_name(program, f"{to}.zip"), "application/zip")
