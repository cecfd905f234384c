"""Why the topic has its strength: contributions, and the verdict under each semantics."""

import streamlit as st

import ceqarg_core as cq

from ...state.study import Study
from ...views import charts
from ...views.sentences import amount, outcome, strength_text
from ...widgets import browser, progress, text

_METHODS = {
    "shapley": (
        "Fair share (Shapley)",
        "What it adds on average, over all orders of adding the arguments.",
    ),
    "removal": ("Removal", "How much of the topic's strength would go with it."),
    "intrinsic_removal": (
        "Intrinsic removal",
        "The same, leaving out its own attackers and supporters.",
    ),
    "gradient": ("Sensitivity (gradient)", "How fast the topic's strength follows its base score."),
}
_MOST_BARS = 12


def why(study: Study) -> None:
    study.watch = progress.watcher()
    left, right = st.columns([3, 2], gap="large")
    with right:
        _semantics(study)
    with left:
        _contributions(study)


def _contributions(study: Study) -> None:
    qbaf, question = study.qbaf, study.question
    method = st.selectbox(
        "What each argument contributes",
        list(_METHODS),
        format_func=lambda m: _METHODS[m][0],
        key="method",
    )
    values = study.part(
        ("contributions", method),
        "Working out the contributions",
        lambda report: cq.contributions(
            qbaf, question.topic, method, question.semantics, progress=report
        ),
    )
    if not values:
        text.hint("The topic is the only argument, so its strength is its base score.")
        return
    text.hint(
        _METHODS[method][1],
        ""
        if values.exact
        else f" Estimated by sampling, with a standard error of up to {amount(values.error)}.",
        f" The {_MOST_BARS} largest of {len(values):,} are shown." * (len(values) > _MOST_BARS),
    )
    title = "← weakens the topic · strengthens it →"
    browser.chart("why", charts.bars(qbaf, values, title, _MOST_BARS), "Contributions to the topic")


def _semantics(study: Study) -> None:
    qbaf, rows, verdicts = study.qbaf, [], set()
    for name, title in cq.SEMANTICS.items():
        strength = study.strength_under(name)
        if strength is None:
            rows.append((title, "–", "does not settle"))
        else:
            rows.append((title, strength_text(qbaf, strength), outcome(qbaf, strength)))
            verdicts.add(rows[-1][2])
    text.show("The verdict under each semantics")
    text.table(("Semantics", "Strength", "Verdict"), rows)
    if len(verdicts) > 1:
        text.show("They disagree: here the choice of semantics decides the outcome.", kind="notice")
    elif verdicts:
        text.hint("All that give a verdict agree, so it does not hang on the choice of semantics.")
