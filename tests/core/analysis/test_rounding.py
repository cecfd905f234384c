import pytest

import ceqarg_core as cq
from ceqarg_core.analysis.rounding import rounded
from ceqarg_core.searches.optimal.cheapest import cheapest
from tests import reference
from tests.core import optimum


def long_figures(result, digits=3):
    return [new for _, new in result.changes.values() if float(f"{new:.{digits}f}") != new]


@pytest.mark.parametrize("search", [cq.ceqarg, cheapest])
@pytest.mark.parametrize("shape", ["tree", "multipath"])
def test_typing_in_the_figures_is_valid_and_costs_little(shape, search):
    checked = 0
    for seed in range(24):
        qbaf = reference.framework(shape, seed)
        question = optimum.question(qbaf, seed)
        result = search(qbaf, question)
        short = rounded(result)
        if result.status != "found":
            assert short is result
            continue
        checked += 1
        optimum.assert_valid(qbaf, question, short)
        assert len(long_figures(short)) <= (question.problem == "strong")
        assert short.changes.keys() <= result.changes.keys()
        assert short.l1 <= result.l1 + 0.002 * len(result.changes) + 0.01 * (
            question.problem == "strong"
        )
        assert short.trace[:-1] == result.trace[:-1]
        assert short.at(-1).base_scores == short.base_scores
        assert short.at(-2).base_scores == result.at(-2).base_scores
        assert f"Changing {len(short.changes)} base" in short.message
        if result.trace[0] > question.target and question.problem != "strong":
            assert cq.side(short.strength, question.target) < 0
    assert checked > 8


def test_short_figures_are_kept():
    result = cq.ceqarg(reference.loan(), cq.Question("alpha"))
    assert rounded(result).changes == result.changes


def test_the_message_follows_the_rounded_strength():
    result = rounded(cheapest(cq.QBAF({"a": 0.2}), cq.Question("a", 0.4321)), 1)
    assert result.changes == {"a": (0.2, 0.5)}
    assert "from 0.200 to 0.500, at the least cost" in result.message


@pytest.mark.parametrize(
    ("asked", "expected"),
    [({}, 0.499), ({"problem": "strong"}, 0.5), ({"bounds": {"a": (0.5, 1)}}, 0.5)],
)
def test_a_lowered_topic_ends_below_the_target_where_it_may(asked, expected):
    result = rounded(cheapest(cq.QBAF({"a": 0.9}), cq.Question("a", 0.5, **asked)))
    assert result.base_scores == {"a": expected}


@pytest.mark.parametrize("asked", [{"delta": 5e-5}, {"bounds": {"a": (0, 0.43219)}}])
def test_a_narrow_band_or_bound_gets_the_decimals_it_needs(asked):
    result = rounded(cheapest(cq.QBAF({"a": 0.2}), cq.Question("a", 0.432111, **asked)))
    assert result.base_scores == {"a": 0.43212}


def test_changes_that_round_to_nothing_are_dropped():
    qbaf = cq.QBAF({"a": 0.4, "b": 1 / 3}, supports=[("b", "a")])
    result = cheapest(qbaf, cq.Question("a", 0.7, costs={"b": 500}), norm=2)
    assert list(result.changes) == ["a", "b"]
    assert list(rounded(result).changes) == ["a"]


def test_bad_digits_are_refused():
    with pytest.raises(cq.QuestionError, match="digits"):
        rounded(cq.ceqarg(reference.loan(), cq.Question("alpha")), -1)
