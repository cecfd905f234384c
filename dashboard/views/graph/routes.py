"""Joins `dot`'s routes to the boxes, so that every edge has a place of its own at each end.

`dot` aims all edges at a box's centre, where a bar and an arrow would cover each other.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .boxes import Box, Points, crossed, in_the_way
from .detours import LEAST_GAP, detour
from .dot import LayoutError
from .layers import BEZIER, Shape

Point = tuple[float, float]
#: The length of the straight piece that carries an edge's head.
_STEM = 14
#: The length of an arrow's head.
_HEAD = 11
#: Half the width of a head, where the edges beside it leave room.
_WIDEST_HEAD = 9
#: Edges on one side of a box stand at most this far apart, so that few stay near its middle.
_WIDEST_SPACING = 34
#: How far a self-loop reaches beyond its stem.
_LOOP = 22
#: An edge that comes nearer than this to a box looks as if it touched it.
_GRAZING = 1.5


class Route(NamedTuple):
    """A polyline from the source's box to the target's, and the half width of its head."""

    points: list[Point]
    head: float
    #: Where its weight is written.
    middle: Point

    def drawn(self, relation: str) -> tuple[list[Point], list[Point]]:
        """The line to stroke, and the polygon to fill: a bar for an attack, else an arrow."""
        before, tip = (complex(*point) for point in self.points[-2:])
        back = (before - tip) / abs(before - tip)
        # In an outline, the real part runs back along the edge, and the imaginary part across it.
        if relation == "attack":
            half = self.head * 1j
            outline, stop = [3 + half, 7 + half, 7 - half, 3 - half], 5
        else:
            half = min(self.head, 6.5) * 1j
            outline, stop = [1, _HEAD + 1 + half, _HEAD + 1 - half], _HEAD
        end = tip + back * min(stop, abs(before - tip))
        return [*self.points[:-1], _pair(end)], [_pair(tip + back * point) for point in outline]


class _Port(NamedTuple):
    """Where an edge meets a box, the direction out of the box there, and the room beside it."""

    point: complex
    outward: complex
    room: float

    def out(self, distance: float) -> complex:
        return self.point + self.outward * distance


def routes(
    shape: Shape,
    edges: Sequence[tuple[int, int]],
    centres: Points,
    passages: Mapping[int, Points],
    pinned: bool,
    deadline: float,
) -> list[Route]:
    """A route for each (source, target), through its passage if it has one, and behind no box."""
    box, found = shape.box, []
    ports = _ports(shape, edges, centres.tolist(), passages)
    deep = box.width if shape.leftward else box.height
    for number, (source, target) in enumerate(edges):
        start, end = ports[number, 0], ports[number, 1]
        line = _curve(start, end, passages.get(number))
        # Between neighbouring layers there is no box, unless the user has put one there.
        length = abs(((end.point - start.point) / end.outward).real)
        doubtful = pinned or source == target or length > deep + 2 * _STEM
        if doubtful and len(in_the_way(line[1:-1], centres, box, 1)):
            mended = None if pinned else _mended(line, centres, box, deadline)
            line = _around(start, end, centres, box, number, deadline) if mended is None else mended
        points = line.round(1).view(float).reshape(-1, 2).tolist()
        head = min(_WIDEST_HEAD, max(end.room / 2 - 1, 2.5))
        middle = (line[len(line) // 2] + line[(len(line) - 1) // 2]) / 2
        found.append(Route(points, head, _pair(complex(middle))))
    return found


def _ports(
    shape: Shape,
    edges: Sequence[tuple[int, int]],
    centres: list[complex],
    passages: Mapping[int, Points],
) -> dict[tuple[int, int], _Port]:
    """By an edge's number and end. Along a side they stand in the order that avoids crossings."""
    box, sides = shape.box, defaultdict(list)
    for number, edge in enumerate(edges):
        source, target = (centres[node] for node in edge)
        outward = _facing(target - source, shape)
        aims = passages[number][[0, -1]] if number in passages else (target, source)
        for end, side in enumerate([outward, outward if source == target else -outward]):
            along = aims[end].imag if side.real else aims[end].real
            sides[edge[end], side].append((along, number, end))
    ports = {}
    for (node, side), ends in sides.items():
        deep, long = (box.width, box.height) if side.real else (box.height, box.width)
        spacing = min(_WIDEST_SPACING, (long - 16) / len(ends))
        for place, (_, number, end) in enumerate(sorted(ends)):
            offset = (place - (len(ends) - 1) / 2) * spacing * (1j if side.real else 1)
            ports[number, end] = _Port(centres[node] + side * deep / 2 + offset, side, spacing)
    return ports


def _facing(apart: complex, shape: Shape) -> complex:
    """The side by which an edge leaves its source. A self-loop takes the one that `dot` clears."""
    if not apart:
        return 1j if shape.leftward else 1
    x, y = abs(apart.real) - shape.box.width, abs(apart.imag) - shape.box.height
    sideways = x >= min(y, 2 * _STEM) if shape.leftward else y < min(x, 2 * _STEM)
    return (1 if apart.real > 0 else -1) if sideways else (1j if apart.imag > 0 else -1j)


def _curve(start: _Port, end: _Port, passage: Points | None) -> Points:
    if start.outward == end.outward:
        controls = start.out(2), start.out(_STEM + _LOOP), end.out(_STEM + _LOOP), end.out(_STEM)
        return np.concatenate([[start.point], BEZIER @ np.array(controls), [end.point]])
    ahead = start.outward
    stem = min(_STEM, ((end.point - start.point) / ahead).real / 2)
    first, last = start.out(stem / 2), end.out(stem)
    if passage is None:
        middle = [_bend(first, ahead, last, ahead, ahead)]
    else:
        entering, leaving = passage[1] - passage[0], passage[-1] - passage[-2]
        middle = [
            _bend(first, ahead, passage[0], entering, ahead),
            passage[1:-1],
            _bend(passage[-1], leaving, last, ahead, ahead),
        ]
    return np.concatenate([[start.point], *middle, [end.point]])


def _bend(a: complex, from_a: complex, b: complex, into_b: complex, ahead: complex) -> Points:
    """A curve with these directions at its ends, which stays between them along `ahead`."""
    pull = ((b - a) / ahead).real * 0.45
    controls = a, a + pull * from_a / abs(from_a), b - pull * into_b / abs(into_b), b
    curve: Points = BEZIER @ np.array(controls)
    return curve


def _mended(line: Points, centres: Points, box: Box, deadline: float) -> Points | None:
    """The line with a detour wherever it clips a box, as `dot`'s own routes now and then do."""
    inner = line[1:-1]
    clear = inner[~crossed(inner, inner, centres, box, _GRAZING).any(axis=1)]
    parts = [line[:1], clear[:1]]
    for a, b in pairwise(clear):
        if (part := detour(a, b, centres, box, _GRAZING, deadline)) is None:
            return None
        parts.append(part[1:])
    return np.concatenate([*parts, line[-1:]])


def _around(
    start: _Port, end: _Port, centres: Points, box: Box, number: int, deadline: float
) -> Points:
    # Edges that round the same corner keep different distances from it, and so stay apart.
    margin = 8 + 5 * (number % 4)
    tries = (margin + 1, margin), (_STEM, 4), (LEAST_GAP / 2, 2)
    for stem, room in tries:
        stops = start.out(stem), end.out(max(stem, _STEM) if room > 2 else stem)
        if (line := detour(*stops, centres, box, room, deadline)) is not None:
            return _rounded(np.concatenate([[start.point], line, [end.point]]), room)
    raise LayoutError


def _rounded(line: Points, radius: float) -> Points:
    """The polyline with its corners rounded, except the last, which is at the head."""
    parts = [line[:1]]
    for before, corner, after in zip(line, line[1:-2], line[2:], strict=False):
        a, b = (
            corner + step * radius / max(abs(step), 2 * radius)
            for step in (before - corner, after - corner)
        )
        parts.append(BEZIER[::2] @ np.array([a, corner, corner, b]))
    return np.concatenate([*parts, line[-2:]])


def _pair(point: complex) -> Point:
    return round(point.real, 1), round(point.imag, 1)
