"""A policy that adds up points: what is typed in points is what the cases get."""

import re

import numpy as np
import pytest
from hypothesis import strategies as some
from hypothesis.stateful import invariant, precondition, rule

import ceqarg_core as cq
from dashboard.views.cases.columns import columns
from dashboard.views.cases.letters import with_a_verdict
from dashboard.views.cases.listing import listing
from tests import reference
from tests.dashboard.stateful.features.columns import has_the_table, open_the_table
from tests.dashboard.stateful.features.editing import has_room
from tests.dashboard.stateful.visitor import Visitor, truth, words

POINTS = some.sampled_from([25, 0, 7.5, 60, 100])
#: The table's years are 17, 45, a blank and 80, so each case lies in another of these bands.
_BANDS = "0", "18", "60"


def can_count_points(visitor):
    return has_room(visitor) and not visitor.visit.policy.qbaf.question.beats


def _points(qbaf):
    """What each reason adds to the topic, by the reference. A weight of 1 stands for 100 points."""
    topic, strengths = qbaf.question.topic, truth(qbaf).strengths
    return {
        name: sign * 100 * qbaf.weights.get((name, topic), 1) * strengths[name]
        for sign, side in zip((-1, 1), reference.inputs(qbaf)[topic], strict=True)
        for name in side
    }


class Points(Visitor):
    def columns_tab(self):
        return columns(self.visit.policy.qbaf, self.visit.cases.table)

    def scales_of_years(self):
        (line,) = (line for line in self.columns_tab()["lines"] if line["header"] == "Years")
        return line["scales"] if line["counts"].startswith(("gives", "takes")) else []

    @precondition(can_count_points)
    @rule(
        mark=some.sampled_from(["25", "67", "0", "32.5", "250"]),
        side=some.sampled_from(["for", "against"]),
        given=some.tuples(POINTS, POINTS, POINTS, POINTS),
    )
    def give_points_for_years(self, mark, side, given):
        open_the_table(self)
        if self.send(op="policy", field="semantics", value="sum+linear"):
            return
        assert self.send(op="policy", field="target", value=mark) is None
        self.send(op="column", header="Years", field="use", value=side)
        assert self.columns_tab()["decision"]["target"] == mark, "A reason moved the pass mark."
        young, middle, blank, old = (f"{points:g}" for points in given)
        bands = list(zip(_BANDS, (young, middle, old), strict=True))
        for scale in self.scales_of_years()[:1]:
            form = {**scale["measure"], "points": bands, "bands": True, "missing": blank}
            name = scale["argument"]
            if self.send(op="column_measure", name=name, value=form | {"codes": []}) is None:
                shown = self.scales_of_years()[0]["measure"]
                assert (shown["points"], shown["missing"]) == (bands, blank)
                assert self.columns_tab()["decision"]["target"] == mark
                for place, case in self.cases_with_a_verdict():
                    if name not in case.switched_off:
                        assert abs(_points(case)[name]) == pytest.approx(given[place])

    def cases_with_a_verdict(self):
        try:
            assessed = self.visit.cases.assessed(self.visit.policy.qbaf)
        except cq.QBAFError:
            return []  # No column is in use, or the goals contradict each other.
        places = with_a_verdict(assessed, range(len(assessed.results)))
        return [(place, assessed.case(place)) for place in places]

    @precondition(has_the_table)
    @invariant()
    def each_case_shows_the_sum_of_its_points_and_passes_from_the_mark_on(self):
        policy, shown = self.visit.policy.qbaf, self.visit.cases
        if self.unchanged_for("points", policy, shown.table):
            return
        if not (decision := self.columns_tab()["decision"])["summed"]:
            return
        for place, case in self.cases_with_a_verdict():
            assessed, total = shown.assessed(policy), max(sum(_points(case).values()), 0)
            row = str(listing(assessed, shown, np.array([place])))
            cells = re.findall("<td>(.*?)</td>", row.partition("<tbody>")[2])
            word, figure = words(cells[0].partition("</bdi>")[0]), words(cells[1])
            assert float(figure.removesuffix(" or less")) == pytest.approx(total, abs=0.0051)
            if not any(goal.required for goal in truth(case).unmet):
                reached = total >= float(decision["target"]) - 1e-6
                assert word.casefold() == decision["above" if reached else "below"].casefold()
