"""The counterfactual of least cost.

The problem is not convex, so it is attacked by a list of passes, each with a budget of counted
work. Every pass adds the answers that it finds to one `Search`, and the cheapest of them wins.
"""

from collections.abc import Callable

import numpy as np

from ...evaluation.clock import OutOfTime, Progress
from ...model.arrays import Array
from ...model.errors import QuestionError, quote
from ...model.qbaf import QBAF
from ...model.question import TIME_LIMIT, Question, Settings
from ..conclusion import without_search
from ..paper.as_printed import Stepper
from ..result import Counterfactual
from ..task import Task
from .engine.jumps import by_trying_points, by_undoing, with_rows_at_bounds
from .engine.multistart import minimise_cost
from .engine.opening import at_the_corner, by_branch_and_bound
from .engine.polish import finish
from .engine.refinement import FROM_NEARBY, refine
from .engine.search import Search
from .engine.subsets import Subsets
from .fewest import PASSES as PASSES_OF_FEWEST
from .fewest import run_passes

#: The budget of a series of descents. A unit is about a microsecond.
WORK = 1.6e6
#: The passes of `fewest` get this share of their own work.
_SHARE_OF_FEWEST = 0.125
#: CE-QArg's route is followed until it costs this multiple of the best answer. Polishing seldom
#: saves more than a third.
_ROUTE_COST = 1.5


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

    Args:
        qbaf: The framework.
        question: What is asked, with its locks, bounds and costs.
        norm: 1 for the sum of the changes, or 2 for their Euclidean length.
        time_limit: In seconds, or None for no limit. The message says if it cut the search short.
        progress: Called now and then with the share of the work that is done. It can stop the work
            by raising.

    Returns:
        The answer, checked by a fresh evaluation. If it is not `valid`, it holds the closest
        attempt.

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
    task = Task(qbaf, question, progress, time_limit=time_limit)
    if result := without_search(task):
        return result
    search = Search(task, int(norm), WORK)
    how, late = ", at the least cost found", False
    try:
        find_cheapest(search)
    except OutOfTime:
        how, late = f"{how} before time ran out", True
    return search.result(search.best(), how, late)


def find_cheapest(search: Search) -> None:
    for run_pass in PASSES:
        if not search.settled:
            run_pass(search)


def by_descents(search: Search) -> None:
    """Local descents from the starts in `multistart.STARTS`.

    Few random ones are needed on a tree, and where the evolution in `jumps` has drawn many.
    """
    few = search.tree or (search.task.evaluator.may_jump and bool(search.answers))
    minimise_cost(search, search.task.free, WORK, rounds=1 if few else 2)


def along_ceqarg(search: Search) -> None:
    """Follow Algorithm 3 of the paper while it could still end up cheaper, and descend from it.

    Its small steps in all scores at once can tip a cycle that has several resting points.
    """
    task, best = search.task, search.best()
    bar = best.cost if best else np.inf
    with search.effort.at_most(WORK / 4):
        scores, part = (
            _end_of_route(search, bar if search.slow else _ROUTE_COST * bar),
            search.whole,
        )
        hopeless = search.slow and task.cost(scores, search.norm) > bar
        if not hopeless and part.reaches(scores[None, part.rows])[0]:
            search.attempt(scores)
            search.keep(answer := finish(part, scores[part.rows]))
            if answer and answer.cost < bar:
                start = answer.scores[None, part.rows]
                refine(search, part, start, task.free[part.rows], FROM_NEARBY)


def from_few_changes(search: Search) -> None:
    """A small set of changes may lie where no descent leads. The passes of `fewest` look for it.

    That happens with several goals, at jumps, and where descents disagree or find nothing.
    """
    doubtful = search.task.compound or search.at_jump or search.local_optima or not search.answers
    if doubtful and not search.tree and search.norm == 1:
        without_descents = [(run, work) for run, work in PASSES_OF_FEWEST if work < np.inf]
        run_passes(Subsets(search), without_descents, _SHARE_OF_FEWEST)


#: In the order in which they run. Each adds what it finds to the search's answers.
PASSES: list[Callable[[Search], None]] = [
    at_the_corner,
    by_trying_points,
    by_branch_and_bound,
    by_descents,
    from_few_changes,
    along_ceqarg,
    by_undoing,
    with_rows_at_bounds,
]


def _end_of_route(search: Search, bar: float) -> Array:
    """Where CE-QArg reaches the goal, or has come to cost more than `bar`."""
    task, effort = search.task, search.effort
    stepper, scores = Stepper(task, Settings()), task.base
    if not len(stepper.probed):
        # Cost and measure only grow along the route, so one look at the right step tells.
        step = 0.5
        while step < max(stepper.straight_steps, 1) and task.cost(scores, search.norm) <= bar:
            scores = stepper.straight(np.array([step := 2 * step]))[:, 0]
        return scores
    seen = set()
    while (state := scores.tobytes()) not in seen:
        seen.add(state)
        effort.spend(100)
        with effort.paying(task.evaluator, len(stepper.probed) + 1):
            measure, heading = stepper.probe(scores, effort)
        arrived = not task.past(measure) < task.band[0]
        if arrived or task.cost(scores, search.norm) > bar:
            break
        scores = stepper.advance(scores, heading)
    return scores
