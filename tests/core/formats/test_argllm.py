import json

import pytest

from ceqarg_core.formats import read

from .examples import ARGLLM, BAG, argllm_bag, argllm_record, graph_of, noted, refusal

RECORDS = [argllm_record(0.25), argllm_record(0.35, "Cats swim")]


def test_the_default_is_the_first_records_estimated_graph():
    imported = read(ARGLLM)
    assert graph_of(ARGLLM) == ({"A1": 0.75, "db0": 0.25}, {("A1", "db0")}, set())
    assert imported.qbaf.labels["A1"] == "They avoid baths"
    assert imported.qbaf.question.topic == "db0"
    assert imported.records == ("1. Cats like water", "2. Cats swim")
    assert imported.graphs == ("base", "estimated")
    assert noted(imported, "record 1 of 2")


def test_a_choice_needs_no_note():
    imported = read(ARGLLM, record=2, graph="base")
    assert (imported.qbaf.title, imported.qbaf.base_scores["db0"]) == ("Cats swim", 0.5)
    assert imported.notes == ()


@pytest.mark.parametrize(
    "document",
    [
        RECORDS,
        {"model": "m", "results": RECORDS},
        dict(zip("ab", RECORDS, strict=True)),
        [argllm_bag(0.25), argllm_bag(0.35)],
        [{"error": "timed out"}, RECORDS[1]],
        {"data": {"estimated": {"bags": [argllm_bag(0.25), argllm_bag(0.35)]}}},
    ],
)
def test_other_wrappings(document):
    assert graph_of(json.dumps(document, indent=2), record=2)[0]["db0"] == 0.35


def test_nan_matters_only_in_a_base_score():
    assert graph_of(ARGLLM.replace("0.1", "NaN"))[0]["db0"] == 0.25
    assert "Line 2, record 2" in refusal(ARGLLM.replace("0.35", "NaN"), record=2)


def test_wrong_choices_list_the_right_ones():
    assert "from 1 to 2" in refusal(ARGLLM, record=3)
    assert "at least 1" in refusal(ARGLLM, record=0)
    assert "'base' and 'estimated'" in refusal(ARGLLM, graph="best")


def test_a_cut_off_record_is_named():
    assert refusal(ARGLLM[:-20]).startswith("Line 2")


def test_a_choice_for_another_format_is_noted():
    assert noted(read(BAG, record=2), "record", "does not apply")
