"""The outline as `static/outline/` takes it. Figures that change with the step are not in here."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from ..state.edits import free_number, is_locked
from ..state.outline import MOST_LINES, PAGE, Forest, Line, More, forest
from ..state.study import Study
from .sentences import counted, exact
from .text import cut, isolated

_MOST_PLACES = 2


def names_in(lines: Sequence[Line | More]) -> list[str]:
    return list(dict.fromkeys(line.name for line in lines if isinstance(line, Line)))


def outline(study: Study, lines: Sequence[Line | More]) -> dict[str, Any]:
    """Takes the place of the graph's network in a scene."""
    trees, cut_short = forest(study), len(lines) == MOST_LINES
    return {
        "nodes": [_node(study, name) for name in names_in(lines)],
        "edges": [],
        "lines": [
            _line(study, trees, line) if isinstance(line, Line) else _more(line) for line in lines
        ],
        "freeNumber": free_number(study.qbaf),
        "leftOut": f"The first {MOST_LINES} lines. Fold a branch to see later ones." * cut_short,
    }


def _node(study: Study, name: str) -> dict[str, Any]:
    return {
        "id": f"n:{name}",
        "name": name,
        "label": study.qbaf.label(name),
        "score": exact(study.qbaf.base_scores[name]),
        "polarity": study.polarities[name].value,
        "topic": name == study.question.topic,
        "locked": name in study.locked,
        "ownLock": is_locked(study.question, name),
    }


def _line(study: Study, trees: Forest, line: Line) -> dict[str, Any]:
    branches = line.name in trees.reasons and not line.repeat
    weight = study.qbaf.weights.get((line.name, line.parent), 1)
    notes = [
        f"weight {weight:g}" * (weight != 1),
        _sides(trees, line.name) * (branches and not line.unfolded),
        _elsewhere(study, trees, line),
    ]
    return {
        "name": line.name,
        "parent": line.parent,
        "relation": line.relation,
        "depth": line.depth,
        "unfolded": line.unfolded if branches else None,
        "note": "; ".join(filter(None, notes)),
    }


def _more(more: More) -> dict[str, Any]:
    text = f"Show {min(PAGE, more.number)} more" + f" of {more.number:,}" * (more.number > PAGE)
    return {"name": "", "parent": more.parent, "depth": more.depth, "note": text, "unfolded": None}


def _sides(trees: Forest, name: str) -> str:
    sides = Counter(relation for _, relation in trees.reasons.get(name, ()))
    words = (("support", "pro"), ("attack", "con"))
    return ", ".join(counted(sides[relation], word) for relation, word in words if sides[relation])


def _elsewhere(study: Study, trees: Forest, line: Line) -> str:
    if line.repeat and line.name in (line.parent, *trees.above(line.parent)):
        return "a cycle: it stands above"
    others = [target for target in trees.targets.get(line.name, ()) if target != line.parent]
    places = [f"“{isolated(cut(study.qbaf.label(n), 28))}”" for n in others[:_MOST_PLACES]]
    if len(others) > _MOST_PLACES:
        places.append(f"{len(others) - _MOST_PLACES:,} more")
    return f"also under {', '.join(places)}" if places else "also at the top" * line.repeat
