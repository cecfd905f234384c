"""Local optimisation from many starts at once, by sequential linearisation with move limits.

Each step takes the cheapest point, within a move limit per base score, at which the tangent plane
reaches the goal. A limit shrinks when its score turns round, which also tames kinks. Under L1 the
step is a knapsack, so scores that do not pay stay exactly where they were.
"""

import numpy as np

from ....model.arrays import Array, Indices, Mask
from .subproblem import Landscape

_SHRINK, _GROW, _WIDEST = 0.5, 1.4, 0.5
_STILL = 1e-7
#: Steps under the misleading costs, and between two culls.
_DETOUR, _CULL = 5, 6
_TINY = 1e-300


class Descent:
    """`best` and `cost` hold each start's cheapest point past the goal, also if work is cut short.

    A point that overshoots on a cycle may lie beyond a jump; those go to `beyond` instead.
    """

    def __init__(self, land: Landscape, starts: Array, allowed: Mask, headroom: float) -> None:
        self.land, self._headroom = land, headroom
        self._low = np.broadcast_to(np.where(allowed, land.low, land.base), starts.shape)
        self._high = np.broadcast_to(np.where(allowed, land.high, land.base), starts.shape)
        self._starts = np.clip(starts, self._low, self._high)
        self.best = self._starts.copy()
        self.cost = np.full(len(starts), np.inf)
        self.beyond = np.clip(land.ends(starts - land.base), self._low, self._high)
        self.beyond_cost = self.cost.copy()
        #: The point that came nearest, while none has reached the goal.
        self.nearest, self.nearest_start, self._nearest_past = land.base, 0, -np.inf

    def run(
        self, steps: int, survivors: int, move: float = 0.25, detour: Array | None = None
    ) -> None:
        """Descend, dropping the worse half now and then until `survivors` are left.

        The first steps use the costs in `detour`, which lead each start somewhere else.
        """
        land, points = self.land, self._starts
        alive = np.arange(len(points))
        limits, heading = np.full(points.shape, move), np.zeros(points.shape)
        promised = np.full(len(points), -np.inf)
        first_cull = _CULL + (0 if detour is None else _DETOUR - 2)
        for step in range(steps):
            past, slopes = land.slopes(points)
            land.effort.spend(170 + 0.07 * points.size)
            cost = self._record(alive, points, past)
            low, high = self._low[alive], self._high[alive]
            gain = (np.abs(slopes) * np.where(slopes > 0, high - points, points - low)).sum(axis=1)
            lost = np.isinf(past) | ((past < land.task.band[0]) & (gain < 1e-14))
            past = np.where(lost, 0, past)
            # Aiming past the goal by the last error keeps most steps on its far side.
            aim = np.minimum(np.maximum(promised - past, 0) + 1e-13, self._headroom / 2)
            misled = detour is not None and step < _DETOUR
            costs = detour[alive] if detour is not None and misled else land.costs
            low, high = np.maximum(low, points - limits), np.minimum(high, points + limits)
            new = _cheapest_on_plane(land, points, aim - past, slopes, costs, low, high)
            new[lost] = (points[lost] + self.beyond[alive[lost]]) / 2
            moves = new - points
            promised = np.where(lost, -np.inf, past + (slopes * moves).sum(axis=1))
            turn, length = moves * heading, np.abs(moves)
            limits *= np.where(turn < 0, _SHRINK, np.where(length >= 0.99 * limits, _GROW, 1))
            np.minimum(limits, _WIDEST * 0.8 ** max(0, step - 30), out=limits)
            heading = np.where(moves != 0, moves, heading)
            reached = ~lost & (past >= land.task.band[0])
            longest = length.max(axis=1)
            keep = longest > np.where(reached, _STILL * np.abs(new - land.base).max(axis=1), 0)
            keep |= misled
            if step >= first_cull and (step - first_cull) % _CULL == 0 and keep.sum() > survivors:
                close = ~lost & (promised >= 0) & (np.abs(past) < 0.02)
                hope = np.where(close, np.maximum(cost, land.cost(new)), np.inf)
                order = np.lexsort((-past, lost, np.minimum(hope, self.cost[alive]), ~keep))
                keep[order[max(survivors, int(keep.sum()) // 2) :]] = False
            if not keep.any():
                return
            alive, points, promised = alive[keep], new[keep], promised[keep]
            limits, heading = limits[keep], heading[keep]

    def overshot(self) -> int | None:
        """The start whose point in `beyond` is cheaper than all in `best`, if there is one."""
        at = int(self.beyond_cost.argmin())
        return at if self.beyond_cost[at] < 0.99 * self.cost.min() else None

    def _record(self, alive: Indices, points: Array, past: Array) -> Array:
        task, cost = self.land.task, self.land.cost(points)
        reached = past >= task.band[0]
        better = reached & (cost < self.beyond_cost[alive])
        self.beyond[alive[better]], self.beyond_cost[alive[better]] = points[better], cost[better]
        if task.graph.cyclic:
            reached &= past <= max(task.band[1], 0.01)
        better = reached & (cost < self.cost[alive])
        self.best[alive[better]], self.cost[alive[better]] = points[better], cost[better]
        if past.max() > self._nearest_past:
            self.nearest, self._nearest_past = points[past.argmax()], past.max()
            self.nearest_start = int(alive[past.argmax()])
        return cost


def _cheapest_on_plane(
    land: Landscape,
    points: Array,
    need: Array,
    slopes: Array,
    costs: Array,
    low: Array,
    high: Array,
) -> Array:
    """The cheapest points between `low` and `high` that gain `need`, or else gain the most."""
    home = np.clip(land.base, low, high)
    need = (need - (slopes * (home - points)).sum(axis=1))[:, None]
    steep = np.abs(slopes)
    steep *= steep > 1e-13 * steep.max(axis=1, keepdims=True) + 1e-100
    far = np.where(steep == 0, home, np.where(slopes > 0, high, low))
    room, rate = np.abs(far - home), steep / costs
    rate /= rate.max(axis=1, keepdims=True) + _TINY
    each = np.arange(len(points))[:, None]
    if land.norm == 1:
        order = np.argsort(-rate, axis=1)
        gains = (steep * room)[each, order]
        share = np.empty(points.shape)
        share[each, order] = (need - gains.cumsum(axis=1) + gains).clip(0, gains) / (gains + _TINY)
        return np.where(share >= 1, far, home + share * (far - home))
    # Under L2 each change is one multiplier times its rate; the gain bends where one meets a limit.
    rate = np.maximum(rate, 1e-30)
    first = np.abs(home - land.base) / rate
    bends = np.concatenate([first, first + room / rate], axis=1)
    left, right = (
        np.zeros((len(points), 1), dtype=np.intp),
        np.full((len(points), 1), bends.shape[1]),
    )
    bends = np.sort(np.c_[left, bends], axis=1)

    def gain(multiplier: Array) -> Array:
        return np.asarray(
            (steep * ((multiplier - first) * rate).clip(0, room)).sum(1, keepdims=True)
        )

    for _ in range(bends.shape[1].bit_length()):
        middle = (left + right) // 2
        enough = gain(bends[each, middle]) >= need
        left, right = np.where(enough, left, middle), np.where(enough, middle, right)
    start, end = bends[each, left], bends[each, right]
    before, rise = gain(start), gain(end) - gain(start)
    multiplier = start + (end - start) * ((need - before).clip(0, rise) / (rise + _TINY))
    length = ((multiplier - first) * rate).clip(0)
    return np.where(length >= room, far, home + np.sign(slopes) * length)
