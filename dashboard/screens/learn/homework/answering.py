"""A student's page. The homework stays in the address, so that a reload brings it back."""

import hashlib

import streamlit as st

import ceqarg_core as cq

from ....state.homework import files
from ....state.homework.assignment import Homework
from ....state.homework.sitting import Sitting, sitting
from ....state.homework.students import LONGEST_NAME
from ....state.visit import Visit
from ....views.homework import questions
from ....views.markup import tag
from ....views.text import file_stem
from ....widgets import browser, text

PARAMETER = "homework"


def refuse_uploads() -> None:
    if refusal := browser.upload_refusal():
        text.problem(f"{refusal} Open ceqarg in a tab of its own.")


def open_file(_: Visit) -> None:
    refuse_uploads()
    file = st.file_uploader("The homework file from your teacher", max_upload_size=1)
    if file is None:
        return
    try:
        found = files.read(file.getvalue())
    except cq.QBAFError as error:
        text.problem(f"This file cannot be opened. {error}")
        return
    homework = found if isinstance(found, Homework) else found.homework
    st.query_params.from_dict({PARAMETER: files.to_link(homework)})
    st.rerun()


def answer(visit: Visit) -> None:
    try:
        homework = files.from_link(st.query_params[PARAMETER])
    except cq.QBAFError as error:
        text.show(tag("h1", "Homework"), kind="title")
        text.problem(error)
        open_file(visit)
        return
    text.show(tag("h1", questions.title(homework), dir="auto"), kind="title")
    try:
        now, refusal = sitting(homework, visit.sitting), ""
    except cq.QBAFError as error:
        now, refusal = None, str(error)
    browser.homework_bar(
        homework=files.fingerprint(homework),
        count=homework.count,
        visit=visit.token,
        told=visit.sitting,
        longestName=LONGEST_NAME,
        refusal=refusal,
        student=now and _student(now),
    )
    if now:
        _exercise(visit, homework, now)
    text.hint(questions.PRACTICE, " Your answers are kept only in this browser.")


def _student(now: Sitting) -> str:
    """Stands for the student in the browser's storage."""
    return hashlib.sha256(now.student.key.encode()).hexdigest()[:16]


def _exercise(visit: Visit, homework: Homework, now: Sitting) -> None:
    text.show(tag("h2", f"{now.number + 1}. {questions.question(now.exercise)}"))
    with st.container(key="homework-exercise"):
        picture, form = st.columns([9, 4], gap="medium")
    with picture:
        study = visit.study(questions.lettered(now.attempt))
        browser.stage("homework", questions.picture(study, now.exercise))
    with form:
        browser.homework_form(
            homework=files.fingerprint(homework),
            student=_student(now),
            number=now.number,
            count=homework.count,
            handIn=files.blank_hand_in(homework, now.student),
            fileName=f"{file_stem(f'{now.student.name} {questions.title(homework)}')}.json",
            **questions.form(now),
        )
