import math
import re

import pytest
from plotly.graph_objects import Figure

import ceqarg_core as cq
from tests import reference


def value_of(written):
    """Works out a formula as a reader would."""
    for old, new in {"−": "-", "×": "*", "²": "**2", ")(": ")*("}.items():
        written = written.replace(old, new)
    assert re.fullmatch(r"[-+*/(). \dexp]+", written)
    return eval(written, {"exp": math.exp})


@pytest.mark.parametrize("semantics", reference.SEMANTICS)
@pytest.mark.parametrize("seed", range(6))
def test_the_written_formulas_give_the_strength(semantics, seed):
    qbaf = reference.framework("multipath", seed)
    for name, strength in reference.strengths(qbaf, semantics).items():
        for _, numbers in cq.working(qbaf, name, semantics):
            _, formula, result = numbers.split(" = ")
            assert value_of(formula) == pytest.approx(value_of(result), abs=4e-4)
        assert value_of(result) == pytest.approx(strength, abs=5.1e-5)


def test_the_difference_quotient_turns_round_at_1():
    qbaf = cq.QBAF({"a": 0.5, "b": 1.0}, attacks=[("b", "a")])
    # Under QE, a = 0.5 / (1 + b²).
    expected = (0.5 / (1 + 0.9**2) - 0.25) / -0.1
    assert cq.difference_quotient(qbaf, "a", "b", "qe", h=0.1) == pytest.approx(expected)
    with pytest.raises(cq.QuestionError, match="smaller"):
        cq.difference_quotient(qbaf, "a", "a", h=0.9)


def test_settling_follows_the_equation():
    qbaf = cq.QBAF({"a": 0.2, "b": 0.5}, attacks=[("a", "b")], supports=[("a", "a")])
    # ds/dt = 0.2 (1 − s), so s = 1 − 0.8 exp(−0.2 t).
    course = cq.settling(qbaf, [0, 1, 10])
    assert course[:, 0] == pytest.approx([1 - 0.8 * math.exp(-0.2 * t) for t in (0, 1, 10)])
    assert course[:, 1].tolist() == [0, 0, 0]


@pytest.mark.parametrize("name", list(cq.EXPERIMENTS))
def test_findings_plot_the_rows(name):
    row = next(cq.experiment(name, semantics=["qe"]))
    shown = {"ablation": "l1", "scalability": "seconds", "robustness": "explanation_change"}[name]
    first = Figure(next(iter(cq.Findings(name, [row]).plots().values())))
    assert first.data[0].y == (row[shown],)
