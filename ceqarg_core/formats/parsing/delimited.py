"""CSV and TSV text as rows of cells."""

import re
from collections.abc import Iterator

from ...model.errors import FormatError, quote
from ..common.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, too_many
from ..tables.spreadsheet import unguard
from .grid import Row

#: Excel's way of naming the separator in a first line.
HINT = re.compile(r'\s*+"?sep=(.)"?[,;\t ]*+\n', re.IGNORECASE)


def split_rows(text: str, separator: str) -> Iterator[Row]:
    """The rows that are not empty.

    Python's csv module will not do: its limit on a cell is global, it lets an unclosed quote
    swallow the lines below, and it takes no space after a closing quote.
    """
    field = re.compile(_field(separator))
    hint = HINT.match(text)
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


def row_texts(text: str, separator: str) -> list[str]:
    """The text of each row, blank ones too. This is far quicker than dividing them into cells."""
    if '"' not in text:
        return text.split("\n")
    field = f"(?>{_field(separator, group='?:')})"
    return re.findall(rf"({field}(?>(?:{re.escape(separator)}{field})*))(?:\n|\Z)", text)


def _field(separator: str, group: str = "") -> str:
    """The pattern of a cell. Its group is what stands between the quotes, if it has any."""
    mark = re.escape(separator)
    quoted = rf'[^\S{mark}\n]*+"({group}(?>(?:[^"]++|"")*))"[^\S{mark}\n]*+(?![^{mark}\n])'
    return rf"{quoted}|[^{mark}\n]*+"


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
