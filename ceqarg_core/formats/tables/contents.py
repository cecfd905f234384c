"""What the cells of a column look like, whatever its header says."""

import re
from collections.abc import Collection, Iterable

from ..common.leftovers import SAMPLE, is_aside
from ..common.scores import (
    Scale,
    is_blank,
    names_score,
    parse_number,
    parse_rating,
    range_ends,
    stated_scale,
)
from ..common.words import ATTACK, SUPPORT, relation
from .sheets import FAULT, Table

_TICKS = frozenset({"x", "×", "✓", "✔", "✗", "yes", "y", "ja", "true", "+", "-", "•", "*"})


def filled(table: Table, column: int) -> list[str]:
    return [
        cell for cell in table.columns[column][:SAMPLE] if not (is_blank(cell) or cell == FAULT)
    ]


def is_numeric(table: Table, column: int) -> bool:
    """Whether most cells are numbers, or words such as 'high'."""
    cells = filled(table, column)
    return 2 * sum(bool(parse_rating(cell) or range_ends(cell)) for cell in cells) > len(cells)


def is_text(table: Table, column: int) -> bool:
    return bool(filled(table, column)) and not is_numeric(table, column)


def is_tick(cell: str) -> bool:
    return cell.lower() in _TICKS


def is_serial(table: Table, column: int) -> bool:
    """Whether a first column, or one under '#', only numbers the rows."""
    numbers = [parse_number(cell) for cell in table.columns[column][:SAMPLE]]
    counts = any(numbers == list(range(start, start + len(numbers))) for start in (0, 1))
    first = not any(table.columns[:column]) or table.typed_header(column) == "#"
    return counts and first and not names_score(table.headers[column])


def is_signed(table: Table, column: int) -> bool:
    cells = table.columns[column]
    numbers = [parse_number(cell) for cell in cells[:SAMPLE] if not is_blank(cell)]
    return bool(numbers) and None not in numbers and any(cell[0] in "+-−–" for cell in cells)


def holds_relations(table: Table, column: int) -> bool:
    cells = table.columns[column][:SAMPLE]
    kinds = [relation(cell) for cell in cells]
    return 2 * (len(kinds) - kinds.count(None)) > len(kinds)


def holds_sides(table: Table, column: int) -> bool:
    """Like `holds_relations`, but not for a column of dashes or of 'none'."""
    cells = table.columns[column][:SAMPLE]
    sided = [cell for cell in cells if relation(cell) in (ATTACK, SUPPORT)]
    return bool(sided) and 2 * len(sided) >= len(cells) and (set(sided) != {"-"} or sided == cells)


def has_two_words(table: Table, column: int) -> bool:
    """Whether a column could give the sides in words that we do not know."""
    cells = table.columns[column][:SAMPLE]
    kinds = {cell.casefold() for cell in cells}
    few = 0 < len(kinds) <= (2 if len(cells) < 6 else 3) and max(map(len, kinds)) <= 20
    return few and not is_aside(table.headers[column])


def names_any(table: Table, column: int, names: Collection[str]) -> bool:
    """Whether most cells begin with one of the names, which are in lower case."""
    cells = [cell.casefold() for cell in filled(table, column)]
    firsts = [re.split("[,;\n|]", cell.strip("[]"))[0].strip(" '\"") for cell in cells]
    found = sum(cell in names or first in names for cell, first in zip(cells, firsts, strict=True))
    return 2 * found >= len(cells) > 0


def are_fractions(table: Table, column: int) -> bool:
    """Whether the cells look like scores even without a scale."""
    ratings = [parse_rating(cell) for cell in filled(table, column)]
    inside = all(rating and 0 <= rating.value <= 1 for rating in ratings)
    return inside and any(rating and 0 < rating.value < 1 for rating in ratings)


def scale_of(table: Table, column: int, twins: Iterable[int] = ()) -> Scale | None:
    """The scale that the header states or, for numbers above 1, a line around the table.

    The `twins` hold the scores of the other side. They are on the same scale unless they state
    their own, even if every number here happens to be 1.
    """
    columns = [column, *twins]
    cells = (cell for c in columns for cell in table.columns[c][:SAMPLE])
    large = any(
        rating.bare and abs(rating.value) > 1 for rating in map(parse_rating, cells) if rating
    )
    for header in map(table.typed_header, columns):
        if "%" in header or "percent" in header.lower():
            return (0, 100) if large else None
        if scale := stated_scale(header):
            return scale
    lines = (" ".join(cells) for _, cells in (*table.above, *table.below) if large)
    return next(filter(None, (stated_scale(line, in_prose=True) for line in lines)), None)


def is_rating(cell: str) -> bool:
    return parse_rating(cell) is not None
