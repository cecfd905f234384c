"""A framework's edges over numbered arguments."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..model.qbaf import QBAF, Edge


@dataclass(frozen=True)
class Layer:
    """Arguments that depend only on earlier layers, apart from their own cycles."""

    plain: list[int]
    cycles: list[list[int]]  # Each a strongly connected component.


@dataclass(frozen=True, eq=False)
class Graph:
    names: Sequence[str]
    attackers: Sequence[Sequence[int]]
    supporters: Sequence[Sequence[int]]

    @classmethod
    def of(cls, qbaf: QBAF) -> "Graph":
        names = list(qbaf.base_scores)
        index = dict(zip(names, range(len(names)), strict=True))
        graph = cls(names, _sources(qbaf.attacks, index), _sources(qbaf.supports, index))
        vars(graph)["index"] = index
        return graph

    def __len__(self) -> int:
        return len(self.names)

    @cached_property
    def index(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(self.names)}

    def upstream(self, kept: Sequence[int]) -> "Graph":
        """The graph on `kept`, ascending numbers that include every input of each."""
        if len(kept) == len(self):
            return self
        new = {old: number for number, old in enumerate(kept)}
        attackers, supporters = (
            [[new[source] for source in inputs[old]] for old in kept]
            for inputs in (self.attackers, self.supporters)
        )
        return Graph([self.names[old] for old in kept], attackers, supporters)

    @cached_property
    def layers(self) -> list[Layer]:
        """The arguments that have inputs, in an order in which they can be evaluated."""
        inputs = [
            [*a, *s] if a or s else () for a, s in zip(self.attackers, self.supporters, strict=True)
        ]
        levels, complete = _levels(inputs)
        if complete:
            return [Layer(level, []) for level in levels[1:]]
        members, component = _components(inputs)
        outer = [
            {component[source] for node in nodes for source in inputs[node]} - {number}
            for number, nodes in enumerate(members)
        ]
        layers = []
        for level in _levels([list(sources) for sources in outer])[0]:
            layer = Layer([], [])
            for nodes in map(members.__getitem__, level):
                if len(nodes) > 1 or nodes[0] in inputs[nodes[0]]:
                    layer.cycles.append(nodes)
                elif inputs[nodes[0]]:
                    layer.plain.append(nodes[0])
            layers.append(layer)
        return layers

    @cached_property
    def cyclic(self) -> bool:
        return any(layer.cycles for layer in self.layers)


def _sources(edges: Sequence[Edge], index: dict[str, int]) -> list[Sequence[int]]:
    found: dict[int, list[int]] = {}
    for source, target in edges:
        found.setdefault(index[target], []).append(index[source])
    # Most arguments have no inputs; one shared empty tuple spares the garbage collector.
    sources: list[Sequence[int]] = [()] * len(index)
    for number, inputs in found.items():
        sources[number] = inputs
    return sources


def _levels(inputs: Sequence[Sequence[int]]) -> tuple[list[list[int]], bool]:
    """Nodes grouped by their longest chain of inputs, and whether that placed all of them."""
    readers = [0] * len(inputs)
    for sources in inputs:
        for source in sources:
            readers[source] += 1
    order = [node for node, waiting in enumerate(readers) if not waiting]
    for node in order:
        for source in inputs[node]:
            readers[source] -= 1
            if not readers[source]:
                order.append(source)
    if len(order) < len(inputs):
        return [], False
    depth = [0] * len(inputs)
    levels: list[list[int]] = [[]]
    for node in reversed(order):
        level = 0
        for source in inputs[node]:
            if depth[source] >= level:
                level = depth[source] + 1
        depth[node] = level
        if level == len(levels):
            levels.append([])
        levels[level].append(node)
    return levels, True


def _components(inputs: Sequence[Sequence[int]]) -> tuple[list[list[int]], list[int]]:
    """The strongly connected components, and the component of each node."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    columns = np.array([source for sources in inputs for source in sources], dtype=np.int32)
    starts = np.cumsum([0, *map(len, inputs)], dtype=np.int32)
    matrix = csr_array((np.ones(len(columns)), columns, starts), shape=(len(inputs),) * 2)
    total, labels = connected_components(matrix, connection="strong")
    component: list[int] = labels.tolist()
    members: list[list[int]] = [[] for _ in range(total)]
    for node, number in enumerate(component):
        members[number].append(node)
    return members, component
