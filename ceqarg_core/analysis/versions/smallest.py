"""The smallest sets of edits that do something, where there are too many sets to try all."""

from collections.abc import Callable
from itertools import combinations
from math import comb

import numpy as np

from ...model.arrays import Array, Mask

#: For each column of a mask over the edits, whether that set does it.
Test = Callable[[Mask], Mask]


def smallest_sets(works: Test, helpfulness: Array, most_sets: int) -> tuple[Mask, bool]:
    """The sets as columns, and whether it is proved that these are all of the smallest.

    Sizes are tried in full for as long as they have at most `most_sets` sets. After that, the
    most helpful edits are taken until they do it, and then those that are not needed are dropped.
    """
    count = len(helpfulness)
    for size in range(1, count + 1):
        if size > 1 and comb(count, size) > most_sets:
            break
        members = np.array(list(combinations(range(count), size)))
        sets = np.zeros((count, len(members)), dtype=bool)
        sets[members.T, np.arange(len(members))] = True
        if (working := works(sets)).any():
            return sets[:, working], True
    rank = np.argsort(np.argsort(-helpfulness, kind="stable"))
    leading = rank[:, None] <= np.arange(count)
    chosen = leading[:, works(leading).argmax()]
    while True:
        needless = np.flatnonzero(chosen)[np.argsort(-rank[chosen])]
        trials = chosen[:, None] & (np.arange(count)[:, None] != needless)
        if not (working := works(trials)).any():
            return chosen[:, None], False
        chosen = trials[:, working.argmax()]
