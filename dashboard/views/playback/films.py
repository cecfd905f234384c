"""Sequences of frames for the browser to play: a search, or a sweep of one base score."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

import ceqarg_core as cq

from ...scheduling.jobs import Progress
from ...state.computed import answers
from ...state.computed.answers import signature
from ...state.computed.study import CEQARG, Study
from ..elements import charts
from ..scene.payloads import Frames
from ..words import facts, standing
from ..words.labels import option_labels
from ..words.sentences import brief, capital, change_text, counted, exact, named, snapped
from ..words.text import cut, isolated

#: Number of scores above which a film is thinned, to stay quick to send.
_MOST_NUMBERS = 40_000
#: Number of frames at most. Nobody could hit more places on a slider.
_MOST_FRAMES = 1000
#: Number of frames that thinning leaves at least. With fewer, playing a long run would look like
#: jumping.
_FEWEST_FRAMES = 60
#: The title of a frame that shows nothing but the framework.
_AS_IT_STANDS = "it as it stands"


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
    titles: Sequence[str] = (_AS_IT_STANDS,)
    #: By argument: the facts of the first and the last frame, where the scores cannot tell them.
    facts: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    #: In an exercise, no frame gives its verdict, and a strength that is left out stays blank.
    concealed: bool = False
    #: The framework of each frame, where frames may differ in more than their base scores.
    versions: Sequence[Study] = ()

    def payload(self, study: Study) -> Frames:
        scores = np.where(self.scores < 0.0005, self.scores, _as_shown(self.scores))
        frames = frames_about(study, self.names, self.strengths)
        figures = [standing.figures(study, frame) for frame in frames]
        values = [frame[study.question.topic] for frame in frames]
        # Only these have a verdict that rounding could contradict.
        texts = [(name, [texts[name] for texts in figures]) for name in figures[0]]
        if self.concealed and np.isnan(self.strengths).all():
            texts = [(name, [""]) for name in self.names]
        return {
            "names": list(self.names),
            "scores": np.nan_to_num(scores, nan=-1).tolist(),
            "strengths": np.nan_to_num(_as_shown(self.strengths), nan=-1).tolist(),
            "x": list(self.x),
            "y": charts.plain(values if self.y is None else self.y),
            "texts": texts,
            "facts": self._facts(study.qbaf),
            "outcomes": [""] * len(frames) if self.concealed else standing.outcomes(study, frames),
            "titles": list(self.titles),
            "captions": list(self.captions),
            "accounts": list(self.accounts),
            "figure": self.figure,
            "origin": self.origin,
            "opening": self.opening,
            "final": list(self.final.items()),
        }

    def _facts(self, qbaf: cq.QBAF) -> list[tuple[str, list[str]]]:
        found = []
        for name, column in zip(self.names, self.scores.T.tolist(), strict=True):
            if name in qbaf.measures:
                known = {s: facts.fact_text(qbaf, name, s) for s in set(column) if s >= 0}
                texts = [known.get(score, "") for score in column]
                if name in self.facts:
                    texts[0], texts[-1] = self.facts[name]
                found.append((name, texts))
        return found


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
    def compute(progress: Progress | None) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        scores, strengths = result.history(steps, names, progress=progress)
        if not study.question.beats and study.question.topic in names:
            trace = [snapped(study.qbaf, result.trace[k]) if k else result.trace[0] for k in steps]
            strengths[:, names.index(study.question.topic)] = trace
        return scores, strengths

    key = "history", signature(result), tuple(steps), tuple(names)
    return study.evaluated(key, "Preparing the playback", compute)


def _final(
    study: Study, result: cq.Counterfactual, names: Sequence[str]
) -> dict[str, tuple[str, str]]:
    """A score is given in full, to be typed in, unless it only follows from a fact."""
    final = {}
    for name in filter(result.changes.__contains__, names):
        before, after = result.changes[name]
        measure = study.qbaf.measures.get(name)
        if measure and measure.name in result.fact_changes:
            before, after = facts.rounded(before), facts.rounded(after)
            final[name] = brief(after), change_text(before, after)
        else:
            final[name] = exact(after), change_text(before, after)
    return final


def _figures(study: Study, names: Sequence[str]) -> tuple[list[float], list[float]]:
    """Base scores and strengths; NaN for an argument that is not there, or does not settle."""
    try:
        strengths = study.all_strengths()
    except cq.NotConvergedError:
        strengths = study.strengths()
    scores = study.qbaf.base_scores
    return [scores.get(n, np.nan) for n in names], [strengths.get(n, np.nan) for n in names]


def answer(study: Study, title: str, result: cq.Counterfactual, names: Sequence[str]) -> Film:
    """Before and after an answer, with nothing to play in between."""
    if answers.moves_scores_only(result):
        film = _two_frames(title, names, *_history(study, result, [0, result.steps], names))
    else:
        after = study.part(
            ("applied", signature(result)), "", lambda _: Study(answers.applied(study.qbaf, result))
        )
        film = between(study, after, title, names)
    final = film.final | _final(study, result, names)
    return replace(film, final=final, facts=facts.changed_facts(study.qbaf, result))


def between(before: Study, after: Study, title: str, names: Sequence[str]) -> Film:
    """Two versions of a framework, which need not have the same arguments."""
    ends = [_figures(before, names), _figures(after, names)]
    scores, strengths = (np.array(values) for values in zip(*ends, strict=True))
    final = {}
    for name in names:
        if name not in after.qbaf.base_scores:
            final[name] = "dropped", ""
        elif name not in before.qbaf.base_scores:
            final[name] = exact(after.qbaf.base_scores[name]), "new"
    film = _two_frames(title, names, scores, strengths)
    return replace(film, final=final, versions=(before, after))


def _two_frames(
    title: str, names: Sequence[str], scores: NDArray[np.float64], strengths: NDArray[np.float64]
) -> Film:
    blank = ["", ""]
    return Film(names, scores, strengths, [0, 1], blank, blank, opening=1, titles=[title] * 2)


def search(study: Study, way: str, names: Sequence[str]) -> Film:
    qbaf, result = study.qbaf, study.answer(way)
    steps, in_steps = frames_of(result, len(names)), way == CEQARG or result.steps > 1
    scores, strengths = _history(study, result, steps, names)
    frames = frames_about(study, names, strengths)
    texts = [standing.figures(study, frame)[study.question.topic] for frame in frames]
    whose = (
        f"{option_labels(study)[study.question.topic]}" if study.question.beats else "the strength"
    )
    start = f"{isolated(whose)} {texts[0]}" if study.question.beats else texts[0]
    accounts = [f"The original base scores give {start}."]
    moves = np.diff(scores, axis=0)
    ups, downs = (moves > 0).sum(axis=1).tolist(), (moves < 0).sum(axis=1).tolist()
    for at, (up, down) in enumerate(zip(ups, downs, strict=True), 1):
        moved = f"{counted(up or down, 'base score')} {'up' if up else 'down'}"
        moved += f" and {down:,} down: " if up and down else ": "
        since = f" since step {steps[at - 1]}" if steps[at] - steps[at - 1] > 1 else ""
        if len(names) < len(qbaf.base_scores):  # Not all moves are in the film, so none is counted.
            moved = ""
        went = f"went from {texts[at - 1]} to {texts[at]}{since}"
        accounts.append(capital(f"{moved}{isolated(whose)} {went}."))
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
        final=_final(study, result, names),
        titles=[_AS_IT_STANDS, *(f"{way}, step {k}" if in_steps else way for k in steps[1:])],
    )


def swept(study: Study, name: str, names: Sequence[str]) -> cq.Sweep:
    return study.part(
        ("sweep", name, tuple(names)),
        "Trying each base score",
        lambda progress: study.call(cq.sweep, study.question, name, names, progress=progress),
    )


def sweep(study: Study, name: str, names: Sequence[str]) -> Film:
    qbaf, curve = study.qbaf, swept(study, name, names)
    scores = np.tile([qbaf.base_scores[other] for other in names], (len(curve.scores), 1))
    scores[:, names.index(name)] = curve.scores
    frames = frames_about(study, names, curve.strengths)
    captions, titles, accounts = [], [], []
    for score, frame in zip(curve.scores.tolist(), frames, strict=True):
        if fact := isolated(facts.fact_text(qbaf, name, score)):
            captions.append(fact)
            titles.append(f"{isolated(cut(facts.subject(qbaf, name), 24))} at {fact}")
        else:
            captions.append(f"Base score {brief(score)}")
            titles.append(f"{named(qbaf, name, 24)} at {brief(score)}")
        effect = "the strengths do not settle"
        if word := standing.outcome(study, frame):
            strength = standing.figures(study, frame)[study.question.topic]
            effect = f"the topic has the strength {strength}: {word}"
        accounts.append(f"With {titles[-1]}, {effect}.")
    now = int(np.abs(curve.scores - qbaf.base_scores[name]).argmin())
    titles[now] = _AS_IT_STANDS
    chart = charts.what_if(study, name, curve, frames)
    x = curve.scores.tolist()
    return Film(
        names, scores, curve.strengths, x, captions, accounts, chart, now, now, titles=titles
    )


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
