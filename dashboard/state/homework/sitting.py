"""Where a student is in a homework. The browser keeps this, and the answers; the server is told."""

import json
from dataclasses import dataclass

import ceqarg_core as cq

from . import files
from .assignment import Homework
from .exercises import Exercise, exercise
from .marks import fits
from .students import Student, student


@dataclass(frozen=True)
class Sitting:
    student: Student
    number: int
    exercise: Exercise
    #: The exercise's framework, with the sliders where the student has them.
    attempt: cq.QBAF


def sitting(homework: Homework, told: str) -> Sitting | None:
    """From what `static/homework/answers.js` sent; None until that names a student.

    Raises:
        QBAFError: if the name cannot be used.
    """
    place = json.loads(told or "{}")
    if place.get("homework") != files.fingerprint(homework) or not place["name"]:
        return None
    who, number = student(place["name"]), min(max(place["number"], 0), homework.count - 1)
    asked, scores = exercise(homework, who, number), place.get("scores")
    moved = asked.kind == "flip" and fits(asked, scores)
    return Sitting(who, number, asked, asked.qbaf.with_base_scores(scores if moved else {}))
