"""A table with an outcome: fitting to it, and the counts of Agreement after any edit."""

import numpy as np
from hypothesis.stateful import invariant, precondition, rule

import ceqarg_core as cq
from dashboard.state.cases import fitting, subsets
from dashboard.state.cases.table import Table
from dashboard.views.cases.agreement import agreement
from tests.dashboard.stateful.visitor import PLACES, SCORES, Visitor, truth

_ROWS = 60
#: Number of rows that are worked out again by the reference after each step.
_CHECKED = 3


def _past_cases(policy, arguments):
    """A column for each argument. The outcome mostly follows the first of them."""
    random, columns = np.random.default_rng(0), {}
    places = random.integers(0, 2, (len(arguments), _ROWS))
    for name, own in zip(arguments, places, strict=True):
        measure = policy.measures.get(name)
        ends = [measure.points[end][0] for end in (0, -1)] if measure else [0.25, 0.75]
        columns[measure.name if measure else name] = [ends[place] for place in own]
    columns["Went well"] = np.where(places[0] != (random.random(_ROWS) < 0.2), "yes", "no").tolist()
    return cq.spreadsheet_csv([list(columns), *zip(*columns.values(), strict=True)])


class Fitting(Visitor):
    has_fitted_weights = False

    @property
    def past_cases(self):
        table = self.visit.cases.table
        return table if table and table.outcome == "Went well" else None

    def open_past_cases(self, place):
        """Unless they are open. Says whether they are then."""
        if self.past_cases:
            return True
        policy = self.visit.policy.qbaf
        content = _past_cases(policy, list(policy.base_scores)[-1 - place % 3 :])
        return self.attempt(
            lambda: self.visit.cases.open(
                Table("past.csv", content, policy, outcome="Went well", good="yes")
            )
        )

    @rule(place=PLACES)
    def fit(self, place):
        if not self.open_past_cases(place):
            return
        visit, table, before = self.visit, self.past_cases, self.visit.policy.qbaf
        # That fit takes far longer, so it is taken less often.
        only_weights = place % 4 == 1 and (self.patient or not self.has_fitted_weights)
        self.has_fitted_weights |= only_weights
        fitting.ask(visit, "weights" if only_weights else "new")
        checking = visit.cases.checking
        if not self.attempt(
            lambda: fitting.adopt(visit, table, fitting.fitted(checking, table, before))
        ):
            checking.stop()
            assert visit.policy.qbaf == before
            return
        assert checking.fit_behind(checking.checked(table, self.qbaf)).unseen is not None
        if only_weights:
            kept = ("attacks", "supports", "labels", "measures")
            assert [getattr(self.qbaf, f) for f in kept] == [getattr(before, f) for f in kept]

    @precondition(lambda self: not self.visit.policy.qbaf.question.beats)
    @rule(place=PLACES, target_=SCORES)
    def drag_the_target(self, place, target_):
        if not self.open_past_cases(place):
            return
        visit, table = self.visit, self.past_cases
        if (before := self.checked()) is None or before.judged.target == target_:
            return
        shown = agreement(visit.policy.qbaf, before, None)["atTargets"]
        (promised,) = (at["counts"] for at in shown if at["target"] == target_)
        if self.send(op="policy", field="strength", value=f"{target_:.2f}") is None:
            assert self.checked().counts == promised
            changes = subsets.changed_sides(visit, table)
            moved = before.judged.passes != self.checked().judged.passes
            assert ((changes[subsets.NOW_PASS] | changes[subsets.NOW_FAIL]) == moved).all()

    def checked(self):
        try:
            return self.visit.cases.checking.checked(self.past_cases, self.visit.policy.qbaf)
        except cq.QBAFError:
            return None

    @invariant()
    def agreement_counts_the_verdicts_of_the_reference(self):
        policy = self.visit.policy.qbaf
        if not self.past_cases or self.unchanged_for("agreement", policy, self.past_cases):
            return
        if not self.past_cases.columns(policy) or (checked := self.checked()) is None:
            return
        assessed = self.visit.cases.assessed(policy)
        assert checked.judged.passes.tolist() == assessed.results["passes"].tolist()
        for place in np.flatnonzero(checked.judged.has_verdict)[:_CHECKED].tolist():
            found, question = truth(assessed.case(place)), policy.question
            rival = max((found.strengths[name] for name in question.beats), default=0)
            lead = found.strengths[question.topic] - rival
            assert abs(checked.judged.strength[place] - lead) < 1e-9
