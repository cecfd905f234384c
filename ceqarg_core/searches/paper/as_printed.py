"""CE-QArg's update rule, and the replay of a run."""

import math
from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from ...evaluation.clock import Clock
from ...model.arrays import Array, Indices
from ...model.question import Settings
from ..task import Task
from .quotients.signs import Quotients

_DECIMALS = 13  # Keeps 0.5 + 18 × 0.02 at 0.86, and makes a revisited point exactly equal.


class Stepper:
    """Arguments of known polarity move along a line; only the turns of the others are stored."""

    def __init__(self, task: Task, settings: Settings) -> None:
        self.task, self._h = task, settings.h
        priority = task.priorities(settings.self_priority)
        # A step longer than the whole range changes nothing more, and could overflow. One that
        # is shorter than the last decimal would be lost.
        length = min(settings.step, 1e100) * (
            np.minimum(priority, 1e100) if settings.priority else 1
        )
        self.length: Array = np.minimum(np.maximum(length, 10.0**-_DECIMALS), 1) * task.free
        known = task.sign if settings.polarity else np.zeros_like(task.sign)
        self._velocity = velocity = task.direction * known * self.length
        # Holding each row between its base score and its bound keeps rounding from moving it back.
        self._floor = np.where(velocity < 0, task.low, task.base)[:, None]
        self._ceiling = np.where(velocity > 0, task.high, task.base)[:, None]
        #: The rows whose direction comes from a difference quotient at every step.
        self.probed: Indices = (task.free & (known == 0)).nonzero()[0]
        self._turns: list[tuple[Indices, Array]] = []
        self._heading = np.zeros(len(self.probed))

    @property
    def straight_steps(self) -> int:
        """After this many steps every argument of known polarity is at its bound."""
        room = (self._ceiling - self._floor)[:, 0]
        return math.ceil(float((room / np.maximum(self.length, 10.0**-_DECIMALS)).max()) - 1e-9)

    def straight(self, iterations: Array) -> Array:
        """A column per iteration from 1 on, with the probed arguments left at their base scores."""
        scores = self._velocity[:, None] * iterations
        scores += self.task.base[:, None]
        scores.round(_DECIMALS, out=scores)
        np.minimum(scores, self._ceiling, out=scores)
        return np.maximum(scores, self._floor, out=scores)

    def probe(self, scores: Array, clock: Clock) -> tuple[float, Array]:
        """The topic's strength and each probed argument's direction."""
        task, rows = self.task, self.probed
        now, low, high = scores[rows], task.low[rows], task.high[rows]
        upward = (now + self._h <= high + 1e-15) | (
            (now - self._h < low) & (high - now > now - low)
        )
        tried = np.clip(np.where(upward, now + self._h, now - self._h), low, high)
        strength, signs = self._quotients(scores, rows, tried, clock)
        return strength, task.direction * signs * np.sign(tried - now)

    @cached_property
    def _quotients(self) -> Quotients:
        return Quotients(self.task)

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
        scores = self.straight(np.array([float(k)]))[:, 0] if k else self.task.base.copy()
        scores[self.probed] = probed
        return scores
