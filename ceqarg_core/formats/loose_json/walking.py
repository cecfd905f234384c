"""Finding the arguments and edges in JSON of any shape."""

import json
from collections import deque
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import Any

from ...model.errors import quote
from ..common.account import ARGUMENTS, EVERYTHING, SAMPLE, Leftover, is_aside
from ..common.draft import Draft
from ..common.jsontext import Path
from ..common.limits import check_counts
from ..common.scores import names_score
from ..common.words import ATTACK, NEITHER, SUPPORT, heading, is_reply, relation, squeeze, words
from ..tables.cells import escape
from ..tables.records import Records
from ..tables.vocabulary import EXTRAS, HEADERS, OPTIONS, REASONS

_NODES = words("arguments args nodes vertices claims statements reasons items argumente knoten")
_NODES += words("argumentos argomenti argumenten gründe") + OPTIONS
_EDGES = words("edges links relations relationships arcs connections kanten beziehungen relaciones")
_CHILDREN = words("children replies responses subarguments kinder") + _NODES
_SCORES = ("score", "weight", "importance", "basescore")
_WRAPPERS = ("data", "attributes", "attrs", "properties")
_SOURCES = [*HEADERS["source"], "attacker", "supporter", "subject", "de", "desde"]
_TARGETS = [
    *HEADERS["target"],
    "attacked",
    "attackee",
    "supported",
    "object",
    "zu",
    "vers",
    "hacia",
]
_NAMES = [*HEADERS["id"], *HEADERS["label"], *REASONS, *OPTIONS]
_INWARD = dict.fromkeys(EXTRAS["attacked_by"], ATTACK) | dict.fromkeys(
    EXTRAS["supported_by"], SUPPORT
)
_OUTWARD = {*HEADERS["attacks"], *HEADERS["supports"]} - _INWARD.keys() - {"against"}
_WAY_OUT = "Put arguments under 'arguments', and pairs under 'attacks' and 'supports'."

_Object = dict[str, Any]


def text_of(value: object) -> str:
    if type(value) in (str, int, float):
        return str(value)
    return "" if value is None else json.dumps(value, ensure_ascii=False)


def leaves(value: object, keys: bool = False) -> list[str]:
    """Some of the texts and numbers inside a value."""

    def walk(part: object) -> Iterator[str]:
        if isinstance(part, dict) and keys and not any(isinstance(v, str) for v in part.values()):
            yield from part
        if isinstance(part, list | dict):
            for inner in part.values() if isinstance(part, dict) else part:
                yield from walk(inner)
        elif part is not None:
            yield text_of(part)

    return list(islice(walk(value), SAMPLE))


def _key(entry: _Object, known: Sequence[str]) -> str | None:
    """The key with a plain value that comes first among the known words."""
    for key in _ranked(tuple(entry), tuple(known)):
        if isinstance(entry[key], str | int | float):
            return key
    return None


@lru_cache(maxsize=64)
def _ranked(keys: tuple[str, ...], known: tuple[str, ...]) -> list[str]:
    """Thousands of objects have the same keys."""
    return sorted(
        (key for key in keys if squeeze(key) in known), key=lambda k: known.index(squeeze(k))
    )


def _flat(entry: _Object) -> _Object:
    """Without the wrapper that Cytoscape and others put around the attributes."""
    for wrapper in _WRAPPERS:
        if isinstance(entry.get(wrapper), dict):
            entry = {key: value for key, value in entry.items() if key != wrapper} | entry[wrapper]
    return entry


def _unwrapped(whole: _Object) -> _Object:
    """With the decision and its pros and cons in one object, where either had its own."""
    for key, inner in list(whole.items()):
        if not (isinstance(inner, dict) and inner):
            continue
        rest = {other: value for other, value in whole.items() if other != key}
        sides = all(_side_of(k) and isinstance(v, list) for k, v in inner.items())
        decision = squeeze(key) in (*OPTIONS, "claim") and _key(inner, _NAMES)
        if (sides and squeeze(key) in _NODES) or (
            decision and any(map(_side_of, rest)) and not any(squeeze(k) in _NODES for k in rest)
        ):
            whole = whole if inner.keys() & rest.keys() else inner | rest
    return whole


def _title(path: Path) -> str:
    """'Move' in {"Move": {"pros": …}}, but not a key that only wraps the framework."""
    key = path[-1] if path and isinstance(path[-1], str) else ""
    return "" if squeeze(key) in (*_WRAPPERS, *_NODES, "analysis", "prosandcons") else key


def _side_of(key: str) -> str | None:
    found = heading(key)
    return _INWARD.get(squeeze(key)) or (found.side if found and not found.subject else None)


class Walker:
    def __init__(self, records: Records, draft: Draft) -> None:
        self.records, self.draft = records, draft
        self.topics: list[str] = []
        self.positions: dict[str, Any] = {}
        self.reasons: set[str] = set()  # Those that stand inside another argument.
        self.one_sided: set[str] = set()  # Those with a list of pros, or one of cons.
        self.score_key = self.relation_key = ""
        self.copies: dict[str, int] = {}
        #: What an argument holds is taken up once all arguments of its level are known.
        self.nested: deque[tuple[str, str, Any, Path]] = deque()

    def walk(self, document: object, taken: Collection[str]) -> None:
        if isinstance(document, dict):
            self.container({k: v for k, v in document.items() if k not in taken}, ())
        else:
            self.members("arguments", document, ())
        while self.nested:
            self.inside(*self.nested.popleft())
        self.resolve_positions_in_list()
        self.hang_outermost_reasons()

    def container(self, whole: _Object, path: Path) -> None:
        """An object that holds the framework, or is its decision."""
        if whole.get("directed") is False:
            raise self.draft.error(
                (*path, "directed"),
                "this graph has no direction, but attacks and supports have one. Save a DiGraph.",
            )
        own = whole.get("graph")
        if isinstance(own, dict) and "directed" in whole:  # In networkx's node-link data.
            self.records.graph = {key: text_of(value) for key, value in own.items() if value}
            whole = whole | {"graph": None}
        whole = _unwrapped(whole)
        parts = {k: v for k, v in whole.items() if isinstance(v, list | dict) and v}
        listing = [key for key in parts if squeeze(key) in _NODES]
        title = _key(whole, [*OPTIONS, "title", "claim", "name"])
        if not listing and any(self.holds_reasons(key, value) for key, value in parts.items()):
            unnamed = {} if _key(whole, _NAMES) else {"id": self.draft.decision(_title(path), path)}
            self.topics.append(self.argument(unnamed | whole, path))
            return
        if (
            not listing
            and len(parts) == len(whole) > 1
            and all(map(self.is_argument, parts.values()))
        ):
            self.members("arguments", whole, path)
            return
        if title:
            self.records.title = text_of(whole[title])
        for key in dict.fromkeys([*listing, *parts]):
            self.members(key, parts[key], (*path, key))
        for key in whole.keys() - parts.keys() - {title, "directed", "multigraph"}:
            if whole[key] not in (None, [], {}):
                self.draft.account.leave(Leftover("key", key, [], (*path, key)))

    def holds_reasons(self, key: str, value: object) -> bool:
        if isinstance(value, dict):
            return bool(_side_of(key)) and squeeze(key) not in _OUTWARD
        if not isinstance(value, list) or not (
            _side_of(key) or squeeze(key) in _CHILDREN or self.draft.told_side(key)
        ):
            return False
        first = value[0]
        if isinstance(first, list):  # A reason with its score, where an edge would have two ids.
            return len(first) == 2 and isinstance(first[0], str) and type(first[1]) in (int, float)
        return isinstance(first, str) or (isinstance(first, dict) and not _key(first, _TARGETS))

    def is_argument(self, value: object) -> bool:
        return isinstance(value, dict) and not any(squeeze(k) in (*_NODES, *_EDGES) for k in value)

    def members(self, key: str, value: Any, path: Path) -> None:
        """What stands under one key of a container."""
        word, nodes = squeeze(key), self.records.nodes
        of_nodes = word in _NODES
        if isinstance(value, dict):
            if of_nodes or (nodes and all(name in nodes for name in value)):
                check_counts(arguments=len(value))
                own = "base_score" if of_nodes else key
                for name, entry in value.items():
                    own = "label" if of_nodes and isinstance(entry, str) else own
                    attributes = (
                        entry if isinstance(entry, dict) and not _side_of(key) else {own: entry}
                    )
                    self.argument(attributes | {"id": name}, (*path, name), again=True)
            elif any(isinstance(part, list | dict) for part in value.values()) and not is_aside(
                key
            ):
                if word in _OUTWARD:
                    for name, entry in value.items():
                        self.argument({"id": name, key: entry}, (*path, name), again=True)
                else:
                    self.container(value, path)
            else:
                self.leave(key, value, path)
            return
        if not isinstance(value, list) or not value:
            return
        first = _flat(value[0]) if isinstance(value[0], dict) else value[0]
        if word == "adjacency" and len(value) == len(nodes):  # networkx's adjacency_data.
            for name, targets in zip(list(nodes), value, strict=True):
                for entry in targets if isinstance(targets, list) else [targets]:
                    fields = dict(entry) if isinstance(entry, dict) else {"id": entry}
                    self.edge({"source": name, "target": fields.pop("id", "")} | fields, "", path)
        elif (isinstance(first, list) and not of_nodes) or self.is_edge(first):
            check_counts(edges=len(value) + len(self.records.edges))
            side = "" if word in (*_EDGES, *_NODES) else key
            for index, entry in enumerate(value):
                self.edge(entry, side, (*path, index))
        elif of_nodes or (not nodes and isinstance(first, dict) and _key(first, _NAMES)):
            check_counts(arguments=len(value))
            for index, entry in enumerate(value):
                name = self.argument(entry, (*path, index))
                self.topics += [name] * (word in OPTIONS)
        elif isinstance(first, dict) and not is_aside(key):
            entries = (
                (n, _flat(entry)) for n, entry in enumerate(value) if isinstance(entry, dict)
            )
            rows = [((*path, n), {k: text_of(v) for k, v in entry.items()}) for n, entry in entries]
            self.records.others.append(rows)
        elif len(value) == len(nodes) and not any(
            text_of(entry) in nodes for entry in value if isinstance(entry, str)
        ):
            for name, entry in zip(list(nodes), value, strict=True):  # One value for each argument.
                self.records.node(name, {key: text_of(entry)}, path)
        else:
            self.leave(key, value, path, sure=bool(_side_of(key)))

    def leave(self, key: str, value: object, path: Path, sure: bool = False) -> None:
        values = [key] if sure else leaves(value, keys=True)
        matters = EVERYTHING if sure else [ARGUMENTS]
        self.draft.account.leave(Leftover("key", key, values, path, matters, _WAY_OUT))

    def is_edge(self, entry: object) -> bool:
        if not isinstance(entry, dict):
            return False
        start, end = _key(entry, _SOURCES), _key(entry, _TARGETS)
        # An argument may name its parent, and say where it is quoted from.
        return bool(start and end) and not (
            squeeze(end or "").startswith("parent") and start == "source"
        )

    def edge(self, entry: object, side: str, path: Path) -> None:
        """From a pair, a triple or an object. `side` is the key that it stands under."""
        attributes = {}
        if isinstance(entry, dict) and self.is_edge(entry := _flat(entry)):
            keys = _key(entry, _SOURCES), _key(entry, _TARGETS)
            ends = [entry[key] for key in keys if key]
            attributes = {key: text_of(value) for key, value in entry.items() if key not in keys}
            side = side or _INWARD.get(squeeze(keys[0] or ""), "")
        elif isinstance(entry, list) and 2 <= len(entry) <= 4:
            ends, rest = entry[:2], entry[2:]
            if (
                rest
                and isinstance(ends[1], str)
                and relation(ends[1])
                and not relation(text_of(rest[0]))
            ):
                ends[1], rest[0] = rest[0], ends[1]
            for part in rest:
                named = (
                    part
                    if isinstance(part, dict)
                    else {"relation" if isinstance(part, str) else "weight": part}
                )
                attributes |= {key: text_of(value) for key, value in named.items()}
        else:
            raise self.draft.error(path, f'{quote(entry)} is no edge. Write ["source", "target"].')
        named_by = _key(attributes, HEADERS["relation"])
        if named_by and (relation(attributes[named_by]) or named_by == self.relation_key):
            self.relation_key, attributes["relation"] = named_by, attributes.pop(named_by)
        if side and not _key(attributes, HEADERS["relation"]):
            attributes["relation"] = _side_of(side) or side
        self.records.edge(escape(text_of(ends[0])), escape(text_of(ends[1])), attributes, path)

    def argument(self, entry: object, path: Path, again: bool = False) -> str:
        if isinstance(entry, list):
            entry = dict(
                zip(
                    ["id", *("label" if isinstance(v, str) else "base_score" for v in entry[1:])],
                    entry,
                    strict=False,
                )
            )
        fields = _flat(entry) if isinstance(entry, dict) else {"text": entry}
        texts = [
            key for key, value in fields.items() if isinstance(value, str) and not relation(value)
        ]
        key = _key(fields, _NAMES) or next(iter(texts), None)
        if key is None or not (name := escape(text_of(fields[key]))):
            raise self.draft.error(path, 'an id is missing. Give one, such as "id": "a".')
        attributes = {}
        if name in self.records.nodes and not again:
            if squeeze(key) == "id":
                raise self.draft.error(path, f"the id {quote(name)} is already used. Give another.")
            self.copies[name] = self.copies.get(name, 1) + 1
            attributes["label"], name = name, f"{name} ({self.copies[name]})"
        for other, value in fields.items():
            if other == "position" and isinstance(value, list):
                self.positions[name] = value
            elif isinstance(value, list | dict) and value:
                self.nested.append((name, other, value, (*path, other)))
            elif other != key and is_reply(other) and isinstance(value, str) and value:
                self.nested.append((name, other, [value], (*path, other)))
            elif other != key and value not in ([], {}):
                attributes[other] = text_of(value)
        if (
            len(
                {
                    _side_of(k)
                    for k, v in fields.items()
                    if isinstance(v, list | dict) and squeeze(k) not in _OUTWARD
                }
                - {None}
            )
            == 1
        ):
            self.one_sided.add(name)
        # One argument may call 'weight' what another calls 'score'.
        if (
            len(scores := [other for other in attributes if names_score(other)]) == 1
            and squeeze(scores[0]) in _SCORES
        ):
            self.score_key = self.score_key or scores[0]
            attributes[self.score_key] = attributes.pop(scores[0])
        self.records.node(name, attributes, path)
        return name

    def inside(self, owner: str, key: str, value: Any, path: Path) -> None:
        """A list or an object in an argument: those it acts on, its own reasons, or other data."""
        word, nodes = squeeze(key), self.records.nodes
        told = self.draft.told_side(key)
        side = told or _side_of(key)
        if isinstance(value, dict):
            if side and all(name in nodes for name in value):
                value = [{"id": name, "weight": weight} for name, weight in value.items()]
            elif side and not _key(value, [*_NAMES, *_TARGETS]):  # Each reason with its score.
                value = [
                    {"text": text} | (rest if isinstance(rest, dict) else {"score": rest})
                    for text, rest in value.items()
                ]
            elif side or word in _EDGES:
                value = [value]
            else:
                self.records.node(
                    owner,
                    {f"{key} {k}": text_of(v) for k, v in value.items()}
                    if not is_aside(key)
                    else {key: ""},
                    path,
                )
                return
        plain = not any(isinstance(entry, list | dict) for entry in value)
        names = [text_of(entry) for entry in value] if plain else []
        if owner in self.one_sided and not side and plain and not is_aside(key):
            texts = all(isinstance(entry, str) and entry not in nodes for entry in value)
            side = key if texts else None  # Perhaps the other side, so the user will be asked.
        own_reasons = side and word not in _OUTWARD and not any(map(self.is_listed, names))
        if (plain and not own_reasons) or is_aside(key) or side == NEITHER:
            cell = json.dumps(names or leaves(value), ensure_ascii=False)
            self.records.node(owner, {key: cell}, path)
            return
        for index, entry in enumerate(value):
            self.attach(owner, key, side, entry, (*path, index))

    def attach(self, owner: str, key: str, side: str | None, entry: Any, path: Path) -> None:
        """One object in a list in an argument."""
        outward = squeeze(key) in _OUTWARD or squeeze(key) in _EDGES
        word = side or ("" if squeeze(key) in (*_CHILDREN, *_EDGES) else key)
        if isinstance(entry, list) and entry:
            listed = self.is_listed(text_of(entry[0]))
            entry = dict(zip(("id" if listed else "text", "weight"), entry, strict=False))
        elif (
            isinstance(entry, dict)
            and len(entry) == 1
            and not _key(entry, [*_NAMES, *_TARGETS, *_SOURCES])
        ):
            ((text, score),) = entry.items()
            entry = {"text": text, "score": score} if type(score) in (int, float) else entry
        if isinstance(entry, dict):
            start, end, named = (_key(entry, known) for known in (_SOURCES, _TARGETS, ["id"]))
            if end or (start and text_of(entry[start]) in self.records.nodes):
                ends = {} if start and end else {"source" if end else "target": owner}
                self.edge(ends | entry, word, path)
                return
            if named and text_of(entry[named]) in self.records.nodes:
                pair = (owner, entry[named]) if outward else (entry[named], owner)
                rest = {k: v for k, v in entry.items() if k != named}
                self.edge({"source": pair[0], "target": pair[1]} | rest, word, path)
                return
            sided = [
                k
                for k, v in entry.items()
                if isinstance(v, str)
                and k != _key(entry, _NAMES)
                and (relation(v) or squeeze(k) in HEADERS["relation"])
            ]
            if sided and not side:
                word, entry = entry[sided[0]], {k: v for k, v in entry.items() if k != sided[0]}
        if outward:
            self.draft.notes.append(
                f"Read the arguments nested under {quote(key)} as acting on the one around them."
            )
        self.reasons.add(name := self.argument(entry, path))
        self.records.edge(name, owner, {"relation": word}, path)

    def is_listed(self, name: str) -> bool:
        """The same text among the pros of two options is two reasons, and names no argument."""
        return name in self.records.nodes and name not in self.reasons

    def hang_outermost_reasons(self) -> None:
        """Where replies are nested in reasons that have a side, these are about the decision."""
        if not self.reasons:
            return
        for name, (path, cells) in list(self.records.nodes.items()):
            key = _key(cells, HEADERS["relation"])
            if key and name not in self.reasons and not _key(cells, _TARGETS):
                if relation(cells[key]) is None:
                    continue
                if not self.topics:
                    self.topics.append(self.draft.decision(self.records.title, path))
                    self.records.node(self.topics[0], {}, path)
                self.records.edge(name, self.topics[0], {"relation": cells.pop(key)}, path)

    def resolve_positions_in_list(self) -> None:
        """D3 names the ends of an edge by their places in the list of nodes."""
        names, edges = list(self.records.nodes), [cells for _, cells in self.records.edges]
        places = {str(place): name for place, name in enumerate(names)}
        ends = [cells[end] for cells in edges for end in ("source", "target")]
        if all(end in places for end in ends) and not any(name.isdigit() for name in names):
            for cells in edges:
                cells.update(source=places[cells["source"]], target=places[cells["target"]])
