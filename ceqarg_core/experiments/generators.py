"""Random frameworks, made as the paper makes them. The topic is "0"."""

import math
from collections import defaultdict
from random import Random

from ..model import checks
from ..model.errors import QuestionError
from ..model.qbaf import QBAF, Edge

_MOST_ARGUMENTS = 200_000


def random_tree(width: int = 2, depth: int = 7, seed: int | Random = 1) -> QBAF:
    """A full tree with `depth` layers, in which every inner argument has `width` children.

    Give one `random.Random` as `seed` to draw a series; `Random(1)` gives the paper's trees.

    Args:
        width: The number of children of an inner argument.
        depth: The number of layers.
        seed: A whole number, or a generator to draw from.

    Returns:
        The framework. Its root is "0".

    Raises:
        QuestionError: if a size is below 1, or the tree would pass 200,000 arguments.

    >>> random_tree(2, 3)
    <QBAF: 7 arguments, 3 attacks, 3 supports>
    """
    width, size = checks.whole(width, "The width", 1), 0
    for _ in range(checks.whole(depth, "The depth", 1)):
        size = _bounded(size * width + 1)
    edges = [(child, (child - 1) // width) for child in range(1, size)]
    return _scored(size, edges, _generator(seed))


def random_cyclic(size: int = 100, seed: int | Random = 1) -> QBAF:
    """A framework in which each of the size² edges, self-loops too, has probability 1 / size.

    Args:
        size: The number of arguments.
        seed: A whole number, or a generator to draw from.

    Returns:
        The framework. Its topic is "0".

    Raises:
        QuestionError: if the size is below 1 or above 200,000.

    >>> len(random_cyclic(20).base_scores)
    20
    """
    size, random = _bounded(checks.whole(size, "The size", 1)), _generator(seed)
    if size <= 1000:  # One draw per pair, as in the paper, so that its seeds give its graphs.
        pairs = [pair for pair in range(size * size) if random.random() < 1 / size]
    else:
        pairs, pair = [], -1
        rate = -math.log1p(-1 / size)
        while (pair := pair + 1 + int(random.expovariate(rate))) < size * size:
            pairs.append(pair)
    targets = defaultdict(set)  # The paper draws each edge's kind in the order of such sets.
    for pair in pairs:
        targets[pair // size].add(pair % size)
    return _scored(size, [(s, t) for s, ends in targets.items() for t in ends], random)


def _bounded(size: int) -> int:
    if size > _MOST_ARGUMENTS:
        raise QuestionError(
            f"That is more than {_MOST_ARGUMENTS:,} arguments. Choose a smaller size."
        )
    return size


def _generator(seed: int | Random) -> Random:
    return seed if isinstance(seed, Random) else Random(checks.whole(seed, "The seed", 0))


def _scored(size: int, edges: list[tuple[int, int]], random: Random) -> QBAF:
    scores = {str(number): round(random.uniform(0, 1), 2) for number in range(size)}
    attacks: list[Edge] = []
    supports: list[Edge] = []
    for source, target in edges:
        (attacks if random.choice([True, False]) else supports).append((str(source), str(target)))
    return QBAF(scores, attacks, supports)
