"""A graph compiled once, to be evaluated for many vectors of base scores."""

from functools import cached_property
from itertools import pairwise

import numpy as np

from ..graph.indexed import Graph
from ..model import checks
from ..model.arrays import Array, Indices
from ..model.errors import NotConvergedError
from ..model.semantics import DEFINITIONS
from .clock import Clock
from .cycles.components import Cycles
from .inputs import Inputs, padded

#: About this many floats in a batch keep NumPy's cost per call small and memory bounded.
BATCH_CELLS = 500_000
#: One layer costs NumPy about as much as this many arguments with inputs cost plain Python.
_LAYER_COST = 12


class Evaluator:
    """Maps base scores to strengths. Arrays have a row per argument and a column per vector."""

    def __init__(self, graph: Graph, semantics: str) -> None:
        self.graph = graph
        self.semantics = DEFINITIONS[checks.choice(semantics, "semantics", DEFINITIONS)]
        self._layers = int(graph.depth.max(initial=-1)) + 1
        self._work = len(graph.plain) + (len(graph) + len(graph.sources)) / 10
        #: How many columns a caller should send at once.
        self.width = max(1, BATCH_CELLS // max(1, len(graph)))

    def __call__(self, scores: Array, clock: Clock | None = None) -> Array:
        """Strengths in the shape of `scores`; NaN on and after a cycle that does not settle.

        Raises:
            OutOfTime: if the clock runs out.
        """
        graph = self.graph
        if scores.ndim == 1 and graph.cyclic:
            return self(scores[:, None], clock)[:, 0]
        clock = clock or Clock()
        clock.check()
        columns = 1 if scores.ndim == 1 else scores.shape[1]
        if not graph.cyclic and 0 < columns * self._work < _LAYER_COST * self._layers:
            vectors = scores.T.reshape(columns, -1).tolist()
            return np.array(list(map(self._one_by_one, vectors))).T.reshape(scores.shape)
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
            [node for cycle in cycles for node in cycle if np.isnan(values[node])]
            for cycles in self.graph.cycles.values()
        )
        return NotConvergedError(self.graph.names[node] for node in next(filter(None, moving)))

    @cached_property
    def stages(self) -> list[tuple[Indices, Inputs | None, Cycles | None]]:
        """For each layer: its arguments outside cycles, their inputs, and its cycles."""
        graph, rows = self.graph, self.graph.plain
        depth = graph.depth[rows]
        runs = np.concatenate((2 * rows, 2 * rows + 1))
        runs = runs[np.concatenate((depth, depth)).argsort(kind="stable")]
        ends = np.bincount(depth, minlength=self._layers).cumsum().tolist()
        groups = Inputs.in_groups(graph, runs, (2 * end for end in ends))
        return [
            (
                rows[start:end],
                groups[layer] if start < end else None,
                Cycles(graph, found, self.semantics)
                if (found := graph.cycles.get(layer))
                else None,
            )
            for layer, (start, end) in enumerate(pairwise([0, *ends]))
        ]

    @cached_property
    def _steps(self) -> list[tuple[int, list[int], list[int]]]:
        """Each argument that has inputs, with its attackers and supporters, inputs first."""
        sources, starts = self.graph.sources.tolist(), self.graph.starts.tolist()
        return [
            (
                node,
                sources[starts[2 * node] : (middle := starts[2 * node + 1])],
                sources[middle : starts[2 * node + 2]],
            )
            for node in self.graph.plain.tolist()
        ]

    def _one_by_one(self, values: list[float]) -> list[float]:
        """The same sweep in plain Python, which wins on chains and small frameworks."""
        aggregation, influence = self.semantics.aggregation, self.semantics.influence
        term, fold, energy = aggregation.term, aggregation.fold_floats, aggregation.energy
        terms = list(map(term, values))
        read = terms.__getitem__
        for node, attackers, supporters in self._steps:
            force = energy(fold(map(read, attackers)), fold(map(read, supporters)))
            values[node] = strength = influence(values[node], force)
            terms[node] = term(strength)
        return values
