"""The steps behind a figure, for teaching."""

import math
from collections.abc import Sequence

import numpy as np

from ..evaluation.evaluator import Evaluator
from ..evaluation.inputs import Inputs, padded
from ..evaluation.strengths import score_vector, strengths
from ..graph.indexed import Graph
from ..model import checks
from ..model.arrays import Array, Indices
from ..model.errors import QuestionError
from ..model.qbaf import QBAF, counted_edges
from ..model.semantics import semantics_named


def working(qbaf: QBAF, name: str, semantics: str = "dfquad") -> list[tuple[str, str]]:
    """How an argument gets its strength: for the energy E and then for the strength, the formula
    and the same with this argument's numbers. An input with a weight is written weight × strength.

    Args:
        qbaf: The framework.
        name: The argument to work out.
        semantics: A name from `describe_semantics`, or a combination such as "product+linear:2".

    Returns:
        Two pairs of a formula and its numbers.

    Raises:
        QuestionError: if the name or the semantics is unknown.
        NotConvergedError: if the strengths on a cycle have no limit.

    >>> for _, numbers in working(QBAF({"a": 0.5, "b": 0.3}, attacks=[("b", "a")]), "a"):
    ...     print(numbers)
    E = (1 − 0.3) − 1 = −0.3
    strength = 0.5 − 0.5 × 0.3 = 0.35
    """
    checks.known(name, "The name", qbaf.base_scores)
    values, definition = strengths(qbaf, semantics), semantics_named(semantics)
    aggregation = definition.aggregation
    sides = [
        [(qbaf.weights.get(edge, 1), values[edge[0]]) for edge in edges if edge[1] == name]
        for edges in counted_edges(qbaf)
    ]
    folds = (aggregation.fold_floats(aggregation.term(w * s) for w, s in side) for side in sides)
    energy = float(aggregation.energy(*folds))
    terms = aggregation.written(
        *([_text(s) if w == 1 else f"{_text(w)} × {_text(s)}" for w, s in side] for side in sides)
    )
    weighted = ", each times its weight" if any(w != 1 for side in sides for w, _ in side) else ""
    formula = definition.influence.written[energy > 0]
    numbers = formula.format(
        base=_text(qbaf.base_scores[name]), E=_text(energy), size=_text(abs(energy))
    )
    return [
        (f"E = {aggregation.formula}{weighted}", f"E = {terms} = {_text(energy)}"),
        (
            f"strength = {formula.format(base='base', E='E', size='|E|')}",
            f"strength = {numbers} = {_text(values[name])}",
        ),
    ]


def difference_quotient(
    qbaf: QBAF, topic: str, name: str, semantics: str = "dfquad", h: float = 0.01
) -> float:
    """The change in the topic's strength per unit when `name`'s base score moves by `h`.

    Where that would pass 1, the base score moves by -h instead.

    Args:
        qbaf: The framework.
        topic: The argument whose strength is asked about.
        name: The argument whose base score moves.
        semantics: A name from `describe_semantics`, or a combination such as "product+linear:2".
        h: How far it moves.

    Returns:
        The quotient, which is positive if raising that base score raises the topic.

    Raises:
        QuestionError: if a name or the semantics is unknown, or `h` fits in neither direction.
        NotConvergedError: if the strengths on a cycle have no limit.

    >>> round(difference_quotient(QBAF({"a": 0.5, "b": 0.3}, attacks=[("b", "a")]), "a", "b"), 9)
    -0.5
    """
    checks.known(topic, "The topic", qbaf.base_scores)
    checks.known(name, "The name", qbaf.base_scores)
    score, h = qbaf.base_scores[name], checks.positive(h, "The probe h")
    h = h if score + h <= 1 else -h
    if score + h < 0:
        raise QuestionError(
            f"The probe h, {-h:g}, leaves [0, 1] on both sides. Choose a smaller one."
        )
    moved = strengths(qbaf.with_base_scores({name: score + h}), semantics)
    return (moved[topic] - strengths(qbaf, semantics)[topic]) / h


def settling(qbaf: QBAF, times: Sequence[float], semantics: str = "dfquad") -> Array:
    """Strengths on their way to the limit, with a row per time and a column per argument.

    Each cycle starts from its base scores and follows ds/dt = update(s) - s, with everything
    outside it at its final strength. After a cycle that never settles, strengths are NaN.

    Args:
        qbaf: The framework.
        times: The moments to report, counted from 0.
        semantics: A name from `describe_semantics`, or a combination such as "product+linear:2".

    Returns:
        The strengths, in the framework's order of arguments.

    Raises:
        QuestionError: if the semantics is unknown, or a time is negative.

    >>> settling(QBAF({"a": 1.0}, attacks=[("a", "a")]), [0, 30]).round(3).tolist()
    [[1.0], [0.5]]
    """
    moments = [checks.number(time, "A time") for time in checks.items(times, "The times")]
    if min(moments, default=0) < 0:
        raise QuestionError(f"The time {min(moments):g} is before the start. Give times from 0 up.")
    graph, base = Graph.of(qbaf), score_vector(qbaf)
    evaluator = Evaluator(graph, semantics)
    final = evaluator(base)
    course = np.tile(final, (len(moments), 1))
    for cycle in (cycle for layer in graph.layers for cycle in layer.cycles if moments):
        course[:, cycle] = _course(evaluator, np.array(cycle), base, final, moments)
    return course


def _course(
    evaluator: Evaluator, cycle: Indices, base: Array, final: Array, times: list[float]
) -> Array:
    from scipy.integrate import solve_ivp

    aggregation, influence = evaluator.semantics.aggregation, evaluator.semantics.influence
    table, inputs = padded(final), Inputs.of(evaluator.graph, np.r_[2 * cycle, 2 * cycle + 1])

    def rate(_: float, values: Array) -> Array:
        table[cycle] = values
        energy = aggregation.energy(*np.split(inputs.fold(aggregation, table), 2))
        change: Array = influence.value(base[cycle], energy) - values
        return change

    if math.isnan(rate(0, base[cycle]).sum()):
        return np.full((len(times), len(cycle)), np.nan)
    solution = solve_ivp(
        rate, (0, max(*times, 1)), base[cycle], dense_output=True, rtol=1e-8, atol=1e-10
    )
    return np.asarray(np.clip(solution.sol(times).T, 0, 1))


def _text(value: float) -> str:
    return f"{round(value, 4) + 0.0:g}".replace("-", "−")
