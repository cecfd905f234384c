"""The cells of a column as the facts of a measure, with a note on each liberty that was taken."""

import math
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from ...model.case_columns import Unread, says_yes_or_no
from ...model.errors import FrameworkError, count, listing, quote
from ...model.measure_parts import plain_fact, plain_word
from ...model.measures import BLANK, Fact, Measure, band_step, last_before, position
from ...model.quantities import DECIMAL_MARKS, is_date, same_unit
from ..common.pacing import paced
from .cells import Cell, ColumnCells
from .figures import Figure

#: Reads any number, for a column that has no measure.
ANY_NUMBER = Measure("Number", {-1e300: 0, 1e300: 1}, missing=0)


class ColumnFacts:
    """Reads a column for the measures of one fact. The first of them says what a cell means.

    Attributes:
        facts: What each different cell gives. A blank is None, and a cell that cannot be read
            stays the text that it is, for `assess` to name.
        unread: The cells that the measures have no score for.
        mark: The decimal mark in use. None if no cell needs one, or if the user has to name it.
    """

    def __init__(
        self, column: ColumnCells, measures: Sequence[Measure], decimal: str | None
    ) -> None:
        self._column, self._measures = column, measures
        self._measure = measure = measures[0]
        self._codes = {plain_fact(code) for code, _ in measure.codes}
        self._notes: list[str] = []
        #: The cells that were read with some liberty, by the words that tell it.
        self._liberties: dict[str, list[Cell]] = defaultdict(list)
        self.mark = decimal
        if decimal is None and not measure.in_words:
            self.mark, by_range = column.decimal_mark(measure)
            if by_range:
                example = column.ambiguous[0][0]
                self._notes.append(
                    f"Under {quote(column.header)}, figures such as {quote(example)} were read "
                    f"with {quote(self.mark)} as the decimal mark, as only that fits the measure."
                )
        self.unread: list[Cell] = []
        self.facts = {cell: self._fact(cell) for cell in paced(column.counts)}

    @property
    def notes(self) -> list[str]:
        header, counts = quote(self._column.header), self._column.counts
        notes = list(self._notes)
        for told, cells in self._liberties.items():
            cases = count(sum(counts[cell] for cell in cells), "case")
            texts = listing([text for text, _ in cells], most=3)
            notes.append(f"Under {header}, {texts} ({cases}): {told}.")
        for text in [text for text, _ in paced(self.unread) if is_date(text)][:1]:
            try:
                replace(self._measure, name=self._column.header).read(text)
            except FrameworkError as error:
                notes.append(str(error))
        return notes

    def _fact(self, cell: Cell) -> Fact | None:
        text = str(cell[0])
        fact = self._read(cell)
        if not isinstance(fact, Unread) and fact is not None:
            with suppress(FrameworkError):
                for measure in self._measures[1:]:
                    measure.read(fact)
                # As True and False they are the measure's 1 and 0, and still tell a yes from a 1.
                if fact in (0, 1) and says_yes_or_no(text):
                    return bool(fact)
                return None if fact == BLANK else fact
        self.unread.append(cell)
        return fact if isinstance(fact, Unread) else text or None

    def _read(self, cell: Cell) -> Fact | None:
        text, measure = str(cell[0]), self._measure
        fact = None
        for mark in self._marks(cell):
            with suppress(FrameworkError):
                fact = measure.read(text, mark)
                break
        is_code = fact is not None and math.isnan(position(measure, fact))
        if not measure.in_words and not is_code and self._column.is_odd(cell, self.mark):
            self._liberties["not written like the other figures, and so not read"].append(cell)
            problem = "which is not written like the other figures of its column"
            return Unread(text, f"{quote(self._column.header)} is {quote(text)}, {problem}.")
        if not measure.in_words and fact is not None:
            return fact
        if (fact is None or is_code) and plain_word(text) not in self._codes:
            with suppress(FrameworkError):
                return self._from_figure(cell) if cell in self._column.figures else fact
        return fact

    def _marks(self, cell: Cell) -> Sequence[str | None]:
        """The decimal marks to try. None leaves it to the measure's range."""
        text, stored = cell
        if stored:
            return (".",)
        if self._measure.in_words or not all(map(self._column.separators.get, DECIMAL_MARKS)):
            return (self.mark,)
        # No one mark is right for a column with both '2,900' and '2.700'.
        fewest = min(self._column.separators.values())
        is_rarer = any(m in text and n == fewest for m, n in self._column.separators.items())
        return (None, self.mark) if is_rarer else (self.mark,)

    def _from_figure(self, cell: Cell) -> Fact | None:
        """Raises a `FrameworkError` if the figure does not fit the measure either."""
        figure, measure = self._column.figures[cell], self._measure
        if figure.ambiguous and self.mark is None:
            return None
        value = figure.values.get(self.mark or "", next(iter(figure.values.values())))
        if measure.in_words:  # A program may write the word '1' as '1.0'.
            word = measure.read(value) if (figure.unit, figure.form) == ("", "exact") else None
            if word is not None and position(measure, word) >= 0:
                return word
            raise FrameworkError(cell[0])
        try:
            fact = float(measure.read(f"{value!r} {figure.unit}", "."))
        except FrameworkError:
            if measure.unit or not figure.unit or not same_unit(figure.unit, self._column.unit):
                raise
            fact = float(measure.read(value))
            self._liberties[f"read as a number of {self._column.unit}"].append(cell)
        return measure.read(self._within(cell, figure, fact))

    def _within(self, cell: Cell, figure: Figure, number: float) -> float:
        """The number that stands for an open end or a range, noted where others would differ."""
        if figure.form == "exact":
            return number
        if figure.form == "middle":
            self._liberties["read as the middle of the range"].append(cell)
            return number
        for measure in self._measures:
            # '< 18' must not pass for the 18 at which a band begins.
            if figure.form == "below" and measure.bands and number in dict(measure.points[1:]):
                number = last_before(number, band_step(measure))
                break
        if not all(_flat_beyond(m, number, figure.form == "from") for m in self._measures):
            self._liberties["read as the number at the end of that open range"].append(cell)
        return number


def _flat_beyond(measure: Measure, number: float, upward: bool) -> bool:
    beyond = (score for point, score in measure.points if (float(point) > number) == upward)
    own = replace(measure, codes=()).score(number)
    return all(score == own for score in beyond)
