"""Polarity, priority and the paths that show them, from one backward search."""

from enum import StrEnum

import numpy as np
from numpy.typing import NDArray

from ..model import checks
from ..model.qbaf import QBAF
from .graph import Graph


class Polarity(StrEnum):
    """What raising an argument's base score can do to the topic's strength."""

    POSITIVE = "positive"
    NEGATIVE = "negative"
    NEUTRAL = "neutral"
    UNKNOWN = "unknown"


class Walks:
    """The shortest walk to the topic from each argument, with an even and an odd number of attacks.

    State 2·i + p stands for argument i with parity p.
    """

    def __init__(self, graph: Graph, topic: str) -> None:
        checks.known(topic, "The topic", graph.index)
        self.graph = graph
        self.topic = graph.index[topic]
        length = [-1] * (2 * len(graph))
        self._next = following = length.copy()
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
        lengths = np.fromiter(length, np.intp, len(length))
        even, odd_lengths = lengths[::2], lengths[1::2]
        self.even: NDArray[np.bool_] = even >= 0
        self.odd: NDArray[np.bool_] = odd_lengths >= 0
        #: The length of the shortest path; -1 where there is none.
        self.distance = np.where(
            self.even & self.odd, np.minimum(even, odd_lengths), np.maximum(even, odd_lengths)
        )

    def priorities(self, self_priority: float) -> NDArray[np.float64]:
        priority: NDArray[np.float64] = (self.distance > 0) / np.maximum(self.distance, 1)
        priority[self.topic] = self_priority
        return priority

    def walk(self, node: int, parity: int) -> tuple[str, ...]:
        states = [2 * node + parity]
        while (state := self._next[states[-1]]) >= 0:
            states.append(state)
        return tuple(self.graph.names[state >> 1] for state in states)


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
