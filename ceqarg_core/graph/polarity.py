"""Polarity, and the paths that show it: Algorithm 1 of the paper.

The paper lists every path to the topic, which takes exponential time. Only the parity of a path's
attacks matters, so one search over (argument, parity) gives the same answer in linear time.
"""

from enum import StrEnum

from ..model import checks
from ..model.qbaf import QBAF
from .indexed import Graph
from .walks import Walks


class Polarity(StrEnum):
    """What raising an argument's base score can do to the topic's strength."""

    POSITIVE = "positive"
    NEGATIVE = "negative"
    NEUTRAL = "neutral"
    UNKNOWN = "unknown"


def polarities(qbaf: QBAF, topic: str) -> dict[str, Polarity]:
    """Each argument's polarity to `topic`, over all walks, cycles included.

    The topic is positive to itself, or unknown if a cycle with an odd number of attacks runs
    through it. An edge of weight 0 is no edge.

    Raises:
        QuestionError: if the topic is not an argument.

    >>> polarities(QBAF({"a": 0.5, "b": 0.3}, attacks=[("b", "a")]), "a")["b"]
    <Polarity.NEGATIVE: 'negative'>
    """
    walks = Walks(Graph.of(qbaf), topic)
    kinds = Polarity.NEUTRAL, Polarity.POSITIVE, Polarity.NEGATIVE, Polarity.UNKNOWN
    codes = (walks.even + 2 * walks.odd).tolist()
    return {name: kinds[code] for name, code in zip(qbaf.base_scores, codes, strict=True)}


def witness_paths(qbaf: QBAF, topic: str, name: str) -> dict[Polarity, tuple[str, ...]]:
    """The shortest positive and negative walk from `name` to `topic`, where they exist.

    A neutral argument has none and an unknown one has both. A walk may go round a cycle.

    Raises:
        QuestionError: if either name is not an argument.

    >>> witness_paths(QBAF({"a": 0.5, "b": 0.3}, attacks=[("b", "a")]), "a", "b")
    {<Polarity.NEGATIVE: 'negative'>: ('b', 'a')}
    """
    checks.known(name, "The name", qbaf.base_scores)
    walks = Walks(Graph.of(qbaf), topic)
    node = walks.graph.index[name]
    kinds = (Polarity.POSITIVE, walks.even), (Polarity.NEGATIVE, walks.odd)
    return {kind: walks.walk(node, odd) for odd, (kind, has) in enumerate(kinds) if has[node]}
