"""Trying out the answers to a plan's questions, so that only a guess that works is offered."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from operator import or_
from typing import Any

from ..model.errors import QBAFError
from .common.answers import Answers, Doubt
from .common.plan import Plan
from .common.results import Imported
from .common.source import Format, Source

#: An answer can raise new questions, as when a column turns out to hold scores on another scale.
#: No file that people wrote has needed more than a few readings for that.
_MOST_READINGS = 10


@dataclass(frozen=True)
class Outcome:
    """How a file reads: as `imported`, or not at all because of the `refusal`."""

    imported: Imported | None = None
    doubts: tuple[Doubt, ...] = ()
    #: What was added to the user's answers to get `imported`.
    guess: Answers = field(default_factory=Answers)
    #: Opens the file without what is unclear. Empty if nothing would be left of it.
    way_out: Answers = field(default_factory=Answers)
    refusal: str = ""
    details: Mapping[str, Any] = field(default_factory=dict)  # Of the plan that was refused.


def work_out(source: Source, format: Format) -> Outcome:
    """Build the file's plan or, if that has doubts, the first guess that can be built."""
    plan = format.read(source)
    if not (doubts := plan.doubts()):
        return Outcome(plan.build())
    trial = _Trial(source, format)
    if (best := trial.answer_all(Answers(), doubts, leaving_out=False)) is None:
        first = f"{doubts[0].problem} {doubts[0].advice}".strip()
        refusal = f"{first} The likeliest reading fails too. {trial.error}"
        return Outcome(refusal=refusal if trial.error else first, details=plan.details)
    way_out = best.guess
    if any(len(doubt.answers) > 1 for doubt in best.doubts):
        left = _Trial(source, format).answer_all(Answers(), doubts, leaving_out=True)
        way_out = left.guess if left else Answers()
    return Outcome(best.imported, best.doubts, best.guess, way_out if way_out.omits else Answers())


class _Trial:
    def __init__(self, source: Source, format: Format) -> None:
        self.source, self.format = source, format
        self.tried = [source.answers]
        self.error = ""  # The first that an answer met.

    def answer_all(self, given: Answers, doubts: list[Doubt], leaving_out: bool) -> Outcome | None:
        """The first answers to these doubts, and to those that follow from them, that build."""
        for answers in _candidates(doubts, leaving_out):
            guess = given | answers
            try:
                if (plan := self._plan(guess)) is None:
                    continue
                if further := plan.doubts():
                    found = self.answer_all(guess, further, leaving_out)
                else:
                    found = Outcome(plan.build(), guess=guess)
            except QBAFError as error:
                self.error = self.error or str(error)
                continue
            if found and found.imported and found.imported.qbaf.base_scores:
                problems = {doubt.problem: doubt for doubt in (*doubts, *found.doubts)}
                return Outcome(found.imported, tuple(problems.values()), found.guess)
        return None

    def _plan(self, guess: Answers) -> Plan | None:
        answers = self.source.answers | guess
        if answers in self.tried or len(self.tried) > _MOST_READINGS:
            return None
        self.tried.append(answers)
        return self.format.read(self.source.answered(answers))


def _candidates(doubts: Sequence[Doubt], leaving_out: bool) -> Iterator[Answers]:
    """The likeliest answer to each doubt, then the next likeliest, down to leaving all out."""
    most = max(len(doubt.answers) for doubt in doubts)
    for rank in range(most - 1 if leaving_out else 0, most):
        chosen = (doubt.answers[min(rank, len(doubt.answers) - 1)] for doubt in doubts)
        yield reduce(or_, chosen)
