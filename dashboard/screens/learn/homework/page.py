"""The choice between setting, answering and marking."""

import streamlit as st

from ....state.visit import Visit
from ....views.homework.questions import PRACTICE
from ....views.markup import tag
from ....widgets import address, text
from .answering import open_file
from .marking import mark_hand_ins
from .setting import set_homework

_TASKS = {
    "set": ("Set homework", set_homework),
    "answer": ("Do homework", open_file),
    "mark": ("Mark hand-ins", mark_hand_ins),
}


def homework(visit: Visit) -> None:
    task = address.option("task", _TASKS)
    with st.container(horizontal=True, vertical_alignment="center", key="homework-heading"):
        text.show(tag("h1", "Homework"), kind="title")
        st.radio(
            "Task",
            list(_TASKS),
            format_func=lambda name: _TASKS[name][0],
            horizontal=True,
            label_visibility="collapsed",
            **address.bound("task", task, among=_TASKS),
        )
    with st.container(key=f"homework-{task}"):
        _TASKS[task][1](visit)
    text.hint(PRACTICE, " There are no accounts, and the server keeps nothing.")
