from itertools import permutations

import pytest

import ceqarg_core as cq
from ceqarg_core.searches.optimal.alternatives import alternatives
from tests import reference
from tests.core import optimum


def test_the_loan_with_the_topic_locked():
    first, second = alternatives(reference.loan(), cq.Question("alpha", locked=["alpha"]), 2)
    assert (list(first.changes), first.l1) == (["gamma", "zeta"], pytest.approx(0.9079, abs=5e-5))
    assert (list(second.changes), second.l1) == (["beta", "rho"], pytest.approx(1.1436, abs=5e-5))


@pytest.mark.parametrize("shape", ["tree", "multipath"])
def test_they_are_valid_in_order_and_not_nested(shape):
    several = 0
    for seed in range(5):
        qbaf = reference.framework(shape, seed, size=7)
        question = optimum.question(qbaf, seed, locked=[], topic_locked=False)
        found = alternatives(qbaf, question)
        several += len(found) > 1
        assert [result.cost for result in found] == sorted(result.cost for result in found)
        for result in found:
            optimum.assert_valid(qbaf, question, result)
        for one, other in permutations(found, 2):
            assert not one.changes.keys() <= other.changes.keys()
    assert several > 1


def test_independent_ways_come_by_their_cost():
    costs = {"b": 3, "c": 1, "d": 4, "e": 2}
    qbaf = cq.QBAF({"a": 0.0} | dict.fromkeys(costs, 0.0), supports=[(n, "a") for n in costs])
    question = cq.Question("a", topic_locked=True, costs=costs)
    assert [list(r.changes) for r in alternatives(qbaf, question)] == [["c"], ["e"], ["b"]]
    assert len(alternatives(qbaf, question, 9)) == 4


def test_an_answer_that_changes_everything_does_not_shut_out_the_rest():
    # The strength is a(1 - b): moving both is cheapest, but either will do alone.
    qbaf = cq.QBAF({"a": 0.4, "b": 0.6}, attacks=[("b", "a")])
    found = alternatives(qbaf, cq.Question("a", 0.3))
    assert sorted(list(result.changes) for result in found) == [["a"], ["b"]]


def test_nothing_to_do_and_nothing_possible():
    (met,) = alternatives(cq.QBAF({"a": 0.5}), cq.Question("a"))
    assert met.status == "already_met"
    assert alternatives(cq.QBAF({"a": 0.1}), cq.Question("a", topic_locked=True)) == []


def test_a_count_below_1_is_refused():
    with pytest.raises(cq.QuestionError, match="number of alternatives"):
        alternatives(reference.loan(), cq.Question("alpha"), 0)
