"""`Task.margins_for`, for many cases that start on different sides of their goals."""

import numpy as np

from ...model.arrays import Array, Mask
from ...model.figures import SLACK
from ..task import LEAST_MARGIN, Task


class Margins:
    """`leads` says by how much each condition of the task holds in each case, before any change."""

    def __init__(self, task: Task, leads: Array) -> None:
        question = task.question
        self._leads = leads
        #: How many conditions make the verdict. Those of the further goals follow them.
        self._deciding = len(question.beats) or 1
        self._rivalry = np.array([None not in (c.ahead, c.behind) for c in task.conditions])
        self._tie_counts = task.rising and not question.beats
        self._holds = leads >= -SLACK
        decided = self._holds if self._tie_counts else leads > SLACK
        #: The cases that are on the side which `toward` names, and only have to stay there.
        self.staying: Mask = np.asarray(decided[: self._deciding].all(axis=0))
        self.staying &= question.toward is not None
        self.met: Mask = self.staying & self._holds.all(axis=0)

    def of(self, target_margin: float, rival_margin: float) -> Array:
        """The margin of each condition in each case. One that only has to stay gets none."""
        limit = ~self._rivalry
        limit[: self._deciding] = False
        stays = self._holds & (self.staying | limit[:, None])
        margins = np.where(stays, 0, np.where(self._rivalry, rival_margin, target_margin)[:, None])
        deciding = slice(self._deciding)
        least = np.full(margins[deciding].shape, LEAST_MARGIN)
        if self._tie_counts:
            # Reaching the target turns the verdict, unless the case is on it from the start.
            least[self.staying | ~self._holds[deciding]] = 0
        least = np.where(self.staying, self._leads[deciding].clip(0, least), least)
        margins[deciding] = np.maximum(margins[deciding], least)
        return margins
