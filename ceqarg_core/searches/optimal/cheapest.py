"""The counterfactual of least cost."""

import numpy as np

from ...evaluation.clock import Clock, OutOfTime, Progress
from ...model.errors import QuestionError, quote
from ...model.qbaf import QBAF
from ...model.question import TIME_LIMIT, Question, Settings
from ..conclusion import already_met, conclude, out_of_time
from ..paper.as_printed import Stepper
from ..proofs.reach import corner
from ..result import Counterfactual
from ..task import Task
from .engine.multistart import Explorer
from .engine.polish import finish

WORK = 1.6e6


def cheapest(
    qbaf: QBAF,
    question: Question,
    norm: int = 1,
    *,
    time_limit: float | None = TIME_LIMIT,
    progress: Progress | None = None,
) -> Counterfactual:
    """The valid counterfactual with the least (Σ cost·|change|^norm)^(1/norm) that can be found.

    The problem is not convex, so the cost is the best found and not proved to be the least. The
    same question gets the same answer, unless the time limit cuts the search short.

    Raises:
        QuestionError: if the question does not fit the framework, or `norm` is not 1 or 2.
        NotConvergedError: if the topic has no strength to start from.

    >>> cheapest(QBAF({"a": 0.4, "b": 0.2}, attacks=[("b", "a")]), Question("a", 0.5)).changes
    {'a': (0.4, 0.625)}
    """
    if (
        isinstance(norm, bool)
        or not isinstance(norm, int | float | np.number)
        or norm not in (1, 2)
    ):
        raise QuestionError(f"The norm is {quote(norm)}. Choose 1 (L1) or 2 (L2).")
    clock = Clock(time_limit, progress)
    task = Task(qbaf, question, progress)
    if met := already_met(task):
        return met
    explorer = Explorer(task, int(norm), clock, WORK)
    how, reason = ", at the least cost found", None
    try:
        find_cheapest(explorer)
    except OutOfTime:
        how, reason = f"{how} before time ran out", out_of_time(clock)
    best = explorer.best()
    scores = best.scores if best else explorer.closest
    gave_up = reason or explorer.failure
    return conclude(task, scores, clock, how=how, gave_up=gave_up, norm=int(norm))


def find_cheapest(explorer: Explorer, work: float = WORK) -> None:
    task = explorer.task
    explorer.attempt(corner(task, task.direction))
    if explorer.headroom(task.free) >= task.band[0]:
        explorer.search(task.free, work, rounds=1 if explorer.tree else 3)
        if not (explorer.answers or explorer.tree or explorer.jump):
            explorer.search(task.free, work, rounds=6)
        with explorer.effort.at_most(work / 4):
            _match_ceqarg(explorer)


def _match_ceqarg(explorer: Explorer) -> None:
    """Follow CE-QArg for as long as it could still end up cheaper."""
    task, effort, best = explorer.task, explorer.effort, explorer.best()
    stepper = Stepper(task, Settings())
    bar, scores = best.cost if best else np.inf, task.base
    if len(stepper.probed):
        seen = set()
        while (state := scores.tobytes()) not in seen:
            seen.add(state)
            effort.spend(100)
            with effort.paying(task.evaluator, len(stepper.probed) + 1):
                strength, heading = stepper.probe(scores, effort)
            if (
                not task.past(strength) < task.band[0]
                or task.cost(scores, explorer.norm) > 1.5 * bar
            ):
                break
            scores = stepper.advance(scores, heading)
    else:
        # Cost and strength only grow along the route, so one look at the right step tells.
        step = 1.0
        while step < stepper.straight_steps and task.cost(scores, explorer.norm) <= bar:
            scores = stepper.straight(np.array([step := 2 * step]))[:, 0]
        if stepper.straight_steps <= 1:
            scores = stepper.straight(np.ones(1))[:, 0]
    land = explorer.whole
    point = scores[land.rows]
    if land.past(point[None])[0] >= task.band[0]:
        explorer.attempt(scores)
        explorer.keep(answer := finish(land, point))
        if answer and answer.cost < bar:
            explorer.descend(land, answer.scores[None, land.rows], task.free[land.rows], move=0.05)
