"""A graph compiled once, to be evaluated for many vectors of base scores."""

from functools import cached_property

import numpy as np

from ..model import checks
from ..model.errors import NotConvergedError
from ..model.semantics import DEFINITIONS
from ..structure.graph import Graph
from .clock import Clock
from .cycles import Cycles
from .inputs import Array, Indices, Inputs, padded

#: About this many floats in a batch keep NumPy's cost per call small and memory bounded.
BATCH_CELLS = 500_000
#: One layer costs NumPy about as much as this many arguments cost plain Python.
_LAYER_COST = 12


class Evaluator:
    """Maps base scores to strengths. Arrays have a row per argument and a column per vector."""

    def __init__(self, graph: Graph, semantics: str) -> None:
        self.graph = graph
        self.semantics = DEFINITIONS[checks.choice(semantics, "semantics", DEFINITIONS)]
        self._dependent = sum(len(layer.plain) for layer in graph.layers)
        #: How many columns a caller should send at once.
        self.width = max(1, BATCH_CELLS // max(1, len(graph)))

    def __call__(self, scores: Array, clock: Clock | None = None) -> Array:
        """Strengths in the shape of `scores`; NaN on and after a cycle that does not settle.

        Raises:
            OutOfTime: if the clock runs out.
        """
        if scores.ndim == 1:
            return self(scores[:, None], clock)[:, 0]
        clock = clock or Clock()
        clock.check()
        graph = self.graph
        if not graph.cyclic and 0 < scores.shape[1] * self._dependent < _LAYER_COST * len(
            graph.layers
        ):
            return np.array([self._one_by_one(column) for column in scores.T.tolist()]).T
        aggregation, influence = self.semantics.aggregation, self.semantics.influence
        table = padded(scores)
        for number, (rows, inputs, cycles) in enumerate(self.stages):
            if inputs is not None:
                folded = inputs.fold(aggregation, table)
                energy = aggregation.energy(folded[: len(rows)], folded[len(rows) :])
                table[rows] = influence(table.take(rows, axis=0), energy)
            if cycles is not None:
                table[cycles.rows] = cycles.settle(table, clock)
            if number % 256 == 255:
                clock.check()
        return table[:-1]

    def unsettled(self, values: Array) -> NotConvergedError:
        """The error for strengths with NaN among them. It names the first cycles at fault."""
        moving = (
            [node for cycle in layer.cycles for node in cycle if np.isnan(values[node])]
            for layer in self.graph.layers
        )
        return NotConvergedError(self.graph.names[node] for node in next(filter(None, moving)))

    @cached_property
    def stages(self) -> list[tuple[Indices, Inputs | None, Cycles | None]]:
        """For each layer: its arguments outside cycles, their inputs, and its cycles."""
        graph = self.graph
        sides = graph.attackers, graph.supporters
        return [
            (
                np.array(layer.plain, dtype=np.intp),
                Inputs([side[n] for side in sides for n in layer.plain]) if layer.plain else None,
                Cycles(graph, layer.cycles, self.semantics) if layer.cycles else None,
            )
            for layer in graph.layers
        ]

    def _one_by_one(self, values: list[float]) -> list[float]:
        """The same sweep in plain Python, which wins on chains and small frameworks."""
        aggregation, influence = self.semantics.aggregation, self.semantics.influence
        term, fold, energy = aggregation.term, aggregation.fold_floats, aggregation.energy
        attackers, supporters = self.graph.attackers, self.graph.supporters
        terms = list(map(term, values))
        read = terms.__getitem__
        for layer in self.graph.layers:
            for node in layer.plain:
                force = energy(fold(map(read, attackers[node])), fold(map(read, supporters[node])))
                values[node] = strength = influence(values[node], force)
                terms[node] = term(strength)
        return values
