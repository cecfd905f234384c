"""Controls that are written as markup. `static/actions.js` sends their events to Python."""

import json
from collections.abc import Mapping

from .markup import Markup, tag


def button(*content: object, event: Mapping[str, object], **attributes: object) -> Markup:
    return tag("button", *content, type="button", data_event=json.dumps(event), **attributes)


def select(label: str, options: Mapping[str, str], chosen: str, op: str) -> Markup:
    """The event's `value` is the chosen option."""
    choices = (
        tag("option", text, value=value, selected="" if value == chosen else None)
        for value, text in options.items()
    )
    field = tag("select", *choices, data_event=json.dumps({"op": op}))
    return tag("label", tag("span", label), field, class_="cq-field")


def checkbox(label: str, checked: bool, op: str) -> Markup:
    state = {"checked": "" if checked else None, "data_event": json.dumps({"op": op})}
    return tag("label", tag("input", type="checkbox", **state), label, class_="cq-field cq-hint")
