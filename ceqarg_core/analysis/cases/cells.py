"""The cells of a table's matched columns, as base scores and facts."""

import math
from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...model.arrays import Array
from ...model.case_columns import Column
from ...model.errors import FrameworkError, quote
from ...model.measures import Fact, Measure, scores_of
from ...model.qbaf import QBAF
from ...searches.facts.steps import value_of

if TYPE_CHECKING:
    import pandas as pd


class Cells(NamedTuple):
    """One column, read. A cell that is at fault has the score NaN."""

    scores: Array
    #: As in `Cases.values`.
    values: Array
    #: What is wrong, by the place of the row.
    faults: dict[int, str]


def read_columns(
    qbaf: QBAF, table: "pd.DataFrame", columns: Mapping[Hashable, Column]
) -> dict[Hashable, Cells]:
    """Each of these columns, by header."""
    return {
        header: _read(qbaf, table[header], str(header), column)
        for header, column in columns.items()
    }


def _read(qbaf: QBAF, cells: "pd.Series", header: str, column: Column) -> Cells:
    measure = column.measure or Measure("Base score", {0: 0, 1: 1})
    # Named after the header, so that its complaints name the user's own column.
    reader = Measure(header, measure.points, measure.unit)
    values, faults = _values(cells, reader)
    if column.measure is None:
        for place in np.flatnonzero((values < 0) | (values > 1)).tolist():
            faults[place] = (
                f"{quote(header)} is {values[place]:g}, but a base score is from 0 to 1."
            )
            values[place] = np.nan
        return Cells(values, _facts_for(qbaf, column.argument, values), faults)
    readable, scores = ~np.isnan(values), np.full(len(values), np.nan)
    if measure.in_words:
        by_word = np.array([score for _, score in measure.points])
        scores[readable] = by_word[values[readable].astype(np.intp)]
    else:
        scores[readable] = scores_of(measure, values[readable])
    return Cells(scores, values, faults)


def _values(cells: "pd.Series", reader: Measure) -> tuple[Array, dict[int, str]]:
    """Finite numbers are taken all at once, and any other cell is read once for all its equals."""
    values = np.full(len(cells), np.nan)
    if cells.dtype.kind in "iuf" and not reader.in_words:
        numbers = cells.to_numpy(dtype=float, na_value=np.nan)
        if cells.dtype.kind == "f" and cells.dtype.itemsize < 8:
            numbers = cells.astype(str).astype(float).to_numpy()  # 0.3, and not 0.30000001.
        values = np.where(np.isfinite(numbers), numbers, np.nan)
    places = np.flatnonzero(np.isnan(values))
    known: dict[tuple[type, str], tuple[float, str]] = {}
    faults = {}
    for place, cell in zip(places.tolist(), cells.iloc[places].tolist(), strict=True):
        if (key := (type(cell), str(cell))) not in known:
            try:
                known[key] = value_of(reader, reader.read(cell)), ""
            except FrameworkError as error:
                known[key] = math.nan, str(error)
        values[place], fault = known[key]
        if fault:
            faults[place] = fault
    return values, faults


def _facts_for(qbaf: QBAF, name: str, scores: Array) -> Array:
    """For a column of base scores, the facts that they stand for, or else the scores themselves."""
    if (measure := qbaf.measures.get(name)) is None:
        return scores
    near: Fact | None = qbaf.facts.get(measure.name)
    distinct, places = np.unique(scores, return_inverse=True)
    values = [value_of(measure, measure.fact(score, near)) for score in distinct.tolist()]
    return np.array(values, dtype=float)[places]
