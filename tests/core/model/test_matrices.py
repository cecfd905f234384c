"""A matrix becomes a framework that ranks as its sheet does, and shows as that sheet again."""

import json
from dataclasses import replace

import pytest

import ceqarg_core as cq
from ceqarg_core.formats import native
from ceqarg_core.model.matrices.building import (
    framework_of,
    matrix_question,
    with_matrix,
    with_room_in_sum,
)
from ceqarg_core.model.matrices.reading import matrix_of
from tests.matrices import (
    HELP_DESKS,
    KINDS,
    WHO,
    members_ratings,
    plain_figures,
    plain_totals,
    random_matrix,
)

each_kind = pytest.mark.parametrize(("kind", "who"), [(k, w) for k in KINDS for w in WHO])


@each_kind
def test_the_framework_shows_as_the_sheet_that_it_was_made_from(kind, who):
    for seed in range(8):
        matrix = random_matrix(seed, kind, who)
        qbaf = framework_of(matrix)
        shown = matrix_of(qbaf)
        assert (shown.options, shown.criteria) == (matrix.options, matrix.criteria)
        importance, ratings = plain_figures(matrix)
        assert shown.figures.importance == pytest.approx(importance)
        assert shown.figures.ratings == pytest.approx(ratings)
        assert shown.members == matrix.members
        assert with_matrix(qbaf, shown) == qbaf


@each_kind
def test_strengths_are_a_straight_line_of_the_totals(kind, who):
    for seed in range(8):
        matrix = random_matrix(seed, kind, who)
        qbaf = framework_of(matrix)
        strengths = cq.strengths(qbaf, matrix_question(qbaf, "o0").semantics)
        totals = plain_totals(matrix, *plain_figures(matrix), members_ratings(matrix))
        best, worst = max(totals, key=totals.get), min(totals, key=totals.get)
        span = totals[best] - totals[worst]
        slope = (strengths[best] - strengths[worst]) / span if span else 1
        assert slope > 0
        for option, total in totals.items():
            expected = strengths[worst] + slope * (total - totals[worst])
            assert strengths[option] == pytest.approx(expected)


@each_kind
def test_files_links_and_graphs_keep_the_matrix(kind, who):
    qbaf = framework_of(random_matrix(1, kind, who))
    assert cq.to_link(qbaf).startswith("4.")
    assert cq.from_link(cq.to_link(qbaf)) == qbaf
    assert cq.QBAF.from_networkx(qbaf.to_networkx()) == qbaf


def test_an_edit_of_the_graph_shows_in_the_matrix():
    qbaf = framework_of(HELP_DESKS).with_base_scores({"Price": 0.2})
    qbaf = qbaf.renamed({"Birch": "b"}).without(["Cedar", "Security"])
    shown = matrix_of(qbaf)
    assert list(shown.options) == ["Alder", "b"]
    assert shown.figures.importance == {"Price": 1, "Ease of use": 3, "Integrations": 3}
    assert shown.figures.ratings["Price", "b"] == 4


def test_a_framework_without_its_options_is_no_matrix():
    assert framework_of(HELP_DESKS).without(HELP_DESKS.options).matrix is None


def test_an_edit_of_the_matrix_keeps_reasons_notes_and_the_question():
    qbaf = framework_of(HELP_DESKS)
    qbaf = qbaf.replace(
        base_scores={**qbaf.base_scores, "audit": 0.9},
        supports=[*qbaf.supports, ("audit", "Security")],
        notes={"Price": "List prices"},
        question=matrix_question(qbaf, "Alder"),
    )
    shown = matrix_of(qbaf)
    ratings = {cell: v for cell, v in shown.figures.ratings.items() if cell[1] != "Alder"}
    options = {"Birch": "Birch", "Cedar": "Cedar"}
    figures = replace(shown.figures, ratings=ratings)
    edited = with_matrix(qbaf, replace(shown, options=options, figures=figures))
    assert ("audit", "Security") in edited.supports
    assert edited.notes == qbaf.notes
    assert edited.question.options == ("Birch", "Cedar")


def test_a_matrix_without_scales_is_shown_from_0_to_1():
    qbaf = framework_of(HELP_DESKS)
    plain = qbaf.replace(question=matrix_question(qbaf, "Alder"), matrix=None)
    assert native.version(plain) == 2
    figures = matrix_of(plain).figures
    assert (figures.importance["Price"], figures.ratings["Price", "Alder"]) == (0.8, 0.4)
    assert matrix_of(cq.sample("loan")) is None


@pytest.mark.parametrize(
    ("layout", "problem"),
    [
        ([], "must be a dictionary"),
        ({"options": ["a"]}, "is incomplete"),
        ({"options": [1], "criteria": []}, "not text"),
        ({"options": [], "criteria": [], "rating_scale": {"step": 0}}, "a step above 0"),
        ({"options": [], "criteria": [{"id": "a", "size": 1}]}, "unknown key 'size'"),
    ],
)
def test_a_damaged_layout_is_refused_with_its_line(layout, problem):
    with pytest.raises(cq.FormatError, match=f"Line 1.*{problem}"):
        cq.read(json.dumps({"arguments": ["a"], "matrix_layout": layout}), "a.json")


def test_a_cell_keeps_the_label_that_the_user_gave_it_and_the_others_follow_their_option():
    qbaf = framework_of(random_matrix(5, "mixed", "both"))
    qbaf = qbaf.replace(labels={**qbaf.labels, "o0: c0": "Quick to install"})
    shown = matrix_of(qbaf)
    edited = with_matrix(qbaf, replace(shown, options={**shown.options, "o0": "Alder"}))
    assert (edited.label("o0: c0"), edited.label("o0: c1")) == ("Quick to install", "Alder: C1")


def test_a_pass_mark_in_points_stays_when_the_sum_needs_more_room():
    qbaf = framework_of(HELP_DESKS).with_base_scores({"Alder": 0})
    # Four criteria need a k of 4. The pass mark is 0.5 of 2, and so 0.25 of 4.
    roomy = with_room_in_sum(qbaf.replace(question=cq.Question("Alder", 0.5, "sum+linear:2")))
    assert (roomy.question.semantics, roomy.question.target) == ("sum+linear:4", 0.25)
