"""Whether the verdict would survive other guesses at the base scores."""

import numpy as np

from ...evaluation.clock import Progress
from ...model.arrays import Mask
from ...model.qbaf import QBAF
from ...model.question import Question
from .draws import FIRMNESS_DRAWS, Draws

#: The firmness below which a verdict is a close call.
FIRM = 0.85
#: Number of draws in a first look at the firmness.
_FIRST_DRAWS = 400
#: A close call keeps its verdict in this share of those with a chance below 1e-8, by Chernoff's
#: bound.
_PLAINLY_FIRM = 0.95


def firmness(
    qbaf: QBAF,
    question: Question,
    spread: float = 0.1,
    seed: int = 0,
    *,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> float:
    """The share of nearby base scores that give the same verdict, good to 0.03.

    A score with an interval is drawn uniformly from it, and a fact without one is exact. Every
    other score, locked or not, moves by its own uniform amount and is clipped to [0, 1].

    Args:
        qbaf: The framework.
        question: What the verdict is about. It stays if the topic is on the same side of the
            target, or the same option leads, and each further goal that holds goes on holding.
        spread: How far a score without an interval may move, either way.
        seed: For the draws.
        time_limit: In seconds, or None for no limit. A `QBAFWarning` says if it ran out.
        progress: Called now and then with the share of the work that is done.

    Returns:
        The share of draws in which the verdict stays. One without a strength counts against.

    Raises:
        QuestionError: if the question does not fit, `spread` is outside [0, 1], `seed` is not
            a whole number of at least 0, or time runs out before the first draw.
        NotConvergedError: if the topic has no strength to start from.

    >>> round(firmness(QBAF({"a": 0.56}), Question("a", 0.5)), 1)
    0.8
    """
    draws = Draws(qbaf, question, spread, seed, time_limit, progress)
    return float(_staying(draws, FIRMNESS_DRAWS).mean())


def is_plainly_firm(
    qbaf: QBAF,
    question: Question,
    spread: float,
    *,
    time_limit: float | None,
    progress: Progress | None,
) -> bool:
    """Whether the first of its draws already show that `firmness` will be at least `FIRM`."""
    staying = _staying(Draws(qbaf, question, spread, 0, time_limit, progress), _FIRST_DRAWS)
    return bool(staying.sum() >= _PLAINLY_FIRM * _FIRST_DRAWS)


def _staying(draws: Draws, number: int) -> Mask:
    return np.concatenate([draws.staying(batch) for batch in draws.batches(number)])
