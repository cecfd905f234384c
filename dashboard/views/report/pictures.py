"""The report's graphs, each with its legend."""

from collections.abc import Sequence
from itertools import islice

from ...state.focus import way_to_topic
from ..graph import drawing
from ..graph.folding import roles
from ..graph.layout import best_zoom, is_leftward, layout
from ..graph.routes import Point
from ..labels import towards
from ..markup import Markup, tag
from ..palette import LOOKS
from ..sentences import counted
from .findings import Findings

#: At this zoom a label prints at about 7 points.
_READABLE = 0.62
_MOST_PICTURED, _MOST_TRIED = 16, 12


def excerpt(findings: Findings, wanted: Sequence[str], room: Point) -> list[str]:
    """The whole framework if it can be read in `room`; else what fits of `wanted`."""
    study, names = findings.pictured.study, list(findings.pictured.study.qbaf.base_scores)
    if len(names) <= _MOST_PICTURED and best_zoom(study, names, room) >= _READABLE:
        return names
    # The first is drawn however far from the topic it is.
    chosen = {*roles(study), *(way_to_topic(study, wanted[0]) if wanted else ())}
    shown = [name for name in names if name in chosen]
    least = min(_READABLE, best_zoom(study, shown, room))
    for extra in wanted or list(islice(study.parents, _MOST_TRIED)):
        more = chosen.union(way_to_topic(study, extra))
        tried = [name for name in names if name in more]
        if best_zoom(study, tried, room) >= least:
            chosen, shown = more, tried
    return shown


def figure(findings: Findings, shown: Sequence[str], room: Point) -> tuple[Markup, list[str]]:
    """The graph with the advice applied, and the arguments that are in it."""
    (study, struck, proposed, *_), focus = findings.pictured, findings.focus
    kept = focus.leftward
    if kept is None:
        kept = is_leftward(study, shown, focus.canvas, None)
    plan = layout(study, shown, room, is_leftward(study, shown, room, kept))
    drawn = list(plan.centres)
    kinds = {study.polarities[name] for name in drawn}
    signs = (
        tag("span", tag("b", look.sign, style=f"background:{look.light}"), f" {look.meaning} ")
        for kind, look in LOOKS.items()
        if kind in kinds
    )
    hidden = len(study.qbaf.base_scores) - len(drawn)
    caption = tag(
        "figcaption",
        (whom := towards(study)) and f"{whom}: ",
        *signs,
        "A solid line with a bar attacks; a dashed arrow supports. ",
        "Each box shows its strength with the advice applied, and a tick where it is now."
        if findings.advice
        else "Each box shows its strength.",
        " What is crossed out is dropped." * bool(struck),
        " The dashed box is new." * bool(proposed),
        f" Not drawn, but counted: {counted(hidden, 'argument')} (+ marks where)." * bool(hidden),
        class_="cq-hint",
    )
    graph = drawing.graph(study, plan, findings.figures(drawn, findings.advice), struck, proposed)
    return tag("figure", graph, caption, style=f"--room:{room[1]}px"), drawn
