"""What a committee reads about its own sheet. Figures are derived beside the tests."""

import csv
from random import Random

import pytest

import ceqarg_core as cq
from ceqarg_core.internal import results_file
from dashboard.state.cases import scenarios
from dashboard.state.cases.assessed import of_table
from dashboard.state.cases.page import CasesPage
from dashboard.state.cases.table import Table
from dashboard.state.choices.comparing import Other
from dashboard.state.computed.study import Study
from dashboard.state.files.opening import opened
from dashboard.views.cases import summary
from dashboard.views.cases.listing import listing
from dashboard.views.words import advice, doubt, verdict
from dashboard.views.words.changes import Changes
from dashboard.views.words.labels import towards
from tests.dashboard.views.test_report import words

#: The strength is 0.5 + (space - rent) / 2: 0.55 for the mean, 0.85 for Ann, and 0.4 for the rest.
MOVE = cq.QBAF(
    {"Move": 0.5, "Space": 0.7, "Rent": 0.6},
    [("Rent", "Move")],
    [("Space", "Move")],
    question=cq.Question("Move"),
    scenarios={"Ann": {"Rent": 0.0}, "Bob": {"Rent": 0.9}, "Cy": {"Rent": 0.9}},
)


def plain(markup):
    return words(str(markup)).replace("\u2068", "").replace("\u2069", "")


@pytest.mark.parametrize("seed", range(20))
def test_a_decision_matrix_opens_with_the_ranking_of_its_weighted_sums(seed):
    random = Random(seed)
    weights = [random.randint(1, 9) / 10 for _ in range(4)]
    ratings = {name: [random.randint(1, 10) for _ in weights] for name in ("A1", "B2", "C3")}
    rows = [["Option", "Rent", "Commute", "Space", "Parking"], ["Weight", *weights]]
    rows += [[name, *own] for name, own in ratings.items()]
    sheet = "\n".join(",".join(map(str, row)) for row in rows)
    version, notice = opened(cq.read(sheet, sides={"": "support"}), "")
    sums = {
        name: round(sum(w * r for w, r in zip(weights, own, strict=True)), 9)
        for name, own in ratings.items()
    }
    strengths = Study(version.qbaf).strengths()
    assert all(strengths[a] > strengths[b] for a in sums for b in sums if sums[a] > sums[b])
    assert version.qbaf.question.semantics.startswith("sum+linear")
    assert not any("likeliest" in note for note in notice.details)


def test_options_with_reasons_of_their_own_keep_the_usual_semantics():
    version, _ = opened(cq.read("Bus\n  + Cheap\n  - Slow\nTrain\n  + Fast\n  - Dear"), "")
    assert version.qbaf.question.semantics == "dfquad"


def test_the_mean_does_not_hide_a_majority_against():
    assert "differs in 2 of 3 scenarios: Bob and Cy." in plain(verdict.caveat(Study(MOVE)).text)
    agreed = MOVE.replace(scenarios={"Ann": {"Rent": 0.0}})
    assert not Study(MOVE).fits(agreed)
    assert "scenario" not in str(verdict.caveat(Study(agreed)))


def test_a_member_is_compared_as_another_opinion_and_not_as_an_edit():
    bob = MOVE.with_base_scores(MOVE.scenarios["Bob"])
    sentence = plain(Changes(Study(MOVE), Other(bob, scenario="Bob")).sentence())
    assert sentence.startswith("With the scores of Bob it is no (0.400), and here yes (0.550).")
    assert "Giving way on one score would turn it: “Rent”" in sentence


def test_nobody_is_sent_to_find_out_about_the_decision_itself():
    """The decision's own score moves its strength twice as far as a reason's does."""
    close = MOVE.with_base_scores({"Rent": 0.69})
    study = Study(close)
    worth = study.uncertainty().worth
    assert max(worth, key=worth.get) == "Move"
    assert "Find out about Move" not in plain(doubt.find_out(study))
    assert "Find out about" in plain(doubt.find_out(study))
    doubted = close.replace(intervals={"Move": (0.4, 0.6)})
    assert "Find out about Move" in plain(doubt.find_out(Study(doubted)))


OFFICES = (
    "Criterion,Weight,Harbour Street office,Harbour Square office\nRent,0.6,4,7\nCommute,0.2,9,5"
)


def test_a_matrix_is_told_in_options_and_criteria_and_its_advice_in_importance():
    version, notice = opened(cq.read(OFFICES, sides={"": "support"}), "")
    assert notice.text == "2 options rated on 2 criteria"
    study = Study(version.qbaf)
    assert "the importance of <b>" in advice.advice(study)
    assert study.question.topic == "Harbour Square office"  # 0.6 × 7 + 0.2 × 5 is the larger sum.
    assert "Square" in towards(study, 10)
    loan = Study(cq.sample("loan"))
    assert "importance" not in advice.advice(loan)


def members():
    """Ann's weighted sums are 4.3 and 4.3, and Bob's 3.7 and 5.4."""
    policy = opened(cq.read(OFFICES, sides={"": "support"}), "")[0].qbaf
    table = Table("members.csv", b"Member,Rent,Commute\nAnn,0.4,0.3\nBob,0.7,0.1", policy)
    return policy, of_table(table, policy, None)


def test_a_tie_among_options_is_a_tie_in_the_list_the_count_and_the_download():
    policy, assessed = members()
    shown = CasesPage()
    rows = words(listing(assessed, shown, shown.listed(assessed)))
    assert "Ann A tie" in rows
    assert "Bob Harbour Square office leads" in rows
    assert "A tie 1" in words(summary.winners(assessed))
    saved = results_file(policy, assessed.table, assessed.results, "csv").decode().splitlines()
    assert [row["leader"] for row in csv.DictReader(saved)] == ["a tie", "Harbour Square office"]
    assert "tie" not in cq.assess(policy, assessed.table, policy.question)


def test_the_rows_of_a_committees_table_become_its_scenarios():
    policy, assessed = members()
    assert assessed.as_scenarios(policy).scenarios == {
        "Ann": {"Rent": 0.4, "Commute": 0.3},
        "Bob": {"Rent": 0.7, "Commute": 0.1},
    }


def test_a_matrix_with_weights_for_each_member_has_their_mean():
    sheet = "Criterion,Weight Ann,Weight Bob,Bus,Train\nCost,60%,20%,8,5\nSpeed,40%,80%,3,7"
    qbaf = cq.read(sheet, sides={"": "support"}).qbaf
    assert (qbaf.base_scores["Cost"], qbaf.base_scores["Speed"]) == (0.4, 0.6)
    assert qbaf.scenarios["Weight Bob"] == {"Cost": 0.2, "Speed": 0.8}


def applicants(rows):
    grade = cq.Measure("Grade", {5: 0, 10: 1})
    policy = cq.QBAF({"aid": 0.2, "g": 0.5}, supports=[("g", "aid")], measures={"g": grade})
    policy = policy.replace(question=cq.Question("aid"))
    return of_table(Table("a.csv", f"Name,School,Grade\n{rows}".encode(), policy), policy, None)


def slips(rows):
    return list(applicants(rows).notes)


def test_a_grade_without_its_decimal_mark_is_pointed_out():
    rows = "A,X,6.5\nB,X,{}\nC,X,7\nD,X,8\nE,X,9"
    assert "'Grade' is 72 in case 2" in slips(rows.format(72))[0]
    assert slips(rows.format(11)) == []


def test_a_long_tail_of_large_figures_is_no_slip():
    grades = [*[7] * 12, 20, 45, 110]
    assert slips("\n".join(f"A,X,{grade}" for grade in grades)) == []
    assert "is -70 in case 16" in slips("\n".join(f"A,X,{grade}" for grade in [*grades, -70]))[
        0
    ].replace("−", "-")


def test_groups_that_differ_only_in_case_are_one():
    card = words(
        summary.by_group(applicants("A,Elm,9\nB,elm,5\nC,Elm,9\nD,Elm,5\nE,Oak,9"), "School")
    )
    assert "Elm 4 50%" in card
    assert "elm" not in card


def test_helps_and_hurts_do_not_turn_round_with_a_further_goal():
    loan = cq.sample("loan")
    approved = loan.with_base_scores({"gamma": 0.03, "zeta": 0.04})
    asked = cq.Question("alpha", also=[cq.Goal("beta", at_least=0.5)])
    assert Study(approved.replace(question=asked)).polarities == cq.polarities(loan, "alpha")


def test_the_tornado_marks_assumed_ranges_and_leaves_out_the_decisions_own_score():
    loan = cq.sample("loan").replace(intervals={"beta": (0.1, 0.6)})
    rows = {name: words(cells) for name, cells in doubt.tornado(Study(loan), 8)}
    assert "alpha" not in rows
    assert [name for name, row in rows.items() if "assumed" not in row] == ["beta"]


@pytest.mark.parametrize("given", [(2 / 3, 2 / 3), (0.4, 0.6, 1)])
def test_taking_the_mean_does_not_move_a_score_that_is_the_mean_already(given):
    members = {f"Member {number}": {"Space": score} for number, score in enumerate(given)}
    agreed = MOVE.with_base_scores({"Space": 2 / 3}).replace(scenarios=members)
    pooled = scenarios.pooled(agreed)
    assert pooled.base_scores["Space"] == 2 / 3
    assert not cq.compare(agreed, pooled, agreed.question).edits
