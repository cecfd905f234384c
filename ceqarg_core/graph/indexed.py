"""A framework's edges over numbered arguments."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..model.arrays import Array, Indices
from ..model.caching import cached
from ..model.qbaf import QBAF, counted_edges, weights_of
from .order import components, depths


@dataclass(frozen=True)
class Layer:
    """Arguments that depend only on earlier layers, apart from their own cycles."""

    plain: list[int]
    cycles: list[list[int]]  # Each a strongly connected component.


class Graph:
    """Edges lie in runs: run 2·i holds the attackers of argument i, and 2·i + 1 its supporters.

    Weights are fixed, in `weights`, or they vary like base scores. Then each has a row of its own
    after the arguments, without inputs and named by its edge, and `weight_rows` points to it.
    """

    def __init__(
        self,
        names: Sequence[Any],
        sources: Indices,
        runs: Indices,
        weights: Array | None = None,
        weight_rows: Indices | None = None,
        origin: "Graph | None" = None,
    ) -> None:
        """The arrays have an entry per edge, in any order."""
        order = runs.argsort(kind="stable")
        self.names = names
        self.sources: Indices = sources[order]
        self.runs: Indices = runs[order]
        self.targets: Indices = self.runs >> 1
        self.weights = None if weights is None else weights[order]
        self.weight_rows = None if weight_rows is None else weight_rows[order]
        #: Where each run starts, and where the last one ends.
        self.starts: Indices = np.bincount(runs + 1, minlength=2 * len(names) + 1).cumsum()
        #: The graph of the whole framework, if this one was derived from it.
        self.origin: Graph | None = origin and (origin.origin or origin)

    @classmethod
    def of(cls, qbaf: QBAF, *, weightless: bool = False) -> "Graph":
        """The edges that count, their weights fixed; with `weightless`, those of weight 0 too."""
        attacks, supports = counted_edges(qbaf, weightless=weightless)
        names, edges = list(qbaf.base_scores), attacks + supports
        # Overwriting a copy is quicker than growing a new dictionary.
        index: dict[str, Any] = dict(qbaf.base_scores)
        index.update(zip(names, range(len(names)), strict=True))
        sources = np.fromiter([index[source] for source, _ in edges], np.intp, len(edges))
        runs = np.fromiter([index[target] for _, target in edges], np.intp, len(edges))
        runs += runs
        runs[len(attacks) :] += 1
        weights = np.fromiter(weights_of(qbaf, edges), float, len(edges)) if qbaf.weights else None
        graph = cls(names, sources, runs, weights)
        vars(graph)["index"] = index
        return graph

    def with_weight_rows(self, *, rising: bool = False) -> "Graph":
        """The graph with weights that vary: up to what they are now, or if `rising` up to 1."""
        names = self.names
        ends = zip(self.sources.tolist(), self.targets.tolist(), strict=True)
        edges = [(names[source], names[target]) for source, target in ends]
        rows = len(names) + np.arange(len(edges))
        return Graph(
            [*names, *edges], self.sources, self.runs, None, rows, None if rising else self
        )

    def base(self, qbaf: QBAF) -> Array:
        """The framework's own figure for each row of its whole graph: base scores, then weights."""
        scores = np.fromiter(qbaf.base_scores.values(), float, len(qbaf.base_scores))
        if self.weight_rows is None:
            return scores
        return np.concatenate(
            (scores, [qbaf.weights.get(e, 1.0) for e in self.names[len(scores) :]])
        )

    def upstream(self, kept: Sequence[int] | Indices) -> "Graph":
        """The graph on `kept`, ascending rows that include every input of each."""
        if len(kept) == len(self):
            return self
        new = np.full(len(self), -1)
        new[np.asarray(kept)] = np.arange(len(kept))
        runs = 2 * new[self.targets] + (self.runs & 1)
        stays = runs >= 0
        return Graph(
            [self.names[old] for old in kept],
            new[self.sources[stays]],
            runs[stays],
            None if self.weights is None else self.weights[stays],
            None if self.weight_rows is None else new[self.weight_rows[stays]],
            self,
        )

    def feeding(self, rows: Iterable[int]) -> Indices:
        """The given rows and all on which their strengths depend, ascending."""
        queue = list(set(rows))
        seen = set(queue)
        for node in queue:
            for source in (*self.attackers[node], *self.supporters[node]):
                if source not in seen:
                    seen.add(source)
                    queue.append(source)
        reached = np.zeros(len(self), dtype=bool)
        reached[queue] = True
        if self.weight_rows is not None:
            reached[self.weight_rows[reached[self.targets]]] = True
        return np.flatnonzero(reached)

    @property
    def arguments(self) -> int:
        """How many rows are arguments, not weights."""
        return len(self) - (0 if self.weight_rows is None else len(self.weight_rows))

    def __len__(self) -> int:
        return len(self.names)

    @cached
    def index(self) -> dict[Any, int]:
        return {name: number for number, name in enumerate(self.names)}

    @cached
    def attackers(self) -> Sequence[Sequence[int]]:
        return self._lists(0)

    @cached
    def supporters(self) -> Sequence[Sequence[int]]:
        return self._lists(1)

    def _lists(self, side: int) -> list[Sequence[int]]:
        sources, starts = self.sources.tolist(), self.starts.tolist()
        ranges = zip(starts[side:-1:2], starts[side + 1 :: 2], strict=True)
        # Most runs are empty; one shared tuple spares the garbage collector.
        return [sources[start:end] if start < end else () for start, end in ranges]

    @property
    def cyclic(self) -> bool:
        return self._placing[1] is not None

    @property
    def depth(self) -> Indices:
        """The layer of each argument; -1 for those without inputs."""
        return self._placing[0]

    @cached
    def on_cycle(self) -> NDArray[np.bool_]:
        cycle = self._placing[1]
        return np.zeros(len(self), dtype=bool) if cycle is None else cycle >= 0

    @property
    def edges_on_cycles(self) -> Indices:
        """The edges whose ends lie in one strongly connected component."""
        if (cycle := self._placing[1]) is None:
            return np.empty(0, dtype=np.intp)
        of_source = cycle[self.sources]
        return np.flatnonzero((of_source >= 0) & (of_source == cycle[self.targets]))

    @cached
    def plain(self) -> Indices:
        """The arguments that have inputs and are on no cycle, layer by layer."""
        nodes = ((self.depth >= 0) & ~self.on_cycle).nonzero()[0]
        return nodes[self.depth[nodes].argsort(kind="stable")]

    @cached
    def cycles(self) -> dict[int, list[list[int]]]:
        """The strongly connected components that hold a cycle, by layer."""
        depth, cycle = self._placing
        members: dict[int, list[int]] = {}
        if cycle is not None:
            nodes = np.flatnonzero(cycle >= 0)
            for node, number in zip(nodes.tolist(), cycle[nodes].tolist(), strict=True):
                members.setdefault(number, []).append(node)
        found: dict[int, list[list[int]]] = {}
        for component in members.values():
            found.setdefault(int(depth[component[0]]), []).append(component)
        return dict(sorted(found.items()))

    @cached
    def layers(self) -> list[Layer]:
        """The arguments that have inputs, in an order in which they can be evaluated."""
        layers = [Layer([], self.cycles.get(n, [])) for n in range(self.depth.max(initial=-1) + 1)]
        for node, number in zip(self.plain.tolist(), self.depth[self.plain].tolist(), strict=True):
            layers[number].plain.append(node)
        return layers

    def layer_as_tree(self, distance: Indices) -> None:
        """Take a tree's layers from the distances to its root, which is quicker than finding
        them.
        """
        depth = np.zeros(len(self), dtype=np.intp)
        depth[self.targets] = distance[distance.argmax()] - distance[self.targets]
        vars(self).setdefault("_placing", (depth - 1, None))

    @cached
    def _placing(self) -> tuple[Indices, Indices | None]:
        """Each argument's layer and, if there are cycles, the number of its cycle or -1."""
        if (depth := depths(len(self), self.sources, self.targets)) is not None:
            return depth - 1, None
        component = components(len(self), self.sources, self.targets)
        sources, targets = component[self.sources], component[self.targets]
        inner = sources == targets
        # An edge from a spare node lifts every cycle above the arguments without inputs.
        depth = depths(len(self) + 1, np.where(inner, len(self), sources), targets)
        assert depth is not None
        cycle = np.full(len(self), -1)
        cycle[self.targets[inner]] = targets[inner]
        return depth[component] - 1, cycle
