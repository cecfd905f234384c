"""The graph as vis-network and `static/graph.js` take it."""

from collections.abc import Sequence
from typing import Any

from pyvis.network import Network

from ...state.edits import is_locked
from ...state.focus import Focus
from ...state.study import Study
from ..sentences import exact
from .folding import fits_whole, folded_counts, roles
from .layout import layout


def network(study: Study, shown: Sequence[str], focus: Focus) -> dict[str, Any]:
    """Nodes, edges and what is left out. Numbers that change with the step are not in here.

    A caller may mark a node or an edge as `struck`, and a node as `proposed`.
    """
    qbaf, question = study.qbaf, study.question
    folded = not fits_whole(study, focus)
    whole = len(shown) == len(qbaf.base_scores)
    turning = folded and whole and focus.everything
    plan = layout(study, shown, focus.canvas, None if turning else focus.leftward)
    hidden, role = folded_counts(study, plan.centres), roles(study)
    # vis keeps nodes in plain objects, where an id such as "constructor" is taken.
    key = {name: f"n:{name}" for name in plan.centres}
    graph = Network(directed=True)
    for name, (x, y) in plan.centres.items():
        graph.add_node(
            key[name],
            label=qbaf.label(name),
            shape="custom",
            x=x,
            y=y,
            name=name,
            score=exact(qbaf.base_scores[name]),
            polarity=study.polarities[name].value,
            topic=name == question.topic,
            role=role.get(name),
            struck=name in qbaf.switched_off,
            locked=name in study.locked,
            ownLock=is_locked(question, name),
            bounds=question.bounds.get(name),
            cost=question.costs.get(name),
            more=hidden[name],
        )
    for (source, target, relation), route in plan.routes.items():
        line, head = route.drawn(relation)
        graph.add_edge(
            key[source],
            key[target],
            id=repr((source, target)),
            relation=relation,
            line=line,
            head=head,
            middle=route.middle,
            weight=qbaf.weights.get((source, target), 1),
        )
    nodes, edges, *_ = graph.get_network_data()
    return {
        "nodes": nodes,
        "edges": edges,
        "box": plan.box._asdict(),
        "extent": plan.frame,
        "leftward": plan.leftward,
        "canvas": focus.canvas,
        "folded": folded,
        "overview": not folded or turning,
        "leftOut": _left_out(len(qbaf.base_scores), len(shown), len(nodes)),
    }


def _left_out(total: int, wanted: int, drawn: int) -> str:
    if drawn == total:
        return ""
    line = f"{total - drawn:,} of {total:,} hidden, but counted."
    return line if drawn == wanted else f"Too many edges to draw: {line}"
