"""The names of semantics: those of the literature, and "aggregation+influence:k" for any pair."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from .. import checks
from ..errors import QuestionError, listing, quote
from ..frozen import FrozenDict
from .aggregations import AGGREGATIONS, Aggregation
from .influences import INFLUENCES, Influence, Scaled

#: With a smaller k, E / k could overflow in the formulas.
_LEAST_K = 1e-3
#: With a greater k, E / k would vanish in rounding.
_GREATEST_K = 1e9


class Description(NamedTuple):
    title: str
    advice: str  #: When to choose it.


@dataclass(frozen=True)
class Semantics:
    aggregation: Aggregation
    influence: Influence
    description: Description

    @property
    def title(self) -> str:
        return self.description.title

    @property
    def steepness(self) -> float:
        """No input moves a strength faster than this."""
        return self.aggregation.steepness * self.influence.steepness


#: For each name: the pair that it stands for, its title, and when to choose it.
_NAMED = {
    "dfquad": (
        "product+linear",
        "DF-QuAD",
        "For a few reasons on each side: one certain reason can decide, and more add ever less.",
    ),
    "qe": (
        "sum+quadratic",
        "QE",
        "For long debates: every reason adds up, and a slight imbalance hardly counts.",
    ),
    "reb": (
        "sum+euler",
        "REB",
        "When base scores should dominate: no attack takes a score below its own square.",
    ),
    "mlp": (
        "sum+mlp",
        "MLP",
        "When scores are probabilities: each reason shifts the odds, as in a neural network.",
    ),
    "euler_top": (
        "top+euler",
        "Euler top",
        "When only the best reason on each side should count, however many others there are.",
    ),
    "squared_dfquad": (
        "product+saturating",
        "Squared DF-QuAD",
        "A gentler DF-QuAD: reasons move a score at most halfway to 0 or 1.",
    ),
    "squared_energy": (
        "squared_sum+saturating",
        "Squared energy",
        "When one strong reason should outweigh several weak ones.",
    ),
}
_BY_PAIR = {pair: Description(title, advice) for pair, title, advice in _NAMED.values()}

#: The name of each of the paper's three semantics, and its title in the literature.
SEMANTICS = FrozenDict({name: _NAMED[name][1] for name in ("dfquad", "qe", "reb")})


def semantics_named(name: object) -> Semantics:
    """The semantics with this name. Raises `QuestionError` if there is none."""
    if not isinstance(name, str) or not (name in _NAMED or "+" in name):
        raise QuestionError(
            f"Unknown semantics {quote(name)}. The choices are {listing(list(_NAMED), len(_NAMED))}"
            ", or an aggregation with an influence, such as 'product+linear:2'."
        )
    return _parsed(name)


@lru_cache
def _parsed(name: str) -> Semantics:
    first, _, rest = (_NAMED[name][0] if name in _NAMED else name).partition("+")
    second, colon, scale = rest.partition(":")
    aggregation = AGGREGATIONS[checks.choice(first, "aggregation", AGGREGATIONS)]
    influence = INFLUENCES[checks.choice(second, "influence", INFLUENCES)]
    if colon and not influence.scalable:
        raise QuestionError(f"The influence '{second}' takes no k. Write '{first}+{second}'.")
    k = _k(scale, name) if colon else 1
    if k == 1 and (description := _BY_PAIR.get(f"{first}+{second}")):
        return Semantics(aggregation, influence, description)
    title = f"{first.capitalize()} + {second}".replace("_", " ") + (
        f" (k = {k:g})" if k != 1 else ""
    )
    description = Description(title, f"A combination whose energy is: {aggregation.formula}.")
    return Semantics(aggregation, influence if k == 1 else Scaled(influence, k), description)


def semantics_name(name: object) -> str:
    """The name itself, once checked."""
    semantics_named(name)
    return str(name)


def describe_semantics(*extra: str) -> dict[str, Description]:
    """The `title` of each named semantics and `advice` on when to choose it, the paper's first.

    Any `extra` names are described too.

    Args:
        extra: Combinations such as "top+euler".

    Returns:
        A description of each semantics, by its name.

    Raises:
        QuestionError: if one of them is unknown.

    >>> describe_semantics("product+linear:2")["product+linear:2"].title
    'Product + linear (k = 2)'
    """
    return {name: semantics_named(name).description for name in (*_NAMED, *extra)}


def _k(text: str, name: str) -> float:
    try:
        if _LEAST_K <= (k := float(text)) <= _GREATEST_K:
            return k
    except ValueError:
        pass
    raise QuestionError(
        f"In the semantics {quote(name)}, k is {quote(text)}. "
        f"Give a number from {_LEAST_K:g} to {_GREATEST_K:,.0f}, such as 2."
    )
