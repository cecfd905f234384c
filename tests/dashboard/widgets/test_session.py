import streamlit as st

from dashboard.widgets import session


def test_a_widget_that_repeats_its_value_makes_no_edit(monkeypatch):
    monkeypatch.setattr(st, "session_state", {})
    edits = []
    widget = session.bound("target", 0.5, edits.append)
    assert widget["value"] == 0.5  # Or a widget that is drawn late would start at its own default.
    for reported in (0.5, 0.7, 0.7, 0.5):
        st.session_state[widget["key"]] = reported
        widget["on_change"]()
    assert edits == [0.7, 0.5]
