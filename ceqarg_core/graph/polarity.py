"""Polarity, and the paths that show it: Algorithm 1 of the paper.

The paper lists every path to the topic, which takes exponential time. Only the parity of a path's
attacks matters, so one search over (argument, parity) gives the same answer in linear time.
"""

from enum import StrEnum

from .walks import Walks


class Polarity(StrEnum):
    """What raising an argument's base score can do to the topic's strength."""

    POSITIVE = "positive"
    NEGATIVE = "negative"
    NEUTRAL = "neutral"
    UNKNOWN = "unknown"


def polarity_of_each(walks: Walks) -> list[Polarity]:
    """Positive if all of an argument's walks hold an even number of attacks, negative if odd."""
    kinds = Polarity.NEUTRAL, Polarity.POSITIVE, Polarity.NEGATIVE, Polarity.UNKNOWN
    return [kinds[code] for code in (walks.even + 2 * walks.odd).tolist()]


def walks_by_polarity(walks: Walks, name: str) -> dict[Polarity, tuple[str, ...]]:
    """An argument's shortest positive and negative walk, where they exist."""
    node = walks.graph.index[name]
    kinds = (Polarity.POSITIVE, walks.even), (Polarity.NEGATIVE, walks.odd)
    return {kind: walks.walk(node, odd) for odd, (kind, has) in enumerate(kinds) if has[node]}
