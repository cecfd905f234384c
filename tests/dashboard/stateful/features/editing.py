"""Edits of arguments and edges, in the graph and in the outline, and undoing them."""

from hypothesis import strategies as some
from hypothesis.stateful import precondition, rule

from dashboard.state.editing.edits import free_ids
from tests import reference
from tests.dashboard.stateful.visitor import PLACES, SCORES, Visitor, one_of

SIDES = some.sampled_from(["attack", "support"])
#: Number of arguments up to which a framework may grow. Searches in a larger one are slow.
_MOST = 12


def has_room(visitor):
    return len(visitor.qbaf.base_scores) < _MOST


class Editing(Visitor):
    @rule(place=PLACES, score=SCORES)
    def rescore(self, place, score):
        name = self.argument(place)
        if self.send(op="score", name=name, value=str(score)) is None:
            assert abs(self.qbaf.base_scores[name] - score) < 1e-9

    @rule(place=PLACES, op=some.sampled_from(["label", "note"]))
    def reword(self, place, op):
        assert self.send(op=op, name=self.argument(place), value=self.new_label()) is None

    @precondition(has_room)
    @rule(place=PLACES, side=SIDES, score=SCORES, how=some.sampled_from(["form", "line", "paste"]))
    def add(self, place, side, score, how):
        parent, label = self.argument(place), self.new_label()
        text = f"{'+' if side == 'support' else '-'} {label} ({score:.2f})"
        where = {"parent": parent, "after": ""}
        line = {"name": next(free_ids(self.qbaf)), "oldParent": None, "joined": None}
        event = {
            "form": {"op": "add", "label": label, "score": str(score)},
            "line": {"op": "line", "text": text, "relation": side, **line, **where},
            "paste": {"op": "paste", "text": text, **where},
        }[how]
        (name,) = self.adding(lambda: self.send(**event))
        if how == "form":
            self.send(op="edge", source=name, target=parent, value=side)
        assert (self.qbaf.label(name), self.qbaf.base_scores[name]) == (label, score)
        assert (name, parent) in (self.qbaf.attacks if side == "attack" else self.qbaf.supports)

    @precondition(lambda self: len(self.qbaf.base_scores) > 3)
    @rule(place=PLACES)
    def delete(self, place):
        # Counted from the end, where an id would be the first to be used again.
        assert self.send(op="delete", name=self.argument(-1 - place)) is None

    @rule(place=PLACES)
    def switch(self, place):
        name = self.reason(place)
        self.send(op="off", name=name, value=name not in self.qbaf.switched_off)

    @rule(start=PLACES, end=PLACES, side=SIDES)
    def link(self, start, end, side):
        source, target = self.reason(start), self.argument(end)
        every_edge = reference.inputs(self.qbaf.replace(switched_off=(), weights={}))
        if self.patient or target not in reference.ancestors(every_edge, source):
            self.draw_edge(source, target, side)

    @precondition(lambda self: self.patient)
    @rule(start=PLACES, end=PLACES, side=SIDES)
    def close_a_cycle(self, start, end, side):
        """An edge back to an argument that bears on its source, or else to the source itself."""
        source = self.argument(start)
        behind = reference.ancestors(reference.inputs(self.qbaf), source) - {source}
        targets = [name for name in self.qbaf.base_scores if name in behind]
        self.draw_edge(source, one_of(targets or [source], end), side)

    def draw_edge(self, source, target, side):
        assert self.send(op="edge", source=source, target=target, value=side) is None
        assert (source, target) in (self.qbaf.attacks if side == "attack" else self.qbaf.supports)

    @precondition(lambda self: self.qbaf.attacks or self.qbaf.supports)
    @rule(place=PLACES, change=some.sampled_from(["attack", "support", None, "0.5", "0.2", "1"]))
    def change_edge(self, place, change):
        source, target = one_of(self.qbaf.attacks + self.qbaf.supports, place)
        op = "weight" if change and change[0].isdigit() else "edge"
        assert self.send(op=op, source=source, target=target, value=change) is None

    @precondition(lambda self: self.visit.history.past)
    @rule(redo=some.booleans())
    def undo(self, redo):
        now, before = self.qbaf, self.visit.history.past[-1].qbaf
        self.send(op="undo")
        assert self.qbaf == before
        if redo:
            self.send(op="redo")
            assert self.qbaf == now
