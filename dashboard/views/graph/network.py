"""The graph as vis-network takes it."""

from collections.abc import Sequence
from typing import Any

from pyvis.network import Network

from ...state.edits import is_locked
from ...state.focus import hidden_sources
from ...state.study import Study
from ..sentences import exact
from .layout import box_for, layout
from .routes import routes

_MOST_EDGES = 3000


def network(study: Study, shown: Sequence[str]) -> dict[str, Any]:
    """Nodes, edges and node size. Numbers that change with the step are not in here."""
    qbaf, question = study.qbaf, study.question
    box = box_for([qbaf.label(name) for name in shown])
    points, hidden = layout(study, shown, box), hidden_sources(study, shown)
    # vis keeps nodes in plain objects, where an id such as "constructor" is taken.
    key = {name: f"n:{name}" for name in shown}
    graph = Network(directed=True)
    for name in shown:
        graph.add_node(
            key[name],
            label=qbaf.label(name),
            shape="custom",
            x=points[name][0],
            y=points[name][1],
            name=name,
            score=exact(qbaf.base_scores[name]),
            polarity=study.polarities[name].value,
            topic=name == question.topic,
            locked=name in study.locked,
            ownLock=is_locked(question, name),
            bounds=question.bounds.get(name),
            cost=question.costs.get(name),
            more=hidden[name],
        )
    among = [edge for edge in study.edges if edge[0] in key and edge[1] in key]
    edges = among[:_MOST_EDGES]
    for (source, target, relation), (bend, _, middle) in zip(
        edges, routes(points, edges, box), strict=True
    ):
        graph.add_edge(
            key[source],
            key[target],
            id=repr((source, target)),
            relation=relation,
            middle=[round(value) for value in middle],
            dashes=relation == "support" and [5, 6],
            smooth={
                "enabled": bool(bend),
                "type": "curvedCW" if bend > 0 else "curvedCCW",
                "roundness": abs(bend),
            },
        )
    nodes, links, *_ = graph.get_network_data()
    return {
        "nodes": nodes,
        "edges": links,
        "box": box._asdict(),
        "undrawn": len(among) - len(edges),
    }
