"""Bounds on the topic's strength over boxes of base scores."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ..evaluation.effort import Effort
from ..evaluation.evaluator import Evaluator
from ..evaluation.inputs import Array, Mask
from ..structure.graph import Graph
from .task import Task


class Enclosure:
    """How far the topic can go in direction `way` (1 or -1) while base scores stay in a box."""

    def __init__(self, task: Task, way: int, effort: Effort) -> None:
        self.task, self.way, self.effort = task, way, effort
        #: Rows whose best base score may lie anywhere between their bounds.
        self.unknown: Mask = (task.walks.even & task.walks.odd)[task.kept]

    def __call__(self, low: Array, high: Array) -> Array:
        """For each column of boxes, a limit that no strength passes.

        It is reached if no unknown argument has room. Where a cycle does not settle it is 0 or 1.
        """
        task, way = self.task, self.way
        best = np.where((way * task.sign > 0)[:, None], high, low)
        unknown = self.unknown[:, None]
        if (unknown & (low < high)).any():
            both = np.r_[np.where(unknown, low, best), np.where(unknown, high, best)]
            limits = self.effort.evaluate(self._doubled, both)[task.topic + len(low) * (way > 0)]
        else:
            limits = self.effort.evaluate(task.evaluator, best)[task.topic]
        return np.where(np.isnan(limits), float(way > 0), limits)

    @cached_property
    def _doubled(self) -> Evaluator:
        """A lowest and a highest copy of each argument; each is attacked by the opposite copies."""

        def shifted(inputs: Sequence[Sequence[int]]) -> list[Sequence[int]]:
            return [[source + size for source in sources] if sources else () for sources in inputs]

        graph, size = self.task.graph, len(self.task.graph)
        doubled = Graph(
            [*graph.names, *graph.names],
            [*shifted(graph.attackers), *graph.attackers],
            [*graph.supporters, *shifted(graph.supporters)],
        )
        return Evaluator(doubled, self.task.question.semantics)
