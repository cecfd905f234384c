"""Further columns of scores, intervals and sources in the files that people write."""

import pytest

import ceqarg_core as cq


def by_label(qbaf, values):
    return {qbaf.label(name): value for name, value in values.items()}


def test_each_column_of_scores_is_a_scenario():
    qbaf = cq.read("Reason,Side,Finance,Sales\nCheap,pro,0.9,0.2\nFar,con,0.5,0.6\n", "a.csv").qbaf
    assert {name: by_label(qbaf, scores) for name, scores in qbaf.scenarios.items()} == {
        "Finance": {"Cheap": 0.9, "Far": 0.5},
        "Sales": {"Cheap": 0.2, "Far": 0.6},
    }


@pytest.mark.parametrize(
    "text",
    [
        "Reason,Side,Low,High\nCheap,pro,0.3,0.7\nFar,con,0.1,0.3\n",
        "Reason,Side,Score\nCheap,pro,0.3–0.7\nFar,con,0.1 to 0.3\n",
        "Reason,Side,Low,Score,High\nCheap,pro,0.3,0.5,0.7\nFar,con,0.1,0.2,0.3\n",
    ],
)
def test_low_and_high_are_an_interval_and_not_the_score(text):
    qbaf = cq.read(text, "a.csv").qbaf
    assert by_label(qbaf, qbaf.intervals) == {"Cheap": (0.3, 0.7), "Far": (0.1, 0.3)}
    assert by_label(qbaf, qbaf.base_scores)["Far"] == pytest.approx(0.2)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.csv", "Reason,Side,Score,Source\nCheap,pro,0.3,https://example.org/a\nFar,con,0.1,\n"),
        ("a.md", "# Move\n\n## Pros\n\n- [Cheap](https://example.org/a)\n\n## Cons\n\n- Far\n"),
        (
            "a.txt",
            "Discussion Title: Move\n\n1. Move\n1.1. Pro: Cheap [1]\n1.2. Con: Far\n\n"
            "Sources:\n[1] https://example.org/a\n",
        ),
    ],
)
def test_a_source_becomes_a_note_and_leaves_the_label(name, text):
    qbaf = cq.read(text, name).qbaf
    assert by_label(qbaf, qbaf.notes) == {"Cheap": "https://example.org/a"}
