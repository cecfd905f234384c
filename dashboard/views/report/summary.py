"""The report's first page, which is all that a reader in a hurry needs."""

import ceqarg_core as cq

from .. import verdict
from ..advice import MOST_NAMED, advice, said
from ..markup import Markup, joined, tag
from ..sentences import amount, no_verdict
from ..tabs import bars
from ..text import cut, graphemes
from .findings import Findings, attempt
from .pictures import excerpt, figure

_MOST_WEIGHTY = 5
#: In graphemes. With these the page cannot overflow; the appendix has longer texts in full.
LONGEST_TITLE, LONGEST_TEXT, _LONGEST_LABEL = 110, 320, 120
#: In pixels of A4 paper. Long texts above the picture take some of its height.
PAGE_WIDTH, _TALLEST_PICTURE, _LETTERS_PER_PIXEL = 680, 410, 5


def summary(findings: Findings) -> tuple[Markup, list[str]]:
    """The page, and the arguments that its picture shows."""
    study, qbaf = findings.study, findings.study.qbaf
    weighty = findings.weighty[:_MOST_WEIGHTY]
    title, about = cut(findings.title, LONGEST_TITLE), cut(qbaf.description, LONGEST_TEXT)
    topic = cut(qbaf.label(study.question.topic), LONGEST_TEXT)
    room = (
        PAGE_WIDTH,
        _TALLEST_PICTURE - len(graphemes(title + about + topic)) // _LETTERS_PER_PIXEL,
    )
    shown = excerpt(findings, [*findings.advised[:MOST_NAMED], *weighty], room)
    picture, drawn = figure(findings, shown, room)
    parts = [
        tag("h1", title, dir="auto"),
        tag("p", about, class_="cq-hint", dir="auto"),
        tag("p", "The decision: ", tag("b", tag("bdi", topic)), class_="cq-question"),
        _answer(findings),
        _weighty(findings) if weighty else "",
        picture,
    ]
    return tag("section", *parts, class_="cq-summary"), drawn


def _answer(findings: Findings) -> Markup:
    study = findings.study
    try:
        top = verdict.verdict(study)
    except cq.QBAFError as error:
        words = no_verdict(error)
        top = joined([verdict.without_verdict(words.headline), said(words.detail)])
        return tag("div", top, class_="cq-top")
    try:
        action = advice(study, _LONGEST_LABEL)
    except cq.QBAFError as error:
        action = said(error)
    doubt = attempt(lambda: verdict.caveat(study, close_call=False))
    scores = study.qbaf.base_scores
    unscored = len(scores) > 2 and set(scores.values()) == {0.5}
    lines = (
        attempt(lambda: verdict.firmness(study)),
        doubt and doubt.text,
        "Every base score is 0.5, so only the links between the arguments count." * unscored,
    )
    firmness = tag("p", " ".join(filter(None, lines)), class_="cq-firmness")
    return joined([tag("div", top, action, class_="cq-top"), firmness])


def _weighty(findings: Findings) -> Markup:
    values = findings.contributions
    assert values is not None
    sampled = f" Sampled; the standard error is at most {amount(max(values.error, 0.001))}."
    shares = {name: values[name] for name in findings.weighty}
    return joined(
        [
            tag("h2", "What matters most"),
            bars(findings.study, shares, _MOST_WEIGHTY, on_screen=False),
            tag(
                "p",
                "Each figure is what the argument adds to the decision's strength, or takes from "
                "it (its Shapley value).",
                "" if values.exact else sampled,
                class_="cq-hint",
            ),
        ]
    )
