"""The strengths that any subset of the edits gives.

Both versions are laid into one graph. An edit then only sets a base score or some weights, and an
edge that is not there has the weight 0.
"""

from collections.abc import Sequence

import numpy as np

from ...evaluation.clock import Clock
from ...evaluation.evaluator import Evaluator
from ...evaluation.narrowing import Narrowed
from ...graph.indexed import Graph
from ...graph.order import components
from ...model.arrays import Array, Indices, Mask
from ...model.caching import cached
from ...model.qbaf import QBAF
from ...model.question import Question
from ..verdict import Judge
from .edits import Edit, links_of, scores_of


class Mixes:
    """A mix is a column of a mask, with a row for each of `edits`: whether that edit is made."""

    def __init__(
        self, before: QBAF, after: QBAF, edits: Sequence[Edit], question: Question, clock: Clock
    ) -> None:
        self.judge, self.clock, self._semantics = Judge(question), clock, question.semantics
        scores = scores_of(after) | scores_of(before)
        index = {name: row for row, name in enumerate(scores)}
        links = [
            {(*edge, link.relation): link.weight for edge, link in links_of(version).items()}
            for version in (before, after)
        ]
        edges = list(links[0] | links[1])
        whole = Graph(
            [*scores, *edges],
            np.array([index[source] for source, _, _ in edges], dtype=np.intp),
            np.array([2 * index[t] + (kind == "support") for _, t, kind in edges], dtype=np.intp),
            weight_rows=len(scores) + np.arange(len(edges)),
        )
        kept = whole.feeding(index[name] for name in self.judge.names)
        self._graph = graph = whole.upstream(kept)
        self._named = np.array([graph.index[name] for name in self.judge.names])
        old, new = (
            np.array([own.get(name, 0.0) for name in graph.names])
            for own in (scores | links[0], scores | scores_of(after) | links[1])
        )
        #: For each edit that bears on the question, the rows that it sets.
        rows = _rows_by_edit(graph, edits)
        self.edits = list(rows)
        self._rows = np.unique([*self._named, *(row for own in rows.values() for row in own)])
        self._places = [self._rows.searchsorted(own) for own in rows.values()]
        self._old, self._new, self._base = old[self._rows], new[self._rows], old
        self._evaluator = Evaluator(graph, question.semantics)
        #: Cycles take many rounds to settle, so a mix with one costs far more.
        self.cyclic = graph.cyclic
        if not self.cyclic:
            values = self._evaluator(old, clock)
            self._part = Narrowed(self._evaluator, question.semantics, old, values, self._rows)
            self._evaluator = self._part.evaluator
        #: How many rows one mix has to evaluate.
        self.size = len(self._evaluator.graph)
        #: Mixes that were found to have no strengths.
        self.unsettled: dict[tuple[Edit, ...], None] = {}

    def strengths(self, mixes: Mask) -> Array:
        """A row for each argument that the question names; -1 where it is not in the mix."""
        found = np.empty((len(self._named), mixes.shape[1]))
        for first in range(0, mixes.shape[1], self._evaluator.width):
            some = slice(first, first + self._evaluator.width)
            varied = self._varied(mixes[:, some])
            if self.cyclic:
                found[:, some] = self._on_cycles(varied)
            else:
                values = self._evaluator(self._part.scores(varied), self.clock)
                found[:, some] = values[self._part.number[self._named]]
            self.clock.done = first / mixes.shape[1]
        for edit, made in zip(self.edits, mixes, strict=True):
            if edit.kind in ("added", "removed") and edit.subject in self.judge.names:
                absent = made == (edit.kind == "removed")
                found[self.judge.names.index(str(edit.subject)), absent] = -1
        for column in np.flatnonzero(np.isnan(found).any(axis=0)):
            self.unsettled[self.chosen(mixes[:, column])] = None
        return found

    def leads(self, strengths: Array) -> Array:
        """NaN for a mix in which any of the strengths is missing. An absent rival has none."""
        return np.where(np.isnan(strengths).any(axis=0), np.nan, self.judge.lead(strengths.clip(0)))

    def chosen(self, mix: Mask) -> tuple[Edit, ...]:
        return tuple(self.edits[number] for number in np.flatnonzero(mix))

    def _varied(self, mixes: Mask) -> Array:
        """The figures of the rows that vary."""
        # An edge between two new arguments needs both. One between two old ones goes with either.
        waiting = np.zeros((len(self._rows), mixes.shape[1]), dtype=bool)
        gone = waiting.copy()
        for edit, places, made in zip(self.edits, self._places, mixes, strict=True):
            if edit.kind == "removed":
                gone[places] |= made
            else:
                waiting[places] |= ~made
        return np.where(gone, 0.0, np.where(waiting, self._old[:, None], self._either[:, None]))

    @cached
    def _either(self) -> Array:
        """What each row is while it neither waits for an edit nor is gone."""
        either = self._new.copy()
        for edit, places in zip(self.edits, self._places, strict=True):
            if edit.kind == "removed":
                either[places] = self._old[places]
        return np.asarray(either)

    def _on_cycles(self, varied: Array) -> Array:
        """A cycle with an edge of weight 0 may settle otherwise than the chain that it really is.

        So mixes are grouped by which edges on cycles they have, and each group gets its own graph.
        """
        graph, scores = self._graph, np.repeat(self._base[:, None], varied.shape[1], axis=1)
        assert graph.weight_rows is not None
        scores[self._rows] = varied
        component = components(len(graph), graph.sources, graph.targets)
        inner = np.flatnonzero(component[graph.sources] == component[graph.targets])
        shapes, group = np.unique(scores[graph.weight_rows[inner]] > 0, axis=1, return_inverse=True)
        found = np.empty((len(self._named), varied.shape[1]))
        for number, shape in enumerate(shapes.T):
            kept = np.delete(np.arange(len(graph.sources)), inner[~shape])
            parts = graph.sources[kept], graph.runs[kept], None, graph.weight_rows[kept]
            evaluator = Evaluator(Graph(graph.names, *parts, graph), self._semantics)
            some = group.ravel() == number
            found[:, some] = evaluator(scores[:, some], self.clock)[self._named]
        return found


def _rows_by_edit(graph: Graph, edits: Sequence[Edit]) -> dict[Edit, Indices]:
    """An edit that sets no row of the graph cannot matter, and is left out."""
    weights: dict[object, list[int]] = {}
    for row in range(graph.arguments, len(graph)):
        source, target, _ = graph.names[row]
        for key in {source, target, (source, target)}:
            weights.setdefault(key, []).append(row)
    found = {}
    for edit in edits:
        if edit.kind == "edge" and edit.subject in weights:
            found[edit] = np.array(weights[edit.subject], dtype=np.intp)
        elif edit.kind != "edge" and edit.subject in graph.index:
            rows = (
                [graph.index[edit.subject]] if edit.kind == "score" else weights.get(edit.subject)
            )
            found[edit] = np.array(rows or [], dtype=np.intp)
    return found
