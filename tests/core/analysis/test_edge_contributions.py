import math
from itertools import combinations

import pytest

import ceqarg_core as cq
from tests import reference


@pytest.mark.parametrize(
    ("method", "top", "middle", "bottom"),
    [("shapley", 0.16875, -0.031771, 0.030729), ("removal", 0.1171875, -0.0390625, 0.0859375)],
)
def test_two_supporters_with_a_common_attacker(method, top, middle, bottom):
    qbaf = cq.QBAF(
        dict.fromkeys("abcdz", 0.5), [("d", "b"), ("d", "c"), ("z", "d")], [("b", "a"), ("c", "a")]
    )
    expected = {"ba": top, "ca": top, "db": middle, "dc": middle, "zd": bottom}
    found = cq.edge_contributions(qbaf, "a", method)
    assert found == pytest.approx({tuple(edge): v for edge, v in expected.items()}, abs=5e-7)


@pytest.mark.parametrize("shape", reference.SHAPES)
def test_they_match_their_definitions(shape):
    for seed, semantics in enumerate(["dfquad", "qe", "euler_top"]):
        qbaf = reference.framework(shape, seed, size=4 if shape == "cyclic" else 5)
        qbaf = reference.weighted(qbaf, seed) if seed % 2 else qbaf
        edges = frozenset(qbaf.attacks + qbaf.supports)
        worth = {
            frozenset(kept): cq.strengths(qbaf.without(edges=edges - set(kept)), semantics)["0"]
            for size in range(len(edges) + 1)
            for kept in combinations(edges, size)
        }
        shapley, removal = (
            cq.edge_contributions(qbaf, "0", method, semantics) for method in ("shapley", "removal")
        )
        for edge in edges:
            gains = (
                (worth[kept | {edge}] - worth[kept]) / math.comb(len(edges) - 1, len(kept))
                for kept in worth
                if edge not in kept
            )
            assert shapley[edge] == pytest.approx(sum(gains) / len(edges), abs=1e-9)
            assert removal[edge] == pytest.approx(worth[edges] - worth[edges - {edge}], abs=1e-9)
