"""How each edge curves, so that it neither hides behind a node nor covers its twin."""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .layout import Box, Point

_ALONG = np.linspace(0, 1, 25)[1:-1, None]
_MOST_ROUTED = 80  # In a denser graph, curves add more clutter than they remove.


class Route(NamedTuple):
    """A quadratic curve. `bend` is vis-network's roundness, positive to the edge's left."""

    bend: float
    control: Point
    middle: Point


def routes(
    points: dict[str, Point], edges: Sequence[tuple[str, str, str]], box: Box
) -> list[Route]:
    pairs = {(source, target) for source, target, _ in edges}
    places = {name: complex(*point) for name, point in points.items()}
    nodes = np.array(list(places.values()))

    def hidden(start: complex, end: complex, bend: float) -> int:
        """How many of the curve's sample points lie under other nodes."""
        t, others = _ALONG, nodes[(nodes != start) & (nodes != end)]
        gaps = (
            (1 - t) ** 2 * start
            + 2 * t * (1 - t) * _control(start, end, bend)
            + t**2 * end
            - others
        )
        return int(((abs(gaps.real) < box.width / 2) & (abs(gaps.imag) < box.height / 2)).sum())

    def route(source: str, target: str) -> Route:
        start, end = places[source], places[target]
        twin = (target, source) in pairs
        if start.imag == end.imag and abs(end - start) < 2 * box.width:
            # Neighbours leave no room for dashes. Below them there are fewer edges.
            bend = 0.75 if twin or end.real < start.real else -0.75
        else:
            options = (0.28, 0.5) if twin else (0, 0.15, -0.15, 0.3, -0.3, 0.45, -0.45, 0.6, -0.6)
            bend = options[0]
            if len(edges) <= _MOST_ROUTED and hidden(start, end, bend):
                # A curve has to be clearly better than the straighter ones to be worth it.
                bend = min(options, key=lambda option: hidden(start, end, option) + 5 * abs(option))
        control = _control(start, end, bend)
        middle = (start + 2 * control + end) / 4
        return Route(bend, (control.real, control.imag), (middle.real, middle.imag))

    return [route(source, target) for source, target, _ in edges]


def _control(start: complex, end: complex, bend: float) -> complex:
    """Where vis-network puts the control point of a "curvedCW" or "curvedCCW" edge."""
    return start + (end - start) * (0.5 + abs(bend) / 2) * cmath.exp(-0.5j * math.pi * bend)
