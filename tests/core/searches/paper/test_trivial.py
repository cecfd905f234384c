import pytest

import ceqarg_core as cq
from tests import reference

RING = cq.QBAF({"a": 0.1, "b": 0.1}, supports=[("a", "b"), ("b", "a")])


def test_the_loan():
    result = cq.trivial(reference.loan(), cq.Question("alpha", 0.6, costs={"rho": 2}))
    assert result.base_scores == {"alpha": 0.6, "beta": 0, "gamma": 0, "rho": 0, "zeta": 0}
    assert (result.status, result.trace) == ("found", pytest.approx([0.165, 0.6]))
    assert (result.l1, result.cost) == pytest.approx((2.1, 2.8))
    assert result.at(0).directions == dict.fromkeys(result.base_scores, -1) | {"alpha": 1}


def test_neutral_arguments_go_to_0_as_well():
    assert cq.trivial(reference.loan(), cq.Question("beta")).base_scores["alpha"] == 0


@pytest.mark.parametrize(("semantics", "valid"), [("dfquad", False), ("qe", False), ("reb", True)])
def test_on_mutual_support_it_is_checked(semantics, valid):
    """Under REB a base score of 0 always gives strength 0, which cuts the cycle."""
    result = cq.trivial(RING, cq.Question("a", 0.5, semantics, "strong"))
    assert result.valid == valid
    assert valid or "a cycle makes the trivial counterfactual miss" in result.message


@pytest.mark.parametrize("semantics", reference.SEMANTICS)
def test_on_cycles_valid_means_valid(semantics):
    verdicts = set()
    for seed in range(20):
        qbaf = reference.framework("cyclic", seed, size=4)
        question = cq.Question("0", 0.555, semantics, "strong")
        result = cq.trivial(qbaf, question)
        fresh = reference.strengths(qbaf, semantics, result.base_scores)["0"]
        assert result.valid == reference.in_band(0, fresh, question)
        verdicts.add(result.valid)
    assert verdicts == {True, False}


def test_locks_and_bounds_hold():
    question = cq.Question("alpha", locked=["gamma"], bounds={"rho": (0.5, 1)})
    result = cq.trivial(reference.loan(), question)
    assert result.base_scores == {"alpha": 0.5, "beta": 0, "gamma": 0.6, "rho": 0.5, "zeta": 0}
    assert (result.status, result.strength) == ("not_found", pytest.approx(0.2))
    assert "locks and bounds" in result.message


def test_already_met():
    result = cq.trivial(reference.loan(), cq.Question("alpha", 0.165))
    assert (result.status, result.changes) == ("already_met", {})


def test_a_cycle_that_never_settles_elsewhere_does_not_matter():
    qbaf = reference.restless()
    qbaf = qbaf.replace(base_scores={**qbaf.base_scores, "topic": 0.4})
    assert cq.trivial(qbaf, cq.Question("topic")).valid
