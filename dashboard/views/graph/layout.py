"""Where the arguments go: the topic on top, and a layer for each distance from it."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ...state.study import Study

Point = tuple[float, float]
_GAP_X, _GAP_Y = 24, 50


class Box(NamedTuple):
    """The size of every node, and how many lines its label gets."""

    width: int
    height: int
    lines: int


def box_for(labels: Sequence[str]) -> Box:
    lengths = sorted(map(len, labels)) or [0]
    if lengths[len(lengths) // 2] > 40:
        return Box(220, 122, 4)
    return Box(168, 70, 1) if lengths[-1] <= 17 else Box(168, 86, 2)


def layout(study: Study, shown: Sequence[str], box: Box) -> dict[str, Point]:
    """Positions for the shown arguments. Those that the user dragged stay where they are."""
    pinned = {name: study.qbaf.positions[name] for name in shown if name in study.qbaf.positions}
    pitch, rise = box.width + _GAP_X, box.height + _GAP_Y
    per_row = max(800 // box.width + 1, math.ceil(1.4 * math.sqrt(len(shown))))
    points: dict[str, Point] = {}
    top = 0.0
    layers = _layers(study, shown)
    # A few neutral arguments stand at the side, where edges to them cross nothing.
    aside = (
        layers.pop()
        if not study.priorities[layers[-1][0]] and len(layers[-1]) < len(layers) - 1
        else []
    )
    for layer in layers:
        wanted = {name: points.get(study.parents.get(name) or "", (0, 0))[0] for name in layer}
        layer.sort(key=wanted.__getitem__)
        # A wide layer is staggered over several rows, so that edges pass between the nodes.
        rows = math.ceil(len(layer) / per_row)
        xs = _spread([wanted[name] for name in layer], pitch / rows)
        for number, (name, x) in enumerate(zip(layer, xs, strict=True)):
            points[name] = round(x), top + number % rows * (box.height + _GAP_X)
        top += rise + (rows - 1) * (box.height + _GAP_X) + 12 * (len(layer) > 4)
    right = max(x for x, _ in points.values()) + 1.4 * pitch
    points |= {name: (round(right), (number + 1) * rise) for number, name in enumerate(aside)}
    points |= pinned
    if pinned:
        _step_aside(points, pinned, box)
    return points


def _layers(study: Study, shown: Sequence[str]) -> list[list[str]]:
    by_distance = defaultdict(list)
    for name in shown:
        nearness = math.inf if name == study.question.topic else study.priorities[name]
        by_distance[-nearness].append(name)
    return [by_distance[key] for key in sorted(by_distance)]


def _spread(wanted: Sequence[float], pitch: float) -> list[float]:
    """The positions closest to `wanted`, in order and at least `pitch` apart."""
    groups: list[tuple[float, int]] = []  # Neighbours that touch: their mean offset and number.
    for number, x in enumerate(wanted):
        mean, size = x - number * pitch, 1
        while groups and groups[-1][0] > mean:
            other, more = groups.pop()
            mean, size = (mean * size + other * more) / (size + more), size + more
        groups.append((mean, size))
    offsets = [mean for mean, size in groups for _ in range(size)]
    return [offset + number * pitch for number, offset in enumerate(offsets)]


def _step_aside(points: dict[str, Point], pinned: dict[str, Point], box: Box) -> None:
    """Move each node that a pinned one covers to the nearest free place on its right."""

    def covered(point: Point, others: Sequence[Point]) -> bool:
        return any(
            abs(point[0] - x) < box.width and abs(point[1] - y) < box.height for x, y in others
        )

    obstacles = list(pinned.values())
    for name, (x, y) in points.items():
        if name not in pinned and covered((x, y), obstacles):
            others = [point for other, point in points.items() if other != name]
            while covered((x, y), others):
                x += box.width / 2 + _GAP_X
            points[name] = x, y
