"""Which rows to change, if they are to be few: the state, and the passes that prove a number."""

import math

import numpy as np

from ....evaluation.effort import price
from ....model.arrays import Array, Indices, Mask
from ...proofs.interval_bounds import Splitting
from ...small_sets import sets_of_size
from .local_descent import Descent, Pace
from .polish import Answer
from .refinement import refine
from .search import Search
from .subproblem import Subproblem
from .tree_dp import Allocation

#: Number of sets of one size that are compared by a rough cost, at most.
_RANKED = 2000
#: Number of the cheapest of those sets that then get a descent.
_OPTIMISED = 100
#: Number of descents, from different starts, that one set may get where there are few sets.
_MOST_COPIES = 8
#: Number of descents that all sets together may get.
_MOST_STARTS = 150
#: Number of strengths that one batch may hold, which limits the descents in a large graph.
_MOST_CELLS = 20_000
#: Number of rows that the dynamic programme takes in, those nearest to the topic first.
_MOST_ROWS = 10_000
#: Number of changes that the dynamic programme allows at first, which is quicker and mostly enough.
_LIKELY_CHANGES = 64
#: The rounding error that its proof allows for, as it adds in another order than the evaluator.
_ROUNDING = 1e-13
#: A short descent comes near enough for scores that will be rounded to two decimals.
_QUICK_PACE = Pace(0.5, steps=16, still=2e-3)
#: Number of sets, from one call of `offer`, that get such a short descent.
_QUICK_SETS = 48
#: Number of the results of those descents that are kept as answers.
_QUICK_KEPT = 4


class Subsets:
    """A search that ranks its answers by their number of changes first."""

    #: Whether `offer` also tries a set whose point falls short of the goal.
    tries_short_points = True

    def __init__(self, search: Search) -> None:
        self.search, self.task, self.effort = search, search.task, search.effort
        #: No smaller set of changes reaches the goal.
        self.least = 1
        #: The size at which every set has been looked at.
        self.exhausted = 0

    @property
    def best(self) -> Answer | None:
        answers = self.search.answers.values()
        return min(answers, key=lambda answer: answer.by_size, default=None)

    @property
    def size(self) -> int:
        return len(best.rows) if (best := self.best) else len(self.task.base) + 1

    @property
    def proved(self) -> bool:
        return self.size <= self.least

    def offer(self, part: Subproblem, points: Array, sets: Mask | None = None) -> None:
        """Find the least cost for each point's own set of changes."""
        sets = points != part.base if sets is None else sets
        points, sets, _ = self._promising(part, points, sets, _OPTIMISED)
        if not len(points):
            return
        copies = min(_MOST_STARTS, _MOST_CELLS // part.size) // len(points)
        copies, random = int(np.clip(copies, 1, _MOST_COPIES)), self.search.random
        starts, sets = np.tile(points, (copies, 1)), np.tile(sets, (copies, 1))
        shape = starts[len(points) :].shape
        far = part.ends(random.random(shape) - 0.5)
        shares = np.minimum(1.5 * random.random(shape), 1)
        starts[len(points) :] = part.base + shares * (far - part.base)
        refine(self.search, part, np.where(sets, starts, part.base), sets)

    def _keep_smaller(self, part: Subproblem, point: Array) -> None:
        self.search.keep_polished(part, point)

    def _promising(
        self, part: Subproblem, points: Array, sets: Mask, most: int
    ) -> tuple[Array, Mask, Mask]:
        """The `most` likeliest of the sets that are no larger than the best, and which reach."""
        sizes, past = sets.sum(axis=1), part.past(points)
        reached = past >= self.task.band[0]
        if reached.any() and sizes[reached].min() < self.size:
            self._keep_smaller(part, points[np.where(reached, sizes, np.inf).argmin()])
        wanted = np.flatnonzero(sizes <= self.size)
        if len(wanted) > most:
            # A few halvings of the line from no change give a cost to rank by.
            moves, share = points[wanted] - part.base, np.ones((len(wanted), 1))
            for half in 0.5 ** np.arange(1, 6):
                share[part.past(part.base + (share - half) * moves) >= 0] -= half
            cost = np.where(reached[wanted], part.cost(points[wanted]) * share[:, 0], np.inf)
            wanted = wanted[np.lexsort((-past[wanted], cost))[:most]]
        return points[wanted], sets[wanted], reached[wanted]


class QuickSubsets(Subsets):
    """For the weak problem. It only notes the sets that reach, and optimises when told to."""

    tries_short_points = False

    def __init__(self, search: Search) -> None:
        super().__init__(search)
        #: For each set of rows, in ascending order, scores at which it reaches.
        self._waiting: dict[tuple[int, ...], Array] = {}
        self._optimised: set[tuple[int, ...]] = set()

    def offer(self, part: Subproblem, points: Array, sets: Mask | None = None) -> None:
        sets = points != part.base if sets is None else sets
        points, sets, reached = self._promising(part, points, sets, _QUICK_SETS)
        for point, changed in zip(points[reached], sets[reached], strict=True):
            self._waiting.setdefault(tuple(part.rows[changed].tolist()), point[changed])

    def optimise(self) -> None:
        """One rough descent for each set of the least size that has not had one."""
        search, size = self.search, self.size
        waiting = {
            rows: values
            for rows, values in self._waiting.items()
            if len(rows) <= size and rows not in self._optimised
        }
        if not waiting:
            return
        self._optimised.update(waiting)
        part = search.subproblem(np.unique([row for rows in waiting for row in rows]))
        starts = np.tile(part.base, (len(waiting), 1))
        sets = np.zeros(starts.shape, dtype=bool)
        for at, (rows, values) in enumerate(waiting.items()):
            places = part.rows.searchsorted(rows)
            starts[at, places], sets[at, places] = values, True
        if part.sketch is not part:
            return refine(search, part, starts, sets, _QUICK_PACE)
        descent = Descent(part, starts, sets, headroom=1)
        descent.run(_QUICK_PACE, 2 * _QUICK_KEPT)
        for at in np.argsort(descent.cost, kind="stable")[:_QUICK_KEPT].tolist():
            search.keep_as_is(part, descent.best[at])

    def _keep_smaller(self, part: Subproblem, point: Array) -> None:
        self.search.keep_as_is(part, point)


def by_dynamic_programming(subsets: Subsets) -> None:
    """Share out changes over a tree, each as far as it can go. On a tree that proves the number."""
    search, task = subsets.search, subsets.task
    if subsets.size == 1:
        return

    def scores_by_units(row: int, way: int) -> Array:
        base, end = task.base[row], (task.high if way > 0 else task.low)[row]
        return np.array([base] if base == end else [base, end])

    for units in sorted({min(subsets.size, _LIKELY_CHANGES), subsets.size}):
        allocation = Allocation(task, scores_by_units, units, _MOST_ROWS, subsets.effort)
        possible = allocation.past >= task.band[0] - _ROUNDING
        if possible.any() or len(possible) <= units:
            break
    first = int(possible.argmax()) if possible.any() else len(possible) - 1
    if allocation.exact:
        subsets.least = max(subsets.least, first)
    # Off a tree the count is a guess, so the sizes around it are tried too.
    around = np.arange(2) if allocation.exact else np.arange(-2, 4)
    scores = allocation.scores(np.unique((first + around).clip(0, len(possible) - 1)))
    if len(rows := np.flatnonzero((scores != task.base).any(axis=0))):
        subsets.offer(search.subproblem(rows), scores[:, rows])


def by_enumeration(subsets: Subsets, only_smaller: bool = False) -> None:
    """Rule out all sets of one size after another by interval bounds, and try those that remain.

    With `only_smaller` it stops before the size of the best answer, where only the cost can fall.
    """
    if only_smaller and subsets.proved:
        return
    task, effort = subsets.task, subsets.effort
    rows = np.flatnonzero(subsets.search.useful)
    each = price(task.evaluator, 1000) / 1000 * (2 if task.sign[rows].all() else 4)
    needed = np.zeros(len(rows), dtype=bool)
    if subsets.size > 1 and len(rows) * each < effort.left / 10:
        needed = ~_possible(subsets, rows, ~np.eye(len(rows), dtype=bool))
    subsets.least = max(subsets.least, int(needed.sum()))
    size, optional = subsets.least, np.flatnonzero(~needed)
    while size <= min(subsets.size - only_smaller, len(rows)):
        more = size - int(needed.sum())
        if math.comb(len(optional), more) > 0.7 * effort.left / each:
            return
        batches = sets_of_size(optional, more, len(rows), task.evaluator.width // 2 + 1)
        candidates = (needed | batch for batch in batches)
        kept = [sets[_possible(subsets, rows, sets)] for sets in candidates]
        if _try_all(subsets, rows, np.concatenate(kept), size) and subsets.least == size:
            subsets.least += 1
        size += 1


def _boxes(subsets: Subsets, rows: Indices, sets: Mask) -> tuple[Array, Array]:
    task = subsets.task
    moving = np.zeros((len(task.base), len(sets)), dtype=bool)
    moving[rows] = sets.T
    subsets.effort.spend(0.01 * moving.size)
    base = task.base[:, None]
    return np.where(moving, task.low[:, None], base), np.where(moving, task.high[:, None], base)


def _possible(subsets: Subsets, rows: Indices, sets: Mask) -> Mask:
    limits = subsets.search.enclosure(*_boxes(subsets, rows, sets))
    return subsets.task.past(limits) >= subsets.task.band[0]


def _try_all(subsets: Subsets, rows: Indices, sets: Mask, size: int) -> bool:
    """Offer the sets that may reach the goal. True if it is proved that none does."""
    search, task, effort = subsets.search, subsets.task, subsets.effort
    if not len(sets):
        return True
    most = min(_RANKED, 4 * task.evaluator.width)
    complete, sets = len(sets) <= most, sets[:most]
    points = np.where(sets, search.corner[rows], task.base[rows])
    if not task.sign[rows[sets.any(axis=0)]].all():
        goal = task.direction * task.goal + task.band[0]
        splitting = Splitting(search.enclosure, *_boxes(subsets, rows, sets))
        with effort.at_most(0.3 * effort.left):
            splitting.run(goal)
        still = splitting.limits >= goal
        if not still.any():
            return complete
        points = np.where(task.unknown[rows], splitting.points[rows].T, points)
        sets, points = sets[still], points[still]
        # Splitting that was cut short leaves sets that may reach, but not at their points.
        complete &= subsets.tries_short_points or bool((splitting.reached[still] >= goal).all())
    used = sets.any(axis=0)
    with effort.at_most(effort.left / (1 if size == subsets.size else 2)):
        subsets.offer(search.subproblem(rows[used]), points[:, used], sets[:, used])
        if complete and len(sets) <= _OPTIMISED:
            subsets.exhausted = size * (subsets.size == size)
    return False
