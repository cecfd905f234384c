"""Columns that are lined up with spaces, as people type them in plain text."""

import re

from ...model.errors import FormatError, quote
from ..common.limits import check_counts, numbered_lines
from ..common.plan import Plan
from ..common.source import Format, Source
from .assembly import read_sheets
from .sheets import HEADER_DEPTH, Sheet, names_both_sides

_UNDERLINE = re.compile(r"[-=_+| ]{3,}")
_CELL = re.compile(r"\S++(?>(?: \S++)*)")
_BULLET = re.compile(r"[-–*•+] (?=\S)")
_SLACK = 3  # How far a cell may stand to the left of its header.


def _aligned_header(source: Source) -> int | None:
    """The index of a line such as 'Pros      Cons'."""
    for index, line in enumerate(source.text.split("\n", HEADER_DEPTH)[:HEADER_DEPTH]):
        cells = _CELL.findall(line[:300])
        if not re.search(r"[,;|]|\S\t\S", line[:300]) and names_both_sides(cells):
            return index
    return None


def _read_aligned(source: Source) -> Plan:
    lines = [(number, line.expandtabs()) for number, line in numbered_lines(source.text)]
    if (top := _aligned_header(source)) is None:
        raise FormatError("No line has the headers Pros and Cons, with spaces between them.")
    starts = [cell.start() for cell in _CELL.finditer(lines[top][1][:300])]
    rows = [(number, [line.strip()]) for number, line in lines[:top] if line.strip()]
    for number, line in lines[top:]:
        if not line.strip() or _UNDERLINE.fullmatch(line):
            continue
        cells = list[str]()
        for cell in _CELL.finditer(line):
            column = max(sum(start <= cell.start() + _SLACK for start in starts) - 1, len(cells))
            if column == len(starts):
                raise FormatError(
                    f"Line {number}: {quote(cell[0])} stands under no header. Line the columns "
                    "up, with two or more spaces between them and only one between words."
                )
            cells += [""] * (column - len(cells))
            cells.append(cell[0][2:] if _BULLET.match(cell[0]) else cell[0])
        rows.append((number, cells))
        check_counts(arguments=len(rows) - top)  # The header counts for the decision.
    return read_sheets([Sheet(None, rows)], source)


ALIGNED = Format(
    name="aligned",
    title="columns of text",
    recognises=lambda source: _aligned_header(source) is not None,
    read=_read_aligned,
    options=("columns",),
)
