"""From starts to answers: descend, then polish and check the best few results.

Where strengths may jump, the descent runs on a sketch, and its results are confirmed with true
strengths.
"""

import numpy as np

from ....model.arrays import Array, Indices, Mask
from .crossing import JUMP, crossing
from .local_descent import Descent, Pace
from .search import RESERVE, SHORTLIST, Search
from .subproblem import Subproblem

#: Long first steps, for a start that may lie anywhere.
FROM_AFAR = Pace(0.25)
#: Short ones, for a start that is near an optimum.
FROM_NEARBY = Pace(0.05)
_AFTER_SKETCH = Pace(0.1)
#: Number of a descent's best results that are polished.
_LEADERS = 2
#: A result is worth polishing if it saves this share of a known cost.
_WORTH = 1e-9
#: One that was found on the sketch has to save more, because its cost is rough.
_WORTH_SKETCHED = 1e-4
#: A sketch that is this far off the true measure has to be followed up by a true descent.
_SKETCH_ERROR = 1e-3
#: The sketch may misplace a jump, so its move is tried at these multiples of its length.
_STRETCHES = np.array([1, 1.02, 1.1, 1.5, 1e6])
#: The most work that goes into confirming one such move.
_JUMP_WORK = 150e3
#: Number of single changes that are tried, to bring a point that has jumped too far back into the
#: band.
_WAYS_BACK = 4


def refine(
    search: Search,
    part: Subproblem,
    starts: Array,
    allowed: Mask,
    pace: Pace = FROM_AFAR,
    *,
    headroom: float = 1.0,
    perturbed: Array | None = None,
) -> None:
    """Optimise the `allowed` rows of `starts`, and keep the best few results."""
    effort, allowed = search.effort, np.broadcast_to(allowed, starts.shape)
    descent = Descent(part.sketch, starts, allowed, headroom)
    # Some work is held back, or a descent that is cut short would yield nothing.
    with effort.at_most(0.75 * effort.left):
        descent.run(pace, 2 * _LEADERS, perturbed)
    if part.sketch is part:
        _keep_results(search, part, descent, allowed)
        return
    # True strengths can be slow, and without them the sketch's work would be lost.
    best, before = search.best(), effort.spent
    promising = best is None or descent.cost.min() < 0.98 * best.cost
    if search.at_jump:
        with effort.overdrawn(min(search.reserve, _JUMP_WORK) * promising):
            _confirm_at_jump(search, part, descent, allowed)
    else:
        with effort.overdrawn(max(min(search.reserve, RESERVE / 2) * promising, effort.left / 2)):
            _confirm(search, part, descent, allowed, headroom)
    search.reserve -= promising * (effort.spent - before)


def _confirm_at_jump(search: Search, part: Subproblem, rough: Descent, allowed: Mask) -> None:
    """A true descent would only hover about the jump, so just the line to one point is searched."""
    cost = np.minimum(rough.cost, rough.beyond_cost)
    at, best = int(cost.argmin()), search.best()
    if cost[at] < (0.98 * best.cost if best else np.inf):
        point = outward(part, (rough.best if rough.cost[at] == cost[at] else rough.beyond)[at])
        if point is not None and (not best or part.cost(point) < _STRETCHES[2] * best.cost):
            correct_overshoot(search, part, point, allowed[at])


def outward(part: Subproblem, point: Array) -> Array | None:
    """The first point that truly reaches as a sketch's move is stretched, if there is one."""
    points = np.clip(part.base + np.outer(_STRETCHES, point - part.base), part.low, part.high)
    reached = part.reaches(points)
    return points[reached.argmax()] if reached.any() else None


def _confirm(
    search: Search, part: Subproblem, rough: Descent, allowed: Mask, headroom: float
) -> None:
    """Polish what the sketch got right; the rest goes on with true strengths."""
    starts = {}
    for at in _leaders(search, part, rough).tolist():
        past = part.past(rough.best[[at]])[0]
        if 0 <= past <= search.task.band[1]:
            search.keep_as_is(part, rough.best[at])
        if past > JUMP and search.keep_polished(part, rough.best[at]) and search.at_jump:
            return
        if abs(past) > _SKETCH_ERROR or not search.keep_polished(part, rough.best[at]):
            starts[at] = rough.best[at]
    if (over := rough.overshot()) is not None:
        starts[over] = rough.beyond[over]
        if search.keep_polished(part, starts[over]) and search.at_jump:
            return
    elif not search.answers and not starts:
        starts[rough.nearest_start] = rough.nearest
    if starts:
        allowed = allowed[list(starts)]
        descent = Descent(part, np.array(list(starts.values())), allowed, headroom)
        with search.effort.at_most(search.effort.left / 2):
            descent.run(_AFTER_SKETCH, _LEADERS)
        _keep_results(search, part, descent, allowed)


def _leaders(search: Search, part: Subproblem, descent: Descent) -> Indices:
    """The best few starts that ended on different sets of changes, if they beat what is known."""
    leaders = []
    seen: set[frozenset[int]] = set()
    saving = _WORTH if descent.part is part else _WORTH_SKETCHED
    for at in np.argsort(descent.cost, kind="stable")[: np.isfinite(descent.cost).sum()]:
        rows = frozenset(part.rows[descent.best[at] != part.base].tolist())
        if rows not in seen and len(seen) < _LEADERS:
            seen.add(rows)
            known = search.answers.get(rows)
            if known is None or descent.cost[at] < known.cost * (1 - saving):
                leaders.append(at)
    return np.array(leaders, dtype=np.intp)


def _keep_results(search: Search, part: Subproblem, descent: Descent, allowed: Mask) -> None:
    task = search.task
    for at in _leaders(search, part, descent):
        if task.evaluator.may_jump and task.question.problem != "strong":
            search.keep_as_is(part, descent.best[at])  # In case polishing takes too long.
        search.keep_polished(part, descent.best[at])
    if (over := descent.overshot()) is not None:
        correct_overshoot(search, part, descent.beyond[over], allowed[over])
    if not search.answers:
        search.attempt(part.scores(descent.nearest))


def correct_overshoot(search: Search, part: Subproblem, point: Array, allowed: Mask) -> None:
    """For a point that overshoots. Past a jump, one more change may bring it back into the band."""
    task = search.task
    if search.keep_polished(part, point):
        return
    if part.jump:
        search.note(part.jump)
    search.attempt(part.scores(point))
    closed = np.zeros(len(task.base), dtype=bool)
    closed[part.rows[~allowed]] = True
    others = search.nearest(task.free & ~closed)[: SHORTLIST // 4]
    wide = search.subproblem(np.union1d(others, part.rows[point != part.base]))
    start, places = part.scores(point)[wide.rows], np.searchsorted(wide.rows, others)
    tries = np.tile(start, (2 * len(others), 1))
    tries[np.arange(len(tries)), np.r_[places, places]] = np.r_[task.low[others], task.high[others]]
    # The far edge of the band is the nearest place to come back to.
    edge = max(task.question.delta - 1e-10, 0) * (task.question.problem == "delta")
    past = wide.past(tries)
    back = np.flatnonzero(np.isfinite(past) & (past <= edge))
    for at in back[np.argsort(past[back], kind="stable")[:_WAYS_BACK]]:
        search.keep_as_is(wide, crossing(wide, start, tries[at], edge).inside)
