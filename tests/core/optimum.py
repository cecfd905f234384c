"""Random questions, and two judges of their answers.

`on_grid` is brute force, and shares nothing with the library. `least_cost` is SciPy's SLSQP, and
shares only the evaluation of strengths.
"""

import random
from contextlib import suppress

import numpy as np
from scipy.optimize import minimize

import ceqarg_core as cq
from ceqarg_core.evaluation.clock import Clock, OutOfTime
from ceqarg_core.searches.task import Task
from tests import reference


def question(qbaf, seed, **fixed):
    """Random semantics, problem, target, locks, bounds and costs for the topic "0"."""
    rng = random.Random(f"question {seed}")
    scores = qbaf.base_scores
    share = rng.choice([0, 0.2, 0.4])
    fields = {
        "target": rng.choice([0.2, 0.35, 0.5, 0.5, 0.65, 0.8]),
        "semantics": reference.SEMANTICS[seed % 3],
        "problem": rng.choice(["strong", "delta", "weak"]),
        "locked": [name for name in scores if rng.random() < share],
        "topic_locked": rng.random() < 0.6,
        "bounds": {
            name: (round(max(0, s - rng.random() / 2), 2), round(min(1, s + rng.random() / 2), 2))
            for name, s in scores.items()
            if rng.random() < 0.2
        },
        "costs": {name: rng.choice([0.3, 0.5, 2, 5]) for name in scores if rng.random() < 0.3},
    }
    return cq.Question("0", **{**fields, **fixed})


def limits(qbaf, asked, name):
    """The range that a base score may take."""
    if name in asked.locked or (asked.topic_locked and name == asked.topic):
        return qbaf.base_scores[name], qbaf.base_scores[name]
    return asked.bounds.get(name, (0, 1))


def assert_valid(qbaf, asked, result):
    """Judged by the plain reference evaluation."""
    assert result.valid, result.message
    for name, score in result.base_scores.items():
        low, high = limits(qbaf, asked, name)
        assert low <= score <= high
    start = reference.strengths(qbaf, asked.semantics, patient=True)
    after = reference.strengths(qbaf, asked.semantics, result.base_scores, patient=True)
    assert reference.in_band(start[asked.topic], after[asked.topic], asked, slack=1e-9)


def least_cost(qbaf, asked, norm=1, starts=30, seconds_per_start=None):
    """The least cost that SLSQP finds from random starts with difference quotients; inf if none."""
    task, rng = Task(qbaf, asked), np.random.default_rng(1)
    free = np.flatnonzero(task.free)
    size, base, costs = len(free), task.base[free], np.tile(task.costs[free], 2)
    if not size:
        return np.inf
    room = np.r_[task.high[free] - base, base - task.low[free]]

    # The variables are each score's rise and its fall, which makes the L1 cost smooth.
    def scores(moves):
        vector = task.base.copy()
        vector[free] = np.clip(base + moves[:size] - moves[size:], 0, 1)
        return vector

    def past(moves):
        return np.nan_to_num(task.past(task.measure(scores(moves), clock)), nan=-1)

    def slopes(moves):
        vector = scores(moves)
        step = np.where(vector[free] < 0.5, 1e-6, -1e-6)
        rows, values = np.r_[0, free], np.r_[vector[0], vector[free] + step]
        found = task.past(task.measure_with(vector, rows, values, clock))
        quotients = np.nan_to_num((found[1:] - found[0]) / step)
        return np.r_[quotients, -quotients]

    best = np.inf
    for start in range(starts):
        way = np.where(task.sign[free], task.direction * task.sign[free], rng.normal(size=size))
        share = np.minimum(1, 1.5 * rng.random(size)) * (rng.random(size) < rng.random())
        share = share if start > 1 else np.full(size, float(start))
        clock = Clock(seconds_per_start)
        with suppress(OutOfTime):
            moves = minimize(
                lambda moves: (costs @ moves**norm, norm * costs * moves ** (norm - 1)),
                room * np.r_[share * (way > 0), share * (way < 0)],
                jac=True,
                method="SLSQP",
                bounds=np.c_[0 * room, room],
                constraints={"type": "ineq", "fun": past, "jac": slopes},
                options={"maxiter": 80, "ftol": 1e-9},
            ).x
            if -1e-7 <= past(moves) <= max(task.band[1], 1e-6):
                best = min(best, float(task.cost(scores(moves), norm)))
    return best


def hill(x=0.05):
    """Under DF-QuAD "0" has the strength x(1 - x) while only "x" changes."""
    return cq.QBAF(
        {"0": 0.0, "x": x, "copy": 0.0, "both": 1.0, "not": 1.0},
        attacks=[("x", "both"), ("not", "both"), ("copy", "not")],
        supports=[("x", "copy"), ("both", "0")],
    )


def only(qbaf, *names):
    """The locks that leave just these arguments free."""
    return [name for name in qbaf.base_scores if name not in names]


def on_grid(qbaf, asked, names, points):
    """Every grid point over the ranges of `names`: the topic's strengths, and the L1 costs."""
    axes = [np.linspace(*limits(qbaf, asked, name), points) for name in names]
    scores = {name: axis.ravel() for name, axis in zip(names, np.meshgrid(*axes), strict=True)}
    costs = sum(asked.costs.get(n, 1) * np.abs(scores[n] - qbaf.base_scores[n]) for n in names)
    strengths = reference.strengths(qbaf, asked.semantics, scores, patient=True)
    return np.broadcast_to(strengths[asked.topic], costs.shape), costs
