"""How sure the verdict is, in words and as a tornado chart. The page and the report share them."""

import ceqarg_core as cq
from ceqarg_core.internal import FIRM
from ceqarg_core.internal import joined as in_words

from ...state.computed.study import SPREAD, Study
from ..elements.markup import Markup, joined, tag
from . import facts, standing
from .labels import marked, short_labels
from .sentences import named
from .text import cut, isolated

#: With at least this share of its scores still at 0.5, a framework has not been scored.
_UNSCORED = 0.8
#: Number of arguments up to which a framework may well have 0.5 everywhere on purpose.
_TINY = 2
#: Number of claims that are named as those to score first.
_TO_SCORE = 3
#: A worth below this would not show in whole percent.
_LEAST_WORTH = 0.01


def unscored(qbaf: cq.QBAF) -> list[str]:
    """The arguments that still have the default score, if nearly all do."""
    given = {*qbaf.measures, *qbaf.intervals}
    names = [name for name, score in qbaf.base_scores.items() if score == 0.5 and name not in given]
    total = len(qbaf.base_scores)
    return names if total > _TINY and len(names) >= _UNSCORED * total else []


def to_score(study: Study) -> str:
    """For an `unscored` framework: that it is, and the claims whose scores would matter most."""
    names, total = unscored(study.qbaf), len(study.qbaf.base_scores)
    reasons = set(names) - set(study.about)
    moving = [one for one in study.leverage() if one.argument in reasons]
    # A claim that cannot tip the decision alone is named only if none can.
    first = [one.argument for one in [one for one in moving if one.tips] or moving][:_TO_SCORE]
    which = "every score is" if len(names) == total else f"{len(names):,} of {total:,} scores are"
    claims = in_words([named(study.qbaf, name, 40) for name in first])
    return f"Not scored yet: {which} still 0.5." + (f" Score first: {claims}." if first else "")


def is_close(study: Study) -> bool:
    """Whether the verdict, or a further goal that holds, is a close call."""
    return not study.is_firm(with_goals=True)


def firmness(study: Study) -> str:
    """How firm the verdict is, and apart from it the further goals that hold."""
    if unscored(study.qbaf):
        return to_score(study)
    share = study.firmness()
    if (guesses := _guesses(study)) is None:
        return "The verdict rests on exact facts alone."
    if share == 1:
        sentence = f"A firm verdict: {guesses}, it held in every trial."
    else:
        kind = "A close call" if share < FIRM else "A fairly firm verdict"
        sentence = f"{kind}: {guesses}, the verdict holds {_how_often(share)}."
    if share >= FIRM > (together := study.firmness(with_goals=True)):
        sentence += f" Its further goals are a close call: they hold too {_how_often(together)}."
    return sentence


def _guesses(study: Study) -> str | None:
    """What is varied in the trials, as a clause. None if nothing is."""
    qbaf = study.qbaf
    exact = {name for name, measure in qbaf.measures.items() if measure.name in qbaf.facts}
    loose = study.parents.keys() - exact - qbaf.intervals.keys()
    off = f"off by up to {SPREAD:g}"
    if not qbaf.intervals.keys().isdisjoint(study.parents):
        return (
            f"within your intervals, with other guesses {off}" if loose else "within your intervals"
        )
    if exact:
        return f"if every score but the facts is {off}" if loose else None
    return f"if every score is {off}"


def _how_often(share: float) -> str:
    """The share is only good to three points, so it is given in steps of five."""
    if share > 0.975:
        return "almost always"
    if share < 0.025:
        return "hardly ever"
    return f"about {min(19, max(1, round(20 * share))) * 5}% of the time"


def find_out(study: Study, width: int = 60) -> Markup:
    """What to find out first, or that nothing would change the call."""
    doubt = study.uncertainty()
    if doubt.certain:
        return joined(["Nothing would change the call: it is proved for all of these ranges."])
    holds = ["The verdict holds ", tag("b", _how_often(study.firmness())), ". "]
    worth = {name: value for name, value in doubt.worth.items() if _can_be_checked(study, name)}
    name = max(worth, key=worth.__getitem__, default="")
    if worth.get(name, 0) < _LEAST_WORTH:
        none = "No single reason's score, if you knew it, would change the likeliest call."
        return joined([*holds, none])
    label = short_labels(study, [name], width)[name]
    if name in study.qbaf.measures:
        label = cut(facts.subject(study.qbaf, name), width)
    likely = _percent(min(doubt.chance + doubt.worth[name], 1.0))
    first = ["Find out about ", tag("mark", marked(study, name, label)), " first: "]
    return joined([*holds, *first, f"knowing it would make the right call {likely} likely."])


def _can_be_checked(study: Study, name: str) -> bool:
    """The decision's own score is nothing that one could look up, unless it has an interval."""
    return name in study.qbaf.intervals or name not in study.question.options


def _percent(share: float) -> str:
    """Never 0% or 100% unless it is."""
    return f"{share:.0%}" if share in (0, 1) else f"{min(max(share, 0.01), 0.99):.0%}"


def tornado(study: Study, most: int, width: int = 44) -> list[tuple[str, Markup]]:
    """For each of the widest swings: its argument, and the cells of its row."""
    qbaf, swings = study.qbaf, study.uncertainty().swings
    spans = {name: round(high - low, 12) for name, (low, high) in swings.items()}
    moving = [name for name in spans if spans[name] and _can_be_checked(study, name)]
    names = sorted(moving, key=lambda name: -spans[name])[:most]
    line = 0.0 if study.question.beats else study.question.target
    ends = [line, *(end for name in names for end in swings[name])]
    start, length = min(ends), (max(ends) - min(ends)) or 1
    labels, rows = short_labels(study, names, width), []
    for name in names:
        score, (low, high) = qbaf.base_scores[name], swings[name]
        around = round(max(score - SPREAD, 0), 6), round(min(score + SPREAD, 1), 6)
        scores = " to ".join(facts.range_texts(qbaf, name, qbaf.intervals.get(name, around)))
        if qbaf.intervals and name not in qbaf.intervals:
            scores += ", assumed"
        label = cut(facts.subject(qbaf, name), width) if name in qbaf.measures else labels[name]
        place = f"left:{(low - start) / length:.1%};width:{(high - low) / length:.1%}"
        marks = tag("i", style=place), tag("u", style=f"left:{(line - start) / length:.1%}")
        hover = f"{cq.figure(low, line)} to {cq.figure(high, line)}"
        words = tag("span", marked(study, name, label), " ", tag("small", isolated(scores)))
        rows.append((name, joined([words, tag("span", *marks, class_="cq-swing", title=hover)])))
    return rows


def tornado_legend(study: Study) -> str:
    line = "a tie" if study.question.beats else "the target"
    return f"Each bar is {standing.measured(study)} as one score moves. The line is {line}."
