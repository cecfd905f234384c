import pytest

from ceqarg_core.formats import read

from .examples import KIALO_ONE_LINE, KIALO_TWO_LINES, graph_of, noted, refusal


@pytest.mark.parametrize("text", [KIALO_ONE_LINE, KIALO_TWO_LINES])
def test_both_layouts(text):
    imported = read(text, "debate.csv")
    qbaf = imported.qbaf
    assert qbaf.labels == {
        "1": "We should have a picnic.",
        "1.1": "It may rain.",
        "1.1.1": "The sky is clear.",
    }
    assert set(qbaf.attacks) == {("1.1", "1"), ("1.1.1", "1.1")}
    assert qbaf.supports == (("1.1.1", "1"),)
    assert qbaf.title == "Should we have a picnic?"
    assert qbaf.question.topic == "1"
    assert noted(imported, "cross-reference")


@pytest.mark.parametrize(
    "text",
    [
        "1. Question:\nWhere?\n1.1. Thesis:\nPark\n1.2. Thesis:\nBeach\n1.2.1. Pro:\nSand\n",
        "Discussion Title: Where?\n1. Where?\n1.1. Park\n1.2. Beach\n1.2.1. Pro: Sand\n",
        "Discussion Title: Where?\n1.1. Park\n1.2. Beach\n1.2.1. Pro: Sand\n",
    ],
)
def test_several_theses_are_topics_and_their_question_is_no_argument(text):
    imported = read(text)
    assert imported.qbaf.labels == {"1.1": "Park", "1.2": "Beach", "1.2.1": "Sand"}
    assert (imported.topics, imported.qbaf.question) == (("1.1", "1.2"), None)
    assert imported.qbaf.title == "Where?"
    assert noted(imported, "topic", "'Beach'")


def test_references_may_point_forward_chain_and_have_children():
    text = KIALO_ONE_LINE + "1.3. Con: -> See 1.1.2.\n1.3.1. Pro: Ants\n1.1.2. Pro: -> See 1.10.\n"
    _, attacks, supports = graph_of(text + "1.10. Con: Wasps\n")
    assert attacks == {("1.1", "1"), ("1.1.1", "1.1"), ("1.10", "1")}
    assert supports == {("1.1.1", "1"), ("1.3.1", "1.10"), ("1.10", "1.1")}


@pytest.mark.parametrize(
    ("written", "label"),
    [
        ("-> See discussion #12: Parks are good.", "Parks are good."),
        (r"A [study](https://example.org/a_\(b\)) agrees \(mostly\).", "A study agrees (mostly)."),
        ("![a](b) and [1]", "![a](b) and [1]"),
        ("\n2. place is fine", "2. place is fine"),
        ("First line\n2020. A wet year", "First line\n2020. A wet year"),
    ],
)
def test_the_text_of_a_claim(written, label):
    assert read(f"{KIALO_ONE_LINE}1.3. Pro: {written}\n").qbaf.labels["1.3"] == label


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("1.1. Pro: Again", "already used (line 4)"),
        ("1.7.1. Pro: Orphan", "no claim above"),
        ("1.3. Maybe: Unsure", "neither Pro nor Con"),
        ("1.3. Pro:", "no text"),
        ("Pro: Loose", "no number"),
        ("1.3. Pro: -> See 1.9.", "names no claim"),
        ("1.3. Pro: -> See 1.3.", "circle"),
    ],
)
def test_errors_name_the_line_and_the_cause(line, words):
    message = refusal(KIALO_ONE_LINE + line)
    assert message.startswith("Line 7:")
    assert words in message
