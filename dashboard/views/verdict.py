"""The verdict, and the one line on why it might not hold. The page and the report share them."""

import math
from typing import NamedTuple

import ceqarg_core as cq

from ..state.study import SPREAD, Study
from .markup import Markup, tag
from .sentences import capital, is_above, outcome, strength_text, target_text, would_be

#: A verdict that fewer of the nearby guesses share is a close call.
_FIRM = 0.85
#: Under DF-QuAD, pros and cons that each add up to more than this leave the topic little room.
_SATURATED = 0.85
_FEWEST_REASONS = 4


class Caveat(NamedTuple):
    text: str
    #: The semantics that is offered instead, if any.
    offer: str = ""


def verdict(study: Study) -> Markup:
    """Raises a `QBAFError` if the topic has no strength."""
    qbaf, strength, target = study.qbaf, study.strength(), study.question.target
    above = is_above(qbaf, strength)
    return tag(
        "div",
        tag("strong", capital(outcome(qbaf, strength))),
        " ",
        meter(strength, target),
        tag(
            "p",
            "Strength ",
            tag("b", strength_text(qbaf, strength)),
            f", {'target' if above else 'needs'} {target_text(qbaf)}",
        ),
        class_="cq-verdict",
        role="status",
    )


def without_verdict(headline: str) -> Markup:
    return tag("div", tag("strong", headline), class_="cq-verdict", role="status")


def meter(strength: float, tick: float | None = None) -> Markup:
    marks = [tag("i", style=f"width:{strength:.1%}")]
    marks += [] if tick is None else [tag("u", style=f"left:{tick:.1%}")]
    return tag("span", *marks, class_="cq-meter", aria_hidden="true")


def firmness(study: Study) -> str:
    """How firm the verdict is, as a sentence. The share is only good to three points."""
    share = study.firmness()
    guesses = f"if every score is off by up to {SPREAD:g}"
    if share == 1:
        return f"A firm verdict: {guesses}, it held in every trial."
    times = min(19, max(1, round(20 * share))) * 5
    held = "almost always" if share > 0.975 else "hardly ever" if share < 0.025 else ""
    kind = "A close call" if share < _FIRM else "A fairly firm verdict"
    return f"{kind}: {guesses}, it holds {held or f'about {times}% of the time'}."


def titles_of_semantics(study: Study) -> dict[str, str]:
    """The paper's three, and the question's own."""
    own = study.question.semantics
    return {**cq.SEMANTICS, own: cq.describe_semantics(own)[own].title}


def caveat(study: Study, close_call: bool = True) -> Caveat | None:
    """Why the verdict should be read with care, if there is a reason.

    Without `close_call` it leaves out `firmness`, for a caller that shows that anyway.
    """
    qbaf, asked = study.qbaf, study.question.semantics
    if _on_plateau(study) and (under_qe := study.strength_under("qe")) is not None:
        return Caveat(
            "With this many pros and cons, DF-QuAD stays near the decision's own score whatever "
            f"is argued. QE gives {strength_text(qbaf, under_qe)}.",
            "qe",
        )
    sentences = [firmness(study)] if close_call and study.firmness() < _FIRM else []
    above = is_above(qbaf, study.strength())
    others = {name: study.strength_under(name) for name in cq.SEMANTICS if name != asked}
    opposed = {n: s for n, s in others.items() if s is not None and is_above(qbaf, s) != above}
    if opposed:
        rules = " and ".join(
            f"{cq.SEMANTICS[n]} ({strength_text(qbaf, s)})" for n, s in opposed.items()
        )
        sentences.append(f"Under {rules} {would_be(qbaf, next(iter(opposed.values())))}.")
    return Caveat(" ".join(sentences)) if sentences else None


def _on_plateau(study: Study) -> bool:
    """DF-QuAD adds up each side to at most 1, so two crowded sides cancel out."""
    topic = study.question.topic
    if study.question.semantics != "dfquad" or len(study.sources.get(topic, ())) < _FEWEST_REASONS:
        return False
    qbaf, strengths = study.qbaf, study.strengths()

    def force(source: str) -> float:
        counted = source not in qbaf.switched_off
        return strengths[source] * qbaf.weights.get((source, topic), 1) * counted

    return all(
        1 - math.prod(1 - force(source) for source, target in edges if target == topic) > _SATURATED
        for edges in (study.qbaf.attacks, study.qbaf.supports)
    )
