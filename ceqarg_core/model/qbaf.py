"""The framework."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from . import checks
from .errors import FrameworkError, quote
from .frozen import FrozenDict
from .question import Question, Settings, check_names

if TYPE_CHECKING:
    import networkx as nx

Edge = tuple[str, str]
_NOTHING: Mapping[str, Any] = FrozenDict()
_DEFAULTS = Settings()


@dataclass(frozen=True, init=False, eq=False, repr=False)
class QBAF:
    """A quantitative bipolar argumentation framework. It cannot be changed once made.

    An edge is (source, target): the source attacks or supports the target. The fields after
    `labels` hold what a user saved with the framework; no computation reads them by itself.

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
        title: str = "",
        description: str = "",
        question: Question | None = None,
        outcomes: Mapping[str, str] = _NOTHING,
        positions: Mapping[str, tuple[float, float]] = _NOTHING,
        settings: Settings = _DEFAULTS,
    ) -> None:
        scores = _base_scores(base_scores)
        attacking = _edges(attacks, "attack", scores)
        supporting = _edges(supports, "support", scores)
        if not attacking.keys().isdisjoint(supporting):
            source, target = next(edge for edge in attacking if edge in supporting)
            raise FrameworkError(
                f"{quote(source)} both attacks and supports {quote(target)}. Keep one of the two."
            )
        if question is not None:
            check_names(question, scores)
        if not isinstance(settings, Settings):
            raise FrameworkError(f"The settings are {quote(settings)}. Give a Settings(...).")
        vars(self).update(
            base_scores=scores,
            attacks=tuple(attacking),
            supports=tuple(supporting),
            labels=_labels(_NOTHING if labels is None else labels, scores),
            title=checks.text(title, "The title", FrameworkError),
            description=checks.text(description, "The description", FrameworkError),
            question=question,
            outcomes=_outcomes(outcomes, scores),
            positions=_positions(positions, scores),
            settings=settings,
        )

    def label(self, name: str) -> str:
        """What to call an argument: its label, or its id if it has none."""
        return self.labels.get(name, name)

    def replace(self, **fields: Any) -> "QBAF":
        """A checked copy with the given constructor arguments changed."""
        return replace(self, **fields)

    def with_base_scores(self, base_scores: Mapping[str, float]) -> "QBAF":
        """A copy in which the given arguments have new base scores."""
        for name in checks.mapping(base_scores, "The base scores", FrameworkError):
            checks.known(name, "The name", self.base_scores, FrameworkError)
        return self.replace(base_scores={**self.base_scores, **base_scores})

    def to_networkx(self) -> "nx.DiGraph":
        """A DiGraph: nodes have `base_score` and maybe `label`; edges have `relation`."""
        import networkx as nx

        graph = nx.DiGraph(**{name: getattr(self, name) for name in _SAVED})
        graph.add_nodes_from((name, {"base_score": s}) for name, s in self.base_scores.items())
        nx.set_node_attributes(graph, dict(self.labels), "label")
        graph.add_edges_from(self.attacks, relation="attack")
        graph.add_edges_from(self.supports, relation="support")
        return graph

    @classmethod
    def from_networkx(cls, graph: "nx.DiGraph") -> "QBAF":
        """The inverse of `to_networkx`. Nodes that are not text are named by `str`."""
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
        nodes = graph.nodes
        return cls(
            [(str(node), score) for node, score in nodes(data="base_score")],
            edges["attack"],
            edges["support"],
            {str(node): label for node, label in nodes(data="label") if label is not None},
            **{name: graph.graph[name] for name in _SAVED if name in graph.graph},
        )

    def _key(self) -> tuple[object, ...]:
        edges = frozenset(self.attacks), frozenset(self.supports)
        return self.base_scores, edges, self.labels, *(getattr(self, name) for name in _SAVED)

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, QBAF) and self._key() == other._key())

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        sizes = len(self.base_scores), len(self.attacks), len(self.supports)
        return "<QBAF: {} arguments, {} attacks, {} supports>".format(*sizes)


_SAVED = ("title", "description", "question", "outcomes", "positions", "settings")


def _ready(scores: Mapping[Any, Any]) -> bool:
    """Whether there is nothing to refuse or convert, so that one copy will do."""
    for name, score in scores.items():
        if type(name) is not str or type(score) is not float:
            return False
        if not 0.0 < score <= 1.0 and str(score) != "0.0":  # -0.0 is converted.
            return False
    return "" not in scores


def _base_scores(given: Any) -> FrozenDict[float]:
    if isinstance(given, Mapping):
        if _ready(given):
            return FrozenDict(given)
        pairs: Iterable[tuple[Any, Any]] = given.items()
    else:
        entries = checks.items(given, "The base scores", FrameworkError)
        pairs = (checks.pair(entry, "An argument", FrameworkError) for entry in entries)
    scores: dict[str, float] = {}
    for name, score in pairs:
        # The full checks build their messages, which would cost more than a search does.
        if type(name) is not str or not name:
            name = checks.text(name, "The id of an argument", FrameworkError)
            if not name:
                raise FrameworkError(f"Argument number {len(scores) + 1} has an empty id. Name it.")
        if type(score) is not float or not 0 < score <= 1:
            score = checks.unit(score, f"The base score of {quote(name)}", FrameworkError)
        if name in scores:
            raise FrameworkError(f"The id {quote(name)} is used twice. Give each argument its own.")
        scores[name] = score
    return FrozenDict(scores)


def _edges(given: Any, kind: str, names: Mapping[str, float]) -> dict[Edge, None]:
    """The edges without repeats, in their order."""
    edges = list(checks.items(given, f"The {kind}s", FrameworkError))
    try:
        if set(map(type, edges)) <= {tuple, list}:
            for source, target in edges:
                if source not in names or target not in names:
                    break
            else:
                return dict.fromkeys(map(tuple, edges))
    except (TypeError, ValueError):
        pass  # An unhashable name, or no pair; the slow way below says which.
    pairs = [checks.pair(edge, f"One {kind}", FrameworkError) for edge in edges]
    for source, target in pairs:
        for end in (source, target):
            what = f"In the {kind} from {quote(source)} to {quote(target)},"
            checks.known(end, what, names, FrameworkError)
    return dict.fromkeys(pairs)


def _labels(given: object, names: Mapping[str, float]) -> FrozenDict[str]:
    labels = checks.mapping(given, "The labels", FrameworkError)
    for name, label in labels.items():
        if name not in names or type(label) is not str:
            checks.known(name, "The labelled argument", names, FrameworkError)
            checks.text(label, f"The label of {quote(name)}", FrameworkError)
    return FrozenDict({name: label for name, label in labels.items() if label})


def _outcomes(given: object, names: Mapping[str, float]) -> FrozenDict[str]:
    outcomes = checks.mapping(given, "The outcomes", FrameworkError)
    for side, word in outcomes.items():
        if side == "topic":  # Whose outcomes they are, while the question is about another.
            checks.known(word, "The outcomes' topic", names, FrameworkError)
        elif side not in ("above", "below"):
            raise FrameworkError(f"The outcomes are 'above' and 'below', not {quote(side)}.")
        checks.text(word, f"The outcome {side} the target", FrameworkError)
    return FrozenDict({side: word for side, word in outcomes.items() if word})


def _positions(given: object, names: Mapping[str, float]) -> FrozenDict[tuple[float, float]]:
    positions = {}
    for name, point in checks.mapping(given, "The positions", FrameworkError).items():
        checks.known(name, "The placed argument", names, FrameworkError)
        what = f"The position of {quote(name)}"
        x, y = (
            checks.number(v, what, FrameworkError) for v in checks.pair(point, what, FrameworkError)
        )
        positions[name] = x, y
    return FrozenDict(positions)
