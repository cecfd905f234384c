"""The width of Streamlit's drop-down lists."""

from collections.abc import Iterable

import streamlit as st

#: The mean width of a letter, in rem.
_LETTER = 0.42
#: The room beside the text in a list, in rem.
_PADDING = 2
_OUTSIDE_DIALOGS = "body:not(:has([data-testid=stDialog])) [data-trigger=ComboBox]"


def widen_lists(captions: Iterable[str]) -> None:
    """Let the page's open lists fit these captions. Each is otherwise as narrow as its field."""
    width = _PADDING + _LETTER * max(map(len, captions))
    st.html(f"<style>{_OUTSIDE_DIALOGS} {{ min-width: min({width:.0f}rem, 85vw); }}</style>")
