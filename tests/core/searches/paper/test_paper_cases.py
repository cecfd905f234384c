"""The paper's 100 trees and 100 cyclic frameworks, against its tables and against other solvers."""

import json
from functools import cache
from random import Random
from statistics import fmean

import pytest

import ceqarg_core as cq
from tests import reference
from tests.core.known_cases import FOLDER

every_semantics = pytest.mark.parametrize("semantics", reference.SEMANTICS)


@cache
def frameworks(shape):
    random = Random(1)
    if shape == "trees":
        return [cq.random_tree(2, 7, random) for _ in range(100)]
    return [cq.random_cyclic(100, random) for _ in range(100)]


@cache
def results(shape, semantics, polarity=True, priority=True):
    question, own = cq.Question("0", 0.5, semantics), 2 if shape == "trees" else 3
    settings = {"self_priority": own, "polarity": polarity, "priority": priority}
    return [cq.ceqarg(qbaf, question, **settings) for qbaf in frameworks(shape)]


def cases(shape):
    return json.loads((FOLDER / f"paper_{shape}.json").read_text())


@pytest.mark.parametrize(
    ("shape", "semantics", "polarity", "priority", "l1", "l2", "tolerance"),
    [
        ("trees", "qe", True, True, 4.333, 0.500, 0.01),
        ("trees", "reb", True, True, 3.464, 0.405, 0.01),
        ("trees", "dfquad", True, True, 9.466, 1.018, 0.01),
        ("trees", "qe", True, False, 22.03, 2.05, 0.01),
        ("trees", "reb", True, False, 22.32, 2.08, 0.01),
        ("trees", "dfquad", True, False, 25.81, 2.43, 0.01),
        ("trees", "qe", False, False, 16.52, 1.65, 0.03),
        ("trees", "qe", False, True, 4.04, 0.49, 0.03),
        ("cyclic", "qe", True, True, 0.542, 0.30, 0.05),
        ("cyclic", "reb", True, True, 0.47, 0.27, 0.05),
    ],
)
def test_the_papers_tables(shape, semantics, polarity, priority, l1, l2, tolerance):
    runs = results(shape, semantics, polarity, priority)
    assert all(run.valid for run in runs)
    assert fmean(run.l1 for run in runs) == pytest.approx(l1, rel=tolerance)
    assert fmean(run.l2 for run in runs) == pytest.approx(l2, rel=tolerance)


@pytest.mark.parametrize("shape", ["trees", "cyclic"])
def test_the_generators_give_the_papers_frameworks(shape):
    assert frameworks(shape) == [cq.QBAF(**case["framework"]) for case in cases(shape)]


@every_semantics
@pytest.mark.parametrize("shape", ["trees", "cyclic"])
def test_every_strength(shape, semantics):
    expected = [case["expected"][semantics]["strength"] for case in cases(shape)]
    found = [cq.strengths(qbaf, semantics)["0"] for qbaf in frameworks(shape)]
    assert found == pytest.approx(expected, abs=1e-6)


@every_semantics
def test_every_tree_has_the_authors_answer(semantics):
    expected = [case["expected"][semantics] for case in cases("trees")]
    runs = results("trees", semantics, True, True)
    differing = [
        number
        for number, (run, case) in enumerate(zip(runs, expected, strict=True))
        if (run.l1, run.l2) != pytest.approx((case["ceqarg_l1"], case["ceqarg_l2"]), abs=1e-5)
    ]
    assert differing == []
