"""The advice, and any other answer, as words in the user's own labels."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import ceqarg_core as cq

from ..state import answers
from ..state.edits import outcomes_of
from ..state.study import Study, unmet
from ..state.ways import recommended
from . import standing
from .labels import marked, option_of, short_labels
from .markup import Markup, joined, tag
from .sentences import brief, capital, counted, exact
from .text import isolated

#: More changes than this are too many to take in, and only those that do most are named.
MOST_NAMED = 3


class _Change(NamedTuple):
    """One line: a sign, what it is about, and the rest as a sentence has it and as a card does."""

    sign: str
    subject: Markup
    clause: Markup
    short: str
    #: The argument, if the line is about one alone.
    name: str | None = None


def advice(study: Study, label_width: int = 60) -> Markup:
    """One sentence, with a line for each change; or else what stands in the way."""
    scores, result = study.advice(), recommended(study)
    if result is None:
        return said(scores.message)
    arrival, total = _arrival(study, result), answers.size(result)
    if result is not scores:
        proved = scores.status is cq.Status.UNREACHABLE
        arrival = f"no change of scores {'would do it' if proved else 'was found'}, but {arrival}"
    if total > MOST_NAMED:
        # Small errors in all the scores, or dropping an argument, may still do it.
        opening = "Hard to overturn score by score: " * (result is scores)
        ranked = "These do most" if result.changes else "Among them"
        lead = f"{opening}{arrival} after {total:,} changes. {ranked}:"
        ends = [""] * MOST_NAMED
    else:
        lead, ends = f"{arrival} if", [",", ", and", "."][-total:]
    lines = (
        tag("li", tag("i", class_=sign), subject, _about(study, name), " ", clause, end, " ")
        for (sign, subject, clause, _, name), end in zip(
            _changes(study, result, MOST_NAMED, label_width), ends, strict=True
        )
    )
    return tag(
        "div",
        tag("p", capital(lead), " ", class_="cq-lead"),
        tag("ul", *lines),
        "" if result is scores else tag("p", scores.message, class_="cq-hint"),
        class_="cq-advice",
    )


def said(*words: object) -> Markup:
    """Something other than advice, in its place."""
    return tag("div", tag("p", *words), class_="cq-advice")


def recipe(study: Study, result: cq.Counterfactual, most: int = 4, label_width: int = 44) -> Markup:
    """A short line for each change, as far as they fit a card."""
    total = answers.size(result)
    changes = _changes(study, result, total if total <= most else most - 1, label_width)
    lines = [
        tag("span", tag("i", class_=sign), subject, " ", _figures(short), " ")
        for sign, subject, _, short, _ in changes
    ]
    if rest := total - len(lines):
        lines.append(tag("span", f"and {counted(rest, 'more change')}"))
    return tag("span", *lines, class_="cq-recipe")


def _arrival(study: Study, result: cq.Counterfactual) -> str:
    now, then = study.strengths(), answers.strengths_after(study, result)
    arrival, figure = standing.would_be(study, then), standing.figure(study, then)
    if study.question.beats or outcomes_of(study.qbaf):
        arrival += f" ({figure})"
    elif answers.size(result) <= MOST_NAMED:
        # After "the target", a bare figure would read as the target itself.
        arrival += f" (strength {figure})"
    if study.question.also and not unmet(study.question, then):
        return f"{arrival}, with every further goal met,"
    if standing.verdict_of(study, now) == standing.verdict_of(study, then):
        return f"it is a tie now; {arrival} with room to spare"
    return arrival


def _about(study: Study, name: str | None) -> Markup:
    """A reason such as "Cheap rent" does not say which option it is about."""
    option = None if name is None else option_of(study, name)
    return joined([f" ({isolated(option)})"]) if option else Markup()


def _changes(study: Study, result: cq.Counterfactual, most: int, width: int) -> list[_Change]:
    names = answers.by_effect(study, result)[:most]
    labels = short_labels(study, names, width)

    def label(name: str, width: int = width) -> Markup:
        return marked(study, name, labels.get(name) or short_labels(study, [name], width)[name])

    def link(start: str, source: str, target: str) -> Markup:
        return joined([start, label(source, width // 2), " to ", label(target, width // 2)])

    def each() -> Iterator[_Change]:
        for name in names:
            yield _moved(label(name), *result.changes[name])._replace(name=name)
        weights = result.weight_changes
        for edge in sorted(weights, key=lambda edge: -abs(weights[edge][1] - weights[edge][0])):
            yield _moved(link("the weight from ", *edge), *weights[edge])
        for gone in result.removed:
            subject = label(gone) if isinstance(gone, str) else link("the link from ", *gone)
            alone = gone if isinstance(gone, str) else None
            yield _Change("cq-drop", subject, Markup("were dropped"), "", alone)
        if result.added:
            relation, target, score = result.added
            side = "pro for " if relation == "support" else "con against "
            clause = joined(["were raised, with the score ", tag("mark", exact(score))])
            subject = joined([f"a new {side}", label(target, width - 16)])
            yield _Change("cq-add", subject, clause, f"at {exact(score)}")

    return list(islice(each(), most))


def _moved(subject: Markup, before: float, after: float) -> _Change:
    sign, verb = ("cq-up", "rose") if after > before else ("cq-down", "fell")
    clause = _figures(f"{verb} from {brief(before)} to ", tag("mark", exact(after)))
    return _Change(sign, subject, clause, f"{brief(before)} → {exact(after)}")


def _figures(*content: object) -> Markup:
    return tag("span", *content, class_="cq-figures", dir="ltr")
