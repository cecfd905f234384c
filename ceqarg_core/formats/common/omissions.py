"""Saying what a format that holds only the graph leaves out."""

from ...model.qbaf import QBAF
from ...model.question import Settings


def omissions(
    qbaf: QBAF,
    file: str,
    *,
    ids: bool = True,
    labels: bool = True,
    scores: bool = True,
    weights: bool = True,
) -> list[str]:
    """One note, or none if the framework has nothing that `file` (such as 'A CSV file') lacks."""
    question = qbaf.question
    limited = question is not None and bool(question.locked or question.bounds or question.costs)
    rivals = question is not None and bool(question.beats or question.also)
    extras = (
        " with its rivals and goals" if rivals else " with its locks, bounds and costs" * limited
    )
    parts = {
        "the base scores": not scores and any(s != 0.5 for s in qbaf.base_scores.values()),
        "the weights of edges": not weights and qbaf.weights,
        "which arguments are switched off": qbaf.switched_off,
        "the ids": not ids and qbaf.labels,
        "the labels": not labels and qbaf.labels,
        "the title": qbaf.title,
        "the description": qbaf.description,
        f"the question{extras}": question,
        "the names of the outcomes": qbaf.outcomes,
        "the dragged positions": qbaf.positions,
        "the search settings": qbaf.settings != Settings(),
    }
    lost = [part for part, present in parts.items() if present]
    if not lost:
        return []
    listed = " or ".join(filter(None, [", ".join(lost[:-1]), lost[-1]]))
    return [f"{file} cannot hold {listed}. Save as JSON to keep everything."]
