"""What a column holds, what a measure makes of it, and a first measure that fits it."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

import numpy as np

from ...model.arrays import Array
from ...model.case_columns import BASE_SCORE
from ...model.errors import FrameworkError, quote
from ...model.measure_parts import plain_fact, plain_word, whole_as_int
from ...model.measures import BLANK, BLANK_WORDS, NO, YES, Fact, Measure, position
from ...model.quantities import is_date
from ..common.pacing import paced
from .cells import Cell, ColumnCells
from .facts import ANY_NUMBER, ColumnFacts
from .grid import Grid
from .slips import Slips, likely_codes

Kind = Literal["numbers", "yes_no", "words", "dates", "text", "empty"]

#: Number of different words beyond which a column holds names or free text, and no fact.
_MOST_WORDS = 60
#: Number of different words that a column may have even if hardly any of them comes twice.
_FEW_WORDS = 12
#: The share of a column of yes and no that may be something else.
_STRAYS = 0.05
#: Number of steps that a first measure has at most.
_MOST_STEPS = 100
#: A first measure leaves out this share of the cases at each end, where that shortens it much.
_TAIL = 0.01
#: Number of digits that a float holds. More of them make the number of an account.
_MOST_DIGITS = 15


@dataclass(frozen=True)
class ColumnSummary:
    header: str
    kind: Kind
    blanks: int
    #: The number of cases for each word or number, the commonest first.
    counts: dict[Fact, int] = field(repr=False)
    #: The first cell that is not blank.
    example: str
    #: The range of the numbers, without those that look like special codes.
    low: float | None = None
    high: float | None = None
    unit: str = ""
    whole: bool = False
    #: The decimal mark in use. If it is None while `ambiguous` is not, the user has to name it.
    decimal: str | None = None
    #: A cell that is another number under the other mark.
    ambiguous: str | None = None


class Review(NamedTuple):
    """What a measure makes of a column. A value that has a code is settled, and is not listed."""

    #: The number of cases for each value that has no score. A blank is "".
    unread: dict[Fact, int]
    #: The same for the numbers that pass as quantities, but look like special codes.
    codes: dict[float, int]
    notes: list[str]


def describe_column(
    grid: Grid, header: str, decimal: str | None = None, measure: Measure | None = None
) -> ColumnSummary:
    """`decimal` is the user's choice. `measure` is asked only where the cells leave that open."""
    column = ColumnCells(grid, header)
    blanks = column.counts.total() - sum(column.filled.values())
    example = next((str(text) for text, _ in column.filled), "")
    if not holds_numbers(column):
        words = _words(column)
        return ColumnSummary(header, _kind_of(words), blanks, dict(words.most_common()), example)
    mark = decimal or column.decimal_mark(None if measure and measure.in_words else measure).sign
    counts: Counter[Fact] = Counter()
    for cell, fact in paced(as_numbers(column, mark).facts.items()):
        if cell in column.filled and fact is not None:
            counts[fact if not isinstance(fact, str) else str(fact)] += column.counts[cell]
    numbers = _quantities(counts)
    return ColumnSummary(
        header,
        "yes_no" if numbers == [0, 1] and not column.unit else "numbers",
        blanks,
        dict(counts.most_common()),
        example,
        min(numbers, default=None),
        max(numbers, default=None),
        column.unit,
        all(float(number).is_integer() for number in numbers),
        mark,
        next((str(text) for text, _ in column.ambiguous), None),
    )


def holds_numbers(column: ColumnCells) -> bool:
    """Whether most cells are figures, but neither identifiers (00007) nor two classes (>50K)."""
    digits = [text for text, _ in column.figures if text.isdecimal()]
    lengths = set(map(len, digits))
    padded = len(lengths) == 1 and min(lengths) > 3 and any(text[0] == "0" for text in digits)
    too_long = min(lengths, default=0) > _MOST_DIGITS
    if len(digits) == len(column.figures) and (padded or too_long):
        return False
    closed = any(figure.form in ("exact", "middle") for figure in column.figures.values())
    return column.mostly_figures and closed


def as_numbers(column: ColumnCells, decimal: str | None) -> ColumnFacts:
    """A column of figures that has no measure."""
    return ColumnFacts(column, [replace(ANY_NUMBER, unit=column.unit)], decimal)


def review_column(
    grid: Grid,
    header: str,
    measure: Measure | Sequence[Measure] | None,
    decimal: str | None = None,
) -> Review:
    """`measure` may be all those of a fact that feeds several arguments; None for base scores."""
    measures = [measure] if isinstance(measure, Measure) else list(measure or [BASE_SCORE])
    column = ColumnCells(grid, header)
    read = ColumnFacts(column, measures, decimal)
    unread: Counter[Fact] = Counter()
    for cell in paced(read.unread):
        if not _is_refused(measures, cell, column):
            value = BLANK if plain_word(cell[0]) in BLANK_WORDS else str(cell[0])
            unread[value] += column.counts[cell]
    if measures[0].in_words:
        return Review(dict(unread.most_common()), {}, read.notes)
    values = quantities_in(column, read, measures[0])
    if measure is None:
        outside = values[(values < 0) | (values > 1)].tolist()
        unread.update(map(whole_as_int, outside))
        return Review(dict(unread.most_common()), {}, read.notes)
    slips = Slips(header, values, measures[0])
    codes = {whole_as_int(code): int((values == code).sum()) for code in slips.codes}
    return Review(dict(unread.most_common()), codes, [*read.notes, *slips.notes()])


def quantities_in(column: ColumnCells, read: ColumnFacts, measure: Measure) -> Array:
    """Each row's number. NaN for a blank, a code and what cannot be read."""
    facts = paced(read.facts.items())
    numbers = {c: position(measure, f) for c, f in facts if not isinstance(f, str)}
    return np.array([numbers.get(cell, math.nan) for cell in paced(column.cells)], dtype=float)


def with_score(measure: Measure, value: Fact, score: float | None) -> Measure:
    """The measure with a score for one value, or for a blank (""). None leaves it without one.

    >>> with_score(Measure("Debt", {0: 0, 50: 1}), -9, 0.3).codes
    ((-9, 0.3),)
    """
    # A measure of its own spells the code as this one would.
    ((code, _),) = replace(measure, codes=((value, None),)).codes
    codes = [(own, given) for own, given in measure.codes if plain_fact(own) != plain_fact(code)]
    if code == BLANK:
        refused = [(BLANK, None)] if score is None else []
        return replace(measure, missing=score, codes=(*codes, *refused))
    return replace(measure, codes=(*codes, (code, score)))


def measure_for(summary: ColumnSummary, name: str | None = None) -> Measure:
    """A first measure for a column: its words or its range, with scores from 0 to 1.

    Raises:
        FrameworkError: if the column holds no fact.
    """
    name, header = name or summary.header, quote(summary.header)
    if summary.kind == "yes_no":
        words = [word for word in summary.counts if isinstance(word, str) and not word.isdigit()]
        no, yes = ([w for w in words if plain_word(w) in answers] for answers in (NO, YES))
        return Measure(name, {no[0]: 0, yes[0]: 1} if no and yes else {"no": 0, "yes": 1})
    if summary.kind == "numbers" and summary.ambiguous and summary.decimal is None:
        raise FrameworkError(
            f"Under {header}, {quote(summary.ambiguous)} can be read in two ways. Choose the "
            "decimal mark first."
        )
    if summary.kind == "numbers" and summary.low != summary.high:
        return _over_range(name, summary)
    if summary.kind == "words" and len(summary.counts) > 1:
        ordered = sorted(map(str, summary.counts), key=lambda w: plain_word(w) not in (*NO, "none"))
        last = len(ordered) - 1
        return Measure(name, [(word, round(n / last, 2)) for n, word in enumerate(ordered)])
    problems = {
        "dates": "holds dates, and a date is no fact. Give an age or a number of days.",
        "text": f"has {len(summary.counts):,} different texts, so it holds names and no fact.",
        "empty": "is empty in every case.",
    }
    raise FrameworkError(f"{header} {problems.get(summary.kind, 'is the same in every case.')}")


def _words(column: ColumnCells) -> Counter[Fact]:
    """Each word in the first of its spellings."""
    spellings: dict[str, str] = {}
    words: Counter[Fact] = Counter()
    for (text, _), number in paced(column.filled.items()):
        words[spellings.setdefault(plain_word(text), str(text))] += number
    return words


def _kind_of(words: Counter[Fact]) -> Kind:
    if not (total := words.total()):
        return "empty"
    if 2 * sum(n for word, n in paced(words.items()) if is_date(str(word))) > total:
        return "dates"
    yes, no = (
        sum(n for w, n in paced(words.items()) if plain_fact(w) in side) for side in (YES, NO)
    )
    if yes and no and yes + no >= (1 - _STRAYS) * total:
        return "yes_no"
    mostly_once = len(words) > _FEW_WORDS and 2 * len(words) > total
    return "text" if mostly_once or len(words) > _MOST_WORDS else "words"


def _quantities(counts: dict[Fact, int]) -> list[float]:
    numbers = [number for number in counts if not isinstance(number, str)]
    return sorted(set(numbers) - set(likely_codes(numbers)))


def _is_refused(measures: Sequence[Measure], cell: Cell, column: ColumnCells) -> bool:
    """Whether the user has chosen to leave this value without a verdict."""
    word = plain_word(cell[0])
    figure = column.figures.get(cell)
    meanings = {BLANK if word in BLANK_WORDS else word, *(figure.values.values() if figure else ())}
    codes = (code for measure in measures for code, score in measure.codes if score is None)
    return any(plain_fact(code) in meanings for code in codes)


def _over_range(name: str, summary: ColumnSummary) -> Measure:
    """From one round number to another, in steps of 1, 2 or 5 of some unit."""
    numbers = _quantities(summary.counts)
    values = np.repeat(numbers, [summary.counts[number] for number in numbers])
    low, high = numbers[0], numbers[-1]
    usual_low, usual_high = np.quantile(values, [_TAIL, 1 - _TAIL], method="nearest").tolist()
    if 0 < 2 * (usual_high - usual_low) < high - low:  # A few cases would flatten all the others.
        low, high = max(low, usual_low), usual_high
    power = math.floor(math.log10((high - low) / _MOST_STEPS))
    steps = (float(f"{digit}e{power}") for digit in (1, 2, 5, 10))
    step = next(step for step in steps if step * _MOST_STEPS >= (high - low) * (1 - 1e-9))
    if summary.whole:
        step = max(step, 1)
    ends = (math.floor(low / step + 1e-9) * step, math.ceil(high / step - 1e-9) * step)
    points = zip((float(f"{end:.15g}") for end in ends), (0, 1), strict=True)
    return Measure(name, points, summary.unit, step)
