"""An uploaded table of cases, and how the visitor has said to read it.

Which column gives which fact is kept in the policy, whose measures are named after the columns.
"""

from collections.abc import Hashable, Sequence
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import dataclass, field
from functools import lru_cache, partial
from typing import TYPE_CHECKING

import ceqarg_core as cq
from ceqarg_core.internal import (
    Column,
    ColumnSummary,
    Review,
    Source,
    describe_column,
    fed_by,
    find_cases,
    frame_of,
    match_columns,
    measure_for,
    pausing,
    quote,
    review_column,
    without_column,
)

from ...scheduling.jobs import Progress
from ..editing.edits import is_locked, question_of

if TYPE_CHECKING:
    import pandas as pd

#: Number of descriptions and of reviews that are kept for each column.
_KEPT_PER_COLUMN = 4


def reporting(progress: Progress | None, share: float) -> AbstractContextManager[None]:
    """Reports this share now, and again during the block's long columns, so that it gives way."""
    if progress is None:
        return nullcontext()
    progress(share)
    return pausing(partial(progress, share))


@dataclass(eq=False)
class Table:
    name: str
    content: bytes = field(repr=False)
    #: The framework with which it was opened, whose names help to find the header.
    policy: cq.QBAF
    #: The names of its columns, if its first row is a case.
    names: list[str] | None = None
    #: By header: the decimal mark, where the visitor has named it.
    decimals: dict[str, str] = field(default_factory=dict)
    #: The header of the column that says how each case turned out, and its good value.
    outcome: str | None = None
    good: str = ""
    #: The headers of the columns that no policy may use, and that only sort the cases into groups.
    split_only: set[str] = field(default_factory=set)
    #: The header of the column that names the cases.
    named_by: str | None = field(default=None, init=False)
    #: Each header that matches an argument by its name but is not meant, with that argument.
    unused: set[tuple[str, str]] = field(default_factory=set)

    def __post_init__(self) -> None:
        self._read(self.names)
        if self.names is None and self.grid.headerless and not self.columns(self.policy):
            self.set_headerless(True)
        if not self.grid.rows:
            raise cq.FormatError("It has only its header, and no case.")
        self.named_by = self._likely_names()

    @property
    def headerless(self) -> bool:
        return self.names is not None

    @property
    def reading(self) -> tuple[object, ...]:
        """Changes whenever the rows or the headers do."""
        return self.headerless, *self.grid.headers

    def set_headerless(self, headerless: bool) -> None:
        width = len(self.grid.headers)
        self._read([f"Column {number + 1}" for number in range(width)] if headerless else None)
        self.decimals, self.outcome, self.split_only, self.unused = {}, None, set(), set()
        self.named_by = self._likely_names()

    def rename(self, header: str, names: Sequence[str]) -> dict[str, str]:
        """Name this column and those after it. Gives each new name by the old one."""
        if not self.headerless:
            raise cq.FormatError("The first row of this table holds its names.")
        old = self.grid.headers
        new = dict(zip(old[old.index(header) :], names, strict=False))
        headers = [new.get(own, own) for own in old]
        if not all(names):
            raise cq.FormatError("A column needs a name.")
        if twice := [name for name in names if headers.count(name) > 1]:
            raise cq.FormatError(f"Two columns would be called {quote(twice[0])}.")
        match_columns(self.policy, headers)  # Refuses two names for one fact.
        self._read(headers)
        self.decimals = {new.get(own, own): mark for own, mark in self.decimals.items()}
        self.split_only = {new.get(own, own) for own in self.split_only}
        self.outcome = self.outcome and new.get(self.outcome, self.outcome)
        self.named_by = self.named_by and new.get(self.named_by, self.named_by)
        return new

    def columns(self, qbaf: cq.QBAF) -> dict[Hashable, Column]:
        """The columns that the policy uses, by header."""
        free = [h for h in self.grid.headers if h != self.outcome and h not in self.split_only]
        matched = match_columns(qbaf, free).items()
        return {h: column for h, column in matched if (h, column.argument) not in self.unused}

    def fits(self, qbaf: cq.QBAF) -> bool:
        """Whether the policy uses a column, and has one for each of its facts."""
        return bool(columns := self.columns(qbaf)) and not without_column(qbaf, columns)

    def may_change(self, qbaf: cq.QBAF) -> dict[str, str]:
        """For each column that a person can change, the way: "both", "up" or "down"."""
        return {
            str(header): column.measure.moves if column.measure else "both"
            for header, column in self.columns(qbaf).items()
            if not is_locked(question_of(qbaf), column.argument) and len(fed_by(qbaf, column)) == 1
        }

    def lacks_measure(self, header: Hashable, column: Column) -> bool:
        """Whether a column of yes and no is read as base scores, which advice moves in parts."""
        return column.measure is None and self.summary(str(header)).kind == "yes_no"

    def frame(self, qbaf: cq.QBAF) -> "pd.DataFrame":
        """Raises a `ColumnsError` if a figure can be read in two ways."""
        return frame_of(self.grid, self.columns(qbaf), dict(self.decimals), qbaf)

    def summary(self, header: str, measure: cq.Measure | None = None) -> ColumnSummary:
        """The measure's range may tell how the figures are written, where the cells do not."""
        found = self._summary(header, self.decimals.get(header))
        undecided = found.ambiguous and found.decimal is None
        return self._summary(header, None, measure) if undecided and measure else found

    def first_measure(self, header: str) -> cq.Measure:
        """One that fits the column. In a short table, a yes or a number may be all that it has."""
        summary = self.summary(header)
        if len(summary.counts) == 1:
            yes_or_no = cq.Measure(header, {"no": 0, "yes": 1})
            with suppress(cq.FrameworkError):
                yes_or_no.read(summary.example)
                return yes_or_no
            if summary.high:
                return cq.Measure(header, {0: 0, summary.high: 1}, summary.unit)
        return measure_for(summary)

    def review(self, qbaf: cq.QBAF, header: str, column: Column) -> Review:
        measures = tuple(measure for _, measure in fed_by(qbaf, column) if measure)
        return self._review(header, measures or None, self.decimals.get(header))

    def remarks(self, qbaf: cq.QBAF) -> list[str]:
        """What was assumed in reading the file and the columns in use, and what may be a slip."""
        reviews = (self.review(qbaf, str(h), column) for h, column in self.columns(qbaf).items())
        return [*self.notes, *(note for review in reviews for note in review.notes)]

    def look_through(self, qbaf: cq.QBAF, progress: Progress | None) -> None:
        """Work out each `summary` and `review`, so that they are at hand."""
        used = self.columns(qbaf)
        for number, header in enumerate(self.grid.headers):
            with reporting(progress, number / len(self.grid.headers)):
                self.summary(header)
                if header in used:
                    self.review(qbaf, header, used[header])

    def _likely_names(self) -> str | None:
        """The first column that the policy does not use, if its cells tell the cases apart."""
        used = self.columns(self.policy)
        for header in [header for header in self.grid.headers if header not in used][:1]:
            summary = self.summary(header)
            different = len(summary.counts) / len(self.grid.rows)
            if different == 1 if summary.kind == "numbers" else different > 0.5:
                return header
        return None

    def _read(self, names: list[str] | None) -> None:
        source = Source(self.content, name=self.name)
        self.grid, self.notes = find_cases(source, self.policy, names), source.notes
        self.names = names
        cache = lru_cache(_KEPT_PER_COLUMN * len(self.grid.headers))
        self._summary = cache(partial(describe_column, self.grid))
        self._review = cache(partial(review_column, self.grid))
