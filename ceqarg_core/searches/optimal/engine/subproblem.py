"""What an optimiser sees of a task: some free base scores, their cost, and their effect."""

from copy import copy

import numpy as np

from ....evaluation.cycles.sketch import Sketch
from ....evaluation.derivatives.backward import Backward
from ....evaluation.effort import Effort
from ....evaluation.narrowing import Narrowed
from ....model.arrays import Array, Indices, Mask
from ....model.caching import cached
from ...conclusion import Jump
from ...leads import overall
from ...task import Task

#: Stands in for the infinite slope next to a jump.
_STEEPEST = 1e9


class Subproblem:
    """A point holds a base score for each of `rows`. Batches have one point per row."""

    def __init__(self, task: Task, rows: Indices, norm: int, effort: Effort) -> None:
        self.task, self.rows, self.norm, self.effort = task, rows, norm, effort
        effort.spend(400 + 0.06 * len(task.base) + 0.3 * len(rows))
        self._narrowed = narrowed = Narrowed(
            task.evaluator, task.question.semantics, task.base, task.values, rows
        )
        self._evaluator = narrowed.evaluator
        #: Where the arguments that the goals name are; -1 for those that `rows` do not reach.
        self._named = narrowed.number[task.named]
        self.size = len(narrowed.evaluator.graph)
        self._lean = np.zeros((self.size, 1))
        inside = narrowed.number >= 0
        self._lean[narrowed.number[inside], 0] = task.direction * task.sign[inside]
        #: The last jump that was met.
        self.jump: Jump | None = None
        #: On cycles, where evaluating is slow, `past` is remembered.
        self._known: dict[bytes, float] | None = {} if self._evaluator.graph.cyclic else None
        self.base, self.costs = task.base[rows], task.costs[rows]
        #: The way that helps: 1, -1, or 0 if it depends. The other way is closed.
        self.pull = task.direction * task.sign[rows]
        self.low = np.where(self.pull > 0, self.base, task.low[rows])
        self.high = np.where(self.pull < 0, self.base, task.high[rows])

    @cached
    def sketch(self) -> "Subproblem":
        """The same with cycles followed only roughly; itself if they all settle quickly."""
        if not self._evaluator.may_jump:
            return self
        rough = copy(self)
        rough._evaluator = Sketch(self._evaluator.graph, self.task.question.semantics)
        rough._backwards, rough._known = self._backwards, None
        return rough

    def price(self, points: int) -> float:
        """The work of one call of `slopes`, roughly."""
        return 2 * sum(backward.price(points) for backward in self._backwards.values())

    def ends(self, hint: Array) -> Array:
        """Every score at its helpful bound; where that is unknown, at the one `hint` points to."""
        way = np.where(self.pull != 0, self.pull, hint)
        return np.where(way > 0, self.high, np.where(way < 0, self.low, self.base))

    def cost(self, points: Array) -> Array:
        return np.asarray((np.abs(points - self.base) ** self.norm @ self.costs) ** (1 / self.norm))

    def past(self, points: Array) -> Array:
        """How far each point goes past the goal, over all leads; -inf if it has no strength."""
        if self._known is None:
            return self._past(points)
        keys = [point.tobytes() for point in points]
        if new := {key: at for at, key in enumerate(keys) if key not in self._known}:
            self._known.update(zip(new, self._past(points[list(new.values())]), strict=True))
        return np.array([self._known[key] for key in keys])

    def _past(self, points: Array) -> Array:
        narrowed, past = self._narrowed, np.empty(len(points))
        for first in range(0, len(points), narrowed.evaluator.width):
            some = slice(first, first + narrowed.evaluator.width)
            values = self.effort.evaluate(self._evaluator, narrowed.scores(points[some].T))
            past[some] = overall(self._leads(values))
        return past

    def reaches(self, points: Array) -> Mask:
        return self.past(points) >= self.task.band[0]

    def tangents(self, points: Array) -> tuple[Array, Array]:
        """For each lead: its value at each point, and its gradient there."""
        narrowed, signs = self._narrowed, self.task.leads.signs
        scores = narrowed.scores(points.T)
        values = self.effort.evaluate(self._evaluator, scores)
        slopes = np.zeros((len(signs), *points.shape))
        for place, backward in self._backwards.items():
            self.effort.spend(backward.price(len(points)))
            own = backward(scores, values, self._lean)[narrowed.rows].T
            own = np.where(np.isnan(own), 0, own.clip(-_STEEPEST, _STEEPEST))
            slopes += signs[:, place, None, None] * own
        return self._leads(values), slopes

    def slopes(self, points: Array) -> tuple[Array, Array]:
        """`past` and its gradient."""
        leads, slopes = self.tangents(points)
        counted = leads <= np.maximum(leads.min(axis=0), 0)
        return overall(leads), (slopes * counted[:, :, None]).sum(axis=0)

    def scores(self, point: Array) -> Array:
        """The task's whole vector of base scores for a point."""
        scores = self.task.base.copy()
        scores[self.rows] = point
        return scores

    def _leads(self, values: Array) -> Array:
        task = self.task
        if task.compound:
            still = task.values[task.named, None]
            leads = task.leads(np.where(self._named[:, None] < 0, still, values[self._named]))
        else:
            leads = task.past(values[self._named])
        return np.where(np.isnan(leads), -np.inf, leads)

    @cached
    def _backwards(self) -> dict[int, Backward]:
        evaluator, named = self._narrowed.evaluator, self._named.tolist()
        return {place: Backward(evaluator, row) for place, row in enumerate(named) if row >= 0}
