"""Moves an answer onto the grid of scores with few decimals, by local search."""

import numpy as np

from ....model.arrays import Array
from .multistart import Explorer
from .polish import Answer, checked

_MOST_MOVES = 200


def on_grid(explorer: Explorer, answer: Answer, decimals: int) -> Answer | None:
    """The cheapest valid answer found near this one whose new scores have so many decimals."""
    land = explorer.landscape(np.flatnonzero(answer.changed))
    scale, exact, least = 10.0**decimals, answer.scores[land.rows], land.task.band[0]
    low, high = np.ceil(land.low * scale - 1e-9), np.floor(land.high * scale + 1e-9)
    if (low > high).any():
        return None
    way = np.sign(exact - land.base)
    ticks = np.clip(way * np.ceil(way * exact * scale - 1e-6), low, high)
    steps = np.r_[np.eye(len(ticks)), -np.eye(len(ticks))]

    def merit(points: Array) -> tuple[Array, Array]:
        past = land.past(points / scale)
        return np.where(past >= least, land.cost(points / scale).round(12), np.inf), -past

    for _ in range(_MOST_MOVES):
        near = np.r_[ticks[None], np.clip(ticks + steps, low, high)]
        best = int(np.lexsort(merit(near)[::-1])[0])
        if best == 0:
            break
        ticks = near[best]
    return checked(land, ticks / scale + 0.0)
