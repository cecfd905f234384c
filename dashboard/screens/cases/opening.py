"""The ways in which a table comes to the Cases page: by its own dialog, New… and Open…."""

from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from ceqarg_core.internal import MAX_CASES, pausing

from ...scheduling import turns
from ...state.cases.starting import cases_in, open_table
from ...state.visit import Visit
from ...views.words.sentences import counted
from ...widgets import browser, session, text
from ...widgets.guard import guarded

PRIVATE = "Its rows are not stored or shared unless you keep them as scenarios. A reload drops it."


@st.dialog("Open a table of cases", on_dismiss="rerun")
@guarded()
def table_dialog(visit: Visit) -> None:
    table_upload(visit, afresh=False)


def table_upload(visit: Visit, afresh: bool) -> None:
    if refusal := browser.upload_refusal():
        text.problem(f"{refusal} Open ceqarg in a tab of its own.")
    file = st.file_uploader(f"A CSV file or a workbook, with up to {MAX_CASES:,} cases")
    text.hint(PRIVATE)
    if file is not None:
        with _reading():
            open_table(visit, file.name, file.getvalue(), afresh)
        st.rerun()


def offer_cases(visit: Visit, file: UploadedFile) -> bool:
    """For Open…. Gives whether the file looks like cases, and is not to be read as a framework."""
    judged, size, matched = session.value("offered as cases", (None, 0, False))
    if judged != file.file_id:
        with _reading():
            table = cases_in(file.name, file.getvalue(), visit.policy.qbaf)
        size = len(table.grid.rows) if table else 0
        matched = bool(table and table.columns(visit.policy.qbaf))
        session.put("offered as cases", (file.file_id, size, matched))
    if not size:
        return False
    text.show(f"This looks like a table of {counted(size, 'case')}, with a row for each.")
    text.hint(PRIVATE)
    with st.container(horizontal=True):
        if st.button("Open it under Cases", type="primary"):
            with _reading():
                open_table(visit, file.name, file.getvalue(), afresh=not matched)
            st.rerun()
        declined = "offered as cases", (file.file_id, 0, False)
        st.button("Read it as a framework", on_click=session.put, args=declined)
    return True


@contextmanager
def _reading() -> Iterator[None]:
    """A long table takes seconds to read, during which other visitors' pages go first."""
    with st.spinner("Reading…"), turns.long_work() as take_turn, pausing(take_turn):
        yield
