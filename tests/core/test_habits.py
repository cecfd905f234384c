"""What a Python user expects of any library: pickling, pandas, NumPy and networkx."""

import copy
import json
import multiprocessing
import pickle
import tomllib
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import ceqarg_core as cq
from tests.release.work import WORK

LOAN = cq.sample("loan")
RING = cq.QBAF({"a": 0.5, "b": 0.4}, [("a", "b"), ("b", "a")], weights={("b", "a"): 0.5})
COPIES = [copy.deepcopy, lambda value: pickle.loads(pickle.dumps(value))]
EVERYTHING = WORK.replace(
    weights={("007", "go"): 0.25},
    switched_off=["=wind"],
    question=cq.Question("go", beats=["007"], also=[cq.Goal("café; thé", at_most=0.3)]),
)


@pytest.mark.parametrize("copied", COPIES)
@pytest.mark.parametrize("search", [cq.ceqarg, cq.advice, cq.cheapest, cq.removals])
@pytest.mark.parametrize(
    ("qbaf", "question"), [(LOAN, LOAN.question), (RING, cq.Question("a", 0.49, "top+euler"))]
)
def test_a_result_is_copied_with_its_steps(copied, search, qbaf, question):
    result = search(qbaf, question, progress=lambda done: None)
    steps = [result.at(k) for k in range(result.steps + 1)]
    again = copied(result)
    assert again == result
    assert [again.at(k) for k in range(again.steps + 1)] == steps
    assert again.applied() == result.applied()


@pytest.mark.parametrize("copied", COPIES)
def test_frameworks_questions_and_errors_are_copied(copied):
    assert copied(EVERYTHING) == EVERYTHING
    with pytest.raises(cq.FrameworkError) as wrong:
        cq.QBAF({"a": 2})
    with pytest.raises(cq.ColumnsError) as unclear:
        cq.read("id,score\na,50")
    assert copied(wrong.value).argument == "a"
    assert vars(copied(unclear.value)) == vars(unclear.value)
    for error in (wrong.value, unclear.value, cq.NotConvergedError(["a"])):
        assert (type(copied(error)), str(copied(error))) == (type(error), str(error))


def test_a_process_pool():
    with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("spawn")) as pool:
        result = pool.submit(cq.ceqarg, LOAN, LOAN.question).result()
        with pytest.raises(cq.QuestionError, match="'nobody'"):
            pool.submit(cq.ceqarg, LOAN, cq.Question("nobody")).result()
    assert (result.steps, result.at(1).base_scores["alpha"]) == (18, pytest.approx(0.52))


def test_series_and_frames_stand_for_dictionaries_and_lists():
    question = cq.Question("a", locked=["b"], bounds={"a": (0, 0.5)}, costs={"a": 2})
    plain = RING.replace(labels={"a": "A"}, question=question)
    qbaf = cq.QBAF(
        pd.Series({"a": 0.5, "b": 0.4}),
        pd.DataFrame(RING.attacks),
        labels=pd.Series({"a": "A"}),
        weights=pd.Series(dict(RING.weights)),
        question=cq.Question(
            "a",
            locked=pd.Series(["b"]),
            bounds=pd.Series({"a": (0, 0.5)}),
            costs=pd.Series({"a": 2}),
            beats=pd.Series([], dtype=str),
        ),
    )
    assert cq.write(qbaf, "json") == cq.write(plain, "json")
    assert qbaf.with_base_scores(pd.Series({"b": 1})).base_scores == {"a": 0.5, "b": 1}
    with pytest.raises(cq.FrameworkError, match="'a' twice"):
        cq.QBAF(pd.Series([0.1, 0.2], ["a", "a"]))


@pytest.mark.parametrize(
    "call",
    [
        lambda n: cq.write(cq.QBAF({n("a"): n(0.5), "b": n(1)}, [(n("b"), n("a"))]), "json"),
        lambda n: cq.Question(n("a"), n(0.25), n("qe"), topic_locked=n(True), leaves_only=n(False)),
        lambda n: cq.Settings(step=n(0.5), polarity=n(False)),
        lambda n: cq.ceqarg(LOAN, LOAN.question, step=n(0.125), priority=n(False)).at(n(1)),
        lambda n: cq.cheapest(LOAN, LOAN.question, norm=n(2), time_limit=n(30)).valid,
        lambda n: len(cq.additions(LOAN, LOAN.question, count=n(2))),
        lambda n: cq.firmness(LOAN, LOAN.question, spread=n(0.5), seed=n(1)),
        lambda n: cq.random_tree(n(2), n(2), seed=n(3)),
        lambda n: cq.contributions(LOAN, n("alpha"), seed=n(1)),
        lambda n: cq.figure(n(0.0625), n(0.5)),
        lambda n: cq.read("id,score\na,5", scale=(n(0), n(10))).qbaf,
    ],
)
def test_numpy_scalars_stand_for_their_plain_kin(call):
    kinds = {bool: np.bool_, int: np.int64, float: np.float32, str: np.str_}
    assert call(lambda value: kinds[type(value)](value)) == call(lambda value: value)


@pytest.mark.parametrize("qbaf", [WORK, EVERYTHING, RING])
def test_networkx_writers_keep_everything(qbaf):
    graph = qbaf.to_networkx()
    as_graphml = nx.parse_graphml("\n".join(nx.generate_graphml(graph)))
    as_json = nx.node_link_graph(json.loads(json.dumps(nx.node_link_data(graph))))
    assert cq.QBAF.from_networkx(as_graphml) == cq.QBAF.from_networkx(as_json) == qbaf
    # A file's labels are trimmed, and this one has spaces around it.
    for text in ("\n".join(nx.generate_graphml(graph)), json.dumps(nx.node_link_data(graph))):
        assert cq.read(text).qbaf.replace(labels=qbaf.labels) == qbaf


def test_a_graph_may_still_hold_a_question_itself():
    graph = LOAN.to_networkx()
    graph.graph["question"] = cq.Question("beta")
    assert cq.QBAF.from_networkx(graph).question == cq.Question("beta")
    graph.graph["question"] = "Why?"
    with pytest.raises(cq.FrameworkError, match="'question'"):
        cq.QBAF.from_networkx(graph)


def test_a_result_is_short_to_print_and_has_a_frame():
    result = cq.ceqarg(LOAN, LOAN.question)
    assert repr(result) == f"<Counterfactual, found: {result.message}>"
    frame = result.to_frame()
    assert list(frame.index) == list(LOAN.base_scores)
    row = frame.loc["alpha"]
    assert row["label"] == LOAN.label("alpha")
    figures = row[["original", "counterfactual", "change", "strength_before"]]
    assert list(figures) == pytest.approx([0.5, 0.86, 0.36, 0.165])
    assert row["strength_after"] >= 0.5


def test_a_frame_leaves_blank_what_is_removed_or_not_yet_added():
    question = cq.Question("a", 0.45, problem="weak")
    qbaf = cq.QBAF({"a": 0.5, "b": 0.4}, [("b", "a")])
    assert cq.removals(qbaf, question).to_frame().loc["b"].isna()["counterfactual"]
    added = cq.additions(qbaf, question)[0]
    last = added.to_frame().iloc[-1]
    assert (last.isna()["original"], last["counterfactual"]) == (True, added.added.base_score)


def test_the_version_is_that_of_the_package():
    project = (Path(__file__).parents[2] / "pyproject.toml").read_text(encoding="utf-8")
    assert cq.__version__ == tomllib.loads(project)["project"]["version"]
