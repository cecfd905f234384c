import json
from itertools import product

import pytest

import ceqarg_core as cq
from ceqarg_core.searches.structural import thresholds
from tests import reference


def with_new(qbaf, relation, target, score):
    edges = {relation + "s": (*getattr(qbaf, relation + "s"), ("new", target))}
    return qbaf.replace(base_scores={**qbaf.base_scores, "new": score}, **edges)


def lead(qbaf, question, rising):
    values = cq.strengths(qbaf, question.semantics)
    if question.beats:
        return values["0"] - max(map(values.get, question.beats))
    return (values["0"] - question.target) * (1 if rising else -1)


@pytest.mark.parametrize("shape", reference.SHAPES)
def test_each_works_a_weaker_one_fails_and_no_other_place_needs_less(shape, monkeypatch):
    monkeypatch.setattr(thresholds, "_NEAREST", 2)
    monkeypatch.setattr(thresholds, "_GROUP", 3)
    found = 0
    for seed, semantics in enumerate(reference.EVERY_SEMANTICS):
        qbaf = reference.framework(shape, seed, size=7)
        qbaf = reference.weighted(qbaf, seed) if seed % 2 else qbaf
        start = cq.strengths(qbaf, semantics)["0"]
        rising = start < 0.5
        beats = ["3", "4"] if seed % 3 == 0 else []
        question = cq.Question("0", start + (0.02 if rising else -0.02), semantics, beats=beats)
        results = cq.additions(qbaf, question, count=2)
        if results and results[0].status == "already_met":
            continue
        added = [result.added for result in results]
        assert [score for *_, score in added] == sorted(score for *_, score in added)
        assert len({target for _, target, _ in added}) == len(added)
        for result, (relation, target, score) in zip(results, added, strict=True):
            found += 1
            assert lead(result.applied(), question, rising) >= -1e-12
            assert lead(with_new(qbaf, relation, target, score), question, rising) >= -1e-12
            assert lead(with_new(qbaf, relation, target, score * 0.9999), question, rising) < 0
        bar = added[-1][2] * 0.999 if len(added) == 2 else 1
        others = qbaf.base_scores.keys() - {target for _, target, _ in added}
        for place in product(["attack", "support"], others):
            assert lead(with_new(qbaf, *place, bar), question, rising) < 0, (seed, place)
    assert found >= 6


def test_the_loan():
    # The energy of alpha is -0.67, and a new pro of x adds 0.91 x to it.
    loan = reference.loan()
    result = cq.additions(loan, cq.Question("alpha", topic_locked=True))[0]
    assert result.added == ("support", "alpha", pytest.approx(0.67 / 0.91))
    assert result.message.startswith("A new pro of 'alpha', with a base score of 0.737, raises")
    assert (result.changes, result.base_scores) == ({}, loan.base_scores)
    assert list(result.applied().base_scores)[-1] == "new_pro"
    assert result.at(-1).strengths == pytest.approx(cq.strengths(result.applied()))
    assert cq.rounded(result, 2).added == ("support", "alpha", 0.74)
    assert cq.rounded(result, 2).applied().base_scores["new_pro"] == 0.74
    assert json.loads(json.dumps(result.to_dict()))["added"][:2] == ["support", "alpha"]


def test_a_further_goal_and_a_strong_target_must_both_hold():
    qbaf = cq.QBAF({"a": 0.2, "b": 0.2, "new_pro": 0.1}, supports=[("b", "a")])
    question = cq.Question("a", 0.6, problem="strong", also=[cq.Goal("b", at_least=0.4)])
    (result,) = cq.additions(qbaf, question)
    assert result.added == ("support", "b", pytest.approx(0.375, abs=1e-8))  # Then b has 0.5.
    assert list(result.applied().base_scores)[-1] == "new_pro_2"


def test_a_jump_serves_only_the_weak_problem():
    ring = cq.QBAF({"a": 0, "b": 0}, supports=[("a", "b"), ("b", "a")])
    assert cq.additions(ring, cq.Question("a", 0.5)) == []
    results = cq.additions(ring, cq.Question("a", 0.5, problem="weak"))
    assert [(r.strength, 0 < r.added.base_score < 1e-8) for r in results] == [(1, True)] * 2


def test_no_place_is_offered_where_the_semantics_could_leave_its_range():
    qbaf = cq.QBAF({"a": 0.2, "b": 0.1}, supports=[("b", "a")])
    results = cq.additions(qbaf, cq.Question("a", 0.5, "sum+linear"))
    assert [result.added.target for result in results] == ["b"]


def test_nothing_to_do_nothing_that_helps_and_bad_input(ticks):
    loan = reference.loan()
    (met,) = cq.additions(loan, cq.Question("alpha", 0.165))
    assert (met.status, met.added, met.applied()) == ("already_met", None, loan)
    assert cq.additions(loan, cq.Question("alpha", 0.99)) == []
    (late,) = cq.additions(loan, cq.Question("alpha"), time_limit=1e-9)
    assert (late.status, late.added) == ("not_found", None)
    assert "ran out" in late.message
    with pytest.raises(cq.QuestionError, match="number of additions"):
        cq.additions(loan, cq.Question("alpha"), count=0)
