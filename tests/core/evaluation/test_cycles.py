from itertools import permutations, product
from random import Random

import numpy as np
import pytest

import ceqarg_core as cq
from ceqarg_core.evaluation import clock
from ceqarg_core.evaluation.evaluator import Evaluator
from ceqarg_core.graph.indexed import Graph
from tests import reference
from tests.benchmarks import shapes

MUTUAL = [("a", "b"), ("b", "a")]


def camps(scores, size):
    """Groups of equal arguments in a ring; each attacks all of the next group."""
    groups = [[f"{group}.{n}" for n in range(size)] for group in range(len(scores))]
    pairs = zip(groups, groups[1:] + groups[:1], strict=True)
    return cq.QBAF(
        {name: score for score, names in zip(scores, groups, strict=True) for name in names},
        [edge for pair in pairs for edge in product(*pair)],
    )


def joined(qbaf, scores, attacks=(), supports=()):
    return cq.QBAF(
        {**qbaf.base_scores, **scores}, [*qbaf.attacks, *attacks], [*qbaf.supports, *supports]
    )


def test_the_limit_exists_where_repeated_updating_oscillates():
    # Updating flips s = 1 - s between 1 and 0 for ever.
    assert cq.strengths(cq.QBAF({"a": 1}, [("a", "a")]))["a"] == pytest.approx(0.5, abs=1e-12)


@pytest.mark.parametrize("score", [1e-300, 1e-12, 0.001, 0.5])
def test_mutual_support_rises_to_1_from_any_base_score_but_0(score):
    assert cq.strengths(cq.QBAF({"a": score, "b": 0}, supports=MUTUAL)) == {"a": 1, "b": 1}
    assert cq.strengths(cq.QBAF({"a": 0, "b": 0}, supports=MUTUAL)) == {"a": 0, "b": 0}


@pytest.mark.parametrize("score", [1e-2, 1e-4, 1e-6, 1e-8])
def test_a_tiny_base_score_on_an_attacked_ring_is_followed_to_its_end(score):
    # At rest a = b, so a = τ + (1 - τ)(a - c), which gives a = 1 - c(1 - τ) / τ.
    qbaf = cq.QBAF({"a": score, "b": 0, "c": score / 10}, [("c", "a")], MUTUAL)
    assert cq.strengths(qbaf)["a"] == pytest.approx(1 - (1 - score) / 10, abs=1e-7)


@pytest.mark.parametrize("gap", [1e-2, 1e-3, 1e-6])
def test_a_slow_drift_ends_exactly_on_the_edge(gap):
    # a = 1 - b and b = τ(1 - a) leave only b = 0.
    assert cq.strengths(cq.QBAF({"a": 1, "b": 1 - gap}, MUTUAL)) == {"a": 1, "b": 0}


def test_a_limit_that_is_approached_like_1_over_t():
    # With a at 0: c' = b(1 - c) and b' = 1 - c - b.
    qbaf = cq.QBAF(
        {"a": 0, "b": 1, "c": 0}, [*MUTUAL, ("c", "b")], map(tuple, ["aa", "ac", "bc", "cc"])
    )
    assert cq.strengths(qbaf) == pytest.approx({"a": 0, "b": 0, "c": 1}, abs=1e-7)


def test_a_strength_that_ends_at_0_does_not_set_off_a_later_ring():
    loser = cq.QBAF({"a": 1, "b": 0.9}, MUTUAL)
    qbaf = joined(loser, {"ring": 0}, supports=[("b", "ring"), ("ring", "ring")])
    assert cq.strengths(qbaf) == {"a": 1, "b": 0, "ring": 0}


def test_a_tiny_strength_that_stays_does_set_off_a_later_ring():
    # Here c(1 - τ) / τ is 1 - τ, so a rests at τ.
    tiny = cq.QBAF({"a": 1e-12, "b": 0, "c": 1e-12}, [("c", "a")], MUTUAL)
    qbaf = joined(tiny, {"ring": 0}, supports=[("a", "ring"), ("ring", "ring")])
    assert cq.strengths(qbaf)["ring"] == 1


@pytest.mark.parametrize("semantics", ["dfquad", "qe"])
def test_the_start_picks_among_several_resting_points(semantics):
    for scores in permutations([0.9, 0.899]):
        qbaf = camps(scores, 3)
        values = cq.strengths(qbaf, semantics)
        assert values == pytest.approx(reference.strengths(qbaf, semantics), abs=1e-9)
        assert (values["0.0"] - values["1.0"]) * (scores[0] - scores[1]) > 0.5 * 0.001


@pytest.mark.parametrize("semantics", ["dfquad", "qe"])
def test_rival_claims_end_where_small_fixed_steps_do(semantics):
    for seed in range(2):
        qbaf, random = shapes.rival_claims(3 + seed, seed), Random(seed)
        qbaf = qbaf.with_base_scores({claim: random.random() / 10 for claim in "0123"})
        expected = reference.strengths(qbaf, semantics)
        assert cq.strengths(qbaf, semantics) == pytest.approx(expected, abs=1e-6)


def test_an_exact_tie_stays_on_the_saddle_whatever_else_is_in_the_batch():
    (saddle,) = [1 - root.real for root in np.roots([0.9, 0, 1, -1]) if root.imag == 0]
    evaluator = Evaluator(Graph.of(camps([0.9, 0.9], 3)), "dfquad")
    scores = np.full((6, 5), 0.9)
    scores[0, 1:4] = 0.9 + 1e-9, 0.95, 0.9 - 1e-9
    values = evaluator(scores)
    assert values[:, [0, 4]] == pytest.approx(saddle, abs=1e-11)
    assert values[0, 1] > 0.89 > 0.01 > values[0, 3]
    assert evaluator(scores[:, 0]) == pytest.approx(saddle, abs=1e-11)


@pytest.mark.parametrize("semantics", reference.SEMANTICS)
def test_a_large_dense_cycle_matches_the_reference(semantics):
    random = Random(1)
    edges = [(str(a), str(b)) for a in range(50) for b in range(50)]
    random.shuffle(edges)
    qbaf = cq.QBAF({str(n): random.random() for n in range(50)}, edges[::2], edges[1::2])
    expected = reference.strengths(qbaf, semantics)
    assert cq.strengths(qbaf, semantics) == pytest.approx(expected, abs=1e-9)


def test_a_ring_of_10_001_attacks():
    names = list(map(str, range(10_001)))
    qbaf = cq.QBAF(dict.fromkeys(names, 0.5), zip(names, names[1:] + names[:1], strict=True))
    assert cq.strengths(qbaf) == pytest.approx(dict.fromkeys(names, 1 / 3), abs=1e-13)


def test_small_cycles_with_extreme_base_scores_match_the_reference():
    compared = 0
    for seed in range(60):
        random = Random(seed)
        names = list(map(str, range(random.randint(1, 5))))
        kinds = {edge: random.randrange(4) for edge in product(names, names)}
        qbaf = cq.QBAF(
            {name: random.choice([0, 1, 1, 0.9, 0.1, 0.5]) for name in names},
            *([edge for edge in kinds if kinds[edge] == kind] for kind in (0, 1)),
        )
        values = cq.strengths(qbaf)
        assert all(0 <= value <= 1 for value in values.values())
        if expected := reference.strengths(qbaf, "dfquad"):
            assert values == pytest.approx(expected, abs=1e-5), seed
            compared += 1
    assert compared > 55


def test_a_cycle_that_never_settles_is_named_after_bounded_work(monkeypatch):
    steps = []
    monkeypatch.setattr(clock.Clock, "check", lambda _: steps.append(1))
    calm = {"a": 0.5, "b": 0.5, "after": 0.5}
    qbaf = joined(reference.restless(), calm, [*MUTUAL, ("0a", "after"), ("after", "after")])
    with pytest.raises(cq.NotConvergedError, match=r"'0a', .* do not settle") as caught:
        cq.strengths(qbaf)
    assert set(caught.value.arguments) == set(reference.restless().base_scores)
    assert len(steps) < 5000


def test_a_restless_cycle_matters_only_to_topics_that_it_reaches():
    qbaf = joined(reference.restless(), {"topic": 0.4})
    result = cq.ceqarg(qbaf, cq.Question("topic"))
    assert result.valid
    assert result.at(0).strengths == {"topic": 0.4}
    with pytest.raises(cq.NotConvergedError):
        cq.ceqarg(qbaf, cq.Question("0a"))


def test_long_settling_can_be_cancelled(monkeypatch):
    def cancel(_):
        raise InterruptedError

    monkeypatch.setattr(clock, "REPORT_EVERY", 0)
    with pytest.raises(InterruptedError):
        cq.strengths(reference.restless(), progress=cancel)
