"""Questions with rivals and further goals, through every search and analysis."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import linprog

import ceqarg_core as cq
from ceqarg_core import Goal, Question
from ceqarg_core.searches.optimal.engine.linear_step import Box, cheapest_step
from tests import reference
from tests.core import known_cases

SUPPLIERS = cq.load(known_cases.FOLDER / "three_suppliers.json")
BIRCH = Question("a2", beats=["a1", "a3"], topic_locked=True)
SEARCHES = [cq.ceqarg, cq.advice, cq.cheapest, cq.fewest, cq.trivial]


def lead(qbaf, question, scores=None):
    """The least amount by which a rival or a further goal is met, by the reference."""
    values = reference.strengths(qbaf, question.semantics, scores)
    leads = [values[question.topic] - values[rival] for rival in question.beats]
    for goal in question.also:
        own = values[goal.argument]
        leads += [own - values[rival] for rival in goal.beats]
        leads += [own - goal.at_least] if goal.at_least is not None else []
        leads += [goal.at_most - own] if goal.at_most is not None else []
    return min(leads)


#: These take seconds each, so they are left to `tests/benchmarks/answers.py`.
SLOW = {"options 7", "rankings 0", "rankings 3", "rankings 5"}
KNOWN = {
    f"{kind} {number}": case[:3]
    for kind in ("options", "rankings")
    for number, case in enumerate(known_cases.read(kind))
    if f"{kind} {number}" not in SLOW
}


@pytest.mark.parametrize(("qbaf", "question", "least"), KNOWN.values(), ids=KNOWN)
def test_cheapest_on_the_known_cases(qbaf, question, least):
    result = cq.cheapest(qbaf, question)
    if least is None:
        assert result.status == "unreachable"
    else:
        assert lead(qbaf, question, result.base_scores) >= question.margin - 1e-11
        assert not result.changes.keys() & set(question.locked)
        assert result.valid
        assert result.l1 <= 1.01 * least


def test_the_suppliers():
    # Alder has 0.5 + 0.5·(a4 - 0.5), and falls to Birch's 0.4265 at a4 = 0.353.
    assert cq.cheapest(SUPPLIERS, BIRCH).changes == {"a4": (0.8, pytest.approx(0.353))}
    assert cq.sweep(SUPPLIERS, BIRCH, "a4").tipping_points == (0.353,)
    advice = cq.advice(SUPPLIERS, replace(BIRCH, topic_locked=False))
    assert advice.changes == {"a4": (0.8, 0.34)}
    assert advice.trace == pytest.approx([0.4265, 0.4265])
    assert advice.message.endswith("0.427 against 0.420.")
    assert cq.leeway(advice) == pytest.approx(0.013, abs=1e-6)
    ways = cq.alternatives(SUPPLIERS, replace(BIRCH, margin=0.005))
    assert [list(way.changes) for way in ways[:2]] in ([["a4"], ["a5"]], [["a5"], ["a4"]])
    for way in ways:
        assert lead(SUPPLIERS, BIRCH, cq.rounded(way, 2).base_scores) >= 0.005 - 1e-12


def test_polarity_priority_and_contributions_are_to_the_lead():
    polarities = cq.polarities(SUPPLIERS, BIRCH)
    words = {"a1": "neg", "a2": "pos", "a4": "neg", "a5": "pos", "a9": "pos", "a12": "unk"}
    assert {name: polarities[name][:3] for name in words} == words
    paths = cq.witness_paths(SUPPLIERS, BIRCH, "a12")
    assert paths == {"positive": ("a12", "a3"), "negative": ("a12", "a2")}
    assert [cq.priorities(SUPPLIERS, BIRCH)[name] for name in ("a1", "a4", "a9")] == [2, 1, 0.5]
    alder = Question("a2", beats="a1")
    removals = cq.contributions(SUPPLIERS, BIRCH, "removal")
    assert not removals.keys() & set(BIRCH.options)
    for name, value in removals.items():
        assert value == pytest.approx(
            lead(SUPPLIERS, alder) - lead(SUPPLIERS.without([name]), alder)
        )
    assert sum(cq.edge_contributions(SUPPLIERS, BIRCH).values()) == pytest.approx(0.4265 - 0.65)


def test_ceqarg_steps_by_polarity_to_the_lead():
    result = cq.ceqarg(SUPPLIERS, BIRCH)
    assert [result.at(1).base_scores[n] for n in ("a4", "a5", "a9")] == [0.79, 0.51, 0.305]
    assert lead(SUPPLIERS, BIRCH, result.at(-2).base_scores) < 0
    assert lead(SUPPLIERS, BIRCH, result.base_scores) >= 0
    steps = (reference.strengths(SUPPLIERS, "dfquad", result.at(k).base_scores) for k in range(3))
    assert result.trace[:3] == pytest.approx([values["a2"] for values in steps])


@pytest.mark.parametrize("semantics", reference.SEMANTICS)
@pytest.mark.parametrize("shape", ["tree", "multipath"])
def test_one_rival_agrees_with_the_reduction_to_one_topic(shape, semantics):
    compared = 0
    for seed in range(4):
        qbaf = reference.framework(shape, seed)
        topic, rival = sorted("12", key=reference.strengths(qbaf, semantics).get)
        # The helper keeps its base score exactly where the two are level.
        helped = qbaf.replace(
            base_scores={**qbaf.base_scores, "helper": 0.5},
            attacks=[*qbaf.attacks, (rival, "helper")],
            supports=[*qbaf.supports, (topic, "helper")],
        )
        question = Question(topic, semantics=semantics, beats=rival, locked=[topic, rival])
        reduced = Question("helper", 0.5, semantics, "weak", locked=["helper", topic, rival])
        ours, theirs = cq.cheapest(qbaf, question), cq.cheapest(helped, reduced)
        assert ours.status == theirs.status
        assert cq.polarities(qbaf, question).items() <= cq.polarities(helped, "helper").items()
        if ours.status == "found":
            compared += 1
            assert ours.cost == pytest.approx(theirs.cost, abs=1e-4)
    assert compared


@pytest.mark.parametrize("search", SEARCHES)
def test_every_search_meets_further_goals(search):
    qbaf = cq.QBAF(
        dict.fromkeys("abcdvwxyz", 0.4) | {"e": 0.5},
        [("w", "b"), ("z", "e")],
        list(zip("vxy", "acd", strict=True)),
    )
    also = [Goal("b", at_most=0.2), Goal("c", at_least=0.7), Goal("e", beats="d")]
    question = Question("a", 0.75, also=also)
    result = search(qbaf, question)
    assert result.status == "found"
    assert lead(qbaf, question, result.base_scores) >= -1e-12
    assert 0.75 - 1e-12 <= reference.strengths(qbaf, "dfquad", result.base_scores)["a"] <= 0.85


@pytest.mark.parametrize("search", SEARCHES)
def test_goals_that_hold_are_already_met(search):
    question = Question("a1", 0.1, "dfquad", "strong", beats=["a2"], also=Goal("a3", at_most=0.42))
    result = search(SUPPLIERS, question)
    assert (result.status, result.valid, result.changes) == ("already_met", True, {})


def test_a_tie_passes_but_is_no_advice():
    qbaf = cq.QBAF({"a": 0.5, "b": 0.5, "x": 0.0}, supports=[("x", "a")])
    assert cq.cheapest(qbaf, cq.ranking(["a", "b"])).status == "already_met"
    assert cq.advice(qbaf, cq.ranking(["a", "b"])).changes == {"x": (0.0, 0.01)}


def test_advice_makes_no_change_for_a_goal_that_just_holds():
    qbaf = cq.QBAF({"a": 0.5, "b": 0.5, "x": 0.0}, supports=[("x", "a")])
    result = cq.advice(qbaf, Question("a", 0.6, also=Goal("b", at_least=0.5)))
    assert result.changes == {"x": (0.0, 0.22)}


@pytest.mark.parametrize(("problem", "cost"), [("weak", 0.8), ("delta", 1), ("strong", 1.1)])
@pytest.mark.parametrize("norm", [1, 2])
def test_a_target_keeps_its_problem_beside_further_goals(problem, cost, norm):
    # c needs x = 0.8, and then a has x - y.
    qbaf = cq.QBAF(dict.fromkeys("acxy", 0.0), [("y", "a")], [("x", "a"), ("x", "c")])
    also = Goal("c", at_least=0.8)
    result = cq.cheapest(
        qbaf, Question("a", 0.5, problem=problem, also=also, locked=["a", "c"]), norm
    )
    assert result.l1 == pytest.approx(cost, abs=1e-6)


@pytest.mark.parametrize("norm", [1, 2])
def test_two_rivals_that_are_level_fall_together(norm):
    qbaf = cq.QBAF({"a": 0.4, "b": 0.8, "c": 0.8, "x": 0.0, "y": 0.0}, [("x", "b"), ("y", "c")])
    result = cq.cheapest(qbaf, Question("a", beats=["b", "c"], topic_locked=True), norm)
    assert result.base_scores == pytest.approx({**qbaf.base_scores, "x": 0.5, "y": 0.5})


def test_under_l2_the_change_is_shared_out():
    # a ≥ b and a ≥ c are cheapest where all three meet at their mean.
    result = cq.cheapest(
        cq.QBAF({"a": 0.2, "b": 0.6, "c": 0.7}), Question("a", beats=["b", "c"]), 2
    )
    assert result.base_scores == pytest.approx(dict.fromkeys("abc", 0.5), abs=1e-3)


def test_reach_is_that_of_the_lead_and_proves_what_is_out_of_reach():
    question = replace(BIRCH, locked=[f"a{n}" for n in range(4, 13) if n != 6], margin=0.01)
    ends = [lead(SUPPLIERS, question, {"a6": score}) for score in (0, 1)]
    assert cq.reach(SUPPLIERS, question) == cq.Reach(*map(pytest.approx, ends), exact=True)
    assert cq.cheapest(SUPPLIERS, question).status == "unreachable"
    assert cq.advice(SUPPLIERS, question).message.startswith("The lock on 'Alder")


@pytest.mark.parametrize("planes", [2, 3, 6])
def test_a_step_is_the_optimum_of_its_linear_programme(planes):
    random = np.random.default_rng(planes)
    base, points = random.random(7), random.random((30, 7))
    low, high, costs = (points - 0.4).clip(0), (points + 0.4).clip(0, 1), 0.5 + random.random(7)
    slopes = random.normal(size=(planes, 30, 7)).round(1) * (random.random((planes, 30, 7)) < 0.7)
    need = 0.2 * random.normal(size=(planes, 30))
    found, solved = cheapest_step(Box(base, low, high, costs, 1), points, need, slopes), 0
    for at, (point, ours) in enumerate(zip(points, found, strict=True)):
        # The variables are the new scores, and their distances from the base scores.
        rows = np.block(
            [
                [-slopes[:, at], np.zeros((planes, 7))],
                [np.eye(7), -np.eye(7)],
                [-np.eye(7), -np.eye(7)],
            ]
        )
        limits = np.r_[-need[:, at] - slopes[:, at] @ point, base, -base]
        bounds = [*zip(low[at], high[at], strict=True), *[(0, 1)] * 7]
        if (best := linprog(np.r_[0 * costs, costs], rows, limits, bounds=bounds)).success:
            solved += 1
            assert (slopes[:, at] @ (ours - point) >= need[:, at] - 1e-9).all()
            assert costs @ np.abs(ours - base) == pytest.approx(best.fun)
    assert solved > 10
