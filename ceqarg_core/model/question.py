"""What is asked of a framework, and how the search is set."""

from collections.abc import Collection, Mapping
from dataclasses import KW_ONLY, dataclass, field

from . import checks
from .errors import QuestionError, quote
from .frozen import FrozenDict
from .semantics import SEMANTICS

PROBLEMS = ("strong", "delta", "weak")
TIME_LIMIT = 30.0


@dataclass(frozen=True)
class Question:
    """Which base scores would bring `topic` to the strength `target`?

    `problem` says what counts as arriving: "strong" (on the target), "delta" (on it, or at most
    `delta` past it) or "weak" (on it, or anywhere past it). `margin` moves the aim that much
    further past the target. Arguments in `locked` keep their base score; `topic_locked` adds the
    topic, and `leaves_only` every argument that is attacked or supported. `bounds` confines a base
    score to (low, high), and `costs` weighs its change (1 by default).

    Raises:
        QuestionError: if a value is out of range or of the wrong kind.

    >>> Question("approve", 0.5, locked=["salary"]).locked
    ('salary',)
    """

    topic: str
    target: float = 0.5
    semantics: str = "dfquad"
    problem: str = "delta"
    delta: float = 0.1
    locked: Collection[str] = ()
    bounds: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    costs: Mapping[str, float] = field(default_factory=dict)
    _: KW_ONLY
    topic_locked: bool = False
    leaves_only: bool = False
    margin: float = 0.0

    def __post_init__(self) -> None:
        locked = checks.items(self.locked, "The locked arguments")
        bounds = checks.mapping(self.bounds, "The bounds")
        costs = checks.mapping(self.costs, "The costs")
        vars(self).update(
            topic=checks.text(self.topic, "The topic"),
            target=checks.unit(self.target, "The target"),
            semantics=checks.choice(self.semantics, "semantics", SEMANTICS),
            problem=checks.choice(self.problem, "problem", PROBLEMS),
            delta=checks.positive(self.delta, "The tolerance δ (delta)"),
            locked=tuple(sorted({checks.text(name, "A locked argument") for name in locked})),
            bounds=FrozenDict({name: _bounds(name, ends) for name, ends in bounds.items()}),
            costs=FrozenDict(
                {n: checks.positive(cost, f"The cost of {quote(n)}") for n, cost in costs.items()}
            ),
            topic_locked=checks.flag(self.topic_locked, "topic_locked"),
            leaves_only=checks.flag(self.leaves_only, "leaves_only"),
            margin=checks.unit(self.margin, "The safety margin"),
        )


def _bounds(name: str, ends: object) -> tuple[float, float]:
    low, high = checks.pair(ends, f"The range of {quote(name)} (its bounds)")
    low = checks.unit(low, f"The lower bound of {quote(name)}")
    high = checks.unit(high, f"The upper bound of {quote(name)}")
    if low > high:
        raise QuestionError(
            f"The lower bound of {quote(name)}, {low:g}, is above its upper bound, {high:g}. "
            "Swap them."
        )
    return low, high


def check_names(question: Question, names: Collection[str]) -> None:
    """Refuse a question that speaks of arguments which are not there."""
    if not isinstance(question, Question):
        raise QuestionError(f"The question is {quote(question)}. Give a Question(topic, target).")
    checks.known(question.topic, "The topic", names)
    for what, mentioned in (
        ("The locked argument", question.locked),
        ("The bounded argument", question.bounds),
        ("The argument with a cost", question.costs),
    ):
        for name in mentioned:
            checks.known(name, what, names)


def check_bounds(question: Question, base_scores: Mapping[str, float]) -> None:
    """Refuse bounds that leave out the base score from which a search would start."""
    for name, (low, high) in question.bounds.items():
        if not low <= base_scores[name] <= high:
            state = "is locked at" if name in question.locked else "has the base score"
            raise QuestionError(
                f"{quote(name)} {state} {base_scores[name]:g}, outside its bounds "
                f"[{low:g}, {high:g}]. Widen the bounds, or change the base score."
            )


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The keyword arguments of `ceqarg`, as a file stores them.

    Raises:
        QuestionError: if a value is out of range or of the wrong kind.
    """

    step: float = 0.01
    self_priority: float = 2.0
    h: float = 0.01
    polarity: bool = True
    priority: bool = True
    time_limit: float = TIME_LIMIT

    def __post_init__(self) -> None:
        vars(self).update(
            step=checks.positive(self.step, "The step ε"),
            self_priority=checks.positive(self.self_priority, "The self-priority"),
            h=checks.unit(checks.positive(self.h, "The probe h"), "The probe h"),
            polarity=checks.flag(self.polarity, "The polarity switch"),
            priority=checks.flag(self.priority, "The priority switch"),
            time_limit=checks.positive(self.time_limit, "The time limit"),
        )
