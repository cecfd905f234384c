"""The paper's trivial counterfactual (Definition 5)."""

import numpy as np

from ...evaluation.clock import Progress
from ...model.goals import least_strengths
from ...model.qbaf import QBAF
from ...model.question import TIME_LIMIT, Question
from ..conclusion import conclude, without_search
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
    With rivals or further goals, each argument that they name gets the least score that meets them.

    Args:
        qbaf: The framework.
        question: What is asked, with its locks, bounds and costs.
        time_limit: In seconds, or None for no limit. The message says if it cut the search short.
        progress: Called now and then with the share of the work that is done. It can stop the work
            by raising.

    Returns:
        The answer, checked by a fresh evaluation. If it is not `valid`, it holds the closest
        attempt.

    Raises:
        QuestionError: if the question does not fit the framework.
        NotConvergedError: if the topic has no strength to start from.

    >>> trivial(QBAF({"a": 0.4, "b": 0.1}, attacks=[("b", "a")]), Question("a", 0.5)).base_scores
    {'a': 0.5, 'b': 0.0}
    """
    task = Task(qbaf, question, progress, time_limit=time_limit, keep_neutral=True)
    if result := without_search(task):
        return result
    wanted = task.base.copy()
    wanted[: task.graph.arguments] = 0
    if task.compound:
        for name, strength in least_strengths(task.aims).items():
            wanted[task.graph.index[name]] = strength
    else:
        wanted[task.topic] = task.goal
    scores = np.clip(wanted, task.low, task.high)
    if question.change == "weights":
        reason = "the trivial counterfactual changes base scores, not weights (try another search)"
    elif (scores != wanted).any():
        reason = "the locks and bounds rule out the trivial counterfactual (try another search)"
    else:
        cause = "an edge between the goals" if task.compound else "a cycle"
        reason = f"{cause} makes the trivial counterfactual miss (try another search)"
    return conclude(task, scores, how=" (the trivial counterfactual)", gave_up=reason)
