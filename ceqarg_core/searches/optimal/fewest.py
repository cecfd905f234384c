"""The counterfactual that changes the fewest base scores."""

import math
from itertools import combinations, islice

import numpy as np

from ...evaluation.clock import Clock, OutOfTime, Progress
from ...evaluation.effort import price
from ...model.arrays import Array, Indices, Mask
from ...model.qbaf import QBAF
from ...model.question import TIME_LIMIT, Question
from ..conclusion import already_met, conclude, out_of_time
from ..proofs.interval_bounds import Splitting
from ..proofs.reach import corner
from ..result import Counterfactual
from ..task import Task
from .engine.multistart import SHORTLIST, Explorer
from .engine.polish import Answer, finish
from .engine.subproblem import Landscape
from .engine.tree_dp import Allocation

_WORK = 1e6
_BEAM = 12
#: Sets that are compared by a rough cost, and those of them that are optimised.
_RANKED, _OPTIMISED = 2000, 100


def fewest(
    qbaf: QBAF,
    question: Question,
    *,
    time_limit: float | None = TIME_LIMIT,
    progress: Progress | None = None,
) -> Counterfactual:
    """A valid counterfactual with the fewest changes, and among those the least L1 cost found.

    The number is proved on trees, and wherever all smaller sets can be ruled out, as in small
    frameworks. The message says whether it is.

    Raises:
        QuestionError: if the question does not fit the framework.
        NotConvergedError: if the topic has no strength to start from.

    >>> qbaf = QBAF({"a": 0.4, "b": 0.6}, attacks=[("b", "a")])
    >>> print(fewest(qbaf, Question("a", 0.3)).message)
    Changing 1 base score raises 'a' from 0.160 to 0.300, and it is proved that no fewer will do.
    """
    clock = Clock(time_limit, progress)
    task = Task(qbaf, question, progress)
    if met := already_met(task):
        return met
    search = _Search(Explorer(task, 1, clock, 3 * _WORK))
    late = False
    try:
        search.run()
    except OutOfTime:
        late = True
    best = search.best
    if search.proved:
        how = ", and it is proved that no fewer will do"
    else:
        cut = " before time ran out" if late else ""
        how = f", the fewest found{cut} (it is only proved that it takes at least {search.least:,})"
    scores = best.scores if best else search.explorer.closest
    reason = out_of_time(clock) if late else search.explorer.failure
    return conclude(task, scores, clock, how=how, gave_up=reason)


class _Search:
    def __init__(self, explorer: Explorer) -> None:
        self.explorer, self.task, self.effort = explorer, explorer.task, explorer.effort
        #: No smaller set of changes reaches the goal.
        self.least = 1
        #: The size at which every set has been looked at.
        self._exhausted = 0

    @property
    def best(self) -> Answer | None:
        answers = self.explorer.answers.values()
        return min(answers, key=lambda answer: (len(answer.rows), answer.cost), default=None)

    @property
    def size(self) -> int:
        return len(best.rows) if (best := self.best) else len(self.task.base) + 1

    @property
    def proved(self) -> bool:
        return self.size <= self.least

    def run(self) -> None:
        explorer, task, effort = self.explorer, self.task, self.effort
        explorer.attempt(corner(task, task.direction))
        if explorer.headroom(task.free) < task.band[0] or not explorer.useful.any():
            return
        explorer.search(task.free, _WORK / 2, rounds=int(not explorer.tree))
        for step, share in ((self._prune, 0.2), (self._allocate, 0.6), (self._enumerate, 1)):
            with effort.at_most(share * _WORK):
                step()
        if not (self.best or explorer.jump):
            explorer.search(task.free, _WORK, rounds=3)
        if self._exhausted < self.size:
            for step, share in ((self._prune, 0.2), (self._grow, 0.4), (self._swap, 0.6)):
                with effort.at_most(share * _WORK):
                    step()

    def _prune(self) -> None:
        """Keep only the largest changes of the best answer, each taken to its bound."""
        if not (best := self.best) or self.size == 1:
            return
        land = self.explorer.landscape(np.flatnonzero(best.changed))
        point = best.scores[land.rows]
        far = np.where(land.pull != 0, land.ends(land.pull), point)
        merit = np.abs(land.slopes(point[None])[1][0] * (far - land.base))
        rank = np.argsort(np.argsort(-merit, kind="stable"))
        short, enough = 0, len(rank)
        while enough - short > 1:
            middle = (short + enough) // 2
            past = land.past(np.where(rank < middle, far, land.base)[None])[0]
            short, enough = (short, middle) if past >= self.task.band[0] else (middle, enough)
        self._optimise(land, np.where(rank < enough, far, land.base)[None])

    def _allocate(self) -> None:
        """Dynamic programming with a change as the unit, which on a tree settles the number."""
        explorer, task = self.explorer, self.task
        if self.size == 1:
            return

        def ladder(row: int, way: int) -> Array:
            base, end = task.base[row], (task.high if way > 0 else task.low)[row]
            return np.array([base] if base == end else [base, end])

        most = int(_WORK / 100)
        allocation = Allocation(task, explorer.values, ladder, self.size, most, self.effort)
        # The sums are taken in another order than the evaluator's, so the proof leaves a margin.
        possible = allocation.past >= task.band[0] - 1e-13
        if explorer.tree and len(task.base) <= most and possible.any():
            self.least = max(1, int(possible.argmax()))
        sizes = np.flatnonzero(possible)[:2]
        scores = allocation.scores(sizes)
        if len(rows := np.flatnonzero((scores != task.base).any(axis=0))):
            self._optimise(explorer.landscape(rows), scores[:, rows])

    def _enumerate(self) -> None:
        """Rule out all sets of one size after another, and optimise those that remain."""
        explorer, task = self.explorer, self.task
        rows = np.flatnonzero(explorer.useful)
        each = price(task.evaluator, 1000) / 1000 * (2 if task.sign[rows].all() else 4)
        needed = np.zeros(len(rows), dtype=bool)
        if self.size > 1 and len(rows) * each < self.effort.left / 10:
            needed = ~self._possible(rows, ~np.eye(len(rows), dtype=bool))
        self.least = max(self.least, int(needed.sum()))
        size, optional = self.least, np.flatnonzero(~needed)
        while size <= min(self.size, len(rows)):
            more = size - int(needed.sum())
            if math.comb(len(optional), more) > 0.7 * self.effort.left / each:
                return
            subsets, kept = combinations(optional.tolist(), more), []
            while batch := list(islice(subsets, task.evaluator.width // 2 + 1)):
                sets = np.tile(needed, (len(batch), 1))
                sets[np.arange(len(batch))[:, None], np.array(batch, dtype=np.intp)] = True
                kept.append(sets[self._possible(rows, sets)])
            if self._try_all(rows, np.concatenate(kept), size) and self.least == size:
                self.least += 1
            size += 1

    def _boxes(self, rows: Indices, sets: Mask) -> tuple[Array, Array]:
        task = self.task
        moving = np.zeros((len(task.base), len(sets)), dtype=bool)
        moving[rows] = sets.T
        self.effort.spend(0.01 * moving.size)
        base = task.base[:, None]
        return np.where(moving, task.low[:, None], base), np.where(moving, task.high[:, None], base)

    def _possible(self, rows: Indices, sets: Mask) -> Mask:
        limits = self.explorer.enclosure(*self._boxes(rows, sets))
        return self.task.past(limits) >= self.task.band[0]

    def _try_all(self, rows: Indices, sets: Mask, size: int) -> bool:
        """Optimise the sets that reach the goal. True if it is proved that none does."""
        explorer, task = self.explorer, self.task
        if not len(sets):
            return True
        complete = len(sets) <= min(_RANKED, 4 * task.evaluator.width)
        sets = sets[: min(_RANKED, 4 * task.evaluator.width)]
        points = np.where(sets, corner(task, task.direction)[rows], task.base[rows])
        if not task.sign[rows[sets.any(axis=0)]].all():
            goal = task.direction * task.goal + task.band[0]
            splitting = Splitting(explorer.enclosure, *self._boxes(rows, sets))
            with self.effort.at_most(0.3 * self.effort.left):
                splitting.run(goal)
            still = splitting.limits >= goal
            if not still.any():
                return complete
            sets, points = sets[still], splitting.points[rows].T[still]
        used = sets.any(axis=0)
        with self.effort.at_most(self.effort.left / (1 if size == self.size else 2)):
            self._optimise(explorer.landscape(rows[used]), points[:, used], sets[:, used])
            if complete and len(sets) <= _OPTIMISED:
                self._exhausted = size * (self.size == size)
        return False

    def _optimise(self, land: Landscape, points: Array, sets: Mask | None = None) -> None:
        """The least cost for each point's own set of changes."""
        explorer, random = self.explorer, self.explorer.random
        sets = points != land.base if sets is None else sets
        sizes, past = sets.sum(axis=1), land.past(points)
        reached = past >= self.task.band[0]
        if reached.any() and sizes[reached].min() < self.size:
            explorer.keep(finish(land, points[np.where(reached, sizes, np.inf).argmin()]))
        wanted = sizes <= self.size
        points, sets, reached, past = (a[wanted] for a in (points, sets, reached, past))
        if not len(points):
            return
        if len(points) > _OPTIMISED:
            # A few halvings of the line from no change give a cost to rank by.
            share = np.ones((len(points), 1))
            for half in 0.5 ** np.arange(1, 6):
                less = land.past(land.base + (share - half) * (points - land.base)) >= 0
                share[less] -= half
            cost = np.where(reached, land.cost(points) * share[:, 0], np.inf)
            top = np.lexsort((-past, cost))[:_OPTIMISED]
            points, sets = points[top], sets[top]
        copies = int(np.clip(min(150, 20_000 // land.size) // len(points), 1, 8))
        starts, sets = np.tile(points, (copies, 1)), np.tile(sets, (copies, 1))
        shape = starts[len(points) :].shape
        far = land.ends(random.random(shape) - 0.5)
        starts[len(points) :] = land.base + np.minimum(1.5 * random.random(shape), 1) * (
            far - land.base
        )
        explorer.descend(land, starts, sets)

    def _moves(self, best: Answer | None) -> tuple[Landscape, Indices, Array]:
        """The likeliest rows, and single changes to try: a place among the rows, and a score."""
        explorer = self.explorer
        land = explorer.whole
        if len(land.rows) > SHORTLIST:
            rows = explorer.shortlist(explorer.useful)
            land = explorer.landscape(np.union1d(rows, list(best.rows)) if best else rows)
        known, unknown = np.flatnonzero(land.pull), np.flatnonzero(land.pull == 0)
        tried = np.linspace(land.low[unknown], land.high[unknown], 3).ravel()
        return land, np.r_[known, np.tile(unknown, 3)], np.r_[land.ends(land.pull)[known], tried]

    def _grow(self) -> None:
        """Beam search: add the change that takes the topic furthest, until it is far enough."""
        if self.size > 30 and self.best:
            return
        land, places, scores = self._moves(self.best)
        beam = land.base[None]
        for _ in range(min(self.size, 30)):
            points = _each_with(beam, places, scores)
            past = land.past(points)
            if (reached := past >= self.task.band[0]).any():
                return self._optimise(land, _distinct(land, points[reached])[:_RANKED])
            beam = _distinct(land, points[np.argsort(-past, kind="stable")[: 8 * _BEAM]])[:_BEAM]

    def _swap(self) -> None:
        """Drop a change, or trade one or two for another, for as long as that helps."""
        before = None
        while (best := self.best) and best is not before and self.size <= SHORTLIST:
            before = best
            land, places, scores = self._moves(best)
            point = best.scores[land.rows]
            changed = np.flatnonzero(point != land.base)
            known = (land.pull != 0) & (point != land.base)
            far = np.where(known, land.ends(land.pull), point)[None]
            for dropped in range(1, min(len(changed), 2) + 1):
                less = _each_with(far, changed, land.base[changed])
                less = _distinct(
                    land, less[(less != land.base).sum(axis=1) == len(changed) - dropped]
                )
                far = less[np.argsort(-land.past(less), kind="stable")[:_BEAM]]
                points = np.r_[far, _each_with(far, places, scores)]
                points = points[land.past(points) >= self.task.band[0]]
                if len(points):
                    self._optimise(land, _distinct(land, points)[:_RANKED])


def _each_with(points: Array, places: Indices, scores: Array) -> Array:
    """Every point with every single change."""
    changed = np.repeat(points, len(places), axis=0)
    changed[np.arange(len(changed)), np.tile(places, len(points))] = np.tile(scores, len(points))
    return changed


def _distinct(land: Landscape, points: Array) -> Array:
    """The first point for each set of changes."""
    first: dict[bytes, int] = {}
    for at, changed in enumerate(points != land.base):
        first.setdefault(changed.tobytes(), at)
    return points[list(first.values())]
