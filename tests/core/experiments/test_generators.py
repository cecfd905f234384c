from random import Random
from statistics import fmean

import pytest

import ceqarg_core as cq


@pytest.mark.parametrize(
    ("width", "depth", "size"), [(1, 5, 5), (2, 1, 1), (2, 7, 127), (4, 4, 85)]
)
def test_a_tree_is_full(width, depth, size):
    qbaf = cq.random_tree(width, depth)
    graph = qbaf.to_networkx()
    assert (len(graph), graph.number_of_edges()) == (size, size - 1)
    assert {degree for _, degree in graph.in_degree} <= {0, width}
    assert min(cq.priorities(qbaf, "0", 1).values()) == 1 / max(depth - 1, 1)


def test_a_tree_takes_the_papers_draws():
    random = Random(1)
    scores = [round(random.uniform(0, 1), 2) for _ in range(7)]
    attackers = [str(n) for n in range(1, 7) if random.choice([True, False])]
    qbaf = cq.random_tree(2, 3)
    assert list(qbaf.base_scores.values()) == scores
    assert [source for source, _ in qbaf.attacks] == attackers


@pytest.mark.parametrize(("size", "draws"), [(30, 200), (2000, 10)])
def test_a_cyclic_framework_has_one_edge_per_argument_on_average(size, draws):
    random = Random(1)
    qbafs = [cq.random_cyclic(size, random) for _ in range(draws)]
    for edges in ([q.attacks for q in qbafs], [q.supports for q in qbafs]):
        assert fmean(map(len, edges)) == pytest.approx(size / 2, rel=0.05)
    assert any(source == target for q in qbafs for source, target in q.attacks + q.supports)


@pytest.mark.parametrize("draw", [cq.random_tree, cq.random_cyclic])
def test_a_seed_repeats_and_a_generator_moves_on(draw):
    random = Random(5)
    assert draw(seed=5) == draw(seed=random) != draw(seed=random)


@pytest.mark.parametrize(
    ("draw", "given", "message"),
    [
        (cq.random_tree, (0, 3), "width is 0"),
        (cq.random_tree, (2, 2.5), "depth is 2.5"),
        (cq.random_tree, (2, 10**9), "more than 200,000"),
        (cq.random_tree, (2, 3, "x"), "seed is 'x'"),
        (cq.random_cyclic, (0,), "size is 0"),
        (cq.random_cyclic, (10**9,), "more than 200,000"),
    ],
)
def test_a_bad_size_or_seed(draw, given, message):
    with pytest.raises(cq.QuestionError, match=message):
        draw(*given)
