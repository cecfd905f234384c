"""What an optimiser sees of a task: some free base scores, their cost, and the topic's answer."""

from copy import copy
from functools import cached_property

import numpy as np

from ....evaluation.cycles.sketch import Sketch
from ....evaluation.derivatives.backward import Backward
from ....evaluation.effort import Effort
from ....evaluation.narrowing import Narrowed
from ....model.arrays import Array, Indices
from ...task import Task


class Landscape:
    """A point holds a base score for each of `rows`. Batches have one point per row."""

    def __init__(self, task: Task, rows: Indices, values: Array, norm: int, effort: Effort) -> None:
        self.task, self.rows, self.norm, self.effort = task, rows, norm, effort
        effort.spend(400 + 0.06 * len(task.base) + 0.3 * len(rows))
        self._part = part = Narrowed(
            task.evaluator, task.question.semantics, task.base, values, rows
        )
        self._evaluator = part.evaluator
        self._topic = int(part.number[task.topic])
        self.size = len(part.evaluator.graph)
        self._lean = np.zeros((self.size, 1))
        inside = part.number >= 0
        self._lean[part.number[inside], 0] = task.direction * task.sign[inside]
        self.base, self.costs = task.base[rows], task.costs[rows]
        #: The way that helps: 1, -1, or 0 if it depends. The other way is closed.
        self.pull = task.direction * task.sign[rows]
        self.low = np.where(self.pull > 0, self.base, task.low[rows])
        self.high = np.where(self.pull < 0, self.base, task.high[rows])

    @cached_property
    def sketch(self) -> "Landscape":
        """The same with cycles followed only roughly; itself if there are none."""
        if not self._evaluator.graph.cyclic:
            return self
        rough = copy(self)
        rough._evaluator = Sketch(self._evaluator.graph, self.task.question.semantics)
        rough._backward = self._backward
        return rough

    def price(self, points: int) -> float:
        """About the work of one call of `slopes`."""
        return 2 * self._backward.price(points)

    def ends(self, hint: Array) -> Array:
        """Every score at its helpful bound; where that is unknown, at the one `hint` points to."""
        way = np.where(self.pull != 0, self.pull, hint)
        return np.where(way > 0, self.high, np.where(way < 0, self.low, self.base))

    def cost(self, points: Array) -> Array:
        return np.asarray((np.abs(points - self.base) ** self.norm @ self.costs) ** (1 / self.norm))

    def past(self, points: Array) -> Array:
        """How far each point takes the topic past the goal; -inf if it has no strength."""
        part, past = self._part, np.empty(len(points))
        for first in range(0, len(points), part.evaluator.width):
            some = slice(first, first + part.evaluator.width)
            past[some] = self._past(
                self.effort.evaluate(self._evaluator, part.scores(points[some].T))
            )
        return past

    def slopes(self, points: Array) -> tuple[Array, Array]:
        """`past` and its gradient."""
        part = self._part
        scores = part.scores(points.T)
        values = self.effort.evaluate(self._evaluator, scores)
        self.effort.spend(self._backward.price(len(points)))
        slopes = self.task.direction * self._backward(scores, values, self._lean)[part.rows].T
        return self._past(values), np.where(np.isnan(slopes), 0, slopes.clip(-1e9, 1e9))

    def scores(self, point: Array) -> Array:
        """The task's whole vector of base scores for a point."""
        scores = self.task.base.copy()
        scores[self.rows] = point
        return scores

    def _past(self, values: Array) -> Array:
        past = self.task.past(values[self._topic])
        return np.where(np.isnan(past), -np.inf, past)

    @cached_property
    def _backward(self) -> Backward:
        return Backward(self._part.evaluator, self._topic)
