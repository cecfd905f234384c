"""Why there is no advice, in words for someone who does not program."""

from contextlib import suppress

import numpy as np

from ...evaluation.clock import OutOfTime
from ...model.arrays import Array, Indices
from ...model.errors import joined
from ...model.figures import SLACK, figure
from ..proofs.reach import Limit
from ..result import Status
from ..task import Task
from ..wording import label, wanted

#: Up to this many locks and bounds are tried one by one, and so many are named.
_MOST_TRIED, _MOST_NAMED = 200, 3


def why_no_advice(task: Task) -> tuple[Status, str]:
    """The status and the message for a task whose search found nothing."""
    goal, late = wanted(task, task.conditions), task.clock.remaining <= 0
    if any(aim.gap > (1 if aim.ahead else 0) + SLACK for aim in task.aims):
        return Status.UNREACHABLE, (
            f"Nothing can take {goal} with room to spare, because strengths run from 0 to 1."
        )
    limit = Limit(task, task.direction, task.clock.overtime)
    if not limit.rules_out_goal():
        why = "Time ran out before the search found a" if late else "The search found no"
        return Status.NOT_FOUND, f"{why} way to take {goal}. There may still be one."
    extent = _extent(task, limit.measure)
    if task.question.change == "weights":
        return Status.UNREACHABLE, f"No change of weights would take {goal}: {extent}."
    with suppress(OutOfTime):
        own = np.isin(
            np.arange(len(task.base)), [task.graph.index[n] for n in task.question.options]
        )
        if (scores := _witness(task, task.low * own, np.where(own, task.high, 1))) is not None:
            holds = _holds(task, _needed(task, limit.scores, scores), scores)
            return Status.UNREACHABLE, f"{holds} in the way of taking {goal}. As it is, {extent}."
        if _witness(task, np.where(own, 0, task.low), np.where(own, 1, task.high)) is not None:
            whose = "the options' own scores" if own.sum() > 1 else "its own score"
            return Status.UNREACHABLE, f"Only a change to {whose} would take {goal}: {extent}."
    return Status.UNREACHABLE, f"No allowed change would take {goal}: {extent}."


def _extent(task: Task, limit: float) -> str:
    """How far the other arguments can move the measure, as a clause."""
    if task.graph.arguments == len(task.question.options):
        return f"no other argument bears on {'them' if task.graph.arguments > 1 else 'it'}"
    if task.compound:
        margins = [a.gap - c.gap for a, c in zip(task.aims, task.conditions, strict=True)]
        if (short := -limit - max(margins)) <= SLACK:
            return "the other arguments can at best make it too close to call"
        return f"the other arguments leave a gap of at least {figure(short, 0)}"
    target, further = task.question.target, "higher" if task.direction > 0 else "lower"
    clause = f"the other arguments can move it no {further} than {figure(limit, target)}"
    return clause + ", which is too close to call" * (task.direction * (limit - target) >= -SLACK)


def _witness(task: Task, low: Array, high: Array) -> Array | None:
    """Base scores between these bounds that reach the goal, if the furthest point does."""
    limit = Limit(task.with_bounds(low, high), task.direction, task.clock.overtime)
    limit.tighten(task.goal)
    return limit.scores if task.miss(task.measure(limit.scores)) == 0 else None


def _needed(task: Task, held: Array, free: Array) -> Indices:
    """A few rows that have to pass their limits: `held` keeps to all of those, and `free` works."""
    rows = np.flatnonzero((free < task.low) | (free > task.high))
    rows = rows[np.argsort(task.distance[rows], kind="stable")]
    some = rows[:_MOST_TRIED]
    alone = task.past(task.measure_with(held, some, free[some], None))
    if (alone >= task.band[0]).any():
        return rows[[np.nanargmax(alone)]]

    def works(lifted: Indices) -> bool:
        scores = np.clip(free, task.low, task.high)
        scores[lifted] = free[lifted]
        return bool(task.miss(task.measure(scores)) == 0)

    size = 2
    while size < len(rows) and not works(rows[:size]):
        size *= 2
    rows = rows[:size]
    for row in rows[::-1] if len(rows) <= _MOST_TRIED else ():
        if len(rows) > 1 and works(fewer := rows[rows != row]):
            rows = fewer
    return rows


def _some(task: Task, names: list[str]) -> str:
    more = [f"{len(names) - _MOST_NAMED:,} more"] * (len(names) > _MOST_NAMED)
    return joined([label(task, name) for name in names[:_MOST_NAMED]] + more)


def _holds(task: Task, rows: Indices, scores: Array) -> str:
    """The locks and bounds of `rows`, as the subject and verb of a sentence."""
    locks, bounds, locked = [], [], set(task.locked)
    for row in rows.tolist():
        name = task.graph.names[row]
        low, high = task.question.bounds.get(name, (0, 1))
        if row in locked:
            locks.append(name)
        if not low <= scores[row] <= high:
            bounds.append(name)
    parts = [
        f"{noun}{'s' * (len(names) > 1)} on {_some(task, names)}"
        for noun, names in (("lock", locks), ("bound", bounds))
        if names
    ]
    return f"The {' and the '.join(parts)} {'is' if len(locks + bounds) == 1 else 'are'}"
