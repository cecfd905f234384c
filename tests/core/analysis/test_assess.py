"""Advice in facts, for one case and for a table, against brute force."""

import math
from dataclasses import replace
from random import Random

import pandas as pd
import pytest

import ceqarg_core as cq
from tests import reference
from tests.core import policies
from tests.shared import SHARED

POLICY = cq.sample("loan_policy")


def drawn(shape, seed):
    """A policy with words, directions and costs, at times with a rival; and a few cases."""
    random, qbaf = Random(seed), reference.framework(shape, seed, 7)
    scores = {name: min(max(score, 0.05), 0.95) for name, score in qbaf.base_scores.items()}
    moves = ("both", "both", "up", "down")
    measures = {
        "3": cq.Measure("Kind", {"a": 0.1, "b": 0.8, "c": 0.45}, moves=random.choice(moves)),
        "4": cq.Measure("Pay", {0: 0.05, 30: 0.6, 100: 0.9}, step=12.5, moves=random.choice(moves)),
        "5": cq.Measure("Debts", {1: 0.95, 7: 0.1}, step=1, moves=random.choice(moves)),
    }
    qbaf = qbaf.replace(base_scores=scores, measures=measures)
    semantics = "qe" if shape == "cyclic" else random.choice(reference.SEMANTICS)
    rows = [
        {
            "Kind": random.choice("abc"),
            "Pay": random.randint(-9, 110),
            "Debts": random.randint(0, 8),
        }
        for _ in range(5)
    ]
    asked = {"semantics": semantics, "costs": {"5": random.choice([1, 3])}}
    start = reference.strengths(qbaf.with_facts(rows[0]), semantics, patient=True)["0"]
    goal = min(round(start + random.choice([0.01, 0.03, 0.08]), 3) + 0.0003, 0.97)
    if seed % 3:
        return qbaf, cq.Question("0", goal, **asked, margin=random.choice([0, 0.02])), rows
    qbaf = qbaf.replace(
        base_scores={**scores, "r": goal},
        supports=[*qbaf.supports, ("4", "r")],
        weights={("4", "r"): 0.1},
    )
    return qbaf, cq.Question("0", beats=["r"], **asked), rows


@pytest.mark.parametrize("shape", reference.SHAPES)
@pytest.mark.parametrize("seed", range(12))
def test_each_row_gets_the_best_point_of_its_grid(shape, seed):
    qbaf, question, rows = drawn(shape, seed)
    results = cq.assess(qbaf, pd.DataFrame(rows), question)
    for row, result in zip(rows, results.itertuples(), strict=True):
        past, changes, cost = policies.grid(qbaf, question, row)
        if past[0] >= 0:
            assert result.status == "already_met"
            continue
        best = policies.best(past, changes, cost, question.margin or 0.01)
        if result.status != "found":
            assert result.status == "unreachable"
            assert past.max() < (question.margin or 1e-9)
            continue
        after = row | {column: new for column, (_, new) in result.changes.items()}
        for measure in qbaf.measures.values():
            assert after[measure.name] in policies.allowed(measure, row[measure.name])
        assert policies.grid(qbaf, question, after)[0][0] >= (question.margin if best else 0) - 1e-7
        assert not best or (len(result.changes), result.cost) <= (best[0], best[1] + 1e-9)
        # One case alone gets the same advice.
        locked = [
            name for name in qbaf.base_scores if name not in (*qbaf.measures, *question.options)
        ]
        alone = cq.advice(qbaf.with_facts(row), replace(question, locked=locked))
        assert alone.fact_changes == result.changes


@pytest.mark.parametrize("name", ["german", "cards"])
def test_the_public_tables_get_the_known_answers(name):
    qbaf, question, case = policies.known(name)
    if not (SHARED / case["table"]).exists():
        pytest.skip("the public tables are not part of the project")
    results = cq.assess(qbaf, cq.load_cases(SHARED / case["table"], qbaf), question)
    assert (results.status == "already_met").sum() == case["met"]
    for result, (strength, status, *best) in zip(results.itertuples(), case["known"], strict=False):
        assert (result.strength, result.status) == (pytest.approx(strength, abs=1e-8), status)
        if best:
            assert (len(result.changes), result.cost) <= (best[0], 1.01 * best[1])


def test_a_bad_row_is_named_with_its_column_and_the_rest_go_on():
    table = pd.DataFrame([POLICY.facts] * 4, index=list("wxyz"), dtype=object)
    table.loc["w", "Contract"], table.loc["x", "Savings"] = "none", None
    table.loc["y", "Credit score"] = "good"
    results = cq.assess(POLICY, table, POLICY.question)
    assert results.status.to_dict() == {**dict.fromkeys("wxy", "bad_input"), "z": "found"}
    for row, parts in {"w": "Contract none", "x": "Savings empty", "y": "score good"}.items():
        assert all(part in results.advice[row] for part in parts.split())
        assert math.isnan(results.strength[row])


def test_a_column_of_base_scores_is_matched_by_label_and_only_it_may_change():
    loan = cq.sample("loan")
    table = pd.DataFrame({"HIGH SALARY": [0.3, 1.0], "Town": ["a", "b"]})
    results = cq.assess(loan, table, cq.Question("alpha", 0.2))
    # The strength is 0.12 + 0.15 × the salary's score, which gives 0.21 at 0.6.
    assert results.changes.tolist() == [{"HIGH SALARY": (0.3, 0.6)}, {}]
    with pytest.raises(cq.FormatError, match="No column"):
        cq.assess(loan, table[["Town"]], loan.question)


def test_a_run_can_be_stopped_and_says_when_time_ran_out(ticks):
    def stop(_):
        raise KeyboardInterrupt

    table = pd.DataFrame([POLICY.facts] * 300)
    with pytest.raises(KeyboardInterrupt):
        cq.assess(POLICY, table, POLICY.question, progress=stop)
    late = cq.assess(POLICY, table, POLICY.question, time_limit=1e-9)
    assert set(late.status) == {"not_found"}
    assert "Time ran out" in late.advice[0]
