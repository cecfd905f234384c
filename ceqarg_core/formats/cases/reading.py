"""From a file to a DataFrame of cases."""

import os
import warnings
from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, NamedTuple

from ...model import checks
from ...model.case_columns import BASE_SCORE, UNITS, Column, Unread, fed_by, match_columns
from ...model.errors import FormatError, QBAFError, QBAFWarning, listing, quote
from ...model.measures import Measure
from ...model.qbaf import QBAF
from ...model.quantities import DECIMAL_MARKS, readings
from ..common.pacing import paced
from ..common.results import ColumnsError
from ..common.source import Source
from ..files import file_content
from .cells import ColumnCells
from .facts import ColumnFacts
from .figures import loose_figure
from .grid import Grid, grid_of
from .slips import Slips
from .summary import as_numbers, holds_numbers, quantities_in

if TYPE_CHECKING:
    import pandas as pd

#: One decimal mark for the whole table, or one for each of some headers.
Decimals = str | Mapping[str, str | None] | None

_SHIFTED = "This row has more cells than the table has headers, perhaps for a comma too many."
_NO_HEADER = "If it has no header, name its columns: --names A,B or names=['A', 'B']."


class Opened(NamedTuple):
    grid: Grid
    table: "pd.DataFrame"
    notes: list[str]


def load_cases(
    path: str | os.PathLike[str],
    qbaf: QBAF | None = None,
    *,
    names: Sequence[str] | None = None,
    decimal: Decimals = None,
    encoding: str | None = None,
) -> "pd.DataFrame":
    """Open a table of cases, from a CSV file or a workbook, with a `QBAFWarning` for each note.

    A title may stand above it, and the cases may have a row or a column each.

    Args:
        path: The file.
        qbaf: The policy. A column belongs to the measure, label or id that its header names.
            Without one, each column is read as the numbers or the words that most of it holds.
        names: The headers, for a file that has none.
        decimal: The decimal mark, "." or ",", for a file that does not show it; or a dictionary
            with the marks of some columns, by header.
        encoding: For text that has no byte-order mark and is not UTF-8.

    Returns:
        A row for each case, under the file's own headers. Matched columns hold numbers or the
        measure's words. A cell that cannot be read keeps its text, and `assess` names it.

    Raises:
        ColumnsError: if a figure such as "2.200" could be read in two ways. Give `decimal`.
        FormatError: if the file cannot be read, no column matches, or it has over 500,000 cases,
            1,000 columns or 10,000,000 cells.

    >>> from importlib.resources import files
    >>> from ceqarg_core import sample
    >>> load_cases(str(files("sample_qbafs") / "loan_policy.csv"), sample("loan_policy")).shape
    (200, 10)
    """
    _, table, notes = open_cases(path, qbaf, names, decimal, encoding)
    for note in notes:
        warnings.warn(note, QBAFWarning, stacklevel=2)
    return table


def open_cases(
    path: str | os.PathLike[str],
    qbaf: QBAF | None,
    names: Sequence[str] | None,
    decimal: Decimals,
    encoding: str | None,
) -> Opened:
    """As `load_cases`, with the cells as they were typed, and the notes in place of warnings."""
    name, content = file_content(path)
    source = Source(content, encoding=encoding, name=name)
    with _naming(name):
        grid = find_cases(source, qbaf, names)
        if qbaf is None:
            if grid.headerless:
                source.notes.append(f"The first row looks like a case. {_NO_HEADER}")
            return Opened(grid, plain_frame(grid, decimal, source.notes), source.notes)
        if not (columns := match_columns(qbaf, grid.headers)):
            measured = list(dict.fromkeys(measure.name for measure in qbaf.measures.values()))
            raise FormatError(
                f"None of its columns, {listing(grid.headers)}, is named after a measure or an "
                "argument. Give it headers such as "
                f"{listing(measured or list(map(qbaf.label, qbaf.base_scores)))}."
                + (f" {_NO_HEADER}" if grid.headerless else "")
            )
        notes = [*source.notes, *without_column(qbaf, columns)]
        return Opened(grid, frame_of(grid, columns, decimal, qbaf, notes), notes)


@contextmanager
def _naming(name: str) -> Iterator[None]:
    try:
        yield
    except ColumnsError as error:
        message = f"Cannot read {quote(name, 200)}. {error}"
        raise ColumnsError(message, error.headers, cause=error.cause) from None
    except QBAFError as error:
        raise FormatError(f"Cannot read {quote(name, 200)}. {error}") from None


def find_cases(source: Source, qbaf: QBAF | None, names: Sequence[str] | None = None) -> Grid:
    """The table in a file. Its header is `names`, or the row or column in which most match."""

    def matches(cells: Sequence[str]) -> int:
        try:
            return len(match_columns(qbaf, filter(None, dict.fromkeys(cells)))) if qbaf else 0
        except FormatError:  # Two cells match one argument. If this is the header, it is refused.
            return len(cells)

    if names is not None:
        names = [
            checks.text(n, "A column's name").strip() for n in checks.items(names, "The names")
        ]
    grid = grid_of(source, matches, names)
    if qbaf is not None:
        match_columns(qbaf, grid.typed_headers)  # Refuses two columns of one name.
    return grid


def without_column(qbaf: QBAF, columns: Mapping[Hashable, Column]) -> list[str]:
    """A sentence for each measure that keeps the framework's own fact in every case."""
    given = {name for column in columns.values() for name, _ in fed_by(qbaf, column)}
    sentences: dict[str, None] = {}
    for name, measure in qbaf.measures.items():
        if name not in given:
            fact = qbaf.facts.get(measure.name)
            kept = f"the score {qbaf.base_scores[name]:g}" if fact is None else measure.text(fact)
            sentences[f"{quote(measure.name)} has no column, so every case has {kept}."] = None
    return list(sentences)


def frame_of(
    grid: Grid,
    columns: Mapping[Hashable, Column],
    decimal: Decimals = None,
    qbaf: QBAF | None = None,
    notes: list[str] | None = None,
) -> "pd.DataFrame":
    """The matched columns as facts, and the others as they are. `notes` is added to.

    `qbaf` tells which further measures a fact feeds.

    Raises:
        ColumnsError: if a figure could be read in two ways.
    """
    marks, values = _marks(grid, decimal), {}
    for place, header in enumerate(grid.headers):
        if header not in columns:
            cells = [row[place] if place < len(row) else "" for row in paced(grid.rows)]
            values[header] = _carried(cells)
            continue
        column, measure = ColumnCells(grid, header), columns[header].measure
        fed = fed_by(qbaf, columns[header]) if qbaf else [columns[header]]
        read = ColumnFacts(column, [own or BASE_SCORE for _, own in fed], marks.get(header))
        values[header] = _facts(grid, column, read, asks=_in_numbers(measure))
        if notes is not None:
            notes += read.notes
            if measure is not None and not measure.in_words:
                notes += Slips(header, quantities_in(column, read, measure), measure).notes()
    return _frame(values)


def plain_frame(
    grid: Grid, decimal: Decimals = None, notes: list[str] | None = None
) -> "pd.DataFrame":
    """Each column as numbers or as words, with None or NaN for a blank. `notes` is added to.

    Raises:
        ColumnsError: if a figure could be read in two ways.
    """
    marks, values, units = _marks(grid, decimal), {}, {}
    for header in grid.headers:
        column = ColumnCells(grid, header)
        if holds_numbers(column):
            read = as_numbers(column, marks.get(header))
            values[header], units[header] = _facts(grid, column, read, asks=True), column.unit
            if notes is not None:
                notes += read.notes
        else:
            words = [str(cell[0]) if cell in column.filled else None for cell in column.cells]
            values[header] = _with_shifted(grid, column, list(words))
    table = _frame(values)
    table.attrs[UNITS] = {header: unit for header, unit in units.items() if unit}
    return table


def _in_numbers(measure: Measure | None) -> bool:
    return measure is not None and not measure.in_words


def _marks(grid: Grid, decimal: Decimals) -> Mapping[str, str | None]:
    marks = decimal if isinstance(decimal, Mapping) else dict.fromkeys(grid.headers, decimal)
    for header, mark in marks.items():
        if header not in grid.headers:
            raise FormatError(f"A decimal mark is given for {quote(header)}, which is no column.")
        if mark is not None:
            checks.choice(mark, "decimal mark", DECIMAL_MARKS)
    return marks


def _facts(grid: Grid, column: ColumnCells, read: ColumnFacts, asks: bool) -> list[object]:
    if asks and read.mark is None and column.ambiguous:
        raise _question(grid, column.header, column.ambiguous[0][0])
    return _with_shifted(grid, column, list(map(read.facts.get, paced(column.cells))))


def _with_shifted(grid: Grid, column: ColumnCells, values: list[object]) -> list[object]:
    for place in grid.shifted:
        values[place] = Unread(column.cells[place][0], _SHIFTED)
    return values


def _frame(values: Mapping[str, list[object]]) -> "pd.DataFrame":
    import pandas as pd

    # In a column of pandas' own type for text, an `Unread` would become a plain string.
    return pd.DataFrame(
        {
            header: pd.Series(cells, dtype=object) if Unread in set(map(type, cells)) else cells
            for header, cells in values.items()
        }
    )


def _carried(cells: Sequence[str]) -> list[object]:
    """A column that matches nothing. It holds numbers only if none would be written otherwise."""
    numbers: dict[str, float | None] = {"": None}
    for cell in paced(set(cells) - {""}):
        try:
            numbers[cell] = number = int(cell) if cell.lstrip("-").isdigit() else float(cell)
        except ValueError:
            return list(map(str, cells))
        if repr(number) != cell or not abs(number) < 1e15:
            return list(map(str, cells))
    return [numbers[cell] for cell in cells]


def _question(grid: Grid, header: str, cell: str) -> ColumnsError:
    values = loose_figure(cell).values or readings(cell).values
    point, comma = (f"{values[mark]:.15g}" for mark in DECIMAL_MARKS)
    cause = f"Under {quote(header)}, {quote(cell)} could be {point} or {comma}."
    hint = f"Name the decimal mark: --decimal . for {point}, or --decimal , for {comma}."
    return ColumnsError(f"{cause} {hint} In Python: decimal=','.", grid.headers, cause=cause)
