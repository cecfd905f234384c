"""The passes for what slopes do not show: on a cycle the measure can jump, or lie on a plateau.

A ring of supports under DF-QuAD falls from 1 to 0 only when its base scores are exactly 0, and a
cycle with several resting points tips from one to another. A descent sees neither, so these passes
try points outright.
"""

from collections.abc import Callable
from functools import wraps

import numpy as np

from ....model.arrays import Array, Indices
from .crossing import LEAST_CHANGE
from .evolution import evolve
from .refinement import correct_overshoot, outward, refine
from .search import SHORTLIST, Search
from .subproblem import Subproblem

#: The most work that goes into trying points.
_WORK = 0.8e6
#: The most work for each of the passes that improve on an answer.
_LATER_WORK = 0.4e6
#: Number of single moves that are tried, those nearest to the topic first.
_MOST_MOVES = 80
#: Number of base scores at 0 or 1 whose least changes are also tried in pairs.
_MOST_PAIRED = 6
#: Number of the best answers whose changes `by_undoing` tries to undo.
_TAKEN_APART = 3
#: The shares of a move at which it seeds the evolution.
_SEED_SHARES = np.geomspace(0.02, 1, 6)
#: Number of random corners of the box that also seed the evolution.
_CORNERS = 24
#: The shares of a change that are tried in its place.
_UNDONE_SHARES = np.array([0, 0.5, 0.97])


def by_trying_points(search: Search) -> None:
    """Move each row by the least change, and to each bound. Then evolve points on the sketch."""
    if search.task.evaluator.may_jump:
        with search.effort.at_most(_WORK):
            _try_points(search)


def _try_points(search: Search) -> None:
    part, places, ends = _single_moves(search)
    nudged = part.base[places] + np.clip(ends - part.base[places], -LEAST_CHANGE, LEAST_CHANGE)
    nudges, far = _each_alone(part, places, nudged), _each_alone(part, places, ends)
    # A score of 0 or 1 can hold a cycle still by itself, so two such may have to move together.
    extreme = np.flatnonzero(part.base[places] % 1 == 0)[:_MOST_PAIRED]
    first, second = (extreme[some] for some in np.triu_indices(len(extreme), 1))
    pairs = np.where(nudges[first] != part.base, nudges[first], nudges[second])
    tried = np.concatenate([nudges, pairs, far])
    past, task = part.past(tried), search.task
    cost = np.where((task.band[0] <= past) & (past <= task.band[1]), part.cost(tried), np.inf)
    if np.isfinite(cost.min()):
        search.keep_as_is(part, tried[cost.argmin()])
    if search.settled:
        return
    # A corner leans up or down as a whole, since a cycle often tips only if most of it moves.
    leanings = (
        search.random.normal(size=(_CORNERS, len(part.rows)))
        + np.linspace(-3, 3, _CORNERS)[:, None]
    )
    corners = part.ends(np.r_[leanings, part.sketch.slopes(part.base[None])[1]])
    moves = np.r_[far, corners] - part.base
    seeds = (part.base + _SEED_SHARES[:, None, None] * moves).reshape(-1, len(part.rows))
    everything = np.ones(len(part.rows), dtype=bool)
    for point in evolve(part.sketch, np.r_[far, corners, seeds], search.random)[:1]:
        if (further := outward(part, point)) is not None:
            correct_overshoot(search, part, further, everything)
    # The sketch cannot see every jump, so the best single move may still be better.
    reached = far[past[-len(places) :] >= task.band[0]]
    if len(reached) and not (search.at_jump and search.slow):
        correct_overshoot(search, part, reached[part.cost(reached).argmin()], everything)


def _if_it_may_jump(run_pass: Callable[[Search], None]) -> Callable[[Search], None]:
    """Makes a pass run only where the measure may jump, and within its budget."""

    @wraps(run_pass)
    def limited(search: Search) -> None:
        if search.task.evaluator.may_jump:
            with search.effort.at_most(search.share * _LATER_WORK):
                run_pass(search)

    return limited


@_if_it_may_jump
def by_undoing(search: Search) -> None:
    """Backward elimination: undo all or part of a change that an answer can do without."""
    for answer in sorted(search.answers.values(), key=lambda a: a.cost)[:_TAKEN_APART]:
        if not 1 < len(answer.rows) <= SHORTLIST:
            continue
        part = search.subproblem(np.flatnonzero(answer.changed))
        point = start = answer.scores[part.rows]
        for _ in answer.rows:
            places = np.flatnonzero(point != part.base).repeat(len(_UNDONE_SHARES))
            less, base = np.tile(point, (len(places), 1)), part.base[places]
            shares = np.resize(_UNDONE_SHARES, len(places))
            less[np.arange(len(places)), places] = base + shares * (point[places] - base)
            if not (reached := part.reaches(less)).any():
                break
            point = less[np.where(reached, part.cost(less), np.inf).argmin()]
        if point is not start:
            search.keep_polished(part, point)


@_if_it_may_jump
def with_rows_at_bounds(search: Search) -> None:
    """Descend with some rows held at a bound, where the measure may have jumped part of the way.

    They are each single row, each cycle's members together, and those of the best answer.
    """
    part, places, ends = _single_moves(search)
    best = search.best()
    starts = np.array([*_each_alone(part, places, ends), *_cycles_at_rest(search, part)])
    starts = starts[part.cost(starts) < (best.cost if best else np.inf)]
    held = starts != part.base
    if best:
        point = best.scores[None, part.rows]
        at_bound = (point != part.base) & ((point == part.low) | (point == part.high))
        starts, held = np.r_[starts, point], np.r_[held, at_bound]
    if len(starts):
        refine(search, part, starts, ~held)


def _single_moves(search: Search) -> tuple[Subproblem, Indices, Array]:
    """A subproblem of the likeliest rows, and for each move a place in it and a bound."""
    part = search.whole
    if len(part.rows) > SHORTLIST:
        part = search.subproblem(search.shortlist(search.useful))
    places, ends = np.tile(np.arange(len(part.rows)), 2), np.r_[part.low, part.high]
    costs = np.abs(ends - part.base[places]) * part.costs[places]
    order = np.lexsort((costs, search.task.distance[part.rows[places]]))
    order = order[costs[order] > 0][:_MOST_MOVES]
    return part, places[order], ends[order]


def _each_alone(part: Subproblem, places: Indices, scores: Array) -> Array:
    points = np.tile(part.base, (len(places), 1))
    points[np.arange(len(places)), places] = scores
    return points


def _cycles_at_rest(search: Search, part: Subproblem) -> list[Array]:
    """For each cycle, the point with all its members as low as they may go."""
    cycles = [cycle for layer in search.task.graph.cycles.values() for cycle in layer]
    points = (np.where(np.isin(part.rows, c), part.low, part.base) for c in cycles[:_MOST_MOVES])
    return [point for point in points if np.count_nonzero(point != part.base) > 1]
