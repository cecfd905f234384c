"""The paper's propositions as stated, with the library's strengths and polarities.

Those that fail as stated have a counterexample here, beside a test of the mended statement.
"""

from itertools import product
from random import Random

import networkx as nx
import pytest

import ceqarg_core as cq
from tests import reference

pytestmark = pytest.mark.parametrize("semantics", reference.SEMANTICS)

NOISE = 1e-11
PROBLEMS = "strong", "delta", "weak"
SIGNS = {"positive": 1, "negative": -1, "neutral": 0}


def samples(each=12, shapes=reference.SHAPES):
    """Frameworks with a topic and a generator. Topics other than "0" have neutral arguments."""
    for shape, seed in product(shapes, range(each)):
        yield reference.framework(shape, seed, size=7), str(seed % 2), Random(f"{seed} {shape}")


def strength(qbaf, semantics, topic, scores=None):
    return cq.strengths(qbaf.with_base_scores(scores or {}), semantics)[topic]


def valid(qbaf, semantics, topic, target, problem, scores):
    """Definitions 4, 7 and 8."""
    start, end = strength(qbaf, semantics, topic), strength(qbaf, semantics, topic, scores)
    return reference.in_band(start, end, cq.Question(topic, target, semantics, problem))


def others(qbaf, topic, *kinds):
    polarities = cq.polarities(qbaf, topic)
    return [(name, kind) for name, kind in polarities.items() if name != topic and kind in kinds]


def counterfactuals(semantics, problem, each=4):
    """Random base scores, each with a target that makes it a valid counterfactual."""
    for qbaf, topic, random in samples(each):
        scores = {name: random.random() for name in qbaf.base_scores}
        start, end = strength(qbaf, semantics, topic), strength(qbaf, semantics, topic, scores)
        if abs(end - start) > 1e-6:
            share = {"strong": 0, "delta": 0.09, "weak": 0.9}[problem] * random.random()
            target = end + share * (start - end)
            assert valid(qbaf, semantics, topic, target, problem, scores)
            yield qbaf, topic, target, scores, end > start


def test_1_solution_existence_and_its_corollary(semantics):
    for qbaf, topic, random in samples(20, ["tree", "multipath"]):
        target = random.random()
        scores = dict.fromkeys(qbaf.base_scores, 0) | {topic: target}
        assert strength(qbaf, semantics, topic, scores) == target
        for problem in PROBLEMS:
            result = cq.trivial(qbaf, cq.Question(topic, target, semantics, problem))
            assert (result.valid, result.base_scores) == (True, scores)


def test_2_s_stability(semantics):
    with_inputs = 0
    for qbaf, _, random in samples(30):
        zeros = {name: 0 for name in qbaf.base_scores if random.random() < 0.6}
        qbaf = qbaf.with_base_scores(zeros)
        values = cq.strengths(qbaf, semantics)
        for name, (attackers, supporters) in reference.inputs(qbaf).items():
            if all(values[source] == 0 for source in attackers + supporters):
                assert values[name] == qbaf.base_scores[name]
                with_inputs += bool(attackers + supporters)
    assert with_inputs > 50


def test_3_problem_relationships(semantics):
    implied = 0
    for (qbaf, topic, random), at in product(samples(6), (0, 1)):
        target = random.uniform(0.2, 0.8)
        result = cq.ceqarg(qbaf, cq.Question(topic, target, semantics, PROBLEMS[at]), step=0.05)
        for weaker in PROBLEMS[at:] if result.valid else ():
            assert valid(qbaf, semantics, topic, target, weaker, result.base_scores)
            implied += 1
    assert implied > 70


def test_4_uniqueness_fails_on_a_cycle(semantics):
    """A lone self-attacker has one strong counterfactual, and it is not the trivial one."""
    qbaf = cq.QBAF({"a": 0.1}, [("a", "a")])
    question = cq.Question("a", 0.4, semantics, "strong")
    curve = [strength(qbaf, semantics, "a", {"a": n / 50}) for n in range(51)]
    assert curve == sorted(set(curve))  # It rises strictly, so it meets the target only once.
    assert cq.ceqarg(qbaf, question).valid
    assert not cq.trivial(qbaf, question).valid


def test_5_neutral_arguments_change_nothing(semantics):
    checked = 0
    for qbaf, topic, random in samples():
        before = strength(qbaf, semantics, topic)
        for name, _ in others(qbaf, topic, "neutral"):
            after = strength(qbaf, semantics, topic, {name: random.choice([0, 1, random.random()])})
            assert after == pytest.approx(before, abs=NOISE)
            checked += 1
    assert checked > 20


def test_6_directionality_for_all_but_the_target_of_the_new_edge(semantics):
    checked = 0
    for qbaf, _, random in samples():
        graph = qbaf.to_networkx()
        edge = random.choice([e for e in product(graph, graph) if not graph.has_edge(*e)])
        kind = random.choice(["attacks", "supports"])
        wider = qbaf.replace(**{kind: [*getattr(qbaf, kind), edge]})
        before, after = cq.strengths(qbaf, semantics), cq.strengths(wider, semantics)
        for name in set(graph) - nx.descendants(graph, edge[1]) - {edge[1]}:
            assert after[name] == pytest.approx(before[name], abs=NOISE)
            checked += 1
    assert checked > 100


def test_6_directionality_fails_for_the_target_of_the_new_edge(semantics):
    """A path has at least one edge, so b has none to itself, and Definition 14 covers b too."""
    qbaf = cq.QBAF({"a": 0.5, "b": 0.5})
    assert strength(qbaf.replace(attacks=[("a", "b")]), semantics, "b") < 0.45
    assert strength(qbaf, semantics, "b") == 0.5


def test_7_monotonicity_along_polarity(semantics):
    moved = 0
    for qbaf, topic, random in samples():
        for name, kind in others(qbaf, topic, "positive", "negative"):
            ends = sorted(random.sample([0, 1, random.random(), random.random()], 2))
            low, high = (strength(qbaf, semantics, topic, {name: end}) for end in ends)
            assert SIGNS[kind] * (high - low) >= -NOISE
            moved += abs(high - low) > 1e-6
    assert moved > 50


def test_8_monotonicity_along_a_single_edge(semantics):
    moved = 0
    for qbaf, _, random in samples(8):
        graph = qbaf.to_networkx()
        for source, target, relation in graph.edges(data="relation"):
            between = {source, *nx.descendants(graph, source)} & {
                target,
                *nx.ancestors(graph, target),
            }
            if source != target and graph.subgraph(between).number_of_edges() == 1:
                ends = sorted([random.random(), random.random()])
                low, high = (strength(qbaf, semantics, target, {source: end}) for end in ends)
                assert (high - low if relation == "support" else low - high) >= -NOISE
                moved += abs(high - low) > 1e-6
    assert moved > 50


def test_9_sign_invariance(semantics):
    seen = set()
    for qbaf, topic, random in samples():
        before = strength(qbaf, semantics, topic)
        for name, kind in others(qbaf, topic, *SIGNS):
            h = (score := random.random()) - qbaf.base_scores[name]
            quotient = (strength(qbaf, semantics, topic, {name: score}) - before) / h
            sign = (quotient > NOISE / abs(h)) - (quotient < -NOISE / abs(h))
            assert sign in (0, SIGNS[kind])
            seen.add((sign, h > 0))
    assert len(seen) == 6


def test_10_alteration_existence(semantics):
    """The paper asks only for a base score that moved the right way or not at all."""
    checked = 0
    for qbaf, topic, random in samples(40):
        if not others(qbaf, topic, "unknown"):
            base = qbaf.base_scores
            scores = {name: random.random() for name in base} | {topic: base[topic]}
            rise = strength(qbaf, semantics, topic, scores) - strength(qbaf, semantics, topic)
            if abs(rise) > NOISE:
                known = others(qbaf, topic, "positive", "negative")
                assert any(SIGNS[kind] * (scores[n] - base[n]) * rise > 0 for n, kind in known)
                checked += 1
    assert checked > 30


@pytest.mark.parametrize("problem", PROBLEMS)
def test_11_nullified_validity_if_the_target_is_passed_in_that_direction(semantics, problem):
    seen = set()
    for qbaf, topic, target, scores, raised in counterfactuals(semantics, problem):
        for name, kind in others(qbaf, topic, "neutral", "negative" if raised else "positive"):
            kept = problem if kind == "neutral" else "weak"
            assert valid(qbaf, semantics, topic, target, kept, scores | {name: 0})
            seen.add(kind)
    assert seen == set(SIGNS)


@pytest.mark.parametrize(("edges", "start"), [("attacks", 0.9), ("supports", 0.1)])
def test_11_nullified_validity_fails_exactly_on_the_target(semantics, edges, start):
    """On the target both ≥ and ≤ hold, so items 2 and 3 also cover the opposite direction."""
    qbaf, scores = cq.QBAF({"a": start, "b": 0.5}, **{edges: [("b", "a")]}), {"a": 0.5}
    target = strength(qbaf, semantics, "a", scores)
    assert valid(qbaf, semantics, "a", target, "strong", scores)
    assert not valid(qbaf, semantics, "a", target, "weak", scores | {"b": 0})


def test_12_related_validity_if_the_strength_was_raised(semantics):
    seen, random = set(), Random(1)
    for qbaf, topic, target, scores, raised in counterfactuals(semantics, "weak", 8):
        for name, kind in others(qbaf, topic, *SIGNS) if raised else ():
            further = random.uniform(scores[name], 0 if kind == "negative" else 1)
            assert valid(qbaf, semantics, topic, target, "weak", scores | {name: further})
            seen.add(kind)
    assert seen == set(SIGNS)


@pytest.mark.parametrize(("edges", "related"), [("attacks", 0.4), ("supports", 0.6)])
def test_12_related_validity_fails_if_it_was_lowered_onto_the_target(semantics, edges, related):
    qbaf, scores = cq.QBAF({"a": 0.9, "b": 0.5}, **{edges: [("b", "a")]}), {"a": 0.5}
    target = strength(qbaf, semantics, "a", scores)
    assert valid(qbaf, semantics, "a", target, "weak", scores)
    assert not valid(qbaf, semantics, "a", target, "weak", scores | {"b": related})
