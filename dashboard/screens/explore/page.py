"""The main page, top to bottom."""

import time
from collections.abc import Callable

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

import ceqarg_core as cq

from ...scheduling import turns
from ...state.computed.parts import patience
from ...state.visit import MAIN, Notice, Visit
from ...views.elements.markup import tag
from ...views.marking.screen import marking_screen
from ...views.scene.workspace import Workspace, workspace
from ...views.words.titles import title_of
from ...widgets import browser, progress, session, text
from ...widgets.presenting import presentation_switch
from ...widgets.undoing import undo_and_redo
from .build import build
from .controls import controls
from .details import details, has_details
from .opening import change_button
from .sharing import share
from .top import Top

#: Seconds for which the verdict, and then the graph, wait for their figures before going without.
_PATIENCE = 0.25
#: Seconds between two looks at work that is still going on.
_POLL = 0.05
#: Number of looks at running work between two drawings of the top of the page. It is also drawn as
#: soon as the work ends.
_POLLS_PER_DRAWING = 6
#: Seconds for which finished work waits for the rest, so that one more run of the page shows all.
#: On a busy server, a run for each part would take the time that the work needs.
_LONGEST_HOLD = 1.5


@turns.drawing()
def explore() -> None:
    visit = session.visit()
    if visit.reading:
        browser.marking(marking_screen(visit.reading, is_added=visit.pasted is not None))
        return
    with st.sidebar:
        dialog = controls(visit)
    dialog |= _heading(visit)
    with st.container(key="notice", horizontal=True, wrap=False, vertical_alignment="center"):
        if not visit.notice and visit.history.present.policy:
            _case_line(visit)
        if visit.notice:
            text.notice(visit.notice, folded=True)
            change_button(visit)
            st.button("Dismiss", type="tertiary", on_click=visit.dismiss)
    study = visit.study() if visit.qbaf.base_scores else None
    top = Top(visit, study)
    with patience(_PATIENCE):
        top.draw(searching=False)
    work, title = visit.history.present.work, title_of(visit.qbaf)
    with patience(_PATIENCE):
        shown = workspace(visit, study, editable=True, keys=True, work=work, title=title)
    visit.remember(study, shown.arrangement)
    bar = st.container(key="panel-progress").empty()
    browser.stage(MAIN, shown.scene)
    browser.comparison(MAIN)
    with st.container(key="sections"):
        if study and has_details(shown):
            _section("Details of this answer", "details", lambda: details(visit, study, shown))
        _section("All arguments and edges, title and wording", "build", lambda: build(visit))
    browser.stored(visit, study)
    # A dialog cannot answer until this run has ended. Closing it starts the next.
    if not dialog:
        _finish(visit, top, shown, bar)


def _case_line(visit: Visit) -> None:
    if visit.rescored_policy() is None:
        text.notice(Notice("One case of a policy. Edits here leave the policy as it is."))
    else:
        text.notice(Notice("These scores differ from those of the policy's scenario."))
        st.button("Save them to the scenario", type="tertiary", on_click=visit.save_scenario)
    st.button("Back to the policy", type="tertiary", on_click=visit.leave_case)


def _finish(visit: Visit, top: Top, shown: Workspace, bar: DeltaGenerator) -> None:
    """Wait for what the page went without. Any click or edit ends the wait."""
    began = time.monotonic()
    while True:
        with patience(_POLL):
            waiting = top.draw()
        unfinished = [job for job in shown.waiting if not job.wait(0)]
        waiting += unfinished
        outdated = len(unfinished) < len(shown.waiting) or shown.lacks(visit.advised)
        if outdated and (not waiting or time.monotonic() - began > _LONGEST_HOLD):
            st.rerun()
        if not waiting:
            return
        for _ in range(_POLLS_PER_DRAWING):
            session.allow_rerun()
            if waiting[0].wait(_POLL):
                break
        for job in shown.waiting[:1]:
            if time.monotonic() - job.started > progress.QUIET:
                bar.progress(job.share, f"{job.caption}…")


def _heading(visit: Visit) -> bool:
    """Returns whether a dialog was opened."""
    qbaf = visit.qbaf
    with st.container(horizontal=True, vertical_alignment="center", key="heading"):
        text.show(tag("h1", title_of(qbaf), title=title_of(qbaf), dir="auto"), kind="title")
        undo_and_redo(visit)
        if sharing := st.button("Save and share", key="share"):
            share(visit)
        presentation_switch(visit)
    # The line is there even if it is empty, as an element that appears would remount the graph.
    text.show(tag("p", qbaf.description, dir="auto", tabindex=0), kind="description")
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
