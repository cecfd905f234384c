import re
from dataclasses import replace

import numpy as np
import pytest

import ceqarg_core as cq
from ceqarg_core.searches.optimal.cheapest import cheapest
from tests import reference
from tests.core import optimum


def test_the_loan_with_only_beta_free():
    loan = reference.loan()
    question = cq.Question("alpha", locked=optimum.only(loan, "beta"))
    found = cq.reach(loan, question)
    assert (found.low, found.high, found.exact) == (pytest.approx(0.12), pytest.approx(0.27), True)


@pytest.mark.parametrize("shape", reference.SHAPES)
def test_it_encloses_a_grid_and_meets_it_if_exact(shape):
    for seed in range(6 if shape == "cyclic" else 18):
        qbaf = reference.framework(shape, seed, size=6)
        free = ["2", "4", "5"]
        question = optimum.question(qbaf, seed, locked=optimum.only(qbaf, *free))
        strengths, _ = optimum.on_grid(qbaf, question, free, 5 if shape == "cyclic" else 15)
        found, low, high = cq.reach(qbaf, question), np.nanmin(strengths), np.nanmax(strengths)
        assert found.low - 1e-9 <= low <= high <= found.high + 1e-9
        assert found.exact == all(reference.polarities(qbaf, "0")[n] != "unknown" for n in free)
        slack = 1e-9 if found.exact else 0.03
        assert (found.low, found.high) == pytest.approx((low, high), abs=slack), seed


def test_splitting_finds_the_top_of_a_hill():
    qbaf = optimum.hill()
    question = cq.Question("0", 0.26, locked=optimum.only(qbaf, "x"))
    found = cq.reach(qbaf, question)
    assert not found.exact
    assert 0.25 <= found.high < 0.251
    assert cheapest(qbaf, question).status == "unreachable"
    assert cheapest(qbaf, replace(question, target=0.249)).status == "found"


def test_the_advice_names_the_constraint_whose_lifting_helps_most():
    advised = 0
    for seed in range(60):
        qbaf = reference.framework("tree", seed, size=6)
        question = optimum.question(
            qbaf, seed, topic_locked=False, locked=["0", "1", "2"], target=0.97
        )
        result = cq.ceqarg(qbaf, question)
        if result.status != "unreachable" or result.trace[0] > 0.97:
            continue
        lifted = {
            name: replace(question, bounds={n: b for n, b in question.bounds.items() if n != name})
            for name in question.bounds
        } | {
            name: replace(question, locked={*question.locked} - {name}) for name in question.locked
        }
        highs = {name: cq.reach(qbaf, freer).high for name, freer in lifted.items()}
        if named := re.search(r"'(\d)' would help most, allowing ([\d.]+)\.$", result.message):
            advised += 1
            assert highs[named[1]] == pytest.approx(max(highs.values()))
            assert float(named[2]) == pytest.approx(highs[named[1]], abs=5e-4)
        else:
            assert "would not help" in result.message
            assert max(highs.values()) == pytest.approx(cq.reach(qbaf, question).high)
    assert advised > 10


def test_a_margin_beyond_1_is_blamed_instead_of_a_lock():
    result = cheapest(cq.QBAF({"a": 0.2}), cq.Question("a", 0.9, margin=0.2))
    assert result.status == "unreachable"
    assert "margin" in result.message


def test_without_time_the_bounds_are_still_sound(ticks):
    assert cq.reach(reference.loan(), cq.Question("alpha"), time_limit=1e-9) == cq.Reach(
        0, 1, False
    )
