"""The teacher's choices, and the link and file that they give."""

import secrets
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st

import ceqarg_core as cq

from ....state import edits
from ....state.homework import files
from ....state.homework.assignment import KINDS, LONGEST_TITLE, MOST_EXERCISES, Homework, adapted
from ....state.homework.exercises import exercise
from ....state.homework.students import student
from ....state.reading import Reading
from ....state.seeded import LAST_SEED
from ....state.visit import Notice, Visit
from ....views.homework import questions
from ....views.markup import tag
from ....views.text import file_stem
from ....widgets import browser, session, text
from ...explore.sharing import LONGEST_LINK
from .answering import PARAMETER, STAGE, refuse_uploads

_MADE_UP, _OPEN, _UPLOADED = _SOURCES = "Made up", "From Explore", "From a file"


@dataclass
class _Choices:
    """They outlast the widgets, so that the teacher may go to Explore and come back."""

    title: str = ""
    polarity: bool = True
    strength: bool = True
    flip: bool = True
    count: int = 6
    seed: int = field(default_factory=lambda: secrets.randbelow(10_000))
    source: str = _MADE_UP


def set_homework(visit: Visit) -> None:
    choices = session.kept("homework choices", _Choices)
    form, preview = st.columns([5, 8], gap="medium")
    with form:
        _ask(choices)
        try:
            homework, notes = _homework(visit, choices)
            example = [exercise(homework, student("Example"), n) for n in range(homework.count)]
            study = visit.study(questions.lettered(example[0].qbaf))
            picture = questions.picture(study, example[0], visit.focus(STAGE).canvas)
        except cq.QBAFError as error:
            text.notice(Notice(str(error)))
            return
        _hand_out(homework)
    with preview:
        text.hint("The first exercise, for one student. Each name gives other figures.")
        text.show(tag("h2", questions.question(example[0])))
        browser.stage(STAGE, picture)
        if notes := notes + questions.made_up_notes(homework, example):
            text.notice(Notice(" ".join(notes)))


def _ask(choices: _Choices) -> None:
    def bound(name: str, **options: Any) -> dict[str, Any]:
        change = partial(setattr, choices, name)
        return session.bound(f"homework-{name}", getattr(choices, name), change, **options)

    st.text_input("Title", max_chars=LONGEST_TITLE, placeholder="Homework", **bound("title"))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption("Exercises on", width="content")
        for kind, caption in questions.KIND_NAMES.items():
            st.checkbox(caption, **bound(kind))
    with st.container(horizontal=True, wrap=False):
        st.number_input("Number of exercises", 1, MOST_EXERCISES, **bound("count"))
        meaning = "Another seed gives the same students other exercises."
        st.number_input("Seed", 0, LAST_SEED, help=meaning, **bound("seed"))
    st.radio("Framework", _SOURCES, horizontal=True, **bound("source", among=_SOURCES))


def _homework(visit: Visit, choices: _Choices) -> tuple[Homework, list[str]]:
    own, notes = None, list[str]()
    if choices.source == _OPEN:
        own, notes = adapted(visit.qbaf)
    elif choices.source == _UPLOADED:
        own, notes = _uploaded()
    kinds = tuple(kind for kind in KINDS if getattr(choices, kind))[: choices.count]
    if not kinds:
        raise cq.QBAFError("Choose at least one kind of exercise.")
    return Homework(" ".join(choices.title.split()), kinds, choices.count, choices.seed, own), notes


def _uploaded() -> tuple[cq.QBAF, list[str]]:
    refuse_uploads()
    file = st.file_uploader("Your framework", label_visibility="collapsed")
    if file is None:
        raise cq.QBAFError("Choose a file: any that Explore opens.")
    read, outcome = session.value("homework upload", (None, None))
    if read != file.file_id:
        outcome = Reading(file.getvalue(), file.name).outcome()
        session.put("homework upload", (file.file_id, outcome))
    if not outcome.is_clear:
        cause = outcome.problem or "This file can be read in more than one way."
        raise cq.QBAFError(f"{cause} Open it in Explore first, and set the homework from there.")
    own, notes = adapted(edits.asked(outcome.imported.qbaf))
    return own, [*outcome.imported.notes, *notes]


def _hand_out(homework: Homework) -> None:
    token = files.to_link(homework)
    if len(token) <= LONGEST_LINK:
        browser.link(token, parameter=PARAMETER, about="Hand out the file, or this link.")
    else:
        text.hint("This homework is too large for a link. Hand out the file instead.")
    name = f"{file_stem(homework.title) or 'homework'}.json"
    with st.container(horizontal=True):
        st.download_button("Download the file", files.write(homework), name, on_click="ignore")
        st.link_button("Try it as a student", f"?{PARAMETER}={token}")
