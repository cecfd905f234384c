"""The attackers and supporters of a group of arguments, laid out for NumPy."""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from ..graph.indexed import Graph
from ..graph.order import spans
from ..model.arrays import Array, Indices
from ..model.semantics import Aggregation

#: Tables of strengths end with a row of zeros. It stands in for "no attacker" or "no supporter",
#: because `reduceat` cannot fold an empty run.
NOBODY = -1
#: `reduceat` pays for each run in each column. From this many on, short runs go round it.
_MANY_CELLS = 4000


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

    @classmethod
    def of(cls, graph: Graph, runs: Indices) -> "Inputs":
        return cls.in_groups(graph, runs, [len(runs)])[0]

    @classmethod
    def in_groups(cls, graph: Graph, runs: Indices, ends: Iterable[int]) -> list["Inputs"]:
        """The graph's `runs`, cut into groups that end at `ends`. One pass lays out all."""
        first = graph.starts[runs]
        lengths = graph.starts[runs + 1] - first
        first[lengths == 0] = len(graph.sources)
        np.maximum(lengths, 1, out=lengths)
        sources = np.concatenate((graph.sources, (NOBODY,)))[spans(first, lengths)]
        starts = np.concatenate(((0,), lengths.cumsum()))
        groups, begin, offset = [], 0, 0
        for end in ends:
            groups.append(group := cls.__new__(cls))
            group.starts = starts[begin:end] - offset
            group.sources = sources[offset : (offset := starts.item(end))]
            begin = end
        return groups

    @cached_property
    def runs(self) -> Indices:
        """For each of `sources`, the number of its run."""
        return np.arange(len(self.starts)).repeat(np.diff(self.starts, append=len(self.sources)))

    def fold(self, aggregation: Aggregation, table: Array) -> Array:
        """One row per run, from a table of strengths with one row per argument."""
        term, fold = aggregation.term, aggregation.fold
        if table.ndim == 1 or len(self.starts) * (table.size // len(table)) < _MANY_CELLS:
            return fold.reduceat(term(table.take(self.sources, axis=0)), self.starts, axis=0)
        first, second, long, sources, starts = self._split
        folded: Array = term(table.take(first, axis=0))
        fold(folded, term(table.take(second, axis=0)), out=folded)
        if len(long):
            folded[long] = fold.reduceat(term(table.take(sources, axis=0)), starts, axis=0)
        return folded

    @cached_property
    def _split(self) -> tuple[Indices, Indices, Indices, Indices, Indices]:
        """Each run's first two sources; then the longer runs, with their sources and starts."""
        lengths = np.concatenate((self.starts[1:], (len(self.sources),))) - self.starts
        second = np.where(lengths > 1, self.sources.take(self.starts + 1, mode="clip"), NOBODY)
        long = (lengths > 2).nonzero()[0]
        lengths = lengths[long]
        sources = self.sources[spans(self.starts[long], lengths)]
        return self.sources[self.starts], second, long, sources, lengths.cumsum() - lengths


def padded(values: Array) -> Array:
    """A copy of `values` with the row of zeros at its end."""
    table = np.empty((len(values) + 1, *values.shape[1:]))
    table[:-1], table[-1] = values, 0
    return table
