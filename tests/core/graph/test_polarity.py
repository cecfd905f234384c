from itertools import pairwise

import networkx as nx
import pytest

import ceqarg_core as cq
from tests import reference

#: The framework of the paper's Examples 3 and 4.
EXAMPLE = cq.QBAF(
    dict.fromkeys(["alpha", "beta", "gamma", "delta"], 0.5),
    attacks=[("alpha", "beta"), ("beta", "alpha"), ("beta", "delta")],
    supports=[("beta", "gamma"), ("gamma", "delta")],
)


@pytest.mark.parametrize(
    ("name", "topic", "polarity"),
    [
        ("gamma", "beta", "neutral"),
        ("gamma", "delta", "positive"),
        ("alpha", "beta", "negative"),
        ("beta", "delta", "unknown"),
    ],
)
def test_the_polarities_of_the_papers_example(name, topic, polarity):
    assert cq.polarities(EXAMPLE, topic)[name] == polarity


def test_the_priorities_of_the_papers_example():
    assert cq.priorities(EXAMPLE, "delta") == {"alpha": 0.5, "beta": 1, "gamma": 1, "delta": 2}
    assert cq.priorities(EXAMPLE, "beta", 3) == {"alpha": 1, "beta": 3, "gamma": 0, "delta": 0}


def test_only_an_odd_cycle_makes_the_topic_unknown_to_itself():
    odd = cq.QBAF({"a": 0.5, "b": 0.5}, [("a", "b")], [("b", "a")])
    assert cq.polarities(odd, "b") == {"a": "unknown", "b": "unknown"}
    assert cq.witness_paths(odd, "b", "a") == {"negative": tuple("ab"), "positive": tuple("abab")}
    assert cq.polarities(EXAMPLE, "beta")["beta"] == "positive"


@pytest.mark.parametrize("shape", reference.SHAPES)
def test_polarity_priority_and_witnesses_match_the_reference(shape):
    for seed in range(60):
        qbaf, topic = reference.framework(shape, seed, size=4 + seed % 9), str(seed % 3)
        polarities, graph = reference.polarities(qbaf, topic), qbaf.to_networkx()
        assert cq.polarities(qbaf, topic) == polarities
        distances = nx.shortest_path_length(graph, target=topic)
        priorities = {name: 1 / distance for name, distance in distances.items() if distance}
        assert cq.priorities(qbaf, topic) == dict.fromkeys(graph, 0) | priorities | {topic: 2}
        for name, polarity in polarities.items():
            walks = cq.witness_paths(qbaf, topic, name)
            kinds = {"neutral": set(), "unknown": {"positive", "negative"}}
            assert set(walks) == kinds.get(polarity, {polarity})
            for kind, walk in walks.items():
                relations = [graph.edges[edge]["relation"] for edge in pairwise(walk)]
                assert (walk[0], walk[-1]) == (name, topic)
                assert relations.count("attack") % 2 == (kind == "negative")
            if walks:
                assert min(map(len, walks.values())) == distances[name] + 1


def test_a_chain_of_100_000():
    names = list(map(str, range(100_000)))
    qbaf = cq.QBAF(dict.fromkeys(names, 0.5), pairwise(names))
    assert list(cq.polarities(qbaf, names[-1]).values()) == ["negative", "positive"] * 50_000
    assert cq.witness_paths(qbaf, names[-1], "0") == {"negative": tuple(names)}


@pytest.mark.parametrize(
    "call",
    [
        lambda: cq.polarities(EXAMPLE, "omega"),
        lambda: cq.priorities(EXAMPLE, "omega"),
        lambda: cq.witness_paths(EXAMPLE, "omega", "beta"),
        lambda: cq.witness_paths(EXAMPLE, "beta", "omega"),
    ],
)
def test_an_unknown_name(call):
    with pytest.raises(cq.QuestionError, match="'omega' is not an argument"):
        call()
