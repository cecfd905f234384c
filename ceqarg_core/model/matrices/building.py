"""The framework of a matrix.

Each criterion is an argument. Its base score is its importance, and the weight of its edge to an
option is that option's rating. Where members rate, it is the other way round, because a scenario
holds only base scores: each cell is an argument, and its edge carries the importance.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from itertools import chain, count
from typing import TypeVar

from ..errors import FrameworkError, quote
from ..figures import SLACK
from ..qbaf import QBAF, Edge
from ..question import Question
from .layout import MatrixLayout, Row
from .matrix import Cell, Matrix
from .scales import ratio

K = TypeVar("K")
#: Reading a score as a figure, and writing it back, changes it by less than this.
_ROUNDING = 1e-9
#: Options start level, midway, so that points for and against move them alike.
OPTION_SCORE = 0.5
_WEIGHTED_SUM = "sum+linear"


@dataclass
class _Parts:
    """The arguments and edges that stand for the figures."""

    scores: dict[str, float] = field(default_factory=dict)
    labels: dict[str, str] = field(default_factory=dict)
    weights: dict[Edge, float] = field(default_factory=dict)
    attacks: set[Edge] = field(default_factory=set)
    scenarios: dict[str, dict[str, float]] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)


def framework_of(matrix: Matrix) -> QBAF:
    """The framework that shows as this matrix. It has no question yet.

    >>> from .matrix import Figures
    >>> figures = Figures({"Price": 4}, {("Price", "A"): 2, ("Price", "B"): 5})
    >>> qbaf = framework_of(Matrix({"A": "A", "B": "B"}, {"Price": "Price"}, figures))
    >>> qbaf.base_scores["Price"], qbaf.weights
    (0.8, {('Price', 'A'): 0.4})
    """
    return with_matrix(QBAF({}), matrix.completed())


def with_matrix(qbaf: QBAF, matrix: Matrix) -> QBAF:
    """`qbaf` with this complete matrix for its own. All else stays, and new options compete."""
    old = qbaf.matrix
    if both := matrix.options.keys() & matrix.criteria.keys():
        raise FrameworkError(f"{quote(min(both))} is an option and a criterion. Rename one.")
    parts = _cell_arguments(matrix, qbaf) if matrix.members_rate else _criterion_arguments(matrix)
    if old:
        present = parts.scores.keys() | matrix.options.keys()
        gone = [name for name in (*old.options, *old.arguments) if name not in present]
        qbaf = _without(qbaf, gone, next(iter(matrix.options))) if gone else qbaf
    options = {name: qbaf.base_scores.get(name, OPTION_SCORE) for name in matrix.options}

    def others(edges: Collection[Edge]) -> list[Edge]:
        return [edge for edge in edges if not (edge[0] in parts.scores and edge[1] in options)]

    labels = {**qbaf.labels, **parts.labels, **matrix.options}
    members = old.members if old else ()
    scenarios = {name: own for name, own in qbaf.scenarios.items() if name not in members}
    for member, scores in parts.scenarios.items():
        before = qbaf.scenarios.get(member, {})
        beside = {name: score for name, score in before.items() if name not in parts.scores}
        scenarios[member] = beside | _unrounded(scores, before)
    weights = {edge: qbaf.weights[edge] for edge in others(qbaf.weights)}
    weights |= _unrounded(parts.weights, qbaf.weights)
    question = qbaf.question
    if old and question and question.beats and question.topic in old.options:
        new = [name for name in matrix.options if name not in old.options]
        question = replace(question, beats=[*question.beats, *new]) if new else question
    changed = qbaf.replace(
        question=question,
        base_scores={**qbaf.base_scores, **_unrounded(parts.scores, qbaf.base_scores), **options},
        attacks=[*others(qbaf.attacks), *(e for e in parts.weights if e in parts.attacks)],
        supports=[*others(qbaf.supports), *(e for e in parts.weights if e not in parts.attacks)],
        weights={edge: weight for edge, weight in weights.items() if weight != 1},
        labels={name: label for name, label in labels.items() if label != name},
        scenarios=scenarios,
        matrix=MatrixLayout(
            tuple(matrix.options),
            tuple(parts.rows),
            matrix.rating_scale,
            matrix.importance_scale,
            tuple(matrix.members),
            old.may_change if old else "both",
        ),
    )
    return with_room_in_sum(changed)


def _unrounded(new: Mapping[K, float], old: Mapping[K, float]) -> dict[K, float]:
    """A figure that was only read from the framework and written back keeps every digit."""
    return {k: old[k] if k in old and abs(old[k] - v) < _ROUNDING else v for k, v in new.items()}


def _without(qbaf: QBAF, gone: Collection[str], heir: str) -> QBAF:
    """If the topic goes, the question is asked about `heir`."""
    question = qbaf.question
    if question and question.topic in gone and heir in qbaf.base_scores:
        rivals = [name for name in question.beats if name != heir]
        qbaf = qbaf.replace(question=replace(question, topic=heir, beats=rivals))
    return qbaf.without(gone)


def _row(matrix: Matrix, criterion: str) -> Row:
    blank = (o for o in matrix.options if (criterion, o) not in matrix.figures.ratings)
    return Row(criterion, matrix.own_scales.get(criterion), tuple(blank))


def _criterion_arguments(matrix: Matrix) -> _Parts:
    top, full = matrix.importance_scale.full, matrix.rating_scale.full
    parts = _Parts(labels=dict(matrix.criteria))
    parts.scores = {name: ratio(matrix.figures.importance[name], top) for name in matrix.criteria}
    parts.rows = [_row(matrix, name) for name in matrix.criteria]
    for cell, value in matrix.figures.ratings.items():
        weight = matrix.worth(cell[0], value) / full
        if weight := round(weight, 12) if cell[0] in matrix.own_scales else weight:
            parts.weights[cell] = abs(weight)
            if weight < 0:
                parts.attacks.add(cell)
    for member, own in matrix.members.items():
        parts.scenarios[member] = {n: ratio(value, top) for n, value in own.importance.items()}
    return parts


def _cell_arguments(matrix: Matrix, qbaf: QBAF) -> _Parts:
    parts = _Parts(scenarios={member: {} for member in matrix.members})
    ids, reworded = _cell_ids(matrix, qbaf), _reworded_cells(qbaf)
    for criterion, label in matrix.criteria.items():
        weight = ratio(matrix.figures.importance[criterion], matrix.importance_scale.full)
        for option, option_label in matrix.options.items():
            cell = criterion, option
            name = ids[cell]
            parts.labels[name] = reworded.get(name, f"{option_label}: {label}")
            parts.scores[name] = cell_score(matrix, criterion, matrix.figures.ratings.get(cell))
            parts.weights[name, option] = weight
            if matrix.scale_of(criterion).less_is_better and criterion not in matrix.own_scales:
                parts.attacks.add((name, option))
            for member, own in matrix.members.items():
                if cell in own.ratings:
                    parts.scenarios[member][name] = cell_score(matrix, criterion, own.ratings[cell])
        given = {m: own.importance.get(criterion) for m, own in matrix.members.items()}
        row = replace(
            _row(matrix, criterion),
            label=label,
            cells={option: ids[criterion, option] for option in matrix.options},
            importance={member: value for member, value in given.items() if value is not None},
        )
        parts.rows.append(row)
    return parts


def _reworded_cells(qbaf: QBAF) -> dict[str, str]:
    """The labels that the user wrote for cells. The others follow their option and criterion."""
    return {
        name: qbaf.labels[name]
        for row in (qbaf.matrix.criteria if qbaf.matrix else ())
        for name in row.cells.values()
        if name in qbaf.labels and not qbaf.labels[name].endswith(f": {row.label}".rstrip())
    }


def _cell_ids(matrix: Matrix, qbaf: QBAF) -> dict[Cell, str]:
    """A cell keeps the argument that it has, with its notes and locks."""
    rows = qbaf.matrix.criteria if qbaf.matrix else ()
    ids = {(row.id, option): name for row in rows for option, name in row.cells.items()}
    taken = {*qbaf.base_scores, *matrix.options}
    for criterion in matrix.criteria:
        for option in matrix.options:
            if (criterion, option) not in ids:
                plain = f"{option}: {criterion}"
                names = chain([plain], (f"{plain} ({number})" for number in count(2)))
                ids[criterion, option] = next(name for name in names if name not in taken)
                taken.add(ids[criterion, option])
    return ids


def cell_score(matrix: Matrix, criterion: str, value: float | None) -> float:
    """The base score of a cell's argument. On a scale with negative ratings, 0 is at 0.5."""
    scale, own = matrix.rating_scale, matrix.own_scales.get(criterion)
    share = 0.0 if value is None else own.share(value) if own else ratio(value, scale.full)
    return (1 + share) / 2 if scale.low < 0 else share


def k_of_weighted_sum(semantics: str) -> float | None:
    """The k by which a weighted sum divides an energy. None for any other semantics."""
    name, _, k = semantics.partition(":")
    return float(k or 1) if name == _WEIGHTED_SUM else None


def weighted_sum(qbaf: QBAF, at_least: float = 1) -> str:
    """The semantics under which strengths follow the totals, with room for any ratings."""
    sizes = [at_least, len(qbaf.matrix.criteria) if qbaf.matrix else 1]
    for edges in (qbaf.attacks, qbaf.supports):
        weights: dict[str, float] = defaultdict(float)
        for edge in edges:
            weights[edge[1]] += qbaf.weights.get(edge, 1)
        sizes += (math.ceil(total) for total in weights.values() if total > at_least + SLACK)
    return f"{_WEIGHTED_SUM}:{max(sizes):.15g}"


def with_room_in_sum(qbaf: QBAF) -> QBAF:
    """A weighted sum that is asked for gets a larger k once there are more edges than it allows."""
    question = qbaf.question
    if question is None or (k := k_of_weighted_sum(question.semantics)) is None:
        return qbaf
    semantics = weighted_sum(qbaf, k)
    if (larger := k_of_weighted_sum(semantics) or k) == k:
        return qbaf
    if not question.beats and qbaf.base_scores[question.topic] == 0:
        # The topic's strength is a sum of points over k, so its pass mark has to shrink alike.
        question = replace(question, target=question.target * k / larger)
    return qbaf.replace(question=replace(question, semantics=semantics))


def matrix_question(qbaf: QBAF, topic: str) -> Question:
    """Whether `topic` beats the other options by its total. No search moves an option's score."""
    assert qbaf.matrix is not None
    rivals = [name for name in qbaf.matrix.options if name != topic]
    return Question(topic, semantics=weighted_sum(qbaf), beats=rivals, topic_locked=True)
