import json
import math
import random
from itertools import combinations

import pytest

import ceqarg_core as cq
from ceqarg_core.graph.indexed import Graph
from ceqarg_core.searches.structural import removals as passes
from tests import reference


def holds(qbaf, question, start):
    """By the library's strengths of the smaller framework, which other tests check."""
    values = cq.strengths(qbaf, question.semantics)
    if question.beats:
        return values["0"] >= max(map(values.get, question.beats)) - 1e-12
    return reference.in_band(start, values["0"], question, slack=1e-12)


def brute_force(qbaf, question, of, most=99):
    start, kept = (
        cq.strengths(qbaf, question.semantics)["0"],
        {"0", *question.locked, *question.beats},
    )
    members = qbaf.attacks + qbaf.supports
    members = members if of == "edges" else [n for n in qbaf.base_scores if n not in kept]
    for size in range(min(len(members), most) + 1):
        for some in combinations(members, size):
            if holds(qbaf.without(**{of: some}), question, start):
                return size
    return None


def asked(qbaf, seed):
    rng = random.Random(seed)
    semantics = reference.EVERY_SEMANTICS[seed % 7]
    start = cq.strengths(qbaf, semantics)["0"]
    target = min(max(start + rng.choice([-1, 1]) * rng.uniform(0.02, 0.15), 0), 1)
    problem, locked = rng.choice(["weak", "delta"]), rng.choice([[], ["1"], ["2", "3"]])
    beats = rng.choice([[], [], ["4"], ["4", "5"]])
    return cq.Question("0", target, semantics, problem, 0.04, locked, beats=beats)


def assert_true(qbaf, question, of, result):
    start = cq.strengths(qbaf, question.semantics)["0"]
    assert result.applied() == qbaf.without(**{of: result.removed})
    assert holds(result.applied(), question, start)
    assert not {"0", *question.locked, *question.beats} & set(result.removed)
    after = reference.strengths(result.applied(), question.semantics)
    assert result.at(-1).strengths == pytest.approx(after, abs=1e-8)
    assert result.trace[-1] == pytest.approx(after["0"], abs=1e-8)


@pytest.mark.parametrize("of", ["arguments", "edges"])
@pytest.mark.parametrize("shape", reference.SHAPES)
def test_it_equals_brute_force(shape, of):
    outcomes = set()
    for seed in range(5 if shape == "cyclic" else 9):
        qbaf = reference.framework(shape, seed, size=10 if of == "arguments" else 6)
        qbaf = reference.weighted(qbaf, seed) if seed % 3 == 0 else qbaf
        question = asked(qbaf, seed)
        result, least = cq.removals(qbaf, question, of), brute_force(qbaf, question, of)
        outcomes.add(result.status)
        if least is None:
            assert (result.status, result.removed) == ("unreachable", ()), seed
        else:
            assert len(result.removed) == least, seed
            assert_true(qbaf, question, of, result)
            assert least == 0 or "proved that no fewer" in result.message
    assert {"found", "unreachable"} <= outcomes


@pytest.mark.parametrize("of", ["arguments", "edges"])
@pytest.mark.parametrize("shape", ["tree", "multipath"])
def test_the_passes_for_large_frameworks_agree_with_enumeration(shape, of, monkeypatch):
    for seed in range(25):
        qbaf = reference.framework(shape, seed, size=11)
        question = asked(qbaf, seed)
        exact = cq.removals(qbaf, question, of)
        with monkeypatch.context() as patch:
            patch.setattr(passes, "_ALWAYS_EXACT", 0)
            patch.setattr(passes, "by_enumeration", lambda _: None)
            guess = cq.removals(qbaf, question, of)
        assert len(guess.removed) == len(exact.removed), seed
        assert guess.status in (exact.status, "not_found")


def test_bounds_rule_out_removals_on_weak_cycles_only_where_brute_force_does(monkeypatch):
    monkeypatch.setattr(passes, "by_enumeration", lambda _: None)  # The only other proof.
    proved = 0
    for seed in range(30):
        qbaf = reference.framework("cyclic", seed, size=5)
        question = cq.Question("0", [0.2, 0.8][seed % 2], ["qe", "reb"][seed % 3 > 0], "weak")
        if cq.removals(qbaf, question, "edges").status == "unreachable":
            proved += Graph.of(qbaf).cyclic
            assert brute_force(qbaf, question, "edges") is None, seed
    assert proved > 5


def test_removing_an_argument_is_not_setting_its_score_to_0():
    qbaf = cq.QBAF({"a": 0.6, "b": 0.0, "c": 0.9}, [("b", "a")], [("c", "b")])
    result = cq.removals(qbaf, cq.Question("a", 0.55, locked=["c"]))
    assert (result.removed, result.changes, result.strength) == (("b",), {}, 0.6)
    assert result.message.startswith("Removing 'b' raises 'a' from 0.060 to 0.600")
    assert json.loads(json.dumps(result.to_dict()))["removed"] == ["b"]
    assert cq.rounded(result) == result
    assert list(result.at(0).strengths) == ["a", "b", "c"]
    scores, strengths = result.history([0, 1], ["a", "b"])
    assert strengths.ravel() == pytest.approx([0.06, 0.9, 0.6, math.nan], nan_ok=True)
    assert math.isnan(scores[1, 1])


def test_one_argument_that_feeds_several_obstacles_beats_removing_each():
    scores = {"a": 0.9, "x": 0.0, "y": 0.0, "source": 0.9}
    qbaf = cq.QBAF(scores, [("x", "a"), ("y", "a")], [("source", "x"), ("source", "y")])
    assert cq.removals(qbaf, cq.Question("a", 0.5, problem="weak")).removed == ("source",)


def test_a_large_number_is_proved_on_a_tree():
    attackers = {f"x{n}": 0.1 for n in range(60)}  # 0.9^k ≥ 0.5 leaves 6 of them.
    result = cq.removals(
        cq.QBAF({"a": 1} | attackers, [(x, "a") for x in attackers]), cq.Question("a")
    )
    assert len(result.removed) == 54
    assert "Removing 54 arguments" in result.message
    assert "proved that no fewer" in result.message


def test_an_unproved_number_says_so():
    attackers = {f"x{n}": 0.1 for n in range(60)}
    edges = [(x, "a") for x in attackers] + [("y", "x0"), ("y", "x1")]
    result = cq.removals(cq.QBAF({"a": 1, "y": 0} | attackers, edges), cq.Question("a"))
    assert len(result.removed) == 54
    assert "the fewest found" in result.message


def test_bad_input_and_the_time_limit(ticks):
    with pytest.raises(cq.QuestionError, match="kind of removal 'nodes'"):
        cq.removals(reference.loan(), cq.Question("alpha"), "nodes")
    late = cq.removals(reference.loan(), cq.Question("alpha"), time_limit=1e-9)
    assert (late.status, late.removed) == ("not_found", ())
    assert "time limit" in late.message
    assert cq.removals(cq.QBAF({"a": 0.1}), cq.Question("a")).status == "unreachable"
