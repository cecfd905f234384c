"""Everything computed for one framework and question, each part when it is first asked for."""

import secrets
from collections.abc import Callable, Mapping
from dataclasses import asdict, fields, replace
from typing import Any

import ceqarg_core as cq

from .edits import question_of
from .jobs import Progress
from .parts import Parts, cached

#: No file or link may keep the server on one search for longer, in seconds.
LONGEST_SEARCH = 60.0
#: How far each base score is moved, either way, to see whether the verdict is firm.
SPREAD = 0.1
#: The room that `cq.advice` leaves where the question sets no margin.
_TARGET_MARGIN, _RIVAL_MARGIN = 0.01, 0.005
CEQARG, ADVICE = "CE-QArg", "Advice"
_SEARCHES: dict[str, Callable[..., cq.Counterfactual]] = {
    "Cheapest": cq.cheapest,
    "Trivial": cq.trivial,
}
_ANSWERS_FOLLOW = [
    field.name
    for field in fields(cq.QBAF)
    if field.name not in ("title", "description", "positions", "outcomes")
]


class Study(Parts):
    def __init__(self, qbaf: cq.QBAF) -> None:
        super().__init__()
        self.qbaf = qbaf
        self.question = question_of(qbaf)
        self.time_limit = min(qbaf.settings.time_limit, LONGEST_SEARCH)
        #: Goes out with a button, so that a late click cannot act on another study's answer.
        self.token = secrets.token_hex(6)

    def fits(self, qbaf: cq.QBAF) -> bool:
        """Whether `qbaf` has the same answers; dragging a node or retitling changes none."""
        return qbaf is self.qbaf or all(
            getattr(qbaf, name) == getattr(self.qbaf, name) for name in _ANSWERS_FOLLOW
        )

    @cached
    def about(self) -> tuple[str, ...]:
        """The arguments whose strengths the question is about, the topic first."""
        goals = (goal.argument for goal in self.question.also)
        return tuple(dict.fromkeys((*self.question.options, *goals)))

    @cached
    def polarities(self) -> dict[str, cq.Polarity]:
        return cq.polarities(self.qbaf, self.question)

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

    def strengths(self, semantics: str | None = None) -> dict[str, float]:
        """Those of the topic and of all that can reach it, by default under the question's."""
        name = semantics or self.question.semantics
        return self.part(
            ("strengths", name),
            "Computing strengths",
            lambda progress: cq.strengths(self.upstream, name, progress=progress),
        )

    def all_strengths(self) -> dict[str, float]:
        if self.upstream is self.qbaf:
            return self.strengths()
        return self.part(
            "all strengths",
            "Computing strengths",
            lambda progress: cq.strengths(self.qbaf, self.question.semantics, progress=progress),
        )

    def strengths_under(self, semantics: str) -> dict[str, float] | None:
        """None if they do not settle."""
        try:
            return self.strengths(semantics)
        except cq.NotConvergedError:
            return None

    def strength(self) -> float:
        return self.strengths()[self.question.topic]

    def overturning(self) -> cq.Question:
        """What a person is to be told: how the verdict would turn, with room to spare.

        If the topic wins already, that is how its strongest rival would.
        """
        question = self.question
        margin = question.margin or (_RIVAL_MARGIN if question.beats else _TARGET_MARGIN)
        if question.beats and not unmet(question, strengths := self.strengths()):
            rival = max(question.beats, key=strengths.__getitem__)
            if cq.side(strengths[question.topic], strengths[rival]) > 0:
                others = [name for name in (question.topic, *question.beats) if name != rival]
                question = replace(question, topic=rival, beats=others, also=())
        return replace(question, problem="weak", margin=margin)

    def firmness(self) -> float:
        return self.part(
            "firmness",
            "Trying other guesses",
            lambda progress: cq.firmness(self.qbaf, self.question, SPREAD, progress=progress),
        )

    def advice(self) -> cq.Counterfactual:
        # It chooses the margin for each goal itself.
        question = replace(self.overturning(), margin=self.question.margin)
        return self.part(
            ADVICE,
            "Looking for what would change it",
            lambda progress: cq.advice(
                self.qbaf, question, time_limit=self.time_limit, progress=progress
            ),
        )

    def ceqarg(self) -> cq.Counterfactual:
        options = {**asdict(self.qbaf.settings), "time_limit": self.time_limit}
        question = self.overturning() if self.question.beats else self.question
        return self.part(
            CEQARG,
            "Running CE-QArg",
            lambda progress: cq.rounded(
                cq.ceqarg(self.qbaf, question, **options, progress=progress)
            ),
        )

    def answer(self, search: str) -> cq.Counterfactual:
        """The answer to the question as it is asked, from the search with this title."""

        def compute(progress: Progress | None) -> cq.Counterfactual:
            options = {"time_limit": self.time_limit, "progress": progress}
            return cq.rounded(_SEARCHES[search](self.qbaf, self.question, **options))

        if search in _SEARCHES:
            return self.part(search, f"Searching: {search.lower()}", compute)
        return self.advice() if search == ADVICE else self.ceqarg()

    def leeway(self, result: cq.Counterfactual) -> float:
        return self.part(
            ("leeway", *result.changes.items()),
            "Checking the room for error",
            lambda progress: cq.leeway(result, progress=progress),
        )

    def contributions(self, method: str = "shapley", of_edges: bool = False) -> Any:
        measure = cq.edge_contributions if of_edges else cq.contributions
        return self.part(
            ("contributions", method, of_edges),
            "Working out the contributions",
            lambda progress: measure(self.qbaf, self.question, method, progress=progress),
        )


def unmet(question: cq.Question, strengths: Mapping[str, float]) -> list[cq.Goal]:
    """The further goals that do not hold."""

    def holds(goal: cq.Goal) -> bool:
        own = strengths[goal.argument]
        return (
            (goal.at_least is None or cq.side(own, goal.at_least) >= 0)
            and (goal.at_most is None or cq.side(own, goal.at_most) <= 0)
            and all(cq.side(own, strengths[rival]) > 0 for rival in goal.beats)
        )

    return [goal for goal in question.also if not holds(goal)]


def relations(qbaf: cq.QBAF) -> list[tuple[str, str, str]]:
    """Every edge with its kind, in an order that flipping an edge does not change."""
    order = {name: number for number, name in enumerate(qbaf.base_scores)}
    edges = [(s, t, "attack") for s, t in qbaf.attacks] + [
        (s, t, "support") for s, t in qbaf.supports
    ]
    return sorted(edges, key=lambda edge: (order[edge[0]], order[edge[1]]))
