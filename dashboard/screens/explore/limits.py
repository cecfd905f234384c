"""What may change: locks, and the range and cost of one argument at a time."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

import ceqarg_core as cq

from ...state import edits
from ...state.visit import Visit
from ...views.sentences import choices, exact
from ...widgets import session


def limits(visit: Visit, question: cq.Question) -> None:
    qbaf = visit.qbaf

    def bound(
        key: str, current: object, action: str, edit: Callable[..., cq.QBAF]
    ) -> dict[str, Any]:
        return session.bound(key, current, lambda new: visit.edit(action, lambda q: edit(q, new)))

    captions = choices(qbaf, qbaf.base_scores, *question.locked)
    st.multiselect(
        "Cannot change (locked)",
        list(captions),
        format_func=captions.__getitem__,
        placeholder="Nothing is locked",
        select_all=False,
        **bound("locked", list(question.locked), "the lock", lambda q, v: edits.ask(q, locked=v)),
    )
    st.toggle(
        "Only change arguments that nothing attacks or supports",
        **bound(
            "leaves", question.leaves_only, "the lock", lambda q, v: edits.ask(q, leaves_only=v)
        ),
    )
    st.toggle(
        "Keep the decision's own score fixed",
        help="The advice never changes it. This holds CE-QArg to that too.",
        **bound(
            "topic-lock",
            edits.is_locked(question, question.topic),
            "the lock",
            edits.set_topic_lock,
        ),
    )
    chosen = session.value("limited")
    name = chosen if chosen in captions else None
    st.selectbox(
        "Set a range or cost for",
        list(captions),
        None,
        captions.__getitem__,
        placeholder="Choose an argument",
        **session.bound(
            "limited", name, partial(session.put, "limited"), captions.get(name or "", "")
        ),
    )
    if name is None:
        return
    with st.container(horizontal=True, wrap=False):
        for end, label in enumerate(("At least", "At most")):
            now = exact(question.bounds.get(name, (0, 1))[end])
            change = partial(_set_bound, name, end)
            st.text_input(label, **bound(f"bound-{end}", now, "the bound", change))
    st.text_input(
        "Cost of a change",
        help="At 3, a change here counts three times as much as one elsewhere.",
        **bound(
            "cost",
            f"{question.costs.get(name, 1):g}",
            "the cost",
            lambda q, typed: edits.set_cost(q, name, typed),
        ),
    )


def _set_bound(name: str, end: int, qbaf: cq.QBAF, typed: str) -> cq.QBAF:
    return edits.set_bound(qbaf, name, end, typed)
