"""Why there is no advice, in words for someone who does not program."""

from dataclasses import replace

import numpy as np

from ...evaluation.clock import Clock
from ...model.arrays import Array, Indices
from ...model.errors import listing, quote
from ...model.figures import SLACK, figure
from ..proofs.reach import Limit
from ..result import Status
from ..task import Task

#: An explanation is worth this much time even when the search has used up its own.
_GRACE = 0.5
#: Up to this many locks and bounds are tried one by one, and so many are named.
_MOST_TRIED, _MOST_NAMED = 200, 3


def why_no_advice(task: Task, clock: Clock, late: bool) -> tuple[Status, str]:
    """The status and the message for a task whose search found nothing."""
    clock, question = Clock(max(clock.remaining, _GRACE), clock.progress), task.question
    topic = quote(task.qbaf.label(question.topic))
    goal = f"{topic} {'above' if task.direction > 0 else 'below'} {question.target:g}"
    if not 0 <= task.goal <= 1:
        return Status.UNREACHABLE, (
            f"Nothing can take {goal} with room to spare, because strengths run from 0 to 1. "
            "Choose another target."
        )
    limit = Limit(task, task.direction, clock)
    limit.tighten()
    if task.past(limit.strength) >= task.band[0] - (0 if limit.exact else SLACK):
        why = "Time ran out before the search found a" if late else "The search found no"
        return Status.NOT_FOUND, f"{why} way to take {goal}. There may still be one."
    extent = _extent(task, limit.strength)
    unheld = replace(question, locked=(), bounds={}, leaves_only=False)
    if (scores := _witness(Task(task.qbaf, unheld), clock)) is not None:
        holds = _holds(task, _needed(task, limit.scores, scores), scores)
        return Status.UNREACHABLE, f"{holds} in the way of taking {goal}. As things are, {extent}."
    locked = [name for name in question.locked if name != question.topic]
    own = replace(question, locked=locked, topic_locked=False, leaves_only=False)
    if _witness(Task(task.qbaf, own), clock) is not None:
        return Status.UNREACHABLE, f"Only a change to its own score would take {goal}: {extent}."
    return Status.UNREACHABLE, f"No change to the other scores would take {goal}: {extent}."


def _extent(task: Task, limit: float) -> str:
    """How far the other arguments can move the topic, as a clause."""
    if len(task.base) == 1:
        return "no other argument bears on it"
    target, further = task.question.target, "higher" if task.direction > 0 else "lower"
    clause = f"the other arguments can move it no {further} than {figure(limit, target)}"
    return clause + ", which is too close to call" * (task.direction * (limit - target) >= -SLACK)


def _witness(task: Task, clock: Clock) -> Array | None:
    """Base scores that reach the goal, if the furthest point within the bounds does."""
    limit = Limit(task, task.direction, clock)
    limit.tighten(task.goal)
    return limit.scores if task.miss(task.strength(limit.scores)) == 0 else None


def _needed(task: Task, held: Array, free: Array) -> Indices:
    """A few rows that have to pass their limits: `held` keeps to all of those, and `free` works."""
    rows = np.flatnonzero((free < task.low) | (free > task.high))
    rows = rows[np.argsort(task.walks.distance[task.kept][rows], kind="stable")]
    alone = task.past(task.strength_with(held, rows[:_MOST_TRIED], free[rows[:_MOST_TRIED]], None))
    if (alone >= task.band[0]).any():
        return rows[[np.nanargmax(alone)]]

    def works(lifted: Indices) -> bool:
        scores = np.clip(free, task.low, task.high)
        scores[lifted] = free[lifted]
        return bool(task.miss(task.strength(scores)) == 0)

    size = 2
    while size < len(rows) and not works(rows[:size]):
        size *= 2
    rows = rows[:size]
    for row in rows[::-1] if len(rows) <= _MOST_TRIED else ():
        if len(rows) > 1 and works(fewer := rows[rows != row]):
            rows = fewer
    return rows


def _holds(task: Task, rows: Indices, scores: Array) -> str:
    """The locks and bounds of `rows`, as the subject and verb of a sentence."""
    locks, bounds = [], []
    for row in rows.tolist():
        name = task.graph.names[row]
        low, high = task.question.bounds.get(name, (0, 1))
        if row in task.locked:
            locks.append(task.qbaf.label(name))
        if not low <= scores[row] <= high:
            bounds.append(task.qbaf.label(name))
    parts = [
        f"{noun}{'s' * (len(names) > 1)} on {listing(names, _MOST_NAMED)}"
        for noun, names in (("lock", locks), ("bound", bounds))
        if names
    ]
    return f"The {' and the '.join(parts)} {'is' if len(locks + bounds) == 1 else 'are'}"
