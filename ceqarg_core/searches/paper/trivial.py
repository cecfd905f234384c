"""The paper's trivial counterfactual (Definition 5)."""

import numpy as np

from ...evaluation.clock import Clock, Progress
from ...model.qbaf import QBAF
from ...model.question import TIME_LIMIT, Question
from ..conclusion import already_met, conclude
from ..result import Counterfactual
from ..task import Task


def trivial(
    qbaf: QBAF,
    question: Question,
    *,
    time_limit: float | None = TIME_LIMIT,
    progress: Progress | None = None,
) -> Counterfactual:
    """Set the topic's base score to the target and every other to 0, as far as allowed.

    Without locks and bounds this is valid on every acyclic framework. On cycles it can fail.

    Raises:
        QuestionError: if the question does not fit the framework.
        NotConvergedError: if the topic has no strength to start from.

    >>> trivial(QBAF({"a": 0.4, "b": 0.1}, attacks=[("b", "a")]), Question("a", 0.5)).base_scores
    {'a': 0.5, 'b': 0.0}
    """
    clock = Clock(time_limit, progress)
    task = Task(qbaf, question, clock.progress, keep_neutral=True)
    if met := already_met(task):
        return met
    wanted = np.zeros(len(task.base))
    wanted[task.topic] = task.goal
    scores = np.clip(wanted, task.low, task.high)
    if (scores != wanted).any():
        reason = "the locks and bounds rule out the trivial counterfactual (try another search)"
    else:
        reason = "a cycle makes the trivial counterfactual miss (try another search)"
    return conclude(task, scores, clock, how=" (the trivial counterfactual)", gave_up=reason)
