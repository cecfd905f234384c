"""The paper's problem and CE-QArg's settings, for those who study the method."""

from typing import Any

import streamlit as st

import ceqarg_core as cq

from ...state.computed.study import LONGEST_SEARCH
from ...state.editing import edits
from ...state.visit import Visit
from ...widgets import text
from ...widgets.binding import Binding, asking, editing

_PROBLEMS = {
    "delta": "Just past the target (δ)",
    "strong": "Exactly on it (strong)",
    "weak": "Anywhere past it (weak)",
}


def advanced(visit: Visit, question: cq.Question) -> None:
    def tune(field: str, most: float | None = None) -> Binding:
        current = getattr(visit.qbaf.settings, field)
        current = current if most is None else min(current, most)
        return editing(
            visit,
            f"field-{field}",
            current,
            "the setting",
            lambda q, v: edits.tune(q, **{field: v}),
        )

    def number(label: str, step: float, binding: Binding, line: str, **more: Any) -> None:
        st.number_input(label, step=step, format="%g", **binding, **more)
        text.hint(line)

    margin = "How far past each goal to aim. At 0 the advice still leaves a little room."
    number("Safety margin", 0.01, asking(visit, "margin"), margin)
    if not question.beats:
        st.selectbox(
            "Where CE-QArg ends (problem)",
            list(_PROBLEMS),
            format_func=_PROBLEMS.__getitem__,
            **asking(visit, "problem", among=_PROBLEMS),
        )
        if question.problem == "delta":
            number("Tolerance (δ)", 0.01, asking(visit, "delta"), "How far past it may end.")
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
        tune("time_limit", LONGEST_SEARCH),
        "A search then stops with its best so far.",
        max_value=LONGEST_SEARCH,
    )
