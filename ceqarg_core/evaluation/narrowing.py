"""A smaller graph with the same strengths, for when only a few base scores vary."""

import numpy as np

from ..graph.indexed import Graph
from ..graph.order import spans
from ..model.arrays import Array, Indices
from .evaluator import Evaluator


class Narrowed:
    """The arguments in `rows` and all that they reach.

    Every other strength stays as it is in `values`, so on each side of an argument those inputs
    are folded into one stand-in.
    """

    def __init__(
        self, evaluator: Evaluator, semantics: str, base: Array, values: Array, rows: Indices
    ) -> None:
        graph = evaluator.graph
        kept = _downstream(graph, rows)
        #: For each argument of the wide graph its number here, or -1.
        self.number: Indices = np.full(len(graph), -1)
        if 3 * len(kept) > 2 * len(graph):
            self.number[:] = np.arange(len(graph))
            self.evaluator, self._base, self.rows = evaluator, base, rows
            return
        self.number[kept] = np.arange(len(kept))
        first = graph.starts[2 * kept]
        edges = spans(first, graph.starts[2 * kept + 2] - first)
        runs = 2 * self.number[graph.targets[edges]] + graph.runs[edges] % 2
        sources = self.number[graph.sources[edges]]
        still, aggregation = sources < 0, evaluator.semantics.aggregation
        folded, starts = np.unique(runs[still], return_index=True)
        terms = aggregation.term(values[graph.sources[edges[still]]])
        # Each aggregation's `term` is its own inverse.
        stand_ins = aggregation.term(aggregation.fold.reduceat(terms, starts))
        size = len(kept) + len(folded)
        inputs: list[list[int]] = [[] for _ in range(2 * size)]
        runs, sources = np.r_[runs[~still], folded], np.r_[sources[~still], len(kept) : size]
        for run, source in zip(runs.tolist(), sources.tolist(), strict=True):
            inputs[run].append(source)
        names = [graph.names[node] for node in kept] + [""] * len(folded)
        self.evaluator = Evaluator(Graph(names, inputs[::2], inputs[1::2]), semantics)
        self._base, self.rows = np.r_[base[kept], stand_ins], self.number[rows]

    def scores(self, varied: Array) -> Array:
        """Columns of base scores for `evaluator`, from columns for the varying rows alone."""
        scores = np.repeat(self._base[:, None], varied.shape[1], axis=1)
        scores[self.rows] = varied
        return scores


def _downstream(graph: Graph, rows: Indices) -> Indices:
    reached = np.zeros(len(graph), dtype=bool)
    reached[rows] = True
    # Each pass goes one edge further. Rather than be quadratic, a deep graph is kept whole.
    for _ in range(40):
        new = graph.targets[reached[graph.sources]]
        if reached[new].all():
            return np.flatnonzero(reached)
        reached[new] = True
    return np.arange(len(graph))
