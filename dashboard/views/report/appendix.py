"""The rest of the report: the whole framework or a digest of it, other ways, and the settings."""

from collections import Counter
from collections.abc import Sequence
from itertools import islice

import ceqarg_core as cq

from ...state.study import ADVICE, CEQARG, Study
from ...state.ways import ways
from .. import sentences, table
from ..cards import way_card
from ..markup import Markup, bullets, grid, joined, tag
from ..palette import LOOKS
from ..sentences import amount, brief, counted, exact, named, strength_of
from ..standing import goal_text
from ..text import cut
from .findings import Findings, attempt
from .pictures import figure
from .summary import LONGEST_TEXT, LONGEST_TITLE, PAGE_WIDTH
from .trace import trace

_MOST_WHOLE = 60
#: What is listed of a larger framework.
_MOST_ADVISED, _MOST_OTHERS, _MOST_LINES = 25, 15, 12
_MOST_RELATIONS = 4
_WHOLE_PAGE = PAGE_WIDTH, 800
_LONGEST_LABEL = 160
_CREDIT = "Made with ceqarg. CE-QArg is by Yin, Potyka and Toni (KR 2024)."


def appendix(findings: Findings, drawn: Sequence[str], notes: Sequence[str]) -> Markup:
    """`drawn` are the arguments in the first page's picture."""
    study = findings.study
    run = attempt(study.ceqarg) if findings.decided else None
    parts = [
        *_framework(findings, drawn, run),
        _other_ways(study) if findings.advice else "",
        _steps(study, run) if run else "",
        _section("Settings", _settings(study)),
        _section("Assumed in reading the file", _listed(notes)) if notes else "",
        tag("p", _CREDIT, class_="cq-hint"),
    ]
    return tag("div", *parts, class_="cq-appendix")


def _section(title: str, *body: object) -> Markup:
    return tag("section", tag("h2", title), *body)


def _framework(
    findings: Findings, drawn: Sequence[str], run: cq.Counterfactual | None
) -> list[Markup]:
    study, qbaf = findings.study, findings.study.qbaf
    total = len(qbaf.base_scores)
    texts = (qbaf.title, LONGEST_TITLE), (qbaf.description, LONGEST_TEXT)
    about = [tag("p", text, dir="auto") for text, most in texts if len(text) > most]
    kinds = Counter(study.polarities.values())
    effects = ", ".join(f"{kinds[k]:,} {k}" for k in LOOKS if kinds[k])
    about.append(
        tag(
            "p",
            f"{counted(total, 'argument')}, {counted(len(qbaf.attacks), 'attack')} and "
            f"{counted(len(qbaf.supports), 'support')}. Their polarity to the decision: {effects}.",
        )
    )
    advised = [name for name in findings.advised if name in qbaf.base_scores]
    if total <= _MOST_WHOLE:
        names, hint = table.order(study, [*study.about, *advised], None), ""
        if len(drawn) < len(everything := findings.pictured.study.qbaf.base_scores):
            about.append(figure(findings, list(everything), _WHOLE_PAGE)[0])
    else:
        advised = advised[:_MOST_ADVISED]
        others = table.order(study, findings.weighty, None)
        rest = (name for name in others if name not in findings.advised)
        names = list(dict.fromkeys([*study.about, *advised, *islice(rest, _MOST_OTHERS)]))
        hint = f"Listed are {len(names)} of the {total:,}: the decision, "
        if len(advised) < len(findings.advised):
            hint += f"{len(advised)} of the advice's {len(findings.advised):,} changes, "
        hint += "what the advice changes, " * (0 < len(advised) == len(findings.advised))
        hint += "and the others that matter most. The dashboard saves the whole table as CSV. "
    hint += "A base score is how convincing an argument is on its own; its strength, once "
    hint += "attackers and supporters have had their say."
    listing = _table(findings, names, run, whole=total <= _MOST_WHOLE)
    return [
        _section("Appendix: the framework", *about),
        _section("Base scores and strengths", tag("p", hint, class_="cq-hint"), listing),
    ]


def _table(
    findings: Findings, names: list[str], run: cq.Counterfactual | None, whole: bool
) -> Markup:
    study, qbaf = findings.study, findings.study.qbaf
    results = {ADVICE: findings.advice, CEQARG: run if run and run.valid and run.changes else None}
    answers = {title: findings.figures(names, r) for title, r in results.items() if r}
    now = findings.figures(names, None)
    relations: dict[str, list[tuple[str, str]]] = {name: [] for name in names}
    for source, target, relation in study.edges:
        relations.get(source, []).append((target, relation))

    def row(name: str) -> list[object]:
        label, look = qbaf.label(name), LOOKS[study.polarities[name]]
        heading = tag("bdi", label if whole else cut(label, LONGEST_TEXT))
        cells: list[object] = [
            joined([heading, _relations(study, name, relations[name], whole)]),
            f"{look.sign} {look.meaning}",
            brief(qbaf.base_scores[name]),
            strength_of(qbaf, name, now[name].strengths[0]),
        ]
        for title, figures in answers.items():
            (before, after), (_, strength) = figures[name]
            score = tag("b", exact(after)) if after != before else brief(before)
            score = (
                tag("b", "dropped")
                if title == ADVICE and name in findings.pictured.struck
                else score
            )
            cells += [score, strength_of(qbaf, name, strength)]
        return cells

    headers: list[object] = ["Argument", "Polarity", "Base score", "Strength"]
    headers += [joined([tag("small", title), what]) for title in answers for what in headers[2:]]
    return grid(headers, map(row, names))


def _relations(study: Study, name: str, edges: list[tuple[str, str]], whole: bool) -> Markup:
    qbaf = study.qbaf
    words = [
        f"{relation}s {named(qbaf, target, 40)}"
        + (f" with weight {qbaf.weights[name, target]:g}" if (name, target) in qbaf.weights else "")
        for target, relation in (edges if whole else edges[:_MOST_RELATIONS])
    ]
    words += [f"and {len(edges) - len(words):,} more"] * (len(words) < len(edges))
    words += ["switched off"] * (name in qbaf.switched_off)
    return tag("small", "; ".join(words))


def _other_ways(study: Study) -> Markup | str:
    others = [way for way in attempt(lambda: list(ways(study))) or () if way.key != ADVICE]
    cards = (way_card(study, way.title, way.result, _LONGEST_LABEL) for way in others)
    body = tag("div", *cards, class_="cq-cards")
    return _section("Other ways to change the decision", body) if others else ""


def _steps(study: Study, run: cq.Counterfactual) -> Markup:
    plain = len(study.about) == 1 and not run.weight_changes
    words = [sentences.verdict(study.qbaf, run, CEQARG).detail if plain else run.message]
    if run.status is cq.Status.FOUND:
        words.append(f"The changes add up to {amount(run.l1)} (L1); L2 is {amount(run.l2)}.")
        leeway = attempt(lambda: study.leeway(run))
        words += [] if leeway is None else [sentences.room_for_error(leeway)]
    chart = trace(study, run) if run.steps else ""
    return _section(f"{CEQARG}, step by step", tag("p", " ".join(words)), chart)


def _settings(study: Study) -> Markup:
    qbaf, question, settings = study.qbaf, study.question, study.qbaf.settings
    semantics = cq.describe_semantics(question.semantics)[question.semantics].title
    switch = {True: "on", False: "off"}
    problem = (
        "until it leads"
        if question.beats
        else (
            f"δ-approximate problem, δ = {question.delta:g}"
            if question.problem == "delta"
            else f"{question.problem} problem"
        )
    )
    limits = [
        *(f"Locked: {named(qbaf, name)}" for name in question.locked),
        *(f"Bounds {a:g} to {b:g}: {named(qbaf, n)}" for n, (a, b) in question.bounds.items()),
        *(f"Cost {cost:g}: {named(qbaf, name)}" for name, cost in question.costs.items()),
    ]
    rivals = ", ".join(named(qbaf, rival) for rival in question.beats)
    aim = f"To beat: {rivals}" if rivals else f"Target {sentences.target_text(qbaf)}"
    general = [
        f"How arguments add up (semantics): {semantics}",
        f"{aim}; safety margin {question.margin:g}",
        *(f"Further goal: {goal_text(qbaf, goal)}" for goal in question.also),
        f"CE-QArg: {problem}, step ε = {settings.step:g}, self-priority "
        f"{settings.self_priority:g}, h = {settings.h:g}, polarity {switch[settings.polarity]}, "
        f"priority {switch[settings.priority]}",
        f"The advice never changes {'an option' if rivals else 'the decision'}'s own base score"
        + (", and neither does CE-QArg" if question.topic in study.locked else "; CE-QArg may"),
        *["Only arguments that nothing attacks or supports may change"] * question.leaves_only,
    ]
    small = len(qbaf.base_scores) <= _MOST_WHOLE
    return joined([bullets(general), bullets(limits) if small else _listed(limits)])


def _listed(lines: Sequence[str]) -> Markup:
    rest = len(lines) - _MOST_LINES
    return bullets([*lines[:_MOST_LINES], *[f"… and {rest:,} more"] * (rest > 0)])
