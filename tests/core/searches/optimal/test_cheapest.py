import json
import math
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest

import ceqarg_core as cq
from ceqarg_core.evaluation import clock
from ceqarg_core.searches.optimal.alternatives import alternatives
from ceqarg_core.searches.optimal.cheapest import cheapest
from ceqarg_core.searches.optimal.fewest import fewest
from tests import reference
from tests.core import optimum

CASES = Path(__file__).parents[3] / "cases"
RING = cq.QBAF({"a": 0.3, "b": 0.2}, supports=[("a", "b"), ("b", "a")])


@pytest.mark.parametrize(
    ("locked", "cost", "scores"),
    [
        ([], 0.7616, {"alpha": 0.838, "gamma": 0.288, "zeta": 0.288}),
        (["alpha"], 0.9079, {"gamma": 0.046, "zeta": 0.046}),
        (["alpha", "zeta"], 1.1436, {"beta": 0.872, "rho": 0.128}),
    ],
)
def test_the_loan(locked, cost, scores):
    result = cheapest(reference.loan(), cq.Question("alpha", locked=locked))
    assert result.l1 == pytest.approx(cost, abs=5e-5)
    assert {name: new for name, (_, new) in result.changes.items()} == pytest.approx(
        scores, abs=5e-4
    )


def test_the_loan_under_l2():
    result = cheapest(reference.loan(), cq.Question("alpha"), norm=2)
    assert result.cost == result.l2 == pytest.approx(0.4194, abs=5e-5)


@pytest.mark.parametrize("search", [cheapest, fewest])
def test_the_loan_with_only_beta_free_is_proved_impossible(search):
    loan = reference.loan()
    result = search(loan, cq.Question("alpha", locked=optimum.only(loan, "beta")))
    assert result.status == "unreachable"
    assert "cannot rise above 0.270" in result.message


@pytest.mark.parametrize("semantics", reference.SEMANTICS)
def test_the_papers_trees(semantics):
    for case in json.loads((CASES / "paper_trees.json").read_text())[:2]:
        for key in ("least_l1", "least_l1_topic_locked"):
            question = cq.Question("0", semantics=semantics, topic_locked="locked" in key)
            result = cheapest(cq.QBAF(**case["framework"]), question)
            if (least := case["expected"][semantics][key]) is None:
                assert result.status == "unreachable"
            else:
                assert result.valid
                assert result.l1 <= 1.01 * least


@pytest.mark.parametrize("shape", reference.SHAPES)
def test_it_is_as_cheap_as_many_starts_and_as_ceqarg(shape):
    compared = 0
    for seed in range(4 if shape == "cyclic" else 7):
        qbaf, norm = reference.framework(shape, seed, size=6), 1 + seed % 2
        question = optimum.question(qbaf, seed)
        result, papers = cheapest(qbaf, question, norm), cq.ceqarg(qbaf, question)
        least = optimum.least_cost(qbaf, question, norm, starts=2 if shape == "cyclic" else 5)
        if papers.valid or least < math.inf:
            compared += 1
            optimum.assert_valid(qbaf, question, result)
            assert result.cost <= least * 1.005 + 1e-6
            assert all(abs(new - old) > 1e-6 for old, new in result.changes.values())
        if papers.valid and norm == 1:
            assert result.cost <= papers.cost + 1e-9
    assert compared > 1


@pytest.mark.parametrize("case", json.loads((CASES / "missed_on_cycles.json").read_text()))
def test_answers_at_jumps_and_on_plateaus_are_found(case):
    result = cheapest(cq.QBAF(**case["framework"]), cq.Question(**case["question"]))
    assert result.valid
    assert result.cost <= 1.01 * case["known_cost"]


def simple_changes(qbaf):
    """For rival claims, cheapest first: nudge one or two claims, or weaken all sources alike."""
    claims = [name for name, score in qbaf.base_scores.items() if score == 0]
    for size in (1, 2):
        for some in combinations(claims, size):
            yield dict.fromkeys(some, 0.001)
    for share in np.linspace(0.2, 0, 11):
        yield {name: share * score for name, score in qbaf.base_scores.items()}


@pytest.mark.parametrize("number", [0, 2, 3, 6])
def test_a_cycle_with_several_resting_points_is_tipped(number):
    case = json.loads((CASES / "slow_cycles.json").read_text())[number]
    qbaf, question = cq.QBAF(**case["framework"]), cq.Question(**case["question"])

    def above(scores):
        return reference.strengths(qbaf, question.semantics, scores, patient=True)["0"] > 0.5

    before = above({})
    tipping = next(scores for scores in simple_changes(qbaf) if above(scores) != before)
    result = cheapest(qbaf, question)
    optimum.assert_valid(qbaf, question, result)
    assert result.cost <= sum(abs(new - qbaf.base_scores[name]) for name, new in tipping.items())


@pytest.mark.parametrize("seed", [1, 2])
def test_on_small_cycles_no_other_search_is_cheaper(seed):
    qbaf = reference.framework("cyclic", seed, size=4)
    question = cq.Question("0", (0.2, 0.8)[seed % 2], problem="weak", costs={"0": 3})
    result = cheapest(qbaf, question)
    others = [search(qbaf, question) for search in (cq.ceqarg, fewest, cq.advice, cq.trivial)]
    assert result.valid
    assert result.cost <= 1.01 * min(other.cost for other in others if other.valid)


def test_it_is_deterministic():
    qbaf = reference.framework("multipath", 5, size=20)
    assert cheapest(qbaf, cq.Question("0")) == cheapest(qbaf, cq.Question("0"))


def test_costs_steer():
    qbaf = cq.QBAF({"a": 0.4, "b": 0.0}, supports=[("b", "a")])
    assert list(cheapest(qbaf, cq.Question("a")).changes) == ["a"]
    assert list(cheapest(qbaf, cq.Question("a", costs={"a": 2})).changes) == ["b"]


def test_it_leaves_the_plateau_of_two_certain_attackers():
    # Neither helps alone; the strength is (1 - b)(1 - c).
    qbaf = cq.QBAF({"a": 1.0, "b": 1.0, "c": 1.0}, attacks=[("b", "a"), ("c", "a")])
    assert cheapest(qbaf, cq.Question("a", 0.25)).l1 == pytest.approx(1)


def test_it_leaves_the_plateau_of_zero_energy():
    # 0.3 + 0.7·E²/(1 + E²) = 0.5 needs E² = 0.4.
    qbaf = cq.QBAF({"a": 0.3, "b": 0.5, "c": 0.5}, [("b", "a")], [("c", "a")])
    result = cheapest(qbaf, cq.Question("a", semantics="qe", topic_locked=True))
    assert result.l1 == pytest.approx(math.sqrt(0.4))


@pytest.mark.parametrize("norm", [1, 2])
def test_a_wide_star_needs_hundreds_of_changes(norm):
    # The energy has to rise from -300 to 0, and each attacker can give 0.5.
    attackers = {f"x{n}": 0.5 for n in range(1000)}
    supporters = {f"y{n}": 1.0 for n in range(200)}
    qbaf = cq.QBAF(
        {"a": 0.5} | attackers | supporters,
        *([(n, "a") for n in side] for side in (attackers, supporters)),
    )
    result = cheapest(qbaf, cq.Question("a", 0.5, "reb", topic_locked=True), norm)
    assert result.cost == pytest.approx(300 if norm == 1 else 0.3 * math.sqrt(1000), rel=1e-4)


def test_the_far_end_of_a_long_chain_is_found():
    chain = [(str(n + 1), str(n)) for n in range(1500)]
    qbaf = cq.QBAF({str(n): 0.0 for n in range(1501)}, supports=chain)
    result = cheapest(qbaf, cq.Question("0", costs={"1500": 0.5}))
    assert result.changes == {"1500": (0, pytest.approx(0.5))}


@pytest.mark.parametrize("search", [cheapest, fewest])
def test_a_jump_is_reported_and_the_weak_problem_takes_it(search):
    result = search(RING, cq.Question("a", 0.5))
    assert result.status == "not_found"
    assert "jumps from 1.000 to 0.000" in result.message
    assert (result.valid, result.base_scores) == (False, {"a": 0, "b": 0})
    assert search(RING, cq.Question("a", 0.5, problem="weak")).base_scores == {"a": 0, "b": 0}


def test_it_comes_back_from_beyond_a_jump():
    qbaf = RING.replace(
        base_scores={**RING.base_scores, "0": 0.1}, supports=[*RING.supports, ("a", "0")]
    )
    result = cheapest(qbaf, cq.Question("0", 0.5))
    assert result.base_scores == pytest.approx({"a": 0, "b": 0, "0": 0.4})


@pytest.mark.parametrize("search", [cheapest, fewest, alternatives])
def test_running_out_of_time_at_any_moment_gives_a_true_result(search, monkeypatch):
    qbaf, valid = reference.framework("multipath", 1), []
    question = cq.Question("0", problem="strong")
    for looks in (1, 3, 10, 30, 100, 300):
        ticks = iter(range(10**9))
        monkeypatch.setattr(clock, "monotonic", ticks.__next__)
        found = search(qbaf, question, time_limit=looks)
        assert next(ticks) < looks + 20
        for result in found if isinstance(found, list) else [found]:
            valid.append(result.valid)
            if result.valid:
                optimum.assert_valid(qbaf, question, result)
            else:
                assert "time limit" in result.message
    assert valid[-1]


@pytest.mark.parametrize("search", [cheapest, fewest, alternatives])
def test_the_progress_callback_can_cancel(search, monkeypatch):
    def cancel(share):
        if share > 0.001:
            raise KeyError(share)

    monkeypatch.setattr(clock, "REPORT_EVERY", 0)
    with pytest.raises(KeyError):
        search(reference.loan(), cq.Question("alpha"), time_limit=None, progress=cancel)


@pytest.mark.parametrize("search", [cheapest, fewest, alternatives])
def test_contradictory_constraints_are_named(search):
    with pytest.raises(cq.QuestionError, match=r"'beta' is locked at 0.3, outside"):
        search(reference.loan(), cq.Question("alpha", locked=["beta"], bounds={"beta": (0.5, 1)}))


@pytest.mark.parametrize("norm", [0, 3, "1", True, None])
def test_other_norms_are_refused(norm):
    with pytest.raises(cq.QuestionError, match="norm"):
        cheapest(reference.loan(), cq.Question("alpha"), norm)


@pytest.mark.parametrize("search", [cq.cheapest, cq.fewest, cq.alternatives])
def test_a_topic_without_a_strength_is_refused(search):
    with pytest.raises(cq.NotConvergedError, match="0a"):
        search(reference.restless(), cq.Question("0a", 0.9))
