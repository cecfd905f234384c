"""Priority: Algorithm 2 of the paper."""

from ..model import checks
from ..model.qbaf import QBAF
from .indexed import Graph
from .walks import Walks


def priorities(qbaf: QBAF, topic: str, self_priority: float = 2) -> dict[str, float]:
    """One over each argument's distance to `topic`, or 0 if it has no path there.

    Raises:
        QuestionError: if the topic is not an argument, or `self_priority` is not positive.

    >>> priorities(QBAF({"a": 0.5, "b": 0.3, "c": 0.1}, attacks=[("b", "a")]), "a")
    {'a': 2.0, 'b': 1.0, 'c': 0.0}
    """
    own = checks.positive(self_priority, "The self-priority")
    values = Walks(Graph.of(qbaf), topic).priorities(own).tolist()
    return dict(zip(qbaf.base_scores, values, strict=True))
