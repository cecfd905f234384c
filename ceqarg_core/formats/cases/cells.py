"""The cells of one column, and how its figures are written: their decimal mark and their unit."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ...model.caching import cached
from ...model.measure_parts import plain_word
from ...model.measures import BLANK_WORDS, Measure
from ...model.quantities import DECIMAL_MARKS, plain_unit, readings
from ..common.pacing import paced
from ..workbooks.cells import Number
from .figures import Figure, loose_figure
from .grid import Grid

#: Number of cells that have to show a decimal mark before others are read by it. One may be a slip.
_LEAST_CLEAR_CELLS = 2
#: Number of ambiguous figures, such as '28,550', that one cell with a clear decimal mark can
#: settle.
_AMBIGUOUS_PER_CLEAR_CELL = 20
#: Number of rows in which the other columns are asked for their decimal mark.
_ROWS_ASKED = 2000

#: A cell's text, and whether a workbook stores it as a number, whose decimal mark is then known.
Cell = tuple[str, bool]


class DecimalMark(NamedTuple):
    """A column's decimal mark. None if nothing shows it."""

    sign: str | None
    #: Whether only the range of the column's measure speaks for it.
    by_range: bool = False


class ColumnCells:
    """Each different cell is looked at once. Rows with a cell too many do not count."""

    def __init__(self, grid: Grid, header: str) -> None:
        self._grid, self.header = grid, header
        place = grid.headers.index(header)
        texts = (row[place] if place < len(row) else "" for row in paced(grid.rows))
        self.cells: list[Cell] = [(text, type(text) is Number) for text in texts]
        self.counts: Counter[Cell] = Counter(paced(self.cells))
        self.counts -= Counter(self.cells[row] for row in grid.shifted)

    @cached
    def filled(self) -> dict[Cell, int]:
        """The counts of the cells that are not blank."""
        counts = paced(self.counts.items())
        return {c: n for c, n in counts if plain_word(c[0]) not in BLANK_WORDS}

    @cached
    def figures(self) -> dict[Cell, Figure]:
        """The cells that are figures."""
        found = {}
        for text, stored in paced(self.counts):
            figure = loose_figure(text)
            if stored and "." in figure.values:
                figure = figure._replace(values=dict.fromkeys(DECIMAL_MARKS, figure.values["."]))
            if figure.values:
                found[text, stored] = figure
        return found

    @cached
    def mostly_figures(self) -> bool:
        figures = sum(self.counts[cell] for cell in paced(self.figures))
        return 2 * figures > sum(self.filled.values())

    @cached
    def ambiguous(self) -> list[Cell]:
        """The cells that are another number under each decimal mark."""
        return [
            cell
            for cell in paced(self.counts)
            if ("." in cell[0] or "," in cell[0]) and not cell[1] and self._marked(cell).ambiguous
        ]

    @cached
    def separators(self) -> Counter[str]:
        """For each mark, the number of ambiguous cells that have it."""
        return Counter(
            {m: sum(self.counts[c] for c in self.ambiguous if m in c[0]) for m in DECIMAL_MARKS}
        )

    @cached
    def unit(self) -> str:
        """The unit that most of the figures have, or ""."""
        units: Counter[str] = Counter()
        for cell, figure in paced(self.figures.items()):
            units[plain_unit(figure.unit)] += self.counts[cell]
        usual = next((unit for unit, n in units.items() if 2 * n > units.total()), "")
        spellings = (f.unit for f in paced(self.figures.values()) if plain_unit(f.unit) == usual)
        return max(spellings, key=len, default="")  # "years", and not the "year" of "1 year".

    def decimal_mark(self, measure: Measure | None = None) -> DecimalMark:
        """As the column's own cells show it; else its measure's range; else the whole table."""
        own = self._agreed(self._clear_cells)
        fitting = self._fitting(measure) if measure and self.ambiguous else None
        # A few cells that would put all the others off the measure are slips themselves.
        outnumbered = own is None or self._clear_cells[own] < self.separators.total()
        if fitting and fitting != own and outnumbered:
            return DecimalMark(fitting, by_range=True)
        if own or not self.ambiguous:
            return DecimalMark(own)
        others = (column._clear_cells for column in self._others() if column.mostly_figures)
        return DecimalMark(self._agreed(sum(others, self._clear_cells)))

    def is_odd(self, cell: Cell, mark: str | None) -> bool:
        """Whether its decimals follow the mark that groups the others' thousands, as in '52,00'."""
        if mark is None or ("." not in cell[0] and "," not in cell[0]) or cell[1]:
            return False
        marks = self._marked(cell).values
        return bool(marks) and mark not in marks and self.separators[next(iter(marks))] > 0

    def _marked(self, cell: Cell) -> Figure:
        """A measure may have a unit that `loose_figure` does not take for one."""
        return self.figures.get(cell) or Figure(readings(cell[0]).values)

    @cached
    def _clear_cells(self) -> Counter[str]:
        """For each mark, the number of cells that can only be read with it, as '2,5' can."""
        found: Counter[str] = Counter()
        for cell, figure in paced(self.figures.items()):
            if len(figure.values) == 1:
                found[next(iter(figure.values))] += self.counts[cell]
        return found

    def _agreed(self, clear_cells: Counter[str]) -> str | None:
        for mark, number in clear_cells.most_common(1):
            least = max(_LEAST_CLEAR_CELLS, self.separators[mark] / _AMBIGUOUS_PER_CLEAR_CELL)
            if number >= least and number > 2 * (clear_cells.total() - number):
                return mark
        return None

    def _fitting(self, measure: Measure) -> str | None:
        """The mark under which most ambiguous cells lie between the points, if few do otherwise."""
        low, high = float(measure.points[0][0]), float(measure.points[-1][0])
        values = [self._marked(cell).values for cell in paced(self.ambiguous)]
        inside = {mark: sum(low <= own[mark] <= high for own in values) for mark in DECIMAL_MARKS}
        worse, better = sorted(inside, key=inside.__getitem__)
        return better if 2 * inside[better] > len(values) > 4 * inside[worse] else None

    def _others(self) -> Iterator["ColumnCells"]:
        shifted = [row for row in self._grid.shifted if row < _ROWS_ASKED]
        start = self._grid._replace(rows=self._grid.rows[:_ROWS_ASKED], shifted=shifted)
        return (ColumnCells(start, header) for header in start.headers if header != self.header)
