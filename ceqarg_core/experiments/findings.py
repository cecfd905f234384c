"""An experiment's rows as a table, a CSV file and plots, for the command and the page alike."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import cycle
from typing import Any

from ..formats import spreadsheet_csv
from ..model import checks
from .run import EXPERIMENTS
from .setting import Row

Figure = dict[str, Any]

_HEADERS = {
    "l1": "L1",
    "l2": "L2",
    "e": "e",
    "changed": "Arguments changed",
    "explanation_change": "Answer moves (Metric 1)",
    "strength_change": "Strength moves (Metric 2)",
}
_PAPER = (
    "Columns marked “Paper” are the figures of Yin, Potyka and Toni (KR 2024): means over 100 "
    "frameworks, timed on the authors' machine."
)
_NOTES = {
    "ablation": (
        "BL, the baseline, probes every argument and moves all alike; +pri adds priority, +pol "
        "adds polarity, and CE-QArg has both. Validity is the share of valid answers; the other "
        f"columns are means. {_PAPER} Its BL is far dearer on cyclic frameworks, which its code "
        "solves less exactly; here, arguments that cannot reach the topic never move."
    ),
    "scalability": f"Validity is the share of valid answers; seconds are per framework. {_PAPER}",
    "robustness": (
        "Metric 1 is the distance between the answers before and after adding e to every base "
        "score. Metric 2 is the change in the topic's strength when e is added to the answer. "
        "The paper plots these without figures, and finds that both grow about linearly with e."
    ),
}
# Each series differs in its mark as well as its colour.
_STYLES = (
    ("#2b8ccc", "circle"),
    ("#dd6b1a", "square"),
    ("#009e73", "diamond"),
    ("#c56fa0", "triangle-up"),
    ("#8a93a0", "cross"),
    ("#b59a00", "star"),
)


@dataclass(frozen=True)
class Findings:
    """The rows that `experiment(name)` has given so far, laid out for reading.

    Raises:
        QuestionError: if there is no such experiment.

    >>> Findings("ablation", [{"method": "BL", "l1": 16.4218, "paper_l1": 16.52}]).cells
    [['BL', '16.42', '16.52']]
    """

    name: str
    rows: Sequence[Row]

    def __post_init__(self) -> None:
        checks.choice(self.name, "experiment", EXPERIMENTS)

    @property
    def note(self) -> str:
        """How to read the table."""
        return _NOTES[self.name]

    @property
    def headers(self) -> list[str]:
        return [_header(key) for row in self.rows[:1] for key in row]

    @property
    def cells(self) -> list[list[str]]:
        return [[_cell(value) for value in row.values()] for row in self.rows]

    def csv(self) -> bytes:
        """The rows under their own keys, with every digit."""
        body = [["" if value is None else value for value in row.values()] for row in self.rows]
        return spreadsheet_csv([*map(list, self.rows[:1]), *body])

    def plots(self) -> dict[str, Figure]:
        """Plotly figures, as dictionaries, by their titles."""
        return dict(_PLOTS[self.name](self.rows))


def _header(key: str) -> str:
    name = key.removeprefix("paper_")
    text = _HEADERS.get(name, name.replace("_", " ").capitalize())
    return text if name == key else f"Paper: {text}"


def _cell(value: object) -> str:
    return "–" if value is None else f"{value:.4g}" if isinstance(value, float) else str(value)


def _grouped(rows: Iterable[Row], name: Callable[[Row], str]) -> dict[str, list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[name(row)].append(row)
    return groups


def _figure(data: list[dict[str, Any]], x: str, y: str, log_x: bool = True) -> Figure:
    def axis(title: str, kind: str) -> dict[str, Any]:
        ticks = {"dtick": 1, "exponentformat": "power"} if kind == "log" else {}
        return {"title": {"text": title}, "type": kind, "automargin": True, **ticks}

    layout = {
        "height": 340,
        "margin": {"l": 50, "r": 10, "t": 10, "b": 45},
        "xaxis": axis(x, "log" if log_x else "category"),
        "yaxis": axis(y, "log" if log_x else "linear"),
        "showlegend": True,
    }
    return {"data": data, "layout": layout}


def _lines(groups: dict[str, list[Row]], x: str, y: str) -> list[dict[str, Any]]:
    """A line for each group, and a dotted one for the paper's figures where there are any."""
    return [
        {
            "type": "scatter",
            "mode": "lines+markers",
            "name": f"{name}, the paper's" if paper else name,
            "x": [row[x] for row in rows],
            "y": values,
            "line": {"color": colour, "dash": "dot" if paper else "solid"},
            "marker": {"symbol": f"{symbol}-open" if paper else symbol, "size": 7},
        }
        for (name, rows), (colour, symbol) in zip(groups.items(), cycle(_STYLES))
        for paper in (False, True)
        if any(values := [row.get(f"paper_{y}" if paper else y) for row in rows])
    ]


def _ablation(rows: Sequence[Row]) -> Iterable[tuple[str, Figure]]:
    for title, group in _grouped(rows, lambda row: f"{row['semantics']}, {row['shape']}").items():
        bars = [
            {
                "type": "bar",
                "name": name,
                "x": [row["method"] for row in group],
                "y": [row[key] for row in group],
                "marker": {"color": colour, "pattern": {"shape": pattern}},
                "texttemplate": "%{y:.2f}",
                "textposition": "outside",
                "cliponaxis": False,
            }
            for name, key, colour, pattern in (
                ("ceqarg", "l1", _STYLES[0][0], ""),
                ("the paper's", "paper_l1", _STYLES[4][0], "/"),
            )
            if any(row[key] is not None for row in group)
        ]
        yield f"Cost of each method: {title}", _figure(bars, "Method", "Mean L1", log_x=False)


def _scalability(rows: Sequence[Row]) -> Iterable[tuple[str, Figure]]:
    for title, group in _grouped(rows, lambda row: str(row["semantics"])).items():
        shapes = _grouped(group, lambda row: f"width {row['width']}" if row["width"] else "cyclic")
        yield (
            f"Run time: {title}",
            _figure(_lines(shapes, "arguments", "seconds"), "Arguments", "Seconds"),
        )


def _robustness(rows: Sequence[Row]) -> Iterable[tuple[str, Figure]]:
    groups = _grouped(rows, lambda row: f"{row['semantics']}, {row['shape']}")
    for key in ("explanation_change", "strength_change"):
        yield _HEADERS[key], _figure(_lines(groups, "e", key), "Perturbation e", "Mean change")


_PLOTS = {"ablation": _ablation, "scalability": _scalability, "robustness": _robustness}
