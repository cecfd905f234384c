"""How each argument bears on a topic, or on the lead in a question with rivals or further goals."""

from ..graph.indexed import Graph
from ..graph.polarity import Polarity, polarity_of_each, walks_by_polarity
from ..graph.priority import priority_of_each
from ..graph.walks import Walks
from ..model import checks
from ..model.goals import signed_ends
from ..model.qbaf import QBAF
from ..model.question import Question, check_names, goals_alone, stated_conditions
from ..searches.task import Task


def polarities(qbaf: QBAF, topic: str | Question) -> dict[str, Polarity]:
    """Each argument's polarity to `topic`, over all walks, cycles included.

    The topic is positive to itself, or unknown if a cycle with an odd number of attacks runs
    through it. An edge of weight 0 is no edge. Given a question with rivals or further goals,
    polarity is to the lead: an argument is positive if every walk from it helps a goal, as by
    hurting a rival.

    Args:
        qbaf: The framework.
        topic: An argument, or a question with rivals or further goals.

    Returns:
        The polarities, by argument.

    Raises:
        QuestionError: if the topic is not an argument, or the question does not fit.
        NotConvergedError: if there are further goals, and the side of the target is not known.

    >>> qbaf = QBAF({"a": 0.5, "b": 0.5, "x": 0.3}, attacks=[("x", "a")])
    >>> polarities(qbaf, "a")["x"], polarities(qbaf, Question("b", beats=["a"]))["x"]
    (<Polarity.NEGATIVE: 'negative'>, <Polarity.POSITIVE: 'positive'>)
    """
    return dict(zip(qbaf.base_scores, polarity_of_each(_walks(qbaf, topic)), strict=True))


def witness_paths(qbaf: QBAF, topic: str | Question, name: str) -> dict[Polarity, tuple[str, ...]]:
    """The shortest positive and negative walk from `name` to `topic`, where they exist.

    A neutral argument has none and an unknown one has both. A walk may go round a cycle. Given a
    question, it ends at the topic, a rival, or the argument of a further goal.

    Args:
        qbaf: The framework.
        topic: An argument, or a question with rivals or further goals.
        name: The argument at which the walks start.

    Returns:
        Each walk as the ids along it, by its polarity.

    Raises:
        QuestionError, NotConvergedError: as `polarities` does, or if `name` is not an argument.

    >>> witness_paths(QBAF({"a": 0.5, "b": 0.3}, attacks=[("b", "a")]), "a", "b")
    {<Polarity.NEGATIVE: 'negative'>: ('b', 'a')}
    """
    checks.known(name, "The name", qbaf.base_scores)
    return walks_by_polarity(_walks(qbaf, topic), name)


def priorities(qbaf: QBAF, topic: str | Question, self_priority: float = 2) -> dict[str, float]:
    """One over each argument's distance to `topic`, or 0 if it has no path there.

    Given a question, it is the distance to the nearest argument that its goals name.

    Args:
        qbaf: The framework.
        topic: An argument, or a question with rivals or further goals.
        self_priority: The priority of the topic itself, which is at no distance.

    Returns:
        The priorities, by argument.

    Raises:
        QuestionError, NotConvergedError: as `polarities` does, or if `self_priority` is not
            positive.

    >>> priorities(QBAF({"a": 0.5, "b": 0.3, "c": 0.1}, attacks=[("b", "a")]), "a")
    {'a': 2.0, 'b': 1.0, 'c': 0.0}
    """
    own = checks.positive(self_priority, "The self-priority")
    values = priority_of_each(_walks(qbaf, topic).distance, own).tolist()
    return dict(zip(qbaf.base_scores, values, strict=True))


def _walks(qbaf: QBAF, topic: str | Question) -> Walks:
    if not isinstance(topic, Question):
        return Walks(Graph.of(qbaf), [(topic, 1)])
    check_names(topic, qbaf.base_scores)
    if topic.beats:
        return Walks(Graph.of(qbaf), signed_ends(stated_conditions(topic, 0.0)))
    if topic.also:
        return Walks(Graph.of(qbaf), signed_ends(Task(qbaf, goals_alone(topic)).conditions))
    return Walks(Graph.of(qbaf), topic.topic)
