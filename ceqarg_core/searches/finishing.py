"""Turns an optimiser's point into an answer: on the goal, without dust, and checked."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..evaluation.inputs import Array, Mask
from .landscape import Landscape

#: Changes below these shares of the largest are dropped, if the rest make up for them cheaply.
_DUST, _CHEAPLY = (1e-3, 1e-5), 1.0002
_STRETCHES = 1 + np.array([0, 1e-7, 1e-5, 1e-3, 0.03])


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
    """The answer for a point past the goal; None if the strength jumps over the valid band."""
    size = np.abs(point - land.base)
    for share in _DUST:
        dust = (size > 0) & (size < share * size.max())
        if not dust.any():
            break
        clean = np.where(dust, 0, point - land.base) * _STRETCHES[:, None]
        points = np.clip(land.base + clean, land.low, land.high)
        points = np.where(~dust & ((point == land.low) | (point == land.high)), point, points)
        enough = land.past(points) >= 0
        answer = _landed(land, points[enough.argmax()]) if enough.any() else None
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


def _landed(land: Landscape, point: Array) -> Answer | None:
    # Scores at a bound stay there if they can: 1 reads better than 0.9999999.
    short = np.where((point == land.low) | (point == land.high), point, land.base)
    if (short == point).all() or land.past(short[None])[0] >= land.task.band[0]:
        point, short = short, land.base
    # Cycles are solved less finely than the slack of the validity check.
    for level in (2e-14, 1e-10) if land.task.graph.cyclic else (2e-14,):
        landed = crossing(land, short, point, level)
        tidy = np.where(landed == land.base, landed, landed.round(6))
        if np.abs(tidy - landed).max() < 1e-11 and (answer := checked(land, tidy)):
            return answer
        if answer := checked(land, landed):
            return answer
    return checked(land, point)
