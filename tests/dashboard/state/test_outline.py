import pytest

import ceqarg_core as cq
from dashboard.state import edits, line_edits
from dashboard.state.outline import PAGE, Folds, Line, More
from dashboard.state.study import Study
from tests import reference

LOAN = cq.sample("loan")


def listed(qbaf):
    return [(line.name, line.depth) for line in Folds().lines(Study(qbaf))]


@pytest.mark.parametrize("shape", reference.SHAPES)
@pytest.mark.parametrize("seed", range(4))
def test_each_edge_has_one_line_and_each_argument_one_branch(shape, seed):
    qbaf = edits.asked(reference.framework(shape, seed, 25))
    lines = Folds().lines(Study(qbaf))
    edges = [(line.name, line.parent, line.relation) for line in lines if line.parent]
    assert sorted(edges) == sorted(
        [(*edge, "attack") for edge in qbaf.attacks] + [(*e, "support") for e in qbaf.supports]
    )
    assert sorted(line.name for line in lines if not line.repeat) == sorted(qbaf.base_scores)


def test_a_wide_branch_is_paged_but_keeps_what_is_featured():
    names = [f"r{number}" for number in range(5000)]
    qbaf = cq.QBAF(dict.fromkeys(["t", *names], 0.5), [(name, "t") for name in names])
    lines = Folds().lines(Study(edits.asked(qbaf)), ["r4000"])
    assert lines[-2:] == [Line("r4000", "t", "attack", 1), More("t", 1, 5000 - PAGE - 1)]


def test_a_typed_line_stands_where_it_was_typed():
    between = line_edits.write(LOAN, "x", "Savings", "", "alpha", "support", None, "beta")
    first = line_edits.write(between, "y", "Debt", "20%", "alpha", "attack", None, "")
    assert [name for name, depth in listed(first) if depth == 1] == ["y", "beta", "x", "gamma"]
    assert (first.base_scores["x"], first.base_scores["y"]) == (0.5, 0.2)


def test_a_moved_line_takes_its_branch_and_weight_along():
    weighted = LOAN.replace(weights={("gamma", "alpha"): 0.3})
    moved = line_edits.write(weighted, "gamma", "Credit", "", "beta", "support", "alpha", "rho")
    assert listed(moved) == [("alpha", 0), ("beta", 1), ("rho", 2), ("gamma", 2), ("zeta", 3)]
    assert moved.weights == {("gamma", "beta"): 0.3}
    assert ("gamma", "beta") in moved.supports


def test_a_removed_line_takes_only_what_stands_nowhere_else():
    assert set(line_edits.remove(LOAN, "gamma", "alpha").base_scores) == {"alpha", "beta", "rho"}
    shared = edits.set_edge(LOAN, "zeta", "beta", "attack")
    assert "zeta" in line_edits.remove(shared, "gamma", "alpha").base_scores
    assert line_edits.remove(shared, "zeta", "beta") == LOAN


def test_a_pasted_list_goes_under_its_line_with_ids_of_its_own():
    pasted, _ = line_edits.paste(LOAN, "+ alpha (0.2)\n\t- Doubt (30%)", "rho", "")
    assert listed(pasted)[2:5] == [("rho", 2), ("a6", 3), ("a7", 4)]
    assert (pasted.label("a6"), pasted.base_scores["a7"]) == ("alpha", 0.3)
    assert ("a6", "rho") in pasted.supports
    assert ("a7", "a6") in pasted.attacks
