"""Everything computed for one framework and question, each part when it is first asked for."""

from collections.abc import Callable, Hashable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import asdict
from functools import cached_property
from typing import Any, TypeVar

import ceqarg_core as cq

from .edits import question_of

T = TypeVar("T")
Progress = Callable[[float], None]
#: Given a caption, watches one piece of long work and yields its progress callback.
Watcher = Callable[[str], AbstractContextManager[Progress | None]]

#: No file or link may keep the server on one search for longer, in seconds.
LONGEST_SEARCH = 60.0
_MOST_PARTS = 40
_ALTERNATIVES = 4
_SEARCHES: dict[str, Callable[..., cq.Counterfactual]] = {
    "Cheapest": cq.cheapest,
    "Fewest changes": cq.fewest,
    "Trivial": cq.trivial,
}


def unwatched(_: str) -> AbstractContextManager[None]:
    return nullcontext()


class Study:
    def __init__(self, qbaf: cq.QBAF) -> None:
        self.qbaf = qbaf
        self.question = question_of(qbaf)
        self.watch: Watcher = unwatched
        self._limit = min(qbaf.settings.time_limit, LONGEST_SEARCH)
        self._parts: dict[Hashable, Any] = {}

    def fits(self, qbaf: cq.QBAF) -> bool:
        """Whether `qbaf` has the same answers; dragging a node or retitling changes none."""
        fields = "question", "settings", "base_scores", "attacks", "supports", "labels"
        return all(getattr(qbaf, name) == getattr(self.qbaf, name) for name in fields)

    def part(self, key: Hashable, caption: str, compute: Callable[[Progress | None], T]) -> T:
        """The cached outcome of `compute`, even if that is a `QBAFError`."""
        if key in self._parts:
            outcome = self._parts.pop(key)
        else:
            try:
                with self.watch(caption) as progress:
                    outcome = compute(progress)
            except cq.QBAFError as error:
                outcome = error
        self._parts[key] = outcome
        if len(self._parts) > _MOST_PARTS:
            del self._parts[next(iter(self._parts))]
        if isinstance(outcome, cq.QBAFError):
            raise outcome.with_traceback(None)
        value: T = outcome
        return value

    @cached_property
    def polarities(self) -> dict[str, cq.Polarity]:
        return cq.polarities(self.qbaf, self.question.topic)

    @cached_property
    def priorities(self) -> dict[str, float]:
        return cq.priorities(self.qbaf, self.question.topic, self.qbaf.settings.self_priority)

    @cached_property
    def locked(self) -> frozenset[str]:
        return frozenset(cq.locked_arguments(self.qbaf, self.question))

    @cached_property
    def edges(self) -> list[tuple[str, str, str]]:
        """(source, target, "attack" or "support")."""
        return relations(self.qbaf)

    @cached_property
    def sources(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for source, target, _ in self.edges:
            found.setdefault(target, []).append(source)
        return found

    @cached_property
    def parents(self) -> dict[str, str | None]:
        """For each argument that reaches the topic, nearest first: its next stop on the way."""
        parents: dict[str, str | None] = {self.question.topic: None}
        queue = [self.question.topic]
        for name in queue:
            for source in self.sources.get(name, ()):
                if source not in parents:
                    parents[source] = name
                    queue.append(source)
        return parents

    def ceqarg(self) -> cq.Counterfactual:
        options = {**asdict(self.qbaf.settings), "time_limit": self._limit}
        return self.part(
            "ceqarg",
            "Running CE-QArg",
            lambda progress: cq.rounded(
                cq.ceqarg(self.qbaf, self.question, **options, progress=progress)
            ),
        )

    def ways(self) -> dict[str, cq.Counterfactual]:
        """Each way by its title, without alternatives that repeat an earlier way."""
        return self.part("ways", "Comparing the ways", lambda _: self._ways())

    def _ways(self) -> dict[str, cq.Counterfactual]:
        ways = {
            title: self.answer(title) for title in ("CE-QArg", *_SEARCHES) if title != "Trivial"
        }
        taken = [way.changes.keys() for way in list(ways.values())[1:]]
        others = self._search(cq.alternatives, "Looking for alternatives", count=_ALTERNATIVES)
        fresh = [way for way in map(cq.rounded, others) if way.changes.keys() not in taken]
        return ways | {f"Alternative {n}": way for n, way in enumerate(fresh[:3], 1)}

    def answer(self, way: str) -> cq.Counterfactual:
        """The way with this title; CE-QArg's if there is no such alternative any more."""
        if way in _SEARCHES:
            caption = f"Searching: {way.lower()}"
            return self.part(
                way, caption, lambda _: cq.rounded(self._search(_SEARCHES[way], caption))
            )
        return self.ceqarg() if way == "CE-QArg" else self.ways().get(way) or self.ceqarg()

    def _search(self, search: Callable[..., T], caption: str, **options: int) -> T:
        with self.watch(caption) as progress:
            limit = self._limit / 3  # The three that stand beside CE-QArg share one time limit.
            return search(self.qbaf, self.question, **options, time_limit=limit, progress=progress)

    def strength_under(self, semantics: str) -> float | None:
        """The topic's strength, or None. Cycles that cannot reach it do not count."""

        def compute(progress: Progress | None) -> float:
            near = self.parents
            attacks, supports = (
                [e for e in edges if e[1] in near]
                for edges in (self.qbaf.attacks, self.qbaf.supports)
            )
            part = cq.QBAF(self.qbaf.base_scores, attacks, supports)
            return cq.strengths(part, semantics, progress=progress)[self.question.topic]

        try:
            return self.part(("under", semantics), "Computing strengths", compute)
        except cq.NotConvergedError:
            return None

    def leeway(self, way: str) -> float:
        return self.part(
            ("leeway", way),
            "Checking the room for error",
            lambda progress: cq.leeway(self.answer(way), progress=progress),
        )


def relations(qbaf: cq.QBAF) -> list[tuple[str, str, str]]:
    """Every edge with its kind, in an order that flipping an edge does not change."""
    order = {name: number for number, name in enumerate(qbaf.base_scores)}
    edges = [(s, t, "attack") for s, t in qbaf.attacks] + [
        (s, t, "support") for s, t in qbaf.supports
    ]
    return sorted(edges, key=lambda edge: (order[edge[0]], order[edge[1]]))
