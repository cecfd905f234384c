"""CE-QArg in plain Python, as the paper lists it: the baseline for speed, and for the steps."""

from graphlib import CycleError, TopologicalSorter

import ceqarg_core as cq
from tests import reference


def evaluator(qbaf, semantics):
    """A function from base scores to all strengths."""
    inputs = reference.inputs(qbaf)
    try:
        order = list(TopologicalSorter({n: a + s for n, (a, s) in inputs.items()}).static_order())
    except CycleError:
        return lambda scores: reference.strengths(qbaf, semantics, {n: scores[n] for n in inputs})

    def strengths(scores):
        values = {}
        for name in order:
            attackers, supporters = ([values[source] for source in side] for side in inputs[name])
            values[name] = reference.update(semantics, scores[name], attackers, supporters)
        return values

    return strengths


def signs_and_distances(qbaf, topic):
    """For each argument with a path to the topic: the signs of its walks, and the shortest."""
    inputs, signs, distances = reference.inputs(qbaf), {topic: {1}}, {topic: 0}
    queue = [(topic, 1, 0)]
    for name, sign, distance in queue:
        for sources, further in zip(inputs[name], (-sign, sign), strict=True):
            for source in sources:
                if further not in signs.setdefault(source, set()):
                    signs[source].add(further)
                    distances.setdefault(source, distance + 1)
                    queue.append((source, further, distance + 1))
    return signs, distances


def part(qbaf, names):
    """The framework on `names`, which include every input of each."""
    if len(names) == len(qbaf.base_scores):
        return qbaf
    edges = ([edge for edge in kind if edge[1] in names] for kind in (qbaf.attacks, qbaf.supports))
    return cq.QBAF({name: qbaf.base_scores[name] for name in names}, *edges)


def ceqarg(qbaf, question, step=0.01, self_priority=2, h=0.01, polarity=True, priority=True):
    """Yields the base scores and the topic's strength, from the start until it passes the target.

    Like Algorithm 3 it never shortens a step, and never gives up.
    """
    topic, target = question.topic, question.target
    signs, distances = signs_and_distances(qbaf, topic)
    strengths = evaluator(part(qbaf, signs), question.semantics)
    scores = dict(qbaf.base_scores)
    strength = strengths(scores)[topic]
    way = 1 if strength < target else -1
    yield scores, strength
    while way * (target - strength) > 1e-12:
        moved = dict(scores)
        for name in signs.keys() - set(question.locked):
            if polarity and len(signs[name]) == 1:
                (slope,) = signs[name]
            else:
                change = h if scores[name] + h <= 1 + 1e-12 else -h
                rise = strengths({**scores, name: scores[name] + change})[topic] - strength
                slope = 0 if abs(rise) < 1e-12 else 1 if rise / change > 0 else -1
            weight = self_priority if name == topic else 1 / distances[name]
            length = step * weight if priority else step
            moved[name] = max(0, min(1, scores[name] + way * slope * length))
        scores, strength = moved, strengths(moved)[topic]
        yield scores, strength
