"""Excel workbooks."""

import io
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import closing
from datetime import datetime, time
from decimal import Decimal
from functools import partial
from typing import Any

from ...model.errors import FormatError, QBAFError, listing, quote
from ...model.qbaf import QBAF
from ..common.decoding import encode
from ..common.limits import (
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    MAX_SHEETS,
    MAX_STYLE_TAGS,
    MAX_TAGS,
    MAX_WORKBOOK_BYTES,
    MEGABYTE,
    too_large,
    too_many,
)
from ..common.omissions import omissions
from ..common.results import Imported
from ..common.source import Format, Source
from .assembly import read_sheets
from .cells import escape
from .exporting import Cells, argument_rows, edge_rows
from .sheets import Row, Sheet

_CELL_LENGTH = 32_767  # Excel's limit.
_PADDED = re.compile(r"(0{1,20})(?:\.(0{1,20}))?")
_STREAMED = re.compile("worksheets/sheet|sharedStrings|calcChain|pivotCache|media/", re.IGNORECASE)
_WIDTHS = {"id": 18, "label": 60, "source": 18, "target": 18}
_TEXT = "@"  # The number format under which Excel leaves 007 alone.


def recognises(source: Source) -> bool:
    return isinstance(source.content, bytes) and source.content.startswith((b"PK\3\4", b"PK\5\6"))


def read(source: Source) -> Imported:
    assert isinstance(source.content, bytes)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # About styles and extensions.
            _check_archive(source.content)
            sheets = _sheets(source.content, source.notes)
    except QBAFError:
        raise
    except Exception:  # Zip, XML and openpyxl each have many ways to say that a file is broken.
        raise FormatError(
            "The workbook is damaged or cut off. Open it in a spreadsheet and save it again as "
            ".xlsx or CSV."
        ) from None
    return read_sheets(sheets, source)


def _check_archive(data: bytes) -> None:
    from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

    with ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        if sum(part.file_size for part in parts) > MAX_WORKBOOK_BYTES:
            raise too_large("Unpacked, the workbook", MAX_WORKBOOK_BYTES)
        if not any(re.fullmatch(r"xl/workbook\d*\.xml", part.filename) for part in parts):
            raise FormatError(
                "This is a zip archive, but no .xlsx workbook. Unpack it, or save the spreadsheet "
                "as .xlsx or CSV."
            )
        # In pieces, so that a part which understates its size fails before it fills the memory.
        # Counting tags refuses at once what openpyxl would take minutes to parse.
        total = 0
        for part in parts:
            if part.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
                raise ValueError(part.compress_type)
            with archive.open(part) as stream:
                tags = sum(piece.count(b"<") for piece in iter(partial(stream.read, MEGABYTE), b""))
            total += tags
            if total > MAX_TAGS:
                raise too_many("XML tags in the workbook", MAX_TAGS)
            if tags > MAX_STYLE_TAGS and not _STREAMED.search(part.filename):
                raise too_many(f"XML tags in {quote(part.filename)}", MAX_STYLE_TAGS)


def _open(data: bytes, results: bool) -> Any:
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(data), read_only=True, data_only=results, keep_links=False)
    return closing(book)


def _sheets(data: bytes, notes: list[str]) -> list[Sheet]:
    with _open(data, results=False) as book:
        if len(book.worksheets) > MAX_SHEETS:
            raise too_many("sheets", MAX_SHEETS)
        shown = [page for page in book.worksheets if page.sheet_state == "visible"]
        if hidden := [page.title for page in book.worksheets if page not in shown]:
            notes.append(f"Left out hidden sheets: {listing(hidden)}.")
        grids: dict[str, dict[int, list[str]]] = {page.title: {} for page in shown}
        formulas: dict[str, set[tuple[int, int]]] = {}
        for title, number, cells in _cells(shown):
            if any(texts := [_text(cell) for cell in cells]):
                grids[title][number] = texts
                for column, cell in enumerate(cells):
                    if cell.data_type == "f":
                        formulas.setdefault(title, set()).add((number, column))
    if formulas:
        _fill_results(data, formulas, grids, notes)
    return [Sheet(title, list(_trimmed(grid))) for title, grid in grids.items()]


def _fill_results(
    data: bytes,
    formulas: dict[str, set[tuple[int, int]]],
    grids: dict[str, dict[int, list[str]]],
    notes: list[str],
) -> None:
    """Replace formulas by their saved results. openpyxl gives only one of the two at a time."""
    unsaved = []
    with _open(data, results=True) as book:
        for title, number, cells in _cells(book[title] for title in formulas):
            for column, cell in enumerate(cells):
                if (number, column) not in formulas[title]:
                    continue
                if cell.value is None and cell.data_type == "n":
                    unsaved.append(Sheet(title, []).place(number, column))
                else:
                    grids[title][number][column] = _text(cell)
    if unsaved:
        notes.append(f"Read formulas that have no saved result as text (first in {unsaved[0]}).")


def _cells(pages: Iterable[Any]) -> Iterator[tuple[str, int, Any]]:
    total = 0
    for page in pages:
        page.reset_dimensions()  # The size that a sheet declares is often wrong.
        for number, cells in enumerate(page.iter_rows(), 1):
            total += len(cells) or 1
            if number > MAX_ROWS:
                raise too_many("rows", MAX_ROWS)
            if total > MAX_CELLS:
                raise too_many("cells", MAX_CELLS)
            if any(cell.value is not None for cell in cells[MAX_COLUMNS:]):
                raise too_many("columns", MAX_COLUMNS)
            yield page.title, number, cells[:MAX_COLUMNS]


def _trimmed(grid: dict[int, list[str]]) -> Iterator[Row]:
    for number, cells in grid.items():
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield number, cells


def _text(cell: Any) -> str:
    """A cell as it is shown, but never rounded."""
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        style = cell.number_format or ""
        if style.endswith("%") and not style.endswith("\\%"):
            return f"{Decimal(repr(value)).scaleb(2):f}%"
        if padded := _PADDED.fullmatch(style):  # Ids such as 007 and 1.10.
            text = f"{value:0{len(style)}.{len(padded[2] or '')}f}"
            if float(text) == value:
                return text
        return repr(value).removesuffix(".0")
    if isinstance(value, datetime) and value.time() == time():
        value = value.date()
    text = str(getattr(value, "text", value))  # An array formula is an object.
    return text.replace("_x000D_", "\r").replace("\r\n", "\n").replace("\r", "\n").strip()


def _fits(text: str) -> bool:
    # Excel counts UTF-16 units, and escaping makes at most six of one character.
    return (
        len(text) < _CELL_LENGTH // 7
        or len(escape(text).encode("utf-16-le", "surrogatepass")) <= 2 * _CELL_LENGTH
    )


def _shortened(label: str) -> str:
    label = label if _fits(label) else label[: _CELL_LENGTH - 1] + "…"
    while not _fits(label):
        label = label[: len(label) * 9 // 10] + "…"
    return label


def losses(qbaf: QBAF) -> list[str]:
    notes = omissions(qbaf, "A workbook")
    if long := [name for name, label in qbaf.labels.items() if not _fits(label)]:
        notes.append(
            f"A cell holds {_CELL_LENGTH:,} characters, so the label of {listing(long)} is cut."
        )
    return notes


def write(qbaf: QBAF) -> bytes:
    from openpyxl import Workbook

    for text in (*qbaf.base_scores, *qbaf.labels.values()):
        encode(text)
    if long := [name for name in qbaf.base_scores if not _fits(name)]:
        raise FormatError(
            f"The id {quote(long[0])} is longer than the {_CELL_LENGTH:,} characters that a cell "
            "holds. Shorten it, or save as JSON."
        )
    if not all(map(_fits, qbaf.labels.values())):
        qbaf = qbaf.replace(labels={name: _shortened(text) for name, text in qbaf.labels.items()})
    book = Workbook(write_only=True)
    _add_sheet(book, "Arguments", argument_rows(qbaf))
    _add_sheet(book, "Edges", edge_rows(qbaf))
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _add_sheet(book: Any, title: str, rows: Iterator[Cells]) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font

    page = book.create_sheet(title)
    page.freeze_panes = "A2"
    headers = next(rows)
    for letter, header in zip("ABCD", headers, strict=False):
        page.column_dimensions[letter].width = _WIDTHS.get(str(header), 12)
        if header not in ("base_score", "weight"):
            page.column_dimensions[letter].number_format = _TEXT

    def cell(value: str | float, heading: bool = False) -> Any:
        made = WriteOnlyCell(page, str(value))
        # Left to itself, openpyxl makes '=1+1' a formula and rounds numbers to 16 digits.
        made.data_type = "s" if isinstance(value, str) else "n"
        if heading:
            made.font = Font(bold=True)
        elif isinstance(value, str) and not value[0].isalpha():
            made.quotePrefix = True  # Stays text when it is edited, too.
        return made

    page.append([cell(header, heading=True) for header in headers])
    for row in rows:
        page.append([None if value == "" else cell(value) for value in row])


XLSX = Format(
    name="xlsx",
    title="Excel workbook",
    recognises=recognises,
    read=read,
    options=("columns",),
    write=write,
    losses=losses,
)
