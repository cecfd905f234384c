"""The report's first page, which is all that a reader in a hurry needs."""

import math
from collections.abc import Sequence

import ceqarg_core as cq

from .. import doubt, verdict
from ..advice import MOST_NAMED, advice, said
from ..bars import PRINTED_LABEL, bars
from ..markup import Markup, joined, tag
from ..sentences import amount, no_verdict
from ..standing import measured
from ..text import cut, width
from .findings import Findings, attempt
from .pictures import excerpt, figure

_FEWEST_WEIGHTY, _MOST_WEIGHTY = 2, 5
#: In graphemes. The appendix has longer texts in full.
LONGEST_TITLE, LONGEST_TEXT, _LONGEST_LABEL = 100, 240, 170
#: In pixels of A4 paper: the page, and what headings, caveats, legend and gaps take of it.
PAGE_WIDTH, _PAGE_HEIGHT, _FIXED_HEIGHT = 680, 1009, 360
_LOWEST_PICTURE, _TALLEST_PICTURE = 160, 440
#: As in `report.css`: each kind of text's size, the height of its line, and its column's width.
_Type = tuple[float, int, int]
_TITLE, _ABOUT, _TOPIC = (22.4, 27, 680), (11, 17, 680), (14.7, 21, 580)
_CHANGE, _BAR = (14.7, 21, 400), (13, 23, 500)


def summary(findings: Findings) -> tuple[Markup, list[str]]:
    """The page, and the arguments that its picture shows."""
    study, qbaf = findings.study, findings.study.qbaf
    weighty = findings.weighty[:_MOST_WEIGHTY]
    title, about = cut(findings.title, LONGEST_TITLE), cut(qbaf.description, LONGEST_TEXT)
    topic = cut(qbaf.label(study.question.topic), LONGEST_TEXT)

    def left(longest: int) -> int:
        """The height that the words leave for the picture, with the advice's labels this long."""
        texts = [(title, _TITLE), (about, _ABOUT), (topic, _TOPIC)]
        texts += [(cut(qbaf.label(n), longest), _CHANGE) for n in findings.advised[:MOST_NAMED]]
        texts += [(cut(qbaf.label(name), PRINTED_LABEL), _BAR) for name in weighty]
        return _PAGE_HEIGHT - _FIXED_HEIGHT - sum(_height(*text) for text in texts)

    # Very long texts first shorten the advice's labels, and then cost a reason or two.
    longest = _LONGEST_LABEL if left(_LONGEST_LABEL) >= _LOWEST_PICTURE else PRINTED_LABEL
    while len(weighty) > _FEWEST_WEIGHTY and left(longest) < _LOWEST_PICTURE:
        weighty.pop()
    height = min(max(left(longest), _LOWEST_PICTURE), _TALLEST_PICTURE)
    room = PAGE_WIDTH, height
    shown = excerpt(findings, [*findings.advised[:MOST_NAMED], *weighty], room)
    picture, drawn = figure(findings, shown, room)
    parts = [
        tag("h1", title, dir="auto"),
        tag("p", about, class_="cq-hint", dir="auto"),
        tag(
            "p",
            "Would this option win? " if study.question.beats else "The decision: ",
            tag("b", tag("bdi", topic)),
            class_="cq-question",
        ),
        _answer(findings, longest),
        _weighty(findings, weighty) if weighty else "",
        picture,
    ]
    return tag("section", *parts, class_="cq-summary"), drawn


def _height(text: str, kind: _Type) -> int:
    size, leading, column = kind
    return leading * math.ceil(width(text) * size / column)


def _answer(findings: Findings, longest_label: int) -> Markup:
    study = findings.study
    try:
        top = verdict.verdict(study)
    except cq.QBAFError as error:
        words = no_verdict(error, study.qbaf)
        top = joined([verdict.without_verdict(words.headline), said(words.detail)])
        return tag("div", top, class_="cq-top")
    try:
        action = advice(study, longest_label)
    except cq.QBAFError as error:
        action = said(error)
    caveat = attempt(lambda: verdict.caveat(study, close_call=False))
    lines = caveat and caveat.text, attempt(lambda: doubt.firmness(study))
    firmness = tag("p", " ".join(filter(None, lines)), class_="cq-firmness")
    return joined([tag("div", top, action, class_="cq-top"), firmness])


def _weighty(findings: Findings, names: Sequence[str]) -> Markup:
    values = findings.contributions
    assert values is not None
    sampled = f" Sampled; the standard error is at most {amount(max(values.error, 0.001))}."
    whole = measured(findings.study)
    shares = {name: values[name] for name in names}
    return joined(
        [
            tag("h2", "What matters most"),
            bars(findings.study, shares, _MOST_WEIGHTY, on_screen=False),
            tag(
                "p",
                f"Each figure is what the argument adds to {whole}, or takes from it "
                "(its Shapley value).",
                "" if values.exact else sampled,
                class_="cq-hint",
            ),
        ]
    )
