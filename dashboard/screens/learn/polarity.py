"""Lesson 2: polarity."""

import streamlit as st

import ceqarg_core as cq

from ...state import edits
from ...state.visit import Visit
from ...views.sentences import why_polarity
from ...widgets import text
from .parts import prose, show_still, side_by_side


def polarity(visit: Visit) -> cq.QBAF:
    qbaf = cq.sample("polarity")
    words, picture = side_by_side()
    with words:
        prose(
            "Follow the arrows from an argument to the topic and count the attacks. An even count "
            "helps, since an enemy's enemy is a friend. An odd count hurts. No path, no effect.",
            "If one path is even and another odd, the arrows alone cannot tell: the polarity is "
            "unknown. A cycle with an odd number of attacks does the same, because each lap "
            "flips the count.",
            "Click an argument to light up its paths.",
        )
        names = list(qbaf.base_scores)
        topic = st.selectbox("Topic", names, names.index("gamma"), qbaf.label)
        if st.toggle("Make the cycle odd: turn one of its attacks into a support"):
            qbaf = edits.set_edge(qbaf, "beta", "alpha", "support")
    qbaf = edits.set_topic(qbaf, topic)
    with picture:
        show_still(visit, "polarity", qbaf)
    rows = [
        (qbaf.label(name), kind, " ".join(paths) or reason)
        for name, kind in cq.polarities(qbaf, topic).items()
        for reason, paths in [why_polarity(qbaf, name, cq.witness_paths(qbaf, topic, name))]
    ]
    text.table(("Argument", "Polarity", "Shortest paths to the topic"), rows)
    return qbaf
