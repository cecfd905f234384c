"""A decision matrix in which each criterion has a unit of its own.

    Criterion, Weight, Flat,   House
    Rent,      0.8,    €900,   €1,400
    Size,      0.5,    60 m²,  110 m²

The user is asked which way each is better. Each is then scaled by itself, so that it supports its
best option in full and its worst not at all.
"""

import re
from collections.abc import Mapping, Sequence

from ...model.errors import quote
from ...model.quantities import readings
from ..common.draft import Where
from ..common.plan import Plan
from ..common.scores import parse_rating
from ..common.words import ATTACK, NEITHER, SUPPORT

#: For one criterion: each option, its cell, and where that stands.
Entries = Sequence[tuple[str, str, Where]]

_LESS_IS_BETTER = re.compile(
    r"(?i)cost|price|rent|fee|tax|time|commute|distance|risk|weight|noise|latency|delay|effort|"
    r"consumption|emission|mileage|memory|\b[kmg]b\b|_[kmg]b\b|age\b|kosten|preis|prix|coût|precio|[$€£]"
)
#: A longer word after a number is text, as in '3 of them are broken'.
_LONGEST_UNIT = 8
#: No scale of ratings goes higher.
_TOP_RATING = 100


def amount(cell: str) -> float | None:
    """The number of a cell such as '€1,400' or '45 min'."""
    values, unit = readings(cell)
    if not values or len(unit) > _LONGEST_UNIT or " " in unit or unit[:1] in ("-", "–"):
        return None
    return values.get(".", values.get(","))


def have_own_units(criteria: Mapping[str, Entries]) -> bool:
    """Whether the entries cannot all be ratings on one scale."""
    cells = [[cell for _, cell, _ in entries] for entries in criteria.values()]
    if any(amount(cell) is not None and not parse_rating(cell) for row in cells for cell in row):
        return True
    largest = [max(abs(amount(cell) or 0) for cell in row) for row in cells if row]
    bare = all(rating.bare for row in cells for cell in row if (rating := parse_rating(cell)))
    most = max(largest, default=0)
    return bare and (most > _TOP_RATING or (most > 10 and min(largest) <= most / 8))


def read_in_own_units(criteria: Mapping[str, Entries], draft: Plan) -> None:
    for criterion, entries in criteria.items():
        values = [_value(cell, where, draft) for _, cell, where in entries]
        if not values or (side := draft.told_side(criterion)) == NEITHER:
            continue
        if side is None:
            problem = (
                f"{quote(criterion)} has a unit of its own. Say whether more of it speaks for an "
                "option (support) or against it (attack)."
            )
            guess = ATTACK if _LESS_IS_BETTER.search(f"{criterion} {entries[0][1]}") else SUPPORT
            draft.unknown_side(criterion, entries[0][2], problem, guess)
            continue
        worst, best = (min(values), max(values))[:: 1 if side == SUPPORT else -1]
        for (option, _, where), value in zip(entries, values, strict=True):
            if weight := round((value - worst) / (best - worst), 12) if best != worst else 1.0:
                draft.edge(SUPPORT, criterion, option, where, weight)
    draft.notes.append(
        "Each criterion was scaled by itself: it supports its best option in full, and its worst "
        "not at all."
    )


def _value(cell: str, where: Where, draft: Plan) -> float:
    rating = parse_rating(cell)
    value = rating.value if rating and not rating.bare else amount(cell)
    if value is None:
        raise draft.error(where, f"{quote(cell)} is no number, as the others of its criterion are.")
    return value
