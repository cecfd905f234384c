"""Every scene that the page can show. `static/standalone/answers.js` picks among them."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

import ceqarg_core as cq

from ...state import answers
from ...state.focus import MOST_SHOWN, Focus, is_large
from ...state.history import History, Version
from ...state.outline import Folds, Line, More, forest
from ...state.study import ADVICE, Study
from ...state.visit import MAIN, Visit
from ...state.ways import ways
from ..outline import outline
from ..playback.scene import Scene, explanation
from ..tabs import Tabs
from ..workspace import workspace

_MOST_LISTED = 2000
_PHONE = 360, 340


@dataclass
class _Unfolded(Folds):
    """Gives the lines of every branch, for the browser to fold."""

    #: The scene's `lines` as they would be with each branch folded.
    folded: list[dict[str, Any]] = field(default_factory=list)
    #: The branches that the dashboard would open with.
    opening: list[str] = field(default_factory=list)

    def lines(self, study: Study, featured: Iterable[str] = ()) -> list[Line | More]:
        trees, featured = forest(study), list(featured)
        usual = Folds().lines(study, featured)
        self.opening = [line.name for line in usual if isinstance(line, Line) and line.unfolded]
        listed = {*islice(trees.home, _MOST_LISTED), *featured, *self.opening}
        walk = self._walk(trees, listed, listed)
        lines = [line for line in walk if isinstance(line, Line) and line.name in listed]
        self.folded = outline(study, [line._replace(unfolded=False) for line in lines])["lines"]
        return [*lines]


def scenes(study: Study, tabs: Tabs) -> dict[str, Any]:
    """The scenes of each tab, and of each way in the tab "ways", with what selecting one says."""
    visit = Visit(History(Version(study.qbaf)))
    found = []
    with suppress(cq.QBAFError):
        found = list(ways(study))
        visit.advised = tuple(answers.touched(study, found[0].result)) if found else ()
    keys = [way.key for way in found] or [ADVICE]
    shown = []
    for tab in tabs:
        for key in keys if tab == "ways" else keys[:1]:
            visit.tab, visit.way = tab, key
            shown.append({"tab": tab, "way": key, **_views(visit, study, tabs)})
    # A study of its own, because so many paths would push the answers out of the cache.
    apart = Study(study.qbaf)
    names = islice(forest(apart).home, MOST_SHOWN)
    return {
        "answers": shown,
        "view": "outline" if is_large(study) else "graph",
        "explanations": [explanation(apart, name) for name in names],
    }


def _views(visit: Visit, study: Study, tabs: Tabs) -> dict[str, Any]:
    def scene(view: str, focus: Focus) -> Scene:
        visit.view, visit.focuses[MAIN] = view, focus
        return workspace(visit, study, tabs).scene

    visit.folds = folds = _Unfolded()
    lines = scene("outline", Focus())
    for line, folded in zip(lines["lines"], folds.folded, strict=True):
        line["foldedNote"] = folded["note"]
    missing = lines["total"] - len(lines["nodes"])
    lines["leftOut"] = f"{missing:,} deeper arguments are not listed, but counted." * (missing > 0)
    graphs = [scene("graph", Focus()), scene("graph", Focus(canvas=_PHONE))]
    unfoldable = graphs[0]["canShowAll"] and any(graph["folded"] for graph in graphs)
    whole = scene("graph", Focus(everything=True)) if unfoldable else None
    return {"outline": lines, "unfolded": folds.opening, "graphs": graphs, "whole": whole}
