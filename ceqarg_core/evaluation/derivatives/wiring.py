"""All edges of a graph at once, with what the aggregation makes of each."""

import numpy as np

from ...model.arrays import Array, Indices, Mask
from ..evaluator import Evaluator
from ..inputs import Inputs, padded


class Wiring:
    """`inputs` below are what `read` returns: weight × strength for each slot of an `Inputs`."""

    def __init__(self, evaluator: Evaluator) -> None:
        graph, self._aggregation = evaluator.graph, evaluator.semantics.aggregation
        #: The arguments that have inputs; all if none has, since NumPy cannot fold nothing.
        self.rows: Indices = np.flatnonzero(graph.depth >= min(0, graph.depth.max()))
        rows, runs = self.rows, np.r_[2 * self.rows, 2 * self.rows + 1]
        self._layout = layout = Inputs.of(graph, runs)
        self._slots = slots = np.flatnonzero(layout.sources >= 0)
        #: For each edge: its source, its target's place in `rows`, its target, and 1 or -1.
        self.source: Indices = layout.sources[slots]
        self.place: Indices = layout.runs[slots] % len(rows)
        self.target: Indices = self.rows[self.place]
        self.sign: Array = np.where(layout.runs[slots] < len(rows), -1.0, 1.0)
        self.weight_row = None if layout.weight_rows is None else layout.weight_rows[slots]
        self._weight = None if layout.weights is None else layout.weights[slots, None]

    def read(self, values: Array) -> Array:
        return self._layout.read(padded(values))

    def weighted(self, by_edge: Array, values: Array) -> Array:
        """A row per edge, times the edge's weight."""
        weight = self._weight if self.weight_row is None else values[self.weight_row]
        return by_edge if weight is None else by_edge * weight

    def folds(self, inputs: Array) -> tuple[Array, Array]:
        """The folded attackers and the folded supporters of `rows`."""
        aggregation = self._aggregation
        folded = aggregation.fold.reduceat(aggregation.term(inputs), self._layout.starts, axis=0)
        return folded[: len(self.rows)], folded[len(self.rows) :]

    def others(self, inputs: Array) -> Array:
        """For each edge, the fold of its side without it."""
        terms, layout = self._aggregation.term(inputs), self._layout
        return self._aggregation.others(terms, layout.starts, layout.runs)[self._slots]

    def slopes(self, inputs: Array) -> Array:
        return self._aggregation.slopes(inputs, self._layout.starts, self._layout.runs)[self._slots]

    def kinks(self, inputs: Array) -> Mask:
        return self._aggregation.kinks(inputs, self._layout.starts, self._layout.runs)[self._slots]
