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
    # The fold of each term's run without that term, from (terms, starts of runs, run of each).
    others: Callable[[Value, Value, Value], Value]
    leverage: Callable[[Value], Value]  # How fast an input moves the energy, given `others`.
    # For readers: the energy in words, and written out from the attackers' and supporters' figures.
    formula: str
    written: Callable[[list[str], list[str]], str]


def _sum_of_others(terms: Value, starts: Value, runs: Value) -> Value:
    return np.add.reduceat(terms, starts, axis=0)[runs] - terms


def _product_of_others(terms: Value, starts: Value, runs: Value) -> Value:
    # A strength of exactly 1 gives a factor 0, which cannot be divided out again.
    zero = terms == 0
    factors = terms + zero
    product = np.multiply.reduceat(factors, starts, axis=0)[runs] / factors
    return product * (_sum_of_others(zero * 1.0, starts, runs) == 0) if zero.any() else product


SUM = Aggregation(
    term=lambda s: s,
    fold=np.add,
    fold_floats=sum,
    energy=lambda attack, support: support - attack,
    others=_sum_of_others,
    leverage=np.ones_like,
    formula="sum of supporters − sum of attackers",
    written=lambda attackers, supporters: " − ".join([" + ".join(supporters) or "0", *attackers]),
)
PRODUCT = Aggregation(
    term=lambda s: 1 - s,
    fold=np.multiply,
    fold_floats=math.prod,
    energy=lambda attack, support: attack - support,
    others=_product_of_others,
    leverage=lambda others: others,
    formula="product of (1 − attacker) − product of (1 − supporter)",
    written=lambda *sides: " − ".join("".join(f"(1 − {s})" for s in side) or "1" for side in sides),
)


def linear(base: Value, energy: Value) -> Value:
    """Move the share |E| of the way to 1 if the energy is positive, else to 0."""
    return base + ((energy > 0) - base) * abs(energy)


def linear_slopes(base: Value, energy: Value, side: Value) -> tuple[Value, Value]:
    return 1 - abs(energy), 0.5 + side * (0.5 - base)


def quadratic(base: Value, energy: Value) -> Value:
    """Move the share E² / (1 + E²) of the way to 1 if the energy is positive, else to 0."""
    square = energy * energy
    return base + ((energy > 0) - base) * (square / (1 + square))


def quadratic_slopes(base: Value, energy: Value, side: Value) -> tuple[Value, Value]:
    rest = 1 / (1 + energy * energy)
    return rest, ((energy > 0) - base) * 2 * energy * rest * rest


def euler(base: Value, energy: Value) -> Value:
    """1 - (1 - τ²) / (1 + τ·e^E), rearranged so that no energy gives exactly τ."""
    # e^700 is close to the largest float, and the strength has long stopped rising there.
    power = math.exp(min(energy, 700)) if type(energy) is float else np.exp(np.minimum(energy, 700))
    return base + (1 - base) * (base * (power - 1) / (1 + base * power))


def euler_slopes(base: Value, energy: Value, side: Value) -> tuple[Value, Value]:
    power = np.exp(np.minimum(energy, 700))
    rest = 1 / (1 + base * power)
    growth = (1 - base * base) * (power * rest) * rest
    return 2 * base * rest + growth, base * growth


@dataclass(frozen=True)
class Semantics:
    title: str
    aggregation: Aggregation
    influence: Callable[[Value, Value], Value]
    # The influence's derivatives by base score and by energy. The third argument is the sign of
    # the energy; at a kink at 0 it picks the side, and 0 asks for the mean of both.
    slopes: Callable[[Value, Value, Value], tuple[Value, Value]]
    steepness: float  # No input moves the strength faster than this.
    written: tuple[str, str]  # The influence for readers, for E ≤ 0 and for E > 0; size is |E|.


DEFINITIONS = {
    "dfquad": Semantics(
        "DF-QuAD",
        PRODUCT,
        linear,
        linear_slopes,
        steepness=1.0,
        written=("{base} − {base} × {size}", "{base} + (1 − {base}) × {E}"),
    ),
    "qe": Semantics(
        "QE",
        SUM,
        quadratic,
        quadratic_slopes,
        steepness=0.65,
        written=(
            "{base} − {base} × {size}² / (1 + {size}²)",
            "{base} + (1 − {base}) × {E}² / (1 + {E}²)",
        ),
    ),
    "reb": Semantics(
        "REB",
        SUM,
        euler,
        euler_slopes,
        steepness=0.25,
        written=("1 − (1 − {base}²) / (1 + {base} × exp({E}))",) * 2,
    ),
}

#: The name of each semantics, and its title in the literature.
SEMANTICS = FrozenDict({name: semantics.title for name, semantics in DEFINITIONS.items()})
