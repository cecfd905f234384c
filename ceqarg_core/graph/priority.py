"""Priority: Algorithm 2 of the paper."""

import numpy as np

from ..model.arrays import Array, Indices


def priority_of_each(distance: Indices, self_priority: float) -> Array:
    """One over the distance to the topic; 0 where there is no path, which is a distance of -1."""
    priority: Array = (distance > 0) / np.maximum(distance, 1.0)
    priority[distance == 0] = self_priority
    return priority
