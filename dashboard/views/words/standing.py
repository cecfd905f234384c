"""Where a decision stands at given strengths, in words: against its target, or among its rivals.

`strengths` holds those of all the arguments that the question is about.
"""

import math
from collections.abc import Mapping, Sequence

import numpy as np

import ceqarg_core as cq
from ceqarg_core.internal import Judge, rule_text, verdict_from

from ...state.computed.study import Study
from . import sentences
from .labels import option_labels
from .text import cut, isolated

Strengths = Mapping[str, float]


def ranking(study: Study, strengths: Strengths) -> list[str]:
    return sorted((study.question.topic, *study.question.beats), key=lambda name: -strengths[name])


def decision(verdict: cq.Verdict) -> tuple[object, ...]:
    """A verdict without the further goals that are no rules, to compare with another."""
    return verdict.passes, verdict.leaders


def broken_rules(qbaf: cq.QBAF, verdict: cq.Verdict) -> str:
    """For example "Age must be at least 18". Empty if no rule fails."""
    return "; ".join(goal_text(qbaf, goal) for goal in verdict.unmet if goal.required)


def _side(study: Study, verdict: cq.Verdict) -> bool:
    """Whether the verdict has the word from above the target. A failing rule overrules it."""
    broken = any(goal.required for goal in verdict.unmet)
    return study.question.toward == "below" if broken else bool(verdict.above)


def _ruled_out(study: Study, verdict: cq.Verdict) -> bool:
    """Whether the topic would lead its rivals, but for a rule."""
    return study.question.topic in verdict.leaders and any(goal.required for goal in verdict.unmet)


def word(study: Study, verdict: cq.Verdict) -> str:
    """For example "approved" or "Birch leads"."""
    if verdict.above is not None:
        return sentences.word_for(study.qbaf, _side(study, verdict))
    if _ruled_out(study, verdict):
        return f"{_label(study, study.question.topic)} is ruled out"
    return f"{_label(study, verdict.leaders[0])} leads" if len(verdict.leaders) == 1 else "a tie"


def outcome(study: Study, strengths: Strengths) -> str:
    """The `word` for these strengths. Empty if one is unknown."""
    if any(math.isnan(strengths[name]) for name in study.about):
        return ""
    return word(study, verdict_from(study.question, strengths))


def outcomes(study: Study, frames: Sequence[Strengths]) -> list[str]:
    """The `outcome` of each frame. Most frames share a verdict, which is then worded only once."""
    judge = Judge(study.question)
    strengths = np.array([[frame[name] for frame in frames] for name in judge.names])
    facts = np.concatenate((np.isnan(strengths), judge.decision(strengths), judge.goals(strengths)))
    kinds = [column.tobytes() for column in facts.T]
    one_of_each = dict(zip(kinds, frames, strict=True))
    words = {kind: outcome(study, frame) for kind, frame in one_of_each.items()}
    return [words[kind] for kind in kinds]


def would_be(study: Study, verdict: cq.Verdict, staying: bool = False) -> str:
    """For example "it would be approved" or "Birch would still win"."""
    if verdict.above is not None:
        return sentences.would(study.qbaf, _side(study, verdict), "stay" if staying else "be")
    if _ruled_out(study, verdict):
        return f"{_label(study, study.question.topic)} would be ruled out"
    if len(verdict.leaders) > 1:
        return "it would be a tie"
    return f"{_label(study, verdict.leaders[0])} would {'still win' if staying else 'win'}"


def turn(study: Study, before: cq.Verdict, after: cq.Verdict) -> str:
    """What differs between two verdicts, as a clause: "it turns from rejected to approved"."""
    clauses = []
    if decision(before) != decision(after):
        old, new = (isolated(word(study, verdict)) for verdict in (before, after))
        clauses.append(f"it turns from “{old}” to “{new}”")
    for goal in study.question.also:
        if (goal in before.unmet) != (goal in after.unmet):
            effect = "stops holding" if goal in after.unmet else "begins to hold"
            clauses.append(f"the goal that {goal_text(study.qbaf, goal)} {effect}")
    return " and ".join(clauses)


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
    """What contributions, shares and swings are measured in."""
    if study.question.beats:
        return f"the lead of {_label(study, study.question.topic)} over its strongest rival"
    return "the decision's strength"


def goal_text(qbaf: cq.QBAF, goal: cq.Goal, width: int = 40) -> str:
    if goal.required:
        return isolated(cut(rule_text(qbaf, goal), 2 * width))
    wishes = [f"beats {sentences.named(qbaf, rival, 30)}" for rival in goal.beats]
    for words, limit in (("at least", goal.at_least), ("at most", goal.at_most)):
        if limit is not None:
            wishes.append(f"is {words} {limit:g}")
    return f"{sentences.named(qbaf, goal.argument, width)} {' and '.join(wishes)}"


def _label(study: Study, name: str) -> str:
    return isolated(option_labels(study).get(name) or cut(study.qbaf.label(name), 34))
