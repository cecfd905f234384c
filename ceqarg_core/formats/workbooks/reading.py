"""From the bytes of a workbook to sheets of text."""

import io
import re
from collections.abc import Iterator
from typing import Any

from ...model.errors import FormatError, QBAFError, listing, quote
from ..common.limits import (
    MAX_STYLE_TAGS,
    MAX_TAGS,
    MAX_WORKBOOK_BYTES,
    too_large,
    too_many,
)
from ..common.pacing import paced
from ..common.source import Source
from ..parsing.grid import FAULT, Row, Sheet
from . import ods, xls, xlsx
from .cells import formatted, text_of
from .survey import Survey, check_area

_ZIP = (b"PK\3\4", b"PK\5\6")
_OLE = b"\xd0\xcf\x11\xe0"
_STREAMED = re.compile(r"worksheets/|sharedstrings|calcchain|pivotcache|media/|^content\.xml")
_OTHER_ARCHIVES = {
    "word/": "a Word document. Copy its list or table, and paste it",
    "ppt/": "a PowerPoint presentation. Copy its list or table, and paste it",
    "xl/workbook.bin": "a binary workbook (.xlsb). Save it as .xlsx",
    "index/document.iwa": "a document of Numbers or Pages. Export it as .xlsx or as text",
    "content.json": "an XMind map. Export it as Markdown",
    "content.xml": "an OpenDocument file, but no spreadsheet. Copy its list, and paste it",
    "": "a zip archive, but no workbook. Unpack it, or save the spreadsheet as .xlsx or CSV",
}


def is_workbook(source: Source) -> bool:
    return isinstance(source.content, bytes) and source.content.startswith((*_ZIP, _OLE))


def sheets_of(source: Source) -> tuple[str, list[Sheet]]:
    """The kind of workbook, and its visible sheets."""
    if not isinstance(source.content, bytes):
        raise FormatError("A workbook is not text. Give the bytes of its file.")
    try:
        return source.parsed(_sheets)
    except (QBAFError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # Zip and calamine have many ways to fail, and a panic is no Exception.
        raise FormatError(
            "The workbook is damaged or cut off. Open it in a spreadsheet and save it again as "
            ".xlsx or CSV."
        ) from None


def _sheets(source: Source) -> tuple[str, list[Sheet]]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    data = source.content
    assert isinstance(data, bytes)
    kind, in_order, by_name = "Excel workbook", list[Survey](), dict[str, Survey]()
    if data.startswith(_OLE):
        in_order = xls.survey(data)
    elif "xl/workbook.xml" in (parts := parts_of(data)):
        by_name = xlsx.survey(parts)
    elif b"spreadsheet" in parts.get("mimetype", b""):
        kind, by_name = "OpenDocument spreadsheet", ods.survey(parts["content.xml"])
    else:
        what = next(
            w
            for start, w in _OTHER_ARCHIVES.items()
            if any(n.startswith(start) for n in (*parts, ""))
        )
        raise FormatError(f"This is {what}.")
    check_area([*in_order, *by_name.values()])
    parts = {}
    with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
        by_name |= zip(book.sheet_names, in_order, strict=False)
        pages = [page for page in book.sheets_metadata if page.typ == SheetTypeEnum.WorkSheet]
        shown = [page.name for page in pages if page.visible == SheetVisibleEnum.Visible]
        if hidden := [page.name for page in pages if page.name not in shown]:
            source.notes.append(f"Left out hidden sheets: {listing(hidden)}.")
        sheets = []
        for name in shown:
            rows = list(_rows(book.get_sheet_by_name(name), by_name[name]))
            sheets.append(Sheet(name, rows, by_name[name].faults))
        return kind, sheets


def parts_of(data: bytes) -> dict[str, bytes]:
    """The archive's files, by their names in lower case."""
    from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

    parts, total = {}, 0
    with ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_WORKBOOK_BYTES:
            raise too_large("Unpacked, the workbook", MAX_WORKBOOK_BYTES)
        for part in archive.infolist():
            name = part.filename.lower().replace("\\", "/")
            if part.compress_type not in (ZIP_STORED, ZIP_DEFLATED) or name in parts:
                raise ValueError(name)
            with archive.open(part) as stream:
                # No more than it states, so that a part which understates its size fails.
                content = parts[name] = stream.read(part.file_size + 1)
            if not name.endswith((".xml", ".rels")):
                continue
            if b"<!ENTITY" in content[:10_000] or (
                b"\0" in content[:10] and name.startswith("xl/")
            ):
                raise ValueError(name)
            total += (tags := content.count(b"<"))
            if total > MAX_TAGS:
                raise too_many("XML tags in the workbook", MAX_TAGS)
            if tags > MAX_STYLE_TAGS and not _STREAMED.search(name):
                raise too_many(f"XML tags in {quote(part.filename)}", MAX_STYLE_TAGS)
    return parts


def _rows(page: Any, survey: Survey) -> Iterator[Row]:
    top, left = page.start or (0, 0)
    values = page.to_python()
    grid = {
        number: [""] * left + list(map(text_of, cells))
        for number, cells in enumerate(paced(values), top + 1)
        if cells.count("") < len(cells)
    }
    for (number, column), code in paced(survey.styles.items()):
        cells = grid.get(number, [])
        if left <= column < len(cells):
            cells[column] = formatted(values[number - top - 1][column - left], code)
    for number, column in survey.faults:
        cells = grid.setdefault(number, [])
        cells += [""] * (column + 1 - len(cells))
        cells[column] = FAULT
    for number, cells in sorted(grid.items()) if survey.faults else grid.items():
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield number, cells
