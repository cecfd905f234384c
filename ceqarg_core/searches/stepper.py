"""CE-QArg's update rule, and the replay of a run."""

from collections.abc import Iterable, Iterator

import numpy as np

from ..evaluation.clock import Clock
from ..evaluation.inputs import Array, Indices
from ..model.question import Settings
from .task import Task

_DECIMALS = 13  # Keeps 0.5 + 18 × 0.02 at 0.86, and makes a revisited point exactly equal.


class Stepper:
    """Arguments of known polarity move along a line; only the turns of the others are stored."""

    def __init__(self, task: Task, settings: Settings) -> None:
        self.task, self._h = task, settings.h
        priority = task.walks.priorities(settings.self_priority)[task.kept]
        # A step longer than the whole range changes nothing more, and could overflow.
        length = np.minimum(min(settings.step, 1e100) * (priority if settings.priority else 1), 1)
        self.length: Array = length * task.free
        known = task.sign if settings.polarity else np.zeros_like(task.sign)
        self._velocity = task.direction * known * self.length
        #: The rows whose direction comes from a difference quotient at every step.
        self.probed: Indices = np.flatnonzero(task.free & (known == 0))
        self._turns: list[tuple[Indices, Array]] = []
        self._heading = np.zeros(len(self.probed))

    @property
    def straight_steps(self) -> float:
        """After this many steps every argument of known polarity is at its bound."""
        task, moving = self.task, self._velocity != 0
        room = np.where(self._velocity > 0, task.high - task.base, task.base - task.low)
        return float(np.ceil((room[moving] / self.length[moving]).max(initial=0) - 1e-9))

    def straight(self, iterations: Array) -> Array:
        """A column per iteration, with the probed arguments left at their base scores."""
        task = self.task
        scores = self._velocity[:, None] * iterations
        scores += task.base[:, None]
        scores.round(_DECIMALS, out=scores)
        np.minimum(scores, task.high[:, None], out=scores)
        np.maximum(scores, task.low[:, None], out=scores)
        still = self._velocity == 0
        scores[still] = task.base[still, None]
        scores[:, iterations == 0] = task.base[:, None]
        return scores

    def probe(self, scores: Array, clock: Clock) -> tuple[float, Array]:
        """The topic's strength and each probed argument's direction, from one batch."""
        task, rows = self.task, self.probed
        now, low, high = scores[rows], task.low[rows], task.high[rows]
        upward = (now + self._h <= high + 1e-15) | (
            (now - self._h < low) & (high - now > now - low)
        )
        tried = np.clip(np.where(upward, now + self._h, now - self._h), low, high)
        # The first column changes nothing, so both ends of a quotient are rounded alike.
        values = task.strength_with(scores, np.r_[0, rows], np.r_[scores[0], tried], clock)
        rise = values[1:] - values[0]
        noise = 1e-12 if task.graph.cyclic else 2e-16
        slope = np.where(np.abs(rise) > noise, np.sign(rise), 0) * np.sign(tried - now)
        return float(values[0]), task.direction * slope

    def advance(self, scores: Array, heading: Array) -> Array:
        """Take the next step, and remember it."""
        turned = np.flatnonzero(heading != self._heading)
        self._turns.append((turned, heading[turned]))
        self._heading = heading
        return self._joined(len(self._turns), self._moved(scores[self.probed], heading))

    def __call__(self, iterations: Iterable[int], /) -> Iterator[Array]:
        probed, heading, done = self.task.base[self.probed], np.zeros(len(self.probed)), 0
        for k in iterations:
            for turned, way in self._turns[done:k]:
                heading[turned] = way
                probed = self._moved(probed, heading)
            done = k
            yield self._joined(k, probed)

    def _moved(self, probed: Array, heading: Array) -> Array:
        rows = self.probed
        moved = (probed + heading * self.length[rows]).round(_DECIMALS)
        moved = np.clip(moved, self.task.low[rows], self.task.high[rows])
        # Back where it began is no change, however many decimals the base score has.
        home = np.abs(moved - self.task.base[rows]) < 10.0**-_DECIMALS
        return np.where(heading == 0, probed, np.where(home, self.task.base[rows], moved))

    def _joined(self, k: int, probed: Array) -> Array:
        scores = self.straight(np.array([float(k)]))[:, 0]
        scores[self.probed] = probed
        return scores
