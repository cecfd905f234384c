"""Scores that stand in the text of claims, such as 'Higher rent (0.9)'."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from .scores import Rating, names_score, parse_rating
from .words import DASHES

_BRACKET = r"[(\[{（【]([^()\[\]{}（）【】]{1,40})[)\]}）】]"
_LAST = re.compile(rf"{_BRACKET}([\s.;,。]*+)$")
_FIRST = re.compile(rf"{_BRACKET}[\s:]*+(?=\S)")
_NAMED = re.compile(r"([^\W\d][^\d:=：]*?)(?:\s*+[:=：]\s*+(.+)|\s++([+\-−]?[\d.,].*))")
_UNBRACKETED = re.compile(
    rf"(\s*+[:=：|\t,;]\s*+|\s[{DASHES}]\s++|\s)((?:\d++[.,]?\d*+|\.\d++)(?:\s?%|/\d++)?|[★⭐☆]++|"
    r"[^\W\d]++)\s*+$"
)
_TAIL = 60  # No score is longer, and a search from here on takes constant time.


class Scored(NamedTuple):
    text: str
    score: str | None = None


def split_scores(texts: Sequence[str], scaled: bool = False) -> list[Scored]:
    """Each text apart from its score.

    A fraction, a percentage or a named score in brackets always is one. '(3)', '(high)' or ': 0.8'
    may belong to the claim, so these count only where the list has a habit of them, or a scale.

    >>> split_scores(["Rent (0,9)", "Built (2019)", "Rooms (3)"])
    [Scored(text='Rent', score='0,9'), Scored(text='Built (2019)', score=None), \
Scored(text='Rooms (3)', score=None)]
    """
    found = [_candidate(text) for text in texts]
    sure = sum(1 for candidate in found if candidate and candidate[1])
    unsure = [candidate[0].score for candidate in found if candidate and not candidate[1]]
    footnotes = unsure == [str(n + 1) for n in range(len(unsure))] and not (sure or scaled)
    footnotes = footnotes and any(text.endswith("[1]") for text in texts)
    habit = not footnotes and 2 * len(unsure) >= len(texts) - 1 and len(unsure) > 1
    results = []
    for text, candidate in zip(texts, found, strict=True):
        if candidate is None:
            results.append(Scored(text))
            continue
        scored, is_sure, bracketed = candidate
        rating = parse_rating(scored.score or "")
        in_company = bool(sure and rating and abs(rating.value) <= 1)
        taken = is_sure or habit or (bracketed and (scaled or in_company))
        results.append(scored if taken else Scored(text))
    return results


def _candidate(text: str) -> tuple[Scored, bool, bool] | None:
    """The text split, whether that surely is a score, and whether it stood in brackets."""
    start = max(len(text) - _TAIL, 0)
    last, first = _LAST.search(text, start), _FIRST.match(text)
    for match in filter(None, (last, first)):
        rest = text[: match.start()].rstrip() if match is last else text[match.end() :]
        inside = match[1].strip()
        named = _NAMED.fullmatch(inside)
        if named and names_score(named[1]):
            inside = named[2] or named[3]
        elif named and named[2]:
            inside, named = named[2], None
        else:
            named = None
        if rest and (rating := parse_rating(inside)) and abs(rating.value) <= 100:
            sure = bool(named) or (inside == match[1].strip() and _is_sure(inside, rating))
            return Scored(rest.rstrip(f" :{DASHES}") or rest, inside), sure, True
    if (
        (end := _UNBRACKETED.search(text, start))
        and end.start()
        and (rating := parse_rating(end[2]))
    ):
        apart = end[1] != " "
        plain = _is_sure(end[2], rating) and "%" not in end[2]
        if rating.value <= 100 and (apart or plain or end[2][0] in "★⭐"):
            return Scored(text[: end.start()].rstrip(), end[2]), apart and plain, False
    return None


def _is_sure(text: str, rating: Rating) -> bool:
    if rating.bare:
        return abs(rating.value) <= 1 and not text.lstrip("+-−").isdigit()
    return not rating.worded and 0 <= rating.value <= 1 and text[0] != "+"
