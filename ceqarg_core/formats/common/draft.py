"""A framework being read. It remembers where each part stood, so that errors can say so."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from pathlib import PurePath
from typing import Any

from ...model import checks
from ...model.caching import cached
from ...model.errors import FormatError, count, listing, quote
from ...model.qbaf import QBAF, Edge
from .account import Account, Where
from .brackets import Scored, scores_and_doubts
from .limits import MAX_ARGUMENTS, MAX_EDGES, too_many
from .scores import Rating, Scale, is_blank, parse_rating
from .source import Source
from .words import ATTACK, SUPPORT, relation

DEFAULT_SCORE = 0.5
_FRACTION = re.compile(r"0\.[0-9]++")  # By far the most common, and so taken first.
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_INVISIBLE = re.compile(r"[\x00\xad\u200b\ufeff]")


def plain(name: str) -> str:
    """A name without the differences that nobody can see."""
    if name.isascii() and "\0" not in name:
        return " ".join(name.split())
    visible = " ".join(_INVISIBLE.sub("", name).split())
    # Normalising takes quadratic time on a long run of accents.
    return unicodedata.normalize("NFC", visible) if len(visible) <= 2000 else visible


def same_case(name: str) -> str:
    """A name in letters of the usual width, and without the full stop that may end it."""
    key = plain(name) if name.isascii() else plain(name).translate(_FULL_WIDTH)
    return key.rstrip(".!?。 ") or key


def loose(name: str) -> str:
    """A name without its case either."""
    return same_case(name).casefold()


class Draft:
    """Takes arguments and edges in any order, and adds what it assumes to `notes`."""

    def __init__(self, source: Source, place: Callable[[Where], str] = "line {}".format) -> None:
        self.source, self.notes = source, source.notes
        self.place = place
        self.account = Account(self.notes, place)
        self.scores: dict[str, float | None] = {}
        self.labels: dict[str, str] = {}
        self.declared: dict[str, Where] = {}
        self._edges: list[tuple[str, str, str, Where, float]] = []
        self.respelled: dict[str, str] = {}
        self._sides = {word.casefold(): side for word, side in (source.sides or {}).items()}
        self._worded: dict[str, float] = {}
        self._scales: dict[Scale, None] = {}
        self._copies: dict[str, int] = {}

    def error(self, where: Where, problem: object) -> FormatError:
        place = self.place(where)
        return FormatError(f"{place[0].upper()}{place[1:]}: {problem}")

    def score(
        self, value: object, name: str, where: Where, scale: Scale | None = None
    ) -> float | None:
        """A base score from a number or from text, on the stated `scale`. None if it is blank."""
        if type(value) is str and not (scale or self.source.scale) and _FRACTION.fullmatch(value):
            value = float(value)
        if type(value) is float and 0 < value <= 1 and not (scale or self.source.scale):
            self.account.bare_number(value, name, where)
            return value
        if value is None or (isinstance(value, str) and is_blank(value.strip())):
            return None
        rating = parse_rating(value) if isinstance(value, str) else None
        if isinstance(value, float | int) and not isinstance(value, bool) and abs(value) < 1e300:
            rating = Rating(float(value), bare=True)
        problem = "which is not a number. Give a number from 0 to 1, or a percentage such as 50%"
        if rating is not None and abs(rating.value) < 1e300:
            number, scale = rating.value, self.source.scale or scale
            if rating.worded:
                self._worded[str(value).lower()] = number
            if rating.bare and scale is None:
                self.account.bare_number(number, name, where)
                return number
            low, high = scale if rating.bare and scale else (0, 1)
            if (low, high) != (0, 1):
                self._scales[low, high] = None
                # In decimals, so that 0.7 of 10 is 0.07 and not a hair less.
                start = Decimal(repr(low))
                number = float((Decimal(repr(number)) - start) / (Decimal(repr(high)) - start))
            if 0 <= number <= 1:
                return number + 0.0
            problem = f"outside [{low:g}, {high:g}]. Correct it, or the scale"
        raise self.error(where, f"the base score of {quote(name)} is {quote(value)}, {problem}.")

    def scores_in(
        self,
        claims: Sequence[tuple[str, Where]],
        scaled: bool = False,
        may_ask: bool = True,
        only_brackets: bool = False,
    ) -> list[Scored]:
        """Each claim apart from its score. Where that is in doubt, the user will be asked.

        The file is `scaled` if it states a scale. That or a given scale settles the doubt.
        """
        scaled = scaled or self.source.scale is not None
        found, doubts = scores_and_doubts([text for text, _ in claims], scaled, only_brackets)
        for index, scored in doubts.items() if may_ask else ():
            if scaled:
                found[index] = scored
            elif rating := parse_rating(scored.score or ""):
                self.account.possible_score(rating.value, *claims[index])
        return found

    def argument(
        self, name: str, score: float | None, where: Where, label: str = "", again: bool = False
    ) -> None:
        """Add an argument. With `again` it may be there already, if the two do not disagree."""
        if not name:
            raise self.error(where, "an argument has no id. Give it one.")
        if name not in self.scores:
            if len(self.scores) == MAX_ARGUMENTS:
                raise too_many("arguments", MAX_ARGUMENTS)
            self.scores[name], self.declared[name] = score, where
        else:
            before = self.scores[name]
            if not again:
                problem = "is already used"
            elif None not in (score, before) and score != before:
                problem = "already has another base score"
            elif label and self.labels.get(name, label) != label:
                problem = "already has another label"
            else:
                problem = ""
            if problem:
                raise self.error(
                    where,
                    f"the id {quote(name)} {problem} ({self.place(self.declared[name])}). "
                    "Give each argument its own id, or keep one of the two.",
                )
            self.scores[name] = before if score is None else score
        if label:
            self.labels[name] = label

    def claim(self, text: str, score: float | None, where: Where) -> str:
        """Add an argument that has only its text, and give its id. Equal texts stay apart."""
        name = text
        while name in self.scores:
            self._copies[text] = self._copies.get(text, 1) + 1
            name = f"{text} ({self._copies[text]})"
        self.argument(name, score, where, text if name != text else "")
        return name

    def decision(self, title: str, where: Where) -> str:
        """Add the decision that a list of pros and cons leaves unnamed."""
        stem = " ".join(PurePath(self.source.name).stem.replace("_", " ").split())
        origin = "the title" if title else "the file's name"
        text = title or stem or "The decision"
        made = f"{quote(text)} was made" + f" from {origin}" * bool(title or stem)
        self.notes.append(f"No decision is named, so {made}.")
        return self.claim(text, None, where)

    def told_side(self, word: str) -> str | None:
        """What the user said that a word means."""
        return self._sides.get(word.casefold())

    def side(self, word: str, where: Where, known: bool = True) -> str | None:
        """What a word for a relation means. If that is not `known`, the user will be asked."""
        side = self.told_side(word) or (relation(word) if known else None)
        if side is None:
            problem = (
                f"the relation is {quote(word) if word else 'empty'}. "
                "Write attack, support or neither; con and pro, or - and +, work too."
            )
            self.account.unknown_side(word, where, problem, "" if word else ATTACK)
        return side

    def edge(self, kind: str, source: str, target: str, where: Where, weight: float = 1.0) -> None:
        if len(self._edges) == MAX_EDGES:
            raise too_many("edges", MAX_EDGES)
        self._edges.append((kind, source, target, where, weight))

    def weight(
        self, value: object, kind: str, edge: Edge, where: Where, most: float = 1.0
    ) -> float:
        """An edge's weight, out of `most`. That of an attack may be written with a minus."""
        if value is None or (isinstance(value, str) and is_blank(value.strip())):
            return 1.0
        number: object = value
        if isinstance(value, str) and (rating := parse_rating(value)):
            number = rating.value / (most if rating.bare else 1)
            if rating.worded:
                self._worded[value.lower()] = rating.value
        least = -1 if kind == ATTACK else 0
        if (
            isinstance(number, float | int)
            and not isinstance(number, bool)
            and least <= number <= 1
        ):
            return abs(float(number))
        raise self.error(
            where,
            f"the edge from {quote(edge[0])} to {quote(edge[1])} has the weight {quote(value)}. "
            "Give a number from 0 to 1.",
        )

    def find(self, name: str) -> str | None:
        """The argument that a name means. Only for use once all arguments are in."""
        if name in self.scores:
            return name
        key = loose(name)
        if key not in self._aliases and key.removesuffix(".0").isdigit():
            key = key.removesuffix(".0")  # pandas writes 1 as 1.0 in a column that has blanks.
        return self._aliases.get(key)

    def finish(self, **fields: Any) -> QBAF:
        self.account.settle(self.find)
        self._note_scores()
        edges: dict[Edge, tuple[str, Where]] = {}
        weights: dict[Edge, float] = {}
        repeats = []
        for kind, source, target, where, weight in self._edges:
            if source not in self.scores or target not in self.scores:
                source, target = (self.resolve(end, kind, where) for end in (source, target))
            if (earlier := edges.get((source, target))) is None:
                edges[source, target] = kind, where
                if weight != 1:
                    weights[source, target] = weight
            elif earlier[0] == kind and weights.get((source, target), 1) == weight:
                repeats.append(where)
            elif earlier[0] == kind:
                raise self.error(
                    where,
                    f"the edge from {quote(source)} to {quote(target)} already has another weight "
                    f"({self.place(earlier[1])}). Keep one of the two.",
                )
            else:
                raise self.error(
                    where,
                    f"{quote(source)} both attacks and supports {quote(target)} "
                    f"(see {self.place(earlier[1])}). Keep one of the two.",
                )
        self.note_places("Counted each repeated edge once", repeats)
        if self.respelled:
            written, meant = next(iter(self.respelled.items()))
            self.notes.append(
                f"Matched {count(len(self.respelled), 'name')} to an argument by its label, or "
                f"despite its spelling: {quote(written)} was taken to mean {quote(meant)}."
            )
        if missing := [name for name, score in self.scores.items() if score is None]:
            which = "any argument" if len(missing) == len(self.scores) else listing(missing)
            self.notes.append(f"No base score is given for {which}, so {DEFAULT_SCORE} is assumed.")
        self.source.unscored = tuple(missing)
        return QBAF(
            {name: DEFAULT_SCORE if s is None else s for name, s in self.scores.items()},
            [edge for edge, (kind, _) in edges.items() if kind == ATTACK],
            [edge for edge, (kind, _) in edges.items() if kind == SUPPORT],
            self.labels,
            weights=weights,
            **fields,
        )

    def _note_scores(self) -> None:
        for low, high in self._scales:
            self.source.used_scale = float(low), float(high)
            self.notes.append(f"Read the scores on a scale: {low:g} is 0, and {high:g} is 1.")
        if self._worded:
            levels = sorted(self._worded.items(), key=lambda item: item[1])
            read = ", ".join(f"{quote(word)} as {value:g}" for word, value in levels[:8])
            self.notes.append(f"Read the words for scores: {read}.")

    def note_places(self, what: str, places: list[Where]) -> None:
        """One note for something that happened in many places."""
        if places:
            more = f" and {len(places) - 1:,} more" if len(places) > 1 else ""
            self.notes.append(f"{what} ({self.place(places[0])}{more}).")

    def note_unused(self, noun: str, names: Iterable[str]) -> None:
        if unused := list(dict.fromkeys(names)):
            self.notes.append(f"Left out {count(len(unused), noun)}: {listing(unused)}.")

    def resolve(self, name: str, kind: str, where: Where) -> str:
        """The argument at one end of an edge."""
        found = self.find(name)
        if found is None:
            try:
                checks.known(name, f"in this {kind},", self.scores, FormatError)
            except FormatError as error:
                raise self.error(where, f"{error} Correct the name, or add the argument.") from None
        elif found != name:
            self.respelled[name] = found
        return found or name

    @cached
    def _aliases(self) -> dict[str, str | None]:
        """Loose spellings of labels and, before them, of ids. None where two share one."""
        by_label: dict[str, str | None] = {}
        by_id: dict[str, str | None] = {}
        for name in self.scores:
            for aliases, text in ((by_id, name), (by_label, self.labels.get(name, ""))):
                if key := loose(text):
                    aliases[key] = None if key in aliases else name
        return by_label | by_id
