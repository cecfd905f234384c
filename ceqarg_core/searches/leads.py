"""A question's conditions as arrays: by how much each of them holds."""

from collections.abc import Sequence

import numpy as np

from ..model.arrays import Array
from ..model.goals import Condition


class Leads:
    """A lead is one strength less another, less the gap asked for. It holds from 0 upward.

    Strengths go in as a row each, in the order of `names`; leads come out as a row each.
    """

    def __init__(self, conditions: Sequence[Condition], names: Sequence[str]) -> None:
        place = {name: number for number, name in enumerate(names)}
        self.gaps = np.array([condition.gap for condition in conditions])
        #: For each lead and each of `names`: 1 if it has to be ahead, -1 if behind, else 0.
        self.signs = np.zeros((len(conditions), len(place)))
        for number, condition in enumerate(conditions):
            for name, sign in ((condition.ahead, 1), (condition.behind, -1)):
                if name is not None:
                    self.signs[number, place[name]] = sign

    def __len__(self) -> int:
        return len(self.gaps)

    def __call__(self, strengths: Array) -> Array:
        return np.asarray(((self.signs @ strengths).T - self.gaps).T)

    def at_best(self, lowest: Array, highest: Array) -> Array:
        """The most that each lead can be while the strengths stay between these."""
        best = self.signs.clip(0, 1) @ highest + self.signs.clip(-1, 0) @ lowest
        return np.asarray((best.T - self.gaps).T)


def overall(leads: Array) -> Array:
    """The least lead where all hold, and otherwise the sum of the shortfalls, below 0.

    Unlike the least lead, it shows progress on any one of two goals that are equally far off.
    """
    if len(leads) == 1:
        return np.asarray(leads[0])
    return np.asarray(np.minimum(leads, 0).sum(axis=0) + np.maximum(leads.min(axis=0), 0))
