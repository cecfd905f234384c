"""The scene of the main page: the framework, the panel and the table, for the open tab."""

from typing import NamedTuple

import ceqarg_core as cq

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
from .tabs import TABS, Tab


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


def workspace(visit: Visit, study: Study | None) -> Workspace:
    panel = {"tabs": [(key, title) for key, (title, _) in TABS.items()], "tab": visit.tab}
    visit.view = visit.view or ("outline" if study is None or is_large(study) else "graph")
    outlined = {"handled": visit.handled} if visit.view == "outline" else {}
    if study is None:
        empty = scene.blank() | {"panel": panel | {"body": ""}}
        return Workspace(empty | outlined | ({"lines": []} if outlined else {}))
    tab, waiting = Tab(), []
    try:
        TABS[visit.tab][1](tab, visit, study)
    except Pending as pending:
        waiting.append(pending.job)
    except cq.QBAFError as error:
        tab.hint(error)
    featured = visit.advised if tab.featured is None else tab.featured
    featured = [name for name in featured if name in study.parents]
    if outlined:
        lines = visit.folds.lines(study, featured)
        shown, picture = names_in(lines), outline(study, lines) | outlined
    else:
        shown = visible(study, visit.focus(), featured)
        picture = network(study, shown, visit.focus())
    listed = table.order(study, tab.changed)
    names = list(dict.fromkeys([study.question.topic, *listed, *shown]))
    try:
        film = tab.film(names) if tab.film else films.still(study, names)
    except Pending as pending:
        waiting.append(pending.job)
        tab.result, tab.changed, film = None, (), films.unknown(study, names)
    picture = scene.around(picture, study, visit.focus(), film) | tab.options
    answer = scene.run(study, tab.result) if tab.result else study.token
    picture["run"] = f"{visit.tab} {answer} {tab.options}"
    picture["table"] = table.payload(study, listed, tab.changed)
    picture["panel"] = panel | {"body": joined(tab.body)}
    folded = tab.featured is None and len(shown) < len(study.qbaf.base_scores)
    return Workspace(picture, tab.result, tuple(waiting), visit.advised if folded else None)
