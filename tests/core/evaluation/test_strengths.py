import math

import networkx as nx
import numpy as np
import pytest

import ceqarg_core as cq
from ceqarg_core.evaluation.evaluator import Evaluator
from ceqarg_core.graph.indexed import Graph
from tests import reference
from tests.benchmarks import plain, shapes

every_semantics = pytest.mark.parametrize("semantics", reference.SEMANTICS)


def test_the_loan():
    loan = reference.loan()
    expected = {"alpha": 0.165, "beta": 0.09, "gamma": 0.76, "rho": 0.7, "zeta": 0.4}
    assert cq.strengths(loan) == pytest.approx(expected, abs=1e-15)
    assert cq.strengths(loan, "qe")["alpha"] == pytest.approx(0.414607, abs=5e-7)
    assert cq.strengths(loan, "reb")["alpha"] == pytest.approx(0.430717, abs=5e-7)


@pytest.mark.parametrize("shape", reference.SHAPES)
def test_strengths_match_the_reference(shape):
    for seed, semantics in enumerate(6 * reference.EVERY_SEMANTICS):
        qbaf = reference.framework(shape, seed, size=1 + seed % 13)
        qbaf = reference.weighted(qbaf, seed) if seed % 3 else qbaf
        qbaf = qbaf.replace(switched_off=["1"]) if seed % 13 > 9 else qbaf
        expected = reference.strengths(qbaf, semantics)
        assert cq.strengths(qbaf, semantics) == pytest.approx(expected, abs=1e-9), seed


@pytest.mark.parametrize("semantics", ["dfquad", "qe", "euler_top"])
@pytest.mark.parametrize("shape", reference.SHAPES)
@pytest.mark.parametrize("columns", [2, 40, 600])
def test_each_column_of_a_batch_matches_the_reference(shape, semantics, columns):
    """The three widths take the three ways of folding inputs."""
    qbaf = reference.framework(shape, columns, size=14)
    qbaf = reference.weighted(qbaf, columns) if shape == "multipath" else qbaf
    scores = np.random.default_rng(1).uniform(-0.05, 1.05, (14, columns)).clip(0, 1).round(1)
    values = Evaluator(Graph.of(qbaf), semantics)(scores)
    for column in (0, columns // 2, -1):
        given = dict(zip(qbaf.base_scores, scores[:, column].tolist(), strict=True))
        expected = reference.strengths(qbaf, semantics, given)
        assert values[:, column] == pytest.approx(list(expected.values()), abs=1e-9)


@pytest.mark.parametrize("shape", reference.SHAPES)
@pytest.mark.parametrize("columns", [1, 300])
def test_weights_that_vary_give_the_strengths_of_the_reweighted_framework(shape, columns):
    qbaf = reference.framework(shape, columns, size=9)
    graph = Graph.of(qbaf).with_weight_rows()
    scores = np.repeat(graph.base(qbaf)[:, None], columns, axis=1)
    scores[9:] = np.random.default_rng(1).uniform(-0.2, 1.2, scores[9:].shape).clip(0, 1)
    values = Evaluator(graph, "dfquad")(scores)
    for column in range(0, columns, 60):
        weights = dict(zip(graph.names[9:], scores[9:, column].tolist(), strict=True))
        expected = reference.strengths(qbaf.replace(weights=weights), "dfquad")
        assert values[:9, column] == pytest.approx(list(expected.values()), abs=1e-9)


@pytest.mark.parametrize("shape", reference.SHAPES)
@pytest.mark.parametrize("size", [1, 6, 30, 400])
def test_layers_hold_the_cycles_and_come_after_their_inputs(shape, size):
    for seed in range(5):
        qbaf = reference.framework(shape, seed, size)
        graph, edges = Graph.of(qbaf), nx.relabel_nodes(qbaf.to_networkx(), int)
        components = map(sorted, nx.strongly_connected_components(edges))
        cycles = [c for c in components if len(c) > 1 or edges.has_edge(c[0], c[0])]
        assert sorted(c for layer in graph.layers for c in layer.cycles) == sorted(cycles)
        done = {node for node in edges if not edges.in_degree(node)}
        for layer in graph.layers:
            groups = [*([node] for node in layer.plain), *layer.cycles]
            assert all(set(edges.pred[n]) <= done | set(group) for group in groups for n in group)
            done.update(*groups)
        assert done == set(edges)


@every_semantics
@pytest.mark.parametrize("shape", [shapes.chain, shapes.star, shapes.layered, shapes.multipath])
def test_large_frameworks_match_the_reference(shape, semantics):
    qbaf = shape(3001)
    expected = plain.evaluator(qbaf, semantics)(qbaf.base_scores)
    assert cq.strengths(qbaf, semantics) == pytest.approx(expected, abs=1e-10)


def test_a_chain_of_100_000_needs_no_recursion():
    edges = [(str(n), str(n - 1)) for n in range(1, 100_000)]
    scores = {str(n): 1.0 for n in range(99_999)} | {"99999": 0.25}
    # Each argument has one minus its attacker's strength, so the far end decides all.
    assert list(cq.strengths(cq.QBAF(scores, edges)).values()) == [0.75, 0.25] * 50_000


@pytest.mark.parametrize(
    ("semantics", "attacked", "supported"),
    [("dfquad", 0, 1), ("qe", 0.3 / (1 + 25e6), 1 - 0.7 / (1 + 25e6)), ("reb", 0.09, 1)],
)
def test_a_huge_energy_does_not_overflow(semantics, attacked, supported):
    scores = {"topic": 0.3, **{str(n): 1.0 for n in range(5000)}}
    edges = [(str(n), "topic") for n in range(5000)]
    for qbaf, expected in (
        (cq.QBAF(scores, edges), attacked),
        (cq.QBAF(scores, (), edges), supported),
    ):
        assert cq.strengths(qbaf, semantics)["topic"] == pytest.approx(expected, abs=1e-15)


@every_semantics
def test_no_arguments_and_no_edges(semantics):
    assert cq.strengths(cq.QBAF({}), semantics) == {}
    assert cq.strengths(cq.QBAF({"b": math.pi / 4, "a": 0}), semantics) == {
        "b": math.pi / 4,
        "a": 0,
    }


def test_an_unknown_semantics():
    with pytest.raises(cq.QuestionError, match="Unknown semantics 'QE'"):
        cq.strengths(reference.loan(), "QE")
