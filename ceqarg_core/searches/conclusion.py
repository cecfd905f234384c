"""How a search ends: the status and the sentence."""

from collections.abc import Sequence

import numpy as np

from ..evaluation.clock import Clock
from ..model.arrays import Array
from ..model.errors import count, quote
from ..model.figures import figure
from .proofs.reach import why_unreachable
from .result import Counterfactual, Route, Status, build
from .task import Task


def already_met(task: Task) -> Counterfactual | None:
    """The result for a topic that is on its target from the start."""
    if task.miss(task.start) > 0:
        return None
    message = f"{_topic(task)} is already at its target of {task.question.target:g}."
    return build(task, task.base, lambda *_: (Status.ALREADY_MET, message))


def conclude(
    task: Task,
    scores: Array,
    clock: Clock,
    *,
    how: str = "",
    gave_up: str = "the search ran out of things to try",
    trace: Sequence[float] | None = None,
    route: Route | None = None,
    norm: int = 1,
) -> Counterfactual:
    """The result for a search's last word. `how` ends a success; `gave_up` explains a failure."""

    def verdict(valid: bool, strength: float) -> tuple[Status, str]:
        if valid:
            return Status.FOUND, found_sentence(task, scores, strength, how)
        if proof := why_unreachable(task, clock):
            return Status.UNREACHABLE, proof
        closest = figure(strength, task.goal)
        return Status.NOT_FOUND, (
            f"No counterfactual was found: {gave_up}; the closest strength was {closest}."
        )

    return build(task, scores, verdict, trace=trace, route=route, norm=norm, how=how)


def found_sentence(task: Task, scores: Array, strength: float, how: str) -> str:
    # A landing that is exact to the search's tolerance reads as the goal itself.
    shown = task.goal if abs(strength - task.goal) <= 1e-9 else strength
    changed = count(int(np.count_nonzero(scores != task.base)), "base score")
    return (
        f"Changing {changed} {'raises' if task.direction > 0 else 'lowers'} {_topic(task)} "
        f"from {figure(task.start, task.goal)} to {figure(shown, task.goal)}{how}."
    )


def out_of_time(clock: Clock) -> str:
    return f"the time limit of {clock.limit:g} s ran out (allow more time)"


def _topic(task: Task) -> str:
    return quote(task.qbaf.label(task.question.topic))
