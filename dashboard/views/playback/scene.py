"""All that a stage in the browser needs: the graph, a film, and what is selected."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import ceqarg_core as cq

from ...state import focus as focusing
from ...state.answers import signature
from ...state.focus import Focus
from ...state.study import Study
from .. import table
from ..graph.folding import visible
from ..graph.network import network
from ..labels import towards
from ..palette import LOOKS
from ..sentences import by_size, why_polarity
from ..text import cut
from . import films
from .films import Film

Scene = dict[str, Any]
_MOST_MATCHES = 8
_LEGEND = {polarity.value: look._asdict() for polarity, look in LOOKS.items()}


def blank() -> Scene:
    box = {"width": 168, "height": 86, "lines": 2}
    return {"nodes": [], "edges": [], "box": box, "looks": _LEGEND, "total": 0, "film": None}


def scene(study: Study, focus: Focus, shown: Sequence[str], film: Film) -> Scene:
    return around(network(study, shown, focus), study, focus, film)


def around(picture: Scene, study: Study, focus: Focus, film: Film) -> Scene:
    """The scene for a picture of the framework, which is its network or its outline."""
    qbaf, total = study.qbaf, len(study.qbaf.base_scores)
    found = focusing.matches(qbaf, focus.query) if focus.query.strip() else []
    for node in picture["nodes"]:
        node["off"] = node["struck"] = node["name"] in qbaf.switched_off
    return picture | {
        "looks": _LEGEND,
        "towards": towards(study),
        "film": film.payload(study),
        "total": total,
        "large": focusing.is_large(study),
        "canShowAll": total <= focusing.MOST_SHOWN,
        "pinned": bool(qbaf.positions),
        "why": explanation(study, focus.selected) if focus.selected in qbaf.base_scores else None,
        "found": {
            "query": focus.query,
            "count": len(found),
            "first": [(name, cut(qbaf.label(name), 140)) for name in found[:_MOST_MATCHES]],
        },
    }


def still(study: Study, focus: Focus) -> Scene:
    shown = visible(study, focus)
    return scene(study, focus, shown, films.still(study, shown))


def concealed(study: Study, strengths: bool, focus: Focus | None = None) -> Scene:
    """A still for an exercise, which gives away neither polarities nor (if asked) strengths."""
    picture = still(study, focus or Focus())
    for node in picture["nodes"]:
        node["polarity"] = "concealed"
    if strengths:
        picture["film"] |= {
            "strengths": [[-1] * len(picture["nodes"])],
            "texts": [(node["name"], [""]) for node in picture["nodes"]],
            "y": [None],
        }
    look = _LEGEND["neutral"] | {"sign": "", "meaning": ""}
    return picture | {"looks": {"concealed": look}, "inert": True}


def search(study: Study, focus: Focus, way: str) -> Scene:
    """One search's run."""
    result = study.answer(way)
    shown = visible(study, focus, by_size(result))
    names = list(dict.fromkeys([*study.about, *table.order(study, by_size(result)), *shown]))
    return scene(study, focus, shown, films.search(study, way, names)) | {"run": run(study, result)}


def run(study: Study, result: cq.Counterfactual) -> str:
    """The browser stays on its step for as long as this is the same."""
    return str(hash((signature(result), *result.trace[:50], result.strength, study.question)))


def explanation(study: Study, name: str) -> dict[str, Any]:
    """Why an argument has its polarity, and the edges of the paths that show it."""
    paths = focusing.witnesses(study, name)
    reason, lines = why_polarity(study.qbaf, name, paths)
    if name in study.qbaf.switched_off:
        reason = "Switched off: no figure counts it or its edges."
    edges = {
        kind.value: [repr(edge) for edge in pairwise(path[:100])] for kind, path in paths.items()
    }
    return {"name": name, "reason": reason, "lines": lines, "paths": edges}
