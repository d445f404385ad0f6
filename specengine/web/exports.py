"""A method's exports, as its page offers them."""

from collections.abc import Iterator

from fastapi.responses import Response

from specengine.errors import UsageError
from specengine.export import TARGETS, ExportOptions, Target
from specengine.ir.program import Program
from specengine.saving.archives import zipped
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
    return download(zipped(dict(files)), file_name(program, f"{to}.zip"), "application/zip")
