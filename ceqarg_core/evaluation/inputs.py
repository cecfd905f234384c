"""The attackers and supporters of a group of arguments, laid out for NumPy."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from ..model.semantics import Aggregation

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

#: Tables of strengths end with a row of zeros. It stands in for "no attacker" or "no supporter",
#: because `reduceat` cannot fold an empty run.
NOBODY = -1


class Inputs:
    """Runs of sources: first each argument's attackers, then each argument's supporters."""

    def __init__(self, runs: Iterable[Sequence[int]]) -> None:
        sources: list[int] = []
        starts = []
        for run in runs:
            starts.append(len(sources))
            sources += run or (NOBODY,)
        self.sources: Indices = np.array(sources)
        self.starts: Indices = np.array(starts)

    def fold(self, aggregation: Aggregation, table: Array) -> Array:
        """One row per run, from a table of strengths with one row per argument."""
        terms = aggregation.term(table.take(self.sources, axis=0))
        folded: Array = aggregation.fold.reduceat(terms, self.starts, axis=0)
        return folded


def padded(values: Array) -> Array:
    """A copy of `values` with the row of zeros at its end."""
    table = np.empty((len(values) + 1, *values.shape[1:]))
    table[:-1], table[-1] = values, 0
    return table
