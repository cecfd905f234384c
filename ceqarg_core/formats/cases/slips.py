"""Numbers that can be read, but look like a special code or a slip of the pen."""

import re
from collections.abc import Iterable

import numpy as np

from ...model.arrays import Array, Mask
from ...model.errors import count, joined, quote
from ...model.measures import Measure
from ..common.pacing import paced

#: What surveys and credit bureaus write for "unknown" or "does not apply".
_CODE = re.compile(r"-[1-9]|-([6-9])\1+|-?9+[6-9]")
#: Number of different negative values beyond which they are quantities, and no codes.
_MOST_NEGATIVE_CODES = 4
#: The multiple of the other figures' range beyond which a gap makes the next figure far off.
_FAR = 3
#: The factor by which a figure outside its measure has to be smaller than the next, to be far off.
_TIMES = 4
#: The same factor for a figure between its measure's points.
_TIMES_WITHIN = 100
#: Number of cases that it takes to show a usual range of their own.
_LEAST_CASES = 4


def likely_codes(values: Iterable[float], measure: Measure | None = None) -> list[float]:
    """Of a column's different numbers, those that look like codes and stand outside the rest."""
    numbers = sorted(set(values))
    looks = [n for n in paced(numbers) if float(n).is_integer() and _CODE.fullmatch(f"{n:.0f}")]
    plain = sorted(set(numbers) - set(looks))
    if measure is not None:
        low, high = float(measure.points[0][0]), float(measure.points[-1][0])
    elif len(plain) > 1 and numbers[0] != -numbers[-1]:  # A scale from -2 to 2 has no codes.
        low, high = plain[0], plain[-1]
    else:
        return []
    negative = low >= 0 and sum(n < 0 for n in numbers) <= _MOST_NEGATIVE_CODES
    top = max(high, 2 * max(plain, default=0))
    return [n for n in looks if (negative if n < 0 else n > top)]


class Slips:
    """Looks over the quantities of one column. `values` is NaN for any other cell."""

    def __init__(self, header: str, values: Array, measure: Measure) -> None:
        self._header, self._values, self._measure = quote(header), values, measure
        self._low, self._high = float(measure.points[0][0]), float(measure.points[-1][0])
        known = values[np.isfinite(values)]
        self.codes = likely_codes(np.unique(known).tolist(), measure)
        self._coded = np.isin(values, self.codes)
        self._far = self._far_off(known[~np.isin(known, self.codes)]) & ~self._coded

    def by_row(self) -> dict[int, str]:
        """A sentence for each case that has one, by its place."""
        return {
            place: f"{self._header} is {self._text(place)}, which may be "
            + ("a special code." if self._coded[place] else "a slip.")
            for place in np.flatnonzero(self._coded | self._far).tolist()
        }

    def notes(self) -> list[str]:
        notes, measure = [], self._measure
        scale = f"its measure runs from {measure.text(self._low)} to {measure.text(self._high)}"
        if self.codes:
            codes = joined([f"{code:.0f}".replace("-", "−") for code in self.codes])
            notes.append(
                f"{self._header} is {codes} in {count(int(self._coded.sum()), 'case')}, though "
                f"{scale}. Such a value may be a special code. It counts as the nearer end until "
                "it is given a score as a code."
            )
        if len(far := np.flatnonzero(self._far)):
            more = f", and as far off in {count(len(far) - 1, 'more case')}" if len(far) > 1 else ""
            notes.append(
                f"{self._header} is {self._text(far[0])} in case {far[0] + 1:,}{more}, far from "
                f"the other cases; {scale}. Check it for a slip."
            )
        return notes

    def _text(self, place: int) -> str:
        return self._measure.text(float(self._values[place]))

    def _far_off(self, known: Array) -> Mask:
        """Far from both the points and the other cases. A long tail, as of incomes, has no gap."""
        usual = self._low, self._high
        if len(known) < _LEAST_CASES and self._measure.bands:  # The last band has no end.
            usual = self._low, max(self._high, known.max(initial=self._high))
        if len(known) >= _LEAST_CASES:
            usual = (
                np.quantile(known, 0.25, method="higher"),
                np.quantile(known, 0.75, method="lower"),
            )
        low, high = min(self._low, usual[0]), max(self._high, usual[1])
        distinct = np.unique(known)
        least, most = -_before_gap(-distinct[::-1], -high, -low), _before_gap(distinct, low, high)
        if low >= 0 and (known < 0).sum() <= max(1, len(known) // 50):
            least = max(least, 0)
        values = self._values
        tiny = (values > 0) & (values < self._before_drop(distinct, usual[0]))
        return np.asarray((values < least) | (values > most) | tiny)

    def _before_drop(self, ascending: Array, usual: float) -> float:
        """Going down from a usual value: the last before one that has lost a digit or more."""
        for value in ascending[(ascending > 0) & (ascending < usual)][::-1].tolist():
            if value * _TIMES < min(usual, self._low) or value * _TIMES_WITHIN < usual:
                break
            usual = value
        return usual


def _before_gap(ascending: Array, low: float, high: float) -> float:
    """Going up from the usual range, `low` to `high`: the last value before a wide gap, if any."""
    for value in ascending[ascending > high].tolist():
        if value - high > _FAR * (high - low):
            break
        high = value
    return high
