"""A question compiled for a search: only the arguments that can reach the topic, as arrays."""

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np

from ..evaluation.clock import Clock, Progress
from ..evaluation.evaluator import Evaluator
from ..evaluation.strengths import score_vector
from ..graph.indexed import Graph
from ..graph.walks import Walks
from ..model.arrays import Array, Indices, Mask
from ..model.figures import SLACK, side
from ..model.qbaf import QBAF
from ..model.question import Question, check_bounds, check_names

#: How close the strong problem has to land.
EXACT = 1e-9


class Task:
    """Arrays have a row per argument with a path to the topic; with `keep_neutral`, for all."""

    def __init__(
        self,
        qbaf: QBAF,
        question: Question,
        progress: Progress | None = None,
        *,
        keep_neutral: bool = False,
    ) -> None:
        check_names(question, qbaf.base_scores)
        check_bounds(question, qbaf.base_scores)
        self.qbaf, self.question, self._progress = qbaf, question, progress
        self.whole = Graph.of(qbaf)
        self.walks = walks = Walks(self.whole, question.topic)
        #: For each row, its number in the whole graph.
        self.kept: Indices = ((walks.distance >= 0) | keep_neutral).nonzero()[0]
        self.graph = graph = self.whole.upstream(self.kept)
        self.evaluator = Evaluator(graph, question.semantics)
        self.topic = graph.index[question.topic]
        self.base: Array = score_vector(qbaf)[self.kept]
        #: The polarity: 1, -1, or 0 for unknown (and for neutral, if kept).
        self.sign: Array = (walks.even * 1.0 - walks.odd)[self.kept]
        self.costs: Array = np.ones(len(graph))
        self.low: Array = np.zeros(len(graph))
        self.high: Array = np.ones(len(graph))
        for name in question.costs.keys() & graph.index.keys():
            self.costs[graph.index[name]] = question.costs[name]
        for name in question.bounds.keys() & graph.index.keys():
            self.low[graph.index[name]], self.high[graph.index[name]] = question.bounds[name]
        #: Rows that a lock holds; their `low` and `high` are the base score.
        self.locked = [graph.index[n] for n in locked_arguments(qbaf, question) if n in graph.index]
        if self.locked:
            self.low[self.locked] = self.high[self.locked] = self.base[self.locked]
        self.free: Mask = self.low < self.high

    @cached_property
    def start(self) -> float:
        """The topic's strength before any change. Raises `NotConvergedError` if it has none."""
        values = self.evaluator(self.base, Clock(progress=self._progress))
        if np.isnan(values[self.topic]):
            raise self.evaluator.unsettled(values)
        return float(values[self.topic])

    @cached_property
    def direction(self) -> int:
        """1 to raise the topic's strength, -1 to lower it."""
        return -side(self.start, self.question.target) or 1

    @cached_property
    def goal(self) -> float:
        """The strength to reach: the target, and the safety margin past it."""
        return self.question.target + self.direction * self.question.margin

    @cached_property
    def band(self) -> tuple[float, float]:
        """The least and the most that a valid strength may lie past the goal."""
        return {
            "strong": (-EXACT, EXACT),
            "delta": (-SLACK, self.question.delta + SLACK),
            "weak": (-SLACK, np.inf),
        }[self.question.problem]

    def past(self, strength: Array | float) -> Array:
        """How far a strength lies past the goal; negative while it falls short."""
        return np.asarray(self.direction * (strength - self.goal))

    def miss(self, strength: Array | float) -> Array:
        """The distance to the valid band: 0 inside it, infinite for no strength."""
        if isinstance(strength, float) and not math.isnan(strength):  # Spares six calls of NumPy.
            gap = self.direction * (strength - self.goal)
            return np.asarray(max(self.band[0] - gap, gap - self.band[1], 0.0))
        past = self.past(strength)
        outside = np.maximum(np.maximum(self.band[0] - past, past - self.band[1]), 0)
        return np.where(np.isnan(past), np.inf, outside)

    def strength(self, scores: Array, clock: Clock | None = None) -> Array:
        """The topic's strength for a vector, or for each column; NaN where it has none."""
        clock = clock or Clock(progress=self._progress)  # No limit, but it can be cancelled.
        if scores.ndim == 1:
            return np.asarray(self.evaluator(scores, clock)[self.topic])
        return self.strength_of(lambda some: scores[:, some], scores.shape[1], clock)

    def strength_of(
        self, columns: Callable[[slice], Array], total: int, clock: Clock | None
    ) -> Array:
        """Like `strength`, for more columns than fit in memory: `columns` makes each batch."""
        values, width = np.empty(total), self.evaluator.width
        for first in range(0, total, width):
            some = slice(first, min(first + width, total))
            values[some] = self.evaluator(columns(some), clock)[self.topic]
        return values

    def strength_with(
        self, scores: Array, rows: Indices, values: Array, clock: Clock | None
    ) -> Array:
        """For each i, the topic's strength when only row `rows[i]` changes, to `values[i]`."""

        def columns(some: slice) -> Array:
            batch = np.repeat(scores[:, None], some.stop - some.start, axis=1)
            batch[rows[some], np.arange(batch.shape[1])] = values[some]
            return batch

        return self.strength_of(columns, len(rows), clock)

    def cost(self, scores: Array, norm: int = 1) -> Array:
        """The weighted distance from the base scores, for a vector or for each column."""
        return np.asarray((np.abs(scores.T - self.base) ** norm @ self.costs) ** (1 / norm))


def locked_arguments(qbaf: QBAF, question: Question) -> list[str]:
    """Every argument that the question holds fixed, by name or by one of its two switches.

    >>> qbaf = QBAF({"a": 0.5, "b": 0.3}, attacks=[("b", "a")])
    >>> locked_arguments(qbaf, Question("a", leaves_only=True))
    ['a']
    """
    locked = dict.fromkeys(question.locked)
    if question.topic_locked:
        locked[question.topic] = None
    if question.leaves_only:
        locked.update((target, None) for _, target in qbaf.attacks + qbaf.supports)
    return list(locked)
