"""The topic's strength when some arguments are taken out of the framework."""

from functools import cached_property

import numpy as np

from ...evaluation.derivatives.backward import Wiring
from ...evaluation.effort import Effort
from ...evaluation.evaluator import Evaluator
from ...graph.indexed import Graph
from ...model.arrays import Array, Indices, Mask
from ...model.semantics import PRODUCT

#: A difference this small is lost in rounding on its way to the topic.
_FADED = 1e-18


class Coalitions:
    """An absent argument acts like one of strength 0, so one compiled graph serves every subset.

    A base score of 0 gives that, once a switch, an extra attacker, outweighs its supporters.
    With `twins`, each argument also has an unattacked copy with the same outgoing edges.
    """

    def __init__(
        self, graph: Graph, topic: int, base: Array, semantics: str, effort: Effort, twins: bool
    ) -> None:
        self.graph, self.topic, self.base, self.effort = graph, topic, base, effort
        self._plain = Evaluator(graph, semantics)
        size = len(graph)
        self.players: Indices = np.delete(np.arange(size), topic)
        #: Every argument has one path to the topic.
        self.tree = len(graph.sources) == size - 1
        attackers, supporters = (
            [[*inputs, *(source + size for source in inputs if twins)] for inputs in side]
            for side in (graph.attackers, graph.supporters)
        )
        self._switched = [node for node in range(size) if supporters[node]]
        self._first_switch = size * (1 + twins)
        for number, node in enumerate(self._switched, self._first_switch):
            attackers[node].append(number)
        saturates = self._plain.semantics.aggregation is PRODUCT
        self._outweigh = np.array([1 if saturates else len(supporters[n]) for n in self._switched])
        extra = size * twins + len(self._switched)
        names = [*graph.names, *[""] * extra]
        wired = Graph(names, [*attackers, *[()] * extra], [*supporters, *[()] * extra])
        self.evaluator = Evaluator(wired, semantics)

    def strengths(self, present: Mask, bare: Mask | None = None) -> Array:
        """All strengths for each column of `present`. Twins stand in for those marked `bare`.

        Raises:
            NotConvergedError: if the topic has no strength in one of them.
        """
        size = len(self.base)
        scores = np.zeros((len(self.evaluator.graph), present.shape[1]))
        scores[:size] = self.base[:, None] * present
        scores[self._first_switch :] = self._outweigh[:, None] * ~present[self._switched]
        if bare is not None:
            scores[size : 2 * size] = self.base[:, None] * bare
        values = self.effort.evaluate(self.evaluator, scores)
        if (unsettled := np.isnan(values[self.topic])).any():
            raise self.evaluator.unsettled(values[:, unsettled.argmax()])
        return values[:size]

    def worth(self, present: Mask) -> Array:
        """The topic's strength for each column."""
        width = self.evaluator.width
        batches = (present[:, at : at + width] for at in range(0, present.shape[1], width))
        return np.concatenate([self.strengths(batch)[self.topic] for batch in batches])

    @cached_property
    def wiring(self) -> Wiring:
        return Wiring(self._plain)

    def marginals(self, present: Mask, bare: bool = False) -> Array:
        """In a tree: for each argument and column, the topic's strength with it less without it.

        Each difference travels up its one path, and all travel at once. A `bare` argument
        joins at its base score.
        """
        wiring, semantics = self.wiring, self._plain.semantics
        aggregation, influence = semantics.aggregation, semantics.influence
        attack, support, others = wiring.folds(self.strengths(present))
        joined = np.repeat(self.base[:, None], present.shape[1], axis=1)
        if not bare:
            joined[wiring.rows] = influence(
                joined[wiring.rows], aggregation.energy(attack, support)
            )
        edge_from = np.zeros(len(self.base), dtype=np.intp)
        edge_from[wiring.source] = np.arange(len(wiring.source))
        result = np.zeros(present.shape)
        player = node = np.repeat(self.players, present.shape[1])
        column = np.tile(np.arange(present.shape[1]), len(self.players))
        pair = np.stack([joined[player, column], np.zeros(len(player))])
        while len(player):
            self.effort.spend(60 + 0.12 * len(player))
            edge = edge_from[node]
            node, place, attacks = wiring.target[edge], wiring.place[edge], wiring.sign[edge] < 0
            side = aggregation.fold(others[edge, column], aggregation.term(pair))
            energy = aggregation.energy(
                np.where(attacks, side, attack[place, column]),
                np.where(attacks, support[place, column], side),
            )
            pair = influence(self.base[node], energy)
            gap, arrived = pair[0] - pair[1], node == self.topic
            result[player[arrived], column[arrived]] = gap[arrived]
            on = np.flatnonzero(~arrived & present[node, column] & (np.abs(gap) > _FADED))
            player, node, column, pair = player[on], node[on], column[on], pair[:, on]
        return result
