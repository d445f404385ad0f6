"""Workbooks that are ZIP archives: XLSX, XLSB and ODS.

They are compressed, so a small file can ask for any amount of memory. Sizes are checked before
anything is unpacked, and the large parts are read a piece at a time.
"""

import posixpath
import struct
import zlib
from collections.abc import Container, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from pkgutil import resolve_name
from typing import IO
from xml.etree.ElementTree import Element, ParseError, fromstring, iterparse
from zipfile import BadZipFile, ZipFile

from specengine.errors import UsageError
from specengine.tables.formats.sheets import Workbook, table_in_sheets
from specengine.tables.formats.stored_cells import FormulaBook
from specengine.tables.layout.vocabulary import Vocabulary
from specengine.tables.options import ReadOptions
from specengine.tables.sheet import InputFile, Sheet

MAX_UNPACKED = 500_000_000
_MAX_SMALL_PART, _MAX_ELEMENTS = 50_000_000, 100_000
_DAMAGE = (
    *(BadZipFile, zlib.error, EOFError, ParseError, struct.error),
    *(LookupError, ValueError, OverflowError, RuntimeError),
)
_READERS = {
    "xlsx": "xlsx.reader:XlsxWorkbook",
    "xlsb": "xlsb:XlsbWorkbook",
    "ods": "ods:OdsWorkbook",
}
_USUAL_BOOKS = ("xl/workbook.xml", "xl/workbook.bin")


def read_archive(source: InputFile, options: ReadOptions, words: Vocabulary) -> Sheet:
    with _opened(source.path, source.name) as (archive, kind):
        book: Workbook = resolve_name(f"{__package__}.{_READERS[kind]}")(archive)
        return table_in_sheets(source, options, words, book)


@contextmanager
def opened_for_formulas(path: Path) -> Iterator[FormulaBook]:
    with _opened(path, str(path)) as (archive, kind):
        if kind == "xlsb":
            raise UsageError(f"the formulas of {path} cannot be read; save it as XLSX")
        reader = "xlsx.xml:WorkbookXml" if kind == "xlsx" else _READERS[kind]
        yield resolve_name(f"{__package__}.{reader}")(archive)


@contextmanager
def _opened(path: Path, name: str) -> Iterator[tuple[ZipFile, str]]:
    """The archive and its format. Damage that shows within the block is put down to the file."""
    try:
        with ZipFile(path) as archive:
            _check(archive, name)
            if main := _main_part(archive):
                yield archive, "xlsb" if main.endswith(".bin") else "xlsx"
            elif "content.xml" in archive.namelist():
                yield archive, "ods"
            else:
                raise UsageError(f"{name} is an archive, not a workbook; unpack it")
    except _DAMAGE as error:
        reason = str(error).partition("\n")[0]
        raise UsageError(
            f"cannot read {name} as a workbook ({reason}); save it again as XLSX, with no password"
        ) from None


def _check(archive: ZipFile, name: str) -> None:
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED:
        raise UsageError(
            f"{name} unpacks to more than {MAX_UNPACKED // 10**6} MB; save the table as CSV"
        )
    # Python stops at the size that a part declares, and then finds the checksum wrong.
    if damaged := archive.testzip():
        raise UsageError(f"{name} is damaged in {damaged}; save it again")


def small_part(archive: ZipFile, name: str) -> Element:
    if archive.getinfo(name).file_size > _MAX_SMALL_PART:
        raise ValueError(f"{name} has more than {_MAX_SMALL_PART // 10**6} MB")
    return fromstring(archive.read(name))


@dataclass(frozen=True)
class WorkbookParts:
    """Where the parts of an XLSX or XLSB file are. Their usual paths are only a custom."""

    book: str
    linked: dict[str, str]
    """By the link's id."""
    styles: str | None
    strings: str | None

    @staticmethod
    def of(archive: ZipFile) -> "WorkbookParts":
        book = _main_part(archive)
        links, names = links_of(archive, book), _names(archive)
        by_kind = {kind: part for _, kind, part in links}
        styles, strings = (
            names.get(by_kind.get(kind, f"xl/{kind}{book[-4:]}").lower())
            for kind in ("styles", "sharedStrings")
        )
        return WorkbookParts(book, {link: part for link, _, part in links}, styles, strings)


def _names(archive: ZipFile) -> dict[str, str]:
    """Case does not count in a part's name, and some programs write backslashes."""
    return {name.replace("\\", "/").lower(): name for name in archive.namelist()}


def _main_part(archive: ZipFile) -> str:
    """Empty if there is none."""
    stated = (part for _, kind, part in links_of(archive, "") if kind == "officeDocument")
    return next((part for part in (*stated, *_USUAL_BOOKS) if part in archive.namelist()), "")


def links_of(archive: ZipFile, part: str) -> list[tuple[str, str, str]]:
    """The id, kind and target of each of a part's links."""
    folder, name = posixpath.split(part.replace("\\", "/"))
    names, found = _names(archive), []
    listing = names.get(posixpath.join(folder, "_rels", f"{name}.rels").lower())
    for link in small_part(archive, listing) if listing else ():
        target = link.attrib["Target"].replace("\\", "/")
        path = posixpath.normpath(posixpath.join("/", folder, target))[1:]
        kind = link.get("Type", "").rpartition("/")[2]
        found.append((link.attrib["Id"], kind, names.get(path.lower(), path)))
    return found


def elements(xml: IO[bytes], whole: Container[str]) -> Iterator[tuple[str, Element]]:
    """Each element and its name, as it opens; those named in `whole`, once they are complete.

    None is kept afterwards. A closing tag comes as `/name`.
    """
    parents: list[Element] = []
    awaited, size = None, 0
    for event, element in iterparse(xml, ("start", "end")):
        if awaited is not None and element is not awaited:
            if (size := size + 1) > _MAX_ELEMENTS:
                raise ValueError("a cell has too many parts")
            continue
        name = local_name(element)
        if event == "end":
            if awaited is None:
                parents.pop()
            yield (f"/{name}" if awaited is None else name), element
            awaited = None
            if parents:
                parents[-1].remove(element)
        elif name in whole:
            awaited, size = element, 0
        elif len(parents) > _MAX_ELEMENTS:
            raise ValueError("it is nested too deeply")
        else:
            parents.append(element)
            yield name, element


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2]
