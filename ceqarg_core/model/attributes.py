"""What a user saved with a framework, as attributes of a networkx graph.

GraphML holds only text and numbers, so whatever has parts is written as JSON.
"""

import json
from dataclasses import asdict
from typing import Any

from .errors import FrameworkError, QBAFError
from .goals import Goal
from .question import Question, Settings

_PLAIN = ("title", "description")
SAVED = (*_PLAIN, "question", "outcomes", "positions", "settings")


def as_text(saved: dict[str, Any]) -> dict[str, str]:
    return {
        name: value if name in _PLAIN else json.dumps(value, default=asdict)
        for name, value in saved.items()
        if value is not None
    }


def from_text(attributes: dict[str, Any]) -> dict[str, Any]:
    """The inverse of `as_text`. A value that is no text, such as a `Question`, stays as it is."""
    saved = dict(attributes)
    for name, text in attributes.items():
        if name in _PLAIN or not isinstance(text, str):
            continue
        try:
            value = json.loads(text)
            if name == "question":
                goals = [Goal(**goal) for goal in value.get("also", ())]
                value = Question(**value | {"also": goals})
            saved[name] = Settings(**value) if name == "settings" else value
        except QBAFError:
            raise
        except (ValueError, TypeError, AttributeError, RecursionError):
            raise FrameworkError(
                f"The graph's attribute {name!r} is not what to_networkx wrote. Remove it."
            ) from None
    return saved
