"""Cheap counterfactuals that change different arguments, found as in Lawler's k-best method."""

import heapq
from collections.abc import Iterable
from contextlib import suppress

import numpy as np

from ...evaluation.clock import OutOfTime, Progress
from ...model import checks
from ...model.qbaf import QBAF
from ...model.question import TIME_LIMIT, Question
from ..conclusion import conclude, without_search
from ..result import Counterfactual
from ..task import Task
from .cheapest import WORK, find_cheapest
from .engine.multistart import minimise_cost
from .engine.polish import Answer
from .engine.search import Search

#: The work for each answer after the first, for up to so many, and for each search with bans.
_WORK_PER_ANSWER, _MOST_PAID, _WORK_PER_BAN = 0.5e6, 40, 0.2e6
#: An answer spawns at most so many others.
_BRANCHES = 6


def alternatives(
    qbaf: QBAF,
    question: Question,
    count: int = 3,
    *,
    time_limit: float | None = TIME_LIMIT,
    progress: Progress | None = None,
) -> list[Counterfactual]:
    """Up to `count` valid counterfactuals, by rising L1 cost; none changes all that another does.

    The first is the answer of `cheapest`, unless that would shut out all others. Each of
    the others is the cheapest found with some arguments of the earlier ones held fixed. The list
    is empty if nothing valid was found; `cheapest` tells why.

    Raises:
        QuestionError: if the question does not fit the framework, or `count` is below 1.
        NotConvergedError: if the topic has no strength to start from.

    >>> qbaf = QBAF({"a": 0.4, "b": 0.1}, supports=[("b", "a")])
    >>> [list(result.changes) for result in alternatives(qbaf, Question("a", 0.5))]
    [['a'], ['b']]
    """
    count = checks.whole(count, "The number of alternatives", 1)
    task = Task(qbaf, question, progress, time_limit=time_limit)
    if result := without_search(task):
        return [result] if result.valid else []
    work = _WORK_PER_ANSWER * min(count - 1, _MOST_PAID)
    search = Search(task, 1, WORK + work)
    found: list[Answer] = []
    with suppress(OutOfTime):
        find_cheapest(search)
        with search.effort.at_most(work):
            _branch(search, count, found)
    best = search.best()
    chosen = _choose([best, *found] if best else [], count)
    hows = [
        ", at the least cost found" if a is best else ", by a different set of changes"
        for a in chosen
    ]
    results = (conclude(task, a.scores, how=how) for a, how in zip(chosen, hows, strict=True))
    return [result for result in results if result.valid]


def _branch(search: Search, count: int, found: list[Answer]) -> None:
    """Best first over sets of banned rows: each answer spawns a ban on each row that it changes."""
    task, first = search.task, search.best()
    if first is None:
        return
    found.append(first)
    waiting: list[tuple[float, int, frozenset[int], Answer]] = [(first.cost, 0, frozenset(), first)]
    tried: set[frozenset[int]] = set()
    while waiting:
        cost, _, banned, answer = heapq.heappop(waiting)
        chosen = _apart(found, count)
        # A further ban can only raise the cost.
        if len(chosen) == count and cost >= chosen[-1].cost:
            return
        # To get away from a chosen answer, it has to lose one of the rows that they share.
        clash = next((other for other in chosen if _nested(answer, other)), answer)
        shared = np.array(sorted(answer.rows & clash.rows))
        size = np.abs(answer.scores - task.base)[shared] * task.costs[shared]
        order = shared[np.argsort(-size, kind="stable")].tolist()
        # Among many changes, a single ban is soon made up for; banning all gives a new answer.
        bans = [set(order)] * (len(order) > _BRANCHES) + [{row} for row in order[: 10 * _BRANCHES]]
        before = len(found)
        for ban in (banned | more for more in bans):
            if ban not in tried and len(found) - before < _BRANCHES:
                tried.add(ban)
                allowed = task.free.copy()
                allowed[list(ban)] = False
                if other := minimise_cost(search, allowed, _WORK_PER_BAN, int(not search.tree)):
                    found.append(other)
                    heapq.heappush(waiting, (other.cost, len(tried), ban, other))


def _nested(one: Answer, other: Answer) -> bool:
    return one.rows <= other.rows or other.rows <= one.rows


def _apart(answers: Iterable[Answer], count: int) -> list[Answer]:
    """From the cheapest up, each answer that is not nested with one already taken."""
    chosen: list[Answer] = []
    for answer in sorted(answers, key=lambda answer: answer.cost):
        if len(chosen) < count and not any(_nested(answer, other) for other in chosen):
            chosen.append(answer)
    return chosen


def _choose(answers: list[Answer], count: int) -> list[Answer]:
    """A cheap answer that changes much can shut out all others; then the list starts later."""
    answers = sorted(dict.fromkeys(answers), key=lambda answer: answer.cost)
    chosen = _apart(answers, count)
    if len(chosen) == 1 < count:
        return max((_apart(answers[skip:], count) for skip in range(len(answers))), key=len)
    return chosen
