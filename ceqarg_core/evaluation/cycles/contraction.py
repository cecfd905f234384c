"""Cycles that damp every disturbance, whatever the base scores.

Their update is a contraction. By Banach's theorem it has one resting point, which repeated updating
finds from any start, and which follows the base scores and the weights without jumps. So these
cycles need neither bounds nor differential equations.
"""

import math

import numpy as np

from ...graph.indexed import Graph
from ...model.arrays import Array
from ...model.caching import cached
from ...model.semantics import Semantics
from ..clock import Clock
from .components import Cycles
from .equations import Equations

#: The greatest share of a disturbance that an update may pass on. Nearer to 1, settling could take
#: thousands of updates.
_SLOWEST_RATE = 0.95
#: Number of attempts at a scale on which that rate can be proved.
_RESCALINGS = 8
#: An update that moves no strength further than this has found the resting point.
_STILL = 1e-15
#: Number of updates of a batch between two looks at the last change.
_UPDATES = 4
#: Number of updates after which rounding errors alone are left, even at the slowest rate.
_MOST_UPDATES = 1000
#: Number of strengths up to which plain Python is quicker than NumPy.
_FEW_STRENGTHS = 8


def cycles_contract(graph: Graph, semantics: Semantics) -> bool:
    """Whether it is proved that all cycles are contractions. A weight that varies counts as 1.

    The greatest slopes along the edges make a matrix, whose spectral radius bounds the rate. For
    any positive scale, that radius is at most the greatest ratio of matrix × scale to scale
    (Collatz and Wielandt). Power iteration improves the scale.
    """
    inner = graph.edges_on_cycles
    sources, targets = graph.sources[inner], graph.targets[inner]
    slopes = np.full(len(sources), semantics.influence.steepness * semantics.aggregation.steepness)
    if graph.weights is not None:
        slopes *= graph.weights[inner]
    scale = np.ones(len(graph))
    for _ in range(_RESCALINGS):
        passed_on = np.bincount(targets, slopes * scale[sources], len(graph))
        if (passed_on <= _SLOWEST_RATE * scale).all():
            return True
        scale += passed_on
    return False


class Contractions(Cycles):
    """Strongly connected components for which `cycles_contract` holds."""

    def settle(self, table: Array, clock: Clock) -> Array:
        equations = self._equations(table)
        if equations.base.size <= _FEW_STRENGTHS:
            clock.check()
            columns = range(table.shape[1])
            return np.array([self._one_by_one(equations, column) for column in columns]).T
        values = equations.base
        for _ in range(_MOST_UPDATES // _UPDATES):
            clock.check()
            for _ in range(_UPDATES):
                before, values = values, equations.updated(values)
            if np.abs(values - before).max() <= _STILL:
                break
        return values

    def _one_by_one(self, equations: Equations, column: int) -> list[float]:
        aggregation, influence = self._semantics.aggregation, self._semantics.influence.value
        term, fold, energy = aggregation.term, aggregation.fold_floats, aggregation.energy
        size, inputs = equations.size, equations.inputs
        base: list[float] = equations.base[:, column].tolist()
        weights = inputs.weights_in(equations.table[:, column : column + 1])[:, 0].tolist()
        outer = [fold(())] * (2 * size)
        if equations.outer is not None:
            outer = equations.outer[:, column].tolist()
        values = base
        for _ in range(_MOST_UPDATES):
            folded = outer.copy()
            for slot, source, run in self._edges:
                folded[run] = fold((folded[run], term(values[source] * weights[slot])))
            before, values = values, list(map(influence, base, map(energy, folded, folded[size:])))
            if math.dist(values, before) <= _STILL:
                break
        return values

    @cached
    def _edges(self) -> list[tuple[int, int, int]]:
        """For each edge among the members: its slot in their inputs, its source and its run."""
        slots = zip(self._inner.sources.tolist(), self._inner.runs.tolist(), strict=True)
        return [(slot, source, run) for slot, (source, run) in enumerate(slots) if source >= 0]
