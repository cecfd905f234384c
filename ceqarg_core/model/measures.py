"""A measure, which turns a fact into a base score."""

import math
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from numbers import Real
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike

from . import checks, quantities
from .arrays import Array
from .errors import FrameworkError, QBAFError, listing, quote
from .figures import SLACK

#: A number in the measure's unit, or one of its words.
Fact = float | str
MOVES = ("both", "up", "down")

_YES = ("yes", "y", "true", "ja", "oui", "sí", "si", "sim", "wahr", "vrai", "1")
_NO = ("no", "n", "false", "nein", "nee", "non", "não", "falsch", "faux", "0")
#: On a scale without a unit that ends at or below this, '35%' means 0.35. On others it means 35.
_LARGEST_SHARE = 2


@dataclass(frozen=True, init=False)
class Measure:
    """Turns a fact, such as an income or a kind of contract, into a base score.

    Args:
        name: What the fact is called. It is also the header of its column in a table of cases.
        points: Facts with their base scores, as a dictionary or as pairs. Between numbers the
            score follows straight lines, and beyond the outer ones it stays flat; it may rise or
            fall, but not both. Words have one score each, in any letter case.
        unit: What to write with a number, such as "€" or "months".
        step: Advice moves a number only to multiples of this. None allows any round figure.
        moves: The way in which advice may move the fact: "both", "up" or "down". Among words,
            up is later in the list.

    Raises:
        FrameworkError: naming the value that is wrong.

    >>> income = Measure("Income", {20_000: 0, 120_000: 1}, unit="€", step=1000)
    >>> income.score(50_000), income.text(income.fact(0.42))
    (0.3, '€62,000')
    """

    name: str
    points: tuple[tuple[Fact, float], ...]
    unit: str
    step: float | None
    moves: str

    def __init__(
        self,
        name: str,
        points: Mapping[Any, float] | Iterable[Iterable[Any]],
        unit: str = "",
        step: float | None = None,
        moves: str = "both",
    ) -> None:
        name = checks.text(name, "The name of a measure", FrameworkError).strip()
        if not name:
            raise FrameworkError("A measure has no name. Call it after its fact, such as 'Income'.")
        what = f"the measure {quote(name)}"
        vars(self).update(
            name=name,
            points=_checked_points(points, what),
            unit=checks.text(unit or "", f"The unit of {what}", FrameworkError).strip(),
            step=None,
            moves=moves,
        )
        if not isinstance(moves, str) or moves not in MOVES:
            raise FrameworkError(
                f"The direction of {what} is {quote(moves)}. Choose 'both', 'up' or 'down'."
            )
        if step is not None:
            step = checks.number(step, f"The step of {what}", FrameworkError)
            if step <= 0:
                raise FrameworkError(f"The step of {what} is {step:g}, but must be positive.")
            if not self.in_words:  # Words have no steps between them.
                vars(self)["step"] = _whole_as_int(step)

    @property
    def in_words(self) -> bool:
        """Whether the facts are words, and not numbers."""
        return isinstance(self.points[0][0], str)

    def score(self, fact: Fact) -> float:
        """The base score that a fact gives.

        Raises:
            FrameworkError: if this measure has no such fact.
        """
        fact = self.read(fact)
        if isinstance(fact, str):
            return dict(self.points)[fact]
        return float(scores_of(self, fact))

    def fact(self, score: float, near: Fact | None = None) -> Fact | None:
        """The fact that gives a base score.

        Args:
            score: The base score.
            near: Where several facts give the score, the one nearest to this is taken.

        Returns:
            The fact, which need not be a multiple of `step`, or None if no fact gives the score.
        """
        if near is not None and abs(self.score(near) - score) <= SLACK:
            return self.read(near)
        if self.in_words:
            places = [i for i, point in enumerate(self.points) if abs(point[1] - score) <= SLACK]
            start = 0 if near is None else [word for word, _ in self.points].index(self.read(near))
            return self.points[min(places, key=lambda i: abs(i - start))][0] if places else None
        found = [fact for fact, own in self._numbers() if abs(own - score) <= SLACK]
        if found:
            return found[0] if near is None else min(found, key=lambda f: abs(f - float(near)))
        for (low, low_score), (high, high_score) in pairwise(self._numbers()):
            if min(low_score, high_score) < score < max(low_score, high_score):
                share = (score - low_score) / (high_score - low_score)
                return self._shortest(low + share * (high - low), score)
        return None

    def text(self, fact: Fact) -> str:
        """A fact as people write it, with its unit."""
        return fact if isinstance(fact, str) else quantities.written(fact, self.unit)

    def read(self, given: object, decimal: str | None = None) -> Fact:
        """The fact that a value or a typed text stands for.

        Args:
            given: A number, a word in any letter case, yes or no, or text such as "2.200,50 €".
            decimal: The decimal mark, "." or ",". Without it, a figure such as "2.200" is read
                only if just one of its two readings lies between the outer points.

        Raises:
            FrameworkError: if it is empty, unreadable, in another unit or none of the words.
        """
        if isinstance(given, bool | np.bool_):
            given = "yes" if given else "no"
        is_number = isinstance(given, float | int | Real | Decimal)
        if isinstance(given, str) and given.strip():
            return self._word(given) if self.in_words else self._typed_number(given, decimal)
        if is_number and given == given:  # Only a missing number differs from itself.
            number = _whole_as_int(checks.number(given, quote(self.name), FrameworkError))
            return self._word(str(number)) if self.in_words else number
        if is_number or given is None or str(given).strip() in ("", "<NA>", "NaT"):
            raise FrameworkError(f"{quote(self.name)} is empty.")
        raise FrameworkError(f"{quote(self.name)} is {quote(given)}, which is no number or word.")

    def _numbers(self) -> tuple[tuple[float, float], ...]:
        return cast(tuple[tuple[float, float], ...], self.points)

    def _shortest(self, fact: float, score: float) -> float:
        """The fact with as few digits as still give the score."""
        for digits in range(1, 17):
            short = float(f"{fact:.{digits}g}")
            if abs(self.score(short) - score) <= SLACK / 10:
                return _whole_as_int(short)
        return fact

    def _word(self, text: str) -> str:
        words = {plain_word(str(word)): str(word) for word, _ in self.points}
        typed = plain_word(text)
        if typed in words:
            return words[typed]
        for answers in (_YES, _NO):
            known = [word for word in words if word in answers]
            if typed in answers and len(known) == 1 and words.keys() <= {*_YES, *_NO}:
                return words[known[0]]
        raise FrameworkError(
            f"{quote(self.name)} is {quote(text)}, which is none of its words: "
            f"{listing(list(words.values()))}."
        )

    def _typed_number(self, text: str, decimal: str | None) -> float:
        low, high = self._numbers()[0][0], self._numbers()[-1][0]
        if (low, high) == (0, 1) and plain_word(text) in _YES + _NO:
            return int(plain_word(text) in _YES)
        problem = f"{quote(self.name)} is {quote(text.strip())}, which"
        by_mark, unit = quantities.readings(text)
        if not by_mark:
            raise FrameworkError(f"{problem} is not a number.")
        values = {by_mark[decimal]} if decimal in by_mark else set(by_mark.values())
        is_sign = unit == "%" or quantities.is_currency_sign(unit)
        if unit and not quantities.same_unit(unit, self.unit) and (self.unit or not is_sign):
            expected = f"in {self.unit}" if self.unit else "alone"
            raise FrameworkError(f"{problem} is not a number {expected}.")
        if unit == "%" and not self.unit and max(-low, high) <= _LARGEST_SHARE:
            values = {float(Decimal(repr(value)).scaleb(-2)) for value in values}
        if len(values) > 1:
            small, large = sorted(values, key=abs)
            values = {value for value in values if low <= value <= high}
            if len(values) != 1:
                raise FrameworkError(f"{problem} could be {small:g} or {large:.0f}. Write it so.")
        return _whole_as_int(values.pop())


def scores_of(measure: Measure, numbers: ArrayLike) -> Array:
    """The base scores of many facts at once, for a measure in numbers."""
    facts, scores = np.array(measure.points, dtype=float).T
    # Rounding takes off the floating-point error, so that €50,000 gives 0.3 and not 0.30…04.
    return np.asarray(np.interp(np.asarray(numbers, dtype=float), facts, scores)).round(15)


def plain_word(word: str) -> str:
    """A word without what does not count in comparing it: letter case and spacing."""
    return " ".join(unicodedata.normalize("NFKC", word).casefold().split())


def _whole_as_int(number: float) -> float:
    """So that 50000 is not printed and saved as 50000.0."""
    return int(number) if number.is_integer() and abs(number) < 1e15 else number


def _checked_points(given: Any, what: str) -> tuple[tuple[Fact, float], ...]:
    given = checks.from_series(given, f"The points of {what}", FrameworkError)
    entries = given.items() if isinstance(given, Mapping) else given
    points: list[tuple[Any, float]] = []
    for entry in checks.items(entries, f"The points of {what}", FrameworkError):
        fact, score = checks.pair(entry, f"A point of {what}", FrameworkError)
        if isinstance(fact, bool | np.bool_):
            fact = "yes" if fact else "no"
        score = checks.unit(score, f"In {what}, the score of {quote(fact)}", FrameworkError)
        if not isinstance(fact, str):
            fact = _whole_as_int(checks.number(fact, f"A fact of {what}", FrameworkError))
        elif not (fact := fact.strip()):
            raise FrameworkError(f"A word of {what} is empty. Name it, or leave it out.")
        points.append((fact, score))
    if len(points) < 2:
        raise FrameworkError(f"There must be at least two facts with a score each in {what}.")
    if len({isinstance(fact, str) for fact, _ in points}) > 1:
        raise FrameworkError(f"Both numbers and words stand in {what}. Use one or the other.")
    seen = set()
    for fact, _ in points:
        key = plain_word(fact) if isinstance(fact, str) else fact
        if key in seen:
            raise FrameworkError(f"{quote(fact)} stands twice in {what}. Give it one score.")
        seen.add(key)
    if isinstance(points[0][0], str):
        return tuple(points)
    points.sort()
    scores = [score for _, score in points]
    if scores not in (sorted(scores), sorted(scores, reverse=True)):
        raise FrameworkError(
            f"The scores of {what} both rise and fall. Let them run one way, and give the other "
            "effect an argument of its own."
        )
    if not math.isfinite(float(points[-1][0]) - float(points[0][0])):
        raise FrameworkError(f"The numbers of {what} lie too far apart. Use a larger unit.")
    return tuple(points)


def checked_measure(given: object, what: str) -> Measure:
    """A measure, also from the dictionary of its arguments that a file holds."""
    if isinstance(given, Measure):
        return given
    if isinstance(given, Mapping):
        try:
            return Measure(**given)
        except QBAFError:
            raise
        except TypeError:
            pass  # A key is missing or unknown.
    raise FrameworkError(
        what + f" is {quote(given)}. Give a Measure, with a name and points, and maybe a unit, a "
        "step and moves."
    )
