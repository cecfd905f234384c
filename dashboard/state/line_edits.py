"""Edits made in the outline. Each returns a new framework, or raises a `QBAFError`."""

import secrets
from collections.abc import Iterable
from textwrap import dedent, indent

import ceqarg_core as cq

from . import edits
from .outline import TOP

#: What the marks of a pasted list mean where the list itself leaves that open.
_SIDES = {"-": "attack", "": "support"}


def write(
    qbaf: cq.QBAF,
    name: str,
    label: str,
    score: str,
    parent: str,
    relation: str,
    old_parent: str | None,
    after: str,
) -> cq.QBAF:
    """Make or change a line. It follows its sibling `after`; a new one has no `old_parent`."""
    if old_parent is None:
        qbaf = edits.add(qbaf, name, label, score)
    else:
        edits.find(qbaf, name)
        qbaf = qbaf if label == qbaf.label(name) else edits.relabel(qbaf, name, label)
        qbaf = edits.set_score(qbaf, name, score) if score else qbaf
    weight = qbaf.weights.get((name, old_parent or TOP), 1)
    if old_parent and old_parent != parent:
        qbaf = edits.set_edge(qbaf, name, old_parent, None)
    if parent and (name, parent) not in (qbaf.attacks if relation == "attack" else qbaf.supports):
        qbaf = edits.set_edge(qbaf, name, parent, relation)
        qbaf = qbaf.replace(weights={**qbaf.weights, (name, parent): weight})
    return qbaf if old_parent == parent else _placed(qbaf, [name], after or parent, not after)


def _placed(qbaf: cq.QBAF, names: list[str], anchor: str, first: bool) -> cq.QBAF:
    """Lines stand in the order of the arguments: after `anchor`, or `first` under it."""
    moved = set(names)
    order = [name for name in qbaf.base_scores if name not in moved]
    at = order.index(anchor) + 1 if anchor in order else len(order)
    if first:
        siblings = {source for source, target in qbaf.attacks + qbaf.supports if target == anchor}
        at = next((place for place, name in enumerate(order) if name in siblings), at)
    order[at:at] = names
    return qbaf.replace(base_scores={name: qbaf.base_scores[name] for name in order})


def remove(qbaf: cq.QBAF, name: str, parent: str) -> cq.QBAF:
    """Take a line out with its branch. What also stands elsewhere stays there."""
    edits.find(qbaf, name)
    targets: dict[str, set[str]] = {}
    sources: dict[str, list[str]] = {}
    for source, target in qbaf.attacks + qbaf.supports:
        targets.setdefault(source, set()).add(target)
        sources.setdefault(target, []).append(source)
    options = set(edits.question_of(qbaf).options)
    if parent and (targets.get(name, set()) - {parent, name} or name in options):
        return edits.set_edge(qbaf, name, parent, None)
    gone = [name]
    for target in gone:
        for source in sources.get(target, ()):
            targets[source] -= {target, source}
            if not targets[source] and source != name and source not in options:
                gone.append(source)
    return edits.delete(qbaf, *dict.fromkeys(gone))


def paste(qbaf: cq.QBAF, text: str, parent: str, after: str) -> tuple[cq.QBAF, list[str]]:
    """Add an indented list under `parent`. Also returns what was assumed in reading it."""
    stand_in = f"parent{secrets.token_hex(8)}"
    if parent:
        edits.find(qbaf, parent)
        text = f"{stand_in}\n" + indent(dedent(text), "\t" if "\t" in text else "  ")
    try:
        imported, assumed = cq.read(text, format="outline"), []
    except cq.ColumnsError:
        imported = cq.read(text, format="outline", sides=_SIDES)
        assumed = ["A line with a dash was read as a con, and one with no mark as a pro."]
    pasted, fresh = imported.qbaf, edits.free_ids(qbaf)
    ids = {n: parent if pasted.label(n) == stand_in else next(fresh) for n in pasted.base_scores}
    new = {name: ids[name] for name in ids if ids[name] != parent}

    def edges(pairs: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
        return [(ids[source], ids[target]) for source, target in pairs]

    merged = qbaf.replace(
        base_scores={**qbaf.base_scores, **{new[n]: pasted.base_scores[n] for n in new}},
        labels={**qbaf.labels, **{new[name]: pasted.label(name) for name in new}},
        attacks=[*qbaf.attacks, *edges(pasted.attacks)],
        supports=[*qbaf.supports, *edges(pasted.supports)],
        weights={
            **qbaf.weights,
            **dict(zip(edges(pasted.weights), pasted.weights.values(), strict=True)),
        },
    )
    placed = _placed(merged, list(new.values()), after or parent, not after)
    return edits.asked(placed), [*assumed, *imported.notes]
