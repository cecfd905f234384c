"""What if one base score were different?"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..evaluation.clock import Clock, Progress
from ..evaluation.evaluator import Evaluator
from ..evaluation.narrowing import Narrowed
from ..evaluation.strengths import score_vector
from ..graph.indexed import Graph
from ..model import checks
from ..model.arrays import Array
from ..model.errors import QuestionError
from ..model.figures import SLACK, side
from ..model.qbaf import QBAF
from ..model.question import Question, all_conditions, check_names, named_by_goals
from ..searches.leads import Leads

_MOST_POINTS = 100_001
_DECIMALS = 9


@dataclass(frozen=True, eq=False)
class Sweep:
    """Strengths as one base score runs from 0 to 1. A strength that does not settle is NaN."""

    scores: Array  #: Ascending; the current base score is among them.
    topic: Array  #: The topic's strength at each score.
    strengths: Array  #: A row per score and a column per name asked for.
    tipping_points: tuple[float, ...]  #: Scores at which the verdict changes.


def sweep(
    qbaf: QBAF,
    question: Question,
    name: str,
    names: Sequence[str] = (),
    *,
    points: int = 101,
    progress: Progress | None = None,
) -> Sweep:
    """The strengths of the topic and of `names` against the base score of `name`.

    Locks and bounds are ignored. The topic counts as above the target when it is on it. With
    rivals or further goals, a tipping point is where they begin or cease to hold all together,
    without the margin. Two crossings between neighbouring points cancel out and are missed.

    Raises:
        QuestionError: for an unknown name, or fewer than 2 or more than 100,001 points.

    >>> qbaf = QBAF({"a": 0.8, "b": 0.1}, attacks=[("b", "a")])
    >>> sweep(qbaf, Question("a", 0.5), "b").tipping_points
    (0.375,)
    """
    check_names(question, qbaf.base_scores)
    names = list(checks.items(names, "The names"))
    for mentioned in (name, *names):
        checks.known(mentioned, "The name", qbaf.base_scores)
    if checks.whole(points, "The number of points", 2) > _MOST_POINTS:
        raise QuestionError(f"{points:,} points are too many. Ask for at most {_MOST_POINTS:,}.")
    clock = Clock(progress=progress)
    named = named_by_goals(question)
    curves = _Curves(qbaf, question, name, [*named, *names], clock)
    scores = np.union1d(np.arange(points) / (points - 1), [qbaf.base_scores[name]])
    table = curves(scores)
    # A lone topic is judged as one to raise, so that being on the target counts as above it.
    rising = not question.also or side(curves.now[0], question.target) <= 0
    leads = Leads(all_conditions(question, rising), named)

    def sides_of(table: Array) -> Array:
        """1 where all goals hold, -1 where one fails, and 0 where a strength is missing."""
        least = leads(table[:, : len(named)].T).min(axis=0)
        return np.asarray((least >= -SLACK) * 1.0 - (least < -SLACK))

    sides = sides_of(table)
    tips = (
        _tipping_point(lambda s: sides_of(curves(s)), scores[at], scores[at + 1], sides[at])
        for at in np.flatnonzero(sides[:-1] * sides[1:] < 0)
    )
    return Sweep(scores, table[:, 0], table[:, len(named) :], tuple(sorted(set(tips) - {-1})))


class _Curves:
    """Evaluates only what lies between the moved argument and the watched ones."""

    def __init__(
        self, qbaf: QBAF, question: Question, name: str, watched: list[str], clock: Clock
    ) -> None:
        whole, self._clock = Graph.of(qbaf), clock
        kept = whole.feeding(whole.index[other] for other in (name, *watched))
        graph, base = whole.upstream(kept), score_vector(qbaf)[kept]
        evaluator = Evaluator(graph, question.semantics)
        values, moved = evaluator(base, clock), np.array([graph.index[name]])
        self._part = Narrowed(evaluator, question.semantics, base, values, moved)
        rows = [graph.index[other] for other in watched]
        self.now, self._rows = values[rows], self._part.number[rows]

    def __call__(self, scores: Array) -> Array:
        part, moving = self._part, self._rows >= 0
        table = np.tile(self.now, (len(scores), 1))
        for first in range(0, len(scores), part.evaluator.width):
            some = slice(first, first + part.evaluator.width)
            values = part.evaluator(part.scores(scores[None, some]), self._clock)
            table[some, moving] = values[self._rows[moving]].T
            self._clock.done = max(self._clock.done, first / len(scores))
        return table


def _tipping_point(
    sides_at: Callable[[Array], Array], left: float, right: float, side: float
) -> float:
    """Where the verdict leaves `side`; -1 if the two sides are parted by unsettled strengths."""
    while right - left > 10.0 ** -(_DECIMALS + 1):
        points = np.linspace(left, right, 17)
        sides = np.r_[side, sides_at(points[1:-1]), -side]
        first = int((sides != side).argmax())
        if sides[first] == 0:
            return -1.0
        left, right = points[first - 1 : first + 1].tolist()
    return round(float(left + right) / 2, _DECIMALS)
