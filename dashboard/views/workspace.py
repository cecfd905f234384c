"""The scene of the main page: the framework, the panel and the table, for the open tab."""

from typing import NamedTuple

import ceqarg_core as cq

from ..state import answers
from ..state.answers import Pictured
from ..state.focus import is_large
from ..state.jobs import Job, Pending
from ..state.study import Study
from ..state.visit import Visit
from . import table
from .graph.folding import visible
from .graph.network import network
from .markup import joined
from .outline import names_in, outline
from .playback import films, scene
from .playback.scene import Scene
from .tabs import TABS, Tab, Tabs


class Workspace(NamedTuple):
    scene: Scene
    #: The answer that the graph and the table show, if any.
    result: cq.Counterfactual | None = None
    #: Work that the scene had to do without. When one ends, the scene should be made again.
    waiting: tuple[Job, ...] = ()
    #: The advice's arguments as they were known, if the scene folds others away in their favour.
    advised: tuple[str, ...] | None = None

    def lacks(self, advised: tuple[str, ...]) -> bool:
        return self.advised is not None and set(self.advised) != set(advised)


def workspace(visit: Visit, study: Study | None, tabs: Tabs = TABS) -> Workspace:
    panel = {"tabs": [(key, title) for key, (title, _) in tabs.items()], "tab": visit.tab}
    visit.view = visit.view or ("outline" if study is None or is_large(study) else "graph")
    outlined = {"handled": visit.handled} if visit.view == "outline" else {}
    if study is None:
        empty = scene.blank() | {"panel": panel | {"body": ""}}
        return Workspace(empty | outlined | ({"lines": []} if outlined else {}))
    tab, waiting = Tab(), []
    try:
        tabs[visit.tab][1](tab, visit, study)
    except Pending as pending:
        waiting.append(pending.job)
    except cq.QBAFError as error:
        tab.hint(error)
    drawn = answers.pictured(study, tab.result)
    try:
        picture, film = _picture(visit, study, drawn, tab)
    except Pending as pending:
        waiting.append(pending.job)
        tab = Tab(tab.body, lambda names: films.unknown(study, names))
        picture, film = _picture(visit, study, drawn := Pictured(study), tab)
    picture = scene.around(picture, drawn.study, visit.focus(), film) | tab.options | outlined
    _mark(picture, study, drawn)
    answer = scene.run(study, tab.result) if tab.result else study.token
    picture["run"] = f"{visit.tab} {answer} {tab.options}"
    picture["naming"] = visit.naming
    picture["panel"] = panel | {"body": joined(tab.body)}
    folded = tab.featured is None and len(picture["nodes"]) < len(study.qbaf.base_scores)
    return Workspace(picture, tab.result, tuple(waiting), visit.advised if folded else None)


def _picture(visit: Visit, study: Study, drawn: Pictured, tab: Tab) -> tuple[Scene, films.Film]:
    """The graph or the outline with the table, and the frames for the arguments in them."""
    pictured = drawn.study
    featured = visit.advised if tab.featured is None else tab.featured
    featured = [name for name in featured if name in pictured.parents]
    if visit.view == "outline":
        lines = visit.folds.lines(pictured, featured)
        shown, picture = names_in(lines), outline(pictured, lines)
    else:
        shown = visible(pictured, visit.focus(), featured)
        picture = network(pictured, shown, visit.focus())
    # Of an edge that an answer changes, the table has a row for the edge and none for its ends.
    own = {*tab.result.changes, *drawn.struck, *drawn.proposed} if tab.result else None
    changed = [name for name in tab.changed if own is None or name in own]
    listed = table.order(pictured, changed)
    picture["table"] = table.payload(pictured, listed, changed, tab.result)
    names = list(dict.fromkeys([*study.about, *listed, *shown]))
    return picture, tab.film(names) if tab.film else films.still(study, names)


def _mark(picture: Scene, study: Study, drawn: Pictured) -> None:
    """Flag what the answer strikes out or proposes, and keep the weights that are in force."""
    names = {node["id"]: node["name"] for node in picture["nodes"]}
    for node in picture["nodes"]:
        node["struck"] |= node["name"] in drawn.struck
        node["proposed"] = node["name"] in drawn.proposed
    for edge in picture["edges"]:
        ends = names[edge["from"]], names[edge["to"]]
        edge |= {"struck": ends in drawn.struck, "ownWeight": study.qbaf.weights.get(ends, 1)}
    for line in picture.get("lines", ()):
        line["struck"] = (line["name"], line["parent"]) in drawn.struck
