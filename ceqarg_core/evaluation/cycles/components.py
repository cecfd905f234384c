"""Strengths on cycles: the limit of ds/dt = update(s) - s, started from the base scores.

Most cycles have one resting point that attracts everything. Squeezing a lower and an upper bound
together proves that and finds it. Only where the bounds stay apart is the equation followed.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ...graph.indexed import Graph
from ...model.arrays import Array, Indices, Mask
from ...model.semantics import PRODUCT, Semantics, linear
from ..clock import Clock
from ..inputs import Inputs, padded
from .flow import limit

_CLOSED = 4e-15
_SWEEPS = 6  # Between two looks at the gap.


class Cycles:
    """Strongly connected components that do not depend on each other."""

    def __init__(self, graph: Graph, components: Sequence[list[int]], semantics: Semantics) -> None:
        self._graph, self._components, self._semantics = graph, components, semantics
        nodes = [node for component in components for node in component]
        local = {node: number for number, node in enumerate(nodes)}
        runs = [side[node] for side in (graph.attackers, graph.supporters) for node in nodes]
        inner = [[local[source] for source in run if source in local] for run in runs]
        self.rows: Indices = np.array(nodes)
        self._inner = Inputs(inner)
        self._outer = Inputs([source for source in run if source not in local] for run in runs)
        self._stiffness = 1 + 2 * semantics.steepness * max(map(len, inner))

    def settle(self, table: Array, clock: Clock) -> Array:
        """The members' strengths; their rows of `table` still hold base scores."""
        base = table[self.rows]
        outer = self._outer.fold(self._semantics.aggregation, table)
        low, high = self._squeeze(base, outer, clock)
        # An exact 0 matters: under DF-QuAD any more would set off a cycle of supports.
        values = np.where(high == 1, high, low)
        apart = high - low > _CLOSED
        if not apart.any():
            return values
        start = 0
        for part in self._parts:
            rows = slice(start, start := start + len(part.rows))
            columns = np.flatnonzero(apart[rows].any(axis=0))
            if len(columns):
                values[rows, columns] = part._follow(table[:, columns], clock)
        return values

    @cached_property
    def _parts(self) -> list["Cycles"]:
        return [Cycles(self._graph, [nodes], self._semantics) for nodes in self._components]

    def _fold(self, table: Array, outer: Array) -> tuple[Array, Array]:
        aggregation = self._semantics.aggregation
        folded = aggregation.fold(self._inner.fold(aggregation, table), outer)
        return folded[: len(self.rows)], folded[len(self.rows) :]

    def _squeeze(self, base: Array, outer: Array, clock: Clock) -> tuple[Array, Array]:
        """Bounds on where the strengths can end up, from any start."""
        energy, influence = self._semantics.aggregation.energy, self._semantics.influence
        base, outer = base[:, None], outer[:, None]
        box = np.zeros((len(base) + 1, 2, base.shape[2]))
        low, high = box[:-1, 0], box[:-1, 1]
        high[:] = 1
        before = np.full(base.shape[2], np.inf)
        while True:
            clock.check()
            for _ in range(_SWEEPS):
                attack, support = self._fold(box, outer)
                # The lowest strength meets the highest attackers, and the other way round.
                box[:-1] = influence(base, energy(attack[:, ::-1], support))
            if influence is linear and self._semantics.aggregation is PRODUCT:
                low[self._runaway(attack[:, 1] == 1, low > 0)] = 1
            gaps = high - low
            gap = np.where(gaps > _CLOSED, gaps, 0).sum(axis=0)
            if not ((gap > 0) & (gap < 0.7 * before)).any():
                return low, high
            before = np.minimum(before, gap)

    def _runaway(self, unattacked: Mask, positive: Mask) -> Mask:
        """Under DF-QuAD an unattacked ring of supports rises to 1 from any strength above 0.

        It may take longer than floats can follow, so it is settled from the edges instead.
        """

        def supported(marked: Mask) -> Mask:
            table = padded(marked.astype(float)).take(self._inner.sources, axis=0)
            found: Mask = np.add.reduceat(table, self._inner.starts)[len(marked) :] > 0
            return found

        ring = unattacked & positive
        while ((wider := ring | (unattacked & supported(ring))) != ring).any():
            ring = wider
        while ((narrower := ring & supported(ring)) != ring).any():
            ring = narrower
        return ring

    def _follow(self, table: Array, clock: Clock) -> Array:
        energy, influence = self._semantics.aggregation.energy, self._semantics.influence
        base = table[self.rows]
        outer = self._outer.fold(self._semantics.aggregation, table)

        def velocity(values: Array, columns: Indices) -> Array:
            folded = self._fold(padded(values), outer[:, columns])
            change: Array = influence(base[:, columns], energy(*folded)) - values
            return change

        return limit(velocity, base, self._stiffness, clock)
