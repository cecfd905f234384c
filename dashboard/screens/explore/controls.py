"""The side controls: the framework and the question."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any

import streamlit as st

import ceqarg_core as cq

from ...state import edits
from ...state.study import LONGEST_SEARCH
from ...state.visit import Visit, sample_version
from ...views.sentences import choices
from ...views.text import cut
from ...widgets import session, text
from .creating import create
from .limits import limits
from .opening import open_file

_OWN, _MORE = "", "more"
_PROBLEMS = {
    "delta": "Just past the target (δ)",
    "strong": "Exactly on it (strong)",
    "weak": "Anywhere past it (weak)",
}


def controls(visit: Visit) -> bool:
    """Returns whether a dialog was opened."""
    dialog = _framework(visit)
    if (question := visit.qbaf.question) is None:
        return dialog
    _topic(visit, question)
    ask = _binder(visit, question, edits.ask)
    st.number_input(
        "Target strength",
        0.0,
        1.0,
        step=0.05,
        format="%g",
        help="The strength at which the decision changes. An argument's base score is how "
        "convincing it is on its own; its strength, once its attackers and supporters are counted.",
        **ask("target", "the new target"),
    )
    _semantics(visit, question)
    for title, key, content in (
        ("What may change", "limits", limits),
        ("Advanced", "advanced", _advanced),
    ):
        fold = st.expander(title, key=key, on_change="rerun")
        if fold.open:
            with fold:
                content(visit, question)
    if visit.qbaf.description:
        text.hint(visit.qbaf.description)
    return dialog


def _binder(
    visit: Visit, holder: object, edit: Callable[..., cq.QBAF]
) -> Callable[..., dict[str, Any]]:
    """Ties widgets to the fields of the question or the settings."""

    def bind(field: str, action: str = "the setting", caption: str = "") -> dict[str, Any]:
        def change(new: object) -> None:
            # A number field's + button adds floats, which leaves dust in the 17th digit.
            new = float(f"{new:.15g}") if isinstance(new, float) else new
            visit.edit(action, lambda qbaf: edit(qbaf, **{field: new}))

        return session.bound(f"field-{field}", getattr(holder, field), change, caption)

    return bind


@cache
def _sample_titles() -> dict[str, str]:
    return {name: cq.sample(name).title for name in cq.SAMPLES}


def _framework(visit: Visit) -> bool:
    sample = visit.history.present.sample
    own = visit.history.latest_own()
    titles = (
        {_OWN: f"Yours: {cut(own.qbaf.title) or 'untitled'}"} if own else {}
    ) | _sample_titles()

    def change(name: str) -> None:
        if name != _OWN:
            visit.open(sample_version(name))
        elif own:
            visit.open(replace(own, action="going back to your framework"))

    st.selectbox(
        "Framework",
        list(titles),
        format_func=titles.__getitem__,
        **session.bound("framework", sample or _OWN, change, titles[sample or _OWN]),
    )
    with st.container(horizontal=True):
        opening = st.button("Open…", width="stretch", key="open")
        creating = st.button("New…", width="stretch", key="new")
    if opening:
        open_file(visit)
    elif creating:
        create(visit)
    return opening or creating


def _topic(visit: Visit, question: cq.Question) -> None:
    captions = choices(visit.qbaf, visit.qbaf.base_scores, question.topic)
    st.selectbox(
        "Decision (topic)",
        list(captions),
        format_func=captions.__getitem__,
        **_binder(visit, question, edits.set_topic)(
            "topic", "the new topic", captions[question.topic]
        ),
    )


def _semantics(visit: Visit, question: cq.Question) -> None:
    """The paper's three, and under "More" the others with a line on when to choose each."""
    known, current = cq.describe_semantics(question.semantics), question.semantics
    titles = {name: known[name].title for name in (*cq.SEMANTICS, current)} | {_MORE: "More…"}

    def change(name: str) -> None:
        session.put("more semantics", name == _MORE)
        if name != _MORE:
            visit.edit("the new semantics", lambda qbaf: edits.ask(qbaf, semantics=name))

    st.selectbox(
        "How arguments add up",
        list(titles),
        format_func=titles.__getitem__,
        help=f"The semantics, which turns base scores into strengths. {known[current].advice}",
        **session.bound("semantics", current, change),
    )
    if session.value("more semantics"):
        st.radio(
            "All semantics",
            list(known),
            format_func=lambda name: known[name].title,
            captions=[description.advice for description in known.values()],
            **session.bound("any semantics", current, change),
        )


def _advanced(visit: Visit, question: cq.Question) -> None:
    ask = _binder(visit, question, edits.ask)
    settings = visit.qbaf.settings
    settings = replace(settings, time_limit=min(settings.time_limit, LONGEST_SEARCH))
    tune = _binder(visit, settings, edits.tune)

    def number(label: str, step: float, binding: dict[str, Any], line: str, **more: Any) -> None:
        st.number_input(label, step=step, format="%g", **binding, **more)
        text.hint(line)

    st.selectbox(
        "Where to end (problem)",
        list(_PROBLEMS),
        format_func=_PROBLEMS.__getitem__,
        **ask("problem"),
    )
    if question.problem == "delta":
        number("Tolerance (δ)", 0.01, ask("delta"), "How far past the target the answer may end.")
    number(
        "Safety margin",
        0.01,
        ask("margin"),
        "Aim this far past the target, to leave room for error.",
    )
    number(
        "Step size (ε)", 0.005, tune("step"), "Each step moves a base score by ε × its priority."
    )
    number(
        "Topic's own priority", 0.5, tune("self_priority"), "The others have 1 ÷ their distance."
    )
    number(
        "Probe (h)", 0.005, tune("h"), "The nudge that tells which way an unknown argument helps."
    )
    st.toggle("Use polarity", **tune("polarity"))
    text.hint("Off: probe every argument at every step.")
    st.toggle("Use priority", **tune("priority"))
    text.hint("Off: all arguments move equally fast.")
    number(
        "Time limit (seconds)",
        5.0,
        tune("time_limit"),
        "A search then stops with its best so far.",
        max_value=LONGEST_SEARCH,
    )
