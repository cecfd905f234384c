"""The report's first page, which is all that a reader in a hurry needs."""

import html
import math
import re
from collections.abc import Collection
from typing import NamedTuple

import ceqarg_core as cq
from ceqarg_core.internal import joined as in_words

from ..elements.markup import Markup, joined, tag
from ..words import doubt, standing, verdict
from ..words.advice import MOST_NAMED, advice, said
from ..words.sentences import no_verdict
from ..words.text import cut, isolated, width
from .findings import Findings, attempt
from .pictures import excerpt, figure, legend
from .reasons import column

#: In graphemes. The appendix has longer texts in full.
LONGEST_TITLE = 100
LONGEST_TEXT = 240
#: Number of graphemes of the winner's label. The report is about the winner, so only a label of
#: absurd length is cut.
_LONGEST_WINNER = 600
#: In pixels: the room inside the margins of A4 paper.
PAGE_WIDTH = 680
_PAGE_HEIGHT = 1009
#: A lower picture would hold little more than the decision, so it is left to the appendix.
_LOWEST_PICTURE = 150
_TALLEST_PICTURE = 440
#: In pixels: the height of the words above and below the picture.
_LEGEND_HEIGHT = 100
#: Tried in turn until the page holds its words: a label's length, and the reasons on each side.
_CUTS = (170, 3), (110, 3), (110, 2), (70, 2), (70, 1), (40, 1)
#: The difference from which the strength under another semantics is mentioned.
_FAR = 0.2
#: Number of scenarios for whose verdicts the page has room.
_MOST_SCENARIOS = 6


class _Block(NamedTuple):
    markup: Markup
    #: An estimate in pixels, which errs high.
    height: int


def summary(findings: Findings) -> tuple[Markup, Collection[str]]:
    """The page, and the arguments that its picture shows."""
    for longest, most in _CUTS:
        blocks = [*_heading(findings), _answer(findings, longest), *_remarks(findings, longest)]
        blocks += _reasons(findings, most, longest)
        left = _PAGE_HEIGHT - sum(block.height for block in blocks)
        if left >= 0:
            break
    parts = [block.markup for block in blocks]
    room = PAGE_WIDTH, min(left - _LEGEND_HEIGHT, _TALLEST_PICTURE)
    wanted = findings.advised[:MOST_NAMED]
    wanted += [reason.name for side in findings.sides for reason in side.reasons[:1]]
    wanted += findings.weighty[:MOST_NAMED]
    plan = excerpt(findings, wanted, room) if room[1] >= _LOWEST_PICTURE else None
    if plan:
        parts.append(figure(findings, plan, room, legend(findings, plan.centres)))
    return tag("section", *parts, class_="cq-summary"), plan.centres if plan else ()


def _height(markup: Markup, size: float = 14, column: int = PAGE_WIDTH) -> int:
    """How high the paragraphs and items in `markup` are, in type of `size` pixels."""
    texts = (re.sub("<[^>]*>", "", part) for part in re.split("(?=<p|<li|<h2)", markup))
    lines = [math.ceil(width(html.unescape(text)) * size / column) for text in texts if text]
    return round(1.4 * size * sum(lines)) + 6


def _heading(findings: Findings) -> list[_Block]:
    study, qbaf = findings.study, findings.study.qbaf
    title = tag("h1", cut(findings.title, LONGEST_TITLE), dir="auto")
    about = tag("p", cut(qbaf.description, LONGEST_TEXT), class_="cq-hint", dir="auto")
    topic, longest = study.question.topic, LONGEST_TEXT
    lines = [("The decision: ", topic, longest)]
    if study.question.beats:
        leaders = study.verdict().leaders if findings.decided else ()
        lines = [("The winner: ", leaders[0], _LONGEST_WINNER)] if len(leaders) == 1 else []
        if leaders != (topic,):
            lines.append(("The advice is for: ", topic, longest))
    questions = joined(
        tag("p", start, tag("b", tag("bdi", cut(qbaf.label(name), most))), class_="cq-question")
        for start, name, most in lines
    )
    return [
        _Block(title, _height(title, 22.4)),
        _Block(about, _height(about, 12)),
        _Block(questions, _height(questions, 14.7) + 10),
    ]


def _answer(findings: Findings, longest_label: int) -> _Block:
    study = findings.study
    try:
        top = verdict.verdict(study)
    except cq.QBAFError as error:
        words = no_verdict(error, study.qbaf)
        top, action = verdict.without_verdict(words.headline), said(words.detail)
    else:
        try:
            action = advice(study, longest_label)
        except cq.QBAFError as error:
            action = said(error)
    height = max(_height(top, column=150) + 20, _height(action, 14.7, 370)) + 24
    return _Block(tag("div", top, action, class_="cq-top"), height)


def _remarks(findings: Findings, longest_label: int) -> list[_Block]:
    """Which rule was used, how sure the verdict is, and what has changed."""
    study = findings.study
    if not findings.decided:
        return []
    goals = (goal for goal in study.verdict().unmet if not goal.required)  # The top names a rule.
    unmet = [standing.goal_text(study.qbaf, goal, longest_label) for goal in goals]
    lines: list[object] = [
        f"Not met as it stands: the goal that {in_words(unmet[:MOST_NAMED])}." if unmet else "",
        attempt(lambda: _rule(findings)),
        attempt(lambda: _scenarios(findings)),
    ]
    if study.qbaf.intervals:
        lines.append(attempt(lambda: doubt.find_out(study, longest_label)))
    else:
        lines.append(attempt(lambda: doubt.firmness(study)))
    if (changes := findings.changes) and changes.found.edits:
        beside = f", beside {changes.title}" if changes.title else ""
        heading = f"What changed{beside}" if changes.scenario is None else "Another view"
        lines.append(joined([tag("b", f"{heading}: "), changes.sentence(longest_label)]))
    paragraphs = (tag("p", line, class_="cq-firmness") for line in lines if line)
    return [_Block(paragraph, _height(paragraph)) for paragraph in paragraphs]


def _rule(findings: Findings) -> str:
    study, own = findings.study, findings.study.question.semantics
    titles = verdict.titles_of_semantics(study)
    sentence = f"The arguments are added up by the rule {titles[own]}."
    if caveat := verdict.caveat(study, close_call=False):
        return f"{sentence} {caveat.text}"
    far = [
        f"{title} ({standing.figure(study, other)})"
        for name, title in titles.items()
        if (other := study.strengths_under(name))
        and abs(other[study.question.topic] - study.strength()) >= _FAR
    ]
    if far:
        sentence += f" The verdict is the same under {in_words(far)}, but its strength is far off."
    return sentence


def _scenarios(findings: Findings) -> str:
    """Each scenario's own verdict, if they are few and not all the same as the framework's."""
    study = findings.study
    verdicts, own = study.scenario_verdicts(), standing.decision(study.verdict())
    if len(verdicts) > _MOST_SCENARIOS or all(
        standing.decision(v) == own for v in verdicts.values()
    ):
        return ""
    parts = (
        f"{isolated(cut(name, 30))}: {standing.word(study, found)}"
        for name, found in verdicts.items()
    )
    return f"By scenario. {'; '.join(parts)}."


def _reasons(findings: Findings, most: int, longest_label: int) -> list[_Block]:
    columns = [column(findings.study, side, most, longest_label) for side in findings.sides]
    return [
        _Block(tag("div", *pair, class_="cq-sides"), max(_height(c, 13, 305) for c in pair) + 30)
        for pair in zip(columns[::2], columns[1::2], strict=True)
    ]
