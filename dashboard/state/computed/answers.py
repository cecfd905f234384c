"""What an answer does to a framework, whatever its kind: scores, weights, removals or additions."""

from collections.abc import Mapping
from typing import NamedTuple

import ceqarg_core as cq

from ...scheduling.jobs import Progress
from .study import Study

Edge = tuple[str, str]
#: Number of an answer's changes whose effect is measured, the likeliest first. Each takes an
#: evaluation.
_MOST_WEIGHED = 40
NEW_LABELS = {"support": "A new pro", "attack": "A new con"}


class Pictured(NamedTuple):
    """The framework as an answer is drawn on it: nothing has gone yet, and what is new is there."""

    study: Study
    struck: frozenset[str | Edge] = frozenset()
    proposed: tuple[str, ...] = ()
    #: The weights of the user's framework, where the answer is drawn with others.
    own_weights: Mapping[Edge, float] | None = None
    #: Whether polarities are kept from the reader, as in an exercise.
    concealed: bool = False


def signature(result: cq.Counterfactual) -> tuple[object, ...]:
    """Tells one answer from another in a cache."""
    return *result.changes.items(), *result.weight_changes.items(), *result.removed, result.added


def size(result: cq.Counterfactual) -> int:
    changes = len(result.changes) + len(result.weight_changes) + len(result.removed)
    return changes + 1 if result.added else changes


def moves_scores_only(result: cq.Counterfactual) -> bool:
    return size(result) == len(result.changes)


def applied(qbaf: cq.QBAF, result: cq.Counterfactual) -> cq.QBAF:
    """`qbaf` with the answer's changes. Its own question, title and positions stay."""
    facts = {name: new for name, (_, new) in result.fact_changes.items() if new is not None}
    if moves_scores_only(result):
        return qbaf.with_base_scores(result.base_scores).with_facts(facts)
    changed = result.applied()
    kept = changed.base_scores.keys()
    gone = [name for name in qbaf.base_scores if name not in kept]
    new = {name: NEW_LABELS[result.added[0]] for name in added(qbaf, result) if result.added}
    rest = qbaf.without(arguments=gone)
    return rest.replace(
        base_scores=changed.base_scores,
        attacks=changed.attacks,
        supports=changed.supports,
        weights=changed.weights,
        labels={**rest.labels, **new},
    ).with_facts(facts)


def added(qbaf: cq.QBAF, result: cq.Counterfactual) -> list[str]:
    names = result.applied().base_scores if result.added else ()
    return [name for name in names if name not in qbaf.base_scores]


def pictured(study: Study, result: cq.Counterfactual | None) -> Pictured:
    if result is None or moves_scores_only(result):
        return Pictured(study)
    if result.removed:
        return Pictured(study, frozenset(result.removed))

    def compute(_: Progress | None) -> Pictured:
        qbaf = applied(study.qbaf, result).with_base_scores(study.qbaf.base_scores)
        new = tuple(added(study.qbaf, result))
        return Pictured(Study(qbaf), proposed=new, own_weights=study.qbaf.weights)

    return study.part(("pictured", signature(result), study.qbaf.positions), "", compute)


def strengths_after(study: Study, result: cq.Counterfactual) -> dict[str, float]:
    """The strengths after an answer, of the arguments that the question is about."""
    if len(study.about) == 1:
        return {study.question.topic: result.strength}

    def compute(progress: Progress | None) -> dict[str, float]:
        return Study(applied(study.qbaf, result)).strengths()

    return study.part(("after", signature(result)), "Checking the answer", compute)


def touched(study: Study, result: cq.Counterfactual) -> list[str]:
    """The arguments at which an answer acts, those that do most first."""
    ends = (e if isinstance(e, str) else e[0] for e in (*result.removed, *result.weight_changes))
    return list(dict.fromkeys([*by_effect(study, result), *ends, *added(study.qbaf, result)]))


def by_effect(study: Study, result: cq.Counterfactual) -> list[str]:
    """The changed base scores; first those without whose change the most would be lost."""
    changes, question = result.changes, study.question
    if len(changes) < 2:
        return list(changes)

    def compute(progress: Progress | None) -> list[str]:
        size = {n: abs(b - a) * study.priorities[n] for n, (a, b) in changes.items()}
        names = sorted(changes, key=lambda name: -size[name])
        changed = study.upstream.with_base_scores({n: after for n, (_, after) in changes.items()})

        def strengths(scores: dict[str, float]) -> dict[str, float]:
            return cq.strengths(
                changed.with_base_scores(scores), question.semantics, progress=progress
            )

        after = strengths({})

        def loss(name: str) -> float:
            try:
                without = strengths({name: changes[name][0]})
            except cq.NotConvergedError:
                return 1.0
            return round(sum(abs(after[goal] - without[goal]) for goal in study.about), 9)

        return sorted(names[:_MOST_WEIGHED], key=loss, reverse=True) + names[_MOST_WEIGHED:]

    return study.evaluated(("by effect", *changes.items()), "Weighing the changes", compute)
