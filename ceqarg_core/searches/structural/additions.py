"""Where one new pro or con would do it, and how strong it has to be."""

from dataclasses import replace

from ...evaluation.clock import OutOfTime, Progress
from ...model import checks
from ...model.arrays import Array
from ...model.qbaf import QBAF
from ...model.question import TIME_LIMIT, Question, check_names
from ..conclusion import found_sentence, out_of_time, with_caveat, without_search
from ..result import Counterfactual, Status, build
from ..task import Task
from .thresholds import Threshold, Thresholds

#: A score this close to one of six decimals is that one, if it works: 0.25, not 0.2500000000001.
_TIDY = 1e-8


def additions(
    qbaf: QBAF,
    question: Question,
    count: int = 3,
    *,
    time_limit: float | None = TIME_LIMIT,
    progress: Progress | None = None,
) -> list[Counterfactual]:
    """Up to `count` ways to answer the question with one new argument, the weakest first.

    Each attacks or supports a different argument, and has the least base score that works there:
    see `added`. Locks hold base scores, so they do not keep a new argument away.

    Args:
        qbaf: The framework.
        question: What is asked.
        count: The most ways to give.
        time_limit: In seconds, or None for no limit. The messages say if it cut the search short.
        progress: Called now and then with the share of the work that is done.

    Returns:
        The ways; an empty list if no place works. If the goal is already met, or time ran out
        before any way was found, the list holds one result without an addition that says so.

    Raises:
        QuestionError: if the question does not fit the framework, or `count` is below 1.
        NotConvergedError: if the topic has no strength to start from.

    >>> additions(QBAF({"a": 0.2}), Question("a", 0.4))[0].added
    Addition(relation='support', target='a', base_score=0.25)
    """
    count = checks.whole(count, "The number of additions", 1)
    check_names(question, qbaf.base_scores)
    task = Task(qbaf, replace(question, change="scores"), progress, time_limit=time_limit)
    if result := without_search(task):
        return [result]
    thresholds, results = Thresholds(task, count), list[Counterfactual]()
    late = False
    try:
        thresholds.search()
    except OutOfTime:
        late = True
    try:
        for threshold in thresholds.found:
            if len(results) < count and (result := _checked(task, threshold)).valid:
                results.append(result)
    except OutOfTime:
        late = True
    if not late:
        return results
    if not results:
        message = f"No place was found for a new pro or con: {out_of_time(task)}."
        return [build(task, task.base, lambda *_: (Status.NOT_FOUND, message))]
    return [with_caveat(r, "Time ran out, so a weaker one may do elsewhere.") for r in results]


def _checked(before: Task, threshold: Threshold) -> Counterfactual:
    """The result in the framework that really holds the new argument."""
    qbaf, clock = before.qbaf, before.clock
    edges, side = ("supports", "pro") if threshold.run & 1 else ("attacks", "con")
    name, number = f"new_{side}", 1
    while name in qbaf.base_scores:
        name = f"new_{side}_{(number := number + 1)}"
    edge = name, before.graph.names[threshold.run >> 1]
    wider = qbaf.replace(
        base_scores={**qbaf.base_scores, name: 0.0},
        labels={**qbaf.labels, name: f"New {side}"},
        **{edges: (*getattr(qbaf, edges), edge)},
    )
    task = Task(wider, before.question)
    task.clock, task.proposed = clock, task.graph.index[name]
    high = task.base.copy()
    high[task.proposed] = 1
    task, scores = task.with_bounds(task.base, high), task.base.copy()
    scores[task.proposed] = tidy = round(threshold.score, 6)
    if abs(tidy - threshold.score) > _TIDY or task.miss(task.measure(scores)) > 0:
        scores[task.proposed] = threshold.score

    def verdict(_: bool, values: Array) -> tuple[Status, str]:
        return Status.FOUND, found_sentence(task, scores, values, "")

    return build(task, scores, verdict)
