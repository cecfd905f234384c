"""The strengths of a whole framework."""

from collections.abc import Mapping

import numpy as np

from ..graph.indexed import Graph
from ..model.arrays import Array
from ..model.qbaf import QBAF
from .clock import Clock, Progress
from .evaluator import Evaluator


def score_vector(qbaf: QBAF) -> Array:
    return np.fromiter(qbaf.base_scores.values(), float, len(qbaf.base_scores))


def strengths(
    qbaf: QBAF, semantics: str = "dfquad", *, progress: Progress | None = None
) -> dict[str, float]:
    """The final strength of every argument under a semantics.

    Args:
        qbaf: The framework.
        semantics: A name from `describe_semantics`, or a combination such as "product+linear:2".
        progress: Called now and then with the share of the work that is done. It can stop the work
            by raising.

    Returns:
        The strengths, by argument.

    Raises:
        QuestionError: if the semantics is unknown, or could leave [0, 1] on this framework.
        NotConvergedError: if the strengths on a cycle have no limit.

    >>> strengths(QBAF({"a": 0.5, "b": 0.25}, attacks=[("b", "a")]))
    {'a': 0.375, 'b': 0.25}
    """
    evaluator = Evaluator(Graph.of(qbaf), semantics)
    values = evaluator(score_vector(qbaf), Clock(progress=progress))
    if np.isnan(values).any():
        raise evaluator.unsettled(values)
    # Overwriting a copy is quicker than growing a new dictionary.
    found = dict(qbaf.base_scores)
    found.update(zip(evaluator.graph.names, values.tolist(), strict=True))
    return found


def strengths_of_many(
    qbaf: QBAF, name: str, scores: Mapping[str, Array], semantics: str = "dfquad"
) -> Array:
    """One argument's strength for each of many points, given as an array of scores by argument."""
    graph = Graph.of(qbaf)
    table = np.repeat(score_vector(qbaf)[:, None], len(next(iter(scores.values()))), axis=1)
    table[[graph.index[moved] for moved in scores]] = list(scores.values())
    return np.asarray(Evaluator(graph, semantics)(table)[graph.index[name]])
