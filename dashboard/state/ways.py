"""The different ways to change a decision that a person is offered, the advice first."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import ceqarg_core as cq

from .jobs import Progress
from .study import ADVICE, Study

#: How far past the target `cq.advice` aims where the question sets no margin.
_MARGIN = 0.01
_ALTERNATIVES = 4
#: An answer that makes all the changes of another and more must cost at most this share of it.
_WORTH_MORE_CHANGES = 0.95
#: Two long answers that share more than this part of their changes read as one.
_FEW, _ALIKE = 3, 0.7
#: Finding the changes that do most takes an evaluation for each, so only the likeliest are tried.
_MOST_WEIGHED = 40


class Way(NamedTuple):
    #: The same for the same arguments moved the same way, so that a choice outlasts an edit.
    key: str
    title: str
    result: cq.Counterfactual


def ways(study: Study, move_topic: bool = False) -> Iterator[Way]:
    """Each way as soon as it is found. None repeats an earlier one."""
    found: list[Way] = []
    for result in _candidates(study, move_topic):
        if result.status is cq.Status.FOUND and not any(_repeats(result, w.result) for w in found):
            other = repr(_moves(result)), f"Way {len(found) + 1}"
            found.append(Way(*((ADVICE, ADVICE) if result is study.advice() else other), result))
            yield found[-1]


def way(study: Study, key: str, move_topic: bool = False) -> Way | None:
    return next((way for way in ways(study, move_topic) if way.key == key), None)


def by_effect(study: Study, result: cq.Counterfactual) -> list[str]:
    """The changed arguments; first those without whose change the topic would fall back most."""
    changes, question = result.changes, study.question

    def compute(progress: Progress | None) -> list[str]:
        size = {n: abs(b - a) * study.priorities[n] for n, (a, b) in changes.items()}
        names = sorted(changes, key=lambda name: -size[name])
        changed = study.upstream.with_base_scores({n: after for n, (_, after) in changes.items()})

        def loss(name: str) -> float:
            without = changed.with_base_scores({name: changes[name][0]})
            try:
                strengths = cq.strengths(without, question.semantics, progress=progress)
            except cq.NotConvergedError:
                return 1.0
            return round(abs(result.strength - strengths[question.topic]), 9)

        return sorted(names[:_MOST_WEIGHED], key=loss, reverse=True) + names[_MOST_WEIGHED:]

    return study.part(("by effect", *changes.items()), "Weighing the changes", compute)


def _candidates(study: Study, move_topic: bool) -> Iterator[cq.Counterfactual]:
    yield study.advice()
    asked = replace(study.question, problem="weak", margin=study.question.margin or _MARGIN)
    if study.advice().valid:
        yield from _alternatives(study, replace(asked, topic_locked=True))
    if move_topic and asked.topic not in study.locked:
        yield from _alternatives(study, asked)


def _alternatives(study: Study, question: cq.Question) -> list[cq.Counterfactual]:
    def compute(progress: Progress | None) -> list[cq.Counterfactual]:
        found = cq.alternatives(
            study.qbaf, question, _ALTERNATIVES, time_limit=study.time_limit, progress=progress
        )
        return [cq.rounded(result, 2) for result in found]

    return study.part(("alternatives", question), "Looking for other ways", compute)


def _moves(result: cq.Counterfactual) -> list[tuple[str, bool]]:
    return sorted((name, after > before) for name, (before, after) in result.changes.items())


def _repeats(result: cq.Counterfactual, earlier: cq.Counterfactual) -> bool:
    moves, known = set(_moves(result)), set(_moves(earlier))
    if len(moves & known) > max(_FEW, _ALIKE * min(len(moves), len(known))):
        return True
    return moves == known or (moves > known and result.cost > _WORTH_MORE_CHANGES * earlier.cost)
