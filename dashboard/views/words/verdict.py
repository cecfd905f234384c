"""The verdict, and the one line on why it might not hold. The page and the report share them."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import ceqarg_core as cq
from ceqarg_core.internal import joined as in_words
from ceqarg_core.internal import verdict_from

from ...state.computed.study import Study
from ...state.editing.edits import outcomes_of
from ..elements.markup import Markup, joined, tag
from . import doubt, standing
from .labels import option_labels
from .sentences import capital, counted, strength_text, target_text
from .text import cut, isolated

#: Under DF-QuAD, pros and cons that each add up to more than this leave the topic little room.
_SATURATED = 0.85
#: Number of reasons below which two strong sides are a real tie, and not an effect of the
#: semantics.
_FEWEST_REASONS = 4
#: Number of graphemes of the decision that fit two lines above the verdict.
_LONGEST_DECISION = 70
#: Number of options that the top has room for.
_MOST_RANKED = 4
#: Number of scenarios that the caveat names at most.
_MOST_SCENARIOS = 3


class Caveat(NamedTuple):
    text: str
    #: The semantics that is offered instead, if any.
    offer: str = ""


def verdict(study: Study, title: str = "") -> Markup:
    """`title` is the heading above it. Raises a `QBAFError` if the topic has no strength."""
    question, found = study.question, study.verdict()
    further = [goal for goal in question.also if not goal.required]
    failing = [goal for goal in found.unmet if not goal.required]
    if len(further) == 1:
        goals = f"Its further goal {'does not hold' if failing else 'holds'}"
    else:
        goals = f"Further goals that hold: {len(further) - len(failing)} of {len(further)}"
    rules = standing.broken_rules(study.qbaf, found)
    missed = "; ".join(standing.goal_text(study.qbaf, goal) for goal in failing)
    return tag(
        "div",
        _decision(study, title),
        tag("strong", capital(standing.word(study, found)), ":" if rules else ""),
        " ",
        joined([tag("p", tag("b", rules)), " "] if rules else []),
        _ranking(study) if question.beats else _against_target(study),
        tag("p", goals, class_="cq-hint", title=missed or None) if further else "",
        class_="cq-verdict cq-ranked" if question.beats else "cq-verdict",
        role="status",
    )


def _decision(study: Study, title: str) -> Markup:
    """A bare "Yes" would read as the answer to the title, which may ask the very opposite."""
    qbaf, question = study.qbaf, study.question
    label = qbaf.label(question.topic)
    same = title.casefold().rstrip(" .?!") == label.casefold().rstrip(" .?!")
    if not title or same or question.beats or outcomes_of(qbaf):
        return Markup()
    return tag(
        "p", cut(label, _LONGEST_DECISION), " ", class_="cq-decision", title=label, dir="auto"
    )


def _against_target(study: Study) -> Markup:
    qbaf, strength = study.qbaf, study.strength()
    relation = "target" if study.verdict().above else "needs"
    if study.question.toward == "below":
        relation = "needs less than" if study.verdict().above else "limit"
    need = f", {relation} {target_text(qbaf)}"
    line = tag("p", "Strength ", tag("b", strength_text(qbaf, strength)), need)
    return joined([meter(strength, study.question.target), line])


def listed_options(ranking: Sequence[str], topic: str) -> Sequence[str]:
    """The best options that the top has room for. The topic is among them wherever it stands."""
    best = ranking[:_MOST_RANKED]
    return best if topic in best else [*best[:-1], topic]


def ranked_option(place: int, name: Markup, share: float, figure: str, whole_label: str) -> Markup:
    """One line of a ranking. `share` is how much of its bar is filled."""
    return tag(
        "li",
        tag("small", f"{place}."),
        " ",
        name,
        " ",
        meter(share),
        tag("span", figure, " ", class_="cq-figures"),
        title=whole_label,
        value=place,
    )


def _ranking(study: Study) -> Markup:
    """The strongest options, and the topic wherever it stands."""
    strengths, topic, labels = study.strengths(), study.question.topic, option_labels(study)
    figures = standing.figures(study, strengths)
    listed = listed_options(list(figures), topic)

    def place(name: str) -> int:
        """Options that are level share a place."""
        return 1 + sum(cq.side(strengths[other], strengths[name]) > 0 for other in figures)

    rows = (
        ranked_option(
            place(name),
            tag("b" if name == topic else "span", labels[name], dir="auto"),
            strengths[name],
            figures[name],
            study.qbaf.label(name),
        )
        for name in listed
    )
    rest = len(figures) - len(listed)
    return joined(
        [tag("ol", *rows), tag("p", f"and {rest} more", class_="cq-hint") if rest else ""]
    )


def without_verdict(headline: str) -> Markup:
    return tag("div", tag("strong", headline), class_="cq-verdict", role="status")


def meter(strength: float, tick: float | None = None) -> Markup:
    marks = [tag("i", style=f"width:{strength:.1%}")]
    if tick is not None:
        marks.append(tag("u", style=f"left:{tick:.1%}"))
    return tag("span", *marks, class_="cq-meter", aria_hidden="true")


def titles_of_semantics(study: Study) -> dict[str, str]:
    """The paper's three, and the question's own."""
    own = study.question.semantics
    return {**cq.SEMANTICS, own: cq.describe_semantics(own)[own].title}


def caveat(study: Study, close_call: bool = True) -> Caveat | None:
    """Why the verdict should be read with care, if there is a reason.

    Without `close_call` it leaves out how firm the verdict is, for a caller that says that anyway.
    """
    sentences = []
    if close_call and (doubt.unscored(study.qbaf) or study.qbaf.intervals or doubt.is_close(study)):
        sentences.append(doubt.firmness(study))
    if study.qbaf.scenarios and (dissent := _dissent(study)):
        sentences.append(dissent)
    if _on_plateau(study) and (under_qe := study.strengths_under("qe")):
        sentences.append(
            "The pros and the cons are both so strong that DF-QuAD stays near the decision's own "
            "score. Another way to add them up, QE, gives "
            f"{standing.figure(study, under_qe)}."
        )
        return Caveat(" ".join(sentences), "qe")
    opposed: dict[str, list[str]] = {}
    # A scorecard's weights are on the scale of its k, and mean nothing under another semantics.
    for name, title in () if "+mlp:" in study.question.semantics else cq.SEMANTICS.items():
        if (other := study.strengths_under(name)) is not None:
            then = verdict_from(study.question, other)
            if standing.decision(then) != standing.decision(study.verdict()):
                rule = f"{title} ({standing.figure(study, other)})"
                opposed.setdefault(standing.would_be(study, then), []).append(rule)
    sentences += [f"Under {' and '.join(rules)} {then}." for then, rules in opposed.items()]
    return Caveat(" ".join(sentences)) if sentences else None


def _dissent(study: Study) -> str:
    """The scenarios that come out otherwise. A committee's mean can hide a majority against."""
    now, verdicts = standing.decision(study.verdict()), study.scenario_verdicts()
    names = [name for name, found in verdicts.items() if standing.decision(found) != now]
    if not names:
        return ""
    which = in_words([isolated(cut(name, 20)) for name in names[:_MOST_SCENARIOS]])
    which = f": {which}" if len(names) <= _MOST_SCENARIOS else f", such as {which}"
    total = counted(len(study.qbaf.scenarios), "scenario")
    return f"The verdict differs in {len(names):,} of {total}{which}."


def _on_plateau(study: Study) -> bool:
    """DF-QuAD adds up each side to at most 1, so two crowded sides cancel out."""
    topic = study.question.topic
    if study.question.semantics != "dfquad" or len(study.sources.get(topic, ())) < _FEWEST_REASONS:
        return False
    qbaf, strengths = study.qbaf, study.strengths()

    def force(source: str) -> float:
        if source in qbaf.switched_off:
            return 0.0
        return strengths[source] * qbaf.weights.get((source, topic), 1)

    return all(
        1 - math.prod(1 - force(source) for source, target in edges if target == topic) > _SATURATED
        for edges in (study.qbaf.attacks, study.qbaf.supports)
    )
