import json
import math
import sys
from collections import Counter
from itertools import count, islice, pairwise, product
from random import Random

import numpy as np
import pytest

import ceqarg_core as cq
from ceqarg_core.evaluation import clock
from ceqarg_core.searches.paper.quotients import signs as quotients
from ceqarg_core.searches.task import Task
from tests import reference
from tests.benchmarks import plain, shapes

LOAN = reference.loan()
RING = cq.QBAF({"a": 0.3, "b": 0.2}, supports=[("a", "b"), ("b", "a")])
#: With x at τ, the topic has τ(1 - τ) under DF-QuAD: it rises to 0.25, then falls.
HILL = cq.QBAF(
    {"topic": 0, "x": 0.1, "not x": 1, "both": 1},
    attacks=[("x", "not x"), ("x", "both"), ("not x", "both")],
    supports=[("both", "topic")],
)
ONLY_X = {"locked": ["topic", "not x", "both"]}

every_semantics = pytest.mark.parametrize("semantics", reference.SEMANTICS)
every_shape = pytest.mark.parametrize("shape", reference.SHAPES)


def test_the_loan():
    result = cq.ceqarg(LOAN, cq.Question("alpha"))
    assert (result.status, result.valid, result.steps) == ("found", True, 18)
    scores = {"alpha": 0.86, "beta": 0.48, "gamma": 0.42, "rho": 0.61, "zeta": 0.31}
    assert result.base_scores == scores
    assert result.changes == {name: (LOAN.base_scores[name], scores[name]) for name in scores}
    assert result.strength == result.trace[-1] == pytest.approx(0.505164, abs=5e-7)
    assert result.l1 == result.cost == pytest.approx(0.9)
    assert result.l2 == pytest.approx(math.hypot(0.36, 0.18, 0.18, 0.09, 0.09))
    assert "raises 'alpha' from 0.165 to 0.505 in 18 steps." in result.message
    assert json.loads(json.dumps(result.to_dict()))["status"] == "found"


@pytest.mark.parametrize("lock", [{"locked": ["alpha"]}, {"topic_locked": True}])
def test_the_loan_with_the_topic_locked(lock):
    result = cq.ceqarg(LOAN, cq.Question("alpha", **lock))
    scores = {"alpha": 0.5, "beta": 0.71, "gamma": 0.19, "rho": 0.495, "zeta": 0.195}
    assert (result.steps, result.base_scores) == (41, scores)
    assert result.strength == pytest.approx(0.5053, abs=5e-5)


@pytest.mark.parametrize(
    ("semantics", "start", "end", "steps"),
    [("qe", 0.414607, 0.505796, 4), ("reb", 0.430717, 0.501395, 3)],
)
def test_the_loan_under_other_semantics(semantics, start, end, steps):
    result = cq.ceqarg(LOAN, cq.Question("alpha", semantics=semantics))
    assert result.steps == steps
    assert [result.trace[0], result.strength] == pytest.approx([start, end], abs=5e-7)


def test_the_loan_with_only_the_salary_free():
    result = cq.ceqarg(LOAN, cq.Question("alpha", locked=["alpha", "gamma", "rho", "zeta"]))
    assert (result.status, result.valid) == ("unreachable", False)
    assert result.changes == {"beta": (0.3, 1)}
    assert result.strength == pytest.approx(0.27)


def test_a_step_that_would_overshoot_is_shortened():
    """The authors' code calls 0.864 valid here."""
    edges = [(str(n), "topic") for n in range(200)]
    qbaf = cq.QBAF({"topic": 0.3} | {name: 0.5 for name, _ in edges}, edges[:100], edges[100:])
    result = cq.ceqarg(qbaf, cq.Question("topic", 0.5, "qe"))
    assert (result.valid, result.steps) == (True, 1)
    assert 0.5 - 1e-12 <= reference.strengths(qbaf, "qe", result.base_scores)["topic"] <= 0.6


def test_a_plateau_is_crossed():
    """The authors' code gives up after one step here."""
    qbaf = cq.QBAF({"topic": 0, "con": 0.5, "pro": 0.1}, [("con", "topic")], [("pro", "topic")])
    result = cq.ceqarg(qbaf, cq.Question("topic", 0.2, "qe", locked=["topic"]))
    # The energy rises from -0.4 by 0.02 a step, and E² / (1 + E²) is 0.2 at E = 0.5.
    assert (result.status, result.steps) == ("found", 45)
    assert result.trace[:21] == pytest.approx([0] * 21)


@pytest.mark.parametrize("depth", [18, 60])
def test_paths_are_not_listed(depth):
    """The authors' code takes 10 s over 18 layers, and twice as long with each more."""
    layers = [["topic"], *([f"a{n}", f"b{n}"] for n in range(depth))]
    supports = [edge for upper, lower in pairwise(layers) for edge in product(lower, upper)]
    qbaf = cq.QBAF({name: 0.5 for name, _ in supports} | {"topic": 0.3}, supports=supports)
    question = cq.Question("topic", 0.7, "qe")
    *_, (scores, _) = plain.ceqarg(qbaf, question)
    assert cq.ceqarg(qbaf, question).base_scores == pytest.approx(scores)


@every_semantics
@every_shape
@pytest.mark.parametrize(("polarity", "priority"), list(product([True, False], repeat=2)))
def test_every_step_is_the_papers(shape, semantics, polarity, priority):
    settings = {"step": 0.03, "self_priority": 3, "polarity": polarity, "priority": priority}
    compared = 0
    for seed in range(2 if shape == "cyclic" else 5):
        qbaf = reference.framework(shape, seed, size=6)
        question = cq.Question("0", [0.35, 0.65][seed % 2], semantics, "weak", locked=["4"])
        result = cq.ceqarg(qbaf, question, **settings)
        steps = list(islice(plain.ceqarg(qbaf, question, **settings), result.steps + 2))
        assert len(steps) == result.steps + (1 if result.valid else 2)
        for k, (scores, strength) in enumerate(steps[: result.steps + 1]):
            assert result.at(k).base_scores == pytest.approx(scores, abs=1e-9), (seed, k)
            assert result.trace[k] == pytest.approx(strength, abs=1e-9)
        compared += result.steps
    assert compared


@every_semantics
@every_shape
def test_valid_exactly_when_a_fresh_evaluation_lies_in_the_band(shape, semantics):
    statuses = Counter()
    for seed in range(12 if shape == "cyclic" else 36):
        qbaf, random = reference.framework(shape, seed, size=6), Random(seed)
        base = qbaf.base_scores
        question = cq.Question(
            "0",
            random.choice([0, 1, *[round(random.random(), 2)] * 10]),
            semantics,
            ["strong", "delta", "weak"][seed % 3],
            random.choice([0.1, 1e-4]),
            locked=random.sample(list(base), random.randrange(4)),
            bounds={"1": (base["1"] / 2, (1 + base["1"]) / 2)},
            costs={"2": 3},
        )
        result = cq.ceqarg(qbaf, question, step=random.choice([0.02, 0.3]))
        scores, start = result.base_scores, reference.strengths(qbaf, semantics)["0"]
        strength = reference.strengths(qbaf, semantics, scores)["0"]
        assert result.strength == pytest.approx(strength, abs=1e-9), seed
        assert result.valid == reference.in_band(start, strength, question), seed
        assert result.valid == (result.status in ("found", "already_met"))
        assert all(scores[name] == base[name] for name in question.locked)
        assert base["1"] / 2 <= scores["1"] <= (1 + base["1"]) / 2
        assert result.l1 == pytest.approx(sum(abs(scores[name] - base[name]) for name in base))
        assert result.cost == pytest.approx(result.l1 + 2 * abs(scores["2"] - base["2"]))
        if result.status == "unreachable":
            for _ in range(5):
                free = base.keys() - {"1", *question.locked}
                tried = {name: random.choice([0, 0.5, 1]) for name in sorted(free)}
                other = cq.strengths(qbaf.with_base_scores(tried), semantics)["0"]
                assert (other - question.target) * (start - question.target) > 0
        statuses[result.status] += 1
    assert statuses["found"] > (3 if shape == "cyclic" else 10)
    assert statuses["unreachable"] > 0


@pytest.mark.parametrize("semantics", ["dfquad", "qe"])
def test_lowering_mirrors_raising(semantics):
    # These semantics treat 1 - τ under attack as they treat τ under support.
    up = cq.QBAF({"a": 0.2, "b": 0.3}, supports=[("b", "a")])
    down = cq.QBAF({"a": 0.8, "b": 0.3}, attacks=[("b", "a")])
    rising = cq.ceqarg(up, cq.Question("a", 0.7, semantics)).trace
    falling = cq.ceqarg(down, cq.Question("a", 0.3, semantics)).trace
    assert falling == pytest.approx([1 - strength for strength in rising])


def test_the_strong_problem_shortens_only_the_last_step():
    strong, weak = (cq.ceqarg(LOAN, cq.Question("alpha", problem=p)) for p in ("strong", "weak"))
    assert strong.trace[:-1] == weak.trace[:-1]
    assert reference.strengths(LOAN, "dfquad", strong.base_scores)["alpha"] == pytest.approx(
        0.5, abs=1e-9
    )


@pytest.mark.parametrize("problem", ["delta", "strong", "weak"])
def test_a_batch_that_rounds_differently_does_not_spoil_the_last_step(monkeypatch, problem):
    measure_batches = Task.measure_batches
    monkeypatch.setattr(Task, "measure_batches", lambda *given: measure_batches(*given) + 3e-11)
    for step in (0.01, 1):
        question = cq.Question("a", 0.5 + 1e-11, problem=problem)
        assert cq.ceqarg(cq.QBAF({"a": 0}), question, step=step).valid


def test_a_safety_margin_moves_the_aim():
    result = cq.ceqarg(LOAN, cq.Question("alpha", margin=0.2))
    assert result.trace == cq.ceqarg(LOAN, cq.Question("alpha", 0.7)).trace


@pytest.mark.parametrize("problem", ["strong", "delta", "weak"])
def test_already_met(problem):
    result = cq.ceqarg(LOAN, cq.Question("alpha", 0.165, problem=problem))
    assert (result.status, result.valid, result.changes) == ("already_met", True, {})
    assert result.at(0).directions == dict.fromkeys(LOAN.base_scores, 0)
    assert result.steps == 0


def test_neutral_arguments_keep_their_base_scores():
    result = cq.ceqarg(LOAN, cq.Question("beta", 0.5), polarity=False, priority=False)
    assert set(result.changes) == {"beta", "rho"}


@pytest.mark.parametrize("problem", ["strong", "delta"])
def test_a_jump_over_the_target_is_told(problem):
    result = cq.ceqarg(RING, cq.Question("a", 0.5, problem=problem))
    assert (result.status, result.valid) == ("not_found", False)
    assert "jumps from 1.000 to 0.000" in result.message


def test_the_weak_problem_accepts_a_jump():
    result = cq.ceqarg(RING, cq.Question("a", 0.5, problem="weak"))
    assert (result.valid, result.base_scores, result.strength) == (True, {"a": 0, "b": 0}, 0)


@pytest.mark.parametrize(("start", "end"), [(0.1, 0.4), (0.9, 0.6), (1, 0.6)])
def test_an_unknown_argument_follows_its_difference_quotient(start, end):
    """From 1 there is no room for +h, so the quotient is taken over -h."""
    qbaf = HILL.with_base_scores({"x": start})
    result = cq.ceqarg(qbaf, cq.Question("topic", 0.24, **ONLY_X), step=0.02)
    assert result.changes == {"x": (start, end)}


def test_a_search_that_goes_round_in_circles_returns_its_best():
    qbaf = HILL.with_base_scores({"x": 0.12})
    result = cq.ceqarg(qbaf, cq.Question("topic", 0.2499, **ONLY_X), step=0.2)
    assert result.status == "not_found"  # x = 0.5 would do, but it swings between 0.42 and 0.52.
    assert "round in circles" in result.message
    assert result.changes == {"x": (0.12, 0.52)}


def test_a_search_stops_where_a_cycle_no_longer_settles():
    qbaf = reference.restless()
    scores = {name: score / 5 for name, score in qbaf.base_scores.items()} | {"fuel": 0}
    qbaf = cq.QBAF(scores, qbaf.attacks, [("fuel", name) for name in qbaf.base_scores])
    question = cq.Question("0a", 0.2, locked=list(scores)[:-1])
    result = cq.ceqarg(qbaf, question, step=0.7)
    assert (result.status, result.changes) == ("not_found", {})
    assert "at step 1 the strengths on a cycle no longer settle" in result.message


@pytest.mark.parametrize("polarity", [True, False])
def test_the_time_limit_gives_the_closest_attempt(monkeypatch, polarity):
    monkeypatch.setattr(clock, "monotonic", count().__next__)  # A second passes at each look.
    result = cq.ceqarg(LOAN, cq.Question("alpha"), step=1e-6, polarity=polarity, time_limit=8)
    assert (result.status, result.valid) == ("not_found", False)
    assert "time limit of 8 s" in result.message
    fresh = reference.strengths(LOAN, "dfquad", result.base_scores)["alpha"]
    assert 0.165 < result.strength == pytest.approx(fresh, abs=1e-12)


def test_progress_rises_and_cancels(monkeypatch):
    def progress(share):
        shares.append(share)
        if share > 0.3:
            raise InterruptedError

    shares = []
    monkeypatch.setattr(clock, "REPORT_EVERY", 0)
    with pytest.raises(InterruptedError):
        cq.ceqarg(LOAN, cq.Question("alpha"), step=1e-5, time_limit=None, progress=progress)
    assert len(shares) > 3
    assert shares == sorted(shares)


@pytest.mark.parametrize("polarity", [True, False])
@pytest.mark.parametrize("step", [5e-324, 1e-15])
def test_a_vanishing_step_ends_with_advice(monkeypatch, step, polarity):
    monkeypatch.setattr(sys.modules["ceqarg_core.searches.paper.ceqarg"], "MOST_STEPS", 200)
    result = cq.ceqarg(LOAN, cq.Question("alpha"), step=step, polarity=polarity)
    assert result.status == "not_found"
    assert "try a larger step" in result.message


def test_a_huge_step_still_lands():
    result = cq.ceqarg(LOAN, cq.Question("alpha"), step=1e308, self_priority=1e308)
    assert (result.valid, result.steps) == (True, 1)


@every_shape
def test_at_and_history_replay_the_run(shape):
    qbaf = reference.framework(shape, 3)
    result = cq.ceqarg(qbaf, cq.Question("1", 0.9, "qe", "strong"), step=0.03)
    moments = [result.at(k) for k in range(result.steps + 1)]
    assert result.steps > 3
    assert moments[0].base_scores == qbaf.base_scores
    assert moments[-1] == result.at(-1)
    assert moments[-1].base_scores == result.base_scores
    assert [moment.strengths["1"] for moment in moments] == pytest.approx(result.trace, abs=1e-12)
    for now, then in pairwise([*moments, moments[-1]]):
        expected = reference.strengths(qbaf, "qe", now.base_scores)
        assert now.strengths == pytest.approx(expected, abs=1e-9)
        for name, score in now.base_scores.items():
            assert now.directions[name] == np.sign(then.base_scores[name] - score)
    iterations, names = [-1, 2, 0, 2], ["7", "0", "1"]
    for k, scores, strengths in zip(iterations, *result.history(iterations, names), strict=True):
        assert list(scores) == [moments[k].base_scores[name] for name in names]
        assert strengths == pytest.approx([moments[k].strengths[name] for name in names])


@pytest.mark.parametrize("k", [19, -20, 1.5, "1"])
def test_an_iteration_that_is_not_there(k):
    with pytest.raises(cq.QuestionError, match="Choose from 0 to 18"):
        cq.ceqarg(LOAN, cq.Question("alpha")).at(k)


@pytest.mark.parametrize("shape", [shapes.chain, shapes.star])
def test_100_000_arguments(shape):
    qbaf = shape(100_001)
    result = cq.ceqarg(qbaf, cq.Question("0", 0.5, "qe"), step=0.1, time_limit=None)
    assert result.status == "found"
    fresh = plain.evaluator(qbaf, "qe")(result.base_scores)["0"]
    assert result.strength == pytest.approx(fresh, abs=1e-7)


@every_semantics
@pytest.mark.parametrize("shape", [shapes.multipath, shapes.layered, shapes.cyclic])
def test_followed_probes_have_the_signs_of_the_definition(monkeypatch, shape, semantics):
    monkeypatch.setattr(quotients, "_MOST_SHARE", 1)
    monkeypatch.setattr(quotients, "_MOST_EDGES", 200)
    settled = []
    for seed, (h, spread) in enumerate(product([0.01, 0.3], [0, 0.5, 1, 3])):
        task = Task(shape(50, seed), cq.Question("0", semantics=semantics))
        # No spread puts arguments on their kinks; a wide one puts them on their bounds.
        scores, rows = (0.5 + spread * (task.base - 0.5)).clip(0, 1), np.arange(50)
        tried = scores + np.where(scores + h <= 1, h, -h)
        probes = quotients.Quotients(task)
        signs = probes.followed(scores, task.evaluator(scores), rows, tried, clock.Clock())
        sure = ~np.isnan(signs)
        assert list(signs[sure]) == list(
            probes.evaluated(scores, rows, tried, clock.Clock())[1][sure]
        )
        settled.append(sure.mean())
    assert np.mean(settled) > 0.7


@pytest.mark.parametrize(("shape", "size"), [(shapes.multipath, 900), (shapes.cyclic, 200)])
def test_a_large_search_spares_evaluations_and_takes_the_same_steps(monkeypatch, shape, size):
    def run():
        columns.clear()
        result = cq.ceqarg(qbaf, question, step=0.04, polarity=False, time_limit=None)
        return result.base_scores, sum(columns)

    def counted(task, scores, rows, *rest):
        columns.append(len(rows))
        return measure_with(task, scores, rows, *rest)

    qbaf, question = shape(size), cq.Question("0", 0.6, "qe")
    columns, measure_with = [], Task.measure_with
    monkeypatch.setattr(Task, "measure_with", counted)
    scores, few = run()
    monkeypatch.setattr(quotients, "_FEW_CELLS", math.inf)
    expected, many = run()
    assert scores == expected
    assert few < many / 20
