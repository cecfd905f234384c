"""The different ways to change a decision that a person is offered, the advice first."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import ceqarg_core as cq
from ceqarg_core.internal import quick_removals, with_room

from ...scheduling.jobs import Progress
from .study import ADVICE, Study

#: Number of other sets of scores that are sought.
_ALTERNATIVES = 3
#: Number of new pros or cons that are offered.
_ADDITIONS = 2
#: An answer with more changes than another must cost at most this share of it to be preferred.
_WORTH_MORE_CHANGES = 0.95
#: Number of shared changes up to which two answers always count as different.
_FEW = 2
#: Two long answers that share more than this part of their changes read as one.
_ALIKE = 0.7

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


def cheaper(study: Study) -> cq.Counterfactual | None:
    """The cheapest other way, if the user set costs and it is worth its further changes."""
    advice = study.advice()
    if not (study.question.costs and study.question.change == "scores" and advice.changes):
        return None
    cheapest = min(_other_scores(study), key=lambda other: other.cost, default=advice)
    return cheapest if cheapest.cost < _WORTH_MORE_CHANGES * advice.cost else None


def dropping(study: Study) -> cq.Counterfactual | None:
    """A few arguments to drop, or else a few edges. None is locked or limited."""
    for kind in ("arguments", "edges"):
        if found := _found(study, quick_removals, _asked(study), of=kind):
            return found[0]
    return None


def _asked(study: Study) -> cq.Question:
    """The advice's question, for the searches that neither lock the options nor leave room."""
    return replace(with_room(study.recommendation().question), topic_locked=True, change="scores")


def _other_scores(study: Study, topic_locked: bool = True) -> list[cq.Counterfactual]:
    question = replace(_asked(study), topic_locked=topic_locked)
    if study.advice().fact_changes:  # The search for facts leaves room by itself.
        question = replace(question, margin=study.question.margin)
    return _found(study, cq.alternatives, question, count=_ALTERNATIVES)


def _candidates(study: Study, move_topic: bool) -> Candidates:
    advice = study.advice()
    if advice.status is cq.Status.ALREADY_MET:
        return
    on_scores = advice.valid and study.question.change == "scores"
    # Advice in facts stays the one that the Cases page gives: the fewest changes come first.
    if not advice.fact_changes and (cheapest := cheaper(study)):
        yield "", cheapest
    yield "", advice
    asked = _asked(study)
    if on_scores:
        yield from (("", result) for result in _other_scores(study))
    if dropped := dropping(study):
        yield "Drop", dropped
    yield from (("Add", result) for result in _additions(study))
    if study.qbaf.weights:
        reweighed = _found(study, cq.advice, replace(asked, change="weights"))
        yield from (("Reweigh", result) for result in reweighed if _spares(study, result))
    if move_topic and asked.topic not in study.locked:
        yield from (("", result) for result in _other_scores(study, topic_locked=False))


def _additions(study: Study) -> list[cq.Counterfactual]:
    # Where facts alone decide, as in a scorecard, a new reason is nothing that a person can bring.
    reasons = [name for option in study.question.options for name in study.sources.get(option, ())]
    if reasons and all(name in study.qbaf.measures for name in reasons):
        return []
    found = _found(study, cq.additions, _asked(study), count=_ADDITIONS + len(_held(study)))
    return [result for result in found if _spares(study, result)][:_ADDITIONS]


def _held(study: Study) -> set[str]:
    """The arguments that the user locked or limited, and those that are facts."""
    return {*study.question.locked, *study.question.bounds, *study.qbaf.measures}


def _spares(study: Study, result: cq.Counterfactual) -> bool:
    """Whether an answer leaves what is held alone: no new reason, no new weight, and no cut."""
    held = _held(study)
    if result.added and result.added.target in held.difference(study.question.options):
        return False
    if not held.isdisjoint(source for source, _ in result.weight_changes):
        return False
    behind_a_cut = [source for (source, _), (_, new) in result.weight_changes.items() if not new]
    seen = set(behind_a_cut)
    for name in behind_a_cut:  # The list grows as it is read.
        behind_a_cut += [source for source in study.sources.get(name, ()) if source not in seen]
        seen.update(study.sources.get(name, ()))
    return held.isdisjoint(seen)


def _found(
    study: Study, search: Callable[..., Any], question: cq.Question, **options: object
) -> list[cq.Counterfactual]:
    def compute(progress: Progress | None) -> list[cq.Counterfactual]:
        try:
            found = study.call(search, question, **options, progress=progress)
        except cq.QuestionError:  # The goals leave no room for the margin. The advice says so.
            return []
        results = found if isinstance(found, list) else [found]
        return [cq.rounded(result, 2) for result in results if result.status is cq.Status.FOUND]

    key = search.__name__, question, *options.items()
    return study.part(key, "Looking for other ways", compute)


def _moves(result: cq.Counterfactual) -> set[object]:
    changes = (*result.changes.items(), *result.weight_changes.items())
    added = [("added", *result.added[:2])] if result.added else []
    return {*((name, after > before) for name, (before, after) in changes), *result.removed, *added}


def _repeats(result: cq.Counterfactual, earlier: cq.Counterfactual) -> bool:
    moves, known = _moves(result), _moves(earlier)
    if len(moves & known) > max(_FEW, _ALIKE * min(len(moves), len(known))):
        return True
    return moves == known or (moves > known and result.cost > _WORTH_MORE_CHANGES * earlier.cost)
