"""Small files written after public ones. `expected.json` gives each one's result by label."""

import json
import shlex
from pathlib import Path

import pytest

import ceqarg_core as cq
from tests.core.formats.examples import lines, told

FOLDER = Path(__file__).with_name("as_people_have_them")
EXPECTED = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))


def with_the_guess(content, name, error):
    return cq.read(
        content, name, columns=error.columns or None, scale=error.scale, sides=error.sides or None
    )


@pytest.mark.parametrize("name", [name for name, right in EXPECTED.items() if right != "ask"])
def test_it_gives_its_right_result(name):
    content, right = (FOLDER / name).read_bytes(), EXPECTED[name]
    try:
        imported = cq.read(content, name)
    except cq.ColumnsError as error:
        if not right.get("may_ask"):
            raise
        imported = with_the_guess(content, name, error)
    qbaf = imported.qbaf
    label = qbaf.label
    edges = [[label(s), "attack", label(t)] for s, t in qbaf.attacks]
    edges += [[label(s), "support", label(t)] for s, t in qbaf.supports]
    assert sorted(edges) == sorted(right["edges"])
    acting = {source for source, _, _ in edges}
    finals = {label(n) for n in imported.topics or qbaf.base_scores} - acting
    assert finals == set(right["claims"])
    scores = {label(n): score for n, score in qbaf.base_scores.items()}
    assert scores | right.get("scores", {}) == pytest.approx(scores)
    weights = {(label(s), label(t)): weight for (s, t), weight in qbaf.weights.items()}
    for source, target, weight in right.get("weights", ()):
        assert weights.get((source, target), 1) == pytest.approx(weight)


@pytest.mark.parametrize("name", [name for name, right in EXPECTED.items() if right == "ask"])
def test_it_is_asked_about_with_a_guess_that_opens_it(name):
    content = (FOLDER / name).read_bytes()
    with pytest.raises(cq.ColumnsError) as asked:
        cq.read(content, name)
    assert with_the_guess(content, name, asked.value).qbaf.base_scores
    hints = [line.partition("add: ")[2] for line in str(asked.value).split("\n") if "add: " in line]
    assert hints
    assert all(shlex.split(hint)[0] in ("--side", "--column") for hint in hints)


RECORD = "# Where to keep photos\n\n## Context\n\nWe have many.\n\n{}\n## Decision Outcome\n\n{}"
OPTIONS = "## Pros and Cons of the Options\n\n### C#\n\n{}\n\n### Go\n\n* Bad, because slow\n"
WEIGHED = "cheap + C#; slow - Go"


@pytest.mark.parametrize(
    ("sections", "outcome", "expected"),
    [
        (OPTIONS.format("* Good, because cheap"), "", WEIGHED),
        (OPTIONS.format("* Good, because:\n  * cheap"), "Use [the first]: it is fine.", WEIGHED),
        (
            "## Decision Drivers\n\n1. support: for years\n\n" + OPTIONS.format("* Good, cheap"),
            "",
            WEIGHED,
        ),
        (
            "",
            "### Positive Consequences\n\n* Fewer\n  concerns.\n* Runs on\n  Linux\n\n"
            "### Risks\n\nThere is none\nthat we know of.\n",
            "Fewer concerns. + Where to keep photos; Runs on Linux + Where to keep photos",
        ),
    ],
)
def test_a_decision_record_gives_its_reasons_and_nothing_else(sections, outcome, expected):
    assert told(RECORD.format(sections, outcome), "record.md") == lines(expected)


def test_a_table_of_contents_is_left_out_and_named_details_are_asked_about_once():
    text = (
        "# Python\n\n## Table of Contents\n\n- [Pros](#pros)\n- [Cons](#cons)\n\nIt is popular.\n\n"
        "## Pros\n\n1. Runs anywhere\n    - Portability: on any system\n\n## Cons\n\n1. Slow\n"
    )
    with pytest.raises(cq.ColumnsError) as asked:
        cq.read(text, "python.md")
    assert asked.value.sides == {"-": "support"}


def test_options_in_rows_are_told_by_the_sizes_of_their_figures():
    text = "Model,F1-Score,Time,Memory\nElm,0.8,20,700\nOak,0.9,60,2400\nYew,0.9,40,4100\n"
    with pytest.raises(cq.ColumnsError) as asked:
        cq.read(text, "models.csv")
    assert asked.value.sides == {"F1-Score": "support", "Time": "attack", "Memory": "attack"}
    imported = cq.read(text, "models.csv", sides=asked.value.sides)
    assert list(imported.topics) == ["Elm", "Oak", "Yew"]
    assert imported.qbaf.weights == {("Time", "Yew"): 0.5, ("Memory", "Oak"): 0.5}
