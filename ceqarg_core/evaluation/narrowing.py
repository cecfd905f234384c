"""A smaller graph with the same strengths, for when only a few base scores vary."""

import numpy as np

from ..graph.indexed import Graph
from ..graph.order import spans
from ..model.arrays import Array, Indices
from .evaluator import Evaluator

#: Narrowing pays if at most this share of the arguments is left.
_WORTHWHILE = 2 / 3
#: Each pass goes one edge further. Rather than be quadratic, a deeper graph is kept whole.
_MOST_PASSES = 40


class Narrowed:
    """The arguments in `rows` and all that they reach.

    Every other strength stays as it is in `values`, so on each side of an argument those inputs
    are folded into one stand-in. A graph whose weights vary is kept whole.
    """

    def __init__(
        self, evaluator: Evaluator, semantics: str, base: Array, values: Array, rows: Indices
    ) -> None:
        graph = evaluator.graph
        kept = _downstream(graph, rows)
        #: For each argument of the wide graph its number here, or -1.
        self.number: Indices = np.full(len(graph), -1)
        if len(kept) > _WORTHWHILE * len(graph) or graph.weight_rows is not None:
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
        weights = np.ones(len(edges)) if graph.weights is None else graph.weights[edges]
        terms = aggregation.term(values[graph.sources[edges[still]]] * weights[still])
        stand_ins = aggregation.inverse(aggregation.fold.reduceat(terms, starts))
        narrow = Graph(
            [graph.names[node] for node in kept] + [""] * len(folded),
            np.r_[sources[~still], len(kept) : len(kept) + len(folded)],
            np.r_[runs[~still], folded],
            None if graph.weights is None else np.r_[weights[~still], np.ones(len(folded))],
            origin=graph,
        )
        self.evaluator = Evaluator(narrow, semantics)
        self._base, self.rows = np.r_[base[kept], stand_ins], self.number[rows]

    def scores(self, varied: Array) -> Array:
        """Columns of base scores for `evaluator`, from columns for the varying rows alone."""
        scores = np.repeat(self._base[:, None], varied.shape[1], axis=1)
        scores[self.rows] = varied
        return scores


def _downstream(graph: Graph, rows: Indices) -> Indices:
    reached = np.zeros(len(graph), dtype=bool)
    reached[rows] = True
    for _ in range(_MOST_PASSES):
        new = graph.targets[reached[graph.sources]]
        if reached[new].all():
            return np.flatnonzero(reached)
        reached[new] = True
    return np.arange(len(graph))
