"""Finds the members of a cycle whose strengths are equal at all times.

They are those that colour refinement (the Weisfeiler-Leman test) cannot tell apart: equal base
scores, and inputs of equal colours. Their tie can be unstable, and rounding must not break it.
"""

import numpy as np
from numpy.typing import NDArray

from ...model.arrays import Array, Indices
from .equations import Equations

Colours = NDArray[np.uint64]
#: The multiplier of the SplitMix64 hash.
_MULTIPLIER = np.uint64(0xBF58476D1CE4E5B9)
#: The shift of the same hash.
_SHIFT = np.uint64(31)


def twins(equations: Equations) -> Indices | None:
    """For each member and column, the first member of its colour; None if that is always itself."""
    inputs, size = equations.inputs, equations.size
    table = np.zeros((size + 1, equations.base.shape[1]), dtype=np.uint64)
    colours = _mixed(_bits(equations.base))
    if equations.outer is not None:
        colours = _joined(colours, _bits(equations.outer))
    weights, kinds = _mixed(_bits(inputs.weights_in(equations.table))), 0
    while kinds < (kinds := int(np.count_nonzero(np.diff(np.sort(colours, axis=0), axis=0))) + 1):
        if kinds > colours.size - colours.shape[1]:
            return None
        table[:size] = colours
        hashes = _mixed(table.take(inputs.sources, axis=0) + weights)
        colours = _joined(colours, np.add.reduceat(hashes, inputs.starts, axis=0))
    first: Indices = (colours[:, None] == colours).argmax(axis=0)
    return first


def _joined(colours: Colours, sides: Colours) -> Colours:
    """New colours, from the old and from a row for each member's attackers and its supporters."""
    return _mixed(_mixed(colours + sides[: len(colours)]) + sides[len(colours) :])


def _mixed(colours: Colours) -> Colours:
    colours = (colours ^ colours >> _SHIFT) * _MULTIPLIER
    return colours ^ colours >> _SHIFT


def _bits(values: Array) -> Colours:
    return np.ascontiguousarray(values).view(np.uint64)
