"""Sequences of frames for the browser to play: a search, or a sweep of one base score."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

import ceqarg_core as cq

from ...state.study import CEQARG, Study
from .. import charts
from ..sentences import brief, capital, change_text, counted, exact, named, outcome, strength_text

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
    #: For each base score that an answer changes: its last figure with every digit, and the change.
    final: dict[str, tuple[str, str]] = field(default_factory=dict)
    #: Each frame's place on the chart's y axis, if that is not the topic's strength.
    y: Sequence[float] | None = None
    #: What each frame is, to complete "Showing …".
    titles: Sequence[str] = ("it as it stands",)

    def payload(self, qbaf: cq.QBAF, topic: str) -> dict[str, Any]:
        values = self.strengths[:, self.names.index(topic)]
        return {
            "topic": topic,
            "names": list(self.names),
            "scores": np.where(self.scores < 0.0005, self.scores, _as_shown(self.scores)).tolist(),
            "strengths": np.nan_to_num(_as_shown(self.strengths), nan=-1).tolist(),
            "x": list(self.x),
            "y": charts.plain(values if self.y is None else self.y),
            # Only the topic has a verdict that rounding could contradict.
            "topicTexts": [strength_text(qbaf, value) for value in values],
            "outcomes": ["" if np.isnan(value) else outcome(qbaf, value) for value in values],
            "titles": list(self.titles),
            "captions": list(self.captions),
            "accounts": list(self.accounts),
            "figure": self.figure,
            "origin": self.origin,
            "opening": self.opening,
            "final": list(self.final.items()),
        }


def _as_shown(values: NDArray[np.float64]) -> NDArray[np.float64]:
    """Rounded as `cq.figure` rounds, so that the browser has no halves left to decide."""
    return np.floor((values * 1000).round(11) + 0.5) / 1000


def frames_of(result: cq.Counterfactual, columns: int = 1) -> list[int]:
    """Every step, or an even choice of them where all would be too much to send."""
    room = min(_MOST_FRAMES, max(_FEWEST_FRAMES, _MOST_NUMBERS // columns))
    return sorted(
        set(np.linspace(0, result.steps, min(room, result.steps + 1)).round().astype(int).tolist())
    )


def _history(
    study: Study, result: cq.Counterfactual, steps: Sequence[int], names: Sequence[str]
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    scores, strengths = study.part(
        ("history", tuple(result.changes.items()), tuple(steps), tuple(names)),
        "Preparing the playback",
        lambda progress: result.history(steps, names, progress=progress),
    )
    strengths[:, names.index(study.question.topic)] = [result.trace[k] for k in steps]
    return scores, strengths


def _final(result: cq.Counterfactual, names: Sequence[str]) -> dict[str, tuple[str, str]]:
    changes = {name: result.changes[name] for name in names if name in result.changes}
    return {name: (exact(change[1]), change_text(*change)) for name, change in changes.items()}


def answer(study: Study, title: str, result: cq.Counterfactual, names: Sequence[str]) -> Film:
    """Before and after, with nothing to play in between."""
    scores, strengths = _history(study, result, [0, result.steps], names)
    blank, final = ["", ""], _final(result, names)
    return Film(
        names, scores, strengths, [0, 1], blank, blank, opening=1, final=final, titles=[title] * 2
    )


def search(study: Study, way: str, names: Sequence[str]) -> Film:
    qbaf, result = study.qbaf, study.answer(way)
    steps = frames_of(result, len(names))
    scores, strengths = _history(study, result, steps, names)
    texts = [strength_text(qbaf, result.trace[k]) for k in steps]
    accounts = [f"The original base scores give the strength {texts[0]}."]
    for at in range(1, len(steps)):
        moves = np.sign(scores[at] - scores[at - 1])
        up, down = int((moves > 0).sum()), int((moves < 0).sum())
        moved = f"{counted(up or down, 'base score')} {'up' if up else 'down'}"
        moved += f" and {down:,} down: " if up and down else ": "
        since = f" since step {steps[at - 1]}" if steps[at] - steps[at - 1] > 1 else ""
        accounts.append(
            capital(moved * (len(names) == len(qbaf.base_scores)) + "the strength went ")
            + f"from {texts[at - 1]} to {texts[at]}{since}."
        )
    if result.steps and not result.valid:
        accounts[-1] += " This is the closest it came."
    return Film(
        names,
        scores,
        strengths,
        steps,
        [f"Step {k} of {result.steps}" for k in steps],
        accounts,
        charts.trace(qbaf, result, steps),
        opening=len(steps) - 1,
        final=_final(result, names),
        titles=[f"{way}, step {k}" if way == CEQARG else way for k in steps],
    )


def swept(study: Study, name: str, names: Sequence[str]) -> cq.Sweep:
    return study.part(
        ("sweep", name, tuple(names)),
        "Trying each base score",
        lambda progress: cq.sweep(study.qbaf, study.question, name, names, progress=progress),
    )


def sweep(study: Study, name: str, names: Sequence[str]) -> tuple[Film, cq.Sweep]:
    qbaf, curve = study.qbaf, swept(study, name, names)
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
    return replace(
        film, titles=[f"{named(qbaf, name, 24)} at {brief(s)}" for s in curve.scores]
    ), curve


def still(study: Study, names: Sequence[str]) -> Film:
    """One frame: the framework as it stands, without strengths if they do not all settle."""
    qbaf = study.qbaf
    try:
        values = study.all_strengths()
    except cq.NotConvergedError:
        return unknown(study, names)
    return _one_frame(qbaf, names, [values[name] for name in names])


def unknown(study: Study, names: Sequence[str]) -> Film:
    """One frame with base scores alone."""
    return _one_frame(study.qbaf, names, [np.nan] * len(names))


def _one_frame(qbaf: cq.QBAF, names: Sequence[str], strengths: Sequence[float]) -> Film:
    scores = np.array([[qbaf.base_scores[name] for name in names]])
    return Film(names, scores, np.array([strengths]), [0], [""], [""])
