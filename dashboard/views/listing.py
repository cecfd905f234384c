"""One page of each table in Build."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

import ceqarg_core as cq

from ..state.edits import is_locked
from ..state.focus import matches
from ..state.study import relations
from .sentences import choices, exact

T = TypeVar("T")
PAGE = 30


def listing(qbaf: cq.QBAF, wanted: Mapping[str, tuple[str, int]]) -> dict[str, Any]:
    """`wanted` holds the filter and page number of "arguments" and of "edges"."""
    query, page = wanted.get("arguments", ("", 0))
    names, arguments = _page(matches(qbaf, query), page, len(qbaf.base_scores), query)
    query, page = wanted.get("edges", ("", 0))
    hits, every = set(matches(qbaf, query)), relations(qbaf)
    pairs, edges = _page(
        [e for e in every if e[0] in hits or e[1] in hits], page, len(every), query
    )
    arguments["rows"] = [_argument(qbaf, name) for name in names]
    edges["rows"] = [
        {"source": s, "target": t, "relation": kind, "from": qbaf.label(s), "to": qbaf.label(t)}
        | {"weight": exact(qbaf.weights[s, t]) if (s, t) in qbaf.weights else ""}
        for s, t, kind in pairs
    ]
    return {
        "arguments": arguments,
        "edges": edges,
        "choices": list(choices(qbaf, qbaf.base_scores).items()),
    }


def _page(
    rows: Sequence[T], page: int, total: int, query: str
) -> tuple[Sequence[T], dict[str, Any]]:
    pages = max(1, math.ceil(len(rows) / PAGE))
    page = min(max(page, 0), pages - 1)
    paging = {"page": page, "pages": pages, "query": query, "long": total > PAGE or bool(query)}
    return rows[page * PAGE : (page + 1) * PAGE], paging


def _argument(qbaf: cq.QBAF, name: str) -> dict[str, Any]:
    question = qbaf.question or cq.Question(name)
    low, high = question.bounds.get(name, (0, 1))
    return {
        "id": name,
        "label": qbaf.labels.get(name, ""),
        "score": exact(qbaf.base_scores[name]),
        "lock": is_locked(question, name),
        "low": exact(low) if low > 0 else "",
        "high": exact(high) if high < 1 else "",
        "cost": f"{question.costs[name]:g}" if name in question.costs else "",
    }
