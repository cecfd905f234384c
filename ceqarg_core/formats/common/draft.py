"""A framework being read. It remembers where each part stood, so that errors can say so."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any

from ...model import checks
from ...model.errors import FormatError, count, listing, quote
from ...model.qbaf import QBAF, Edge
from .limits import MAX_ARGUMENTS, MAX_EDGES, too_many
from .scores import is_blank, parse_number

ATTACK, SUPPORT = "attack", "support"
DEFAULT_SCORE = 0.5
_INVISIBLE = re.compile(r"[\x00\xad\u200b\ufeff]")

Where = Any  # A line number, or whatever else the reader's `place` understands.


def plain(name: str) -> str:
    """A name without the differences that nobody can see."""
    visible = " ".join(_INVISIBLE.sub("", name).split())
    # Normalising takes quadratic time on a long run of accents.
    return unicodedata.normalize("NFC", visible) if len(visible) <= 2000 else visible


class Draft:
    """Takes arguments and edges in any order, and adds what it assumes to `notes`."""

    def __init__(self, notes: list[str], place: Callable[[Where], str] = "line {}".format) -> None:
        self.notes = notes
        self.place = place
        self.scores: dict[str, float | None] = {}
        self.labels: dict[str, str] = {}
        self._declared: dict[str, Where] = {}
        self._edges: list[tuple[str, str, str, Where]] = []
        self._respelled: dict[str, str] = {}

    def error(self, where: Where, problem: object) -> FormatError:
        place = self.place(where)
        return FormatError(f"{place[0].upper()}{place[1:]}: {problem}")

    def score(self, value: object, name: str, where: Where, percent: bool = False) -> float | None:
        """A base score from a number or from text. None if it is left blank."""
        if value is None or (isinstance(value, str) and is_blank(value.strip())):
            return None
        number = parse_number(value, percent) if isinstance(value, str) else value
        problem = "which is not a number"
        if isinstance(number, float | int) and not isinstance(number, bool):
            if 0 <= number <= 1:
                return float(number)
            if number < 0 or number > 1:  # Neither holds for NaN.
                problem = "outside [0, 1]"
        raise self.error(
            where,
            f"the base score of {quote(name)} is {quote(value)}, {problem}. "
            "Give a number from 0 to 1, or a percentage such as 50%.",
        )

    def argument(
        self, name: str, score: float | None, where: Where, label: str = "", again: bool = False
    ) -> None:
        """Add an argument. With `again` it may be there already, if the two do not disagree."""
        if not name:
            raise self.error(where, "an argument has no id. Give it one.")
        if name not in self.scores:
            if len(self.scores) == MAX_ARGUMENTS:
                raise too_many("arguments", MAX_ARGUMENTS)
            self.scores[name], self._declared[name] = score, where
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
                    f"the id {quote(name)} {problem} ({self.place(self._declared[name])}). "
                    "Give each argument its own id, or keep one of the two.",
                )
            self.scores[name] = before if score is None else score
        if label:
            self.labels[name] = label

    def edge(self, kind: str, source: str, target: str, where: Where) -> None:
        if len(self._edges) == MAX_EDGES:
            raise too_many("edges", MAX_EDGES)
        self._edges.append((kind, source, target, where))

    def weight(self, value: object, source: str, target: str, where: Where) -> None:
        """Refuse an edge weight other than 1: without it the framework would be another."""
        if (parse_number(value) if isinstance(value, str) else value) != 1:
            raise self.error(
                where,
                f"the edge from {quote(source)} to {quote(target)} has the weight {quote(value)}. "
                "Edge weights other than 1 are not supported: remove the weight, or set it to 1.",
            )

    def find(self, name: str) -> str | None:
        """The argument that a name means. Only for use once all arguments are in."""
        if name in self.scores:
            return name
        key = plain(name).casefold()
        if key not in self._aliases and key.removesuffix(".0").isdigit():
            key = key.removesuffix(".0")  # pandas writes 1 as 1.0 in a column that has blanks.
        return self._aliases.get(key)

    def finish(self, **fields: Any) -> QBAF:
        edges: dict[Edge, tuple[str, Where]] = {}
        repeats = []
        for kind, source, target, where in self._edges:
            if source not in self.scores or target not in self.scores:
                source, target = (self.resolve(end, kind, where) for end in (source, target))
            if (earlier := edges.get((source, target))) is None:
                edges[source, target] = kind, where
            elif earlier[0] == kind:
                repeats.append(where)
            else:
                raise self.error(
                    where,
                    f"{quote(source)} both attacks and supports {quote(target)} "
                    f"(see {self.place(earlier[1])}). Keep one of the two.",
                )
        self.note_places("Counted each repeated edge once", repeats)
        if self._respelled:
            written, meant = next(iter(self._respelled.items()))
            self.notes.append(
                f"Matched {count(len(self._respelled), 'name')} to an argument by its label, or "
                f"despite its spelling: {quote(written)} was taken to mean {quote(meant)}."
            )
        if missing := [name for name, score in self.scores.items() if score is None]:
            which = "any argument" if len(missing) == len(self.scores) else listing(missing)
            self.notes.append(f"No base score is given for {which}, so {DEFAULT_SCORE} is assumed.")
        return QBAF(
            {name: DEFAULT_SCORE if s is None else s for name, s in self.scores.items()},
            [edge for edge, (kind, _) in edges.items() if kind == ATTACK],
            [edge for edge, (kind, _) in edges.items() if kind == SUPPORT],
            self.labels,
            **fields,
        )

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
            self._respelled[name] = found
        return found or name

    @cached_property
    def _aliases(self) -> dict[str, str | None]:
        """Loose spellings of labels and, before them, of ids. None where two share one."""
        by_label: dict[str, str | None] = {}
        by_id: dict[str, str | None] = {}
        for name in self.scores:
            for aliases, text in ((by_id, name), (by_label, self.labels.get(name, ""))):
                if key := plain(text).casefold():
                    aliases[key] = None if key in aliases else name
        return by_label | by_id
