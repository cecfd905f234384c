"""The strengths that the topic can take, and the proof that a goal is not among them."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ...evaluation.clock import Clock, OutOfTime, Progress
from ...evaluation.effort import Effort
from ...model.arrays import Array, Indices
from ...model.errors import quote
from ...model.figures import SLACK, figure
from ...model.qbaf import QBAF
from ...model.question import TIME_LIMIT, Question
from ..task import Task
from .interval_bounds import Enclosure, Splitting

#: A proof is worth this much time even when the search has used up its own.
_GRACE = 0.2
#: The work that goes into tightening one limit, and into the advice.
_WORK = 150_000


@dataclass(frozen=True)
class Reach:
    """No allowed base scores take the topic outside [low, high]. If `exact`, both ends are reached.

    On cycles the strength can jump, so values between the ends may still be out of reach.
    """

    low: float
    high: float
    exact: bool


def reach(
    qbaf: QBAF,
    question: Question,
    *,
    time_limit: float | None = TIME_LIMIT,
    progress: Progress | None = None,
) -> Reach:
    """The lowest and highest strength of the topic under the question's locks and bounds.

    Exact unless a free argument has unknown polarity. Then the ends are outer bounds, tightened
    by splitting the ranges of those arguments.

    Raises:
        QuestionError: if the question does not fit the framework.

    >>> qbaf = QBAF({"a": 0.5, "b": 0.3}, attacks=[("b", "a")])
    >>> reach(qbaf, Question("a", locked=["a"]))
    Reach(low=0.0, high=0.5, exact=True)
    """
    clock = Clock(time_limit, progress)
    task = Task(qbaf, question, progress)
    low, high = (Limit(task, way, clock) for way in (-1, 1))
    for limit in (low, high):
        limit.tighten()
    return Reach(low.strength, high.strength, low.exact and high.exact)


def corner(task: Task, way: int) -> Array:
    """Every argument of known polarity at the bound that moves the topic in direction `way`."""
    pull = way * task.sign
    return np.where(pull > 0, task.high, np.where(pull < 0, task.low, task.base))


class Limit:
    """A `strength` that the topic cannot pass in direction `way`. If `exact`, `scores` reach it."""

    def __init__(self, task: Task, way: int, clock: Clock) -> None:
        self.strength, self.exact, self.scores = float(way > 0), False, corner(task, way)
        self.enclosure = Enclosure(task, way, Effort(clock))
        self._splitting = None
        with suppress(OutOfTime):
            if (task.free & self.enclosure.unknown).any():
                self._splitting = Splitting(self.enclosure, task.low[:, None], task.high[:, None])
                self.strength = way * float(self._splitting.limits[0]) + 0.0
            elif not np.isnan(strength := float(task.strength(self.scores, clock))):
                self.strength, self.exact = strength, True

    def tighten(self, goal: float | None = None) -> None:
        """With a `goal`, only until it is known on which side of that the limit lies."""
        if self._splitting is not None:
            way = self.enclosure.way
            with suppress(OutOfTime), self.enclosure.effort.at_most(_WORK):
                self._splitting.run(None if goal is None else way * goal)
            self.strength = way * float(self._splitting.limits[0]) + 0.0
            self.scores = self._splitting.points[:, 0]


def why_unreachable(task: Task, clock: Clock) -> str | None:
    """The limit and the constraint to lift, if the goal is proved out of reach."""
    clock = Clock(max(clock.remaining, _GRACE), clock.progress)
    limit = Limit(task, task.direction, clock)
    needed = task.band[0] - (0 if limit.exact else SLACK)
    limit.tighten(task.goal + task.direction * needed)
    if task.past(limit.strength) >= needed:
        return None
    limit.tighten()
    topic = quote(task.qbaf.label(task.question.topic))
    verb = "rise above" if task.direction > 0 else "fall below"
    claim = f"{task.goal:g} is out of reach: {topic} cannot {verb} "
    claim += figure(limit.strength, task.goal)
    if not 0 <= task.goal <= 1:
        return f"{claim}, and no strength lies outside [0, 1] (lower the safety margin)."
    advice = ""
    with suppress(OutOfTime), limit.enclosure.effort.at_most(20 * _WORK):
        advice = _advice(task, limit)
    return f"{claim} under these locks and bounds{advice}."


def _lifted(task: Task, scores: Array) -> tuple[Indices, Array]:
    """The rows that a lock or bound holds back, nearest first, and their range without it."""
    held = np.flatnonzero((task.low > 0) | (task.high < 1))
    # Unlocking frees an argument only as far as its own bounds.
    locked = np.isin(held, task.locked)
    bounds = [task.question.bounds.get(task.graph.names[row], (0, 1)) for row in held.tolist()]
    ends = np.where(locked[:, None], np.reshape(bounds, (-1, 2)), [0.0, 1.0])
    pull = task.direction * task.sign[held]
    useful = (pull >= 0) & (ends[:, 1] > scores[held]) | (pull <= 0) & (ends[:, 0] < scores[held])
    order = np.argsort(task.walks.distance[task.kept][held], kind="stable")
    return held[order[useful[order]]], ends[order[useful[order]]]


def _advice(task: Task, limit: Limit) -> str:
    """Which one lock or bound, if lifted, lets the topic move furthest."""
    held, ends = _lifted(task, limit.scores)
    # On a large framework, the nearest constraints stand for the rest.
    most = 40 * task.evaluator.width
    certain = len(held) <= most and limit.exact and bool(task.sign[held].all())
    held, ends = held[:most], ends[:most]
    pull = task.direction * task.sign[held]
    known, unknown = np.flatnonzero(pull), np.flatnonzero(pull == 0)[: most // 9 + 1]
    rows = held[np.r_[known, np.repeat(unknown, 9)]]
    values = np.r_[
        np.where(pull > 0, ends[:, 1], ends[:, 0])[known],
        np.linspace(ends[unknown, 0], ends[unknown, 1], 9, axis=1).ravel(),
    ]
    gains = task.past(task.strength_with(limit.scores, rows, values, limit.enclosure.effort.clock))
    if not (gains > task.past(limit.strength) + SLACK).any():
        return "; lifting any one of them alone would not help" if certain else ""
    best = int(np.nanargmax(gains))
    action = "unlocking" if rows[best] in task.locked else "widening the bounds of"
    name = quote(task.qbaf.label(task.graph.names[rows[best]]))
    strength = figure(task.goal + task.direction * gains[best], task.goal)
    if certain:
        return f"; {action} {name} would help most, allowing {strength}"
    return f"; of those tried, {action} {name} would help most, allowing {strength}"
