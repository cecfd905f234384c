"""Ways to change the decision, side by side."""

import streamlit as st

from ...state.study import Study
from ...state.visit import Visit
from ...views.cards import way_card
from ...widgets import progress, text

_PER_ROW = 3


def ways(visit: Visit, study: Study) -> None:
    study.watch = progress.watcher()
    found = list(study.ways().items())
    text.hint(
        "Cost is the sum of all changes, each weighted by its cost. The figures work as typed."
    )
    for first in range(0, len(found), _PER_ROW):
        row = found[first : first + _PER_ROW]
        for column, (title, result) in zip(st.columns(_PER_ROW), row, strict=False):
            with column.container(border=True, height="stretch", vertical_alignment="distribute"):
                text.show(way_card(visit.qbaf, title, result))
                st.button(
                    "Shown above" if title == visit.way else "Show in the graph",
                    key=f"way-{title}",
                    disabled=title == visit.way or not result.changes,
                    on_click=setattr,
                    args=(visit, "way", title),
                )
