"""Small files written for these tests, and ways to compare what is read from them."""

import io
import json

import pytest
from openpyxl import Workbook

from ceqarg_core.formats import read
from ceqarg_core.model.errors import FormatError

NATIVE = """{
  "format": "qbaf", "version": 1, "title": "Picnic",
  "arguments": [
    {"id": "go", "label": "Have a picnic", "base_score": 0.5, "position": [10, -2.5]},
    {"id": "rain", "base_score": 0.25},
    {"id": "sun", "base_score": 0.75}
  ],
  "attacks": [["rain", "go"]],
  "supports": [["sun", "go"]],
  "question": {"topic": "go", "target": 0.6, "locked": ["sun"], "bounds": {"rain": [0.1, 0.9]}},
  "outcomes": {"above": "go", "below": "stay"},
  "settings": {"step": 0.05}
}
"""
BAG = "arg(go, 0.5).\narg(rain, 0.25).\narg(sun, 0.75).\natt(rain, go).\nsup(sun, go).\n"
ARGUMENT_ROWS = "id,base_score,attacks,supports\ngo,0.5,,\nrain,0.25,go,\nsun,0.75,,go\n"
EDGE_ROWS = "source,target,relation\nrain,go,attack\nsun,go,support\n"
#: What the first three describe.
PICNIC = {"go": 0.5, "rain": 0.25, "sun": 0.75}, {("rain", "go")}, {("sun", "go")}

KIALO_ONE_LINE = """Discussion Title: Should we have a picnic?

1. We should have a picnic.
1.1. Con: It may rain.
1.1.1. Con: The sky is clear.
1.2. Pro: -> See 1.1.1.
"""
KIALO_TWO_LINES = """Discussion Name:
Should we have a picnic?

1. Thesis:
We should have a picnic.

  1.1. Con:
  It may rain.

    1.1.1. Con:
    The sky is clear.

  1.2. Pro:
  -> See 1.1.1.

Sources:
[1] The almanac
"""


def argllm_bag(score, claim="Cats like water"):
    arguments = {
        "A1": {"name": "A1", "argument": "They avoid baths", "initial_weight": 0.75},
        "db0": {"name": "db0", "argument": claim, "initial_weight": score, "strength": 0.1},
    }
    return {"arguments": arguments, "attacks": [["A1", "db0"]], "supports": []}


def argllm_record(score, claim="Cats like water"):
    return {
        "claim": claim,
        "base": {"bag": argllm_bag(0.5, claim), "prediction": 0.1},
        "estimated": {"bag": argllm_bag(score, claim), "prediction": 0.1},
    }


ARGLLM = f"{json.dumps(argllm_record(0.25))}\n{json.dumps(argllm_record(0.35, 'Cats swim'))}\n"


def workbook(adjust=lambda book: None, **sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        page = book.create_sheet(title)
        for row in rows:
            page.append(row)
    adjust(book)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def graph(qbaf):
    return dict(qbaf.base_scores), set(qbaf.attacks), set(qbaf.supports)


def graph_of(content, **options):
    return graph(read(content, **options).qbaf)


def noted(imported, *words):
    """Whether one note has all the words."""
    return any(all(word in note for word in words) for note in imported.notes)


def refusal(content, **options):
    with pytest.raises(FormatError) as caught:
        read(content, **options)
    return str(caught.value)
