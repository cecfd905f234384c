"""The counterfactual that a person could really act on: few changes, in short figures."""

from contextlib import suppress
from dataclasses import replace

from ...evaluation.clock import Clock, OutOfTime, Progress
from ...model.qbaf import QBAF
from ...model.question import TIME_LIMIT, Question, check_names
from ..conclusion import found_sentence
from ..result import Counterfactual, Status, build
from ..task import Task
from .engine.grid import on_grid
from .engine.multistart import Explorer
from .engine.polish import Answer
from .fewest import _WORK, _Search
from .obstacles import why_no_advice

MARGIN = 0.01
#: A smaller margin could not be told from a tie.
_LEAST_MARGIN = 1e-9
_DECIMALS = range(2, 14)


def advice(
    qbaf: QBAF,
    question: Question,
    *,
    time_limit: float | None = TIME_LIMIT,
    progress: Progress | None = None,
) -> Counterfactual:
    """The fewest changes, then the least cost, that would turn the decision.

    A topic above its target is lowered, and any other is raised, until it clears the target by the
    question's margin, or by 0.01 where none is set; `problem` and `delta` are not used. The topic
    keeps its own base score. New scores have two decimals, and more only where two cannot do it.
    Up to half the margin is given up where that saves a change or a decimal. Without an answer,
    the message says what is in the way.

    Raises:
        QuestionError: if the question does not fit the framework.
        NotConvergedError: if the topic has no strength to start from.

    >>> qbaf = QBAF({"a": 0.8, "b": 0.6}, attacks=[("b", "a")])
    >>> advice(qbaf, Question("a", 0.5)).changes
    {'b': (0.6, 0.36)}
    """
    check_names(question, qbaf.base_scores)
    clock = Clock(time_limit, progress)
    margin = max(question.margin or MARGIN, _LEAST_MARGIN)
    asked = replace(question, problem="weak", topic_locked=True, margin=margin)
    whole, half = (Task(qbaf, replace(asked, margin=m), progress) for m in (margin, margin / 2))
    found: list[Answer] = []
    late = False
    for task in (whole, half):
        search = _Search(Explorer(task, 1, clock, 6 * _WORK))
        with suppress(OutOfTime):
            search.run()
        late = clock.remaining <= 0
        if best := search.best:
            found.append(best)
            if len(best.rows) == 1:
                break
    found = [a for a in found if len(a.rows) == min(len(other.rows) for other in found)]
    for decimals in _DECIMALS:
        for task in (whole, half):
            explorer = Explorer(task, 1, Clock(progress=clock.progress), _WORK)
            if short := [s for answer in found if (s := on_grid(explorer, answer, decimals))]:
                return _result(task, min(short, key=lambda answer: answer.cost))
    if found:
        return _result(half, found[0])
    reason = why_no_advice(half, clock, late)
    return build(half, half.base, lambda *_: reason, final=True)


def _result(task: Task, answer: Answer) -> Counterfactual:
    def verdict(_: bool, strength: float) -> tuple[Status, str]:
        return Status.FOUND, found_sentence(task, answer.scores, strength, "")

    return build(task, answer.scores, verdict, final=True)
