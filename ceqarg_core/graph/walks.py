"""The walks to the topic, from which polarity and priority are read."""

import numpy as np
from numpy.typing import NDArray

from ..model import checks
from ..model.arrays import Array, Indices
from ..model.caching import cached
from .indexed import Graph


class Walks:
    """Each argument's shortest walks to the topic, with an even and an odd number of attacks.

    In place of the topic there may be a list of ends, each with a sign: -1 counts as one more
    attack, as for a rival. A weight acts as the source of its edge does along that edge.
    State 2·i + p stands for argument i with parity p.
    """

    even: NDArray[np.bool_]
    odd: NDArray[np.bool_]
    distance: Indices  # The length of the shortest path; -1 where there is none.

    def __init__(self, graph: Graph, topic: str | list[tuple[str, int]]) -> None:
        ends = topic if isinstance(topic, list) else [(topic, 1)]
        checks.known(ends[0][0], "The topic", graph.index)
        self.graph = graph
        self.topic = graph.index[ends[0][0]]
        self._ends = list(dict.fromkeys(2 * graph.index[name] + (sign < 0) for name, sign in ends))
        if self._ends == [2 * self.topic] and (found := self._only_paths()) is not None:
            self.distance, parity = found
            self.even, self.odd = parity == 0, parity == 1
            graph.layer_as_tree(self.distance)
            return
        lengths = np.array(self._search[0])
        if graph.weight_rows is not None:
            for end in (0, 1):
                onward = lengths[2 * graph.targets + (end ^ (~graph.runs & 1))]
                lengths[2 * graph.weight_rows + end] = onward + (onward >= 0)
        even, odd = lengths[::2], lengths[1::2]
        self.even, self.odd = even >= 0, odd >= 0
        self.distance = np.where(self.even & self.odd, np.minimum(even, odd), np.maximum(even, odd))

    @property
    def sign(self) -> Array:
        """1 for positive rows, -1 for negative ones, and 0 for the unknown and the neutral."""
        return np.asarray(self.even * 1.0 - self.odd)

    def walk(self, node: int, parity: int) -> tuple[str, ...]:
        states, following = [2 * node + parity], self._search[1]
        while (state := following[states[-1]]) >= 0:
            states.append(state)
        return tuple(self.graph.names[state >> 1] for state in states)

    @cached
    def _search(self) -> tuple[list[int], list[int]]:
        """Breadth first: for each state, the length of its walk and the next state on it."""
        graph = self.graph
        length = [-1] * (2 * len(graph))
        following = length.copy()
        queue = self._ends.copy()
        for end in queue:
            length[end] = 0
        # An edge as the state of its source, if its target has parity 0.
        edges = (2 * graph.sources + (~graph.runs & 1)).tolist()
        starts = graph.starts[::2].tolist()
        for state in queue:
            node = state >> 1
            if (first := starts[node]) < (last := starts[node + 1]):
                parity, further = state & 1, length[state] + 1
                for edge in edges[first:last]:
                    if length[before := edge ^ parity] < 0:
                        length[before], following[before] = further, state
                        queue.append(before)
        return length, following

    def _only_paths(self) -> tuple[Indices, Indices] | None:
        """Distances and parities if the graph is one tree with the topic at its root, else None.

        Each round doubles how far every argument has looked along its path.
        """
        graph, size = self.graph, len(self.graph)
        if len(graph.sources) != size - 1:
            return None
        ahead, passed = np.arange(size), np.zeros(size, dtype=np.intp)
        # One number counts the edges in multiples of 2·size, and the attacks in what remains.
        ahead[graph.sources], passed[graph.sources] = graph.targets, 2 * size + 1 - (graph.runs & 1)
        for _ in range(size.bit_length() + 1):
            if not np.count_nonzero(ahead - self.topic):
                return passed // (2 * size), passed & 1
            passed += passed[ahead]
            ahead = ahead[ahead]
        return None
