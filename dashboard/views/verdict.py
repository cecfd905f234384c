"""The verdict, and the one line on why it might not hold. The page and the report share them."""

import math
from typing import NamedTuple

import ceqarg_core as cq

from ..state.study import SPREAD, Study, unmet
from . import standing
from .labels import option_labels
from .markup import Markup, joined, tag
from .sentences import capital, is_above, strength_text, target_text

#: A verdict that fewer of the nearby guesses share is a close call.
_FIRM = 0.85
#: Under DF-QuAD, pros and cons that each add up to more than this leave the topic little room.
_SATURATED = 0.85
_FEWEST_REASONS = 4
_MOST_RANKED = 4


class Caveat(NamedTuple):
    text: str
    #: The semantics that is offered instead, if any.
    offer: str = ""


def verdict(study: Study) -> Markup:
    """Raises a `QBAFError` if the topic has no strength."""
    strengths, question = study.strengths(), study.question
    failing = unmet(question, strengths)
    if len(question.also) == 1:
        goals = f"Its further goal {'does not hold' if failing else 'holds'}"
    else:
        goals = (
            f"Further goals that hold: {len(question.also) - len(failing)} of {len(question.also)}"
        )
    missed = "; ".join(standing.goal_text(study.qbaf, goal) for goal in failing)
    return tag(
        "div",
        tag("strong", capital(standing.outcome(study, strengths))),
        " ",
        _ranking(study) if question.beats else _against_target(study),
        tag("p", goals, class_="cq-hint", title=missed or None) if question.also else "",
        class_="cq-verdict" + " cq-ranked" * bool(question.beats),
        role="status",
    )


def _against_target(study: Study) -> Markup:
    qbaf, strength = study.qbaf, study.strength()
    need = f", {'target' if is_above(qbaf, strength) else 'needs'} {target_text(qbaf)}"
    line = tag("p", "Strength ", tag("b", strength_text(qbaf, strength)), need)
    return joined([meter(strength, study.question.target), line])


def _ranking(study: Study) -> Markup:
    """The strongest options, and the topic wherever it stands."""
    strengths, topic, labels = study.strengths(), study.question.topic, option_labels(study)
    figures = standing.figures(study, strengths)
    leading = list(figures)[:_MOST_RANKED]
    rows = (
        tag(
            "li",
            tag("b" if name == topic else "span", labels[name], dir="auto"),
            " ",
            meter(strengths[name]),
            tag("span", figures[name], " ", class_="cq-figures"),
            title=study.qbaf.label(name),
            value=place,
        )
        for place, name in enumerate(figures, 1)
        if name in (leading if topic in leading else [*leading[:-1], topic])
    )
    rest = len(figures) - len(leading)
    return joined(
        [tag("ol", *rows), tag("p", f"and {rest} more", class_="cq-hint") if rest else ""]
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
    if _on_plateau(study) and (under_qe := study.strengths_under("qe")):
        return Caveat(
            "With this many pros and cons, DF-QuAD stays near the decision's own score whatever "
            "is argued. Another way to add them up, QE, gives "
            f"{standing.figure(study, under_qe)}.",
            "qe",
        )
    sentences = [firmness(study)] if close_call and study.firmness() < _FIRM else []
    opposed: dict[str, list[str]] = {}
    now = standing.verdict_of(study, study.strengths())
    for name, title in cq.SEMANTICS.items():
        if (other := study.strengths_under(name)) and standing.verdict_of(study, other) != now:
            rule = f"{title} ({standing.figure(study, other)})"
            opposed.setdefault(standing.would_be(study, other), []).append(rule)
    sentences += [f"Under {' and '.join(rules)} {then}." for then, rules in opposed.items()]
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
