"""Follows ds/dt = velocity(s) to its limit, for a batch of starting points."""

from collections.abc import Callable

import numpy as np

from .clock import Clock
from .inputs import Array, Indices, Mask

#: The rate of change of some columns, given their values and their numbers in the batch.
Velocity = Callable[[Array, Indices], Array]

_AT_REST = 1e-13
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
        result[:, columns[resting]] = _cleaned(ends[:, resting])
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
    return result


def _rests(values: Array, rate: Array) -> Mask:
    # Growth is judged against the value: a tiny strength that keeps rising is not at rest.
    still = (np.abs(rate) <= _AT_REST) & (rate <= 1e-6 * np.abs(values) + 1e-300)
    return np.asarray(still.all(axis=0))


def _cleaned(values: Array) -> Array:
    """What is left of a strength on its way to 0 or 1 is dropped."""
    return np.where(values < 1e-11, 0, np.where(values > 1 - 1e-11, 1, values))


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
        return velocity(values, np.repeat(column, values.shape[1]))

    solver = BDF(rate, 0, start, 1e14, rtol=1e-8, atol=1e-13, vectorized=True)
    marked, next_mark = start, 1e3
    for _ in range(5000):
        clock.check()
        if solver.status != "running":
            break
        solver.step()
        if solver.t >= next_mark:
            values = solver.y[:, None]
            if (
                np.abs(solver.y - marked).max() < 1e-7
                and _rests(values, 10 * rate(0, values)).all()
            ):
                return _cleaned(solver.y)
            marked, next_mark = solver.y.copy(), 3 * solver.t
    return np.full(len(start), np.nan)
