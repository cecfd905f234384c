"""A smaller graph with the same strengths, for when only a few base scores vary."""

import numpy as np

from ..structure.graph import Graph
from .evaluator import Evaluator
from .inputs import Array, Indices


class Narrowed:
    """The arguments in `rows` and all that they reach.

    Every other strength stays as it is in `values`, so on each side of an argument those inputs
    are folded into one stand-in.
    """

    def __init__(
        self, evaluator: Evaluator, semantics: str, base: Array, values: Array, rows: Indices
    ) -> None:
        graph = evaluator.graph
        kept = _downstream(graph, rows)
        #: For each argument of the wide graph its number here, or -1.
        self.number: Indices = np.full(len(graph), -1)
        if 3 * len(kept) > 2 * len(graph):
            self.number[:] = np.arange(len(graph))
            self.evaluator, self._base, self.rows = evaluator, base, rows
            return
        self.number[kept] = np.arange(len(kept))
        number, aggregation = self.number.tolist(), evaluator.semantics.aggregation
        terms, scores = aggregation.term(values).tolist(), base[kept].tolist()
        sides: tuple[list[list[int]], list[list[int]]] = [], []
        for old, new in zip((graph.attackers, graph.supporters), sides, strict=True):
            for node in kept:
                new.append([number[source] for source in old[node] if number[source] >= 0])
                if len(new[-1]) < len(old[node]):
                    still = (terms[source] for source in old[node] if number[source] < 0)
                    new[-1].append(len(scores))
                    # Each aggregation's `term` is its own inverse.
                    scores.append(aggregation.term(aggregation.fold_floats(still)))
        extra = len(scores) - len(kept)
        names = [graph.names[node] for node in kept] + [""] * extra
        narrow = Graph(names, *([*side, *[()] * extra] for side in sides))
        self.evaluator, self._base = Evaluator(narrow, semantics), np.array(scores)
        self.rows = self.number[rows]

    def scores(self, varied: Array) -> Array:
        """Columns of base scores for `evaluator`, from columns for the varying rows alone."""
        scores = np.repeat(self._base[:, None], varied.shape[1], axis=1)
        scores[self.rows] = varied
        return scores


def _downstream(graph: Graph, rows: Indices) -> list[int]:
    reached = set(rows.tolist())
    if 3 * len(reached) > 2 * len(graph):
        return list(range(len(graph)))
    apart, attackers, supporters = reached.isdisjoint, graph.attackers, graph.supporters
    for layer in graph.layers:
        reached.update(
            [
                node
                for node in layer.plain
                if not (apart(attackers[node]) and apart(supporters[node]))
            ]
        )
        for cycle in layer.cycles:
            if not all(apart(attackers[node]) and apart(supporters[node]) for node in cycle):
                reached.update(cycle)
    return sorted(reached)
