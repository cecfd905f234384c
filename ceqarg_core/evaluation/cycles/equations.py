"""The equations ds/dt = update(s) - s of some arguments, for a batch of base scores."""

import numpy as np

from ...model.arrays import Array, Indices, Mask
from ...model.semantics import Semantics
from ..inputs import Inputs


class Equations:
    """Arrays have a row per member and a column per vector of base scores.

    `inputs` are the edges among the members. They read a table that holds the members' strengths
    and below them the `constants`: any varying weights, then the row of zeros. `outer` holds the
    folded attackers and supporters from outside, if there are any.
    """

    def __init__(
        self,
        semantics: Semantics,
        inputs: Inputs,
        base: Array,
        outer: Array | None,
        constants: Array,
    ) -> None:
        self.semantics, self.inputs = semantics, inputs
        self.base, self.outer, self.constants = base, outer, constants
        self.size = len(base)
        self.table = np.concatenate((base, constants))
        self._members = self.table[: self.size]

    def only(self, columns: Indices | Mask) -> "Equations":
        outer = None if self.outer is None else self.outer[:, columns]
        base, constants = (np.ascontiguousarray(a[:, columns]) for a in (self.base, self.constants))
        return Equations(self.semantics, self.inputs, base, outer, constants)

    def updated(self, values: Array) -> Array:
        aggregation, size = self.semantics.aggregation, self.size
        self._members[...] = values
        folded = self.inputs.fold(aggregation, self.table)
        if self.outer is not None:
            aggregation.fold(folded, self.outer, out=folded)
        energy = aggregation.energy(folded[:size], folded[size:])
        new: Array = self.semantics.influence.value(self.base, energy)
        return new

    def velocity(self, values: Array) -> Array:
        rate = self.updated(values)
        rate -= values
        return rate

    def jacobians(self, values: Array, twins: Indices | None) -> Array:
        """For each column, the matrix of the derivatives of update(s) by s.

        With `twins`, a member moves as one with the member that its entry there names.
        """
        aggregation, inputs, size = self.semantics.aggregation, self.inputs, self.size
        self._members[...] = values
        read, starts, runs = inputs.read(self.table), inputs.starts, inputs.runs
        slots = slice(None)
        if self.outer is not None:
            # The inputs from outside join each run as one stand-in, in front of the others.
            read = np.insert(read, starts, aggregation.inverse(self.outer), axis=0)
            slots = np.arange(len(runs)) + runs + 1  # type: ignore[assignment]
            starts, runs = starts + np.arange(len(starts)), np.insert(runs, starts, runs[starts])
        folded = aggregation.fold.reduceat(aggregation.term(read), starts, axis=0)
        energy = aggregation.energy(folded[:size], folded[size:])
        by_energy = self.semantics.influence.slopes(self.base, energy, np.sign(energy))[1]
        slopes = aggregation.slopes(read, starts, runs)[slots]
        slopes *= np.concatenate((-by_energy, by_energy))[inputs.runs]
        slopes *= inputs.weights_in(self.table)
        edges, columns = inputs.sources >= 0, values.shape[1]
        sources = inputs.sources[edges]
        cells = (inputs.runs[edges] % size * size)[:, None] + np.arange(columns) * size**2
        cells += sources[:, None] if twins is None else twins[sources]
        flat = np.bincount(cells.ravel(), slopes[edges].ravel(), columns * size**2)
        return np.asarray(flat, dtype=float).reshape(columns, size, size)
