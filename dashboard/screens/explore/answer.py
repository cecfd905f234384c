"""The table of base scores, and what stands beside it."""

import streamlit as st

import ceqarg_core as cq

from ...state.study import Study
from ...state.visit import MAIN, Notice, Visit
from ...views import sentences, table
from ...views.markup import tag
from ...widgets import browser, text
from .sharing import file_name


def answer(visit: Visit, study: Study) -> None:
    result = study.answer(visit.way)
    found = result.status is cq.Status.FOUND
    left, right = st.columns([7, 2])
    with left:
        browser.comparison(MAIN)
    with right:
        facts = {
            "Total change (L1)": sentences.amount(result.l1),
            "Distance (L2)": sentences.amount(result.l2),
            **({"Weighted cost": sentences.amount(result.cost)} if study.question.costs else {}),
            "Steps": f"{result.steps:,}",
        }
        text.show(
            tag("strong", f"{visit.way}: {'whole answer' if result.valid else 'closest attempt'}"),
            tag(
                "dl",
                *(tag("div", tag("dt", name), tag("dd", value)) for name, value in facts.items()),
            ),
            tag("p", sentences.room_for_error(study.leeway(visit.way))) if found else "",
            kind="facts",
        )
        with st.container(horizontal=True):
            st.button(
                "Apply",
                type="primary",
                help="Make the counterfactual the new starting point. Undo takes it back.",
                disabled=not found,
                on_click=_apply,
                args=(visit, study, result),
                key="apply",
            )
            st.download_button(
                "CSV",
                lambda: table.csv(study, result),
                file_name(visit.qbaf, "csv", " counterfactual"),
                "text/csv",
                help="Download the table for the whole answer, with every argument.",
                on_click="ignore",
                key="table-csv",
            )


def _apply(visit: Visit, study: Study, result: cq.Counterfactual) -> None:
    if study.fits(visit.qbaf):
        visit.edit("applying the counterfactual", lambda q: q.with_base_scores(result.base_scores))
        visit.notice = Notice(
            "Applied: the counterfactual is the new starting point, and the search now asks what "
            "would reverse it. Undo takes it back."
        )
