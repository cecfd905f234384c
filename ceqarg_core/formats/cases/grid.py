"""The headers and the rows of a table of cases, wherever in a file they stand."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import islice, zip_longest
from statistics import median_low
from typing import NamedTuple

from ...model.errors import FormatError, count, quote
from ...model.quantities import readings
from ..common.limits import MAX_CELLS, MAX_COLUMNS, MAX_FILE_BYTES, MAX_ROWS, too_large, too_many
from ..common.pacing import paced
from ..common.source import Source
from ..parsing.delimited import row_texts, split_rows
from ..parsing.grid import HEADER_DEPTH, Row, unique_headers
from ..suggesting.grids.totals import is_total
from ..workbooks.cells import Stored
from ..workbooks.excerpt import excerpts
from ..workbooks.reading import is_workbook, sheets_of

#: Number of cases that a table may hold. A table of this size takes a little over a gigabyte.
MAX_CASES = 500_000
#: Number of leading columns that are searched for the headers, in a table with a column for each
#: case.
_HEADER_COLUMNS = 3
#: Number of rows up to which a table may have a column for each case.
_MOST_HEADER_ROWS = 20 * HEADER_DEPTH
#: Number of rows that are read at each end of a very long table, where its titles and totals are.
#: Those between them are only counted.
_END_ROWS = _MOST_HEADER_ROWS
#: Number of characters of the header by which a row that is only counted may be a repeat of it.
_COMPARED = 200

#: Counts the headers that belong to an argument.
Matcher = Callable[[Sequence[str]], int]


class Grid(NamedTuple):
    #: Each is unique, and none is blank.
    headers: list[str]
    rows: list[list[str]]
    #: The places in `rows` of those that have more cells than there are headers.
    shifted: list[int]
    typed_headers: list[str]

    @property
    def headerless(self) -> bool:
        """Whether the header looks like a case: it has numbers where the next row has them."""
        pairs = zip(self.typed_headers, self.rows[0] if self.rows else (), strict=False)
        above_numbers = [header for header, cell in pairs if _is_number(cell)]
        return bool(above_numbers) and 2 * sum(map(_is_number, above_numbers)) > len(above_numbers)


def _is_number(cell: str) -> bool:
    values, unit = readings(cell)
    return bool(values) and len(unit) < 2 and not unit.isalpha()


class _Header(NamedTuple):
    """A place where the headers may stand. The greater of two is the likelier."""

    matches: int
    across: bool  # Whether they stand in a row. Otherwise each case has a column.
    filled: int
    nearness: int  # Less than 0 by the number of rows or columns before them.


def grid_of(source: Source, matches: Matcher, names: list[str] | None = None) -> Grid:
    """The table in a file. With `names` the file has no header, and they take its place."""
    if len(source.content) > MAX_FILE_BYTES:
        raise too_large("The file", MAX_FILE_BYTES)
    in_workbook = is_workbook(source)
    if not in_workbook and source.head.lstrip().startswith(("{", "[{", "<")):
        raise FormatError(
            "This is no table. Give a CSV file or a workbook with a row for each case."
        )
    rows = (_workbook_rows if in_workbook else _text_rows)(source, matches, names)
    if not rows:
        raise FormatError("There is nothing to read: every cell is empty.")
    header, body, across = _divided(rows, matches, names, source.notes)
    # In a text file, a comma in an unquoted cell shifts all cells after it.
    width = len(header) if not in_workbook and across else max(map(len, [header, *body]))
    if 2 * sum(len(row) > width for row in body) > len(body) and not _ends_in_a_figure(body, width):
        width = max(map(len, body))  # A last column without a header.
    if len(body) > MAX_CASES:
        raise too_many("cases", MAX_CASES)
    if width * len(body) > MAX_CELLS:  # Short rows count in full, as each column is filled up.
        raise too_many("cells", MAX_CELLS)
    shifted = [place for place, row in enumerate(body) if len(row) > width]
    return Grid(unique_headers(header, width), body, shifted, header)


def _divided(
    rows: list[Row], matches: Matcher, names: list[str] | None, notes: list[str]
) -> tuple[list[str], list[list[str]], bool]:
    """The header, the cases, and whether each has a row. `notes` is added to."""
    cells = [cells for _, cells in rows]
    if names is None:
        found = _header(rows, matches)
        across, skipped = found.across, -found.nearness
        if not across:
            cells = [list(column) for column in zip_longest(*_without_titles(cells), fillvalue="")]
        header, *body = cells[skipped:]
    else:
        across, header, body = True, names, _without_titles(cells) if len(names) > 2 else cells
        skipped = len(cells) - len(body)
        _check_names(names, body)
    if across and skipped:
        above = "header" if names is None else "cases"
        notes.append(f"Left out the text above the {above}, from line {rows[0][0]} on.")
    body = [row for row in body if row != header and any(row)]
    while len(body) > 1 and is_total(body[-1]):
        notes.append(f"Left out the row {quote(next(filter(None, body.pop())))}.")
    return header, body, across


def _check_names(names: list[str], body: list[list[str]]) -> None:
    """Refuse too few or too many names, which could stand over the wrong columns."""
    widths = sorted(map(len, body))
    if not widths[len(widths) // 2] <= len(names) <= widths[-1]:
        columns = count(
            widths[-1] if len(names) > widths[-1] else widths[len(widths) // 2], "column"
        )
        raise FormatError(f"It has {columns}, but {count(len(names), 'name')}. Name each column.")


def _ends_in_a_figure(body: list[list[str]], width: int) -> bool:
    """Whether the cells too many may come from commas inside figures."""
    return any(cell[:1].isdigit() for row in body[:HEADER_DEPTH] for cell in row[width:])


def _workbook_rows(source: Source, matches: Matcher, names: list[str] | None) -> list[Row]:
    assert isinstance(source.content, bytes)
    if _sheet_is_too_long(source.content, matches, names):
        raise too_many("cases", MAX_CASES)
    sheets = [sheet for sheet in sheets_of(source)[1] if sheet.rows]
    if not sheets:
        return []
    best = max(sheets, key=lambda sheet: (_header(sheet.rows, matches).matches, len(sheet.rows)))
    if len(sheets) > 1:
        source.notes.append(f"Of the {len(sheets)} sheets, only {quote(best.name)} was read.")
    return best.rows


def _sheet_is_too_long(content: bytes, matches: Matcher, names: list[str] | None) -> bool:
    """Whether the sheet's two ends and a count of the rows between them already show it."""
    sheets = [sheet for sheet in excerpts(content, MAX_CASES, _END_ROWS) if sheet.rows]
    if not sheets:
        return False
    rows, between = max(
        sheets, key=lambda sheet: (_header(sheet.rows, matches).matches, sheet.between)
    )
    with suppress(FormatError):  # It is reported when the whole sheet is read.
        header, cases, _ = _divided(rows, matches, names, [])
        # A header with a number in it could be repeated among the rows that were counted.
        if not any(isinstance(cell, Stored) or _is_number(cell) for cell in header):
            return len(cases) + between > MAX_CASES
    return False


def _text_rows(source: Source, matches: Matcher, names: list[str] | None) -> list[Row]:
    """Divided by the separator under which most headers match, or else most rows are alike."""
    if (line_ends := source.text.count("\n")) > MAX_ROWS:
        raise FormatError(
            f"There are more than {MAX_ROWS:,} lines, which is the limit, and a table holds at "
            f"most {MAX_CASES:,} cases. Open a part of the file."
        )
    first_lines = source.text.split("\n", HEADER_DEPTH)[:HEADER_DEPTH]

    def rank(separator: str) -> tuple[int, int, int]:
        rows: list[Row] = []
        with suppress(FormatError):  # It is reported when the whole file is read.
            rows.extend(islice(split_rows(source.text, separator), HEADER_DEPTH))
        width, alike = (Counter(len(cells) for _, cells in rows).most_common(1) or [(0, 0)])[0]
        if width < 2 and any(line.count(separator) >= MAX_COLUMNS for line in first_lines):
            return 0, 0, MAX_COLUMNS  # So that the limit is named, unless another separator fits.
        if not rows:
            return 0, 0, 0
        return _header(rows, matches).matches, alike if width > 1 else 0, width

    separator = max(";\t,|", key=rank)
    if line_ends >= MAX_CASES and _text_is_too_long(source.text, separator, matches, names):
        raise too_many("cases", MAX_CASES)
    return list(paced(split_rows(source.text, separator)))


def _text_is_too_long(text: str, separator: str, matches: Matcher, names: list[str] | None) -> bool:
    """Whether the text's two ends and a count of the rows between them already show it."""
    filled = re.compile(rf'[^\s"{re.escape(separator)}]')
    texts = list(filter(filled.search, row_texts(text, separator)))
    if len(texts) <= max(MAX_CASES, 2 * _END_ROWS):
        return False
    between = texts[_END_ROWS:-_END_ROWS]
    del texts[_END_ROWS:-_END_ROWS]
    with suppress(FormatError):  # It is reported, with its line, when the whole file is read.
        rows = list(split_rows("\n".join(texts), separator))
        header, cases, _ = _divided(rows, matches, names, [])
        repeats = sum(map(bool, map(_however_quoted(header, separator).match, between)))
        return len(cases) + len(between) - repeats > MAX_CASES
    return False


def _however_quoted(cells: list[str], separator: str) -> re.Pattern[str]:
    """Matches the start of each row's text that could be divided into these cells."""
    padding = rf"""[\s"'{re.escape(separator)}]"""
    words = filter(None, re.split(padding, separator.join(cells)[:_COMPARED]))
    return re.compile(f"{padding}*+".join(["", *map(re.escape, words)]))


def _header(rows: list[Row], matches: Matcher) -> _Header:
    usual = median_low(len(cells) for _, cells in rows[:HEADER_DEPTH])

    def places() -> Iterator[_Header]:
        for place, (_, cells) in enumerate(rows[:HEADER_DEPTH]):
            # Without any match, it is the first row that is no title, nor a few names of groups.
            filled = sum(map(bool, cells))
            yield _Header(matches(cells), True, min(filled, 2) + (2 * filled > usual), -place)
        for place in range(_HEADER_COLUMNS if len(rows) <= _MOST_HEADER_ROWS else 0):
            column = [cells[place] for _, cells in rows if place < len(cells)]
            yield _Header(matches(column), False, 0, -place)

    return max(places())


def _without_titles(cells: list[list[str]]) -> list[list[str]]:
    first = next((place for place, row in enumerate(cells) if sum(map(bool, row)) > 1), 0)
    return cells[first:]
