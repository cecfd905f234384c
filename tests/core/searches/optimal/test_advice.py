import random
import re
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

import ceqarg_core as cq
from tests import reference
from tests.core import optimum


def cleared(qbaf, question, result):
    """How far past the target the reference finds the advice."""
    before = reference.strengths(qbaf, question.semantics)[question.topic]
    after = reference.strengths(qbaf, question.semantics, result.base_scores)[question.topic]
    return (after - question.target) * (-1 if before > question.target + 1e-12 else 1)


def attacked(score, by):
    return cq.QBAF({"a": score, "b": by}, attacks=[("b", "a")])


def test_the_loan():
    result = cq.advice(reference.loan(), cq.Question("alpha"))
    assert result.changes == {"gamma": (0.6, 0.03), "zeta": (0.4, 0.04)}
    assert result.strength == pytest.approx(0.5106)
    assert cq.rounded(result, 1) is result


@pytest.mark.parametrize("shape", reference.SHAPES)
def test_it_needs_no_more_changes_than_fewest(shape):
    compared = 0
    for seed in range(6 if shape == "cyclic" else 9):
        qbaf = reference.framework(shape, seed, size=6 if shape == "cyclic" else 6 + 2 * seed)
        question = optimum.question(qbaf, seed, topic_locked=False)
        result = cq.advice(qbaf, question)
        asked = replace(question, problem="weak", topic_locked=True, margin=0.01)
        if (few := cq.fewest(qbaf, asked)).valid:
            compared += 1
            optimum.assert_valid(qbaf, replace(asked, margin=0), result)
            assert len(result.changes) <= len(few.changes)
            least = 0.01 if len(result.changes) == len(few.changes) else 0.005
            assert cleared(qbaf, question, result) >= least - 1e-9
            assert all(new == round(new, 2) for _, new in result.changes.values())
    assert compared > 1


@pytest.mark.parametrize("semantics", reference.SEMANTICS)
def test_no_pair_of_two_decimals_is_cheaper(semantics):
    compared = 0
    for seed in range(40):
        qbaf = reference.framework("tree", seed, size=6)
        qbaf = qbaf.with_base_scores({n: random.Random(f"{seed}{n}").random() for n in "012345"})
        question = cq.Question("0", semantics=semantics, costs={"1": 2, "3": 0.5})
        result = cq.advice(qbaf, question)
        if len(result.changes) == 2 and cleared(qbaf, question, result) >= 0.01:
            compared += 1
            way = np.sign(result.strength - 0.5)
            for pair in combinations("12345", 2):
                strengths, costs = optimum.on_grid(qbaf, question, pair, 101)
                assert result.cost <= costs[way * (strengths - 0.5) >= 0.01].min(initial=9) + 0.005
    assert compared > 1


@pytest.mark.parametrize(
    ("qbaf", "question", "new"),
    [
        # The strength is a·(1 - b). Above the target it is lowered, and on it, it is raised.
        (attacked(0.8, 0.2), cq.Question("a", problem="strong"), 0.39),
        (attacked(1.0, 0.5), cq.Question("a"), 0.49),
        (attacked(1.0, 0.6), cq.Question("a", margin=0.1), 0.4),
        # The bound allows 0.5075: half the margin saves a decimal, as 0.48 is out of bounds.
        (attacked(0.995, 0.6), cq.Question("a", bounds={"b": (0.485, 1)}), 0.49),
        # No figure of two decimals is within the bounds and clears even half the margin.
        (attacked(1.0, 0.6), cq.Question("a", bounds={"b": (0.4925, 1)}), 0.495),
    ],
)
def test_margins_and_decimals(qbaf, question, new):
    assert cq.advice(qbaf, question).changes == {"b": (qbaf.base_scores["b"], new)}


def test_half_the_margin_saves_a_change():
    # Without b the strength is 0.507; the whole margin would take c too.
    qbaf = cq.QBAF({"a": 0.52, "b": 0.5, "c": 0.025}, attacks=[("b", "a"), ("c", "a")])
    assert cq.advice(qbaf, cq.Question("a")).changes == {"b": (0.5, 0.0)}


def test_only_the_score_that_needs_them_gets_more_decimals():
    qbaf = cq.QBAF({"a": 1.0, "b": 0.9, "c": 0.9}, attacks=[("b", "a"), ("c", "a")])
    result = cq.advice(qbaf, cq.Question("a", 0.1, bounds={"b": (0.893, 0.9)}, margin=0.005))
    assert result.valid
    assert result.base_scores["c"] == round(result.base_scores["c"], 2)
    assert result.base_scores["b"] in (0.893, 0.894, 0.895, 0.896, 0.897)


def test_a_tie_on_a_plateau_is_no_answer():
    # A certain attacker holds the strength at the base score, however strong the support.
    qbaf = cq.QBAF({"a": 0.5, "con": 1.0, "pro": 0.2}, [("con", "a")], [("pro", "a")])
    result = cq.advice(qbaf, cq.Question("a", locked=["con"]))
    assert (result.status, result.valid, result.changes) == ("unreachable", False, {})
    assert "The lock on 'con' is in the way" in result.message
    assert "no higher than 0.500, which is too close to call" in result.message


@pytest.mark.parametrize(
    ("qbaf", "asked", "words"),
    [
        (attacked(0.3, 0.5), {}, "Only a change to its own score .* no higher than 0.300"),
        (cq.QBAF({"a": 0.7}), {}, "take 'a' below 0.5: no other argument bears on it"),
        (
            attacked(0.9, 0.8),
            {"leaves_only": True, "bounds": {"b": (0.6, 1)}},
            "The bound on 'b' is",
        ),
        (attacked(0.3, 0.5), {"locked": ["b"], "target": 0.9}, "No allowed change"),
        (attacked(0.9, 0.5), {"target": 1}, "strengths run from 0 to 1"),
        (
            cq.QBAF(dict.fromkeys("abc", 0.9), [("b", "a"), ("c", "a")], labels={"b": "Debt"}),
            {"locked": ["b", "c"]},
            "The locks on 'Debt' and 'c' are in the way of taking 'a' above 0.5",
        ),
    ],
)
def test_it_says_what_is_in_the_way(qbaf, asked, words):
    result = cq.advice(qbaf, cq.Question("a", **asked))
    assert result.status == "unreachable"
    assert re.search(words, result.message), result.message


def test_labels_that_begin_alike_are_told_apart():
    start = "The committee has heard the evidence of all the parties and finds that "
    labels = {"b": start + "costs are too high", "c": start + "time is too short"}
    qbaf = cq.QBAF(dict.fromkeys("abc", 0.9), [("b", "a"), ("c", "a")], labels=labels)
    message = cq.advice(qbaf, cq.Question("a", locked=["b", "c"])).message
    assert "costs are too high" in message
    assert "time is too short" in message


def test_a_change_that_only_works_halfway():
    # The strength x(1 - x) clears 0.24 from 0.4 on.
    qbaf = optimum.hill()
    result = cq.advice(qbaf, cq.Question("0", 0.23, locked=optimum.only(qbaf, "x")))
    assert result.changes == {"x": (0.05, 0.4)}


def test_a_jump():
    ring = cq.QBAF({"0": 0.1, "a": 0.3, "b": 0.2}, supports=[("a", "b"), ("b", "a"), ("a", "0")])
    assert cq.advice(ring, cq.Question("0")).base_scores == {"0": 0.1, "a": 0, "b": 0}


def test_many_changes():
    # Each silenced attacker multiplies the strength by 1 / 0.9, and 0.9^6 is 0.531.
    attackers = {f"x{n}": 0.1 for n in range(200)}
    qbaf = cq.QBAF({"a": 1.0} | attackers, [(name, "a") for name in attackers])
    result = cq.advice(qbaf, cq.Question("a"))
    assert len(result.changes) == 194
    assert result.strength >= 0.51


def test_a_cheaper_change_of_unknown_polarity_is_found_where_bounds_leave_it_in_doubt():
    """Brute force tries each single change to two decimals, the shortest first."""
    qbaf = reference.framework("cyclic", 1064, size=25)
    moves = (
        (name, round(score + way * length / 100, 2))
        for length in range(1, 101)
        for name, score in list(qbaf.base_scores.items())[1:]
        for way in (1, -1)
    )
    name, score = next(
        (name, score)
        for name, score in moves
        if 0 <= score <= 1 and cq.strengths(qbaf.with_base_scores({name: score}), "qe")["0"] >= 0.74
    )
    assert cq.polarities(qbaf, "0")[name] == "unknown"
    found = cq.advice(qbaf, cq.Question("0", 0.73, "qe"))
    assert found.changes == {name: (qbaf.base_scores[name], score)}
