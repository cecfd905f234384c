"""The global search behind `cheapest`, `fewest` and `alternatives`: where to start descents."""

from functools import cached_property

import numpy as np

from ....evaluation.clock import Clock
from ....evaluation.effort import Effort
from ....model.arrays import Array, Indices, Mask
from ....model.figures import figure
from ...proofs.interval_bounds import Enclosure
from ...proofs.reach import corner
from ...task import Task
from .local_descent import Descent
from .polish import Answer, checked, crossing, finish
from .subproblem import Landscape
from .tree_dp import Allocation, is_tree

#: Many starts are tried on at most this many arguments; more get a few descents of their own.
SHORTLIST = 160
_STEPS = 70
_LEADERS = 2
#: Work kept aside for checking promising points on slow cycles.
_RESERVE = 3e6


class Explorer:
    """Keeps the cheapest answer for every set of changed arguments that it comes across."""

    def __init__(self, task: Task, norm: int, clock: Clock, work: float) -> None:
        self.task, self.norm = task, norm
        self.effort = Effort(clock, work)
        self.random = np.random.default_rng(0)
        self.enclosure = Enclosure(task, task.direction, self.effort)
        self.tree = is_tree(task)
        self.answers: dict[frozenset[int], Answer] = {}
        #: The closest attempt, for when there is no answer.
        self.closest, self._miss = task.base, float(task.miss(task.start))
        self._reserve = _RESERVE
        self._headrooms: dict[bytes, float] = {}
        #: The strengths on either side of a jump over the valid band, if one was met.
        self.jump: tuple[float, float] | None = None

    @cached_property
    def values(self) -> Array:
        return self.task.evaluator(self.task.base, self.effort.clock)

    @cached_property
    def useful(self) -> Mask:
        """The rows that can move in a way that may help."""
        task = self.task
        return np.asarray(
            task.free & (self.enclosure.unknown | (corner(task, task.direction) != task.base))
        )

    @cached_property
    def whole(self) -> Landscape:
        return self.landscape(np.flatnonzero(self.useful))

    @property
    def failure(self) -> str:
        """Why there is no answer, as a clause."""
        if self.jump is None:
            return "no start led the search to the target (try fewer locks or wider bounds)"
        short, beyond = (figure(strength, self.task.goal) for strength in self.jump)
        return (
            f"the strength jumps from {short} to {beyond}, over the target "
            "(the weak problem accepts that)"
        )

    def landscape(self, rows: Indices) -> Landscape:
        return Landscape(self.task, rows, self.values, self.norm, self.effort)

    def best(self, allowed: Mask | None = None) -> Answer | None:
        """The cheapest answer so far that changes only `allowed` rows."""
        answers = [a for a in self.answers.values() if allowed is None or allowed[a.changed].all()]
        bar = min((answer.cost for answer in answers), default=0) * (1 + 1e-11)
        return min((a for a in answers if a.cost <= bar), key=lambda a: len(a.rows), default=None)

    def keep(self, answer: Answer | None) -> None:
        if answer and answer.cost < self.answers.setdefault(answer.rows, answer).cost:
            self.answers[answer.rows] = answer

    def attempt(self, scores: Array) -> None:
        """Remember scores that may be the closest to valid."""
        task = self.task
        miss = float(task.miss(self.effort.evaluate(task.evaluator, scores)[task.topic]))
        if miss == 0:
            self.keep(Answer(scores, float(task.cost(scores, self.norm)), scores != task.base))
        if miss < self._miss:
            self.closest, self._miss = scores, miss

    def headroom(self, allowed: Mask) -> float:
        """No change of the `allowed` rows takes the topic further past the goal than this."""
        task, key = self.task, np.packbits(allowed & self.useful).tobytes()
        if key not in self._headrooms:
            box = (np.where(allowed, ends, task.base)[:, None] for ends in (task.low, task.high))
            self._headrooms[key] = float(task.past(self.enclosure(*box)[0]))
        return self._headrooms[key]

    def search(self, allowed: Mask, work: float, rounds: int) -> Answer | None:
        """The cheapest answer found with the `allowed` rows, in `rounds` of random starts."""
        task, effort = self.task, self.effort
        allowed = allowed & self.useful
        headroom = self.headroom(allowed)
        if headroom < task.band[0] or not allowed.any():
            return None
        small = self.useful.sum() <= SHORTLIST
        with effort.at_most(0.3 * work):
            land = self.whole if small else self.landscape(self.nearest(allowed)[:SHORTLIST])
            self._plainly(land, allowed, headroom)
        # A descent over a huge graph pays only if it can take enough steps.
        wide = small or not self.best(allowed) or 20 * self.whole.price(1) < work
        if wide and not small:
            with effort.at_most(0.3 * work):
                self._plainly(self.whole, allowed, headroom)
        with effort.at_most(0.3 * work):
            self._by_allocation(allowed, headroom, work)
        with effort.at_most(0.6 * work):
            land = self.whole if small else self.landscape(self.shortlist(allowed))
            if not land.pull.all() or land.past(land.ends(land.pull)[None])[0] >= task.band[0]:
                self._at_random(land, allowed, headroom, rounds)
        if wide and (best := self.best(allowed)):
            with effort.at_most(0.2 * work):
                start = best.scores[None, self.whole.rows]
                self.descend(self.whole, start, allowed[self.whole.rows], headroom, move=0.02)
        if task.graph.cyclic and not (self.answers or self.jump):
            # A jump that the sketch missed may be why, and the line to a far corner shows it.
            with effort.overdrawn(_RESERVE / 10):
                land = self.whole
                hints = np.array([[-1.0], [0.0], [1.0]])
                far = np.where(allowed[land.rows], land.ends(hints), land.base)
                if (past := land.past(far)).max() >= task.band[0]:
                    self._from_beyond(land, far[past.argmax()], allowed[land.rows])
        return self.best(allowed)

    def descend(
        self,
        land: Landscape,
        starts: Array,
        allowed: Mask,
        headroom: float = 1.0,
        *,
        move: float = 0.25,
        detour: Array | None = None,
    ) -> None:
        """Optimise from `starts`, and keep the best few results."""
        allowed = np.broadcast_to(allowed, starts.shape)
        descent = Descent(land.sketch, starts, allowed, max(headroom, 0))
        # Some work is held back, or a descent that is cut short would yield nothing.
        with self.effort.at_most(0.75 * self.effort.left):
            descent.run(_STEPS, 2 * _LEADERS, move, detour)
        if land.sketch is land:
            self._harvest(land, descent, allowed)
            return
        # True strengths can be slow, and without them the sketch's work would be lost.
        best, before = self.best(), self.effort.spent
        promising = best is None or descent.cost.min() < 0.98 * best.cost
        work = max(min(self._reserve, _RESERVE / 2) * promising, 0.5 * self.effort.left)
        with self.effort.overdrawn(work):
            self._confirm(land, descent, allowed, headroom)
        self._reserve -= promising * (self.effort.spent - before)

    def _confirm(self, land: Landscape, rough: Descent, allowed: Mask, headroom: float) -> None:
        """Finish what the sketch got right; the rest goes on with true strengths."""
        starts = {}
        for at in self._leaders(land, rough).tolist():
            past = land.past(rough.best[[at]])[0]
            if 0 <= past <= self.task.band[1]:
                self.keep(checked(land, rough.best[at]))
            if abs(past) > 1e-3 or not self._finish(land, rough.best[at]):
                starts[at] = rough.best[at]
        if (over := rough.overshot()) is not None:
            starts[over] = rough.beyond[over]
        elif not self.answers and not starts:
            starts[rough.nearest_start] = rough.nearest
        if starts:
            allowed, points = allowed[list(starts)], np.array(list(starts.values()))
            descent = Descent(land, points, allowed, max(headroom, 0))
            with self.effort.at_most(self.effort.left / 2):
                descent.run(_STEPS, _LEADERS, 0.1)
            self._harvest(land, descent, allowed)

    def _leaders(self, land: Landscape, descent: Descent) -> Indices:
        """The best few starts that ended on different sets of changes, unless that is old news."""
        leaders = []
        seen: set[frozenset[int]] = set()
        for at in np.argsort(descent.cost, kind="stable")[: np.isfinite(descent.cost).sum()]:
            rows = frozenset(land.rows[descent.best[at] != land.base].tolist())
            if rows not in seen and len(seen) < _LEADERS:
                seen.add(rows)
                known, gain = self.answers.get(rows), 1e-4 if descent.land is not land else 1e-9
                if known is None or descent.cost[at] < known.cost * (1 - gain):
                    leaders.append(at)
        return np.array(leaders, dtype=np.intp)

    def _finish(self, land: Landscape, point: Array) -> bool:
        self.keep(answer := finish(land, point))
        return answer is not None

    def _harvest(self, land: Landscape, descent: Descent, allowed: Mask) -> None:
        for at in self._leaders(land, descent):
            if self.task.graph.cyclic and self.task.question.problem != "strong":
                self.keep(checked(land, descent.best[at]))  # In case landing takes too long.
            self._finish(land, descent.best[at])
        if (over := descent.overshot()) is not None:
            self._from_beyond(land, descent.beyond[over], allowed[over])
        if not self.answers:
            self.attempt(land.scores(descent.nearest))

    def nearest(self, allowed: Mask) -> Indices:
        task, rows = self.task, np.flatnonzero(allowed)
        return rows[np.lexsort((task.costs[rows], task.walks.distance[task.kept][rows]))]

    def shortlist(self, allowed: Mask) -> Indices:
        """The rows most likely to matter: near the topic, steep, or changed by a good answer."""
        rankings = [self.nearest(allowed)]
        land, best = self.whole, self.best(allowed)
        points = np.array(
            [land.base, land.ends(land.pull), best.scores[land.rows] if best else land.base]
        )
        points = np.where(allowed[land.rows], points, land.base)
        with self.effort.at_most(0.3 * self.effort.left):
            steep = np.abs(land.sketch.slopes(points)[1])
            for merit in (*(steep / land.costs), steep[0] * np.abs(points[1] - land.base)):
                rankings.append(land.rows[np.argsort(-merit, kind="stable")[: (merit > 0).sum()]])
        rank = np.full(len(allowed), np.inf)
        for rows in rankings:
            rows = rows[allowed[rows]]
            rank[rows] = np.minimum(rank[rows], np.arange(len(rows)))
        if best:
            rank[best.changed] = np.minimum(rank, 0 if self.norm == 1 else np.inf)[best.changed]
        return np.sort(np.argsort(rank, kind="stable")[: min(SHORTLIST, int(allowed.sum()))])

    def _plainly(self, land: Landscape, allowed: Mask, headroom: float) -> None:
        """From no change, from the most helpful one, and from halfway."""
        mask = allowed[land.rows]
        far = np.where(mask, land.ends(land.sketch.slopes(land.base[None])[1][0]), land.base)
        if land.sketch is land:
            if land.past(far[None])[0] < self.task.band[0]:
                if land.pull[mask].all():
                    return
            elif not self.answers:  # Something valid, in case time runs out.
                self._finish(land, far)
        elif not self.answers or self.jump:
            self._from_corner(land, far, mask)
        self.descend(land, np.array([land.base, (land.base + far) / 2, far]), mask, headroom)

    def _from_corner(self, land: Landscape, far: Array, mask: Mask) -> None:
        """A sketch smooths jumps away, so those are looked for with true strengths."""
        with self.effort.overdrawn(_RESERVE / 10):
            points = np.array([far, (land.base + far) / 2])
            true, rough = land.past(points), land.sketch.past(points)
            if true[0] >= self.task.band[0] and np.abs(true - rough).max() > 1e-4:
                self._from_beyond(land, far, mask)

    def _by_allocation(self, allowed: Mask, headroom: float, work: float) -> None:
        task, best = self.task, self.best(allowed)
        most = int(min(len(task.base), work / 500))
        units = int(np.clip(np.sqrt(work / most / 0.5), 32, 160))
        everything = task.cost(
            np.where(allowed, corner(task, task.direction), task.base), self.norm
        )
        budget = (best.cost if best else max(float(everything), 1)) ** self.norm * 1.1
        spent = budget * np.arange(units + 1) / units

        def ladder(row: int, way: int) -> Array:
            base, end = task.base[row], (task.high if way > 0 else task.low)[row]
            if not allowed[row] or base == end:
                return task.base[row : row + 1]
            changes = (spent / task.costs[row]) ** (1 / self.norm)
            scores = base + way * changes[: changes.searchsorted(abs(end - base)) + 1]
            if way * (scores[-1] - end) > 0:
                scores[-1] = end
            return np.asarray(scores)

        allocation = Allocation(task, self.values, ladder, units, most, self.effort)
        reached = np.r_[allocation.past[:-1] >= task.band[0], True].argmax()
        # Rounding to units can hide the best plan behind one for a slightly different budget.
        around = np.unique((reached + np.arange(-3, 5)).clip(0, len(allocation.past) - 1))
        self.descend_from(allocation.scores(around), allowed, headroom)

    def descend_from(self, scores: Array, allowed: Mask, headroom: float) -> None:
        """Refine rows of whole score vectors that are already close to an optimum."""
        rows = np.flatnonzero((scores != self.task.base).any(axis=0))
        small = len(self.whole.rows) <= SHORTLIST
        if len(rows):
            land = self.whole if small else self.landscape(rows)
            self.descend(land, scores[:, land.rows], allowed[land.rows], headroom, move=0.05)

    def _at_random(self, land: Landscape, allowed: Mask, headroom: float, rounds: int) -> None:
        """Rounds of starts, in turn from afar and around the best answer, while they pay."""
        random, mask = self.random, allowed[land.rows]
        distance = self.task.walks.distance[self.task.kept][land.rows]
        number = int(np.clip(8000 // land.size, 24, min(96, 16 * mask.sum() + 8)))
        shape, idle, turn = (number, len(land.rows)), 0, 0
        while idle < rounds and turn < 3 * rounds:
            best = self.best(allowed)
            far = land.ends(random.random(shape) - 0.5)
            # Each start picks a few arguments or many, nearer ones more often.
            keys = random.gumbel(size=shape) - random.random((number, 1)) * 1.5 * distance
            rank = np.where(mask, -keys, np.inf).argsort(axis=1).argsort(axis=1)
            picked = rank < (mask.sum() + 1) ** (random.random((number, 1)) ** 2) - 0.5
            share = np.where(random.random((number, 1)) < 0.5, 1, random.random(shape))
            home = best.scores[land.rows] if best and turn % 2 else land.base
            starts = np.where(picked, land.base + share * (far - land.base), home)
            detour = land.costs * np.exp(random.normal(size=shape) * random.random((number, 1)))
            detour *= np.where(picked, 0.3 ** random.integers(3, size=(number, 1)), 1)
            if turn % 2:
                detour *= np.where((home != land.base) & (random.random(shape) < 0.3), 10, 1)
            self.descend(land, starts, mask, headroom, detour=detour)
            now = self.best(allowed)
            if self.jump and not now and turn:
                return
            gained = now and (not best or now.cost < 0.999 * best.cost)
            idle, turn = 0 if gained else idle + 1, turn + 1

    def _from_beyond(self, land: Landscape, point: Array, allowed: Mask) -> None:
        """Past a jump, one more change may bring the strength back into the band."""
        task = self.task
        if self._finish(land, point):
            return
        ends = np.array([crossing(land, point, land.base, 0), crossing(land, land.base, point, 0)])
        past = land.past(ends)
        if np.isfinite(past).all() and past[1] > task.band[1]:
            self.jump = task.goal + task.direction * past[0], task.goal + task.direction * past[1]
        self.attempt(land.scores(point))
        closed = np.zeros(len(task.base), dtype=bool)
        closed[land.rows[~allowed]] = True
        others = self.nearest(task.free & ~closed)[: SHORTLIST // 4]
        wide = self.landscape(np.union1d(others, land.rows[point != land.base]))
        start, places = land.scores(point)[wide.rows], np.searchsorted(wide.rows, others)
        tries = np.tile(start, (2 * len(others), 1))
        tries[np.arange(len(tries)), np.r_[places, places]] = np.r_[
            task.low[others], task.high[others]
        ]
        level = max(task.question.delta - 1e-10, 0) * (task.question.problem == "delta")
        past = wide.past(tries)
        back = np.flatnonzero(np.isfinite(past) & (past <= level))
        for at in back[np.argsort(past[back], kind="stable")[:4]]:
            self.keep(checked(wide, crossing(wide, start, tries[at], level)))
