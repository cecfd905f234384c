import random

import pytest

import ceqarg_core as cq
from ceqarg_core.internal import is_plainly_firm
from tests import reference


@pytest.mark.parametrize(
    ("score", "asked", "spread", "share"),
    [
        (0.55, {}, 0.1, 0.75),
        (0.45, {"locked": ["a"], "bounds": {"a": (0.45, 0.45)}, "margin": 0.2}, 0.1, 0.75),
        (0.5, {}, 0.1, 0.5),
        (0.5, {}, 0, 1),
        (0.95, {"target": 1}, 0.2, 0.625),  # Draws are clipped to 1, which is on the target.
    ],
)
def test_one_argument(score, asked, spread, share):
    firmness = cq.firmness(cq.QBAF({"a": score}), cq.Question("a", **asked), spread)
    assert firmness == pytest.approx(share, abs=0.03)


@pytest.mark.parametrize(
    ("score", "plainly"), [(0.7, True), (0.599, True), (0.575, False), (0.565, False), (0.5, False)]
)
def test_a_first_look_calls_only_that_firm_which_is_far_from_a_close_call(score, plainly):
    """The verdict stays in the share 5 × (score - 0.4), which is a close call below 0.57."""
    qbaf, question = cq.QBAF({"a": score}), cq.Question("a")
    assert is_plainly_firm(qbaf, question, 0.1, time_limit=None, progress=None) == plainly


def test_it_agrees_with_plain_sampling_and_is_seeded():
    loan, question, rng = reference.loan(), cq.Question("alpha", 0.43, "qe"), random.Random(0)
    draws = (
        {name: score + rng.uniform(-0.1, 0.1) for name, score in loan.base_scores.items()}
        for _ in range(3000)
    )
    below = sum(reference.strengths(loan, "qe", draw)["alpha"] < 0.43 for draw in draws) / 3000
    assert cq.firmness(loan, question) == pytest.approx(below, abs=0.03)
    assert cq.firmness(loan, question) == cq.firmness(loan, question, seed=0)
    assert cq.firmness(loan, question) != cq.firmness(loan, question, seed=1)


def test_the_same_option_leads():
    # The difference of two uniform moves is triangular, and passes half its range 1 time in 8.
    qbaf = cq.QBAF({"a": 0.6, "b": 0.5, "c": 0.1, "d": 0.1})
    for question in (cq.Question("c", beats=["a", "b"]), cq.ranking(["d", "c", "b", "a"])):
        assert cq.firmness(qbaf, question) == pytest.approx(7 / 8, abs=0.03)


@pytest.mark.parametrize(("score", "share"), [(0.25, 0.75**2), (0.35, 0.75)])
def test_a_further_goal_that_holds_has_to_go_on_holding(score, share):
    question = cq.Question("a", also=[cq.Goal("b", at_most=0.3)])
    firmness = cq.firmness(cq.QBAF({"a": 0.55, "b": score}), question)
    assert firmness == pytest.approx(share, abs=0.03)


@pytest.mark.parametrize("given", [{"spread": -0.1}, {"spread": "wide"}, {"seed": 1.5}])
def test_bad_settings_are_named(given):
    with pytest.raises(cq.QuestionError, match=next(iter(given))):
        cq.firmness(reference.loan(), cq.Question("alpha"), **given)
