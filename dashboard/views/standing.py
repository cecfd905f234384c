"""Where a decision stands at given strengths, in words: against its target, or among its rivals.

`strengths` holds those of all the arguments that the question is about.
"""

import math
from collections.abc import Mapping

import ceqarg_core as cq

from ..state.study import Study
from . import sentences
from .labels import option_labels
from .text import isolated

Strengths = Mapping[str, float]


def ranking(study: Study, strengths: Strengths) -> list[str]:
    return sorted((study.question.topic, *study.question.beats), key=lambda name: -strengths[name])


def verdict_of(study: Study, strengths: Strengths) -> str | bool | None:
    """The side of the target, the option that leads, or None for a tie."""
    if not study.question.beats:
        return sentences.is_above(study.qbaf, strengths[study.question.topic])
    first, second, *_ = ranking(study, strengths)
    return first if cq.side(strengths[first], strengths[second]) else None


def outcome(study: Study, strengths: Strengths) -> str:
    """For example "approved" or "Birch leads". Empty if a strength is unknown."""
    if any(math.isnan(strengths[name]) for name in study.about):
        return ""
    if not study.question.beats:
        return sentences.outcome(study.qbaf, strengths[study.question.topic])
    leader = verdict_of(study, strengths)
    return f"{_label(study, leader)} leads" if isinstance(leader, str) else "a tie"


def would_be(study: Study, strengths: Strengths) -> str:
    """For example "it would be approved" or "Birch would win"."""
    if not study.question.beats:
        return sentences.would_be(study.qbaf, strengths[study.question.topic])
    leader = verdict_of(study, strengths)
    return f"{_label(study, leader)} would win" if isinstance(leader, str) else "it would be a tie"


def figures(study: Study, strengths: Strengths) -> dict[str, str]:
    """The topic's strength, or each option's. No rounding makes a lead look like a tie."""
    topic = study.question.topic
    if not study.question.beats:
        return {topic: sentences.strength_text(study.qbaf, strengths[topic])}
    order = ranking(study, strengths)
    texts = {n: "–" if math.isnan(strengths[n]) else cq.figure(strengths[n]) for n in order}
    first, second = (strengths[name] for name in order[:2])
    if cq.side(first, second) and texts[order[0]] == texts[order[1]]:
        digits = next(d for d in range(4, 15) if f"{first:.{d}f}" != f"{second:.{d}f}")
        texts |= {n: f"{strengths[n]:.{digits}f}" for n in order if texts[n] == texts[order[0]]}
    return texts


def figure(study: Study, strengths: Strengths) -> str:
    """For example "0.511", or "0.426 against 0.420"."""
    return " against ".join(list(figures(study, strengths).values())[:2])


def measured(study: Study) -> str:
    """What contributions are contributions to."""
    if study.question.also:
        return "the goal that is furthest from holding"
    return (
        "its lead over its strongest rival" if study.question.beats else "the decision's strength"
    )


def goal_text(qbaf: cq.QBAF, goal: cq.Goal) -> str:
    wishes = [f"beats {sentences.named(qbaf, rival, 30)}" for rival in goal.beats]
    for words, limit in (("at least", goal.at_least), ("at most", goal.at_most)):
        wishes += [] if limit is None else [f"is {words} {limit:g}"]
    return f"{sentences.named(qbaf, goal.argument, 40)} {' and '.join(wishes)}"


def _label(study: Study, name: str) -> str:
    return isolated(option_labels(study)[name])
