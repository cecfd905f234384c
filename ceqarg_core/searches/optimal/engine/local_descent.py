"""Local optimisation from many starts at once, by sequential linear programming.

Each step takes the cheapest point, within a move limit per base score, at which the tangent planes
reach the goal. A limit shrinks when its score turns round, which also tames kinks. Under L1, scores
that do not pay stay exactly where they were. Starts that fall behind are dropped by successive
halving.
"""

from typing import NamedTuple

import numpy as np

from ....model.arrays import Array, Indices, Mask
from ...leads import overall
from .linear_step import Box, cheapest_step
from .subproblem import Subproblem

#: When a score turns round, the limit on its next move is multiplied by this.
_SHRINK = 0.5
#: When a score moves as far as its limit allows, the limit is multiplied by this.
_GROW = 1.4
#: No score may move further than this in one step.
_WIDEST = 0.5
#: Number of steps after which `_WIDEST` begins to shrink, so that the descent comes to an end.
_DECAY_AFTER = 30
#: From then on it is multiplied by this at each step.
_DECAY = 0.8
#: Number of steps for which a start follows its perturbed costs, before it follows the true ones.
_PERTURBED_STEPS = 5
#: Number of steps between two times that the worse half of the starts is dropped.
_HALVE_EVERY = 6
#: A point this close to the goal is judged by its cost when the worse half is dropped.
_NEAR = 0.02
#: On a cycle, a point further past the goal than this may lie beyond a jump.
_OVERSHOT = 0.01
#: Planes that can gain less than this are a plateau.
_PLATEAU = 1e-14


class Pace(NamedTuple):
    """The first move limit, the most steps, and the relative move that counts as standing still."""

    move: float
    steps: int = 70
    still: float = 1e-7


class Descent:
    """`best` and `cost` hold each start's cheapest point past the goal, also if work is cut short.

    Rows that are not `allowed` stay as they start. `beyond` holds the cheapest points that reach,
    however far they overshoot.
    """

    def __init__(self, part: Subproblem, starts: Array, allowed: Mask, headroom: float) -> None:
        self.part, self._headroom = part, max(headroom, 0)
        self._starts = starts = np.clip(starts, part.low, part.high)
        self._low = np.where(allowed, part.low, starts)
        self._high = np.where(allowed, part.high, starts)
        self.best = starts.copy()
        self.cost = np.full(len(starts), np.inf)
        self.beyond = np.clip(part.ends(starts - part.base), self._low, self._high)
        self.beyond_cost = self.cost.copy()
        #: The point that came nearest, while none has reached the goal.
        self.nearest, self.nearest_start, self._nearest_past = part.base, 0, -np.inf

    def run(self, pace: Pace, survivors: int, perturbed: Array | None = None) -> None:
        """Descend, dropping the worse half now and then until `survivors` are left.

        The first steps use the `perturbed` costs, which lead each start somewhere else.
        """
        part, points, least = self.part, self._starts, self.part.task.band[0]
        alive = np.arange(len(points))
        limits, heading = np.full(points.shape, pace.move), np.zeros(points.shape)
        promised = np.full((len(part.task.leads), len(points)), -np.inf)
        first_halving = _HALVE_EVERY + (0 if perturbed is None else _PERTURBED_STEPS - 2)
        for step in range(pace.steps):
            leads, slopes = part.tangents(points)
            part.effort.spend((170 + 0.07 * points.size) * (2 * len(leads) - 1))
            past = overall(leads)
            cost = self._record(alive, points, past)
            low, high = self._low[alive], self._high[alive]
            gain = (slopes * np.where(slopes > 0, high - points, low - points)).sum(axis=2)
            lost = np.isinf(past) | ((leads < least) & (gain < _PLATEAU)).any(axis=0)
            leads, past = np.where(lost, 0, leads), np.where(lost, 0, past)
            # Aiming past the goal by the last error keeps most steps on its far side.
            aim = np.minimum(np.maximum(promised - leads, 0) + 1e-13, self._headroom / 2)
            misled = perturbed is not None and step < _PERTURBED_STEPS
            costs = perturbed[alive] if perturbed is not None and misled else part.costs
            low, high = np.maximum(low, points - limits), np.minimum(high, points + limits)
            box = Box(part.base, low, high, costs, part.norm)
            new = cheapest_step(box, points, aim - leads, slopes)
            new[lost] = (points[lost] + self.beyond[alive[lost]]) / 2
            moves = new - points
            promised = np.where(lost, -np.inf, leads + (slopes * moves).sum(axis=2))
            turn, length = moves * heading, np.abs(moves)
            limits *= np.where(turn < 0, _SHRINK, np.where(length >= 0.99 * limits, _GROW, 1))
            np.minimum(limits, _WIDEST * _DECAY ** max(0, step - _DECAY_AFTER), out=limits)
            heading = np.where(moves != 0, moves, heading)
            still = pace.still * np.abs(new - part.base).max(axis=1)
            keep = (length.max(axis=1) > np.where(~lost & (past >= least), still, 0)) | misled
            due = step >= first_halving and (step - first_halving) % _HALVE_EVERY == 0
            if due and keep.sum() > survivors:
                near = (promised.min(axis=0) >= 0) & (np.abs(past) < _NEAR)
                hope = np.where(near, np.maximum(cost, part.cost(new)), np.inf)
                order = np.lexsort((-past, lost, np.minimum(hope, self.cost[alive]), ~keep))
                keep[order[max(survivors, int(keep.sum()) // 2) :]] = False
            if not keep.any():
                return
            alive, points, promised = alive[keep], new[keep], promised[:, keep]
            limits, heading = limits[keep], heading[keep]

    def overshot(self) -> int | None:
        """The start whose point in `beyond` is clearly cheaper than all in `best`, if any is."""
        at = int(self.beyond_cost.argmin())
        return at if self.beyond_cost[at] < 0.99 * self.cost.min() else None

    def _record(self, alive: Indices, points: Array, past: Array) -> Array:
        task, cost = self.part.task, self.part.cost(points)
        reached = past >= task.band[0]
        better = reached & (cost < self.beyond_cost[alive])
        self.beyond[alive[better]], self.beyond_cost[alive[better]] = points[better], cost[better]
        if task.evaluator.may_jump:
            reached &= past <= max(task.band[1], _OVERSHOT)
        better = reached & (cost < self.cost[alive])
        self.best[alive[better]], self.cost[alive[better]] = points[better], cost[better]
        if past.max() > self._nearest_past:
            self.nearest, self._nearest_past = points[past.argmax()], past.max()
            self.nearest_start = int(alive[past.argmax()])
        return cost
