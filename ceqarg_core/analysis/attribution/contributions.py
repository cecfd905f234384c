"""How much of the topic's strength is owed to each argument (Kampik et al., 2024)."""

import math
from collections.abc import Iterable

import numpy as np

from ...evaluation.clock import Clock, Progress
from ...evaluation.derivatives.gradients import gradients
from ...evaluation.effort import Effort
from ...evaluation.strengths import score_vector
from ...graph.indexed import Graph
from ...graph.walks import Walks
from ...model import checks
from ...model.arrays import Array
from ...model.errors import QuestionError, listing
from ...model.qbaf import QBAF
from .coalitions import Coalitions
from .shapley import WORK, shapley

METHODS = ("shapley", "removal", "intrinsic_removal", "gradient")
_MOST_WORK = 20e6


class Contributions(dict[str, float]):
    """A number for each argument but the topic.

    If they are not `exact` they were sampled, and `error` is their largest standard error.
    """

    def __init__(
        self, values: Iterable[tuple[str, float]] = (), exact: bool = True, error: float = 0.0
    ) -> None:
        super().__init__(values)
        self.exact, self.error = exact, error


def contributions(
    qbaf: QBAF,
    topic: str,
    method: str = "shapley",
    semantics: str = "dfquad",
    *,
    seed: int = 0,
    progress: Progress | None = None,
) -> Contributions:
    """What each argument adds to the topic's strength.

    "removal" is the strength with the argument less the strength without it. "intrinsic_removal"
    is the same after cutting the argument's own attackers and supporters. "shapley" is the mean
    removal over all orders of adding the arguments; it is sampled, from `seed`, if more than 18
    have a path to the topic. "gradient" is the derivative by the base score.

    Raises:
        QuestionError: for an unknown topic, method or semantics; if a gradient does not exist;
            or if the framework is too large and tangled for the method.
        NotConvergedError: if the topic has no strength, with all arguments or with some removed.

    >>> contributions(QBAF({"a": 0.5, "b": 0.25}, attacks=[("b", "a")]), "a")
    {'b': -0.125}
    """
    if isinstance(method, str) and method == "intrinsic":
        method = "intrinsic_removal"
    method, seed = checks.choice(method, "method", METHODS), checks.whole(seed, "The seed", 0)
    if method == "gradient":
        return _by_gradient(qbaf, topic, semantics, progress)
    walks = Walks(Graph.of(qbaf), topic)
    kept = np.flatnonzero(walks.distance >= 0)
    graph, base = walks.graph.upstream(kept.tolist()), score_vector(qbaf)[kept]
    effort, bare = Effort(Clock(progress=progress), WORK), method == "intrinsic_removal"
    game = Coalitions(graph, graph.index[topic], base, semantics, effort, twins=bare)
    values = np.zeros(len(walks.graph))
    with effort.at_most(_MOST_WORK):
        values[kept], error = shapley(game, seed) if method == "shapley" else _removal(game, bare)
        pairs = zip(qbaf.base_scores, (values + 0.0).tolist(), strict=True)
        return Contributions((p for p in pairs if p[0] != topic), error is None, error or 0.0)
    raise QuestionError(
        f"The {len(graph):,} arguments behind the topic are too many, or their cycles too slow, "
        f"for the method '{method}'. Use the method 'gradient'."
    )


def _removal(game: Coalitions, bare: bool) -> tuple[Array, None]:
    size = len(game.base)
    everyone = np.ones((size, 1), dtype=bool)
    if game.tree:
        return game.marginals(everyone, bare)[:, 0], None
    values, whole = np.zeros(size), game.worth(everyone)
    for first in range(0, size - 1, game.evaluator.width):
        players = game.players[first : first + game.evaluator.width]
        gone = np.arange(size)[:, None] == players
        before = game.strengths(~gone, gone)[game.topic] if bare else whole
        values[players] = before - game.worth(~gone)
    return values, None


def _by_gradient(
    qbaf: QBAF, topic: str, semantics: str, progress: Progress | None
) -> Contributions:
    slopes = gradients(qbaf, topic, semantics, progress=progress)
    del slopes[topic]
    if undefined := [name for name, slope in slopes.items() if not math.isfinite(slope)]:
        raise QuestionError(
            f"No gradient can be given for {listing(undefined)}: the topic's strength jumps or "
            "bends at the least change there. Use the method 'removal'."
        )
    return Contributions(slopes.items())
