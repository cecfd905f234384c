"""What version 0.2 wrote opens whole, and its homework gives the same exercises and marks.

`picnic.html` is its page, less the scripts that play it.
"""

import json

import pytest

import ceqarg_core as cq
from dashboard.state.homework import files, marks
from dashboard.state.homework.exercises import exercise

from .work import WORK_0_2, WRITTEN_0_2

MARKS = json.loads((WRITTEN_0_2 / "marks.json").read_text(encoding="utf-8"))


def released(name):
    return (WRITTEN_0_2 / name).read_bytes()


@pytest.mark.parametrize("name", ["picnic.json", "picnic.html"])
def test_the_file_and_the_page_open_whole(name):
    assert cq.read(released(name)).qbaf == WORK_0_2


def test_the_file_and_the_link_are_written_as_before():
    link = released("link.txt").decode().strip()
    assert cq.from_link(link) == WORK_0_2
    assert cq.to_link(WORK_0_2) == link
    assert cq.write(WORK_0_2, "json").data == released("picnic.json")


@pytest.mark.parametrize(
    ("format", "fields"),
    [
        *((name, ("labels", "weights")) for name in ("csv", "tsv", "xlsx", "graphml", "dot")),
        ("bag", ("weights",)),
        ("argdown", ("labels",)),
    ],
)
def test_an_export_opens_with_all_that_it_holds(format, fields):
    qbaf = cq.read(released(f"picnic.{format}"), f"picnic.{format}").qbaf
    for field in ("base_scores", *fields):
        assert getattr(qbaf, field) == getattr(WORK_0_2, field)
    assert (set(qbaf.attacks), set(qbaf.supports)) == ({*WORK_0_2.attacks}, {*WORK_0_2.supports})


def test_an_outline_opens_with_its_labels_and_scores():
    qbaf = cq.read(released("picnic.outline")).qbaf
    expected = {WORK_0_2.label(name): score for name, score in WORK_0_2.base_scores.items()}
    assert {qbaf.label(name): score for name, score in qbaf.base_scores.items()} == expected


@pytest.mark.parametrize("name", MARKS)
def test_a_homework_gives_the_same_exercises_and_marks(name):
    homework, hand_in = (
        files.read(released(f"{kind}_{name}.json")) for kind in ("homework", "hand_in")
    )
    assert files.from_link(MARKS[name]["link"]) == homework == hand_in.homework
    assert list(marks.mark(hand_in).points) == MARKS[name]["points"]
    for number, then in enumerate(MARKS[name]["exercises"]):
        now = exercise(homework, hand_in.student, number)
        assert (now.kind, list(now.arguments)) == (then["kind"], then["arguments"])
        assert now.qbaf == cq.from_link(then["framework"])
