"""Everything computed for one framework and question, each part when it is first asked for."""

import secrets
from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import asdict, fields, replace
from typing import Any, TypeVar

import ceqarg_core as cq
from ceqarg_core.internal import (
    FIRM,
    LEAST_MARGIN,
    Leverage,
    Recommendation,
    advised_question,
    cached,
    in_users_terms,
    is_plainly_firm,
    leverage,
    named_by_goals,
    recommendation,
    verdict_from,
    with_room,
)

from ...scheduling.jobs import Progress
from ...scheduling.pool import Caller
from ..editing.edits import question_of
from .parts import Parts

T = TypeVar("T")

#: Seconds that one search may keep the server busy, whatever a file or a link asks.
LONGEST_SEARCH = 60.0
#: How far each base score is moved, either way, to see whether the verdict is firm.
SPREAD = 0.1
#: Number of arguments up to which a page may evaluate a framework itself. Setting up a larger one
#: takes a while, and cannot be interrupted.
_SMALL = 300
CEQARG = "CE-QArg"
ADVICE = "Advice"
_SEARCHES: dict[str, Callable[..., cq.Counterfactual]] = {
    "Cheapest": cq.cheapest,
    "Trivial": cq.trivial,
}
_ANSWERS_FOLLOW = [
    field.name
    for field in fields(cq.QBAF)
    if field.name not in ("title", "description", "positions", "notes")
]


class Study(Parts):
    def __init__(self, qbaf: cq.QBAF) -> None:
        super().__init__()
        self.qbaf = qbaf
        self.question = question_of(qbaf)
        self.time_limit = min(qbaf.settings.time_limit, LONGEST_SEARCH)
        #: Goes out with a button, so that a late click cannot act on another study's answer.
        self.token = secrets.token_hex(6)
        self._caller = Caller()

    def fits(self, qbaf: cq.QBAF) -> bool:
        """Whether `qbaf` has the same answers; dragging a node or retitling changes none."""
        return qbaf is self.qbaf or all(
            getattr(qbaf, name) == getattr(self.qbaf, name) for name in _ANSWERS_FOLLOW
        )

    @cached
    def about(self) -> tuple[str, ...]:
        """The arguments whose strengths the question is about, the topic first."""
        return tuple(named_by_goals(self.question))

    @cached
    def in_favour(self) -> cq.Question:
        """The question whose polarities are shown, so that "helps" means raising the topic. As the
        user asks it, a topic above its target would have to fall.
        """
        question = self.question
        return (
            replace(question, toward="above") if question.also and not question.beats else question
        )

    @cached
    def polarities(self) -> dict[str, cq.Polarity]:
        return cq.polarities(self.qbaf, self.in_favour)

    @cached
    def priorities(self) -> dict[str, float]:
        return cq.priorities(self.qbaf, self.question, self.qbaf.settings.self_priority)

    @cached
    def locked(self) -> frozenset[str]:
        return frozenset(cq.locked_arguments(self.qbaf, self.question))

    @cached
    def edges(self) -> list[tuple[str, str, str]]:
        """(source, target, "attack" or "support")."""
        return relations(self.qbaf)

    @cached
    def sources(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for source, target, _ in self.edges:
            found.setdefault(target, []).append(source)
        return found

    @cached
    def parents(self) -> dict[str, str | None]:
        """For each argument that bears on the question, nearest first: its next stop on the way."""
        parents: dict[str, str | None] = dict.fromkeys(self.about)
        queue = list(self.about)
        for name in queue:
            for source in self.sources.get(name, ()):
                if source not in parents:
                    parents[source] = name
                    queue.append(source)
        return parents

    @cached
    def upstream(self) -> cq.QBAF:
        """Only what can reach the topic, so that cycles elsewhere cannot hold up its verdict."""
        qbaf, near = self.qbaf, self.parents
        if len(near) == len(qbaf.base_scores):
            return qbaf
        far = [name for name in qbaf.base_scores if name not in near]
        return qbaf.replace(question=None, outcomes={}).without(arguments=far)

    def evaluated(self, key: Hashable, caption: str, compute: Callable[[Progress | None], T]) -> T:
        """A `part` that needs no search but only evaluations, which are mostly quick."""
        if len(self.qbaf.base_scores) <= _SMALL:
            self.try_for_a_moment(key, compute)
        return self.part(key, caption, compute)

    def strengths(self, semantics: str | None = None) -> dict[str, float]:
        """The strengths of the topic and of all that can reach it. The default semantics is the
        question's.
        """
        name = semantics or self.question.semantics
        return self.evaluated(
            ("strengths", name),
            "Computing strengths",
            lambda progress: cq.strengths(self.upstream, name, progress=progress),
        )

    def all_strengths(self) -> dict[str, float]:
        if self.upstream is self.qbaf:
            return self.strengths()
        return self.evaluated(
            "all strengths",
            "Computing strengths",
            lambda progress: cq.strengths(self.qbaf, self.question.semantics, progress=progress),
        )

    def strengths_under(self, semantics: str) -> dict[str, float] | None:
        """`strengths`, or None if they do not settle."""
        try:
            return self.strengths(semantics)
        except cq.NotConvergedError:
            return None

    def scenario_verdicts(self) -> dict[str, cq.Verdict]:
        """By name, for the scenarios whose strengths settle."""

        def compute(progress: Progress | None) -> dict[str, cq.Verdict]:
            verdicts = {}
            for name, scores in self.upstream.scenarios.items():
                with suppress(cq.NotConvergedError):
                    varied = self.upstream.with_base_scores(scores)
                    found = cq.strengths(varied, self.question.semantics, progress=progress)
                    verdicts[name] = verdict_from(self.question, found)
            return verdicts

        return self.part("scenarios", "Computing the scenarios", compute)

    def strength(self) -> float:
        return self.strengths()[self.question.topic]

    def verdict(self) -> cq.Verdict:
        return self._verdict

    @cached
    def _verdict(self) -> cq.Verdict:
        return verdict_from(self.question, self.strengths())

    def firmness(self, with_goals: bool = False) -> float:
        """The firmness of the decision alone, or together with the further goals that hold."""
        question = self.question if with_goals else self._with_rules_only()
        return self.part(
            ("firmness", *question.also),
            "Trying other guesses",
            lambda progress: self.call(cq.firmness, question, SPREAD, progress=progress),
        )

    def is_firm(self, with_goals: bool = False) -> bool:
        """Whether `firmness` is at least `FIRM`. Mostly a tenth of its trials settle that."""
        question = self.question if with_goals else self._with_rules_only()
        plainly = self.part(
            ("plainly firm", *question.also),
            "Trying other guesses",
            lambda progress: self.call(is_plainly_firm, question, SPREAD, progress=progress),
        )
        return plainly or self.firmness(with_goals) >= FIRM

    def _with_rules_only(self) -> cq.Question:
        """Rules are part of the decision, and the other further goals are not."""
        return replace(self.question, also=[goal for goal in self.question.also if goal.required])

    def uncertainty(self) -> cq.Uncertainty:
        """The uncertainty of the decision alone, without the further goals that are no rules."""
        question = self._with_rules_only()
        return self.part(
            "uncertainty",
            "Trying other guesses",
            lambda progress: self.call(cq.uncertainty, question, SPREAD, progress=progress),
        )

    def leverage(self) -> list[Leverage]:
        return self.part(
            "leverage",
            "Trying each base score",
            lambda progress: self.call(leverage, self.question, progress=progress),
        )

    def call(self, function: Callable[..., T], *arguments: object, **keywords: Any) -> T:
        """A long call of the library on this framework, within the time limit."""
        keywords["time_limit"] = self.time_limit
        return self._caller(function, self.qbaf, *arguments, **keywords)

    def recommendation(self) -> Recommendation:
        """The advice on scores and facts, and the question that it answers."""
        return self.part(
            ADVICE,
            "Looking for what would change it",
            lambda progress: self.call(recommendation, self.question, progress=progress),
        )

    def advice(self) -> cq.Counterfactual:
        return self.recommendation().result

    def tipping(self) -> cq.Counterfactual:
        """Like the advice, but without any room to spare."""
        question = replace(self.recommendation().question, margin=LEAST_MARGIN)
        return self.part(
            "tipping",
            "Looking for what would change it",
            lambda progress: self.call(cq.advice, question, progress=progress),
        )

    def ceqarg(self) -> cq.Counterfactual:
        options = asdict(self.qbaf.settings)
        # A plain target is the paper's own question. Any other goes the way of the advice.
        question = self.question
        if question.beats or question.also:
            question = advised_question(question, self.strengths())
        asked = with_room(question) if question.beats else question

        def compute(progress: Progress | None) -> cq.Counterfactual:
            result = cq.rounded(self.call(cq.ceqarg, asked, **options, progress=progress))
            return in_users_terms(result, question)

        return self.part(CEQARG, "Running CE-QArg", compute)

    def answer(self, search: str) -> cq.Counterfactual:
        """The answer to the question as it is asked, from the search with this title."""

        def compute(progress: Progress | None) -> cq.Counterfactual:
            return cq.rounded(self.call(_SEARCHES[search], self.question, progress=progress))

        if search in _SEARCHES:
            return self.part(search, f"Searching: {search.lower()}", compute)
        return self.advice() if search == ADVICE else self.ceqarg()

    def cheapest(self) -> cq.Counterfactual:
        """The cheapest answer, not rounded, since rounding would add to its cost."""
        return self.part(
            "least cost",
            "Searching: cheapest",
            lambda progress: self.call(cq.cheapest, self.question, progress=progress),
        )

    def leeway(self, result: cq.Counterfactual) -> float:
        return self.part(
            ("leeway", *result.changes.items()),
            "Checking the room for error",
            lambda progress: cq.leeway(result, progress=progress),
        )

    def contributions(
        self, method: str = "shapley", of_edges: bool = False, goal: cq.Goal | None = None
    ) -> Any:
        """To the verdict, or to the strength or the lead that a further goal is about."""
        measure = cq.edge_contributions if of_edges else cq.contributions
        question = self.question
        if goal is not None:
            question = cq.Question(goal.argument, semantics=question.semantics, beats=goal.beats)
        return self.part(
            ("contributions", method, of_edges, goal),
            "Working out the contributions",
            lambda progress: self.call(measure, question, method, progress=progress),
        )

    def compared_with(self, earlier: cq.QBAF) -> cq.Comparison:
        """By the present question. An option that has been deleted is still one of its rivals."""
        question, asked = self.question, earlier.question
        if question.beats and asked and question.topic in (options := (asked.topic, *asked.beats)):
            gone = [name for name in options if name not in self.qbaf.base_scores]
            question = replace(question, beats=[*question.beats, *gone])
        return self.part(
            ("comparison", earlier),
            "Comparing the versions",
            lambda progress: self._caller(
                cq.compare,
                earlier,
                self.qbaf,
                question,
                time_limit=self.time_limit,
                progress=progress,
            ),
        )


def relations(qbaf: cq.QBAF) -> list[tuple[str, str, str]]:
    """Every edge with its kind, in an order that flipping an edge does not change."""
    order = {name: number for number, name in enumerate(qbaf.base_scores)}
    edges = [(s, t, "attack") for s, t in qbaf.attacks] + [
        (s, t, "support") for s, t in qbaf.supports
    ]
    return sorted(edges, key=lambda edge: (order[edge[0]], order[edge[1]]))
