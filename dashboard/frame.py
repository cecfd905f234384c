"""What all pages share: navigation, the line to the browser, and the last guard against errors."""

import logging

import streamlit as st

import ceqarg_core as cq

from .screens.experiments import experiments
from .screens.explore.page import explore
from .screens.learn.page import learn
from .widgets import browser, text


def run() -> None:
    st.set_page_config("ceqarg: what would change this decision?", "⚖️", layout="wide")
    main = st.Page(explore, title="Explore", default=True)
    lessons = st.Page(lambda: learn(main), title="Learn", url_path="learn")
    paper = st.Page(experiments, title="Experiments", url_path="experiments")
    page = st.navigation([main, lessons, paper], position="top")
    try:
        if browser.connect():
            page.run()
        else:
            text.hint("Opening…")
    except cq.QBAFError as error:
        text.problem(error)
    except Exception:
        logging.getLogger("ceqarg").exception("A page failed")
        text.problem(
            "Something went wrong inside ceqarg. Your framework is unchanged: undo the last "
            "change, or reload the page. The server's log has the details."
        )
