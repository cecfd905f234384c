"""The different ways to change a decision that a person is offered, the advice first."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import ceqarg_core as cq

from .jobs import Progress
from .study import ADVICE, Study

_ALTERNATIVES, _ADDITIONS = 3, 2
#: An answer that makes all the changes of another and more must cost at most this share of it.
_WORTH_MORE_CHANGES = 0.95
#: Two long answers that share more than this part of their changes read as one.
_FEW, _ALIKE = 2, 0.7

Candidates = Iterator[tuple[str, cq.Counterfactual]]


class Way(NamedTuple):
    #: The same for the same arguments moved the same way, so that a choice outlasts an edit.
    key: str
    title: str
    result: cq.Counterfactual


def ways(study: Study, move_topic: bool = False) -> Iterator[Way]:
    """Each way as soon as it is found. None repeats an earlier one."""
    found: list[Way] = []
    for title, result in _candidates(study, move_topic):
        if result.status is cq.Status.FOUND and not any(_repeats(result, w.result) for w in found):
            leads = not found and result.changes.keys().isdisjoint(study.question.options)
            other = repr(sorted(_moves(result), key=repr)), title or f"Way {len(found) + 1}"
            found.append(Way(*((ADVICE, ADVICE) if leads else other), result))
            yield found[-1]


def way(study: Study, key: str, move_topic: bool = False) -> Way | None:
    return next((way for way in ways(study, move_topic) if way.key == key), None)


def recommended(study: Study) -> cq.Counterfactual | None:
    """The advice; or, where no change of scores would do, a removal or an addition that does."""
    first = next(ways(study), None)
    return first.result if first else None


def _candidates(study: Study, move_topic: bool) -> Candidates:
    advice = study.advice()
    yield "", advice
    asked = study.overturning()
    held = replace(asked, topic_locked=True, change="scores")
    if advice.valid and asked.change == "scores":
        yield from _found(study, "", cq.alternatives, held, count=_ALTERNATIVES)
    dropped = list(_found(study, "Drop", cq.removals, held))
    yield from dropped or _found(study, "Drop", cq.removals, held, of="edges")
    yield from _found(study, "Add", cq.additions, held, count=_ADDITIONS)
    if study.qbaf.weights:
        yield from _found(study, "Reweigh", cq.advice, replace(held, change="weights"))
    if move_topic and asked.topic not in study.locked:
        yield from _found(study, "", cq.alternatives, asked, count=_ALTERNATIVES)


def _found(
    study: Study, title: str, search: Callable[..., Any], question: cq.Question, **options: object
) -> Candidates:
    def compute(progress: Progress | None) -> list[cq.Counterfactual]:
        found = search(
            study.qbaf, question, **options, time_limit=study.time_limit, progress=progress
        )
        results = found if isinstance(found, list) else [found]
        return [cq.rounded(result, 2) for result in results if result.valid]

    key = search.__name__, question, *options.items()
    return ((title, result) for result in study.part(key, "Looking for other ways", compute))


def _moves(result: cq.Counterfactual) -> set[object]:
    changes = (*result.changes.items(), *result.weight_changes.items())
    added = [("added", *result.added[:2])] if result.added else []
    return {*((name, after > before) for name, (before, after) in changes), *result.removed, *added}


def _repeats(result: cq.Counterfactual, earlier: cq.Counterfactual) -> bool:
    moves, known = _moves(result), _moves(earlier)
    if len(moves & known) > max(_FEW, _ALIKE * min(len(moves), len(known))):
        return True
    return moves == known or (moves > known and result.cost > _WORTH_MORE_CHANGES * earlier.cost)
