"""A class's marks, for the teacher."""

from collections.abc import Sequence
from itertools import groupby
from operator import itemgetter

import ceqarg_core as cq

from ...state.homework.assignment import Homework
from ...state.homework.marks import FULL, LeftOut, Marked, most_missed
from ..sentences import counted
from ..text import cut, isolated
from .questions import KIND_NAMES, title

_MOST_MISSED = 3


def described(homework: Homework) -> str:
    own = ", own framework" * (homework.framework is not None)
    size = counted(homework.count, "exercise")
    return f"“{isolated(title(homework))}” ({size}, seed {homework.seed}{own})"


def headers(homework: Homework) -> list[str]:
    exercises = (_heading(homework, number) for number in range(homework.count))
    return ["Name", f"Mark (of {homework.count})", *exercises]


def rows(class_: Sequence[Marked]) -> list[list[str]]:
    return [
        [isolated(marked.hand_in.student.name), *map(_points, (marked.total, *marked.points))]
        for marked in class_
    ]


def csv(homework: Homework, class_: Sequence[Marked]) -> bytes:
    """An exercise without an answer has an empty cell."""
    lines: list[Sequence[str | float]] = [headers(homework)]
    for marked in class_:
        figures = ("" if got is None else got / FULL for got in (marked.total, *marked.points))
        lines.append([marked.hand_in.student.name, *figures])
    return cq.spreadsheet_csv(lines)


def missed(homework: Homework, class_: Sequence[Marked]) -> str:
    """The first few, and all that tie with them."""
    parts, named = [], 0
    for students, tied in groupby(most_missed(class_), key=itemgetter(1)):
        if named >= _MOST_MISSED:
            break
        names = [_heading(homework, number) for number, _ in tied]
        parts.append(f"{', '.join(names)} (by {students} of {len(class_)})")
        named += len(names)
    return "; ".join(parts)


def why_left_out(left: LeftOut) -> str:
    file, content = isolated(cut(left.file)), left.content
    if isinstance(content, str):
        return f"{file}: {content}"
    name = isolated(content.hand_in.student.name)
    if left.cause == "foreign":
        return f"{file}: {name} answered another homework, {described(content.hand_in.homework)}."
    return (
        f"{file}: {name} handed in more than once. This one would get {_points(content.total)}; "
        f"the latest, {isolated(cut(left.instead))}, is marked."
    )


def _heading(homework: Homework, number: int) -> str:
    return f"{number + 1} {KIND_NAMES[homework.kind(number)]}"


def _points(hundredths: int | None) -> str:
    return "–" if hundredths is None else f"{hundredths / FULL:g}"
