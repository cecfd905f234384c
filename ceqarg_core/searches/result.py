"""What every search returns."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from itertools import islice
from typing import Any, Protocol

import numpy as np

from ..evaluation.clock import Clock, OutOfTime, Progress
from ..evaluation.evaluator import Evaluator
from ..evaluation.strengths import score_vector
from ..model import checks
from ..model.arrays import Array
from ..model.errors import QuestionError, quote
from .task import Task


class Status(StrEnum):
    FOUND = "found"
    ALREADY_MET = "already_met"
    UNREACHABLE = "unreachable"
    NOT_FOUND = "not_found"


class Route(Protocol):
    """Yields a task's base scores at each of the given iterations, which ascend."""

    def __call__(self, iterations: Iterable[int], /) -> Iterator[Array]: ...


@dataclass(frozen=True)
class Iteration:
    """One moment of a search.

    `directions` tells how each base score moves in the next step: 1, -1 or 0. An argument
    whose strength does not settle is missing from `strengths`.
    """

    base_scores: dict[str, float]
    strengths: dict[str, float]
    directions: dict[str, int]


@dataclass(frozen=True)
class Counterfactual:
    """New base scores for a question, and the way there. If not `valid`, the closest attempt.

    `strength` and `trace` are the topic's. They are NaN only if time ran out before even its first
    strength was known.
    """

    status: Status
    valid: bool
    message: str
    base_scores: dict[str, float] = field(repr=False)
    strength: float
    changes: dict[str, tuple[float, float]] = field(repr=False)
    l1: float
    l2: float
    cost: float
    trace: list[float] = field(repr=False)
    # For the library alone: how the result was made, so that it can be replayed and reworded.
    _task: Task = field(repr=False, compare=False)
    _route: Route | None = field(repr=False, compare=False)
    _scores: Array = field(repr=False, compare=False)
    _norm: int = field(repr=False, compare=False)
    _how: str = field(default="", repr=False, compare=False)
    _final: bool = field(default=False, repr=False, compare=False)  # Not to be rounded again.

    @property
    def steps(self) -> int:
        return len(self.trace) - 1

    def at(self, k: int) -> Iteration:
        """Iteration `k`: 0 is the start, and negative numbers count from the end.

        Raises:
            QuestionError: if the search has no such iteration.
        """
        k = self._iteration(k)
        now, then = self._whole_scores([k, min(k + 1, self.steps)])
        names = self.base_scores
        values = zip(names, self._evaluator(now).tolist(), strict=True)
        return Iteration(
            dict(zip(names, now.tolist(), strict=True)),
            {name: value for name, value in values if not math.isnan(value)},
            dict(zip(names, np.sign(then - now).astype(int).tolist(), strict=True)),
        )

    def history(
        self, iterations: Sequence[int], names: Sequence[str], *, progress: Progress | None = None
    ) -> tuple[Array, Array]:
        """Base scores and strengths, with a row per iteration and a column per name.

        Much quicker than `at` in a loop. A strength that does not settle is NaN.

        Raises:
            QuestionError: for an unknown iteration or name.
        """
        for name in names:
            checks.known(name, "The name", self.base_scores)
        rows = [self._task.whole.index[name] for name in names]
        wanted, order = np.unique([self._iteration(k) for k in iterations], return_inverse=True)
        vectors, clock = self._whole_scores(wanted.tolist()), Clock(progress=progress)
        scores, values = np.empty((2, len(wanted), len(rows)))
        done = 0
        while batch := list(islice(vectors, self._evaluator.width)):
            table, some = np.column_stack(batch), slice(done, done := done + len(batch))
            scores[some], values[some] = table[rows].T, self._evaluator(table, clock)[rows].T
            clock.done = done / len(wanted)
        return scores[order], values[order]

    def to_dict(self) -> dict[str, Any]:
        """The public fields, ready for `json.dumps`."""
        public = {n: getattr(self, n) for n in self.__dataclass_fields__ if n[0] != "_"}
        return public | {"strength": None, "trace": [None]} if math.isnan(self.strength) else public

    @cached_property
    def _evaluator(self) -> Evaluator:
        task = self._task
        whole = task.graph is task.whole
        return task.evaluator if whole else Evaluator(task.whole, task.question.semantics)

    def _iteration(self, k: int) -> int:
        if not isinstance(k, int | np.integer) or not -len(self.trace) <= k <= self.steps:
            raise QuestionError(f"There is no iteration {quote(k)}. Choose from 0 to {self.steps}.")
        return int(k) % len(self.trace)

    def _whole_scores(self, iterations: Sequence[int]) -> Iterator[Array]:
        task = self._task
        original = score_vector(task.qbaf)
        on_the_way = self._route(k for k in iterations if k < self.steps) if self._route else None
        for k in iterations:
            vector = original.copy()
            if k == self.steps:
                vector[task.kept] = self._scores
            elif on_the_way is not None:
                vector[task.kept] = next(on_the_way)
            yield vector


def build(
    task: Task,
    scores: Array,
    verdict: Callable[[bool, Array], tuple[Status, str]],
    *,
    trace: Sequence[float] | None = None,
    route: Route | None = None,
    norm: int = 1,
    how: str = "",
    final: bool = False,
) -> Counterfactual:
    """The result for `scores`, evaluated afresh. `verdict` words it from (valid, strengths).

    `trace` holds the topic's strengths before the last iteration, and `route` their base
    scores. Without them the search is one step long. `how`, the end of the message, is kept for
    rewording it. A `final` result has chosen its own figures, and is not rounded again.
    """
    moved = np.flatnonzero(scores != task.base)
    try:
        strengths = task.evaluate(scores) if len(moved) else task.values
        measure = float(task.measure_in(strengths))
    except OutOfTime:
        strengths, measure = np.full(len(scores), np.nan), math.nan
    if len(moved) and math.isnan(measure):  # Scores that give no strength are no attempt at all.
        return build(task, task.base, verdict, norm=norm)
    allowed = ((task.low <= scores) & (scores <= task.high)).all()
    valid = bool(allowed and not math.isnan(measure) and task.miss(measure) == 0)
    strength = float(strengths[task.topic])
    names = list(map(task.graph.names.__getitem__, moved.tolist()))
    before, after = task.base[moved], scores[moved]
    distance, values = np.abs(after - before), after.tolist()
    base_scores = dict(task.qbaf.base_scores)
    base_scores.update(zip(names, values, strict=True))
    if trace is None:
        trace = [float(task.values[task.topic])] if len(moved) else []
    status, message = verdict(valid, strengths)
    return Counterfactual(
        status,
        valid,
        message,
        base_scores,
        strength,
        dict(zip(names, zip(before.tolist(), values, strict=True), strict=True)),
        float(distance.sum()),
        math.sqrt(distance @ distance),
        float(task.cost(scores, norm)),
        [*trace, strength],
        task.finished(),
        route,
        scores,
        norm,
        how,
        final,
    )
