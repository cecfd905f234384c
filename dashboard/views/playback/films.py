"""Sequences of frames for the browser to play: a search, or a sweep of one base score."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

import ceqarg_core as cq

from ...state import answers
from ...state.answers import signature
from ...state.study import CEQARG, Study
from .. import charts, standing
from ..labels import option_labels
from ..sentences import brief, capital, change_text, counted, exact, named
from ..text import isolated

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

    def payload(self, study: Study) -> dict[str, Any]:
        scores = np.where(self.scores < 0.0005, self.scores, _as_shown(self.scores))
        frames = frames_about(study, self.names, self.strengths)
        figures = [standing.figures(study, frame) for frame in frames]
        values = [frame[study.question.topic] for frame in frames]
        return {
            "names": list(self.names),
            "scores": np.nan_to_num(scores, nan=-1).tolist(),
            "strengths": np.nan_to_num(_as_shown(self.strengths), nan=-1).tolist(),
            "x": list(self.x),
            "y": charts.plain(values if self.y is None else self.y),
            # Only these have a verdict that rounding could contradict.
            "texts": [(name, [texts[name] for texts in figures]) for name in figures[0]],
            "outcomes": [standing.outcome(study, frame) for frame in frames],
            "titles": list(self.titles),
            "captions": list(self.captions),
            "accounts": list(self.accounts),
            "figure": self.figure,
            "origin": self.origin,
            "opening": self.opening,
            "final": list(self.final.items()),
        }


def frames_about(
    study: Study, names: Sequence[str], strengths: NDArray[np.float64]
) -> list[dict[str, float]]:
    """For each frame, the strengths that the question is about."""
    columns = strengths[:, [names.index(name) for name in study.about]]
    return [dict(zip(study.about, row, strict=True)) for row in columns.tolist()]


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
        ("history", signature(result), tuple(steps), tuple(names)),
        "Preparing the playback",
        lambda progress: result.history(steps, names, progress=progress),
    )
    if not study.question.beats and study.question.topic in names:
        strengths[:, names.index(study.question.topic)] = [result.trace[k] for k in steps]
    return scores, strengths


def _final(result: cq.Counterfactual, names: Sequence[str]) -> dict[str, tuple[str, str]]:
    changes = {name: result.changes[name] for name in names if name in result.changes}
    return {name: (exact(change[1]), change_text(*change)) for name, change in changes.items()}


def _figures(study: Study, names: Sequence[str]) -> tuple[list[float], list[float]]:
    """Base scores and strengths; NaN for an argument that is not there, or does not settle."""
    try:
        strengths = study.all_strengths()
    except cq.NotConvergedError:
        strengths = study.strengths()
    scores = study.qbaf.base_scores
    return [scores.get(n, np.nan) for n in names], [strengths.get(n, np.nan) for n in names]


def answer(study: Study, title: str, result: cq.Counterfactual, names: Sequence[str]) -> Film:
    """Before and after, with nothing to play in between."""
    blank, final = ["", ""], _final(result, names)
    if answers.moves_scores_only(result):
        scores, strengths = _history(study, result, [0, result.steps], names)
    else:
        after = study.part(
            ("applied", signature(result)), "", lambda _: Study(answers.applied(study.qbaf, result))
        )
        ends = [_figures(study, names), _figures(after, names)]
        scores, strengths = (np.array(values) for values in zip(*ends, strict=True))
        gone = [name for name in names if name not in after.qbaf.base_scores]
        final |= dict.fromkeys(gone, ("dropped", ""))
        for name in answers.added(study.qbaf, result):
            final[name] = exact(after.qbaf.base_scores[name]), "new"
    return Film(
        names, scores, strengths, [0, 1], blank, blank, opening=1, final=final, titles=[title] * 2
    )


def search(study: Study, way: str, names: Sequence[str]) -> Film:
    qbaf, result = study.qbaf, study.answer(way)
    steps = frames_of(result, len(names))
    scores, strengths = _history(study, result, steps, names)
    frames = frames_about(study, names, strengths)
    texts = [standing.figures(study, frame)[study.question.topic] for frame in frames]
    whose = (
        f"{option_labels(study)[study.question.topic]}" if study.question.beats else "the strength"
    )
    accounts = [f"The original base scores give {standing.figure(study, frames[0])}."]
    for at in range(1, len(steps)):
        moves = np.sign(scores[at] - scores[at - 1])
        up, down = int((moves > 0).sum()), int((moves < 0).sum())
        moved = f"{counted(up or down, 'base score')} {'up' if up else 'down'}"
        moved += f" and {down:,} down: " if up and down else ": "
        since = f" since step {steps[at - 1]}" if steps[at] - steps[at - 1] > 1 else ""
        accounts.append(
            capital(moved * (len(names) == len(qbaf.base_scores)) + f"{isolated(whose)} went ")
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
        charts.trace(study, steps, frames),
        opening=len(steps) - 1,
        final=_final(result, names),
        titles=[f"{way}, step {k}" if way == CEQARG or result.steps > 1 else way for k in steps],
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
    frames = frames_about(study, names, curve.strengths)
    texts = (standing.figures(study, frame)[study.question.topic] for frame in frames)
    accounts = [
        f"With {named(qbaf, name, 40)} at {brief(score)}, "
        + (
            f"the topic has the strength {text}: {word}."
            if (word := standing.outcome(study, frame))
            else "the strengths do not settle."
        )
        for score, frame, text in zip(curve.scores, frames, texts, strict=True)
    ]
    now = int(np.abs(curve.scores - qbaf.base_scores[name]).argmin())
    captions = [f"Base score {brief(score)}" for score in curve.scores]
    chart = charts.what_if(study, name, curve, frames)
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
