"""A framework's edges over numbered arguments."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..model.arrays import Indices
from ..model.qbaf import QBAF
from .order import components, depths


@dataclass(frozen=True)
class Layer:
    """Arguments that depend only on earlier layers, apart from their own cycles."""

    plain: list[int]
    cycles: list[list[int]]  # Each a strongly connected component.


class Graph:
    """Edges lie in runs: run 2·i holds the attackers of argument i, and 2·i + 1 its supporters."""

    names: Sequence[str]
    sources: Indices  # The source of each edge...
    runs: Indices  # ...and its run, ascending.
    starts: Indices  # Where each run starts, and where the last one ends.

    def __init__(
        self,
        names: Sequence[str],
        attackers: Sequence[Sequence[int]],
        supporters: Sequence[Sequence[int]],
    ) -> None:
        lists = list(chain.from_iterable(zip(attackers, supporters, strict=True)))
        runs = np.arange(len(lists)).repeat(np.fromiter(map(len, lists), np.intp))
        self._fill(names, np.fromiter(chain.from_iterable(lists), np.intp), runs)

    @classmethod
    def of(cls, qbaf: QBAF) -> "Graph":
        names, edges = list(qbaf.base_scores), qbaf.attacks + qbaf.supports
        # Overwriting a copy is quicker than growing a new dictionary.
        index: dict[str, Any] = dict(qbaf.base_scores)
        index.update(zip(names, range(len(names)), strict=True))
        sources = np.fromiter([index[source] for source, _ in edges], np.intp, len(edges))
        runs = np.fromiter([index[target] for _, target in edges], np.intp, len(edges))
        runs += runs
        runs[len(qbaf.attacks) :] += 1
        order = runs.argsort(kind="stable")
        graph = cls.__new__(cls)._fill(names, sources[order], runs[order])
        vars(graph)["index"] = index
        return graph

    def upstream(self, kept: Sequence[int] | Indices) -> "Graph":
        """The graph on `kept`, ascending numbers that include every input of each."""
        if len(kept) == len(self):
            return self
        new = np.full(len(self), -1)
        new[np.asarray(kept)] = np.arange(len(kept))
        runs = 2 * new[self.targets] + (self.runs & 1)
        stays = runs >= 0
        names = [self.names[old] for old in kept]
        return Graph.__new__(Graph)._fill(names, new[self.sources[stays]], runs[stays])

    def _fill(self, names: Sequence[str], sources: Indices, runs: Indices) -> "Graph":
        self.names, self.sources, self.runs, self.targets = names, sources, runs, runs >> 1
        self.starts = np.bincount(runs + 1, minlength=2 * len(names) + 1).cumsum()
        return self

    def __len__(self) -> int:
        return len(self.names)

    @cached_property
    def index(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(self.names)}

    @cached_property
    def attackers(self) -> Sequence[Sequence[int]]:
        return self._lists(0)

    @cached_property
    def supporters(self) -> Sequence[Sequence[int]]:
        return self._lists(1)

    def _lists(self, side: int) -> list[Sequence[int]]:
        sources, starts = self.sources.tolist(), self.starts.tolist()
        ranges = zip(starts[side:-1:2], starts[side + 1 :: 2], strict=True)
        # Most runs are empty; one shared tuple spares the garbage collector.
        return [sources[start:end] if start < end else () for start, end in ranges]

    @property
    def cyclic(self) -> bool:
        return self._placing[1] is not None

    @property
    def depth(self) -> Indices:
        """The layer of each argument; -1 for those without inputs."""
        return self._placing[0]

    @cached_property
    def on_cycle(self) -> NDArray[np.bool_]:
        cycle = self._placing[1]
        return np.zeros(len(self), dtype=bool) if cycle is None else cycle >= 0

    @cached_property
    def plain(self) -> Indices:
        """The arguments that have inputs and are on no cycle, layer by layer."""
        nodes = ((self.depth >= 0) & ~self.on_cycle).nonzero()[0]
        return nodes[self.depth[nodes].argsort(kind="stable")]

    @cached_property
    def cycles(self) -> dict[int, list[list[int]]]:
        """The strongly connected components that hold a cycle, by layer."""
        depth, cycle = self._placing
        members: dict[int, list[int]] = {}
        if cycle is not None:
            nodes = np.flatnonzero(cycle >= 0)
            for node, number in zip(nodes.tolist(), cycle[nodes].tolist(), strict=True):
                members.setdefault(number, []).append(node)
        found: dict[int, list[list[int]]] = {}
        for component in members.values():
            found.setdefault(int(depth[component[0]]), []).append(component)
        return dict(sorted(found.items()))

    @cached_property
    def layers(self) -> list[Layer]:
        """The arguments that have inputs, in an order in which they can be evaluated."""
        layers = [Layer([], self.cycles.get(n, [])) for n in range(self.depth.max(initial=-1) + 1)]
        for node, number in zip(self.plain.tolist(), self.depth[self.plain].tolist(), strict=True):
            layers[number].plain.append(node)
        return layers

    @cached_property
    def _placing(self) -> tuple[Indices, Indices | None]:
        """Each argument's layer and, if there are cycles, the number of its cycle or -1."""
        if (depth := depths(len(self), self.sources, self.targets)) is not None:
            return depth - 1, None
        component = components(len(self), self.sources, self.targets)
        sources, targets = component[self.sources], component[self.targets]
        inner = sources == targets
        # An edge from a spare node lifts every cycle above the arguments without inputs.
        depth = depths(len(self) + 1, np.where(inner, len(self), sources), targets)
        assert depth is not None
        cycle = np.full(len(self), -1)
        cycle[self.targets[inner]] = targets[inner]
        return depth[component] - 1, cycle
