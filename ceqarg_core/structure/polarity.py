"""Polarity, priority and the paths that show them, from one backward search."""

from enum import StrEnum
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..model import checks
from ..model.qbaf import QBAF
from .graph import Graph
from .order import Indices


class Polarity(StrEnum):
    """What raising an argument's base score can do to the topic's strength."""

    POSITIVE = "positive"
    NEGATIVE = "negative"
    NEUTRAL = "neutral"
    UNKNOWN = "unknown"


class Walks:
    """Each argument's shortest walks to the topic, with an even and an odd number of attacks.

    State 2·i + p stands for argument i with parity p.
    """

    even: NDArray[np.bool_]
    odd: NDArray[np.bool_]
    distance: Indices  # The length of the shortest path; -1 where there is none.

    def __init__(self, graph: Graph, topic: str) -> None:
        checks.known(topic, "The topic", graph.index)
        self.graph = graph
        self.topic = graph.index[topic]
        if (found := self._only_paths()) is not None:
            self.distance, parity = found
            self.even, self.odd = parity == 0, parity == 1
            return
        lengths = np.array(self._search[0])
        even, odd = lengths[::2], lengths[1::2]
        self.even, self.odd = even >= 0, odd >= 0
        self.distance = np.where(self.even & self.odd, np.minimum(even, odd), np.maximum(even, odd))

    def priorities(self, self_priority: float) -> NDArray[np.float64]:
        priority: NDArray[np.float64] = (self.distance > 0) / np.maximum(self.distance, 1)
        priority[self.topic] = self_priority
        return priority

    def walk(self, node: int, parity: int) -> tuple[str, ...]:
        states, following = [2 * node + parity], self._search[1]
        while (state := following[states[-1]]) >= 0:
            states.append(state)
        return tuple(self.graph.names[state >> 1] for state in states)

    @cached_property
    def _search(self) -> tuple[list[int], list[int]]:
        """Breadth first: for each state, the length of its walk and the next state on it."""
        graph = self.graph
        length = [-1] * (2 * len(graph))
        following = length.copy()
        queue = [2 * self.topic]
        length[queue[0]] = 0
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


def polarities(qbaf: QBAF, topic: str) -> dict[str, Polarity]:
    """Each argument's polarity to `topic`, over all walks, cycles included.

    The topic is positive to itself, or unknown if a cycle with an odd number of attacks runs
    through it.

    Raises:
        QuestionError: if the topic is not an argument.

    >>> polarities(QBAF({"a": 0.5, "b": 0.3}, attacks=[("b", "a")]), "a")["b"]
    <Polarity.NEGATIVE: 'negative'>
    """
    walks = Walks(Graph.of(qbaf), topic)
    kinds = Polarity.NEUTRAL, Polarity.POSITIVE, Polarity.NEGATIVE, Polarity.UNKNOWN
    codes = (walks.even + 2 * walks.odd).tolist()
    return {name: kinds[code] for name, code in zip(qbaf.base_scores, codes, strict=True)}


def priorities(qbaf: QBAF, topic: str, self_priority: float = 2) -> dict[str, float]:
    """One over each argument's distance to `topic`, or 0 if it has no path there.

    Raises:
        QuestionError: if the topic is not an argument, or `self_priority` is not positive.

    >>> priorities(QBAF({"a": 0.5, "b": 0.3, "c": 0.1}, attacks=[("b", "a")]), "a")
    {'a': 2.0, 'b': 1.0, 'c': 0.0}
    """
    own = checks.positive(self_priority, "The self-priority")
    values = Walks(Graph.of(qbaf), topic).priorities(own).tolist()
    return dict(zip(qbaf.base_scores, values, strict=True))


def witness_paths(qbaf: QBAF, topic: str, name: str) -> dict[Polarity, tuple[str, ...]]:
    """The shortest positive and negative walk from `name` to `topic`, where they exist.

    A neutral argument has none and an unknown one has both. A walk may go round a cycle.

    Raises:
        QuestionError: if either name is not an argument.

    >>> witness_paths(QBAF({"a": 0.5, "b": 0.3}, attacks=[("b", "a")]), "a", "b")
    {<Polarity.NEGATIVE: 'negative'>: ('b', 'a')}
    """
    checks.known(name, "The name", qbaf.base_scores)
    walks = Walks(Graph.of(qbaf), topic)
    node = walks.graph.index[name]
    kinds = (Polarity.POSITIVE, walks.even), (Polarity.NEGATIVE, walks.odd)
    return {kind: walks.walk(node, odd) for odd, (kind, has) in enumerate(kinds) if has[node]}
