"""One way to change the decision, summed up. The page, the lessons and the report use it."""

import ceqarg_core as cq

from ..state import answers
from ..state.edits import outcomes_of
from ..state.study import Study
from . import standing
from .advice import recipe
from .markup import Markup, joined, tag
from .sentences import amount, counted


def summary(study: Study, title: str, result: cq.Counterfactual, label_width: int = 38) -> Markup:
    """Inline elements only, so that it can stand inside a button."""
    cost = f"cost {amount(result.cost)}" * bool(study.question.costs)
    facts = title, counted(answers.size(result), "change"), cost * bool(result.changes)
    after = answers.strengths_after(study, result)
    worded = outcomes_of(study.qbaf) and not study.question.beats
    arrival = standing.figure(study, after) + f" ({standing.outcome(study, after)})" * bool(worded)
    head = " · ".join([*filter(None, facts), f"gives {arrival}"])
    total = f"Total change (L1): {amount(result.l1)}" if result.changes else None
    lines = recipe(study, result, label_width=label_width)
    return joined([tag("span", head, " ", class_="cq-hint", title=total), lines])


def way_card(study: Study, title: str, result: cq.Counterfactual, label_width: int = 38) -> Markup:
    found = result.status is cq.Status.FOUND
    return tag(
        "div",
        summary(study, title, result, label_width) if found else result.message,
        class_="cq-card",
    )
