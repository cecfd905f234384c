"""The list of experiments, and the one way to start them."""

from collections.abc import Iterator, Sequence

from ..evaluation.clock import Progress
from ..model import checks
from ..model.errors import QuestionError, quote
from ..model.frozen import FrozenDict
from ..model.semantics import SEMANTICS, semantics_name
from .ablation import ablation
from .robustness import robustness
from .scalability import scalability
from .setting import Row, Setting

#: The name of each experiment, and what it asks.
EXPERIMENTS = FrozenDict(
    ablation="What polarity and priority each add to the search, beside the cheapest answer.",
    scalability="How the run time of CE-QArg grows with the size of the framework.",
    robustness="How far the answer and its strength move when every base score is off by e.",
)

#: Each experiment's rows, and the frameworks per row that keep it well under a minute.
_PLANS = {
    "ablation": (ablation, 30),
    "scalability": (scalability, 8),
    "robustness": (robustness, 50),
}
_FULL = 100


def experiment(
    name: str,
    *,
    full: bool = False,
    seed: int = 1,
    semantics: Sequence[str] | None = None,
    progress: Progress | None = None,
) -> Iterator[Row]:
    """The rows of one of the `EXPERIMENTS`, each as soon as it is finished.

    A row averages over the first frameworks that `seed` gives. With `full` there are 100, and
    seed 1 gives the paper's. `semantics` defaults to the paper's three. `progress` gets the
    share of the whole that is done, and cancels the experiment by raising.

    Args:
        name: One of `EXPERIMENTS`.
        full: Whether to run at the paper's size.
        seed: For drawing the frameworks.
        semantics: The names of those to run under.
        progress: Called now and then with the share of the work that is done. It can stop the work
            by raising.

    Returns:
        An iterator of rows, each a dictionary by column.

    Raises:
        QuestionError: at once, if the name or a semantics is unknown, or the seed is no whole
            number from 0 up.

    >>> row = next(experiment("scalability", semantics=["qe"]))
    >>> row["semantics"], row["shape"], row["arguments"], row["validity"]
    ('QE', 'tree', 1, 1.0)
    """
    rows, quick = _PLANS[checks.choice(name, "experiment", EXPERIMENTS)]
    names = SEMANTICS if semantics is None else checks.items(semantics, "The semantics")
    chosen = list(dict.fromkeys(map(semantics_name, names)))
    if not chosen:
        raise QuestionError("The list of semantics is empty. Name at least one, such as 'qe'.")
    if progress is not None and not callable(progress):
        raise QuestionError(f"The progress is {quote(progress)}. Give a function of one number.")
    frameworks = _FULL if checks.flag(full, "full") else quick
    return rows(Setting(chosen, frameworks, checks.whole(seed, "The seed", 0), progress))
