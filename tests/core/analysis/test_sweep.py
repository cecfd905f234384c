import numpy as np
import pytest

import ceqarg_core as cq
from ceqarg_core.analysis.what_if import sweep
from tests import reference
from tests.core import optimum


@pytest.mark.parametrize("semantics", reference.SEMANTICS)
@pytest.mark.parametrize("shape", reference.SHAPES)
def test_the_curves_match_fresh_evaluations(shape, semantics):
    qbaf = reference.framework(shape, 3, size=14)
    names = list(qbaf.base_scores)
    for name in ("0", "5", "13"):
        found = sweep(qbaf, cq.Question("0", semantics=semantics), name, names, points=4)
        assert found.scores.tolist() == sorted({0, 1 / 3, 2 / 3, 1, qbaf.base_scores[name]})
        for score, topic, row in zip(found.scores, found.topic, found.strengths, strict=True):
            expected = cq.strengths(qbaf.with_base_scores({name: score}), semantics)
            assert [topic, *row] == pytest.approx([expected["0"], *expected.values()], abs=1e-9)


def test_the_tipping_point_ignores_locks_and_bounds():
    # alpha = 0.5·(1 - 0.76 + 0.3·beta), which is 0.2 at beta = 8/15.
    question = cq.Question("alpha", 0.2, locked=["beta"], bounds={"beta": (0, 0.1)})
    assert sweep(reference.loan(), question, "beta").tipping_points == pytest.approx([8 / 15])
    assert sweep(reference.loan(), cq.Question("alpha", 0.5), "beta").tipping_points == ()


def test_a_curve_that_rises_and_falls_tips_twice():
    # The topic's strength is x(1 - x).
    roots = np.sort(np.roots([-1, 1, -0.2]))
    assert sweep(optimum.hill(), cq.Question("0", 0.2), "x").tipping_points == pytest.approx(roots)


def test_a_jump_is_a_tipping_point():
    ring = cq.QBAF({"a": 0.0, "b": 0.2}, supports=[("a", "b"), ("b", "a")])
    assert sweep(ring, cq.Question("a", 0.5), "b").tipping_points == (0,)


@pytest.mark.parametrize(
    ("wrong", "named"),
    [({"name": "x"}, "'x'"), ({"names": ["y"]}, "'y'"), ({"points": 1}, "points")],
)
def test_bad_input_is_named(wrong, named):
    with pytest.raises(cq.QuestionError, match=named):
        sweep(reference.loan(), cq.Question("alpha"), **{"name": "beta", **wrong})
