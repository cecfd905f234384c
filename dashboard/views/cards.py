"""One way to change the decision, summed up. The page and the report both use it."""

import ceqarg_core as cq

from .markup import Markup, bullets, joined, tag
from .sentences import amount, arrival, counted, recipe


def way_card(qbaf: cq.QBAF, title: str, result: cq.Counterfactual) -> Markup:
    body: tuple[Markup, ...] = (tag("p", result.message),)
    if result.status is cq.Status.FOUND:
        changes = counted(len(result.changes), "change")
        body = (
            tag(
                "p",
                f"Cost {amount(result.cost)} · {changes} · {arrival(qbaf, result)}",
                class_="cq-cost",
            ),
            bullets(
                joined([verb, tag("b", label), rest]) for verb, label, rest in recipe(qbaf, result)
            ),
            tag("p", result.message, class_="cq-hint"),
        )
    return tag("div", tag("h2", title), *body, class_="cq-card")
