"""Turns an optimiser's point into an answer: on the goal, without dust, and checked."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ....model.arrays import Array, Mask
from .subproblem import Landscape

#: Changes below these shares of the largest are dropped, if the rest make up for them cheaply.
_DUST, _CHEAPLY = (1e-3, 1e-5), 1.0002
_STRETCHES = np.array([1e-7, 1e-5, 1e-3, 0.03])


@dataclass(frozen=True, eq=False)
class Answer:
    """Valid base scores for a task."""

    scores: Array
    cost: float
    changed: Mask

    @cached_property
    def rows(self) -> frozenset[int]:
        return frozenset(np.flatnonzero(self.changed).tolist())


def finish(land: Landscape, point: Array) -> Answer | None:
    """The answer for a point past the goal or just short of it; None if there is a jump."""
    point = _concentrated(land, point) if land.norm == 1 else point
    size = np.abs(point - land.base)
    for share in _DUST:
        dust = (size > 0) & (size < share * size.max())
        if not dust.any():
            break
        answer = _landed(land, np.where(dust, land.base, point))
        if answer and answer.cost <= _CHEAPLY * land.cost(point):
            return answer
    return _landed(land, point)


def checked(land: Landscape, point: Array) -> Answer | None:
    """The answer for exactly this point, if the whole framework finds it valid."""
    task, scores = (
        land.task,
        land.scores(np.clip(point, land.task.low[land.rows], land.task.high[land.rows])),
    )
    if task.miss(land.effort.evaluate(task.evaluator, scores)[task.topic]) > 0:
        return None
    return Answer(scores, float(task.cost(scores, land.norm)), scores != task.base)


def crossing(land: Landscape, outside: Array, inside: Array, level: float) -> Array:
    """The point nearest to `level` on the line between two points, on the side of `inside`."""
    from scipy.optimize import brentq

    gaps: dict[float, float] = {}

    def at(share: float) -> Array:
        return np.asarray(inside + share * (outside - inside))

    def gap(share: float) -> float:
        if share not in gaps:
            past = max(float(land.past(at(share)[None])[0]), -2)
            gaps[share] = 0 if abs(past - level) < 1e-14 else past - level
        return gaps[share]

    if gap(0) * gap(1) >= 0:
        return inside
    brentq(gap, 0, 1, xtol=1e-13, maxiter=50, disp=False)
    return at(max(share for share, value in gaps.items() if value * gaps[0] >= 0))


def _concentrated(land: Landscape, point: Array) -> Array:
    """Where strengths are summed, many changes can be worth the same. Then a few do it all."""
    inner = np.flatnonzero((point != land.base) & (land.low < point) & (point < land.high))
    if len(inner) < 2 or land.task.evaluator.semantics.aggregation.curvature > 0:
        return point
    (past,), (slopes,) = land.slopes(point[None])
    rates, way = np.abs(slopes) / land.costs, np.sign(point - land.base)
    rate = np.sort(rates[inner])[len(inner) // 2]
    far = land.ends(np.where(way != 0, way, slopes))
    room = np.abs(far - land.base) * land.costs
    equal = np.flatnonzero((np.abs(rates - rate) <= 1e-9 * rate) & (room > 0))
    if len(equal) < 2:
        return point
    equal = equal[np.argsort(-room[equal], kind="stable")]
    left = (np.abs(point - land.base) * land.costs)[equal].sum()
    share = ((left - room[equal].cumsum()) / room[equal] + 1).clip(0, 1)
    few = point.copy()
    few[equal] = np.where(
        share == 1, far[equal], land.base[equal] + share * (far - land.base)[equal]
    )
    fewer = np.count_nonzero(few != land.base) < np.count_nonzero(way)
    return few if fewer and land.past(few[None])[0] >= past - 1e-10 else point


def _landed(land: Landscape, point: Array) -> Answer | None:
    # Scores at a bound stay there if they can: 1 reads better than 0.9999999.
    bound = (point == land.low) | (point == land.high)
    short = np.where(bound, point, land.base)
    past = land.past(np.array([short, point]))
    if past[0] >= land.task.band[0]:
        point, short = short, land.base
    elif past[1] < land.task.band[0]:
        further = np.clip(point + (point - short) * _STRETCHES[:, None], land.low, land.high)
        enough = land.past(further) >= 0
        if not enough.any():
            return None
        point, short = further[enough.argmax()], point
    elif past[1] < 1e-6:  # A short bracket saves most of the root search.
        near = point + 1e-3 * (short - point)
        short = near if land.past(near[None])[0] < 0 else short
    # Cycles are solved less finely than the slack of the validity check.
    for level in (2e-14, 1e-10) if land.task.graph.cyclic else (2e-14,):
        landed = crossing(land, short, point, level)
        tidy = np.where(landed == land.base, landed, landed.round(6))
        if np.abs(tidy - landed).max() < 1e-11 and (answer := checked(land, tidy)):
            return answer
        if answer := checked(land, landed):
            return answer
    return checked(land, point)
