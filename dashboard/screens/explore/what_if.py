"""What if one base score were different?"""

from itertools import chain

import streamlit as st

from ...state import focus
from ...state.study import Study
from ...state.visit import Visit
from ...views.playback import films, scene
from ...views.sentences import brief, choices
from ...widgets import browser, progress, session, text

_STAGE = "what-if"


def what_if(visit: Visit, study: Study) -> None:
    qbaf, topic = visit.qbaf, study.question.topic
    # The arguments that can matter come first, and the topic after them.
    names = list(dict.fromkeys(chain(list(study.parents)[1:], [topic], qbaf.base_scores)))
    view = visit.focus(_STAGE)
    name = view.selected if view.selected in qbaf.base_scores else names[0]
    captions = choices(qbaf, names, name)
    st.selectbox(
        "Move the base score of",
        list(captions),
        format_func=captions.__getitem__,
        width=420,
        **session.bound(
            "what-if-name", name, lambda new: setattr(view, "selected", new), captions[name]
        ),
    )
    study.watch = progress.watcher()
    shown = focus.visible(study, focus.Focus(), [name])
    film, curve = films.sweep(study, name, shown)
    points = ", ".join(map(brief, curve.tipping_points))
    text.show(
        f"The decision tips when this base score passes about {points}."
        if points
        else "No tipping point was found: this base score alone does not change the decision.",
        _limits(study, name),
        " Drag the slider to see all strengths follow.",
    )
    browser.stage(
        _STAGE,
        scene.scene(study, focus.Focus(), shown, film),
        run=str(hash((name, curve.topic.tobytes()))),
        sweeping=True,
        marked=name,
        inert=True,
        short=True,
        work=visit.history.present.work,
    )


def _limits(study: Study, name: str) -> str:
    if name in study.locked:
        return " It is locked, so no search would move it."
    if bounds := study.question.bounds.get(name):
        return " Your bounds allow only {:g} to {:g}; the rest is shaded.".format(*bounds)
    return ""
