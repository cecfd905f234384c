import json
import math
import pickle
from dataclasses import FrozenInstanceError
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import ceqarg_core as cq
from tests import reference

SCORES = {"salary": 0.5, "debt": 0.3}


@pytest.mark.parametrize(
    "score", [-0.01, 1.0000001, math.nan, math.inf, "0.5", None, True, [0.5], 1j, 10**400]
)
def test_a_bad_base_score_names_its_argument(score):
    with pytest.raises(cq.FrameworkError, match="base score of 'debt'"):
        cq.QBAF({"salary": 0.5, "debt": score})


@pytest.mark.parametrize("score", [0, 1, -0.0, np.float32(0.25), np.int64(1), Fraction(1, 4)])
def test_any_real_number_becomes_a_plain_float(score):
    stored = cq.QBAF({"a": score}).base_scores["a"]
    assert type(stored) is float
    assert repr(stored) == repr(abs(float(score)))


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"base_scores": [("a", 0.5), ("a", 0.5)]}, "'a' is used twice"),
        ({"base_scores": {"a": 0.5, "": 0.5}}, "number 2 has an empty id"),
        ({"base_scores": {7: 0.5}}, "is 7, which is not text"),
        ({"base_scores": "ab"}, "must be a list"),
        ({"base_scores": None}, "must be a list"),
        ({"attacks": [("dept", "salary")]}, "attack from 'dept' to 'salary'.*Did you mean 'debt'"),
        ({"supports": [("debt", "x")]}, "support from 'debt' to 'x'.*not an argument"),
        ({"attacks": [(["debt"], "salary")]}, "not an argument"),
        ({"attacks": ("debt", "salary")}, "One attack is 'debt'"),
        ({"supports": [("debt", "salary", 1)]}, "must be a pair"),
        (
            {"attacks": [("debt", "salary")], "supports": [["debt", "salary"]]},
            "'debt' both attacks and supports 'salary'",
        ),
        ({"labels": {"rent": "Rent"}}, "labelled argument 'rent'"),
        ({"labels": {"debt": 3}}, "label of 'debt'"),
        ({"outcomes": {"over": "yes"}}, "not 'over'"),
        ({"positions": {"debt": (0, math.nan)}}, "position of 'debt'"),
        ({"settings": {"step": 0.1}}, "Give a Settings"),
    ],
)
def test_a_bad_framework_names_the_fault(given, message):
    with pytest.raises(cq.FrameworkError, match=message):
        cq.QBAF(**{"base_scores": SCORES, **given})


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"topic": "salry"}, "topic 'salry'.*Did you mean 'salary'"),
        ({"topic": 0}, "topic is 0"),
        ({"semantics": "euler"}, "semantics 'euler'.*'dfquad', 'qe', 'reb'"),
        ({"problem": "exact"}, "problem 'exact'"),
        ({"target": 1.5}, r"target is 1.5, outside \[0, 1\]"),
        ({"target": -0.1}, "target is -0.1"),
        ({"target": math.nan}, "target is nan"),
        ({"delta": 0}, "δ.* must be positive"),
        ({"delta": -0.1}, "δ.* must be positive"),
        ({"locked": "debt"}, "must be a list"),
        ({"locked": ["rent"]}, "locked argument 'rent'"),
        ({"bounds": {"rent": (0, 1)}}, "bounded argument 'rent'"),
        ({"bounds": {"debt": (0.4, 0.2)}}, "lower bound of 'debt'.*above"),
        ({"bounds": {"debt": (0, 2)}}, "upper bound of 'debt'"),
        ({"bounds": {"debt": (0.4, 0.9)}}, "'debt' has the base score 0.3, outside its bounds"),
        ({"costs": {"debt": 0}}, "cost of 'debt'"),
        ({"costs": {"rent": 1}}, "cost 'rent'"),
        ({"margin": -1}, "margin"),
    ],
)
@pytest.mark.parametrize("search", [cq.ceqarg, cq.trivial])
def test_a_bad_question_names_the_fault(search, given, message):
    with pytest.raises(cq.QuestionError, match=message):
        search(cq.QBAF(SCORES), cq.Question(**{"topic": "salary", **given}))


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"step": 0}, "step ε is 0"),
        ({"step": -0.01}, "step ε is -0.01"),
        ({"step": math.inf}, "step ε"),
        ({"h": 0}, "probe h"),
        ({"h": 2}, "probe h"),
        ({"self_priority": 0}, "self-priority"),
        ({"polarity": "no"}, "polarity switch"),
        ({"priority": None}, "priority switch"),
        ({"time_limit": 0}, "time limit"),
    ],
)
def test_a_bad_setting_is_refused_even_if_the_target_is_met(given, message):
    with pytest.raises(cq.QuestionError, match=message):
        cq.ceqarg(cq.QBAF(SCORES), cq.Question("salary", 0.5), **given)


def test_a_topic_in_the_place_of_a_question():
    with pytest.raises(cq.QuestionError, match="Give a Question"):
        cq.ceqarg(cq.QBAF(SCORES), "salary")


def test_every_error_is_a_value_error_and_survives_pickling():
    for kind in (cq.FrameworkError, cq.QuestionError, cq.FormatError, cq.NotConvergedError):
        assert issubclass(kind, cq.QBAFError)
    assert issubclass(cq.QBAFError, ValueError)
    assert pickle.loads(pickle.dumps(cq.NotConvergedError(["a", "b"]))).arguments == ("a", "b")


def test_self_loops_cycles_lone_arguments_and_any_name_are_fine():
    names = ["贷款", "😀 <b>", "a\nb", " "]
    qbaf = cq.QBAF(dict.fromkeys(names, 0.5), [(names[0], names[0])], [names[1:3], names[2:0:-1]])
    assert cq.strengths(qbaf) == pytest.approx(dict(zip(names, [1 / 3, 1, 1, 0.5], strict=True)))


def test_a_repeated_edge_counts_once():
    qbaf = cq.QBAF(SCORES, [("debt", "salary")] * 2)
    assert cq.strengths(qbaf)["salary"] == pytest.approx(0.5 * 0.7)


def test_a_framework_cannot_be_changed():
    scores, attacks = dict(SCORES), [["debt", "salary"]]
    qbaf = cq.QBAF(scores, attacks)
    scores["debt"], attacks[0][0] = 0.9, "salary"
    with pytest.raises(FrozenInstanceError):
        qbaf.attacks = ()
    with pytest.raises(TypeError):
        qbaf.base_scores["debt"] = 0.9
    assert qbaf.with_base_scores({"debt": 0.1}).base_scores == {"salary": 0.5, "debt": 0.1}
    assert qbaf == cq.QBAF(SCORES, [("debt", "salary")])


def test_changed_copies_are_checked():
    with pytest.raises(cq.FrameworkError, match="'rent'"):
        cq.QBAF(SCORES).with_base_scores({"rent": 0.1})
    with pytest.raises(cq.FrameworkError, match="'debt'"):
        cq.QBAF(SCORES).with_base_scores({"debt": 2})


def test_equality_and_hashing_ignore_order():
    loan = reference.loan()
    turned = cq.QBAF(reversed(loan.base_scores.items()), loan.attacks[::-1], loan.supports[::-1])
    assert len({loan, turned, pickle.loads(pickle.dumps(loan))}) == 1
    assert loan != cq.QBAF(loan.base_scores, loan.supports, loan.attacks)
    assert json.loads(json.dumps(loan.base_scores)) == loan.base_scores


def test_networkx_round_trip():
    loan = reference.loan().replace(labels={"rho": "Risk"}, question=cq.Question("alpha"))
    graph = loan.to_networkx()
    assert graph.edges["gamma", "alpha"] == {"relation": "attack"}
    assert cq.QBAF.from_networkx(graph) == loan


def test_a_bad_networkx_graph():
    with pytest.raises(cq.FrameworkError, match="DiGraph"):
        cq.QBAF.from_networkx(nx.Graph())
    with pytest.raises(cq.FrameworkError, match="edge from 1 to 2"):
        cq.QBAF.from_networkx(nx.DiGraph([(1, 2)]))
    with pytest.raises(cq.FrameworkError, match="base score of '1'"):
        cq.QBAF.from_networkx(nx.DiGraph([(1, 2, {"relation": "attack"})]))


@pytest.mark.parametrize("gap", [10.0**-power for power in range(1, 12)])
def test_rounding_never_contradicts_the_verdict(gap):
    assert float(cq.figure(0.5 - gap, 0.5)) < 0.5 < float(cq.figure(0.5 + gap, 0.5))
