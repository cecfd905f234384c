"""The main page, top to bottom."""

import time
from collections.abc import Callable

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

import ceqarg_core as cq

from ...state import turns
from ...state.answers import moves_scores_only
from ...state.parts import patience
from ...state.visit import MAIN, Visit
from ...views.markup import tag
from ...views.workspace import Workspace, workspace
from ...widgets import browser, progress, session, text
from ...widgets.presenting import presentation_switch
from .build import build
from .controls import controls
from .details import details
from .opening import change_button
from .sharing import share
from .top import Top

#: Seconds for which the verdict, and then the graph, wait for their figures before going without.
_PATIENCE = 0.25
#: Seconds between two looks at work that is still going on.
_POLL = 0.05


def explore() -> None:
    visit = session.visit()
    with turns.drawing():
        with st.sidebar:
            dialog = controls(visit)
        dialog |= _heading(visit)
        with st.container(key="notice", horizontal=True, wrap=False, vertical_alignment="center"):
            if visit.notice:
                text.notice(visit.notice, folded=True)
                dialog |= change_button(visit)
                st.button("Dismiss", type="tertiary", on_click=visit.dismiss)
        study = visit.study() if visit.qbaf.base_scores else None
        top = Top(visit, study)
        with patience(_PATIENCE):
            top.draw(searching=False)
        with patience(_PATIENCE):
            shown = workspace(visit, study)
        bar = st.container(key="panel-progress").empty()
        work, title = visit.history.present.work, visit.qbaf.title
        browser.stage(MAIN, shown.scene, editable=True, keys=True, work=work, title=title)
        browser.comparison(MAIN)
    with st.container(key="sections"):
        if study and (result := shown.result) and moves_scores_only(result):
            _section("Details of this answer", "details", lambda: details(visit, study, result))
        _section("All arguments and edges, title and wording", "build", lambda: build(visit))
    # A dialog cannot answer until this run has ended. Closing it starts the next.
    if not dialog:
        _finish(visit, top, shown, bar)


def _finish(visit: Visit, top: Top, shown: Workspace, bar: DeltaGenerator) -> None:
    """Wait for what the page went without. Any click or edit ends the wait."""
    while True:
        with patience(0):
            waiting = [*top.draw(), *shown.waiting]
        if any(job.wait(0) for job in shown.waiting) or shown.lacks(visit.advised):
            st.rerun()
        if not waiting:
            return
        waiting[0].wait(_POLL)
        session.heed()
        for job in shown.waiting[:1]:
            if time.monotonic() - job.started > progress.QUIET:
                bar.progress(job.share, f"{job.caption}…")


def _heading(visit: Visit) -> bool:
    """Returns whether a dialog was opened."""
    qbaf, history = visit.qbaf, visit.history
    with st.container(horizontal=True, vertical_alignment="center", key="heading"):
        text.show(tag("h1", qbaf.title or "Untitled framework", title=qbaf.title), kind="title")
        undo = f"Undo {history.present.action} (Ctrl+Z)" if history.past else None
        redo = f"Redo {history.future[-1].action} (Ctrl+Y)" if history.future else None
        st.button("Undo", help=undo, disabled=not undo, on_click=visit.undo, key="undo")
        st.button("Redo", help=redo, disabled=not redo, on_click=visit.redo, key="redo")
        if sharing := st.button("Save and share", key="share"):
            share(visit)
        presentation_switch(visit)
    return sharing


def _section(title: str, key: str, content: Callable[[], None]) -> None:
    """A part of the page that is worked out only while it is open."""
    section = st.expander(title, key=f"section-{key}", on_change="rerun")
    if section.open:
        with section:
            try:
                content()
            except cq.QBAFError as error:
                text.problem(error)
