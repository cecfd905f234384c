"""A graph compiled once, to be evaluated for many vectors of base scores."""

from itertools import pairwise

import numpy as np

from ..graph.indexed import Graph
from ..model.arrays import Array, Indices
from ..model.caching import cached
from ..model.errors import NotConvergedError
from ..model.semantics import semantics_named
from .clock import Clock
from .cycles.components import Cycles
from .cycles.contraction import Contractions, cycles_contract
from .inputs import Inputs, padded
from .range_check import check_range

#: Number of floats in a batch that keeps NumPy's cost per call small and memory bounded.
BATCH_CELLS = 500_000
#: Number of arguments with inputs that plain Python evaluates in the time that NumPy takes for a
#: layer.
_LAYER_COST = 12
#: Number of layers that are evaluated between two checks of the clock.
_LAYERS_PER_CHECK = 256


class Evaluator:
    """Maps base scores to strengths. Arrays have a row per argument and a column per vector."""

    def __init__(self, graph: Graph, semantics: str) -> None:
        """Raises `QuestionError` if the semantics is unknown, or could leave [0, 1] here."""
        self.graph, self.semantics = graph, semantics_named(semantics)
        check_range(graph.origin or graph, self.semantics)
        self._layers = int(graph.depth[graph.depth.argmax()]) + 1 if len(graph) else 0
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
            plain = graph.weights is None and graph.weight_rows is None
            sweep = self._one_by_one if plain else self._one_by_one_weighted
            return np.array(list(map(sweep, vectors))).T.reshape(scores.shape)
        aggregation, influence = self.semantics.aggregation, self.semantics.influence.value
        table = padded(scores)
        for number, (rows, inputs, cycles) in enumerate(self.stages):
            if inputs is not None:
                folded = inputs.fold(aggregation, table)
                energy = aggregation.energy(folded[: len(rows)], folded[len(rows) :])
                table[rows] = influence(table.take(rows, axis=0), energy)
            if cycles is not None:
                table[cycles.rows] = cycles.settle(table, clock)
            if (number + 1) % _LAYERS_PER_CHECK == 0:
                clock.check()
        return table[:-1]

    def unsettled(self, values: Array) -> NotConvergedError:
        """The error for strengths with NaN among them. It names the first cycles at fault."""
        moving = (
            [node for cycle in cycles for node in cycle if np.isnan(values[node])]
            for cycles in self.graph.cycles.values()
        )
        return NotConvergedError(self.graph.names[node] for node in next(filter(None, moving)))

    @cached
    def may_jump(self) -> bool:
        """Whether a cycle may have several resting points, or none, for some base scores."""
        return self.graph.cyclic and not cycles_contract(self.graph, self.semantics)

    @cached
    def stages(self) -> list[tuple[Indices, Inputs | None, Cycles | None]]:
        """For each layer: its arguments outside cycles, their inputs, and its cycles."""
        graph, rows = self.graph, self.graph.plain
        depth = graph.depth[rows]
        runs = rows + rows
        runs = np.concatenate((runs, runs + 1))
        runs = runs[np.concatenate((depth, depth)).argsort(kind="stable")]
        ends = np.bincount(depth, minlength=self._layers).cumsum().tolist()
        groups = Inputs.of(graph, runs).in_groups(2 * end for end in ends)
        kind = Cycles if self.may_jump else Contractions
        return [
            (
                rows[start:end],
                groups[layer] if start < end else None,
                kind(graph, found, self.semantics) if (found := graph.cycles.get(layer)) else None,
            )
            for layer, (start, end) in enumerate(pairwise([0, *ends]))
        ]

    @cached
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
        """Evaluate in plain Python, which is quicker than NumPy on chains and small frameworks."""
        aggregation, influence = self.semantics.aggregation, self.semantics.influence.value
        term, fold, energy = aggregation.term, aggregation.fold_floats, aggregation.energy
        terms = list(map(term, values))
        read = terms.__getitem__
        for node, attackers, supporters in self._steps:
            force = energy(fold(map(read, attackers)), fold(map(read, supporters)))
            values[node] = strength = influence(values[node], force)
            terms[node] = term(strength)
        return values

    def _one_by_one_weighted(self, values: list[float]) -> list[float]:
        """`_one_by_one` with weights, where a term belongs to an edge and not to its source."""
        aggregation, influence = self.semantics.aggregation, self.semantics.influence.value
        term, fold, energy = aggregation.term, aggregation.fold_floats, aggregation.energy
        graph, nothing = self.graph, fold(())
        weights = (
            graph.weights if graph.weights is not None else np.array(values)[graph.weight_rows]
        )
        # The edges of one argument lie together, its attacks first.
        weight, starts = weights.tolist(), self._starts
        for node, attackers, supporters in self._steps:
            edge, attack, support = starts[node], [], []
            for source in attackers:
                attack.append(term(values[source] * weight[edge]))
                edge += 1
            for source in supporters:
                support.append(term(values[source] * weight[edge]))
                edge += 1
            force = energy(
                fold(attack) if attack else nothing, fold(support) if support else nothing
            )
            values[node] = influence(values[node], force)
        return values

    @cached
    def _starts(self) -> list[int]:
        starts: list[int] = self.graph.starts[::2].tolist()
        return starts
