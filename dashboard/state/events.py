"""What each message from the browser does to a visit."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import ceqarg_core as cq

from . import edits, line_edits
from .history import History, Version
from .visit import MAIN, Notice, Visit
from .ways import way

Event = Mapping[str, Any]

#: For each edit: how "Undo …" names it, the function, and the event's fields that it takes.
_EDITS: dict[str, tuple[str, Callable[..., cq.QBAF], tuple[str, ...]]] = {
    "label": ("the new label", edits.relabel, ("name", "value")),
    "score": ("the new base score", edits.set_score, ("name", "value")),
    "id": ("the new id", edits.rename, ("name", "value")),
    "lock": ("the lock", edits.set_lock, ("name", "value")),
    "low": ("the bound", lambda q, name, v: edits.set_bound(q, name, 0, v), ("name", "value")),
    "high": ("the bound", lambda q, name, v: edits.set_bound(q, name, 1, v), ("name", "value")),
    "cost": ("the cost", edits.set_cost, ("name", "value")),
    "delete": ("deleting the argument", edits.delete, ("name",)),
    "topic": ("the new topic", edits.set_topic, ("name",)),
    "edge": ("the change of an edge", edits.set_edge, ("source", "target", "value")),
    "weight": ("the new weight", edits.set_weight, ("source", "target", "value")),
    "off": ("switching the argument", edits.switch_off, ("name", "value")),
    "unline": ("deleting the line", line_edits.remove, ("name", "parent")),
    "semantics": ("the new semantics", lambda q, v: edits.ask(q, semantics=v), ("value",)),
    "place": ("moving an argument", edits.place, ("positions",)),
    "tidy": ("tidying the graph", lambda q: q.replace(positions={}), ()),
}
#: Events that set the visit's field of the same name.
_CHOICES = ("view", "tab", "move_topic", "moved", "method", "sitting")
_KEPT_REFUSALS = 20


def handle(visit: Visit, events: Sequence[Event]) -> None:
    """Apply each event once: the browser repeats those that it has not seen answered."""
    for event in events:
        if event["op"] == "hello":
            _greet(visit, event)
        elif event["number"] > visit.handled:
            visit.handled = event["number"]
            try:
                _apply(visit, event)
            except cq.QBAFError as error:
                reason = error.labelled(visit.qbaf.label)  # The page shows no ids.
                recent = list(visit.refusals.items())[-_KEPT_REFUSALS:]
                visit.refusals = dict([*recent, (event["number"], reason)])


def _apply(visit: Visit, event: Event) -> None:
    op = event["op"]
    if op in _EDITS:
        action, edit, fields = _EDITS[op]
        if "name" in fields:
            edits.find(visit.qbaf, event["name"])
        before = visit.qbaf.question
        visit.edit(action, lambda qbaf: edit(qbaf, *(event[name] for name in fields)))
        now = visit.qbaf.question
        if op in ("delete", "unline") and before and now and before.topic != now.topic:
            visit.notice = Notice(f"That was the topic. Now it is “{visit.qbaf.label(now.topic)}”.")
    elif op == "add":
        name = event.get("name", "").strip() or next(edits.free_ids(visit.qbaf))
        where = {name: event["position"]} if event.get("position") else {}
        visit.edit(
            "adding an argument",
            lambda qbaf: edits.place(edits.add(qbaf, name, event["label"], event["score"]), where),
        )
        visit.focus().reveal([name])
    elif op == "undo":
        visit.undo()
    elif op == "redo":
        visit.redo()
    elif op == "reopen":
        visit.open(Version(_stored(event), "opening saved work", event["work"]))
    elif op == "apply":
        _apply_answer(visit, event["way"], event["study"])
    elif op == "way":
        visit.tab, visit.way = "ways", event["value"]
        visit.folds.chosen = {name: True for name, open_ in visit.folds.chosen.items() if open_}
    elif op in ("line", "paste", "fold", "more"):
        _in_outline(visit, event)
    elif op in _CHOICES:
        setattr(visit, op, event["value"])
    elif op == "leave":
        visit.presenting = False
    elif op == "address":
        if event["value"] == visit.new_address:
            visit.new_address = None
    elif op == "list":
        visit.listings[event["table"]] = event["query"], event["page"]
    elif op != "ping":
        _look(visit, event)


def _in_outline(visit: Visit, event: Event) -> None:
    op, folds = event["op"], visit.folds
    if op == "fold":
        folds.chosen[event["name"]] = event["value"]
    elif op == "more":
        folds.pages[event["parent"]] = folds.pages.get(event["parent"], 1) + 1
    elif op == "line":
        fields = "name", "label", "score", "parent", "relation", "oldParent", "after"
        visit.edit("the line", lambda qbaf: line_edits.write(qbaf, *map(event.__getitem__, fields)))
        folds.chosen[event["parent"]] = True
        folds.kept.add(event["name"])
    else:
        pasted, notes = line_edits.paste(visit.qbaf, event["text"], event["parent"], event["after"])
        visit.edit("pasting the list", lambda _: pasted)
        folds.chosen[event["parent"]], folds.all_unfolded = True, None
        visit.notice = Notice(" ".join(notes)) if notes else None


def _apply_answer(visit: Visit, key: str, token: str) -> None:
    """A second click finds another study, and must not apply the advice that would reverse it."""
    if visit.qbaf.base_scores and (study := visit.study()).token == token:
        found = way(study, key, visit.move_topic)
        if found:
            visit.apply(found.result)


def _look(visit: Visit, event: Event) -> None:
    """Events that change the view, and not the framework."""
    focus = visit.focus(event["stage"])
    if event["op"] == "select" and event["stage"] == MAIN and visit.qbaf.base_scores:
        focus.select(visit.study(), event["name"], event["shown"])
        visit.folds.reveal(visit.study(), event["name"])
    elif event["op"] == "select":
        focus.selected = event["name"]
    elif event["op"] == "find":
        focus.query = event["query"]
    elif event["op"] == "canvas":
        focus.resize(*event["size"])
    elif event["op"] == "everything":
        focus.everything = event["value"]
        focus.revealed.clear()


def _greet(visit: Visit, event: Event) -> None:
    """Bring back the browser's work. A link beats it, and so does a file, in a new tab."""
    if visit.greeted:
        return
    visit.greeted = True
    outranked = visit.opened_by == "link" or (visit.opened_by == "command" and not event["own"])
    if not event.get("document") or outranked:
        return
    try:
        qbaf = _stored(event)
    except cq.QBAFError as error:
        text = f"Your saved work could not be opened, and is still stored. {error}"
        visit.notice = Notice(text, "problem")
        return
    sample = event.get("sample") if event.get("sample") in cq.SAMPLES else None
    visit.history = History(Version(qbaf, work=event["work"], sample=sample))
    visit.notice = None if event["own"] else Notice("Reopened your last work from this browser.")


def _stored(event: Event) -> cq.QBAF:
    return cq.read(event["document"], "the saved work").qbaf
