"""The counterfactual that a person could really act on: few changes, in short figures.

The number of changes is found for half the margin, where it is least. Then come the decimals, then
the whole margin if that many changes allow it, and last the cost. Two decimals need no exact
optimum, so most of this runs on rough descents, and is much quicker than `fewest`.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from ...evaluation.clock import OutOfTime, Progress
from ...model.arrays import Array
from ...model.figures import SLACK
from ...model.qbaf import QBAF
from ...model.question import TIME_LIMIT, Question, check_names
from ..conclusion import found_sentence, without_search
from ..result import Counterfactual, Status, build
from ..task import LEAST_MARGIN, Task
from .engine.exchanges import Moves, by_beam_search, by_climbing, by_pruning, climb, offer_swaps
from .engine.grid import on_grid, shortened
from .engine.opening import begin
from .engine.polish import Answer
from .engine.search import Search
from .engine.subsets import QuickSubsets, Subsets, by_dynamic_programming, by_enumeration
from .fewest import WORK, minimise_changes, run_passes
from .obstacles import why_no_advice

#: Where the question sets none: the margin past a target, and over a rival.
TARGET_MARGIN, RIVAL_MARGIN = 0.01, 0.005
_DECIMALS = range(2, 13)
#: The most work for a pass, and for enumerating sets, which is the only one to use all it gets.
_PASS_WORK, _ENUMERATION_WORK = 0.6e6, 15e3
#: Rounds of trading a change for a cheaper one, and the share that a round has to save.
_MOST_ROUNDS, _SAVING = 4, 0.005
#: So many of the cheapest answers are rounded, if they are within this much of the best's cost.
_ROUNDED, _CLOSE_COST = 3, 1.02
#: The quick passes are trusted without a proof on a large graph that is this close to a tree.
_LARGE, _EXTRA_EDGES = 60, 0.1


def advice(
    qbaf: QBAF,
    question: Question,
    *,
    time_limit: float | None = TIME_LIMIT,
    progress: Progress | None = None,
) -> Counterfactual:
    """The fewest changes, then the least cost, that would turn the decision.

    A topic above its target is lowered, and any other is raised, until it clears the target by the
    question's margin, or by 0.01 where none is set; `problem` and `delta` are not used. Over a
    rival the default is 0.005, and goals that all hold are already met. The topic and the other
    options keep their own base scores. New scores have two decimals, and more only where two cannot
    do it. Up to half the margin is given up where that saves a change or a decimal. Without an
    answer, the message says what is in the way.

    Raises:
        QuestionError: if the question does not fit the framework.
        NotConvergedError: if the topic has no strength to start from.

    >>> qbaf = QBAF({"a": 0.8, "b": 0.6}, attacks=[("b", "a")])
    >>> advice(qbaf, Question("a", 0.5)).changes
    {'b': (0.6, 0.36)}
    """
    check_names(question, qbaf.base_scores)
    asked = replace(question, problem="weak", topic_locked=True)
    task = Task(qbaf, asked, progress, time_limit=time_limit)
    if (result := without_search(task)) and not (result.valid and _tied(task)):
        return result
    margins = _margins(task)
    whole, half = (
        QuickSubsets(Search(task.with_margins([share * m for m in margins]), 1, WORK))
        for share in (1, 0.5)
    )
    # The search leaves some time for rounding, which may go on into the overtime.
    with suppress(OutOfTime):
        _count(half, whole)
        _cheapen(whole, half.best)
    if half.best is None:
        reason = why_no_advice(half.task)
        return build(half.task, task.base, lambda *_: reason, final=True)
    task, answer = half.task, half.best
    with suppress(OutOfTime):
        task, answer = next(_in_short_figures(whole, half), (task, answer))

    def verdict(_: bool, values: Array) -> tuple[Status, str]:
        return Status.FOUND, found_sentence(task, answer.scores, values, "")

    return build(task, answer.scores, verdict, final=True)


def _tied(task: Task) -> bool:
    """Whether the topic is on its target, or level with a rival. That decides nothing."""
    if task.staying:
        return False
    pairs = zip(task.conditions, task.start_leads, strict=True)
    level = any(c.ahead and c.behind and lead <= SLACK for c, lead in pairs)
    return level or not task.question.beats


def _margins(task: Task) -> list[float]:
    if margin := task.question.margin:
        return task.margins_for(max(margin, LEAST_MARGIN), max(margin, LEAST_MARGIN))
    return task.margins_for(TARGET_MARGIN, RIVAL_MARGIN)


def _count(half: QuickSubsets, whole: QuickSubsets) -> None:
    """Find the fewest changes that clear half the margin."""
    search, task = half.search, half.task
    begin(search)
    if search.ruled_out:
        return
    run_passes(half, [(by_dynamic_programming, _PASS_WORK)])
    with half.effort.at_most(_ENUMERATION_WORK):
        by_enumeration(half, only_smaller=True)
    if not half.proved:
        run_passes(half, [(by_pruning, _PASS_WORK)])
    if not half.proved and (task.compound or not half.best):
        with half.effort.at_most(_PASS_WORK):
            by_beam_search(half, screened=True)
    run_passes(half, [(by_climbing, _PASS_WORK)])
    extra_edges = len(task.graph.sources) - len(task.graph) + 1
    nearly_a_tree = not task.graph.cyclic and extra_edges <= _EXTRA_EDGES * len(task.graph)
    if half.proved or (half.best and nearly_a_tree and search.useful.sum() > _LARGE):
        return
    # Elsewhere the search of `fewest` runs too, so that advice never needs more changes than it.
    thorough = Subsets(whole.search)
    try:
        minimise_changes(thorough)
    finally:
        search.keep(thorough.best)
    if thorough.best is None:
        minimise_changes(Subsets(search))
    run_passes(half, [(by_climbing, _PASS_WORK)])


def _cheapen(subsets: QuickSubsets, start: Answer | None) -> None:
    """Find the least cost with as many changes as `start`, by trading one for another."""
    if start is None or not subsets.search.hopeful(subsets.task.free):
        return
    effort, size = subsets.effort, len(start.rows)
    subsets.search.attempt(start.scores)
    subsets.search.reserve = _PASS_WORK / 4
    if start.rows in subsets.search.answers and (start.at_jump or subsets.search.settled):
        return  # It clears this margin too, by a jump, and has been made cheap already.
    with effort.at_most(_PASS_WORK):
        moves = Moves(subsets, screened=True, also=start)
        climb(subsets, moves, start.scores[moves.part.rows])
        if subsets.size > size and not subsets.search.tree:
            run_passes(subsets, [(by_dynamic_programming, _PASS_WORK)])
        subsets.least = size
        run_passes(subsets, [(by_enumeration, _ENUMERATION_WORK)])
    for _ in range(_MOST_ROUNDS):
        before = subsets.best
        if before is None or subsets.size > size:
            return
        with effort.at_most(_PASS_WORK / 2):
            if subsets.exhausted < size:
                offer_swaps(subsets, moves, most_dropped=1)
        with effort.at_most(_PASS_WORK / 2):
            subsets.optimise()
        if (best := subsets.best) and best.cost > (1 - _SAVING) * before.cost:
            return


def _in_short_figures(whole: QuickSubsets, half: QuickSubsets) -> Iterator[tuple[Task, Answer]]:
    """Answers with the least number of changes, the one to prefer first."""
    size = min(whole.size, half.size)
    for subsets in (whole, half):
        subsets.effort.clock = subsets.task.clock.overtime
    for decimals in _DECIMALS:
        for subsets in (whole, half):
            if subsets is half and decimals == _DECIMALS[0] and half.task.clock.remaining > 0:
                _cheapen(half, half.best)
            if answer := _rounded(subsets.search, size, decimals):
                if decimals > _DECIMALS[0]:
                    answer = shortened(subsets.search, answer, _DECIMALS[0])
                yield subsets.task, answer


def _rounded(search: Search, size: int, decimals: int) -> Answer | None:
    answers = [answer for answer in search.answers.values() if len(answer.rows) <= size]
    found: list[Answer] = []
    for answer in sorted(answers, key=lambda answer: answer.cost)[: 4 * _ROUNDED]:
        if found and (len(found) == _ROUNDED or answer.cost > _CLOSE_COST * found[0].cost):
            break
        if short := on_grid(search, answer, decimals):
            found.append(short)
    return min(found, key=lambda answer: answer.by_size, default=None)
