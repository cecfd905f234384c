"""The graph and the trace as SVG, for a report that needs no scripts and prints sharply."""

import math
import unicodedata
from collections.abc import Sequence
from itertools import accumulate

import ceqarg_core as cq

from ...state.study import Study
from ..charts import band
from ..markup import Markup, tag
from ..palette import BAND, BLUE, GREEN, LOOKS
from ..playback.films import frames_of
from ..sentences import brief, strength_text
from .layout import Box, Point, box_for, layout
from .routes import routes

_INK = "#39424e"


def graph(study: Study, shown: Sequence[str], result: cq.Counterfactual | None) -> Markup:
    """The shown arguments, with their figures before and after `result`."""
    qbaf = study.qbaf
    box = box_for([qbaf.label(name) for name in shown])
    points = layout(study, shown, box)
    edges = [edge for edge in study.edges if edge[0] in points and edge[1] in points]
    strengths = result.history([0, -1], shown)[1].T if result else [(math.nan,) * 2] * len(shown)
    curves = routes(points, edges, box)
    parts = [
        _edge(points[source], points[target], relation, curve.control, box)
        for (source, target, relation), curve in zip(edges, curves, strict=True)
    ]
    for name, values in zip(shown, strengths, strict=True):
        scores = qbaf.base_scores[name], (result or qbaf).base_scores[name]
        lines = (
            _change("base", [brief(s) for s in scores]),
            _change("strength", [strength_text(qbaf, v) for v in values]),
        )
        parts.append(_node(study, name, points[name], box, lines))
    xs, ys = zip(*points.values(), *(curve.middle for curve in curves), strict=True)
    left, top = min(xs) - box.width / 2 - 50, min(ys) - box.height / 2 - 40
    width, height = max(xs) - min(xs) + box.width + 100, max(ys) - min(ys) + box.height + 60
    arrow = tag("path", d="M0 0L10 5L0 10z", fill=_INK)
    marker = tag(
        "marker",
        arrow,
        id="tip",
        viewBox="0 0 10 10",
        refX=10,
        refY=5,
        markerWidth=7,
        markerHeight=7,
        orient="auto",
    )
    return _picture("The argument graph", (left, top, width, height), marker, *parts)


def _picture(title: str, frame: tuple[float, float, float, float], *parts: Markup) -> Markup:
    view, style = " ".join(f"{value:.0f}" for value in frame), f"max-width:{frame[2]:.0f}px"
    return tag("svg", *parts, viewBox=view, role="img", aria_label=title, style=style, font_size=13)


def _change(what: str, texts: Sequence[str]) -> str:
    return f"{what} {' → '.join(dict.fromkeys(texts))}"


def _edge(start: Point, end: Point, relation: str, middle: Point, box: Box) -> Markup:
    (x1, y1), (x2, y2) = start, end
    if start == end:
        x, y = x1 + box.width / 2, y1
        path = f"M{x} {y + 15}c50 20 50 -50 0 -30"
    else:
        dx, dy = middle[0] - x2, middle[1] - y2
        share = 1 / max(abs(dx) / (box.width / 2), abs(dy) / (box.height / 2))
        tip = f"{x2 + dx * share:.0f} {y2 + dy * share:.0f}"
        path = f"M{x1} {y1}Q{middle[0]:.0f} {middle[1]:.0f} {tip}"
    dashes = "7 6" if relation == "support" else None
    return tag(
        "path",
        d=path,
        fill="none",
        stroke=_INK,
        stroke_width=1.6,
        stroke_dasharray=dashes,
        marker_end="url(#tip)",
    )


def _node(study: Study, name: str, point: Point, box: Box, figures: Sequence[str]) -> Markup:
    look, label = LOOKS[study.polarities[name]], study.qbaf.label(name)
    size = {"width": box.width, "height": box.height, "rx": 9}
    thickness = 4 if name == study.question.topic else 1.6
    rows = [
        tag("text", line, x=box.width / 2, y=21 + 17 * number, font_weight=600)
        for number, line in enumerate(_wrapped(label, box.width // 8, box.lines))
    ]
    rows += [
        tag("text", line, x=box.width / 2, y=box.height - 25 + 16 * number, font_size=12)
        for number, line in enumerate(figures)
    ]
    return tag(
        "g",
        tag("title", label),
        tag("rect", **size, fill="white"),
        tag(
            "rect",
            **size,
            fill=look.light,
            fill_opacity=0.13,
            stroke=look.light,
            stroke_width=thickness,
        ),
        tag("circle", r=11, fill=look.light),
        tag("text", look.sign, y=5, fill="white", font_weight=700, font_size=15),
        tag("text", "locked" * (name in study.locked), x=box.width - 22, y=-5, font_size=11),
        *rows,
        transform=f"translate({point[0] - box.width / 2} {point[1] - box.height / 2})",
        text_anchor="middle",
    )


def _wrapped(text: str, columns: int, most: int) -> list[str]:
    """Lines of at most `columns`, counting East Asian characters double."""
    lines: list[str] = []
    rest = " ".join(text.split())
    while rest and len(lines) < most:
        widths = (1 + (unicodedata.east_asian_width(c) in "WF") for c in rest[: columns + 1])
        end = sum(total <= columns for total in accumulate(widths))
        if end < len(rest) and " " in rest[1 : end + 1]:
            end = rest.rindex(" ", 1, end + 1)
        lines.append(rest[:end])
        rest = rest[end:].lstrip()
    if rest:
        lines[-1] += "…"
    return lines


def trace(question: cq.Question, result: cq.Counterfactual) -> Markup:
    width, height, last = 560, 200, max(result.steps, 1)
    near, far = band(question, result.trace[0])

    def y(strength: float) -> float:
        return round(height * (1 - strength), 1)

    points = " ".join(f"{width * k / last:.1f},{y(result.trace[k])}" for k in frames_of(result))
    parts = [
        tag("rect", width=width, height=height, fill="none", stroke="#c5cbd3"),
        tag("rect", y=y(max(near, far)), width=width, height=height * abs(far - near), fill=BAND),
        tag("path", d=f"M0 {y(question.target)}h{width}", stroke=GREEN, stroke_dasharray="7 5"),
        tag("text", f"target {question.target:g}", x=width + 6, y=y(question.target) + 4),
        tag("polyline", points=points, fill="none", stroke=BLUE, stroke_width=2.5),
        tag("circle", cx=width * result.steps / last, cy=y(result.strength), r=4, fill=BLUE),
        *(
            tag("text", f"{v:g}", x=-6, y=y(v) + 4, text_anchor="end")
            for v in (0, 0.25, 0.5, 0.75, 1)
        ),
        *(
            tag("text", f"step {k}", x=width * k / last, y=height + 18, text_anchor="middle")
            for k in (0, last)
        ),
    ]
    return _picture(
        "The topic's strength at each step", (-40, -12, width + 130, height + 40), *parts
    )
