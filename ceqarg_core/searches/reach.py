"""The strengths that the topic can take, and the proof that a goal is not among them."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ..evaluation.clock import Clock, OutOfTime, Progress
from ..evaluation.evaluator import Evaluator
from ..evaluation.inputs import Array
from ..model.errors import quote
from ..model.figures import SLACK, figure
from ..model.qbaf import QBAF
from ..model.question import TIME_LIMIT, Question
from ..structure.graph import Graph
from .task import Task

#: A proof is worth this much time even when the search has used up its own.
_GRACE = 0.2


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

    Raises:
        QuestionError: if the question does not fit the framework.

    >>> qbaf = QBAF({"a": 0.5, "b": 0.3}, attacks=[("b", "a")])
    >>> reach(qbaf, Question("a", locked=["a"]))
    Reach(low=0.0, high=0.5, exact=True)
    """
    clock = Clock(time_limit, progress)
    task = Task(qbaf, question, progress)
    (low, low_exact), (high, high_exact) = (extreme(task, way, clock) for way in (-1, 1))
    return Reach(low, high, low_exact and high_exact)


def corner(task: Task, way: int) -> Array:
    """Every argument of known polarity at the bound that moves the topic in direction `way`."""
    pull = way * task.sign
    return np.where(pull > 0, task.high, np.where(pull < 0, task.low, task.base))


def extreme(task: Task, way: int, clock: Clock) -> tuple[float, bool]:
    """A limit that the topic cannot pass in direction `way`, and whether it is reached."""
    scores, unknown = corner(task, way), task.free & (task.walks.even & task.walks.odd)[task.kept]
    with suppress(OutOfTime):
        if unknown.any():
            low, high = np.where(unknown, task.low, scores), np.where(unknown, task.high, scores)
            ends = Evaluator(_doubled(task.graph), task.question.semantics)(np.r_[low, high], clock)
            value = float(ends[task.topic + len(scores) * (way > 0)])
        else:
            value = float(task.strength(scores, clock))
        if not np.isnan(value):
            return value, not unknown.any()
    return float(way > 0), False


def _doubled(graph: Graph) -> Graph:
    """A lowest and a highest copy of each argument; each is attacked by the opposite copies."""

    def shifted(inputs: Sequence[Sequence[int]], by: int) -> list[list[int]]:
        return [[source + by for source in sources] for sources in inputs]

    size = len(graph)
    return Graph(
        [*graph.names, *graph.names],
        shifted(graph.attackers, size) + shifted(graph.attackers, 0),
        shifted(graph.supporters, 0) + shifted(graph.supporters, size),
    )


def why_unreachable(task: Task, clock: Clock) -> str | None:
    """The limit and the constraint to lift, if the goal is proved out of reach."""
    clock = Clock(max(clock.remaining, _GRACE), clock.progress)
    limit, exact = extreme(task, task.direction, clock)
    if task.past(limit) >= task.band[0] - (0 if exact else SLACK):
        return None
    topic = quote(task.qbaf.label(task.question.topic))
    verb = "rise above" if task.direction > 0 else "fall below"
    return (
        f"{task.goal:g} is out of reach: {topic} cannot {verb} {figure(limit, task.goal)} "
        f"under these locks and bounds{_advice(task, clock)}."
    )


def _advice(task: Task, clock: Clock) -> str:
    """Which one lock or bound, if lifted, lets the topic move furthest."""
    scores = corner(task, task.direction)
    held = np.flatnonzero((task.low > 0) | (task.high < 1))
    # Unlocking frees an argument only as far as its own bounds.
    locked = np.isin(held, task.locked)
    bounds = [task.question.bounds.get(task.graph.names[row], (0, 1)) for row in held.tolist()]
    ends = np.where(locked[:, None], np.reshape(bounds, (-1, 2)), [0.0, 1.0])
    rows, values = np.repeat(held, 2), ends.ravel()
    useful = np.flatnonzero(task.direction * task.sign[rows] * (values - scores[rows]) >= 0)
    # On a large framework, the nearest constraints stand for the rest.
    useful = useful[np.argsort(task.walks.distance[task.kept][rows[useful]], kind="stable")]
    useful = useful[: 40 * task.evaluator.width]
    try:
        gains = task.past(task.strength_with(scores, rows[useful], values[useful], clock))
        now = task.past(task.strength(scores, clock))
    except OutOfTime:
        return ""
    if not (gains > now + SLACK).any():
        return "; lifting any one of them alone would not help"
    best = int(np.nanargmax(gains))
    row = rows[useful[best]]
    action = "unlocking" if row in task.locked else "widening the bounds of"
    name = quote(task.qbaf.label(task.graph.names[row]))
    strength = figure(task.goal + task.direction * gains[best], task.goal)
    return f"; {action} {name} would help most, allowing {strength}"
