"""Shares a budget out over a tree of arguments by dynamic programming.

Each argument gets a curve: its most helpful strength for every number of units spent on it and
below it. On a tree that is the global optimum, up to the size of a unit. On any other graph the
shortest paths to the topic serve as the tree and all other inputs are held still, which gives a
guess to start from.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ....evaluation.effort import Effort
from ....model.arrays import Array, Indices
from ...task import Task

#: An argument's base score after 0, 1, 2... units, from its row and the way that helps.
Ladder = Callable[[int, int], Array]


class _Split(NamedTuple):
    first: "_Plan"
    second: "_Plan"
    to_first: Indices  # For each number of units, how many of them the first part gets.


_Plan = _Split | tuple[int, Array] | None
_Curve = tuple[Array, _Plan]


def is_tree(task: Task) -> bool:
    return len(task.graph.sources) == len(task.graph) - 1


class Allocation:
    """`past[j]` is how far past the goal j units take the topic, using the `most` nearest rows."""

    def __init__(
        self, task: Task, values: Array, ladder: Ladder, units: int, most: int, effort: Effort
    ) -> None:
        self._task, self._units, self._effort = task, units, effort
        graph, semantics = task.graph, task.evaluator.semantics
        aggregation = semantics.aggregation
        queue, parent = [(task.topic, task.direction)], {task.topic: -1}
        for node, way in queue:
            for sources, sign in ((graph.attackers[node], -way), (graph.supporters[node], way)):
                for source in sources:
                    if source not in parent and len(queue) < most:
                        parent[source] = node
                        queue.append((source, sign))
        terms = aggregation.term(values).tolist()
        curves: dict[int, _Curve] = {}

        def side(node: int, sources: Sequence[int]) -> _Curve:
            moving = {
                source: curves.pop(source) for source in sources if parent.get(source) == node
            }
            still = aggregation.fold_floats(terms[s] for s in sources if s not in moving)
            curve: _Curve = np.array([still], dtype=float), None
            for strengths, plan in moving.values():
                curve = self._merged(aggregation.fold, curve, (aggregation.term(strengths), plan))
            return curve

        for node, way in reversed(queue):
            effort.spend(8)
            scores = ladder(node, way)
            curve: _Curve = scores, (node, scores) if len(scores) > 1 else None
            if graph.attackers[node] or graph.supporters[node]:
                sides = (side(node, s[node]) for s in (graph.attackers, graph.supporters))
                energy = self._merged(aggregation.energy, *sides)
                curve = self._merged(semantics.influence, curve, energy)
            curves[node] = curve
        strengths, self._plan = curves[task.topic]
        self.past = task.past(strengths)

    def _merged(
        self, combine: Callable[[Array, Array], Array], first: _Curve, second: _Curve
    ) -> _Curve:
        (one, first_plan), (two, second_plan) = first, second
        if len(one) == 1 or len(two) == 1:
            return combine(one, two), second_plan if len(one) == 1 else first_plan
        self._effort.spend(20 + 0.006 * len(one) * len(two) + 0.03 * (len(one) + len(two)))
        table = combine(one[:, None], two)
        if turned := len(one) > len(two):
            table = table.T
        rows, columns = table.shape
        # Every unit helps, so the best split is the one that moves the result furthest.
        gains = np.full((rows, rows + columns), -1.0)
        np.abs(table - table[0, 0], out=gains[:, :columns])
        # Read with rows one shorter, each column holds the splits of one total.
        row = gains.ravel()[:-rows].reshape(rows, -1)[:, : self._units + 1].argmax(axis=0)
        column = np.arange(len(row)) - row
        return table[row, column], _Split(first_plan, second_plan, column if turned else row)

    def scores(self, units: Indices) -> Array:
        """For each number of units, a row with the base scores that it buys."""
        scores = np.tile(self._task.base, (len(units), 1))
        stack = [(self._plan, units)]
        while stack:
            plan, share = stack.pop()
            if plan is None or not share.any():
                continue
            if isinstance(plan, _Split):
                to_first = plan.to_first[share]
                stack += [(plan.first, to_first), (plan.second, share - to_first)]
            else:
                scores[:, plan[0]] = plan[1][share]
        return scores
