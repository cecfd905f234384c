"""Follows many changes of one base score each, side by side, only through what they touch."""

from typing import Any

import numpy as np
from scipy.sparse import csr_array

from ....model.arrays import Array, Indices
from ....model.semantics.aggregations import Summable
from ...task import Task
from .tangent import Tangent

#: A sparse matrix with a row per probe: how far each strength has moved so far.
Changes = Any


class Propagation:
    """A probe sets one base score to its value in `moved`. `values` are the strengths before."""

    def __init__(
        self, task: Task, scores: Array, values: Array, moved: Array, tangent: Tangent
    ) -> None:
        graph, size = task.graph, len(task.graph)
        self._semantics, self._at_topic = task.evaluator.semantics, np.zeros(size)
        self._at_topic[task.topic] = 1
        assert isinstance(self._semantics.aggregation, Summable)
        self._aggregation, self._weights = self._semantics.aggregation, graph.weights
        self._scores, self._moved, self._tangent = scores, moved, tangent
        # Attacks are real and supports imaginary, so that one product sums both sides apart.
        kinds = np.where(graph.runs & 1, 1j, 1)
        weights = np.ones(len(kinds)) if graph.weights is None else graph.weights

        def by_source(data: Any) -> Changes:
            return csr_array((data, graph.sources, graph.starts[::2]), (size, size)).T.tocsr()

        self._any_readers = by_source(weights)
        self._fan = np.diff(self._any_readers.indptr)
        if graph.weights is None:
            self._readers, self._inputs = by_source(kinds), values
        else:
            # Edges from one source then carry different inputs, so each gets a column of its own.
            edges = np.arange(len(kinds))
            self._onto_edges = csr_array((weights, (graph.sources, edges)), (size, len(edges)))
            self._readers = csr_array((kinds, (edges, graph.targets)), (len(edges), size))
            self._inputs = values[graph.sources] * weights
        self._shares = self._share(self._inputs)
        sums = np.bincount(graph.runs, self._share(values[graph.sources] * weights), 2 * size)
        self._sums = sums[::2] + 1j * sums[1::2]
        self._before = self._strength(scores, self._sums)

    def unchanged(self, probes: int) -> Changes:
        return csr_array((probes, len(self._scores)))

    def edges(self, changes: Changes) -> int:
        """How many edges `advance` would cross."""
        return int(self._fan[changes.indices].sum())

    def advance(self, rows: Indices, changes: Changes) -> tuple[Changes, Array, Array]:
        """The changes one edge further on, the topic's estimated rise, and that one's error."""
        tangent, size = self._tangent, len(rows)
        sent = changes if self._weights is None else changes @ self._onto_edges
        shares = self._share(self._inputs[sent.indices] + sent.data) - self._shares[sent.indices]
        # The probed argument is worked out again even if its inputs are as they were.
        own = csr_array((np.full(size, 1e-300), rows, np.arange(size + 1)), changes.shape)
        sums = _like(sent, shares) @ self._readers + own
        nodes = sums.indices
        probed = nodes == rows.repeat(np.diff(sums.indptr))
        base = np.where(probed, self._moved[nodes], self._scores[nodes])
        after = self._strength(base, self._sums[nodes] + sums.data)
        further = _like(sums, after - self._before[nodes])
        further.eliminate_zeros()

        front = further - changes
        rise = changes @ self._at_topic + front @ tangent.gradient
        ahead = abs(front) @ tangent.spread
        inputs = abs(changes) @ self._any_readers
        behind = np.sqrt(_like(inputs, inputs.data**2) @ tangent.bend)
        behind += np.sqrt(tangent.bend[rows]) * np.abs(self._moved - self._scores)[rows]
        return further, rise, ahead * (behind + ahead / 2)

    def _share(self, inputs: Array) -> Array:
        """What each input adds to its side."""
        return self._aggregation.summand(self._aggregation.term(inputs))

    def _strength(self, base: Array, sums: Any) -> Array:
        energy = self._aggregation.energy(*map(self._aggregation.from_sum, (sums.real, sums.imag)))
        strength: Array = self._semantics.influence.value(base, energy)
        return strength


def _like(matrix: Changes, data: Array) -> Changes:
    return csr_array((data, matrix.indices, matrix.indptr), matrix.shape)
