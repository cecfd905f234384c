"""The panel beside the graph. Each tab writes its own content, and picks what the graph plays."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import Any

import ceqarg_core as cq

from ..state.answers import strengths_after, touched
from ..state.study import ADVICE, CEQARG, Study
from ..state.visit import Visit
from ..state.ways import Way, ways
from . import actions, cards, standing, verdict
from .labels import marked, short_labels
from .markup import Markup, grid, tag
from .playback import films
from .playback.films import Film
from .sentences import amount, brief, by_size, choices
from .verdict import titles_of_semantics

_MOST_BARS = 12
#: In graphemes: the longest label beside a bar in the report.
PRINTED_LABEL = 110
_SHOWING = {"Drop": "it with that dropped", "Add": "it with that added", "Reweigh": "it reweighed"}
_EDGES = " of edges"
METHODS = {
    "shapley": ("Fair share (Shapley)", "What it adds on average, over all orders of arguing."),
    "removal": ("If it were removed", "How much of the decision's strength would go with it."),
    "intrinsic_removal": (
        "The same, on its own",
        "What would go with it, leaving out its own attackers and supporters.",
    ),
    "gradient": ("Sensitivity (gradient)", "How fast the decision follows its base score."),
    f"shapley{_EDGES}": ("Links: fair share", "What each attack or support adds on average."),
    f"removal{_EDGES}": ("Links: if one were cut", "How much strength would go with that link."),
}


@dataclass
class Tab:
    """Filled in bit by bit, so that what is ready can be shown while the rest is pending."""

    body: list[Markup] = field(default_factory=list)
    #: Makes the frames for the given arguments. Without it the framework is shown as it stands.
    film: Callable[[Sequence[str]], Film] | None = None
    #: The answer that the graph and the table show, if it is one.
    result: cq.Counterfactual | None = None
    #: The arguments that lead the table, and those that a large graph must show.
    changed: Sequence[str] = ()
    featured: Sequence[str] | None = None
    options: dict[str, Any] = field(default_factory=dict)

    def hint(self, *words: object) -> None:
        self.body.append(tag("p", *words, class_="cq-hint"))


def steps(tab: Tab, visit: Visit, study: Study) -> None:
    result = study.ceqarg()
    if math.isnan(result.strength):  # Time ran out before its first step.
        return tab.hint(result.message)
    tab.result, tab.changed = result, by_size(result) or touched(study, result)
    tab.film = lambda names: films.search(study, CEQARG, names)
    if result.status is cq.Status.FOUND:
        whose = "options'" if study.question.beats else "decision's"
        own = f", the {whose} own included" * any(
            n in result.changes for n in study.question.options
        )
        tab.hint(f"CE-QArg is another way there: it nudges many scores at once{own}.")
    elif result.status is cq.Status.ALREADY_MET:
        tab.hint("It is on the target already, so CE-QArg has nothing to do.")
    else:
        tab.hint(result.message, " Below is the closest attempt." * bool(result.steps))


def other_ways(tab: Tab, visit: Visit, study: Study) -> None:
    found: list[Way] = []
    try:
        for way in ways(study, visit.move_topic):
            # These may be pending, and a card cannot be drawn without them.
            touched(study, way.result), strengths_after(study, way.result)
            found.append(way)
    finally:
        shown = next((way for way in found if way.key == visit.way), next(iter(found), None))
        tab.body += [_card(study, way, way is shown) for way in found]
        if shown:
            title = (
                "the advice"
                if shown.key == ADVICE
                else _SHOWING.get(shown.title, shown.title.lower())
            )
            tab.result, tab.changed = shown.result, touched(study, shown.result)
            tab.featured = tab.changed
            tab.film = lambda names: films.answer(study, title, shown.result, names)
    if not found:
        tab.hint("No way was found. The line at the top says why.")
    if study.question.topic not in study.locked:
        own = "options' own scores" if study.question.beats else "decision's own score"
        label = f"Let the {own} change too"
        tab.body.append(actions.checkbox(label, visit.move_topic, "move_topic"))


def _card(study: Study, way: Way, shown: bool) -> Markup:
    pick = actions.button(
        cards.summary(study, way.title, way.result),
        event={"op": "way", "value": way.key},
        aria_pressed=str(shown).lower(),
    )
    applies = shown and way.key != ADVICE  # The advice has its button at the top.
    apply = actions.button("Apply", event=apply_event(study, way.key)) if applies else ""
    return tag("div", pick, apply, class_="cq-card cq-way")


def apply_event(study: Study, key: str) -> dict[str, str]:
    return {"op": "apply", "way": key, "study": study.token}


def what_if(tab: Tab, visit: Visit, study: Study) -> None:
    qbaf, reasons = study.qbaf, (name for name, parent in study.parents.items() if parent)
    # The arguments that can matter come first, and the topic after them.
    names = list(dict.fromkeys(chain(reasons, study.parents, qbaf.base_scores)))
    name = next(n for n in (visit.moved, *visit.advised, *names) if n in qbaf.base_scores)
    tab.body.append(actions.select("Move", choices(qbaf, names, name), name, "moved"))
    tab.changed = tab.featured = [name]
    tab.options = {"sweeping": True, "marked": name}
    tips = films.swept(study, name, ()).tipping_points
    tab.film = lambda names: films.sweep(study, name, names)[0]
    tab.hint(
        f"The decision tips when this score passes about {', '.join(map(brief, tips))}."
        if tips
        else "This score alone does not tip the decision.",
        _limits(study, name),
    )


def _limits(study: Study, name: str) -> str:
    if name in study.locked:
        return " It is locked, so no search would move it."
    if bounds := study.question.bounds.get(name):
        return " Your bounds allow only {:g} to {:g}; the rest is shaded.".format(*bounds)
    return ""


def why(tab: Tab, visit: Visit, study: Study) -> None:
    titles = {method: title for method, (title, _) in METHODS.items()}
    tab.body.append(actions.select("Measure", titles, visit.method, "method"))
    try:
        values = study.contributions(visit.method.removesuffix(_EDGES), _EDGES in visit.method)
    except cq.QBAFError as error:
        tab.hint(error)
    else:
        tab.body.append(bars(study, values, _MOST_BARS))
        tab.hint(
            METHODS[visit.method][1] if values else "No other argument bears on the decision.",
            f" The figures are of {standing.measured(study)}." * (len(study.about) > 1),
            ""
            if values.exact
            else f" Sampled, with a standard error up to {amount(values.error)}.",
            f" The {_MOST_BARS} largest of {len(values):,} are shown." * (len(values) > _MOST_BARS),
        )
    rows = [
        (title, "–", "does not settle")
        if (strengths := study.strengths_under(name)) is None
        else (title, standing.figure(study, strengths), standing.outcome(study, strengths))
        for name, title in titles_of_semantics(study).items()
    ]
    tab.body.append(grid(("How arguments add up", "Strength", "Verdict"), rows))
    tab.hint(verdict.firmness(study))


def bars(study: Study, values: Mapping[Any, float], most: int, on_screen: bool = True) -> Markup:
    """The largest values as signed bars. On screen, a click on one selects its argument."""
    names = sorted(values, key=lambda name: -abs(values[name]))[:most]
    span = max((abs(values[name]) for name in names), default=0) or 1
    rows = []
    for key in names:
        ends = [key] if isinstance(key, str) else key
        labels = short_labels(study, ends, (64 if on_screen else PRINTED_LABEL) // len(ends))
        name, *target = (marked(study, end, labels[end]) for end in ends)
        value = round(values[key], 12) + 0.0
        side = "cq-helps" if value >= 0 else "cq-hurts"
        bar = tag("span", tag("i", class_=side, style=f"width:{abs(value) / span / 2:.1%}"))
        figure = tag("span", amount(value, "+", digits=4), class_="cq-figures")
        cells = tag("span", name, *((" → ", *target) if target else ())), bar, figure
        button = tag("button", *cells, type="button", data_pick=ends[0])
        rows.append(button if on_screen else tag("div", *cells))
    return tag("div", *rows, class_="cq-bars")


#: By key: a tab's title, and what fills it in.
Tabs = Mapping[str, tuple[str, Callable[[Tab, Visit, Study], None]]]
TABS: Tabs = {
    "steps": ("Step by step", steps),
    "ways": ("Ways", other_ways),
    "what-if": ("What if", what_if),
    "why": ("Why", why),
}
