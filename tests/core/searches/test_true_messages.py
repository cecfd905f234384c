"""A margin is kept whole, and a message says what was proved and what the proof assumed."""

import pytest

import ceqarg_core as cq
from tests import reference
from tests.benchmarks import shapes

LOAN = cq.sample("loan")


def test_a_topic_that_leads_by_a_part_of_its_margin_gets_a_result():
    question = cq.Question("a", beats=["b"], margin=0.1)
    assert not cq.advice(cq.QBAF({"a": 0.57, "b": 0.5}), question).valid
    qbaf = cq.QBAF({"a": 0.55, "b": 0.5, "c": 0, "d": 0}, [], [("c", "a"), ("d", "a")])
    # 0.55 + 0.45 × 0.12 = 0.604, and 0.11 would give 0.5995.
    assert list(cq.advice(qbaf, question).changes.values()) == [(0, 0.12)]


@pytest.mark.parametrize("margin", [0.1, 0.2])
def test_the_users_margin_is_kept_whole(margin):
    result = cq.advice(LOAN, cq.Question("alpha", margin=margin))
    assert reference.strengths(LOAN, "dfquad", result.base_scores)["alpha"] >= 0.5 + margin - 1e-12


@pytest.mark.parametrize("locked", [[], ["c"]])
def test_a_floor_that_holds_needs_no_margin(locked):
    qbaf = cq.QBAF({"a": 0.3, "b": 0.1, "c": 0.5}, [], [("b", "a")])
    question = cq.Question("a", margin=0.02, also=[cq.Goal("c", at_least=0.5)], locked=locked)
    assert cq.advice(qbaf, question).changes == {"b": (0.1, 0.32)}  # 0.3 + 0.7 × 0.32 = 0.524


@pytest.mark.parametrize(
    ("asked", "named"), [({"margin": 0.2}, "0.2"), ({"locked": ["gamma"]}, "'Poor credit score'")]
)
def test_a_proof_on_removals_names_its_margin_or_its_lock(asked, named):
    result = cq.removals(LOAN, cq.Question("alpha", problem="weak", **asked))
    assert result.status == "unreachable"
    assert named in result.message


def test_a_leader_that_misses_its_margin_is_not_said_to_trail():
    result = cq.advice(cq.QBAF({"a": 0.6, "b": 0.5}), cq.Question("a", beats=["b"], margin=0.4))
    assert "Already 'a' leads" in result.message
    assert "0.4" in result.message


def test_the_firmness_of_a_ranking_counts_each_of_its_places():
    qbaf = cq.QBAF({"a": 0.9, "b": 0.51, "c": 0.5})
    assert cq.firmness(qbaf, cq.ranking(["a", "b", "c"])) == pytest.approx(0.549, abs=0.03)


def test_advice_that_is_cut_short_says_so(ticks):
    qbaf, question = shapes.tree(400), cq.Question("0", 0.9, "qe")
    whole = cq.advice(qbaf, question, time_limit=None)
    for limit in (0.05, 0.2, 0.5, 1):
        result = cq.advice(qbaf, question, time_limit=limit)
        assert result.changes == whole.changes or "time" in result.message.lower()


def test_a_long_ranking_and_a_long_chain_keep_their_time_limits(ticks):
    names = [f"o{number}" for number in range(600)]
    options = cq.QBAF({name: number / 600 for number, name in enumerate(names)})
    start = next(ticks)
    assert not cq.advice(options, cq.ranking(names), time_limit=1).valid
    assert next(ticks) - start < 2
    with pytest.raises(cq.QuestionError, match="time"):
        cq.firmness(shapes.chain(3000), cq.Question("0"), time_limit=0.02)
