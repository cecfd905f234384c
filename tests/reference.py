"""A plain reading of the paper, sharing no code with the library: the tests' source of truth."""

import math
import random
import re
from functools import cache, reduce

import numpy as np

import ceqarg_core as cq

SEMANTICS = ["dfquad", "qe", "reb"]
SHAPES = ["tree", "multipath", "cyclic"]
#: The named semantics, as aggregation and influence.
PAIRS = {
    "dfquad": "product+linear",
    "qe": "sum+quadratic",
    "reb": "sum+euler",
    "mlp": "sum+mlp",
    "euler_top": "top+euler",
    "squared_dfquad": "product+saturating",
    "squared_energy": "squared_sum+saturating",
}
#: Those, and combinations that bring in the remaining parts and a k.
EVERY_SEMANTICS = [*PAIRS, "squared_product+linear", "top+quadratic:0.5", "sum+linear:6"]

# The formulas take arrays as well as numbers, so that a whole grid can be evaluated at once.
ENERGIES = {
    "sum": lambda att, sup: sum(sup) - sum(att),
    "product": lambda att, sup: math.prod(1 - s for s in att) - math.prod(1 - s for s in sup),
    "top": lambda att, sup: reduce(np.maximum, sup, 0) - reduce(np.maximum, att, 0),
    "squared_sum": lambda att, sup: sum(s * s for s in sup) - sum(s * s for s in att),
    "squared_product": lambda att, sup: (
        math.prod(1 - s for s in att) ** 2 - math.prod(1 - s for s in sup) ** 2
    ),
}


def moved(base, energy, share):
    """The base score, moved a share of the way to 1 if the energy is positive, and else to 0."""
    end = energy > 0
    return base + share * (end - base)


INFLUENCES = {
    "linear": lambda base, e: moved(base, e, abs(e)),
    "quadratic": lambda base, e: moved(base, e, e**2 / (1 + e**2)),
    "saturating": lambda base, e: moved(base, e, abs(e) / (1 + abs(e))),
    "euler": lambda base, e: 1 - (1 - base**2) / (1 + base * math.e**e),
    "mlp": lambda base, e: base * math.e**e / (1 - base + base * math.e**e),
}


@cache
def parts(semantics):
    aggregation, influence, *k = re.split("[+:]", PAIRS.get(semantics, semantics))
    return aggregation, influence, float(*k) or 1


def update(semantics, base, attackers, supporters):
    aggregation, influence, k = parts(semantics)
    return INFLUENCES[influence](base, ENERGIES[aggregation](attackers, supporters) / k)


def inputs(qbaf):
    found = {name: ([], []) for name in qbaf.base_scores}
    for side, edges in enumerate((qbaf.attacks, qbaf.supports)):
        for source, target in edges:
            off = source in qbaf.switched_off or target in qbaf.switched_off
            if qbaf.weights.get((source, target)) != 0 and not off:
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


def strengths(qbaf, semantics, base_scores=None, *, patient=False):
    """All strengths, one component at a time; None if a cycle has not settled in good time.

    If `patient`, slow cycles are followed to their end too, and are then good to about 1e-7.
    A base score may be an array, with an entry for each of many points.
    """
    settle = _settle_patiently if patient else _settle
    base = {**qbaf.base_scores, **(base_scores or {})}
    sources = inputs(qbaf)
    above = {name: ancestors(sources, name) for name in base}
    values, done = dict(base), set()

    def updated(name, state):
        attackers, supporters = (
            [state[s] * qbaf.weights.get((s, name), 1) for s in side] for side in sources[name]
        )
        return update(semantics, base[name], attackers, supporters)

    for name in sorted(base, key=lambda name: len(above[name])):
        if name in done:
            continue
        component = sorted(other for other in above[name] if name in above[other])
        done.update(component)
        if component == [name] and name not in sources[name][0] + sources[name][1]:
            values[name] = updated(name, values)
        elif not settle(component, values, updated):
            return None
    return values


def _settle(component, values, updated, dt=0.2, steps=10_000):
    def rate(slope, share):
        state = {**values, **{n: values[n] + share * dt * slope[n] for n in component}}
        return {n: updated(n, state) - state[n] for n in component}

    for _ in range(steps):
        k1 = rate(dict.fromkeys(component, 0), 0)
        if all(np.abs(speed).max() < 1e-14 for speed in k1.values()):
            return True
        k2 = rate(k1, 0.5)
        k3 = rate(k2, 0.5)
        k4 = rate(k3, 1)
        for n in component:
            values[n] = values[n] + dt * (k1[n] + 2 * k2[n] + 2 * k3[n] + k4[n]) / 6
    return False


def _settle_patiently(component, values, updated):
    """Goes on from `_settle` with SciPy's solver for stiff equations, whose steps can be long."""
    from scipy.integrate import solve_ivp

    if _settle(component, values, updated, steps=500):
        return True
    # The members of each point lie together, so that the Jacobian is a band.
    start = np.stack(np.broadcast_arrays(*(values[n] for n in component)), axis=-1)

    def by_name(flat):
        return dict(zip(component, np.moveaxis(flat.reshape(start.shape), -1, 0), strict=True))

    def rate(_, flat):
        state = values | by_name(flat)
        return np.stack([updated(n, state) for n in component], axis=-1).ravel() - flat

    def at_rest(_, flat):
        return np.abs(rate(0, flat)).max() - 1e-12

    at_rest.terminal = True
    width = len(component) - 1
    options = {"rtol": 1e-8, "atol": 1e-11, "lband": width, "uband": width, "events": at_rest}
    end = solve_ivp(rate, (0, 1e9), start.ravel(), "LSODA", **options).y[:, -1]
    values.update(by_name(end.clip(0, 1)))
    return at_rest(0, end) < 1e-11


def polarities(qbaf, topic):
    """From the signs of all walks, grown an edge at a time until nothing is new."""
    signs = {name: set() for name in qbaf.base_scores}
    signs[topic].add(1)
    edges = [
        (source, target, sign)
        for target, sides in inputs(qbaf).items()
        for sign, side in zip((-1, 1), sides, strict=True)
        for source in side
    ]
    for _ in range(2 * len(signs)):
        for source, target, sign in edges:
            signs[source] |= {sign * rest for rest in signs[target]}
    words = {(): "neutral", (1,): "positive", (-1,): "negative", (-1, 1): "unknown"}
    return {name: words[tuple(sorted(found))] for name, found in signs.items()}


def quotient(qbaf, name, semantics, topic="0", h=1e-7):
    """The slope by a base score: upward, or downward from 1."""
    score = qbaf.base_scores[name]
    h = h if score < 1 else -h
    here, there = (strengths(qbaf, semantics, {name: s}) for s in (score, score + h))
    return (there[topic] - here[topic]) / h if here and there else None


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


def weighted(qbaf, seed):
    """The same with seeded weights, among them some of 0 and of 1."""
    rng = random.Random(f"weights {seed}")
    edges = qbaf.attacks + qbaf.supports
    return qbaf.replace(
        weights={e: rng.choice([0, 1, 1, *(rng.randint(20, 99) / 100,) * 9]) for e in edges}
    )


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
