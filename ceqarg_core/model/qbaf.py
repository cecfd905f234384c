"""The framework."""

import warnings
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from . import checks, fields
from .attributes import SAVED, as_text, from_text
from .errors import FrameworkError, QBAFWarning, quote
from .fields import Edge as Edge
from .frozen import FrozenDict
from .question import Question, Settings, check_names

if TYPE_CHECKING:
    import networkx as nx

Edges = tuple[Edge, ...]
_NOTHING: Mapping[Any, Any] = FrozenDict()
_DEFAULTS = Settings()


@dataclass(frozen=True, init=False, eq=False, repr=False)
class QBAF:
    """A quantitative bipolar argumentation framework. It cannot be changed once made.

    An edge is (source, target): the source attacks or supports the target. `weights` gives edges
    a weight from 0 (no edge) to 1 (a plain edge, which is not stored). An argument that is
    `switched_off` stays in the framework, but none of its edges counts. The fields from `title`
    on hold what a user saved with the framework; no computation reads them by itself.

    Raises:
        FrameworkError: naming the argument or edge that is wrong.
        QuestionError: if `question` names an argument that is not there.

    >>> qbaf = QBAF({"a": 0.5, "b": 0.3}, attacks=[("b", "a")])
    >>> qbaf.with_base_scores({"b": 0.1}).base_scores
    {'a': 0.5, 'b': 0.1}
    """

    base_scores: Mapping[str, float]
    attacks: tuple[Edge, ...]
    supports: tuple[Edge, ...]
    labels: Mapping[str, str]
    weights: Mapping[Edge, float]
    switched_off: tuple[str, ...]
    title: str
    description: str
    question: Question | None
    outcomes: Mapping[str, str]
    positions: Mapping[str, tuple[float, float]]
    settings: Settings

    def __init__(
        self,
        base_scores: Mapping[str, float] | Iterable[tuple[str, float]],
        attacks: Iterable[Edge] = (),
        supports: Iterable[Edge] = (),
        labels: Mapping[str, str] | None = None,
        *,
        weights: Mapping[Edge, float] | Iterable[tuple[str, str, float]] | None = None,
        switched_off: Iterable[str] = (),
        title: str = "",
        description: str = "",
        question: Question | None = None,
        outcomes: Mapping[str, str] = _NOTHING,
        positions: Mapping[str, tuple[float, float]] = _NOTHING,
        settings: Settings = _DEFAULTS,
    ) -> None:
        scores = fields.checked_base_scores(base_scores)
        attacking = fields.checked_edges(attacks, "attack", scores)
        supporting = fields.checked_edges(supports, "support", scores)
        if not attacking.keys().isdisjoint(supporting):
            source, target = next(edge for edge in attacking if edge in supporting)
            raise FrameworkError(
                f"{quote(source)} both attacks and supports {quote(target)}. Keep one of the two."
            )
        if question is not None:
            check_names(question, scores)
        if not isinstance(settings, Settings):
            raise FrameworkError(f"The settings are {quote(settings)}. Give a Settings(...).")
        attacks, supports = tuple(attacking), tuple(supporting)
        weights, in_order = fields.checked_weights(weights, attacks + supports)
        vars(self).update(
            base_scores=scores,
            attacks=attacks,
            supports=supports,
            labels=_NOTHING if labels is None else fields.checked_labels(labels, scores),
            weights=weights,
            _weights_in_order=in_order,
            switched_off=fields.checked_names(switched_off, "switched-off", scores),
            title=checks.text(title, "The title", FrameworkError),
            description=checks.text(description, "The description", FrameworkError),
            question=question,
            outcomes=fields.checked_outcomes(outcomes, scores),
            positions=fields.checked_positions(positions, scores),
            settings=settings,
        )

    def label(self, name: str) -> str:
        """What to call an argument: its label, or its id if it has none."""
        return self.labels.get(name, name)

    def replace(self, **fields: Any) -> "QBAF":
        """A checked copy with the given constructor arguments changed.

        An edge that goes takes its weight along.
        """
        if self.weights and "weights" not in fields and fields.keys() & {"attacks", "supports"}:
            plain = replace(self, **fields, weights={})
            edges = {*plain.attacks, *plain.supports}
            return replace(plain, weights={e: w for e, w in self.weights.items() if e in edges})
        return replace(self, **fields)

    def with_base_scores(self, base_scores: Mapping[str, float]) -> "QBAF":
        """A copy in which the given arguments have new base scores."""
        base_scores = checks.mapping(base_scores, "The base scores", FrameworkError)
        for name in base_scores:
            checks.known(name, "The name", self.base_scores, FrameworkError)
        return self.replace(base_scores={**self.base_scores, **base_scores})

    def without(self, arguments: Iterable[str] = (), edges: Iterable[Edge] = ()) -> "QBAF":
        """A copy without the given edges, and without the given arguments and their edges.

        All else that names a removed argument goes too; so does a saved question about it.

        >>> QBAF({"a": 0.5, "b": 0.3}, attacks=[("b", "a")]).without(arguments=["b"])
        <QBAF: 1 arguments, 0 attacks, 0 supports>
        """
        gone = set(fields.checked_names(arguments, "removed", self.base_scores))
        present = {*self.attacks, *self.supports}
        cut = {
            fields.known_edge(edge, "The removed edge", present)
            for edge in checks.items(edges, "The removed edges", FrameworkError)
        }

        def remaining(by_name: Mapping[str, Any]) -> dict[str, Any]:
            return {name: value for name, value in by_name.items() if name not in gone}

        question = self.question and question_without(self.question, gone)
        owner = self.outcomes.get("topic", self.question and self.question.topic)
        return self.replace(
            base_scores=remaining(self.base_scores),
            attacks=[e for e in self.attacks if e not in cut and gone.isdisjoint(e)],
            supports=[e for e in self.supports if e not in cut and gone.isdisjoint(e)],
            labels=remaining(self.labels),
            switched_off=[name for name in self.switched_off if name not in gone],
            question=question,
            outcomes={} if owner in gone else self.outcomes,
            positions=remaining(self.positions),
        )

    def to_networkx(self) -> "nx.DiGraph":
        """A DiGraph: nodes have `base_score` and maybe `label`; edges have `relation`.

        An edge has a `weight` unless that is 1, and a node has `switched_off` if it is.
        The graph's own attributes hold the question and all else that was saved, as text.
        """
        import networkx as nx

        graph = nx.DiGraph(**as_text({name: getattr(self, name) for name in SAVED}))
        graph.add_nodes_from((name, {"base_score": s}) for name, s in self.base_scores.items())
        nx.set_node_attributes(graph, dict(self.labels), "label")
        graph.add_edges_from(self.attacks, relation="attack")
        graph.add_edges_from(self.supports, relation="support")
        nx.set_edge_attributes(graph, dict(self.weights), "weight")
        nx.set_node_attributes(graph, dict.fromkeys(self.switched_off, True), "switched_off")
        return graph

    @classmethod
    def from_networkx(cls, graph: "nx.DiGraph") -> "QBAF":
        """The inverse of `to_networkx`. Nodes that are not text are named by `str`.

        If any `weight` is not a number from 0 to 1, all are ignored, with a `QBAFWarning`.
        """
        if not (hasattr(graph, "is_directed") and graph.is_directed()):
            raise FrameworkError("Attacks and supports have a direction. Give a networkx.DiGraph.")
        edges: dict[str, list[Edge]] = {"attack": [], "support": []}
        for source, target, relation in graph.edges(data="relation"):
            if relation not in ("attack", "support"):
                raise FrameworkError(
                    f"The edge from {quote(source)} to {quote(target)} has the relation "
                    f"{quote(relation)}. Set its 'relation' to 'attack' or 'support'."
                )
            edges[relation].append((str(source), str(target)))
        weighted = [(str(s), str(t), w) for s, t, w in graph.edges(data="weight") if w is not None]
        try:
            weights = fields.checked_weights(weighted, edges["attack"] + edges["support"])[0]
        except FrameworkError as error:
            warnings.warn(f"All edge weights were ignored. {error}", QBAFWarning, stacklevel=2)
            weights = None
        nodes = graph.nodes
        return cls(
            [(str(node), score) for node, score in nodes(data="base_score")],
            edges["attack"],
            edges["support"],
            {str(node): label for node, label in nodes(data="label") if label is not None},
            weights=weights,
            switched_off=[str(node) for node, off in nodes(data="switched_off") if off],
            **from_text({name: graph.graph[name] for name in SAVED if name in graph.graph}),
        )

    def _key(self) -> tuple[object, ...]:
        edges = frozenset(self.attacks), frozenset(self.supports), self.weights, self.switched_off
        return self.base_scores, edges, self.labels, *(getattr(self, name) for name in SAVED)

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, QBAF) and self._key() == other._key())

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        sizes = len(self.base_scores), len(self.attacks), len(self.supports)
        return "<QBAF: {} arguments, {} attacks, {} supports>".format(*sizes)


def counted_edges(qbaf: QBAF, *, weightless: bool = False) -> tuple[Edges, Edges]:
    """The attacks and the supports that act: none of a switched-off argument, none of weight 0.

    With `weightless` those of weight 0 stay, for a search that may raise them.
    """
    off = set(qbaf.switched_off)
    if not off and (weightless or all(qbaf.weights.values())):
        return qbaf.attacks, qbaf.supports
    attacks, supports = (
        tuple(e for e in edges if off.isdisjoint(e) and (weightless or qbaf.weights.get(e, 1)))
        for edges in (qbaf.attacks, qbaf.supports)
    )
    return attacks, supports


def weights_of(qbaf: QBAF, edges: Edges) -> list[float]:
    """The weights of some edges, which come in the framework's order, attacks first."""
    in_order: list[float] = vars(qbaf)["_weights_in_order"]
    return in_order if len(in_order) == len(edges) else [qbaf.weights.get(e, 1.0) for e in edges]


def question_without(question: Question, gone: Collection[str]) -> Question | None:
    """The question once some arguments are gone; None if it is about one of them."""
    return None if question.topic in gone else question.renamed(dict.fromkeys(gone))
