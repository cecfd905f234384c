"""A graph in layers, by Graphviz's `dot`. It gets only numbers, never users' text."""

from collections import Counter
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from . import dot
from .boxes import Box, Points

#: A graph with no more edges than this takes `dot` a few hundredths of a second.
FEW_EDGES = 120
_MOST_EDGES = 1500
#: In seconds. A small graph is slow only on a busy machine, and has no smaller one to stand in.
LONGEST_WAIT, _LONGEST_SMALL_WAIT = 2.0, 20.0
_HURRIED = "nslimit=1; nslimit1=1; mclimit=0.1; searchsize=10;"
_POINTS_PER_INCH = 72
#: `dot` lets passing edges graze its boxes, so it is told of wider ones. A tree has no such edge.
_CLEARANCE, _CLEARANCE_IN_TREE, _GAP_IN_LAYER = 20, 8, 10
_ALONG = np.linspace(0, 1, 11)[:, None]
#: Times four control points, this gives points along their cubic Bézier curve.
BEZIER = np.array([1, 3, 3, 1]) * _ALONG ** np.arange(4) * (1 - _ALONG) ** np.arange(3, -1, -1)


class Shape(NamedTuple):
    """All that a layout depends on. Scores, labels and the kinds of edges are not among it."""

    size: int
    #: Each edge as (end in the earlier layer, end in the later one). Only self-loops are cycles.
    links: tuple[tuple[int, int], ...]
    box: Box
    leftward: bool


class Layers(NamedTuple):
    centres: Points
    #: For each link that skips layers, by its number: its route past them.
    passages: dict[int, Points]


def layers(shape: Shape) -> Layers:
    """Raises `dot.LayoutError` if the graph is too dense to lay out in time."""
    if (found := _layers(shape)) is None:
        raise dot.LayoutError
    return found


@lru_cache(maxsize=512)
def _layers(shape: Shape) -> Layers | None:
    if len(shape.links) <= FEW_EDGES:
        return _by_dot(shape, "", _LONGEST_SMALL_WAIT)
    try:
        return _by_dot(shape, _HURRIED, LONGEST_WAIT) if len(shape.links) <= _MOST_EDGES else None
    except dot.LayoutError:
        return None  # Cached, so that the next edit does not wait again.


def _by_dot(shape: Shape, options: str, seconds: float) -> Layers:
    # `dot` always works downward here. A leftward layout is that of turned boxes, turned back.
    across, deep = shape.box[1::-1] if shape.leftward else shape.box[:2]
    busiest = max(Counter(chain(*shape.links)).values(), default=0)
    # Edges that fan out, or cross as a tree's never do, need more room between layers.
    crossing = max(0, len(shape.links) - shape.size - 1)
    gap = 42 + 4 * min(busiest, 12) + 6 * min(crossing, 10) + 10 * shape.leftward
    clearance = _CLEARANCE if len(shape.links) >= shape.size else _CLEARANCE_IN_TREE
    sizes = across + 2 * clearance, deep, _GAP_IN_LAYER, gap
    inches = [size / _POINTS_PER_INCH for size in sizes]
    source = (
        'node [shape=box, fixedsize=true, label="", width={:.3f}, height={:.3f}];'
        "edge [dir=none]; nodesep={:.3f}; ranksep={:.3f};".format(*inches)
        + "".join(f"{node};" for node in range(shape.size))
        + "".join(f"{a} -> {b} [id={number}];" for number, (a, b) in enumerate(shape.links))
    )
    nodes, edges = dot.run(f"digraph {{{options}{source}}}", seconds)
    centres = _points(" ".join(nodes[str(node)] for node in range(shape.size)))
    passages = {}
    for number, (a, b) in enumerate(shape.links):
        top, bottom = centres[a].imag + deep / 2 + gap, centres[b].imag - deep / 2 - gap
        # Now and then `dot` fails to route an edge, which is then left to `detours`.
        if top < bottom and (spline := edges.get(str(number))):
            passages[number] = _between(_points(spline), top - gap / 5, bottom + gap / 5)

    def turned(points: Points) -> Points:
        return 1j * points.conj() if shape.leftward else points

    return Layers(turned(centres), {number: turned(line) for number, line in passages.items()})


def _points(text: str) -> Points:
    """From Graphviz's "x,y x,y", where y grows upward."""
    return np.array(text.replace(",", " ").split(), float).view(np.complex128).conj()


def _between(spline: Points, top: float, bottom: float) -> Points:
    """The part of a downward Bézier spline between two heights, as a polyline."""
    line = np.concatenate([BEZIER @ spline[at : at + 4] for at in range(0, len(spline) - 1, 3)])
    heights = np.maximum.accumulate(line.imag)
    first, last = np.interp([top, bottom], heights, line)
    return np.array([first, *line[(heights > top + 1) & (heights < bottom - 1)], last])
