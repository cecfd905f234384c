"""The advice, and any other answer, as words in the user's own labels."""

from collections.abc import Sequence

import ceqarg_core as cq

from ..state.study import Study
from ..state.ways import by_effect
from .labels import marked, short_labels
from .markup import Markup, joined, tag
from .sentences import brief, capital, counted, exact, is_above, strength_text, would_be

#: More changes than this are too many to take in, and only those that do most are named.
MOST_NAMED = 3


def advice(study: Study, label_width: int = 60) -> Markup:
    """One sentence, with a line for each change; or else what stands in the way."""
    qbaf, result = study.qbaf, study.advice()
    if result.status is not cq.Status.FOUND:
        return said(result.message)
    arrival = f"{would_be(qbaf, result.strength)} ({strength_text(qbaf, result.strength)})"
    if is_above(qbaf, result.strength) == is_above(qbaf, result.trace[0]):
        arrival = f"it is a tie now; {arrival} with room to spare"
    names = by_effect(study, result)
    many = len(names) > MOST_NAMED
    lead = f"{capital(arrival)} if"
    if many:
        lead = f"Hard to overturn: {arrival} only after {len(names):,} changes. These do most:"
    shown = short_labels(study, names[:MOST_NAMED], label_width)
    ends = [""] * MOST_NAMED if many else [",", ", and", "."][-len(names) :]
    lines = (
        tag("li", _change(study, name, label, *result.changes[name]), end, " ")
        for (name, label), end in zip(shown.items(), ends, strict=True)
    )
    return tag("div", tag("p", lead, " ", class_="cq-lead"), tag("ul", *lines), class_="cq-advice")


def said(*words: object) -> Markup:
    """Something other than advice, in its place."""
    return tag("div", tag("p", *words), class_="cq-advice")


def recipe(study: Study, result: cq.Counterfactual, most: int = 4, label_width: int = 44) -> Markup:
    """A short line for each change, as far as they fit a card."""
    names: Sequence[str] = by_effect(study, result)
    shown = names if len(names) <= most else names[: most - 1]
    lines = [
        joined([_arrow(before, after), marked(study, name, label), " ", _figures(before, after)])
        for name, label in short_labels(study, shown, label_width).items()
        for before, after in [result.changes[name]]
    ]
    if rest := len(names) - len(shown):
        lines.append(joined([f"and {counted(rest, 'more change')}"]))
    return tag("span", *(tag("span", line, " ") for line in lines), class_="cq-recipe")


def _figures(before: float, after: float) -> Markup:
    return tag("span", f"{brief(before)} → {exact(after)}", class_="cq-figures", dir="ltr")


def _change(study: Study, name: str, label: str, before: float, after: float) -> Markup:
    move = f"{'rose' if after > before else 'fell'} from {brief(before)} to "
    figures = tag("span", move, tag("mark", exact(after)), class_="cq-figures")
    return joined([_arrow(before, after), marked(study, name, label), " ", figures])


def _arrow(before: float, after: float) -> Markup:
    return tag("i", class_="cq-up" if after > before else "cq-down")
