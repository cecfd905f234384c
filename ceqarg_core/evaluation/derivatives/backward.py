"""The chain rule from the topic back to every base score, for a batch of vectors."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from ...model.arrays import Array, Indices, Mask
from ..evaluator import Evaluator
from ..inputs import Inputs, padded

#: An energy this small beside its two sides is 0 but for rounding.
_KINK = 1e-14
#: Cycles up to the first size are solved directly; up to the second, as dense matrices.
_SMALL, _LARGEST_DENSE = 30, 150
#: Keeps the equations of a cycle solvable where the strength is about to jump.
_DAMPING = 1 + 1e-13


class Wiring:
    """All edges at once, as slots in the runs of `Inputs`."""

    def __init__(self, evaluator: Evaluator) -> None:
        graph, self._aggregation = evaluator.graph, evaluator.semantics.aggregation
        #: The arguments that have inputs; all if none has, since NumPy cannot fold nothing.
        self.rows: Indices = np.flatnonzero(graph.depth >= min(0, graph.depth.max()))
        rows, runs = self.rows, np.r_[2 * self.rows, 2 * self.rows + 1]
        self._inputs = inputs = Inputs.of(graph, runs)
        self._slots = np.flatnonzero(inputs.sources >= 0)
        #: For each edge: its source, its target's place in `rows`, its target, and 1 or -1.
        self.source: Indices = inputs.sources[self._slots]
        self.place: Indices = inputs.runs[self._slots] % len(rows)
        self.target: Indices = self.rows[self.place]
        self.sign: Array = np.where(inputs.runs[self._slots] < len(rows), -1.0, 1.0)

    def folds(self, values: Array) -> tuple[Array, Array, Array]:
        """The folded attackers and supporters of `rows`, and for each edge its side without it."""
        aggregation, inputs = self._aggregation, self._inputs
        terms = aggregation.term(padded(values).take(inputs.sources, axis=0))
        folded = aggregation.fold.reduceat(terms, inputs.starts, axis=0)
        others = aggregation.others(terms, inputs.starts, inputs.runs)[self._slots]
        return folded[: len(self.rows)], folded[len(self.rows) :], others


class Backward:
    """Gradients of one topic's strength. Arrays have a row per argument and a column per vector."""

    def __init__(self, evaluator: Evaluator, topic: int) -> None:
        self._semantics, self._topic = evaluator.semantics, topic
        self.wiring = wiring = Wiring(evaluator)
        graph = evaluator.graph
        level, component = graph.depth + 1, np.zeros(len(graph), dtype=np.intp)
        cycles = [(depth + 1, nodes) for depth, found in graph.cycles.items() for nodes in found]
        for label, (_, nodes) in enumerate(cycles, 1):
            component[nodes] = label
        within = component[wiring.source] * (component[wiring.source] == component[wiring.target])
        grouped = np.argsort(within, kind="stable")
        outer, *inner = np.split(grouped, np.cumsum(np.bincount(within, minlength=1))[:-1])
        self._cycles: list[list[_Cycle]] = [[] for _ in range(level.max() + 1)]
        for (number, nodes), edges in zip(cycles, inner, strict=True):
            self._cycles[number].append(_Cycle(nodes, edges, wiring))
        # Edges by the level of their source, so that each level pulls from a slice of them.
        self._outer = outer = outer[np.lexsort((wiring.source[outer], level[wiring.source[outer]]))]
        sources, self._targets = wiring.source[outer], wiring.target[outer]
        self._starts = np.flatnonzero(np.diff(sources, prepend=-1))
        self._sources = sources[self._starts]
        levels = np.arange(level.max() + 2)
        self._edge_cuts: list[int] = np.searchsorted(level[sources], levels).tolist()
        self._source_cuts: list[int] = np.searchsorted(level[self._sources], levels).tolist()
        self._fixed_price = 60.0 + 7 * len(levels) + 60 * len(cycles)
        self._column_price = 0.025 * (len(graph) + len(within)) + 0.4 * np.count_nonzero(within)

    def __call__(self, scores: Array, values: Array, lean: Array) -> Array:
        """The gradient at `scores`, whose strengths are `values`.

        At a kink, `lean` tells whether the argument's energy is about to rise (1) or fall (-1).
        """
        own, weights = self._slopes(scores, values, lean)
        pulls = weights[self._outer]
        total = np.zeros(scores.shape)
        total[self._topic] = 1
        edge_cuts, source_cuts = self._edge_cuts, self._source_cuts
        with np.errstate(over="ignore", invalid="ignore"):
            for level in reversed(range(len(self._cycles))):
                first, last = edge_cuts[level : level + 2]
                if first < last:
                    some = slice(*source_cuts[level : level + 2])
                    parts = pulls[first:last] * total.take(self._targets[first:last], axis=0)
                    if some.stop - some.start < last - first:
                        parts = np.add.reduceat(parts, self._starts[some] - first, axis=0)
                    total[self._sources[some]] += parts
                for cycle in self._cycles[level]:
                    total[cycle.nodes] = cycle.solve(weights, total[cycle.nodes])
            total[self.wiring.rows] *= own
        return total

    def price(self, columns: int) -> float:
        """The work of one call, in the units of `Effort`."""
        return self._fixed_price + self._column_price * columns

    def sides(self, values: Array) -> Array:
        """The sign of each argument's energy: 0 where it has inputs that cancel, else 1 or -1."""
        sides = np.ones(values.shape)
        sides[self.wiring.rows] = self._energy(*self.wiring.folds(values)[:2])[1]
        return sides

    def stable(self, scores: Array, values: Array, lean: Array) -> bool:
        """Whether every cycle returns to its strengths after a nudge, in the first column."""
        weights = self._slopes(scores, values, lean)[1][:, 0]
        return all(cycle.stable(weights) for level in self._cycles for cycle in level)

    def _energy(self, attack: Array, support: Array) -> tuple[Array, Array]:
        energy = self._semantics.aggregation.energy(attack, support)
        return energy, np.sign(energy) * (np.abs(energy) > _KINK * attack)

    def _slopes(self, scores: Array, values: Array, lean: Array) -> tuple[Array, Array]:
        """How each strength follows its own base score, and how it follows along each edge."""
        wiring, semantics = self.wiring, self._semantics
        attack, support, others = wiring.folds(values)
        energy, side = self._energy(attack, support)
        side = np.where(side == 0, lean[wiring.rows], side)
        own, by_energy = semantics.slopes(scores[wiring.rows], energy, side)
        leverage = semantics.aggregation.leverage(others) * wiring.sign[:, None]
        return own, by_energy.take(wiring.place, axis=0) * leverage


class _Cycle:
    """Implicit differentiation: at rest s = update(s), so the pull p on s solves p = b + Jᵀp."""

    def __init__(self, nodes: Sequence[int], edges: Indices, wiring: Wiring) -> None:
        self.nodes: Indices = np.sort(nodes)
        self._edges = edges
        self._from = np.searchsorted(self.nodes, wiring.source[edges])
        self._to = np.searchsorted(self.nodes, wiring.target[edges])

    def solve(self, weights: Array, pull: Array) -> Array:
        weights, size = weights[self._edges], len(self.nodes)
        result = np.zeros(pull.shape)
        usable = np.flatnonzero(np.isfinite(weights.sum(axis=0) + pull.sum(axis=0)))
        if size > _SMALL:
            result[:, usable], settled = self._iterate(weights[:, usable], pull[:, usable])
            usable = usable[~settled]
        if size > _LARGEST_DENSE:
            for column in usable:
                result[:, column] = self._solve_sparse(weights[:, column], pull[:, column])
            return result
        system = np.tile(_DAMPING * np.eye(size), (len(usable), 1, 1))
        system[:, self._from, self._to] -= weights.T[usable]
        try:
            solved = np.linalg.solve(system, pull.T[usable, :, None])
        except np.linalg.LinAlgError:
            solved = np.linalg.pinv(system) @ pull.T[usable, :, None]
        result[:, usable] = solved[:, :, 0].T
        return result

    def _iterate(self, weights: Array, pull: Array) -> tuple[Array, Mask]:
        """Most cycles pass on less than they get, and then repeating the equation solves it."""
        total, part, noise = pull.copy(), pull, 1e-14 * np.abs(pull).max(axis=0)
        for _ in range(15):
            for _ in range(6):
                part = self._gather @ (weights * part.take(self._to, axis=0))
                total += part
            if (settled := np.abs(part).max(axis=0) <= noise).all():
                break
        return total, settled

    @cached_property
    def _gather(self) -> Any:
        """Adds up a row per edge into a row per source."""
        from scipy.sparse import csr_array

        edges = np.arange(len(self._from))
        return csr_array((np.ones(len(edges)), (self._from, edges)))

    def _solve_sparse(self, weights: Array, pull: Array) -> Array:
        from scipy.sparse import csc_array, eye_array
        from scipy.sparse.linalg import gmres, spsolve

        size = len(pull)
        slopes = csc_array((weights, (self._from, self._to)), shape=(size, size))
        system = csc_array(_DAMPING * eye_array(size) - slopes)
        # Iterating suits tangled cycles, whose factors fill up; factoring suits long rings.
        solution, failed = gmres(system, pull, rtol=1e-12, restart=40, maxiter=5)
        return np.asarray(spsolve(system, pull) if failed else solution)

    def stable(self, weights: Array) -> bool:
        weights, size = weights[self._edges], len(self.nodes)
        if size <= 3 * _LARGEST_DENSE:
            slopes = np.zeros((size, size))
            slopes[self._to, self._from] = weights
            return bool(np.linalg.eigvals(slopes).real.max() < 1 - 1e-7)
        # Too large for all eigenvalues: see whether a nudge dies out.
        nudge = np.random.default_rng(0).normal(size=size)
        for _ in range(2000):
            nudge += 0.25 * (np.bincount(self._to, weights * nudge[self._from], size) - nudge)
            if not 1e-6 < np.abs(nudge).max() < 1e12:
                break
        return bool(np.abs(nudge).max() <= 1e-6)
