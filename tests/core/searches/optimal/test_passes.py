"""A pass of the optimiser earns its place by a case that comes out worse without it."""

import json
from functools import partial
from importlib import import_module

import pytest

import ceqarg_core as cq
from tests import reference
from tests.core.known_cases import FOLDER

CASES = json.loads((FOLDER / "passes.json").read_text())
#: For each search, the lists of its passes, by module and name.
LISTS = {
    "cheapest": [("cheapest", "PASSES"), ("engine.multistart", "STARTS")],
    "fewest": [("fewest", "PROVING"), ("fewest", "GUESSING")],
}


def take_out(monkeypatch, search, name):
    for module, attribute in LISTS[search]:
        module = import_module(f"ceqarg_core.searches.optimal.{module}")
        entries = getattr(module, attribute)
        kept = [one for one in entries if (one if callable(one) else one[0]).__name__ != name]
        monkeypatch.setattr(module, attribute, kept)


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['search']}-{case['pass']}")
def test_an_answer_a_proof_or_a_saving_is_lost_without_the_pass(case, monkeypatch):
    qbaf = cq.read(json.dumps(case["work"])).qbaf
    search = cq.fewest if case["search"] == "fewest" else partial(cq.cheapest, norm=case["norm"])
    found, question = search(qbaf, qbaf.question), qbaf.question
    assert found.valid
    strengths = reference.strengths(qbaf, question.semantics, found.base_scores, patient=True)
    assert strengths[question.topic] == pytest.approx(found.strength, abs=1e-5)
    take_out(monkeypatch, case["search"], case["pass"])
    without = search(qbaf, question)
    lost = {
        "answer": not without.valid,
        "proof": "no fewer" in found.message and "no fewer" not in without.message,
        "cost": without.cost > 1.02 * found.cost,
    }
    assert lost[case["loss"]]
