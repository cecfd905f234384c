"""The searches and proofs against a grid, under every semantics, with and without weights."""

from itertools import combinations

import numpy as np
import pytest

import ceqarg_core as cq
from tests import reference
from tests.core import optimum

FREE = ["1", "2", "3"]


def check(qbaf, semantics, points):
    locked = optimum.only(qbaf, *FREE)
    question = cq.Question("0", semantics=semantics, locked=locked)
    strengths, costs = optimum.on_grid(qbaf, question, FREE, points)
    start, found = reference.strengths(qbaf, semantics)["0"], cq.reach(qbaf, question)
    low, high = strengths.min(), strengths.max()
    assert found.low - 1e-9 <= low <= high <= found.high + 1e-9
    assert (found.low, found.high) == pytest.approx((low, high), abs=1e-9 if found.exact else 0.05)
    far = max(low, high, key=lambda end: abs(end - start))
    if abs(far - start) < 1e-3:
        return False
    question = cq.Question("0", start + 0.8 * (far - start), semantics, "weak", locked=locked)

    def passes(strengths):
        return (strengths - question.target) * (far - start) >= 0

    cheapest, fewest = cq.cheapest(qbaf, question), cq.fewest(qbaf, question)
    optimum.assert_valid(qbaf, question, cheapest)
    optimum.assert_valid(qbaf, question, fewest)
    assert cheapest.cost <= costs[passes(strengths)].min() + 1e-6
    for names in combinations(FREE, len(fewest.changes) - 1):
        assert not (names and passes(optimum.on_grid(qbaf, question, names, points)[0]).any())
    return True


@pytest.mark.parametrize("semantics", reference.EVERY_SEMANTICS)
def test_reach_fewest_and_cheapest_match_a_grid(semantics):
    moved, seed = 0, reference.EVERY_SEMANTICS.index(semantics)
    for shape, weighted in ("tree", seed % 2), ("multipath", False), ("multipath", True):
        qbaf = reference.framework(shape, seed := seed + 10, size=6)
        moved += check(reference.weighted(qbaf, seed) if weighted else qbaf, semantics, 17)
    qbaf = reference.framework("cyclic", seed + 10, size=5)
    moved += check(reference.weighted(qbaf, seed) if seed % 2 else qbaf, semantics, 5)
    assert moved >= 2


@pytest.mark.parametrize("shared", [False, True])
def test_under_top_the_strongest_attackers_fall_together(shared):
    scores = {"a": 0.8, "w": 0.9, "x": 0.7, "y": 0.7, "z": 0.2, "idle": 0.0}
    attacks = [(name, "a") for name in "wxyz"] + [("idle", "x"), ("idle", "y")] * shared
    question = cq.Question("a", 0.5, "top+linear", locked=["a", "idle"])
    # 0.8 (1 - top) = 0.5 needs the top at 0.375.
    for search in (cq.cheapest, cq.fewest):
        result = search(cq.QBAF(scores, attacks), question)
        after = {name: after for name, (_, after) in result.changes.items()}
        assert after == pytest.approx(dict.fromkeys("wxy", 0.375), abs=1e-6)


def test_weight_0_and_a_switched_off_argument_are_no_edge():
    loan = reference.loan()
    plain = loan.without(edges=[("gamma", "alpha"), ("zeta", "gamma")])
    zero = loan.replace(weights={("gamma", "alpha"): 0, ("zeta", "gamma"): 0})
    question = cq.Question("alpha", 0.7, leaves_only=True)
    for qbaf in (zero, loan.replace(switched_off=["gamma"])):
        for compute in (cq.polarities, cq.priorities, cq.gradients, cq.contributions, cq.working):
            assert compute(qbaf, "alpha") == compute(plain, "alpha")
        for search in (cq.ceqarg, cq.cheapest, cq.reach, cq.removals):
            assert search(qbaf, question) == search(plain, question)
        assert [r.added for r in cq.additions(qbaf, question)] == [
            r.added for r in cq.additions(plain, question)
        ]
        assert cq.edge_contributions(qbaf, "alpha")["gamma", "alpha"] == 0
    assert np.isclose(cq.strengths(zero)["alpha"], 0.545)
