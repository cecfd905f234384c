"""The dashboard's view of a result, for notebooks. Only this module knows of the dashboard."""

from .model.errors import QBAFError, quote
from .model.qbaf import QBAF
from .searches.result import Counterfactual


class View:
    """A notebook displays it when it is a cell's last value, or is passed to `display`."""

    def __init__(self, html: str) -> None:
        self._html = html

    def _repr_html_(self) -> str:
        return self._html

    def __repr__(self) -> str:
        return "<ceqarg view: shown in a notebook that is trusted to run scripts>"


def show(result: Counterfactual | QBAF) -> View:
    """A result to play in a notebook, with the verdict, advice, graph, outline and table.

    Its figures are those of `rounded(result)`. A framework is shown with its own question. Each
    view holds its scripts and needs no server, which adds about 2.5 MB to the notebook.

    Args:
        result: An answer from any search, or a framework.

    Returns:
        A view that a notebook displays.

    Raises:
        QBAFError: if this is neither a result nor a framework with an argument.
    """
    from ceqarg_dashboard.views.standalone.notebook import frame

    if isinstance(result, Counterfactual):
        return View(frame(_asked(result), result))
    if not isinstance(result, QBAF) or not result.base_scores:
        raise QBAFError(f"There is nothing to show in {quote(result)}. Give a search's result.")
    return View(frame(result, None))


def _asked(result: Counterfactual) -> QBAF:
    """The framework as the search got it, with the question that the result answers."""
    task = result._task
    qbaf = task.qbaf
    if task.proposed is not None:
        qbaf = qbaf.without([task.graph.names[task.proposed]])
    # Words such as "approved" stay with the topic that they were written for.
    words = dict(qbaf.outcomes)
    if words and qbaf.question and qbaf.question.topic != task.question.topic:
        words.setdefault("topic", qbaf.question.topic)
    return qbaf.replace(question=task.question, outcomes=words)
