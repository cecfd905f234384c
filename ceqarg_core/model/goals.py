"""Further goals of a question, and the one form in which all goals are judged."""

from collections.abc import Collection, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import NamedTuple

from . import checks
from .errors import QuestionError, joined, quote
from .figures import SLACK


@dataclass(frozen=True)
class Goal:
    """What has to hold of one argument's strength: a floor, a ceiling, or a lead over others.

    Raises:
        QuestionError: if a value is out of range or of the wrong kind, or nothing is asked.

    >>> Goal("b", beats="c").beats
    ('c',)
    """

    argument: str
    _: KW_ONLY
    at_least: float | None = None
    at_most: float | None = None
    beats: Collection[str] = ()

    def __post_init__(self) -> None:
        name = checks.text(self.argument, "The argument of a goal")
        for field, what in (("at_least", "least"), ("at_most", "greatest")):
            if (value := getattr(self, field)) is not None:
                vars(self)[field] = checks.unit(value, f"The {what} strength of {quote(name)}")
        vars(self).update(argument=name, beats=rivals(self.beats, name))
        if not (conditions := conditions_of(self, 0.0)):
            raise QuestionError(
                f"The goal for {quote(name)} asks nothing. Give at_least, at_most or beats."
            )
        check_consistent(conditions)


class Condition(NamedTuple):
    """The strength of `ahead` is at least `gap` above that of `behind`. None has strength 0."""

    ahead: str | None
    behind: str | None
    gap: float

    def __str__(self) -> str:
        if self.behind is None:
            return f"{quote(self.ahead)} at least {self.gap:g}"
        if self.ahead is None:
            return f"{quote(self.behind)} at most {0.0 - self.gap:g}"
        return f"{quote(self.ahead)} beats {quote(self.behind)}"


def rivals(given: object, name: str) -> tuple[str, ...]:
    """The arguments that `name` has to beat, from one id or a list of them."""
    listed = [given] if isinstance(given, str) else checks.items(given, "The rivals (beats)")
    names = tuple(dict.fromkeys(checks.text(rival, "A rival") for rival in listed))
    if name in names:
        raise QuestionError(f"{quote(name)} cannot beat itself. Take it out of its rivals.")
    return names


def conditions_of(goal: Goal, margin: float) -> list[Condition]:
    """What a goal asks, with the safety margin."""
    conditions = [Condition(goal.argument, rival, margin) for rival in goal.beats]
    if goal.at_least is not None:
        conditions.append(Condition(goal.argument, None, goal.at_least + margin))
    if goal.at_most is not None:
        conditions.append(Condition(None, goal.argument, margin - goal.at_most))
    return conditions


def check_consistent(conditions: Sequence[Condition], margin: float = 0.0) -> None:
    """Refuse conditions that no strengths could meet, and name them.

    They are difference constraints, which contradict each other exactly if they close a loop whose
    gaps add up to more than 0; Bellman and Ford's algorithm finds one. A loop of rivals is refused
    also at a margin of 0, where only a tie would meet it.
    """
    leads = [(c, 1.0) for c in conditions if c.ahead and c.behind]
    loop = _rising_loop(leads) or _rising_loop([(c, c.gap) for c in conditions])
    if loop:
        named = joined([str(condition) for condition in conditions if condition in loop])
        counted = f" (with the margin of {margin:g})" if margin else ""
        raise QuestionError(
            f"These goals contradict each other{counted}: {named}. Drop or ease one of them."
        )


def signed_ends(conditions: Sequence[Condition]) -> list[tuple[str, int]]:
    """Each argument with 1 if a condition wants it stronger, and with -1 if one wants it weaker."""
    ends = (end for c in conditions for end in ((c.ahead, 1), (c.behind, -1)))
    return list(dict.fromkeys((name, sign) for name, sign in ends if name is not None))


def least_strengths(conditions: Sequence[Condition]) -> dict[str, float]:
    """The least strengths from 0 upward that meet consistent conditions."""
    least = {name: 0.0 for c in conditions for name in (c.ahead, c.behind) if name is not None}
    for _ in range(len(least)):
        for ahead, behind, gap in conditions:
            if ahead is not None:
                least[ahead] = max(least[ahead], gap + (least[behind] if behind else 0))
    return least


def _rising_loop(gaps: Sequence[tuple[Condition, float]]) -> list[Condition]:
    least = {end: 0.0 for c, _ in gaps for end in (c.ahead, c.behind)}
    cause: dict[object, Condition] = {}
    raised: Condition | None = None
    for _ in least:
        raised = None
        for condition, gap in gaps:
            if (needed := least[condition.behind] + gap) > least[condition.ahead] + SLACK:
                least[condition.ahead], cause[condition.ahead] = needed, condition
                raised = condition
        if raised is None:
            break
    # What still rises after a round for each strength hangs on a loop; its causes lead back there.
    chain: list[Condition] = []
    while raised is not None and raised not in chain:
        chain.append(raised)
        raised = cause.get(raised.behind)
    return chain[chain.index(raised) :] if raised else []
