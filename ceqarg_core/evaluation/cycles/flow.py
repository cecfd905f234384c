"""Follows ds/dt = velocity(s) to its limit, for a batch of starting points."""

from collections.abc import Callable

import numpy as np

from ...model.arrays import Array, Indices, Mask
from ..clock import Clock

#: The rate of change of some columns, given their values and their numbers in the batch.
Velocity = Callable[[Array, Indices], Array]

_AT_REST = 1e-13
_REMAINDER = 1e-6
_FIRST_SPAN = 64.0
_SPANS = 9  # Each twice as long as the one before.
_LARGEST_IMPLICIT = 1000  # Its steps solve a dense system of this size.


def limit(velocity: Velocity, start: Array, stiffness: float, clock: Clock) -> Array:
    """Where each column of `start` comes to rest; NaN for those that never do."""
    result = np.full(start.shape, np.nan)
    columns = np.arange(start.shape[1])
    values = start
    pace_before = np.full(len(columns), np.inf)
    for doubling in range(_SPANS):
        span = _FIRST_SPAN * 2**doubling
        ends, travelled, resting = _advance(velocity, values, columns, span, stiffness, clock)
        result[:, columns[resting]] = ends[:, resting]
        straight = travelled <= 1.5 * np.abs(ends - values).sum(axis=0)
        creeping = ~resting & straight & (doubling > 0) & (len(start) <= _LARGEST_IMPLICIT)
        for at in np.flatnonzero(creeping):
            result[:, columns[at]] = _creep(velocity, ends[:, at], columns[[at]], clock)
        pace = travelled / span
        circling = ~straight & (pace > 0.95 * pace_before) & (doubling > 1)
        going = ~(resting | creeping | circling)
        if not going.any():
            break
        values, columns, pace_before = ends[:, going], columns[going], pace[going]
    return _cleaned(velocity, result)


def _rests(values: Array, rate: Array) -> Mask:
    # Growth is judged against the value: a tiny strength that keeps rising is not at rest.
    still = (np.abs(rate) <= _AT_REST) & (rate <= 1e-6 * np.abs(values) + 1e-300)
    return np.asarray(still.all(axis=0))


def _cleaned(velocity: Velocity, ends: Array) -> Array:
    """Drop what is left of a strength on its way to 0 or 1, if it would stay there.

    Under DF-QuAD a remainder above 0 would set off a later cycle of supports.
    """
    ends, columns = ends.clip(0, 1), np.arange(ends.shape[1])
    edge = ends.round()
    arriving = np.abs(ends - edge) < _REMAINDER
    while arriving.any():
        cleaned = np.where(arriving, edge, ends)
        leaving = arriving & (velocity(cleaned, columns) != 0)
        if not leaving.any():
            return cleaned
        arriving &= ~leaving
    return ends


def _advance(
    velocity: Velocity, start: Array, columns: Indices, span: float, stiffness: float, clock: Clock
) -> tuple[Array, Array, Mask]:
    """Integrate over `span`: the end points, the lengths of the paths, and which came to rest."""
    ends, travelled = start.copy(), np.zeros(len(columns))
    resting = _rests(start, velocity(start, columns))
    if resting.all():
        return ends, travelled, resting
    from scipy.integrate import RK45

    def rate(_: float, flat: Array) -> Array:
        return velocity(flat.reshape(start.shape), columns).ravel()

    # Steps inside the stable range let the error die out instead of hovering at the tolerance.
    longest = max(3 / stiffness, 0.02)
    solver = RK45(rate, 0, start.ravel(), span, max_step=longest, rtol=1e-7, atol=1e-10)
    while solver.status == "running" and not resting.all():
        clock.check()
        solver.step()
        values = solver.y.reshape(start.shape)
        travelled += np.abs(values - ends).sum(axis=0)
        # A column stops where it first rests: rounding would push it off a saddle later.
        np.copyto(ends, values, where=~resting)
        resting |= _rests(values, solver.f.reshape(start.shape))
    return ends, travelled, resting


def _creep(velocity: Velocity, start: Array, column: Indices, clock: Clock) -> Array:
    """Follow one slow drift with an implicit method, whose steps can grow without bound."""
    from scipy.integrate import BDF

    def rate(_: float, values: Array) -> Array:
        # The formulas mean nothing outside [0, 1], so a step that strays there is pulled back.
        inside = values.clip(0, 1)
        change: Array = velocity(inside[:, None], column)[:, 0] + (inside - values)
        return change

    def slopes(_: float, values: Array) -> Array:
        # SciPy would scale the nudge with the value, and near 0 drown it in rounding.
        values = values.clip(0, 1)
        nudges = np.where(values < 0.5, 1e-7, -1e-7)
        nudged = velocity(values[:, None] + np.diag(nudges), column.repeat(len(values)))
        result: Array = (nudged - rate(0, values)[:, None]) / nudges
        return result

    def root_near(point: Array) -> Array | None:
        values = point
        for _ in range(30):
            if np.abs(change := rate(0, values)).max() < 2e-15:
                return values
            values = values - np.linalg.lstsq(slopes(0, values), change, rcond=1e-10)[0]
            if np.abs(values - point).max() > 1e-4:
                break
        return None

    # Tighter tolerances make long steps fail on rounding errors. Newton's method ends the job.
    solver = BDF(rate, 0, start, 1e15, rtol=1e-6, atol=1e-7, jac=slopes)
    marked, next_mark = start, 1e3
    for _ in range(1000):
        clock.check()
        if solver.status != "running":
            break
        solver.step()
        if solver.t >= next_mark:
            if np.abs(solver.y - marked).max() < 2e-5 and (end := root_near(solver.y)) is not None:
                return end
            marked, next_mark = solver.y.copy(), 2 * solver.t
    return np.full(len(start), np.nan)
