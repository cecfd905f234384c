"""Whether the verdict would survive other guesses at the base scores."""

import numpy as np

from ..evaluation.clock import Progress
from ..model import checks
from ..model.arrays import Array
from ..model.figures import SLACK
from ..model.qbaf import QBAF
from ..model.question import Question, check_names, goals_alone, named_by_goals, stated_conditions
from ..searches.leads import Leads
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
    the target counts as above it. With rivals it stays if the same option leads. A further goal has
    to go on holding, or failing. A draw in which a strength is missing counts against.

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
    task = Task(qbaf, goals_alone(question), progress)
    verdict = _verdicts(task, task.values[:, None])

    def draws(some: slice) -> Array:
        task.clock.done = some.start / _DRAWS
        moves = random.uniform(-spread, spread, (some.stop - some.start, len(task.base)))
        return np.asarray((task.base + moves).clip(0, 1).T)

    def stays(values: Array) -> Array:
        settled = ~np.isnan(values[task.named]).any(axis=0)
        return np.asarray(settled & (_verdicts(task, values) == verdict).all(axis=0))

    return float(task.measure_batches(draws, _DRAWS, task.clock, stays).mean())


def _verdicts(task: Task, values: Array) -> Array:
    """For each column of strengths: the leader or the side of the target, then the other goals."""
    question, strengths = task.question, values[task.named]
    options = [question.topic, *question.beats]
    if question.beats:
        first = strengths[: len(options)].argmax(axis=0)
    else:
        first = strengths[0] >= question.target - SLACK
    further = [c for c in stated_conditions(question, 0.0) if not {c.ahead, c.behind} <= {*options}]
    return np.vstack([first, Leads(further, named_by_goals(question))(strengths) >= -SLACK])
