"""The verdict and the advice for each case."""

from collections.abc import Hashable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

import ceqarg_core as cq
from ceqarg_core.internal import (
    BAD_INPUT,
    Column,
    assess_with_ties,
    cached,
    one_case,
    with_columns,
)

from ...scheduling.jobs import Progress
from ..computed.study import Study
from ..editing.edits import question_of
from . import scenarios
from .table import Table, reporting

if TYPE_CHECKING:
    import pandas as pd

#: Seconds that one table may keep the server busy. The rows that are left then say so.
LONGEST_RUN = 300.0
#: Number of principal reasons for a case that does not pass.
_REASONS = 4
#: A strength this near to the target is shown as the target itself.
_TIE = 0.0005
#: The least number of ties, and the least share of the cases, that are worth a warning.
_FEWEST_TIES, _TIED_SHARE = 3, 0.1
#: Number of tied cases that are tried under the semantics that is offered instead.
_TRIED_TIES = 20
UNSATURATED = "qe"
#: The groups into which cases fall, by their status.
PASS, COULD, NO_WAY, OPEN, UNREADABLE = GROUPS = (
    cq.Status.ALREADY_MET.value,
    cq.Status.FOUND.value,
    cq.Status.UNREACHABLE.value,
    cq.Status.NOT_FOUND.value,
    BAD_INPUT,
)


@dataclass(frozen=True, eq=False)
class Assessed:
    qbaf: cq.QBAF
    question: cq.Question
    #: The user's own columns, and what each matched one holds.
    table: "pd.DataFrame"
    columns: Mapping[Hashable, Column]
    #: As from `assess_with_ties`.
    results: "pd.DataFrame"
    #: What to call each case.
    names: "pd.Series"
    #: Whether the cases come from an uploaded table, and are not the framework's scenarios.
    personal: bool
    #: On how the table was read.
    notes: Sequence[str] = ()

    @cached
    def groups(self) -> "pd.Series":
        """The status, except that a case which passes does so even if it misses a further goal."""
        return self.results["status"].replace(PASS, NO_WAY).mask(self.results["passes"], PASS)

    @cached
    def counts(self) -> dict[str, int]:
        found = self.groups.value_counts()
        return {group: int(found.get(group, 0)) for group in GROUPS}

    @cached
    def texts(self) -> "pd.Series":
        """All that a search looks through, for each case."""
        text = self.names + " " + self.results["advice"] + " " + self.results["warning"]
        text += " " + self.results["reason_texts"].map(" ".join)
        for header in self.table.columns.difference(list(self.columns), sort=False):
            text += " " + self.table[header].map(cell_text)
        return text.str.casefold()

    @cached
    def study(self) -> Study:
        """The study of the framework itself, not of any case."""
        return Study(self.qbaf)

    @cached
    def saturated(self) -> int:
        """The number of cases that tie at the target, if it is the semantics that makes them."""
        question = self.question
        tied = np.flatnonzero((self.results["strength"] - question.target).abs() < _TIE)
        if question.beats or len(tied) < max(_FEWEST_TIES, _TIED_SHARE * len(self.results)):
            return 0
        if question.semantics != "dfquad" and not question.semantics.startswith("product"):
            return 0
        tried = [self.case(place) for place in tied[:: -(-len(tied) // _TRIED_TIES)].tolist()]
        with suppress(cq.NotConvergedError):
            then = [cq.strengths(case, UNSATURATED)[question.topic] for case in tried]
            if 2 * sum(abs(strength - question.target) >= _TIE for strength in then) > len(then):
                return len(tied)
        return 0

    def row(self, place: int) -> dict[str, Any]:
        """One case's results, by their columns."""
        return {name: values[place] for name, values in self._arrays.items()}

    @cached
    def _arrays(self) -> dict[str, Any]:
        return {str(name): values.to_numpy() for name, values in self.results.items()}

    def facts(self, place: int) -> dict[Hashable, Any]:
        """One case's cells in the columns that have a measure."""
        return {header: cells[place] for header, cells in self._facts.items()}

    @cached
    def _facts(self) -> dict[Hashable, list[Any]]:
        measured = (header for header, column in self.columns.items() if column.measure)
        return {header: self.table[header].tolist() for header in measured}

    def case(self, place: int) -> cq.QBAF:
        """One row as a framework, whose advice is that of the row."""
        case = one_case(self.qbaf, with_columns(self.table, self.columns), self.question, place)
        title = f"{self.qbaf.title}: " if self.qbaf.title else ""
        return case.replace(title=f"{title}{self.names.iloc[place]}")

    def scenario(self, place: int) -> str | None:
        """The name of the scenario that a case is. None for a row of a table."""
        return None if self.personal else str(self.names.iloc[place])

    def as_scenarios(self, policy: cq.QBAF) -> cq.QBAF:
        """The policy with each readable row as a scenario, under the row's name."""
        for place in np.flatnonzero(self.results["status"] != UNREADABLE).tolist():
            case = self.case(place).base_scores
            scores = {column.argument: case[column.argument] for column in self.columns.values()}
            policy = scenarios.add(policy, self.names.iloc[place], scores)
        return policy


def of_table(table: Table, qbaf: cq.QBAF, progress: Progress | None) -> Assessed:
    import pandas as pd

    with reporting(progress, 0):
        frame, columns, notes = table.frame(qbaf), table.columns(qbaf), table.remarks(qbaf)
    names = pd.Series(np.arange(1, len(frame) + 1)).map("Row {:,}".format)
    if table.named_by is not None and table.named_by not in columns:
        own = frame[table.named_by].map(cell_text)
        names = own.where(own != "", names)
    assessed = _assessed(qbaf, frame, columns, names, progress, personal=True)
    return replace(assessed, notes=notes)


def of_scenarios(qbaf: cq.QBAF, progress: Progress | None) -> Assessed:
    import pandas as pd

    frame = scenarios.frame(qbaf)
    columns: dict[Hashable, Column] = {name: Column(name, None) for name in frame.columns}
    return _assessed(qbaf, frame, columns, pd.Series(list(qbaf.scenarios)), progress, False)


def cell_text(value: object) -> str:
    if value is None or value != value:
        return ""
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def _assessed(
    qbaf: cq.QBAF,
    frame: "pd.DataFrame",
    columns: Mapping[Hashable, Column],
    names: "pd.Series",
    progress: Progress | None,
    personal: bool,
) -> Assessed:
    question = question_of(qbaf)
    question = replace(question, toward=question.toward or "above")
    matched = with_columns(frame, columns)
    results = assess_with_ties(qbaf, matched, question, LONGEST_RUN, progress, _REASONS)
    return Assessed(qbaf, question, frame, columns, results, names, personal)
