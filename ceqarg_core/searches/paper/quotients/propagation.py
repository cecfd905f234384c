"""Follows many changes of one base score each, side by side, only through what they touch."""

from typing import Any

import numpy as np
from scipy.sparse import csr_array

from ....model.arrays import Array, Indices
from ...task import Task
from .tangent import Tangent

#: A sparse matrix with a row per probe: how far each strength has moved so far.
Changes = Any
_TINY = 1e-30


class Ripples:
    """A probe sets one base score to its value in `moved`. `values` are the strengths before."""

    def __init__(
        self, task: Task, scores: Array, values: Array, moved: Array, tangent: Tangent
    ) -> None:
        graph, size = task.graph, len(task.graph)
        self._semantics, self._at_topic = task.evaluator.semantics, np.zeros(size)
        self._at_topic[task.topic] = 1
        self._scores, self._values, self._moved, self._tangent = scores, values, moved, tangent
        # Attacks are real and supports imaginary, so that one product sums both sides apart.
        kinds = np.where(graph.runs & 1, 1j, 1)
        self._readers = csr_array((kinds, graph.sources, graph.starts[::2]), (size, size)).T.tocsr()
        self._any_readers, self._fan = abs(self._readers), np.diff(self._readers.indptr)
        self._shares = self._share(values)
        sums = np.bincount(graph.runs, self._shares[graph.sources], 2 * size)
        self._sums = sums[::2] + 1j * sums[1::2]
        self._before = self._strength(scores, self._sums)

    def calm(self, probes: int) -> Changes:
        return csr_array((probes, len(self._scores)))

    def edges(self, changes: Changes) -> int:
        """How many edges `spread` would cross."""
        return int(self._fan[changes.indices].sum())

    def spread(self, rows: Indices, changes: Changes) -> tuple[Changes, Array, Array]:
        """The changes one edge further on, the topic's estimated rise, and that one's error."""
        tangent, size, touched = self._tangent, len(rows), changes.indices
        shares = self._share(self._values[touched] + changes.data) - self._shares[touched]
        # The probed argument is worked out again even if its inputs are as they were.
        own = csr_array((np.full(size, 1e-300), rows, np.arange(size + 1)), changes.shape)
        sums = _like(changes, shares) @ self._readers + own
        nodes = sums.indices
        probed = nodes == rows.repeat(np.diff(sums.indptr))
        base = np.where(probed, self._moved[nodes], self._scores[nodes])
        after = self._strength(base, self._sums[nodes] + sums.data)
        further = _like(sums, after - self._before[nodes])
        further.eliminate_zeros()

        front = further - changes
        rise = changes @ self._at_topic + front @ tangent.gradient
        ahead = abs(front) @ tangent.echo
        inputs = abs(changes) @ self._any_readers
        behind = np.sqrt(_like(inputs, inputs.data**2) @ tangent.bend)
        behind += np.sqrt(tangent.bend[rows]) * np.abs(self._moved - self._scores)[rows]
        return further, rise, ahead * (behind + ahead / 2)

    def _share(self, values: Array) -> Array:
        """What each strength adds to its side. Logarithms turn a product into a sum."""
        aggregation = self._semantics.aggregation
        terms: Array = aggregation.term(values)
        return np.log(np.maximum(terms, _TINY)) if aggregation.fold is np.multiply else terms

    def _strength(self, base: Array, sums: Any) -> Array:
        aggregation, sides = self._semantics.aggregation, (sums.real, sums.imag)
        folded = map(np.exp, sides) if aggregation.fold is np.multiply else sides
        strength: Array = self._semantics.influence(base, aggregation.energy(*folded))
        return strength


def _like(matrix: Changes, data: Array) -> Changes:
    return csr_array((data, matrix.indices, matrix.indptr), matrix.shape)
