"""One way to change the decision, summed up. The page, the lessons and the report use it."""

import ceqarg_core as cq

from ..state.study import Study
from .advice import recipe
from .markup import Markup, joined, tag
from .sentences import amount, arrival, counted


def summary(study: Study, title: str, result: cq.Counterfactual, label_width: int = 44) -> Markup:
    """Inline elements only, so that it can stand inside a button."""
    cost = f"cost {amount(result.cost)}" * bool(study.question.costs)
    facts = title, counted(len(result.changes), "change"), cost
    head = " · ".join([*filter(None, facts), f"gives {arrival(study.qbaf, result)}"])
    total = f"Total change (L1): {amount(result.l1)}"
    lines = recipe(study, result, label_width=label_width)
    return joined([tag("span", head, " ", class_="cq-hint", title=total), lines])


def way_card(study: Study, title: str, result: cq.Counterfactual, label_width: int = 44) -> Markup:
    found = result.status is cq.Status.FOUND
    return tag(
        "div",
        summary(study, title, result, label_width) if found else result.message,
        class_="cq-card",
    )
