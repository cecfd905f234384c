"""A framework's scenarios as cases, and the edits that concern them."""

from collections import Counter
from collections.abc import Mapping
from statistics import fmean
from typing import TYPE_CHECKING

import ceqarg_core as cq

if TYPE_CHECKING:
    import pandas as pd


def scores_by_argument(qbaf: cq.QBAF) -> dict[str, list[float]]:
    """For each argument that any scenario scores, its base score in each."""
    names = dict.fromkeys(name for scores in qbaf.scenarios.values() for name in scores)
    return {
        name: [scores.get(name, qbaf.base_scores[name]) for scores in qbaf.scenarios.values()]
        for name in names
    }


def frame(qbaf: cq.QBAF) -> "pd.DataFrame":
    """A row for each scenario, and a column of base scores under each id."""
    import pandas as pd

    return pd.DataFrame(scores_by_argument(qbaf), index=range(len(qbaf.scenarios)))


def named_frame(qbaf: cq.QBAF) -> "pd.DataFrame":
    """`frame` under labels, and with the scenarios' names. Equal labels get their ids."""
    table = frame(qbaf)
    uses = Counter(["Scenario", *map(qbaf.label, table.columns)])
    labels = {name: qbaf.label(name) for name in table.columns}
    table = table.rename(columns={n: f"{t} ({n})" if uses[t] > 1 else t for n, t in labels.items()})
    table.insert(0, "Scenario", list(qbaf.scenarios))
    return table


def means(qbaf: cq.QBAF) -> dict[str, float]:
    """A scenario that gives an argument no score has no say in its mean."""
    found = {}
    for name, given in _given(qbaf).items():
        mean, own = fmean(given), qbaf.base_scores[name]
        # Rounding alone must not move a score, or Compare would list that as an edit.
        score = round(mean, 12) if cq.side(mean, own) else own
        found[name] = min(max(score, min(given)), max(given))
    return found


def pooled(qbaf: cq.QBAF) -> cq.QBAF:
    """With the scenarios' means as base scores, and their spread as intervals."""
    spreads = {name: (min(given), max(given)) for name, given in _given(qbaf).items()}
    return qbaf.with_base_scores(means(qbaf)).replace(intervals={**qbaf.intervals, **spreads})


def add(qbaf: cq.QBAF, name: str, scores: Mapping[str, float]) -> cq.QBAF:
    name = name.strip() or f"Scenario {len(qbaf.scenarios) + 1}"
    if name in qbaf.scenarios:
        raise cq.QBAFError(f"There is a scenario called '{name}' already. Choose another name.")
    own = {argument: score for argument, score in scores.items() if argument in qbaf.base_scores}
    return qbaf.replace(scenarios={**qbaf.scenarios, name: own})


def rescored(qbaf: cq.QBAF, name: str, scores: Mapping[str, float]) -> cq.QBAF:
    """With those of `scores` in a scenario that differ from it. The same framework if none does."""
    own = qbaf.scenarios[name]
    changed = {
        argument: scores[argument]
        for argument, score in qbaf.base_scores.items()
        if argument in scores and cq.side(scores[argument], own.get(argument, score))
    }
    return qbaf.replace(scenarios={**qbaf.scenarios, name: {**own, **changed}}) if changed else qbaf


def remove(qbaf: cq.QBAF, name: str) -> cq.QBAF:
    return qbaf.replace(scenarios={n: s for n, s in qbaf.scenarios.items() if n != name})


def _given(qbaf: cq.QBAF) -> dict[str, list[float]]:
    given: dict[str, list[float]] = {}
    for scores in qbaf.scenarios.values():
        for name, score in scores.items():
            given.setdefault(name, []).append(score)
    return given
