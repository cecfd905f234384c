import json
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

import ceqarg_core as cq
from tests import reference
from tests.core import known_cases

CASES = json.loads((known_cases.FOLDER / "reweighing.json").read_text())
SEARCHES = [cq.ceqarg, cq.cheapest, cq.fewest, cq.advice]


def test_the_cheapest_reweighing_is_as_cheap_as_the_least_known():
    for qbaf, question, least, _ in known_cases.read("reweighing"):
        result = cq.cheapest(qbaf, question)
        assert result.valid == (least is not None)
        assert not result.valid or result.l1 <= 1.005 * least


def test_the_gradients_by_weight_match_the_peers():
    for case in CASES:
        qbaf = cq.QBAF(**case["framework"])
        found = cq.edge_contributions(qbaf, case["topic"], "gradient", case["semantics"])
        assert found == pytest.approx({(s, t): g for s, t, g in case["gradients"]}, abs=1e-5)


@pytest.mark.parametrize("search", SEARCHES)
@pytest.mark.parametrize("change", ["weights", "both"])
def test_the_applied_changes_give_the_strength_that_is_told(search, change):
    found = 0
    for seed, shape in enumerate(2 * reference.SHAPES):
        qbaf = reference.framework(shape, seed, size=6)
        qbaf = reference.weighted(qbaf, seed) if seed % 2 else qbaf
        start = reference.strengths(qbaf, "qe")["0"]
        target = start + (0.03 if start < qbaf.base_scores["0"] else -0.03)
        result = search(qbaf, cq.Question("0", np.clip(target, 0, 1), "qe", change=change))
        applied = result.applied()
        assert reference.strengths(applied, "qe")["0"] == pytest.approx(result.strength, abs=1e-9)
        assert applied.base_scores == result.base_scores
        assert change == "both" or not result.changes
        for edge, ends in result.weight_changes.items():
            assert ends == (qbaf.weights.get(edge, 1), applied.weights.get(edge, 1))
        moves = [*result.changes.values(), *result.weight_changes.values()]
        assert result.l1 == pytest.approx(sum(abs(after - before) for before, after in moves))
        found += result.status == "found"
    assert found >= 3


def test_an_edge_of_weight_0_can_be_raised_and_each_step_shows_its_weight():
    qbaf = cq.QBAF({"a": 0.2, "b": 1.0}, supports=[("b", "a")], weights={("b", "a"): 0})
    result = cq.ceqarg(qbaf, cq.Question("a", 0.4, change="weights"))
    assert result.weight_changes == {("b", "a"): (0, 0.25)}
    assert result.message.startswith("Changing 1 weight raises 'a' from 0.200 to 0.400")
    moment = result.at(10)
    assert (moment.base_scores, moment.weights) == (qbaf.base_scores, {("b", "a"): 0.1})
    assert moment.strengths["a"] == pytest.approx(0.28) == result.history([10], ["a"])[1][0, 0]
    assert json.loads(json.dumps(result.to_dict()))["weight_changes"] == [["b", "a", 0, 0.25]]


def test_rounding_shortens_weights_too():
    qbaf = cq.QBAF({"a": 0.6, "b": 0.9}, [("b", "a")])
    result = cq.rounded(cq.cheapest(qbaf, cq.Question("a", 0.5, change="weights")))
    assert result.weight_changes == {("b", "a"): (1, 0.185)}  # 0.6 (1 - 0.9 w) ≥ 0.5


@pytest.mark.parametrize("shape", ["tree", "multipath"])
def test_reach_encloses_all_corners_of_the_weights(shape):
    for seed, semantics in enumerate(reference.EVERY_SEMANTICS):
        qbaf = reference.framework(shape, seed, size=5)
        edges = qbaf.attacks + qbaf.supports
        corners = [
            reference.strengths(qbaf.replace(weights=dict(zip(edges, on, strict=True))), semantics)
            for on in product([0, 1], repeat=len(edges))
        ]
        low, high = min(c["0"] for c in corners), max(c["0"] for c in corners)
        found = cq.reach(qbaf, cq.Question("0", semantics=semantics, change="weights"))
        assert found.low - 1e-12 <= low <= high <= found.high + 1e-12
        assert not found.exact or (found.low, found.high) == pytest.approx((low, high))


@pytest.mark.parametrize("search", [*SEARCHES, cq.trivial])
def test_a_target_that_no_weights_reach_is_proved_so(search):
    question = cq.Question("alpha", 0.9, change="weights")
    result = search(reference.loan(), question)
    assert result.status == "unreachable"
    assert "weights" in result.message
    # With base scores too, a certain salary and no attack take it to 1, even if it is locked.
    result = search(reference.loan(), replace(question, change="both"))
    assert result.valid
    assert reference.strengths(result.applied(), "dfquad")["alpha"] >= 0.9 - 1e-9


def test_weights_can_decide_between_options():
    qbaf = cq.QBAF({"a": 0.5, "b": 0.4, "x": 0.5}, supports=[("x", "a"), ("x", "b")])
    result = cq.cheapest(qbaf, cq.Question("b", beats=["a"], change="weights"))
    assert result.weight_changes == {("x", "a"): (1, pytest.approx(0.8))}  # 0.5 + w / 4 = 0.7
