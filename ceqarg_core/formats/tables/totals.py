"""Telling a row of totals from a reason."""

from math import isclose

from ..common.scores import parse_number
from ..common.words import squeeze, words
from .layout import Layout
from .sheets import cell_at

_TOTALS = words(
    "total totals sum subtotal summe gesamt totaal totale suma summa soma somme razem celkem "
    "toplam yhteensä összesen итого всего 合计 合計 总计 합계"
)
#: A row named in these words is a total only if it adds up: 'Balance' may be a reason.
_HINTS = {*_TOTALS, *words("net overall grand balance result score pros cons saldo ergebnis bilan")}


def is_total(cells: list[str]) -> bool:
    return squeeze(next(filter(None, cells), "")) in _TOTALS


def adds_up(layout: Layout, index: int, scored: list[int | None]) -> bool:
    """Whether a row holds the sums of the scores above it, under no name that a reason has."""
    rows = layout.table.rows
    cells = rows[index][1]
    texts = [cell_at(cells, column) for column in {part.text for part in layout.reasons}]
    hinted = all(_HINTS.issuperset(words(text)) for text in texts)
    sums = {c: parse_number(cell_at(cells, c)) for c in scored if cell_at(cells, c)}
    if index < 2 or not sums or not (hinted or (len(texts) > 1 and len(set(texts)) == 1)):
        return False
    above = [row for _, row in rows[:index] if not is_total(row)]
    return all(
        total is not None
        and isclose(total, sum(parse_number(cell_at(row, column)) or 0 for row in above))
        for column, total in sums.items()
    )
