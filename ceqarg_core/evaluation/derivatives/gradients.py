"""How fast the topic's strength follows each base score."""

import numpy as np

from ...graph.indexed import Graph
from ...graph.walks import Walks
from ...model.arrays import Array, Indices, Mask
from ...model.qbaf import QBAF
from ..clock import Clock, Progress
from ..effort import Effort
from ..evaluator import Evaluator
from ..strengths import score_vector
from .backward import Backward

_NUDGE = 1e-7
#: The work that goes into arguments which one backward pass cannot serve.
_WORK = 5e6


def gradients(
    qbaf: QBAF, topic: str, semantics: str = "dfquad", *, progress: Progress | None = None
) -> dict[str, float]:
    """The derivative of the topic's strength by each base score, the topic's own included.

    At a kink it is the slope as the base score rises, or from a base score of 1, as it falls.
    Where the least such change makes a cycle jump, it is infinite. It is NaN only in a very large
    framework, for arguments whose kinks or jumps would take too long to work out one by one.

    Raises:
        QuestionError: if the topic or the semantics is unknown.
        NotConvergedError: if the topic has no strength.

    >>> gradients(QBAF({"a": 0.5, "b": 0.25}, attacks=[("b", "a")]), "a")
    {'a': 0.75, 'b': -0.5}
    """
    walks = Walks(Graph.of(qbaf), topic)
    kept = np.flatnonzero(walks.distance >= 0)
    graph = walks.graph.upstream(kept.tolist())
    sign = (walks.even * 1.0 - walks.odd)[kept]
    point = _Point(
        Evaluator(graph, semantics),
        graph.index[topic],
        score_vector(qbaf)[kept],
        Effort(Clock(progress=progress)),
    )
    slopes = np.zeros(len(walks.graph))
    slopes[kept] = point.gradient(sign, np.argsort(walks.distance[kept], kind="stable"))
    return dict(zip(qbaf.base_scores, (slopes + 0.0).tolist(), strict=True))


class _Point:
    """One vector of base scores, with the care that kinks and jumps need."""

    def __init__(self, evaluator: Evaluator, topic: int, base: Array, effort: Effort) -> None:
        self.evaluator, self.topic, self.effort = evaluator, topic, effort
        self.base = base[:, None]
        self.values = evaluator(self.base, effort.clock)
        if np.isnan(self.values[topic, 0]):
            raise evaluator.unsettled(self.values[:, 0])
        self.backward = Backward(evaluator, topic)
        self.way = np.where(base < 1, 1.0, -1.0)

    def gradient(self, sign: Array, nearest_first: Indices) -> Array:
        # An argument of known polarity moves all between it and the topic in a known direction.
        # So two columns, for a rising and a falling topic, hold the right side of every kink.
        leans = sign[:, None] * [1.0, -1.0]
        rising, falling = self._slopes(leans).T
        slopes: Array = np.where(self.way * sign > 0, rising, falling)
        if not all(self.backward.stable(self.base, self.values, leans[:, [k]]) for k in (0, 1)):
            doubtful, mend = nearest_first, self._quotients
        else:
            doubtful, mend = nearest_first[self._behind_kinks(sign)[nearest_first]], self._probed
        slopes[doubtful] = np.nan
        width = min(self.evaluator.width, 64)
        for first in range(0, len(doubtful), width):
            if self.effort.spent > _WORK and first:
                break
            slopes[doubtful[first : first + width]] = mend(doubtful[first : first + width])
        return slopes

    def _slopes(self, leans: Array) -> Array:
        scores, values = (np.broadcast_to(a, leans.shape) for a in (self.base, self.values))
        self.effort.spend(self.backward.price(leans.shape[1]))
        return self.backward(scores, values, leans)

    def _behind_kinks(self, sign: Array) -> Mask:
        """Marks the arguments of unknown polarity that have a path to a kink."""
        graph, slopes = self.evaluator.graph, self.evaluator.semantics.slopes
        behind = np.zeros(len(graph), dtype=bool)
        if sign.all():
            return behind
        level = np.zeros_like(self.base)
        bent = slopes(self.base, level, 1)[1] != slopes(self.base, level, -1)[1]
        queue = np.flatnonzero(bent & (self.backward.sides(self.values) == 0)).tolist()
        for node in queue:
            for source in (*graph.attackers[node], *graph.supporters[node]):
                if not behind[source]:
                    behind[source] = True
                    queue.append(source)
        return np.asarray(behind & (sign == 0))

    def _nudged(self, rows: Indices, by: float) -> Array:
        scores = np.repeat(self.base, len(rows), axis=1)
        scores[rows, np.arange(len(rows))] += by * self.way[rows]
        return self.effort.evaluate(self.evaluator, scores.clip(0, 1))

    def _probed(self, rows: Indices) -> Array:
        """A nudge shows which side of each kink an argument moves to; the slope is then exact."""
        leans = np.nan_to_num(self.backward.sides(self._nudged(rows, _NUDGE)))
        kinks = self.backward.sides(self.values)[:, 0] == 0
        _, first, pattern = np.unique(leans[kinks], axis=1, return_index=True, return_inverse=True)
        return self._slopes(leans[:, first])[rows, pattern.ravel()]

    def _quotients(self, rows: Indices) -> Array:
        """A cycle on a knife's edge has no implicit derivative, so the changes are tried."""
        near, far = (
            (self._nudged(rows, by)[self.topic] - self.values[self.topic]) * self.way[rows] / by
            for by in (10 * _NUDGE, 1000 * _NUDGE)
        )
        # A quotient that keeps growing as the nudge shrinks has no limit.
        steep = (np.abs(near) > 3 * np.abs(far)) & (np.abs(near) > 1)
        return np.asarray(np.where(steep, np.copysign(np.inf, near), near))
