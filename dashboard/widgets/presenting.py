"""The presentation switch. `static/bridge.js` and `static/page.css` do the rest."""

from functools import partial

import streamlit as st

from ..state.visit import Visit
from . import session


def presentation_switch(visit: Visit) -> None:
    st.toggle(
        "Present",
        **session.bound("presenting", visit.presenting, partial(setattr, visit, "presenting")),
    )
