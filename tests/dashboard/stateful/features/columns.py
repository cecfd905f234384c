"""Measures that peak or go in bands, rules in facts, and the choices of the Columns tab."""

import pytest
from hypothesis import strategies as some
from hypothesis.stateful import invariant, precondition, rule

import ceqarg_core as cq
from dashboard.state.cases.page import Wording
from dashboard.state.cases.table import Table
from dashboard.state.editing import measure_form, rules
from dashboard.views.cases import rows
from dashboard.views.cases.columns import columns
from dashboard.views.cases.letters import letter, with_a_verdict
from dashboard.views.words import standing
from dashboard.views.words.verdict import verdict
from tests.dashboard.stateful.features.editing import has_room
from tests.dashboard.stateful.visitor import PLACES, Visitor, one_of, tells, truth, words

#: Its names are those that `cases.py` looks for in what is stored.
_TABLE = b"""Name,Years,Trade,Owner
Zquist A,17,clerk,yes
Zquist B,45,none,no
Zquist C,,clerk,yes
Zquist D,80,cook,?
"""
_HEADERS = some.sampled_from(["Years", "Trade", "Owner"])
_RULES = ["Years at least 18", "Years between 20 and 60", "Trade is not none", "Owner is yes"]


def has_the_table(visitor):
    table = visitor.visit.cases.table
    return table is not None and table.content == _TABLE


def open_the_table(visitor):
    if not has_the_table(visitor):
        visitor.visit.cases.open(Table("people.csv", _TABLE, visitor.visit.policy.qbaf))


class Columns(Visitor):
    def line(self, header):
        lines = columns(self.visit.policy.qbaf, self.visit.cases.table)["lines"]
        return next(line for line in lines if line["header"] == header)

    def rule_texts(self):
        policy = self.visit.policy.qbaf
        return {standing.goal_text(policy, goal, 99) for goal in rules.by_key(policy).values()}

    @rule(place=PLACES, bands=some.booleans(), missing=some.sampled_from(["", "0.25"]))
    def add_a_measure_with_a_peak(self, place, bands, missing):
        points = [("0", "0.1"), ("40", "0.9"), ("100", "0")]
        form = {"name": self.new_label(), "points": points, "step": "10", "moves": "both"}
        form |= {"bands": bands, "missing": missing, "codes": [("-9", "0.5")]}
        name = self.reason(place)
        if self.send(op="measure", name=name, value=form) is None:
            measure = self.qbaf.measures[name]
            assert measure_form.measure(**measure_form.form(measure)) == measure

    @precondition(lambda self: self.qbaf.measures and has_room(self))
    @rule(place=PLACES, point=PLACES, comparison=some.sampled_from(["at least", "under"]))
    def type_a_rule(self, place, point, comparison):
        measure = one_of(self.qbaf.measures.values(), place)
        fact = measure.text(one_of(measure.points, point)[0])
        text = f"{measure.name} {'is not' if measure.in_words else comparison} {fact}"
        self.adding(lambda: self.edit(lambda qbaf: rules.add(qbaf, text)))

    @precondition(has_room)
    @rule(header=_HEADERS, use=PLACES)
    def use_a_column(self, header, use):
        open_the_table(self)
        chosen = one_of(self.line(header)["use"]["all"], use)[0]
        if self.send(op="column", header=header, field="use", value=chosen) is None:
            assert self.line(header)["use"]["chosen"] == chosen

    @precondition(lambda self: has_the_table(self) and has_room(self))
    @rule(header=_HEADERS, place=PLACES, score=some.sampled_from(["0", "1", "no verdict"]))
    def free_a_column_and_settle_its_values(self, header, place, score):
        line, before = self.line(header), self.rule_texts()
        if line["can"]:
            way = one_of(line["can"]["all"], place)[0]
            if self.send(op="column", header=header, field="can", value=way) is None:
                assert self.line(header)["can"]["chosen"] == way
        if line["weight"] is not None:
            self.send(op="column", header=header, field="weight", value="0.5")
        for item in self.line(header)["unsettled"]:
            self.send(op="settle", name=item["argument"], value=item["value"], score=score)
        assert self.rule_texts() == before or not line["scales"]

    @precondition(lambda self: has_the_table(self) and has_room(self))
    @rule(place=PLACES, toward=some.sampled_from(["above", "below"]))
    def add_a_rule_about_a_column(self, place, toward):
        self.send(op="policy", field="rule", value=one_of(_RULES, place))
        self.send(op="policy", field="toward", value=toward)

    @invariant()
    def the_top_names_each_rule_that_fails(self):
        broken = [goal for goal in truth(self.qbaf).unmet if goal.required]
        if broken:
            top = words(verdict(self.visit.study()))
            assert tells(top, self.qbaf, truth(self.qbaf)), top
            assert all(words(standing.goal_text(self.qbaf, goal)) in top for goal in broken), top

    @precondition(has_the_table)
    @rule()
    def compare_the_list_with_each_case_and_its_letter(self):
        policy, shown = self.visit.policy.qbaf, self.visit.cases
        try:
            assessed = shown.assessed(policy)
        except cq.QBAFError:
            return  # No column is in use, or the goals contradict each other.
        for place in with_a_verdict(assessed, range(len(assessed.results))):
            case, row = assessed.case(place), assessed.row(place)
            found, word = truth(case), rows.verdict(assessed, row)
            assert row["strength"] == pytest.approx(found.strengths[case.question.topic])
            assert tells(word, case, found._replace(figures=[])), word
            names = words(letter(assessed, place, Wording())).count("Zquist")
            assert names == (1 if shown.table.named_by == "Name" else 0)
