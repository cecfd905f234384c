"""CSV and TSV files."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from ...model.errors import FormatError, quote
from ...model.qbaf import QBAF
from ..common.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, too_many
from ..common.omissions import omissions
from ..common.plan import Plan
from ..common.source import Format, Source
from ..common.words import heading
from .assembly import choices, read_sheets
from .census import LONG, check_size, first_layout
from .exporting import argument_rows, edge_rows, numerals_at_risk, rows_with_lists
from .sheets import HEADER_DEPTH, Row, Sheet, cell_at, is_comment, tables
from .spreadsheet import delimit, unguard
from .vocabulary import known_headers, roles_named

_HINT = re.compile(r'\s*+"?sep=(.)"?[,;\t ]*+\n', re.IGNORECASE)
_ITEM = re.compile(r"[-+*•−–] \w")


def recognises(source: Source) -> bool:
    first = source.head.partition("\n")[0]
    too_wide = any(
        first.count(separator) >= MAX_COLUMNS for separator in ",;\t"
    )  # Refused by name.
    return not source.head.startswith("<") and (too_wide or _separator(source) is not None)


def is_exported(source: Source) -> bool:
    """Whatever its cells may look like, a table with our own header is one."""
    return re.match(r"id([,\t])label\1base_score\b", source.head) is not None


def has_header(source: Source) -> bool:
    """Whether a row names the columns, which is a surer sign than any bullet."""
    return any(rank[0] == 3 for rank in _ranks(source).values())


def read(source: Source) -> Plan:
    separator = _separator(source) or max(",;\t", key=source.head.count)
    count_first(source, separator)
    rows = list(split_rows(source.text, separator))
    sheet = Sheet(None, rows)
    if rows:
        _check_widths(sheet, separator, source.text)
    return read_sheets([sheet], source)


def count_first(source: Source, separator: str) -> None:
    """Refuse a table that is too long in a fraction of the time that reading it would take."""
    text, chosen = source.text, choices(source)[0]
    if (lines := text.count("\n")) <= LONG:
        return
    if lines > MAX_ROWS:
        raise too_many("lines", MAX_ROWS)
    if not (first := list(islice(split_rows(text, separator), 200))):
        return
    layout = first_layout(first, chosen)
    below = re.search(f"\nsource{re.escape(separator)}target{re.escape(separator)}relation.*", text)
    parts = [(layout, text)]
    if below and not layout.is_edges:
        edges = first_layout([(1, below[0].strip().split(separator))], {})
        parts = [(layout, text[: below.start()]), (edges, text[below.end() :])]
    with suppress(csv.Error):  # Reading will name the line.
        for shape, part in parts:
            rows = csv.reader(io.StringIO(part), delimiter=separator, skipinitialspace=True)
            check_size(shape, islice(rows, len(shape.table.above), None))


def _separator(source: Source) -> str | None:
    """The separator that gives the best header or, failing that, the most even rows."""
    if hint := _HINT.match(source.text):
        return hint[1] if hint[1] in ",;\t|:^~" else None
    ranks = _ranks(source)
    return max(ranks, key=ranks.__getitem__, default=None)


def _ranks(source: Source) -> dict[str, tuple[int, int, int]]:
    ranks = {}
    for separator in ",;\t|":
        rows: list[list[str]] = []
        with suppress(FormatError):  # Reported when the whole file is read.
            for _, cells in islice(split_rows(source.head, separator), HEADER_DEPTH):
                rows.append(cells)
        named = [0 if _ITEM.match(cells[0]) else known_headers(cells) for cells in rows]
        # The first header counts, whatever a cell further down may hold.
        header = next((index for index, roles in enumerate(named) if roles > 1), None)
        widths = Counter(len(cells) for cells in rows if len(cells) > 1)
        if header is not None:
            ranks[separator] = (3, -header, named[header])
        elif 2 * widths.total() >= len(rows) > 0:
            ranks[separator] = (2, widths.total(), max(widths.values()))
        elif rows and roles_named(rows[0]) & {"id", "label"}:
            ranks[separator] = (1, 0, 0)
    return ranks


def split_rows(text: str, separator: str) -> Iterator[Row]:
    """The rows that are not empty.

    Python's csv module will not do: its limit on a cell is global, it lets an unclosed quote
    swallow the lines below, and it takes no space after a closing quote.
    """
    mark = re.escape(separator)
    field = re.compile(
        rf'[^\S{mark}\n]*+"((?>(?:[^"]++|"")*))"[^\S{mark}\n]*+(?![^{mark}\n])|[^{mark}\n]*+'
    )
    hint = _HINT.match(text)
    position = hint.end() if hint else 0
    line, total = text.count("\n", 0, position) + 1, 0
    while position < len(text):
        start, end = position, text.find("\n", position)
        end = len(text) if end < 0 else end
        if text.find('"', start, end) < 0:
            cells = text[start:end].rstrip(separator).split(separator, MAX_COLUMNS)
        else:
            cells, end = _quoted_cells(text, start, field, line)
        total += len(cells)
        if len(cells) > MAX_COLUMNS:
            raise FormatError(f"Line {line}: {too_many('columns', MAX_COLUMNS)}")
        if total > MAX_CELLS or line > MAX_ROWS:
            raise too_many("cells", MAX_CELLS) if total > MAX_CELLS else too_many("lines", MAX_ROWS)
        cells = [unguard(cell.strip()).strip() for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield line, cells
        position = end + 1
        line += text.count("\n", start, position)


def _quoted_cells(
    text: str, position: int, field: re.Pattern[str], line: int
) -> tuple[list[str], int]:
    cells: list[str] = []
    while (match := field.match(text, position)) and len(cells) <= MAX_COLUMNS:
        if match[1] is not None:
            cells.append(match[1].replace('""', '"'))
        elif match[0].lstrip().startswith('"') and match[0].count('"') % 2:
            raise FormatError(
                f"Line {line}: the quote that opens {quote(match[0].strip())} is not closed at the "
                'end of its cell. Close it, and write a quote inside a cell twice ("").'
            )
        else:
            cells.append(match[0])
        position = match.end() + 1
        if text[match.end() : position] in ("", "\n"):
            break
    return cells, position - 1


def _check_widths(sheet: Sheet, separator: str, text: str) -> None:
    """A row longer than its header has shifted cells, which would be read in the wrong role."""
    lines = text.split("\n")

    def with_blanks(row: Row) -> int:
        line = lines[row[0] - 1].rstrip(" ")
        return len(row[1]) + len(line) - len(line.rstrip(separator))

    for table in tables(sheet, ()):
        if table.header is None or len(table.header[1]) < 2:
            continue
        width = with_blanks(table.header)
        lists = [column for column, header in enumerate(table.header[1]) if heading(header)]
        # A list that spills into the next column leaves a blank cell too many at the row's end.
        uneven = len({with_blanks(row) for row in table.rows[:1000]}) > 1
        for number, cells in table.rows:
            spilt = uneven and with_blanks((number, cells)) > width
            spilt = spilt and any(cell_at(cells, c) and cell_at(cells, c + 1) for c in lists)
            if (len(cells) > width or spilt) and not is_comment(cells):
                raise FormatError(
                    f"Line {number}: there are {with_blanks((number, cells))} cells, but {width} "
                    f"headers; the last is {quote(cells[-1])}. Put a text, list or "
                    f"number that has {separator!r} in double quotes, or give the column a header."
                )


def _write(qbaf: QBAF, separator: str) -> bytes:
    if qbaf.weights:  # A list of ids has no place for weights, so the edges get their own table.
        return delimit([*argument_rows(qbaf), [], *edge_rows(qbaf)], separator)
    return delimit(rows_with_lists(qbaf), separator)


CSV = Format(
    name="csv",
    title="CSV or TSV table",
    recognises=recognises,
    read=read,
    options=("columns",),
    write=lambda qbaf: _write(qbaf, ","),
    losses=lambda qbaf: omissions(qbaf, "A CSV file") + numerals_at_risk(qbaf),
)
TSV = replace(
    CSV,
    name="tsv",
    write=lambda qbaf: _write(qbaf, "\t"),
    losses=lambda qbaf: omissions(qbaf, "A TSV file") + numerals_at_risk(qbaf),
)
