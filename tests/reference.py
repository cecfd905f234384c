"""A plain reading of the paper, sharing no code with the library: the tests' source of truth."""

import math
import random

import ceqarg_core as cq

SEMANTICS = ["dfquad", "qe", "reb"]
SHAPES = ["tree", "multipath", "cyclic"]


def update(semantics, base, attackers, supporters):
    if semantics == "dfquad":
        energy = math.prod(1 - s for s in attackers) - math.prod(1 - s for s in supporters)
        share = abs(energy)
    else:
        energy = sum(supporters) - sum(attackers)
        if semantics == "reb":
            return 1 - (1 - base**2) / (1 + base * math.exp(energy))
        share = energy**2 / (1 + energy**2)
    return base - base * share if energy <= 0 else base + (1 - base) * share


def inputs(qbaf):
    found = {name: ([], []) for name in qbaf.base_scores}
    for side, edges in enumerate((qbaf.attacks, qbaf.supports)):
        for source, target in edges:
            found[target][side].append(source)
    return found


def ancestors(sources, name):
    """The argument itself and all that have a path to it."""
    found, queue = {name}, [name]
    for current in queue:
        for source in sources[current][0] + sources[current][1]:
            if source not in found:
                found.add(source)
                queue.append(source)
    return found


def strengths(qbaf, semantics, base_scores=None):
    """All strengths, one component at a time; None if a cycle has not settled in good time."""
    base = {**qbaf.base_scores, **(base_scores or {})}
    sources = inputs(qbaf)
    above = {name: ancestors(sources, name) for name in base}
    values, done = dict(base), set()

    def updated(name, state):
        attackers, supporters = ([state[s] for s in side] for side in sources[name])
        return update(semantics, base[name], attackers, supporters)

    for name in sorted(base, key=lambda name: len(above[name])):
        if name in done:
            continue
        component = sorted(other for other in above[name] if name in above[other])
        done.update(component)
        if component == [name] and name not in sources[name][0] + sources[name][1]:
            values[name] = updated(name, values)
        elif not _settle(component, values, updated):
            return None
    return values


def _settle(component, values, updated, dt=0.2):
    def rate(slope, share):
        state = {**values, **{n: values[n] + share * dt * slope[n] for n in component}}
        return {n: updated(n, state) - state[n] for n in component}

    for _ in range(10_000):
        k1 = rate(dict.fromkeys(component, 0), 0)
        if max(map(abs, k1.values())) < 1e-14:
            return True
        k2 = rate(k1, 0.5)
        k3 = rate(k2, 0.5)
        k4 = rate(k3, 1)
        for n in component:
            values[n] += dt * (k1[n] + 2 * k2[n] + 2 * k3[n] + k4[n]) / 6
    return False


def polarities(qbaf, topic):
    """From the signs of all walks, grown an edge at a time until nothing is new."""
    signs = {name: set() for name in qbaf.base_scores}
    signs[topic].add(1)
    edges = [(s, t, -1) for s, t in qbaf.attacks] + [(s, t, 1) for s, t in qbaf.supports]
    for _ in range(2 * len(signs)):
        for source, target, sign in edges:
            signs[source] |= {sign * rest for rest in signs[target]}
    words = {(): "neutral", (1,): "positive", (-1,): "negative", (-1, 1): "unknown"}
    return {name: words[tuple(sorted(found))] for name, found in signs.items()}


def in_band(start, strength, question, slack=1e-11):
    past = strength - question.target if start < question.target else question.target - strength
    if question.problem == "strong":
        return abs(past) <= 1e-9 + slack
    return -slack <= past <= (question.delta if question.problem == "delta" else 1) + slack


def framework(shape, seed, size=8):
    """A seeded framework of the given shape, whose topic is "0"."""
    rng = random.Random(f"{shape} {seed}")
    edges = {(child, rng.randrange(child)) for child in range(1, size)}
    for _ in range(0 if shape == "tree" else 1 + size // 2):
        source, target = rng.randrange(size), rng.randrange(size)
        if shape == "cyclic" or source > target:
            edges.add((source, target))
        elif source < target:
            edges.add((target, source))
    attacks, supports = [], []
    for source, target in sorted(edges):
        rng.choice([attacks, supports]).append((str(source), str(target)))
    scores = {
        str(n): rng.choice([0.0, 1.0, *(rng.randint(1, 99) / 100,) * 18]) for n in range(size)
    }
    return cq.QBAF(scores, attacks, supports)


def loan():
    return cq.QBAF(
        {"alpha": 0.5, "beta": 0.3, "gamma": 0.6, "rho": 0.7, "zeta": 0.4},
        attacks=[("gamma", "alpha"), ("rho", "beta")],
        supports=[("beta", "alpha"), ("zeta", "gamma")],
    )


def restless():
    """Five groups of four, each attacking the next. Under DF-QuAD the strengths swing for ever."""
    names = [f"{group}{member}" for group in range(5) for member in "abcd"]
    attacks = [(s, t) for s in names for t in names if int(t[0]) == (int(s[0]) + 1) % 5]
    return cq.QBAF({**dict.fromkeys(names, 1.0), "0a": 0.5}, attacks)
