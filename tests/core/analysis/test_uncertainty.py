"""Firmness, swings, worth and certainty within intervals."""

import json
from random import Random

import numpy as np
import pytest

import ceqarg_core as cq
from tests import reference
from tests.core.known_cases import FOLDER


@pytest.mark.parametrize("case", json.loads((FOLDER / "intervals.json").read_text()))
def test_the_known_firmness_and_worth(case):
    qbaf = cq.QBAF(**case["framework"], intervals=case["intervals"])
    question = cq.Question(**case["question"])
    doubt = cq.uncertainty(qbaf, question)
    assert (
        doubt.firmness == cq.firmness(qbaf, question) == pytest.approx(case["firmness"], abs=0.03)
    )
    assert doubt.worth == pytest.approx(case["worth"], abs=0.03)


def drawn(seed):
    random = Random(seed)
    qbaf = reference.weighted(reference.framework("multipath", seed, 7), seed)
    qbaf = qbaf.replace(
        base_scores={**qbaf.base_scores, "r": 0.3}, supports=[*qbaf.supports, ("3", "r")]
    )
    intervals = {
        name: (max(score - width, 0), min(score + width, 1))
        for name, score in qbaf.base_scores.items()
        for width in [random.choice([0, 0.05, 0.4])]
    }
    question = cq.Question("0", 0.45, random.choice(reference.SEMANTICS), beats=["r"][: seed % 2])
    return qbaf.replace(intervals=intervals), question


def lead(qbaf, question, scores):
    found = reference.strengths(qbaf, question.semantics, scores)
    return np.asarray(found["0"] - (found["r"] if question.beats else 0))


@pytest.mark.parametrize("seed", range(30))
def test_swings_and_certainty_against_brute_force(seed):
    qbaf, question = drawn(seed)
    doubt, line = cq.uncertainty(qbaf, question), 0 if question.beats else question.target
    for name, ends in qbaf.intervals.items():
        along = lead(qbaf, question, {name: np.linspace(*ends, 2001)})
        assert doubt.swings[name] == pytest.approx((along.min(), along.max()), abs=5e-4)
    # Half of the draws lie at an end of their interval, where a wrong proof would show first.
    random = np.random.default_rng(seed)
    draws = {
        n: np.interp(random.uniform(-0.5, 1.5, 20_000), [0, 1], e)
        for n, e in qbaf.intervals.items()
    }
    agree = (lead(qbaf, question, draws) >= line) == (lead(qbaf, question, {}) >= line)
    assert agree.all() or not doubt.certain


def test_some_of_those_verdicts_are_certain_and_some_are_not():
    assert {cq.uncertainty(*drawn(seed)).certain for seed in range(10)} == {True, False}


def test_a_fact_is_exact_unless_it_has_an_interval():
    qbaf = cq.QBAF({"a": 0}, measures={"a": cq.Measure("Pay", {0: 0, 100: 1})}).with_facts(
        {"Pay": 51}
    )
    assert cq.uncertainty(qbaf, cq.Question("a")).certain
    doubt = cq.uncertainty(qbaf.replace(intervals={"a": (0.4, 0.8)}), cq.Question("a"))
    assert (doubt.firmness, doubt.worth["a"]) == pytest.approx((0.75, 0.25), abs=0.03)
