"""A measure of work that, unlike time, is the same on every run and every machine."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

from ..model.arrays import Array
from .clock import Clock
from .evaluator import Evaluator

#: The work of evaluating one layer. All prices are fitted so that a unit is about a microsecond.
_PER_LAYER = 14.0
#: The work of one strength in a batch.
_PER_CELL = 0.022
#: The work of one round of settling a cycle.
_PER_ROUND = 170.0
#: What each of the cycle's strengths adds to such a round.
_PER_ROUND_CELL = 0.35
#: A round on a contraction has fewer updates and no bounds, so it takes this share of that work.
_CONTRACTION_SHARE = 1 / 3


class Spent(Exception):
    """Raised by `Effort.spend`, and caught by the `Effort.at_most` whose allowance ran out."""


class Effort(Clock):
    """Counts work against budgets, and checks the time limit whenever work is spent."""

    def __init__(self, clock: Clock, expected: float = math.inf) -> None:
        super().__init__()
        self.clock, self._expected = clock, expected
        self.spent = 0.0
        self._ceiling = math.inf
        self._round = 0.0

    @property
    def left(self) -> float:
        return self._ceiling - self.spent

    def spend(self, work: float) -> None:
        if self._expected < math.inf:
            self.clock.done = min(0.99, self.spent / self._expected)
        self.clock.check()
        if self.spent > self._ceiling:
            raise Spent
        self.spent += work

    def check(self) -> None:
        """The evaluator calls this once per round on a cycle, so slow cycles count for more."""
        self.spend(self._round)

    @contextmanager
    def at_most(self, work: float) -> Iterator[None]:
        """Leave the block early, without an error, once it has spent `work`."""
        outer = self._ceiling
        self._ceiling = min(outer, self.spent + work)
        try:
            yield
        except Spent:
            if self.spent > outer:
                raise
        finally:
            self._ceiling = outer

    @contextmanager
    def overdrawn(self, work: float) -> Iterator[None]:
        """Like `at_most`, but the block may exceed the budgets of the blocks around it."""
        outer, self._ceiling = self._ceiling, math.inf
        try:
            with self.at_most(work):
                yield
        finally:
            self._ceiling = outer

    def evaluate(self, evaluator: Evaluator, scores: Array) -> Array:
        """The strengths for each column. The work is counted."""
        with self.paying(evaluator, scores.size // len(scores)):
            return evaluator(scores, self)

    @contextmanager
    def paying(self, evaluator: Evaluator, columns: int) -> Iterator[None]:
        """Count the work of a block that evaluates `columns` vectors. The block uses this object as
        its clock.
        """
        self.spend(price(evaluator, columns))
        if evaluator.graph.cyclic:
            most = max(sum(map(len, cycles)) for cycles in evaluator.graph.cycles.values())
            share = 1 if evaluator.may_jump else _CONTRACTION_SHARE
            self._round = share * (_PER_ROUND + _PER_ROUND_CELL * most * columns)
        try:
            yield
        finally:
            self._round = 0.0


def price(evaluator: Evaluator, columns: int) -> float:
    """The work of one evaluation, apart from its cycles."""
    graph = evaluator.graph
    size = (len(graph) + len(graph.sources)) / 2
    layered = _PER_LAYER * len(graph.layers) + _PER_CELL * size * columns
    return 10 + min(layered, 1.2 * size * columns)
