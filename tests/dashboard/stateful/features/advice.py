"""Every part of the page tells one story, and a way that is applied keeps its promises."""

import re

import pytest
from hypothesis import strategies as some
from hypothesis.stateful import invariant, precondition, rule

import ceqarg_core as cq
from dashboard.state.computed.study import ADVICE
from dashboard.state.computed.ways import ways
from dashboard.state.editing import edits
from dashboard.state.matrix.sheet import in_points
from dashboard.views.elements import cards
from dashboard.views.report.document import report
from dashboard.views.scene.workspace import workspace
from dashboard.views.words import standing
from dashboard.views.words.advice import advice
from dashboard.views.words.verdict import verdict
from tests import reference
from tests.dashboard.stateful.visitor import (
    PLACES,
    SLACK,
    Visitor,
    leads,
    one_of,
    send,
    tab_text,
    tells,
    truth,
    words,
)

#: How the page owns up to a thinner margin. "With your margin of 0.1" is a promise, and no excuse.
_MARGIN_MISSED = re.compile("not keep (your|the safety) margin|keeps? the whole margin")


def searching(visitor):
    """Where the page speaks in points, `matrices.py` checks it."""
    return visitor.searching and not in_points(visitor.visit.study())


class Advice(Visitor):
    def ways(self, move_topic):
        """None if the goals contradict the decision, which the top then says."""
        try:
            return list(ways(self.visit.study(), move_topic))
        except cq.QuestionError:
            return None

    def after(self, way):
        trial = self.trial()
        assert send(trial, op="apply", key=way.key, study=trial.study().token) is None
        assert trial.qbaf != self.qbaf
        return trial.qbaf

    @precondition(searching)
    @rule(place=PLACES, move_topic=some.booleans())
    def apply_a_way(self, place, move_topic):
        self.send(op="move_topic", value=move_topic)
        if offered := self.ways(move_topic):
            event = {"key": one_of(offered, place).key, "study": self.visit.study().token}
            for name in self.adding(lambda: self.send(op="apply", **event)):
                self.send(op="label", name=name, value=self.new_label())

    @precondition(searching)
    @rule(place=PLACES, margin=some.sampled_from([0.1, 0.05]), step=some.sampled_from([0.2, -0.2]))
    def win_by_a_margin_and_then_ask_for_more(self, place, margin, step):
        """The new goal fails as things stand, so it pulls at a verdict that only has to stay."""
        self.edit(lambda qbaf: edits.ask(qbaf, margin=margin, also=()))
        if truth(self.qbaf).decision not in (True, {self.question.topic}):
            self.apply_a_way(0, move_topic=False)
        name = self.reason(place)
        limit = round(truth(self.qbaf).strengths[name] + step, 2)
        if 0 < limit < 1 and name not in self.qbaf.switched_off:
            goal = cq.Goal(name, **{"at_least" if step > 0 else "at_most": limit})
            self.edit(lambda qbaf: edits.ask(qbaf, also=[goal]))

    @precondition(searching)
    @rule(place=PLACES, lock=some.booleans())
    def object_to_a_drop(self, place, lock):
        """Locks or limits an argument that a way drops, so that cutting its link would do."""
        was = _bearing_on_the_decision(self.qbaf)
        drops = [way for way in self.ways(self.visit.move_topic) or () if way.result.removed]
        lost = was - _bearing_on_the_decision(self.after(drops[0])) if drops else ()
        if lost:
            name = one_of([name for name in self.qbaf.base_scores if name in lost], place)
            score = self.qbaf.base_scores[name]
            bounds = {**self.question.bounds, name: (max(score - 0.1, 0), min(score + 0.1, 1))}
            held = {"locked": [*self.question.locked, name]} if lock else {"bounds": bounds}
            assert self.edit(lambda qbaf: edits.ask(qbaf, **held))

    @precondition(searching)
    @invariant()
    def all_parts_tell_one_verdict_and_one_answer(self):
        if self.unchanged_for("one story"):
            return
        qbaf, now, trial = self.qbaf, truth(self.qbaf), self.trial()
        study, trial.view = trial.study(), "outline"
        top, why = words(verdict(study)), tab_text(trial, "why")
        printed = words(report(study, trial.focus()).partition("<body>")[2])
        assert tells(top, qbaf, now), top
        assert tells(why, qbaf, now), why
        assert top in printed
        if not (offered := self.ways(move_topic=False)):
            return
        sentence, after = words(advice(study)), self.after(offered[0])
        then, shown = truth(after), workspace(trial, study)
        assert tells(sentence, after, then), sentence
        assert tells(tab_text(trial, "ways").partition("Way 2")[0], after, then)
        assert tells(printed, after, then)
        assert not ("barely holds" in sentence and "firm verdict" in why), (sentence, why)
        assert shown.result is offered[0].result, "Details are not those of the table's answer."
        table = shown.scene["rest"]["film"]
        for column, name in enumerate(table["names"]):
            for frame, version, found in ((0, qbaf, now), (-1, after, then)):
                if name in version.base_scores and name not in version.switched_off:
                    cells = table["scores"][frame][column], table["strengths"][frame][column]
                    true = version.base_scores[name], found.strengths[name]
                    assert cells == pytest.approx(true, abs=1e-3)

    @precondition(searching)
    @invariant()
    def each_way_keeps_what_it_promises_and_what_the_user_set(self):
        if self.unchanged_for("promises", self.visit.move_topic):
            return
        study = self.visit.study()
        for way in self.ways(self.visit.move_topic) or ():
            after, said = self.after(way), words(cards.summary(study, way.title, way.result))
            assert tells(said, after, truth(after)), said
            if way.key == ADVICE:
                said = words(advice(study))
            _check_goals(self.qbaf, after, said)
            _check_margins(self.qbaf, after, said)
            _check_limits(self.qbaf, after)


def _check_goals(before, after, said):
    question, now, then = before.question, truth(before), truth(after)
    assert after.question.also == question.also
    assert after.question.beats == question.beats
    assert now.decision != then.decision or now.unmet != then.unmet, said
    for goal in then.unmet:
        assert words(standing.goal_text(before, goal)) in said.partition("does not keep")[2], said


def _check_margins(before, after, said):
    if _MARGIN_MISSED.search(said):
        return
    whole, now, then = before.question.margin, truth(before), truth(after)
    # A verdict that only has to stay keeps what it had, if that was less than the margin.
    margin = min(whole, now.spare) if now.decision == then.decision else whole
    assert then.spare >= margin - SLACK, f"The margin is lost: {said}"
    for goal in now.unmet:
        if goal not in then.unmet:
            for old, new in zip(
                leads(goal, now.strengths), leads(goal, then.strengths), strict=True
            ):
                assert old >= -SLACK or new >= whole - SLACK, f"A goal has no margin: {said}"


def _check_limits(before, after):
    question = before.question
    for name in question.locked:
        assert after.base_scores[name] == before.base_scores[name]
    for name, (low, high) in question.bounds.items():
        assert low - SLACK <= after.base_scores[name] <= high + SLACK
    was, still = (_bearing_on_the_decision(version) for version in (before, after))
    held = {*question.locked, *question.bounds, *before.measures}
    assert was & held <= still, "What is limited is cut off."


def _bearing_on_the_decision(qbaf):
    sources, question = reference.inputs(qbaf), qbaf.question
    options = question.topic, *question.beats
    return set().union(*(reference.ancestors(sources, name) for name in options))
