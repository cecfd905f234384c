"""What if one base score were different?"""

from collections.abc import Sequence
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
from ..model.figures import SLACK
from ..model.qbaf import QBAF
from ..model.question import Question, check_names

_MOST_POINTS = 100_001
_DECIMALS = 9


@dataclass(frozen=True, eq=False)
class Sweep:
    """Strengths as one base score runs from 0 to 1. A strength that does not settle is NaN."""

    scores: Array  #: Ascending; the current base score is among them.
    topic: Array  #: The topic's strength at each score.
    strengths: Array  #: A row per score and a column per name asked for.
    tipping_points: tuple[float, ...]  #: Scores at which the topic crosses or jumps the target.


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

    Locks and bounds are ignored. The topic counts as above the target when it is on it. Two
    crossings between neighbouring points cancel out and are missed.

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
    curves = _Curves(qbaf, question, name, [question.topic, *names], clock)
    scores = np.union1d(np.arange(points) / (points - 1), [qbaf.base_scores[name]])
    table = curves(scores)
    sides = _sides(table[:, 0], question.target)
    tips = (
        _tipping_point(curves, scores[at], scores[at + 1], sides[at], question.target)
        for at in np.flatnonzero(sides[:-1] * sides[1:] < 0)
    )
    return Sweep(scores, table[:, 0], table[:, 1:], tuple(sorted({t for t in tips if t >= 0})))


class _Curves:
    """Evaluates only what lies between the moved argument and the watched ones."""

    def __init__(
        self, qbaf: QBAF, question: Question, name: str, watched: list[str], clock: Clock
    ) -> None:
        whole, self._clock = Graph.of(qbaf), clock
        queue = list({whole.index[other] for other in (name, *watched)})
        seen = set(queue)
        for node in queue:
            for source in (*whole.attackers[node], *whole.supporters[node]):
                if source not in seen:
                    seen.add(source)
                    queue.append(source)
        graph, base = whole.upstream(kept := sorted(seen)), score_vector(qbaf)[kept]
        evaluator = Evaluator(graph, question.semantics)
        values, moved = evaluator(base, clock), np.array([graph.index[name]])
        self._part = Narrowed(evaluator, question.semantics, base, values, moved)
        rows = [graph.index[other] for other in watched]
        self._still, self._rows = values[rows], self._part.number[rows]

    def __call__(self, scores: Array) -> Array:
        part, moving = self._part, self._rows >= 0
        table = np.tile(self._still, (len(scores), 1))
        for first in range(0, len(scores), part.evaluator.width):
            some = slice(first, first + part.evaluator.width)
            values = part.evaluator(part.scores(scores[None, some]), self._clock)
            table[some, moving] = values[self._rows[moving]].T
            self._clock.done = max(self._clock.done, first / len(scores))
        return table


def _sides(strengths: Array, target: float) -> Array:
    """1 on or above the target, -1 below it, 0 for no strength."""
    return (strengths >= target - SLACK) * 1.0 - (strengths < target - SLACK)


def _tipping_point(curves: _Curves, left: float, right: float, side: float, target: float) -> float:
    """Where the topic leaves `side`; -1 if the two sides are parted by unsettled strengths."""
    while right - left > 10.0 ** -(_DECIMALS + 1):
        points = np.linspace(left, right, 17)
        sides = np.r_[side, _sides(curves(points[1:-1])[:, 0], target), -side]
        first = int((sides != side).argmax())
        if sides[first] == 0:
            return -1.0
        left, right = points[first - 1 : first + 1].tolist()
    return round(float(left + right) / 2, _DECIMALS)
