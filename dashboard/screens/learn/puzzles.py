"""Exercises made from a seed, and their marking. No Streamlit here."""

from collections.abc import Mapping
from dataclasses import dataclass
from random import Random

import ceqarg_core as cq

from ...state import edits, seeded
from ...state.seeded import CLOSE_ENOUGH, TOPIC
from ...state.study import Study
from ...views.sentences import amount, path_text, recipe, strength_text, why_polarity

_NEARLY_CHEAPEST = 0.95


@dataclass(frozen=True)
class Mark:
    right: bool
    sentence: str
    solution: tuple[str, ...] = ()


def polarity_puzzle(seed: int) -> tuple[cq.QBAF, str]:
    return seeded.framework_and_argument(Random(f"polarity {seed}"))


def mark_polarity(qbaf: cq.QBAF, name: str, answer: str) -> Mark:
    from networkx import all_simple_paths

    truth = cq.polarities(qbaf, TOPIC)[name]
    reason, _ = why_polarity(qbaf, name, cq.witness_paths(qbaf, TOPIC, name))
    paths = [path_text(qbaf, path) for path in all_simple_paths(qbaf.to_networkx(), name, TOPIC)]
    right = answer == truth
    return Mark(right, f"{'Right' if right else 'Not quite'}: {name} is {truth}.", (*paths, reason))


def strength_puzzle(seed: int) -> cq.QBAF:
    return seeded.framework(Random(f"strength {seed}"), 4)


def mark_strength(qbaf: cq.QBAF, typed: str) -> Mark:
    truth = cq.strengths(qbaf)[TOPIC]
    if abs(edits.parse_number(typed, "Your answer") - truth) <= CLOSE_ENOUGH:
        return Mark(True, f"Right: the strength of {TOPIC} is {truth:.3f}.")
    inner = sorted({target for _, target in qbaf.attacks + qbaf.supports}, reverse=True)
    steps = [f"{name}: {numbers}" for name in inner for _, numbers in cq.working(qbaf, name)]
    start = "An argument that nothing attacks or supports keeps its base score."
    return Mark(False, f"Not quite: the strength of {TOPIC} is {truth:.3f}.", (start, *steps))


def flip_puzzle(seed: int) -> cq.QBAF:
    """A decision that is clearly rejected, and can be flipped without touching the topic."""
    random = Random(f"flip {seed}")
    while True:
        qbaf = edits.ask(seeded.framework(random, 5), problem="weak", topic_locked=True)
        if cq.strengths(qbaf)[TOPIC] < 0.35 and cq.reach(qbaf, edits.question_of(qbaf)).high > 0.6:
            return qbaf.replace(outcomes={"above": "accepted", "below": "rejected"})


def cost(qbaf: cq.QBAF, scores: Mapping[str, float]) -> float:
    return round(sum(abs(score - qbaf.base_scores[name]) for name, score in scores.items()), 12)


def mark_flip(study: Study, scores: Mapping[str, float]) -> Mark:
    # The sliders move in hundredths, so the answer to beat does too.
    qbaf, best = study.qbaf, cq.rounded(study.answer("Cheapest"), 2)
    strength = cq.strengths(qbaf.with_base_scores(scores))[TOPIC]
    paid = cost(qbaf, scores)
    rivals = f"CE-QArg needs {amount(study.ceqarg().l1)}; "
    rivals += f"the cheapest on these sliders is {amount(best.l1)}."
    solution = (
        *map("".join, recipe(qbaf, best)),
        f"That brings {TOPIC} to {strength_text(qbaf, best.strength)}.",
    )
    if cq.side(strength, study.question.target) < 0:
        return Mark(
            False, f"Not flipped: {TOPIC} is at {strength_text(qbaf, strength)}. {rivals}", solution
        )
    share = min(1.0, best.l1 / paid)
    beaten = " You beat CE-QArg." * (paid < study.ceqarg().l1 - 1e-9)
    points = int(100 * share + 1e-6)
    sentence = f"Flipped, at a cost of {amount(paid)}: {points} of 100 points. {rivals}{beaten}"
    return Mark(True, sentence, () if share >= _NEARLY_CHEAPEST else solution)
