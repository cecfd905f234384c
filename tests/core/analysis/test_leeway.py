from itertools import product

import numpy as np
import pytest

import ceqarg_core as cq
from ceqarg_core.analysis.leeway import leeway
from ceqarg_core.searches.optimal.cheapest import cheapest
from tests import reference
from tests.core import optimum


def survives(qbaf, question, result, miss):
    """Whether the decision stands at every mix of missing low, hitting and missing high."""
    raised = result.trace[0] < question.target
    for ways in product((-1, 0, 1), repeat=len(result.changes)):
        moves = zip(result.changes.items(), ways, strict=True)
        scores = {name: np.clip(new + way * miss, 0, 1) for (name, (_, new)), way in moves}
        strength = reference.strengths(qbaf, question.semantics, scores)["0"]
        if (strength >= question.target - 1e-11) != raised:
            return False
    return True


@pytest.mark.parametrize("shape", ["tree", "multipath"])
def test_it_is_safe_and_on_trees_the_largest(shape):
    for seed in range(12):
        qbaf = reference.framework(shape, seed, size=5)
        question = cq.Question("0", 0.45, reference.SEMANTICS[seed % 3], margin=0.08)
        result = cq.ceqarg(qbaf, question)
        found = leeway(result)
        assert found > 0
        assert survives(qbaf, question, result, found - 1e-9)
        assert shape != "tree" or not survives(qbaf, question, result, found + 1e-6)


def test_it_is_a_lower_bound_for_an_unknown_argument():
    qbaf = optimum.hill()
    result = cheapest(qbaf, cq.Question("0", 0.16, locked=optimum.only(qbaf, "x"), margin=0.05))
    assert result.base_scores["x"] == pytest.approx(0.3)
    assert 0.03 < leeway(result) <= 0.1  # x(1 - x) is back at 0.16 when x is 0.2.


def test_an_answer_on_the_target_and_an_invalid_one_have_none():
    assert leeway(cheapest(reference.loan(), cq.Question("alpha"))) == 0
    assert leeway(cq.ceqarg(cq.QBAF({"a": 0.1}), cq.Question("a", locked=["a"]))) == 0


def test_nothing_to_miss_leaves_all_the_room():
    assert leeway(cq.ceqarg(cq.QBAF({"a": 0.5}), cq.Question("a"))) == 1
