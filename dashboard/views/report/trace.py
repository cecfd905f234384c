"""The topic's strength at each step of a search, as SVG."""

import ceqarg_core as cq

from ..charts import band
from ..graph.drawing import picture
from ..markup import Markup, tag
from ..palette import BAND, BLUE, GREEN
from ..playback.films import frames_of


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
    return picture(
        "The topic's strength at each step", (-40, -12, width + 130, height + 40), *parts
    )
