"""The one place that decides between opening a file, adding a note, and asking.

A reader accounts for all of its input. What it cannot use, it hands to an `Account`: a column, key
or line that it left over, a word for a side that it does not know, a number off the scale. A
leftover is judged by what it holds. If that is arguments, sides or scores, the user is asked;
other text is left out with a note.
"""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import Any

from ...model.errors import count, listing, quote
from .results import ColumnsError
from .scores import is_blank, likely_scale, names_score, parse_rating
from .words import ANSWERS, ATTACK, NEITHER, SUPPORT, likely_side, relation, squeeze, words

ARGUMENTS, SIDES, SCORES = "arguments", "sides", "scores"
GRADES = "grades"  # Scores in words or signs that we cannot turn into numbers.
EVERYTHING = frozenset({ARGUMENTS, SIDES, SCORES})
SAMPLE = 500  # How many values of a leftover are looked at.

Where = Any  # A line number, or whatever else the reader's `place` understands.
Find = Callable[[str], str | None]

#: Names of sections and columns that hold remarks.
_REMARKS = frozenset(
    words(
        "note notes comment comments remark remarks details source sources reference references "
        "links todo nextsteps actions questions openquestions background context conclusion "
        "verdict summary decision fazit notiz notizen kommentar bemerkung anmerkung anmerkungen "
        "quelle quellen remarque remarques commentaire notas comentario comentarios fuente fuentes "
        "observações opmerking opmerkingen uwagi комментарий заметки 备注 備考"
    )
)
#: Names under which numbers and recurring words are known to be neither scores nor sides.
_ASIDES = _REMARKS | frozenset(
    words(
        "owner owners author who by person speaker raisedby addedby responsible assignee user team "
        "url link category theme area tag tags status date time timestamp created updated year "
        "page line row index order level depth count version id no nr number price cost amount "
        "budget eur usd aspect criterion criteria dimension factor finalweight finalstrength "
        "finalscore result pos position width height size shape penwidth fontsize fontname "
        "fontcolor fillcolor arrowsize minlen key lp wer autor verantwortlich kategorie datum jahr "
        "preis kosten aspekt kriterium auteur responsable catégorie année prix critère categoría "
        "fecha año precio criterio responsável eigenaar автор"
    )
)
_COUNTERS = frozenset(words("page line row index order depth version id no nr number pos position"))
_DRAWING = ("x", "y", "z", "r", "g", "b")  # Coordinates and colours.
_LIST = re.compile(r"""\s*+[;,|\n]\s*+""")
_COLOURS = {"red": ATTACK, "green": SUPPORT, "darkgreen": SUPPORT, "dashed": ATTACK}
_MOST_WORDS = 12
_MOST_GRADES, _LONGEST_GRADE = 5, 25


@dataclass(frozen=True)
class Leftover:
    """A part of the input that was not read. `matters` is what it would be wrong to lose."""

    noun: str
    name: str
    values: Sequence[str]
    where: Where
    matters: Collection[str] = EVERYTHING
    way_out: str = "Correct it, or remove it."


class LeftoverError(ColumnsError):
    """A leftover holds `content`. A reader of tables turns this into a guess at the column."""

    leftover: Leftover
    content: str


def is_remarks(name: str) -> bool:
    return squeeze(name) in _REMARKS


def is_aside(name: str) -> bool:
    return squeeze(name) in _ASIDES


def content(leftover: Leftover, find: Find) -> str | None:
    """ARGUMENTS, SIDES or SCORES if the leftover holds what matters; None for other text."""
    values = [value for value in leftover.values[:SAMPLE] if not is_blank(value) or value == "-"]
    if not values or set(values) == {"-"}:
        return None
    ratings = [rating for value in values if (rating := parse_rating(value))]
    numeric = 2 * len(ratings) > len(values)
    aside = is_aside(leftover.name) or squeeze(leftover.name) in _DRAWING
    if numeric and aside and not _are_marks(leftover, values):
        return None
    sided = sum(relation(value) in (ATTACK, SUPPORT) for value in values)
    found = {
        ARGUMENTS: 3 * sum(_names_one(value, find) for value in values) >= len(values),
        SIDES: 2 * sided >= len(values) or {"-1"} <= set(values) <= {"-1", "0", "1", "+1"},
        SCORES: numeric and all(abs(rating.value) <= 100 for rating in ratings),
        GRADES: not numeric and not aside and _are_grades(leftover.name, values, bool(ratings)),
    }
    return next((kind for kind in found if found[kind] and kind in leftover.matters), None)


def _are_grades(name: str, values: list[str], some_rated: bool) -> bool:
    """Whether short texts could say how much each row counts, as 'Must have' or 'B' would."""
    kinds = {value.casefold() for value in values}
    if max(map(len, kinds)) > _LONGEST_GRADE:
        return False
    # Words with a capital are more often names, such as those of owners.
    few = len(kinds) < len(values) and len(kinds) <= _MOST_GRADES
    recurring = few and all(map(str.islower, values))
    symbols = all(len(kind) == 1 or not any(map(str.isalpha, kind)) for kind in kinds)
    symbols = symbols and max(map(len, kinds)) <= _MOST_GRADES
    return names_score(name) or some_rated or (len(kinds) > 1 and (recurring or symbols))


def _are_marks(leftover: Leftover, values: list[str]) -> bool:
    """Whether a header such as 'Note' or 'Size' stands above scores after all."""
    word, ratings = squeeze(leftover.name), [parse_rating(value) for value in values]
    fractions = all(rating and 0 <= rating.value <= 1 for rating in ratings)
    if GRADES in leftover.matters and fractions and any(r and r.value % 1 for r in ratings):
        return True
    # Where reasons have no other scores, small numbers may be theirs under any name.
    small = all(rating and 0 <= rating.value <= 10 for rating in ratings)
    if GRADES in leftover.matters and small and word not in _COUNTERS:
        return True
    return word in ("note", "notes", "level", "notas", "result") and all(
        rating and 0 <= rating.value <= 20 for rating in ratings
    )


def _names_one(value: str, find: Find) -> bool:
    """Whether a value is an argument, begins a list of them, or reads like 'attacks Move'."""
    first = _LIST.split(value[:2000].strip("[]"), maxsplit=1)[0].strip("\"'")
    verb, _, rest = first.partition(" ")
    names = [value, first]
    if relation(verb) or (rest and find(verb)):
        names.append(rest if relation(verb) else rest.rpartition(" ")[2])
    return any(name and find(name) is not None for name in names)


def _problem(leftover: Leftover, held: str) -> str:
    subject = f"the {leftover.noun} {quote(leftover.name)}"
    if held == GRADES:
        return (
            f"{subject} may hold scores, but it is unclear how much "
            f"{listing(list(dict.fromkeys(leftover.values)), 3)} count. Write numbers, or low, "
            f"medium and high. {leftover.way_out}"
        )
    verb = "holds" if held == SCORES else "names"
    return f"{subject} {verb} {held}, but its role is unclear. {leftover.way_out}"


class Account:
    """What a reader could not use. `settle` notes it, or raises a `ColumnsError` that asks."""

    def __init__(self, notes: list[str], place: Callable[[Where], str]) -> None:
        self._notes, self._place = notes, place
        self._leftovers: list[Leftover] = []
        self._words: dict[str, tuple[Where, str, str]] = {}
        self._off_scale: tuple[Where, str] | None = None
        self._possible: tuple[Where, str] | None = None
        self._numbers: list[float] = []
        self.downward = False  # Whether the file says that 1 is the strongest.
        self.yes_attacks = False  # Whether 'yes' answers a header such as 'Con?'.

    def leave(self, leftover: Leftover) -> None:
        self._leftovers.append(leftover)

    def unknown_side(self, word: str, where: Where, problem: str, guess: str = "") -> None:
        if len(self._words) < _MOST_WORDS:
            self._words.setdefault(word, (where, problem, guess))

    def bare_number(self, number: float, name: str, where: Where) -> None:
        """A score for which no scale is stated."""
        self._numbers.append(number)
        if self._off_scale is None and not 0 <= number <= 1:
            problem = f"the base score of {quote(name)} is {number:.15g}, outside [0, 1]."
            self._off_scale = where, problem

    def possible_score(self, number: float, text: str, where: Where) -> None:
        """A number in a claim's text. A scale is the user's way to say that it is a score."""
        self._numbers.append(number)
        self._possible = self._possible or (where, text)

    def settle(self, find: Find) -> None:
        for leftover in self._leftovers:
            if held := content(leftover, find):
                error = LeftoverError(self._at(leftover.where, _problem(leftover, held)))
                error.leftover, error.content = leftover, held
                raise error
        if self._words:
            raise self._ask_sides()
        if self._off_scale:
            advice = "Give a number from 0 to 1, or a percentage such as 50%."
            raise self._ask_scale(*self._off_scale, advice)
        if self._possible:
            where, text = self._possible
            raise self._ask_scale(
                where,
                f"the number in {quote(text)} may be a score, or part of the text.",
                "If it is text, put a score after it, such as (0.5).",
            )
        for noun in dict.fromkeys(leftover.noun for leftover in self._leftovers):
            names = list(dict.fromkeys(part.name for part in self._leftovers if part.noun == noun))
            self._notes.append(f"Left out {count(len(names), noun)}: {listing(names)}.")

    def _ask_sides(self) -> ColumnsError:
        guesses: dict[str, str] = {}
        for word, (_, _, guess) in self._words.items():
            guess = guess or likely_side(word) or _COLOURS.get(word.lower(), "")
            if self.yes_attacks and squeeze(word) in ANSWERS:
                guess = ATTACK if guess == SUPPORT else SUPPORT
            # People name the pros first.
            unused = (side for side in (SUPPORT, ATTACK) if side not in guesses.values())
            guesses[word] = guess or (next(unused, NEITHER) if len(self._words) > 1 else ATTACK)
        flags = " ".join(
            f"--side {quote(f'{word}={side}') if word else side}" for word, side in guesses.items()
        )
        where, problem, _ = next(iter(self._words.values()))
        way_out = f"Or say what is meant: {flags}, in Python sides={quote(guesses, 200)}."
        return ColumnsError(self._at(where, f"{problem} {way_out}"), sides=guesses)

    def _ask_scale(self, where: Where, problem: str, advice: str) -> ColumnsError:
        low, high = likely_scale(min(self._numbers), max(self._numbers))
        if self.downward:
            low, high = max(self._numbers), 1.0
        way_out = (
            f"If the scores run from {low:g} to {high:g}, say so: --scale {low:g} {high:g}, in "
            f"Python scale=({low:g}, {high:g})."
        )
        cause = self._at(where, problem)
        return ColumnsError(f"{cause} {advice} {way_out}", scale=(low, high), cause=cause)

    def _at(self, where: Where, problem: str) -> str:
        place = self._place(where)
        return f"{place[0].upper()}{place[1:]}: {problem}"
