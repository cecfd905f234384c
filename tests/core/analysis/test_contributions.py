import math
import pickle
from itertools import combinations

import pytest

import ceqarg_core as cq
from ceqarg_core.analysis.attribution import shapley
from ceqarg_core.analysis.attribution.contributions import contributions
from tests import reference


def among(qbaf, names, semantics, bare=None):
    """The topic's strength with only `names` in the framework, and no edges into `bare`."""
    attacks, supports = (
        [edge for edge in edges if set(edge) <= set(names) and edge[1] != bare]
        for edges in (qbaf.attacks, qbaf.supports)
    )
    smaller = cq.QBAF({name: qbaf.base_scores[name] for name in names}, attacks, supports)
    return cq.strengths(smaller, semantics)["0"]


@pytest.mark.parametrize(
    ("method", "expected"),
    [
        ("shapley", [0.0975, -0.34, -0.0525, -0.04]),
        ("removal", [0.045, -0.38, -0.105, -0.08]),
        ("intrinsic", [0.15, -0.3, -0.105, -0.08]),
        ("gradient", [0.15, -0.3, -0.15, -0.2]),
    ],
)
def test_the_loan(method, expected):
    found = contributions(reference.loan(), "alpha", method)
    assert found == pytest.approx(
        dict(zip(["beta", "gamma", "rho", "zeta"], expected, strict=True))
    )
    assert (found.exact, found.error) == (True, 0)


@pytest.mark.parametrize("semantics", reference.SEMANTICS)
@pytest.mark.parametrize("shape", reference.SHAPES)
def test_removals_match_really_removing(shape, semantics):
    for seed in range(5):
        qbaf = reference.framework(shape, seed)
        names = set(qbaf.base_scores)
        for method in ("removal", "intrinsic_removal"):
            for name, value in contributions(qbaf, "0", method, semantics).items():
                before = among(qbaf, names, semantics, None if method == "removal" else name)
                after = among(qbaf, names - {name}, semantics)
                assert value == pytest.approx(before - after, abs=1e-9)


@pytest.mark.parametrize("semantics", reference.SEMANTICS)
@pytest.mark.parametrize("shape", reference.SHAPES)
def test_shapley_values_match_the_definition(shape, semantics):
    qbaf = reference.framework(shape, 4, size=6)
    players = set(qbaf.base_scores) - {"0"}
    subsets = [frozenset(s) for size in range(6) for s in combinations(players, size)]
    worth = {subset: among(qbaf, subset | {"0"}, semantics) for subset in subsets}
    for name, value in contributions(qbaf, "0", "shapley", semantics).items():
        gains = (
            (worth[s | {name}] - worth[s]) / (5 * math.comb(4, len(s)))
            for s in subsets
            if name not in s
        )
        assert value == pytest.approx(sum(gains), abs=1e-9)


@pytest.mark.parametrize("shape", reference.SHAPES)
def test_sampled_values_lie_within_their_stated_error(shape, monkeypatch):
    qbaf = reference.framework(shape, 2, size=10)
    exact = contributions(qbaf, "0")
    monkeypatch.setattr(shapley, "_MOST_EXACT", 0)
    monkeypatch.setattr(shapley, "WORK", 1e5)
    sampled = contributions(qbaf, "0", seed=5)
    assert not sampled.exact
    assert 0 < sampled.error < 0.03
    assert sampled == pytest.approx(exact, abs=4 * sampled.error)
    assert sum(sampled.values()) == pytest.approx(sum(exact.values()))
    assert sampled == contributions(qbaf, "0", seed=5) != contributions(qbaf, "0", seed=6)
    assert pickle.loads(pickle.dumps(sampled)).error == sampled.error


@pytest.mark.parametrize("method", ["shapley", "removal", "intrinsic_removal", "gradient"])
def test_a_topic_that_nothing_reaches_owes_nothing(method):
    assert contributions(cq.QBAF({"a": 0.3, "b": 0.5}, [("a", "b")]), "a", method) == {"b": 0}


def test_a_jump_is_refused_as_a_gradient():
    ring = cq.QBAF({"a": 0.0, "b": 0.0}, supports=[("a", "b"), ("b", "a")])
    with pytest.raises(cq.QuestionError, match=r"'b'.*jumps"):
        contributions(ring, "a", "gradient")


@pytest.mark.parametrize(
    ("wrong", "named"),
    [({"method": "luck"}, "luck"), ({"semantics": "x"}, "'x'"), ({"seed": -1}, "seed")],
)
def test_bad_input_is_named(wrong, named):
    with pytest.raises(cq.QuestionError, match=named):
        contributions(reference.loan(), "alpha", **wrong)
