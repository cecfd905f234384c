"""The two ends of a workbook's longest sheets, which can be read in a small part of the time."""

import io
import re
from itertools import compress, count
from typing import NamedTuple

from ...model.errors import FormatError
from ..common.limits import MAX_SHEETS
from ..common.source import Source
from ..parsing.grid import Row
from .reading import parts_of, sheets_of

#: Begins the one cell that stands for the rows that were cut out, and is followed by their number.
_GAP = "\ufdd0"
_ADDRESS = re.compile(rb'( r="[A-Z]*+)\d++"')


class Excerpt(NamedTuple):
    """The first and last rows of a sheet, or all of a short one."""

    rows: list[Row]
    #: How many of the rows between them hold a number, and so are not blank.
    between: int


class _Markup(NamedTuple):
    row_end: bytes
    number: re.Pattern[bytes]
    #: The start of a row with one cell, whose text is to be filled in.
    row_of_text: bytes


_XLSX = _Markup(
    b"</row>",
    re.compile(rb'<c(?>(?: [rs]="\w++"| t="n")*)><v>[-\d]'),
    b'<row r="1"><c r="A1" t="inlineStr"><is><t>%s</t></is></c>',
)
_ODS = _Markup(
    b"</table:table-row>",
    re.compile(rb' office:value="[-\d]'),
    b'<table:table-row><table:table-cell office:value-type="string"><text:p>%s</text:p>'
    b"</table:table-cell>",
)


def excerpts(content: bytes, longer_than: int, kept: int) -> list[Excerpt]:
    """One for each visible sheet, or none if no sheet has that many rows with numbers.

    `kept` such rows stay at each end. A workbook that cannot be read gives none either, as the
    reader of the whole can say better what is wrong with it.
    """
    from zipfile import ZipFile

    try:
        with ZipFile(io.BytesIO(content)) as archive:
            members = archive.infolist()
        if all(member.file_size < longer_than * len(_XLSX.row_end) for member in members):
            return []
        whole = list(parts_of(content).items())
    except FormatError:
        raise
    except Exception:  # Zip has many ways to fail, and an .xls is no archive.
        return []
    short = [_shortened(name, part, longer_than, kept) for name, part in whole]
    if all(len(new) == len(old) for new, (_, old) in zip(short, whole, strict=True)):
        return []
    with ZipFile(packed := io.BytesIO(), "w") as archive:
        for member, part in zip(members, short, strict=True):
            archive.writestr(member.filename, part)
    try:
        return [_excerpt(sheet.rows) for sheet in sheets_of(Source(packed.getvalue()))[1]]
    except FormatError:
        return []


def _shortened(name: str, part: bytes, longer_than: int, kept: int) -> bytes:
    if name == "content.xml":
        sheets = part.split(end := b"</table:table>", MAX_SHEETS)
        return end.join(_cut(sheet, _ODS, longer_than, kept) for sheet in sheets)
    is_sheet = "worksheets/" in name and name.endswith(".xml")
    return _cut(part, _XLSX, longer_than, kept) if is_sheet else part


def _cut(sheet: bytes, markup: _Markup, longer_than: int, kept: int) -> bytes:
    if sheet.count(markup.row_end) <= longer_than:
        return sheet
    rows = sheet.split(markup.row_end)
    with_numbers = list(compress(count(), map(markup.number.search, rows)))
    if len(with_numbers) <= max(longer_than, 2 * kept):
        return sheet
    gap = markup.row_of_text % f"{_GAP}{len(with_numbers) - 2 * kept}".encode()
    rows[with_numbers[kept] : with_numbers[-kept]] = [gap]
    # The rows are numbered afresh, or the reader would fill the gap with empty cells.
    return markup.row_end.join(map(_numbered, rows, count(1)))


def _numbered(row: bytes, number: int) -> bytes:
    return _ADDRESS.sub(lambda address: b'%s%d"' % (address[1], number), row)


def _excerpt(rows: list[Row]) -> Excerpt:
    for place, (_, cells) in enumerate(rows):
        if gap := re.fullmatch(rf"{_GAP}(\d{{1,9}})", cells[0]):
            return Excerpt([*rows[:place], *rows[place + 1 :]], int(gap[1]))
    return Excerpt(rows, 0)
