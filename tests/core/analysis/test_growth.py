"""Ten times the words or edits take at most 15 times the work and the memory, and can be stopped.

Work is counted and clocks are made up, so that a busy machine changes nothing.
"""

import tracemalloc
from collections.abc import Callable
from itertools import count
from random import Random
from unittest import mock

import pytest

import ceqarg_core as cq
from ceqarg_core.evaluation import clock
from ceqarg_core.evaluation.evaluator import Evaluator
from ceqarg_core.model.arrays import Array

QUESTION = cq.Question("t", 0.6)


def peak(work: Callable[[], object]) -> int:
    """The most bytes that the work holds at once, NumPy's arrays among them."""
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def with_words(number: int) -> cq.QBAF:
    """The scores go up and down along the words, so each word has its own scores within reach."""
    random = Random(0)
    points = {"first": 0} | {f"word {n}": random.uniform(0, 0.4) for n in range(2, number)}
    job = cq.Measure("Job", points | {"last": 0.5}, moves="up")
    return cq.QBAF({"t": 0.3, "job": 0}, supports=[("job", "t")], measures={"job": job})


def test_advice_takes_memory_in_proportion_to_the_words_of_a_measure() -> None:
    """The strength is 0.3 + 0.7 times the word's score, so only the last word reaches 0.6."""

    def bytes_for(words: int) -> int:
        qbaf, answers = with_words(words), []
        most = peak(lambda: answers.append(cq.advice(qbaf, QUESTION)))
        assert answers[0].fact_changes == {"Job": ("first", "last")}
        return most

    bytes_for(10)  # What is imported or cached on first use must not count.
    assert bytes_for(3000) <= 15 * bytes_for(300)


def test_advice_among_many_words_heeds_its_time_limit(monkeypatch: pytest.MonkeyPatch) -> None:
    qbaf, seconds = with_words(10_000), count(step=100)
    monkeypatch.setattr(clock, "monotonic", lambda: next(seconds))
    assert cq.advice(qbaf, QUESTION, time_limit=1).status == cq.Status.NOT_FOUND


def edited(number: int) -> tuple[cq.QBAF, cq.QBAF, cq.Question]:
    """Each reason rises from 0.1 to 0.5, which takes the topic from 0.55 to 0.75."""
    reasons = [f"r{n}" for n in range(number)]
    before, after = (
        cq.QBAF({"t": 0.5} | dict.fromkeys(reasons, score), [], [(r, "t") for r in reasons])
        for score in (0.1, 0.5)
    )
    return before, after, cq.Question("t", 0.6, f"sum+linear:{number}")


def test_compare_evaluates_in_proportion_to_the_edits() -> None:
    evaluate = Evaluator.__call__

    def cells_for(edits: int) -> int:
        sizes = []

        def counted(self: Evaluator, scores: Array, *more: object, **named: object) -> object:
            sizes.append(scores.size)
            return evaluate(self, scores, *more, **named)

        with mock.patch.object(Evaluator, "__call__", counted):
            change = cq.compare(*edited(edits), time_limit=None)
        assert [edit.share for edit in change.edits] == pytest.approx([0.2 / edits] * edits)
        return sum(sizes)

    assert 0 < cells_for(5000) <= 15 * cells_for(500)


def test_compare_heeds_its_time_limit_in_the_midst_of_many_edits(
    monkeypatch: pytest.MonkeyPatch,
) -> None:
    seconds = count()
    monkeypatch.setattr(clock, "monotonic", lambda: next(seconds))
    with pytest.raises(cq.QuestionError, match="time limit of 30 s"):
        cq.compare(*edited(3000))
