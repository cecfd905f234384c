"""The teacher drops in hand-ins, and gets their marks."""

from collections.abc import Sequence

import streamlit as st
from streamlit.typing import UploadedFile

from ....state.homework import marks
from ....state.homework.assignment import Homework
from ....state.homework.marks import Dropped, Marked
from ....state.visit import Notice, Visit
from ....views.homework import results
from ....views.markup import tag
from ....views.sentences import counted
from ....views.text import file_stem
from ....widgets import session, text
from .answering import refuse_uploads


def mark_hand_ins(_: Visit) -> None:
    refuse_uploads()
    uploads = st.file_uploader(
        "Drop in all the hand-ins", accept_multiple_files=True, max_upload_size=1
    )
    dropped = _examined(uploads)
    homework = _chosen(marks.homeworks(dropped))
    class_, left_out = marks.collect(homework, dropped)
    if left_out:
        reasons = tuple(map(results.why_left_out, left_out))
        text.notice(Notice(f"Not marked: {counted(len(left_out), 'file')}.", "problem", reasons))
    if homework and class_:
        _show(homework, class_)


def _examined(uploads: Sequence[UploadedFile]) -> list[Dropped]:
    """Each file is marked once, though the page runs again for every one that arrives."""
    done: dict[str, Dropped] = session.kept("hand-ins", dict)
    for gone in done.keys() - {file.file_id for file in uploads}:
        del done[gone]
    bar = st.empty()
    for file in uploads:
        if file.file_id not in done:
            bar.progress(len(done) / len(uploads), "Marking…")
            done[file.file_id] = marks.examine(file.name, file.getvalue())
    bar.empty()
    return [done[file.file_id] for file in uploads]


def _chosen(homeworks: Sequence[Homework]) -> Homework | None:
    if len(homeworks) < 2:
        return next(iter(homeworks), None)
    captions = [f"{at}. {results.described(one)}" for at, one in enumerate(homeworks, 1)]
    return homeworks[captions.index(st.selectbox("Homework to mark", captions, width=500))]


def _show(homework: Homework, class_: Sequence[Marked]) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        text.show(tag("h2", f"{counted(len(class_), 'student')}: {results.described(homework)}"))
        name = f"{file_stem(f'{homework.title} marks')}.csv"
        table = results.csv(homework, class_)
        st.download_button("Download CSV", table, name, "text/csv", on_click="ignore")
    if missed := results.missed(homework, class_):
        text.show(tag("strong", "Most often missed: "), missed)
    text.table(results.headers(homework), results.rows(class_))
    text.hint(
        "Each exercise is worth 1, and a dash means no answer. A flip gets the least cost divided "
        "by the student's, and counts as missed if that is under 1."
    )
    by_name = {marked.hand_in.student.name: marked for marked in class_}
    if name := st.selectbox("See the answers of", list(by_name), None, width=300) or "":
        text.table(results.ANSWER_HEADERS, results.answers(by_name[name]))
