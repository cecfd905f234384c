import math
import pickle

import networkx as nx
import pytest

import ceqarg_core as cq

SCORES = {"a": 0.5, "b": 0.8, "c": 0.3}


def weighted(weights, **fields):
    return cq.QBAF(SCORES, [("b", "a")], [("c", "a")], weights=weights, **fields)


def test_weights_come_by_edge_or_as_triples_and_1_is_the_plain_edge():
    qbaf = weighted({("b", "a"): 0.25, ("c", "a"): 1})
    assert qbaf.weights == {("b", "a"): 0.25}
    assert qbaf == weighted([["b", "a", 0.25]]) == pickle.loads(pickle.dumps(qbaf))
    assert qbaf != weighted({("b", "a"): 1}) == weighted(None)
    assert len({qbaf, weighted([("b", "a", 0.25)]), weighted({})}) == 2


@pytest.mark.parametrize("weight", [-0.1, 1.5, math.nan, "0.5", None, True])
def test_a_bad_weight_names_its_edge(weight):
    with pytest.raises(cq.FrameworkError, match="weight of the edge from 'b' to 'a'"):
        weighted({("b", "a"): weight})


@pytest.mark.parametrize(
    ("weights", "message"),
    [
        ({("a", "b"): 0.5}, "from 'a' to 'b' is no attack or support"),
        ({"ba": 0.5}, "must be a pair"),
        ([("b", "a")], r"must be \(source, target, weight\)"),
        ([("b", "a", 0.5), ("b", "a", 1)], "both 0.5 and 1"),
        (0.5, "must be a list"),
    ],
)
def test_weights_of_the_wrong_shape_are_refused(weights, message):
    with pytest.raises(cq.FrameworkError, match=message):
        weighted(weights)


def test_an_edge_that_is_replaced_takes_its_weight_along():
    qbaf = weighted({("b", "a"): 0.25, ("c", "a"): 0.5})
    assert qbaf.replace(attacks=[]).weights == {("c", "a"): 0.5}
    assert qbaf.with_base_scores({"a": 0.1}).weights == qbaf.weights


def test_without_drops_all_that_names_what_goes():
    qbaf = weighted(
        {("b", "a"): 0.25, ("c", "a"): 0.5},
        labels={"b": "Bad", "c": "Good"},
        positions={"b": (0, 0)},
        switched_off=["b"],
        outcomes={"above": "yes"},
        question=cq.Question("a", locked=["b", "c"], bounds={"b": (0, 1)}, costs={"b": 2}),
    )
    assert qbaf.without(arguments=["b"]) == cq.QBAF(
        {"a": 0.5, "c": 0.3},
        supports=[("c", "a")],
        labels={"c": "Good"},
        weights={("c", "a"): 0.5},
        outcomes={"above": "yes"},
        question=cq.Question("a", locked=["c"]),
    )
    assert qbaf.without(edges=[["c", "a"]]) == qbaf.replace(supports=[], weights=[("b", "a", 0.25)])
    rest = qbaf.without(["a"])
    assert (rest.question, rest.outcomes, rest.weights) == (None, {}, {})
    assert qbaf.without() == qbaf


@pytest.mark.parametrize(
    "given", [{"arguments": ["x"]}, {"arguments": "b"}, {"edges": [("a", "b")]}]
)
def test_without_refuses_what_is_not_there(given):
    with pytest.raises(cq.FrameworkError, match="The removed"):
        weighted(None).without(**given)


def test_networkx_keeps_weights_and_switches():
    qbaf = weighted({("b", "a"): 0.0}, switched_off=["c"])
    graph = qbaf.to_networkx()
    assert nx.get_edge_attributes(graph, "weight") == {("b", "a"): 0}
    assert cq.QBAF.from_networkx(graph) == qbaf


def test_networkx_weights_on_another_scale_are_all_ignored_with_a_warning():
    graph = weighted({("b", "a"): 0.25}).to_networkx()
    graph.edges["c", "a"]["weight"] = 7
    with pytest.warns(cq.QBAFWarning, match="ignored.* from 'c' to 'a' is 7"):
        assert cq.QBAF.from_networkx(graph) == weighted(None)


def test_the_likely_topic_is_not_switched_off():
    assert cq.likely_topic(weighted(None, switched_off=["a"])) == "b"
