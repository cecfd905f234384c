"""Cycles that are too weak to jump take a shorter way, to the same strengths."""

from itertools import permutations

import numpy as np
import pytest

import ceqarg_core as cq
from ceqarg_core.evaluation.evaluator import Evaluator
from ceqarg_core.graph.indexed import Graph
from tests import reference


def may_jump(qbaf, semantics):
    return Evaluator(Graph.of(qbaf), semantics).may_jump


def clique(size, weight=1):
    edges = list(permutations(map(str, range(size)), 2))
    scores = dict.fromkeys(map(str, range(size)), 0.5)
    return cq.QBAF(scores, supports=edges, weights=dict.fromkeys(edges, weight))


@pytest.mark.parametrize(
    ("semantics", "size", "weight", "contracts"),
    [
        # The rate is (size - 1) × weight × the greatest slope: 1, 3√3 / 8 and 1/4 in this order.
        ("dfquad", 2, 1, False),
        ("dfquad", 2, 0.9, True),
        ("qe", 2, 1, True),
        ("qe", 3, 1, False),
        ("qe", 3, 0.7, True),
        ("reb", 4, 1, True),
        ("reb", 5, 1, False),
    ],
)
def test_a_cycle_contracts_if_it_passes_on_less_than_it_gets(semantics, size, weight, contracts):
    assert may_jump(clique(size, weight), semantics) != contracts


def test_edges_into_a_cycle_do_not_count_and_one_strong_cycle_does():
    ring, crowd = clique(2), {f"fan {n}": 0.5 for n in range(20)}
    fed = cq.QBAF({**ring.base_scores, **crowd}, [(fan, "0") for fan in crowd], ring.supports)
    assert not may_jump(fed, "qe")
    among_fans = list(permutations(list(crowd)[:3], 2))
    assert may_jump(fed.replace(supports=[*ring.supports, *among_fans]), "qe")


def test_a_weight_that_may_rise_counts_in_full():
    assert Evaluator(Graph.of(clique(2, 0.5)).with_weight_rows(rising=True), "dfquad").may_jump


@pytest.mark.parametrize("semantics", reference.EVERY_SEMANTICS)
def test_one_vector_and_a_batch_both_give_the_limit(semantics):
    checked = 0
    for seed in range(12):
        qbaf = reference.framework("cyclic", seed, size=6)
        weights = dict.fromkeys(qbaf.attacks + qbaf.supports, 0.3 + seed / 20)
        qbaf = qbaf if seed % 2 else qbaf.replace(weights=weights)
        evaluator = Evaluator(Graph.of(qbaf), semantics)
        if evaluator.may_jump or not evaluator.graph.cyclic:
            continue
        checked += 1
        scores = np.random.default_rng(seed).random((6, 30))
        scores[:, 0] = list(qbaf.base_scores.values())
        batch = evaluator(scores)
        for column in (0, 29):
            base = dict(zip(qbaf.base_scores, scores[:, column].tolist(), strict=True))
            expected = list(map(reference.strengths(qbaf, semantics, base).get, base))
            assert batch[:, column] == pytest.approx(expected, abs=1e-9), seed
            assert evaluator(scores[:, column]) == pytest.approx(batch[:, column], abs=1e-13)
    assert checked
