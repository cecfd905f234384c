"""The advice, and any other answer, as words in the user's own labels."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import ceqarg_core as cq
from ceqarg_core.internal import joined as in_words
from ceqarg_core.internal import short_of_margin, verdict_from

from ...state.computed import answers
from ...state.computed.study import Study
from ...state.computed.ways import cheaper, dropping, recommended
from ..elements.markup import Markup, joined, tag
from . import standing
from .facts import changed_facts
from .labels import is_criterion, marked, option_of, short_labels
from .sentences import amount, brief, capital, counted, exact
from .text import cut, isolated

#: Number of changes that the advice names, those that do most. More would be too many to take in.
MOST_NAMED = 3
#: The factor by which the advice has to have more changes than a Drop, for the Drop to be
#: mentioned.
_FAR_SHORTER = 2


class _Change(NamedTuple):
    """One line: a sign, what it is about, and the rest as a sentence has it and as a card does."""

    sign: str
    subject: Markup
    clause: Markup
    short: str
    #: The argument, if the line is about one alone.
    name: str | None = None


def advice(study: Study, label_width: int = 60, aside: str = "") -> Markup:
    """One sentence, with a line for each change; or else what stands in the way."""
    found, result = study.recommendation(), recommended(study)
    if result is None:
        return said(found.result.message)
    arrival, total = _arrival(study, result), answers.size(result)
    if total > MOST_NAMED:
        ranked = "These do most" if result.changes else "Among them"
        lead = f"{_opening(study, result)}{arrival} after {total:,} changes. {ranked}:"
        ends = [""] * MOST_NAMED
    else:
        lead, ends = f"{_with_margin(study, result)}{arrival} if", [",", ", and", "."][-total:]
    # Where no change of scores would do, that comes first, and what would do it instead follows.
    lead = capital(lead) if found.result.valid else f"{found.result.message} But {lead}"
    lines = (
        tag("li", tag("i", class_=sign), subject, _about(study, name), " ", clause, end, " ")
        for (sign, subject, clause, _, name), end in zip(
            _changes(study, result, MOST_NAMED, label_width), ends, strict=True
        )
    )
    caveat = found.caveat if result is found.result else missed_margin(study, result)
    warnings = [broken_goals(study, result), caveat, _cheaper_way(study, result)]
    return tag(
        "div",
        tag("p", lead, " ", class_="cq-lead"),
        tag("ul", *lines),
        *(tag("p", warning, " ", class_="cq-lead") for warning in warnings if warning),
        tag("p", aside, class_="cq-hint") if aside else "",
        class_="cq-advice",
    )


def shorter_way(study: Study) -> str:
    """A sentence on a Drop that takes far fewer changes than the advice, if there is one."""
    result = recommended(study)
    if result is None or result.removed or answers.size(result) <= MOST_NAMED:
        return ""
    dropped = dropping(study)
    if dropped is None or _FAR_SHORTER * len(dropped.removed) > answers.size(result):
        return ""
    kind = "argument" if isinstance(dropped.removed[0], str) else "link"
    return f"Dropping {counted(len(dropped.removed), kind)} would do it too; see Ways."


def _cheaper_way(study: Study, result: cq.Counterfactual) -> str:
    """The fewest changes come first, which the user's own costs can make the dearer way."""
    if (other := cheaper(study)) is None or other is result:
        return ""
    changes = counted(answers.size(other), "change")
    costs = f"{amount(other.cost)} against {amount(result.cost)}"
    thin = ", short of your margin" if missed_margin(study, other) else ""
    return f"A cheaper way exists{thin}: {changes} at a cost of {costs}; see Ways."


def missed_margin(study: Study, result: cq.Counterfactual) -> str:
    """A sentence on the user's margin, if an answer does not keep it."""
    if not (margin := study.question.margin):
        return ""
    after = answers.strengths_after(study, result)
    spare = short_of_margin(study.recommendation().question, study.strengths(), after)
    if spare is None:
        return ""
    return f"This does not keep your margin of {margin:g}: it leaves {cq.figure(spare, margin)}."


def broken_goals(study: Study, result: cq.Counterfactual) -> str:
    """A sentence on the further goals that fail after an answer, if any do."""
    after = verdict_from(study.question, answers.strengths_after(study, result))
    goals = in_words([standing.goal_text(study.qbaf, goal) for goal in after.unmet])
    noun = "goal" if len(after.unmet) == 1 else "goals"
    return f"This does not keep your {noun} that {goals}." if goals else ""


def _with_margin(study: Study, result: cq.Counterfactual) -> str:
    """A margin makes the changes larger than the verdict alone needs, so the advice names it."""
    margin = study.question.margin
    if not margin or result is not study.advice() or missed_margin(study, result):
        return ""
    return f"With your margin of {margin:g}, "


def _opening(study: Study, result: cq.Counterfactual) -> str:
    """The opening words of a long answer, whose many changes may be needed only for the margin."""
    after = verdict_from(study.question, answers.strengths_after(study, result))
    if result is not study.advice() or standing.decision(after) == standing.decision(
        study.verdict()
    ):
        return ""
    if study.is_firm():  # What Why calls firm does not barely hold.
        if study.question.margin:
            return _with_margin(study, result)
        return "Hard to overturn score by score: "
    tipping = study.tipping()
    if tipping.valid and 0 < (size := answers.size(tipping)) <= MOST_NAMED:
        return f"It barely holds: {counted(size, 'change')} can tip it. For a clear turn, "
    return "It barely holds, but a clear turn takes more: "


def said(*words: object) -> Markup:
    """Something other than advice, in its place."""
    return tag("div", tag("p", *words), class_="cq-advice")


def recipe(study: Study, result: cq.Counterfactual, most: int = 4, label_width: int = 44) -> Markup:
    """A short line for each change, as far as they fit a card."""
    total = answers.size(result)
    changes = _changes(study, result, total if total <= most else most - 1, label_width)
    lines = [
        tag("span", tag("i", class_=sign), subject, " ", _figures(short), " ")
        for sign, subject, _, short, _ in changes
    ]
    if rest := total - len(lines):
        lines.append(tag("span", f"and {counted(rest, 'more change')}"))
    return tag("span", *lines, class_="cq-recipe")


def _arrival(study: Study, result: cq.Counterfactual) -> str:
    strengths = answers.strengths_after(study, result)
    now, then = study.verdict(), verdict_from(study.question, strengths)
    staying = standing.decision(now) == standing.decision(then)
    arrival = f"{standing.would_be(study, then, staying)} ({standing.figure(study, strengths)})"
    if any(not goal.required for goal in study.question.also) and not then.unmet:
        return f"{arrival}, with every further goal met,"
    return f"{arrival} with room to spare" if staying else arrival


def _about(study: Study, name: str | None) -> Markup:
    """A reason such as "Cheap rent" does not say which option it is about."""
    option = None if name is None else option_of(study, name)
    return joined([f" ({isolated(option)})"]) if option else Markup()


def _changes(study: Study, result: cq.Counterfactual, most: int, width: int) -> list[_Change]:
    names = answers.by_effect(study, result)[:most]
    labels = short_labels(study, names, width)

    def label(name: str, width: int = width) -> Markup:
        return marked(study, name, labels.get(name) or short_labels(study, [name], width)[name])

    def link(start: str, source: str, target: str) -> Markup:
        return joined([start, label(source, width // 2), " to ", label(target, width // 2)])

    def each() -> Iterator[_Change]:
        facts = changed_facts(study.qbaf, result)
        for name in names:
            if name in facts and facts[name][1]:
                yield _new_fact(study.qbaf.measures[name], result, facts[name], width)
            else:
                # 'Rent fell' would read as a lower rent.
                subject = joined(
                    ["the importance of " if is_criterion(study, name) else "", label(name)]
                )
                yield _moved(subject, *result.changes[name])._replace(name=name)
        weights = result.weight_changes
        for edge in sorted(weights, key=lambda edge: -abs(weights[edge][1] - weights[edge][0])):
            yield _moved(link("the weight from ", *edge), *weights[edge])
        for gone in result.removed:
            subject = label(gone) if isinstance(gone, str) else link("the link from ", *gone)
            alone = gone if isinstance(gone, str) else None
            yield _Change("cq-drop", subject, Markup("were dropped"), "", alone)
        if result.added:
            relation, target, score = result.added
            side = "pro for " if relation == "support" else "con against "
            clause = joined(["were raised, with the score ", tag("mark", exact(score))])
            subject = joined([f"a new {side}", label(target, width - 16)])
            yield _Change("cq-add", subject, clause, f"at {exact(score)}")

    return list(islice(each(), most))


def _moved(subject: Markup, before: float, after: float) -> _Change:
    sign, verb = ("cq-up", "rose") if after > before else ("cq-down", "fell")
    clause = _figures(f"{verb} from {brief(before)} to ", tag("mark", exact(after)))
    return _Change(sign, subject, clause, f"{brief(before)} → {exact(after)}")


def _new_fact(
    measure: cq.Measure, result: cq.Counterfactual, texts: tuple[str, str], width: int
) -> _Change:
    """The arrow and the verb follow the fact, which may run against its score."""
    (before, after), (old, new) = result.fact_changes[measure.name], map(isolated, texts)
    subject = tag("b", isolated(cut(measure.name, width)))
    if before is None or after is None:
        return _Change("cq-other", subject, _figures("were ", tag("mark", new)), f"→ {new}")
    sign, verb = "cq-other", "changed"
    if not measure.in_words:
        sign, verb = ("cq-up", "rose") if float(after) > float(before) else ("cq-down", "fell")
    return _Change(
        sign, subject, _figures(f"{verb} from {old} to ", tag("mark", new)), f"{old} → {new}"
    )


def _figures(*content: object) -> Markup:
    return tag("span", *content, class_="cq-figures", dir="ltr")
