"""The Open dialog: a file, pasted text, or work saved in this browser."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

import ceqarg_core as cq

from ...state import edits
from ...state.opening import opened
from ...state.visit import Notice, Visit
from ...views.sentences import choices
from ...views.text import cut
from ...widgets import browser, session, text

_FORMATS = "ceqarg's JSON, .bag, ASPARTIX, CSV, TSV, XLSX, a Kialo export or ArgLLM results"
_ENCODINGS = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
    "mac_roman": "Old Mac (Western)",
}
_ROLES = {
    "argument": {
        "id": "Id",
        "label": "Label",
        "base_score": "Base score",
        "attacks": "Attacks",
        "supports": "Supports",
    },
    "argument with its parent": {
        "id": "Argument",
        "base_score": "Base score",
        "relation": "Relation",
        "target": "Parent",
    },
    "edge": {
        "source": "From (source, child)",
        "relation": "Relation",
        "target": "To (target, parent)",
    },
}


@st.dialog("Open a framework", width="medium")
def open_file(visit: Visit) -> None:
    upload, paste, saved = st.tabs(["File", "Paste", "Saved in this browser"])
    with upload:
        file = st.file_uploader(f"{_FORMATS}. The format is told from the content.")
        if file is not None:
            _offer(visit, file.getvalue(), file.name, file.file_id)
        with st.container(horizontal=True, vertical_alignment="center"):
            text.hint("Starting in a spreadsheet? Fill in a template:")
            for ending in ("xlsx", "csv"):
                make = partial(cq.template, ending)
                st.download_button(
                    f"{ending.upper()} template", make, f"template.{ending}", on_click="ignore"
                )
    with paste:
        pasted = st.text_area(
            "Text in any of the formats, or cells copied from a spreadsheet", height=130
        )
        st.button("Read the text")  # Leaving the field sends its text; this gives a place to go.
        if pasted.strip():
            _offer(visit, pasted, "", f"pasted{hash(pasted)}")
    with saved:
        browser.saved_work()


def _offer(visit: Visit, content: bytes | str, name: str, key: str) -> None:
    """Open the content at once, or first ask what it leaves open."""
    encoding = session.value(f"encoding-{key}")
    read = partial(cq.read, content, name, encoding=encoding)
    imported: cq.Imported | None
    if guessed := _code_page_unknown(content):
        st.selectbox(
            "Encoding, if letters come out wrong",
            list(_ENCODINGS),
            None,
            _ENCODINGS.__getitem__,
            key=f"encoding-{key}",
            placeholder="Guess",
        )
    try:
        try:
            with st.spinner("Reading…"):
                imported = read()
        except cq.ColumnsError as unclear:
            text.show("The columns are unclear. Say what each one holds.", kind="notice")
            columns = _columns(unclear.headers, unclear.columns, key)
            imported = read(columns=columns) if columns else None
        else:
            if len(imported.records) > 1 or len(imported.graphs) > 1:
                imported = _record(read, imported, key)
            elif imported.headers and imported.notes:
                if st.toggle("Choose the columns myself", key=f"remap-{key}"):
                    imported = read(columns=_columns(imported.headers, imported.columns, key))
            elif len(imported.topics) <= 1 and not guessed:
                _finish(visit, imported, name)
    except cq.QBAFError as error:
        text.problem(f"{error} The framework on screen is unchanged.")
        return
    if imported is None:
        return
    topic = _thesis(imported, key) if len(imported.topics) > 1 else None
    text.notice(Notice(imported.summary, details=imported.notes))
    if st.button("Open it", type="primary", key=f"confirm-{key}"):
        _finish(visit, imported, name, topic)


def _code_page_unknown(content: bytes | str) -> bool:
    """Whether this is text in none of the encodings that declare themselves."""
    if isinstance(content, str) or b"\0" in content:
        return False
    try:
        content.decode()
    except UnicodeDecodeError:
        return True
    return False


def _finish(visit: Visit, imported: cq.Imported, name: str, topic: str | None = None) -> None:
    version, notice = opened(imported, name)
    if topic is not None:
        version = replace(version, qbaf=edits.set_topic(edits.asked(version.qbaf), topic))
    visit.open(version, notice)
    st.rerun()


def _thesis(imported: cq.Imported, key: str) -> str:
    likely = cq.likely_topic(imported.qbaf)
    captions = choices(imported.qbaf, imported.topics, likely)
    at = list(captions).index(likely)
    return st.selectbox("Topic", list(captions), at, captions.__getitem__, key=f"thesis-{key}")


def _record(read: "partial[cq.Imported]", first: cq.Imported, key: str) -> cq.Imported:
    captions = {n: cut(caption, 90) for n, caption in enumerate(first.records, 1)}
    record = st.selectbox(
        "Record", list(captions), format_func=captions.__getitem__, key=f"record-{key}"
    )
    graphs = sorted(read(record=record).graphs, key=lambda graph: graph != "estimated")
    return read(record=record, graph=st.selectbox("Graph", graphs, key=f"graph-{key}"))


def _columns(headers: Sequence[str], guess: Mapping[str, str], key: str) -> dict[str, Any]:
    """The user's choice of a header for each role."""
    likeliest = max(_ROLES, key=lambda shape: len(guess.keys() & _ROLES[shape].keys()))
    shape = st.radio(
        "Each row is an",
        list(_ROLES),
        list(_ROLES).index(likeliest),
        horizontal=True,
        key=f"shape-{key}",
    )
    chosen = {}
    for column, (role, label) in zip(
        st.columns(len(_ROLES[shape])), _ROLES[shape].items(), strict=True
    ):
        at = headers.index(guess[role]) if guess.get(role) in headers else None
        chosen[role] = column.selectbox(label, headers, at, key=f"{role}-{key}", placeholder="None")
    return {role: header for role, header in chosen.items() if header is not None}
