"""Whether the verdict would survive other guesses at the base scores."""

import numpy as np

from ..evaluation.clock import Clock, Progress
from ..model import checks
from ..model.arrays import Array
from ..model.figures import SLACK
from ..model.qbaf import QBAF
from ..model.question import Question, check_names
from ..searches.task import Task

#: The standard error is at most 0.5 / √draws, so an error of 0.03 is 3.8 of those.
_DRAWS = 4000


def firmness(
    qbaf: QBAF,
    question: Question,
    spread: float = 0.1,
    seed: int = 0,
    *,
    progress: Progress | None = None,
) -> float:
    """The share of nearby base scores that give the same verdict, good to 0.03.

    Each draw moves every base score, locked or not, by its own uniform amount within ±`spread`,
    and clips it to [0, 1]. The verdict stays if the topic is on the same side of the target; on
    the target counts as above it. A draw in which the topic has no strength counts against.

    Raises:
        QuestionError: if the question does not fit, `spread` is outside [0, 1], or `seed` is not
            a whole number of at least 0.
        NotConvergedError: if the topic has no strength to start from.

    >>> round(firmness(QBAF({"a": 0.56}), Question("a", 0.5)), 1)
    0.8
    """
    check_names(question, qbaf.base_scores)
    spread = checks.unit(spread, "The spread")
    random = np.random.default_rng(checks.whole(seed, "The seed", 0))
    clock = Clock(progress=progress)
    task = Task(qbaf, Question(question.topic, question.target, question.semantics), clock.progress)
    line = question.target - SLACK

    def draws(some: slice) -> Array:
        clock.done = some.start / _DRAWS
        moves = random.uniform(-spread, spread, (some.stop - some.start, len(task.base)))
        return np.asarray((task.base + moves).clip(0, 1).T)

    above = task.start >= line
    strengths = task.measure_batches(draws, _DRAWS, clock)
    return float(np.mean(strengths >= line if above else strengths < line))
