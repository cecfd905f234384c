import math
from itertools import islice
from random import Random
from statistics import fmean

import pytest

import ceqarg_core as cq
from ceqarg_core.experiments import run, setting
from tests import reference
from tests.benchmarks import plain

QUESTION = cq.Question("0", 0.5, "qe")
KEYS = {
    "ablation": "semantics shape method frameworks validity l1 l2 changed seconds "
    "paper_validity paper_l1 paper_l2 paper_seconds",
    "scalability": "semantics shape width depth arguments frameworks validity seconds "
    "median_seconds paper_seconds",
    "robustness": "semantics shape e frameworks explanation_change strength_change",
}


@pytest.fixture
def small(monkeypatch):
    """Two frameworks to a row."""
    monkeypatch.setattr(run, "_PLANS", {name: (rows, 2) for name, (rows, _) in run._PLANS.items()})


def trees(seed):
    random = Random(seed)
    return [cq.random_tree(2, 7, random) for _ in range(2)]


def answer(qbaf, **settings):
    return list(plain.ceqarg(qbaf, QUESTION, **settings))[-1][0]


def distance(one, other):
    return sum(abs(one[name] - other[name]) for name in one)


@pytest.mark.parametrize(
    ("name", "total"), [("ablation", 2 * 5), ("scalability", 3 * 8 + 10), ("robustness", 2 * 8)]
)
def test_the_rows_and_the_progress(monkeypatch, name, total):
    monkeypatch.setattr(setting, "REPORT_EVERY", 0)
    monkeypatch.setattr(run, "_PLANS", {name: (run._PLANS[name][0], 1)})
    shares = []
    rows = list(cq.experiment(name, semantics=["reb", "reb"], progress=shares.append))
    assert [list(row) for row in rows] == [KEYS[name].split()] * total
    assert {(row["semantics"], row["frameworks"]) for row in rows} == {("REB", 1)}
    assert {type(v) for row in rows for v in row.values()} <= {str, int, float, type(None)}
    assert shares == sorted(shares)
    assert shares[0] == 0
    assert 0.85 < shares[-1] <= 1


@pytest.mark.usefixtures("small")
def test_the_ablation_matches_a_plain_reading():
    rows = {
        row["method"]: row for row in islice(cq.experiment("ablation", seed=3, semantics=["qe"]), 5)
    }
    for method, polarity, priority in [
        ("BL", False, False),
        ("BL+pri", False, True),
        ("BL+pol", True, False),
        ("CE-QArg", True, True),
    ]:
        pairs = [(q.base_scores, answer(q, polarity=polarity, priority=priority)) for q in trees(3)]
        expected = {
            "validity": 1,
            "l1": fmean(distance(*pair) for pair in pairs),
            "l2": fmean(math.dist(old.values(), new.values()) for old, new in pairs),
            "changed": fmean(sum(abs(a[n] - b[n]) > 1e-9 for n in a) for a, b in pairs),
        }
        assert {key: rows[method][key] for key in expected} == pytest.approx(expected)
        assert rows["cheapest"]["l1"] < rows[method]["l1"]
    assert [row["paper_l1"] for row in rows.values()] == [16.52, 4.04, 22.03, 4.33, None]


def test_the_full_size_is_the_papers():
    row = next(cq.experiment("ablation", full=True, semantics=["qe"]))
    assert (row["method"], row["frameworks"]) == ("BL", 100)
    assert row["l1"] == pytest.approx(16.42, abs=0.005)  # What a plain reading of the paper gives.


@pytest.mark.usefixtures("small")
def test_scalability_has_the_papers_sizes_and_times():
    rows = {
        (row["width"], row["depth"], row["arguments"]): row
        for row in cq.experiment("scalability", semantics=["qe"])
    }
    assert [size for width, _, size in rows if width is None] == list(range(100, 1001, 100))
    assert rows[4, 7, 5461]["paper_seconds"] == 2.76
    assert rows[4, 8, 21845]["paper_seconds"] == 36
    assert rows[None, None, 100]["paper_seconds"] == pytest.approx(0.8, abs=0.01)
    assert {row["validity"] for row in rows.values()} == {1}


@pytest.mark.usefixtures("small")
def test_robustness_matches_a_plain_reading():
    def raised(scores):
        return {name: min(1, score + row["e"]) for name, score in scores.items()}

    rows = list(islice(cq.experiment("robustness", seed=2, semantics=["qe"]), 8))
    assert [row["e"] for row in rows] == pytest.approx([10.0**n for n in range(-8, 0)])
    for row in rows[2], rows[-1]:
        first, second = [], []
        for qbaf in trees(2):
            scores = answer(qbaf)
            other = answer(qbaf.with_base_scores(raised(qbaf.base_scores)))
            first.append(distance(scores, other) / 127)
            ends = [reference.strengths(qbaf, "qe", s)["0"] for s in (scores, raised(scores))]
            second.append(abs(ends[0] - ends[1]))
        assert row["explanation_change"] == pytest.approx(fmean(first), rel=1e-5)
        assert row["strength_change"] == pytest.approx(fmean(second), rel=1e-5)


@pytest.mark.usefixtures("small")
@pytest.mark.parametrize(
    ("name", "key"), [("scalability", "validity"), ("robustness", "strength_change")]
)
def test_frameworks_without_a_strength_are_left_out(monkeypatch, name, key):
    def restless(*_, **__):
        raise cq.NotConvergedError(["0"])

    monkeypatch.setattr(setting, "ceqarg", restless)
    row = next(cq.experiment(name))
    assert (row["frameworks"], row[key]) == (0, None)


def test_stopping_keeps_the_finished_rows(monkeypatch):
    def progress(_):
        if len(rows) == 3:
            raise InterruptedError

    rows = []
    monkeypatch.setattr(setting, "REPORT_EVERY", 0)
    with pytest.raises(InterruptedError):
        rows.extend(cq.experiment("scalability", progress=progress))
    assert [row["depth"] for row in rows] == [1, 2, 3]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"name": "speed"}, "Unknown experiment 'speed'"),
        ({"semantics": ["QE"]}, "Unknown semantics 'QE'"),
        ({"semantics": "qe"}, "must be a list"),
        ({"semantics": []}, "empty"),
        ({"seed": -1}, "seed is -1"),
        ({"full": "yes"}, "full is 'yes'"),
        ({"progress": True}, "progress is True"),
    ],
)
def test_bad_arguments_are_refused_before_the_first_row(given, message):
    with pytest.raises(cq.QuestionError, match=message):
        cq.experiment(**{"name": "ablation", **given})


def test_only_an_experiment_that_has_the_papers_figures_promises_them():
    promising = [name for name in cq.EXPERIMENTS if "“Paper”" in cq.Findings(name, []).note]
    assert promising == ["ablation", "scalability"]
