"""Which column of a table plays which role."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..common.scores import parse_number
from .sheets import Table
from .vocabulary import EXTRAS, HEADERS, ROLES, relation, squeeze

_SAMPLE = 200


@dataclass(frozen=True)
class Layout:
    """A table with the column of each role, and of each of the `EXTRAS` that it has."""

    table: Table
    roles: dict[str, int]

    @property
    def is_edges(self) -> bool:
        return "source" in self.roles

    @property
    def missing(self) -> list[str]:
        """The roles without which the table cannot be read."""
        if self.roles.keys() & {"source", "target", "relation"}:
            actor = "id" if "id" in self.roles else "source"
            return [role for role in (actor, "target", "relation") if role not in self.roles]
        return [] if "id" in self.roles else ["id"]

    @property
    def unused(self) -> list[int]:
        used = set(self.roles.values())
        return [c for c, cells in enumerate(self.table.columns) if cells and c not in used]

    @property
    def mapping(self) -> dict[str, str]:
        return {role: self.table.headers[self.roles[role]] for role in ROLES if role in self.roles}


def lay_out(table: Table, chosen: Mapping[str, str]) -> Layout:
    """Follow the user's choice. Guess the rest only if that choice is not enough by itself."""
    words = [squeeze(header) for header in table.headers]
    roles = {r: table.headers.index(h) for r, h in chosen.items() if h in table.headers}
    if not roles or Layout(table, _tidy(roles)).missing:
        roles = _guess(table, words, roles)
    roles = _tidy(roles)
    if "id" in roles:  # Another table of arguments may spell a chosen header differently.
        for role in ("label", "base_score", "attacks", "supports"):
            if role in chosen:
                _assign(roles, role, HEADERS[role], words)
    extras = ["attackers", "supporters"]
    if "source" in roles:
        extras = ["weight", "source_label", "target_label", "target_score"]
    elif "target" in roles and "base_score" in roles:
        extras.append("weight")
    for extra in extras:
        _assign(roles, extra, EXTRAS[extra], words)
    return Layout(table, roles)


def _tidy(roles: dict[str, int]) -> dict[str, int]:
    """Without the roles that have no meaning in this shape of table."""
    roles = dict(roles)
    if "source" in roles and "target" in roles:
        idle = ["id", "attacks", "supports"]
    else:
        if "id" not in roles and "label" in roles and "source" not in roles:
            roles["id"] = roles.pop("label")
        idle = ["source"] if "id" in roles else []
        idle += ["relation"] if "id" in roles and "target" not in roles else []
    return {role: column for role, column in roles.items() if role not in idle}


def _assign(roles: dict[str, int], role: str, known: list[str], words: list[str]) -> None:
    if role not in roles:
        taken = set(roles.values())
        found = [(known.index(w), c) for c, w in enumerate(words) if w in known and c not in taken]
        if found:
            roles[role] = min(found)[1]


def _guess(table: Table, words: list[str], chosen: dict[str, int]) -> dict[str, int]:
    roles = dict(chosen)
    for role in ("source", "target"):
        _assign(roles, role, HEADERS[role], words)
    names_arguments = not {*HEADERS["id"], *HEADERS["label"]}.isdisjoint(words)
    if "relation" not in roles and (roles.keys() & {"source", "target"} or not names_arguments):
        # What a column holds counts first: 'label' often has the relations, and 'type' may not.
        free = [c for c in range(len(words)) if c not in roles.values()]
        holding = [c for c in free if _holds_relations(table.columns[c])]
        _assign(roles, "relation", HEADERS["relation"], [words[c] for c in holding])
        if holding:
            roles["relation"] = holding[roles.get("relation", 0)]
        _assign(roles, "relation", HEADERS["relation"], words)
    if table.header is None and "relation" in roles:
        ends = (c for c, cells in enumerate(table.columns) if cells and c not in roles.values())
        roles |= zip([end for end in ("source", "target") if end not in roles], ends, strict=False)
    for role in ("id", "label", "attacks", "supports", "relation"):
        _assign(roles, role, HEADERS[role], words)
    if "label" not in roles:
        _assign(roles, "label", ["name", "argumentname"], words)
    if "source" in roles and "source" not in chosen and _is_citation(table, roles):
        del roles["source"]
    edges = "source" in roles and "target" in roles
    scores = [word for word in HEADERS["base_score"] if not (edges and word in EXTRAS["weight"])]
    _assign(roles, "base_score", scores, words)
    if edges:
        if "relation" not in roles:
            signs = [w if _holds_signs(table.columns[c]) else "" for c, w in enumerate(words)]
            _assign(roles, "relation", EXTRAS["weight"], signs)
        for role in {"label", "base_score"} & roles.keys() - chosen.keys():
            if not _describes_source(table, words, roles, role):
                del roles[role]
    elif (actor := roles.keys() ^ {"target", "relation"}) in ({"id"}, {"label"}) and not chosen:
        # With nothing else to say about it, the argument is just the source of an edge.
        roles["source"] = roles.pop(actor.pop())
    return roles


def _holds_relations(cells: list[str]) -> bool:
    sample = cells[:_SAMPLE]
    return 2 * sum(relation(cell) is not None for cell in sample) > len(sample)


def _holds_signs(cells: list[str]) -> bool:
    return {parse_number(cell) for cell in set(cells)} in ({-1, 1}, {-1})


def _is_citation(table: Table, roles: dict[str, int]) -> bool:
    """Whether 'source' says where a claim is from, in a table of ids and their parents."""
    if "id" not in roles or "target" not in roles:
        return False
    ids, sources, targets = (set(table.columns[roles[r]]) for r in ("id", "source", "target"))
    return bool(targets) and targets <= ids and sources.isdisjoint(ids)


def _describes_source(table: Table, words: list[str], roles: dict[str, int], role: str) -> bool:
    """Whether a label or score in a table of edges belongs to the source, and not to the edge."""
    source, column = roles["source"], roles[role]
    vague = ("label", "description", "name", "score", "value", "confidence", "probability")
    if words[column] not in vague:
        return True
    if not words[source].startswith("child"):
        return False
    seen: dict[str, str] = {}
    pairs = ((c[source], c[column]) for _, c in table.rows if len(c) > max(source, column))
    return all(seen.setdefault(name, value) == value for name, value in pairs if value)
