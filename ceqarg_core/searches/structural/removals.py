"""The fewest arguments, or edges, to remove.

Removing more can undo the effect of removing less, so every set is evaluated as it stands. The
passes, in order: a proof that no set will do; dynamic programming, which settles trees; the beam
search; pruning all that is in the way; and enumeration, which settles small frameworks and small
answers.
"""

from contextlib import suppress
from dataclasses import replace

from ...evaluation.clock import OutOfTime, Progress
from ...evaluation.effort import Effort
from ...graph.indexed import Graph
from ...model import checks
from ...model.arrays import Array
from ...model.errors import count, listing, quote
from ...model.qbaf import QBAF, Edge
from ...model.question import TIME_LIMIT, Question, check_names
from ..conclusion import effect_sentence, out_of_time, without_search
from ..proofs.reach import Limit
from ..result import Counterfactual, Status, build
from ..task import Task
from ..wording import band_clause, labels, margin_clause, wanted
from .enumeration import by_enumeration
from .search import RemovalSearch
from .shortcuts import by_beam_search, by_dynamic_programming, by_removing_all

#: Number of removable members up to which all sets are tried, however long that takes.
_ALWAYS_EXACT = 16
#: Number of members up to which trying all sets is as quick as the heuristic passes.
_QUICKLY_EXACT = 8
#: The budget of a heuristic pass, in the units of `Effort`.
_PASS_WORK = 0.5e6
#: The most work for trying all smaller sets.
_PROOF_WORK = 4e6
#: Number of rows beyond which such a proof seldom comes to an end.
_LARGE = 400
#: The smaller budget that the proof gets in such a large graph.
_LARGE_PROOF_WORK = 5e4
#: Number of removed arguments that the message names. More are only counted.
_MOST_NAMED = 3


def removals(
    qbaf: QBAF,
    question: Question,
    of: str = "arguments",
    *,
    protect: bool = False,
    time_limit: float | None = TIME_LIMIT,
    progress: Progress | None = None,
) -> Counterfactual:
    """The fewest "arguments" or "edges" whose removal answers the question, in `removed`.

    No locked argument is removed, and none that the goals name. The number is proved on small
    frameworks, and mostly on trees; the message says whether it is, and what the proof assumed.

    Args:
        qbaf: The framework.
        question: What is asked. Its costs are not used.
        of: What to remove: "arguments" or "edges".
        protect: Whether to spare the arguments that have bounds or a measure too, and every
            argument and edge through which these or a locked one act.
        time_limit: In seconds, or None for no limit. The message says if it cut the search short.
        progress: Called now and then with the share of the work that is done.

    Returns:
        The answer. Without one nothing is removed, and the status is `unreachable` if it is proved
        that there is none.

    Raises:
        QuestionError: if the question does not fit the framework, or `of` is unknown.
        NotConvergedError: if the topic has no strength to start from.

    >>> qbaf = QBAF({"a": 0.55, "b": 0.6, "c": 0.05}, attacks=[("b", "a"), ("c", "a")])
    >>> removals(qbaf, Question("a", 0.5)).removed
    ('b',)
    """
    of = checks.choice(of, "kind of removal", ("arguments", "edges"))
    return _removals(qbaf, question, of, protect, time_limit, progress, thorough=True)


def quick_removals(
    qbaf: QBAF, question: Question, of: str, time_limit: float | None, progress: Progress | None
) -> Counterfactual:
    """`removals` with `protect`, for a caller that wants an answer soon and needs no proof."""
    return _removals(qbaf, question, of, True, time_limit, progress, thorough=False)


def _removals(
    qbaf: QBAF,
    question: Question,
    of: str,
    protect: bool,
    time_limit: float | None,
    progress: Progress | None,
    thorough: bool,
) -> Counterfactual:
    check_names(question, qbaf.base_scores)
    asked, whole = replace(question, change="weights"), Graph.of(qbaf).with_weight_rows()
    task = Task(qbaf, asked, progress, time_limit=time_limit, whole=whole)
    if result := without_search(task):
        return result
    search = RemovalSearch(task, of, Effort(task.clock, 3 * _PASS_WORK + _PROOF_WORK), protect)
    spared = _sparing(search, protect)
    with suppress(OutOfTime):
        _run_passes(search, thorough)
    if search.best is not None and (result := _found(search, of, spared)).valid:
        return result
    goal = wanted(task) + _within(task) + spared
    if search.proved and search.best is None:
        verdict = Status.UNREACHABLE, f"It is proved that no removal of {of} takes {goal}."
    else:
        why = out_of_time(task) if task.clock.remaining <= 0 else "there are too many to try all"
        verdict = Status.NOT_FOUND, f"No removal of {of} was found that takes {goal}: {why}."
    return build(task, task.base, lambda *_: verdict, final=True)


def _within(task: Task) -> str:
    band = band_clause(task)
    return f", with the topic on its aim{band}" if band and task.compound else band


def _sparing(search: RemovalSearch, protect: bool) -> str:
    """The locks and bounds that a proof assumes, as a clause."""
    if not search.spared:
        return ""
    names, one = labels(search.task, search.spared), len(search.spared) == 1
    if protect:
        stay = "which is locked or limited, keeps its" if one else "locked or limited, keep their"
        return f", as long as {names}, {stay} links"
    return f", as long as the locked {names} {'stays' if one else 'stay'}"


def _run_passes(search: RemovalSearch, thorough: bool) -> None:
    task = search.task
    # Where a cycle has several resting points, breaking it can move it past the bounds.
    if not len(search.needed) or (
        not task.evaluator.may_jump and Limit(task, task.direction, task.clock).rules_out_goal()
    ):
        search.least = search.size
        return
    if len(search.needed) <= (_ALWAYS_EXACT if thorough else _QUICKLY_EXACT):
        return by_enumeration(search)
    proof_work = _PROOF_WORK if thorough and len(task.base) <= _LARGE else _LARGE_PROOF_WORK
    passes = (
        (by_dynamic_programming, 4 * _PASS_WORK),
        (by_beam_search, _PASS_WORK),
        (by_removing_all, _PASS_WORK),
        (by_enumeration, proof_work),
    )
    for run_pass, work in passes:
        if not search.proved:
            with search.effort.at_most(work):
                run_pass(search)


def _found(search: RemovalSearch, of: str, spared: str) -> Counterfactual:
    task, best = search.task, search.best
    assert best is not None
    removed = tuple(task.graph.names[row] for row in search.rows[best].tolist())
    if of == "arguments":
        what = listing(list(map(task.qbaf.label, removed)), _MOST_NAMED)
        what = what if len(removed) <= _MOST_NAMED else count(len(removed), "argument")
    else:
        what = _edge(task.qbaf, removed[0]) if len(removed) == 1 else count(len(removed), "edge")
    assumed = margin_clause(task, "with")
    if len(removed) > 1:  # That it takes at least one needs no further assumption.
        if task.problem != "weak":
            assumed += " without going too far"
        assumed += spared
    if search.proved:
        how = f", and it is proved that no fewer will do{assumed}"
    else:
        late = " before time ran out" if task.clock.remaining <= 0 else ""
        least = f"it is only proved that it takes at least {search.least:,}{assumed}"
        how = f", the fewest found{late} ({least})"

    def verdict(_: bool, values: Array) -> tuple[Status, str]:
        return Status.FOUND, effect_sentence(task, f"Removing {what}", values, how)

    result = build(task, search.scores(best), verdict, final=True)
    return replace(
        result, removed=removed, weight_changes={}, l1=0.0, l2=0.0, cost=float(len(removed))
    )


def _edge(qbaf: QBAF, edge: Edge) -> str:
    source, target = (quote(qbaf.label(name)) for name in edge)
    return f"the {'attack' if edge in qbaf.attacks else 'support'} from {source} to {target}"
