"""Seeded frameworks of any size in which the arguments reach the topic, "0"."""

from random import Random

import ceqarg_core as cq
from tests import reference


def wired(size, edges, random):
    """Random base scores, and a coin for the kind of each edge."""
    attacks, supports = [], []
    for source, target in edges:
        random.choice([attacks, supports]).append((str(source), str(target)))
    return cq.QBAF({str(n): random.randint(1, 99) / 100 for n in range(size)}, attacks, supports)


def tree(size, seed=1):
    return wired(size, [(n, (n - 1) // 3) for n in range(1, size)], Random(seed))


def chain(size, seed=1):
    return wired(size, [(n, n - 1) for n in range(1, size)], Random(seed))


def star(size, seed=1):
    """Attackers and supporters come in equal pairs, or their sum would pin the topic to 0 or 1."""
    random = Random(seed)
    scores = [random.randint(1, 99) / 100 for _ in range(size)]
    edges = [(str(n), "0") for n in range(1, size)]
    return cq.QBAF({str(n): scores[(n + 1) // 2] for n in range(size)}, edges[::2], edges[1::2])


def multipath(size, seed=1):
    """A random tree with half as many edges again, none of which closes a cycle."""
    return reference.framework("multipath", seed, size)


def layered(size, seed=1, width=10):
    """Each argument acts on two of the layer above, so the paths double with each layer."""
    random = Random(seed)
    edges = [(n, 0) for n in range(1, width + 1)]
    for n in range(width + 1, size):
        above = 1 + ((n - 1) // width - 1) * width
        edges += [(n, above + place) for place in random.sample(range(width), 2)]
    return wired(size, edges, random)


def rival_claims(sources, seed=1):
    """As in truth discovery: two pairs of claims that attack each other, and `sources` that each
    back one claim of each pair, and are backed by it. Most have several resting points.
    """
    random = Random(seed)
    scores, supports = dict.fromkeys("0123", 0.0), []
    for source in map(str, range(4, 4 + sources)):
        scores[source] = random.choice([0.5, 0.6, 0.7])
        for claim in (random.choice("01"), random.choice("23")):
            supports += [(source, claim), (claim, source)]
    return cq.QBAF(scores, [("0", "1"), ("1", "0"), ("2", "3"), ("3", "2")], supports)


def cyclic(size, seed=1):
    """A random tree with half as many edges again, which tie much of it into one component."""
    return reference.framework("cyclic", seed, size)
