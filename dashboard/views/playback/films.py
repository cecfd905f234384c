"""Sequences of frames for the browser to play: a search, or a sweep of one base score."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

import ceqarg_core as cq

from ...state.study import Study
from .. import charts
from ..sentences import brief, counted, exact, named, outcome, strength_text

_MOST_NUMBERS, _MOST_FRAMES, _FEWEST_FRAMES = 40_000, 1000, 60


@dataclass(frozen=True)
class Film:
    """Each frame has a row in `scores` and `strengths`, whose columns are `names`."""

    names: Sequence[str]
    scores: NDArray[np.float64]
    strengths: NDArray[np.float64]
    #: For each frame: its place on the chart's x axis, the slider's caption, and a sentence.
    x: Sequence[float]
    captions: Sequence[str]
    accounts: Sequence[str]
    figure: charts.Figure | None = None
    #: The frame that the others are compared with, and the one shown first.
    origin: int = 0
    opening: int = 0
    #: Base scores in the last frame that must show every digit.
    final: dict[str, str] = field(default_factory=dict)
    #: Each frame's place on the chart's y axis, if that is not the topic's strength.
    y: Sequence[float] | None = None

    def payload(self, qbaf: cq.QBAF, topic: str) -> dict[str, Any]:
        values = self.strengths[:, self.names.index(topic)]
        return {
            "names": list(self.names),
            "scores": self.scores.round(10).tolist(),
            "strengths": np.nan_to_num(self.strengths.round(6), nan=-1).tolist(),
            "x": list(self.x),
            "y": charts.plain(values if self.y is None else self.y),
            # Only the topic has a verdict that rounding could contradict.
            "topicTexts": [strength_text(qbaf, value) for value in values],
            "captions": list(self.captions),
            "accounts": list(self.accounts),
            "figure": self.figure,
            "origin": self.origin,
            "opening": self.opening,
            "final": list(self.final.items()),
        }


def frames_of(result: cq.Counterfactual, columns: int = 1) -> list[int]:
    """Every step, or an even choice of them where all would be too much to send."""
    room = min(_MOST_FRAMES, max(_FEWEST_FRAMES, _MOST_NUMBERS // columns))
    return sorted(
        set(np.linspace(0, result.steps, min(room, result.steps + 1)).round().astype(int).tolist())
    )


def search(study: Study, way: str, names: Sequence[str]) -> Film:
    qbaf, result = study.qbaf, study.answer(way)
    steps = frames_of(result, len(names))
    scores, strengths = study.part(
        ("history", way, tuple(names)),
        "Preparing the playback",
        lambda progress: result.history(steps, names, progress=progress),
    )
    strengths[:, names.index(study.question.topic)] = [result.trace[k] for k in steps]
    texts = [strength_text(qbaf, result.trace[k]) for k in steps]
    accounts = [f"Start: the original base scores give the topic the strength {texts[0]}."]
    for at in range(1, len(steps)):
        moves = np.sign(scores[at] - scores[at - 1])
        up, down = int((moves > 0).sum()), int((moves < 0).sum())
        moved = f"{counted(up or down, 'base score')} {'up' if up else 'down'}"
        moved += f" and {down:,} down; " if up and down else "; "
        since = f" since step {steps[at - 1]}" if steps[at] - steps[at - 1] > 1 else ""
        accounts.append(
            f"Step {steps[at]}: {moved if len(names) == len(qbaf.base_scores) else ''}"
            f"the topic went from {texts[at - 1]} to {texts[at]}{since}."
        )
    if result.steps:
        accounts[-1] += " Target reached." if result.valid else " This is the closest it came."
    return Film(
        names,
        scores,
        strengths,
        steps,
        [f"Step {k} of {result.steps}" for k in steps],
        accounts,
        charts.trace(qbaf, result, steps),
        opening=len(steps) - 1,
        final={name: exact(result.changes[name][1]) for name in names if name in result.changes},
    )


def sweep(study: Study, name: str, names: Sequence[str]) -> tuple[Film, cq.Sweep]:
    qbaf = study.qbaf
    curve = study.part(
        ("sweep", name, tuple(names)),
        "Trying each base score",
        lambda progress: cq.sweep(qbaf, study.question, name, names, progress=progress),
    )
    scores = np.tile([qbaf.base_scores[other] for other in names], (len(curve.scores), 1))
    scores[:, names.index(name)] = curve.scores
    accounts = [
        f"With {named(qbaf, name, 40)} at {brief(score)}, "
        + (
            "the strengths do not settle."
            if np.isnan(value)
            else f"the topic has the strength {strength_text(qbaf, value)}: {outcome(qbaf, value)}."
        )
        for score, value in zip(curve.scores, curve.topic, strict=True)
    ]
    now = int(np.abs(curve.scores - qbaf.base_scores[name]).argmin())
    captions = [f"Base score {brief(score)}" for score in curve.scores]
    chart = charts.what_if(qbaf, name, curve)
    film = Film(
        names, scores, curve.strengths, curve.scores.tolist(), captions, accounts, chart, now, now
    )
    return film, curve


def still(study: Study, names: Sequence[str]) -> Film:
    """One frame: the framework as it stands, without strengths if they do not all settle."""
    qbaf, semantics = study.qbaf, study.question.semantics
    try:
        values = study.part(
            "strengths",
            "Computing strengths",
            lambda progress: cq.strengths(qbaf, semantics, progress=progress),
        )
    except cq.NotConvergedError:
        values = dict.fromkeys(names, np.nan)
    scores = np.array([[qbaf.base_scores[name] for name in names]])
    return Film(names, scores, np.array([[values[name] for name in names]]), [0], [""], [""])
