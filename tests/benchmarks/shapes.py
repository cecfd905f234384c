"""Seeded frameworks of any size in which every argument reaches the topic, "0"."""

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


def cyclic(size, seed=1):
    """A random tree with half as many edges again, which tie much of it into one component."""
    return reference.framework("cyclic", seed, size)
