"""Shortens a move that overshoots, so that it ends on the goal."""

import numpy as np

from ...evaluation.clock import Clock
from ...model.arrays import Array
from ..task import EXACT, Task

_SAMPLES = np.linspace(0, 1, 17)[1:]
_ROUNDS = 11  # 16**-11 of a move is close to the resolution of a float.


def land(task: Task, short: Array, beyond: Array, clock: Clock) -> tuple[Array, Array]:
    """Narrow the line from `short` to `beyond` down to where the strength first passes the goal.

    Returns the points on either side of that place. The second is on the goal, unless the
    strength jumps there.
    """
    for _ in range(_ROUNDS):
        points = short[:, None] + (beyond - short)[:, None] * _SAMPLES
        points = np.clip(points, task.low[:, None], task.high[:, None])
        points[:, -1] = beyond
        past = task.past(task.measure(points, clock))
        passed = past >= 0
        passed[-1] = True
        first = int(passed.argmax())
        short, beyond = points[:, first - 1] if first else short, points[:, first]
        if past[first] <= min(EXACT / 10, task.band[1]):
            break
    return short, beyond
