"""Modular gradual semantics: any of the `aggregations` with any of the `influences`.

The aggregation folds an argument's inputs into an energy, and the influence moves its base score
by that energy. `names` turns a name such as "qe" or "product+linear:2" into the pair.
"""

from .aggregations import Aggregation
from .influences import Influence
from .names import SEMANTICS, Semantics, describe_semantics, semantics_name, semantics_named

__all__ = [
    "SEMANTICS",
    "Aggregation",
    "Influence",
    "Semantics",
    "describe_semantics",
    "semantics_name",
    "semantics_named",
]
