"""The report: one HTML file, without scripts or anything to fetch."""

from importlib.resources import files

import ceqarg_core as cq

from ...state.focus import Focus
from ...state.study import Study
from ...state.ways import ways
from .. import sentences, table
from ..cards import way_card
from ..graph import drawing
from ..graph.folding import visible
from ..graph.layout import layout
from ..markup import Markup, bullets, grid, tag
from ..palette import LOOKS
from ..sentences import amount, brief, counted, exact, strength_text
from .trace import trace

_MOST_ROWS = 2000


def report(study: Study, focus: Focus, way: str) -> str:
    qbaf, question = study.qbaf, study.question
    try:
        result = study.answer(way)
        words = sentences.verdict(qbaf, result, way)
    except cq.QBAFError as error:
        result, words = None, sentences.no_verdict(error)
    shown = visible(study, focus, sentences.by_size(result) if result else ())
    nan = float("nan")
    values = result.history([0, -1], shown)[1].T if result else [(nan, nan)] * len(shown)
    figures = {
        name: drawing.Figures((qbaf.base_scores[name], (result or qbaf).base_scores[name]), (a, b))
        for name, (a, b) in zip(shown, values, strict=True)
    }
    legend = ", ".join(f"{look.sign} {kind} ({look.meaning})" for kind, look in LOOKS.items())
    hidden = len(qbaf.base_scores) - len(shown)
    title = qbaf.title or "Untitled framework"
    body = [
        tag("h1", title),
        tag("p", qbaf.description),
        tag(
            "p",
            f"Question: which base scores would bring “{qbaf.label(question.topic)}” "
            f"to a strength of {question.target:g}?",
        ),
        tag("p", tag("strong", words.headline), " ", words.detail, class_="cq-verdict"),
        _section(
            "Graph",
            drawing.graph(study, layout(study, shown, focus.canvas, None), figures),
            tag(
                "p",
                f"Polarity to the topic: {legend}. Solid arrows attack; dashed arrows support.",
                f" Not drawn: {counted(hidden, 'argument')}, which the figures include."
                * bool(hidden),
                class_="cq-hint",
            ),
        ),
        *(_answer(study, result, way) if result else ()),
        _section("Settings", _settings(study)),
        tag(
            "p", "Made with ceqarg. CE-QArg is by Yin, Potyka and Toni (KR 2024).", class_="cq-hint"
        ),
    ]
    style = (files("dashboard") / "static" / "report.css").read_text(encoding="utf-8")
    head = Markup('<meta charset="utf-8"><meta name="viewport" content="width=device-width">')
    page = (
        tag("head", head, tag("title", title), tag("style", Markup(style))),
        tag("body", tag("main", *body)),
    )
    return "<!doctype html>" + tag("html", *page, lang="en")


def _section(title: str, *body: object) -> Markup:
    return tag("section", tag("h2", title), *body)


def _answer(study: Study, result: cq.Counterfactual, way: str) -> list[Markup]:
    qbaf, records = study.qbaf, table.records(study, result)
    rows = [
        (
            label,
            f"{LOOKS[polarity].sign} {polarity}",
            f"{priority:.3g}",
            brief(before),
            exact(after) if change else brief(before),
            amount(change, "+") if change else "",
            *(strength_text(qbaf, value) for value in values),
        )
        for _, label, polarity, priority, before, after, change, *values in records[:_MOST_ROWS]
    ]
    totals = f"L1 {amount(result.l1)}, L2 {amount(result.l2)}, {counted(result.steps, 'step')}."
    if result.status is cq.Status.FOUND:
        totals += " " + sentences.room_for_error(study.leeway(result))
    if len(records) > len(rows):
        totals += f" The first {len(rows):,} of {len(records):,} arguments are listed."
    cards = (way_card(study, other.title, other.result) for other in ways(study))
    return [
        _section(f"The topic's strength, step by step ({way})", trace(study.question, result)),
        _section("Base scores before and after", tag("p", totals), grid(list(table.HEADERS), rows)),
        _section("Ways to change the decision", tag("div", *cards, class_="cq-cards")),
    ]


def _settings(study: Study) -> Markup:
    qbaf, question, settings = study.qbaf, study.question, study.qbaf.settings
    switch = {True: "on", False: "off"}
    problem = (
        f"δ-approximate, δ = {question.delta:g}"
        if question.problem == "delta"
        else question.problem
    )
    return bullets(
        [
            f"Semantics: {cq.SEMANTICS[question.semantics]}",
            f"Problem: {problem}; safety margin {question.margin:g}",
            f"CE-QArg: step ε = {settings.step:g}, self-priority {settings.self_priority:g}, "
            f"h = {settings.h:g}, polarity {switch[settings.polarity]}, "
            f"priority {switch[settings.priority]}",
            f"Topic's base score fixed: {switch[question.topic in study.locked]}",
            f"Only unattacked, unsupported arguments change: {switch[question.leaves_only]}",
            *(f"Locked: {qbaf.label(name)}" for name in question.locked),
            *(
                f"Bounds {a:g} to {b:g}: {qbaf.label(name)}"
                for name, (a, b) in question.bounds.items()
            ),
            *(f"Cost {cost:g}: {qbaf.label(name)}" for name, cost in question.costs.items()),
        ]
    )
