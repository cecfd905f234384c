"""The main page, top to bottom."""

from collections.abc import Callable

import streamlit as st

import ceqarg_core as cq

from ...state.study import Study
from ...state.visit import DEFAULT_WAY, MAIN, Visit
from ...views import sentences
from ...views.markup import tag
from ...views.playback import scene
from ...widgets import browser, progress, session, text
from ...widgets.presenting import presentation_switch
from .answer import answer
from .build import build
from .controls import controls
from .sharing import share
from .ways import ways
from .what_if import what_if
from .why import why


def explore() -> None:
    visit = session.visit()
    with st.sidebar:
        controls(visit)
    _heading(visit)
    with st.container(key="notice", horizontal=True, wrap=False, vertical_alignment="center"):
        if visit.notice:
            text.notice(visit.notice)
            st.button("Dismiss", type="tertiary", on_click=setattr, args=(visit, "notice", None))
    study = _stage(visit)
    with st.container(key="answer"):
        if study:
            answer(visit, study)
    with st.container(key="sections"):
        if study:
            _section("Ways to change the decision", "ways", lambda: ways(visit, study))
            _section("What if", "what-if", lambda: what_if(visit, study))
        if visit.qbaf.base_scores:
            _section("Why", "why", lambda: why(visit.study()))
    _section("Build: arguments, edges, locks, bounds and costs", "build", lambda: build(visit))


def _heading(visit: Visit) -> None:
    qbaf, history = visit.qbaf, visit.history
    with st.container(horizontal=True, vertical_alignment="center", key="heading"):
        text.show(tag("h1", qbaf.title or "Untitled framework", title=qbaf.title), kind="title")
        undo = f"Undo {history.present.action} (Ctrl+Z)" if history.past else None
        redo = f"Redo {history.future[-1].action} (Ctrl+Y)" if history.future else None
        st.button("Undo", help=undo, disabled=not undo, on_click=visit.undo, key="undo")
        st.button("Redo", help=redo, disabled=not redo, on_click=visit.redo, key="redo")
        if st.button("Save and share", key="share"):
            share(visit)
        presentation_switch(visit)


def _stage(visit: Visit) -> Study | None:
    """The verdict and the graph. Returns the study, if it has an answer to show."""
    headline, watch = st.container(key="verdict"), progress.watcher()
    study = visit.study() if visit.qbaf.base_scores else None
    if study is None:
        words = sentences.Verdict(
            "A blank canvas", "Add the decision first, then the reasons.", "plain"
        )
        picture = scene.blank()
    else:
        study.watch = watch
        try:
            if visit.way.startswith("Alternative") and visit.way not in study.ways():
                visit.way = DEFAULT_WAY
            result = study.answer(visit.way)
            words = sentences.verdict(visit.qbaf, result, visit.way)
            words = words._replace(detail=words.detail + sentences.pointer(result, visit.way))
            picture = scene.search(study, visit.focus(), visit.way)
        except cq.QBAFError as error:
            words, picture, study = (
                sentences.no_verdict(error),
                scene.still(study, visit.focus()),
                None,
            )
    with headline:
        text.verdict(words)
    title = visit.qbaf.title
    browser.stage(
        MAIN,
        picture,
        editable=True,
        keys=True,
        way=visit.way,
        work=visit.history.present.work,
        title=title,
    )
    return study


def _section(title: str, key: str, content: Callable[[], None]) -> None:
    """A part of the page that is worked out only while it is open."""
    section = st.expander(title, key=f"section-{key}", on_change="rerun")
    if section.open:
        with section:
            try:
                content()
            except cq.QBAFError as error:
                text.problem(error)
