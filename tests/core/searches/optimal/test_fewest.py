from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

import ceqarg_core as cq
from ceqarg_core.searches.optimal.fewest import fewest
from tests import reference
from tests.core import optimum


def brute_force(qbaf, question, most=3, points=13):
    """The fewest changes that pass the target on a grid, and their least cost there."""
    way = np.sign(question.target - cq.strengths(qbaf, question.semantics)["0"])
    for size in range(1, most + 1):
        least = np.inf
        for names in combinations(qbaf.base_scores, size):
            strengths, costs = optimum.on_grid(qbaf, question, names, points)
            least = costs[way * (strengths - question.target) >= 0].min(initial=least)
        if least < np.inf:
            return size, least
    return None


def test_the_loan():
    result = fewest(reference.loan(), cq.Question("alpha"))
    assert list(result.changes) == ["alpha", "gamma"]
    assert result.l1 == pytest.approx(0.7757, abs=5e-5)
    assert "proved that no fewer" in result.message


@pytest.mark.parametrize("shape", reference.SHAPES)
def test_it_matches_brute_force(shape):
    compared = 0
    for seed in range(5 if shape == "cyclic" else 12):
        qbaf = reference.framework(shape, seed, size=5 if shape == "cyclic" else 6)
        question = optimum.question(qbaf, seed, problem="weak")
        result = fewest(qbaf, question)
        expected = brute_force(qbaf, question, *((2, 5) if shape == "cyclic" else ()))
        if expected and result.status != "already_met":
            compared += 1
            optimum.assert_valid(qbaf, question, result)
            assert len(result.changes) == expected[0]
            assert result.cost <= expected[1] + 1e-6
            assert "proved that no fewer" in result.message
    assert compared > 1


def test_a_change_that_only_works_halfway_is_found():
    qbaf = optimum.hill()
    result = fewest(qbaf, cq.Question("0", 0.24, locked=optimum.only(qbaf, "x")))
    assert result.changes == {"x": (0.05, pytest.approx(0.4))}


def test_the_number_is_proved_on_a_tree_too_large_to_enumerate():
    # Silencing an attacker is the most that one change can do: 0.9^k ≥ 0.5 leaves 6 of them.
    attackers = {f"x{n}": 0.1 for n in range(60)}
    qbaf = cq.QBAF({"a": 1.0} | attackers, [(name, "a") for name in attackers])
    result = fewest(qbaf, cq.Question("a"))
    assert len(result.changes) == 54
    assert "proved that no fewer" in result.message


def test_an_unproved_number_says_so():
    attackers = {f"x{n}": 0.1 for n in range(60)}
    edges = [(name, "a") for name in attackers] + [("y", "x0"), ("y", "x1")]
    result = fewest(cq.QBAF({"a": 1.0, "y": 0.0} | attackers, edges), cq.Question("a"))
    assert len(result.changes) == 53  # Raising y silences two.
    assert "the fewest found" in result.message


def test_no_set_of_the_same_size_is_cheaper_on_a_large_tree():
    qbaf = cq.random_tree(2, 5, 3)
    question = cq.Question("0", 0.5, leaves_only=False, topic_locked=True)
    result = fewest(qbaf, question)
    assert len(result.changes) == 2
    for pair in combinations(list(qbaf.base_scores)[1:], 2):
        strengths, costs = optimum.on_grid(qbaf, replace(question, problem="weak"), pair, 21)
        passed = (strengths - 0.5) * (0.5 - result.trace[0]) >= 0
        assert result.cost <= costs[passed].min(initial=np.inf) + 1e-9
