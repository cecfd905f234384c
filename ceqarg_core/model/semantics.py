"""The gradual semantics: each is an aggregation paired with an influence function.

The formulas take floats and NumPy arrays alike. Polarity, `reach` and the treatment of cycles
rely on an influence function that never falls as the base score or the energy rises.
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from .frozen import FrozenDict

Value = Any  # A float, or an array of them.


@dataclass(frozen=True)
class Aggregation:
    """Folds an argument's attackers and supporters into one number, its energy."""

    term: Callable[[Value], Value]  # What one strength adds to its side.
    fold: np.ufunc
    fold_floats: Callable[[Iterable[float]], float]
    energy: Callable[[Value, Value], Value]  # From the folded attackers and supporters.


SUM = Aggregation(lambda s: s, np.add, sum, lambda attack, support: support - attack)
PRODUCT = Aggregation(
    lambda s: 1 - s, np.multiply, math.prod, lambda attack, support: attack - support
)


def linear(base: Value, energy: Value) -> Value:
    """Move the share |E| of the way to 1 if the energy is positive, else to 0."""
    return base + ((energy > 0) - base) * abs(energy)


def quadratic(base: Value, energy: Value) -> Value:
    """Move the share E² / (1 + E²) of the way to 1 if the energy is positive, else to 0."""
    square = energy * energy
    return base + ((energy > 0) - base) * (square / (1 + square))


def euler(base: Value, energy: Value) -> Value:
    """1 - (1 - τ²) / (1 + τ·e^E), rearranged so that no energy gives exactly τ."""
    # e^700 is close to the largest float, and the strength has long stopped rising there.
    power = math.exp(min(energy, 700)) if type(energy) is float else np.exp(np.minimum(energy, 700))
    return base + (1 - base) * (base * (power - 1) / (1 + base * power))


@dataclass(frozen=True)
class Semantics:
    title: str
    aggregation: Aggregation
    influence: Callable[[Value, Value], Value]
    steepness: float  # No input moves the strength faster than this.


DEFINITIONS = {
    "dfquad": Semantics("DF-QuAD", PRODUCT, linear, steepness=1.0),
    "qe": Semantics("QE", SUM, quadratic, steepness=0.65),
    "reb": Semantics("REB", SUM, euler, steepness=0.25),
}

#: The name of each semantics, and its title in the literature.
SEMANTICS = FrozenDict({name: semantics.title for name, semantics in DEFINITIONS.items()})
